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
use super::masks;
use crate::byte_trie::block::WORDS;
use crate::byte_trie::list::{Runs, run_in_word};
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
    /// The words to be listed next. Kernels work on it in place, because copies are slow in wasm.
    mask: WordMask,
    /// Has room for a whole vector after the longest list.
    indices: [u16; WORDS + 8],
    count: usize,
    /// Whether the words that are not listed are zero.
    is_whole: bool,
}

impl Frontier {
    pub(super) fn new() -> Self {
        Self { words: [0; _], mask: [0; _], indices: [0; _], count: 0, is_whole: false }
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
        self.is_whole = false;
        &mut self.words
    }

    #[inline(always)]
    pub(super) fn mask_mut(&mut self) -> &mut WordMask {
        &mut self.mask
    }

    #[inline(always)]
    pub(super) fn words_and_mask_mut(&mut self) -> (&mut [u64; WORDS], &mut WordMask) {
        self.is_whole = false;
        (&mut self.words, &mut self.mask)
    }

    /// All the words, as the leaves of an unpacked block.
    #[inline(always)]
    pub(super) fn bytes(&self) -> &[u8] {
        // SAFETY: words are eight plain bytes, and this target is little-endian.
        unsafe { std::slice::from_raw_parts(self.words.as_ptr().cast(), size_of_val(&self.words)) }
    }

    #[inline(always)]
    pub(super) fn is_whole(&self) -> bool {
        self.is_whole
    }

    /// The number of values in the listed words.
    #[inline(always)]
    pub(super) fn len<S: Simd>(&self, simd: S) -> usize {
        if self.is_whole && self.count > WORDS / 4 {
            return simd.ones(self.bytes());
        }
        let mut len = 0;
        for (_, word) in self.listed() {
            len += word.count_ones() as usize;
        }
        len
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

    /// Lists the ones of the mask, which it uses up, and leaves the words as they are. `ones` only
    /// picks the method.
    #[inline(always)]
    pub(super) fn list<S: Simd>(&mut self, simd: S, ones: u32) {
        self.is_whole = false;
        simd.enable(
            #[inline(always)]
            move || {
                if ones > FEW_WORDS { self.list_many(simd) } else { self.list_few(simd, |_| true) }
            },
        );
    }

    #[inline(always)]
    fn list_many<S: Simd>(&mut self, simd: S) {
        let mut count = 0;
        let mut first = simd.splat16(0);
        for at in 0..self.mask.len() {
            for byte in self.mask[at].to_le_bytes() {
                // SAFETY: the mask has `WORDS` bits, so `count` is at most that.
                count = unsafe { self.push_ones(simd, byte, first, count) };
                first = simd.add16(first, simd.splat16(8));
            }
        }
        self.count = count;
    }

    /// As `list`, for a mask with few ones. It asks `is_wanted` about each of them, and leaves out
    /// the others. There is one loop for the whole mask, so that only its end is mispredicted.
    #[inline(always)]
    pub(super) fn list_few<S: Simd>(&mut self, simd: S, is_wanted: impl Fn(usize) -> bool) {
        let mut lanes_left = nonzero_lanes(simd, &self.mask);
        let mut count = 0;
        let lanes = masks::lanes_mut(&mut self.mask);
        while lanes_left != 0 {
            let at = lanes_left.trailing_zeros() as usize;
            let bits = u32::from(lanes[at]);
            let index = 16 * at + bits.trailing_zeros() as usize;
            let later_bits = bits & (bits - 1);
            lanes[at] = later_bits as u16;
            lanes_left &= lanes_left - u64::from(later_bits == 0);
            // SAFETY: each turn clears one of the mask's `WORDS` bits.
            unsafe { write(&mut self.indices, count, index as u16) };
            count += usize::from(is_wanted(index));
        }
        self.count = count;
        self.is_whole = false;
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

    /// Lists and sets the words that `runs` touch and that the mask has. It visits every word of
    /// every run, so it suits short ones.
    #[inline(always)]
    pub(super) fn list_runs(&mut self, runs: Runs) {
        let mut count = 0;
        let mut previous = usize::MAX;
        for (first, last) in runs.iter() {
            let (first, last) = (first as usize, last as usize);
            let has_word = |index: usize| self.mask[index / 64] >> (index % 64) & 1 == 1;
            // Most runs end here, which spares them the set-up of the loop.
            if first / 64 == last / 64 && !has_word(first / 64) {
                continue;
            }
            for index in first / 64..last / 64 + 1 {
                if !has_word(index) {
                    continue;
                }
                if index != previous {
                    self.words[index] = 0;
                    self.indices[count] = index as u16;
                    count += 1;
                    previous = index;
                }
                self.words[index] |= run_in_word(first, last, index);
            }
        }
        self.count = count;
        self.is_whole = false;
    }

    /// Changes all the words, eight at a time and in order, and lists those that are not zero.
    /// `update` gets the number of the eight, and returns a bit for each that is not zero.
    #[inline(always)]
    pub(super) fn fill<S: Simd>(
        &mut self,
        simd: S,
        update: impl FnMut(usize, &mut [u64; 8]) -> u8,
    ) {
        self.fill_first(simd, WORDS / 8, update);
    }

    /// As `fill`, for only so many `groups` of eight.
    #[inline(always)]
    pub(super) fn fill_first<S: Simd>(
        &mut self,
        simd: S,
        groups: usize,
        mut update: impl FnMut(usize, &mut [u64; 8]) -> u8,
    ) {
        let mut count = 0;
        let mut first = simd.splat16(0);
        for group in 0..groups {
            let nonzero = update(group, &mut self.words.as_chunks_mut().0[group]);
            // SAFETY: each earlier group added at most eight.
            count = unsafe { self.push_ones(simd, nonzero, first, count) };
            first = simd.add16(first, simd.splat16(8));
        }
        self.count = count;
        self.is_whole = groups == WORDS / 8;
    }

    /// Changes the listed words. `update` gets each of `0..count` in order, and its word.
    #[inline(always)]
    pub(super) fn update_listed(&mut self, mut update: impl FnMut(usize, u64) -> u64) {
        for at in 0..self.count {
            // SAFETY: `at` is in the list, whose indices are below `WORDS`.
            unsafe {
                let index: u16 = read(&self.indices, at);
                let word = update(at, read(&self.words, index.into()));
                write(&mut self.words, index.into(), word);
            }
        }
    }

    /// Sets each listed word to `word_at` its index, and drops those that are zero.
    #[inline(always)]
    pub(super) fn set_listed(&mut self, word_at: impl Fn(usize) -> u64) {
        let mut kept = 0;
        for at in 0..self.count {
            // SAFETY: `kept <= at`, which is in the list, and its indices are below `WORDS`.
            unsafe {
                let index: u16 = read(&self.indices, at);
                let word = word_at(index.into());
                write(&mut self.words, index.into(), word);
                write(&mut self.indices, kept, index);
                kept += usize::from(word != 0);
            }
        }
        self.count = kept;
    }

    /// ANDs `source` into the listed words and drops those that become zero, or with `FIRST` sets
    /// them.
    ///
    /// # Safety
    /// If `source` is packed, it has every listed word.
    #[inline(always)]
    pub(super) unsafe fn merge<S: Simd, const FIRST: bool>(&mut self, simd: S, source: impl Words) {
        for at in 0..self.count {
            // SAFETY: `at` is in the list. Its indices are below `WORDS`, and the caller promises
            // that `source` has them.
            unsafe {
                let index: u16 = read(&self.indices, at);
                let mut word = source.word(simd, index.into());
                if !FIRST {
                    word &= read::<u64, _>(&self.words, index.into());
                }
                write(&mut self.words, index.into(), word);
            }
        }
        if !FIRST {
            self.drop_zeros();
        }
    }

    /// A pass of its own, because each store's address waits for the word before.
    #[inline(always)]
    fn drop_zeros(&mut self) {
        let mut kept = 0;
        for at in 0..self.count {
            // SAFETY: `kept <= at`, which is in the list, and its indices are below `WORDS`.
            unsafe {
                let index: u16 = read(&self.indices, at);
                write(&mut self.indices, kept, index);
                kept += usize::from(read::<u64, _>(&self.words, index.into()) != 0);
            }
        }
        self.count = kept;
    }
}

/// One bit for each sixteen bits of `mask` that are not all zero.
#[inline(always)]
fn nonzero_lanes<S: Simd>(simd: S, mask: &WordMask) -> u64 {
    let zero = simd.splat16(0);
    let mut zero_lanes = 0;
    for (at, quarter) in mask.as_chunks::<4>().0.iter().enumerate() {
        // SAFETY: four words are two vectors.
        let [low, high]: [S::Vector; 2] = unsafe { read(quarter, 0) };
        let are_zero = simd.mask16(simd.eq16(low, zero), simd.eq16(high, zero));
        zero_lanes |= u64::from(are_zero) << (16 * at);
    }
    !zero_lanes
}
