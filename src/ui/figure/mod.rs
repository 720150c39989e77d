//! The textbook figure for one frame: a panel for each set, the certificate, and the axis that they
//! share.

mod arrays;
mod axis;
mod bits;
mod certificate;
mod grid;
mod trie;
pub(crate) mod window;

use super::model::Model;
use super::scene::{Font, Layer, Point, Rect, Scene, Tone};
use super::story::{Frame, Story};
use crate::Span;
use certificate::Part;
use grid::{BITS_ROW, Grid, HEADROOM, LEAF_OVERHANG, PANEL_GAP};
use std::ops::Range;

const PITCH: Range<f32> = 15.5..76.0;
const NARROW_PITCH: f32 = 21.0;
const AXIS_ALLOWANCE: f32 = 50.0;

/// How much of the figure is drawn. The tour adds one layer at a time.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Layers {
    Elements,
    Tries,
    Bits,
    All,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Options {
    pub width: f32,
    /// The figure fits this height if it can do so legibly.
    pub height: f32,
    pub window: Option<Span>,
    pub folded: u8,
    /// The node under the pointer or the keyboard focus.
    pub pointed: Option<Span>,
    pub layers: Layers,
    pub smallest: bool,
    /// Whether the certificate's future shows faintly. Practice hides it.
    pub preview: bool,
}

impl Options {
    fn is_folded(self, set: usize) -> bool {
        self.folded >> set & 1 == 1
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Click {
    Nothing,
    /// An element of one set, or of all.
    Toggle(Option<usize>),
    Zoom,
    Fold(usize),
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
    pub targets: Vec<Target>,
    pub window: Span,
    /// The most levels that fit.
    pub depth: u32,
}

/// What the panels draw on and from.
struct Canvas<'a> {
    model: &'a Model,
    frame: &'a Frame,
    options: Options,
    grid: Grid,
    /// The certificate within the window, in preorder.
    parts: Vec<Part>,
    /// The stretches of y that hold bits, which bands leave clear.
    clear: Vec<Range<f32>>,
    scene: Scene,
    targets: Vec<Target>,
}

pub(crate) fn draw(
    model: &Model,
    story: &Story,
    frame: &Frame,
    number: usize,
    options: Options,
) -> Figure {
    let on_arrays = matches!(story, Story::BarbayKenyon(_) | Story::TrabbPardo(_));
    let is_walk = options.layers == Layers::All
        && matches!(story, Story::Tries(_) | Story::TrabbPardo(_) | Story::Parallel(_));
    let sets = if let Story::Point(query) = story {
        query.set..query.set + 1
    } else {
        0..model.sets.len()
    };
    let open = sets.clone().filter(|&set| !options.is_folded(set)).count();
    let trees = (if on_arrays { 0 } else { open } + usize::from(is_walk)) as f32;
    let mut widest = Grid::new(options.width, !on_arrays);
    // A trie that needs a window anyway gives up levels, so that many sets and their certificate
    // stay on screen.
    if model.root().height > widest.depth && widest.bits_beside {
        widest =
            widest.within_height((options.height - AXIS_ALLOWANCE) / trees.max(1.0), PITCH.start);
    }
    let chosen = options.window.filter(|&window| model.root().contains(window));
    let grid =
        widest.show(chosen.unwrap_or_else(|| window::following(frame, model.root(), widest.depth)));
    let parts = if is_walk {
        certificate::parts(model, frame, grid, model.runs && !on_arrays)
    } else {
        Vec::new()
    };
    let mut canvas = Canvas {
        model,
        frame,
        options,
        grid,
        parts,
        clear: Vec::new(),
        scene: Scene::default(),
        targets: Vec::new(),
    };

    let free = options.height - 6.0 - canvas.axis_height(story);
    let array_height =
        (free / (sets.len() as f32 + 3.0 * trees)).clamp(arrays::HEIGHT.start, arrays::HEIGHT.end);
    let rows = if on_arrays {
        sets.len() as f32 * array_height
    } else {
        (sets.len() - open) as f32 * trie::FOLDED_HEIGHT
    };
    let pitches = trees * (grid.depth as f32 + LEAF_OVERHANG + PANEL_GAP);
    let fitting =
        ((free - rows - trees * (HEADROOM + 2.0)) / pitches.max(1.0)).clamp(PITCH.start, PITCH.end);
    canvas.grid.pitch = if options.width >= grid::NARROW { fitting } else { NARROW_PITCH };

    let mut top = 2.0;
    for set in sets {
        top += if on_arrays {
            canvas.array_panel(set, top, array_height)
        } else {
            canvas.trie_panel(set, top)
        };
    }
    let certificate_top = top;
    if is_walk {
        top += canvas.certificate_panel(top, !on_arrays);
    }
    let bottom = canvas.axis(story, number, certificate_top, top);
    if is_walk && !on_arrays {
        canvas.result_bits(certificate_top, bottom);
    }
    canvas.bands(bottom);
    let below = if is_walk && !on_arrays { canvas.bits_below_height() } else { 0.0 };
    let scene = Scene { width: options.width, height: bottom + below + 2.0, ..canvas.scene };
    Figure { scene, targets: canvas.targets, window: grid.window, depth: widest.depth }
}

impl Canvas<'_> {
    /// The room that a panel's bits take when they are below it.
    fn bits_below_height(&self) -> f32 {
        let is_below = !self.grid.bits_beside && self.options.layers >= Layers::Bits;
        if is_below { 3.0 * BITS_ROW } else { 0.0 }
    }

    /// Columns through all the panels, over the step's interval and over the node pointed at.
    fn bands(&mut self, bottom: f32) {
        let steps = self
            .frame
            .bands
            .iter()
            .filter(|_| self.options.layers == Layers::All)
            .map(|span| (*span, Tone::Cursor, 13));
        for (span, tone, percent) in steps
            .filter(|band| !band.0.contains(self.grid.window))
            .chain(self.options.pointed.map(|span| (span, Tone::Ink, 8)))
        {
            let Some(span) = self.grid.stand_in(span) else { continue };
            let tops = [0.0].into_iter().chain(self.clear.iter().map(|stretch| stretch.end));
            for (top, end) in
                tops.zip(self.clear.iter().map(|stretch| stretch.start).chain([bottom]))
            {
                let strip = self.grid.strip(span.start.into(), span.end(), top, end - top);
                self.scene.rect(strip, 4.0, Layer::Band.fill(tone, percent));
            }
        }
    }

    fn target(&mut self, rect: Rect, span: Span, click: Click, label: Option<String>) {
        self.targets.push(Target { rect, span: Some(span), click, label });
    }

    /// The area that a node answers to.
    fn reach(&self, centre: Point) -> Rect {
        Rect::around(centre, self.grid.cell_width().min(44.0), self.grid.pitch.min(36.0))
    }

    /// A value in a box this wide: whole if it fits, or else its last digits.
    fn value_label(&mut self, centre: Point, value: u32, room: f32, tone: Tone) {
        let font = Font::new(if room < 21.0 { 11.0 } else { 12.5 }, tone);
        let digits = value.to_string();
        let fitting = ((room / font.width_of("0")) as usize).max(2);
        let text = if digits.len() <= fitting {
            digits
        } else {
            // Unmarked, the end of 1,000,000 would read as the code `00`.
            format!(
                "{}{}",
                if fitting > 2 { '…' } else { '’' },
                &digits[digits.len() - (fitting - 1).max(2)..]
            )
        };
        self.scene.text(centre, text, font);
    }

    /// A collapsed subtree.
    fn triangle(&mut self, (x, y): Point, style: super::scene::Style) {
        let Rect { width, height, .. } = self.grid.leaf((x, y));
        self.scene.path(
            [
                (x, y - height / 2.0),
                (x + width / 2.0, y + height / 2.0),
                (x - width / 2.0, y + height / 2.0),
            ],
            style,
        );
    }

    /// The cursors of one panel. `code_at` gives the text on a cursor, or `None` where the panel
    /// has no such node.
    fn cursors(&mut self, top: f32, code_at: impl Fn(Span) -> Option<&'static str>) {
        let grid = self.grid;
        for cursor in self.frame.cursors.iter().filter(|_| self.options.layers == Layers::All) {
            let Some((span, code)) = grid.stand_in(cursor.span).zip(code_at(cursor.span)) else {
                continue;
            };
            let (x, y) = grid.node(top, span);
            let from =
                cursor.from.and_then(|from| grid.stand_in(from)).map(|from| grid.node(top, from));
            // Even a cursor that stays is drawn as arriving, which puts it above everything that
            // stands still.
            let offset = Some(from.map_or((0.0, 0.0), |(from_x, from_y)| (from_x - x, from_y - y)));
            if span.height == grid.floor() {
                let leaf = grid.leaf((x, y));
                self.scene.rect(
                    Rect::around((x, y), leaf.width + 5.0, leaf.height + 5.0),
                    5.0,
                    Layer::Mark.stroke(Tone::Cursor, 100, 3.0).arriving(offset),
                );
            } else {
                let style =
                    Layer::Mark.fill(Tone::Cursor, 45).stroke(Tone::Ink, 100, 1.4).arriving(offset);
                self.scene.rect(Rect::around((x, y), 28.0, 18.0), 9.0, style);
                self.scene.arriving_text(
                    (x, y),
                    code,
                    Font::new(12.5, Tone::Ink).mono().bold(),
                    offset,
                );
            }
        }
    }

    /// A ring on the node that is pointed at.
    fn ring_if_pointed(&mut self, span: Span, centre: Point) {
        if self.options.pointed == Some(span) && span.height > self.grid.floor() {
            self.scene.circle(
                centre,
                self.grid.radius() + 4.0,
                Layer::Mark.stroke(Tone::Ink, 100, 1.6),
            );
        }
    }
}
