//! Byte tries that are one level taller: the AND of their roots says which pieces to enter.

use super::byte_box::{self, ROOT_WIDTH, TITLES};
use crate::ByteTrie;
use crate::text::listed;
use crate::ui::board::ones;
use crate::ui::figure::cross;
use crate::ui::scene::{Font, Layer, Rect, SMALLEST_TEXT, Scene, Tone};
use crate::ui::story::Sentence;

/// How many numbers a piece covers.
const PIECE: u32 = 64;
/// The pieces in which each set has numbers.
const PIECES: [&[u32]; 2] = [&[0, 2, 3, 6], &[0, 1, 5, 6, 7]];

/// A root with its pieces.
const ROW_HEIGHT: f32 = 84.0;
const TRIANGLE_SIDE: f32 = 26.0;
/// Room for half of the axis's first and last numbers.
const MARGIN: f32 = 13.0;

/// The byte that the library stores above these pieces. It would keep a few values as a plain
/// list, so the pieces are half filled.
fn root_of(pieces: &[u32]) -> u8 {
    let values = pieces.iter().flat_map(|piece| PIECE * piece..PIECE * (piece + 1));
    let trie = ByteTrie::from_iter(values.step_by(2));
    let [_, roots, _, _] = trie.anatomy().next().map(|(_, _, levels)| levels).unwrap_or_default();
    roots.first().copied().unwrap_or(0)
}

fn sentence(shared: u8) -> Sentence {
    let interval = |piece| format!("[{}..{}]", PIECE * piece, PIECE * (piece + 1) - 1);
    format!(
        "Both sets have numbers in {}. The walk enters those two pieces, and intersects their \
         bitmaps. It skips the other six.",
        listed(ones(shared).map(interval))
    )
    .into()
}

/// Where a piece starts. Its middle is half a piece further on.
fn x_of(scene: &Scene, piece: f32) -> f32 {
    MARGIN + piece * (scene.width - 2.0 * MARGIN) / 8.0
}

/// A root, with a triangle for each `1`. Only the AND has crosses for its zeros.
fn draw_row(scene: &mut Scene, row: usize, bits: u8) {
    let (title, tone) = TITLES[row];
    let root_y = row as f32 * ROW_HEIGHT + 14.0;
    let root = Rect::around((scene.width / 2.0, root_y), ROOT_WIDTH, byte_box::HEIGHT);
    scene.text((root.left - 8.0, root_y), title, Font::new(12.5, tone).bold().end());
    byte_box::draw(scene, root, bits, tone, None);

    let tip = root_y + 36.0;
    let base = tip + TRIANGLE_SIDE;
    let reach = TRIANGLE_SIDE / 2.0;
    for piece in 0..8 {
        let x = x_of(scene, piece as f32 + 0.5);
        if bits >> piece & 1 == 1 {
            byte_box::edge(scene, root, piece, (x, tip), tone);
            let corners = [(x, tip), (x + reach, base), (x - reach, base)];
            scene.path(corners, Layer::Node.fill(tone, 25).stroke(tone, 100, 1.0));
        } else if tone == Tone::Result {
            cross(scene, (x, tip + reach), 4.5, Tone::Muted);
        }
    }
}

/// The borders of the pieces in each row, with their numbers at the bottom.
fn draw_axis(scene: &mut Scene) {
    let y = scene.height - 8.0;
    for border in 0..=8 {
        let x = x_of(scene, border as f32);
        for row in 0..TITLES.len() {
            let top = row as f32 * ROW_HEIGHT + 50.0;
            let line = [(x, top), (x, top + TRIANGLE_SIDE + 4.0)];
            scene.path(line, Layer::Guide.stroke(Tone::Faint, 100, 1.0));
        }
        scene.text((x, y), (PIECE * border).to_string(), Font::new(SMALLEST_TEXT, Tone::Muted));
    }
}

pub(super) fn draw(width: f32) -> (Scene, Sentence) {
    let [first, second] = PIECES.map(root_of);
    let shared = first & second;
    let height = TITLES.len() as f32 * ROW_HEIGHT + 14.0;
    let mut scene = Scene { width, height, ..Scene::default() };
    for (row, bits) in [first, second, shared].into_iter().enumerate() {
        draw_row(&mut scene, row, bits);
    }
    draw_axis(&mut scene);
    (scene, sentence(shared))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::test;

    #[test]
    fn a_root_has_a_one_for_each_piece_that_is_not_empty() {
        for pieces in PIECES {
            assert_eq!(Vec::from_iter(ones(root_of(pieces))), pieces);
        }
    }

    #[test]
    fn the_caption_names_the_pieces_that_both_sets_have() {
        let (_, said) = draw(612.0);
        assert!(said.0.starts_with("Both sets have numbers in [0..63] and [384..447]."));
    }
}
