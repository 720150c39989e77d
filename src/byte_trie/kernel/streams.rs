//! ANDs two dense blocks from end to end, where most words are present and skipping does not pay.

use super::levels::{Unpacked, spread_pair};
use super::words::{Frontier, push_ones};
use crate::byte_trie::block::{Block, Form, WORDS};
use crate::byte_trie::raw::{read, write};
use crate::byte_trie::simd::{Simd, kernel};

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
        // SAFETY: the word bytes count the leaves, so the offset stays in the block, which
        // `OVERREAD` follows.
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
        let mut a = a;
        let mut b = b;
        let mut count = 0;
        let mut first = simd.splat16(0);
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

/// Both blocks are spread or unpacked, and `a` is spread if `b` is.
#[inline(always)]
pub(super) fn and<S: Simd>(simd: S, a: &Block, b: &Block, frontier: &mut Frontier) {
    match (a.form, b.form) {
        (_, Form::Spread) => {
            and_streams(simd, SpreadStream(a.bytes, WORDS), SpreadStream(b.bytes, WORDS), frontier)
        }
        (Form::Spread, _) => {
            and_streams(simd, SpreadStream(a.bytes, WORDS), Unpacked(b.bytes), frontier)
        }
        _ => and_streams(simd, Unpacked(a.bytes), Unpacked(b.bytes), frontier),
    }
}
