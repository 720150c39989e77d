//! Why δ limits the walk: it takes an AND only at a node that a certificate's cut passes through.

use crate::Span;
use crate::text::{counted, listed};
use crate::ui::board::{self, Board, UNIVERSE, cuts, spans_at};
use crate::ui::model::Model;
use crate::ui::scene::{Layer, Tone};
use crate::ui::story::Sentence;

/// The set that the reader changes, as it starts, with a bit for each value.
pub(super) const FIRST_SET: u32 = 0b0010_0000_0001_0111;
const SECOND_SET: u32 = 0b0010_1101_1010_0000;

pub(super) fn model(first_set: u32) -> Model {
    Model::of_small_sets(&[first_set, SECOND_SET])
}

fn draw_level(board: &mut Board, height: u32, anded: &[Span]) {
    let y = board.grow(30.0);
    for span in spans_at(UNIVERSE, height) {
        let rect = board.strip_cell(span.start, span.last(), y);
        let style = match anded.contains(&span) {
            true => Layer::Guide.fill(Tone::Cursor, 55).stroke(Tone::Cursor, 100, 1.0),
            false => Layer::Guide.stroke(Tone::Faint, 100, 1.0),
        };
        board.scene.rect(rect, 7.0, style);
    }
}

pub(super) fn draw(model: &Model, width: f32) -> (Board, Sentence) {
    let anded = cuts::visited(model);
    let shortest = cuts::shortest(model);

    let mut board = Board::new(width);
    let top = board.scene.height;
    for height in (1..=model.root().height).rev() {
        draw_level(&mut board, height, &anded);
    }
    board.grow(4.0);
    let first_set_y = board.value_spots();
    board.name(&model.names[0], first_set_y, Tone::Set(0));
    board.set_row(model, 1);
    for cut in board::ones(shortest) {
        let x = board.x(cut + 1);
        let line = Layer::Edge.stroke(Tone::Ink, 100, 2.0);
        board.scene.path([(x, top), (x, board.scene.height)], line);
    }
    board.proof_strip(model, shortest);
    if !anded.is_empty() {
        board.say(format!("The ANDs are at {}.", listed(anded.iter().map(Span::to_string))));
    }
    (board, tally(model, &anded))
}

fn tally(model: &Model, anded: &[Span]) -> Sentence {
    let in_row = |height| anded.iter().filter(|span| span.height == height).count().to_string();
    let rows = listed((1..=model.root().height).rev().map(in_row));
    let ands = counted(anded.len() as u64, "AND");
    format!("Here δ = {}. The rows have {rows} yellow bars, so the walk takes {ands}.", model.delta)
        .into()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::test;

    #[test]
    fn a_cut_passes_through_every_node_that_is_anded() {
        for first_set in (0..1 << UNIVERSE).step_by(97) {
            let model = model(first_set);
            let shortest = cuts::shortest(&model);
            assert_eq!(u64::from(shortest.count_ones()), model.delta - 1);
            for node in cuts::visited(&model) {
                let inside = node.start..node.last();
                assert!(board::ones(shortest).any(|cut| inside.contains(&cut)), "{first_set:b}");
            }
        }
    }
}
