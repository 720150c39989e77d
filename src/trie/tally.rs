//! Ranks of increasing values in a trie without its last directories. Each count goes on from where
//! it stopped, so all of them together read the bits once.

use super::BinaryTrie;
use super::full_counts::full_codes;
use crate::bits::{Layout, low_mask};

/// A running count over some words.
#[derive(Clone, Copy)]
struct Running {
    next_word: usize,
    total: u64,
}

impl Running {
    /// The sum of `count` over the words from where it started, up to but not including `end`.
    fn up_to(&mut self, end: usize, count: impl Fn(usize) -> u32) -> u64 {
        self.total += (self.next_word..end).map(|index| u64::from(count(index))).sum::<u64>();
        self.next_word = end;
        self.total
    }
}

pub(super) struct Tally<'a, L: Layout, const RUNS: bool> {
    trie: &'a BinaryTrie<L, RUNS>,
    ones: Running,
    /// The `00` nodes, for each height from 1.
    full_nodes: Vec<Running>,
}

impl<'a, L: Layout, const RUNS: bool> Tally<'a, L, RUNS> {
    pub fn new(trie: &'a BinaryTrie<L, RUNS>) -> Self {
        let first_word = |height| trie.level(height).start as usize / 32;
        let from_level = |height| Running { next_word: first_word(height), total: 0 };
        let total = trie.bits.ones_before_word(first_word(1));
        let full_nodes = (1..=trie.height()).map(from_level).collect();
        Self { trie, ones: Running { total, ..from_level(1) }, full_nodes }
    }

    /// As the trie's own `leaves_before`. The positions must not decrease.
    pub fn leaves_before(&mut self, position: u64) -> u64 {
        let bits = &self.trie.bits;
        let last = (position / 64) as usize;
        let in_whole_words = self.ones.up_to(last, |index| bits.word(index).count_ones());
        let in_last_word = (bits.word(last) & low_mask((position % 64) as u32)).count_ones();
        in_whole_words + u64::from(in_last_word) - (self.trie.node_count() - 1)
    }

    /// The `00` nodes before `node` on its level. The nodes of a level must not decrease.
    pub fn full_nodes_before(&mut self, height: u32, node: u32) -> u64 {
        let bits = &self.trie.bits;
        let in_word_before =
            |node: u32| u64::from(full_codes(bits.word(node as usize / 32), node % 32));
        let running = &mut self.full_nodes[height as usize - 1];
        let in_whole_words =
            running.up_to(node as usize / 32, |index| full_codes(bits.word(index), 32));
        in_whole_words + in_word_before(node) - in_word_before(self.trie.level(height).start)
    }
}
