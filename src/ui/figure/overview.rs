//! The whole input at low detail, above the subtree in view: a strip for each set, for the results
//! and for the certificate.

use super::stack::Subject;
use super::{Canvas, Click, MARGIN};
use crate::Span;
use crate::text::{counted, grouped};
use crate::ui::model::Profile;
use crate::ui::scene::{Font, Layer, Point, Rect, SMALLEST_TEXT, Tone};
use crate::ui::story::Stage;

/// The height of a strip with a name, and without.
pub(super) const STRIPS: [f32; 2] = [13.0, 5.0];
/// The lines from the window's place down to the subtree.
const FUNNEL: f32 = 13.0;
const MOST_TARGETS: usize = 48;

pub(super) fn height(subject: &Subject, strip: f32) -> f32 {
    let own = if subject.has_intervals { 2 } else { 0 };
    (subject.sets.len() + own) as f32 * strip + FUNNEL + 3.0
}

/// Where the columns of a profile lie.
struct Columns<'a> {
    profile: &'a Profile,
    area: Rect,
}

impl Columns<'_> {
    fn left(&self, column: usize) -> f32 {
        self.area.left + self.area.width * column as f32 / self.profile.columns() as f32
    }

    fn x(&self, value: u64) -> f32 {
        self.area.left + self.area.width * self.profile.share_below(value)
    }

    /// An outline with a bar in each column, as tall as its count.
    fn bars(
        &self,
        counts: impl Iterator<Item = u64>,
        largest: u64,
        bottom: f32,
        tallest: f32,
    ) -> Vec<Point> {
        let mut points = vec![(self.area.left, bottom)];
        let mut level = bottom;
        for (column, count) in counts.chain([0]).enumerate() {
            let share = if count == 0 { 0.0 } else { 0.3 + 0.7 * count as f32 / largest as f32 };
            let y = bottom - (2.0 * tallest * share).round() / 2.0;
            if y != level {
                points.extend([(self.left(column), level), (self.left(column), y)]);
                level = y;
            }
        }
        points
    }
}

impl Canvas<'_> {
    /// Draws at `top`, and returns its height.
    pub(super) fn overview(&mut self, top: f32, strip: f32) -> f32 {
        let subject = &self.layout.subject;
        let profile = self.model.profile();
        let is_named = strip >= STRIPS[0];
        let name_width = if is_named { 70.0 } else { 0.0 };
        let note_width = if self.scene.width >= 560.0 { 192.0 } else { 46.0 };
        let note_width = if is_named { note_width } else { 0.0 };
        let whole_height = height(subject, strip);
        let area = Rect {
            left: MARGIN + name_width,
            top: top + 2.0,
            width: self.scene.width - 2.0 * MARGIN - name_width - note_width,
            height: whole_height - FUNNEL - 3.0,
        };
        let columns = Columns { profile, area };
        let mut row = Rect { height: strip, ..area };
        for set in subject.sets.clone() {
            let counts = &profile.sets[set];
            self.histogram(&columns, row, counts.iter().copied(), counts, Tone::Set(set));
            let size = counted(self.model.trie(set).len(), "element");
            let fingerprint = format!("#{:04x}", profile.fingerprints[set]);
            let named = format!("{size}, checksum {fingerprint}");
            let notes = [named, format!("{size}, {fingerprint}"), fingerprint];
            let note_width = self.strip_labels(row, &self.model.names[set], &notes, Tone::Set(set));
            if self.layout.options.has_controls && note_width > 0.0 {
                self.underline_note(row, note_width);
            }
            row.top += strip;
        }
        if subject.has_intervals {
            self.progress(&columns, row);
        }
        if is_named && self.layout.options.has_controls {
            let height = subject.sets.len() as f32 * strip;
            let notes = Rect { left: area.right(), width: note_width, height, ..area };
            self.target(notes, None, Click::Explain("checksum"), None);
        }
        self.viewfinder(&columns, top + whole_height);
        self.places(&columns);
        whole_height
    }

    fn histogram(
        &mut self,
        columns: &Columns,
        row: Rect,
        counts: impl Iterator<Item = u64>,
        all: &[u64],
        tone: Tone,
    ) {
        let largest = all.iter().copied().max().unwrap_or(0);
        let bottom = row.bottom() - 1.0;
        let baseline = [(row.left, bottom), (row.right(), bottom)];
        // What a step changes stays out of the layer that stands still.
        let layer = if tone == Tone::Result { Layer::Node } else { Layer::Backdrop };
        self.scene.path(baseline, Layer::Backdrop.stroke(Tone::Faint, 100, 0.6));
        self.scene
            .path(columns.bars(counts, largest, bottom, 0.75 * row.height), layer.fill(tone, 75));
    }

    /// Writes the first of the `notes` that fits, and returns its width.
    fn strip_labels(&mut self, row: Rect, name: &str, notes: &[String], tone: Tone) -> f32 {
        if row.height < STRIPS[0] {
            return 0.0;
        }
        let (_, y) = row.centre();
        let font = Font::new(SMALLEST_TEXT, tone).start();
        self.scene.text((MARGIN, y), font.fitted(name, row.left - MARGIN - 4.0), font);
        let font = Font::new(SMALLEST_TEXT, Tone::Muted).start();
        let room = self.scene.width - row.right() - 6.0;
        let Some(note) = notes.iter().find(|note| font.width_of(note) <= room) else { return 0.0 };
        self.scene.text((row.right() + 6.0, y), note, font);
        font.width_of(note)
    }

    /// Marks a note as one that opens its meaning, like the terms in the page's text.
    fn underline_note(&mut self, row: Rect, width: f32) {
        let left = row.right() + 6.0;
        let y = row.centre().1 + 6.0;
        let dashes = Layer::Guide.stroke(Tone::Muted, 70, 0.8).dashed();
        self.scene.path([(left, y), (left + width, y)], dashes);
    }

    /// The results and the certificate, as far as they are known.
    fn progress(&mut self, columns: &Columns, mut row: Rect) {
        let profile = columns.profile;
        let (_, found) = self.frame.found(self.model, 0);
        let settled = self.frame.settled();
        let found_in = |column: usize| {
            let values = profile.values(column);
            let overlaps =
                settled.iter().map(|done| done.start.max(values.start)..done.end.min(values.end));
            let count = |part: std::ops::Range<u64>| match part == values {
                true => profile.result[column],
                false => self.model.result().count(part),
            };
            overlaps.filter(|part| !part.is_empty()).map(count).sum()
        };
        let counts = Vec::from_iter((0..profile.columns()).map(found_in));
        self.histogram(columns, row, counts.into_iter(), &profile.result, Tone::Result);
        let notes = [format!("{} found", grouped(found)), grouped(found)];
        self.strip_labels(row, "Results", &notes, Tone::Result);

        row.top += row.height;
        let track = Rect { top: row.top + 0.25 * row.height, height: 0.6 * row.height, ..row };
        self.scene.rect(track, 1.5, Layer::Backdrop.stroke(Tone::Faint, 100, 0.8));
        let above_split = self.frame.top.iter().filter(|(_, stage)| *stage == Stage::Done);
        for values in settled.into_iter().chain(above_split.map(|(span, _)| span.values())) {
            let left = columns.x(values.start);
            let done = Rect { left, width: columns.x(values.end) - left, ..track };
            self.scene.rect(done, 1.5, Layer::Node.fill(Tone::Ink, 45));
        }
        let intervals = self.frame.intervals;
        let notes = [counted(intervals, "interval"), grouped(intervals)];
        let notes = if self.layout.subject.is_walk { &notes[..] } else { &[] };
        self.strip_labels(row, "Certificate", notes, Tone::Ink);
    }

    /// Marks the window and the cursors, and leads the eye down to the subtree.
    fn viewfinder(&mut self, columns: &Columns, bottom: f32) {
        let area = columns.area;
        let over = |span: Span, narrowest: f32| {
            let [left, right] = [span.start.into(), span.end()].map(|value| columns.x(value));
            let centre = (left.midpoint(right), area.centre().1);
            Rect::around(centre, (right - left).max(narrowest), area.height + 2.0)
        };
        let window = over(self.view.content.scope.window, 5.0);
        let corners = [
            (window.left, window.bottom()),
            (window.right(), window.bottom()),
            (self.view.axis.right(), bottom - 1.0),
            (self.view.axis.left(), bottom - 1.0),
        ];
        self.scene.path(corners, Layer::Band.fill(Tone::Ink, 7));
        self.scene.rect(window, 2.0, Layer::Mark.stroke(Tone::Ink, 100, 1.1));
        let cursors = self.frame.cursors.iter().map(|cursor| cursor.span);
        for span in cursors.chain(self.frame.focus().filter(|_| self.frame.cursors.is_empty())) {
            let (x, _) = over(span, 0.0).centre();
            let ends = [(x, window.top), (x, window.bottom())];
            self.scene.path(ends, Layer::Mark.stroke(Tone::Cursor, 100, 2.5));
        }
    }

    /// A click goes to the first element under the pointer.
    fn places(&mut self, columns: &Columns) {
        let count = columns.profile.columns();
        let step = count.div_ceil(MOST_TARGETS);
        for first in (0..count).step_by(step) {
            let left = columns.left(first);
            let rect =
                Rect { left, width: columns.left(count.min(first + step)) - left, ..columns.area };
            let value = columns.profile.landmark(first);
            let span = Span::around(value, 0);
            self.target(rect, Some(span), Click::Visit, Some(format!("Go to {value}")));
        }
    }
}
