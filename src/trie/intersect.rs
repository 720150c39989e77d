//! The outputs of an intersection: a trie, an array, a count, or elements with their ranks.

use super::by_level;
use super::tally::Tally;
use super::walk::{Finger, Visitor};
use super::writer::Writer;
use super::{BinaryTrie, Code, Span};
use crate::bits::Layout;

/// Intersections of any number of sets. Universes may differ. No sets give the empty set.
impl<L: Layout, const RUNS: bool> BinaryTrie<L, RUNS> {
    /// The intersection as a trie over the smallest of the universes, ready for further queries.
    ///
    /// ```
    /// use trieset::RTrie;
    ///
    /// let sets = [7..=15, 5..=14, 8..=15].map(|range| range.collect::<RTrie>());
    /// let common = RTrie::intersection(&sets.each_ref());
    /// assert_eq!(common.runs().collect::<Vec<_>>(), [8..=14]);
    /// ```
    pub fn intersection(sets: &[&Self]) -> Self {
        let mut output = TrieOutput::new(sets, Self::shared_root(sets));
        Self::walk(sets, &mut output);
        output.finish()
    }

    /// Appends the intersection to `out` in increasing order. With room in `out`, a thread's later
    /// calls allocate nothing.
    ///
    /// ```
    /// use trieset::Trie;
    ///
    /// let a = Trie::from_iter(0..10);
    /// let b = Trie::from_iter(8..20);
    /// let mut common = Vec::new();
    /// Trie::intersection_into(&[&a, &b], &mut common);
    /// assert_eq!(common, [8, 9]);
    /// assert_eq!(Trie::intersection_len(&[&a, &b]), 2);
    /// ```
    pub fn intersection_into(sets: &[&Self], out: &mut Vec<u32>) {
        by_level::intersect(sets, out);
    }

    /// The size of the intersection, without writing it.
    pub fn intersection_len(sets: &[&Self]) -> u64 {
        let mut count = 0;
        by_level::intersect(sets, &mut count);
        count
    }

    /// Calls `found` with each common element in order, and its [`rank`](Self::rank) in every set:
    /// the index, from 1, of data kept beside that set. A rank costs `O(1)`, and on rTries
    /// `O(lg u)`. A set [without its last directory](Self::without_last_directory) is also read
    /// once, as far as the last common element.
    ///
    /// ```
    /// use trieset::Trie;
    ///
    /// let documents = Trie::from_iter([2, 5, 7]);
    /// let frequencies = [10, 20, 30];
    /// let mut hits = Vec::new();
    /// Trie::intersection_ranks(&[&documents, &Trie::from_iter([5, 6])], |document, ranks| {
    ///     hits.push((document, frequencies[ranks[0] as usize - 1]));
    /// });
    /// assert_eq!(hits, [(5, 20)]);
    /// ```
    pub fn intersection_ranks(sets: &[&Self], found: impl FnMut(u32, &[u64])) {
        let lacks_directories = |set: &&Self| !set.is_empty() && !set.has_all_directories();
        let tallies =
            sets.iter().map(|set| lacks_directories(set).then(|| Tally::new(set))).collect();
        Self::walk(sets, &mut RankOutput { sets, tallies, ranks: vec![0; sets.len()], found });
    }
}

/// Writes the result trie in postorder.
pub(super) struct TrieOutput<'a, L: Layout, const RUNS: bool> {
    sets: &'a [&'a BinaryTrie<L, RUNS>],
    pub writer: Writer,
}

impl<'a, L: Layout, const RUNS: bool> TrieOutput<'a, L, RUNS> {
    pub fn new(sets: &'a [&'a BinaryTrie<L, RUNS>], span: Span) -> Self {
        Self { sets, writer: Writer::new(span.height) }
    }

    pub fn finish(self) -> BinaryTrie<L, RUNS> {
        self.writer.finish(self.sets.iter().map(|set| set.universe).min().unwrap_or(1))
    }
}

impl<L: Layout, const RUNS: bool> Visitor for TrieOutput<'_, L, RUNS> {
    fn take_over(&mut self, span: Span, fingers: &[Finger]) -> Option<bool> {
        let [lone] = fingers else { return None };
        self.writer.copy(self.sets[lone.set], lone.node, span.height);
        Some(true)
    }

    fn members(&mut self, span: Span, _: &[Finger]) {
        self.writer.push_full::<RUNS>(span);
    }

    fn leave(&mut self, span: Span, kept: Code) {
        if kept != Code::NONE {
            self.writer.push(span.height, kept);
        }
    }
}

/// The paper's recursion into an array, which the by-level kernel is tested and timed against.
impl Visitor for Vec<u32> {
    #[inline]
    fn members(&mut self, span: Span, _: &[Finger]) {
        if span.height == 0 { self.push(span.start) } else { self.extend(span.range()) }
    }
}

struct RankOutput<'a, L: Layout, const RUNS: bool, F> {
    sets: &'a [&'a BinaryTrie<L, RUNS>],
    /// For the sets that lack their last directories.
    tallies: Vec<Option<Tally<'a, L, RUNS>>>,
    ranks: Vec<u64>,
    found: F,
}

impl<L: Layout, const RUNS: bool, F: FnMut(u32, &[u64])> Visitor for RankOutput<'_, L, RUNS, F> {
    fn members(&mut self, span: Span, parents: &[Finger]) {
        for (index, (rank, set)) in self.ranks.iter_mut().zip(self.sets).enumerate() {
            let tally = self.tallies[index].as_mut();
            if RUNS {
                *rank = set.rank_with(span.start, tally, &mut |_| {});
                continue;
            }
            let position = 2 * u64::from(parents[index].node) + u64::from(span.start & 1);
            *rank = 1 + match tally {
                Some(tally) => tally.leaves_before(position),
                None => set.leaves_before(position),
            };
        }
        for value in span.range() {
            (self.found)(value, &self.ranks);
            self.ranks.iter_mut().for_each(|rank| *rank += 1);
        }
    }
}
