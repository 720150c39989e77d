//! The marks that several panels and the key have in common.

use super::content::Kind;
use super::view::Glyph;
use super::{Canvas, Click};
use crate::Span;
use crate::text::counted;
use crate::trie::Code;
use crate::ui::scene::{Font, Layer, Point, Rect, SMALLEST_TEXT, Scene, Style, Tone};

/// The height of the point on a subtree that is cut off.
pub(super) const ROOF: f32 = 4.0;
/// The tone and strength of what the walk has skipped. In a paler shade of its set's colour, a
/// skipped leaf would look like any other.
pub(super) const SKIPPED_TONE: Tone = Tone::Muted;
pub(super) const SKIPPED: u8 = 52;

/// A node is its two bits: as digits if there is room, or else as two halves, filled for a 1.
pub(super) fn node(
    scene: &mut Scene,
    at: Point,
    glyph: Glyph,
    code: Code,
    tone: Tone,
    strength: u8,
) {
    let rect = Rect::around(at, glyph.width, glyph.height);
    let outline = Layer::Node.fill(Tone::Paper, 100).stroke(tone, strength, 1.1);
    if let Some(size) = glyph.code_size {
        let ink = if strength == 100 { tone } else { Tone::Muted };
        scene.rect(rect, 0.4 * glyph.height, outline);
        return scene.text(at, code.text(), Font::new(size, ink).mono());
    }
    // At this size the stroke rounds the corners enough, and arcs are slow.
    scene.rect(rect, 0.0, outline);
    for side in (0..2).filter(|&side| code.has(side)) {
        let width = glyph.width / 2.0 - 0.5;
        let left = rect.left + side as f32 * (width + 1.0);
        scene.rect(Rect { left, width, ..rect }, 0.0, Layer::Detail.fill(tone, strength));
    }
}

/// A `00` node, which stands for everything below it.
pub(super) fn full_node(scene: &mut Scene, at: Point, glyph: Glyph, tone: Tone, strength: u8) {
    let Some(size) = glyph.code_size else {
        let (x, y) = at;
        let half = glyph.width / 2.0;
        let corners = [(x, y - 4.5), (x + half, y + 4.0), (x - half, y + 4.0)];
        return scene.path(corners, Layer::Node.fill(tone, strength));
    };
    let rect = Rect::around(at, glyph.width, glyph.height);
    scene.rect(rect, 0.4 * glyph.height, Layer::Node.fill(tone, strength.max(80)));
    scene.text(at, "00", Font::new(size, Tone::Paper).mono());
}

pub(in crate::ui) fn cross(scene: &mut Scene, (x, y): Point, reach: f32, tone: Tone) {
    for slope in [-reach, reach] {
        let ends = [(x - reach, y - slope), (x + reach, y + slope)];
        scene.path(ends, Layer::Detail.stroke(tone, 100, 1.7));
    }
}

pub(super) fn tick(scene: &mut Scene, (x, y): Point, from: Option<Point>) {
    let points = [(x - 3.5, y), (x - 1.0, y + 3.0), (x + 4.0, y - 3.5)];
    scene.path(points, Layer::Mark.stroke(Tone::Paper, 100, 1.7).arriving(from));
}

/// The tint over the interval that a step is about.
pub(super) fn column_style() -> Style {
    Layer::Band.fill(Tone::Cursor, 14)
}

pub(super) fn leaf_style(tone: Tone, strength: u8) -> Style {
    Layer::Node.fill(tone, strength / 8).stroke(tone, strength, 1.1)
}

pub(super) fn skipped_leaf_style() -> Style {
    leaf_style(SKIPPED_TONE, SKIPPED)
}

/// A box with a point on top: a subtree that is cut off.
pub(super) fn roofed(scene: &mut Scene, rect: Rect, style: Style) {
    let Rect { left, top, .. } = rect;
    let peak = (rect.centre().0, top - ROOF);
    let corners = [
        (left, top),
        peak,
        (rect.right(), top),
        (rect.right(), rect.bottom()),
        (left, rect.bottom()),
    ];
    scene.path(corners, style);
}

/// Two slashes across a path, where levels are left out.
pub(super) fn break_mark(scene: &mut Scene, (x, y): Point, tone: Tone, strength: u8) {
    for rise in [-1.5, 1.5] {
        let ends = [(x - 3.5, y + rise + 1.2), (x + 3.5, y + rise - 1.2)];
        scene.path(ends, Layer::Detail.stroke(tone, strength, 1.1));
    }
}

pub(super) fn cursor_style() -> Style {
    Layer::Mark.fill(Tone::Cursor, 45).stroke(Tone::Ink, 100, 1.3)
}

/// The largest of the usual sizes at which `text` fits in `rect`.
pub(super) fn font_to_fit(text: &str, rect: Rect, tone: Tone) -> Font {
    let large = Font::new(12.5, tone);
    let fits = rect.height >= 17.0 && large.width_of(text) + 3.0 <= rect.width;
    if fits { large } else { Font::new(SMALLEST_TEXT, tone) }
}

impl Canvas<'_> {
    /// Where a node is, in the panel that starts at `top`.
    pub(super) fn centre(&self, top: f32, index: usize) -> Point {
        let height = self.view.content.nodes[index].span.height;
        (self.view.xs[index], top + self.levels.y(height))
    }

    pub(super) fn is_in_band(&self, index: usize) -> bool {
        self.levels.is_folded(self.view.content.nodes[index].span.height)
    }

    /// The edge down to a node. It leaves from under the bit that stands for that half.
    pub(super) fn edge(&self, top: f32, index: usize) -> Option<[Point; 2]> {
        let node = &self.view.content.nodes[index];
        let parent = node.parent?;
        let (mut from_x, mut from_y) = self.centre(top, parent);
        let (to_x, mut to_y) = self.centre(top, index);
        if from_y == to_y {
            return None;
        }
        let glyph = self.view.glyph;
        if !self.is_in_band(parent) {
            let side = self.view.content.nodes[parent].span.side_of(node.span.start);
            from_x += (side as f32 - 0.5) * glyph.width / 2.0;
            from_y += glyph.height / 2.0 - 0.5;
        }
        to_y -= match node.kind {
            _ if self.is_in_band(index) => 0.0,
            Kind::Cut => self.levels.leaf_height / 2.0 + ROOF,
            _ if self.levels.row_of(node.span.height).is_none() => self.levels.leaf_height / 2.0,
            _ => glyph.height / 2.0 - 0.5,
        };
        Some([(from_x, from_y), (to_x, to_y)])
    }

    /// The area that a node answers to.
    pub(super) fn reach(&self, top: f32, index: usize) -> Rect {
        let width = self.view.width_of(index).min(self.view.glyph.width + 14.0);
        Rect::around(self.centre(top, index), width, self.levels.pitch.min(30.0))
    }

    /// Tints each band of folded levels. A click opens it.
    pub(super) fn bands(&mut self, top: f32) {
        for row in self.levels.rows.clone().iter().filter(|row| row.is_band) {
            let extent = self.levels.extent(row);
            let tint =
                self.view.axis.strip(0..u64::MAX, top + extent.start, extent.end - extent.start);
            self.scene.rect(tint, 2.0, Layer::Guide.fill(Tone::Ink, 7));
            let count = counted(row.heights.clone().count() as u64, "folded level");
            let rect = Rect::around(tint.centre(), tint.width, tint.height + 3.0);
            self.target(
                rect,
                None,
                Click::Unfold(row.mask(self.model.root().height)),
                Some(format!("Open {count}")),
            );
        }
    }

    /// Whether a cursor hides this node.
    pub(super) fn has_cursor(&self, index: usize) -> bool {
        let span = self.view.content.nodes[index].span;
        self.frame.cursors.iter().any(|cursor| cursor.span == span)
    }

    /// The cursors of a panel. `code_at` gives a cursor's text, or `None` for no cursor.
    pub(super) fn cursors(&mut self, top: f32, code_at: impl Fn(Span) -> Option<&'static str>) {
        let content = &self.view.content;
        let mut taken: Vec<Rect> = Vec::new();
        for cursor in &self.frame.cursors {
            let Some((index, code)) = content.stand_in(cursor.span).zip(code_at(cursor.span))
            else {
                continue;
            };
            let (x, y) = self.centre(top, index);
            let from = cursor.from.and_then(|from| content.stand_in(from));
            let (from_x, from_y) = from.map_or((x, y), |from| self.centre(top, from));
            // Even a cursor that stays is drawn as arriving, which puts it above all that is still.
            let offset = Some((from_x - x, from_y - y));
            let node = &content.nodes[index];
            let is_on_node =
                node.span == cursor.span && self.levels.row_of(node.span.height).is_some();
            if !is_on_node {
                let values = if node.kind == Kind::Cut { node.span } else { cursor.span }.values();
                let height = self.levels.leaf_height + 4.0;
                let strip =
                    self.view.axis.strip(values, top + self.levels.leaf_y - height / 2.0, height);
                let frame = Rect::around(strip.centre(), strip.width.clamp(4.0, 90.0), height);
                self.scene.rect(
                    frame,
                    4.0,
                    Layer::Mark.stroke(Tone::Cursor, 100, 2.5).arriving(offset),
                );
                continue;
            }
            let glyph = self.view.glyph;
            let size = glyph.code_size.unwrap_or(SMALLEST_TEXT);
            let pill =
                Rect::around((x, y), (glyph.width + 2.0).max(19.0), (glyph.height + 2.0).max(13.0));
            let pill = pill.moved_within(0.7..self.scene.width);
            // Threads' cursors can be closer than they are wide.
            if taken.iter().any(|other| other.overlaps(pill)) {
                continue;
            }
            taken.push(pill);
            self.scene.rect(pill, 6.5, cursor_style().arriving(offset));
            let font = Font::new(size, Tone::Ink).mono().bold();
            self.scene.arriving_text(pill.centre(), code, font, offset);
        }
    }

    /// Marks each edge down to the pointed span with its bit. `has` says which nodes the panel has.
    pub(super) fn pointed_path(&mut self, top: f32, has: impl Fn(usize) -> bool) {
        let Some(pointed) = self.pointed else { return };
        let content = &self.view.content;
        for index in content.path_to(pointed).take_while(|&index| has(index)) {
            let Some(ends @ [(from_x, from_y), (to_x, to_y)]) = self.edge(top, index) else {
                continue;
            };
            self.scene.path(ends, Layer::Detail.stroke(Tone::Ink, 100, 2.0));
            let span = content.nodes[index].span;
            if self.levels.is_folded(span.height + 1) {
                continue;
            }
            let side = span.parent().side_of(span.start);
            let radius = (0.25 * self.levels.pitch).clamp(6.0, 9.0);
            let is_steep = (to_x - from_x).abs() < 24.0;
            let clear_of_nodes =
                if is_steep { 0.3 * self.view.glyph.width + radius + 1.0 } else { 0.0 };
            let x = from_x.midpoint(to_x) + (2.0 * side as f32 - 1.0) * clear_of_nodes;
            let disc = Rect::around((x, from_y.midpoint(to_y)), 2.0 * radius, 2.0 * radius);
            let disc = disc.moved_within(0.0..self.scene.width);
            let above_all = Some((0.0, 0.0));
            self.scene.rect(disc, radius, Layer::Mark.fill(Tone::Ink, 100).arriving(above_all));
            let font = Font::new(SMALLEST_TEXT.max(1.4 * radius), Tone::Paper).bold();
            self.scene.arriving_text(disc.centre(), side.to_string(), font, above_all);
        }
    }

    /// The y and the size of a panel's title, which must keep to the root's row.
    pub(super) fn title_line(&self, top: f32) -> (f32, f32) {
        let size = if self.levels.pitch < 15.0 { SMALLEST_TEXT } else { super::trie::NAME_SIZE };
        (top + self.view.levels.rows[0].y.max(0.59 * size), size)
    }

    /// Where a title this wide starts: on the left, unless the top of the tree is there.
    pub(super) fn title_left(&self, width: f32) -> f32 {
        let clearance = self.view.glyph.width + 4.0;
        let is_free = self.view.xs[0] - clearance > super::MARGIN + width;
        if is_free { super::MARGIN } else { self.view.axis.right() - width }
    }

    /// The room for a title on the freer side of the root.
    pub(super) fn title_room(&self) -> f32 {
        let root = self.view.xs[0];
        let widest = (root - super::MARGIN).max(self.view.axis.right() - root);
        widest - self.view.glyph.width - 5.0
    }
}
