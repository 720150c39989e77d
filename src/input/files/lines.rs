//! Text that is not JSON: decides between one set a line, one number a line and a table, and reads
//! the first two.

use super::collection::Reading;
use super::table::Table;
use super::tokens::{Cell, Line, check_set_count, classify, meaningful_lines};
use crate::MAX_UNIVERSE;
use crate::input::name::split_name;
use crate::input::number::{Cause, has_thousands, parse_number, plain};
use crate::input::{Format, TypedSet, normalize, parse_set};
use crate::text::{counted, shortened};

/// Titles, export details and headers are looked for among this many lines.
const LONGEST_PREAMBLE: usize = 30;

pub(super) fn read(text: &str, format: Format) -> Result<Reading, String> {
    let lines = meaningful_lines(text);
    let opening = Vec::from_iter(lines.clone().take(LONGEST_PREAMBLE));
    let table = match format {
        Format::Rows => None,
        Format::Columns => {
            Some(Table::find(&opening).unwrap_or_else(|| Table::headerless(&opening)))
        }
        _ => Table::find(&opening),
    };
    let skipped = table.as_ref().map_or_else(
        || opening.iter().take_while(|line| is_title(line.text)).count(),
        |table| table.preamble,
    );
    let body = lines.skip(skipped);
    let mut reading = match table {
        _ if body.clone().next().is_none() => {
            let Some(first) = opening.first() else {
                return Err("there are no sets in it: it is empty".into());
            };
            let shown = shortened(first.text, 40);
            return Err(format!("there are no sets in it; line {} is “{shown}”", first.number));
        }
        Some(table) => table.read(body)?,
        None => read_rows(body, format == Format::Rows)?,
    };
    if let Some(first) = opening.first().filter(|_| skipped > 0) {
        let lines = counted(skipped as u64, "line");
        reading.notes.push(format!(
            "Skipped {lines} of title, from “{}”.",
            shortened(first.text.trim(), 40)
        ));
    }
    if text.contains("E+") {
        reading.notes.push(
            "Some numbers are written like 1.2E+06, which a spreadsheet may have rounded.".into(),
        );
    }
    Ok(reading)
}

/// Mostly words, and not a set with a typing error in it.
fn is_title(text: &str) -> bool {
    let (name, start) = split_name(text);
    let body = text[start..].trim();
    let words = body.split(|c| matches!(plain(c), ' ' | ',' | ';')).filter(|word| !word.is_empty());
    let kinds = Vec::from_iter(words.take(50).map(classify));
    let numbers = kinds.iter().filter(|kind| **kind != Cell::Word).count();
    let is_phrase = kinds.first() == Some(&Cell::Word) && 2 * numbers < kinds.len();
    (is_phrase && parse_set(text, MAX_UNIVERSE).is_err())
        || (name.is_some() && body.is_empty() && name.is_some_and(|name| name.contains(' ')))
}

/// A spreadsheet row that starts with its name, such as `cats,1,2,3`.
fn split_label(text: &str) -> Option<(&str, usize)> {
    let (label, _) = text.split_once([',', ';', '\t'])?;
    let is_label = split_name(text).0.is_none() && classify(label) == Cell::Word;
    is_label.then(|| (label.trim().trim_matches('"'), label.len()))
}

fn read_rows<'a>(
    lines: impl Iterator<Item = Line<'a>> + Clone,
    chosen: bool,
) -> Result<Reading, String> {
    if !chosen && let Some(set) = read_single_numbers(lines.clone())? {
        return Ok(Reading {
            sets: vec![set],
            notes: vec!["Read as one set, with one number a line.".into()],
        });
    }
    let labelled = lines.clone().all(|line| split_label(line.text).is_some());
    let mut sets = Vec::new();
    for line in lines {
        let (label, start) = split_label(line.text).filter(|_| labelled).unzip();
        let (before, body) = line.text.split_at(start.unwrap_or(0));
        let mut set = parse_set(body, MAX_UNIVERSE).map_err(|mut error| {
            error.column += before.chars().count();
            format!("line {}: {error}", line.number)
        })?;
        set.name = label.map(String::from).or(set.name);
        sets.push(set);
        check_set_count(sets.len())?;
    }
    Ok(Reading { sets, notes: vec!["Read as rows: one set a line.".into()] })
}

/// The one set, if every line is one number. If some are `1,200`, that could also be a set of two.
fn read_single_numbers<'a>(
    lines: impl Iterator<Item = Line<'a>>,
) -> Result<Option<TypedSet>, String> {
    let mut values = Vec::new();
    let mut doubtful = None;
    let mut count = 0;
    for line in lines {
        let text: String = line.text.chars().map(plain).collect();
        let text = text.trim_matches([' ', ',', ';', '"']);
        count += 1;
        match parse_number(text) {
            Ok(value) => values.push(value..=value),
            // A plain space is how people separate elements; spreadsheets group digits with a
            // no-break one.
            Err(Cause::Thousands)
                if !has_thousands(line.text.trim(), |c| c == ' ' || c == '\t') =>
            {
                doubtful.get_or_insert(line);
            }
            Err(_) => return Ok(None),
        }
    }
    match doubtful {
        None => Ok(Some(TypedSet { name: None, runs: normalize(values) })),
        Some(_) if count == 1 => Ok(None),
        Some(Line { number, text }) => Err(format!(
            "line {number}: “{}” may hold a thousands separator; remove those, or choose the \
             format rows",
            shortened(text.trim(), 24)
        )),
    }
}
