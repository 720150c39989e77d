//! Cuts a line of bracketed data into tokens.

use crate::input::files::text::cell::{CLOSERS, OPENERS};
use crate::input::number::plain;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Kind {
    Open(char),
    Close(char),
    /// `,` or `;`.
    Separator,
    /// `:`, `=`, `=>` or `->`, after a key.
    Assign,
    Quoted,
    /// A number, a range or a word.
    Atom,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token<'a> {
    pub kind: Kind,
    /// Without its quotes.
    pub text: &'a str,
    pub follows_space: bool,
}

/// Spaces, and what LaTeX and OCaml put beside brackets.
fn is_blank(c: char) -> bool {
    matches!(plain(c), ' ' | '\\' | '$' | '|')
}

/// Takes the next token off `rest`. With `colon_is_range`, R's `1:5` is one atom.
pub(super) fn take<'a>(rest: &mut &'a str, colon_is_range: bool) -> Option<Token<'a>> {
    let text = rest.trim_start_matches(is_blank);
    let follows_space = text.len() < rest.len();
    let first = text.chars().next()?;
    let single = first.len_utf8();
    let (kind, len) = match plain(first) {
        c @ ('(' | '[' | '{') => {
            half_open_range(text).map_or((Kind::Open(c), single), |len| (Kind::Atom, len))
        }
        c @ (')' | ']' | '}') => (Kind::Close(c), single),
        ',' | ';' => (Kind::Separator, single),
        _ if text.starts_with("=>") || text.starts_with("->") => (Kind::Assign, 2),
        ':' | '=' if !text.starts_with("::") => (Kind::Assign, single),
        '"' | '\'' => match quoted(text) {
            Some((inside, len)) => {
                *rest = &text[len..];
                return Some(Token { kind: Kind::Quoted, text: inside, follows_space });
            }
            None => (Kind::Atom, single),
        },
        _ => (Kind::Atom, atom_len(text, colon_is_range).max(single)),
    };
    *rest = &text[len..];
    Some(Token { kind, text: &text[..len], follows_space })
}

/// The length of `[7..10)` or `(6..9]`, if `text` starts with such a range.
fn half_open_range(text: &str) -> Option<usize> {
    let (at, closer) = text.char_indices().take(32).find(|(_, c)| CLOSERS.contains(c))?;
    let is_half_open = matches!((text.chars().next()?, closer), ('[', ')') | ('(', ']'));
    let inside = text.get(1..at)?;
    (is_half_open && !inside.contains(OPENERS) && inside.contains(['.', '-', '–', '…']))
        .then_some(at + 1)
}

/// What is inside the quotes that `text` starts with, and their whole length.
fn quoted(text: &str) -> Option<(&str, usize)> {
    let mut characters = text.char_indices();
    let (_, opener) = characters.next()?;
    while let Some((at, c)) = characters.next() {
        if c == '\\' {
            characters.next();
        } else if plain(c) == plain(opener) {
            return Some((&text[opener.len_utf8()..at], at + c.len_utf8()));
        }
    }
    None
}

fn atom_len(text: &str, colon_is_range: bool) -> usize {
    let is_digit = |c: char| c.is_ascii_digit();
    let ends_here = |&(at, c): &(usize, char)| {
        let (before, here) = text.split_at(at);
        match plain(c) {
            '0'..='9' => false,
            '(' | '[' | '{' | ')' | ']' | '}' | ',' | ';' | '"' => true,
            '-' => here.starts_with("->"),
            '=' => !before.ends_with(".."),
            ':' => {
                let is_path = here.starts_with("::") || before.ends_with(':');
                let is_range = colon_is_range
                    && text.starts_with(is_digit)
                    && here[c.len_utf8()..].starts_with(is_digit);
                !is_path && !is_range
            }
            c => is_blank(c),
        }
    };
    text.char_indices().find(ends_here).map_or(text.len(), |(at, _)| at)
}
