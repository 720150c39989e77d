//! Why δ limits the walk: it takes an AND only at a node that a certificate's cut passes through.
//!
//! That gives fewer than δ ANDs on each of lg u levels. The better limit of δ × (1 + lg(u/δ))
//! follows because the top lg δ levels have fewer than δ nodes in all.

use crate::Span;
use crate::text::{counted, listed};
use crate::ui::board::{self, Board, UNIVERSE, cuts, spans_at};
use crate::ui::model::Model;
use crate::ui::scene::{Layer, Rect, Tone};
use crate::ui::story::Sentence;

/// The set that the reader changes, as it starts, with a bit for each value.
pub(super) const FIRST_SET: u32 = 0b0010_0000_0001_0111;
const SECOND_SET: u32 = 0b0010_1101_1010_0000;

const DOT_RADIUS: f32 = 3.5;
/// Without it, two bars with a line between them look like one bar that lacks its dot.
const BAR_GAP: f32 = 6.0;

pub(super) fn model(first_set: u32) -> Model {
    Model::of_small_sets(&[first_set, SECOND_SET])
}

/// The walk's ANDs as bars, crossed by the cuts of a shortest certificate.
pub(super) fn draw(model: &Model, width: f32) -> (Board, Sentence) {
    let shortest = cuts::shortest(model);

    let mut board = Board::new(width);
    let top = board.scene.height;
    let yellow_bars = bars_over_sets(&mut board, model);
    let mut dots = 0;
    for cut in board::ones(shortest) {
        dots += draw_cut(&mut board, cut, top, &yellow_bars);
    }
    board.proof_strip(model, shortest);
    (board, tally(model.delta, dots, yellow_bars.len() as u64))
}

/// Returns the boxes of the yellow bars.
fn bars_over_sets(board: &mut Board, model: &Model) -> Vec<Rect> {
    let anded = cuts::visited(model);
    let yellow_bars = draw_bars(board, &anded);
    board.changeable_pair(model);
    if !anded.is_empty() {
        board.say(format!("The ANDs are at {}.", listed(anded.iter().map(Span::to_string))));
    }
    yellow_bars
}

/// Every possible node as a bar, as wide as its interval. Returns the boxes of the yellow ones.
fn draw_bars(board: &mut Board, anded: &[Span]) -> Vec<Rect> {
    let yellow = Layer::Guide.fill(Tone::Cursor, 45).stroke(Tone::Cursor, 100, 1.0);
    let blank = Layer::Guide.stroke(Tone::Muted, 50, 1.0);
    let mut yellow_bars = Vec::new();
    for height in (1..=UNIVERSE.ilog2()).rev() {
        let y = board.grow(32.0);
        for span in spans_at(UNIVERSE, height) {
            let cell = board.strip_cell(span.start, span.last(), y);
            let bar = Rect::around(cell.centre(), cell.width - BAR_GAP, cell.height);
            let is_anded = anded.contains(&span);
            board.scene.rect(bar, 7.0, if is_anded { yellow } else { blank });
            if is_anded {
                yellow_bars.push(bar);
            }
        }
    }
    board.grow(4.0);
    yellow_bars
}

/// A line with a dot in each of `bars` that it cuts in two. Returns how many dots that makes.
fn draw_cut(board: &mut Board, cut: u32, top: f32, bars: &[Rect]) -> u64 {
    let x = board.x(cut + 1);
    let line = [(x, top), (x, board.scene.height)];
    board.scene.path(line, Layer::Edge.stroke(Tone::Ink, 100, 1.0));
    let crossed = Vec::from_iter(bars.iter().filter(|bar| bar.left < x && x < bar.right()));
    for bar in &crossed {
        let (_, y) = bar.centre();
        board.scene.circle((x, y), DOT_RADIUS, Layer::Mark.fill(Tone::Ink, 100));
    }
    crossed.len() as u64
}

fn tally(delta: u64, dots: u64, yellow_bars: u64) -> Sentence {
    format!(
        "Here δ = {delta}, so the figure has {}. It has {} on {}.",
        counted(delta - 1, "line"),
        counted(dots, "dot"),
        counted(yellow_bars, "yellow bar"),
    )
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

    #[test]
    fn the_walk_stays_under_the_better_limit() {
        let sets = |step| (0..1 << UNIVERSE).step_by(step);
        let pairs = sets(97).zip(sets(89).rev());
        let evens_and_odds = (0x5555, 0xaaaa);
        for (first_set, second_set) in pairs.chain([evens_and_odds, (0, 0), (0xffff, 0xffff)]) {
            let model = Model::of_small_sets(&[first_set, second_set]);
            let delta = model.delta as f64;
            let limit = delta * (1.0 + (f64::from(UNIVERSE) / delta).log2());
            let ands = cuts::visited(&model).len() as f64;
            assert!(ands < limit, "{first_set:b} {second_set:b}");
        }
    }

    #[test]
    fn the_caption_counts_the_yellow_bars_the_lines_and_the_dots() {
        let (_, caption) = draw(&model(FIRST_SET), 612.0);
        assert!(caption.0.contains("3 lines. It has 11 dots on 7 yellow bars"));
    }
}
