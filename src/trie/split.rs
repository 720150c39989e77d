//! Cuts an intersection into a top trie and independent subtrees.
//!
//! The paper cuts at one depth, which leaves a single thread all of a dense corner. Here a subtree
//! is split for as long as it is heavy, its weight being the nodes that its smallest set has there.

use super::walk::{Finger, Visitor};
use super::{BinaryTrie, Span};
use crate::bits::Layout;

/// A subtree for one thread. It has no fingers where every set is full.
pub(crate) struct Task {
    pub span: Span,
    pub fingers: Vec<Finger>,
}

struct Splitter<'a, L: Layout, const RUNS: bool> {
    sets: &'a [&'a BinaryTrie<L, RUNS>],
    heaviest: u64,
    tasks: Vec<Task>,
}

impl<L: Layout, const RUNS: bool> Visitor for Splitter<'_, L, RUNS> {
    fn take_over(&mut self, span: Span, fingers: &[Finger]) -> Option<bool> {
        let nodes_below = |finger: &Finger| {
            self.sets[finger.set]
                .subtree(finger.node, span.height)
                .map(|(_, nodes)| nodes.len() as u64)
                .sum::<u64>()
        };
        let light = fingers.iter().map(nodes_below).min().unwrap_or(0) <= self.heaviest;
        (light || span.height == 1).then(|| {
            self.tasks.push(Task { span, fingers: fingers.to_vec() });
            true
        })
    }
}

impl<L: Layout, const RUNS: bool> BinaryTrie<L, RUNS> {
    /// An estimate of the nodes that the intersection visits.
    pub(crate) fn weight(sets: &[&Self]) -> u64 {
        sets.iter().map(|set| set.node_count()).min().unwrap_or(0)
    }

    /// Subtrees from left to right, none weighing more than `heaviest` unless it is a single node.
    pub(crate) fn split(sets: &[&Self], heaviest: u64) -> Vec<Task> {
        let mut splitter = Splitter { sets, heaviest, tasks: Vec::new() };
        Self::walk(sets, &mut splitter);
        splitter.tasks
    }
}
