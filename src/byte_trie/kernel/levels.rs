//! Reads the 64-bit words of a block, whatever levels it has packed.
//!
//! Blocks store no rank directory. One is made here for a block that needs it, at one popcount for
//! 512 values. The rank finds a node's children, and one shuffle spreads them into a word:
//!
//! ```text
//! word bytes   00000011   00100100   packed leaves   p q x y
//! word 1 has leaves 2 and 5, and two leaves precede them, so its bytes are   0 0 x 0 0 y 0 0
//! ```

use crate::byte_trie::block::{PackedBytes, SpreadBytes, TOP_BYTES, UnpackedBytes, WORDS};
use crate::byte_trie::raw::{read, write};
use crate::byte_trie::simd::{Simd, spread_pair};
use crate::byte_trie::tables::SPREAD_LOW;
use std::ops::Range;

/// One bit for each word of a block.
pub(super) type WordMask = [u64; WORDS / 64];

/// For a kilobyte or less. A fill with a known value would compile to a call, and in wasm to one
/// that leaves the module, which takes longer than the stores do.
#[inline(always)]
pub(super) fn fill_short<T: Copy>(slots: &mut [T], value: T) {
    slots.fill(std::hint::black_box(value));
}

/// The end of the leaves under each eight word bytes.
pub(super) type LeafEnds = [u16; WORDS / 8];

/// Room for the directories of one block.
pub(super) struct Ranks {
    words: WordRanks,
    leaf_offsets: LeafEnds,
}

impl Ranks {
    pub fn new() -> Self {
        Self { words: WordRanks::EMPTY, leaf_offsets: [0; _] }
    }
}

/// Which words a packed block has, and where their word bytes are.
pub(super) struct WordRanks {
    mask: WordMask,
    /// The end of the word bytes under each entry of `mask`. Counting back from an end takes a
    /// shift, not a mask.
    ends: [u16; WORDS / 64],
}

impl WordRanks {
    pub const EMPTY: Self = Self { mask: [0; _], ends: [0; _] };

    /// Takes those of `block`, and returns where its word bytes lie.
    #[inline(always)]
    pub fn read<S: Simd>(&mut self, simd: S, block: PackedBytes) -> Range<usize> {
        let start = word_mask(simd, block, &mut self.mask);
        let mut count = 0;
        for (end, bits) in self.ends.iter_mut().zip(&self.mask) {
            count += bits.count_ones() as usize;
            *end = count as u16;
        }
        start..start + count
    }

    #[inline(always)]
    pub fn mask(&self) -> &WordMask {
        &self.mask
    }

    /// The number of word bytes before that of word `index`.
    ///
    /// # Safety
    /// `index` is below `WORDS`.
    #[inline(always)]
    pub unsafe fn rank(&self, index: usize) -> usize {
        // SAFETY: the mask has `WORDS` bits, and there is an end for each 64.
        unsafe {
            let onward = read::<u64, _>(&self.mask, index / 64).wrapping_shr(index as u32);
            let end: u16 = read(&self.ends, index / 64);
            usize::from(end) - onward.count_ones() as usize
        }
    }
}

pub(super) trait Words: Copy {
    /// # Safety
    /// `index` is below `WORDS`, and for a packed block it is set in the block's word mask.
    unsafe fn word<S: Simd>(self, simd: S, index: usize) -> u64;
}

/// Reads single leaves, which is quicker than spreading their words.
pub(super) trait Leaves: Copy {
    /// # Safety
    /// A spread block has the leaf of `value`, and a packed one its word.
    unsafe fn has(self, value: u16) -> bool;
}

/// Spreads the children of one node, which start at `offset`, over a word.
///
/// # Safety
/// Sixteen bytes must be readable at `offset`.
#[inline(always)]
pub(super) unsafe fn spread_one<S: Simd>(simd: S, node: u8, bytes: &[u8], offset: usize) -> u64 {
    // SAFETY: the caller's promise.
    let children = unsafe { read(bytes, offset) };
    let indices = simd.load(SPREAD_LOW.0[usize::from(node)]);
    simd.low64(simd.swizzle(children, indices))
}

/// The kernels' own spreading of one node's `children`, for the page to show.
#[cfg(feature = "ui")]
pub(crate) fn spread_node(node: u8, children: &[u8]) -> u64 {
    let mut padded = [0; 16];
    padded.iter_mut().zip(children).for_each(|(slot, child)| *slot = *child);
    // SAFETY: the array has sixteen bytes.
    unsafe { spread_one(crate::byte_trie::simd::Portable, node, &padded, 0) }
}

/// Fills `mask` from a packed block, and returns the offset of its word bytes.
#[inline(always)]
pub(super) fn word_mask<S: Simd>(simd: S, block: PackedBytes, mask: &mut WordMask) -> usize {
    let mut offset = TOP_BYTES;
    for pair in 0..TOP_BYTES / 2 {
        // SAFETY: the top bytes count the group bytes, so `offset` stays in the block, which
        // a vector follows.
        unsafe {
            let nodes: u16 = read(block.bytes(), 2 * pair);
            write(mask, 2 * pair, spread_pair(simd, nodes, block.bytes(), offset));
            offset += nodes.count_ones() as usize;
        }
    }
    offset
}

impl Words for UnpackedBytes<'_> {
    #[inline(always)]
    unsafe fn word<S: Simd>(self, _: S, index: usize) -> u64 {
        // SAFETY: an unpacked block has `WORDS` words.
        unsafe { read(self.bytes(), 8 * index) }
    }
}

/// Word bytes followed by their packed leaves: all of a spread block, or the lower half of a packed
/// one.
#[derive(Clone, Copy)]
pub(super) struct Spread<'a> {
    bytes: &'a [u8],
    leaf_offsets: &'a LeafEnds,
}

impl<'a> Spread<'a> {
    #[inline(always)]
    pub fn new(block: SpreadBytes<'a>, ranks: &'a mut Ranks) -> Self {
        // SAFETY: that is a spread block's format.
        unsafe { Self::over(block.bytes(), WORDS, &mut ranks.leaf_offsets) }
    }

    /// # Safety
    /// These are the ends of the block's leaves.
    #[inline(always)]
    pub unsafe fn with_ends(block: SpreadBytes<'a>, leaf_offsets: &'a LeafEnds) -> Self {
        Self { bytes: block.bytes(), leaf_offsets }
    }

    /// # Safety
    /// `bytes` holds `word_bytes` word bytes, at most `WORDS`, then the leaves that they count,
    /// then a vector more.
    #[inline(always)]
    unsafe fn over(bytes: &'a [u8], word_bytes: usize, leaf_offsets: &'a mut LeafEnds) -> Self {
        let mut offset = word_bytes as u32;
        let (eights, _) = bytes[..word_bytes.next_multiple_of(8)].as_chunks();
        for (slot, eight) in leaf_offsets.iter_mut().zip(eights) {
            offset += u64::from_le_bytes(*eight).count_ones();
            *slot = offset as u16;
        }
        Self { bytes, leaf_offsets }
    }

    /// The word byte at `index`, and its leaves spread into a word.
    ///
    /// # Safety
    /// `index` is below the number of word bytes.
    #[inline(always)]
    unsafe fn node<S: Simd>(self, simd: S, index: usize) -> (u8, u64) {
        // SAFETY: the word bytes count the leaves, so every offset stays in the block, which
        // a vector follows.
        unsafe {
            let onward = read::<u64, _>(self.bytes, index & !7).wrapping_shr(8 * index as u32);
            let end: u16 = read(self.leaf_offsets, index / 8);
            let offset = usize::from(end) - onward.count_ones() as usize;
            (onward as u8, spread_one(simd, onward as u8, self.bytes, offset))
        }
    }

    /// Whether bit `position` of the word bytes is set, and the leaf that it would stand for.
    ///
    /// # Safety
    /// The bit lies in the word bytes.
    #[inline(always)]
    unsafe fn leaf(self, position: usize) -> (bool, u8) {
        // SAFETY: as in `node`.
        unsafe {
            let onward =
                read::<u64, _>(self.bytes, position / 64 * 8).wrapping_shr(position as u32);
            let end: u16 = read(self.leaf_offsets, position / 64);
            (onward & 1 == 1, read(self.bytes, usize::from(end) - onward.count_ones() as usize))
        }
    }
}

impl Leaves for Spread<'_> {
    #[inline(always)]
    unsafe fn has(self, value: u16) -> bool {
        // SAFETY: a spread block has a bit for each leaf.
        let (_, leaf) = unsafe { self.leaf(usize::from(value / 8)) };
        u32::from(leaf) >> (value % 8) & 1 == 1
    }
}

impl Words for Spread<'_> {
    #[inline(always)]
    unsafe fn word<S: Simd>(self, simd: S, index: usize) -> u64 {
        // SAFETY: a spread block has `WORDS` word bytes.
        unsafe { self.node(simd, index).1 }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Packed<'a> {
    words: &'a WordRanks,
    lower: Spread<'a>,
}

impl<'a> Packed<'a> {
    #[inline(always)]
    pub fn new<S: Simd>(simd: S, block: PackedBytes<'a>, ranks: &'a mut Ranks) -> Self {
        let Ranks { words, leaf_offsets } = ranks;
        let Range { start, end } = words.read(simd, block);
        // SAFETY: a packed block's word bytes lie there, and its leaves follow.
        let lower = unsafe { Spread::over(&block.bytes()[start..], end - start, leaf_offsets) };
        Self { words, lower }
    }
}

impl Leaves for Packed<'_> {
    #[inline(always)]
    unsafe fn has(self, value: u16) -> bool {
        // SAFETY: the value's word is set in the mask, so its rank is below the number of word
        // bytes.
        unsafe {
            let rank = self.words.rank(usize::from(value / 64));
            let is_full = read::<u8, _>(self.lower.bytes, rank) == 0;
            let (has_leaf, leaf) = self.lower.leaf(8 * rank + usize::from(value / 8 % 8));
            is_full | (has_leaf & (u32::from(leaf) >> (value % 8) & 1 == 1))
        }
    }
}

impl Words for Packed<'_> {
    #[inline(always)]
    unsafe fn word<S: Simd>(self, simd: S, index: usize) -> u64 {
        // SAFETY: `index` is set in the mask, so its rank is below the number of word bytes.
        unsafe {
            let (node, word) = self.lower.node(simd, self.words.rank(index));
            word | u64::from(node == 0).wrapping_neg()
        }
    }
}
