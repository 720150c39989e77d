//! A drawing as plain shapes, so that the page, SVG files and TikZ all show the same geometry.

mod elements;
pub(super) mod plot;
mod svg;
mod tikz;

pub(crate) use elements::Element;
pub(crate) use svg::{Attributes, Colours};

pub(crate) type Point = (f32, f32);

/// No label is set smaller.
pub(crate) const SMALLEST_TEXT: f32 = 11.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Tone {
    Ink,
    Muted,
    Faint,
    Paper,
    Cursor,
    Result,
    Set(usize),
}

/// The light theme, which exports use. www/theme.css repeats it, and a test compares the two.
const SET_COLOURS: [u32; 8] =
    [0x1d5bb8, 0xb0430a, 0x7a3cb3, 0x086e80, 0xad2569, 0x6a6000, 0x7d4a28, 0x46566e];

impl Tone {
    pub fn name(self) -> String {
        match self {
            Self::Set(set) => format!("set{set}"),
            other => ["ink", "muted", "faint", "paper", "cursor", "result"][other.index()].into(),
        }
    }

    fn index(self) -> usize {
        [Self::Ink, Self::Muted, Self::Faint, Self::Paper, Self::Cursor]
            .iter()
            .take_while(|&&tone| tone != self)
            .count()
    }

    pub fn rgb(self) -> u32 {
        match self {
            Self::Set(set) => SET_COLOURS[set],
            other => [0x23211d, 0x625d54, 0xcfcabf, 0xfdfcf9, 0xe9a400, 0x17703a][other.index()],
        }
    }
}

/// A tone, mixed with the paper at this many percent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Paint(pub Tone, pub u8);

impl Paint {
    /// On white, as exports are.
    fn rgb(self) -> u32 {
        let channel = |shift: u32| {
            (255 - (255 - (self.0.rgb() >> shift & 255)) * u32::from(self.1) / 100) << shift
        };
        if self.0 == Tone::Paper { 0xff_ffff } else { channel(16) | channel(8) | channel(0) }
    }
}

/// Drawn in this order, and all below the labels. Within a layer, order is not kept.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Layer {
    Band,
    /// For what is large and seldom changes.
    Backdrop,
    Guide,
    Edge,
    Node,
    Detail,
    Mark,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Style {
    pub layer: Layer,
    pub fill: Option<Paint>,
    pub stroke: Option<(Paint, f32)>,
    pub dashed: bool,
    /// In the page it slides in from this offset.
    pub arrives_from: Option<Point>,
}

impl Layer {
    pub fn style(self) -> Style {
        Style { layer: self, fill: None, stroke: None, dashed: false, arrives_from: None }
    }

    pub fn fill(self, tone: Tone, percent: u8) -> Style {
        Style { fill: Some(Paint(tone, percent)), ..self.style() }
    }

    pub fn stroke(self, tone: Tone, percent: u8, width: f32) -> Style {
        self.style().stroke(tone, percent, width)
    }
}

impl Style {
    pub fn stroke(self, tone: Tone, percent: u8, width: f32) -> Self {
        Self { stroke: Some((Paint(tone, percent), width)), ..self }
    }

    pub fn dashed(self) -> Self {
        Self { dashed: true, ..self }
    }

    pub fn arriving(self, arrives_from: Option<Point>) -> Self {
        Self { arrives_from, ..self }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Anchor {
    Start,
    Middle,
    End,
}

/// Text is centred vertically on its point.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Font {
    pub size: f32,
    pub tone: Tone,
    pub anchor: Anchor,
    pub mono: bool,
    pub bold: bool,
}

impl Font {
    pub fn new(size: f32, tone: Tone) -> Self {
        Self { size, tone, anchor: Anchor::Middle, mono: false, bold: false }
    }

    pub fn start(self) -> Self {
        Self { anchor: Anchor::Start, ..self }
    }

    pub fn end(self) -> Self {
        Self { anchor: Anchor::End, ..self }
    }

    pub fn mono(self) -> Self {
        Self { mono: true, ..self }
    }

    pub fn bold(self) -> Self {
        Self { bold: true, ..self }
    }

    /// The reader's fonts are unknown, so this is for the widest of the common ones.
    pub fn width_of(self, text: &str) -> f32 {
        let ems = |c: char| match c {
            '\u{2e80}'.. => 1.05,
            _ if self.mono => 0.602,
            ' ' | ',' | '.' | ':' | ';' | 'i' | 'j' | 'l' | 'I' | '\'' | '|' => 0.32,
            'f' | 't' | 'r' | '(' | ')' | '[' | ']' | '-' => 0.41,
            'm' | 'w' | 'M' | 'W' | '…' | '@' | '%' => 1.0,
            '0'..='9' | 'B' | 'S' => 0.64,
            'a'..='z' | '–' => 0.61,
            _ => 0.84,
        };
        let weight = if self.bold && !self.mono { 1.12 } else { 1.0 };
        text.chars().map(ems).sum::<f32>() * self.size * weight
    }

    /// The text, cut short if it is wider than `room`.
    pub fn fitted(self, text: &str, room: f32) -> String {
        if self.width_of(text) <= room {
            return text.into();
        }
        let mut kept = text.to_owned();
        while kept.pop().is_some() && self.width_of(&kept) + self.width_of("…") > room {}
        kept + "…"
    }

    /// The text in lines that fit in `room`, as far as its words do.
    pub fn wrapped(self, text: &str, room: f32) -> Vec<String> {
        let mut lines = Vec::<String>::new();
        for word in text.split(' ') {
            let longer = lines.last().map(|line| format!("{line} {word}"));
            match longer.filter(|longer| self.width_of(longer) <= room) {
                Some(longer) => *lines.last_mut().expect("it was just read") = longer,
                None => lines.push(word.into()),
            }
        }
        lines
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Rect {
    pub left: f32,
    pub top: f32,
    pub width: f32,
    pub height: f32,
}

impl Rect {
    pub fn around((x, y): Point, width: f32, height: f32) -> Self {
        Self { left: x - width / 2.0, top: y - height / 2.0, width, height }
    }

    pub fn centre(self) -> Point {
        (self.left + self.width / 2.0, self.top + self.height / 2.0)
    }

    pub fn right(self) -> f32 {
        self.left + self.width
    }

    pub fn bottom(self) -> f32 {
        self.top + self.height
    }

    /// Moved sideways as little as it takes to lie within `across`.
    pub fn moved_within(self, across: std::ops::Range<f32>) -> Self {
        Self { left: self.left.min(across.end - self.width).max(across.start), ..self }
    }

    pub fn overlaps(self, other: Rect) -> bool {
        let (x, y) = self.centre();
        let (other_x, other_y) = other.centre();
        2.0 * (x - other_x).abs() < self.width + other.width
            && 2.0 * (y - other_y).abs() < self.height + other.height
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Outline {
    /// Closed if it is filled.
    Path(Vec<Point>),
    /// With the radius of its corners, so also circles.
    Rounded(Rect, f32),
}

/// Where, what, in which font, and the offset that it arrives from.
pub(crate) type Label = (Point, String, Font, Option<Point>);

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Scene {
    pub width: f32,
    pub height: f32,
    pub shapes: Vec<(Outline, Style)>,
    pub labels: Vec<Label>,
    /// Whether what arrives is there at once.
    pub is_hurried: bool,
}

impl Scene {
    pub fn path(&mut self, points: impl Into<Vec<Point>>, style: Style) {
        self.shapes.push((Outline::Path(points.into()), style));
    }

    pub fn rect(&mut self, rect: Rect, radius: f32, style: Style) {
        self.shapes.push((
            Outline::Rounded(rect, radius.min(rect.width / 2.0).min(rect.height / 2.0)),
            style,
        ));
    }

    pub fn circle(&mut self, centre: Point, radius: f32, style: Style) {
        self.rect(Rect::around(centre, 2.0 * radius, 2.0 * radius), radius, style);
    }

    pub fn text(&mut self, at: Point, text: impl Into<String>, font: Font) {
        self.arriving_text(at, text, font, None);
    }

    pub fn arriving_text(
        &mut self,
        at: Point,
        text: impl Into<String>,
        font: Font,
        from: Option<Point>,
    ) {
        self.labels.push((at, text.into(), font, from));
    }

    /// Adds wrapped text below everything else.
    pub fn add_caption(&mut self, caption: &str, font: Font) {
        let line_height = 1.4 * font.size;
        for line in font.wrapped(caption, self.width - 8.0) {
            self.text((4.0, self.height + 4.0 + line_height / 2.0), line, font.start());
            self.height += line_height;
        }
        self.height += 8.0;
    }

    /// Adds another scene below everything else.
    pub fn add_below(&mut self, other: Scene) {
        let drop = self.height;
        let lowered = |(x, y): Point| (x, y + drop);
        for (outline, style) in other.shapes {
            let outline = match outline {
                Outline::Path(points) => Outline::Path(points.into_iter().map(lowered).collect()),
                Outline::Rounded(rect, radius) => {
                    Outline::Rounded(Rect { top: rect.top + drop, ..rect }, radius)
                }
            };
            self.shapes.push((outline, style));
        }
        for (at, text, font, from) in other.labels {
            self.labels.push((lowered(at), text, font, from));
        }
        self.height += other.height;
    }
}
