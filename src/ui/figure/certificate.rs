//! The trie certificate as it grows, with the result trie inside it.

use super::grid::Grid;
use super::{Canvas, Click};
use crate::Span;
use crate::text::counted;
use crate::trie::Spot;
use crate::ui::model::Model;
use crate::ui::scene::{Font, Layer, Rect, Tone};
use crate::ui::story::{Frame, Stage, and_of};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Verdict {
    /// The walk must look inside.
    Open,
    RuledOut(usize),
    Members,
}

pub(super) struct Part {
    pub span: Span,
    pub verdict: Verdict,
    pub stage: Stage,
    pub result: Spot,
}

/// The certificate's nodes within the window. `runs` lets a span that is full in every set be one
/// interval.
pub(super) fn parts(model: &Model, frame: &Frame, grid: Grid, runs: bool) -> Vec<Part> {
    let mut parts = Vec::new();
    let mut pending =
        vec![(grid.window, model.spots(grid.window), model.result().spot(grid.window))];
    while let Some((span, spots, result)) = pending.pop() {
        let verdict = match spots.iter().position(|&spot| spot == Spot::Empty) {
            Some(set) => Verdict::RuledOut(set),
            None if span.height == 0 || (runs && spots.iter().all(|spot| spot.is_full())) => {
                Verdict::Members
            }
            None => Verdict::Open,
        };
        parts.push(Part { span, verdict, stage: frame.stage(span), result });
        for side in
            [1, 0].into_iter().filter(|_| verdict == Verdict::Open && span.height > grid.floor())
        {
            let below =
                model.tries().zip(&spots).map(|(trie, &spot)| trie.spot_below(spot, span, side));
            pending.push((
                span.half(side),
                below.collect(),
                model.result().spot_below(result, span, side),
            ));
        }
    }
    parts
}

impl Canvas<'_> {
    /// Draws the panel at `top`, and returns its height.
    pub(super) fn certificate_panel(&mut self, top: f32, on_tries: bool) -> f32 {
        let left = self.grid.left;
        let y = top + 12.0;
        self.scene.text((left, y), "Certificate", Font::new(15.0, Tone::Ink).bold().start());
        if self.frame.intervals > 0 {
            self.scene.text(
                (left + self.grid.width, y),
                counted(self.frame.intervals, "interval"),
                Font::new(12.5, Tone::Muted).end(),
            );
        }
        let parts = std::mem::take(&mut self.parts);
        let preview = self.options.preview;
        for part in parts.iter().filter(|part| part.stage != Stage::Ahead || preview) {
            self.part(top, part);
        }
        self.parts = parts;
        let model = self.model;
        let frame = self.frame;
        let is_compared = |span: Span| {
            on_tries
                && span.height > 0
                && frame.stage(span) != Stage::Ahead
                && !model.result().spot(span).is_full()
        };
        self.cursors(top, |span| {
            Some(if is_compared(span) { and_of(model, span).text() } else { "" })
        });
        self.grid.tree_height() + 2.0
    }

    fn part(&mut self, top: f32, &Part { span, verdict, stage, result }: &Part) {
        let grid = self.grid;
        let at = self.grid.node(top, span);
        let in_result = stage == Stage::Done && result != Spot::Empty;
        let tone = match (stage, verdict) {
            (Stage::Ahead, _) => Tone::Faint,
            (_, Verdict::RuledOut(set)) => Tone::Set(set),
            _ if in_result => Tone::Result,
            _ => Tone::Ink,
        };
        let is_ruled_out = matches!(verdict, Verdict::RuledOut(_));
        if span != grid.window {
            let style = Layer::Edge.stroke(tone, 100, if in_result { 3.0 } else { 1.2 });
            self.scene.path(
                [grid.node(top, span.parent()), at],
                if is_ruled_out { style.dashed() } else { style },
            );
        }
        let paper = Layer::Node.fill(Tone::Paper, 100).stroke(tone, 100, 1.5);
        let (x, y) = at;
        let body = if in_result { Layer::Node.fill(tone, 100) } else { paper };
        match verdict {
            Verdict::RuledOut(_) if stage == Stage::Ahead => return,
            Verdict::RuledOut(_) => {
                for slope in [-4.0, 4.0] {
                    self.scene.path(
                        [(x - 4.0, y - slope), (x + 4.0, y + slope)],
                        Layer::Mark.stroke(tone, 100, 2.0),
                    );
                }
            }
            Verdict::Members if span.height == 0 => {
                self.scene.rect(grid.leaf(at), 3.0, body);
                if in_result {
                    self.value_label(at, span.start, grid.leaf(at).width, Tone::Paper);
                }
            }
            _ if span.height == grid.floor() => self.triangle(at, body),
            Verdict::Members => {
                self.scene.rect(Rect::around(at, 24.0, 15.0), 7.5, body);
                self.scene.text(
                    at,
                    if in_result { "00" } else { "" },
                    Font::new(11.5, Tone::Paper).mono().bold(),
                );
            }
            Verdict::Open => self.scene.circle(at, grid.radius(), body),
        }
        self.ring_if_pointed(span, at);
        let zooms = span.height == grid.floor() && span.height > 0 && !is_ruled_out;
        self.target(
            self.reach(at),
            span,
            if zooms { Click::Zoom } else { Click::Nothing },
            Some(format!("Certificate node over {span}")),
        );
    }
}
