//! Frames for the two walks of the certificate: on tries, and Trabb Pardo's on arrays.

use super::sentence::{Words, words};
use super::walk_words::replaces_and;
use super::{Count, Cursor, Frame, Progress, Unit, Work, walk_words};
use crate::Span;
use crate::explain::{Step, Trace};
use crate::text::grouped;
use crate::trie::Code;
use crate::ui::model::Model;
use std::ops::Range;

pub(super) fn progress(root: Span, trace: &Trace, taken: usize) -> Progress {
    Progress {
        root,
        step: taken.checked_sub(1).and_then(|last| trace.get(last)),
        settled: trace.after(taken).settled,
    }
}

/// Where the cursor is after `step`. It never enters a half that it skips.
pub(super) fn cursor_after(step: Step, root: Span) -> Span {
    match step {
        Step::Discard(span) if span != root => span.parent(),
        _ => step.span(),
    }
}

pub(super) fn cursor(root: Span, trace: &Trace, taken: usize) -> Cursor {
    let after = |taken: usize| {
        taken
            .checked_sub(1)
            .and_then(|last| trace.get(last))
            .map_or(root, |step| cursor_after(step, root))
    };
    Cursor {
        span: after(taken),
        from: Some(after(taken.saturating_sub(1))).filter(|&from| from != after(taken)),
    }
}

pub(super) fn frame(model: &Model, trace: &Trace, number: usize, on_tries: bool) -> Frame {
    let root = model.root();
    let moment = trace.after(number);
    let walk = progress(root, trace, number);
    let Words { sentence, lines } = match walk.step {
        Some(step) if on_tries => walk_words::on_tries(model, step),
        Some(step) => walk_words::on_arrays(model, step),
        None if number > 0 => words(walk_words::summary(model, moment.intervals, on_tries), 0..0),
        None => walk_words::opening(model, on_tries),
    };
    let replaces_a_code =
        on_tries && matches!(walk.step, Some(Step::Return(span)) if replaces_and(model, span));
    let routine = walk.step.filter(|&step| is_routine(step) && !replaces_a_code);
    let unit = if on_tries { Unit::And } else { Unit::Split };
    Frame {
        sentence,
        lines,
        cursors: Vec::from_iter((number <= trace.len()).then(|| cursor(root, trace, number))),
        bands: Vec::from_iter(walk.step.map(Step::span)),
        counts: if let Some(Step::Descend(child)) = walk.step {
            ranks_to(model, child, 0..model.sets.len())
        } else {
            Vec::new()
        },
        walks: vec![walk],
        in_passing: routine.map(|step| format!("The walk {}.", walk_words::deed(step))),
        work: (number > trace.len()).then_some(Work {
            count: moment.compared,
            unit,
            copied: moment.copied,
        }),
        intervals: moment.intervals,
        ..Frame::default()
    }
}

pub(super) fn is_routine(step: Step) -> bool {
    matches!(step, Step::Descend(_) | Step::Return(_))
}

/// The rank that finds `child` in each of `sets` that stores it.
pub(super) fn ranks_to(model: &Model, child: Span, sets: Range<usize>) -> Vec<Count> {
    let parent = child.parent();
    let count = |set| {
        let above = model.trie(set).place(parent)?;
        let below = model.trie(set).place(child)?;
        let bits = 2 * u64::from(above) - 1 + u64::from(parent.side_of(child.start));
        let last = grouped(bits);
        let node = grouped(below.into());
        let from = model.level_name(parent.height);
        let to = model.level_name(child.height);
        let arithmetic = vec![
            format!("Bit {last} of {from} has rank {node} → node {node} of {to}"),
            format!("Bit {last} of {from} has rank {node}"),
            format!("{from} bit {last}: rank {node}"),
            format!("Rank is {node}"),
        ];
        Some(Count { set, height: parent.height, bits, arithmetic, child: Some(below) })
    };
    sets.filter_map(count).collect()
}

pub(crate) fn and_of(model: &Model, span: Span) -> Code {
    Code(model.spots(span).iter().fold(3, |and, spot| and & spot.halves().0))
}
