//! The lines of a text that carry data, apart from comments and from what consoles print around
//! their output.

use super::Remarks;
use crate::MAX_UNIVERSE;
use crate::input::number::plain;
use crate::input::parse_set;
use crate::text::shortened;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Line<'a> {
    /// From 1.
    pub number: usize,
    /// Without its comment.
    pub text: &'a str,
    pub follows_blank: bool,
    pub follows_rule: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Role<'a> {
    Data(&'a str),
    Blank,
    Comment,
    /// A comment with no space after its mark, and a number in it: `#rust,10`.
    DoubtfulComment,
    /// A table's border, or the line under its header.
    Rule,
    /// What was typed at a prompt.
    Command,
    Footer(Footer),
    /// A program's sign that it left rows out.
    Gap,
}

/// The line that ends a console's table.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Footer {
    Rows(u64),
    /// The `dtype:` under a pandas Series, whose first column labels its rows.
    Series,
    Other,
}

/// The data lines of some text.
#[derive(Clone)]
pub(crate) struct Lines<'a> {
    source: &'a str,
    rest: &'a str,
    number: usize,
}

impl<'a> Lines<'a> {
    pub fn new(text: &'a str, first_number: usize) -> Self {
        Self { source: text, rest: text, number: first_number - 1 }
    }

    /// The text from the start of `first` to the end of `last`, which are parts of these lines.
    pub(super) fn between(&self, first: &str, last: &str) -> &'a str {
        let offset = |part: &str| part.as_ptr().addr() - self.source.as_ptr().addr();
        &self.source[offset(first)..offset(last) + last.len()]
    }

    /// These lines, up to where `later`, a copy that has been advanced, stands.
    pub(super) fn until(&self, later: &Self) -> Self {
        Self { rest: &self.rest[..self.rest.len() - later.rest.len()], ..self.clone() }
    }

    fn next_of_any_role(&mut self) -> Option<&'a str> {
        if self.rest.is_empty() {
            return None;
        }
        let end = self.rest.bytes().position(|byte| byte == b'\n');
        let (line, rest) =
            end.map_or((self.rest, ""), |at| (&self.rest[..at], &self.rest[at + 1..]));
        self.rest = rest;
        self.number += 1;
        Some(line)
    }
}

impl<'a> Iterator for Lines<'a> {
    type Item = Line<'a>;

    fn next(&mut self) -> Option<Line<'a>> {
        let mut follows_blank = false;
        let mut follows_rule = false;
        loop {
            match role_of(self.next_of_any_role()?) {
                Role::Data(text) => {
                    return Some(Line { number: self.number, text, follows_blank, follows_rule });
                }
                Role::Blank => follows_blank = true,
                Role::Rule => follows_rule = true,
                _ => {}
            }
        }
    }
}

/// The output of one command.
pub(super) struct Section<'a> {
    pub lines: Lines<'a>,
    pub footer: Option<Footer>,
}

pub(super) fn cut_short(line: usize, mark: &str) -> String {
    format!(
        "line {line}: “{}” shows that the program which printed this cut it short; print or export \
         all of it",
        shortened(mark.trim(), 40)
    )
}

/// Splits `lines` at prompts and footers, and warns of lines that are passed over.
pub(super) fn sections<'a>(
    mut lines: Lines<'a>,
    remarks: &mut Remarks,
) -> Result<Vec<Section<'a>>, String> {
    let mut sections = Vec::new();
    let mut start = lines.clone();
    let mut has_data = false;
    while let Some(text) = lines.next_of_any_role() {
        let number = lines.number;
        let mut skip = |why: &str| {
            remarks.warn(format!(
                "Skipped line {number}, “{}”, \
                {why}.",
                shortened(text.trim(), 40)
            ));
        };
        let footer = match role_of(text) {
            Role::Gap => return Err(cut_short(number, text)),
            Role::Footer(footer) => Some(footer),
            Role::Command => {
                skip("which is a command");
                None
            }
            Role::DoubtfulComment => {
                skip("as a comment; if it is data, put its first word in quotes");
                continue;
            }
            role => {
                has_data |= matches!(role, Role::Data(_));
                continue;
            }
        };
        if has_data || footer == Some(Footer::Rows(0)) {
            sections.push(Section { lines: start.until(&lines), footer });
        }
        start = lines.clone();
        has_data = false;
    }
    if has_data {
        sections.push(Section { lines: start, footer: None });
    }
    Ok(sections)
}

pub(super) fn is_bar(c: char) -> bool {
    matches!(c, '|' | '│' | '┃' | '┆' | '║')
}

fn role_of(line: &str) -> Role<'_> {
    // Most lines of a large file have no room for any of the roles below.
    let starts_plainly = line.bytes().next().is_some_and(|byte| byte.is_ascii_alphanumeric());
    if starts_plainly
        && !line.bytes().any(|byte| matches!(byte, b' ' | b'='))
        && !line.contains("\t#")
    {
        return Role::Data(line);
    }
    let bare = line.trim_matches(|c| plain(c) == ' ' || is_bar(c));
    if is_gap(bare) {
        return Role::Gap;
    }
    if is_command(bare) {
        return Role::Command;
    }
    let is_markup = ["```", "//", "shape: ("].iter().any(|mark| bare.starts_with(mark));
    if is_markup || (bare.len() == 5 && bare.starts_with("sep=")) {
        return Role::Comment;
    }
    if let Some(footer) = footer(bare) {
        return Role::Footer(footer);
    }
    let (text, comment) = split_comment(line);
    if text.chars().all(|c| matches!(plain(c), ' ' | ',' | ';' | '"')) {
        let is_tight = comment.chars().nth(1).is_some_and(|c| !c.is_whitespace() && c != '#');
        return match comment {
            "" => Role::Blank,
            _ if is_tight && comment.contains(|c: char| c.is_ascii_digit()) => {
                Role::DoubtfulComment
            }
            _ => Role::Comment,
        };
    }
    if is_rule(text) { Role::Rule } else { Role::Data(text) }
}

fn split_comment(line: &str) -> (&str, &str) {
    if !line.contains('#') {
        return (line, "");
    }
    let mut is_quoted = false;
    let mut previous = ' ';
    let is_bordered = line.trim_start().starts_with(is_bar);
    for (at, c) in line.char_indices() {
        is_quoted ^= c == '"';
        if c == '#' && previous.is_whitespace() && !is_quoted && !is_bordered {
            let rest = &line[at..];
            // Sets in Clojure and Ruby, a column named `#`, and a spreadsheet's errors.
            let is_data = rest[1..].starts_with(['{', '<', '(', ',', ';']) || is_sheet_error(rest);
            if !is_data {
                return line.split_at(at);
            }
        }
        previous = c;
    }
    (line, "")
}

/// Whether `text` starts with something like `#N/A` or `#REF!`.
pub(super) fn is_sheet_error(text: &str) -> bool {
    let word = text.split([',', ';', '\t', ' ']).next().unwrap_or(text);
    let shouts = word.len() > 3 && word.ends_with(['!', '?']) && !word.contains(char::is_lowercase);
    word.starts_with('#') && (shouts || word.eq_ignore_ascii_case("#n/a"))
}

fn is_rule(text: &str) -> bool {
    let is_stroke = |c: char| matches!(c, '-' | '=' | '─' | '━' | '═' | '╌');
    let is_joint = |c: char| matches!(c, '+' | ':' | '|' | ' ' | '\t' | '\u{2500}'..='\u{257f}');
    text.chars().all(|c| is_stroke(c) || is_joint(c)) && text.matches(is_stroke).count() >= 2
}

fn is_gap(text: &str) -> bool {
    let is_dot = |c: char| matches!(c, '.' | '…' | '⋮' | '·');
    let is_dots =
        text.contains(is_dot) && text.chars().all(|c| is_dot(c) || is_bar(c) || c.is_whitespace());
    let signs = [
        " more row",
        " more item",
        " more elem",
        "only showing top",
        " \
        shown)",
        "max.print",
    ];
    (is_dots && text != ".") || (text.len() < 120 && signs.iter().any(|sign| text.contains(sign)))
}

fn is_command(text: &str) -> bool {
    let Some((prompt, typed)) = text.split_once(' ') else { return false };
    let ends_as_prompt = prompt.ends_with('>') || prompt.ends_with("=#");
    let is_named_prompt = ends_as_prompt && !prompt.contains(['<', ',', '"', '\t', '{', '[', '(']);
    let is_prompt = is_named_prompt || (prompt == "In" && typed.starts_with('['));
    let gives_a_set = || {
        !text.contains(['(', ':'])
            && parse_set(text, MAX_UNIVERSE).is_ok_and(|set| !set.runs.is_empty())
    };
    is_prompt && prompt != "=>" && !gives_a_set()
}

fn footer(text: &str) -> Option<Footer> {
    if text.len() > 120 {
        return None;
    }
    let starts_with_any = |starts: &[&str]| starts.iter().any(|start| text.starts_with(start));
    if starts_with_any(&["dtype: ", "Name: ", "Length: "]) && text.contains("dtype: ") {
        return Some(Footer::Series);
    }
    if starts_with_any(&["Empty set (", "no rows selected"]) {
        return Some(Footer::Rows(0));
    }
    if starts_with_any(&["Time: ", "Elapsed: ", "Run Time: "]) && text.contains('.') {
        return Some(Footer::Other);
    }
    let seconds = text.strip_prefix('(').and_then(|rest| rest.strip_suffix("s)"));
    if seconds.is_some_and(|seconds| seconds.contains('.') && seconds.parse::<f64>().is_ok()) {
        return Some(Footer::Other);
    }
    let (count, rest) = text.trim_start_matches(['(', '[']).split_once(' ')?;
    let after = ["rows", "row"].into_iter().find_map(|unit| rest.strip_prefix(unit))?;
    let is_footer = after.is_empty() || after.starts_with([' ', ')', ']', '.', '(']);
    Some(Footer::Rows(count.parse().ok().filter(|_| is_footer)?))
}
