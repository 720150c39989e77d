//! The paper's binary trie and its run-compressed form.
//!
//! Nodes are numbered level by level from the root, which is node 0. Node `j` owns bits `2j` and
//! `2j + 1` of one bit vector, and the child that the one at position `p` stands for is node
//! `rank(p) + 1`. The paper's `B_1 … B_h` are consecutive stretches of that vector, which saves a
//! header and a part-filled word per level.

mod build;
mod by_level;
mod full_counts;
mod intersect;
mod iter;
#[cfg(feature = "parallel")]
mod parallel;
mod point;
mod set_ops;
mod span;
#[cfg(any(feature = "parallel", feature = "ui"))]
pub(crate) mod split;
mod spot;
mod tally;
#[cfg(test)]
mod tests;
mod traits;
pub(crate) mod walk;
mod word_codes;
mod writer;

use crate::bits::{Interleaved, Layout, V, V5};
use full_counts::FullCounts;
pub use iter::{IntoIter, Iter};
#[cfg(feature = "ui")]
pub(crate) use point::Move;
pub(crate) use span::Code;
pub use span::Span;
pub(crate) use spot::Spot;
use std::ops::Range;

/// An immutable set of `u32`, stored as a binary trie at two bits a node.
///
/// Use it through an alias: [`Trie`], [`TrieV5`], [`TrieIl`], or with run compression [`RTrie`],
/// [`RTrieV5`], [`RTrieIl`]. With `RUNS`, a subtree that holds every value of its interval is one
/// node with the code `00`.
///
/// **Cost.** `2(trie(S) - n + 1)` bits plus the directories, which [`space`](Self::space) reports.
/// Point queries take `O(lg u)`. Intersecting `k` sets takes `O(k δ lg(u/δ))`, and with runs
/// `O(k ξ lg(u/ξ))` plus the output.
///
/// **Source.** Diego Arroyuelo and Juan Pablo Castillo, *Trie-Compressed Intersectable Sets*.
/// Unlike the authors' program, this stores a last-level `11` of an rTrie as `00`, as the paper's
/// definition asks.
///
/// ```
/// use trieset::Trie;
///
/// let a = Trie::from_sorted([1, 3, 7, 8, 9, 10, 11, 12], 16)?;
/// let b: Trie = [15, 2, 12, 5, 7].into_iter().collect();
/// assert_eq!((&a & &b).to_vec(), [7, 12]);
/// assert_eq!((a.rank(8), a.select(4), a.successor(4)), (4, Some(8), Some(7)));
/// # Ok::<(), trieset::BuildError>(())
/// ```
#[derive(Clone)]
pub struct BinaryTrie<L: Layout, const RUNS: bool> {
    bits: L,
    /// The first node of each level, then the number of nodes. Even the full trie has only 2^32 -
    /// 1.
    level_starts: Box<[u32]>,
    full_counts: FullCounts,
    universe: u64,
    len: u64,
}

/// The paper's `trie v`: the fastest rank, 25% extra.
pub type Trie = BinaryTrie<V, false>;
/// The paper's `trie v5`: the smallest rank, 6.25% extra.
pub type TrieV5 = BinaryTrie<V5, false>;
/// The paper's `trie IL`: interleaved rank, 12.5% extra.
pub type TrieIl = BinaryTrie<Interleaved, false>;
/// [`Trie`] with run compression.
pub type RTrie = BinaryTrie<V, true>;
/// [`TrieV5`] with run compression.
pub type RTrieV5 = BinaryTrie<V5, true>;
/// [`TrieIl`] with run compression.
pub type RTrieIl = BinaryTrie<Interleaved, true>;

/// Every bit that a [`BinaryTrie`] stores, pointers aside.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Space {
    /// Two bits a node.
    pub nodes: u64,
    /// The layout's directory for rank.
    pub rank_directory: u64,
    /// An rTrie's counts of `00` nodes, 32 bits for each 512.
    pub run_directory: u64,
    /// Level offsets, length, universe, and the unused end of the last word.
    pub header: u64,
}

impl Space {
    /// The sum of the parts.
    pub fn total(&self) -> u64 {
        self.nodes + self.rank_directory + self.run_directory + self.header
    }
}

/// The number of levels over a universe: `max(1, ceil(lg u))`.
pub(crate) fn height_of(universe: u64) -> u32 {
    universe.max(2).next_power_of_two().ilog2()
}

impl<L: Layout, const RUNS: bool> BinaryTrie<L, RUNS> {
    /// The number of elements.
    pub fn len(&self) -> u64 {
        self.len
    }

    /// Whether there is no element.
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// The universe size `u`: every element is below it.
    pub fn universe(&self) -> u64 {
        self.universe
    }

    /// The number of levels, `max(1, ceil(lg u))`.
    #[inline]
    pub fn height(&self) -> u32 {
        self.level_starts.len() as u32 - 1
    }

    /// The number of stored nodes. Leaves are not stored.
    pub fn node_count(&self) -> u64 {
        self.level_starts[self.height() as usize].into()
    }

    /// The bit vectors `B_1 … B_h` as text, such as `"11 01 00"`.
    ///
    /// ```
    /// let set = trieset::RTrie::from_ranges([1..=1, 3..=3, 7..=12], 16)?;
    /// assert_eq!(set.levels(), ["11", "11 11", "11 01 00 10", "01 01 01 10"]);
    /// # Ok::<(), trieset::BuildError>(())
    /// ```
    pub fn levels(&self) -> Vec<String> {
        let text = |height| {
            self.level(height).map(|node| self.code(node).text()).collect::<Vec<_>>().join(" ")
        };
        (1..=self.height()).rev().map(text).collect()
    }

    /// The exact size in bits.
    pub fn space(&self) -> Space {
        let nodes = 2 * self.node_count();
        let padding = 64 * self.bits.word_count() as u64 - nodes;
        Space {
            nodes,
            rank_directory: self.bits.directory_bits(),
            run_directory: self.full_counts.bits(),
            header: padding + 32 * self.level_starts.len() as u64 + 2 * 64,
        }
    }

    /// Drops the directories that intersection does not need, as the paper's experiments do: the
    /// last level's, and an rTrie's counts of `00` nodes. `rank` and `select` stay right, but
    /// then scan the bits.
    #[must_use]
    pub fn without_last_directory(&self) -> Self {
        let words = (0..self.bits.word_count()).map(|index| self.bits.word(index)).collect();
        Self::index(words, self.level_starts.clone(), self.universe, self.len, false)
    }

    fn index(
        words: Vec<u64>,
        level_starts: Box<[u32]>,
        universe: u64,
        len: u64,
        complete: bool,
    ) -> Self {
        let last_level = level_starts[level_starts.len() - 2] as usize;
        let indexed = if complete { words.len() } else { last_level / 32 + 1 };
        let full_counts =
            if RUNS && complete { FullCounts::new(&words) } else { FullCounts::default() };
        Self { bits: L::new(words, indexed), level_starts, full_counts, universe, len }
    }

    fn has_all_directories(&self) -> bool {
        self.bits.indexed_words() == self.bits.word_count()
            && (!RUNS || self.full_counts.bits() > 0)
    }

    pub(crate) fn root(&self) -> Span {
        Span::root(self.height())
    }

    /// The nodes that cover `2^height` values each.
    pub(crate) fn level(&self, height: u32) -> Range<u32> {
        let depth = (self.height() - height) as usize;
        self.level_starts[depth]..self.level_starts[depth + 1]
    }

    #[inline(always)]
    pub(crate) fn code(&self, node: u32) -> Code {
        Code((self.bits.word(node as usize / 32) >> (node % 32 * 2)) as u32 & 3)
    }

    /// The first child of `node`, or of the nearest later node that has one. Not for the last
    /// level.
    #[inline(always)]
    pub(crate) fn first_child(&self, node: u32) -> u32 {
        self.bits.indexed_rank(2 * u64::from(node)) as u32 + 1
    }

    #[inline(always)]
    pub(crate) fn child(&self, node: u32, code: Code, side: u32) -> u32 {
        self.first_child(node) + code.before(side)
    }

    /// For each level from `height` down, the stretch of nodes in the subtree of `node`.
    pub(crate) fn subtree(
        &self,
        node: u32,
        height: u32,
    ) -> impl Iterator<Item = (u32, Range<u32>)> {
        std::iter::successors(Some((height, node..node + 1)), |(height, nodes)| {
            (*height > 1)
                .then(|| (height - 1, self.first_child(nodes.start)..self.first_child(nodes.end)))
        })
    }

    /// Stored leaves before bit `position` of the last level.
    fn leaves_before(&self, position: u64) -> u64 {
        // Every one above the last level stands for a node other than the root.
        self.bits.rank(position) - (self.node_count() - 1)
    }

    fn full_nodes(&self, nodes: Range<u32>) -> u64 {
        let before = |node| self.full_counts.before(node, |index| self.bits.word(index));
        if RUNS && !nodes.is_empty() {
            u64::from(before(nodes.end) - before(nodes.start))
        } else {
            0
        }
    }

    /// The nodes in the subtree of `node` that are not `00`.
    #[cfg(feature = "explain")]
    pub(crate) fn branching_nodes(&self, node: u32, height: u32) -> u64 {
        self.subtree(node, height)
            .map(|(_, nodes)| nodes.len() as u64 - self.full_nodes(nodes))
            .sum()
    }

    /// The number of elements under `node`.
    pub(crate) fn subtree_len(&self, node: u32, height: u32) -> u64 {
        let leaves = |node| self.leaves_before(2 * u64::from(node));
        let on_level = |(height, nodes): (u32, Range<u32>)| {
            let stored = if height == 1 { leaves(nodes.end) - leaves(nodes.start) } else { 0 };
            stored + (self.full_nodes(nodes) << height)
        };
        self.subtree(node, height).map(on_level).sum()
    }
}
