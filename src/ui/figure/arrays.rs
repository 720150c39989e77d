//! A set as a sorted array, spread over the universe, for the two classic algorithms.

use super::Canvas;
use crate::Span;
use crate::ui::scene::{Font, Layer, Tone};

pub(super) const HEIGHT: std::ops::Range<f32> = 78.0..130.0;

impl Canvas<'_> {
    /// Draws a panel at `top`, and returns its height.
    pub(super) fn array_panel(&mut self, set: usize, top: f32, height: f32) -> f32 {
        let tone = Tone::Set(set);
        let y = top + 7.0 + height / 2.0;
        let pitch = self.grid.pitch;
        self.scene.text(
            (self.grid.left, top + 10.0),
            &self.model.names[set],
            Font::new(15.0, tone).bold().start(),
        );
        // Cells take their size from the pitch, which suits the trees instead.
        self.grid.pitch = 34.0;
        let grid = self.grid;
        let trie = self.model.trie(set);
        let values = self.model.arrays()[set];
        let x_of =
            |value: u32| grid.stand_in(Span::around(value, 0)).map(|cell| grid.node(0.0, cell).0);
        let fingers = self.frame.fingers.as_ref();
        let behind = |cell: Span| match fingers {
            Some(fingers) => values.get(fingers.at[set]).is_none_or(|&at| cell.last() < at),
            None => self.frame.walks.iter().any(|walk| cell.end() <= walk.settled),
        };
        for cell in grid.cells() {
            let is_passed =
                behind(cell) && self.model.result().spot(cell) == crate::trie::Spot::Empty;
            self.cell(
                set,
                cell,
                trie.spot(cell),
                (grid.node(0.0, cell).0, y),
                if is_passed { super::trie::SKIPPED } else { 100 },
                false,
            );
        }
        if let Some(fingers) = fingers {
            let is_active = fingers.set == Some(set);
            if let Some(x) = values.get(fingers.at[set]).and_then(|&value| x_of(value)) {
                let start = fingers
                    .probes
                    .first()
                    .filter(|_| is_active)
                    .and_then(|&from| x_of(values[from]));
                let style = if is_active {
                    Layer::Mark.fill(Tone::Cursor, 70).stroke(Tone::Ink, 100, 1.3)
                } else {
                    Layer::Mark.fill(tone, 100)
                };
                self.scene.path(
                    [(x, y + 15.0), (x + 7.0, y + 26.0), (x - 7.0, y + 26.0)],
                    style.arriving(start.map(|start| (start - x, 0.0))),
                );
            }
            let probes = fingers.probes.iter().zip(1..).filter(|_| is_active && grid.floor() == 0);
            for (x, order) in
                probes.filter_map(|(&index, order): (_, u32)| Some((x_of(values[index])?, order)))
            {
                self.scene.circle((x, y - 20.0), 7.5, Layer::Node.fill(Tone::Cursor, 45));
                self.scene.text(
                    (x, y - 20.0),
                    order.to_string(),
                    Font::new(10.5, Tone::Ink).bold(),
                );
            }
        }
        self.grid.pitch = pitch;
        height
    }
}
