//! Why δ limits the walk: it takes an AND only at a node that a certificate's cut passes through.

use super::bars;
use crate::Span;
use crate::text::{counted, listed};
use crate::ui::board::{self, Board, cuts};
use crate::ui::model::Model;
use crate::ui::scene::{Layer, Rect, Tone};
use crate::ui::story::Sentence;

/// The set that the reader changes, as it starts, with a bit for each value.
pub(super) const FIRST_SET: u32 = 0b0010_0000_0001_0111;
const SECOND_SET: u32 = 0b0010_1101_1010_0000;

const THICK_LINE: f32 = 4.0;

pub(super) fn model(first_set: u32) -> Model {
    Model::of_small_sets(&[first_set, SECOND_SET])
}

pub(super) fn draw(model: &Model, width: f32) -> (Board, Sentence) {
    let anded = cuts::visited(model);
    let shortest = cuts::shortest(model);

    let mut board = Board::new(width);
    let top = board.scene.height;
    let rows = bars::draw(&mut board, |span| anded.contains(&span).then(String::new));
    board.changeable_pair(model);
    for cut in board::ones(shortest) {
        draw_cut(&mut board, cut, top, &rows);
    }
    board.proof_strip(model, shortest);
    if !anded.is_empty() {
        board.say(format!("The ANDs are at {}.", listed(anded.iter().map(Span::to_string))));
    }
    (board, tally(model.delta, &rows))
}

/// The line is thick only inside yellow bars, or it would seem to cut those that it runs between.
fn draw_cut(board: &mut Board, cut: u32, top: f32, rows: &[Vec<Rect>]) {
    let x = board.x(cut + 1);
    let line = [(x, top), (x, board.scene.height)];
    board.scene.path(line, Layer::Edge.stroke(Tone::Ink, 100, 1.0));
    for bar in rows.iter().flatten().filter(|bar| bar.left < x && x < bar.right()) {
        let thick = Layer::Edge.stroke(Tone::Ink, 100, THICK_LINE);
        board.scene.path([(x, bar.top + 1.0), (x, bar.bottom() - 1.0)], thick);
    }
}

fn tally(delta: u64, rows: &[Vec<Rect>]) -> Sentence {
    let yellow_in_rows = Vec::from_iter(rows.iter().map(|row| row.len() as u64));
    let lines = counted(delta - 1, "line");
    // A sum that breaks across lines is hard to add up.
    let sum = Vec::from_iter(yellow_in_rows.iter().map(u64::to_string)).join("\u{a0}+\u{a0}");
    let total = yellow_in_rows.iter().sum();
    let bars = counted(total, "yellow bar");
    let ands = counted(total, "AND").replace(' ', "\u{a0}");
    format!(
        "Here δ = {delta}, so the figure has {lines}. The rows have {sum} = {bars}, so the walk \
         takes {ands}."
    )
    .into()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::test;

    #[test]
    fn a_cut_passes_through_every_node_that_is_anded() {
        for first_set in (0..1 << board::UNIVERSE).step_by(97) {
            let model = model(first_set);
            let shortest = cuts::shortest(&model);
            assert_eq!(u64::from(shortest.count_ones()), model.delta - 1);
            for node in cuts::visited(&model) {
                let inside = node.start..node.last();
                assert!(board::ones(shortest).any(|cut| inside.contains(&cut)), "{first_set:b}");
            }
        }
    }

    #[test]
    fn the_caption_adds_up_the_rows() {
        let (_, said) = draw(&model(FIRST_SET), 612.0);
        let said = said.0.replace('\u{a0}', " ");
        assert!(said.contains("3 lines. The rows have 1 + 2 + 2 + 2 = 7 yellow bars"));
    }
}
