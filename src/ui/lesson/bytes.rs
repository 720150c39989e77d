//! The byte trie at work on one node of each of two sets: its stored bytes spread into a word, and
//! the words are ANDed.

use crate::ByteTrie;
use crate::byte_trie::spread_node;
use crate::ui::board::braced;
use crate::ui::scene::{Font, Layer, Point, Rect, SMALLEST_TEXT, Scene, Tone};
use crate::ui::story::Sentence;

pub(super) const LAST_STEP: usize = 3;
const SETS: [&[u32]; 2] = [
    &[1, 2, 3, 6, 25, 26, 28, 30, 41, 42, 44, 45],
    &[10, 11, 13, 24, 26, 27, 28, 42, 43, 47, 57, 60, 61],
];
const BYTE_HEIGHT: f32 = 18.0;
const PANEL: f32 = 104.0;

/// One node, as the library stores it.
struct Node {
    code: u8,
    stored: Vec<u8>,
    word: u64,
}

/// The builder would keep so few values as a plain list, so their pattern is repeated until it
/// packs them.
fn first_node(values: &[u32]) -> Node {
    let repeated = (0..32).flat_map(|word| values.iter().map(move |value| 64 * word + value));
    let trie = ByteTrie::from_iter(repeated);
    let [_, _, codes, leaves] =
        trie.anatomy().next().map(|(_, _, levels)| levels).unwrap_or_default();
    let code = codes.first().copied().unwrap_or(0);
    let stored = leaves[..code.count_ones() as usize].to_vec();
    Node { code, word: spread_node(code, &stored), stored }
}

fn digits(byte: u8) -> String {
    format!("{:08b}", byte.reverse_bits())
}

pub(super) fn result() -> Vec<u32> {
    let [first, second] = SETS.map(first_node);
    (0..64).filter(|bit| (first.word & second.word) >> bit & 1 == 1).collect()
}

pub(super) fn sentence(step: usize) -> Sentence {
    let text = match step {
        0 => {
            "The root's code has a `1` for each child that exists. Those children are stored side \
              by side."
                .into()
        }
        1 => "Each child moves under its `1` in the root's code, and the empty places get zeros. \
              Now the two sets line up."
            .into(),
        2 => "One AND of the two rows leaves a `1` only where both sets have the number.".into(),
        _ => format!("The positions of the ones are the results: {}.", braced(result())),
    };
    text.into()
}

/// A byte as eight boxes, filled for a 1.
fn byte(scene: &mut Scene, rect: Rect, bits: u8, tone: Tone, from: Option<Point>) {
    let outline = if bits == 0 {
        Layer::Node.stroke(Tone::Faint, 100, 1.0)
    } else {
        Layer::Node.fill(tone, 8).stroke(tone, 100, 1.0)
    };
    scene.rect(rect, 2.0, outline.arriving(from));
    let width = rect.width / 8.0;
    for bit in (0..8).filter(|bit| bits >> bit & 1 == 1) {
        let cell = Rect {
            left: rect.left + bit as f32 * width + 0.5,
            top: rect.top + 2.0,
            width: width - 1.0,
            height: rect.height - 4.0,
        };
        scene.rect(cell, 0.8, Layer::Detail.fill(tone, 100).arriving(from));
    }
}

/// Says under a child's box which numbers it covers.
fn label_numbers(scene: &mut Scene, child: Rect, place: usize) {
    let label = format!("{}–{}", 8 * place, 8 * place + 7);
    let below = (child.centre().0, child.bottom() + 9.0);
    scene.text(below, label, Font::new(SMALLEST_TEXT, Tone::Muted));
}

pub(super) fn draw(step: usize, width: f32) -> Scene {
    let mut scene = Scene { width, height: 2.0 * PANEL + 64.0, ..Scene::default() };
    let pitch = (width - 2.0) / 8.0;
    let slot = |index: usize, top: f32| Rect {
        left: 2.5 + index as f32 * pitch,
        top,
        width: pitch - 3.0,
        height: BYTE_HEIGHT,
    };
    let nodes = SETS.map(first_node);
    for (set, node) in nodes.iter().enumerate() {
        let tone = Tone::Set(set);
        let top = set as f32 * PANEL;
        let row = top + 58.0;
        let title = format!("The root of S{} has the code {}", set + 1, digits(node.code));
        scene.text((1.0, top + 10.0), title, Font::new(12.5, tone).bold().start());
        let mut stored = 0;
        for place in 0..8 {
            let is_stored = node.code >> place & 1 == 1;
            let (x, _) = slot(place, row).centre();
            let font = Font::new(13.0, if is_stored { tone } else { Tone::Muted }).mono();
            scene.text((x, top + 29.0), u8::from(is_stored).to_string(), font);
            let at = if step == 0 { stored } else { place };
            if is_stored {
                scene.path(
                    [(x, top + 37.0), (slot(at, row).centre().0, row)],
                    Layer::Edge.stroke(tone, 60, 1.0),
                );
                let slide = (step == 1).then_some(((stored as f32 - place as f32) * pitch, 0.0));
                let bits =
                    if step == 0 { node.stored[stored] } else { node.word.to_le_bytes()[place] };
                byte(&mut scene, slot(at, row), bits, tone, slide);
                label_numbers(&mut scene, slot(at, row), place);
                stored += 1;
            } else if step > 0 {
                byte(&mut scene, slot(place, row), 0, tone, None);
            }
        }
    }
    let top = 2.0 * PANEL;
    if step >= 2 {
        scene.text((1.0, top + 10.0), "Their AND", Font::new(12.5, Tone::Result).bold().start());
        for (place, bits) in (nodes[0].word & nodes[1].word).to_le_bytes().into_iter().enumerate() {
            let fall = (step == 2).then_some((0.0, 34.0 - PANEL));
            let rect = slot(place, top + 22.0);
            byte(&mut scene, rect, bits, Tone::Result, fall);
            let found = result()
                .into_iter()
                .filter(|value| *value as usize / 8 == place && step == LAST_STEP);
            let text = Vec::from_iter(found.map(|value| value.to_string())).join(", ");
            scene.text((rect.centre().0, top + 52.0), text, Font::new(12.5, Tone::Result).bold());
        }
    }
    scene
}
