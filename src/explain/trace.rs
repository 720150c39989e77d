//! Records the real algorithms' steps, at two bytes each, so that a player can jump to any of them.
//!
//! The certificate's intervals are settled from left to right, so a step's span follows from its
//! height and from how much is settled. Only checkpoints store that position.

use super::classic::trabb_pardo_with;
use crate::trie::Code;
use crate::trie::walk::{Finger, Visitor};
use crate::{BinaryTrie, Layout, Span};

/// Steps between checkpoints: the most that a jump replays.
const CHECKPOINT_EVERY: usize = 128;

/// One step of a walk over the certificate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Step {
    /// Finds this child in each trie, by rank.
    Descend(Span),
    /// ANDs the codes of this node, or in Trabb Pardo's algorithm splits the arrays at its middle.
    Compare(Span),
    /// Skips this span, in which some set has nothing.
    Discard(Span),
    /// Reports all of this span: a leaf, or a subtree that is full in every set.
    Report(Span),
    /// Copies this subtree from the only set that is not full here.
    Copy(Span),
    /// Returns from this node, and writes it to the result if either half held anything.
    Return(Span),
}

impl Step {
    /// Where the step happens.
    pub fn span(self) -> Span {
        match self {
            Self::Descend(span) | Self::Compare(span) | Self::Discard(span) => span,
            Self::Report(span) | Self::Copy(span) | Self::Return(span) => span,
        }
    }
}

/// The certificate after some step.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Moment {
    /// Every value below this is decided.
    pub settled: u64,
    pub intervals: u64,
    /// The nodes that were compared, and those that were copied with no comparison.
    pub compared: u64,
    pub copied: u64,
}

#[derive(Clone, Copy, Debug)]
enum Kind {
    Descend,
    Compare,
    Discard,
    Report,
    Copy,
    Return,
}

impl Moment {
    /// Moves past a step. The nodes inside a copied subtree are added by the checkpoint after it.
    fn apply(&mut self, (kind, height): (Kind, u8)) -> Step {
        let behind = u64::from(matches!(kind, Kind::Return));
        let span = Span::around((self.settled - behind) as u32, height.into());
        if let Kind::Discard | Kind::Report | Kind::Copy = kind {
            self.settled = span.end();
            self.intervals += 1;
        }
        self.compared += u64::from(matches!(kind, Kind::Compare));
        match kind {
            Kind::Descend => Step::Descend(span),
            Kind::Compare => Step::Compare(span),
            Kind::Discard => Step::Discard(span),
            Kind::Report => Step::Report(span),
            Kind::Copy => Step::Copy(span),
            Kind::Return => Step::Return(span),
        }
    }
}

/// The steps of one intersection, with constant-time access to any of them.
///
/// ```
/// use trieset::Trie;
/// use trieset::explain::{Step, Trace};
///
/// let a = Trie::from_iter([0, 3]);
/// let b = Trie::from_iter([2, 3]);
/// let trace = Trace::ac_intersection(&[&a, &b]);
/// assert!(matches!(trace.get(1), Some(Step::Discard(span)) if span.range() == (0..=1)));
/// ```
#[derive(Clone, Debug)]
pub struct Trace {
    steps: Vec<(Kind, u8)>,
    /// The moment after this many steps.
    checkpoints: Vec<(usize, Moment)>,
    end: Moment,
    descends: bool,
}

impl Trace {
    fn starting_at(start: u32, descends: bool) -> Self {
        let end = Moment { settled: start.into(), ..Moment::default() };
        Self { steps: Vec::new(), checkpoints: vec![(0, end)], end, descends }
    }

    /// The steps of [`BinaryTrie::intersection`].
    pub fn ac_intersection<L: Layout, const RUNS: bool>(sets: &[&BinaryTrie<L, RUNS>]) -> Self {
        let mut recorder = Recorder { sets, trace: Self::starting_at(0, true) };
        BinaryTrie::walk(sets, &mut recorder);
        recorder.trace
    }

    /// The steps of [`trabb_pardo`](super::trabb_pardo).
    pub fn trabb_pardo(sets: &[&[u32]], universe: u64) -> Self {
        let mut trace = Self::starting_at(0, false);
        trabb_pardo_with(sets, universe, &mut trace);
        trace
    }

    /// The steps of the top trie, where each task stands as a `Copy`, and then those of each task.
    #[cfg(feature = "ui")]
    pub(crate) fn split<L: Layout, const RUNS: bool>(
        sets: &[&BinaryTrie<L, RUNS>],
        tasks: &[crate::trie::split::Task],
    ) -> (Self, Vec<Self>) {
        let mut top = TopRecorder { tasks, trace: Self::starting_at(0, true) };
        BinaryTrie::walk(sets, &mut top);
        let record = |task: &crate::trie::split::Task| {
            let mut recorder = Recorder { sets, trace: Self::starting_at(task.span.start, true) };
            BinaryTrie::walk_from(sets, task.span, &task.fingers, &mut recorder);
            recorder.trace
        };
        (top.trace, tasks.iter().map(record).collect())
    }

    /// The number of steps.
    pub fn len(&self) -> usize {
        self.steps.len()
    }

    /// Whether there is no step. Even empty sets take one.
    pub fn is_empty(&self) -> bool {
        self.steps.is_empty()
    }

    /// The step at `index`.
    pub fn get(&self, index: usize) -> Option<Step> {
        let &step = self.steps.get(index)?;
        Some(self.after(index).apply(step))
    }

    /// All the steps in order.
    pub fn iter(&self) -> impl Iterator<Item = Step> {
        self.steps.iter().scan(self.checkpoints[0].1, |moment, &step| Some(moment.apply(step)))
    }

    /// The moment after the first `count` steps.
    pub(crate) fn after(&self, count: usize) -> Moment {
        let checkpoint = self.checkpoints.partition_point(|&(at, _)| at <= count) - 1;
        let (from, mut moment) = self.checkpoints[checkpoint];
        for &step in &self.steps[from..count.min(self.steps.len())] {
            moment.apply(step);
        }
        moment
    }

    fn push(&mut self, kind: Kind, span: Span) {
        let arrives = matches!(kind, Kind::Compare | Kind::Report | Kind::Copy) && span.height > 0;
        if arrives && self.descends && !self.steps.is_empty() {
            self.push(Kind::Descend, span);
        }
        self.steps.push((kind, span.height as u8));
        self.end.apply((kind, span.height as u8));
        if self.steps.len().is_multiple_of(CHECKPOINT_EVERY) {
            self.checkpoints.push((self.steps.len(), self.end));
        }
    }
}

impl Visitor for Trace {
    fn enter(&mut self, span: Span) {
        self.push(Kind::Compare, span);
    }

    fn discard(&mut self, span: Span) {
        self.push(Kind::Discard, span);
    }

    fn members(&mut self, span: Span, _: &[Finger]) {
        self.push(Kind::Report, span);
    }

    fn leave(&mut self, span: Span, _: Code) {
        self.push(Kind::Return, span);
    }
}

/// Implements the steps of `Visitor` by passing them to the `trace` field.
macro_rules! record_steps {
    () => {
        fn enter(&mut self, span: Span) {
            self.trace.enter(span);
        }

        fn discard(&mut self, span: Span) {
            self.trace.discard(span);
        }

        fn members(&mut self, span: Span, parents: &[Finger]) {
            self.trace.members(span, parents);
        }

        fn leave(&mut self, span: Span, kept: Code) {
            self.trace.leave(span, kept);
        }
    };
}

struct Recorder<'a, L: Layout, const RUNS: bool> {
    sets: &'a [&'a BinaryTrie<L, RUNS>],
    trace: Trace,
}

impl<L: Layout, const RUNS: bool> Visitor for Recorder<'_, L, RUNS> {
    record_steps!();

    fn take_over(&mut self, span: Span, fingers: &[Finger]) -> Option<bool> {
        if !RUNS {
            return None;
        }
        let [lone] = fingers else { return None };
        let set = self.sets[lone.set];
        let levels = set.subtree(lone.node, span.height);
        let trace = &mut self.trace;
        trace.push(Kind::Copy, span);
        trace.end.copied += levels.map(|(_, nodes)| nodes.len() as u64).sum::<u64>();
        trace.end.intervals += set.branching_nodes(lone.node, span.height);
        trace.checkpoints.push((trace.steps.len(), trace.end));
        Some(true)
    }
}

#[cfg(feature = "ui")]
struct TopRecorder<'a> {
    tasks: &'a [crate::trie::split::Task],
    trace: Trace,
}

#[cfg(feature = "ui")]
impl Visitor for TopRecorder<'_> {
    record_steps!();

    fn take_over(&mut self, span: Span, _: &[Finger]) -> Option<bool> {
        self.tasks.iter().any(|task| task.span == span).then(|| {
            self.trace.push(Kind::Copy, span);
            true
        })
    }
}
