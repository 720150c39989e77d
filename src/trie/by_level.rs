//! Intersection a level at a time, for when only the elements are wanted.
//!
//! It visits the same nodes as the recursion, but keeps a frontier of them and makes the next
//! level's frontier without a branch: write both children, then advance by the bits of the AND.

use super::{BinaryTrie, Span};
use crate::bits::{Layout, with_hardware_popcount};
use crate::reuse::{self, MOST_WORKING, Slot};
use std::cell::Cell;

/// Words of frontier expanded at once. Small enough that two levels stay in the first-level cache.
const BATCH_WORDS: usize = 1536;

/// In place of a node number: this set is inside a full subtree.
const FULL: u32 = u32::MAX;

thread_local! {
    static FRONTIERS: Slot<Vec<u32>> = const { Cell::new(None) };
}

pub(super) trait Output {
    fn values(&mut self, values: &[u32]);
    fn run(&mut self, span: Span);
}

impl Output for Vec<u32> {
    fn values(&mut self, values: &[u32]) {
        self.extend_from_slice(values);
    }

    fn run(&mut self, span: Span) {
        self.extend(span.range());
    }
}

impl Output for u64 {
    fn values(&mut self, values: &[u32]) {
        *self += values.len() as u64;
    }

    fn run(&mut self, span: Span) {
        *self += span.size();
    }
}

pub(super) fn intersect<L: Layout, const RUNS: bool>(
    sets: &[&BinaryTrie<L, RUNS>],
    out: &mut dyn Output,
) {
    let root = BinaryTrie::shared_root(sets);
    intersect_from(sets, root, |set| sets[set].leftmost_node(root.height), out);
}

/// Intersects the subtrees at `span`, below a visitor's fingers.
#[cfg(feature = "parallel")]
pub(super) fn intersect_below<L: Layout, const RUNS: bool>(
    sets: &[&BinaryTrie<L, RUNS>],
    span: Span,
    fingers: &[super::walk::Finger],
    out: &mut dyn Output,
) {
    let node_of = |set| {
        Some(fingers.iter().find(|finger| finger.set == set).map_or(FULL, |finger| finger.node))
    };
    intersect_from(sets, span, node_of, out);
}

fn intersect_from<L: Layout, const RUNS: bool>(
    sets: &[&BinaryTrie<L, RUNS>],
    span: Span,
    node_of: impl Fn(usize) -> Option<u32>,
    out: &mut dyn Output,
) {
    let stride = sets.len() + 1 + usize::from(RUNS);
    let needed = stride + 2 * BATCH_WORDS.max(stride) * span.height as usize;
    reuse::with(&FRONTIERS, MOST_WORKING, |frontiers| {
        if frontiers.len() < needed {
            // Doubling could carry a buffer that fits the bound past it.
            frontiers.reserve_exact(needed - frontiers.len());
            frontiers.resize(needed, 0);
        }
        let (root, room) = frontiers.split_at_mut(stride);
        root.fill(0);
        root[sets.len()] = span.start;
        for (set, slot) in root[..sets.len()].iter_mut().enumerate() {
            let Some(node) = node_of(set) else { return };
            *slot = node;
        }
        match sets.len() {
            0 => {}
            2 => Kernel::<L, RUNS, 2> { sets }.descend(span.height, root, room, out),
            3 => Kernel::<L, RUNS, 3> { sets }.descend(span.height, root, room, out),
            _ => Kernel::<L, RUNS, 0> { sets }.descend(span.height, root, room, out),
        }
    });
}

/// A frontier entry is a node of each set, then the start of its span, then with `RUNS` the height
/// at which all the sets became full, or 0. Such an entry passes down unsplit, which keeps the
/// output in order.
///
/// `K` is the number of sets, so that their loop unrolls, or 0 for any number.
struct Kernel<'a, L: Layout, const RUNS: bool, const K: usize> {
    sets: &'a [&'a BinaryTrie<L, RUNS>],
}

impl<L: Layout, const RUNS: bool, const K: usize> Kernel<'_, L, RUNS, K> {
    #[inline(always)]
    fn shape(&self) -> (usize, usize) {
        let k = if K == 0 { self.sets.len() } else { K };
        (k, k + 1 + usize::from(RUNS))
    }

    fn descend(&self, height: u32, frontier: &[u32], room: &mut [u32], out: &mut dyn Output) {
        let (_, stride) = self.shape();
        let batch_words = (BATCH_WORDS / stride).max(1) * stride;
        let (next, room) = room.split_at_mut(2 * batch_words);
        for batch in frontier.chunks(batch_words) {
            if height == 1 {
                self.emit(batch, next, out);
            } else {
                let words = with_hardware_popcount(
                    #[inline(always)]
                    || self.expand(height, batch, next),
                );
                self.descend(height - 1, &next[..words], room, out);
            }
        }
    }

    /// The code of a node, and whether it is full. A full node reads as `11`.
    #[inline(always)]
    fn read(set: &BinaryTrie<L, RUNS>, node: u32) -> (u32, bool) {
        let code = set.code(Self::readable(node)).0;
        let full = RUNS & ((node == FULL) | (code == 0));
        (code | (u32::from(full) * 3), full)
    }

    /// Any real node in place of `FULL`, so that reads need no branch.
    #[inline(always)]
    fn readable(node: u32) -> u32 {
        if RUNS && node == FULL { 0 } else { node }
    }

    #[inline(always)]
    fn and(&self, entry: &[u32]) -> (u32, bool) {
        let (k, _) = self.shape();
        let mut and = 3;
        let mut all_full = RUNS;
        for (set, &node) in self.sets[..k].iter().zip(entry) {
            let (code, full) = Self::read(set, node);
            and &= code;
            all_full &= full;
        }
        (and, all_full)
    }

    #[inline(always)]
    fn expand(&self, height: u32, batch: &[u32], next: &mut [u32]) -> usize {
        let (k, stride) = self.shape();
        let mut written = 0;
        for entry in batch.chunks_exact(stride) {
            let (and, all_full) = self.and(entry);
            let and = (and >> u32::from(all_full)) as usize;
            // Without a left child the right one overwrites it.
            let pair = &mut next[written..written + 2 * stride];
            let right = (and & 1) * stride;
            for (index, (set, &node)) in self.sets[..k].iter().zip(entry).enumerate() {
                let (code, full) = Self::read(set, node);
                let first = set.first_child(Self::readable(node));
                let stay_full = u32::from(full).wrapping_neg();
                pair[index] = first | stay_full;
                pair[right + index] = (first + (code & 1)) | stay_full;
            }
            pair[k] = entry[k];
            pair[right + k] = entry[k] | 1 << (height - 1);
            if RUNS {
                pair[k + 1] = entry[k + 1].max(height * u32::from(all_full));
                pair[right + k + 1] = 0;
            }
            written += right + (and >> 1) * stride;
        }
        written
    }

    fn emit(&self, batch: &[u32], found: &mut [u32], out: &mut dyn Output) {
        let (k, stride) = self.shape();
        let mut count = 0;
        for entry in batch.chunks_exact(stride) {
            if RUNS && entry[k + 1] > 0 {
                out.values(&found[..std::mem::take(&mut count)]);
                out.run(Span { start: entry[k], height: entry[k + 1] });
                continue;
            }
            let and = self.and(entry).0 as usize;
            found[count] = entry[k];
            found[count + (and & 1)] = entry[k] | 1;
            count += (and & 1) + (and >> 1);
        }
        out.values(&found[..count]);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::test;

    #[test]
    fn only_a_huge_query_gives_its_frontiers_back() {
        let set = crate::Trie::from_iter([7, u32::MAX]);
        let kept_after = |sets| {
            assert_eq!(crate::Trie::intersection_len(&vec![&set; sets]), 2);
            reuse::kept_bytes(&FRONTIERS)
        };
        assert!(kept_after(2) > 0);
        assert!(kept_after(4000) > 0);
        assert_eq!(kept_after(20_000), 0);
    }
}
