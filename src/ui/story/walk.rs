//! Frames for the two walks of the certificate: on tries, and Trabb Pardo's on arrays.

use super::sentence::{conclusion, subject};
use super::{Count, Cursor, Frame, Progress, Work};
use crate::Span;
use crate::explain::{Step, Trace};
use crate::text::{counted, grouped, listed};
use crate::trie::{Code, Spot};
use crate::ui::model::Model;
use std::ops::Range;

/// A step's sentence, title and lines of pseudocode.
type Words = (String, String, Range<usize>);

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
    let (sentence, title, lines) = match walk.step {
        Some(step) if on_tries => narrate_tries(model, step),
        Some(step) => narrate_arrays(model, step),
        None if number > 0 => (summary(model, moment.intervals, on_tries), "Finish".into(), 0..0),
        None if on_tries => {
            let opening =
                format!("The walk starts at the root of every trie, which covers {root}.");
            (
                opening + " It will enter only the halves that all the sets have.",
                "Start".into(),
                0..1,
            )
        }
        None => (
            format!(
                "The sets are sorted arrays, and the interval is {root}. Halve it until some \
                 array has nothing left."
            ),
            "Start".into(),
            0..1,
        ),
    };
    Frame {
        sentence: sentence.into(),
        title,
        lines,
        cursors: Vec::from_iter((number <= trace.len()).then(|| cursor(root, trace, number))),
        bands: Vec::from_iter(walk.step.map(Step::span)),
        counts: if let Some(Step::Descend(child)) = walk.step {
            ranks_to(model, child, 0..model.sets.len())
        } else {
            Vec::new()
        },
        walks: vec![walk],
        is_routine: walk.step.is_some_and(is_routine),
        work: (number > trace.len())
            .then_some(Work { count: moment.nodes, unit: if on_tries { "AND" } else { "split" } }),
        intervals: moment.intervals,
        ..Frame::default()
    }
}

pub(super) fn is_routine(step: Step) -> bool {
    matches!(step, Step::Descend(_) | Step::Return(_))
}

pub(super) fn summary(model: &Model, intervals: u64, on_tries: bool) -> String {
    let fewest = if model.runs && on_tries {
        format!("ξ = {}", grouped(model.smallest.len() as u64))
    } else {
        format!("δ = {}", grouped(model.delta))
    };
    format!(
        "{} The certificate proves it with {}; the fewest possible is {fewest}.",
        conclusion(model),
        counted(intervals, "interval")
    )
}

/// The rank that finds `child` in each of `sets` that stores it.
pub(super) fn ranks_to(model: &Model, child: Span, sets: Range<usize>) -> Vec<Count> {
    let parent = child.parent();
    let count = |set| {
        let above = model.trie(set).place(parent)?;
        let below = model.trie(set).place(child)?;
        let bits = 2 * u64::from(above) - 1 + u64::from(parent.side_of(child.start));
        let from = model.level_name(parent.height);
        let to = model.level_name(child.height);
        Some(Count {
            set,
            height: parent.height,
            bits,
            arithmetic: vec![
                format!("rank({from}, {bits}) = {below}: node {below} of {to}"),
                format!("rank({from}, {bits}) = {below}"),
            ],
        })
    };
    sets.filter_map(count).collect()
}

pub(crate) fn and_of(model: &Model, span: Span) -> Code {
    Code(model.spots(span).iter().fold(3, |and, spot| and & spot.halves().0))
}

fn sets_where(model: &Model, span: Span, wanted: impl Fn(Spot) -> bool) -> Vec<usize> {
    model
        .spots(span)
        .into_iter()
        .enumerate()
        .filter(|(_, spot)| wanted(*spot))
        .map(|(set, _)| set)
        .collect()
}

/// `S1 has 11 and S2 has 01. 11 AND 01 = 01`.
fn codes_and(model: &Model, span: Span) -> String {
    let spots = model.spots(span).into_iter().enumerate();
    let codes = Vec::from_iter(
        spots.filter(|(_, spot)| !spot.is_full()).map(|(set, spot)| (set, spot.halves().text())),
    );
    let each = listed(codes.iter().map(|(set, code)| format!("‹{set}› has `{code}`")));
    let and = and_of(model, span).text();
    match codes.len() {
        1 => each,
        2 | 3 => format!(
            "{each}. `{} = {and}`",
            Vec::from_iter(codes.iter().map(|(_, code)| *code)).join(" AND ")
        ),
        _ => format!("{each}. Their AND is `{and}`"),
    }
}

fn which_halves(code: Code) -> &'static str {
    ["neither half", "only the left half", "only the right half", "both halves"][code.0 as usize]
}

fn drop_outs(model: &Model, span: Span) -> String {
    match &sets_where(model, span, |spot| matches!(spot, Spot::Node(_, Code::NONE)))[..] {
        [] => String::new(),
        full => format!("{} out here: `00` means all of {span}. ", subject(full, "drops", "drop")),
    }
}

fn lacking(model: &Model, span: Span) -> String {
    subject(&sets_where(model, span, |spot| spot == Spot::Empty), "has", "have")
}

fn ranks_of(model: &Model, value: u32) -> String {
    listed(
        model
            .tries()
            .enumerate()
            .map(|(set, trie)| format!("{} in ‹{set}›", grouped(trie.rank(value)))),
    )
}

pub(super) fn narrate_tries(model: &Model, step: Step) -> Words {
    match step {
        Step::Compare(span) => {
            let dropped = drop_outs(model, span);
            let halves = which_halves(and_of(model, span));
            let sentence = format!(
                "{dropped}At {span}, {}, so {halves} can hold a result.",
                codes_and(model, span)
            );
            (
                sentence,
                format!("AND the codes at {span}"),
                if dropped.is_empty() { 3..4 } else { 1..4 },
            )
        }
        Step::Descend(span) => {
            let place = |(set, trie): (usize, &dyn crate::ui::model::TrieView)| {
                Some(format!("node {} in ‹{set}›", trie.place(span)?))
            };
            let places = listed(model.tries().enumerate().filter_map(place));
            let side = ["left", "right"][span.parent().side_of(span.start) as usize];
            let from = model.level_name(span.height + 1);
            let to = model.level_name(span.height);
            let sentence = format!(
                "Go {side}, to {span}. Counting the ones of {from} up to that bit gives its place \
                 in {to}: {places}."
            );
            (sentence, format!("Go down to {span}"), 7..8)
        }
        Step::Discard(span) if span == model.root() => (
            format!("{} no elements, so skip everything.", lacking(model, span)),
            format!("Skip {span}"),
            5..6,
        ),
        Step::Discard(span) => {
            let side = ["left", "right"][span.parent().side_of(span.start) as usize];
            let sentence = format!(
                "The {side} bit of the AND is 0, because {} nothing in {span}. So the walk skips \
                 that half.",
                lacking(model, span)
            );
            (sentence, format!("Skip {span}"), 5..6)
        }
        Step::Report(Span { start: value, height: 0 }) => {
            let sentence = format!(
                "Every set has this leaf, so {value} is in the intersection. Its rank is {}.",
                ranks_of(model, value)
            );
            (sentence, format!("Report {value}"), 6..7)
        }
        Step::Report(span) => (
            format!(
                "Every set is full over {span}, so all of it is in the intersection: write one \
                 `00`."
            ),
            format!("Report all of {span}"),
            1..2,
        ),
        Step::Copy(span) => {
            let lone = subject(&sets_where(model, span, |spot| !spot.is_full()), "is", "are");
            (
                format!(
                    "{}Only {lone} left, so copy its subtree to the result.",
                    drop_outs(model, span)
                ),
                format!("Copy the subtree at {span}"),
                1..3,
            )
        }
        Step::Return(span) => {
            let sentence = match model.result().spot(span).halves() {
                Code::NONE => format!("{span} is finished, and held no result, so write nothing."),
                kept => format!(
                    "{span} is finished, with results in {}. Write `{}` to the result's {}.",
                    which_halves(kept),
                    kept.text(),
                    model.level_name(span.height)
                ),
            };
            (sentence, format!("Finish {span}"), 8..9)
        }
    }
}

fn narrate_arrays(model: &Model, step: Step) -> Words {
    let span = step.span();
    let values = |span: Span| u64::from(span.start)..span.end();
    match step {
        Step::Discard(_) => (
            format!("{} nothing in {span}, so this call returns at once.", lacking(model, span)),
            format!("Skip {span}"),
            1..2,
        ),
        Step::Report(_) => (
            format!("The interval is just {0}, and every array has it: report {0}.", span.start),
            format!("Report {}", span.start),
            2..3,
        ),
        Step::Return(_) => {
            let found = counted(model.result().count(values(span)), "result");
            (
                format!("Both halves of {span} are finished: return {found}."),
                format!("Finish {span}"),
                6..7,
            )
        }
        _ => {
            let parts = model.tries().enumerate().map(|(set, trie)| {
                format!(
                    "‹{set}› into {} + {}",
                    grouped(trie.count(values(span.half(0)))),
                    grouped(trie.count(values(span.half(1))))
                )
            });
            let sentence = format!(
                "Every array has something in {span}. A binary search for {} splits {}.",
                span.half(1).start,
                listed(parts)
            );
            (sentence, format!("Split {span}"), 3..6)
        }
    }
}
