//! Every node over a small universe as a bar, as wide as its interval.

use crate::Span;
use crate::ui::board::{Board, UNIVERSE, spans_at};
use crate::ui::scene::{Font, Layer, Rect, Tone};

const ROWS: u32 = UNIVERSE.ilog2();

/// The bars that have a label are the yellow ones. Returns their boxes.
pub(super) fn draw(board: &mut Board, label_of: impl Fn(Span) -> Option<String>) -> Vec<Rect> {
    let mut yellow_bars = Vec::new();
    for height in (1..=ROWS).rev() {
        let y = board.grow(32.0);
        for span in spans_at(UNIVERSE, height) {
            let rect = board.strip_cell(span.start, span.last(), y);
            let Some(label) = label_of(span) else {
                board.scene.rect(rect, 7.0, Layer::Guide.stroke(Tone::Muted, 50, 1.0));
                continue;
            };
            let yellow = Layer::Guide.fill(Tone::Cursor, 45).stroke(Tone::Cursor, 100, 1.0);
            board.scene.rect(rect, 7.0, yellow);
            yellow_bars.push(rect);
            if !label.is_empty() {
                board.scene.text(rect.centre(), label, Font::new(13.0, Tone::Ink).bold());
            }
        }
    }
    board.grow(4.0);
    yellow_bars
}
