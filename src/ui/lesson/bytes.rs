//! The bottom of two byte tries, where a node and its leaves are one word of 64 bits. The lesson
//! calls the word a bitmap and the node its header. Each word is stored without its empty bytes, is
//! spread again, and is ANDed with the other.

use super::byte_box::{self, HEIGHT as BYTE_HEIGHT, ROOT_WIDTH, TITLES};
use crate::Span;
use crate::byte_trie::spread_node;
use crate::ui::board::{braced, ones};
use crate::ui::scene::{Font, Layer, Point, Rect, SMALLEST_TEXT, Scene, Tone};
use crate::ui::story::Sentence;

pub(super) const WORDS_STEP: usize = 0;
pub(super) const STORED_STEP: usize = 1;
pub(super) const SPREAD_STEP: usize = 2;
const AND_STEP: usize = 3;
pub(super) const LAST_STEP: usize = AND_STEP;

const SETS: [&[u32]; 2] = [
    &[0, 1, 2, 25, 26, 28, 30, 41, 42, 44, 45],
    &[10, 11, 13, 24, 27, 28, 31, 42, 43, 47, 57, 60, 61],
];

/// A trie with one row of children, or a stack of three words.
const TRIE_HEIGHT: f32 = 116.0;
/// From one row of a word's bytes to the next, where the word takes two.
const ROW_PITCH: f32 = 52.0;
/// From a root to its children.
const LEVEL_PITCH: f32 = 56.0;
/// From one word to the next, when they are stacked for the AND.
const WORD_PITCH: f32 = 25.0;
const TITLE_WIDTH: f32 = 36.0;
const BYTE_GAP: f32 = 4.0;
/// Stored children stand further apart, so that they do not look spread already.
const STORED_GAP: f32 = 12.0;
/// Room for a byte's digits with some air.
const ROOMY_PITCH: f32 = 112.0;
/// In a narrower byte the digits would touch.
const NARROWEST_BYTE: f32 = 62.0;

/// One node, as the library stores it.
struct Node {
    code: u8,
    stored: Vec<u8>,
    word: u64,
}

fn first_node(values: &[u32]) -> Node {
    let [_, _, codes, leaves] = byte_box::packed_levels(values, u64::BITS);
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

fn fits_a_word(width: f32) -> bool {
    (width - TITLE_WIDTH) / 8.0 - BYTE_GAP >= NARROWEST_BYTE
}

pub(super) fn sentence(step: usize, width: f32) -> Sentence {
    let wrapping = if fits_a_word(width) { "" } else { " and drawn on two lines" };
    let text = match step {
        WORDS_STEP => format!(
            "Each bitmap is cut into eight bytes{wrapping}. The label under a byte says which \
             numbers it covers."
        ),
        STORED_STEP => {
            "Both bitmaps are now packed. Each header is drawn above the bytes that we kept.".into()
        }
        SPREAD_STEP => "Both bitmaps are unpacked again. The zeros in each header said where to \
                        put back the dropped bytes."
            .into(),
        _ => format!(
            "One AND checks all 64 numbers. Each `1` that remains is a result, so the \
             intersection is {}.",
            braced(result())
        ),
    };
    text.into()
}

/// The drawing, which is eight bytes wide, or four where the digits of eight do not fit.
struct Sheet {
    scene: Scene,
    bytes_in_row: u32,
    trie_height: f32,
}

impl Sheet {
    fn new(width: f32) -> Self {
        let (bytes_in_row, trie_height) =
            if fits_a_word(width) { (8, TRIE_HEIGHT) } else { (4, TRIE_HEIGHT + ROW_PITCH) };
        let scene = Scene { width, height: 2.0 * trie_height, ..Scene::default() };
        Self { scene, bytes_in_row, trie_height }
    }

    fn root_y(&self, set: usize) -> f32 {
        set as f32 * self.trie_height + 14.0
    }

    /// The box of a child that has been spread to its own place.
    fn spread_box(&self, place: u32, y: f32) -> Rect {
        let pitch = self.scene.width / self.bytes_in_row as f32;
        let column = (place % self.bytes_in_row) as f32;
        let row = (place / self.bytes_in_row) as f32;
        Rect::around(((column + 0.5) * pitch, y + row * ROW_PITCH), pitch - BYTE_GAP, BYTE_HEIGHT)
    }

    /// The box of one of `count` children that are stored side by side.
    fn stored_box(&self, index: usize, count: usize, y: f32) -> Rect {
        let pitch = ROOMY_PITCH.min(self.scene.width / count as f32);
        let from_middle = index as f32 + 0.5 - count as f32 / 2.0;
        let x = self.scene.width / 2.0 + from_middle * pitch;
        Rect::around((x, y), pitch - STORED_GAP, BYTE_HEIGHT)
    }

    /// Says below its box which numbers the child in `place` covers.
    fn label(&mut self, child: Rect, place: u32) {
        self.range(place, (child.centre().0, child.bottom() + 10.0));
    }

    fn range(&mut self, place: u32, at: Point) {
        let numbers = Span { start: 8 * place, height: u8::BITS.ilog2() }.to_string();
        self.scene.text(at, numbers, Font::new(SMALLEST_TEXT, Tone::Muted));
    }

    fn title(&mut self, y: f32, text: &str, tone: Tone) {
        self.scene.text((2.0, y), text, Font::new(12.5, tone).bold().start());
    }

    /// A word before it is stored, with its bytes where spreading will put them again.
    fn word(&mut self, set: usize, node: &Node) {
        let (title, tone) = TITLES[set];
        let y = self.root_y(set) + LEVEL_PITCH;
        self.title(y - WORD_PITCH, &format!("The bitmap of {title}"), tone);
        self.still_bytes(node.word, 0..8, y, tone);
    }

    /// A root above its children, which are either side by side as stored, or spread.
    fn trie(&mut self, set: usize, node: &Node, is_spread: bool) {
        let (title, tone) = TITLES[set];
        let root_y = self.root_y(set);
        let y = root_y + LEVEL_PITCH;
        let root = Rect::around((self.scene.width / 2.0, root_y), ROOT_WIDTH, BYTE_HEIGHT);
        self.title(root_y, title, tone);
        let beside_root = (root.right() + 6.0, root_y);
        self.scene.text(beside_root, "header", Font::new(12.5, Tone::Muted).start());
        byte_box::draw(&mut self.scene, root, node.code, tone, None);

        // Edges to a second row would run through the first.
        let has_edges = !is_spread || self.bytes_in_row == 8;
        for (index, place) in ones(node.code).enumerate() {
            let stored = self.stored_box(index, node.stored.len(), y);
            let spread = self.spread_box(place, y);
            let (start, child) = if is_spread { (stored, spread) } else { (spread, stored) };
            if has_edges {
                let to = (child.centre().0, child.top);
                byte_box::edge(&mut self.scene, root, place, to, tone);
            }
            let slide = (start.left - child.left, start.top - child.top);
            byte_box::draw(&mut self.scene, child, node.stored[index], tone, Some(slide));
            self.label(child, place);
        }
        if is_spread {
            self.still_bytes(node.word, ones(!node.code), y, tone);
        }
    }

    /// Some bytes of a word, which appear in their own places without sliding there.
    fn still_bytes(&mut self, word: u64, places: impl Iterator<Item = u32>, y: f32, tone: Tone) {
        for place in places {
            let rect = self.spread_box(place, y);
            byte_box::draw(&mut self.scene, rect, word.to_le_bytes()[place as usize], tone, None);
            self.label(rect, place);
        }
    }

    /// The two words one above the other, and their AND below them. Where a whole word's digits do
    /// not fit, its second half gets a stack of its own.
    fn and(&mut self, nodes: &[Node; 2]) {
        let pitch = (self.scene.width - TITLE_WIDTH) / self.bytes_in_row as f32;
        let stacks = 8 / self.bytes_in_row;
        let first_top = (self.scene.height - stacks as f32 * TRIE_HEIGHT) / 2.0;
        for place in 0..8 {
            let top = first_top + (place / self.bytes_in_row) as f32 * TRIE_HEIGHT;
            let column = place % self.bytes_in_row;
            let x = TITLE_WIDTH + (column as f32 + 0.5) * pitch;
            self.range(place, (x, top + 7.0));
            let row_box = |row: usize| {
                let y = top + 26.0 + row as f32 * WORD_PITCH;
                Rect::around((x, y), pitch - BYTE_GAP, BYTE_HEIGHT)
            };
            let rows = [0, 1, 2].map(row_box);
            self.anded_place(nodes, place, rows);
            if column == 0 {
                for (row, (title, tone)) in rows.iter().zip(TITLES) {
                    self.title(row.centre().1, title, tone);
                }
            }
        }
    }

    /// One byte of each word, which slides in from its trie, then their AND and its results.
    fn anded_place(&mut self, nodes: &[Node; 2], place: u32, rows: [Rect; 3]) {
        let byte_of = |word: u64| word.to_le_bytes()[place as usize];
        for (set, node) in nodes.iter().enumerate() {
            let spread = self.spread_box(place, self.root_y(set) + LEVEL_PITCH);
            let slide = (spread.left - rows[set].left, spread.top - rows[set].top);
            byte_box::draw(
                &mut self.scene,
                rows[set],
                byte_of(node.word),
                Tone::Set(set),
                Some(slide),
            );
        }
        let anded = byte_of(anded_word(nodes));
        byte_box::draw(&mut self.scene, rows[2], anded, Tone::Result, Some((0.0, -WORD_PITCH)));
        let bottom = rows[2].bottom();
        for bit in ones(anded) {
            let (x, _) = byte_box::bit_centre(rows[2], bit);
            let pointer = [(x, bottom + 1.0), (x, bottom + 8.0)];
            self.scene.path(pointer, Layer::Edge.stroke(Tone::Result, 100, 1.2));
            let value = 8 * place + bit;
            self.scene.text(
                (x, bottom + 17.0),
                value.to_string(),
                Font::new(14.0, Tone::Result).bold(),
            );
        }
    }
}

pub(super) fn draw(step: usize, width: f32) -> Scene {
    let nodes = SETS.map(first_node);
    let mut sheet = Sheet::new(width);
    if step == AND_STEP {
        sheet.and(&nodes);
        return sheet.scene;
    }
    for (set, node) in nodes.iter().enumerate() {
        match step {
            WORDS_STEP => sheet.word(set, node),
            _ => sheet.trie(set, node, step == SPREAD_STEP),
        }
    }
    sheet.scene
}
