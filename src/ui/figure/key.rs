//! The key, which explains the marks that a figure uses.

use super::cells::{fruitless_cell, result_cell, ruled_out_cell};
use super::content::{Content, Kind};
use super::layout::Layout;
use super::marks;
use super::trie::GHOST;
use super::view::{Glyph, View};
use crate::trie::{Code, Spot};
use crate::ui::model::Model;
use crate::ui::scene::{Font, Layer, Point, Rect, SMALLEST_TEXT, Scene, Tone};

const SAMPLE_WIDTH: f32 = 34.0;
const LINE: f32 = 14.0;
const ENTRY_GAP: f32 = 2.5;
const NARROWEST_COLUMN: f32 = 225.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Mark {
    CodedNode,
    HalvedNode,
    CodedFullNode,
    FullNode,
    Unstored,
    Cursor,
    Column,
    Finger,
    Probe,
    Counted,
    Skipped,
    Passed,
    And,
    EmptyAnd,
    /// In the colour of this set.
    Cross(usize),
    /// In the colour of any set.
    Crosses,
    GreyCross,
    ResultPath,
    PathToResult,
    RuledOut,
    Result,
    Fruitless,
    Run,
    Cut,
    Band,
    Vacancy,
    Fingerprint,
}

/// The marks of one figure. They are the same at every step, so that the key stands still.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Marks {
    used: Vec<Mark>,
    set: usize,
    names: Vec<String>,
}

/// Whether the walk enters a node that has a half in which no set has anything.
fn skips_a_gap(content: &Content) -> bool {
    let is_shared = |node: usize| {
        let spots = &content.nodes[node].spots[content.scope.sets.clone()];
        !spots.contains(&Spot::Empty)
    };
    let mut gaps = content.nodes.iter().filter(|node| node.kind == Kind::Gap);
    gaps.any(|gap| gap.parent.is_some_and(is_shared))
}

impl Marks {
    pub(super) fn of(model: &Model, layout: &Layout, view: &View) -> Self {
        let subject = &layout.subject;
        let is_partial = !layout.is_whole();
        let has_nodes = !subject.on_arrays && layout.stack.trees > 0;
        let has_codes = view.glyph.code_size.is_some();
        let may_have_codes = has_nodes && (has_codes || is_partial);
        let may_have_halves = has_nodes && (!has_codes || is_partial);
        let has_runs = view.slots.iter().any(|slot| slot.kind == Kind::Run);
        let has_bands = view.levels.rows.iter().any(|row| row.is_band);
        let has_fingers = subject.on_arrays && !subject.is_walk;
        let walks_several = subject.is_walk && subject.sets.len() > 1;
        let all = [
            (Mark::CodedNode, may_have_codes),
            (Mark::HalvedNode, may_have_halves),
            (Mark::CodedFullNode, may_have_codes && model.runs),
            (Mark::FullNode, may_have_halves && model.runs),
            (Mark::Unstored, has_nodes && model.runs),
            (Mark::Cursor, !has_fingers),
            (Mark::Finger, has_fingers),
            (Mark::Probe, has_fingers && subject.has_intervals),
            (Mark::Counted, view.has_bits()),
            (Mark::Skipped, subject.has_intervals && !has_fingers),
            (Mark::Passed, has_fingers),
            (Mark::And, subject.is_walk && !subject.on_arrays),
            (Mark::EmptyAnd, subject.is_walk && may_have_codes && model.runs),
            (Mark::Cross(subject.sets.start), subject.is_walk && subject.sets.len() == 1),
            (Mark::Crosses, walks_several),
            (Mark::GreyCross, walks_several && (is_partial || skips_a_gap(&view.content))),
            (Mark::ResultPath, subject.is_walk && !subject.on_arrays),
            (Mark::PathToResult, subject.is_walk && subject.on_arrays),
            (Mark::RuledOut, subject.has_intervals),
            (Mark::Result, subject.has_intervals),
            (Mark::Fruitless, subject.is_walk && is_partial),
            (Mark::Run, has_runs || is_partial),
            (Mark::Cut, is_partial),
            (Mark::Band, layout.stack.trees > 0 && (has_bands || is_partial)),
            (Mark::Vacancy, true),
            (Mark::Fingerprint, is_partial),
        ];
        let used = all.into_iter().filter(|(_, is_used)| *is_used).map(|(mark, _)| mark).collect();
        let set = subject.sets.start;
        Self { used, set, names: model.names.clone() }
    }

    /// The few that the lesson's walks need.
    pub fn of_plain_walk(model: &Model) -> Self {
        let used = vec![
            Mark::Cursor,
            Mark::Column,
            Mark::Skipped,
            Mark::And,
            Mark::Cross(0),
            Mark::Cross(1),
            Mark::PathToResult,
        ];
        Self { used, set: 0, names: model.names.clone() }
    }

    fn meaning(&self, mark: Mark) -> String {
        let text = match mark {
            Mark::CodedNode => "A node with only a left child",
            Mark::HalvedNode => "A code: filled is 1, and empty is 0",
            Mark::CodedFullNode | Mark::FullNode => "A full node, stored as 00",
            Mark::Unstored => "A path that is not stored",
            Mark::Cursor => "The current node",
            Mark::Column => "The interval being checked",
            Mark::Finger => "The place reached in a list",
            Mark::Probe => "A search's first comparison",
            Mark::Counted => "The 1 bits being counted",
            Mark::Skipped => "Skipped, and never visited",
            Mark::Passed => "Passed, and not a result",
            Mark::And => "The AND of the sets' codes",
            Mark::EmptyAnd => "An AND that skips both halves",
            Mark::ResultPath => "The answer's trie and its codes",
            Mark::PathToResult => "A path to a result",
            Mark::Cross(set) => return format!("Skipped, as {} has nothing here", self.names[set]),
            Mark::Crosses => "Missing from the set of this colour",
            Mark::GreyCross => "Missing from every set",
            Mark::RuledOut => "A dead zone: one set has nothing here",
            Mark::Result => "A result, in every set",
            Mark::Fruitless => "A subtree with no result",
            Mark::Run => "A subtree with no number missing",
            Mark::Cut => "A subtree of 9 elements",
            Mark::Band => "Hidden levels, where no path splits",
            Mark::Vacancy => "A value that the set lacks",
            Mark::Fingerprint => "A checksum of the whole set",
        };
        text.into()
    }

    /// All the meanings, for a screen reader.
    pub fn description(&self) -> String {
        let meanings = Vec::from_iter(self.used.iter().map(|&mark| self.meaning(mark)));
        format!("The key. The figure has marks for these. {}.", meanings.join(". "))
    }

    /// The key in as many columns as fit.
    pub fn draw(&self, width: f32) -> Scene {
        let columns = ((width / NARROWEST_COLUMN) as usize).max(1);
        let column_width = width / columns as f32;
        let font = Font::new(SMALLEST_TEXT + 0.5, Tone::Muted).start();
        let mut scene = Scene { width, ..Scene::default() };
        let entries = self.used.chunks(self.used.len().div_ceil(columns));
        for (column, marks) in entries.enumerate() {
            let left = column as f32 * column_width + 1.0;
            let mut y = LINE / 2.0 + ENTRY_GAP;
            for &mark in marks {
                self.sample(&mut scene, mark, (left + SAMPLE_WIDTH / 2.0, y));
                let text_left = SAMPLE_WIDTH + 6.0;
                for line in font.wrapped(&self.meaning(mark), column_width - text_left - 2.0) {
                    scene.text((left + text_left, y), line, font);
                    y += LINE;
                }
                y += ENTRY_GAP;
            }
            scene.height = scene.height.max(y - LINE / 2.0);
        }
        scene
    }

    fn sample(&self, scene: &mut Scene, mark: Mark, at: Point) {
        let (x, y) = at;
        let tone = Tone::Set(self.set);
        let coded = Glyph { width: 19.0, height: 14.0, code_size: Some(SMALLEST_TEXT) };
        let halved = Glyph { width: 13.0, height: 7.5, code_size: None };
        let cell = |width: f32| Rect::around(at, width, 14.0);
        let font = |tone: Tone| Font::new(SMALLEST_TEXT, tone);
        match mark {
            Mark::CodedNode => marks::node(scene, at, coded, Code::LEFT, tone, 100),
            Mark::HalvedNode => marks::node(scene, at, halved, Code::LEFT, tone, 100),
            Mark::CodedFullNode => marks::full_node(scene, at, coded, tone, 100),
            Mark::FullNode => marks::full_node(scene, at, halved, tone, 100),
            Mark::Unstored => {
                let ends = [(x - 8.0, y + 5.0), (x + 8.0, y - 5.0)];
                scene.path(ends, Layer::Edge.stroke(tone, GHOST, 1.2).dashed());
            }
            Mark::Cursor => scene.rect(cell(21.0), 6.5, marks::cursor_style()),
            Mark::Column => {
                // So small a patch of the tint would not show without an outline.
                let style = marks::column_style().stroke(Tone::Cursor, 50, 1.0);
                scene.rect(cell(21.0), 3.0, style);
            }
            Mark::Finger => {
                let corners = [(x, y - 5.0), (x + 6.5, y + 5.0), (x - 6.5, y + 5.0)];
                scene.path(corners, marks::cursor_style());
            }
            Mark::Probe => {
                scene.circle(at, 7.0, Layer::Node.fill(Tone::Cursor, 45));
                scene.text(at, "1", font(Tone::Ink));
            }
            Mark::Counted => {
                scene.rect(cell(17.0), 3.0, Layer::Node.fill(Tone::Cursor, 30));
                scene.text(at, "10", font(tone).mono());
                scene.rect(
                    Rect::around((x - 3.3, y + 6.5), 4.6, 2.0),
                    1.0,
                    Layer::Mark.fill(Tone::Ink, 100),
                );
            }
            Mark::Skipped | Mark::Passed => {
                scene.rect(cell(17.0), 3.0, marks::skipped_leaf_style())
            }
            Mark::And => {
                let has_codes = self.used.contains(&Mark::CodedNode);
                let is_halved = !has_codes && self.used.contains(&Mark::HalvedNode);
                let glyph = if is_halved { halved } else { coded };
                marks::node(scene, at, glyph, Code::LEFT, Tone::Ink, 100);
            }
            Mark::EmptyAnd => marks::node(scene, at, coded, Code::NONE, Tone::Ink, 100),
            Mark::ResultPath | Mark::PathToResult => {
                scene.path(
                    [(x - 9.0, y + 4.0), (x + 9.0, y - 4.0)],
                    Layer::Edge.stroke(Tone::Result, 100, 2.4),
                );
            }
            Mark::Cross(set) => marks::cross(scene, at, 3.5, Tone::Set(set)),
            Mark::GreyCross => marks::cross(scene, at, 3.5, Tone::Muted),
            Mark::Crosses => {
                marks::cross(scene, (x - 6.0, y), 3.5, tone);
                marks::cross(scene, (x + 6.0, y), 3.5, Tone::Set(self.set + 1));
            }
            Mark::RuledOut => ruled_out_cell(
                scene,
                cell(SAMPLE_WIDTH - 2.0),
                self.set,
                &self.names[self.set],
                None,
            ),
            Mark::Result => {
                result_cell(scene, cell(17.0), String::new(), None);
                marks::tick(scene, at, None);
            }
            Mark::Fruitless => fruitless_cell(scene, cell(24.0)),
            Mark::Run => {
                let corners = [(x, y - 6.0), (x + 11.0, y + 6.0), (x - 11.0, y + 6.0)];
                scene.path(corners, Layer::Node.fill(tone, 24));
            }
            Mark::Cut => {
                marks::roofed(
                    scene,
                    Rect::around((x, y + 1.0), 24.0, 12.0),
                    marks::leaf_style(tone, 100),
                );
                scene.text((x, y + 1.0), "×9", font(tone));
            }
            Mark::Band => {
                scene.rect(
                    Rect::around(at, SAMPLE_WIDTH - 4.0, 9.0),
                    2.0,
                    Layer::Guide.fill(Tone::Ink, 7),
                );
                scene.path([(x, y - 7.0), (x, y + 7.0)], Layer::Edge.stroke(tone, 100, 1.2));
                marks::break_mark(scene, at, tone, 100);
            }
            Mark::Vacancy => scene.circle(at, 1.6, Layer::Guide.fill(Tone::Muted, 60)),
            Mark::Fingerprint => scene.text(at, "#", font(Tone::Muted)),
        }
    }
}
