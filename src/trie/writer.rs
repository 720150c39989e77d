//! Collects a trie's levels. Any depth-first order works, since each meets a level's nodes left to
//! right.

use super::full_counts::full_codes;
use super::{BinaryTrie, Code, Span, height_of};
use crate::bits::{Bits, Layout};

pub(crate) struct Writer {
    /// Entry `h - 1` holds the nodes of height `h`.
    levels: Vec<Bits>,
}

impl Writer {
    pub fn new(height: u32) -> Self {
        Self { levels: vec![Bits::default(); height as usize] }
    }

    #[inline]
    fn level(&mut self, height: u32) -> &mut Bits {
        &mut self.levels[height as usize - 1]
    }

    #[inline]
    pub fn push(&mut self, height: u32, code: Code) {
        self.level(height).push(code.0.into(), 2);
    }

    /// Appends several nodes, as the `width` bits of their codes.
    #[inline]
    pub fn push_codes(&mut self, height: u32, codes: u64, width: u32) {
        self.level(height).push(codes, width);
    }

    /// Gives the newest node of this height its right child.
    #[inline]
    pub fn add_right_child(&mut self, height: u32) {
        let level = self.level(height);
        level.set(level.len() - 1);
    }

    /// Takes back the two newest nodes of this height.
    pub fn pop_siblings(&mut self, height: u32) {
        let level = self.level(height);
        level.truncate(level.len() - 4);
    }

    /// Writes a subtree that holds all of `span`.
    #[inline]
    pub fn push_full<const RUNS: bool>(&mut self, span: Span) {
        if !RUNS {
            for height in 1..=span.height {
                self.level(height).push_repeated(true, 2 << (span.height - height));
            }
        } else if span.height > 0 {
            self.push(span.height, Code::NONE);
        }
    }

    /// Copies a subtree a level at a time, without visiting its nodes.
    pub fn copy<L: Layout, const RUNS: bool>(
        &mut self,
        trie: &BinaryTrie<L, RUNS>,
        node: u32,
        height: u32,
    ) {
        for (height, nodes) in trie.subtree(node, height) {
            let positions = 2 * u64::from(nodes.start)..2 * u64::from(nodes.end);
            self.level(height).extend_from(|index| trie.bits.word(index), positions);
        }
    }

    /// Adds a subtree that was written elsewhere, and says whether it has any node.
    #[cfg(feature = "parallel")]
    pub fn splice(&mut self, subtree: &Writer) -> bool {
        self.levels.iter_mut().zip(&subtree.levels).for_each(|(level, part)| level.append(part));
        subtree.levels.last().is_some_and(|top| top.len() > 0)
    }

    fn element_count(&self) -> u64 {
        let mut count: u64 =
            self.levels[0].words().iter().map(|word| u64::from(word.count_ones())).sum();
        for (height, level) in (1..).zip(&self.levels) {
            for (index, &word) in (0..).zip(level.words()) {
                let nodes = (level.len() / 2 - 32 * index).min(32) as u32;
                count += u64::from(full_codes(word, nodes)) << height;
            }
        }
        count
    }

    pub fn finish<L: Layout, const RUNS: bool>(self, universe: u64) -> BinaryTrie<L, RUNS> {
        debug_assert_eq!(self.levels.len() as u32, height_of(universe));
        let len = self.element_count();
        let mut all = Bits::default();
        let mut level_starts = vec![0];
        for level in self.levels.into_iter().rev() {
            all.append(&level);
            level_starts.push((all.len() / 2) as u32);
        }
        // One spare bit makes the position just past the last node a valid argument of rank.
        all.push(0, 1);
        BinaryTrie::index(all.into_words(), level_starts.into(), universe, len, true)
    }
}
