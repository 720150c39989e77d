//! The panels of a figure from top to bottom, and the ways for them to take less height.

use super::content::Boxes;
use super::levels::PITCH;
use super::{Options, Panels, arrays, overview, strips, trie};
use crate::ui::model::Model;
use crate::ui::scene::{Font, Tone};
use crate::ui::story::Story;
use std::ops::Range;

/// What a story has to show.
#[derive(Clone, Debug)]
pub(super) struct Subject {
    pub sets: Range<usize>,
    /// Whether the sets get panels.
    pub shows_sets: bool,
    pub on_arrays: bool,
    /// Whether the certificate is a tree, and whether there is a certificate at all.
    pub is_walk: bool,
    pub has_intervals: bool,
    pub has_bits: bool,
    /// The strips below the certificate: threads, and the smallest certificates.
    pub extra_strips: usize,
    pub boxes: Boxes,
    /// One bit for each trie that the user has not folded.
    pub wanted_open: u8,
}

impl Subject {
    pub fn new(model: &Model, story: &Story, options: Options) -> Self {
        let on_arrays = story.is_on_arrays();
        let tells_story = options.panels >= Panels::Certificate;
        let shows_sets = options.panels != Panels::Certificate;
        let is_walk = tells_story && story.is_walk();
        let has_intervals = tells_story && story.has_certificate();
        let sets = story.sets(model);
        let enters_shared_runs = is_walk && (on_arrays || !model.runs);
        let has_trees = shows_sets && !on_arrays;
        let all = sets.clone().fold(0, |all, set| all | 1 << set);
        let smallest = if options.smallest { 1 + usize::from(model.shows_xi()) } else { 0 };
        Self {
            sets,
            shows_sets,
            on_arrays,
            is_walk,
            has_intervals,
            has_bits: has_trees && options.panels != Panels::WithoutBits,
            extra_strips: if has_intervals { story.lanes() + smallest } else { 0 },
            boxes: if enters_shared_runs { Boxes::Unshared } else { Boxes::All },
            wanted_open: if has_trees { all & !options.folded } else { 0 },
        }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Stack {
    /// One bit for each set whose trie is drawn.
    pub open: u8,
    /// The height of a set that is drawn as a row of elements. At zero only the overview has it.
    pub row_height: f32,
    /// The height of each strip of the overview, if there is one.
    pub overview_strip: Option<f32>,
    /// The room on the left for the names of rows.
    pub gutter: f32,
    /// The open tries, and the certificate's.
    pub trees: usize,
    /// The height of everything else.
    fixed: f32,
}

impl Stack {
    /// From the fullest to the barest.
    pub fn choices(
        model: &Model,
        subject: &Subject,
        options: Options,
        has_overview: bool,
    ) -> Vec<Self> {
        let stack = |open: u8, row_height: f32, overview_strip: Option<f32>| {
            let shown = if subject.shows_sets { subject.sets.len() } else { 0 };
            let rows = shown - open.count_ones() as usize;
            let has_rows = rows > 0 && row_height > 0.0;
            let overview = overview_strip.map(|strip| overview::height(subject, strip));
            let fixed = overview.map_or(0.0, |height| height + options.toolbar())
                + rows as f32 * row_height
                + strips::height(subject);
            let trees = open.count_ones() as usize + usize::from(subject.is_walk);
            let gutter = if has_rows { gutter(model, subject, options.width) } else { 0.0 };
            Self { open, row_height, overview_strip, gutter, trees, fixed }
        };
        let [named, thin] = overview::STRIPS.map(|strip| has_overview.then_some(strip));
        let row = if subject.on_arrays { arrays::LOWEST } else { trie::ROW_HEIGHT };
        let without_last = |&open: &u8| open.checked_ilog2().map(|last| open & !(1 << last));
        let opens = std::iter::successors(Some(subject.wanted_open), without_last);
        let mut choices = Vec::from_iter(opens.map(|open| stack(open, row, named)));
        if subject.on_arrays {
            let depth = model.root().height.min(8);
            let fits = |tall: &Self| tall.height(22.0 * depth as f32) <= options.height;
            let tall = arrays::TALL.map(|row| stack(0, row, named));
            choices.splice(0..0, tall.into_iter().find(fits));
        }
        if has_overview {
            choices.extend([stack(0, row, thin), stack(0, 0.0, named), stack(0, 0.0, thin)]);
        }
        choices
    }

    /// The height of the figure, if each tree takes `panel`.
    pub fn height(&self, panel: f32) -> f32 {
        self.fixed + self.trees as f32 * panel
    }

    pub fn has_room_for(&self, depth: u32, height: f32) -> bool {
        const LEAVES: f32 = 24.0;
        self.height(depth as f32 * PITCH.start() + LEAVES) <= height
    }
}

fn gutter(model: &Model, subject: &Subject, width: f32) -> f32 {
    let font = Font::new(trie::NAME_SIZE, Tone::Ink).bold();
    let names = subject.sets.clone().map(|set| font.width_of(&model.names[set]));
    let marker = if subject.on_arrays { 0.0 } else { trie::MARKER_WIDTH };
    (names.fold(0.0, f32::max) + marker + 5.0).min((0.12 * width).max(66.0))
}
