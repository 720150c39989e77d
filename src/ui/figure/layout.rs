//! Decides what fits: the whole tries, or an overview above one subtree, and which tries give way.
//!
//! None of this depends on the step, so a page keeps a `Layout` while it plays.

use super::axis::{self, Axis, Slot};
use super::bits;
use super::content::{Boxes, Content, Scope};
use super::levels::{COMFORTABLE_PITCH, Folding, Levels, PITCH, ROOMY_STRIP_GROWTH};
use super::stack::{Stack, Subject};
use super::strips::NUMBERS;
use super::view::View;
use super::{MARGIN, Options};
use crate::Span;
use crate::ui::model::Model;
use crate::ui::story::{Frame, Story};
use std::cell::RefCell;
use std::rc::Rc;

/// Between the tries and their bits.
const COLUMN_GAP: f32 = 14.0;
/// Below this width the bits may be left out, if that lets the sets show whole.
const NARROW: f32 = 640.0;
/// The most of a narrow figure that the bits take, before they are cut short.
const MOST_NARROW_BITS: f32 = 0.5;
/// No terminal is narrower than this, which bounds how many are worth gathering.
const NARROWEST_TERMINAL: f32 = 14.0;
/// The levels of a window that is cut off below. Windows overlap by one, so two is the least.
const CUT_DEPTHS: std::ops::RangeInclusive<u32> = 2..=6;
/// A window is worth this many levels, even if tries must give way for them.
const USEFUL_DEPTH: u32 = 4;

/// How content fits across the figure.
struct Fit {
    content: Content,
    slots: Vec<Slot>,
    is_even: bool,
    bits_width: f32,
}

#[derive(Debug, PartialEq)]
pub(crate) struct Detail {
    pub open_tries: u8,
    pub nodes: usize,
    pub rows: usize,
    pub has_codes: bool,
    pub has_all_bits: bool,
}

pub(crate) struct Layout {
    pub(super) options: Options,
    pub(super) subject: Subject,
    pub(super) stack: Stack,
    /// One bit for each height that the user has opened.
    unfolded: u64,
    /// The windows met so far, each with its view if all of it fits.
    complete_views: RefCell<Vec<(Span, Option<Rc<View>>)>>,
    cut_views: RefCell<Vec<Rc<View>>>,
    whole: Option<Rc<View>>,
}

impl Layout {
    pub fn new(model: &Model, story: &Story, options: Options) -> Self {
        let subject = Subject::new(model, story, options);
        let stacks = |has_overview| Stack::choices(model, &subject, options, has_overview);
        let in_windows = |stack| Self {
            options,
            subject: subject.clone(),
            stack,
            unfolded: u64::from(options.unfolded.reverse_bits()) << 1 >> (32 - model.root().height),
            complete_views: RefCell::default(),
            cut_views: RefCell::default(),
            whole: None,
        };
        let whole = |stack: Stack| {
            let mut layout = in_windows(stack);
            layout.whole = Some(layout.complete_view(model, model.root())?);
            Some(layout)
        };
        let windowed = stacks(true);
        let depth = USEFUL_DEPTH.min(model.root().height);
        let has_room = |stack: &&Stack| stack.has_room_for(depth, options.height);
        let best_windowed = windowed.iter().find(has_room).unwrap_or(&windowed[windowed.len() - 1]);

        let is_zoomed = options.window.is_some_and(|window| is_inside(model, window));
        // A few tries are better seen in part than not at all. Of many, a few will do.
        let keeps_all = subject.sets.len() <= 3 && best_windowed.open == windowed[0].open;
        let worth_trying = if keeps_all { 1 } else { usize::MAX };
        let mut candidates = stacks(false).into_iter().take(worth_trying).filter(|_| !is_zoomed);
        candidates.find_map(whole).unwrap_or_else(|| in_windows(best_windowed.clone()))
    }

    pub fn is_whole(&self) -> bool {
        self.whole.is_some()
    }

    /// How much of the sets it shows, if it is whole.
    pub fn detail(&self, model: &Model) -> Option<Detail> {
        let view = self.whole.as_ref()?;
        let [full_bits, _] = bits::widths(model, self.subject.sets.clone());
        Some(Detail {
            open_tries: self.stack.open,
            nodes: view.content.nodes.len(),
            rows: view.levels.rows.len(),
            has_codes: view.glyph.code_size.is_some(),
            has_all_bits: view.bits.end - view.bits.start >= full_bits - 0.5,
        })
    }

    /// The view for a frame: the chosen window, or else one that follows the cursor.
    pub(super) fn view(&self, model: &Model, frame: &Frame) -> Rc<View> {
        if let Some(view) = &self.whole {
            return view.clone();
        }
        match self.options.window.filter(|&window| model.root().contains(window)) {
            Some(window) => {
                self.complete_view(model, window).unwrap_or_else(|| self.cut_view(model, window))
            }
            None => self.view_around(model, frame.focus().unwrap_or(model.root())),
        }
    }

    /// The window that shows `value` as a leaf, with as much around it as fits.
    pub fn window_around(&self, model: &Model, value: u32) -> Span {
        self.view_around(model, Span::around(value, 1)).content.scope.window
    }

    /// The largest complete subtree that holds `focus`, or else a few levels around it.
    fn view_around(&self, model: &Model, focus: Span) -> Rc<View> {
        let ancestor = |height: u32| Span::around(focus.start, height);
        let heights = Vec::from_iter(focus.height.max(1)..=model.root().height);
        let fits = |&height: &u32| self.complete_view(model, ancestor(height)).is_some();
        let largest = heights[..heights.partition_point(fits)].last();
        if let Some(view) = largest.and_then(|&height| self.complete_view(model, ancestor(height)))
        {
            return view;
        }
        let mut view = self.cut_view(model, model.root());
        while focus.height <= view.content.scope.floor && view.content.scope.floor > 0 {
            view = self.cut_view(model, ancestor(view.content.scope.floor + 1));
        }
        view
    }

    /// The view of a window down to its elements, if that fits.
    fn complete_view(&self, model: &Model, window: Span) -> Option<Rc<View>> {
        let make = || {
            let fit = self.complete_fit(model, window)?;
            let folding = self.folding_for(&fit.content)?;
            Some(self.finish(fit, folding))
        };
        let known = &self.complete_views;
        if let Some((_, view)) = known.borrow().iter().find(|(known, _)| *known == window) {
            return view.clone();
        }
        let view = make();
        remember(known, (window, view.clone()));
        view
    }

    /// The view of as many of a window's levels as fit.
    fn cut_view(&self, model: &Model, window: Span) -> Rc<View> {
        let known = &self.cut_views;
        if let Some(view) = known.borrow().iter().find(|view| view.content.scope.window == window) {
            return view.clone();
        }
        let bits_width = self.share_of_bits();
        let fit_at = |depth: u32| {
            let floor = window.height.saturating_sub(depth);
            let content = self.gather(model, window, floor, Boxes::None, usize::MAX)?;
            let slots = axis::slots(model, &content);
            let fits_across = axis::legible_width(&slots) <= self.room_beside(bits_width);
            let fits_down = self.fits_down_tightly(&content, Folding::None);
            let is_least = depth == *CUT_DEPTHS.start();
            let fit = Fit { content, slots, is_even: false, bits_width };
            (is_least || (fits_across && fits_down)).then_some(fit)
        };
        let fit = CUT_DEPTHS.rev().find_map(fit_at).expect("the least depth is always taken");
        let view = self.finish(fit, Folding::None);
        remember(known, view.clone());
        view
    }

    fn gather(
        &self,
        model: &Model,
        window: Span,
        floor: u32,
        boxes: Boxes,
        most: usize,
    ) -> Option<Content> {
        Content::gather(
            model,
            Scope { sets: self.subject.sets.clone(), window, floor, boxes },
            most,
        )
    }

    /// The width that is left for the tries.
    fn room_beside(&self, bits_width: f32) -> f32 {
        let bits = if bits_width > 0.0 { bits_width + COLUMN_GAP } else { 0.0 };
        self.options.width - 2.0 * MARGIN - self.stack.gutter - bits
    }

    /// The bits' column, where they are too many to show in full.
    fn share_of_bits(&self) -> f32 {
        let share = (0.27 * self.options.width).clamp(bits::LEAST_WIDTH, 330.0);
        if self.subject.has_bits { share } else { 0.0 }
    }

    /// Prefers full bit vectors to an even axis, and single elements to boxes.
    fn complete_fit(&self, model: &Model, window: Span) -> Option<Fit> {
        let most = (self.options.width / NARROWEST_TERMINAL) as usize;
        let with_slots = |boxes| {
            let content = self.gather(model, window, 0, boxes, most)?;
            let slots = axis::slots(model, &content);
            Some((content, slots))
        };
        let forms = [Boxes::None, self.subject.boxes].map(with_slots);
        let need = self.subject.has_bits.then(|| bits::widths(model, self.subject.sets.clone()));
        let [full, roomy] = need.unwrap_or_default();
        let is_root = window == model.root();
        let least = if is_root { bits::LEAST_WIDTH } else { self.share_of_bits() }.min(full);
        let is_narrow = self.options.width < NARROW;
        let crowds_tries = is_narrow && full > MOST_NARROW_BITS * self.options.width;
        let all = (is_root && !crowds_tries).then_some(full);
        let none = (is_root && is_narrow).then_some(0.0);
        let tries_share = 0.55 * self.options.width;
        let fit = |bits_width: f32| {
            let room = self.room_beside(bits_width);
            let mut forms = forms.iter().flatten();
            let (content, slots) = forms.find(|(_, slots)| axis::legible_width(slots) <= room)?;
            let even_width = axis::even_width(content).filter(|&width| width <= room);
            let [comfortable, generous] = match even_width {
                Some(width) => [1.15 * width, 1.6 * width],
                // Bits that are cut short get all that lies beyond the tries' share.
                None if is_root && bits_width < full => {
                    [axis::legible_width(slots).max(tries_share); 2]
                }
                None => axis::better_widths(slots).map(|width| width.max(tries_share)),
            };
            // The bits widen in two stages, each after the tries have had their turn.
            let widest = if is_root { roomy } else { roomy.min(self.share_of_bits()) };
            let widened =
                |wish: f32, most: f32| (bits_width + room - wish).min(most).max(bits_width);
            let bits_width = if bits_width > 0.0 {
                widened(comfortable, bits::ARITHMETIC.max(full).min(widest))
                    .max(widened(generous, widest))
            } else {
                0.0
            };
            let is_even = even_width.is_some();
            Some(Fit { content: content.clone(), slots: slots.clone(), is_even, bits_width })
        };
        [all, Some(least), none].into_iter().flatten().find_map(fit)
    }

    /// Whether trees of these levels leave `spare` height below the figure.
    fn fits_down(&self, levels: &Levels, spare: f32) -> bool {
        self.stack.height(levels.height) + spare <= self.options.height || self.stack.trees == 0
    }

    fn fits_down_tightly(&self, content: &Content, folding: Folding) -> bool {
        self.fits_down(&Levels::new(content, folding, 0, *PITCH.start()), 0.0)
    }

    /// The least folding that fits. Levels that the user has opened may make the figure scroll.
    fn folding_for(&self, content: &Content) -> Option<Folding> {
        Folding::ALL.into_iter().find(|&folding| self.fits_down_tightly(content, folding))
    }

    /// The tallest levels that fit, and whether they leave room for a roomy strip. Numbers under an
    /// even axis are worth any height, and a roomy strip only what the nodes can spare.
    fn tallest_levels(&self, fit: &Fit, folding: Folding) -> (Levels, bool) {
        let widest = if fit.is_even { *PITCH.end() } else { 36.0 }.min(self.options.most_pitch);
        let pitches =
            (2 * *PITCH.start() as u32..=2 * widest as u32).rev().map(|twice| twice as f32 / 2.0);
        let levels_at = |pitch| Levels::new(&fit.content, folding, self.unfolded, pitch);
        let tallest_leaving = |spare: f32| {
            pitches.clone().map(levels_at).find(|levels| self.fits_down(levels, spare))
        };
        let numbers = if fit.is_even { NUMBERS } else { 0.0 };
        let is_comfortable = |levels: &Levels| levels.pitch >= COMFORTABLE_PITCH;
        let roomy = tallest_leaving(numbers + ROOMY_STRIP_GROWTH).filter(is_comfortable);
        if let Some(levels) = roomy.filter(|_| self.subject.is_walk) {
            return (levels, true);
        }
        let plain = tallest_leaving(numbers)
            .or_else(|| tallest_leaving(0.0))
            .unwrap_or_else(|| levels_at(*PITCH.start()));
        (plain, false)
    }

    fn finish(&self, fit: Fit, folding: Folding) -> Rc<View> {
        let (levels, has_roomy_strip) = self.tallest_levels(&fit, folding);
        let Fit { content, slots, is_even, bits_width } = fit;
        let left = MARGIN + self.stack.gutter;
        let across = left..left + self.room_beside(bits_width);
        let axis = match is_even {
            true => Axis::even(&content, across),
            false => Axis::elastic(&content, &slots, across),
        };
        let right = self.options.width - MARGIN;
        let bits = right - bits_width..right;
        Rc::new(View::new(content, slots, axis, levels, bits, has_roomy_strip))
    }
}

fn is_inside(model: &Model, window: Span) -> bool {
    window != model.root() && model.root().contains(window)
}

/// Keeps the latest few, which are the ancestors of the cursor.
fn remember<T>(known: &RefCell<Vec<T>>, item: T) {
    const MOST_KNOWN: usize = 64;
    let mut known = known.borrow_mut();
    if known.len() == MOST_KNOWN {
        known.remove(0);
    }
    known.push(item);
}

/// A width up to `most` that shows the sets whole, with all their bits if it can.
pub(crate) fn whole_width(
    model: &Model,
    story: &Story,
    options: Options,
    most: f32,
) -> Option<f32> {
    let subject = Subject::new(model, story, options);
    let least_bits = if subject.has_bits { bits::LEAST_WIDTH + COLUMN_GAP } else { 0.0 };
    let width_with = |boxes| {
        let scope = Scope { sets: subject.sets.clone(), window: model.root(), floor: 0, boxes };
        let content = Content::gather(model, scope, (most / NARROWEST_TERMINAL) as usize)?;
        let slots = axis::slots(model, &content);
        let legible = axis::legible_width(&slots);
        let [comfortable, _] = axis::better_widths(&slots);
        // A little more lets the slivers between elements be seen.
        (legible + least_bits <= most).then_some(legible + 0.25 * (comfortable - legible))
    };
    let widths = [Boxes::None, subject.boxes].into_iter().filter_map(width_with);
    let tries = widths.reduce(f32::min)?;
    let [full_bits, _] = bits::widths(model, subject.sets.clone());
    let bits = if subject.has_bits { full_bits + COLUMN_GAP } else { 0.0 };
    Some((2.0 * MARGIN + tries + bits + 1.0).min(most))
}
