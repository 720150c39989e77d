//! Intersection through a frontier of 64-bit words: the by-level idea, six binary levels at a time.

use super::List;
use super::levels::{Packed, Ranks, Spread, Unpacked, WordMask, Words, spread_pair, word_mask};
use crate::byte_trie::block::{Block, Form, WORDS};
use crate::byte_trie::raw::{read, write};
use crate::byte_trie::simd::{Simd, kernel};
use crate::byte_trie::tables::ONES16;

/// Up to this many words, a loop over the ones of a mask beats the table.
const FEW_WORDS: u32 = 40;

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
}

/// Appends `first` plus the position of each one of `byte`, and returns the new count.
///
/// # Safety
/// Eight entries must fit at `count`.
#[inline(always)]
pub(super) unsafe fn push_ones<S: Simd>(simd: S, byte: u8, first: S::Vector, list: &mut [u16], count: usize) -> usize {
    // SAFETY: a table entry is one vector, and the caller promises room for it.
    unsafe { write(list, count, simd.add16(read(&ONES16.0, byte.into()), first)) };
    count + byte.count_ones() as usize
}

kernel! {
    /// Lists the words of `mask` that all the packed ones among `blocks` have.
    fn list_shared<S>(simd: S, mask: WordMask, blocks: &[Block], frontier: &mut Frontier) {
        let (mut mask, mut own) = (mask, [0; _]);
        for block in blocks.iter().take_while(|block| block.form == Form::Packed) {
            word_mask(simd, block, &mut own);
            mask.iter_mut().zip(own).for_each(|(shared, own)| *shared &= own);
        }
        let (mut count, mut first) = (0, simd.splat16(0));
        // SAFETY: the mask has `WORDS` bits, and `indices` has a vector's room more.
        unsafe {
            if mask.iter().map(|bits| bits.count_ones()).sum::<u32>() > FEW_WORDS {
                for at in 0..WORDS / 8 {
                    let byte = (mask[at / 8] >> (at % 8 * 8)) as u8;
                    count = push_ones(simd, byte, first, &mut frontier.indices, count);
                    first = simd.add16(first, simd.splat16(8));
                }
            } else {
                let mut entries = (0..16).fold(0u32, |entries, at| entries | u32::from(mask[at] != 0) << at);
                while entries != 0 {
                    let at = entries.trailing_zeros() as usize % 16;
                    write(&mut frontier.indices, count, 64 * at as u16 + mask[at].trailing_zeros() as u16);
                    mask[at] &= mask[at] - 1;
                    (entries, count) = (entries & (entries - u32::from(mask[at] == 0)), count + 1);
                }
            }
        }
        frontier.count = count;
    }
}

/// ANDs `source` into the frontier's words and drops those that become zero, or with `FIRST` sets them.
#[inline(always)]
fn merge<S: Simd, const FIRST: bool>(simd: S, source: impl Words, frontier: &mut Frontier) {
    let mut kept = 0;
    for at in 0..frontier.count {
        // SAFETY: the frontier lists indices below `WORDS`, and only those in every packed block's mask.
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

kernel! {
    fn start_packed<S>(simd: S, block: &Block, ranks: &mut Ranks, frontier: &mut Frontier) {
        merge::<S, true>(simd, Packed::new(simd, block, ranks), frontier);
    }
}

kernel! {
    fn filter_words<S>(simd: S, block: &Block, ranks: &mut Ranks, frontier: &mut Frontier) {
        match block.form {
            Form::Packed => merge::<S, false>(simd, Packed::new(simd, block, ranks), frontier),
            Form::Spread => merge::<S, false>(simd, Spread::new(block, ranks), frontier),
            _ => merge::<S, false>(simd, Unpacked(block.bytes), frontier),
        }
    }
}

#[inline(always)]
fn filter_by_all<S: Simd>(simd: S, blocks: &[Block], ranks: &mut Ranks, frontier: &mut Frontier) {
    for block in blocks {
        if frontier.count > 0 {
            filter_words(simd, block, ranks, frontier);
        }
    }
}

/// For blocks of which the first is packed.
#[inline(always)]
pub(super) fn from_packed<S: Simd>(simd: S, blocks: &[Block], ranks: &mut Ranks, frontier: &mut Frontier) {
    list_shared(simd, [u64::MAX; _], blocks, frontier);
    if frontier.count > 0 {
        start_packed(simd, &blocks[0], ranks, frontier);
        filter_by_all(simd, &blocks[1..], ranks, frontier);
    }
}

/// For runs that one or more packed, spread or unpacked `blocks` filter.
#[inline(always)]
pub(super) fn from_runs<S: Simd>(simd: S, runs: List, blocks: &[Block], ranks: &mut Ranks, frontier: &mut Frontier) {
    let mask = super::runs::paint(simd, runs, &mut frontier.words);
    list_shared(simd, mask, blocks, frontier);
    filter_by_all(simd, blocks, ranks, frontier);
}

/// A block's leaves in order, sixteen at a time.
trait Stream: Copy {
    /// # Safety
    /// `pair` counts up from 0, and stays below `WORDS / 2`.
    unsafe fn next<S: Simd>(&mut self, simd: S, pair: usize) -> S::Vector;
}

impl Stream for Unpacked<'_> {
    #[inline(always)]
    unsafe fn next<S: Simd>(&mut self, _: S, pair: usize) -> S::Vector {
        // SAFETY: an unpacked block has `WORDS` words.
        unsafe { read(self.0, 16 * pair) }
    }
}

/// A spread block read in order, where a running offset replaces rank.
#[derive(Clone, Copy)]
struct SpreadStream<'a>(&'a [u8], usize);

impl Stream for SpreadStream<'_> {
    #[inline(always)]
    unsafe fn next<S: Simd>(&mut self, simd: S, pair: usize) -> S::Vector {
        // SAFETY: the word bytes count the leaves, so the offset stays in the block, which `OVERREAD` follows.
        unsafe {
            let nodes: u16 = read(self.0, 2 * pair);
            let leaves = spread_pair(simd, nodes, self.0, self.1);
            self.1 += nodes.count_ones() as usize;
            leaves
        }
    }
}

kernel! {
    fn and_streams<S, A: Stream, B: Stream>(simd: S, a: A, b: B, frontier: &mut Frontier) {
        let (mut a, mut b, mut count, mut first) = (a, b, 0, simd.splat16(0));
        for group in 0..WORDS / 8 {
            let mut shared = [first; 4];
            // SAFETY: pairs count up to `WORDS / 2`, and `indices` has a vector's room more than `WORDS`.
            unsafe {
                for (pair, vector) in (4 * group..).zip(&mut shared) {
                    *vector = simd.and(a.next(simd, pair), b.next(simd, pair));
                    write(&mut frontier.words, 2 * pair, *vector);
                }
                count = push_ones(simd, simd.nonzero_words(shared) as u8, first, &mut frontier.indices, count);
            }
            first = simd.add16(first, simd.splat16(8));
        }
        frontier.count = count;
    }
}

/// For blocks that are all spread or unpacked, where most words are present and skipping does not pay.
#[inline(always)]
pub(super) fn from_dense<S: Simd>(simd: S, blocks: &[Block], ranks: &mut Ranks, frontier: &mut Frontier) {
    let (a, b) = (&blocks[0], blocks.get(1).unwrap_or(&blocks[0]));
    match (a.form, b.form) {
        (_, Form::Spread) => and_streams(simd, SpreadStream(a.bytes, WORDS), SpreadStream(b.bytes, WORDS), frontier),
        (Form::Spread, _) => and_streams(simd, SpreadStream(a.bytes, WORDS), Unpacked(b.bytes), frontier),
        _ => and_streams(simd, Unpacked(a.bytes), Unpacked(b.bytes), frontier),
    }
    filter_by_all(simd, blocks.get(2..).unwrap_or_default(), ranks, frontier);
}
