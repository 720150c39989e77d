//! The attributes of a scene's elements, and the scene as an SVG file.

use super::elements::{Element, Text};
use super::{Anchor, Outline, Paint, Rect, Scene, Style, Tone};
use std::fmt;

pub(crate) type Attributes = Vec<(&'static str, String)>;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Colours {
    /// The page's CSS variables, so that the theme applies.
    Themed,
    Fixed,
}

/// At most one decimal. Formatting floats is slow enough to show in a step's time.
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
        if !tenths.is_multiple_of(10) {
            out.push('.');
            push_whole(tenths % 10, out);
        }
    }
}

impl fmt::Display for Short {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = String::new();
        self.push_to(&mut text);
        f.write_str(&text)
    }
}

/// Without the characters that XML forbids.
fn printable(text: &str) -> String {
    text.replace(|c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'), " ")
}

fn escape(text: &str) -> String {
    let text = printable(text);
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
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
}

/// Each command is followed by its lengths.
fn push_commands(commands: &[(&str, &[f32])], out: &mut String) {
    for (command, lengths) in commands {
        out.push_str(command);
        for &length in *lengths {
            out.push(' ');
            Short(length).push_to(out);
        }
    }
}

fn push_outline(outline: &Outline, is_closed: bool, out: &mut String) {
    match *outline {
        Outline::Path(ref points) => {
            for (index, &(x, y)) in points.iter().enumerate() {
                push_commands(&[(if index == 0 { "M" } else { "L" }, &[x, y])], out);
            }
            out.push_str(if is_closed { "Z" } else { "" });
        }
        Outline::Rounded(Rect { left, top, width, height }, radius) => {
            let across = (width - 2.0 * radius).max(0.0);
            let down = (height - 2.0 * radius).max(0.0);
            let sides = [("h", across), ("v", down), ("h", -across), ("v", -down)];
            let corners = [(1.0, 1.0), (-1.0, 1.0), (-1.0, -1.0), (1.0, -1.0)];
            push_commands(&[("M", &[left + radius, top])], out);
            for ((side, length), (right, lower)) in sides.into_iter().zip(corners) {
                push_commands(&[(side, &[length])], out);
                if radius > 0.0 {
                    let to = [right * radius, lower * radius];
                    push_commands(&[("a", &[radius, radius]), (" 0 0 1", &to)], out);
                }
            }
            out.push('Z');
        }
    }
}

fn shape_style(&Style { fill, stroke, dashed, .. }: &Style, colours: Colours) -> String {
    let mut style = format!("fill:{}", fill.map_or("none".into(), |paint| colours.of(paint)));
    if let Some((paint, width)) = stroke {
        let colour = colours.of(paint);
        style += &format!(";stroke:{colour};stroke-width:{};stroke-linejoin:round", Short(width));
    }
    if dashed {
        style += ";stroke-dasharray:3 3";
    }
    style
}

fn text_style(text: &Text, colours: Colours) -> String {
    let font = text.font;
    let mut style = format!("fill:{}", colours.of(Paint(font.tone, 100)));
    if font.mono {
        style += ";font-family:ui-monospace,Menlo,Consolas,monospace";
    }
    if font.bold {
        style += ";font-weight:700";
    }
    if let Some(pitch) = text.pitch {
        // In hundredths, because an error adds up along the row.
        let hundredths = (100.0 * pitch + 0.5) as u32;
        let label_and_space = 1 + text.content.chars().take_while(|&c| c != ' ').count();
        style += &format!(";word-spacing:calc({hundredths}px/100 - {label_and_space}ch)");
    }
    style
}

impl Element {
    pub fn tag(&self) -> &'static str {
        match self {
            Self::Path(..) => "path",
            Self::Text(_) => "text",
        }
    }

    pub fn content(&self) -> String {
        match self {
            Self::Path(..) => String::new(),
            Self::Text(text) => printable(&text.content),
        }
    }

    /// The attributes that say where it is.
    pub fn geometry(&self) -> Attributes {
        match self {
            Self::Path(style, outlines) => {
                let mut commands = String::new();
                for outline in outlines {
                    push_outline(outline, style.fill.is_some(), &mut commands);
                }
                vec![("d", commands)]
            }
            &Self::Text(Text { at: (x, y), font, .. }) => {
                let baseline = y + 0.36 * font.size;
                vec![("x", Short(x).to_string()), ("y", Short(baseline).to_string())]
            }
        }
    }

    /// The other attributes. All still elements with one tag have the same names here.
    pub fn look(&self, colours: Colours) -> Attributes {
        let mut attributes = Vec::new();
        let mut style = match self {
            Self::Path(style, _) => shape_style(style, colours),
            Self::Text(text) => {
                let anchor = match text.font.anchor {
                    Anchor::Start => "start",
                    Anchor::Middle => "middle",
                    Anchor::End => "end",
                };
                attributes.push(("font-size", Short(text.font.size).to_string()));
                attributes.push(("text-anchor", anchor.into()));
                text_style(text, colours)
            }
        };
        if let Some((x, y)) = self.arrives_from().filter(|_| colours == Colours::Themed) {
            style += &format!(";--dx:{}px;--dy:{}px", Short(x), Short(y));
            attributes.push(("class", "arriving".into()));
        }
        attributes.push(("style", style));
        attributes
    }

    fn markup(&self) -> String {
        let attributes = self.geometry().into_iter().chain(self.look(Colours::Fixed));
        let attributes = attributes.map(|(name, value)| format!(" {name}=\"{value}\""));
        let tag = self.tag();
        format!("<{tag}{}>{}</{tag}>", String::from_iter(attributes), escape(&self.content()))
    }
}

impl Scene {
    /// A complete SVG file.
    pub fn to_svg(&self, title: &str) -> String {
        let width = Short(self.width);
        let height = Short(self.height);
        let paper = Colours::Fixed.of(Paint(Tone::Paper, 100));
        let elements = String::from_iter(self.elements(false).iter().map(Element::markup));
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
             viewBox=\"0 0 {width} {height}\" \
             font-family=\"Helvetica,Arial,sans-serif\"><title>{}</title><rect width=\"100%\" \
             height=\"100%\" fill=\"{paper}\"/>{elements}</svg>\n",
            escape(title),
        )
    }
}
