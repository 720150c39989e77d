//! The byte trie at work on one node of each of two sets: its stored bytes spread into a word, and
//! the words are ANDed.

use crate::ByteTrie;
use crate::byte_trie::spread_node;
use crate::ui::board::{braced, ones};
use crate::ui::scene::{Font, Layer, Point, Rect, SMALLEST_TEXT, Scene, Tone};
use crate::ui::story::Sentence;

const SPREAD_STEP: usize = 1;
const AND_STEP: usize = 2;
pub(super) const LAST_STEP: usize = AND_STEP;

const SETS: [&[u32]; 2] = [
    &[0, 1, 2, 25, 26, 28, 30, 41, 42, 44, 45],
    &[10, 11, 13, 24, 27, 28, 31, 42, 43, 47, 57, 60, 61],
];

const TRIE_HEIGHT: f32 = 116.0;
/// From a root to its children.
const LEVEL_PITCH: f32 = 56.0;
/// From one word to the next, when they are stacked for the AND.
const WORD_PITCH: f32 = 54.0;
const BYTE_HEIGHT: f32 = 22.0;
const ROOT_WIDTH: f32 = 128.0;
/// In a narrower byte the digits would touch, so its bits are drawn as marks.
const NARROWEST_WITH_DIGITS: f32 = 62.0;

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

fn anded_word([first, second]: &[Node; 2]) -> u64 {
    first.word & second.word
}

pub(super) fn result() -> Vec<u32> {
    ones(anded_word(&SETS.map(first_node))).collect()
}

pub(super) fn sentence(step: usize) -> Sentence {
    let text = match step {
        0 => "Each `1` in a root stands for a child. The label under a child is the \
              range that it covers."
            .into(),
        SPREAD_STEP => "Each child has moved to its own place, and the empty places are filled \
              with zeros. Now the two sets line up."
            .into(),
        _ => format!(
            "One AND checks all 64 bits. Each `1` that is left is a result, so the \
             intersection is {}.",
            braced(result())
        ),
    };
    text.into()
}

/// The drawing, which is eight bytes wide.
struct Sheet {
    scene: Scene,
}

impl Sheet {
    fn new(width: f32) -> Self {
        Self { scene: Scene { width, height: 2.0 * TRIE_HEIGHT, ..Scene::default() } }
    }

    fn byte_pitch(&self) -> f32 {
        self.scene.width / 8.0
    }

    /// The box of a child. A stored child can lie halfway between two places.
    fn child_box(&self, place: f32, y: f32) -> Rect {
        let pitch = self.byte_pitch();
        Rect::around(((place + 0.5) * pitch, y), pitch - 4.0, BYTE_HEIGHT)
    }

    /// The middle of one bit in a byte's box. The smallest number is on the left.
    fn bit_centre(byte: Rect, bit: u32) -> Point {
        let (middle, y) = byte.centre();
        (middle + (bit as f32 - 3.5) * byte.width / 8.6, y)
    }

    fn digit(&mut self, at: Point, is_one: bool, tone: Tone, from: Option<Point>) {
        let font = match is_one {
            true => Font::new(SMALLEST_TEXT + 1.0, tone).mono().bold(),
            false => Font::new(SMALLEST_TEXT + 1.0, Tone::Muted).mono(),
        };
        self.scene.arriving_text(at, u8::from(is_one).to_string(), font, from);
    }

    fn mark(&mut self, at: Point, is_one: bool, tone: Tone, from: Option<Point>) {
        let (height, tone) = if is_one { (14.0, tone) } else { (2.0, Tone::Muted) };
        let style = Layer::Mark.fill(tone, 100).arriving(from);
        self.scene.rect(Rect::around(at, 2.0, height), 1.0, style);
    }

    fn byte(&mut self, rect: Rect, bits: u8, tone: Tone, from: Option<Point>) {
        let outline = match bits {
            0 => Layer::Node.stroke(Tone::Faint, 100, 1.0).dashed(),
            _ => Layer::Node.fill(tone, 8).stroke(tone, 100, 1.0),
        };
        self.scene.rect(rect, 3.0, outline.arriving(from));
        let draw_bit = if rect.width < NARROWEST_WITH_DIGITS { Self::mark } else { Self::digit };
        for bit in 0..8 {
            draw_bit(self, Self::bit_centre(rect, bit), bits >> bit & 1 == 1, tone, from);
        }
    }

    /// Says below its box which numbers the child in `place` covers.
    fn label(&mut self, child: Rect, place: u32) {
        self.range(place, (child.centre().0, child.bottom() + 10.0));
    }

    fn range(&mut self, place: u32, at: Point) {
        let numbers = format!("{}–{}", 8 * place, 8 * place + 7);
        self.scene.text(at, numbers, Font::new(SMALLEST_TEXT, Tone::Muted));
    }

    fn title(&mut self, y: f32, text: String, tone: Tone) {
        self.scene.text((2.0, y), text, Font::new(12.5, tone).bold().start());
    }

    /// A root above its children, which are either side by side as stored, or spread.
    fn trie(&mut self, set: usize, node: &Node, is_spread: bool) {
        let tone = Tone::Set(set);
        let root_y = root_y(set);
        let y = root_y + LEVEL_PITCH;
        let root = Rect::around((self.scene.width / 2.0, root_y), ROOT_WIDTH, BYTE_HEIGHT);
        self.title(root_y, format!("S{}", set + 1), tone);
        self.byte(root, node.code, tone, None);

        let first_stored_place = (8 - node.stored.len()) as f32 / 2.0;
        for (index, place) in ones(node.code).enumerate() {
            let stored = self.child_box(first_stored_place + index as f32, y);
            let child = if is_spread { self.child_box(place as f32, y) } else { stored };
            let edge =
                [(Self::bit_centre(root, place).0, root.bottom()), (child.centre().0, child.top)];
            self.scene.path(edge, Layer::Edge.stroke(tone, 100, 1.2));
            let slide = is_spread.then_some((stored.left - child.left, 0.0));
            self.byte(child, node.stored[index], tone, slide);
            self.label(child, place);
        }
        if is_spread {
            self.missing_children(node, y, tone);
        }
    }

    fn missing_children(&mut self, node: &Node, y: f32, tone: Tone) {
        let spread = node.word.to_le_bytes();
        for place in ones(!node.code) {
            let child = self.child_box(place as f32, y);
            self.byte(child, spread[place as usize], tone, None);
            self.label(child, place);
        }
    }

    /// A titled word in one row of the stack. It slides there from `from_y`.
    fn word(&mut self, row: usize, title: String, word: u64, tone: Tone, from_y: f32) {
        let y = word_y(row);
        self.title(y - BYTE_HEIGHT, title, tone);
        for (place, bits) in word.to_le_bytes().into_iter().enumerate() {
            self.byte(self.child_box(place as f32, y), bits, tone, Some((0.0, from_y - y)));
        }
    }

    /// The two words one above the other, their AND below them, and its results below that.
    fn and(&mut self, nodes: &[Node; 2]) {
        for place in 0..8 {
            self.range(place, self.child_box(place as f32, 7.0).centre());
        }
        for (set, node) in nodes.iter().enumerate() {
            let title = format!("S{}", set + 1);
            self.word(set, title, node.word, Tone::Set(set), root_y(set) + LEVEL_PITCH);
        }
        let anded = anded_word(nodes);
        self.word(2, "S1 AND S2".into(), anded, Tone::Result, word_y(1));
        for value in ones(anded) {
            let byte = self.child_box((value / 8) as f32, word_y(2));
            let (x, _) = Self::bit_centre(byte, value % 8);
            let pointer = [(x, byte.bottom() + 2.0), (x, byte.bottom() + 16.0)];
            self.scene.path(pointer, Layer::Edge.stroke(Tone::Result, 100, 1.2));
            let font = Font::new(14.0, Tone::Result).bold();
            self.scene.text((x, byte.bottom() + 27.0), value.to_string(), font);
        }
    }

    fn key_to_marks(&mut self) {
        if self.child_box(0.0, 0.0).width < NARROWEST_WITH_DIGITS {
            self.scene
                .add_caption("A stroke is a 1, and a dot is a 0.", Font::new(12.0, Tone::Muted));
        }
    }
}

fn root_y(set: usize) -> f32 {
    set as f32 * TRIE_HEIGHT + 14.0
}

fn word_y(row: usize) -> f32 {
    row as f32 * WORD_PITCH + 48.0
}

pub(super) fn draw(step: usize, width: f32) -> Scene {
    let nodes = SETS.map(first_node);
    let mut sheet = Sheet::new(width);
    if step == AND_STEP {
        sheet.and(&nodes);
    } else {
        for (set, node) in nodes.iter().enumerate() {
            sheet.trie(set, node, step == SPREAD_STEP);
        }
    }
    sheet.key_to_marks();
    sheet.scene
}
