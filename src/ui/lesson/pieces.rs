//! Two byte tries over eight pieces each: the AND of their roots says which pieces to enter.

use super::byte_box::{self, TITLES};
use crate::Span;
use crate::text::{counted, listed};
use crate::ui::board::{Board, Face, Spot, ones};
use crate::ui::figure::cross;
use crate::ui::scene::{Font, Layer, Rect, SMALLEST_TEXT, Scene, Tone};
use crate::ui::story::Sentence;

/// How many numbers a piece covers.
const PIECE: u32 = 64;
const UNIVERSE: u32 = 8 * PIECE;
/// The pieces in which each set has numbers, with the lowest bit for the first piece. The reader
/// changes the first set.
pub(super) const FIRST_SET: u32 = 0b0100_1101;
const SECOND_SET: u32 = 0b1110_0011;

/// A root with its pieces.
const ROW_HEIGHT: f32 = 88.0;
const ROOT_WIDTH: f32 = 128.0;
const BOX_HEIGHT: f32 = 26.0;
const BOX_GAP: f32 = 5.0;
const AXIS_HEIGHT: f32 = 26.0;

/// The byte that the library stores above these pieces.
fn root_of(pieces: u32) -> u8 {
    let values = ones(pieces).flat_map(|piece| PIECE * piece..PIECE * (piece + 1));
    let half_filled = Vec::from_iter(values.step_by(2));
    let [_, roots, _, _] = byte_box::packed_levels(&half_filled, UNIVERSE);
    roots.first().copied().unwrap_or(0)
}

fn interval(piece: u32) -> String {
    Span { start: PIECE * piece, height: PIECE.ilog2() }.to_string()
}

fn sentence(shared: u8) -> Sentence {
    let text = match shared {
        0 => "The AND of the roots is all zeros, so the walk skips all eight pieces.".into(),
        _ => format!(
            "The AND has a `1` for {}, so the walk intersects the bitmaps there. It skips the \
             other {}.",
            listed(ones(shared).map(interval)),
            counted(shared.count_zeros().into(), "piece")
        ),
    };
    text.into()
}

fn row_top(row: usize) -> f32 {
    row as f32 * (ROW_HEIGHT + AXIS_HEIGHT)
}

fn piece_box(scene: &Scene, row: usize, piece: u32) -> Rect {
    let pitch = scene.width / 8.0;
    let centre = ((piece as f32 + 0.5) * pitch, row_top(row) + 63.0);
    Rect::around(centre, pitch - BOX_GAP, BOX_HEIGHT)
}

/// A root, with an edge to a box for each `1`. Only the AND has crosses for its zeros.
fn draw_row(scene: &mut Scene, row: usize, bits: u8) {
    let (title, tone) = TITLES[row];
    let root_y = row_top(row) + 14.0;
    let root = Rect::around((scene.width / 2.0, root_y), ROOT_WIDTH, byte_box::HEIGHT);
    scene.text((root.left - 8.0, root_y), title, Font::new(12.5, tone).bold().end());
    byte_box::draw(scene, root, bits, tone, None);

    for piece in 0..8 {
        let rect = piece_box(scene, row, piece);
        if bits >> piece & 1 == 1 {
            let (bit_x, _) = byte_box::bit_centre(root, piece);
            let edge = [(bit_x, root.bottom()), (rect.centre().0, rect.top)];
            scene.path(edge, Layer::Edge.stroke(tone, 100, 1.2));
            // The first set's boxes are buttons.
            if row > 0 {
                scene.rect(rect, 4.0, Layer::Node.fill(tone, 25).stroke(tone, 100, 1.0));
            }
        } else if tone == Tone::Result {
            cross(scene, rect.centre(), 4.5, Tone::Muted);
        }
    }
}

/// The numbers that each piece covers, on two lines where they do not fit on one.
fn draw_axis(scene: &mut Scene, row: usize) {
    let font = Font::new(SMALLEST_TEXT, Tone::Muted);
    let fits_one_line = font.width_of(&interval(7)) <= scene.width / 8.0;
    for piece in 0..8 {
        let rect = piece_box(scene, row, piece);
        let (x, _) = rect.centre();
        let y = rect.bottom() + 12.0;
        let label = interval(piece);
        match label.split_once("..").filter(|_| !fits_one_line) {
            Some((first, last)) => {
                scene.text((x, y), format!("{first}.."), font);
                scene.text((x, y + 13.0), last, font);
            }
            None => scene.text((x, y), label, font),
        }
    }
}

pub(super) fn draw(first_set: u32, width: f32) -> (Board, Sentence) {
    let [first, second] = [first_set, SECOND_SET].map(root_of);
    let shared = first & second;
    let mut board = Board::new(width);
    board.grow(row_top(TITLES.len()));
    board.say("The roots of two byte tries, and their AND.".into());
    for (row, bits) in [first, second, shared].into_iter().enumerate() {
        draw_row(&mut board.scene, row, bits);
        draw_axis(&mut board.scene, row);
        let (title, _) = TITLES[row];
        board.say(format!("{title} is {:08b}.", bits.reverse_bits()));
    }
    for piece in 0..8 {
        let rect = piece_box(&board.scene, 0, piece);
        board.spots.push(Spot { rect, face: Face::Text(String::new()), label: interval(piece) });
    }
    (board, sentence(shared))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::test;

    #[test]
    fn a_root_has_a_one_for_each_piece_that_is_not_empty() {
        for pieces in 0..=u8::MAX {
            assert_eq!(root_of(pieces.into()), pieces);
        }
    }

    #[test]
    fn a_screen_reader_gets_the_bits_from_left_to_right() {
        let (board, _) = draw(FIRST_SET, 612.0);
        assert!(board.description.contains("S1 is 10110010. S2 is 11000111. AND is 10000010."));
    }

    #[test]
    fn the_caption_names_the_pieces_that_both_sets_have() {
        let caption = |first_set| draw(first_set, 612.0).1.0;
        assert!(caption(FIRST_SET).starts_with("The AND has a `1` for [0..63] and [384..447],"));
        assert!(caption(FIRST_SET).ends_with("skips the other 6 pieces."));
        assert!(caption(!SECOND_SET & 0xff).ends_with("skips all eight pieces."));
    }
}
