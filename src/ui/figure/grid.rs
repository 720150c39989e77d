//! Where things go. Every panel has the window's part of the universe as its x axis.

use crate::Span;
use crate::ui::scene::{Point, Rect};

/// Narrower than this, a level's bits go below the trie instead of beside it.
pub(super) const NARROW: f32 = 640.0;
/// Room for a two-digit leaf.
const SMALLEST_CELL: f32 = 19.5;
const SHALLOWEST: u32 = 3;
const DEEPEST: u32 = 5;
pub(super) const BITS_LABEL: f32 = 30.0;
pub(super) const BITS_ROW: f32 = 21.0;
/// Above the root, and in pitches below the leaves' middle and between panels.
pub(super) const HEADROOM: f32 = 12.0;
pub(super) const LEAF_OVERHANG: f32 = 0.45;
pub(super) const PANEL_GAP: f32 = 0.25;

#[derive(Clone, Copy, Debug)]
pub(super) struct Grid {
    pub window: Span,
    /// Levels of edges that are drawn.
    pub depth: u32,
    pub left: f32,
    pub width: f32,
    /// From one level to the next.
    pub pitch: f32,
    pub bits_beside: bool,
    pub bits_left: f32,
    pub bits_width: f32,
}

impl Grid {
    /// A grid for a figure this wide, with the most levels that it can hold. `show` then picks the
    /// window.
    pub fn new(total: f32, has_bits: bool) -> Self {
        let bits_beside = has_bits && total >= NARROW;
        let bits_width = if bits_beside { (0.335 * total).max(200.0) } else { total - 4.0 };
        let width = if bits_beside { total - bits_width - 22.0 } else { total - 4.0 };
        let depth = ((width / SMALLEST_CELL) as u32).max(1).ilog2().clamp(SHALLOWEST, DEEPEST);
        let bits_left = total - bits_width - 2.0;
        Self {
            window: Span::root(depth),
            depth,
            left: 2.0,
            width,
            pitch: 30.0,
            bits_beside,
            bits_left,
            bits_width,
        }
    }

    /// With only as many levels, `pitch` apart, as a panel of this height holds.
    pub fn within_height(self, height: f32, pitch: f32) -> Self {
        let levels = (height - HEADROOM) / pitch - LEAF_OVERHANG - PANEL_GAP;
        Self { depth: (levels as u32).clamp(SHALLOWEST, self.depth), ..self }
    }

    pub fn show(self, window: Span) -> Self {
        Self { window, depth: self.depth.min(window.height), ..self }
    }

    /// The height of the spans in the bottom row: 0 for leaves, more for collapsed subtrees.
    pub fn floor(&self) -> u32 {
        self.window.height - self.depth
    }

    pub fn cells(&self) -> impl Iterator<Item = Span> + use<> {
        let start = self.window.start;
        let height = self.floor();
        (0..1 << self.depth).map(move |cell| Span { start: start + (cell << height), height })
    }

    pub fn cell_width(&self) -> f32 {
        self.width / (1 << self.depth) as f32
    }

    /// The drawn span that stands for `span`: itself, or the collapsed subtree that holds it.
    pub fn stand_in(&self, span: Span) -> Option<Span> {
        self.window.contains(span).then(|| Span::around(span.start, span.height.max(self.floor())))
    }

    pub fn x(&self, position: u64) -> f32 {
        let offset = position.saturating_sub(self.window.start.into()).min(self.window.size());
        self.left + (offset as f64 / self.window.size() as f64) as f32 * self.width
    }

    /// The strip over `start..end`, cut to the window.
    pub fn strip(&self, start: u64, end: u64, top: f32, height: f32) -> Rect {
        Rect { left: self.x(start), top, width: self.x(end) - self.x(start), height }
    }

    pub fn row_y(&self, panel_top: f32, height: u32) -> f32 {
        panel_top + HEADROOM + (self.window.height - height) as f32 * self.pitch
    }

    pub fn node(&self, panel_top: f32, span: Span) -> Point {
        ((self.x(span.start.into()) + self.x(span.end())) / 2.0, self.row_y(panel_top, span.height))
    }

    pub fn radius(&self) -> f32 {
        (0.22 * self.pitch).clamp(4.5, 9.0)
    }

    /// A leaf's box.
    pub fn leaf(&self, centre: Point) -> Rect {
        let height = (0.68 * self.pitch).clamp(15.0, 28.0);
        Rect::around(
            centre,
            (self.cell_width() - 3.0)
                .min(height + if self.window.last() > 99 { 16.0 } else { 5.0 }),
            height,
        )
    }

    pub fn tree_height(&self) -> f32 {
        HEADROOM + self.depth as f32 * self.pitch + (LEAF_OVERHANG * self.pitch).clamp(10.0, 20.0)
    }

    /// The middle of the row of bits for this height. Height `floor` is the free row for the rank
    /// arithmetic. Below a trie there are three rows, the upper levels sharing the first.
    pub fn bits_y(&self, panel_top: f32, height: u32) -> f32 {
        let row = 2 - (height - self.floor()).min(2);
        let below = panel_top + self.tree_height() + 3.0 + (0.5 + row as f32) * BITS_ROW;
        if self.bits_beside { self.row_y(panel_top, height) } else { below }
    }
}
