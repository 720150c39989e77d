//! The x axis that all panels share. It keeps the order of values, but not their distances: each
//! element gets a slot as wide as its label, and each unused stretch a sliver.

use super::content::{Content, Kind, Node};
use crate::text::grouped;
use crate::ui::model::Model;
use crate::ui::scene::{Font, Rect, SMALLEST_TEXT, Tone};
use std::ops::Range;

/// The room for a slot's label, around its text.
const LABEL_PADDING: f32 = 3.5;
/// A node needs this much, and so does whatever hangs from one.
const NARROWEST_SLOT: f32 = 14.0;
const NARROWEST_STRETCH: f32 = 2.0;
const NARROWEST_EVEN_CELL: f32 = 18.0;
const MOST_EVEN_CELLS: u64 = 64;
/// Enough for an interval of the certificate to be seen, and for it to carry a label.
const VISIBLE_SLIVER: f32 = 4.0;
const LABELLED_SLIVER: f32 = 32.0;

/// A stretch of the axis with one label, or with none.
#[derive(Clone, Debug)]
pub(super) struct Slot {
    pub values: Range<u64>,
    /// Its terminals, as indices into the content.
    pub nodes: Vec<usize>,
    pub kind: Kind,
    /// The widths at which it is legible, comfortable and generous.
    widths: [f32; 3],
}

impl Slot {
    /// `7`, or `102–121`.
    pub fn label(&self) -> String {
        range_label(&self.values)
    }
}

pub(super) fn range_label(values: &Range<u64>) -> String {
    match values.end - values.start {
        1 => values.start.to_string(),
        _ => format!("{}–{}", values.start, values.end - 1),
    }
}

/// The size of a subtree that is cut off.
pub(super) fn count_label(count: u64) -> String {
    match count {
        0..10_000 => format!("×{count}"),
        _ => format!("×{}k", grouped((count + 500) / 1000)),
    }
}

fn label_width(label: &str) -> f32 {
    Font::new(SMALLEST_TEXT, Tone::Ink).width_of(label) + LABEL_PADDING
}

fn shares_a_slot(left: &Node, right: &Node) -> bool {
    let is_in_run = |node: &Node| node.is_boxable && node.kind != Kind::Cut;
    let both_gaps = left.kind == Kind::Gap && right.kind == Kind::Gap;
    both_gaps || (is_in_run(left) && is_in_run(right) && left.membership() == right.membership())
}

pub(super) fn slots(model: &Model, content: &Content) -> Vec<Slot> {
    let nodes = &content.nodes;
    let terminals = Vec::from_iter((0..nodes.len()).filter(|&index| nodes[index].is_terminal()));
    let slot = |members: &[usize]| {
        let first = &nodes[members[0]];
        let values = u64::from(first.span.start)..nodes[members[members.len() - 1]].span.end();
        let pieces = members.len() as f32;
        let kind =
            if members.len() > 1 && first.kind != Kind::Gap { Kind::Run } else { first.kind };
        let widths = if kind == Kind::Gap {
            let visible = NARROWEST_STRETCH + VISIBLE_SLIVER * pieces.min(6.0);
            [NARROWEST_STRETCH, visible, visible.max(LABELLED_SLIVER * pieces.min(3.0))]
        } else {
            let label = if kind == Kind::Cut {
                let count = |set| model.trie(set).count(values.clone());
                count_label(content.scope.sets.clone().map(count).max().unwrap_or(0))
            } else {
                range_label(&values)
            };
            let legible = label_width(&label).max(NARROWEST_SLOT * pieces);
            let comfortable = (1.12 * legible + 4.0).max(22.0 * pieces);
            [legible, comfortable, comfortable.max(LABELLED_SLIVER * pieces)]
        };
        Slot { values, nodes: members.to_vec(), kind, widths }
    };
    terminals.chunk_by(|&a, &b| shares_a_slot(&nodes[a], &nodes[b])).map(slot).collect()
}

fn total(slots: &[Slot], grade: usize) -> f32 {
    slots.iter().map(|slot| slot.widths[grade]).sum()
}

pub(super) fn legible_width(slots: &[Slot]) -> f32 {
    total(slots, 0)
}

/// The comfortable width, and the generous one.
pub(super) fn better_widths(slots: &[Slot]) -> [f32; 2] {
    [total(slots, 1), total(slots, 2)]
}

/// The width at which every value of the window has a cell of its own, if that is worth trying.
pub(super) fn even_width(content: &Content) -> Option<f32> {
    let window = content.scope.window;
    let cell = (label_width(&window.last().to_string()) + 2.0).max(NARROWEST_EVEN_CELL);
    let has_cells = content.nodes.iter().all(|node| !matches!(node.kind, Kind::Run | Kind::Cut));
    (has_cells && window.size() <= MOST_EVEN_CELLS).then(|| cell * window.size() as f32)
}

#[derive(Clone, Debug)]
pub(super) struct Axis {
    pub is_even: bool,
    /// Values with their x, both increasing. Between two of them the axis is linear.
    knots: Vec<(u64, f32)>,
}

impl Axis {
    pub fn even(content: &Content, across: Range<f32>) -> Self {
        let window = content.scope.window;
        let knots = vec![(window.start.into(), across.start), (window.end(), across.end)];
        Self { is_even: true, knots }
    }

    pub fn elastic(content: &Content, slots: &[Slot], across: Range<f32>) -> Self {
        let room = across.end - across.start;
        let totals = [0, 1, 2].map(|grade| total(slots, grade));
        let width_of = |slot: &Slot| match totals.iter().position(|&total| total >= room) {
            Some(0) => slot.widths[0] * room / totals[0],
            Some(grade) => {
                let share = (room - totals[grade - 1]) / (totals[grade] - totals[grade - 1]);
                slot.widths[grade - 1] + share * (slot.widths[grade] - slot.widths[grade - 1])
            }
            None => slot.widths[2] * room / totals[2],
        };
        let mut x = across.start;
        let mut knots = Vec::new();
        for slot in slots {
            let piece_width = width_of(slot) / slot.nodes.len() as f32;
            for &node in &slot.nodes {
                knots.push((content.nodes[node].span.start.into(), x));
                x += piece_width;
            }
        }
        knots.push((content.scope.window.end(), across.end));
        Self { is_even: false, knots }
    }

    /// The left edge of a value. Those outside the window are at its ends.
    pub fn x(&self, value: u64) -> f32 {
        let after = self.knots.partition_point(|&(knot, _)| knot <= value);
        let (start, left) = self.knots[after.saturating_sub(1)];
        match self.knots.get(after) {
            Some(&(end, right)) if after > 0 => {
                left + (right - left) * ((value - start) as f64 / (end - start) as f64) as f32
            }
            _ => left,
        }
    }

    pub fn left(&self) -> f32 {
        self.x(0)
    }

    pub fn right(&self) -> f32 {
        self.x(u64::MAX)
    }

    pub fn strip(&self, values: Range<u64>, top: f32, height: f32) -> Rect {
        let left = self.x(values.start);
        Rect { left, top, width: self.x(values.end) - left, height }
    }
}
