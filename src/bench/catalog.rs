//! Who is in the race, and where each one's code comes from.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Family {
    /// This project's extension of the paper.
    ByteTrie,
    PaperTrie,
    Peer,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Entry {
    pub id: &'static str,
    pub name: &'static str,
    pub family: Family,
    /// The crate that does the work, or `None` for our implementation of a published method.
    pub library: Option<&'static str>,
    pub simd: bool,
}

const fn ours(id: &'static str, name: &'static str, family: Family, simd: bool) -> Entry {
    Entry { id, name, family, library: None, simd }
}

/// In the order that they run, so that the main comparison shows first.
pub(crate) const CATALOG: [Entry; 20] = [
    ours("byte-trie", "Byte trie, our extension of the paper", Family::ByteTrie, true),
    Entry {
        id: "roaring",
        name: "Roaring, run-optimised",
        family: Family::Peer,
        library: Some("roaring"),
        simd: true,
    },
    Entry {
        id: "croaring",
        name: "CRoaring, run-optimised",
        family: Family::Peer,
        library: Some("croaring"),
        simd: true,
    },
    ours("trie-v", "Trie, rank v", Family::PaperTrie, false),
    ours("rtrie-v", "rTrie, rank v", Family::PaperTrie, false),
    ours("trie-v5", "Trie, rank v5", Family::PaperTrie, false),
    ours("rtrie-v5", "rTrie, rank v5", Family::PaperTrie, false),
    ours("trie-il", "Trie, interleaved rank", Family::PaperTrie, false),
    ours("rtrie-il", "rTrie, interleaved rank", Family::PaperTrie, false),
    ours("trie-v-recursive", "Trie, rank v, by the paper's recursion", Family::PaperTrie, false),
    ours("merge", "Merge of plain arrays", Family::Peer, false),
    ours("bk", "Barbay-Kenyon on plain arrays", Family::Peer, false),
    ours("rup", "Recursive universe partitioning", Family::Peer, true),
    ours("pef", "Partitioned Elias-Fano", Family::Peer, false),
    ours("bp128", "SIMD-BP128", Family::Peer, true),
    ours("varint-g8iu", "Varint-G8IU", Family::Peer, true),
    ours("varint-gb", "VarintGB", Family::Peer, false),
    ours("optpfd", "OptPFD", Family::Peer, true),
    ours("simple16", "Simple16", Family::Peer, false),
    ours("ipc", "Binary interpolative coding", Family::Peer, false),
];

/// The contenders that this build can run. CRoaring is C, so never in the page.
pub(crate) fn available() -> impl Iterator<Item = &'static Entry> {
    CATALOG.iter().filter(|entry| entry.id != "croaring" || cfg!(feature = "croaring"))
}

pub(crate) fn find(id: &str) -> Option<&'static Entry> {
    CATALOG.iter().find(|entry| entry.id == id)
}

impl Entry {
    /// Such as `our code, SIMD`.
    pub fn origin(&self) -> String {
        let source = self.library.map_or("our code".into(), |name| format!("{name} crate"));
        format!("{source}, {}", if self.simd { "SIMD" } else { "scalar" })
    }
}
