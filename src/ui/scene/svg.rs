//! A scene as SVG markup. Shapes of one style share a path, which keeps the page's document small and quick.

use super::{Anchor, Font, Outline, Paint, Point, Rect, Scene, Style, Tone};
use std::fmt::{self, Write};

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Colours {
    /// The page's CSS variables, so that the theme applies.
    Themed,
    Fixed,
}

/// One decimal. Formatting floats is slow enough to show in a step's time.
struct Short(f32);

impl fmt::Display for Short {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let tenths = (self.0 * 10.0).round() as i32;
        write!(f, "{}{}.{}", if tenths < 0 { "-" } else { "" }, tenths.abs() / 10, tenths.abs() % 10)
    }
}

fn escape(text: &str) -> String {
    let visible = text.replace(|c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'), " ");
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
            Some((x, y)) => format!(";--dx:{}px;--dy:{}px\" class=\"arriving\"", Short(x), Short(y)),
            None => "\"".into(),
        }
    }
}

fn write_outline(outline: &Outline, closed: bool, out: &mut String) -> fmt::Result {
    match *outline {
        Outline::Path(ref points) => {
            for (index, &(x, y)) in points.iter().enumerate() {
                write!(out, "{}{} {}", if index == 0 { 'M' } else { 'L' }, Short(x), Short(y))?;
            }
            out.write_str(if closed { "Z" } else { "" })
        }
        Outline::Rounded(Rect { left, top, width, height }, radius) => {
            let [r, w, h] =
                [radius, width - 2.0 * radius, height - 2.0 * radius].map(|length| Short(length.max(0.0)).to_string());
            let (x, y, arc) = (Short(left + radius), Short(top), format!("a{r} {r} 0 0 1 "));
            write!(out, "M{x} {y}h{w}{arc}{r} {r}v{h}{arc}-{r} {r}h-{w}{arc}-{r}-{r}v-{h}{arc}{r}-{r}Z")
        }
    }
}

impl Scene {
    /// The elements that move, or those that stand still. Replacing the latter then restarts no animation.
    pub fn svg_elements(&self, colours: Colours, moving: bool) -> String {
        let mut out = String::new();
        self.write_elements(colours, moving, &mut out).expect("writing to a string cannot fail");
        out
    }

    fn write_elements(&self, colours: Colours, moving: bool, out: &mut String) -> fmt::Result {
        let mut paths: Vec<(Style, String)> = Vec::new();
        for (outline, style) in self.shapes.iter().filter(|(_, style)| style.arrives_from.is_some() == moving) {
            let index = paths.iter().position(|(known, _)| known == style).unwrap_or(paths.len());
            if index == paths.len() {
                paths.push((*style, String::new()));
            }
            write_outline(outline, style.fill.is_some(), &mut paths[index].1)?;
        }
        paths.sort_by_key(|(style, _)| style.layer);
        for (Style { fill, stroke, dashed, arrives_from, .. }, data) in paths {
            write!(out, "<path d=\"{data}\" style=\"fill:{}", fill.map_or("none".into(), |paint| colours.of(paint)))?;
            if let Some((paint, width)) = stroke {
                write!(out, ";stroke:{};stroke-width:{};stroke-linejoin:round", colours.of(paint), Short(width))?;
            }
            write!(out, "{}{}/>", if dashed { ";stroke-dasharray:3 3" } else { "" }, colours.arrival(arrives_from))?;
        }
        for ((x, y), text, font, from) in self.labels.iter().filter(|label| label.3.is_some() == moving) {
            let Font { size, tone, anchor, mono, bold } = *font;
            let anchor = match anchor {
                Anchor::Start => "start",
                Anchor::Middle => "middle",
                Anchor::End => "end",
            };
            write!(
                out,
                "<text x=\"{}\" y=\"{}\" font-size=\"{}\" text-anchor=\"{anchor}\"",
                Short(*x),
                Short(y + 0.36 * size),
                Short(size)
            )?;
            out.push_str(if mono { " font-family=\"ui-monospace,Menlo,Consolas,monospace\"" } else { "" });
            out.push_str(if bold { " font-weight=\"700\"" } else { "" });
            write!(
                out,
                " style=\"fill:{}{}>{}</text>",
                colours.of(Paint(tone, 100)),
                colours.arrival(*from),
                escape(text)
            )?;
        }
        Ok(())
    }

    /// A complete SVG file.
    pub fn to_svg(&self, title: &str) -> String {
        let (width, height, paper) =
            (Short(self.width), Short(self.height), Colours::Fixed.of(Paint(Tone::Paper, 100)));
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" \
             font-family=\"Helvetica,Arial,sans-serif\"><title>{}</title>\
             <rect width=\"100%\" height=\"100%\" fill=\"{paper}\"/>{}</svg>\n",
            escape(title),
            [false, true].map(|moving| self.svg_elements(Colours::Fixed, moving)).concat(),
        )
    }
}
