//! What is said of each step of a walk.

use super::sentence::{SIDES, Words, conclusion, names, ordinal, subject, words};
use super::walk::and_of;
use crate::Span;
use crate::explain::Step;
use crate::text::{counted, grouped, listed};
use crate::trie::{Code, Spot};
use crate::ui::model::{Model, TrieView};

fn sets_where(model: &Model, span: Span, wanted: impl Fn(Spot) -> bool) -> Vec<usize> {
    let spots = model.spots(span);
    (0..spots.len()).filter(|&set| wanted(spots[set])).collect()
}

/// `4 in S1 and 3 in S2`, for the sets that have a value. Of three sets or more, those that agree
/// are named together: `4 in S1 and S3, and 3 in S2`.
fn in_each(model: &Model, value_in: impl Fn(&dyn TrieView) -> Option<String>) -> String {
    let set_count = model.names.len();
    let mut groups: Vec<(String, Vec<String>)> = Vec::new();
    for (set, trie) in model.tries().enumerate() {
        let Some(value) = value_in(trie) else { continue };
        let name = format!("‹{set}›");
        match groups.iter_mut().find(|(known, _)| *known == value && set_count > 2) {
            Some((_, names)) => names.push(name),
            None => groups.push((value, vec![name])),
        }
    }
    let has_inner_lists = groups.iter().any(|(_, names)| names.len() > 1);
    let phrase = |(value, names): (String, Vec<String>)| match names.len() {
        2.. if names.len() == set_count => format!("{value} in every set"),
        _ => format!("{value} in {}", listed(names)),
    };
    let phrases = Vec::from_iter(groups.into_iter().map(phrase));
    if has_inner_lists { phrases.join(", and ") } else { listed(phrases) }
}

/// A span, or its one value.
fn named(span: Span) -> String {
    if span.height == 0 { span.start.to_string() } else { span.to_string() }
}

fn side_name(span: Span) -> &'static str {
    SIDES[span.parent().side_of(span.start) as usize]
}

fn which_halves(code: Code) -> &'static str {
    ["neither half", "only the left half", "only the right half", "both halves"][code.0 as usize]
}

/// `S2 has nothing in [8..11]`, or `the number 3 is missing from S1 and S2`.
fn lack(model: &Model, span: Span) -> String {
    let sets = sets_where(model, span, |spot| spot == Spot::Empty);
    match span.height {
        0 => format!("the number {} is missing from {}", span.start, names(&sets)),
        _ => format!("{} nothing in {span}", subject(&sets, "has", "have")),
    }
}

/// A sentence on the sets whose `00` node this is, if there are any.
fn drop_outs(model: &Model, span: Span) -> String {
    let full = sets_where(model, span, |spot| matches!(spot, Spot::Node(_, Code::NONE)));
    if full.is_empty() {
        return String::new();
    }
    let outcome = if full.len() == 1 { "it drops" } else { "they drop" };
    format!(
        "{} every number in {span} (code `00`), so {outcome} out of the ANDs. ",
        subject(&full, "has", "have")
    )
}

fn comparison(model: &Model, span: Span) -> Words {
    let dropped = drop_outs(model, span);
    let code_in = |trie: &dyn TrieView| Some(trie.spot(span)).filter(|spot| !spot.is_full());
    let codes = in_each(model, |trie| Some(format!("`{}`", code_in(trie)?.halves().text())));
    let and = and_of(model, span);
    let halves = which_halves(and);
    let sentence = match model.tries().filter_map(code_in).count() {
        1 => format!("At {span}, the code is {codes}, so {halves} can hold a result."),
        _ => format!(
            "At {span}, the codes are {codes}. Their AND is `{}`, so {halves} can hold a result.",
            and.text()
        ),
    };
    let lines = if dropped.is_empty() { 3..4 } else { 1..4 };
    words(dropped + &sentence, lines)
}

fn descent(model: &Model, span: Span) -> Words {
    let level = model.level_name(span.height);
    let place_in = |trie: &dyn TrieView| {
        let place = grouped(trie.place(span)?.into());
        Some(format!("node {place} of {level}"))
    };
    let finding = format!("It uses rank to find this child, which is {}", in_each(model, place_in));
    words(format!("The walk goes {}, to {span}. {finding}.", side_name(span)), 7..8)
}

fn arrival_at_leaf(model: &Model, value: u32) -> Words {
    let finding = match model.names.len() {
        1 => format!("The walk has reached the leaf {value}."),
        _ => format!("Every set has this leaf, so {value} is in the intersection."),
    };
    let places = in_each(model, |trie| Some(format!("the {} number", ordinal(trie.rank(value)))));
    words(format!("{finding} It is {places}."), 6..7)
}

fn copy(model: &Model, span: Span) -> Words {
    let dropped = drop_outs(model, span);
    let lone = sets_where(model, span, |spot| !spot.is_full());
    let nodes = lone.iter().map(|&set| model.trie(set).nodes_in(span)).sum();
    let sentence = format!(
        "{dropped}Only {} left, so the walk copies its subtree of {} to the answer.",
        subject(&lone, "is", "are"),
        counted(nodes, "node")
    );
    words(sentence, 1..3)
}

/// Whether the node over `span` joins the answer's trie with another code than its AND.
pub(super) fn replaces_and(model: &Model, span: Span) -> bool {
    let kept = model.result().spot(span).halves();
    kept != Code::NONE && kept != and_of(model, span)
}

fn return_from(model: &Model, span: Span) -> Words {
    let kept = model.result().spot(span).halves();
    let sentence = match kept {
        Code::NONE => {
            format!(
                "The walk has finished {span} without a result, so the answer's trie gains no \
                 node here."
            )
        }
        _ if replaces_and(model, span) => format!(
            "The walk has finished {span}. It entered both halves, but found results in {}. So \
             the answer's trie gains a node with the code `{}`, in place of `11`.",
            which_halves(kept),
            kept.text()
        ),
        _ => format!(
            "The walk has finished {span}, with results in {}. So the answer's trie gains a \
             node with the code `{}`, on the level {}.",
            which_halves(kept),
            kept.text(),
            model.level_name(span.height)
        ),
    };
    words(sentence, 8..9)
}

pub(super) fn on_tries(model: &Model, step: Step) -> Words {
    match step {
        Step::Compare(span) => comparison(model, span),
        Step::Descend(span) => descent(model, span),
        Step::Discard(span) if span == model.root() => {
            words(format!("{}, so the walk skips everything.", lack(model, span)), 5..6)
        }
        Step::Discard(span) => {
            let side = side_name(span);
            let reason = lack(model, span);
            let source = if model.names.len() == 1 { "code" } else { "AND" };
            let node = span.parent();
            let bit =
                format!("At {node}, the {side} bit of the {source} is `0`, because {reason}.");
            let skipped = if span.height == 0 { "number" } else { "half" };
            words(format!("{bit} So the walk skips that {skipped}."), 5..6)
        }
        Step::Report(Span { start: value, height: 0 }) => arrival_at_leaf(model, value),
        Step::Report(span) => words(
            format!(
                "Every set has all of {span}, so all of it is in the intersection. The answer gets \
                 one `00` node for it."
            ),
            1..2,
        ),
        Step::Copy(span) => copy(model, span),
        Step::Return(span) => return_from(model, span),
    }
}

pub(super) fn on_arrays(model: &Model, step: Step) -> Words {
    let span = step.span();
    match step {
        Step::Discard(_) => {
            words(format!("The walk skips {}, because {}.", named(span), lack(model, span)), 1..2)
        }
        Step::Report(_) => words(
            format!(
                "The interval is just {}, and every list has it, so it is in the intersection.",
                span.start
            ),
            2..3,
        ),
        Step::Return(_) => {
            let found = counted(model.result().count(span.values()), "result");
            words(
                format!("The walk has finished both halves of {span}, and returns {found}."),
                6..7,
            )
        }
        Step::Compare(_) | Step::Descend(_) | Step::Copy(_) => {
            let [left, right] = [0, 1].map(|side| span.half(side));
            let sentence = format!(
                "Every list has something in {span}. A binary search splits each list into its \
                 part in {left} and its part in {right}."
            );
            words(sentence, 3..6)
        }
    }
}

/// The step in a few words, to follow "The walk" or "Thread 1".
pub(super) fn deed(step: Step) -> String {
    let span = named(step.span());
    match step {
        Step::Compare(_) => format!("takes the AND at {span}"),
        Step::Descend(_) => format!("goes down to {span}"),
        Step::Discard(_) => format!("skips {span}"),
        Step::Report(_) => format!("reports {span}"),
        Step::Copy(_) => format!("copies the subtree at {span}"),
        Step::Return(_) => format!("finishes {span}"),
    }
}

pub(super) fn opening(model: &Model, is_on_tries: bool) -> Words {
    let root = model.root();
    let sentence = match is_on_tries {
        true => format!(
            "The walk starts at the top, with the whole interval {root}. It will skip any half in \
             which some set has no numbers."
        ),
        false => format!(
            "The sets are sorted lists, and the walk starts with the interval {root}. It will \
             halve an interval until some list has nothing in it."
        ),
    };
    words(sentence, 0..1)
}

pub(super) fn summary(model: &Model, intervals: u64, is_on_tries: bool) -> String {
    let fewest = match model.runs && is_on_tries {
        true => format!("With runs, the shortest has ξ = {}", grouped(model.smallest.len() as u64)),
        false => format!("The shortest certificate has δ = {}", grouped(model.delta)),
    };
    format!(
        "{} The strip is a certificate of {}. {fewest}.",
        conclusion(model),
        counted(intervals, "interval")
    )
}
