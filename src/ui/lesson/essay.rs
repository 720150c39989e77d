//! The lesson's text, read from `text.txt`.
//!
//! A line is a paragraph, in the markup of [`Sentence`], unless it starts with a mark:
//!
//! | Mark | Is |
//! | --- | --- |
//! | `# title` | A chapter |
//! | `## title` | A part of a chapter |
//! | `* item` | An item of a list |
//! | `@try text`, `@figure name` | What to try, and the live figure to try it on |
//! | `@aside question \| answer` | A reason that the reader can do without, folded |
//! | `> line` | More of that answer, with any of these marks |
//! | `? question`, then `+ right \| why` or `- wrong \| why` | A check |
//! | `@open link \| label` | A way into the explorer. The link may be the name of a figure |

use crate::ui::story::Sentence;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Choice {
    pub text: Sentence,
    pub why: Sentence,
    pub is_right: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Block {
    Heading(&'static str),
    Paragraph(Sentence),
    List(Vec<Sentence>),
    Try(Sentence),
    Aside { question: &'static str, answer: Vec<Block> },
    Figure(&'static str),
    Check(Sentence, Vec<Choice>),
    Open { link: &'static str, label: &'static str },
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Chapter {
    pub title: &'static str,
    pub blocks: Vec<Block>,
}

/// With its formulas glued together, so that no line ends in the middle of one.
fn sentence(text: &str) -> Sentence {
    let glued = |text: String, part: &str| {
        let unbreakable = part.replace(' ', "\u{a0}").replace('/', "/\u{2060}");
        text.replace(part, &unbreakable)
    };
    let parts = [" × ", " = ", " − ", "lg δ", "lg u", "lg** u", "u/"];
    Sentence(parts.into_iter().fold(text.into(), glued))
}

fn add_line(blocks: &mut Vec<Block>, line: &'static str) {
    let (mark, rest) = line.split_once(' ').unwrap_or((line, ""));
    let (left, right) = rest.split_once(" | ").unwrap_or((rest, ""));
    match (mark, blocks.last_mut()) {
        ("+" | "-", Some(Block::Check(_, choices))) => {
            let is_right = mark == "+";
            choices.push(Choice { text: sentence(left), why: sentence(right), is_right });
        }
        (">", Some(Block::Aside { answer, .. })) => add_line(answer, rest),
        ("*", Some(Block::List(items))) => items.push(sentence(rest)),
        ("*", _) => blocks.push(Block::List(vec![sentence(rest)])),
        ("##", _) => blocks.push(Block::Heading(rest)),
        ("?", _) => blocks.push(Block::Check(sentence(rest), Vec::new())),
        ("@try", _) => blocks.push(Block::Try(sentence(rest))),
        ("@aside", _) => {
            let answer = vec![Block::Paragraph(sentence(right))];
            blocks.push(Block::Aside { question: left, answer });
        }
        ("@figure", _) => blocks.push(Block::Figure(rest)),
        ("@open", _) => blocks.push(Block::Open { link: left, label: right }),
        _ => blocks.push(Block::Paragraph(sentence(line))),
    }
}

pub(crate) fn chapters() -> Vec<Chapter> {
    let mut chapters = Vec::new();
    for line in include_str!("text.txt").lines().filter(|line| !line.is_empty()) {
        match (line.strip_prefix("# "), chapters.last_mut()) {
            (Some(title), _) => chapters.push(Chapter { title, blocks: Vec::new() }),
            (None, Some(Chapter { blocks, .. })) => add_line(blocks, line),
            (None, None) => {}
        }
    }
    chapters
}

/// The input of a figure that the explorer can show too.
pub(crate) fn link_of(figure: &str) -> Option<&'static str> {
    Some(match figure {
        "merge" => "sets=cat:0,1,2,4,5,6,7,13;dog:8,10,12,13,15&algo=merge",
        "walk" => "sets=cat:0,1,2,4,5,6,7,13;dog:8,10,12,13,15",
        "rebuild" | "rank" => "sets=1,3,7-12",
        "cuts" => "sets=1,3,4,7-12;2,5,7,12,15",
        "orders" => "sets=1,3,6,9,12,14;2,3,5,10,12,13&algo=parallel",
        _ => return None,
    })
}
