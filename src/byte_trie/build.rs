//! Builds a byte trie in one pass, choosing each block's form.

use super::block::{Form, TOP_BYTES, WORDS};
use super::list::{MOST_TAILS, OVERREAD};
use super::top::Top;
use super::words::add_run;
use super::{ByteTrie, pack_entry};
use crate::BuildError;
use crate::bits::{for_each_block, word_byte};
use std::ops::RangeInclusive;
use std::sync::OnceLock;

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
    let mut builder = Builder::default();
    for_each_block(values, |key, words| {
        builder.add_block(key, words);
        Ok(())
    })?;
    Ok(builder.finish())
}

pub(super) fn build_from_ranges(
    ranges: impl IntoIterator<Item = RangeInclusive<u32>>,
) -> Result<ByteTrie, BuildError> {
    let mut builder = Builder::default();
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
        for key in first >> 16..=last >> 16 {
            if key != open_key {
                builder.add_block(open_key as u16, &words);
                words.clear();
                open_key = key;
            }
            let block_start = key << 16;
            add_run(
                &mut words,
                first.max(block_start) as u16,
                last.min(block_start | 0xffff) as u16,
            );
        }
    }
    builder.add_block(open_key as u16, &words);
    Ok(builder.finish())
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
    fn of(words: &[(u16, u64)]) -> Self {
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

    fn size(&self, form: Form) -> usize {
        let bytes = match form {
            Form::Tails => 2 * self.values,
            Form::Runs => 4 * self.runs,
            Form::Packed => {
                TOP_BYTES + self.groups + self.words + self.leaves - 8 * self.full_words
            }
            Form::Spread => WORDS + self.leaves,
            Form::Unpacked => 8 * WORDS,
            Form::Full => 0,
        };
        bytes.next_multiple_of(2)
    }
}

#[derive(Default)]
pub(super) struct Builder {
    keys: Vec<u16>,
    entries: Vec<u32>,
    bytes: Vec<u8>,
    len: u64,
    /// Bytes saved so far against plain arrays, runs and bitmaps. Only these are ever spent on
    /// speed.
    savings: usize,
}

impl Builder {
    fn choose_form(&mut self, census: &Census) -> Form {
        let plain =
            census.size(Form::Tails).min(census.size(Form::Runs)).min(census.size(Form::Unpacked));
        let budget = plain + self.savings;
        let allowed = |form| {
            census.size(form) <= budget && (form != Form::Tails || census.values <= MOST_TAILS)
        };
        let cheapest = PRICES
            .iter()
            .filter(|(form, _)| allowed(*form))
            .min_by_key(|(form, price)| census.size(*form) * price);
        let form = if census.values == 1 << 16 {
            Form::Full
        } else {
            cheapest.map_or(Form::Spread, |(form, _)| *form)
        };
        self.savings = budget.saturating_sub(census.size(form));
        form
    }

    /// `words` are those that are not zero, each with its index. Keys must increase.
    pub fn add_block(&mut self, key: u16, words: &[(u16, u64)]) {
        if words.is_empty() {
            return;
        }
        let census = Census::of(words);
        let form = self.choose_form(&census);
        let start = self.bytes.len();
        self.keys.push(key);
        self.entries.push(pack_entry(start, form));
        self.len += census.values as u64;
        self.bytes.resize(start + census.size(form), 0);
        let out = &mut self.bytes[start..];
        match form {
            Form::Tails => write_positions(words.iter().copied(), out, 2),
            Form::Runs => write_runs(words, out),
            Form::Packed => write_packed(words, &census, out),
            Form::Spread => write_spread(words, out),
            Form::Unpacked => {
                words.iter().for_each(|&(index, bits)| {
                    out.as_chunks_mut().0[usize::from(index)] = bits.to_le_bytes()
                });
            }
            Form::Full => {}
        }
    }

    pub fn finish(mut self) -> ByteTrie {
        self.entries.push(pack_entry(self.bytes.len(), Form::Full));
        self.bytes.extend([0; OVERREAD]);
        ByteTrie {
            top: Top::new(&self.keys),
            entries: self.entries.into(),
            bytes: self.bytes.into(),
            len: self.len,
            ranks: OnceLock::new(),
        }
    }
}

/// Writes the position of each one as 16 bits, `stride` bytes apart.
fn write_positions(words: impl Iterator<Item = (u16, u64)>, out: &mut [u8], stride: usize) {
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

fn write_runs(words: &[(u16, u64)], out: &mut [u8]) {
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

fn write_spread(words: &[(u16, u64)], out: &mut [u8]) {
    let (word_bytes, mut leaves) = out.split_at_mut(WORDS);
    for &(index, bits) in words {
        word_bytes[usize::from(index)] = word_byte(bits);
        leaves = write_leaves(bits, leaves);
    }
}

fn write_packed(words: &[(u16, u64)], census: &Census, out: &mut [u8]) {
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
