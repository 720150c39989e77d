//! Walks the top tries together, and hands the blocks that all the sets share to the kernels.

use super::ByteTrie;
use super::block::{Block, Form};
use super::kernel::{self, Output, Scratch};
use super::simd::{Simd, with_best_simd};
use super::top::{DEPTH, children_within};
use crate::reuse::{self, MOST_WORKING, Slot};
use std::cell::Cell;
use std::ops::RangeInclusive;

/// A query of up to this many sets allocates nothing.
const SETS_ON_STACK: usize = 20;

/// With fewer bytes in its smallest set, a query either ends before a second thread wakes, or is
/// mostly the writing of runs, which is no slower than copying them from another thread.
#[cfg(feature = "parallel")]
pub(super) const SMALLEST_SHARED: usize = 150_000;

thread_local! {
    static SCRATCH: Slot<Box<Scratch>> = const { Cell::new(None) };
}

/// Intersections of any number of sets. No sets give the empty set.
impl ByteTrie {
    /// Appends the intersection to `out` in increasing order.
    pub fn intersection_into(sets: &[&Self], out: &mut Vec<u32>) {
        run(sets, 0..=u16::MAX, out);
    }

    /// The size of the intersection, without writing it.
    pub fn intersection_len(sets: &[&Self]) -> u64 {
        let mut count = 0;
        run(sets, 0..=u16::MAX, &mut count);
        count
    }

    /// As [`intersection_into`](Self::intersection_into), on the current rayon pool. Small queries
    /// stay on the calling thread.
    #[cfg(feature = "parallel")]
    pub fn par_intersection_into(sets: &[&Self], out: &mut Vec<u32>) {
        let smallest = sets
            .iter()
            .min_by_key(|set| set.bytes.len())
            .filter(|set| set.bytes.len() >= SMALLEST_SHARED);
        let Some(smallest) = smallest.filter(|_| rayon::current_num_threads() > 1) else {
            return Self::intersection_into(sets, out);
        };
        let blocks = smallest.block_count();
        let tasks =
            blocks.min(rayon::current_num_threads() * crate::ordered_tasks::TASKS_PER_THREAD);
        let first_block = |task: usize| (task as u64 * blocks as u64 / tasks as u64) as usize;
        crate::ordered_tasks::run(tasks, out, &|task, out| {
            let first_key = smallest.top.key_of(first_block(task));
            let last_key = smallest.top.key_of(first_block(task + 1) - 1);
            run(sets, first_key..=last_key, out);
        });
    }
}

/// Intersects the blocks whose high 16 bits lie in `keys`.
pub(super) fn run(sets: &[&ByteTrie], keys: RangeInclusive<u16>, out: &mut impl Output) {
    with_best_simd!(|simd| run_with(simd, sets, keys, out));
}

pub(super) fn run_with<S: Simd>(
    simd: S,
    sets: &[&ByteTrie],
    keys: RangeInclusive<u16>,
    out: &mut impl Output,
) {
    reuse::with(&SCRATCH, MOST_WORKING, |scratch| {
        let mut walk = Walk { simd, sets, keys, scratch, out };
        match sets.len() {
            0 => {}
            2 => walk.visit(0, 0, &mut [0; 2 * DEPTH], &mut [Block::FULL; 2]),
            1 | 3..=SETS_ON_STACK => {
                walk.visit(0, 0, &mut [0; SETS_ON_STACK * DEPTH], &mut [Block::FULL; SETS_ON_STACK])
            }
            count => walk.visit(0, 0, &mut vec![0; count * DEPTH], &mut vec![Block::FULL; count]),
        }
    });
}

struct Walk<'a, 'b, S, O> {
    simd: S,
    sets: &'a [&'a ByteTrie],
    keys: RangeInclusive<u16>,
    scratch: &'b mut Scratch,
    out: &'b mut O,
}

impl<'a, S: Simd, O: Output> Walk<'a, '_, S, O> {
    /// `stack` starts with a node of each set; the rest is room for their descendants.
    fn visit(&mut self, depth: usize, prefix: u32, stack: &mut [usize], blocks: &mut [Block<'a>]) {
        let simd = self.simd;
        let sets = self.sets;
        let (nodes, below) = stack.split_at_mut(sets.len());
        let (wanted, shift) = children_within(&self.keys, depth, prefix);
        let mut shared =
            sets.iter().zip(&*nodes).fold(wanted, |and, (set, &node)| and & set.top.children(node));
        simd.enable(
            #[inline(always)]
            move || {
                while shared != 0 {
                    let digit = shared.trailing_zeros();
                    let children = sets
                        .iter()
                        .zip(&*nodes)
                        .map(|(set, &node)| (*set, set.top.child(node, digit)));
                    if depth + 1 < DEPTH {
                        below.iter_mut().zip(children).for_each(|(slot, (_, child))| *slot = child);
                        self.visit(depth + 1, prefix | digit << shift, below, blocks);
                    } else {
                        let mut count = 0;
                        for (set, child) in children {
                            count = insert_in_order(blocks, count, set.block(child));
                        }
                        kernel::intersect(
                            simd,
                            &blocks[..count],
                            (prefix | digit) << 16,
                            self.scratch,
                            self.out,
                        );
                    }
                    shared &= shared - 1;
                }
            },
        );
    }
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
