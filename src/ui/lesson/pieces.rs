//! Why the walk's certificate is never much longer than the shortest: an interval breaks into at
//! most two pieces of each length.

use crate::Span;
use crate::text::{counted, listed};
use crate::ui::board::cuts::Piece;
use crate::ui::board::{Board, UNIVERSE, spans_at};
use crate::ui::model::Model;
use crate::ui::scene::{Font, Layer, SMALLEST_TEXT, Tone};
use crate::ui::story::Sentence;

pub(super) const FIRST_INTERVAL: Piece = 1..=14;

/// The interval with its nearer end moved to `value`.
pub(super) fn moved_to(interval: &Piece, value: u32) -> Piece {
    let (first, last) = (*interval.start(), *interval.end());
    if 2 * value < first + last { value..=last } else { first..=value }
}

/// One bit for each value of the interval.
pub(super) fn as_set(interval: &Piece) -> u32 {
    interval.clone().fold(0, |set, value| set | 1 << value)
}

/// The largest nodes that lie inside the interval, from left to right.
pub(super) fn covering(interval: &Piece) -> Vec<Span> {
    let model = Model::of_small_sets(&[as_set(interval)]);
    let heights = || (0..=model.root().height).rev();
    let largest_at = |value: u32| {
        let mut around = heights().map(|height| Span::around(value, height));
        around.find(|&span| model.has_all(0, span)).filter(|span| span.start == value)
    };
    interval.clone().filter_map(largest_at).collect()
}

fn draw_row(board: &mut Board, height: u32, used: &[Span]) {
    let y = board.grow(26.0);
    let length = (1u32 << height).to_string();
    board.scene.text((1.0, y), length, Font::new(12.5, Tone::Muted).start());
    for span in spans_at(UNIVERSE, height) {
        let (first, last) = (span.start, span.last());
        let rect = board.strip_cell(first, last, y);
        if !used.contains(&span) {
            board.scene.rect(rect, 2.5, Layer::Guide.stroke(Tone::Faint, 100, 1.0));
            continue;
        }
        board.scene.rect(rect, 2.5, Layer::Node.fill(Tone::Set(0), 100));
        let name = if first == last { first.to_string() } else { format!("{first}–{last}") };
        board.scene.text(rect.centre(), name, Font::new(SMALLEST_TEXT, Tone::Paper));
    }
}

pub(super) fn draw(interval: &Piece, width: f32) -> (Board, Sentence) {
    let used = covering(interval);
    let mut board = Board::new(width);
    let y = board.grow(18.0);
    board.scene.text((1.0, y), "Length", Font::new(SMALLEST_TEXT, Tone::Muted).start());
    for height in (0..=UNIVERSE.ilog2()).rev() {
        draw_row(&mut board, height, &used);
    }
    board.grow(6.0);
    board.value_spots();
    board.grow(4.0);
    board.say(format!("The pieces are {}.", listed(used.iter().map(Span::to_string))));
    let (first, last) = (interval.start(), interval.end());
    let count = counted(used.len() as u64, "piece");
    (board, format!("The walk needs {count} to cover the interval [{first}..{last}].").into())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::test;

    #[test]
    fn every_interval_is_covered_by_at_most_two_pieces_of_each_length() {
        for interval in (0..UNIVERSE).flat_map(|last| (0..=last).map(move |first| first..=last)) {
            let pieces = covering(&interval);
            let covered = pieces.iter().flat_map(|span| span.start..=span.last());
            assert!(covered.eq(interval.clone()));
            for height in 0..=UNIVERSE.ilog2() {
                assert!(pieces.iter().filter(|span| span.height == height).count() <= 2);
            }
        }
        assert_eq!(covering(&FIRST_INTERVAL).len(), 6);
    }

    #[test]
    fn a_click_moves_the_nearer_end() {
        let moved = [0, 5, 7, 8, 15].map(|value| moved_to(&(3..=12), value));
        assert_eq!(moved, [0..=12, 5..=12, 7..=12, 3..=8, 3..=15]);
        assert_eq!([2, 4, 6].map(|value| moved_to(&(4..=4), value)), [2..=4, 4..=4, 4..=6]);
    }
}
