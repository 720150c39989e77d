//! What the two figures of the byte trie share: its real bytes, each drawn as a box of digits.

use crate::ByteTrie;
use crate::ui::scene::{Font, Layer, Point, Rect, SMALLEST_TEXT, Scene, Tone};

/// The rows of both byte figures.
pub(super) const TITLES: [(&str, Tone); 3] =
    [("S1", Tone::Set(0)), ("S2", Tone::Set(1)), ("AND", Tone::Result)];
pub(super) const HEIGHT: f32 = 22.0;
const LARGEST_DIGIT: f32 = 15.0;

/// The four levels of bytes that the library stores for values below `period`. It would keep so
/// few as a plain list, so they are repeated until it packs them.
pub(super) fn packed_levels(values: &[u32], period: u32) -> [Vec<u8>; 4] {
    let copy = |nth: u32| values.iter().map(move |value| period * nth + value);
    let trie = ByteTrie::from_iter((0..32).flat_map(copy));
    let levels = trie.anatomy().next().map(|(_, _, levels)| levels);
    levels.unwrap_or_default().map(<[u8]>::to_vec)
}

/// The middle of one bit in a byte's box. The smallest number is on the left.
pub(super) fn bit_centre(byte: Rect, bit: u32) -> Point {
    let (middle, y) = byte.centre();
    (middle + (bit as f32 - 3.5) * byte.width / 8.6, y)
}

/// As large as eight digits can be in a byte's box.
pub(super) fn digit_font(byte: Rect, is_one: bool, tone: Tone) -> Font {
    let size = (byte.width / 6.4).clamp(SMALLEST_TEXT + 1.0, LARGEST_DIGIT);
    // At this size, the slashed zero of a monospace font looks like an 8.
    if is_one { Font::new(size, tone).mono().bold() } else { Font::new(size, Tone::Muted) }
}

/// With `from`, the box slides in from that far away.
pub(super) fn draw(scene: &mut Scene, rect: Rect, bits: u8, tone: Tone, from: Option<Point>) {
    let outline = match bits {
        0 => Layer::Node.stroke(Tone::Faint, 100, 1.0).dashed(),
        _ => Layer::Node.fill(tone, 8).stroke(tone, 100, 1.0),
    };
    scene.rect(rect, 3.0, outline.arriving(from));
    for bit in 0..8 {
        let digit = bits >> bit & 1;
        let font = digit_font(rect, digit == 1, tone);
        scene.arriving_text(bit_centre(rect, bit), digit.to_string(), font, from);
    }
}
