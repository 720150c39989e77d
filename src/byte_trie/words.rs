//! Any block as its 64-bit words, which is the common ground of the set operations and the queries
//! by rank.

use super::block::{Block, Form, WORDS};
use crate::bits::select_in_word;

/// A word that is not zero, with its index in its block.
pub(super) type Word = (u16, u64);

fn positions(mut bits: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let position = (bits != 0).then(|| bits.trailing_zeros() as usize)?;
        bits &= bits - 1;
        Some(position)
    })
}

/// Takes one leaf off `leaves` for each bit of `word_byte`, and puts it in that bit's place.
fn spread(word_byte: u8, leaves: &mut &[u8]) -> u64 {
    let (own, rest) = leaves.split_at(word_byte.count_ones() as usize);
    *leaves = rest;
    let placed = positions(word_byte.into()).zip(own);
    placed.fold(0, |word, (place, &leaf)| word | u64::from(leaf) << (8 * place))
}

/// Adds `first..=last`, which must not start before the last of `words`.
pub(super) fn add_run(words: &mut Vec<Word>, first: u16, last: u16) {
    for index in first / 64..=last / 64 {
        let from_first = u64::MAX << first.saturating_sub(64 * index);
        let up_to_last = u64::MAX >> (64 * index + 63).saturating_sub(last);
        match words.last_mut() {
            Some((known, bits)) if *known == index => *bits |= from_first & up_to_last,
            _ => words.push((index, from_first & up_to_last)),
        }
    }
}

impl Block<'_> {
    /// Replaces `words` with this block's.
    pub fn write_words(self, words: &mut Vec<Word>) {
        words.clear();
        let [top, groups, word_bytes, mut leaves] = self.levels();
        let values = leaves.as_chunks().0;
        let value = u16::from_le_bytes;
        match self.form() {
            Form::Full => words.extend((0..WORDS as u16).map(|index| (index, u64::MAX))),
            Form::Tails => values.iter().for_each(|&tail| add_run(words, value(tail), value(tail))),
            Form::Runs => {
                for &[first, last] in values.as_chunks().0 {
                    add_run(words, value(first), value(last));
                }
            }
            Form::Unpacked => {
                let all = leaves.as_chunks().0.iter().map(|&bytes| u64::from_le_bytes(bytes));
                words.extend((0..).zip(all).filter(|(_, bits)| *bits != 0));
            }
            Form::Spread => {
                let filled = (0..).zip(word_bytes).filter(|(_, byte)| **byte != 0);
                words.extend(filled.map(|(index, &byte)| (index, spread(byte, &mut leaves))));
            }
            Form::Packed => {
                let children = |(parent, &byte): (usize, &u8)| {
                    positions(byte.into()).map(move |child| 8 * parent + child)
                };
                let group_indices = top.iter().enumerate().flat_map(children);
                let indices = group_indices.zip(groups).flat_map(children);
                for (index, &byte) in indices.zip(word_bytes) {
                    let bits = if byte == 0 { u64::MAX } else { spread(byte, &mut leaves) };
                    words.push((index as u16, bits));
                }
            }
        }
    }

    /// The number of values.
    pub fn len(self) -> u32 {
        self.rank(u16::MAX)
    }

    /// The number of values up to and including `low`.
    pub fn rank(self, low: u16) -> u32 {
        let [top, groups, word_bytes, leaves] = self.levels();
        let values: &[[u8; 2]] = leaves.as_chunks().0;
        let bit = usize::from(low);
        let count = match self.form() {
            Form::Full => bit + 1,
            Form::Tails => values.partition_point(|&tail| u16::from_le_bytes(tail) <= low),
            Form::Runs => {
                let runs = values.as_chunks::<2>().0.iter().map(|run| run.map(u16::from_le_bytes));
                let begun = runs.take_while(|&[first, _]| first <= low);
                begun.map(|[first, last]| usize::from(last.min(low) - first) + 1).sum()
            }
            Form::Unpacked => ones_before(leaves, bit + 1),
            Form::Spread => ones_before(leaves, descend(word_bytes, bit / 8, bit % 8 + 1)),
            Form::Packed => {
                let in_groups = descend(top, bit / 512, bit / 64 % 8);
                let (word, has_word) = (ones_before(groups, in_groups), has_path(top, groups, bit));
                let full_words = word_bytes[..word].iter().filter(|&&byte| byte == 0).count();
                let in_leaves = match has_word.then(|| word_bytes[word]) {
                    Some(0) => {
                        ones_before(leaves, 8 * ones_before(word_bytes, 8 * word)) + bit % 64 + 1
                    }
                    Some(_) => ones_before(
                        leaves,
                        descend(word_bytes, 8 * word + bit / 8 % 8, bit % 8 + 1),
                    ),
                    None => ones_before(leaves, 8 * ones_before(word_bytes, 8 * word)),
                };
                64 * full_words + in_leaves
            }
        };
        count as u32
    }

    /// The value with `before` others below it. There must be one.
    pub fn select(self, mut before: u32) -> u16 {
        if self.form() == Form::Tails {
            return u16::from_le_bytes(self.levels()[3].as_chunks().0[before as usize]);
        }
        let mut words = Vec::new();
        self.write_words(&mut words);
        for (index, bits) in words {
            match before.checked_sub(bits.count_ones()) {
                Some(rest) => before = rest,
                None => return 64 * index + select_in_word(bits, before) as u16,
            }
        }
        unreachable!("the block has more than that many values")
    }
}

fn is_set(level: &[u8], position: usize) -> bool {
    level[position / 8] >> (position % 8) & 1 == 1
}

fn ones_before(level: &[u8], position: usize) -> usize {
    let partial = level.get(position / 8).map_or(0, |byte| byte & ((1 << (position % 8)) - 1));
    super::block::ones(&level[..position / 8]) + partial.count_ones() as usize
}

/// The position in the next level of bit `within` of the child of `position`. If there is no such
/// child, it is where that child would start.
fn descend(level: &[u8], position: usize, within: usize) -> usize {
    8 * ones_before(level, position) + if is_set(level, position) { within } else { 0 }
}

/// Whether a packed block has the word that holds `bit`.
fn has_path(top: &[u8], groups: &[u8], bit: usize) -> bool {
    is_set(top, bit / 512) && is_set(groups, descend(top, bit / 512, bit / 64 % 8))
}
