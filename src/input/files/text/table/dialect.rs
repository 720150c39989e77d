//! How a table's lines part into cells. Besides CSV's quotes this knows brackets, borders and
//! columns of spaces, which is why no CSV crate does it.

use crate::input::files::text::cell::{self, CLOSERS, Kind, OPENERS, trimmed};
use crate::input::files::text::lines::is_bar;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Dialect {
    Delimited(char),
    /// `a | b`, or with borders `| a | b |`.
    Bars {
        has_borders: bool,
    },
    Spaces,
    /// The whole line is one cell.
    Single,
}

impl Dialect {
    /// The dialects that part `text` into several cells. Commas come late, because they also occur
    /// inside cells.
    pub(super) fn candidates(text: &str) -> impl Iterator<Item = Self> {
        let has_borders = trimmed(text).starts_with(is_bar) && trimmed(text).ends_with(is_bar);
        let all = [
            Self::Bars { has_borders },
            Self::Delimited('\t'),
            Self::Delimited(';'),
            Self::Delimited(','),
            Self::Spaces,
        ];
        let parts = move |dialect: &Self| {
            *dialect == Self::Bars { has_borders: true } || dialect.split(text).len() > 1
        };
        all.into_iter().filter(parts)
    }

    pub(super) fn of(text: &str) -> Self {
        Self::candidates(text).next().unwrap_or(Self::Single)
    }

    pub fn of_tuple(inside: &str) -> Self {
        if inside.contains(',') { Self::Delimited(',') } else { Self::Spaces }
    }

    fn separates(self, c: char) -> bool {
        match self {
            Self::Delimited(separator) => c == separator,
            Self::Bars { .. } => is_bar(c),
            Self::Spaces => c == ' ' || c == '\t',
            Self::Single => false,
        }
    }

    /// The cells of `text`, without their quotes and the spaces around them.
    pub fn split(self, text: &str) -> Vec<&str> {
        let mut rest = match self {
            Self::Bars { has_borders: true } => {
                let text = trimmed(text);
                let text = text.strip_prefix(is_bar).unwrap_or(text);
                text.strip_suffix(is_bar).unwrap_or(text)
            }
            Self::Spaces => trimmed(text),
            _ => text,
        };
        let mut cells = Vec::new();
        let mut minds_brackets = true;
        loop {
            let Some((at, separator)) = self.first_separator(rest, &mut minds_brackets) else {
                cells.push(unquoted(rest));
                return cells;
            };
            let is_arrow = self == Self::Spaces && ["->", "=>", "→"].contains(&&rest[..at]);
            cells.extend((!is_arrow).then(|| unquoted(&rest[..at])));
            rest = &rest[at + separator.len_utf8()..];
            if self == Self::Spaces {
                rest = rest.trim_start_matches([' ', '\t']);
            }
        }
    }

    /// Separators inside quotes or brackets do not count, unless those are never closed.
    fn first_separator(self, text: &str, minds_brackets: &mut bool) -> Option<(usize, char)> {
        let has_quotes = text.trim_start_matches(' ').starts_with('"');
        let mut is_quoted = false;
        let mut depth = 0usize;
        for (at, c) in text.char_indices() {
            match c {
                '0'..='9' => {}
                '"' if has_quotes => is_quoted = !is_quoted,
                _ if is_quoted => {}
                _ if depth == 0 && self.separates(c) => return Some((at, c)),
                _ if *minds_brackets && OPENERS.contains(&c) => depth += 1,
                _ if CLOSERS.contains(&c) => depth = depth.saturating_sub(1),
                _ => {}
            }
        }
        if is_quoted {
            return text.char_indices().find(|&(_, c)| self.separates(c));
        }
        if depth == 0 {
            return None;
        }
        *minds_brackets = false;
        self.first_separator(text, minds_brackets)
    }

    /// Like [`split`](Self::split), for a row that should have `width` cells. Between columns of
    /// spaces, `New York` is one.
    pub(super) fn split_row(self, text: &str, width: usize) -> Vec<&str> {
        let cells = self.split(text);
        if self != Self::Spaces || cells.len() <= width {
            return cells;
        }
        let offset = |part: &str| part.as_ptr().addr() - text.as_ptr().addr();
        let are_words =
            |a: &&str, b: &&str| [a, b].iter().all(|part| cell::kind(part) == Kind::Word);
        let joined = |words: &[&str]| {
            let last = words[words.len() - 1];
            &text[offset(words[0])..offset(last) + last.len()]
        };
        cells.chunk_by(are_words).map(joined).collect()
    }

    /// Whether `text` ends inside a quoted cell, which then goes on in the next line.
    pub(super) fn ends_in_quotes(self, text: &str) -> bool {
        let Self::Delimited(separator) = self else { return false };
        let Some(first) = text.find('"') else { return false };
        let opens_cell = text[..first].trim_end_matches(' ').chars().next_back();
        opens_cell.is_none_or(|c| c == separator) && text.matches('"').count() % 2 == 1
    }
}

fn unquoted(cell: &str) -> &str {
    if cell.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
        return cell;
    }
    let cell = trimmed(cell);
    cell.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).map_or(cell, trimmed)
}
