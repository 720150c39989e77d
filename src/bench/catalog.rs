//! Who is in the race, and where each one's code comes from.

use super::settings::Operation;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Family {
    /// This project's extension of the paper.
    ByteTrie,
    PaperTrie,
    Peer,
}

/// Where a contender uses SIMD.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Vectors {
    None,
    /// Only to turn gaps back into values.
    PrefixSums,
    /// Of 128 bits.
    Narrow,
    /// The same, and AVX-512 where there is one.
    Widest,
    /// As the library decides.
    Own(&'static str),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Entry {
    pub id: &'static str,
    pub name: &'static str,
    /// Its name in the middle of a sentence.
    pub called: &'static str,
    pub family: Family,
    /// The crate that does the work, or `None` for our implementation of a published method.
    pub library: Option<&'static str>,
    pub vectors: Vectors,
    pub operations: &'static [Operation],
}

const INTERSECT: &[Operation] = &[Operation::Intersect];

const fn peer(
    id: &'static str,
    name: &'static str,
    called: &'static str,
    vectors: Vectors,
) -> Entry {
    Entry { id, name, called, family: Family::Peer, library: None, vectors, operations: INTERSECT }
}

const fn paper(id: &'static str, name: &'static str, called: &'static str) -> Entry {
    peer(id, name, called, Vectors::None).of(Family::PaperTrie).doing(&Operation::ALL)
}

const fn library(
    id: &'static str,
    name: &'static str,
    called: &'static str,
    simd: &'static str,
) -> Entry {
    Entry { library: Some(id), ..peer(id, name, called, Vectors::Own(simd)).doing(&Operation::ALL) }
}

/// In the order that they run, so that the main comparison shows first.
pub(crate) static CATALOG: [Entry; 22] = {
    use Operation::{Contains, Count, Intersect, Union};
    use Vectors::{Narrow, PrefixSums, Widest};
    const SCALAR: Vectors = Vectors::None;
    [
        peer("byte-trie", "Byte trie, our extension of the paper", "the byte trie", Widest)
            .of(Family::ByteTrie)
            .doing(&Operation::ALL),
        library("roaring", "Roaring, run-optimised", "Roaring", "SIMD only between two arrays"),
        library("croaring", "CRoaring, run-optimised", "CRoaring", "its own SIMD"),
        peer("bitset", "Plain bitset", "a plain bitset", Widest).doing(&Operation::ALL),
        peer(
            "gallop",
            "Sorted arrays, by blocks or galloping",
            "galloping on sorted arrays",
            Narrow,
        )
        .doing(&[Intersect, Count, Contains]),
        paper("trie-v", "Trie, rank v", "the paper's trie with rank v"),
        paper("rtrie-v", "rTrie, rank v", "the paper's rTrie with rank v"),
        paper("trie-v5", "Trie, rank v5", "the paper's trie with rank v5"),
        paper("rtrie-v5", "rTrie, rank v5", "the paper's rTrie with rank v5"),
        paper("trie-il", "Trie, interleaved rank", "the paper's trie with interleaved rank"),
        paper("rtrie-il", "rTrie, interleaved rank", "the paper's rTrie with interleaved rank"),
        paper(
            "trie-v-recursive",
            "Trie, rank v, by the paper's recursion",
            "the paper's recursion",
        )
        .doing(INTERSECT),
        peer("merge", "Merge of plain arrays", "a merge of sorted arrays", SCALAR)
            .doing(&[Intersect, Count, Union]),
        peer("bk", "Barbay-Kenyon on plain arrays", "Barbay-Kenyon on sorted arrays", SCALAR),
        peer("rup", "Recursive universe partitioning", "recursive universe partitioning", Narrow),
        peer("pef", "Partitioned Elias-Fano", "partitioned Elias-Fano", SCALAR),
        peer("bp128", "SIMD-BP128", "the SIMD-BP128 codec", Narrow),
        peer("varint-g8iu", "Varint-G8IU", "the Varint-G8IU codec", Narrow),
        peer("varint-gb", "VarintGB", "the VarintGB codec", SCALAR),
        peer("optpfd", "OptPFD", "the OptPFD codec", Narrow),
        peer("simple16", "Simple16", "the Simple16 codec", PrefixSums),
        peer("ipc", "Binary interpolative coding", "binary interpolative coding", SCALAR),
    ]
};

/// The contenders that this build can run. CRoaring is C, so never in the page.
pub(crate) fn available() -> impl Iterator<Item = &'static Entry> {
    CATALOG.iter().filter(|entry| entry.id != "croaring" || cfg!(feature = "croaring"))
}

pub(crate) fn find(id: &str) -> Option<&'static Entry> {
    CATALOG.iter().find(|entry| entry.id == id)
}

/// A contender's name in the middle of a sentence. A later release's report may have other ids.
pub(crate) fn called(id: &str) -> &str {
    find(id).map_or(id, |entry| entry.called)
}

impl Entry {
    const fn of(self, family: Family) -> Self {
        Self { family, ..self }
    }

    const fn doing(self, operations: &'static [Operation]) -> Self {
        Self { operations, ..self }
    }

    /// Whether it comes as a library, ours or another's.
    pub fn can_be_installed(&self) -> bool {
        self.library.is_some() || (self.family != Family::Peer && self.operations.len() > 1)
    }

    /// What runs for `operation`, such as `our code, AVX2`. `simd` names our kernels' instructions.
    pub fn code(&self, operation: Operation, simd: Option<&str>, has_avx512: bool) -> String {
        let source = self.library.map_or("our code".into(), |name| format!("{name} crate"));
        let instructions = match (self.vectors, simd) {
            _ if operation == Operation::Contains => "scalar".into(),
            (Vectors::Own(said), _) => said.into(),
            (Vectors::None, _) | (_, None) => "scalar".into(),
            (Vectors::Widest, _) if has_avx512 => "AVX-512".into(),
            (Vectors::Narrow | Vectors::Widest, Some(name)) => name.to_owned(),
            (Vectors::PrefixSums, Some(name)) => format!("{name} only for prefix sums"),
        };
        format!("{source}, {instructions}")
    }
}
