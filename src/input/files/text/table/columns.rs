//! What each column of a table holds, judging by its name and its first rows.

use super::Row;
use crate::input::files::text::cell::{self, Kind};
use crate::text::shortened;
use std::collections::HashSet;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Content {
    Nothing,
    RowLabels,
    Elements,
    Sets,
    /// Fractions, dates or codes.
    Figures,
    Words,
}

pub(super) struct Column {
    pub index: usize,
    pub name: String,
    pub content: Content,
    pub filled: usize,
    pub distinct: usize,
}

const KEY_WORDS: [&str; 17] = [
    "key", "tag", "term", "set", "list", "group", "category", "label", "word", "token", "from",
    "source", "src", "keyword", "segment", "cluster", "class",
];
const ELEMENT_WORDS: [&str; 12] = [
    "doc", "docid", "document", "element", "member", "posting", "to", "target", "dst", "dest",
    "item", "value",
];
const MEASURE_WORDS: [&str; 13] = [
    "count",
    "tf",
    "freq",
    "frequency",
    "weight",
    "score",
    "rating",
    "position",
    "time",
    "timestamp",
    "df",
    "size",
    "year",
];
const ROW_LABEL_NAMES: [&str; 6] = ["", "#", "Unnamed: 0", "(index)", "index", "row"];

/// The words of `term_id`, `termId` or `Term IDs`, in lower case and without a plural's s.
fn words_of(name: &str) -> Vec<String> {
    let mut spaced = String::new();
    let mut previous = ' ';
    for c in name.chars() {
        spaced.extend((c.is_uppercase() && previous.is_lowercase()).then_some(' '));
        spaced.extend(c.to_lowercase());
        previous = c;
    }
    let words = spaced.split(|c: char| !c.is_alphabetic());
    words
        .map(|word| if word.ends_with("ss") { word } else { word.trim_end_matches('s') }.into())
        .collect()
}

fn has_any(name: &str, wanted: &[&str]) -> bool {
    words_of(name).iter().any(|word| wanted.contains(&word.as_str()))
}

/// Such as `row_id` or `RowNumber`. Beside only one other column, those would be the elements.
fn names_row_numbers(name: &str) -> bool {
    let joined = words_of(name).concat();
    matches!(joined.strip_prefix("row"), Some("id" | "no" | "num" | "number" | "index"))
}

pub(crate) fn names_a_key(name: &str) -> bool {
    has_any(name, &KEY_WORDS) || has_any(name, &["id", "name"])
}

impl Column {
    pub fn all(header: &[&str], sample: &[Row]) -> Vec<Self> {
        let width = sample.iter().map(|row| row.cells.len()).fold(header.len(), usize::max);
        let mut cells = vec![Vec::new(); width];
        for row in sample {
            let filled = cells.iter_mut().zip(&row.cells).filter(|(_, cell)| !cell.is_empty());
            filled.for_each(|(column, &cell)| column.push(cell));
        }
        let column = |(index, cells): (usize, Vec<&str>)| {
            let name = header.get(index).map_or(String::new(), |name| super::name_in(name));
            let distinct = HashSet::<&str>::from_iter(cells.iter().copied()).len();
            let is_first = index == 0 && header.len() > 1;
            let labels_rows = is_first
                && (ROW_LABEL_NAMES.contains(&name.as_str())
                    || (header.len() > 2 && names_row_numbers(&name)))
                && (name.is_empty() || distinct == sample.len());
            let content = match content_of(&cells) {
                Content::Elements if labels_rows && cells.len() == sample.len() => {
                    Content::RowLabels
                }
                content => content,
            };
            let filled = cells.iter().filter(|cell| !cell::is_missing(cell)).count();
            Self { index, name, content, filled, distinct: distinct.min(filled) }
        };
        cells.into_iter().enumerate().map(column).collect()
    }

    /// Such as `column “id”` or `column 2`.
    pub fn label(&self) -> String {
        match self.name.as_str() {
            "" => format!("column {}", self.index + 1),
            name => format!("column “{}”", shortened(name, 24)),
        }
    }

    pub fn repeats(&self) -> bool {
        self.distinct < self.filled
    }

    /// Whether its values come twice each on average, which the elements of a set would not.
    pub fn repeats_often(&self) -> bool {
        self.repeats() && 2 * self.distinct <= self.filled
    }

    pub fn is_named_as_key(&self) -> bool {
        has_any(&self.name, &KEY_WORDS)
    }

    pub fn is_named_as_element(&self) -> bool {
        has_any(&self.name, &ELEMENT_WORDS) && !self.is_named_as_key()
    }

    pub fn is_named_as_id(&self) -> bool {
        has_any(&self.name, &["id"])
    }

    pub fn is_named_as_measure(&self) -> bool {
        has_any(&self.name, &MEASURE_WORDS)
    }
}

/// Half of the cells decide for elements, so that a mistyped one is an error and not a reason to
/// skip the column.
fn content_of(cells: &[&str]) -> Content {
    let kinds = Vec::from_iter(cells.iter().map(|cell| cell::kind(cell)));
    let count = |wanted: Kind| kinds.iter().filter(|&&kind| kind == wanted).count();
    let filled = cells.len() - count(Kind::Missing) - count(Kind::Empty);
    let numeric = count(Kind::Element) + count(Kind::Faulty);
    // `2,5` may have a decimal comma, so alone it does not make a column of sets.
    let is_plain_set = |(cell, kind): (&&str, &Kind)| {
        let is_two_numbers =
            cell.split(',').count() == 2 && cell.split(',').all(|part| part.parse::<u32>().is_ok());
        *kind == Kind::Set && !is_two_numbers
    };
    let has_plain_set = cells.iter().zip(&kinds).any(is_plain_set);
    match count(Kind::Set) {
        _ if filled == 0 => Content::Nothing,
        sets if sets > 0 && (has_plain_set || sets == filled) && 2 * (sets + numeric) >= filled => {
            Content::Sets
        }
        _ if 2 * numeric >= filled => Content::Elements,
        _ if count(Kind::Word) > 0 => Content::Words,
        _ => Content::Figures,
    }
}
