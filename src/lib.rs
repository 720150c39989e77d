#![doc = include_str!("../docs/library.md")]

mod bits;
mod bounds;
#[cfg(target_endian = "little")]
mod byte_trie;
mod error;
#[cfg(feature = "explain")]
pub mod explain;
#[cfg(feature = "npm")]
mod npm;
mod operators;
#[cfg(feature = "parallel")]
mod ordered_tasks;
mod reuse;
#[cfg(all(target_arch = "wasm32", feature = "parallel"))]
mod shared_memory;
#[cfg(test)]
mod testing;
mod trie;

// The parts of the site and the command. They are not API: only the binaries call them. Each binary
// uses its own share, so unused code is reported only in the build that has them all.
#[cfg(any(feature = "bench", feature = "ui"))]
#[cfg_attr(
    not(all(feature = "cli", feature = "app", feature = "worker")),
    allow(dead_code, unused_imports)
)]
mod bench;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
#[cfg(feature = "typed")]
#[cfg_attr(
    not(all(feature = "cli", feature = "app", feature = "worker")),
    allow(dead_code, unused_imports)
)]
mod input;
#[cfg(feature = "typed")]
#[cfg_attr(not(all(feature = "cli", feature = "app", feature = "worker")), allow(dead_code))]
mod text;
#[cfg(feature = "ui")]
#[cfg_attr(not(feature = "app"), allow(dead_code, unused_imports))]
#[doc(hidden)]
pub mod ui;
#[cfg(feature = "worker")]
#[doc(hidden)]
pub mod worker;

pub use bits::{Interleaved, Layout, V, V5};
#[cfg(target_endian = "little")]
pub use byte_trie::{ByteTrie, ByteTrieIter, LoadError};
pub use error::{BuildError, MAX_UNIVERSE};
pub use trie::{
    BinaryTrie, IntoIter, Iter, RTrie, RTrieIl, RTrieV5, Space, Span, Trie, TrieIl, TrieV5,
};
