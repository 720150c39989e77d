//! A scene as SVG markup. Shapes of one style share a path, which keeps the page's document small
//! and quick.

use super::{Anchor, Font, Label, Outline, Paint, Point, Rect, Scene, Style, Tone};
use std::fmt::{self, Write};

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Colours {
    /// The page's CSS variables, so that the theme applies.
    Themed,
    Fixed,
}

/// One decimal. Formatting floats is slow enough to show in a step's time.
struct Short(f32);

impl Short {
    /// Paths have thousands of these, so they go past `write!` too.
    fn push_to(&self, out: &mut String) {
        fn push_whole(number: u32, out: &mut String) {
            if number >= 10 {
                push_whole(number / 10, out);
            }
            out.push(char::from(b'0' + (number % 10) as u8));
        }
        let tenths = (self.0.abs() * 10.0 + 0.5) as u32;
        if self.0 < 0.0 && tenths > 0 {
            out.push('-');
        }
        push_whole(tenths / 10, out);
        out.push('.');
        push_whole(tenths % 10, out);
    }
}

impl fmt::Display for Short {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = String::new();
        self.push_to(&mut text);
        f.write_str(&text)
    }
}

fn escape(text: &str) -> String {
    let visible =
        text.replace(|c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'), " ");
    visible.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

impl Colours {
    fn of(self, paint: Paint) -> String {
        match (self, paint) {
            (Self::Fixed, _) => format!("#{:06x}", paint.rgb()),
            (Self::Themed, Paint(tone, 100)) => format!("var(--{})", tone.name()),
            (Self::Themed, Paint(tone, percent)) => {
                format!("color-mix(in srgb,var(--{}) {percent}%,var(--paper))", tone.name())
            }
        }
    }

    /// The end of a `style` attribute, and the class that animates it.
    fn arrival(self, from: Option<Point>) -> String {
        match from.filter(|_| self == Self::Themed) {
            Some((x, y)) => {
                format!(";--dx:{}px;--dy:{}px\" class=\"arriving\"", Short(x), Short(y))
            }
            None => "\"".into(),
        }
    }
}

fn write_outline(outline: &Outline, closed: bool, out: &mut String) -> fmt::Result {
    match *outline {
        Outline::Path(ref points) => {
            for (index, &(x, y)) in points.iter().enumerate() {
                out.push(if index == 0 { 'M' } else { 'L' });
                Short(x).push_to(out);
                out.push(' ');
                Short(y).push_to(out);
            }
            out.write_str(if closed { "Z" } else { "" })
        }
        Outline::Rounded(Rect { left, top, width, height }, radius) => {
            let [r, w, h] = [radius, width - 2.0 * radius, height - 2.0 * radius]
                .map(|length| Short(length.max(0.0)).to_string());
            let x = Short(left + radius);
            let y = Short(top);
            let arc = format!("a{r} {r} 0 0 1 ");
            write!(
                out,
                "M{x} {y}h{w}{arc}{r} {r}v{h}{arc}-{r} {r}h-{w}{arc}-{r}-{r}v-{h}{arc}{r}-{r}Z"
            )
        }
    }
}

fn write_path(
    style: &Style,
    shapes: &[&(Outline, Style)],
    colours: Colours,
    out: &mut String,
) -> fmt::Result {
    let Style { fill, stroke, dashed, arrives_from, .. } = *style;
    out.push_str("<path d=\"");
    shapes.iter().try_for_each(|(outline, _)| write_outline(outline, fill.is_some(), out))?;
    write!(out, "\" style=\"fill:{}", fill.map_or("none".into(), |paint| colours.of(paint)))?;
    if let Some((paint, width)) = stroke {
        write!(
            out,
            ";stroke:{};stroke-width:{};stroke-linejoin:round",
            colours.of(paint),
            Short(width)
        )?;
    }
    write!(
        out,
        "{}{}/>",
        if dashed { ";stroke-dasharray:3 3" } else { "" },
        colours.arrival(arrives_from)
    )
}

/// Labels on one line in one font. Several are always codes, and share an element by placing each
/// digit.
fn write_labels(labels: &[&Label], colours: Colours, out: &mut String) -> fmt::Result {
    let &((x, y), ref text, font @ Font { size, tone, anchor, mono, bold }, from) = labels[0];
    let (places, text) = if labels.len() == 1 {
        (Short(x).to_string(), escape(text))
    } else {
        let half = font.width_of("0") / 2.0;
        let digits = labels
            .iter()
            .flat_map(|((x, _), ..)| [x - half, x + half])
            .map(|x| Short(x).to_string());
        (
            Vec::from_iter(digits).join(" "),
            labels.iter().map(|(_, code, ..)| code.as_str()).collect(),
        )
    };
    let anchor = match anchor {
        Anchor::Start => "start",
        Anchor::Middle => "middle",
        Anchor::End => "end",
    };
    let baseline = Short(y + 0.36 * size);
    let size = Short(size);
    write!(
        out,
        "<text x=\"{places}\" y=\"{baseline}\" font-size=\"{size}\" text-anchor=\"{anchor}\""
    )?;
    out.push_str(if mono { " font-family=\"ui-monospace,Menlo,Consolas,monospace\"" } else { "" });
    out.push_str(if bold { " font-weight=\"700\"" } else { "" });
    write!(
        out,
        " style=\"fill:{}{}>{text}</text>",
        colours.of(Paint(tone, 100)),
        colours.arrival(from)
    )
}

fn is_code((_, text, font, _): &Label) -> bool {
    font.mono
        && font.anchor == Anchor::Middle
        && matches!(text.as_bytes(), [b'0' | b'1', b'0' | b'1'])
}

/// Items with equal keys together, in the order in which the keys first occur.
fn grouped_by<T, K: PartialEq>(
    items: impl Iterator<Item = T>,
    key_of: impl Fn(&T) -> K,
) -> Vec<(K, Vec<T>)> {
    let mut groups: Vec<(K, Vec<T>)> = Vec::new();
    for item in items {
        let key = key_of(&item);
        match groups.iter_mut().rfind(|(known, _)| *known == key) {
            Some((_, members)) => members.push(item),
            None => groups.push((key, vec![item])),
        }
    }
    groups
}

fn markup(write: impl FnOnce(&mut String) -> fmt::Result) -> String {
    let mut out = String::new();
    write(&mut out).expect("writing to a string cannot fail");
    out
}

impl Scene {
    /// The elements that move, or those that stand still, in pieces of which a step changes few: a
    /// layer of shapes, or a line of text. Each has a number that it keeps from step to step.
    pub fn svg_pieces(&self, colours: Colours, moving: bool) -> Vec<(u64, String)> {
        let shapes = self.shapes.iter().filter(|(_, style)| style.arrives_from.is_some() == moving);
        let mut paths = grouped_by(shapes, |(_, style)| *style);
        paths.sort_by_key(|(style, _)| style.layer);
        let mut pieces = Vec::new();
        for layer in paths.chunk_by(|a, b| a.0.layer == b.0.layer) {
            let text = markup(|out| {
                layer.iter().try_for_each(|(style, shapes)| write_path(style, shapes, colours, out))
            });
            pieces.push((1 << 32 | layer[0].0.layer as u64, text));
        }
        for (y, line) in
            grouped_by(self.labels.iter().filter(|label| label.3.is_some() == moving), |label| {
                label.0.1.to_bits()
            })
        {
            let mut elements =
                line.chunk_by(|a, b| !moving && is_code(a) && is_code(b) && a.2 == b.2);
            pieces.push((
                y.into(),
                markup(|out| elements.try_for_each(|labels| write_labels(labels, colours, out))),
            ));
        }
        pieces
    }

    /// A complete SVG file.
    pub fn to_svg(&self, title: &str) -> String {
        let width = Short(self.width);
        let height = Short(self.height);
        let paper = Colours::Fixed.of(Paint(Tone::Paper, 100));
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
             viewBox=\"0 0 {width} {height}\" \
             font-family=\"Helvetica,Arial,sans-serif\"><title>{}</title><rect width=\"100%\" \
             height=\"100%\" fill=\"{paper}\"/>{}</svg>\n",
            escape(title),
            String::from_iter(
                [false, true]
                    .into_iter()
                    .flat_map(|moving| self.svg_pieces(Colours::Fixed, moving))
                    .map(|piece| piece.1)
            ),
        )
    }
}
