//! ANDs two dense blocks from end to end, where most words are present and skipping does not pay.
//!
//! A spread block needs no rank here, because each word's leaves start where the last one's ended:
//!
//! ```text
//! word bytes    00000101   00000000   00000010   ...
//! leaves        x y                   z
//! leaf offset   1024       1026       1026       1027
//! ```

use super::frontier::Frontier;
use super::levels::spread_pair;
use crate::byte_trie::block::{Levels, SpreadBytes, UnpackedBytes, WORDS};
use crate::byte_trie::raw::read;
use crate::byte_trie::simd::{Simd, kernel};

/// A block's leaves in order, sixteen at a time.
trait Stream {
    /// # Safety
    /// `pair` counts up from 0, and stays below `WORDS / 2`.
    unsafe fn next<S: Simd>(&mut self, simd: S, pair: usize) -> S::Vector;
}

impl Stream for UnpackedBytes<'_> {
    #[inline(always)]
    unsafe fn next<S: Simd>(&mut self, _: S, pair: usize) -> S::Vector {
        // SAFETY: an unpacked block has `WORDS` words.
        unsafe { read(self.bytes(), 16 * pair) }
    }
}

struct SpreadStream<'a> {
    block: SpreadBytes<'a>,
    leaf_offset: usize,
}

impl Stream for SpreadStream<'_> {
    #[inline(always)]
    unsafe fn next<S: Simd>(&mut self, simd: S, pair: usize) -> S::Vector {
        // SAFETY: the word bytes count the leaves, so the offset stays in the block, which
        // `OVERREAD` follows.
        unsafe {
            let nodes: u16 = read(self.block.bytes(), 2 * pair);
            let leaves = spread_pair(simd, nodes, self.block.bytes(), self.leaf_offset);
            self.leaf_offset += nodes.count_ones() as usize;
            leaves
        }
    }
}

kernel! {
    /// # Safety
    /// Neither stream has been read.
    unsafe fn and_streams<S, A: Stream, B: Stream>(simd: S, a: A, b: B, frontier: &mut Frontier) {
        let mut a = a;
        let mut b = b;
        frontier.fill(
            simd,
            #[inline(always)]
            // SAFETY: `fill` counts the pairs up from 0, below `WORDS / 2`.
            |pair| unsafe { simd.and(a.next(simd, pair), b.next(simd, pair)) },
        );
    }
}

/// Panics if a block is packed.
#[inline(always)]
pub(super) fn and<'a, S: Simd>(simd: S, a: Levels<'a>, b: Levels<'a>, frontier: &mut Frontier) {
    use Levels::{Packed, Spread, Unpacked};
    let stream = |block| SpreadStream { block, leaf_offset: WORDS };
    // SAFETY: the streams are new.
    unsafe {
        match (a, b) {
            (Spread(a), Spread(b)) => and_streams(simd, stream(a), stream(b), frontier),
            (Spread(a), Unpacked(b)) | (Unpacked(b), Spread(a)) => {
                and_streams(simd, stream(a), b, frontier)
            }
            (Unpacked(a), Unpacked(b)) => and_streams(simd, a, b, frontier),
            (Packed(_), _) | (_, Packed(_)) => unreachable!("packed blocks are not streamed"),
        }
    }
}
