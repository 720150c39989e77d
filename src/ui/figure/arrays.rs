//! A set as a sorted array along the axis, for the algorithms that use no trie.

use super::content::Kind;
use super::{Canvas, MARGIN, marks};
use crate::Span;
use crate::ui::scene::{Font, Layer, Rect, SMALLEST_TEXT, Tone};

/// The heights of a panel. Only the tall ones have room to number a search's comparisons.
pub(super) const LOWEST: f32 = 30.0;
pub(super) const TALL: [f32; 2] = [104.0, 64.0];

impl Canvas<'_> {
    /// Draws a panel at `top`, and returns its height.
    pub(super) fn array_panel(&mut self, set: usize, top: f32, height: f32) -> f32 {
        let is_tall = height > LOWEST;
        let cell_height = (0.32 * height).clamp(16.0, 30.0);
        let y = top + cell_height / 2.0 + if is_tall { 22.0 } else { marks::ROOF };
        let name = self.fitted_name(set, self.layout.stack.gutter - 2.0);
        self.scene.text((MARGIN, y), name, self.name_font(set));
        self.leaves(set, y, cell_height);
        self.finger(set, y + cell_height / 2.0 + 1.5, if is_tall { 11.0 } else { 7.0 });
        if is_tall {
            self.probes(set, y - cell_height / 2.0 - 11.0);
        }
        height
    }

    /// The middle of the element at `index` of a set, if it is in view.
    fn x_of(&self, set: usize, index: usize) -> Option<f32> {
        let span = Span::around(*self.model.arrays()[set].get(index)?, 0);
        let node = &self.view.content.nodes[self.view.content.stand_in(span)?];
        let values = if node.kind == Kind::Cut { node.span } else { span }.values();
        Some(self.view.axis.strip(values, 0.0, 0.0).centre().0)
    }

    fn finger(&mut self, set: usize, top: f32, size: f32) {
        let Some(fingers) = &self.frame.fingers else { return };
        let Some(x) = self.x_of(set, fingers.at[set]) else { return };
        let from = fingers.came_from.iter().find(|(moved, _)| *moved == set);
        let offset = from.and_then(|&(_, index)| self.x_of(set, index)).map(|from| (from - x, 0.0));
        let style = match from {
            Some(_) => marks::cursor_style(),
            None => Layer::Mark.fill(Tone::Set(set), 100),
        };
        let half = (0.62 * size).min(x);
        self.scene.path(
            [(x, top), (x + half, top + size), (x - half, top + size)],
            style.arriving(offset),
        );
    }

    /// Numbers the elements that the last search compared, as far as they stand apart.
    fn probes(&mut self, set: usize, y: f32) {
        let Some(fingers) = &self.frame.fingers else { return };
        let is_searched = fingers.came_from.iter().any(|(moved, _)| *moved == set);
        let mut taken: Vec<Rect> = Vec::new();
        for (&index, order) in fingers.probes.iter().zip(1u32..).filter(|_| is_searched) {
            let Some(x) = self.x_of(set, index) else { continue };
            let disc = Rect::around((x, y), if order < 10 { 14.0 } else { 19.0 }, 14.0);
            let disc = disc.moved_within(0.0..self.scene.width);
            if !taken.iter().any(|other| other.overlaps(disc)) {
                taken.push(disc);
                self.scene.rect(disc, 7.0, Layer::Node.fill(Tone::Cursor, 45));
                self.scene.text(
                    disc.centre(),
                    order.to_string(),
                    Font::new(SMALLEST_TEXT, Tone::Ink),
                );
            }
        }
    }
}
