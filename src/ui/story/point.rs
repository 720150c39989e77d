//! Frames for rank, select, predecessor and successor.

use super::walk::ranks_to;
use super::{Count, Cursor, Frame};
use crate::Span;
use crate::text::{counted, grouped};
use crate::trie::{Code, Move, Spot};
use crate::ui::model::Model;
use crate::ui::state::Algorithm;
use std::ops::Range;

const SIDES: [&str; 2] = ["left", "right"];

pub(crate) struct Query {
    kind: Algorithm,
    pub set: usize,
    argument: u64,
    answer: Option<u64>,
    pub(super) moves: Vec<Move>,
}

type Words = (String, String, Range<usize>);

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
        let (sentence, title, lines) = if number > self.moves.len() {
            let answer = self.answer.map_or("nothing".into(), |answer| answer.to_string());
            let leaf = self
                .answer
                .filter(|_| kind != Algorithm::Rank)
                .map(|value| Span::around(value as u32, 0));
            frame.cursors.extend(
                leaf.map(|span| Cursor { span, from: here.filter(|above| above.height == 1) }),
            );
            frame.answer = Some(answer.clone());
            let line = if kind == Algorithm::Rank { 6 } else { 5 };
            (
                format!("Done: {}(‹{set}›, {argument}) gives {answer}.", kind.id()),
                "Finish".into(),
                line..line + 1,
            )
        } else if let Some(&step) = taken.last() {
            let moved = self.place_of(step).is_some();
            frame.cursors.extend(here.map(|span| Cursor { span, from: before.filter(|_| moved) }));
            if let Some(child) = here.filter(|&span| moved && before == Some(span.parent())) {
                frame.counts = ranks_to(model, child, set..set + 1);
            }
            self.narrate(model, step, &mut frame.counts)
        } else {
            let question = match kind {
                Algorithm::Rank => format!("How many elements of ‹{set}› are at most {argument}?"),
                Algorithm::Select => {
                    format!("Which is element number {argument} of ‹{set}›, counting from 1?")
                }
                Algorithm::Predecessor => {
                    format!("Which is the largest element of ‹{set}› that is at most {argument}?")
                }
                _ => {
                    format!("Which is the smallest element of ‹{set}› that is at least {argument}?")
                }
            };
            (question, "Start".into(), 0..1)
        };
        Frame { sentence: sentence.into(), title, lines, ..frame }
    }

    fn narrate(&self, model: &Model, step: Move, counts: &mut Vec<Count>) -> Words {
        let &Self { set, argument, .. } = self;
        let trie = model.trie(self.set);
        let code_at =
            |span| if let Spot::Node(_, code) = trie.spot(span) { code } else { Code::NONE };
        let wanted = usize::from(self.kind == Algorithm::Successor);
        match step {
            Move::Follow { span } => {
                let code = code_at(span);
                let side = span.side_of((argument as u32).min(span.last()));
                let outcome = match code {
                    Code::NONE => "all of it is in the set".into(),
                    _ if code.has(side) => {
                        format!("{argument} leads {}, and that half is there", SIDES[side as usize])
                    }
                    _ => {
                        format!("{argument} leads {}, but that half is empty", SIDES[side as usize])
                    }
                };
                let lines = if self.kind == Algorithm::Rank { 2..3 } else { 0..2 };
                (
                    format!("At {span} the code is `{}`: {outcome}.", code.text()),
                    format!("Read {span}"),
                    lines,
                )
            }
            Move::Beside { height, node } => {
                let level = model.level_name(height);
                let left = u64::from(node - trie.level(height).start);
                counts.push(Count {
                    set,
                    height,
                    bits: 2 * left,
                    arithmetic: vec![format!("{} of {level} to the left", counted(left, "node"))],
                });
                let sentence = format!(
                    "The path has ended, but rank still keeps its place: {level} has {} before it.",
                    counted(left, "node")
                );
                (sentence, format!("Keep the place in {level}"), 3..4)
            }
            Move::CountFull { height, nodes } => {
                let level = model.level_name(height);
                let size = grouped(1 << height);
                let sentence = format!(
                    "To the left, {level} has {} coded `00`, with {size} elements each: add {}.",
                    counted(nodes, "node"),
                    grouped(nodes << height)
                );
                (sentence, format!("Count the 00 nodes of {level}"), 4..5)
            }
            Move::CountLeaves { position, leaves } => {
                let level = model.level_name(1);
                *counts = vec![Count {
                    set,
                    height: 1,
                    bits: position,
                    arithmetic: vec![format!("rank({level}, {position}) = {leaves}")],
                }];
                let rest = if trie.spot(Span::around(argument as u32, 1)).is_full() && model.runs {
                    ", and the part of the full subtree up to here"
                } else {
                    ""
                };
                (
                    format!(
                        "Each one in {level} is a leaf, and its first {} hold {}: add them{rest}.",
                        counted(position, "bit"),
                        grouped(leaves)
                    ),
                    "Count the leaves".into(),
                    5..6,
                )
            }
            Move::Backtrack { span } => {
                let half = span.half(wanted as u32);
                (
                    format!(
                        "{argument} is not in the set. The last subtree passed on the {} was \
                         {half}, so go back to {span} and enter it.",
                        SIDES[wanted]
                    ),
                    format!("Go back to {span}"),
                    3..4,
                )
            }
            Move::Hug { span } => {
                let code = code_at(span);
                let near = 1 - wanted;
                let action = match code {
                    Code::NONE => format!("it is full, so take its {} end", SIDES[near]),
                    _ if code.has(near as u32) => {
                        format!("go {}, which is nearer to {argument}", SIDES[near])
                    }
                    _ => format!("the only way is {}", SIDES[wanted]),
                };
                (
                    format!("At {span} the code is `{}`: {action}.", code.text()),
                    format!("Read {span}"),
                    4..5,
                )
            }
            Move::Climb { height, nth, position } => {
                let level = model.level_name(height);
                let bit = position + 1;
                let side = position as usize % 2;
                *counts = vec![Count {
                    set,
                    height,
                    bits: bit,
                    arithmetic: vec![format!("select({level}, {nth}) = {bit}")],
                }];
                let sentence = format!(
                    "One number {nth} of {level} is bit {bit}, the {} bit of node {}. So the \
                     answer's bit worth {} is `{side}`.",
                    SIDES[side],
                    position / 2 + 1,
                    grouped(1 << (height - 1))
                );
                (sentence, format!("Select in {level}"), 2..5)
            }
            Move::Weigh { span, nth, .. } if code_at(span) == Code::NONE => (
                format!("{span} is full, so take its value number {nth}."),
                format!("Read {span}"),
                1..2,
            ),
            Move::Weigh { span, nth, left } => {
                let (way, lines) = if nth <= left {
                    ("go left".into(), 2..4)
                } else {
                    (format!("go right, for number {}", nth - left), 4..5)
                };
                (
                    format!(
                        "We want element {nth} of {span}. Its left half has {}, so {way}.",
                        grouped(left)
                    ),
                    format!("Read {span}"),
                    lines,
                )
            }
        }
    }
}
