//! The universe, with the certificates' intervals and the threads' lanes lying along it.

use super::certificate::Verdict;
use super::{Canvas, Click, Layers};
use crate::explain::Interval;
use crate::text::{counted, grouped};
use crate::ui::scene::{Font, Layer, Point, Rect, Tone};
use crate::ui::story::{Stage, Story, known_intervals};

const STRIP: f32 = 20.0;
const NUMBERS: f32 = 22.0;
/// More intervals than this in view would be slivers.
const MOST_DRAWN: usize = 96;

impl Canvas<'_> {
    fn has_intervals(&self, story: &Story) -> bool {
        self.options.layers == Layers::All && !matches!(story, Story::Point(_))
    }

    /// A strip with its name: beside it if there is room, or else above.
    fn row_height(&self) -> f32 {
        STRIP + if self.grid.bits_beside { 4.0 } else { 22.0 }
    }

    pub(super) fn axis_height(&self, story: &Story) -> f32 {
        let named_rows = self.frame.lanes.len() + 2 * usize::from(self.options.smallest);
        NUMBERS
            + if self.has_intervals(story) {
                STRIP + named_rows as f32 * self.row_height()
            } else {
                0.0
            }
    }

    /// Draws at `top`, below the certificate's panel at `tree_top`, and returns the bottom.
    pub(super) fn axis(
        &mut self,
        story: &Story,
        number: usize,
        tree_top: f32,
        mut top: f32,
    ) -> f32 {
        if !self.has_intervals(story) {
            return self.numbers(top);
        }
        let whole = self.grid.strip(0, u64::MAX, top, STRIP);
        self.scene.rect(whole, 3.0, Layer::Guide.stroke(Tone::Faint, 100, 1.0));
        if let Story::BarbayKenyon(steps) = story {
            let known = known_intervals(
                self.model,
                &steps[..number.min(steps.len())],
                self.grid.window,
                MOST_DRAWN + 1,
            );
            self.intervals(
                &known,
                top,
                self.frame.fingers.as_ref().and_then(|fingers| fingers.newest.as_ref()),
            );
        }
        self.settled_parts(tree_top, top);
        top = self.numbers(top + STRIP);
        for (lane, walks) in self.frame.lanes.iter().enumerate() {
            let y = self.named_row(&mut top, format!("Thread {}", lane + 1));
            for walk in walks {
                let (task, done) = [walk.root.end(), walk.settled]
                    .map(|end| inset(self.grid.strip(walk.root.start.into(), end, y, STRIP)))
                    .into();
                if task.width > 0.0 {
                    self.scene.rect(
                        task,
                        3.0,
                        Layer::Node.stroke(
                            Tone::Ink,
                            100,
                            if walk.step.is_some() { 2.0 } else { 0.8 },
                        ),
                    );
                    self.scene.rect(done, 3.0, Layer::Edge.fill(Tone::Cursor, 45));
                }
            }
        }
        if self.options.smallest {
            self.smallest(&mut top);
        }
        top
    }

    /// Names the next row, moves `top` past it, and returns the top of its strip.
    fn named_row(&mut self, top: &mut f32, name: String) -> f32 {
        *top += self.row_height();
        let strip_top = *top - STRIP;
        let grid = self.grid;
        let at = if grid.bits_beside {
            (grid.bits_left, strip_top + STRIP / 2.0)
        } else {
            (grid.left, strip_top - 9.0)
        };
        self.scene.text(at, name, Font::new(12.5, Tone::Ink).start());
        strip_top
    }

    fn smallest(&mut self, top: &mut f32) {
        let all = &self.model.smallest;
        let window = self.grid.window;
        let from = all.partition_point(|part| *part.range.end() < window.start);
        let cut = |part: &Interval| Interval {
            range: window.start.max(*part.range.start())..=window.last().min(*part.range.end()),
            ..*part
        };
        let in_view =
            all[from..].iter().take_while(|part| *part.range.start() <= window.last()).map(cut);
        let y =
            self.named_row(top, format!("Smallest certificate: δ = {}", grouped(self.model.delta)));
        self.intervals(
            &Vec::from_iter(
                in_view.clone().flat_map(Interval::with_single_results).take(MOST_DRAWN + 1),
            ),
            y,
            None,
        );
        let y =
            self.named_row(top, format!("Smallest with runs: ξ = {}", grouped(all.len() as u64)));
        self.intervals(&Vec::from_iter(in_view.take(MOST_DRAWN + 1)), y, None);
    }

    fn intervals(&mut self, intervals: &[Interval], top: f32, newest: Option<&Interval>) {
        if intervals.len() > MOST_DRAWN {
            let whole = self.grid.strip(0, u64::MAX, top, STRIP);
            self.scene.rect(whole, 3.0, Layer::Node.fill(Tone::Ink, 8));
            return self.scene.text(
                whole.centre(),
                format!("Over {} here; zoom in", counted(MOST_DRAWN as u64, "interval")),
                Font::new(11.5, Tone::Muted),
            );
        }
        for interval in intervals {
            let strip = self.grid.strip(
                (*interval.range.start()).into(),
                u64::from(*interval.range.end()) + 1,
                top,
                STRIP,
            );
            self.interval(
                strip,
                interval.ruled_out_by,
                (newest == Some(interval)).then_some((0.0, -40.0)),
            );
        }
    }

    /// The trie certificate's intervals. The newest drops from its node.
    fn settled_parts(&mut self, tree_top: f32, top: f32) {
        let grid = self.grid;
        let parts = std::mem::take(&mut self.parts);
        for part in parts.iter().filter(|part| part.stage == Stage::Done) {
            let strip = grid.strip(part.span.start.into(), part.span.end(), top, STRIP);
            let is_newest = self.frame.bands.contains(&part.span);
            let fall =
                is_newest.then(|| (0.0, grid.row_y(tree_top, part.span.height) - strip.centre().1));
            match part.verdict {
                Verdict::RuledOut(set) => self.interval(strip, Some(set), fall),
                Verdict::Members => self.interval(strip, None, fall),
                Verdict::Open if part.span.height == grid.floor() => {
                    self.scene.rect(inset(strip), 3.0, Layer::Node.fill(Tone::Ink, 22))
                }
                Verdict::Open => continue,
            }
            self.target(strip, part.span, Click::Nothing, None);
        }
        self.parts = parts;
    }

    /// A result is solid with a tick. A ruled-out interval is pale, and names the set that has
    /// nothing in it.
    fn interval(&mut self, strip: Rect, ruled_out_by: Option<usize>, from: Option<Point>) {
        let rect = inset(strip);
        let (x, y) = strip.centre();
        let Some(set) = ruled_out_by else {
            self.scene.rect(rect, 3.0, Layer::Node.fill(Tone::Result, 100).arriving(from));
            if rect.width >= 12.0 {
                self.scene.path(
                    [(x - 4.0, y), (x - 1.0, y + 3.5), (x + 4.5, y - 4.0)],
                    Layer::Mark.stroke(Tone::Paper, 100, 1.8).arriving(from),
                );
            }
            return;
        };
        let font = Font::new(11.5, Tone::Set(set));
        let name = &self.model.names[set];
        self.scene.rect(
            rect,
            3.0,
            Layer::Node.fill(Tone::Set(set), 12).stroke(Tone::Set(set), 60, 1.0).arriving(from),
        );
        let labels = [
            format!("not in {name}"),
            name.clone(),
            name.chars().take(1).filter(|_| !name.starts_with('S')).collect(),
            (set + 1).to_string(),
        ];
        if let Some(label) = labels
            .into_iter()
            .find(|label| !label.is_empty() && font.width_of(label) + 2.0 <= rect.width)
        {
            self.scene.arriving_text((x, y), label, font, from);
        }
    }

    /// The scale: every value if they fit, or else as many as do.
    fn numbers(&mut self, top: f32) -> f32 {
        let grid = self.grid;
        let y = top + NUMBERS / 2.0;
        let font = Font::new(11.5, Tone::Muted);
        let widest = font.width_of(&grid.window.last().to_string());
        let labels_all = grid.floor() == 0 && widest + 3.0 <= grid.cell_width();
        let every = (((widest + 18.0) / grid.cell_width()).ceil() as usize).next_power_of_two();
        for (index, cell) in
            grid.cells().enumerate().filter(|(_, cell)| u64::from(cell.start) < self.model.universe)
        {
            let strip = grid.strip(cell.start.into(), cell.end(), top, NUMBERS);
            if labels_all {
                self.scene.text(strip.centre(), cell.start.to_string(), font);
            } else if index % every == 0 {
                self.scene.path(
                    [(strip.left, top), (strip.left, top + 16.0)],
                    Layer::Guide.stroke(Tone::Muted, 60, 1.0),
                );
                self.scene.text((strip.left + 3.0, y), cell.start.to_string(), font.start());
            }
            match cell.height {
                0 => self.target(
                    strip,
                    cell,
                    Click::Toggle(None),
                    Some(format!("Add or remove {} in every set", cell.start)),
                ),
                _ => self.target(strip, cell, Click::Zoom, None),
            }
        }
        top + NUMBERS
    }
}

/// Leaves a hairline between neighbours.
fn inset(strip: Rect) -> Rect {
    let margin = (strip.width / 4.0).min(1.0);
    Rect { left: strip.left + margin, width: strip.width - 2.0 * margin, ..strip }
}
