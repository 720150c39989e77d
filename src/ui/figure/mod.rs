//! The textbook figure for one frame: a panel for each set, and the certificate, on one axis.
//!
//! A [`Layout`] decides what fits. It gathers the `content`, the trie of the union of the sets, and
//! gives it an elastic `axis` and elastic `levels`, which together make a `view`. Each panel then
//! draws its own part of that view.

mod arrays;
mod axis;
mod bits;
mod cells;
mod certificate;
mod content;
pub(crate) mod key;
mod layout;
mod levels;
mod marks;
mod overview;
mod stack;
mod strips;
#[cfg(test)]
pub(super) mod tests;
mod trie;
mod view;
pub(crate) mod window;

use super::model::Model;
use super::scene::{Font, Layer, Rect, Scene, Tone};
use super::state::State;
use super::story::{Frame, Story};
use crate::Span;
pub(super) use cells::{result_cell, ruled_out_cell};
use certificate::Part;
pub(crate) use layout::{Layout, whole_width};
use levels::Levels;
pub(super) use marks::cross;
use view::View;

/// Keeps strokes inside the figure.
const MARGIN: f32 = 3.0;

/// Which panels are drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Panels {
    /// The tries and their bits.
    Tries,
    /// The certificate alone.
    Certificate,
    WithoutBits,
    All,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Options {
    pub width: f32,
    /// The figure fits this height if it can do so legibly.
    pub height: f32,
    /// Whether it can be clicked, and so shows which names fold and leaves room for a toolbar.
    pub has_controls: bool,
    /// The most from one level to the next.
    pub most_pitch: f32,
    pub window: Option<Span>,
    /// One bit for each trie that the user has folded, and for each level that they have opened.
    pub folded: u8,
    pub unfolded: u32,
    pub panels: Panels,
    pub smallest: bool,
    /// The lesson draws the certificate's tree as a plain record of the walk's ANDs, without the
    /// codes and bits of the answer's trie.
    pub is_in_lesson: bool,
}

impl Options {
    pub fn sized(width: f32, height: f32) -> Self {
        Self {
            width,
            height,
            has_controls: false,
            most_pitch: f32::MAX,
            window: None,
            folded: 0,
            unfolded: 0,
            panels: Panels::All,
            smallest: false,
            is_in_lesson: false,
        }
    }

    /// Small, but just tall enough that a walk on 16 values has a roomy strip.
    pub fn in_lesson(width: f32, panels: Panels) -> Self {
        let most_pitch = levels::COMFORTABLE_PITCH;
        Self { panels, most_pitch, is_in_lesson: true, ..Self::sized(width, 450.0) }
    }

    /// The room above an overview: the height of `.zoom` in www/styles/explorer-stage.css.
    fn toolbar(self) -> f32 {
        if self.has_controls { 30.0 } else { 0.0 }
    }

    /// With the user's choices.
    pub fn chosen_in(self, state: &State) -> Self {
        let &State { window, folded, unfolded, smallest, .. } = state;
        Self { window, folded, unfolded, smallest, ..self }
    }

    /// On paper, which is as wide and as long as the whole figure needs, within reason.
    pub fn on_paper(model: &Model, story: &Story, state: &State, least_width: f32) -> Self {
        const WIDEST: f32 = 6000.0;
        let most_pitch = (200.0 / model.root().height as f32).clamp(15.0, 34.0);
        let chosen = Self { most_pitch, ..Self::sized(least_width, f32::MAX) }.chosen_in(state);
        match whole_width(model, story, chosen, WIDEST) {
            // With a margin for the names of folded tries, and for comfort.
            Some(width) => {
                Self { width: least_width.max(1.15 * width).ceil(), window: None, ..chosen }
            }
            None => Self { most_pitch: 22.0, ..chosen },
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Click {
    Nothing,
    /// An element of one set, or of all.
    Toggle(Option<usize>),
    Zoom,
    /// Goes to the first value of the target's span.
    Visit,
    /// With the tries that are folded afterwards.
    Fold(u8),
    /// With the levels to open.
    Unfold(u32),
    /// Shows all the bits of a set, or of the result.
    ReadBits(Option<usize>),
    /// Opens the meaning of a term of the glossary.
    Explain(&'static str),
}

/// A place that reacts to the pointer. One with a label also takes the keyboard.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Target {
    pub rect: Rect,
    pub span: Option<Span>,
    pub click: Click,
    pub label: Option<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Figure {
    pub scene: Scene,
    /// By panel. A step changes few of them.
    pub targets: Vec<Vec<Target>>,
    pub window: Span,
    /// Whether subtrees are cut off below the levels in view.
    pub is_cut: bool,
    pub marks: key::Marks,
}

/// What the panels draw on and from.
struct Canvas<'a> {
    model: &'a Model,
    frame: &'a Frame,
    layout: &'a Layout,
    view: &'a View,
    /// The view's levels, with room for the cursor's.
    levels: Levels,
    /// What the certificate says of each node, if the story has one.
    parts: Vec<Part>,
    /// The span under the pointer or the keyboard focus.
    pointed: Option<Span>,
    scene: Scene,
    targets: Vec<Vec<Target>>,
}

impl Layout {
    pub fn draw(
        &self,
        model: &Model,
        story: &Story,
        frame: &Frame,
        pointed: Option<Span>,
    ) -> Figure {
        let view = self.view(model, frame);
        let levels = view.levels.widened_at(frame.level_at_work().unwrap_or(0));
        let parts = certificate::parts(model, &self.subject, frame, &view.content);
        let scene = Scene { width: self.options.width, ..Scene::default() };
        let targets = Vec::new();
        let layout = self;
        let mut canvas =
            Canvas { model, frame, layout, view: &view, levels, parts, pointed, scene, targets };
        canvas.draw_panels(story);
        Figure {
            marks: key::Marks::of(model, self, &view),
            scene: canvas.scene,
            targets: canvas.targets,
            window: view.content.scope.window,
            is_cut: view.content.scope.floor > 0,
        }
    }
}

/// One step on paper: the whole figure, its key, its sentence and the paper's name.
pub(crate) fn for_export(model: &Model, story: &Story, frame: &Frame, state: &State) -> Scene {
    const WIDTH: f32 = 980.0;
    let layout = Layout::new(model, story, Options::on_paper(model, story, state, WIDTH));
    let Figure { mut scene, marks, .. } = layout.draw(model, story, frame, None);
    scene.add_caption(&frame.sentence.plain(model), Font::new(14.0, Tone::Ink));
    scene.add_below(marks.draw(WIDTH));
    let credit = format!("After {}, by {}.", super::PAPER_TITLE, super::PAPER_AUTHORS);
    scene.add_caption(&credit, Font::new(11.0, Tone::Muted));
    scene
}

impl Canvas<'_> {
    fn draw_panels(&mut self, story: &Story) {
        let Layout { subject, stack, options, .. } = self.layout;
        let mut top = 0.0;
        if let Some(strip) = stack.overview_strip {
            top += options.toolbar();
            self.targets.push(Vec::new());
            top += self.overview(top, strip);
        }
        let panels_top = top;
        for set in subject.sets.clone().filter(|_| subject.shows_sets) {
            self.targets.push(Vec::new());
            top += match stack.open >> set & 1 {
                1 => self.trie_panel(set, top),
                _ if stack.row_height == 0.0 => 0.0,
                _ if subject.on_arrays => self.array_panel(set, top, stack.row_height),
                _ => self.row_panel(set, top),
            };
        }
        self.targets.push(Vec::new());
        if subject.is_walk {
            top += self.certificate_panel(top);
        }
        let bottom = self.strips(story, top);
        self.columns(panels_top, bottom);
        self.scene.height = bottom;
    }

    /// Tints a column through all the panels, over the step's interval and over the one pointed at.
    fn columns(&mut self, top: f32, bottom: f32) {
        const NARROWEST: f32 = 4.0;
        let window = self.view.content.scope.window;
        let of_step = self.frame.bands.iter().filter(|span| !span.contains(window));
        let of_step = of_step.map(|&span| (span, marks::column_style()));
        let pointed = self.pointed.map(|span| (span, Layer::Band.fill(Tone::Ink, 8)));
        for (span, style) in of_step.chain(pointed) {
            let Some(index) = self.view.content.stand_in(span) else { continue };
            let is_cut = self.view.content.nodes[index].kind == content::Kind::Cut;
            let span = if is_cut { self.view.content.nodes[index].span } else { span };
            let strip = self.view.axis.strip(span.values(), top, bottom - top);
            let column = Rect::around(strip.centre(), strip.width.max(NARROWEST), strip.height);
            self.scene.rect(column, 4.0, style);
        }
    }

    fn target(&mut self, rect: Rect, span: Option<Span>, click: Click, label: Option<String>) {
        if let Some(panel) = self.targets.last_mut() {
            panel.push(Target { rect, span, click, label });
        }
    }
}
