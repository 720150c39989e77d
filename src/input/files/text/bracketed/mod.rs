//! Bracketed data, as any language prints it. [`grammar`] finds its structure, and this module
//! finds the sets in that: each innermost list is one, named by the nearest key.

mod grammar;
mod records;
mod tokens;

use super::cell::{self, Kind};
use super::lines::Lines;
use super::{Context, doubts, table};
use crate::MAX_UNIVERSE;
use crate::input::files::collection::Found;
use crate::input::number::Cause;
use crate::input::{Runs, count_elements, normalize, parse_set};
use crate::text::{counted, shortened};
use grammar::{DEEPEST, Scalar, range_of, too_deep};
pub(super) use grammar::{Entry, Group, Parser, Value};

/// What numpy, pandas and PyTorch print beside the data, to describe it.
const ATTRIBUTES: [&str; 8] =
    ["dtype", "shape", "device", "requires_grad", "length", "name", "maxlen", "freq"];
/// Calls whose numbers are not their elements.
const FORMULAS: [&str; 10] = [
    "range",
    "arange",
    "xrange",
    "rangeindex",
    "seq",
    "seq_len",
    "rep",
    "linspace",
    "generate_series",
    "rangeclosed",
];

/// Refuses a line that is nested too deep, before the slower search for a table looks at it.
pub(super) fn check_nesting(text: &str) -> Result<(), String> {
    for (line, number) in text.split('\n').zip(1..) {
        let mut depth = 0usize;
        let mut is_quoted = false;
        for byte in line.bytes() {
            match byte {
                b'"' => is_quoted = !is_quoted,
                _ if is_quoted => {}
                b'(' | b'[' | b'{' if depth == DEEPEST => return Err(too_deep(number)),
                b'(' | b'[' | b'{' => depth += 1,
                b')' | b']' | b'}' => depth = depth.saturating_sub(1),
                _ => {}
            }
        }
    }
    Ok(())
}

/// The elements of text that holds one list, such as a table's cell.
pub(super) fn one_set(text: &str) -> Result<Runs, String> {
    let without_line = |error: String| match error.split_once(": ") {
        Some((_, cause)) if error.starts_with("line ") => cause.to_owned(),
        _ => error,
    };
    let not_a_set = || format!("“{}” is not one set", shortened(text, 24));
    let mut parser = Parser::new(Lines::new(text, 1));
    let line = parser.lines.next().ok_or_else(not_a_set)?;
    let mut group = parser.statement(line, line.text).map_err(without_line)?;
    while group.has_groups() && group.numbers.is_empty() {
        drop_attributes(&mut group);
        match (group.entries.pop(), group.entries.is_empty()) {
            (Some(Entry { key: None, value: Value::Group(only) }), true) => group = only,
            _ => return Err(not_a_set()),
        }
    }
    absorb_ranges(&mut group);
    let has_keys = group.entries.iter().any(|entry| entry.key.is_some());
    if has_keys || group.has_groups() || parser.lines.next().is_some() {
        return Err(not_a_set());
    }
    elements_of(group).map_err(without_line)
}

/// The sets anywhere inside `group`.
pub(super) fn sets_in(mut group: Group, context: &mut Context) -> Result<Vec<Found>, String> {
    if let Some(records) = records::of(&group, context.asked.format) {
        return table::read_rows(&records.header, records.rows, context);
    }
    drop_attributes(&mut group);
    absorb_ranges(&mut group);
    if group.has_groups() {
        return sets_among(group, context);
    }
    if let Some(rows) = matrix_rows(group.inside).filter(|_| group.opener == Some('[')) {
        return Ok(rows.into_iter().map(|runs| Found::new(None, runs)).collect());
    }
    check_keys_and_length(&group, context);
    Ok(vec![Found::new(None, elements_of(group)?)])
}

fn drop_attributes(group: &mut Group) {
    let is_attribute = |entry: &Entry| entry.key.is_some_and(|key| ATTRIBUTES.contains(&key));
    let is_tensor = group.entries.iter().any(|entry| entry.key == Some("dtype"));
    let is_call = !group.type_name.is_empty()
        && group.entries.first().is_some_and(|entry| entry.key.is_none());
    if is_call || is_tensor {
        group.entries.retain(|entry| !is_attribute(entry));
    }
}

/// In `{1, 3, [7..9]}`, the inner brackets only mark a range.
fn absorb_ranges(group: &mut Group) {
    let numbers = &mut group.numbers;
    if numbers.is_empty() {
        return;
    }
    group.entries.retain(|entry| match &entry.value {
        Value::Group(inner) if entry.key.is_none() && inner.opener == Some('[') => {
            let range = range_of(inner.inside).ok().filter(|run| run.start() < run.end());
            numbers.extend(range.clone());
            range.is_none()
        }
        _ => true,
    });
}

/// The rows of `[1 2 3; 2 3 4]`, as Julia and MATLAB write a matrix.
pub(super) fn matrix_rows(inside: &str) -> Option<Vec<Runs>> {
    let width = |row: &str| row.split_whitespace().count();
    let (first, _) = inside.split_once(';')?;
    let is_grid = width(first) > 1 && inside.split(';').all(|row| width(row) == width(first));
    let row = |row: &str| cell::set(row).ok().filter(|_| is_grid && !row.contains(cell::OPENERS));
    inside.split(';').map(row).collect()
}

/// The elements of a group that has no groups in it.
fn elements_of(mut group: Group) -> Result<Runs, String> {
    let Group { line, inside, .. } = group;
    let called = group.type_name.rsplit('.').next().unwrap_or_default().to_lowercase();
    if FORMULAS.contains(&called.as_str()) {
        let call = shortened(group.whole, 40);
        return Err(format!("line {line}: “{call}” is a formula; print its values, or write 0-9"));
    }
    let is_empty_in_r = ["integer", "numeric"].contains(&group.type_name) && inside == "0";
    if is_empty_in_r {
        return Ok(Runs::new());
    }
    // The grammar takes every comma for a separator, even that of `[1,200, 3,400]`.
    if !inside.contains('\n')
        && let Err(error) = parse_set(inside, MAX_UNIVERSE)
        && matches!(error.cause, Cause::Thousands | Cause::DecimalComma)
    {
        return Err(format!("line {line}: “{}” {}", error.token, error.cause));
    }
    for entry in &group.entries {
        if let Value::Scalar(Scalar { text, line, .. }) = entry.value {
            let fault = |cause| format!("line {line}: “{}” {cause}", shortened(text, 24));
            group.numbers.push(range_of(text).map_err(fault)?);
        }
    }
    Ok(normalize(group.numbers))
}

fn check_keys_and_length(group: &Group, context: &mut Context) {
    let line = group.line;
    let mut keys = group.entries.iter().filter_map(|entry| entry.key);
    let first_number = u32::from(keys.clone().next() == Some("1"));
    let numbers_rows = keys.clone().zip(first_number..).all(|(key, row)| key.parse() == Ok(row));
    if let Some(key) = keys.next().filter(|_| !numbers_rows) {
        context.remarks.warn(format!(
            "Line {line} has single numbers under keys such as “{}”. The numbers were read as one \
             set, and the keys were skipped.",
            shortened(key, 24)
        ));
    }
    let len = (group.numbers.len() + group.entries.len()) as u64;
    if let Some(announced) = group.announced.filter(|&announced| u64::from(announced) != len) {
        let found = counted(len, "value");
        context.remarks.warn(format!("Line {line} announces {announced} values, but has {found}."));
    }
}

/// A list of words, or an object with no list in it, such as a file's description of itself.
fn is_description(group: &Group) -> bool {
    let describes = |entry: &Entry| match (&entry.value, entry.key) {
        (Value::Group(_), _) => false,
        (_, Some(key)) => cell::element(key).is_err(),
        (Value::Scalar(scalar), None) => scalar.is_quoted && cell::kind(scalar.text) == Kind::Word,
    };
    group.numbers.is_empty() && !group.entries.is_empty() && group.entries.iter().all(describes)
}

fn beside_lists(line: usize, number: u32) -> String {
    format!("line {line}: {number} stands beside lists, but is in none of them")
}

/// The sets of a group that has groups in it. One scalar beside a single list names it.
fn sets_among(group: Group, context: &mut Context) -> Result<Vec<Found>, String> {
    doubts::about_shape(&group, context);
    let mut lists = Vec::new();
    let mut scalars = Vec::new();
    for Entry { key, value } in group.entries {
        match value {
            Value::Group(list) => lists.push((key, list)),
            Value::Scalar(scalar) => scalars.push((key, scalar)),
        }
    }
    if lists.iter().any(|(_, list)| !is_description(list)) {
        for (key, _) in lists.extract_if(.., |(key, list)| key.is_some() && is_description(list)) {
            let key = shortened(key.unwrap_or_default(), 24);
            context.remarks.warn(format!("Skipped “{key}”, which is not a list of numbers."));
        }
    }
    let starts_with_number = group.inside.trim_start().starts_with(char::is_numeric);
    let may_be_key = starts_with_number && matches!(lists[..], [(None, _)]);
    let mut label = match &group.numbers[..] {
        [] => None,
        [key] if key.start() == key.end() && may_be_key => Some(key.start().to_string()),
        [first, ..] => return Err(beside_lists(group.line, *first.start())),
    };
    let mut sets = Vec::new();
    for (key, mut list) in lists {
        if key.is_some() && list.opener.is_none() {
            // The line has its name already, so a number before its list is no key.
            absorb_ranges(&mut list);
            if let Some(first) = list.numbers.first().filter(|_| list.has_groups()) {
                return Err(beside_lists(list.line, *first.start()));
            }
        }
        let mut found = sets_in(list, context)?;
        if let ([only], Some(key)) = (&mut found[..], key) {
            only.name = Some(unescaped(key));
        }
        sets.extend(found);
        super::check_set_count(sets.len())?;
    }
    for (key, scalar) in scalars {
        let is_word = cell::kind(scalar.text) == Kind::Word;
        let is_label = is_word || key.is_some_and(table::names_a_key);
        let is_count = |set: &Found| scalar.text.parse() == Ok(set.elements.len());
        match &sets[..] {
            [_] if is_label && label.is_none() && (key.is_some() || scalar.is_quoted) => {
                label = Some(unescaped(scalar.text));
            }
            [only] if key.is_some() && is_count(only) => {}
            // The rest of a type, as in `defaultdict(<class 'list'>, {…})`.
            _ if key.is_none() && is_word && !scalar.text.contains(char::is_numeric) => {}
            _ => context.remarks.warn(format!(
                "Skipped “{}{}” on line {}, which is in no list.",
                key.map_or(String::new(), |key| shortened(key, 24) + ": "),
                shortened(scalar.text, 24),
                scalar.line
            )),
        }
    }
    if let ([only], Some(label)) = (&mut sets[..], label) {
        only.name = Some(label);
    }
    Ok(sets)
}

/// A name as JSON means it, with `\u00e9` as `é`.
pub(super) fn unescaped(name: &str) -> String {
    let parse = || serde_json::from_str(&format!("\"{name}\"")).ok();
    name.contains('\\').then(parse).flatten().unwrap_or_else(|| name.to_owned())
}

impl Group<'_> {
    /// The number of its elements, if it has nothing else.
    pub(super) fn width(&self) -> Option<u64> {
        self.entries.is_empty().then(|| count_elements(&self.numbers))
    }
}
