//! What lies along the axis: the certificates' intervals, the threads' tasks, and the numbers.

use super::axis::{count_label, range_label};
use super::cells::{
    blame_all_sets, blame_set, fruitless_cell, inset, range_at_foot, result_cell, ruled_out_box,
};
use super::content::Kind;
use super::stack::Subject;
use super::{Canvas, Click};
use crate::Span;
use crate::explain::Interval;
use crate::text::{counted, grouped};
use crate::ui::model::TrieView;
use crate::ui::scene::{Font, Layer, Point, Rect, SMALLEST_TEXT, Tone};
use crate::ui::story::Story;
use std::ops::Range;

const STRIP: f32 = 16.0;
/// A strip with its name above it.
const NAMED_STRIP: f32 = 34.0;
/// The row of numbers under an even axis.
pub(super) const NUMBERS: f32 = 14.0;
/// More intervals than this in view would be a blur.
const MOST_DRAWN: usize = 300;

/// The height below the trees.
pub(super) fn height(subject: &Subject) -> f32 {
    let own = usize::from(subject.has_intervals && !subject.is_walk);
    (own + subject.extra_strips) as f32 * NAMED_STRIP + 1.0
}

impl Canvas<'_> {
    /// Draws from `top`, and returns the bottom.
    pub(super) fn strips(&mut self, story: &Story, mut top: f32) -> f32 {
        let subject = &self.layout.subject;
        let window = self.view.content.scope.window;
        self.targets.push(Vec::new());
        if subject.has_intervals && !subject.is_walk {
            let row = self.named_strip(&mut top, &["The certificate so far".into()]);
            let known = story.known_intervals(self.model, self.frame, window, MOST_DRAWN + 1);
            let newest = self.frame.fingers.as_ref().and_then(|fingers| fingers.newest.as_ref());
            self.intervals(&known, row, newest);
        }
        // The view's levels, because only one of the panels has a roomy strip.
        let needed = self.layout.stack.height(self.view.levels.height);
        if self.view.axis.is_even && needed + NUMBERS <= self.layout.options.height + 0.5 {
            top = self.numbers(top);
        }
        if subject.has_intervals {
            self.lanes(&mut top);
        }
        if subject.has_intervals && self.layout.options.smallest {
            self.smallest(&mut top);
        }
        top + 1.0
    }

    pub(super) fn empty_strip(&mut self, row: Rect) {
        self.scene.rect(row, 2.5, Layer::Guide.stroke(Tone::Faint, 100, 1.0));
    }

    /// Writes the first of `names` that fits, moves `top` past its strip, and returns the strip.
    fn named_strip(&mut self, top: &mut f32, names: &[String]) -> Rect {
        let font = Font::new(SMALLEST_TEXT + 0.5, Tone::Ink).start();
        let left = self.view.axis.left();
        let room = self.scene.width - left;
        let name = names.iter().find(|name| font.width_of(name) <= room).or(names.last());
        self.scene.text(
            (left, *top + 9.0),
            font.fitted(name.map_or("", String::as_str), room),
            font,
        );
        *top += NAMED_STRIP;
        let row = self.view.axis.strip(0..u64::MAX, *top - STRIP - 1.0, STRIP);
        self.empty_strip(row);
        row
    }

    fn lanes(&mut self, top: &mut f32) {
        for (walks, thread) in self.frame.lanes.iter().zip(1..) {
            let row = self.named_strip(top, &[format!("The tasks of thread {thread}")]);
            let cell = |values| inset(self.view.axis.strip(values, row.top, row.height));
            for walk in walks {
                let task = cell(walk.root.values());
                let done = cell(walk.root.start.into()..walk.settled);
                if task.width > 0.0 {
                    let width = if walk.step.is_some() { 1.8 } else { 0.8 };
                    self.scene.rect(task, 2.5, Layer::Node.stroke(Tone::Ink, 100, width));
                    self.scene.rect(done, 2.5, Layer::Edge.fill(Tone::Cursor, 45));
                }
            }
        }
    }

    fn smallest(&mut self, top: &mut f32) {
        let all = &self.model.smallest;
        let window = self.view.content.scope.window;
        let first = all.partition_point(|part| *part.range.end() < window.start);
        let cut = |part: &Interval| Interval {
            range: window.start.max(*part.range.start())..=window.last().min(*part.range.end()),
            ..*part
        };
        let in_view =
            all[first..].iter().take_while(|part| *part.range.start() <= window.last()).map(cut);

        let delta = grouped(self.model.delta);
        let names = [
            format!("The fewest intervals, with one for each result: δ = {delta}"),
            format!("Fewest with single results: δ = {delta}"),
        ];
        let row = self.named_strip(top, &names);
        let singles = in_view.clone().flat_map(Interval::with_single_results);
        self.intervals(&Vec::from_iter(singles.take(MOST_DRAWN + 1)), row, None);

        if !self.model.shows_xi() {
            return;
        }
        let xi = grouped(all.len() as u64);
        let names = [
            format!("The fewest intervals, with one for each run of results: ξ = {xi}"),
            format!("Fewest with runs of results: ξ = {xi}"),
        ];
        let row = self.named_strip(top, &names);
        self.intervals(&Vec::from_iter(in_view.take(MOST_DRAWN + 1)), row, None);
    }

    fn intervals(&mut self, intervals: &[Interval], row: Rect, newest: Option<&Interval>) {
        if intervals.len() > MOST_DRAWN {
            let font = Font::new(SMALLEST_TEXT, Tone::Muted);
            let text = font.fitted("Zoom in to see these intervals.", row.width);
            self.scene.rect(row, 2.5, Layer::Node.fill(Tone::Ink, 8));
            return self.scene.text(row.centre(), text, font);
        }
        for interval in intervals {
            let values = u64::from(*interval.range.start())..u64::from(*interval.range.end()) + 1;
            let strip = self.view.axis.strip(values.clone(), row.top, row.height);
            let fall = (newest == Some(interval)).then_some((0.0, -30.0));
            self.interval(values, strip, interval.ruled_out_by, fall);
        }
    }

    /// Whether there are several sets, and all of them lack these values.
    pub(super) fn is_vacant(&self, values: Range<u64>) -> bool {
        let lacks = |trie: &dyn TrieView| trie.count(values.clone()) == 0;
        self.model.sets.len() > 1 && self.model.tries().all(lacks)
    }

    pub(super) fn interval(
        &mut self,
        values: Range<u64>,
        strip: Rect,
        ruled_out_by: Option<usize>,
        from: Option<Point>,
    ) {
        let range = range_label(&values);
        let cell = inset(strip);
        let meaning = match ruled_out_by {
            Some(set) => {
                ruled_out_box(&mut self.scene, cell, from);
                // An uneven axis has no row of numbers to say where the cell is.
                let room = match self.view.axis.is_even {
                    true => cell,
                    false => range_at_foot(&mut self.scene, cell, &range, from),
                };
                if self.is_vacant(values.clone()) {
                    blame_all_sets(&mut self.scene, room, from);
                    format!("{range}: not in any set")
                } else {
                    let name = &self.model.names[set];
                    blame_set(&mut self.scene, room, set, name, from);
                    format!("{range}: not in {name}")
                }
            }
            None => {
                result_cell(&mut self.scene, cell, range.clone(), from);
                format!("{range}: in every set")
            }
        };
        let last = (values.end - 1) as u32;
        let span =
            Span::tiling(values.start as u32, last).next().filter(|span| span.last() == last);
        self.target(strip, span, Click::Nothing, Some(meaning));
    }

    /// A subtree that is cut off, once the walk has left it.
    pub(super) fn finished_subtree(&mut self, span: Span, strip: Rect) {
        let found = self.model.result().count(span.values());
        let rect = inset(strip);
        if found > 0 {
            result_cell(&mut self.scene, rect, count_label(found), None);
        } else {
            fruitless_cell(&mut self.scene, rect);
        }
        let label = format!("Zoom in on {span}, which holds {}", counted(found, "result"));
        self.target(strip, Some(span), Click::Zoom, Some(label));
    }

    /// Every value of an even axis. A click changes all the sets.
    fn numbers(&mut self, top: f32) -> f32 {
        let font = Font::new(SMALLEST_TEXT, Tone::Muted);
        let window = self.view.content.scope.window;
        debug_assert!(self.view.slots.iter().all(|slot| slot.kind != Kind::Cut));
        for value in window.start.into()..window.end().min(self.model.universe) {
            let cell = self.view.axis.strip(value..value + 1, top - 1.0, NUMBERS);
            let label = format!("Add or remove {value} in every set");
            let span = Span::around(value as u32, 0);
            self.scene.text(cell.centre(), value.to_string(), font);
            self.target(cell, Some(span), Click::Toggle(None), Some(label));
        }
        top + NUMBERS
    }
}
