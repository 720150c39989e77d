//! A trie's level bit vectors, with the rank arithmetic on the bits that it counts.
//!
//! A level that is too long for its row shows the part at work, after the position of its first
//! bit.

use super::levels::Row;
use super::{Canvas, Click};
use crate::Span;
use crate::text::grouped;
use crate::trie::{Code, Spot};
use crate::ui::model::{Model, TrieView};
use crate::ui::scene::{Font, Layer, Rect, SMALLEST_TEXT, Tone};
use crate::ui::story::{Count, Stage};
use std::ops::Range;

/// The narrowest column that is of any use.
pub(super) const LEAST_WIDTH: f32 = 104.0;
/// The width of a code, from tight to roomy.
const CODE: Range<f32> = 16.0..26.0;
/// From this width, a code's box has air around its digits.
const ROOMY_CELL: f32 = 19.0;
const NAME: f32 = 27.0;
const ELLIPSIS: f32 = 12.0;
/// What the line of arithmetic would like.
pub(super) const ARITHMETIC: f32 = 225.0;

/// The widths at which every level shows in full: tightly, and with room.
pub(super) fn widths(model: &Model, sets: Range<usize>) -> [f32; 2] {
    let codes = sets.map(|set| longest_level(model, model.trie(set))).max().unwrap_or(0) as f32;
    [(NAME + codes * CODE.start).max(LEAST_WIDTH), (NAME + codes * CODE.end).max(ARITHMETIC)]
}

fn longest_level(model: &Model, trie: &dyn TrieView) -> usize {
    (1..=model.root().height).map(|height| trie.level(height).len()).max().unwrap_or(0)
}

/// One level of one trie.
struct Level<'a> {
    /// `None` for the result.
    set: Option<usize>,
    height: u32,
    /// The nodes that it has so far.
    nodes: Range<u32>,
    count: Option<&'a Count>,
}

impl Canvas<'_> {
    fn trie_of(&self, set: Option<usize>) -> &dyn TrieView {
        set.map_or(self.model.result(), |set| self.model.trie(set))
    }

    pub(super) fn set_bits(&mut self, set: usize, top: f32) {
        if !self.view.has_bits() {
            return;
        }
        self.targets.push(Vec::new());
        let count = self.frame.counts.iter().find(|count| count.set == set);
        for row in self.levels.rows.clone() {
            if let Some(height) = self.level_shown_in(&row, top) {
                let nodes = self.model.trie(set).level(height);
                self.level(&Level { set: Some(set), height, nodes, count }, top + row.y);
            }
        }
        let has_pointed = |span: &Span| self.model.trie(set).spot(*span) != Spot::Empty;
        match (self.pointed.filter(has_pointed), count) {
            (Some(span), _) => self.note(top, &in_binary(self.model, span), Tone::Ink),
            (None, Some(count)) => self.note(top, &count.arithmetic, Tone::Ink),
            (None, None) => {}
        }
    }

    /// The result's levels, as far as they are written. They appear with the first result.
    pub(super) fn result_bits(&mut self, top: f32) {
        if !self.view.has_bits() {
            return;
        }
        self.targets.push(Vec::new());
        let (_, found) = self.frame.found(self.model, 0);
        if found == 0 {
            return;
        }
        for row in self.levels.rows.clone() {
            if let Some(height) = self.level_shown_in(&row, top) {
                let nodes = self.written_nodes(height);
                self.level(&Level { set: None, height, nodes, count: None }, top + row.y);
            }
        }
        // Only the green nodes of the tree beside these bits are theirs.
        let captions = ["↑ The bits of the answer's trie", "↑ The answer's trie", "↑ The answer"];
        self.note(top, &captions.map(String::from), Tone::Result);
    }

    /// For a set whose trie has given way: the one level that the step reads.
    pub(super) fn level_at_work(&mut self, set: usize, y: f32) {
        let Some(height) = self.frame.level_at_work().filter(|_| self.view.has_bits()) else {
            return;
        };
        self.targets.push(Vec::new());
        let count = self.frame.counts.iter().find(|count| count.set == set);
        let nodes = self.model.trie(set).level(height);
        self.level(&Level { set: Some(set), height, nodes, count }, y);
    }

    /// A band shows the level at work if it holds that. Otherwise it says what it holds.
    fn level_shown_in(&mut self, row: &Row, top: f32) -> Option<u32> {
        if !row.is_band {
            return Some(*row.heights.start());
        }
        let at_work = self.frame.level_at_work().filter(|height| row.heights.contains(height));
        if at_work.is_none() && !row.is_thin {
            let [first, last] = [row.heights.end(), row.heights.start()]
                .map(|&height| self.model.level_name(height));
            let texts = [format!("{first}–{last} are folded"), format!("{first}–{last}")];
            let rect = self.line(top + row.y, &texts, Tone::Muted);
            self.target(rect, None, Click::Unfold(row.mask(self.model.root().height)), None);
        }
        at_work
    }

    /// A line beside the leaves.
    fn note(&mut self, top: f32, texts: &[String], tone: Tone) {
        self.line(top + self.levels.leaf_y, texts, tone);
    }

    /// Writes the first of `texts` that fits in the column.
    fn line(&mut self, y: f32, texts: &[String], tone: Tone) -> Rect {
        let Range { start: left, end } = self.view.bits;
        let size = if self.levels.pitch >= 18.0 { 12.0 } else { SMALLEST_TEXT };
        let fonts = [size, SMALLEST_TEXT].map(|size| Font::new(size, tone).start());
        let mut choices = texts.iter().flat_map(|text| fonts.map(|font| (text, font)));
        if let Some((text, font)) = choices.find(|(text, font)| font.width_of(text) <= end - left) {
            self.scene.text((left, y), text, font);
        }
        Rect { left, top: y - 6.5, width: end - left, height: 13.0 }
    }

    /// The result's nodes are written from left to right, so those of a level are a prefix of it.
    fn written_nodes(&self, height: u32) -> Range<u32> {
        let result = self.model.result();
        let settled = self.frame.settled_prefix();
        let level = Level { set: None, height, nodes: result.level(height), count: None };
        // A node's values are all settled some steps before it is written.
        let mut in_view = self.nodes_in_view(&level).into_iter();
        let unwritten = in_view.find(|&(_, span)| self.frame.stage(span) != Stage::Done);
        let end = result.first_node_past(settled, height);
        level.nodes.start..unwritten.map_or(end, |(node, _)| node.min(end))
    }

    /// The nodes of a level that are in view, each with its span.
    fn nodes_in_view(&self, level: &Level) -> Vec<(u32, Span)> {
        let on_level =
            self.view.content.nodes.iter().filter(|node| node.span.height == level.height);
        let numbered = on_level.filter_map(|node| {
            match level.set.map_or(node.result, |set| node.spots[set]) {
                Spot::Node(number, _) => Some((number, node.span)),
                Spot::Empty | Spot::Filled => None,
            }
        });
        numbered.collect()
    }

    /// The node of a level that has the cursor, and the one that the step needs in view.
    fn nodes_at_work(&self, level: &Level) -> (Vec<u32>, Option<u32>) {
        let on_level =
            self.frame.cursors.iter().filter(|cursor| cursor.span.height == level.height);
        let number_at = |span| match self.trie_of(level.set).spot(span) {
            Spot::Node(number, _) => Some(number),
            Spot::Empty | Spot::Filled => None,
        };
        let under_cursors = Vec::from_iter(on_level.filter_map(|cursor| number_at(cursor.span)));
        let count = level.count.filter(|count| count.height == level.height);
        let last_counted =
            count.map(|count| level.nodes.start + (count.bits.max(1) as u32 - 1) / 2);
        let needed = last_counted.or(under_cursors.first().copied());
        (under_cursors, needed)
    }

    fn level(&mut self, level: &Level, y: f32) {
        let column = self.view.bits.clone();
        let muted = Font::new(SMALLEST_TEXT, Tone::Muted).start();
        let name = self.model.level_name(level.height);
        let whole_row = Rect { left: column.start, top: y - 6.5, width: NAME - 2.0, height: 13.0 };
        self.target(whole_row, None, Click::ReadBits(level.set), None);
        self.scene.text((column.start, y), name, muted);

        let in_view = self.nodes_in_view(level);
        let (under_cursors, needed) = self.nodes_at_work(level);
        let width = self.code_width();
        let mut left = column.start + NAME;
        let mut shown = level.nodes.clone();
        if shown.len() as f32 * width > column.end - left + 0.5 {
            let longest = muted.width_of(&position(2 * level.nodes.len() as u64));
            let has_position = column.end - left - longest - ELLIPSIS >= 4.0 * width;
            let lead = if has_position { longest + 2.0 } else { ELLIPSIS };
            let capacity = ((column.end - left - lead - ELLIPSIS) / width) as u32;
            shown =
                part_to_show(&level.nodes, capacity, in_view.first().map(|node| node.0), needed);
            if shown.start > level.nodes.start {
                let first_bit = 2 * u64::from(shown.start - level.nodes.start) + 1;
                if has_position {
                    self.scene.text((left, y), position(first_bit), muted);
                } else {
                    self.ellipsis(left, y);
                }
                left += lead;
            }
            if shown.end < level.nodes.end {
                let more =
                    Rect { left: left + shown.len() as f32 * width, width: ELLIPSIS, ..whole_row };
                self.ellipsis(more.left + 1.0, y);
                self.target(more, None, Click::ReadBits(level.set), None);
            }
        }
        let height = (self.levels.pitch - 1.5).min(17.0);
        let first_cell = Rect::around((left + width / 2.0, y), width - 1.5, height);
        self.shade_counted(level, &shown, first_cell, width);
        for node in shown {
            let cell = Rect::around((left + width / 2.0, y), width - 1.5, height);
            let span = in_view.iter().find(|(number, _)| *number == node).map(|(_, span)| *span);
            self.code(level, node, cell, span, under_cursors.contains(&node));
            self.number_if_counted(level, node, cell);
            left += width;
        }
    }

    /// As shapes, because a browser lays out every text that moves.
    fn ellipsis(&mut self, left: f32, y: f32) {
        for offset in [1.5, 5.0, 8.5] {
            let dot = Rect::around((left + offset, y + 3.0), 1.4, 1.4);
            self.scene.rect(dot, 0.0, Layer::Detail.fill(Tone::Muted, 100));
        }
    }

    /// One width for every level of every set, so that positions line up.
    fn code_width(&self) -> f32 {
        let sets = self.layout.subject.sets.clone();
        let longest = sets.map(|set| longest_level(self.model, self.model.trie(set))).max();
        let room = self.view.bits.end - self.view.bits.start - NAME;
        (room / longest.unwrap_or(0).max(1) as f32).clamp(CODE.start, CODE.end)
    }

    fn code(&mut self, level: &Level, node: u32, cell: Rect, span: Option<Span>, has_cursor: bool) {
        let tone = level.set.map_or(Tone::Result, Tone::Set);
        let code = self.trie_of(level.set).code(node);
        let is_roomy = cell.width >= ROOMY_CELL && cell.height >= 15.0;
        let font = Font::new(if is_roomy { 13.0 } else { SMALLEST_TEXT }, tone).mono();
        // Hundreds of small round corners are slow to paint, and on a faint tint hardly show.
        let corner = if is_roomy { 3.0 } else { 0.0 };
        let tint = tint_of_code(cell, node - level.nodes.start);
        self.scene.rect(cell, corner, Layer::Guide.fill(tone, tint));
        // A mark lies over the tint, so that the tints stand still when it moves.
        if has_cursor {
            let fill = Layer::Node.fill(Tone::Cursor, 45);
            self.scene.rect(cell, 3.0, fill.stroke(Tone::Ink, 100, 1.2));
        } else if span.is_some() && span == self.pointed {
            self.scene.rect(cell, 3.0, Layer::Node.fill(tone, 20).stroke(Tone::Ink, 100, 1.4));
        }
        let font = if has_cursor { Font { tone: Tone::Ink, ..font.bold() } } else { font };
        self.scene.text(cell.centre(), code.text(), font);
        if span.is_some() {
            self.target(cell, span, Click::Nothing, None);
        }
        if let Some(count) = level.count.filter(|count| count.height == level.height) {
            let bits_before = 2 * u64::from(node - level.nodes.start);
            let counted = count.bits.saturating_sub(bits_before).min(2) as u32;
            self.underline_ones(code, counted, cell, font);
        }
    }

    /// Where there is room, numbers the last bit that a rank counts, and the node that it leads to.
    fn number_if_counted(&mut self, level: &Level, node: u32, cell: Rect) {
        const ROOMY: f32 = 31.0;
        let is_open = level.set.is_some_and(|set| self.layout.stack.open >> set & 1 == 1);
        let Some(count) = level.count.filter(|_| is_open && self.levels.pitch >= ROOMY) else {
            return;
        };
        let place = u64::from(node - level.nodes.start) + 1;
        let text = match count.child {
            _ if count.height == level.height && count.bits.div_ceil(2) == place => {
                format!("bit {}", grouped(count.bits))
            }
            Some(child) if count.height == level.height + 1 && u64::from(child) == place => {
                format!("node {}", grouped(place))
            }
            _ => return,
        };
        let font = Font::new(SMALLEST_TEXT, Tone::Ink);
        let tag = Rect::around((cell.centre().0, cell.bottom() + 7.5), font.width_of(&text), 0.0);
        self.scene.text(tag.moved_within(self.view.bits.clone()).centre(), text, font);
    }

    /// Lays one band under the counted bits of the `shown` nodes, whose cells are `pitch` apart.
    fn shade_counted(&mut self, level: &Level, shown: &Range<u32>, first_cell: Rect, pitch: f32) {
        let Some(count) = level.count.filter(|count| count.height == level.height) else { return };
        let bits_before = 2 * u64::from(shown.start - level.nodes.start);
        let bits = count.bits.saturating_sub(bits_before).min(2 * shown.len() as u64);
        let Some(last_bit) = bits.checked_sub(1) else { return };
        let in_last_cell = first_cell.width * (last_bit % 2 + 1) as f32 / 2.0;
        let band = Rect { width: (last_bit / 2) as f32 * pitch + in_last_cell, ..first_cell };
        self.scene.rect(band, 3.0, Layer::Edge.fill(Tone::Cursor, 30));
    }

    /// Underlines the ones among the first `bits` of a code.
    fn underline_ones(&mut self, code: Code, bits: u32, cell: Rect, font: Font) {
        let digit = font.width_of("0");
        for side in (0..bits).filter(|&side| code.has(side)) {
            let middle = cell.centre().0 + (side as f32 - 0.5) * digit;
            let underline = Rect::around((middle, cell.bottom() - 0.5), digit - 2.0, 2.0);
            self.scene.rect(underline, 0.0, Layer::Mark.fill(Tone::Ink, 100));
        }
    }
}

/// Tight codes would read as one string, so their tints alternate. On a darker tint than these,
/// orange digits would lose the contrast that WCAG asks for.
fn tint_of_code(cell: Rect, place: u32) -> u8 {
    match place % 2 {
        _ if cell.width >= ROOMY_CELL => 9,
        0 => 14,
        _ => 4,
    }
}

fn position(first_bit: u64) -> String {
    format!("bit {}:", grouped(first_bit))
}

/// `capacity` nodes of a level, from the first in view, and moved along if `needed` is not among
/// them.
fn part_to_show(
    level: &Range<u32>,
    capacity: u32,
    first_in_view: Option<u32>,
    needed: Option<u32>,
) -> Range<u32> {
    let capacity = capacity.max(1);
    let mut start = first_in_view.or(needed).unwrap_or(level.end);
    if let Some(needed) = needed {
        // By whole pages, so that the bits stand still for most steps.
        start = match needed.checked_sub(start) {
            Some(ahead) => start + ahead / capacity * capacity,
            None => needed,
        };
    }
    let start = start.min(level.end.saturating_sub(capacity)).max(level.start);
    start..level.end.min(start + capacity)
}

/// The bits that lead to a span, from the longest way to say it to the shortest.
fn in_binary(model: &Model, span: Span) -> Vec<String> {
    let digits = (model.root().height - span.height) as usize;
    let path = format!("{:0digits$b}", u64::from(span.start) >> span.height);
    let last_bits = format!("…{}", &path[path.len().saturating_sub(12)..]);
    match span.height {
        _ if digits == 0 => vec![format!("The root covers {span}")],
        0 => vec![
            format!("{} is {path} in binary", span.start),
            format!("{} = {path}", span.start),
            path,
            last_bits,
        ],
        _ => vec![format!("The path to {span} is {path}"), format!("Path {path}"), last_bits],
    }
}
