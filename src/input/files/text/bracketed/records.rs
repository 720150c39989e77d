//! Lists that are really tables: JSON objects with the same keys, or the tuples of a query.

use super::grammar::{Group, Value};
use crate::input::Format;
use crate::input::files::text::cell::{self, Kind};
use crate::input::files::text::table::{Dialect, Row};
use std::collections::HashSet;

/// Keys past this many mean that the objects are maps, and not records.
const MOST_COLUMNS: usize = 200;

pub(super) struct Records<'a> {
    /// Empty for tuples.
    pub header: Vec<&'a str>,
    pub rows: Vec<Row<'a>>,
}

/// The entries of `list` as a table, if that is what they are.
pub(super) fn of<'a>(list: &Group<'a>, format: Format) -> Option<Records<'a>> {
    let as_member = |index: usize| match &list.entries[index] {
        entry if entry.key.is_some() => None,
        entry => match &entry.value {
            Value::Group(group) => Some(group),
            Value::Scalar(_) => None,
        },
    };
    let members: Vec<&Group> = (0..list.entries.len()).map(as_member).collect::<Option<_>>()?;
    if members.len() < 2 || !list.numbers.is_empty() {
        return None;
    }
    objects(&members).or_else(|| tuples(&members, format))
}

fn cell_of<'a>(value: &Value<'a>) -> &'a str {
    match value {
        Value::Scalar(scalar) => scalar.text,
        Value::Group(group) => group.whole,
    }
}

fn objects<'a>(members: &[&Group<'a>]) -> Option<Records<'a>> {
    let first = &members[0].entries;
    let has_scalar = first.iter().any(|entry| matches!(entry.value, Value::Scalar(_)));
    let first_key = first.first()?.key.filter(|key| has_scalar && cell::element(key).is_err())?;
    let mut header = Vec::new();
    let mut rows = Vec::new();
    for member in members {
        let shares_key = member.entries.iter().any(|entry| entry.key == Some(first_key));
        if !shares_key || !member.numbers.is_empty() || header.len() > MOST_COLUMNS {
            return None;
        }
        let mut cells = vec![""; header.len()];
        for entry in &member.entries {
            let key = entry.key?;
            match header.iter().position(|&name| name == key) {
                // A key that comes twice would hide one of its values.
                Some(column) if !cells[column].is_empty() => return None,
                Some(column) => cells[column] = cell_of(&entry.value),
                None if header.len() > MOST_COLUMNS => return None,
                None => {
                    header.push(key);
                    cells.push(cell_of(&entry.value));
                }
            }
        }
        rows.push(Row { line: member.line, cells });
    }
    Some(Records { header, rows })
}

fn tuples<'a>(members: &[&Group<'a>], format: Format) -> Option<Records<'a>> {
    let is_flat = |member: &&Group| {
        !member.has_groups() && member.entries.iter().all(|entry| entry.key.is_none())
    };
    let is_word = |value: &Value| match value {
        Value::Scalar(word) => word.is_quoted && cell::kind(word.text) == Kind::Word,
        Value::Group(_) => false,
    };
    let has_word = |member: &&Group| member.entries.iter().any(|entry| is_word(&entry.value));
    let is_bare_tuple = |member: &&Group| member.opener == Some('(') && member.type_name.is_empty();
    let is_labelled = members.iter().all(has_word);
    let is_query = members.iter().all(is_bare_tuple) && format != Format::Rows;
    let is_asked = matches!(format, Format::Pairs | Format::Columns);
    if !members.iter().all(is_flat) || !(is_labelled || is_query || is_asked) {
        return None;
    }
    let row = |member: &&Group<'a>| {
        let mut cells = Dialect::of_tuple(member.inside).split(member.inside);
        cells.iter_mut().for_each(|cell| *cell = cell.trim_matches('\''));
        // The comma of `(7,)`.
        cells.pop_if(|last| last.is_empty());
        Row { line: member.line, cells }
    };
    let rows = Vec::from_iter(members.iter().map(row));
    let all_have = |width: usize| rows.iter().all(|row| row.cells.len() == width);
    let repeats = |column: usize| {
        2 * HashSet::<&str>::from_iter(rows.iter().map(|row| row.cells[column])).len() <= rows.len()
    };
    let is_result = all_have(1) || (all_have(2) && (repeats(0) || repeats(1)));
    (is_labelled || is_asked || is_result).then_some(Records { header: Vec::new(), rows })
}
