//! Paints blocks of any form, one over another, on all the words of a frontier.
//!
//! ```text
//! start with   packed {3, 70}           word 0: {3}      word 1: {70}
//! paint        union, runs {4..=5}      word 0: {3..=5}  word 1: {70}
//! ```

use super::frontier::Frontier;
use super::levels::word_mask;
use super::words::unpack_all;
use super::{Operation, streams};
use crate::byte_trie::block::{Block, Levels, PackedBytes, View, WORDS};
use crate::byte_trie::list::{Runs, Values};
use crate::byte_trie::simd::{Simd, kernel};

/// Sets the words to `block`.
#[inline(always)]
pub(super) fn start<S: Simd>(simd: S, block: Block, frontier: &mut Frontier) {
    if let View::Levels(levels @ (Levels::Spread(_) | Levels::Unpacked(_))) = block.view() {
        return streams::copy(simd, levels, frontier);
    }
    frontier.words_mut().fill(0);
    paint(simd, Operation::Union, block, frontier);
}

kernel! {
    pub(super) fn paint<S>(simd: S, operation: Operation, block: Block, frontier: &mut Frontier) {
        let [clears, flips] = operation.clears_and_flips();
        let brush = Brush { clears, flips };
        match block.view() {
            View::Tails(values) => brush.values(values, frontier.words_mut()),
            View::Runs(runs) => brush.runs(runs, frontier.words_mut()),
            View::Full => brush.runs(Runs::EVERYTHING, frontier.words_mut()),
            View::Levels(Levels::Packed(packed)) => brush.packed(simd, packed, frontier),
            View::Levels(levels) => streams::paint(simd, operation, levels, frontier),
        }
    }
}

#[derive(Clone, Copy)]
struct Brush {
    clears: u64,
    flips: u64,
}

impl Brush {
    #[inline(always)]
    fn touch(self, word: &mut u64, bits: u64) {
        *word = *word & !(bits & self.clears) ^ (bits & self.flips);
    }

    #[inline(always)]
    fn values(self, values: Values, words: &mut [u64; WORDS]) {
        for value in values.numbers().iter().copied().map(u16::from_le_bytes) {
            self.touch(&mut words[usize::from(value / 64)], 1 << (value % 64));
        }
    }

    #[inline(always)]
    fn runs(self, runs: Runs, words: &mut [u64; WORDS]) {
        for (first, last) in runs.iter() {
            let from_first = u64::MAX << (first % 64);
            let up_to_last = u64::MAX >> (63 - last % 64);
            match &mut words[first as usize / 64..=last as usize / 64] {
                [] => {}
                [only] => self.touch(only, from_first & up_to_last),
                [first, between @ .., last] => {
                    self.touch(first, from_first);
                    between.iter_mut().for_each(|word| self.touch(word, u64::MAX));
                    self.touch(last, up_to_last);
                }
            }
        }
    }

    #[inline(always)]
    fn packed<S: Simd>(self, simd: S, block: PackedBytes, frontier: &mut Frontier) {
        let mask = frontier.mask_mut();
        word_mask(simd, block, mask);
        let ones = mask.iter().map(|bits| bits.count_ones()).sum();
        frontier.list(simd, ones);
        let touch = |mut word, bits| {
            self.touch(&mut word, bits);
            word
        };
        // SAFETY: the frontier lists the block's mask.
        unsafe { unpack_all(simd, block, frontier, touch) };
    }
}
