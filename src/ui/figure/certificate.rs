//! The trie certificate as it grows, with the result trie inside it.

use super::content::{Content, Kind};
use super::levels::CROSS_ROOM;
use super::stack::Subject;
use super::{Canvas, Click, Options, marks};
use crate::Span;
use crate::text::counted;
use crate::trie::{Code, Spot};
use crate::ui::model::Model;
use crate::ui::scene::{Font, Layer, Point, Rect, SMALLEST_TEXT, Tone};
use crate::ui::story::{Frame, Stage, and_of};

/// An interval narrower than this shows only on the axis.
const NARROWEST_CROSSED: f32 = 9.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Verdict {
    /// The walk must look inside.
    Open,
    RuledOut(usize),
    Members,
    /// The walk stops above it.
    Unreached,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Part {
    pub verdict: Verdict,
    pub stage: Stage,
    /// Whether the walk has ruled out this node, or one above it.
    pub is_skipped: bool,
}

/// A part for each node, or none if the story is no walk.
pub(super) fn parts(
    model: &Model,
    subject: &Subject,
    frame: &Frame,
    content: &Content,
) -> Vec<Part> {
    let stops_at_runs = model.runs && !subject.on_arrays;
    let mut parts: Vec<Part> = Vec::new();
    for node in content.nodes.iter().filter(|_| subject.is_walk) {
        let above = node.parent.map(|parent| parts[parent]);
        if let Some(above) = above.filter(|above| above.verdict != Verdict::Open) {
            parts.push(Part { verdict: Verdict::Unreached, ..above });
            continue;
        }
        let spots = &node.spots[subject.sets.clone()];
        let is_shared_run = stops_at_runs && spots.iter().all(|spot| spot.is_full());
        let verdict = match spots.iter().position(|&spot| spot == Spot::Empty) {
            Some(set) => Verdict::RuledOut(set),
            None if node.span.height == 0 || is_shared_run => Verdict::Members,
            None => Verdict::Open,
        };
        let stage = frame.stage(node.span);
        let is_skipped = matches!(verdict, Verdict::RuledOut(_)) && stage == Stage::Done;
        parts.push(Part { verdict, stage, is_skipped });
    }
    parts
}

/// A node shows its AND, until it joins the answer's trie and takes its code there.
fn code_shown(options: &Options, stage: Stage, in_result: Spot, and: Code) -> Code {
    let has_joined = !options.is_in_lesson && stage == Stage::Done && in_result != Spot::Empty;
    if has_joined { in_result.halves() } else { and }
}

/// From the longest to the shortest. The lesson calls this tree the walk, and only its strip the
/// certificate.
const TITLES: [&str; 2] = ["The walk's tree and certificate", "Walk and certificate"];

impl Canvas<'_> {
    /// Draws the tree at `top`, and its intervals as the leaves. Returns its height.
    pub(super) fn certificate_panel(&mut self, top: f32) -> f32 {
        if self.view.has_roomy_strip {
            self.levels = self.levels.with_roomy_strip();
        }
        self.certificate_title(top);
        self.bands(top);
        self.targets.push(Vec::new());
        let height = self.levels.leaf_height;
        let row =
            self.view.axis.strip(0..u64::MAX, top + self.levels.leaf_y - height / 2.0, height);
        self.empty_strip(row);
        for index in 0..self.parts.len() {
            let Part { verdict, stage, .. } = self.parts[index];
            if stage != Stage::Ahead && verdict != Verdict::Unreached {
                self.part(top, index);
            }
            if stage == Stage::Ahead && verdict != Verdict::Unreached && self.has_cursor(index) {
                let arriving = self.edge(top, index);
                arriving.into_iter().for_each(|ends| {
                    self.scene.path(ends, Layer::Edge.stroke(Tone::Ink, 100, 1.1))
                });
            }
            if stage == Stage::Done {
                self.settled_interval(top, index, row);
            }
        }
        let model = self.model;
        let frame = self.frame;
        let options = &self.layout.options;
        let on_tries = !self.layout.subject.on_arrays;
        let is_compared = |span: Span| {
            let is_inner = span.height > 0 && !model.result().spot(span).is_full();
            on_tries && is_inner && frame.stage(span) != Stage::Ahead
        };
        let code_at = |span: Span| {
            code_shown(options, frame.stage(span), model.result().spot(span), and_of(model, span))
        };
        self.cursors(top, |span| Some(if is_compared(span) { code_at(span).text() } else { "" }));
        if !options.is_in_lesson {
            self.result_bits(top);
        }
        self.levels.height
    }

    fn certificate_title(&mut self, top: f32) {
        let (y, size) = self.title_line(top);
        let font = Font::new(size, Tone::Ink).bold().start();
        let count_font = Font::new(SMALLEST_TEXT, Tone::Muted).start();
        let is_named = !self.layout.options.is_in_lesson;
        // Room is kept for the largest likely count, so that the title stays where it is.
        let count_width = 8.0 + count_font.width_of("000 intervals");
        let fits = |title: &&str| font.width_of(title) + count_width <= self.title_room();
        let long_name = TITLES.into_iter().find(fits).filter(|_| is_named);
        let has_room_for_article = font.width_of("The walk") <= self.title_room();
        let short_name = if has_room_for_article { "The walk" } else { "Walk" };
        let name = long_name.unwrap_or(short_name);
        let title = font.fitted(name, self.title_room());
        let title_width = font.width_of(&title);
        let count = counted(self.frame.intervals, "interval");
        let both = title_width + count_width.max(8.0 + count_font.width_of(&count));
        // Beside the short name, nothing would say what the intervals are of.
        let has_count = long_name.is_some() && both <= self.title_room();
        let left = self.title_left(if has_count { both } else { title_width });
        self.scene.text((left, y), title, font);
        if self.layout.options.has_controls {
            let area = Rect { left, top: y - 8.0, width: title_width, height: 16.0 };
            let term = if long_name.is_some() { "certificate" } else { "walk" };
            self.target(area, None, Click::Explain(term), None);
        }
        if has_count && self.frame.intervals > 0 {
            self.scene.text((left + title_width + 8.0, y), count, count_font);
        }
    }

    fn part(&mut self, top: f32, index: usize) {
        let Part { verdict, stage, .. } = self.parts[index];
        let node = &self.view.content.nodes[index];
        let at = self.centre(top, index);
        let is_on_axis = self.levels.row_of(node.span.height).is_none();
        if let Verdict::RuledOut(set) = verdict {
            let is_vacant = self.is_vacant(node.span.values());
            return self.skip(top, index, if is_vacant { Tone::Muted } else { Tone::Set(set) });
        }
        let is_in_result = stage == Stage::Done && node.result != Spot::Empty;
        let tone = if is_in_result { Tone::Result } else { Tone::Ink };
        if let Some(ends) = self.landing_edge(top, index) {
            let width = if is_in_result { 2.4 } else { 1.1 };
            self.scene.path(ends, Layer::Edge.stroke(tone, 100, width));
        }
        if self.is_in_band(index) {
            if node.parent.is_none_or(|parent| !self.is_in_band(parent)) {
                marks::break_mark(&mut self.scene, at, tone, 100);
            }
            return;
        }
        if is_on_axis {
            return;
        }
        let glyph = self.view.glyph;
        if verdict == Verdict::Members {
            let base = top + self.levels.leaf_y - self.levels.leaf_height / 2.0;
            let extent = &self.view.extents[index];
            let corners = [at, (extent.end - 1.5, base), (extent.start + 1.5, base)];
            self.scene.path(corners, Layer::Guide.fill(Tone::Result, 24));
        }
        match verdict {
            _ if self.has_cursor(index) => {}
            Verdict::Members => marks::full_node(&mut self.scene, at, glyph, tone, 100),
            _ if self.layout.subject.on_arrays => {
                self.scene.circle(at, glyph.height.min(10.0) / 2.0, Layer::Node.fill(tone, 100));
            }
            _ => {
                let code = code_shown(&self.layout.options, stage, node.result, self.and_at(index));
                marks::node(&mut self.scene, at, glyph, code, tone, 100);
            }
        }
        let label = format!("Certificate node over {}", node.span);
        self.target(self.reach(top, index), Some(node.span), Click::Nothing, Some(label));
    }

    /// A dashed edge to a cross. Only a roomy strip leaves space for the cross of a leaf.
    fn skip(&mut self, top: f32, index: usize, tone: Tone) {
        let height = self.view.content.nodes[index].span.height;
        let is_seen = self.view.width_of(index) >= NARROWEST_CROSSED;
        if !is_seen || self.levels.is_folded(height + 1) {
            return;
        }
        let is_on_axis = self.levels.row_of(height).is_none();
        let has_leaf_cross = is_on_axis && self.view.has_roomy_strip;
        let reach = (0.16 * self.levels.pitch).clamp(2.6, 4.0);
        if let Some([from, (x, y)]) = self.landing_edge(top, index) {
            let to = (x, if has_leaf_cross { y - CROSS_ROOM / 2.0 } else { y });
            self.scene.path([from, to], Layer::Edge.stroke(tone, 100, 1.1).dashed());
            if has_leaf_cross {
                marks::cross(&mut self.scene, to, reach, tone);
            }
        }
        if !is_on_axis {
            let at = self.centre(top, index);
            marks::cross(&mut self.scene, at, reach, tone);
        }
    }

    /// Here a subtree that is cut off has no roof, so its edge goes on to the axis.
    fn landing_edge(&self, top: f32, index: usize) -> Option<[Point; 2]> {
        let [from, (x, y)] = self.edge(top, index)?;
        let is_cut = self.view.content.nodes[index].kind == Kind::Cut;
        Some([from, (x, if is_cut { y + marks::ROOF } else { y })])
    }

    fn and_at(&self, index: usize) -> Code {
        let spots = &self.view.content.nodes[index].spots[self.layout.subject.sets.clone()];
        Code(spots.iter().fold(3, |and, spot| and & spot.halves().0))
    }

    /// The newest interval drops onto the axis from its node.
    fn settled_interval(&mut self, top: f32, index: usize, row: Rect) {
        let node = &self.view.content.nodes[index];
        let span = node.span;
        let strip = self.view.axis.strip(span.values(), row.top, row.height);
        let (_, node_y) = self.centre(top, index);
        let height = (node_y - strip.centre().1).min(-self.levels.pitch);
        let fall = self.frame.bands.contains(&span).then_some((0.0, height));
        match self.parts[index].verdict {
            Verdict::RuledOut(set) => self.interval(span.values(), strip, Some(set), fall),
            Verdict::Members => self.interval(span.values(), strip, None, fall),
            Verdict::Open if node.kind == Kind::Cut => self.finished_subtree(span, strip),
            Verdict::Open | Verdict::Unreached => {}
        }
    }
}
