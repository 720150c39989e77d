//! A trie's level bit vectors, with the rank arithmetic on the bits that it counts.

use super::grid::{BITS_LABEL, BITS_ROW};
use super::{Canvas, Click, Layers};
use crate::Span;
use crate::trie::{Code, Spot};
use crate::ui::scene::{Font, Layer, Rect, Tone};
use crate::ui::story::{Count, Stage};

const WIDEST_CODE: f32 = 30.0;
/// Between levels that share a row.
const LEVEL_GAP: f32 = 8.0;

pub(super) struct BitNode {
    pub span: Span,
    pub code: Code,
    /// Nodes before it on its level.
    pub place: u32,
}

impl Canvas<'_> {
    pub(super) fn set_bits(&mut self, set: usize, top: f32, nodes: &[BitNode]) {
        let count = self
            .frame
            .counts
            .iter()
            .find(|count| count.set == set && self.options.layers == Layers::All);
        let grid = self.grid;
        self.levels(nodes, Tone::Set(set), count, |height| grid.bits_y(top, height));
        if let Some(count) = count {
            self.scene.text(
                (grid.bits_left, grid.bits_y(top, grid.floor())),
                &count.arithmetic,
                Font::new(12.5, Tone::Ink).start(),
            );
        }
    }

    /// The result's levels, as far as they are written. On a narrow screen they go under the axis,
    /// at `bottom`.
    pub(super) fn result_bits(&mut self, top: f32, bottom: f32) {
        let grid = self.grid;
        let result = self.model.result();
        let written = self.parts.iter().filter(|part| part.stage == Stage::Done).filter_map(
            |part| match part.result {
                Spot::Node(node, code) => Some(BitNode {
                    span: part.span,
                    code,
                    place: node - result.level(part.span.height).start,
                }),
                _ => None,
            },
        );
        let row_y = |height| {
            grid.bits_y(if grid.bits_beside { top } else { bottom - grid.tree_height() }, height)
        };
        self.levels(&Vec::from_iter(written), Tone::Result, None, row_y);
        self.scene.text(
            (grid.bits_left, row_y(grid.floor())),
            "The result's bits, written in postorder",
            Font::new(12.0, Tone::Muted).start(),
        );
    }

    fn levels(
        &mut self,
        nodes: &[BitNode],
        tone: Tone,
        count: Option<&Count>,
        row_y: impl Fn(u32) -> f32,
    ) {
        let grid = self.grid;
        let on_level = |height: u32| nodes.iter().filter(move |node| node.span.height == height);
        let label = BITS_LABEL + if grid.window == self.model.root() { -5.0 } else { 8.0 };
        let last_row = (grid.bits_width - label) / on_level(grid.floor() + 1).count().max(1) as f32;
        let upper_codes = nodes.len() - on_level(grid.floor() + 1).count();
        let shared_row = (grid.bits_width - (grid.depth - 1) as f32 * (label + LEVEL_GAP))
            / upper_codes.max(1) as f32;
        let width = last_row.min(if grid.bits_beside {
            WIDEST_CODE
        } else {
            shared_row.min(WIDEST_CODE - 5.0)
        });
        let box_height = (BITS_ROW - 3.0).min(grid.pitch - 1.5);
        let font = Font::new((0.66 * width).min(13.5), tone).mono();
        let mut end = grid.bits_left;
        for height in (grid.floor() + 1..=grid.window.height).rev() {
            let start =
                if grid.bits_beside || height == grid.floor() + 1 { grid.bits_left } else { end };
            let y = row_y(height);
            let left = start + label;
            end = left + on_level(height).count() as f32 * width + LEVEL_GAP;
            self.scene.text(
                (start, y),
                self.model.level_name(height),
                Font::new(12.0, Tone::Muted).start(),
            );
            for (index, node) in on_level(height).enumerate() {
                let at = (left + (index as f32 + 0.5) * width, y);
                let cell = Rect::around(at, width - 2.0, box_height);
                if index == 0 && node.place > 0 {
                    self.scene.text((left - 7.0, y), "…", Font::new(11.0, Tone::Muted));
                }
                let has_cursor = self.options.layers == Layers::All
                    && self.frame.cursors.iter().any(|cursor| cursor.span == node.span);
                let style = match (has_cursor, self.options.pointed == Some(node.span)) {
                    (true, _) => Layer::Node.fill(Tone::Cursor, 45).stroke(Tone::Ink, 100, 1.4),
                    (_, true) => Layer::Node.fill(tone, 20).stroke(Tone::Ink, 100, 1.6),
                    _ => Layer::Guide.fill(tone, 9),
                };
                self.scene.rect(cell, 3.0, style);
                self.scene.text(
                    at,
                    node.code.text(),
                    if has_cursor { Font { tone: Tone::Ink, ..font.bold() } } else { font },
                );
                self.target(cell, node.span, Click::Nothing, None);
                if let Some(count) = count.filter(|count| count.height == height) {
                    self.mark_counted(
                        node,
                        count.bits.saturating_sub(2 * u64::from(node.place)).min(2) as u32,
                        cell,
                        font,
                    );
                }
            }
        }
    }

    /// Shades the first `bits` of a code, and underlines the ones among them.
    fn mark_counted(&mut self, node: &BitNode, bits: u32, cell: Rect, font: Font) {
        let (x, _) = cell.centre();
        let digit = font.width_of("0");
        let bottom = cell.top + cell.height;
        if bits > 0 {
            self.scene.rect(
                Rect { width: cell.width * bits as f32 / 2.0, ..cell },
                3.0,
                Layer::Edge.fill(Tone::Cursor, 30),
            );
        }
        for side in (0..bits).filter(|&side| node.code.has(side)) {
            let middle = x + (side as f32 - 0.5) * digit;
            self.scene.rect(
                Rect::around((middle, bottom - 1.0), digit - 2.0, 2.4),
                1.0,
                Layer::Mark.fill(Tone::Ink, 100),
            );
        }
    }
}
