//! One cell of a table, or one word of a line: what it looks like, and its elements.

use super::bracketed;
use super::lines::is_sheet_error;
use crate::MAX_UNIVERSE;
use crate::input::files::bitmap;
use crate::input::number::{Cause, parse_number, plain};
use crate::input::{Runs, parse_set};
use crate::text::shortened;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Empty,
    /// `NULL`, `NaN` and the like.
    Missing,
    Element,
    /// Meant as an element, but not one: `-3`, `1,200`, `#REF!`.
    Faulty,
    /// Several elements: `{1,2}`, `1 2`, `7-9` or a bitmap.
    Set,
    /// Digits that mean something else, such as a fraction, a date or a code.
    Figure,
    Word,
}

impl Kind {
    pub fn is_text(self) -> bool {
        matches!(self, Self::Word | Self::Empty)
    }
}

pub(super) const OPENERS: [char; 3] = ['(', '[', '{'];
pub(super) const CLOSERS: [char; 3] = [')', ']', '}'];

pub(super) fn trimmed(text: &str) -> &str {
    text.trim_matches(|c| plain(c) == ' ')
}

/// The opened brackets of `text`, less the closed ones.
pub(super) fn bracket_balance(text: &str) -> isize {
    let change = |byte| match byte {
        b'(' | b'[' | b'{' => 1,
        b')' | b']' | b'}' => -1,
        _ => 0,
    };
    text.bytes().map(change).sum()
}

pub(super) fn element(cell: &str) -> Result<u32, Cause> {
    if let Ok(value) = cell.parse() {
        return Ok(value);
    }
    let text = String::from_iter(cell.chars().take(80).map(plain));
    if cell.chars().nth(80).is_some() {
        return Err(Cause::NotANumber);
    }
    let text = text.trim_matches([' ', '"', '\'']);
    match (text.split_once(','), parse_number(text)) {
        // `12,0` is a whole number in much of the world.
        (Some((whole, "0" | "00")), _) => parse_number(whole),
        (Some(_), Err(Cause::Thousands)) => Err(Cause::Thousands),
        (Some(_), _) => Err(Cause::DecimalComma),
        (None, number) => number,
    }
}

pub(super) fn is_missing(cell: &str) -> bool {
    let names = ["nan", "n/a", "na", "<na>", "null", "<null>", "none", "nil", "\\n", "missing"];
    cell.len() < 8 && names.iter().any(|name| cell.eq_ignore_ascii_case(name))
}

pub(super) fn kind(cell: &str) -> Kind {
    let cell = trimmed(cell).trim_matches('"');
    let is_infinite =
        ["inf", "-inf", "infinity"].iter().any(|name| cell.eq_ignore_ascii_case(name));
    match element(cell) {
        Ok(_) => Kind::Element,
        _ if cell.is_empty() => Kind::Empty,
        _ if is_missing(cell) => Kind::Missing,
        _ if bitmap::is_in_text(cell) => Kind::Set,
        Err(Cause::Negative | Cause::TooLarge | Cause::Thousands) => Kind::Faulty,
        Err(Cause::Fraction) => Kind::Figure,
        _ if is_infinite || is_sheet_error(cell) => Kind::Faulty,
        _ if is_list(cell) => Kind::Set,
        _ if is_word(cell) => Kind::Word,
        _ => Kind::Figure,
    }
}

fn is_list(cell: &str) -> bool {
    let Some((before, inside)) = cell.split_once(OPENERS) else {
        let is_date = cell.matches('-').count() > 1 && !cell.contains([',', ';']);
        return !is_date
            && !cell.contains(CLOSERS)
            && parse_set(cell, MAX_UNIVERSE).is_ok_and(|set| set.name.is_none());
    };
    let has_digit = inside.contains(|c: char| c.is_ascii_digit());
    // `Price (2024)` is a name.
    let is_attached = !before.contains(' ');
    is_attached && ((before.is_empty() && has_digit) || set(cell).is_ok())
}

/// `red`, `=1+1` and `2024 sales` are words, but `12x` may be a mistyped number.
fn is_word(cell: &str) -> bool {
    let starts_with_digit = cell.starts_with(|c: char| c.is_ascii_digit());
    match cell.split_once(' ') {
        Some((_, rest)) if starts_with_digit => rest.starts_with(char::is_alphabetic),
        _ if starts_with_digit => false,
        _ => {
            cell.starts_with('=')
                || cell.contains(char::is_alphabetic)
                || !cell.contains(|c: char| c.is_ascii_digit())
        }
    }
}

/// Whether `text` has the dots that programs print in place of values.
pub(super) fn has_gap(text: &str) -> bool {
    [" ... ", " … ", "...,", "…,"].iter().any(|gap| text.contains(gap))
}

/// The elements of a cell that holds a whole set.
pub(super) fn set(cell: &str) -> Result<Runs, String> {
    if let Some(bitmap) = bitmap::from_text(cell) {
        return bitmap;
    }
    if cell.contains(OPENERS) || cell.contains(CLOSERS) || has_gap(cell) {
        return bracketed::one_set(cell);
    }
    match parse_set(cell, MAX_UNIVERSE) {
        Ok(set) if set.name.is_none() => Ok(set.runs),
        Ok(_) => Err(format!("“{}” is not a set", shortened(cell, 24))),
        Err(error) => Err(format!("“{}” {}", error.token, error.cause)),
    }
}
