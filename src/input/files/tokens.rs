//! What the readers of text share: its lines, the kinds of its cells, and a limit on its sets.

use crate::input::number::plain;
use crate::text::grouped;

const MOST_SETS: usize = 1_000_000;

#[derive(Clone, Copy)]
pub(super) struct Line<'a> {
    pub number: usize,
    pub text: &'a str,
}

pub(super) fn check_set_count(count: usize) -> Result<(), String> {
    if count <= MOST_SETS {
        Ok(())
    } else {
        Err(format!("a text file is limited to {} sets", grouped(MOST_SETS as u64)))
    }
}

/// The lines that say anything: not blank, bare separators, comments, code fences or Excel's `sep=`
/// line.
pub(super) fn meaningful_lines(text: &str) -> impl Iterator<Item = Line<'_>> + Clone {
    text.split('\n').zip(1..).filter_map(|(line, number)| {
        // `#N/A` and `#REF!` are spreadsheet errors, which must not vanish as comments.
        let opens_comment = |&(at, _): &(usize, &str)| {
            line[..at].chars().next_back().is_none_or(char::is_whitespace)
                && !is_missing_value(&line[at..])
        };
        let text = line.match_indices('#').find(opens_comment).map_or(line, |(at, _)| &line[..at]);
        let is_markup = ["```", "//"].iter().any(|mark| text.trim_start().starts_with(mark));
        let is_bare = text.chars().all(|c| matches!(plain(c), ' ' | ',' | ';' | '"'));
        let is_hint = text.len() == 5 && text.starts_with("sep=");
        (!is_markup && !is_bare && !is_hint).then_some(Line { number, text })
    })
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Cell {
    Empty,
    /// A number, or something in the place of one: `-3`, `2.5`, `NaN`, `#REF!`.
    Numeric,
    Word,
}

fn is_missing_value(text: &str) -> bool {
    let word = text.split([',', ';', '\t', ' ']).next().unwrap_or(text);
    let known = ["nan", "n/a", "na", "null", "none", "inf", "-inf", "infinity", "#n/a"];
    let is_error = word.len() > 3
        && word.starts_with('#')
        && word.ends_with(['!', '?'])
        && !word.contains(char::is_lowercase);
    is_error || known.iter().any(|name| word.eq_ignore_ascii_case(name))
}

pub(super) fn classify(cell: &str) -> Cell {
    let text: String = cell.chars().map(plain).take(64).collect();
    let text = text.trim_matches([' ', '"']);
    let bare = text.trim_start_matches(['{', '[', '(', '\\', '$', '-', '+', '.', ' ']);
    let numeric =
        bare.starts_with(|c: char| c.is_ascii_digit()) || !bare.contains(char::is_alphabetic);
    match text {
        "" => Cell::Empty,
        // A formula, which can only be meant as a name.
        _ if text.starts_with('=') => Cell::Word,
        _ if numeric || is_missing_value(text) => Cell::Numeric,
        _ => Cell::Word,
    }
}
