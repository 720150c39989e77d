//! The byte trie at work on one node of each of two sets: its stored bytes spread into a word, and
//! the words are ANDed. A word is drawn as a column, so that every digit fits on a phone.

use crate::ByteTrie;
use crate::byte_trie::spread_node;
use crate::ui::board::{braced, ones};
use crate::ui::scene::{Font, Layer, Point, Rect, SMALLEST_TEXT, Scene, Tone};
use crate::ui::story::Sentence;

const SPREAD_STEP: usize = 1;
const AND_STEP: usize = 2;
pub(super) const LAST_STEP: usize = 3;

const SETS: [&[u32]; 2] = [
    &[0, 1, 2, 25, 26, 28, 30, 41, 42, 44, 45],
    &[10, 11, 13, 24, 27, 28, 31, 42, 43, 47, 57, 60, 61],
];

const HEADINGS_HEIGHT: f32 = 40.0;
const ROW_HEIGHT: f32 = 26.0;
const BYTE_HEIGHT: f32 = 20.0;
const STORED_PITCH: f32 = 38.0;
const ROOT_WIDTH: f32 = 13.0;
/// The room for the numbers that a row covers, and for the result that it finds.
const LEFT_MARGIN: f32 = 40.0;
const RIGHT_MARGIN: f32 = 22.0;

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
        0 => "Each `1` of a root stands for a child. Only these children are stored, one \
              after another."
            .into(),
        SPREAD_STEP => "Each child has moved to the row of the numbers that it covers. The other \
              rows are filled with zeros, so the two sets line up."
            .into(),
        AND_STEP => {
            "The children of ‹0:S1› are ANDed with the children of ‹1:S2›, all in one step.".into()
        }
        _ => format!("Each green `1` is a result. The results are {}.", braced(result())),
    };
    text.into()
}

/// The table's columns: a root and its children for each set, and then the AND.
struct Table {
    scene: Scene,
    root_width: f32,
    byte_width: f32,
}

impl Table {
    fn new(width: f32) -> Self {
        let room = width - LEFT_MARGIN - RIGHT_MARGIN;
        let byte_width = (room / 4.0).min(104.0);
        let root_width = (room - 3.0 * byte_width - 6.0) / 2.0;
        let height = HEADINGS_HEIGHT + 8.0 * ROW_HEIGHT;
        Self { scene: Scene { width, height, ..Scene::default() }, root_width, byte_width }
    }

    fn y(row: usize) -> f32 {
        HEADINGS_HEIGHT + (row as f32 + 0.5) * ROW_HEIGHT
    }

    fn set_left(&self, set: usize) -> f32 {
        LEFT_MARGIN + set as f32 * (self.root_width + self.byte_width)
    }

    /// Stored children keep to no row, and each has room for a label above it.
    fn stored_y(index: usize, count: usize) -> f32 {
        let middle = HEADINGS_HEIGHT + 4.0 * ROW_HEIGHT;
        middle + (index as f32 + 0.5 - count as f32 / 2.0) * STORED_PITCH
    }

    fn byte_box(&self, left: f32, y: f32) -> Rect {
        Rect { left, top: y - BYTE_HEIGHT / 2.0, width: self.byte_width, height: BYTE_HEIGHT }
    }

    fn heading(&mut self, x: f32, text: &str) {
        self.scene.text((x, HEADINGS_HEIGHT - 10.0), text, Font::new(SMALLEST_TEXT, Tone::Muted));
    }

    fn title(&mut self, x: f32, text: String, tone: Tone) {
        self.scene.text((x, 11.0), text, Font::new(12.5, tone).bold());
    }

    fn digit(&mut self, at: Point, is_one: bool, tone: Tone, from: Option<Point>) {
        let size = (self.byte_width / 5.5).clamp(SMALLEST_TEXT, 14.0);
        let font = match is_one {
            true => Font::new(size, tone).mono().bold(),
            false => Font::new(size, Tone::Muted).mono(),
        };
        self.scene.arriving_text(at, u8::from(is_one).to_string(), font, from);
    }

    /// A byte's digits, with its smallest number on the left.
    fn byte(&mut self, rect: Rect, bits: u8, tone: Tone, from: Option<Point>) {
        let outline = match bits {
            0 => Layer::Node.stroke(Tone::Faint, 100, 1.0).dashed(),
            _ => Layer::Node.fill(tone, 8).stroke(tone, 100, 1.0),
        };
        self.scene.rect(rect, 3.0, outline.arriving(from));
        let pitch = rect.width / 8.6;
        for bit in 0..8 {
            let (middle, y) = rect.centre();
            let x = middle + (bit as f32 - 3.5) * pitch;
            self.digit((x, y), bits >> bit & 1 == 1, tone, from);
        }
    }

    /// Says which numbers the child in `place` covers.
    fn label(&mut self, at: Point, place: usize) {
        let numbers = format!("{}–{}", 8 * place, 8 * place + 7);
        self.scene.text(at, numbers, Font::new(SMALLEST_TEXT, Tone::Muted).start());
    }

    /// A root's code from top to bottom, with a line from each `1` to its child.
    fn set(&mut self, set: usize, node: &Node, step: usize) {
        let tone = Tone::Set(set);
        let root_x = self.set_left(set) + 0.45 * self.root_width;
        let children_left = self.set_left(set) + self.root_width;
        let children_x = children_left + self.byte_width / 2.0;
        self.title(root_x.midpoint(children_x), format!("S{}", set + 1), tone);
        self.heading(root_x, "root");
        self.heading(children_x, "children");

        let root =
            Rect::around((root_x, Self::y(0).midpoint(Self::y(7))), ROOT_WIDTH, 7.8 * ROW_HEIGHT);
        self.scene.rect(root, 3.0, Layer::Node.fill(tone, 8).stroke(tone, 100, 1.0));

        for place in 0..8 {
            self.digit((root_x, Self::y(place)), node.code >> place & 1 == 1, tone, None);
        }

        let places = ones(node.code).map(|place| place as usize);
        for (index, place) in places.enumerate() {
            let stored_y = Self::stored_y(index, node.stored.len());
            let y = if step < SPREAD_STEP { stored_y } else { Self::y(place) };
            let link = [(root.right(), Self::y(place)), (children_left, y)];
            self.scene.path(link, Layer::Edge.stroke(tone, 70, 1.0));
            let slide = (step == SPREAD_STEP).then_some((0.0, stored_y - y));
            self.byte(self.byte_box(children_left, y), node.stored[index], tone, slide);
            if step < SPREAD_STEP {
                self.label((children_left + 3.0, y - BYTE_HEIGHT + 3.0), place);
            }
        }
        if step >= SPREAD_STEP {
            self.missing_children(node, children_left, tone);
        }
    }

    fn missing_children(&mut self, node: &Node, left: f32, tone: Tone) {
        let spread = node.word.to_le_bytes();
        for place in (0..8).filter(|place| node.code >> place & 1 == 0) {
            self.byte(self.byte_box(left, Self::y(place)), spread[place], tone, None);
        }
    }

    fn and(&mut self, word: u64, step: usize) {
        let left = self.scene.width - RIGHT_MARGIN - self.byte_width;
        self.title(left + self.byte_width / 2.0, "AND".into(), Tone::Result);
        let slide = (step == AND_STEP).then_some((-self.byte_width, 0.0));
        for (row, bits) in word.to_le_bytes().into_iter().enumerate() {
            self.byte(self.byte_box(left, Self::y(row)), bits, Tone::Result, slide);
        }
    }

    /// The sets are chosen so that no row has two results.
    fn results(&mut self, word: u64) {
        let font = Font::new(12.5, Tone::Result).bold().end();
        for value in ones(word) {
            let at = (self.scene.width - 1.0, Self::y(value as usize / 8));
            self.scene.text(at, value.to_string(), font);
        }
    }
}

pub(super) fn draw(step: usize, width: f32) -> Scene {
    let nodes = SETS.map(first_node);
    let anded = anded_word(&nodes);
    let mut table = Table::new(width);
    if step >= SPREAD_STEP {
        (0..8).for_each(|row| table.label((1.0, Table::y(row)), row));
    }
    for (set, node) in nodes.iter().enumerate() {
        table.set(set, node, step);
    }
    if step >= AND_STEP {
        table.and(anded, step);
    }
    if step == LAST_STEP {
        table.results(anded);
    }
    table.scene
}
