//! Intersection through a frontier of 64-bit words: the by-level idea, six binary levels at a time.

use super::levels::{Packed, Ranks, Spread, Unpacked, Words, spread_one};
use super::masks::{Shared, shared_words};
use super::{List, streams};
use crate::byte_trie::block::{Block, Form, TOP_BYTES, WORDS};
use crate::byte_trie::raw::{read, write};
use crate::byte_trie::simd::{Simd, kernel};
use crate::byte_trie::tables::ONES16;

/// Up to this many words, a loop over the ones of a mask beats the table.
const FEW_WORDS: u32 = 40;

/// From this many words to read in two spread blocks, going through both from end to end is
/// quicker.
const MANY_WORDS: u32 = 260;

/// The words that may still hold results.
#[repr(C, align(64))]
pub(in crate::byte_trie) struct Frontier {
    /// By word index. Only those that `indices` lists mean anything.
    pub(super) words: [u64; WORDS],
    /// `count` increasing word indices, with room for a whole vector after them.
    pub(super) indices: [u16; WORDS + 8],
    pub(super) count: usize,
}

impl Frontier {
    pub(super) fn new() -> Self {
        Self { words: [0; _], indices: [0; _], count: 0 }
    }

    /// The listed indices with their words.
    #[inline(always)]
    pub(super) fn listed(&self) -> impl Iterator<Item = (u32, u64)> {
        // SAFETY: the frontier lists indices below `WORDS`.
        self.indices[..self.count]
            .iter()
            .map(|&index| (index.into(), unsafe { read(&self.words, index.into()) }))
    }
}

/// Appends `first` plus the position of each one of `byte`, and returns the new count.
///
/// # Safety
/// Eight entries must fit at `count`.
#[inline(always)]
pub(super) unsafe fn push_ones<S: Simd>(
    simd: S,
    byte: u8,
    first: S::Vector,
    list: &mut [u16],
    count: usize,
) -> usize {
    // SAFETY: a table entry is one vector, and the caller promises room for it.
    unsafe { write(list, count, simd.add16(read(&ONES16.0, byte.into()), first)) };
    count + byte.count_ones() as usize
}

kernel! {
    fn list_words<S>(simd: S, shared: &Shared, frontier: &mut Frontier) {
        let mut mask = shared.mask;
        let mut count = 0;
        let mut first = simd.splat16(0);
        // SAFETY: the mask has `WORDS` bits, and `indices` has a vector's room more.
        unsafe {
            if shared.count > FEW_WORDS {
                for bits in mask {
                    for byte in bits.to_le_bytes() {
                        count = push_ones(simd, byte, first, &mut frontier.indices, count);
                        first = simd.add16(first, simd.splat16(8));
                    }
                }
            } else {
                let mut entries = (0..16).fold(0u32, |entries, at| entries | u32::from(mask[at] != 0) << at);
                while entries != 0 {
                    let at = entries.trailing_zeros() as usize % 16;
                    write(&mut frontier.indices, count, 64 * at as u16 + mask[at].trailing_zeros() as u16);
                    mask[at] &= mask[at] - 1;
                    entries = entries & (entries - u32::from(mask[at] == 0));
                    count = count + 1;
                }
            }
        }
        frontier.count = count;
    }
}

/// ANDs `source` into the frontier's words and drops those that become zero, or with `FIRST` sets
/// them.
#[inline(always)]
fn merge<S: Simd, const FIRST: bool>(simd: S, source: impl Words, frontier: &mut Frontier) {
    let mut kept = 0;
    for at in 0..frontier.count {
        // SAFETY: the frontier lists indices below `WORDS`, and only those in every packed block's
        // mask.
        unsafe {
            let index: u16 = read(&frontier.indices, at);
            let mut word = source.word(simd, index.into());
            if !FIRST {
                word &= read::<u64, _>(&frontier.words, index.into());
                write(&mut frontier.indices, kept, index);
            }
            write(&mut frontier.words, index.into(), word);
            kept += usize::from(FIRST || word != 0);
        }
    }
    frontier.count = kept;
}

#[inline(always)]
fn merge_block<S: Simd, const FIRST: bool>(
    simd: S,
    block: &Block,
    ranks: &mut Ranks,
    frontier: &mut Frontier,
) {
    match block.form {
        Form::Packed => simd.enable(
            #[inline(always)]
            move || merge::<S, FIRST>(simd, Packed::new(simd, block, ranks), frontier),
        ),
        Form::Spread => simd.enable(
            #[inline(always)]
            move || merge::<S, FIRST>(simd, Spread::new(block, ranks), frontier),
        ),
        _ => simd.enable(
            #[inline(always)]
            move || merge::<S, FIRST>(simd, Unpacked(block.bytes), frontier),
        ),
    }
}

kernel! {
    /// Sets the words from a packed block, all of whose words the frontier lists. A running offset replaces rank.
    fn unpack_all<S>(simd: S, block: &Block, frontier: &mut Frontier) {
        let top = u128::from_le_bytes(*block.bytes.first_chunk().unwrap_or(&[0; _]));
        let nodes = &block.bytes[TOP_BYTES + top.count_ones() as usize..];
        let mut offset = frontier.count;
        for at in 0..frontier.count {
            // SAFETY: there is a word byte for each listed index, and they count the leaves that follow them.
            unsafe {
                let (node, index): (u8, u16) = (read(nodes, at), read(&frontier.indices, at));
                let word = spread_one(simd, node, nodes, offset) | u64::from(node == 0).wrapping_neg();
                write(&mut frontier.words, index.into(), word);
                offset += node.count_ones() as usize;
            }
        }
    }
}

#[inline(always)]
fn filter_by_all<S: Simd>(simd: S, blocks: &[Block], ranks: &mut Ranks, frontier: &mut Frontier) {
    for block in blocks {
        if frontier.count > 0 {
            merge_block::<S, false>(simd, block, ranks, frontier);
        }
    }
}

/// For one or more blocks that are packed, spread or unpacked.
#[inline(always)]
pub(super) fn from_levels<S: Simd>(
    simd: S,
    blocks: &[Block],
    ranks: &mut Ranks,
    frontier: &mut Frontier,
) {
    let first = &blocks[0];
    let second = blocks.get(1).unwrap_or(&blocks[0]);
    let may_skip = first.form == Form::Packed || (blocks.len() > 1 && second.form == Form::Spread);
    let shared = may_skip.then(|| shared_words(simd, &[u64::MAX; _], blocks));
    let Some(shared) =
        shared.filter(|shared| first.form == Form::Packed || shared.count < MANY_WORDS)
    else {
        streams::and(simd, first, second, frontier);
        return filter_by_all(simd, blocks.get(2..).unwrap_or_default(), ranks, frontier);
    };
    frontier.count = 0;
    if shared.count > 0 {
        list_words(simd, &shared, frontier);
        if shared.is_all_of_first {
            unpack_all(simd, first, frontier)
        } else {
            merge_block::<S, true>(simd, first, ranks, frontier)
        }
        filter_by_all(simd, &blocks[1..], ranks, frontier);
    }
}

/// For runs that one or more packed, spread or unpacked `blocks` filter.
#[inline(always)]
pub(super) fn from_runs<S: Simd>(
    simd: S,
    runs: List,
    blocks: &[Block],
    ranks: &mut Ranks,
    frontier: &mut Frontier,
) {
    let mask = super::runs::paint(simd, runs, &mut frontier.words);
    list_words(simd, &shared_words(simd, &mask, blocks), frontier);
    filter_by_all(simd, blocks, ranks, frontier);
}
