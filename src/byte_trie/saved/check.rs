//! Checks all that the kernels trust about a block.
//!
//! Each rule is first tested over the whole block without a branch, which compiles to vectors. Only
//! a broken one is then searched for its place.

use super::error::{LoadError, Problem};
use crate::byte_trie::block::{FULL_LEN, Form, TOP_BYTES, UNPACKED_BYTES, WORDS};
use crate::byte_trie::list::{MOST_STORED_RUNS, MOST_TAILS};
use crate::byte_trie::simd::Simd;

const WRONG_SIZE: Problem = Problem::Broken("a block's size does not fit its form and contents");
const EMPTY: Problem = Problem::Broken("a block is empty");

/// The number of values in `block`, which has an even size. Offsets in errors are from its start.
#[inline(always)]
pub(super) fn len_of<S: Simd>(simd: S, form: Form, block: &[u8]) -> Result<usize, LoadError> {
    let size = block.len();
    let len = match form {
        Form::Tails | Form::Runs => return len_of_list(form, block),
        Form::Packed => packed(simd, block)?,
        Form::Spread => leaves(simd, block, 0, WORDS)?,
        Form::Unpacked if size == UNPACKED_BYTES => simd.ones(block),
        Form::Full if size == 0 => FULL_LEN,
        Form::Unpacked | Form::Full => return Err(WRONG_SIZE.at(0)),
    };
    if len == 0 { Err(EMPTY.at(0)) } else { Ok(len) }
}

/// As `len_of`, but any form other than tails and runs is an error.
#[inline(always)]
pub(super) fn len_of_list(form: Form, block: &[u8]) -> Result<usize, LoadError> {
    let size = block.len();
    if size == 0 {
        Err(EMPTY.at(0))
    } else if form == Form::Tails && size <= 2 * MOST_TAILS {
        tails(block)
    } else if form == Form::Runs && size <= 4 * MOST_STORED_RUNS && size.is_multiple_of(4) {
        runs(block)
    } else {
        Err(WRONG_SIZE.at(0))
    }
}

/// The index of the first of `items` that is wrong.
#[inline(always)]
fn first_wrong<T>(
    mut items: impl Iterator<Item = T> + Clone,
    is_wrong: impl Fn(T) -> bool,
) -> Option<usize> {
    let any = items.clone().fold(false, |any, item| any | is_wrong(item));
    if any { items.position(is_wrong) } else { None }
}

#[inline(always)]
fn tails(block: &[u8]) -> Result<usize, LoadError> {
    let (tails, _) = block.as_chunks();
    let neighbours = tails.iter().zip(tails.get(1..).unwrap_or_default());
    match first_wrong(neighbours, |(&a, &b)| u16::from_le_bytes(a) >= u16::from_le_bytes(b)) {
        Some(index) => Err(Problem::Broken("a block's values do not increase").at(2 * index + 2)),
        None => Ok(tails.len()),
    }
}

#[inline(always)]
fn runs(block: &[u8]) -> Result<usize, LoadError> {
    let (runs, _) = block.as_chunks();
    let first = |&run: &[u8; 4]| u32::from_le_bytes(run) & 0xffff;
    let last = |&run: &[u8; 4]| u32::from_le_bytes(run) >> 16;
    if let Some(index) = first_wrong(runs.iter(), |run| last(run) < first(run)) {
        return Err(Problem::Broken("a run ends before it starts").at(4 * index));
    }
    let neighbours = runs.iter().zip(runs.get(1..).unwrap_or_default());
    if let Some(index) = first_wrong(neighbours, |(a, b)| last(a) + 1 >= first(b)) {
        return Err(Problem::Broken("a run leaves no gap after the one before").at(4 * index + 4));
    }
    Ok(runs.iter().map(|run| last(run) - first(run) + 1).sum::<u32>() as usize)
}

#[inline(always)]
fn level(block: &[u8], start: usize, size: usize) -> Result<&[u8], LoadError> {
    block.get(start..start + size).ok_or_else(|| WRONG_SIZE.at(0))
}

/// A level whose every byte has a bit in the level above.
#[inline(always)]
fn packed_level(block: &[u8], start: usize, size: usize) -> Result<&[u8], LoadError> {
    let nodes = level(block, start, size)?;
    match first_wrong(nodes.iter(), |&node| node == 0) {
        Some(index) => Err(Problem::Broken("a stored node is empty").at(start + index)),
        None => Ok(nodes),
    }
}

#[inline(always)]
fn packed<S: Simd>(simd: S, block: &[u8]) -> Result<usize, LoadError> {
    let top = level(block, 0, TOP_BYTES)?;
    let groups = packed_level(block, TOP_BYTES, simd.ones(top))?;
    let words_start = TOP_BYTES + groups.len();
    let words = level(block, words_start, simd.ones(groups))?;
    Ok(64 * simd.zero_bytes(words) + leaves(simd, block, words_start, words.len())?)
}

/// The number of values in the leaves, which follow the word bytes and end the block.
#[inline(always)]
fn leaves<S: Simd>(
    simd: S,
    block: &[u8],
    words_start: usize,
    word_count: usize,
) -> Result<usize, LoadError> {
    let words = level(block, words_start, word_count)?;
    let start = words_start + word_count;
    let leaves = packed_level(block, start, simd.ones(words))?;
    match block[start + leaves.len()..] {
        [] | [0] => Ok(simd.ones(leaves)),
        _ => Err(WRONG_SIZE.at(start + leaves.len())),
    }
}
