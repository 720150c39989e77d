//! One set: its trie over its elements, or just the row of elements where the trie gives way.

use super::axis::{Slot, count_label};
use super::content::Kind;
use super::marks::{self, SKIPPED, SKIPPED_TONE};
use super::{Canvas, Click, MARGIN};
use crate::Span;
use crate::trie::{Code, Spot};
use crate::ui::scene::{Font, Layer, Point, Rect, SMALLEST_TEXT, Tone};

pub(super) const ROW_HEIGHT: f32 = 21.0;
pub(super) const NAME_SIZE: f32 = 12.5;
/// The triangle before a name, which shows whether the trie is folded.
pub(super) const MARKER_WIDTH: f32 = 10.0;

/// The strength of the nodes that run compression has removed.
pub(super) const GHOST: u8 = 50;

impl Canvas<'_> {
    /// Draws a panel at `top`, and returns its height.
    pub(super) fn trie_panel(&mut self, set: usize, top: f32) -> f32 {
        let (y, size) = self.title_line(top);
        let font = Font { size, ..self.name_font(set) };
        let name = font.fitted(&self.model.names[set], self.title_room() - MARKER_WIDTH);
        let left = self.title_left(font.width_of(&name) + MARKER_WIDTH);
        self.name(set, name, font, (left, y));
        self.bands(top);
        let nodes = &self.view.content.nodes;
        for index in 0..nodes.len() {
            self.branch(set, top, index);
        }
        if self.frame.lowest_drawn == 0 {
            self.leaves(set, top + self.levels.leaf_y, self.levels.leaf_height);
        }
        let trie = self.model.trie(set);
        self.cursors(top, |span| match trie.spot(span) {
            Spot::Node(_, code) => Some(code.text()),
            Spot::Filled if span.height == 0 => Some(""),
            Spot::Filled | Spot::Empty => None,
        });
        self.pointed_path(top, |index| nodes[index].spots[set] != Spot::Empty);
        self.set_bits(set, top);
        self.levels.height
    }

    /// Draws only the elements, with the bits of the level at work.
    pub(super) fn row_panel(&mut self, set: usize, top: f32) -> f32 {
        let y = top + ROW_HEIGHT / 2.0 - 1.0;
        let name = self.fitted_name(set, self.layout.stack.gutter - MARKER_WIDTH - 2.0);
        self.name(set, name, self.name_font(set), (MARGIN, y));
        self.leaves(set, y, 15.0);
        self.level_at_work(set, y);
        ROW_HEIGHT
    }

    pub(super) fn name_font(&self, set: usize) -> Font {
        Font::new(NAME_SIZE, Tone::Set(set)).bold().start()
    }

    pub(super) fn fitted_name(&self, set: usize, room: f32) -> String {
        self.name_font(set).fitted(&self.model.names[set], room)
    }

    /// A set's name, which folds and unfolds its trie.
    fn name(&mut self, set: usize, name: String, font: Font, (left, y): Point) {
        if !self.layout.options.has_controls {
            return self.scene.text((left, y), name, font);
        }
        let is_open = self.layout.stack.open >> set & 1 == 1;
        let rect =
            Rect { left, top: y - 8.0, width: font.width_of(&name) + MARKER_WIDTH, height: 16.0 };
        self.scene.text((left + MARKER_WIDTH, y), name, font);
        let subject = &self.layout.subject;
        let marker = match is_open {
            true => [(left, y - 2.0), (left + 7.0, y - 2.0), (left + 3.5, y + 3.0)],
            false => [(left + 1.0, y - 3.5), (left + 6.0, y), (left + 1.0, y + 3.5)],
        };
        self.scene.path(marker, Layer::Node.fill(Tone::Set(set), 70));
        let folded = self.layout.options.folded;
        let has_given_way = !is_open && subject.wanted_open >> set & 1 == 1;
        let afterwards = match has_given_way {
            // It needs the room of the tries before it.
            true => folded | (subject.wanted_open & ((1 << set) - 1)),
            false => folded ^ 1 << set,
        };
        let verb = if is_open { "Fold" } else { "Unfold" };
        let label = format!("{verb} the trie of {}", self.model.names[set]);
        self.target(rect, None, Click::Fold(afterwards), Some(label));
    }

    fn is_skipped(&self, index: usize) -> bool {
        let is_passed = || self.frame.has_passed(self.view.content.nodes[index].span);
        match self.parts.get(index) {
            Some(part) => part.is_skipped,
            None => {
                self.layout.subject.on_arrays
                    && self.view.content.nodes[index].result == Spot::Empty
                    && is_passed()
            }
        }
    }

    /// Whether run compression has removed this node, or this leaf.
    fn is_ghost(&self, set: usize, index: usize) -> bool {
        let nodes = &self.view.content.nodes;
        let is_under_full =
            nodes[index].parent.is_some_and(|parent| nodes[parent].spots[set].is_full());
        let is_filled = nodes[index].spots[set] == Spot::Filled && nodes[index].span.height > 0;
        !self.layout.subject.on_arrays && (is_under_full || is_filled)
    }

    /// One node of the trie, with the edge above it.
    fn branch(&mut self, set: usize, top: f32, index: usize) {
        let node = &self.view.content.nodes[index];
        let spot = node.spots[set];
        if spot == Spot::Empty || node.span.height < self.frame.lowest_drawn {
            return;
        }
        let is_ghost = self.is_ghost(set, index);
        let (tone, strength) = match () {
            _ if self.is_skipped(index) => (SKIPPED_TONE, SKIPPED),
            _ if is_ghost => (Tone::Set(set), GHOST),
            _ => (Tone::Set(set), 100),
        };
        let at = self.centre(top, index);
        if let Some(ends) = self.edge(top, index) {
            let leads_to_cursor =
                self.frame.cursors.iter().any(|cursor| node.span.contains(cursor.span));
            let width = if leads_to_cursor && !is_ghost { 2.8 } else { 1.2 };
            let style = Layer::Edge.stroke(tone, strength, width);
            self.scene.path(ends, if is_ghost { style.dashed() } else { style });
        }
        if self.is_in_band(index) {
            if node.parent.is_none_or(|parent| !self.is_in_band(parent)) {
                marks::break_mark(&mut self.scene, at, tone, strength);
            }
            return;
        }
        if node.kind == Kind::Run {
            let base = top + self.levels.leaf_y - self.levels.leaf_height / 2.0;
            let extent = &self.view.extents[index];
            let corners = [at, (extent.end - 1.5, base), (extent.start + 1.5, base)];
            self.scene
                .path(corners, Layer::Guide.fill(tone, if strength == 100 { 24 } else { 14 }));
        }
        if !matches!(node.kind, Kind::Inner(_) | Kind::Run) {
            return;
        }
        let Spot::Node(_, code) = spot else {
            return self.scene.circle(at, 2.2, Layer::Node.fill(tone, strength));
        };
        if !self.has_cursor(index) {
            match code {
                Code::NONE => {
                    marks::full_node(&mut self.scene, at, self.view.glyph, tone, strength)
                }
                _ => marks::node(&mut self.scene, at, self.view.glyph, code, tone, strength),
            }
        }
        let label =
            format!("{}, node over {}, code {}", self.model.names[set], node.span, code.text());
        self.target(self.reach(top, index), Some(node.span), Click::Nothing, Some(label));
    }

    /// The bottom row of a set, whose middle is at `y`.
    pub(super) fn leaves(&mut self, set: usize, y: f32, height: f32) {
        if self.model.trie(set).len() == 0 && !self.view.axis.is_even {
            let font = Font::new(SMALLEST_TEXT, Tone::Muted).start();
            return self.scene.text((self.view.axis.left(), y), "This set is empty.", font);
        }
        for slot in &self.view.slots {
            let strip = self.view.axis.strip(slot.values.clone(), y - height / 2.0, height);
            match self.view.content.nodes[slot.nodes[0]].spots[set] {
                Spot::Empty => self.vacancies(set, slot, strip),
                _ => self.leaf(set, slot, strip),
            }
        }
    }

    fn leaf(&mut self, set: usize, slot: &Slot, strip: Rect) {
        let tone = Tone::Set(set);
        let name = &self.model.names[set];
        let first = slot.nodes[0];
        let span = self.view.content.nodes[first].span;
        let is_skipped = slot.nodes.iter().all(|&node| self.is_skipped(node));
        let is_found = self.layout.subject.on_arrays
            && slot.kind != Kind::Cut
            && !is_skipped
            && self.frame.has_passed(span);
        let tone = if is_found && self.view.content.nodes[first].result != Spot::Empty {
            Tone::Result
        } else {
            tone
        };
        let style =
            if is_skipped { marks::skipped_leaf_style() } else { marks::leaf_style(tone, 100) };
        let text = match slot.kind {
            Kind::Cut => count_label(self.model.trie(set).count(slot.values.clone())),
            _ => slot.label(),
        };
        let font = marks::font_to_fit(&text, strip, if is_skipped { Tone::Muted } else { tone });
        // In monospace, a row of counts can be one element.
        let font = if slot.kind == Kind::Cut { font.mono() } else { font };
        let gap = (strip.width - font.width_of(&text) - 2.0).clamp(1.0, 3.0);
        let snug = (font.width_of(&text) + 12.0).max(strip.height + 2.0);
        let widest = if slot.kind == Kind::Run { f32::MAX } else { snug };
        let rect = Rect::around(strip.centre(), widest.min(strip.width - gap), strip.height);
        let (click, label) = match slot.kind {
            Kind::Cut => (Click::Zoom, format!("Zoom in on {span} of {name}")),
            Kind::Run => (Click::Nothing, format!("{name} has all of {text}")),
            _ => (Click::Toggle(Some(set)), format!("Remove {text} from {name}")),
        };
        match slot.kind {
            Kind::Cut => marks::roofed(&mut self.scene, rect, style),
            _ => self.scene.rect(rect, 3.0, style),
        }
        self.scene.text(rect.centre(), text, font);
        self.target(strip, Some(span), click, Some(label));
    }

    /// A dot wherever there is room to add an element by a click.
    fn vacancies(&mut self, set: usize, slot: &Slot, strip: Rect) {
        const NARROWEST: f32 = 10.0;
        let count = slot.values.end - slot.values.start;
        let has_cells = self.view.axis.is_even || (count == 1 && strip.width >= NARROWEST);
        let values = slot.values.start..slot.values.end.min(self.model.universe);
        for value in values.take(if has_cells { usize::MAX } else { 0 }) {
            let cell = self.view.axis.strip(value..value + 1, strip.top, strip.height);
            let label = format!("Add {value} to {}", self.model.names[set]);
            let span = Span::around(value as u32, 0);
            self.scene.circle(cell.centre(), 1.5, Layer::Guide.fill(Tone::Muted, 60));
            self.target(cell, Some(span), Click::Toggle(Some(set)), Some(label));
        }
    }
}
