//! An algorithm's recorded run, told as frames: what to say, what to light, and how much of the
//! certificate shows.

mod barbay_kenyon;
mod merge;
pub(crate) mod pace;
mod parallel;
mod point;
mod pseudocode;
mod sentence;
mod walk;
mod walk_words;

use super::model::Model;
use super::state::Algorithm;
use crate::Span;
use crate::explain::{
    Interval, MergeStep, SearchStep, Step, Trace, barbay_kenyon_steps, merge_steps,
};
use crate::text::{counted, grouped};
pub(crate) use pseudocode::pseudocode;
pub(crate) use sentence::{Phrase, SIDES, Sentence, beside_a_merge, count_of_ones};
use std::ops::Range;
pub(crate) use walk::and_of;

pub(crate) enum Story {
    Tries(Trace),
    TrabbPardo(Trace),
    BarbayKenyon(Vec<SearchStep>),
    Merge(Vec<MergeStep>),
    Parallel(parallel::Schedule),
    Point(point::Query),
    /// Just the tries, with nothing happening.
    Still,
}

/// How far the algorithm has come with one span.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stage {
    Ahead,
    Entered,
    Done,
}

/// A depth-first walk of the subtree at `root`, which has just taken `step`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Progress {
    pub root: Span,
    pub step: Option<Step>,
    pub settled: u64,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Cursor {
    pub span: Span,
    /// Where it travels from.
    pub from: Option<Span>,
}

/// A rank, shown on the bits that it counts.
#[derive(Clone, Debug)]
pub(crate) struct Count {
    pub set: usize,
    pub height: u32,
    /// This many bits from the start of the level.
    pub bits: u64,
    /// From the longest way to say it to the shortest.
    pub arithmetic: Vec<String>,
    /// The node of the next level that the count leads to, from 1.
    pub child: Option<u32>,
}

/// The state of Barbay and Kenyon's search.
#[derive(Clone, Debug, Default)]
pub(crate) struct Fingers {
    /// An index into each array.
    pub at: Vec<usize>,
    /// Each set whose finger is at work, with the index that it came from.
    pub came_from: Vec<(usize, usize)>,
    /// The indices that the last search compared, in order.
    pub probes: Vec<usize>,
    pub newest: Option<Interval>,
}

/// The comparisons that take as long as one AND with its ranks, as measured in docs/results.md.
pub(crate) const AND_COST: u64 = 7;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Unit {
    And,
    Split,
    Comparison,
}

/// An algorithm's cost, in its own kind of step.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Work {
    pub count: u64,
    pub unit: Unit,
    /// The nodes that were copied into the answer instead, because the other sets were full there.
    pub copied: u64,
}

impl Work {
    /// The comparisons that would take about as long.
    pub fn in_comparisons(self) -> u64 {
        let weight = if self.unit == Unit::And { AND_COST } else { 1 };
        weight * self.count + self.copied
    }

    /// `28 comparisons`, or `7 + 4 = 11 comparisons` when 4 nodes were copied.
    pub fn worth(self) -> String {
        let total = self.in_comparisons();
        let cost = counted(total, "comparison");
        if self.copied == 0 || self.count == 0 {
            return cost;
        }
        format!("{} + {} = {cost}", grouped(total - self.copied), grouped(self.copied))
    }

    pub fn in_words(self) -> String {
        let name = match self.unit {
            Unit::And => "AND",
            Unit::Split => "split",
            Unit::Comparison => "comparison",
        };
        let steps = counted(self.count, name);
        match self.copied {
            0 => steps,
            copied => format!("{steps} and {}", counted(copied, "copied node")),
        }
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Frame {
    pub number: usize,
    /// A few words in place of the sentence, if the step decides nothing.
    pub in_passing: Option<String>,
    /// Nodes below this height are left out, while the lesson rebuilds a trie from its bits.
    pub lowest_drawn: u32,
    /// At the end, the work done.
    pub work: Option<Work>,
    pub sentence: Sentence,
    /// The lit lines of the pseudocode.
    pub lines: Range<usize>,
    pub cursors: Vec<Cursor>,
    /// The intervals that this step is about.
    pub bands: Vec<Span>,
    pub counts: Vec<Count>,
    /// The walks under way or finished, from left to right.
    pub walks: Vec<Progress>,
    /// The nodes above a parallel split that have been reached.
    pub top: Vec<(Span, Stage)>,
    /// Each thread's walks.
    pub lanes: Vec<Vec<Progress>>,
    pub fingers: Option<Fingers>,
    /// The size of the certificate so far.
    pub intervals: u64,
    /// A point query's answer, once it is known.
    pub answer: Option<String>,
}

impl Story {
    pub fn new(
        model: &Model,
        algorithm: Algorithm,
        target: usize,
        argument: u64,
        lanes: usize,
    ) -> Self {
        match algorithm {
            Algorithm::Intersection => Self::Tries(model.trace()),
            Algorithm::TrabbPardo => {
                Self::TrabbPardo(Trace::trabb_pardo(&model.arrays(), model.universe))
            }
            Algorithm::BarbayKenyon => Self::BarbayKenyon(barbay_kenyon_steps(&model.arrays())),
            Algorithm::Merge => Self::Merge(merge_steps(&model.arrays()).collect()),
            Algorithm::Parallel => Self::Parallel(parallel::Schedule::new(model, lanes)),
            query => Self::Point(point::Query::new(model, query, target, argument)),
        }
    }

    /// The number of frames: an opening, each step, and a conclusion.
    pub fn len(&self) -> usize {
        2 + match self {
            Self::Tries(trace) | Self::TrabbPardo(trace) => trace.len(),
            Self::BarbayKenyon(steps) => steps.len(),
            Self::Merge(steps) => steps.len(),
            Self::Parallel(schedule) => schedule.len(),
            Self::Point(query) => query.moves.len(),
            Self::Still => 0,
        }
    }

    /// `number` is below `len`.
    pub fn frame(&self, model: &Model, number: usize) -> Frame {
        let mut frame = match self {
            Self::Tries(trace) => walk::frame(model, trace, number, true),
            Self::TrabbPardo(trace) => walk::frame(model, trace, number, false),
            Self::BarbayKenyon(steps) => barbay_kenyon::frame(model, steps, number),
            Self::Merge(steps) => merge::frame(model, steps, number),
            Self::Parallel(schedule) => schedule.frame(model, number),
            Self::Point(query) => query.frame(model, number),
            Self::Still => Frame::default(),
        };
        // One set has nothing to be ANDed or merged with.
        frame.work = frame.work.filter(|_| model.sets.len() > 1);
        if let Some(work) = frame.work {
            frame.sentence.0.extend([" ", &beside_a_merge(model, work)]);
        }
        Frame { number, ..frame }
    }

    /// The sets that take part.
    pub fn sets(&self, model: &Model) -> Range<usize> {
        match self {
            Self::Point(query) => query.set..query.set + 1,
            _ => 0..model.sets.len(),
        }
    }

    pub fn is_on_arrays(&self) -> bool {
        matches!(self, Self::Merge(_) | Self::BarbayKenyon(_) | Self::TrabbPardo(_))
    }

    /// Whether its certificate is a tree.
    pub fn is_walk(&self) -> bool {
        matches!(self, Self::Tries(_) | Self::TrabbPardo(_) | Self::Parallel(_))
    }

    pub fn has_certificate(&self) -> bool {
        !matches!(self, Self::Merge(_) | Self::Point(_) | Self::Still)
    }

    /// The threads, where there are several.
    pub fn lanes(&self) -> usize {
        if let Self::Parallel(schedule) = self { schedule.lanes } else { 0 }
    }

    /// For a story that is no walk: up to `most` of the intervals proved so far that meet `window`.
    pub fn known_intervals(
        &self,
        model: &Model,
        frame: &Frame,
        window: Span,
        most: usize,
    ) -> Vec<Interval> {
        let Self::BarbayKenyon(steps) = self else { return Vec::new() };
        let taken = &steps[..frame.number.min(steps.len())];
        barbay_kenyon::known_intervals(model, taken, window, most)
    }
}

impl Progress {
    fn stage(&self, span: Span) -> Stage {
        match self.step {
            Some(Step::Descend(at)) if at == span => Stage::Ahead,
            Some(Step::Compare(at)) if at == span => Stage::Entered,
            Some(step) if span != step.span() && span.contains(step.span()) => Stage::Entered,
            _ if span.end() <= self.settled => Stage::Done,
            _ => Stage::Ahead,
        }
    }
}

impl Frame {
    pub fn stage(&self, span: Span) -> Stage {
        let in_top = self
            .top
            .iter()
            .rev()
            .find(|(top, stage)| *top == span || (*stage == Stage::Done && top.contains(span)));
        let in_walk =
            || self.walks.iter().find(|walk| walk.root.contains(span)).map(|walk| walk.stage(span));
        in_top.map(|(_, stage)| *stage).or_else(in_walk).unwrap_or(Stage::Ahead)
    }

    /// The span that the figure must keep in view. A cursor that has just come down keeps its edge.
    pub fn focus(&self) -> Option<Span> {
        match (self.cursors.first(), self.bands.first()) {
            (Some(cursor), _) if cursor.from.is_some_and(|from| from.contains(cursor.span)) => {
                Some(cursor.span.parent())
            }
            (Some(cursor), _) => Some(cursor.span),
            (None, Some(&value)) if self.fingers.is_some() => Some(value),
            (None, _) => None,
        }
    }

    /// The height of the level whose bits this step reads.
    pub fn level_at_work(&self) -> Option<u32> {
        let counted = self.counts.first().map(|count| count.height);
        counted.or(self.cursors.first().map(|cursor| cursor.span.height.max(1)))
    }

    /// The values that the walks have decided.
    pub fn settled(&self) -> Vec<Range<u64>> {
        self.walks.iter().map(|walk| walk.root.start.into()..walk.settled).collect()
    }

    /// Every value below this is decided.
    pub fn settled_prefix(&self) -> u64 {
        let above_split = self.top.iter().filter(|(_, stage)| *stage == Stage::Done);
        let mut settled = self.settled();
        settled.extend(above_split.map(|(span, _)| span.values()));
        let mut end = 0;
        while let Some(next) = settled.iter().find(|values| values.contains(&end)) {
            end = next.end;
        }
        end
    }

    /// Whether the algorithm has left `span` behind.
    pub fn has_passed(&self, span: Span) -> bool {
        self.walks.iter().any(|walk| span.end() <= walk.settled)
    }

    /// The first `most` results so far, and how many there are.
    pub fn found(&self, model: &Model, most: usize) -> (Vec<u32>, u64) {
        let result = model.result();
        let decided = self.settled().into_iter();
        let within = |values: Range<u64>| {
            result
                .elements_from(values.start as u32)
                .take_while(move |&x| u64::from(x) < values.end)
        };
        (
            decided.clone().flat_map(within).take(most).collect(),
            decided.map(|values| result.count(values)).sum(),
        )
    }
}
