//! The 64-bit words of a block that may still hold results.
//!
//! Words stay at their own index, and a list says which count, so dropping one moves no word:
//!
//! ```text
//! indices [0, 2, 5]   words[0] = 0110   words[2] = 1000   words[5] = 0011
//! AND with a block               0100              0001              0010
//! indices [0, 5]      words[0] = 0100                     words[5] = 0010
//! ```

use super::levels::{WordMask, Words};
use crate::byte_trie::block::WORDS;
use crate::byte_trie::raw::{read, write};
use crate::byte_trie::simd::Simd;
use crate::byte_trie::tables::ONES16;

/// Up to this many words, a loop over the ones of a mask beats the table.
const FEW_WORDS: u32 = 40;

/// Every method keeps the first `count` indices increasing and below `WORDS`.
#[repr(C, align(64))]
pub(in crate::byte_trie) struct Frontier {
    /// By word index. Only those that `indices` lists mean anything.
    words: [u64; WORDS],
    /// Has room for a whole vector after the longest list.
    indices: [u16; WORDS + 8],
    count: usize,
}

impl Frontier {
    pub(super) fn new() -> Self {
        Self { words: [0; _], indices: [0; _], count: 0 }
    }

    #[inline(always)]
    pub(super) fn count(&self) -> usize {
        self.count
    }

    /// Increasing, and below `WORDS`.
    #[inline(always)]
    pub(super) fn indices(&self) -> &[u16] {
        &self.indices[..self.count]
    }

    #[inline(always)]
    pub(super) fn words(&self) -> &[u64; WORDS] {
        &self.words
    }

    #[inline(always)]
    pub(super) fn words_mut(&mut self) -> &mut [u64; WORDS] {
        &mut self.words
    }

    #[inline(always)]
    pub(super) fn clear(&mut self) {
        self.count = 0;
    }

    /// The listed indices with their words.
    #[inline(always)]
    pub(super) fn listed(&self) -> impl Iterator<Item = (u32, u64)> {
        self.indices().iter().map(|&index| {
            // SAFETY: listed indices are below `WORDS`.
            let word = unsafe { read(&self.words, index.into()) };
            (index.into(), word)
        })
    }

    /// Lists the ones of `mask`, and leaves the words as they are. `ones` only picks the method.
    #[inline(always)]
    pub(super) fn list<S: Simd>(&mut self, simd: S, mask: &WordMask, ones: u32) {
        simd.enable(
            #[inline(always)]
            move || {
                if ones > FEW_WORDS { self.list_many(simd, mask) } else { self.list_few(*mask) }
            },
        );
    }

    #[inline(always)]
    fn list_many<S: Simd>(&mut self, simd: S, mask: &WordMask) {
        let mut count = 0;
        let mut first = simd.splat16(0);
        for bits in mask {
            for byte in bits.to_le_bytes() {
                // SAFETY: the mask has `WORDS` bits, so `count` is at most that.
                count = unsafe { self.push_ones(simd, byte, first, count) };
                first = simd.add16(first, simd.splat16(8));
            }
        }
        self.count = count;
    }

    /// One loop for the whole mask, so that only its end is mispredicted.
    #[inline(always)]
    fn list_few(&mut self, mut mask: WordMask) {
        let mut count = 0;
        let mut nonzero = (0..16).fold(0u32, |bits, at| bits | u32::from(mask[at] != 0) << at);
        while nonzero != 0 {
            let at = nonzero.trailing_zeros() as usize % 16;
            let index = 64 * at as u16 + mask[at].trailing_zeros() as u16;
            // SAFETY: each turn clears one of the mask's `WORDS` bits.
            unsafe { write(&mut self.indices, count, index) };
            count += 1;
            mask[at] &= mask[at] - 1;
            let is_used_up = mask[at] == 0;
            nonzero &= nonzero - u32::from(is_used_up);
        }
        self.count = count;
    }

    /// Writes `first` plus the position of each one of `byte` at `count`. Returns the new count.
    ///
    /// # Safety
    /// `count` is at most `WORDS`.
    #[inline(always)]
    unsafe fn push_ones<S: Simd>(
        &mut self,
        simd: S,
        byte: u8,
        first: S::Vector,
        count: usize,
    ) -> usize {
        // SAFETY: a table entry is one vector, and `indices` has room for one after `WORDS`.
        unsafe {
            let positions = read(&ONES16.0, byte.into());
            write(&mut self.indices, count, simd.add16(positions, first));
        }
        count + byte.count_ones() as usize
    }

    /// Sets all the words, and lists those that are not zero. `two_words` is called with each of
    /// `0..WORDS / 2` in order.
    #[inline(always)]
    pub(super) fn fill<S: Simd>(&mut self, simd: S, mut two_words: impl FnMut(usize) -> S::Vector) {
        let mut count = 0;
        let mut first = simd.splat16(0);
        for group in 0..WORDS / 8 {
            let mut vectors = [first; 4];
            for (pair, vector) in (4 * group..).zip(&mut vectors) {
                *vector = two_words(pair);
                // SAFETY: `pair` is below `WORDS / 2`.
                unsafe { write(&mut self.words, 2 * pair, *vector) };
            }
            let nonzero = simd.nonzero_words(vectors) as u8;
            // SAFETY: each earlier group added at most eight.
            count = unsafe { self.push_ones(simd, nonzero, first, count) };
            first = simd.add16(first, simd.splat16(8));
        }
        self.count = count;
    }

    /// Sets the listed words. `word` is called with each of `0..count` in order.
    #[inline(always)]
    pub(super) fn set_listed(&mut self, mut word: impl FnMut(usize) -> u64) {
        for at in 0..self.count {
            let word = word(at);
            // SAFETY: `at` is in the list, whose indices are below `WORDS`.
            unsafe {
                let index: u16 = read(&self.indices, at);
                write(&mut self.words, index.into(), word);
            }
        }
    }

    /// ANDs `source` into the listed words and drops those that become zero, or with `FIRST` sets
    /// them.
    ///
    /// # Safety
    /// If `source` is packed, it has every listed word.
    #[inline(always)]
    pub(super) unsafe fn merge<S: Simd, const FIRST: bool>(&mut self, simd: S, source: impl Words) {
        let mut kept = 0;
        for at in 0..self.count {
            // SAFETY: `kept <= at`, which is in the list. Its indices are below `WORDS`, and the
            // caller promises that `source` has them.
            unsafe {
                let index: u16 = read(&self.indices, at);
                let mut word = source.word(simd, index.into());
                if !FIRST {
                    word &= read::<u64, _>(&self.words, index.into());
                    write(&mut self.indices, kept, index);
                }
                write(&mut self.words, index.into(), word);
                kept += usize::from(FIRST || word != 0);
            }
        }
        self.count = kept;
    }
}
