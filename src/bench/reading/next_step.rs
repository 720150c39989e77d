//! A few lines of code that use the advised contender. tests/snippets.rs and the npm package's
//! tests run them.

use crate::bench::report::Report;

pub(crate) struct Snippet {
    /// The language, and how to get what the code uses.
    pub caption: String,
    pub code: String,
}

/// The project's git URL, if whoever built this gave it.
pub(crate) const SOURCE: Option<&str> = option_env!("TRIESET_SOURCE");

const OUR_PACKAGE: &str = "In JavaScript, after installing the package that `scripts/pack` \
                           builds in a clone:";
const OUR_PACKAGE_INSTEAD: &str = "JavaScript has only the byte trie, in the package that \
                                   `scripts/pack` builds in a clone:";

fn paper_type(id: &str) -> Option<&'static str> {
    let ids = ["trie-v", "trie-v5", "trie-il", "rtrie-v", "rtrie-v5", "rtrie-il"];
    let types = ["Trie", "TrieV5", "TrieIl", "RTrie", "RTrieV5", "RTrieIl"];
    Some(types[ids.iter().position(|known| *known == id)?])
}

impl Report {
    /// Rust, then JavaScript.
    pub fn snippets(&self) -> Option<[Snippet; 2]> {
        let snippet = |caption: &str, code: &str| Snippet {
            caption: caption.into(),
            code: code.trim_end().into(),
        };
        let origin = SOURCE.map_or("--path path/to/clone".into(), |url| format!("--git {url}"));
        let our_crate =
            &format!("In Rust, after `cargo add trieset --no-default-features {origin}`:");
        let trie_rust = include_str!("snippets/byte_trie.rs");
        let trie_script = include_str!("snippets/byte_trie.js");
        let roaring_script = || {
            let caption = "In JavaScript, after `npm install roaring-wasm` (not raced here):";
            snippet(caption, include_str!("snippets/roaring.js"))
        };
        Some(match self.recommended()?.id.as_str() {
            "byte-trie" => [snippet(our_crate, trie_rust), snippet(OUR_PACKAGE, trie_script)],
            "roaring" => [
                snippet("In Rust, after `cargo add roaring`:", include_str!("snippets/roaring.rs")),
                roaring_script(),
            ],
            "croaring" => [
                snippet(
                    "In Rust, after `cargo add croaring`:",
                    include_str!("snippets/croaring.rs"),
                ),
                roaring_script(),
            ],
            "bitset" => [
                snippet("In Rust, with no library:", include_str!("snippets/bitset.rs")),
                snippet("In JavaScript, with no library:", include_str!("snippets/bitset.js")),
            ],
            other => [
                snippet(our_crate, &trie_rust.replace("ByteTrie", paper_type(other)?)),
                snippet(OUR_PACKAGE_INSTEAD, trie_script),
            ],
        })
    }
}
