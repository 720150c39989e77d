//! Intersects two spread blocks that share few leaves.
//!
//! Most words that such blocks share have just one leaf in common, and no result in it. A sieve
//! drops those sixteen at a time: it ranks each word's first shared leaf in both blocks, fetches
//! the two by shuffles, and ANDs them. Only the words that it cannot rule out are read in full:
//!
//! ```text
//!                     word 0     word 1     word 2     word 3
//! shared leaves       none       5          2          1, 6
//! the first, in a                {41}       {17, 20}   {8}
//! the first, in b                {46}       {20}       {9}
//! the word            drops      drops      stays      stays, for its other leaf
//! ```

use super::frontier::Frontier;
use super::levels::{LeafEnds, Spread, WordMask, Words};
use super::masks;
use crate::byte_trie::block::{Block, Levels, SpreadBytes, WORDS};
use crate::byte_trie::raw::{read, read_alone, write};
use crate::byte_trie::simd::{Simd, kernel};

/// In a larger block, eight words too often have more leaves than one shuffle reaches.
const MOST_BYTES: usize = 3300;

/// With more shared leaves, too many words pass the sieve.
const MOST_SHARED: usize = 480;

/// Shared leaves are estimated from one in this many word bytes.
const SAMPLED: usize = 8;

/// Goes through a block's leaves, and notes their ends on the way.
struct Side<'a> {
    block: SpreadBytes<'a>,
    leaf_offset: usize,
    ends: &'a mut LeafEnds,
}

impl<'a> Side<'a> {
    #[inline(always)]
    fn new(block: SpreadBytes<'a>, ends: &'a mut LeafEnds) -> Self {
        Self { block, leaf_offset: WORDS, ends }
    }

    /// The first sixteen leaves under these eight word bytes.
    ///
    /// # Safety
    /// `eight` counts up from 0, and stays below `WORDS / 8`.
    #[inline(always)]
    unsafe fn next_leaves<S: Simd>(&mut self, eight: usize) -> S::Vector {
        // SAFETY: the word bytes count the leaves, which a vector follows.
        unsafe {
            let leaves = read(self.block.bytes(), self.leaf_offset);
            let nodes: u64 = read_alone(self.block.bytes(), 8 * eight);
            self.leaf_offset += nodes.count_ones() as usize;
            write(self.ends, eight, self.leaf_offset as u16);
            leaves
        }
    }

    /// One leaf for each of sixteen words, by its rank among those of its eight words. A leaf
    /// whose rank is 16 or more may come out as anything.
    ///
    /// # Safety
    /// `sixteen` counts up from 0, and stays below `WORDS / 16`.
    #[inline(always)]
    unsafe fn fetch<S: Simd>(&mut self, simd: S, sixteen: usize, ranks: S::Vector) -> S::Vector {
        // SAFETY: the caller's promise.
        let (low, high) =
            unsafe { (self.next_leaves::<S>(2 * sixteen), self.next_leaves::<S>(2 * sixteen + 1)) };
        simd.join_halves(simd.swizzle(low, ranks), simd.swizzle(high, ranks))
    }
}

/// For each of the `nodes`, the ones of the earlier nodes in its half, and its own in `below`.
#[inline(always)]
fn ranks<S: Simd>(simd: S, nodes: S::Vector, below: S::Vector) -> S::Vector {
    let mut earlier = simd.shift_left64(simd.ones8(nodes), 8);
    for by in [8, 16, 32] {
        earlier = simd.add8(earlier, simd.shift_left64(earlier, by));
    }
    simd.add8(earlier, simd.ones8(simd.and(nodes, below)))
}

/// Sets `mask` to the words that may hold a result, and fills both sides' ends.
#[inline(always)]
fn sift<S: Simd>(simd: S, mut a: Side, mut b: Side, mask: &mut WordMask) {
    let zero = simd.splat32(0);
    let minus_one = simd.splat32(u32::MAX);
    let from_sixteen = simd.constant(&[0xf0f0_f0f0; 4]);
    let mask = masks::lanes_mut(mask);
    for (sixteen, words) in mask.iter_mut().enumerate() {
        // SAFETY: a spread block starts with `WORDS` word bytes.
        let (nodes_a, nodes_b) =
            unsafe { (read(a.block.bytes(), 16 * sixteen), read(b.block.bytes(), 16 * sixteen)) };
        let shared = simd.and(nodes_a, nodes_b);
        let shared_less_one = simd.add8(shared, minus_one);
        let after_first = simd.and(shared, shared_less_one);
        let before_first = simd.xor(shared_less_one, after_first);
        let ranks_a = ranks(simd, nodes_a, before_first);
        let ranks_b = ranks(simd, nodes_b, before_first);
        // SAFETY: the mask has `WORDS / 16` lanes.
        let in_first =
            unsafe { simd.and(a.fetch(simd, sixteen, ranks_a), b.fetch(simd, sixteen, ranks_b)) };
        let out_of_reach = simd.and(simd.or(ranks_a, ranks_b), from_sixteen);
        let reasons_to_stay = simd.or(simd.or(in_first, after_first), out_of_reach);
        let drops = simd.or(simd.eq8(shared, zero), simd.eq8(reasons_to_stay, zero));
        *words = !simd.nonzero_bytes(drops) as u16;
    }
}

#[inline(always)]
fn estimate_shared_leaves(a: SpreadBytes, b: SpreadBytes) -> usize {
    let [a, b] = [a, b].map(|block| block.bytes()[..WORDS].as_chunks().0);
    let shared_at =
        |at: usize| (u64::from_le_bytes(a[at]) & u64::from_le_bytes(b[at])).count_ones();
    let in_sample: u32 = (0..WORDS / 8 / SAMPLED).map(|nth| shared_at(SAMPLED * nth)).sum();
    SAMPLED * in_sample as usize
}

/// Sets the frontier to the AND of two spread blocks, and returns true, if they share few leaves.
#[inline(always)]
pub(super) fn try_and<S: Simd>(simd: S, pair: &[Block; 2], frontier: &mut Frontier) -> bool {
    let [Levels::Spread(a), Levels::Spread(b)] = pair.map(Block::as_levels) else {
        unreachable!("both are spread")
    };
    // With AVX-512, reading both blocks from end to end is quick enough.
    !simd.is_wide() && pair[1].size() <= MOST_BYTES && and_if_few(simd, a, b, frontier)
}

kernel! {
    fn and_if_few<S>(simd: S, a: SpreadBytes, b: SpreadBytes, frontier: &mut Frontier) -> bool {
        if estimate_shared_leaves(a, b) > MOST_SHARED {
            return false;
        }
        let mut ends_a = [0; _];
        let mut ends_b = [0; _];
        let mask = frontier.mask_mut();
        sift(simd, Side::new(a, &mut ends_a), Side::new(b, &mut ends_b), mask);
        let words = masks::count(mask);
        frontier.list(simd, words);
        // SAFETY: the sieve has filled the ends, and listed indices are below `WORDS`.
        unsafe {
            let a = Spread::with_ends(a, &ends_a);
            let b = Spread::with_ends(b, &ends_b);
            frontier.set_listed(
                #[inline(always)]
                |index| a.word(simd, index) & b.word(simd, index),
            );
        }
        true
    }
}
