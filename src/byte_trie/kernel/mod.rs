//! Intersects one block of each set. The most selective block proposes candidates, and each other
//! one filters them.
//!
//! Candidates are 16-bit values if any block is tails, runs if all are runs, and otherwise a
//! frontier of 64-bit words:
//!
//! ```text
//! tails {3, 9, 70}   runs {0..=9}    packed {3, 70}   values [3, 9, 70], [3, 9], [3]
//! runs {0..=9}       runs {5..=20}                    runs [0..=9], [5..=9]
//! runs {0..=9}       packed {3, 70}                   word 0 as {0..=9}, then as {3}
//! ```

mod canvas;
mod combine;
mod decode;
mod frontier;
mod glance;
mod keys;
mod levels;
mod masks;
mod merge;
mod output;
#[cfg(feature = "bench")]
pub(crate) mod plain;
mod runs;
mod sieve;
mod streams;
mod tails;
mod thin;
#[cfg(target_arch = "x86_64")]
mod wide;
mod words;

use super::block::{Block, Form, View};
use super::list::{Buffer, List, RunBuffer, Runs, ValueBuffer};
use super::simd::Simd;
use crate::reuse::Reusable;
pub(super) use combine::{Operation, combine, unite};
use frontier::Frontier;
pub(super) use glance::are_apart;
pub(super) use keys::SharedKeys;
use levels::Ranks;
#[cfg(feature = "ui")]
pub(crate) use levels::spread_node;
pub(super) use output::{Count, Output};
pub(super) use runs::shared_len;
use std::mem::swap;

/// A thread's working memory, about 300 KB, of which most queries touch a tenth.
pub(super) struct Scratch {
    frontier: Frontier,
    ranks: Ranks,
    value_buffers: [ValueBuffer; 2],
    run_buffers: [RunBuffer; 2],
}

impl Reusable for Box<Scratch> {
    fn heap_bytes(&self) -> usize {
        size_of::<Scratch>() + 2 * (ValueBuffer::BYTES + RunBuffer::BYTES)
    }
}

impl Default for Scratch {
    fn default() -> Self {
        Self {
            frontier: Frontier::new(),
            ranks: Ranks::new(),
            value_buffers: [Buffer::new(), Buffer::new()],
            run_buffers: [Buffer::new(), Buffer::new()],
        }
    }
}

/// `base` is the first value of the `blocks`. May panic unless `insert_in_order` listed them.
// Inlined, it would give every short query its large frame to set up.
#[inline(never)]
pub(super) fn intersect<S: Simd>(
    simd: S,
    blocks: &[Block],
    base: u32,
    scratch: &mut Scratch,
    out: &mut impl Output,
) {
    simd.enable(
        #[inline(always)]
        move || by_first_form(simd, blocks, base, scratch, out),
    );
}

#[inline(always)]
fn by_first_form<S: Simd>(
    simd: S,
    blocks: &[Block],
    base: u32,
    scratch: &mut Scratch,
    out: &mut impl Output,
) {
    let Scratch { frontier, ranks, value_buffers, run_buffers } = scratch;
    let Some((first, others)) = blocks.split_first() else {
        return out.runs(simd, Runs::EVERYTHING, base);
    };
    match first.view() {
        View::Tails(values) => {
            let found = filter(values, others, value_buffers, |values, block, kept| {
                tails::filter(simd, values, block, ranks, kept)
            });
            out.values(simd, found, base);
        }
        View::Runs(runs) => {
            let run_blocks = others.iter().take_while(|block| block.form() == Form::Runs).count();
            let (more_runs, rest) = others.split_at(run_blocks);
            let found = filter(runs, more_runs, run_buffers, |runs, block, kept| {
                let View::Runs(other) = block.view() else { unreachable!("these are all runs") };
                runs::intersect(simd, runs, other, kept)
            });
            if rest.is_empty() || found.count() == 0 {
                return out.runs(simd, found, base);
            }
            words::from_runs(simd, found, rest, ranks, frontier);
            out.words(simd, frontier, base);
        }
        View::Levels(_) => words::from_levels(simd, blocks, ranks, frontier, base, out),
        View::Full => unreachable!("full blocks drop out"),
    }
}

/// Passes `list` through each block, going back and forth between two buffers.
#[inline(always)]
fn filter<'a, const WIDTH: usize>(
    list: List<'a, WIDTH>,
    blocks: &[Block],
    buffers: &'a mut [Buffer<WIDTH>; 2],
    mut keep: impl FnMut(List<WIDTH>, &Block, &mut Buffer<WIDTH>),
) -> List<'a, WIDTH> {
    let Some((first, others)) = blocks.split_first() else { return list };
    let [mut current, mut spare] = buffers.each_mut();
    keep(list, first, current);
    for block in others {
        if current.list().count() == 0 {
            break;
        }
        keep(current.list(), block, spare);
        swap(&mut current, &mut spare);
    }
    current.list()
}

/// Keeps the first `count` blocks ordered by form, then size, and returns their new count. Full
/// blocks drop out.
#[inline(always)]
pub(super) fn insert_in_order<'a>(
    blocks: &mut [Block<'a>],
    count: usize,
    block: Block<'a>,
) -> usize {
    if block.form() == Form::Full {
        return count;
    }
    let order = |block: &Block| (block.form() as usize) << 16 | block.size();
    let mut at = count;
    while at > 0 && order(&blocks[at - 1]) > order(&block) {
        blocks[at] = blocks[at - 1];
        at -= 1;
    }
    blocks[at] = block;
    count + 1
}
