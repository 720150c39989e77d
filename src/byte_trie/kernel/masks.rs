//! Finds the words worth reading, by ANDing the levels above the leaves.

use super::levels::{WordMask, pair_indices, word_mask};
use crate::byte_trie::block::{Block, Form, WORDS};
use crate::byte_trie::raw::{read, write};
use crate::byte_trie::simd::{Simd, kernel};

/// Up to this many shared words, reading them is cheaper than ANDing a whole level of word bytes
/// first.
const FEW_SHARED: u32 = 48;

/// A packed block is thin if a word takes at most this many bytes: its own, its share of a group,
/// and two leaves. Words that two thin blocks share seldom have a leaf in common.
const THIN_BYTES_PER_WORD: usize = 4;

/// The words that every block may have a result in.
pub(super) struct Shared {
    pub mask: WordMask,
    pub count: u32,
    /// Whether these are all the words of the first block, which is packed.
    pub is_all_of_first: bool,
}

#[inline(always)]
fn count(mask: &WordMask) -> u32 {
    mask.iter().map(|bits| bits.count_ones()).sum()
}

/// ANDs a packed block's word bytes into `nodes`, with all ones for a full word.
#[inline(always)]
fn and_packed<S: Simd>(simd: S, block: &Block, nodes: &mut [S::Vector; WORDS / 16]) {
    let mut mask = [0; _];
    let mut offset = word_mask(simd, block, &mut mask);
    let zero = simd.splat16(0);
    for (pair, shared) in nodes.iter_mut().enumerate() {
        // SAFETY: the mask has 64 pairs of bytes and counts the word bytes, so the offset stays in
        // the block.
        let (groups, bytes): (u16, _) = unsafe {
            ((&raw const mask).cast::<u16>().add(pair).read(), read(block.bytes, offset))
        };
        *shared = simd.and(
            *shared,
            simd.swizzle(simd.or(bytes, simd.eq8(bytes, zero)), pair_indices(simd, groups)),
        );
        offset += groups.count_ones() as usize;
    }
}

kernel! {
    /// Narrows `mask` by the packed and spread `blocks`, which come first.
    pub(super) fn shared_words<S>(simd: S, mask: &WordMask, blocks: &[Block]) -> Shared {
        let mut mask = *mask;
        let mut own = [0; _];
        let mut first_count = None;
        let mut has_thin = false;
        for block in blocks.iter().take_while(|block| block.form == Form::Packed) {
            word_mask(simd, block, &mut own);
            mask.iter_mut().zip(own).for_each(|(shared, own)| *shared &= own);
            let words = count(&own);
            first_count.get_or_insert(words);
            has_thin |= block.size <= THIN_BYTES_PER_WORD * words as usize;
        }
        let with_word_bytes = blocks.iter().take_while(|block| block.form <= Form::Spread);
        let prunes = has_thin || with_word_bytes.clone().any(|block| block.form == Form::Spread);
        if prunes && count(&mask) > FEW_SHARED && with_word_bytes.clone().nth(1).is_some() {
            let mut nodes = [simd.splat16(u16::MAX); WORDS / 16];
            let mut halves = [0u16; WORDS / 16];
            for block in with_word_bytes {
                if block.form == Form::Packed {
                    and_packed(simd, block, &mut nodes);
                    continue;
                }
                for (at, shared) in nodes.iter_mut().enumerate() {
                    // SAFETY: a spread block starts with `WORDS` word bytes.
                    *shared = simd.and(*shared, unsafe { read(block.bytes, 16 * at) });
                }
            }
            for (at, &shared) in nodes.iter().enumerate() {
                // SAFETY: both arrays have `WORDS / 16` entries.
                unsafe { write(&mut halves, at, simd.nonzero_bytes(shared) as u16) };
            }
            // SAFETY: four halves make each entry of the mask.
            mask.iter_mut().enumerate().for_each(|(at, shared)| *shared &= unsafe { read::<u64, _>(&halves, 4 * at) });
        }
        let count = count(&mask);
        Shared { mask, count, is_all_of_first: first_count == Some(count) }
    }
}
