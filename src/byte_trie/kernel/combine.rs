//! Union and the two differences of blocks with one key.
//!
//! Two lists are merged. Anything else is painted, one block over the other, on a canvas of words:
//!
//! ```text
//! tails {3, 9}     or   tails {4}        merged as values   [3, 4, 9]
//! runs {0..=9}     less tails {4}        merged as runs     [0..=3, 5..=9]
//! packed {3, 70}   or   runs {4..=5}     painted            word 0: {3, 4, 5}, word 1: {70}
//! ```

use super::{Output, Scratch, canvas, merge, tails};
use crate::byte_trie::block::{Block, Form, View};
use crate::byte_trie::list::{MOST_STORED_RUNS, MOST_TAILS, Runs};
use crate::byte_trie::simd::{Simd, kernel};
use crate::byte_trie::writer::Writer;

/// All three keep what only the first set has.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::byte_trie) enum Operation {
    Union,
    Difference,
    SymmetricDifference,
}

impl Operation {
    /// Whether it keeps what only the second set has.
    #[inline(always)]
    pub fn keeps_second(self) -> bool {
        self != Self::Difference
    }

    /// Whether it keeps what both have.
    #[inline(always)]
    pub fn keeps_both(self) -> bool {
        self == Self::Union
    }

    /// For `old & !(new & clears) ^ (new & flips)`, which is each operation without a branch.
    #[inline(always)]
    pub(super) fn clears_and_flips(self) -> [u64; 2] {
        match self {
            Self::Union => [u64::MAX, u64::MAX],
            Self::Difference => [u64::MAX, 0],
            Self::SymmetricDifference => [0, u64::MAX],
        }
    }
}

/// Panics if the block has levels. `of_tails` are its runs if it is tails.
#[inline(always)]
fn as_runs<'a>(block: Block<'a>, of_tails: Runs<'a>) -> Runs<'a> {
    match block.view() {
        View::Tails(_) => of_tails,
        View::Runs(runs) => runs,
        View::Full => Runs::EVERYTHING,
        View::Levels(_) => unreachable!("this form is not a list"),
    }
}

/// Whether two blocks are lists whose runs together fit a block. Two of tails are better painted.
#[inline(always)]
fn merge_as_runs(a: Block, b: Block) -> bool {
    let most_runs = |block: Block| match block.form() {
        Form::Tails => block.size() / 2,
        Form::Runs => block.size() / 4,
        Form::Full => 1,
        Form::Packed | Form::Spread | Form::Unpacked => MOST_STORED_RUNS + 1,
    };
    let are_tails = a.form() == Form::Tails && b.form() == Form::Tails;
    !are_tails && most_runs(a) + most_runs(b) <= MOST_STORED_RUNS
}

kernel! {
    pub(in crate::byte_trie) fn combine<S>(
        simd: S,
        operation: Operation,
        blocks: [Block; 2],
        key: u16,
        scratch: &mut Scratch,
        out: &mut Writer,
    ) {
        let Scratch { frontier, ranks, value_buffers, run_buffers } = scratch;
        let [a, b] = blocks;
        let base = u32::from(key) << 16;
        let [common, kept] = value_buffers;
        match (operation, a.view(), b.view()) {
            (Operation::Union, View::Full, _) | (Operation::Union, _, View::Full) => {
                out.copy(key, Block::FULL);
            }
            (Operation::Difference, _, View::Full) => {}
            (Operation::Difference, View::Tails(values), _) => {
                tails::filter(simd, values, &b, ranks, common);
                merge::values(simd, operation, values, common.list(), kept);
                out.values(simd, kept.list(), base);
            }
            (_, View::Tails(a), View::Tails(b)) if a.count() + b.count() <= MOST_TAILS => {
                merge::values(simd, operation, a, b, kept);
                out.values(simd, kept.list(), base);
            }
            _ if merge_as_runs(a, b) => {
                let [of_tails, merged] = run_buffers;
                for block in blocks {
                    if let View::Tails(values) = block.view() {
                        merge::runs_of(values, of_tails);
                    }
                }
                let [a, b] = blocks.map(|block| as_runs(block, of_tails.list()));
                merge::runs(simd, operation, a, b, merged);
                out.runs(simd, merged.list(), base);
            }
            _ => {
                // The denser form is the quicker to start from.
                let is_swapped = operation.keeps_second() && a.form() < b.form();
                let [under, over] = if is_swapped { [b, a] } else { [a, b] };
                canvas::start(simd, under, frontier);
                canvas::paint(simd, operation, over, frontier);
                out.canvas(simd, frontier, key);
            }
        }
    }
}

/// The union of any number of blocks.
#[inline(always)]
pub(in crate::byte_trie) fn unite<S: Simd>(
    simd: S,
    blocks: &[Block],
    key: u16,
    scratch: &mut Scratch,
    out: &mut Writer,
) {
    match *blocks {
        [] => {}
        [only] => out.copy(key, only),
        [a, b] => combine(simd, Operation::Union, [a, b], key, scratch, out),
        _ if blocks.iter().any(|block| block.form() == Form::Full) => out.copy(key, Block::FULL),
        [first, ref others @ ..] => {
            canvas::start(simd, first, &mut scratch.frontier);
            for &block in others {
                canvas::paint(simd, Operation::Union, block, &mut scratch.frontier);
            }
            simd.enable(
                #[inline(always)]
                move || out.canvas(simd, &mut scratch.frontier, key),
            );
        }
    }
}
