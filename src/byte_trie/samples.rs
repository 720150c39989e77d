//! The leaf samples that end packed and spread blocks. block.rs has their format.

use super::block::{Form, LEAF_SAMPLE, TOP_BYTES, WORDS, ones};
use std::ops::Range;

/// The size of the samples of a block that has every word.
pub(super) const MOST_BYTES: usize = 2 * WORDS / LEAF_SAMPLE;

/// Where the word bytes of `block` lie. There are none if it is too short for them.
#[inline(always)]
fn word_bytes(form: Form, block: &[u8]) -> Range<usize> {
    let in_packed = || {
        let start = TOP_BYTES + ones(block.get(..TOP_BYTES)?);
        Some(start..start + ones(block.get(TOP_BYTES..start)?))
    };
    let words = match form {
        Form::Packed => in_packed(),
        Form::Spread => Some(0..WORDS),
        Form::Tails | Form::Runs | Form::Unpacked | Form::Full => None,
    };
    words.filter(|words| words.end <= block.len()).unwrap_or_default()
}

/// The bytes that `append` adds to `block`.
#[inline(always)]
pub(super) fn size(form: Form, block: &[u8]) -> usize {
    2 * word_bytes(form, block).len().div_ceil(LEAF_SAMPLE)
}

/// Adds the samples of the block that runs from `start` to the end of `bytes`, if its form has any.
/// The block need not be well formed.
#[inline(always)]
pub(super) fn append(form: Form, bytes: &mut Vec<u8>, start: usize) {
    if !form.has_samples() {
        return;
    }
    let levels_size = bytes.len() - start;
    let words = word_bytes(form, &bytes[start..]);
    bytes.resize(bytes.len() + 2 * words.len().div_ceil(LEAF_SAMPLE), 0);
    let (levels, samples) = bytes[start..].split_at_mut(levels_size);
    let mut offset = words.end;
    let stretches = levels[words].chunks(LEAF_SAMPLE);
    for (sample, stretch) in samples.as_chunks_mut().0.iter_mut().rev().zip(stretches) {
        *sample = (offset as u16).to_le_bytes();
        offset += ones(stretch);
    }
}
