//! A scene as a standalone LaTeX document with one TikZ picture.

use super::{Anchor, Outline, Paint, Point, Rect, Scene};

/// Points to a unit of the scene, which makes a full-width figure as wide as a page's text.
const SCALE: f32 = 0.48;

const PREAMBLE: &str = r"\documentclass[tikz]{standalone}
\usepackage[T1]{fontenc}
\usepackage{lmodern}
\begin{document}";

/// Text that pdfLaTeX sets as it is. Characters that it has no glyph for become `?`.
fn escape(text: &str) -> String {
    let one = |c: char| match c {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{c}"),
        '\\' => "\\textbackslash{}".into(),
        '^' => "\\textasciicircum{}".into(),
        '~' => "\\textasciitilde{}".into(),
        'δ' => "$\\delta$".into(),
        'ξ' => "$\\xi$".into(),
        '×' => "$\\times$".into(),
        '∉' => "$\\notin$".into(),
        '→' => "$\\to$".into(),
        '↑' => "$\\uparrow$".into(),
        '–' => "--".into(),
        '…' => "\\ldots{}".into(),
        '’' => "'".into(),
        // Braces keep these from joining into ligatures.
        '<' | '>' | '`' | '-' => format!("{{{c}}}"),
        ' '..='~' | 'À'..='ÿ' => c.into(),
        _ => "?".into(),
    };
    text.chars().map(one).collect()
}

fn colour(paint: Paint) -> String {
    let [_, red, green, blue] = paint.rgb().to_be_bytes();
    format!("{{rgb,255:red,{red};green,{green};blue,{blue}}}")
}

fn point((x, y): Point) -> String {
    format!("({x:.1},{y:.1})")
}

impl Scene {
    pub fn to_tikz(&self) -> String {
        let mut lines = vec![
            PREAMBLE.to_owned(),
            format!(
                "\\begin{{tikzpicture}}[x={SCALE}pt, y=-{SCALE}pt, line join=round, inner sep=0]"
            ),
            format!("\\useasboundingbox (0,0) rectangle {};", point((self.width, self.height))),
        ];
        let mut shapes = Vec::from_iter(&self.shapes);
        shapes.sort_by_key(|(_, style)| style.layer);
        for (outline, style) in shapes {
            let mut options =
                Vec::from_iter(style.fill.map(|paint| format!("fill={}", colour(paint))));
            options.extend(style.stroke.map(|(paint, width)| {
                format!("draw={}, line width={:.2}pt", colour(paint), width * SCALE)
            }));
            options.extend(style.dashed.then(|| "dash pattern=on 1.5pt off 1.5pt".into()));
            let path = match *outline {
                Outline::Path(ref points) => Vec::from_iter(
                    points.iter().copied().map(point).chain(style.fill.map(|_| "cycle".into())),
                )
                .join(" -- "),
                Outline::Rounded(Rect { left, top, width, height }, radius) => {
                    options.push(format!("rounded corners={:.2}pt", radius * SCALE));
                    format!(
                        "{} rectangle {}",
                        point((left, top)),
                        point((left + width, top + height))
                    )
                }
            };
            lines.push(format!("\\path[{}] {path};", options.join(", ")));
        }
        for &((x, y), ref text, font, _) in &self.labels {
            let anchor = match font.anchor {
                Anchor::Start => "base west",
                Anchor::Middle => "base",
                Anchor::End => "base east",
            };
            let face = format!(
                "{}{}",
                if font.mono { "\\ttfamily" } else { "\\sffamily" },
                if font.bold { "\\bfseries" } else { "" }
            );
            lines.push(format!(
                "\\node[anchor={anchor}, text={}, font=\\fontsize{{{:.1}}}{{8}}{face}] at {} \
                 {{{}}};",
                colour(Paint(font.tone, 100)),
                font.size * SCALE,
                point((x, y + 0.36 * font.size)),
                escape(text),
            ));
        }
        lines.join("\n") + "\n\\end{tikzpicture}\n\\end{document}\n"
    }
}
