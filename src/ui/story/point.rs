//! Frames for rank, select, predecessor and successor.

use super::sentence::{SIDES, Words, count_of_ones, words};
use super::walk::ranks_to;
use super::{Count, Cursor, Frame};
use crate::Span;
use crate::text::{counted, grouped};
use crate::trie::{Code, Move, Spot};
use crate::ui::model::Model;
use crate::ui::state::Algorithm;

pub(crate) struct Query {
    kind: Algorithm,
    pub set: usize,
    argument: u64,
    answer: Option<u64>,
    pub(super) moves: Vec<Move>,
}

impl Query {
    pub(super) fn new(model: &Model, kind: Algorithm, set: usize, argument: u64) -> Self {
        let (answer, moves) = model.trie(set).ask(kind, argument);
        Self { kind, set, argument, answer, moves }
    }

    fn place_of(&self, step: Move) -> Option<Span> {
        match step {
            Move::Follow { span }
            | Move::Backtrack { span }
            | Move::Hug { span }
            | Move::Weigh { span, .. } => Some(span),
            Move::Climb { height, .. } => {
                self.answer.map(|value| Span::around(value as u32, height))
            }
            _ => None,
        }
    }

    pub(super) fn frame(&self, model: &Model, number: usize) -> Frame {
        let &Self { kind, set, argument, .. } = self;
        let taken = &self.moves[..number.min(self.moves.len())];
        let mut places = taken.iter().rev().filter_map(|&step| self.place_of(step));
        let here = places.next();
        let before = places.next();
        let asked = (argument < model.universe && kind != Algorithm::Select)
            .then(|| Span::around(argument as u32, 0));
        let mut frame = Frame { bands: Vec::from_iter(asked), ..Frame::default() };
        let Words { sentence, lines } = if number > self.moves.len() {
            let answer = self.answer.map_or("nothing".into(), |answer| answer.to_string());
            let leaf = self
                .answer
                .filter(|_| kind != Algorithm::Rank)
                .map(|value| Span::around(value as u32, 0));
            frame.cursors.extend(
                leaf.map(|span| Cursor { span, from: here.filter(|above| above.height == 1) }),
            );
            frame.answer = Some(answer);
            let line = if kind == Algorithm::Rank { 6 } else { 5 };
            words(format!("Done. {}", self.conclusion()), line..line + 1)
        } else if let Some(&step) = taken.last() {
            let moved = self.place_of(step).is_some();
            frame.cursors.extend(here.map(|span| Cursor { span, from: before.filter(|_| moved) }));
            if let Some(child) = here.filter(|&span| moved && before == Some(span.parent())) {
                frame.counts = ranks_to(model, child, set..set + 1);
            }
            self.narrate(model, step, &mut frame.counts)
        } else {
            let question = match kind {
                Algorithm::Rank => format!(
                    "How many numbers of ‹{set}› are at most {argument}? Like the count of ones up \
                     to a bit, this count is called a rank."
                ),
                Algorithm::Select => format!(
                    "Select finds the number at a given place. Which number stands at place \
                     {argument} of ‹{set}›, counting from 1?"
                ),
                _ => format!(
                    "What is the {} of {argument} in ‹{set}›? That is its {} {argument}.",
                    kind.id(),
                    self.relation()
                ),
            };
            words(question, 0..1)
        };
        Frame { sentence, lines, ..frame }
    }

    fn relation(&self) -> &'static str {
        match self.kind {
            Algorithm::Successor => "smallest number that is at least",
            _ => "largest number that is at most",
        }
    }

    fn conclusion(&self) -> String {
        let &Self { kind, set, argument, .. } = self;
        match (kind, self.answer) {
            (Algorithm::Rank, count) => format!(
                "‹{set}› has {} up to and including {argument}.",
                counted(count.unwrap_or(0), "number")
            ),
            (Algorithm::Select, Some(value)) => {
                format!("The number at place {argument} of ‹{set}› is {value}.")
            }
            (Algorithm::Select, None) => format!("‹{set}› has no place {argument}."),
            (_, Some(value)) => format!("The {} of {argument} in ‹{set}› is {value}.", kind.id()),
            (_, None) => format!("{argument} has no {} in ‹{set}›.", kind.id()),
        }
    }

    fn code_at(&self, model: &Model, span: Span) -> Code {
        if let Spot::Node(_, code) = model.trie(self.set).spot(span) { code } else { Code::NONE }
    }

    /// What a rank gains from a `00` node that holds its argument.
    fn part_of_full_node(&self, model: &Model) -> Option<String> {
        let value = u32::try_from(self.argument).ok()?;
        let mut path = (1..=model.root().height).map(|height| Span::around(value, height));
        let trie = model.trie(self.set);
        let is_full_node = |&span: &Span| matches!(trie.spot(span), Spot::Node(_, Code::NONE));
        let first = path.find(is_full_node)?.start;
        let gain = grouped(u64::from(value - first) + 1);
        Some(format!(" The run from {first} to {value} adds {gain} more."))
    }

    fn narrate(&self, model: &Model, step: Move, counts: &mut Vec<Count>) -> Words {
        let &Self { set, argument, .. } = self;
        let trie = model.trie(set);
        let wanted = usize::from(self.kind == Algorithm::Successor);
        let mut count = |height, bits, arithmetic| {
            *counts = vec![Count { set, height, bits, arithmetic: vec![arithmetic], child: None }];
        };
        match step {
            Move::Follow { span } => {
                let code = self.code_at(model, span);
                let side = span.side_of((argument as u32).min(span.last()));
                let turn = format!("The path of {argument} turns {}", SIDES[side as usize]);
                let outcome = match code {
                    Code::NONE => "That means the set has all of this interval.".into(),
                    _ if code.has(side) => format!("{turn}, and the trie has that half."),
                    _ => format!("{turn}, but that half is empty, so the path ends."),
                };
                let lines = if self.kind == Algorithm::Rank { 2..3 } else { 0..2 };
                words(format!("At {span}, the code is `{}`. {outcome}", code.text()), lines)
            }
            Move::Beside { height, node } => {
                let level = model.level_name(height);
                let before = u64::from(node - trie.level(height).start);
                let nodes = counted(before, "node");
                count(height, 2 * before, format!("{nodes} to the left"));
                let outcome = match before {
                    0 => "There is nothing to count on this level.",
                    _ => "The numbers below will be counted later.",
                };
                words(
                    format!(
                        "The path of {argument} ended above {level}. To the left of that path, \
                         {level} has {nodes}. {outcome}"
                    ),
                    3..4,
                )
            }
            Move::CountFull { height, nodes } => {
                let level = model.level_name(height);
                let size = grouped(1 << height);
                let total = grouped(nodes << height);
                let nodes = counted(nodes, "node");
                words(
                    format!(
                        "To the left of this place, {level} has {nodes} with the code `00`. Such a \
                         node stands for {size} numbers, so the count grows by {total}."
                    ),
                    4..5,
                )
            }
            Move::CountLeaves { position, leaves } => {
                let level = model.level_name(1);
                let ones = count_of_ones(leaves);
                count(1, position, format!("{ones} up to bit {position}"));
                let rest = self.part_of_full_node(model).unwrap_or_default();
                words(
                    format!(
                        "Each `1` in {level} is a leaf. The row has {ones} up to this place, so \
                         the count grows by {leaves}.{rest}"
                    ),
                    5..6,
                )
            }
            Move::Backtrack { span } => {
                let side = SIDES[wanted];
                words(
                    format!(
                        "The set does not have {argument}. The search goes back up to {span}, the \
                         last node with an untaken branch to the {side}, and takes that branch."
                    ),
                    3..4,
                )
            }
            Move::Hug { span } => {
                let code = self.code_at(model, span);
                let near = SIDES[1 - wanted];
                let choice = match code {
                    Code::NONE => format!(
                        "The set has all of this interval, so the answer is its {near} end."
                    ),
                    _ if code.has(1 - wanted as u32) => {
                        format!("The search goes {near}, which is nearer to {argument}.")
                    }
                    _ => format!("The only way down is to the {}.", SIDES[wanted]),
                };
                words(format!("At {span}, the code is `{}`. {choice}", code.text()), 4..5)
            }
            Move::Climb { height, nth, position } => {
                let level = model.level_name(height);
                let bit = position + 1;
                let side = position as usize % 2;
                let node = position / 2 + 1;
                let ones = count_of_ones(nth);
                count(height, bit, format!("{ones} up to bit {bit}"));
                words(
                    format!(
                        "{level} reaches a total of {ones} at bit {bit}. That is the {} bit of \
                         node {node}, so the answer's path turns {} there. That adds {} to the \
                         answer.",
                        SIDES[side],
                        SIDES[side],
                        grouped((side as u64) << (height - 1))
                    ),
                    2..5,
                )
            }
            Move::Weigh { span, nth, .. } if self.code_at(model, span) == Code::NONE => words(
                format!(
                    "The set has all of {span}, so the answer is at place {nth} of that interval."
                ),
                1..2,
            ),
            Move::Weigh { span, nth, left } => {
                let start = format!(
                    "The search wants place {nth} within {span}. The left half has {}",
                    counted(left, "number")
                );
                match nth.checked_sub(left) {
                    None | Some(0) => words(format!("{start}, so it goes left."), 2..4),
                    Some(rest) => words(
                        format!("{start}, so it goes right and wants place {rest} there."),
                        4..5,
                    ),
                }
            }
        }
    }
}
