//! Content with a place for each of its nodes.

use super::axis::{Axis, Slot};
use super::content::{Content, Kind};
use super::levels::{COMFORTABLE_PITCH, Levels};
use std::ops::Range;

/// How far a node stands to the side of its only child, in its own widths.
const MOST_LEAN: f32 = 0.45;

/// A node's size, and the size of the text of its code if that fits inside.
#[derive(Clone, Copy, Debug)]
pub(super) struct Glyph {
    pub width: f32,
    pub height: f32,
    pub code_size: Option<f32>,
}

/// Each with the least pitch of levels that leaves its edges visible. A code is worth short edges.
const GLYPHS: [(Glyph, f32); 4] = [
    (Glyph { width: 25.0, height: 17.0, code_size: Some(12.5) }, COMFORTABLE_PITCH),
    (Glyph { width: 18.0, height: 14.0, code_size: Some(11.0) }, 17.5),
    (Glyph { width: 13.0, height: 7.5, code_size: None }, 16.5),
    (Glyph { width: 11.0, height: 6.0, code_size: None }, 0.0),
];

#[derive(Clone, Debug)]
pub(super) struct View {
    pub content: Content,
    pub slots: Vec<Slot>,
    pub axis: Axis,
    pub levels: Levels,
    /// The column of the bit vectors, which may be empty.
    pub bits: Range<f32>,
    pub glyph: Glyph,
    /// Whether the walk's panel has a tall strip, with crosses above it.
    pub has_roomy_strip: bool,
    /// By node.
    pub xs: Vec<f32>,
    pub extents: Vec<Range<f32>>,
}

impl View {
    pub fn new(
        content: Content,
        slots: Vec<Slot>,
        axis: Axis,
        levels: Levels,
        bits: Range<f32>,
        has_roomy_strip: bool,
    ) -> Self {
        let spans = content.nodes.iter().map(|node| node.span);
        let extents =
            Vec::from_iter(spans.map(|span| axis.x(span.start.into())..axis.x(span.end())));
        let glyph = largest_glyph(&content, &levels, &extents);
        let xs = vec![0.0; extents.len()];
        let mut view =
            Self { content, slots, axis, levels, bits, glyph, has_roomy_strip, xs, extents };
        for index in (0..view.xs.len()).rev() {
            view.xs[index] = view.place(index);
        }
        view
    }

    /// A node stands between its halves, so each child is on its own side. It stays within its own
    /// extent, so no two of a level touch.
    fn place(&self, index: usize) -> f32 {
        let node = &self.content.nodes[index];
        let extent = &self.extents[index];
        let Kind::Inner(halves) = node.kind else { return extent.start.midpoint(extent.end) };
        let [left, right] = halves.map(|half| self.xs[half]);
        let lean = match () {
            _ if self.levels.is_folded(node.span.height) => 0.0,
            _ if self.axis.is_even => f32::MAX,
            _ => MOST_LEAN * self.glyph.width,
        };
        let lean = lean.min((right - left) / 2.0);
        let x = match halves.map(|half| self.content.nodes[half].kind == Kind::Gap) {
            [true, _] => right - lean,
            [_, true] => left + lean,
            _ => left.midpoint(right),
        };
        let clearance = (self.glyph.width / 2.0 + 0.75).min((extent.end - extent.start) / 2.0);
        x.max(extent.start + clearance).min(extent.end - clearance)
    }

    pub fn width_of(&self, index: usize) -> f32 {
        self.extents[index].end - self.extents[index].start
    }

    pub fn has_bits(&self) -> bool {
        !self.bits.is_empty()
    }
}

fn largest_glyph(content: &Content, levels: &Levels, extents: &[Range<f32>]) -> Glyph {
    let drawn = content.nodes.iter().zip(extents).filter(|(node, _)| {
        matches!(node.kind, Kind::Inner(_) | Kind::Run) && !levels.is_folded(node.span.height)
    });
    let narrowest = drawn.map(|(_, extent)| extent.end - extent.start).fold(f32::MAX, f32::min);
    let fits = |(glyph, least_pitch): &(Glyph, f32)| {
        levels.pitch >= *least_pitch && glyph.width + 1.5 <= narrowest
    };
    let (glyph, _) = GLYPHS.into_iter().find(fits).unwrap_or(GLYPHS[GLYPHS.len() - 1]);
    glyph
}
