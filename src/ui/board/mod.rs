//! Small pictures that the reader acts on, for the lesson and for practice.
//!
//! A board is drawn from top to bottom, over a universe of 16 values with an even axis. Its spots
//! become real buttons, so they work by keyboard and screen reader. What has been picked is one bit
//! for each spot.

pub(crate) mod cuts;
#[cfg(feature = "app")]
pub(super) mod view;
mod walk;

use super::model::Model;
use super::scene::{Font, Layer, Point, Rect, SMALLEST_TEXT, Scene, Style, Tone};
use crate::Span;
use crate::trie::{Code, Spot as Holds};

pub(crate) const UNIVERSE: u32 = 16;
/// The room for a row's name.
const GUTTER: f32 = 26.0;
const PITCH: f32 = 36.0;
const ROW: f32 = 30.0;
/// The least that WCAG 2.2 asks of a button's width.
const SMALLEST_TARGET: f32 = 24.0;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Face {
    /// Shows 1 when it is picked, or else 0.
    Bit,
    Text(String),
    /// Lies over a node of the picture.
    Ring,
    Cut,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Spot {
    pub rect: Rect,
    pub face: Face,
    pub label: String,
}

impl Spot {
    fn of_value(value: u32, rect: Rect) -> Self {
        let label = value.to_string();
        Self { rect, face: Face::Text(label.clone()), label }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Board {
    pub scene: Scene,
    pub spots: Vec<Spot>,
    /// The picture in words.
    pub description: String,
}

/// What a trie's nodes show.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Nodes {
    Plain,
    Coded,
}

pub(crate) fn ones(picked: impl Into<u64>) -> impl Iterator<Item = u32> + Clone {
    let picked = picked.into();
    (0..64).filter(move |bit| picked >> bit & 1 == 1)
}

/// `{1, 3, 7}`.
pub(crate) fn braced(values: impl IntoIterator<Item = u32>) -> String {
    format!("{{{}}}", Vec::from_iter(values.into_iter().map(|value| value.to_string())).join(", "))
}

/// Every span of one height in a universe, from left to right.
pub(crate) fn spans_at(universe: u32, height: u32) -> impl Iterator<Item = Span> {
    (0..universe).step_by(1 << height).map(move |start| Span { start, height })
}

/// The nodes of a trie with their codes, level by level.
pub(crate) fn nodes_of(model: &Model, set: usize) -> Vec<(Span, Code)> {
    let root = model.root();
    let spans = (1..=root.height).rev().flat_map(|height| spans_at(root.size() as u32, height));
    let with_code = |span| match model.trie(set).spot(span) {
        Holds::Node(_, code) => Some((span, code)),
        Holds::Empty | Holds::Filled => None,
    };
    spans.filter_map(with_code).collect()
}

pub(crate) fn codes_of(model: &Model, set: usize, height: u32) -> Vec<Code> {
    model.trie(set).level(height).map(|node| model.trie(set).code(node)).collect()
}

pub(crate) fn codes_text(codes: &[Code]) -> String {
    Vec::from_iter(codes.iter().map(|code| code.text())).join(" ")
}

fn node_outline(tone: Tone) -> Style {
    Layer::Node.fill(Tone::Paper, 100).stroke(tone, 100, 1.3)
}

impl Board {
    pub fn new(width: f32) -> Self {
        let scene = Scene { width, height: 2.0, ..Scene::default() };
        Self { scene, spots: Vec::new(), description: String::new() }
    }

    /// Adds room at the bottom, and returns its middle.
    pub fn grow(&mut self, height: f32) -> f32 {
        self.scene.height += height;
        self.scene.height - height / 2.0
    }

    pub fn say(&mut self, sentence: String) {
        self.description.extend([&sentence, " "]);
    }

    fn cell_width(&self) -> f32 {
        (self.scene.width - GUTTER - 2.0) / UNIVERSE as f32
    }

    /// The left edge of a value.
    pub fn x(&self, value: u32) -> f32 {
        GUTTER + value as f32 * self.cell_width()
    }

    fn cell(&self, value: u32, y: f32) -> Rect {
        let width = self.cell_width();
        Rect::around((self.x(value) + width / 2.0, y), (width - 2.0).min(28.0), 24.0)
    }

    /// The cell of a strip at `y` that lies over the values `first..=last`.
    pub fn strip_cell(&self, first: u32, last: u32, y: f32) -> Rect {
        let left = self.x(first) + 1.0;
        Rect { left, top: y - 13.5, width: self.x(last + 1) - left - 1.0, height: 27.0 }
    }

    pub fn name(&mut self, name: &str, y: f32, tone: Tone) {
        self.scene.text((1.0, y), name, Font::new(12.5, tone).bold().start());
    }

    pub fn caption(&mut self, text: &str) {
        let y = self.grow(22.0);
        self.scene.text((1.0, y), text, Font::new(12.5, Tone::Ink).start());
    }

    fn leaves(&mut self, model: &Model, set: usize, y: f32) {
        let tone = Tone::Set(set);
        let font = Font::new(if self.cell_width() < 24.0 { SMALLEST_TEXT } else { 13.0 }, tone);
        for value in 0..UNIVERSE {
            let cell = self.cell(value, y);
            if model.has_all(set, Span::around(value, 0)) {
                self.scene.rect(cell, 3.0, Layer::Node.fill(tone, 12).stroke(tone, 100, 1.1));
                self.scene.text(cell.centre(), value.to_string(), font);
            } else {
                self.scene.circle(cell.centre(), 1.4, Layer::Guide.fill(Tone::Faint, 100));
            }
        }
    }

    fn describe_set(&mut self, model: &Model, set: usize) {
        let elements = braced(model.trie(set).elements_from(0));
        self.say(format!("{} is {elements}.", model.names[set]));
    }

    /// A set as a row of numbers.
    pub fn set_row(&mut self, model: &Model, set: usize) {
        let y = self.grow(ROW);
        self.name(&model.names[set], y, Tone::Set(set));
        self.leaves(model, set, y);
        self.describe_set(model, set);
    }

    /// Where the node over `span` is, in a trie whose root is at `root_y`.
    pub fn place(&self, root_y: f32, span: Span) -> Point {
        let x = self.x(span.start).midpoint(self.x(span.end() as u32));
        (x, root_y + (UNIVERSE.ilog2() - span.height) as f32 * PITCH)
    }

    fn labelled_node(&mut self, at: Point, label: &str, tone: Tone) {
        self.scene.rect(Rect::around(at, 25.0, 17.0), 7.0, node_outline(tone));
        self.scene.text(at, label, Font::new(12.5, tone).mono());
    }

    /// A trie without its leaves. Returns the y of its root.
    pub fn branches(&mut self, model: &Model, set: usize, nodes: Nodes) -> f32 {
        let tone = Tone::Set(set);
        let root_y = self.scene.height + 16.0;
        self.grow(UNIVERSE.ilog2() as f32 * PITCH + 16.0 - ROW / 2.0);
        for (span, code) in nodes_of(model, set) {
            let at = self.place(root_y, span);
            for side in (0..2).filter(|&side| code.has(side)) {
                let (x, y) = self.place(root_y, span.half(side));
                let end = (x, if span.height == 1 { y - 12.0 } else { y });
                self.scene.path([at, end], Layer::Edge.stroke(tone, 100, 1.3));
            }
            match nodes {
                Nodes::Coded => self.labelled_node(at, code.text(), tone),
                Nodes::Plain => self.scene.circle(at, 6.0, node_outline(tone)),
            }
        }
        root_y
    }

    /// A named trie with its leaves. Returns the y of its root.
    pub fn trie(&mut self, model: &Model, set: usize, nodes: Nodes) -> f32 {
        let root_y = self.branches(model, set, nodes);
        self.name(&model.names[set], root_y, Tone::Set(set));
        let y = self.grow(ROW);
        self.leaves(model, set, y);
        self.describe_set(model, set);
        root_y
    }

    /// A spot for each value of the universe. Returns the y of their row.
    pub fn value_spots(&mut self) -> f32 {
        let y = self.grow(ROW);
        for value in 0..UNIVERSE {
            let rect = Rect { top: y - 13.0, height: 28.0, ..self.cell(value, y) };
            self.spots.push(Spot::of_value(value, rect));
        }
        y
    }

    /// The same spots, where nothing has to line up with them. On a phone they take two rows, so
    /// that a finger can hit one.
    pub fn value_keypad(&mut self) {
        if self.cell(0, 0.0).width >= SMALLEST_TARGET {
            self.value_spots();
            return;
        }
        const KEY_HEIGHT: f32 = 38.0;
        let keys_in_row = UNIVERSE / 2;
        let key_width = 2.0 * self.cell_width() - 4.0;
        for row in 0..2 {
            let y = self.grow(KEY_HEIGHT + 4.0);
            for column in 0..keys_in_row {
                let rect = Rect::around((self.x(2 * column + 1), y), key_width, KEY_HEIGHT);
                self.spots.push(Spot::of_value(row * keys_in_row + column, rect));
            }
        }
    }

    /// Two sets as rows, the first of which the reader can change.
    pub fn changeable_pair(&mut self, model: &Model) {
        let y = self.value_spots();
        self.name(&model.names[0], y, Tone::Set(0));
        self.set_row(model, 1);
    }

    /// A spot on each node of a set's trie, in the order of [`nodes_of`].
    pub fn node_spots(&mut self, model: &Model, set: usize, root_y: f32) {
        for (span, _) in nodes_of(model, set) {
            let rect = Rect::around(self.place(root_y, span), 34.0, 28.0);
            self.spots.push(Spot {
                rect,
                face: Face::Ring,
                label: format!("The node over {span}"),
            });
        }
    }

    /// A level's codes in a row. Returns the box of each bit.
    pub fn bit_row(&mut self, name: &str, codes: &[Code], widest_row: usize) -> Vec<Rect> {
        const GAP: f32 = 8.0;
        let y = self.grow(ROW + 2.0);
        let pitch = ((self.scene.width - GUTTER - 12.0) / widest_row as f32).min(66.0);
        let width = (pitch - GAP) / 2.0;
        self.scene.text((1.0, y), name, Font::new(12.5, Tone::Ink).bold().start());
        let mut bits = Vec::new();
        for (index, code) in codes.iter().enumerate() {
            let left = GUTTER + 12.0 + index as f32 * pitch;
            let pair = Rect { left, top: y - 13.0, width: 2.0 * width, height: 26.0 };
            self.scene.rect(pair, 4.0, Layer::Guide.fill(Tone::Set(0), 10));
            for side in 0..2 {
                let bit = Rect { left: left + side as f32 * width, width, ..pair };
                let digit = if code.has(side) { "1" } else { "0" };
                self.scene.text(bit.centre(), digit, Font::new(15.0, Tone::Set(0)).mono());
                bits.push(bit);
            }
        }
        self.say(format!("{name} is {}.", codes_text(codes)));
        bits
    }

    /// Numbers boxes from 1, at `y`, after the word for what they are.
    pub fn number(&mut self, word: &str, boxes: &[Rect], y: f32) {
        let font = Font::new(SMALLEST_TEXT, Tone::Muted);
        self.scene.text((1.0, y), word, font.start());
        for (rect, number) in boxes.iter().zip(1u32..) {
            self.scene.text((rect.centre().0, y), number.to_string(), font);
        }
    }

    /// A level with its bits numbered, above the next with its nodes numbered. Returns the boxes of
    /// those bits and nodes.
    pub fn two_levels(&mut self, model: &Model, height: u32) -> (Vec<Rect>, Vec<Rect>) {
        let [upper, lower] = [height, height - 1].map(|height| codes_of(model, 0, height));
        let above = self.grow(16.0);
        let bits = self.bit_row(&model.level_name(height), &upper, lower.len());
        self.number("bit", &bits, above);
        self.grow(36.0);
        let lower_bits = self.bit_row(&model.level_name(height - 1), &lower, lower.len());
        let pair = |bits: &[Rect]| Rect { width: 2.0 * bits[0].width, ..bits[0] };
        let nodes = Vec::from_iter(lower_bits.chunks(2).map(pair));
        let below = self.grow(16.0);
        self.number("node", &nodes, below);
        (bits, nodes)
    }
}
