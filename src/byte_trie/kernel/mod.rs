//! Intersects one block of each set. The most selective block proposes candidates, and each other
//! one filters them.
//!
//! Candidates are 16-bit values if any block is tails, runs if all are runs, and otherwise a
//! frontier of 64-bit words.

mod decode;
mod levels;
mod masks;
mod runs;
mod streams;
mod tails;
mod words;

use super::block::{Block, Form, MOST_TAILS, OVERREAD, WORDS};
use super::simd::Simd;
pub(super) use decode::Output;
use levels::Ranks;
use std::mem::swap;
use words::Frontier;

/// A block has at most 32,768 runs, of four bytes each.
const LIST_BYTES: usize = 4 * 32_768 + OVERREAD;
const _: () = assert!(2 * MOST_TAILS + OVERREAD <= LIST_BYTES);

/// A thread's working memory, about 300 KB, of which most queries touch a tenth.
pub(super) struct Scratch {
    frontier: Frontier,
    ranks: Ranks,
    lists: [Box<[u8]>; 2],
}

impl Default for Scratch {
    fn default() -> Self {
        Self {
            frontier: Frontier::new(),
            ranks: Ranks::new(),
            lists: [(); 2].map(|()| vec![0; LIST_BYTES].into()),
        }
    }
}

/// `count` 16-bit values, or pairs of them, in increasing order and followed by `OVERREAD` readable
/// bytes.
#[derive(Clone, Copy)]
pub(super) struct List<'a> {
    bytes: &'a [u8],
    count: usize,
}

impl<'a> List<'a> {
    fn tails(block: &Block<'a>) -> Self {
        Self { bytes: block.bytes, count: block.size / 2 }
    }

    fn runs(block: &Block<'a>) -> Self {
        Self { bytes: block.bytes, count: block.size / 4 }
    }
}

/// One run over the whole block.
const EVERYTHING: List = List { bytes: &[0, 0, 0xff, 0xff], count: 1 };

/// `blocks` are ordered by form, and none is full. `base` is their first value.
#[inline(always)]
pub(super) fn intersect<S: Simd>(
    simd: S,
    blocks: &[Block],
    base: u32,
    scratch: &mut Scratch,
    out: &mut impl Output,
) {
    let Scratch { frontier, ranks, lists } = scratch;
    let Some((first, others)) = blocks.split_first() else {
        return out.runs(simd, EVERYTHING, base);
    };
    match first.form {
        Form::Tails => {
            let found = filter(List::tails(first), others, lists, |list, block, kept| {
                tails::filter(simd, list, block, ranks, kept)
            });
            return out.values(simd, found, base);
        }
        Form::Runs => {
            let (more_runs, rest) =
                others.split_at(others.iter().take_while(|block| block.form == Form::Runs).count());
            let found = filter(List::runs(first), more_runs, lists, |list, block, kept| {
                runs::intersect(simd, list, List::runs(block), kept)
            });
            if rest.is_empty() || found.count == 0 {
                return out.runs(simd, found, base);
            }
            words::from_runs(simd, found, rest, ranks, frontier);
        }
        _ => words::from_levels(simd, blocks, ranks, frontier),
    }
    debug_assert!(frontier.count <= WORDS);
    out.words(simd, frontier, base);
}

/// Passes `list` through each block, going back and forth between two buffers.
#[inline(always)]
fn filter<'a>(
    list: List<'a>,
    blocks: &[Block],
    [current, spare]: &'a mut [Box<[u8]>; 2],
    mut keep: impl FnMut(List, &Block, &mut [u8]) -> usize,
) -> List<'a> {
    let Some((first, others)) = blocks.split_first() else { return list };
    let mut current = &mut **current;
    let mut spare = &mut **spare;
    let mut count = keep(list, first, current);
    for block in others {
        if count == 0 {
            break;
        }
        count = keep(List { bytes: current, count }, block, spare);
        swap(&mut current, &mut spare);
    }
    List { bytes: current, count }
}
