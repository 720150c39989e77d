//! Certificates that the reader makes by cutting the universe. Bit `i` of some cuts is the one
//! between the values `i` and `i + 1`.

use super::{Board, Face, Spot, UNIVERSE, ones};
use crate::Span;
use crate::explain::{Interval, Step, Trace};
use crate::ui::figure::{result_cell, ruled_out_cell};
use crate::ui::model::Model;
use crate::ui::scene::{Font, Layer, Rect, SMALLEST_TEXT, Tone};
use std::ops::RangeInclusive;

const STRIP: f32 = 32.0;

pub(crate) type Piece = RangeInclusive<u32>;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Proof {
    Result,
    LackedBy(usize),
    /// Every set has something here, and it is not one result.
    None,
}

pub(crate) fn pieces(cuts: u32) -> Vec<Piece> {
    let lasts = ones(cuts).chain([UNIVERSE - 1]);
    let firsts = [0].into_iter().chain(ones(cuts).map(|cut| cut + 1));
    firsts.zip(lasts).map(|(first, last)| first..=last).collect()
}

/// `7`, or `[4..6]`.
pub(crate) fn piece_name(piece: &Piece) -> String {
    match (piece.start(), piece.end()) {
        (first, last) if first == last => first.to_string(),
        (first, last) => format!("[{first}..{last}]"),
    }
}

pub(crate) fn proof(model: &Model, piece: &Piece) -> Proof {
    let values = u64::from(*piece.start())..u64::from(*piece.end()) + 1;
    match model.tries().position(|trie| trie.count(values.clone()) == 0) {
        Some(set) => Proof::LackedBy(set),
        None if piece.start() == piece.end() => Proof::Result,
        None => Proof::None,
    }
}

fn cuts_after(lasts: impl Iterator<Item = u32>) -> u32 {
    lasts.filter(|&last| last < UNIVERSE - 1).fold(0, |cuts, last| cuts | 1 << last)
}

/// The cuts of a shortest certificate.
pub(crate) fn shortest(model: &Model) -> u32 {
    let intervals = model.smallest.iter().cloned().flat_map(Interval::with_single_results);
    cuts_after(intervals.map(|interval| *interval.range.end()))
}

/// The nodes at which a trace ANDs codes, in its order.
pub(crate) fn anded_in(trace: &Trace) -> Vec<Span> {
    let compared = |step| match step {
        Step::Compare(span) => Some(span),
        _ => None,
    };
    trace.iter().filter_map(compared).collect()
}

/// The nodes at which the whole walk ANDs codes.
pub(crate) fn visited(model: &Model) -> Vec<Span> {
    anded_in(&model.trace())
}

/// The cuts of the walk's certificate: one down the middle of each node that it visits.
pub(crate) fn of_walk(model: &Model) -> u32 {
    cuts_after(visited(model).into_iter().map(|span| span.half(0).last()))
}

/// The cuts that split one dead zone in two, so that the certificate holds without any one of them.
pub(crate) fn needless(model: &Model, cuts: u32) -> u32 {
    let pieces = pieces(cuts);
    let can_join = |pair: &&[Piece]| {
        let joined = *pair[0].start()..=*pair[1].end();
        proof(model, &joined) != Proof::None
    };
    cuts_after(pieces.windows(2).filter(can_join).map(|pair| *pair[0].end()))
}

impl Board {
    /// Numbers the axis, and puts a spot between each two values, reaching up to `top`.
    pub fn cut_spots(&mut self, top: f32) {
        let y = self.grow(20.0);
        for value in 0..UNIVERSE {
            let x = self.x(value).midpoint(self.x(value + 1));
            self.scene.text((x, y), value.to_string(), Font::new(SMALLEST_TEXT, Tone::Muted));
        }
        for cut in 1..UNIVERSE {
            let width = self.cell_width();
            let rect = Rect {
                left: self.x(cut) - width / 2.0,
                top,
                width,
                height: self.scene.height - top,
            };
            let label = format!("Cut between {} and {cut}", cut - 1);
            self.spots.push(Spot { rect, face: Face::Cut, label });
        }
    }

    /// The pieces of some cuts, each with what it proves.
    pub fn proof_strip(&mut self, model: &Model, cuts: u32) {
        let y = self.grow(STRIP);
        for piece in pieces(cuts) {
            self.proof_cell(model, &piece, proof(model, &piece), y);
        }
    }

    /// Highlights some cuts of the strip that was drawn last.
    pub fn highlight_cuts(&mut self, cuts: u32) {
        // A thicker line would touch the labels on a phone, so it stands out by its length.
        const OVERHANG: f32 = 3.0;
        let bottom = self.scene.height;
        for cut in ones(cuts) {
            let x = self.x(cut + 1);
            let ends = [(x, bottom - STRIP - OVERHANG), (x, bottom + OVERHANG)];
            self.scene.path(ends, Layer::Mark.stroke(Tone::Cursor, 100, 2.0));
        }
    }

    /// A shortest certificate in which a run of results is one piece.
    pub fn run_proof_strip(&mut self, model: &Model) {
        let y = self.grow(STRIP);
        for Interval { range, ruled_out_by } in &model.smallest {
            self.proof_cell(model, range, ruled_out_by.map_or(Proof::Result, Proof::LackedBy), y);
        }
    }

    fn proof_cell(&mut self, model: &Model, piece: &Piece, proof: Proof, y: f32) {
        let rect = self.strip_cell(*piece.start(), *piece.end(), y);
        match proof {
            Proof::Result => result_cell(&mut self.scene, rect, piece_name(piece), None),
            Proof::LackedBy(set) => {
                ruled_out_cell(&mut self.scene, rect, set, &model.names[set], None)
            }
            Proof::None => {
                let font = Font::new(SMALLEST_TEXT, Tone::Muted);
                let text = if rect.width > 100.0 { "proves nothing" } else { "?" };
                self.scene.rect(rect, 2.5, Layer::Node.stroke(Tone::Muted, 100, 1.0).dashed());
                self.scene.text(rect.centre(), text, font);
            }
        }
    }
}
