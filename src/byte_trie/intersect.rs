//! Finds the blocks that all the sets share, and hands them to the kernels.

use super::ByteTrie;
use super::block::{Block, Form};
use super::directory::Directory;
use super::kernel::{self, Count, Output, Scratch, SharedKeys, insert_in_order};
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

/// Two sets with up to this many blocks between them are counted without any set-up, if they can
/// be.
const FEW_BLOCKS: usize = 24;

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
    #[inline]
    pub fn intersection_len(sets: &[&Self]) -> u64 {
        if let [a, b] = sets
            && let Some(len) = count_few_runs(a, b)
        {
            return len;
        }
        count_any(sets)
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

fn count_any(sets: &[&ByteTrie]) -> u64 {
    let mut count = Count::ALL;
    run(sets, ALL_BLOCKS, &mut count);
    count.total
}

/// The size of the intersection, if the sets are small and share only blocks of runs or full ones.
/// That takes less time than choosing a kernel would.
#[inline(always)]
fn count_few_runs(a: &ByteTrie, b: &ByteTrie) -> Option<u64> {
    let a = a.directory();
    let b = b.directory();
    if a.count() + b.count() > FEW_BLOCKS {
        return None;
    }
    let mut i = 0;
    let mut j = 0;
    let mut len = 0;
    // These branches are quicker than arithmetic for as long as they are predicted.
    while i < a.count() && j < b.count() {
        let key = a.key(i);
        let other_key = b.key(j);
        if key < other_key {
            i += 1;
            while i < a.count() && a.key(i) < other_key {
                i += 1;
            }
        } else if other_key < key {
            j += 1;
            while j < b.count() && b.key(j) < key {
                j += 1;
            }
        } else {
            len += shared_by_runs(a.block(i), b.block(j))?;
            i += 1;
            j += 1;
        }
    }
    Some(len)
}

#[inline(always)]
fn shared_by_runs(a: Block, b: Block) -> Option<u64> {
    if a.form() == Form::Full || b.form() == Form::Full {
        return Some(a.len().min(b.len()).into());
    }
    Some(kernel::shared_len(a.as_runs()?, b.as_runs()?))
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
#[inline]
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
        _ => run_many(simd, sets, numbers, out),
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
            let mut next = next_to_enter(simd, &mut shared, few, many);
            if next.is_none() {
                return;
            }
            with_scratch(
                #[inline(always)]
                |scratch| {
                    while let Some((in_few, in_many)) = next {
                        let base = u32::from(few.key(in_few)) << 16;
                        let mut blocks = [Block::FULL; 2];
                        let count = insert_in_order(&mut blocks, 0, few.block(in_few));
                        let count = insert_in_order(&mut blocks, count, many.block(in_many));
                        kernel::intersect(simd, &blocks[..count], base, scratch, out);
                        next = if out.has_enough() {
                            None
                        } else {
                            next_to_enter(simd, &mut shared, few, many)
                        };
                    }
                },
            );
        },
    );
}

/// The next two blocks with one key, unless a glance shows that they share no value.
#[inline(always)]
fn next_to_enter<S: Simd>(
    simd: S,
    shared: &mut SharedKeys,
    few: Directory,
    many: Directory,
) -> Option<(usize, usize)> {
    loop {
        let (in_few, in_many) = shared.next(simd)?;
        if !kernel::are_apart(simd, few.block(in_few), many.block(in_many)) {
            return Some((in_few, in_many));
        }
    }
}

/// The set with the fewest blocks proposes keys.
#[inline(never)]
fn run_many<S: Simd>(simd: S, sets: &[&ByteTrie], numbers: Range<usize>, out: &mut impl Output) {
    let mut on_stack = [Block::FULL; SETS_ON_STACK];
    let mut on_heap = vec![Block::FULL; if sets.len() > SETS_ON_STACK { sets.len() } else { 0 }];
    let blocks = if on_heap.is_empty() { &mut on_stack[..] } else { &mut on_heap[..] };
    let directories = sets.iter().map(|set| set.directory());
    let Some(leader) = directories.clone().min_by_key(|directory| directory.count()) else {
        return;
    };
    with_scratch(|scratch| {
        for number in numbers.start..numbers.end.min(leader.count()) {
            let key = leader.key(number);
            if let Some(count) = gather(directories.clone(), key, blocks) {
                kernel::intersect(simd, &blocks[..count], u32::from(key) << 16, scratch, out);
            }
        }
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
