//! Compiles and runs the Rust that the benchmark offers as its next step.
#![cfg(not(target_arch = "wasm32"))]

macro_rules! snippets {
    ($($(#[$meta:meta])* $name:ident),*) => {$(
        $(#[$meta])*
        mod $name {
            include!(concat!("../src/bench/reading/snippets/", stringify!($name), ".rs"));

            #[test]
            fn its_assertions_hold() {
                main();
            }
        }
    )*};
}

snippets!(
    bitset,
    byte_trie,
    roaring,
    #[cfg(feature = "croaring")]
    croaring
);

/// The paper's tries are offered the byte trie's snippet, with their own name in it.
macro_rules! renamed {
    ($($name:ident: $type:ident),*) => {$(
        mod $name {
            mod trieset {
                pub use ::trieset::$type as ByteTrie;
            }
            include!("../src/bench/reading/snippets/byte_trie.rs");

            #[test]
            fn its_assertions_hold() {
                main();
            }
        }
    )*};
}

renamed!(v: Trie, v5: TrieV5, il: TrieIl, runs_v: RTrie, runs_v5: RTrieV5, runs_il: RTrieIl);
