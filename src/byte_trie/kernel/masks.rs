//! Finds the words worth reading, by ANDing the levels above the leaves.
//!
//! Group bytes have a bit for each word. If many words survive those, word bytes, which have a bit
//! for each leaf, rule out more:
//!
//! ```text
//!                    words     leaves of word 0   leaves of word 1
//! a = {3, 70, 200}   0, 1, 3   0                  0
//! b = {4, 90, 130}   0, 1, 2   0                  3
//! shared             0, 1      0                  none, so only word 0 is read
//! ```

use super::levels::{WordMask, word_mask};
use crate::byte_trie::block::{Block, Levels, PackedBytes, SpreadBytes, WORDS};
use crate::byte_trie::raw::read;
use crate::byte_trie::simd::{Simd, kernel, pair_indices};

/// Up to this many shared words, reading them is cheaper than ANDing a whole level of word bytes
/// first.
const FEW_SHARED: u32 = 48;

/// A packed block is thin if a word takes at most this many bytes: its own, its share of a group,
/// and two leaves. Words that two thin blocks share seldom have a leaf in common.
const THIN_BYTES_PER_WORD: usize = 4;

/// All the word bytes of a block, sixteen a vector.
type WordBytes<S> = [<S as Simd>::Vector; WORDS / 16];

/// Tells of the words that every block may have a result in. Every packed block has them all.
#[derive(Clone, Copy)]
pub(super) struct Shared {
    pub count: u32,
    /// Whether these are all the words of the first packed block.
    pub is_all_of_first: bool,
}

kernel! {
    /// Narrows `mask` by `blocks`, which are packed, spread or unpacked.
    pub(super) fn shared_words<S>(simd: S, mask: &mut WordMask, blocks: &[Block]) -> Shared {
        let mut first_count = None;
        let mut with_word_bytes = 0;
        let mut word_bytes_prune = false;
        for block in blocks {
            match block.as_levels() {
                Levels::Packed(packed) => {
                    let mut own = [0; _];
                    word_mask(simd, packed, &mut own);
                    narrow(mask, &own);
                    let words = count(&own);
                    let is_thin = block.size() <= THIN_BYTES_PER_WORD * words as usize;
                    first_count.get_or_insert(words);
                    word_bytes_prune |= is_thin;
                    with_word_bytes += 1;
                }
                Levels::Spread(_) => {
                    word_bytes_prune = true;
                    with_word_bytes += 1;
                }
                Levels::Unpacked(_) => {}
            }
        }
        let mut shared = count(mask);
        if word_bytes_prune && with_word_bytes > 1 && shared > FEW_SHARED {
            narrow(mask, &words_with_a_shared_leaf(simd, blocks));
            shared = count(mask);
        }
        Shared { count: shared, is_all_of_first: first_count == Some(shared) }
    }
}

#[inline(always)]
pub(super) fn count(mask: &WordMask) -> u32 {
    mask.iter().map(|bits| bits.count_ones()).sum()
}

/// The mask, sixteen words at a time.
#[inline(always)]
pub(super) fn lanes_mut(mask: &mut WordMask) -> &mut [u16; WORDS / 16] {
    // SAFETY: both arrays are `WORDS` plain bits, and this target is little-endian.
    unsafe { &mut *mask.as_mut_ptr().cast() }
}

#[inline(always)]
fn narrow(mask: &mut WordMask, by: &WordMask) {
    for (shared, bits) in mask.iter_mut().zip(by) {
        *shared &= bits;
    }
}

#[inline(always)]
fn words_with_a_shared_leaf<S: Simd>(simd: S, blocks: &[Block]) -> WordMask {
    // The value is hidden for the reason that `fill_short` gives.
    let mut nodes = [simd.splat16(std::hint::black_box(u16::MAX)); WORDS / 16];
    for block in blocks {
        match block.as_levels() {
            Levels::Packed(packed) => and_packed(simd, packed, &mut nodes),
            Levels::Spread(spread) => and_spread(simd, spread, &mut nodes),
            Levels::Unpacked(_) => {}
        }
    }
    let mut nonzero = [0u16; WORDS / 16];
    for (bits, &sixteen) in nonzero.iter_mut().zip(&nodes) {
        *bits = simd.nonzero_bytes(sixteen) as u16;
    }
    // SAFETY: both arrays are `WORDS` plain bits.
    unsafe { read(&nonzero, 0) }
}

/// ANDs a packed block's word bytes into `nodes`, with all ones for a full word.
#[inline(always)]
fn and_packed<S: Simd>(simd: S, block: PackedBytes, nodes: &mut WordBytes<S>) {
    let mut mask = [0; _];
    let mut offset = word_mask(simd, block, &mut mask);
    // SAFETY: both arrays are `WORDS` plain bits.
    let group_pairs: [u16; WORDS / 16] = unsafe { read(&mask, 0) };
    let zero = simd.splat16(0);
    for (shared, &groups) in nodes.iter_mut().zip(&group_pairs) {
        // SAFETY: the mask counts the word bytes, so the offset stays in the block, which
        // a vector follows.
        let stored = unsafe { read(block.bytes(), offset) };
        let ones_if_full = simd.eq8(stored, zero);
        let word_bytes = simd.or(stored, ones_if_full);
        let in_place = simd.swizzle(word_bytes, pair_indices(simd, groups));
        *shared = simd.and(*shared, in_place);
        offset += groups.count_ones() as usize;
    }
}

#[inline(always)]
fn and_spread<S: Simd>(simd: S, block: SpreadBytes, nodes: &mut WordBytes<S>) {
    for (at, shared) in nodes.iter_mut().enumerate() {
        // SAFETY: a spread block starts with `WORDS` word bytes.
        let word_bytes = unsafe { read(block.bytes(), 16 * at) };
        *shared = simd.and(*shared, word_bytes);
    }
}
