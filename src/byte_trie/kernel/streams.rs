//! Reads dense blocks from end to end, where most words are present and skipping does not pay.
//!
//! A spread block needs no rank here, because each word's leaves start where the last one's ended:
//!
//! ```text
//! word bytes    00000101   00000000   00000010   ...
//! leaves        x y                   z
//! leaf offset   1024       1026       1026       1027
//! ```

use super::Operation;
use super::frontier::Frontier;
use crate::byte_trie::block::{Levels, SpreadBytes, UnpackedBytes, WORDS};
use crate::byte_trie::raw::{read, write};
use crate::byte_trie::simd::{Groups, Simd, with_groups};

/// A block's words in order, eight at a time.
trait Stream {
    /// # Safety
    /// `group` counts up from 0, and stays below `WORDS / 8`.
    unsafe fn next<G: Groups>(&mut self, groups: G, group: usize) -> G::Group;
}

impl Stream for UnpackedBytes<'_> {
    #[inline(always)]
    unsafe fn next<G: Groups>(&mut self, _: G, group: usize) -> G::Group {
        // SAFETY: an unpacked block has `WORDS` words.
        unsafe { read(self.bytes(), 64 * group) }
    }
}

struct SpreadStream<'a> {
    block: SpreadBytes<'a>,
    leaf_offset: usize,
}

impl Stream for SpreadStream<'_> {
    #[inline(always)]
    unsafe fn next<G: Groups>(&mut self, groups: G, group: usize) -> G::Group {
        // SAFETY: the word bytes count the leaves, which a vector follows.
        unsafe {
            let nodes: u64 = read(self.block.bytes(), 8 * group);
            let leaves = groups.spread(nodes, self.block.bytes(), self.leaf_offset);
            self.leaf_offset += nodes.count_ones() as usize;
            leaves
        }
    }
}

/// Evaluates `$work` with `$stream` bound to a new stream over `$block`, which is not packed.
macro_rules! with_stream {
    ($block:expr, |$stream:ident| $work:expr) => {
        match $block {
            Levels::Spread(block) => {
                let mut $stream = SpreadStream { block, leaf_offset: WORDS };
                $work
            }
            Levels::Unpacked(mut $stream) => $work,
            Levels::Packed(_) => unreachable!("packed blocks are not streamed"),
        }
    };
}

#[inline(always)]
fn load<G: Groups>(_: G, words: &[u64; 8]) -> G::Group {
    // SAFETY: a group is eight plain words.
    unsafe { read(words, 0) }
}

#[inline(always)]
fn store<G: Groups>(_: G, words: &mut [u64; 8], group: G::Group) {
    // SAFETY: a group is eight plain words.
    unsafe { write(words, 0, group) }
}

/// Sets the frontier to the AND of two blocks.
#[inline(always)]
pub(super) fn and<S: Simd>(simd: S, [a, b]: [Levels; 2], frontier: &mut Frontier) {
    with_groups!(simd, |groups| with_stream!(a, |a| with_stream!(b, |b| frontier.fill(
        simd,
        #[inline(always)]
        |group, words| {
            // SAFETY: `fill` counts the groups up from 0.
            let both = unsafe { groups.and(a.next(groups, group), b.next(groups, group)) };
            store(groups, words, both);
            groups.nonzero(both)
        }
    ))))
}

/// The size of the AND of two blocks.
#[inline(always)]
pub(super) fn count<S: Simd>(simd: S, [a, b]: [Levels; 2]) -> usize {
    with_groups!(simd, |groups| with_stream!(a, |a| with_stream!(b, |b| {
        let mut tally = groups.empty_tally();
        for group in 0..WORDS / 8 {
            // SAFETY: the groups count up from 0.
            let both = unsafe { groups.and(a.next(groups, group), b.next(groups, group)) };
            tally = groups.add_ones(tally, both);
        }
        groups.total(tally)
    })))
}

/// ANDs a block into a frontier that is whole.
#[inline(always)]
pub(super) fn narrow<S: Simd>(simd: S, block: Levels, frontier: &mut Frontier) {
    with_groups!(simd, |groups| with_stream!(block, |block| frontier.fill(
        simd,
        #[inline(always)]
        |group, words| {
            // SAFETY: `fill` counts the groups up from 0.
            let both = groups.and(load(groups, words), unsafe { block.next(groups, group) });
            store(groups, words, both);
            groups.nonzero(both)
        }
    )))
}

/// Lists all the words that are not zero.
#[inline(always)]
pub(super) fn list_nonzero<S: Simd>(simd: S, frontier: &mut Frontier) {
    with_groups!(simd, |groups| frontier.fill(
        simd,
        #[inline(always)]
        |_, words| groups.nonzero(load(groups, words))
    ))
}

/// Sets all the words to a block's, and leaves the list as it is.
#[inline(always)]
pub(super) fn copy<S: Simd>(simd: S, block: Levels, frontier: &mut Frontier) {
    with_groups!(simd, |groups| with_stream!(block, |block| {
        for (group, words) in frontier.words_mut().as_chunks_mut().0.iter_mut().enumerate() {
            // SAFETY: the groups count up from 0.
            store(groups, words, unsafe { block.next(groups, group) });
        }
    }))
}

/// Combines all the words with a block's, and leaves the list as it is.
#[inline(always)]
pub(super) fn paint<S: Simd>(
    simd: S,
    operation: Operation,
    block: Levels,
    frontier: &mut Frontier,
) {
    with_groups!(simd, |groups| with_stream!(block, |block| {
        let [clears, flips] = operation.clears_and_flips();
        let clears = load(groups, &[clears; 8]);
        let flips = load(groups, &[flips; 8]);
        for (group, words) in frontier.words_mut().as_chunks_mut().0.iter_mut().enumerate() {
            // SAFETY: the groups count up from 0.
            let new = unsafe { block.next(groups, group) };
            let old = load(groups, words);
            let cleared = groups.xor(old, groups.and(old, groups.and(new, clears)));
            store(groups, words, groups.xor(cleared, groups.and(new, flips)));
        }
    }))
}
