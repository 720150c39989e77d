//! Finds the blocks that all the sets share, and hands them to the kernels.

use super::ByteTrie;
use super::block::{Block, Form};
use super::directory::Directory;
use super::kernel::{self, Output, Scratch, SharedKeys};
use super::simd::{Simd, with_best_simd};
use crate::reuse::{self, MOST_WORKING, Slot};
use std::cell::Cell;
use std::ops::Range;

/// A query of up to this many sets allocates nothing.
const SETS_ON_STACK: usize = 20;

/// With fewer bytes in its smallest set, a query either ends before a second thread wakes, or is
/// mostly the writing of runs, which is no slower than copying them from another thread.
#[cfg(feature = "parallel")]
pub(super) const SMALLEST_SHARED: usize = 150_000;

pub(super) const ALL_BLOCKS: Range<usize> = 0..usize::MAX;

thread_local! {
    static SCRATCH: Slot<Box<Scratch>> = const { Cell::new(None) };
}

/// Intersections of any number of sets. No sets give the empty set.
impl ByteTrie {
    /// Appends the intersection to `out` in increasing order.
    pub fn intersection_into(sets: &[&Self], out: &mut Vec<u32>) {
        run(sets, ALL_BLOCKS, out);
    }

    /// The size of the intersection, without writing it.
    pub fn intersection_len(sets: &[&Self]) -> u64 {
        let mut count = 0;
        run(sets, ALL_BLOCKS, &mut count);
        count
    }

    /// As [`intersection_into`](Self::intersection_into), on the current rayon pool. Small queries
    /// stay on the calling thread.
    #[cfg(feature = "parallel")]
    pub fn par_intersection_into(sets: &[&Self], out: &mut Vec<u32>) {
        let is_small = sets.is_empty() || sets.iter().any(|set| set.bytes.len() < SMALLEST_SHARED);
        if is_small || rayon::current_num_threads() == 1 {
            return Self::intersection_into(sets, out);
        }
        let blocks = sets.iter().map(|set| set.directory().count()).min().unwrap_or(0);
        let tasks =
            blocks.min(rayon::current_num_threads() * crate::ordered_tasks::TASKS_PER_THREAD);
        let first_block = |task: usize| (task as u64 * blocks as u64 / tasks as u64) as usize;
        crate::ordered_tasks::run(tasks, out, &|task, out| {
            run(sets, first_block(task)..first_block(task + 1), out);
        });
    }
}

#[inline(always)]
pub(super) fn with_scratch(work: impl FnOnce(&mut Box<Scratch>)) {
    reuse::with(&SCRATCH, MOST_WORKING, work);
}

/// Gives `out` all of one block, whose first value is `base`.
pub(super) fn decode(block: Block, base: u32, out: &mut impl Output) {
    let blocks = &[block][..usize::from(block.form() != Form::Full)];
    with_scratch(|scratch| {
        with_best_simd!(|simd| kernel::intersect(simd, blocks, base, scratch, out))
    });
}

/// Intersects the blocks with these `numbers` in the set that has the fewest.
#[inline(always)]
pub(super) fn run(sets: &[&ByteTrie], numbers: Range<usize>, out: &mut impl Output) {
    with_best_simd!(|simd| run_with(simd, sets, numbers, out));
}

#[inline(always)]
pub(super) fn run_with<S: Simd>(
    simd: S,
    sets: &[&ByteTrie],
    numbers: Range<usize>,
    out: &mut impl Output,
) {
    match sets {
        [] => {}
        [a, b] => run_pair(simd, a, b, numbers, out),
        _ if sets.len() <= SETS_ON_STACK => {
            run_many(simd, sets, numbers, &mut [Block::FULL; SETS_ON_STACK], out)
        }
        _ => run_many(simd, sets, numbers, &mut vec![Block::FULL; sets.len()], out),
    }
}

/// Two sets that share no block are done with before anything is set up.
#[inline(always)]
fn run_pair<S: Simd>(
    simd: S,
    a: &ByteTrie,
    b: &ByteTrie,
    numbers: Range<usize>,
    out: &mut impl Output,
) {
    simd.enable(
        #[inline(always)]
        move || {
            let a = a.directory();
            let b = b.directory();
            let (few, many) = if a.count() <= b.count() { (a, b) } else { (b, a) };
            let mut shared = SharedKeys::new(few, numbers, many);
            let mut next = shared.next(simd);
            if next.is_none() {
                return;
            }
            with_scratch(
                #[inline(always)]
                |scratch| {
                    while let Some((in_few, in_many)) = next {
                        let mut blocks = [Block::FULL; 2];
                        let count = insert_in_order(&mut blocks, 0, few.block(in_few));
                        let count = insert_in_order(&mut blocks, count, many.block(in_many));
                        let base = u32::from(few.key(in_few)) << 16;
                        kernel::intersect(simd, &blocks[..count], base, scratch, out);
                        next = if out.has_enough() { None } else { shared.next(simd) };
                    }
                },
            );
        },
    );
}

/// The set with the fewest blocks proposes keys. `blocks` has room for a block of each set.
#[inline(always)]
fn run_many<'a, S: Simd>(
    simd: S,
    sets: &[&'a ByteTrie],
    numbers: Range<usize>,
    blocks: &mut [Block<'a>],
    out: &mut impl Output,
) {
    let directories = sets.iter().map(|set| set.directory());
    let Some(leader) = directories.clone().min_by_key(|directory| directory.count()) else {
        return;
    };
    with_scratch(|scratch| {
        simd.enable(
            #[inline(always)]
            move || {
                for number in numbers.start..numbers.end.min(leader.count()) {
                    let key = leader.key(number);
                    if let Some(count) = gather(directories.clone(), key, blocks) {
                        let base = u32::from(key) << 16;
                        kernel::intersect(simd, &blocks[..count], base, scratch, out);
                    }
                }
            },
        );
    });
}

/// Puts each set's block with `key` in order, and returns their count, unless a set lacks it.
#[inline(always)]
fn gather<'a>(
    directories: impl Iterator<Item = Directory<'a>>,
    key: u16,
    blocks: &mut [Block<'a>],
) -> Option<usize> {
    let mut count = 0;
    for directory in directories {
        count = insert_in_order(blocks, count, directory.block_with(key)?);
    }
    Some(count)
}

/// Keeps the first `count` blocks ordered by form, then size, and returns their new count. Full
/// blocks drop out.
#[inline(always)]
fn insert_in_order<'a>(blocks: &mut [Block<'a>], count: usize, block: Block<'a>) -> usize {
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::test;

    #[test]
    fn the_scratch_is_kept_for_the_next_query() {
        assert_eq!(ByteTrie::intersection_len(&[&ByteTrie::from_iter([1, 5])]), 2);
        assert!(reuse::kept_bytes(&SCRATCH) > 0);
    }
}
