//! One intersection on rayon's threads.

use super::intersect::TrieOutput;
use super::walk::{Finger, Visitor};
use super::writer::Writer;
use super::{BinaryTrie, Code, Span, by_level};
use crate::bits::Layout;
use crate::ordered_tasks::{self, TASKS_PER_THREAD};
use rayon::prelude::*;

/// Below this weight a query ends sooner than a second thread wakes.
const LIGHTEST_SHARED: u64 = 100_000;

/// Parallel intersections, on the current rayon pool. Small queries stay on the calling thread.
impl<L: Layout, const RUNS: bool> BinaryTrie<L, RUNS> {
    /// The same trie as [`intersection`](Self::intersection) gives, bit for bit.
    ///
    /// ```
    /// use trieset::Trie;
    ///
    /// let multiples = |of| Trie::from_iter((0..1_000_000).step_by(of));
    /// assert_eq!(Trie::par_intersection(&[&multiples(2), &multiples(3)]), multiples(6));
    /// ```
    pub fn par_intersection(sets: &[&Self]) -> Self {
        match Self::task_weight(sets) {
            Some(heaviest) => Self::split_to_trie(sets, heaviest),
            None => Self::intersection(sets),
        }
    }

    /// The same elements as [`intersection_into`](Self::intersection_into) appends.
    pub fn par_intersection_into(sets: &[&Self], out: &mut Vec<u32>) {
        match Self::task_weight(sets) {
            Some(heaviest) => Self::split_to_array(sets, heaviest, out),
            None => Self::intersection_into(sets, out),
        }
    }

    pub(super) fn task_weight(sets: &[&Self]) -> Option<u64> {
        let weight = Some(Self::weight(sets)).filter(|&weight| weight >= LIGHTEST_SHARED)?;
        let threads = rayon::current_num_threads();
        (threads > 1).then(|| weight / (threads * TASKS_PER_THREAD) as u64)
    }

    pub(super) fn split_to_array(sets: &[&Self], heaviest: u64, out: &mut Vec<u32>) {
        let tasks = Self::split(sets, heaviest);
        ordered_tasks::run(tasks.len(), out, &|task, out| {
            by_level::intersect_below(sets, tasks[task].span, &tasks[task].fingers, out);
        });
    }

    pub(super) fn split_to_trie(sets: &[&Self], heaviest: u64) -> Self {
        let subtrees = Self::split(sets, heaviest).into_par_iter().map(|task| {
            let mut output = TrieOutput::new(sets, task.span);
            Self::walk_from(sets, task.span, &task.fingers, &mut output);
            (task.span, output.writer)
        });
        let subtrees = subtrees.collect::<Vec<_>>().into_iter().peekable();
        let mut joiner =
            Joiner { output: TrieOutput::new(sets, Self::shared_root(sets)), subtrees };
        Self::walk(sets, &mut joiner);
        joiner.output.finish()
    }
}

/// Walks the top trie again, and puts each finished subtree where it was cut out.
struct Joiner<'a, L: Layout, const RUNS: bool> {
    output: TrieOutput<'a, L, RUNS>,
    subtrees: std::iter::Peekable<std::vec::IntoIter<(Span, Writer)>>,
}

impl<L: Layout, const RUNS: bool> Visitor for Joiner<'_, L, RUNS> {
    fn take_over(&mut self, span: Span, _: &[Finger]) -> Option<bool> {
        let (_, subtree) = self.subtrees.next_if(|(cut, _)| *cut == span)?;
        Some(self.output.writer.splice(&subtree))
    }

    fn leave(&mut self, span: Span, kept: Code) {
        self.output.leave(span, kept);
    }
}
