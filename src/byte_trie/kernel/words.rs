//! Intersection through a frontier of 64-bit words: the by-level idea, six binary levels at a time.
//!
//! The upper levels say which words to read, the first block sets them, and the others filter:
//!
//! ```text
//! a = {3, 70, 200}   has words 0, 1, 3
//! b = {3, 71, 130}   has words 0, 1, 2
//! shared words       0, 1
//! set from a         0: {3}   1: {70}
//! filtered by b      0: {3}
//! ```

use super::frontier::Frontier;
use super::levels::{Packed, Ranks, Spread, WordMask, fill_short, spread_one, word_mask};
use super::masks::{Shared, shared_words};
use super::{Output, runs, sieve, streams, thin};
use crate::byte_trie::block::{Block, Form, Levels, PackedBytes, TOP_BYTES};
use crate::byte_trie::list::Runs;
use crate::byte_trie::raw::read;
use crate::byte_trie::simd::Simd;

/// From this many words to read in two spread blocks, going through both from end to end is
/// quicker.
const MANY_WORDS: u32 = 260;

/// Runs of up to this mean length are checked word by word against a packed block, which is quicker
/// than painting them and ANDing two masks.
const SHORT_RUN: usize = 64;

/// For one or more blocks that are packed, spread or unpacked, in that order.
#[inline(always)]
pub(super) fn from_levels<S: Simd>(
    simd: S,
    blocks: &[Block],
    ranks: &mut Ranks,
    frontier: &mut Frontier,
    base: u32,
    out: &mut impl Output,
) {
    if and_of_sparse_pair(simd, blocks, frontier) {
        if frontier.count() > 0 {
            out.words(simd, frontier, base);
        }
        return;
    }
    match words_to_seek(simd, blocks, frontier.mask_mut()) {
        Some(shared) if shared.count == 0 => return,
        // SAFETY: the words were just found for these blocks.
        Some(shared) => unsafe { from_shared(simd, shared, blocks, ranks, frontier) },
        None if blocks.len() <= 2 => {
            // A lone block is ANDed with itself.
            let pair = [blocks[0].as_levels(), blocks[blocks.len() - 1].as_levels()];
            return out.streams(simd, pair, frontier, base);
        }
        None => from_streams(simd, blocks, ranks, frontier),
    }
    out.words(simd, frontier, base);
}

/// Sets the frontier and returns true, if the blocks are a pair that has a quicker kernel.
#[inline(always)]
fn and_of_sparse_pair<S: Simd>(simd: S, blocks: &[Block], frontier: &mut Frontier) -> bool {
    let Ok(pair @ [a, b]) = <&[Block; 2]>::try_from(blocks) else { return false };
    match (a.form(), b.form()) {
        (Form::Packed, Form::Packed) => thin::try_and(simd, pair, frontier),
        (Form::Spread, Form::Spread) => sieve::try_and(simd, pair, frontier),
        _ => false,
    }
}

/// # Safety
/// `shared` and the frontier's mask are of these `blocks`.
#[inline(always)]
unsafe fn from_shared<S: Simd>(
    simd: S,
    shared: Shared,
    blocks: &[Block],
    ranks: &mut Ranks,
    frontier: &mut Frontier,
) {
    frontier.list(simd, shared.count);
    let first = blocks[0].as_levels();
    // SAFETY: the frontier lists the shared words, which every packed block has.
    unsafe {
        if let Levels::Packed(packed) = first
            && shared.is_all_of_first
        {
            simd.enable(
                #[inline(always)]
                || unpack_all(simd, packed, frontier, |_, word| word),
            );
        } else {
            merge_block::<S, true>(simd, first, ranks, frontier);
        }
        filter_by_all(simd, &blocks[1..], ranks, frontier);
    }
}

/// For runs that one or more packed, spread or unpacked `blocks` filter.
#[inline(always)]
pub(super) fn from_runs<S: Simd>(
    simd: S,
    runs: Runs,
    blocks: &[Block],
    ranks: &mut Ranks,
    frontier: &mut Frontier,
) {
    if let [block] = blocks
        && let Levels::Packed(packed) = block.as_levels()
        && runs.len() <= SHORT_RUN * runs.count()
    {
        simd.enable(
            #[inline(always)]
            || {
                word_mask(simd, packed, frontier.mask_mut());
                frontier.list_runs(runs);
            },
        );
    } else {
        let (words, mask) = frontier.words_and_mask_mut();
        runs::paint(simd, runs, words, mask);
        let shared = shared_words(simd, mask, blocks);
        frontier.list(simd, shared.count);
    }
    // SAFETY: the frontier lists the shared words, which every packed block has.
    unsafe { filter_by_all(simd, blocks, ranks, frontier) };
}

/// Sets `mask` to the shared words, unless reading the first two blocks from end to end is quicker.
#[inline(always)]
fn words_to_seek<S: Simd>(simd: S, blocks: &[Block], mask: &mut WordMask) -> Option<Shared> {
    let has_packed = blocks[0].form() == Form::Packed;
    let has_two_spread = blocks.get(1).is_some_and(|second| second.form() == Form::Spread);
    // With AVX-512, reading a whole block takes no longer than finding the words to skip.
    if !has_packed && (!has_two_spread || simd.is_wide()) {
        return None;
    }
    fill_short(mask, u64::MAX);
    let shared = shared_words(simd, mask, blocks);
    (has_packed || shared.count < MANY_WORDS).then_some(shared)
}

/// For three or more spread or unpacked blocks.
#[inline(always)]
fn from_streams<S: Simd>(simd: S, blocks: &[Block], ranks: &mut Ranks, frontier: &mut Frontier) {
    streams::and(simd, [blocks[0].as_levels(), blocks[1].as_levels()], frontier);
    let mut rest = &blocks[2..];
    while let [block, others @ ..] = rest
        && frontier.count() >= MANY_WORDS as usize
    {
        streams::narrow(simd, block.as_levels(), frontier);
        rest = others;
    }
    assert!(rest.iter().all(|block| block.form() != Form::Packed), "packed blocks come first");
    // SAFETY: none of them is packed.
    unsafe { filter_by_all(simd, rest, ranks, frontier) };
}

/// # Safety
/// Every packed block has every listed word.
#[inline(always)]
unsafe fn filter_by_all<S: Simd>(
    simd: S,
    blocks: &[Block],
    ranks: &mut Ranks,
    frontier: &mut Frontier,
) {
    for block in blocks {
        if frontier.count() > 0 {
            // SAFETY: the caller's promise, which holds on because merging only drops words.
            unsafe { merge_block::<S, false>(simd, block.as_levels(), ranks, frontier) };
        }
    }
}

/// [`Frontier::merge`], compiled once for each form.
///
/// # Safety
/// If `block` is packed, it has every listed word.
#[inline(always)]
unsafe fn merge_block<S: Simd, const FIRST: bool>(
    simd: S,
    block: Levels,
    ranks: &mut Ranks,
    frontier: &mut Frontier,
) {
    // SAFETY: the caller's promise.
    unsafe {
        match block {
            Levels::Packed(block) => simd.enable(
                #[inline(always)]
                move || frontier.merge::<S, FIRST>(simd, Packed::new(simd, block, ranks)),
            ),
            Levels::Spread(block) => simd.enable(
                #[inline(always)]
                move || frontier.merge::<S, FIRST>(simd, Spread::new(block, ranks)),
            ),
            Levels::Unpacked(block) => simd.enable(
                #[inline(always)]
                move || frontier.merge::<S, FIRST>(simd, block),
            ),
        }
    }
}

/// Sets each listed word to `combine(itself, the block's)`. A running offset replaces rank.
///
/// # Safety
/// The frontier lists exactly the block's words.
#[inline(always)]
pub(super) unsafe fn unpack_all<S: Simd>(
    simd: S,
    block: PackedBytes,
    frontier: &mut Frontier,
    combine: impl Fn(u64, u64) -> u64,
) {
    let top = u128::from_le_bytes(*block.bytes().first_chunk().unwrap_or(&[0; _]));
    let group_bytes = top.count_ones() as usize;
    let nodes = &block.bytes()[TOP_BYTES + group_bytes..];
    let mut leaf_offset = frontier.count();
    frontier.update_listed(
        #[inline(always)]
        |at, word| {
            // SAFETY: there is a word byte for each listed index.
            let node: u8 = unsafe { read(nodes, at) };
            // SAFETY: the word bytes count the leaves after them, which a vector follows.
            let leaves = unsafe { spread_one(simd, node, nodes, leaf_offset) };
            leaf_offset += node.count_ones() as usize;
            let ones_if_full = u64::from(node == 0).wrapping_neg();
            combine(word, leaves | ones_if_full)
        },
    );
}
