//! Builds a byte trie in one pass, choosing each block's form.

use super::block::{Block, FULL_LEN, Form, LEAF_SAMPLE, TOP_BYTES, UNPACKED_BYTES, WORDS};
use super::list::{MOST_STORED_RUNS, MOST_TAILS, run_in_word};
use super::writer::{self, Writer};
use super::{ByteTrie, intersect};
use crate::BuildError;
use crate::bits::{for_each_block, word_byte};
use std::ops::RangeInclusive;

/// A word that is not zero, with its index in its block.
pub(super) type Word = (u16, u64);

/// Each form's price for a byte: the slower a form is to intersect, the smaller it must be to be
/// chosen.
const PRICES: [(Form, usize); 5] = [
    (Form::Tails, 6),
    (Form::Runs, 24),
    (Form::Packed, 10),
    (Form::Spread, 8),
    (Form::Unpacked, 4),
];

pub(super) fn build(values: impl IntoIterator<Item = u32>) -> Result<ByteTrie, BuildError> {
    writer::try_write(|writer| {
        let mut builder = Builder { writer, savings: 0 };
        for_each_block(values, |key, words| {
            builder.add_block(key, words);
            Ok(())
        })
    })
}

pub(super) fn build_from_ranges(
    ranges: impl IntoIterator<Item = RangeInclusive<u32>>,
) -> Result<ByteTrie, BuildError> {
    writer::try_write(|writer| Builder { writer, savings: 0 }.add_ranges(ranges))
}

/// The same set, with each block's form chosen anew.
pub(super) fn rebuild(set: &ByteTrie) -> ByteTrie {
    writer::write(|writer| {
        let mut builder = Builder { writer, savings: 0 };
        let mut words = Vec::new();
        for (key, block) in set.directory().blocks() {
            if block.len() as usize == FULL_LEN {
                builder.writer.copy(key, Block::FULL);
                continue;
            }
            words.clear();
            intersect::decode(block, 0, &mut words);
            builder.add_block(key, &words);
        }
    })
}

/// Adds `first..=last`, which must not start before the last of `words`.
pub(super) fn add_run(words: &mut Vec<Word>, first: u16, last: u16) {
    for index in first / 64..=last / 64 {
        let added = run_in_word(first.into(), last.into(), index.into());
        match words.last_mut() {
            Some((known, bits)) if *known == index => *bits |= added,
            _ => words.push((index, added)),
        }
    }
}

#[derive(Default)]
struct Census {
    values: usize,
    runs: usize,
    groups: usize,
    words: usize,
    full_words: usize,
    leaves: usize,
}

impl Census {
    fn of(words: &[Word]) -> Self {
        let mut census = Self { words: words.len(), ..Self::default() };
        let mut previous_index = u16::MAX - 1;
        let mut previous_bits = 0;
        for &(index, bits) in words {
            let carry = if previous_index + 1 == index { previous_bits >> 63 } else { 0 };
            census.values += bits.count_ones() as usize;
            census.runs += (bits & !(bits << 1 | carry)).count_ones() as usize;
            census.groups += usize::from(previous_index / 8 != index / 8);
            census.full_words += usize::from(bits == u64::MAX);
            census.leaves += word_byte(bits).count_ones() as usize;
            previous_index = index;
            previous_bits = bits;
        }
        census
    }

    /// Without the leaf samples.
    fn levels_size(&self, form: Form) -> usize {
        let bytes = match form {
            Form::Tails => 2 * self.values,
            Form::Runs => 4 * self.runs,
            Form::Packed => {
                TOP_BYTES + self.groups + self.words + self.leaves - 8 * self.full_words
            }
            Form::Spread => WORDS + self.leaves,
            Form::Unpacked => UNPACKED_BYTES,
            Form::Full => 0,
        };
        bytes.next_multiple_of(2)
    }

    fn size(&self, form: Form) -> usize {
        let sampled_words = match form {
            Form::Packed => self.words,
            Form::Spread => WORDS,
            Form::Tails | Form::Runs | Form::Unpacked | Form::Full => 0,
        };
        self.levels_size(form) + 2 * sampled_words.div_ceil(LEAF_SAMPLE)
    }

    fn allows(&self, form: Form) -> bool {
        match form {
            Form::Tails => self.values <= MOST_TAILS,
            Form::Runs => self.runs <= MOST_STORED_RUNS,
            Form::Packed | Form::Spread | Form::Unpacked => true,
            Form::Full => self.values == FULL_LEN,
        }
    }
}

/// It is given blocks in the order of their keys.
struct Builder<'a> {
    writer: &'a mut Writer,
    /// Bytes saved so far against plain arrays, runs and bitmaps. Only these are ever spent on
    /// speed.
    savings: usize,
}

impl Builder<'_> {
    fn choose_form(&mut self, census: &Census) -> Form {
        if census.allows(Form::Full) {
            return Form::Full;
        }
        let plain = census.size(Form::Tails).min(census.size(Form::Runs)).min(UNPACKED_BYTES);
        let budget = plain + self.savings;
        let affordable =
            PRICES.iter().filter(|(form, _)| census.allows(*form) && census.size(*form) <= budget);
        let cheapest = affordable.min_by_key(|(form, price)| census.size(*form) * price);
        let form = cheapest.map_or(Form::Spread, |(form, _)| *form);
        self.savings = budget.saturating_sub(census.size(form));
        form
    }

    fn add_block(&mut self, key: u16, words: &[Word]) {
        if words.is_empty() {
            return;
        }
        let census = Census::of(words);
        let form = self.choose_form(&census);
        let start = self.writer.bytes.len();
        self.writer.bytes.resize(start + census.levels_size(form), 0);
        let out = &mut self.writer.bytes[start..];
        match form {
            Form::Tails => write_positions(words.iter().copied(), out, 2),
            Form::Runs => write_runs(words, out),
            Form::Packed => write_packed(words, &census, out),
            Form::Spread => write_spread(words, out),
            Form::Unpacked => {
                for &(index, bits) in words {
                    out.as_chunks_mut().0[usize::from(index)] = bits.to_le_bytes();
                }
            }
            Form::Full => {}
        }
        // SAFETY: the block was just written in a form that the census allows.
        unsafe { self.writer.close(key, form, census.values) };
    }

    fn add_ranges(
        &mut self,
        ranges: impl IntoIterator<Item = RangeInclusive<u32>>,
    ) -> Result<(), BuildError> {
        let mut words = Vec::new();
        let mut open_key = 0;
        let mut previous = None;
        for range in ranges {
            let (first, last) = range.into_inner();
            if last < first {
                return Err(BuildError::BackwardRange { first, last });
            }
            if let Some(previous) = previous.replace(last).filter(|&previous| first <= previous) {
                return Err(BuildError::OutOfOrder { previous, got: first });
            }
            for key in (first >> 16) as u16..=(last >> 16) as u16 {
                if key != open_key {
                    self.add_block(open_key, &words);
                    words.clear();
                    open_key = key;
                }
                let block_start = u32::from(key) << 16;
                match (first.max(block_start) as u16, last.min(block_start | 0xffff) as u16) {
                    (0, u16::MAX) => self.writer.copy(key, Block::FULL),
                    (first, last) => add_run(&mut words, first, last),
                }
            }
        }
        self.add_block(open_key, &words);
        Ok(())
    }
}

/// Writes the position of each one as 16 bits, `stride` bytes apart.
fn write_positions(words: impl Iterator<Item = Word>, out: &mut [u8], stride: usize) {
    let mut at = 0;
    for (index, mut bits) in words {
        while bits != 0 {
            let position = index * 64 + bits.trailing_zeros() as u16;
            out[at..at + 2].copy_from_slice(&position.to_le_bytes());
            at += stride;
            bits &= bits - 1;
        }
    }
}

fn write_runs(words: &[Word], out: &mut [u8]) {
    let neighbour = |at: usize, index: u16| {
        words.get(at).filter(|word| word.0 == index).map_or(0, |word| word.1)
    };
    let firsts = words.iter().enumerate().map(|(at, &(index, bits))| {
        let carry = neighbour(at.wrapping_sub(1), index.wrapping_sub(1)) >> 63;
        (index, bits & !(bits << 1 | carry))
    });
    let lasts = words.iter().enumerate().map(|(at, &(index, bits))| {
        let carry = neighbour(at + 1, index + 1) << 63;
        (index, bits & !(bits >> 1 | carry))
    });
    write_positions(firsts, out, 4);
    write_positions(lasts, &mut out[2..], 4);
}

/// Writes the bytes of `bits` that are not zero, and returns the rest of `out`.
fn write_leaves(mut bits: u64, out: &mut [u8]) -> &mut [u8] {
    let (leaves, rest) = out.split_at_mut(word_byte(bits).count_ones() as usize);
    for leaf in leaves {
        let shift = bits.trailing_zeros() & !7;
        *leaf = (bits >> shift) as u8;
        bits &= !(0xff << shift);
    }
    rest
}

fn write_spread(words: &[Word], out: &mut [u8]) {
    let (word_bytes, mut leaves) = out.split_at_mut(WORDS);
    for &(index, bits) in words {
        word_bytes[usize::from(index)] = word_byte(bits);
        leaves = write_leaves(bits, leaves);
    }
}

fn write_packed(words: &[Word], census: &Census, out: &mut [u8]) {
    let (top, rest) = out.split_at_mut(TOP_BYTES);
    let (groups, rest) = rest.split_at_mut(census.groups);
    let (word_bytes, mut leaves) = rest.split_at_mut(census.words);
    let mut group_count = 0;
    let mut previous_group = usize::MAX;
    for (&(index, bits), byte) in words.iter().zip(word_bytes) {
        let group = usize::from(index / 8);
        group_count += usize::from(std::mem::replace(&mut previous_group, group) != group);
        top[group / 8] |= 1 << (group % 8);
        groups[group_count - 1] |= 1 << (index % 8);
        if bits != u64::MAX {
            *byte = word_byte(bits);
            leaves = write_leaves(bits, leaves);
        }
    }
}
