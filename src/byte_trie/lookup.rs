//! Queries by value and by rank inside one block.
//!
//! A leaf is found from the nearest leaf sample, by counting the ones of the word bytes between:
//!
//! ```text
//! word bytes 32, 33   00000101 00010010   sample 1 is offset 1100
//! leaf 4 of word 33 has three leaves between the sample and itself, so it is byte 1103
//! ```

use super::block::{Block, Form, LEAF_SAMPLE, Levels, TOP_BYTES, View, WORDS, ones};
use super::list::{Runs, Values};
use super::simd::Simd;

#[inline(always)]
fn bits_at(bytes: &[u8], offset: usize) -> u64 {
    u64::from_le_bytes(*bytes[offset..].first_chunk().expect("a vector follows every level"))
}

#[inline(always)]
fn is_set(byte: u8, bit: usize) -> bool {
    byte >> (bit % 8) & 1 == 1
}

/// The ones of `bits` below `position`, which is taken modulo 64.
#[inline(always)]
fn ones_below(bits: u64, position: usize) -> usize {
    (bits & ((1 << (position % 64)) - 1)).count_ones() as usize
}

/// The ones of `leaf` up to and including the bit of `value`.
#[inline(always)]
fn ones_through(leaf: u8, value: usize) -> usize {
    (leaf << (7 - value % 8)).count_ones() as usize
}

impl Values<'_> {
    #[inline(always)]
    fn rank(self, low: u16) -> usize {
        self.numbers().partition_point(|&tail| u16::from_le_bytes(tail) <= low)
    }

    #[inline(always)]
    fn contains(self, low: u16) -> bool {
        self.numbers().binary_search_by_key(&low, |&tail| u16::from_le_bytes(tail)).is_ok()
    }
}

impl Runs<'_> {
    #[inline(always)]
    fn contains(self, low: u16) -> bool {
        let (runs, _) = self.numbers().as_chunks();
        let next = runs.partition_point(|&[_, last]| u16::from_le_bytes(last) < low);
        runs.get(next).is_some_and(|&[first, _]| u16::from_le_bytes(first) <= low)
    }

    /// Without a branch, so that it compiles to vectors.
    #[inline(always)]
    fn rank(self, low: u16) -> usize {
        let end = u32::from(low) + 1;
        let runs = self.entries().as_chunks().0.iter().map(|&ends| u32::from_le_bytes(ends));
        let below_end = |ends: u32| end.min((ends >> 16) + 1) - end.min(ends & 0xffff);
        runs.map(below_end).sum::<u32>() as usize
    }

    fn select(self, mut before: u32) -> u16 {
        for (first, last) in self.iter() {
            match before.checked_sub(last - first + 1) {
                Some(rest) => before = rest,
                None => return (first + before) as u16,
            }
        }
        unreachable!("the block has more than that many values")
    }
}

/// The word bytes of a packed or spread block, with their leaves and samples.
#[derive(Clone, Copy)]
pub(super) struct Lower<'a> {
    /// From the block's start to past its end.
    pub bytes: &'a [u8],
    pub size: usize,
    pub words_start: usize,
}

impl Lower<'_> {
    #[inline(always)]
    pub fn word_byte(self, word: usize) -> u8 {
        self.bytes[self.words_start + word]
    }

    #[inline(always)]
    fn sample(self, number: usize) -> usize {
        let at = self.size - 2 - 2 * number;
        u16::from_le_bytes([self.bytes[at], self.bytes[at + 1]]).into()
    }

    /// The offset of a `leaf`, 0 to 7, of word byte `word`, or where it would stand.
    #[inline(always)]
    pub fn leaf_offset(self, word: usize, leaf: usize) -> usize {
        let stretch = self.words_start + word / LEAF_SAMPLE * LEAF_SAMPLE;
        let position = 8 * (word % LEAF_SAMPLE) + leaf;
        let whole = position / 64;
        let mut offset = self.sample(word / LEAF_SAMPLE);
        // A loop that ended at `whole` would be mispredicted.
        for part in 0..LEAF_SAMPLE / 8 - 1 {
            let count = bits_at(self.bytes, stretch + 8 * part.min(whole)).count_ones();
            offset += count as usize * usize::from(part < whole);
        }
        offset + ones_below(bits_at(self.bytes, stretch + 8 * whole), position)
    }

    #[inline(always)]
    fn contains(self, word: usize, value: usize) -> bool {
        is_set(self.word_byte(word), value / 8)
            && is_set(self.bytes[self.leaf_offset(word, value / 8 % 8)], value)
    }

    /// The ones of the leaves before word byte `word`, and if `enters`, of its own up to `value`.
    #[inline(always)]
    fn rank<S: Simd>(self, simd: S, word: usize, enters: bool, value: usize) -> usize {
        let offset = self.leaf_offset(word, if enters { value / 8 % 8 } else { 0 });
        let has_leaf = enters && is_set(self.word_byte(word), value / 8);
        let own_leaf = if has_leaf { self.bytes[offset] } else { 0 };
        simd.ones(&self.bytes[self.sample(0)..offset]) + ones_through(own_leaf, value)
    }
}

/// The two levels above a packed block's word bytes.
struct Upper<'a> {
    top: u128,
    groups: &'a [u8],
}

impl<'a> Upper<'a> {
    #[inline(always)]
    fn of(bytes: &'a [u8]) -> Self {
        let (top, groups) = bytes.split_first_chunk().expect("a packed block starts with its top");
        Self { top: u128::from_le_bytes(*top), groups }
    }

    #[inline(always)]
    fn words_start(&self) -> usize {
        TOP_BYTES + self.top.count_ones() as usize
    }

    #[inline(always)]
    fn has_group(&self, value: usize) -> bool {
        self.top >> (value / 512) & 1 == 1
    }

    /// Where the bit of the word of `value` stands among the group bytes, or would.
    #[inline(always)]
    fn position_of(&self, value: usize) -> usize {
        let group = (self.top & ((1 << (value / 512)) - 1)).count_ones() as usize;
        8 * group + if self.has_group(value) { value / 64 % 8 } else { 0 }
    }

    #[inline(always)]
    fn has_word_at(&self, position: usize) -> bool {
        is_set(self.groups[position / 8], position)
    }

    #[inline(always)]
    fn words_before(&self, position: usize) -> usize {
        let whole = position / 64 * 8;
        ones(&self.groups[..whole]) + ones_below(bits_at(self.groups, whole), position)
    }
}

impl Block<'_> {
    /// The answer of `contains`, unless finding it means counting ones.
    #[inline(always)]
    pub fn contains_plainly(self, low: u16) -> Option<bool> {
        if self.form() == Form::Unpacked {
            return Some(is_set(self.bytes()[usize::from(low / 8)], low.into()));
        }
        if let Some(tails) = self.as_tails() {
            return Some(tails.contains(low));
        }
        self.as_runs().map(|runs| runs.contains(low))
    }

    #[inline(always)]
    pub fn contains(self, low: u16) -> bool {
        let value = usize::from(low);
        let size = self.size();
        match self.view() {
            View::Full => true,
            View::Tails(tails) => tails.contains(low),
            View::Runs(runs) => runs.contains(low),
            View::Levels(Levels::Unpacked(block)) => is_set(block.bytes()[value / 8], value),
            View::Levels(Levels::Spread(block)) => {
                Lower { bytes: block.bytes(), size, words_start: 0 }.contains(value / 64, value)
            }
            View::Levels(Levels::Packed(block)) => {
                let upper = Upper::of(block.bytes());
                let position = upper.position_of(value);
                if !upper.has_group(value) || !upper.has_word_at(position) {
                    return false;
                }
                let lower = Lower { bytes: block.bytes(), size, words_start: upper.words_start() };
                let word = upper.words_before(position);
                lower.word_byte(word) == 0 || lower.contains(word, value)
            }
        }
    }

    /// The number of values up to and including `low`.
    #[inline(always)]
    pub fn rank<S: Simd>(self, simd: S, low: u16) -> u32 {
        simd.enable(
            #[inline(always)]
            move || self.rank_by_form(simd, low),
        )
    }

    #[inline(always)]
    fn rank_by_form<S: Simd>(self, simd: S, low: u16) -> u32 {
        let value = usize::from(low);
        let rank = match self.view() {
            View::Full => value + 1,
            View::Tails(tails) => tails.rank(low),
            View::Runs(runs) => runs.rank(low),
            View::Levels(Levels::Unpacked(_)) => self.rank_unpacked(simd, value),
            View::Levels(Levels::Spread(block)) => {
                let lower = Lower { bytes: block.bytes(), size: self.size(), words_start: 0 };
                lower.rank(simd, value / 64, true, value)
            }
            View::Levels(Levels::Packed(block)) => self.rank_packed(simd, block.bytes(), value),
        };
        rank as u32
    }

    /// Counts from the nearer end.
    #[inline(always)]
    fn rank_unpacked<S: Simd>(self, simd: S, value: usize) -> usize {
        let (before, onward) = self.bytes().split_at(value / 8);
        let is_low = value < 32 * WORDS;
        let counted = simd.ones(if is_low { before } else { onward });
        let earlier = if is_low { counted } else { self.len() as usize - counted };
        earlier + ones_through(onward[0], value)
    }

    #[inline(always)]
    fn rank_packed<S: Simd>(self, simd: S, bytes: &[u8], value: usize) -> usize {
        let upper = Upper::of(bytes);
        let lower = Lower { bytes, size: self.size(), words_start: upper.words_start() };
        let position = upper.position_of(value);
        let word = upper.words_before(position);
        if lower.words_start + word == lower.sample(0) {
            return self.len() as usize;
        }
        let has_word = upper.has_group(value) && upper.has_word_at(position);
        let is_in_full_word = has_word && lower.word_byte(word) == 0;
        let full_words = simd.zero_bytes(&bytes[lower.words_start..][..word]);
        let in_full_words = 64 * full_words + if is_in_full_word { value % 64 + 1 } else { 0 };
        in_full_words + lower.rank(simd, word, has_word, value)
    }

    /// The value with `before` others below it. There must be one.
    #[inline(always)]
    pub fn select<S: Simd>(self, simd: S, before: u32) -> u16 {
        match self.view() {
            View::Full => before as u16,
            View::Tails(tails) => u16::from_le_bytes(tails.numbers()[before as usize]),
            View::Runs(runs) => runs.select(before),
            View::Levels(_) => {
                let mut found = 0;
                for bit in (0..16).rev() {
                    let last_of_lower_half = found + ((1 << bit) - 1);
                    found += u16::from(self.rank(simd, last_of_lower_half) <= before) << bit;
                }
                found
            }
        }
    }
}
