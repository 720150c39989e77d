//! Intersects two packed blocks that share few words.
//!
//! Making their leaf directories would take longer than reading those words does. So the word bytes
//! rule out what they can, and the words that are left are found from the leaf samples:
//!
//! ```text
//! a = {3, 70, 200}   b = {4, 90, 130}
//! shared words       0, 1
//! their word bytes   share a leaf only in word 0
//! word 0             {3} and {4} leave nothing
//! ```

use super::frontier::Frontier;
use super::levels::{WordRanks, spread_one};
use super::masks;
use crate::byte_trie::block::{Block, Levels};
use crate::byte_trie::lookup::Lower;
use crate::byte_trie::raw::read;
use crate::byte_trie::simd::{Simd, kernel};

/// Larger blocks seldom share so few words, so trying them would waste time.
const MOST_BYTES: usize = 1000;

/// With more shared words, directories pay for themselves.
const MOST_SHARED: u32 = 32;

/// A packed block with the ranks of its words.
#[derive(Clone, Copy)]
struct Side<'a> {
    words: &'a WordRanks,
    lower: Lower<'a>,
}

impl<'a> Side<'a> {
    #[inline(always)]
    fn new<S: Simd>(simd: S, block: Block<'a>, words: &'a mut WordRanks) -> Self {
        let Levels::Packed(packed) = block.as_levels() else { unreachable!("both are packed") };
        let words_start = words.read(simd, packed).start;
        Self { words, lower: Lower { bytes: packed.bytes(), size: block.size(), words_start } }
    }

    /// One bit for each leaf of word `index`, and all ones for a full word.
    ///
    /// # Safety
    /// The block has that word.
    #[inline(always)]
    unsafe fn leaves(self, index: usize) -> u8 {
        // SAFETY: the word's rank is below the number of word bytes.
        let node: u8 =
            unsafe { read(self.lower.bytes, self.lower.words_start + self.words.rank(index)) };
        node | u8::from(node == 0).wrapping_neg()
    }

    /// # Safety
    /// The block has word `index`.
    #[inline(always)]
    unsafe fn word<S: Simd>(self, simd: S, index: usize) -> u64 {
        // SAFETY: the index is below `WORDS`.
        let rank = unsafe { self.words.rank(index) };
        let node = self.lower.word_byte(rank);
        let offset = self.lower.leaf_offset(rank, 0);
        // SAFETY: the offset is at most the end of the leaves, which a vector follows.
        let word = unsafe { spread_one(simd, node, self.lower.bytes, offset) };
        word | u64::from(node == 0).wrapping_neg()
    }
}

/// Sets the frontier to the AND of two packed blocks, and returns true, if they share few words.
#[inline(always)]
pub(super) fn try_and<S: Simd>(simd: S, pair: &[Block; 2], frontier: &mut Frontier) -> bool {
    pair[0].size() <= MOST_BYTES && and_if_few(simd, pair, frontier)
}

kernel! {
    fn and_if_few<S>(simd: S, pair: &[Block; 2], frontier: &mut Frontier) -> bool {
        let mut words_of_a = WordRanks::EMPTY;
        let mut words_of_b = WordRanks::EMPTY;
        let a = Side::new(simd, pair[0], &mut words_of_a);
        let b = Side::new(simd, pair[1], &mut words_of_b);
        let shared = frontier.mask_mut();
        *shared = std::array::from_fn(|at| a.words.mask()[at] & b.words.mask()[at]);
        if masks::count(shared) > MOST_SHARED {
            return false;
        }
        // SAFETY: the frontier asks only about shared words, and lists only those.
        unsafe {
            frontier.list_few(
                simd,
                #[inline(always)]
                |index| a.leaves(index) & b.leaves(index) != 0,
            );
            frontier.set_listed(
                #[inline(always)]
                |index| a.word(simd, index) & b.word(simd, index),
            );
        }
        true
    }
}
