//! The bottom of two byte tries, where a node and its leaves are one word of 64 bits. The lesson
//! calls the word a bitmap and the node its header. Each word is stored without its empty bytes, is
//! spread again, and is ANDed with the other.

use super::byte_box::{self, HEIGHT as BYTE_HEIGHT, TITLES};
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

/// Each fills three bytes, so that on a phone it fits in one row with its header.
const SETS: [&[u32]; 2] =
    [&[0, 1, 2, 25, 26, 28, 30, 41, 42, 44, 45], &[24, 27, 28, 31, 42, 43, 47, 57, 60, 61]];

/// One set with one row of bytes, or a stack of three words.
const SET_HEIGHT: f32 = 116.0;
/// From one row of a word's bytes to the next, where the word takes two.
const ROW_PITCH: f32 = 66.0;
/// From a set's title to its bytes.
const TITLE_PITCH: f32 = 44.0;
/// From one word to the next, when they are stacked for the AND.
const WORD_PITCH: f32 = 25.0;
const TITLE_WIDTH: f32 = 36.0;
const BYTE_GAP: f32 = 4.0;
/// In a narrower byte the digits would touch.
const NARROWEST_BYTE: f32 = 62.0;

/// One node, as the library stores it.
struct Node {
    code: u8,
    stored: Vec<u8>,
    word: u64,
}

impl Node {
    fn keeps(&self, place: u32) -> bool {
        self.code >> place & 1 == 1
    }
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
            "Each bitmap is cut into eight bytes{wrapping}. We will drop the bytes that are \
             all zeros."
        ),
        STORED_STEP => "Both bitmaps are now packed. Each one begins with its header, and then \
                        come the bytes that we kept."
            .into(),
        SPREAD_STEP => "Both bitmaps are unpacked again. Wherever a header had a `0`, we put back \
                        a byte of zeros."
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
    set_height: f32,
}

/// How far a box lies from where it ends up.
fn slide(start: Point, end: Point) -> Option<Point> {
    Some((start.0 - end.0, start.1 - end.1))
}

impl Sheet {
    fn new(width: f32) -> Self {
        let (bytes_in_row, set_height) =
            if fits_a_word(width) { (8, SET_HEIGHT) } else { (4, SET_HEIGHT + ROW_PITCH) };
        let scene = Scene { width, height: 2.0 * set_height, ..Scene::default() };
        Self { scene, bytes_in_row, set_height }
    }

    fn title_y(&self, set: usize) -> f32 {
        set as f32 * self.set_height + 14.0
    }

    /// The box of a set's `nth` byte in memory. A packed bitmap begins with its header.
    fn slot(&self, set: usize, nth: u32) -> Rect {
        let pitch = self.scene.width / self.bytes_in_row as f32;
        let column = (nth % self.bytes_in_row) as f32;
        let row = (nth / self.bytes_in_row) as f32;
        let y = self.title_y(set) + TITLE_PITCH + row * ROW_PITCH;
        Rect::around(((column + 0.5) * pitch, y), pitch - BYTE_GAP, BYTE_HEIGHT)
    }

    /// Where a header's bit stands while its bitmap is not packed.
    fn mark(&self, set: usize, place: u32) -> Point {
        let byte = self.slot(set, place);
        (byte.centre().0, byte.top - 10.0)
    }

    /// A byte, above the numbers that it covers in its `place` of the word.
    fn labelled_byte(&mut self, set: usize, rect: Rect, place: u32, byte: u8, from: Option<Point>) {
        byte_box::draw(&mut self.scene, rect, byte, Tone::Set(set), from);
        self.range(place, (rect.centre().0, rect.bottom() + 10.0));
    }

    fn range(&mut self, place: u32, at: Point) {
        let numbers = Span { start: 8 * place, height: u8::BITS.ilog2() }.to_string();
        self.scene.text(at, numbers, Font::new(SMALLEST_TEXT, Tone::Muted));
    }

    fn title(&mut self, y: f32, text: &str, tone: Tone) {
        self.scene.text((2.0, y), text, Font::new(12.5, tone).bold().start());
    }

    fn bitmap_title(&mut self, set: usize, ending: &str) {
        let (name, tone) = TITLES[set];
        self.title(self.title_y(set), &format!("A bitmap of {name}{ending}"), tone);
    }

    /// A word before it is packed, with the fate of each byte.
    fn plain(&mut self, set: usize, node: &Node) {
        self.bitmap_title(set, "");
        let font = Font::new(SMALLEST_TEXT, Tone::Muted).start();
        for (place, byte) in (0..).zip(node.word.to_le_bytes()) {
            self.labelled_byte(set, self.slot(set, place), place, byte, None);
            let (x, y) = self.mark(set, place);
            self.header_bit((x, y), node.keeps(place), None);
            self.scene.text((x + 8.0, y), if node.keeps(place) { "keep" } else { "drop" }, font);
        }
    }

    /// The word again, as its kept bytes and its header's bits slide back to their places.
    fn unpacked(&mut self, set: usize, node: &Node) {
        self.bitmap_title(set, ", unpacked");
        let header = self.slot(set, 0);
        for (place, byte) in (0..).zip(node.word.to_le_bytes()) {
            let rect = self.slot(set, place);
            let kept_before = ones(node.code).position(|kept| kept == place);
            let packed = kept_before.map(|count| self.slot(set, 1 + count as u32));
            let from = packed.and_then(|packed| slide(packed.centre(), rect.centre()));
            self.labelled_byte(set, rect, place, byte, from);
            let mark = self.mark(set, place);
            let in_header = byte_box::bit_centre(header, place);
            self.header_bit(mark, node.keeps(place), slide(in_header, mark));
        }
    }

    /// A header and the kept bytes in one row. With edges between them, they would look like the
    /// root and the pieces of the figure before.
    fn packed(&mut self, set: usize, node: &Node) {
        self.bitmap_title(set, &format!(", packed in {} bytes", 1 + node.stored.len()));
        let header = self.slot(set, 0);
        let highlighted = Layer::Node.fill(Tone::Cursor, 30).stroke(Tone::Ink, 100, 1.0);
        self.scene.rect(header, 3.0, highlighted);
        let below_header = (header.centre().0, header.bottom() + 10.0);
        self.scene.text(below_header, "header", Font::new(SMALLEST_TEXT, Tone::Ink).bold());
        for place in 0..8 {
            let at = byte_box::bit_centre(header, place);
            self.header_bit(at, node.keeps(place), slide(self.mark(set, place), at));
        }
        for ((place, &byte), nth) in ones(node.code).zip(&node.stored).zip(1..) {
            let rect = self.slot(set, nth);
            let from = slide(self.slot(set, place).centre(), rect.centre());
            self.labelled_byte(set, rect, place, byte, from);
        }
    }

    fn header_bit(&mut self, at: Point, is_one: bool, from: Option<Point>) {
        let font = byte_box::digit_font(self.slot(0, 0), is_one, Tone::Ink);
        self.scene.arriving_text(at, u8::from(is_one).to_string(), font, from);
    }

    /// The two words one above the other, and their AND below them. Where a whole word's digits do
    /// not fit, its second half gets a stack of its own.
    fn and(&mut self, nodes: &[Node; 2]) {
        let pitch = (self.scene.width - TITLE_WIDTH) / self.bytes_in_row as f32;
        let stacks = 8 / self.bytes_in_row;
        let first_top = (self.scene.height - stacks as f32 * SET_HEIGHT) / 2.0;
        for place in 0..8 {
            let top = first_top + (place / self.bytes_in_row) as f32 * SET_HEIGHT;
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

    /// One byte of each word, which slides in from its bitmap, then their AND and its results.
    fn anded_place(&mut self, nodes: &[Node; 2], place: u32, rows: [Rect; 3]) {
        let byte_of = |word: u64| word.to_le_bytes()[place as usize];
        for (set, node) in nodes.iter().enumerate() {
            let from = slide(self.slot(set, place).centre(), rows[set].centre());
            byte_box::draw(&mut self.scene, rows[set], byte_of(node.word), Tone::Set(set), from);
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
            WORDS_STEP => sheet.plain(set, node),
            STORED_STEP => sheet.packed(set, node),
            _ => sheet.unpacked(set, node),
        }
    }
    sheet.scene
}
