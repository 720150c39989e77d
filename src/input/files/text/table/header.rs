//! Finds where a table starts, its dialect and its header, or that some lines are no table.

use super::dialect::Dialect;
use crate::input::files::text::cell::{self, CLOSERS, Kind, OPENERS, bracket_balance};
use crate::input::files::text::lines::{Footer, Line};
use crate::input::files::text::listing;
use crate::input::files::text::rows::{heading_of, is_title, name_and_body};
use crate::input::{Format, ReadAs};

pub(super) struct Start<'a> {
    pub dialect: Dialect,
    /// The lines before the header, or before the first row if there is no header.
    pub titles: usize,
    /// The index of the first row.
    pub first_row: usize,
    pub header: Vec<&'a str>,
}

/// Enough of a line to tell its dialect and the kinds of its first cells.
const LONGEST_LOOK: usize = 64;

fn kinds(text: &str, dialect: Dialect) -> Vec<Kind> {
    dialect.split(text).into_iter().take(LONGEST_LOOK).map(cell::kind).collect()
}

/// The cells up to the last that is filled.
fn width(text: &str, dialect: Dialect) -> usize {
    dialect.split(text).iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
}

/// `,0,1,2`, as pandas heads columns that have no names.
fn is_numbered_header(cells: &[&str]) -> bool {
    let counts_up = |names: &[&str]| names.iter().zip(0..).all(|(name, n)| name.parse() == Ok(n));
    matches!(cells, ["", names @ ..] if !names.is_empty() && counts_up(names))
}

fn has_numbers(line: &Line) -> bool {
    let dialect = Dialect::of(line.text);
    let is_number = |kind: &Kind| !kind.is_text();
    let is_phrase = || {
        let is_aligned = line.text.contains("  ");
        dialect == Dialect::Spaces && !is_aligned && is_title(line.text)
    };
    kinds(line.text, dialect).iter().any(is_number) && !is_phrase()
}

/// The row of types that DuckDB, Polars and R print under the names.
fn names_types(cells: &[&str]) -> bool {
    let types =
        ["i", "u", "f", "int", "uint", "str", "varchar", "double", "float", "bool", "list", "date"];
    let is_type = |cell: &&str| {
        let stem = cell.split(|c: char| !c.is_ascii_alphabetic()).next().unwrap_or_default();
        let is_sized = stem.len() > 1 || cell.len() > 2;
        (cell.starts_with('<') && cell.ends_with('>')) || (types.contains(&stem) && is_sized)
    };
    cells.iter().all(is_type)
}

/// A typed set with a name, such as `red: 1, 2`. In `red,1,12:30` the colon is part of a time.
fn is_named_set(line: &Line) -> bool {
    let (name, body) = name_and_body(line.text);
    let has_cells =
        |name: &str| name.contains([',', ';', '\t', '|']) && name.contains(char::is_numeric);
    let is_set = body.contains(OPENERS) || cell::set(body).is_ok();
    name.is_some_and(|name| !has_cells(name) && !name.ends_with("Unnamed")) && is_set
}

pub(super) fn find<'a>(
    opening: &[Line<'a>],
    footer: Option<Footer>,
    asked: &ReadAs,
) -> Option<Start<'a>> {
    let first = opening.first()?;
    let dialect = Dialect::of(first.text);
    let header = dialect.split(first.text);
    if is_numbered_header(&header) && opening.len() > 1 {
        return Some(Start { dialect, titles: 0, first_row: 1, header });
    }
    let is_named = |line: &Line| is_named_set(line) || heading_of(line.text).is_some();
    let is_data = |line: &Line| has_numbers(line) || is_named_set(line);
    let first_data = opening.iter().position(is_data)?;
    let opens_brackets = |line: &Line| {
        bracket_balance(line.text) > 0 && line.text.matches('"').count().is_multiple_of(2)
    };
    let is_listing = opening[first_data..].iter().all(listing::has_marker);
    if is_listing || opening[..=first_data].iter().any(opens_brackets) {
        return None;
    }
    // An export's details, such as `Rows,3`, may stand above its header.
    let has_only_numbers =
        |line: &Line| !kinds(line.text, Dialect::of(line.text)).contains(&Kind::Word);
    let below_details = opening.iter().position(has_only_numbers).filter(|&row| row > first_data);
    let is_whole = |start: &Start| start.header.len() > 1 && !start.header.contains(&"");
    let headed = below_details
        .and_then(|row| header_above(opening, row).filter(is_whole))
        .or_else(|| header_above(opening, first_data));
    if headed.is_some() {
        return headed;
    }
    if opening.iter().any(is_named) {
        let is_colon_pair = asked.wants_pairs() && opening[first_data].text.contains(':');
        return is_colon_pair.then(|| headerless(Dialect::Delimited(':'), first_data));
    }
    let is_forced =
        asked.wants_pairs() || asked.format == Format::Columns || footer == Some(Footer::Series);
    let rows = &opening[first_data..];
    let mut dialects = Dialect::candidates(rows[0].text);
    let dialect = dialects.find(|&dialect| is_forced || is_plainly_a_table(rows, dialect))?;
    let starts_with_bracket = cell::trimmed(rows[0].text).starts_with(OPENERS);
    (!starts_with_bracket).then(|| headerless(dialect, first_data))
}

fn headerless<'a>(dialect: Dialect, first_row: usize) -> Start<'a> {
    Start { dialect, titles: first_row, first_row, header: Vec::new() }
}

/// Whether rows without a header cannot be typed sets: they have bars, or a column of words, or a
/// key beside a list.
fn is_plainly_a_table(rows: &[Line], dialect: Dialect) -> bool {
    let rows = Vec::from_iter(rows.iter().map(|row| (kinds(row.text, dialect), row.text)));
    let all_have = |column: usize, is_wanted: fn(Kind) -> bool| {
        rows.iter().all(|(kinds, _)| kinds.get(column).is_some_and(|&kind| is_wanted(kind)))
    };
    let (first, first_text) = &rows[0];
    let is_even = rows.iter().all(|(kinds, _)| kinds.len() == first.len());
    let is_label = |kind| matches!(kind, Kind::Word | Kind::Figure);
    let has_labels = |column: usize| {
        let has_word = rows.iter().any(|(kinds, _)| kinds.get(column) == Some(&Kind::Word));
        all_have(column, is_label) && (has_word || rows.len() > 2)
    };
    let has_list = all_have(1, |kind| kind == Kind::Set) && first.len() == 2;
    let is_wrapped = |(_, text): &(_, &str)| {
        let list = dialect.split(text)[1];
        (list.starts_with(OPENERS) && !list.contains(".."))
            || list.len() > 20 && !list.contains([' ', ','])
    };
    match dialect {
        Dialect::Bars { .. } => true,
        _ if has_list && first[0] == Kind::Element => rows.iter().all(is_wrapped),
        // The word may be a type's name, as in `fromList [1,2]`.
        Dialect::Spaces if first_text.contains(OPENERS) => false,
        _ if first.get(1) == Some(&Kind::Set)
            && dialect.split(first_text)[0].ends_with(CLOSERS) =>
        {
            false
        }
        _ => has_labels(0) || (is_even && rows.len() > 1 && (1..first.len()).any(has_labels)),
    }
}

/// The nearest line above `first_row` that can head the rows from there on.
fn header_above<'a>(opening: &[Line<'a>], first_row: usize) -> Option<Start<'a>> {
    let rows = &opening[first_row..];
    let above = (0..first_row).rev().take_while(|&index| !has_numbers(&opening[index]));
    let mut starts = above.filter_map(|index| {
        let line = &opening[index];
        let is_ruled = opening[index + 1..=first_row].iter().any(|below| below.follows_rule);
        let dialect = heads(line, rows, is_ruled)?;
        // Only lines without digits, or of types, may be passed over between a header and its rows.
        let is_row = |&below: &usize| {
            let text = opening[below].text;
            text.contains(char::is_numeric) && !names_types(&dialect.split(text))
        };
        let first_row = (index + 1..first_row).find(is_row).unwrap_or(first_row);
        Some(Start { dialect, titles: index, first_row, header: dialect.split(line.text) })
    });
    let nearest = starts.next()?;
    if names_types(&nearest.header) { starts.next().or(Some(nearest)) } else { Some(nearest) }
}

/// The dialect in which `line` is a header for `rows`, and not a title above them.
fn heads(line: &Line, rows: &[Line], is_ruled: bool) -> Option<Dialect> {
    if heading_of(line.text).is_some() || is_named_set(line) {
        return None;
    }
    let dialect = Dialect::of(line.text);
    let names = dialect.split(line.text);
    if is_one_of_the_rows(&names, &dialect.split(rows[0].text)) {
        return None;
    }
    let fits = match dialect {
        Dialect::Bars { .. } => true,
        Dialect::Delimited(_) => heads_delimited(&names, rows, dialect),
        Dialect::Spaces => heads_spaced(line, &names, rows, is_ruled),
        Dialect::Single => false,
    };
    let is_one_cell = |row: &Line| match cell::kind(row.text) {
        Kind::Element | Kind::Missing => true,
        Kind::Set => is_ruled || row.text.starts_with('"') || row.text.starts_with("\\x"),
        _ => false,
    };
    let heads_one_column = || {
        let is_one_name = matches!(dialect, Dialect::Single | Dialect::Spaces);
        is_one_name && rows.iter().all(is_one_cell)
    };
    // pandas prints a lone column's name beside a column of row labels.
    let heads_labelled_column = || {
        let is_indented = line.text.starts_with(' ');
        dialect == Dialect::Single && is_indented && heads_spaced(line, &names, rows, is_ruled)
    };
    // R leaves the row labels' cell out of the header.
    let heads_quoted_labels = || {
        let is_labelled =
            |row: &Line| row.text.starts_with('"') && Dialect::Spaces.split(row.text).len() == 2;
        dialect == Dialect::Single && rows.iter().all(is_labelled)
    };
    if fits {
        Some(dialect)
    } else if heads_one_column() && !heads_quoted_labels() {
        Some(Dialect::Single)
    } else {
        (heads_labelled_column() || heads_quoted_labels()).then_some(Dialect::Spaces)
    }
}

/// Whether `names` is a damaged row, as `red,12 x` is above `red,13`.
fn is_one_of_the_rows(names: &[&str], next_row: &[&str]) -> bool {
    let shares_a_cell =
        names.iter().zip(next_row).any(|(name, cell)| name == cell && !name.is_empty());
    shares_a_cell && names.iter().any(|name| name.contains(char::is_numeric))
}

fn heads_delimited(names: &[&str], rows: &[Line], dialect: Dialect) -> bool {
    let first_row = dialect.split(rows[0].text);
    let first_width = width(rows[0].text, dialect);
    // A spreadsheet pads a title to the width of its rows: `Report,,`.
    let is_padded = names[1..].iter().all(|name| name.is_empty()) && first_width > 1;
    // `Posting lists, March` above longer rows is a title.
    let is_phrase = names.iter().any(|name| name.contains(' '));
    let is_parted_otherwise = first_row.len() == 1 && cell::kind(first_row[0]) != Kind::Element;
    let is_too_short = first_width > names.len();
    !(is_padded || is_parted_otherwise || (is_phrase && is_too_short))
}

fn heads_spaced(line: &Line, names: &[&str], rows: &[Line], is_ruled: bool) -> bool {
    let row_width = |row: &Line| Dialect::Spaces.split_row(row.text, names.len()).len();
    let width = row_width(&rows[0]);
    let is_even = rows.iter().all(|row| row_width(row) == width);
    let has_commas = rows.iter().any(|row| matches!(Dialect::of(row.text), Dialect::Delimited(_)));
    let is_aligned = is_ruled || line.text.contains("  ") || line.text.starts_with([' ', '"']);
    let is_sentence = names[0].starts_with(char::is_uppercase)
        && names[1..].iter().any(|name| name.starts_with(char::is_lowercase));
    let fits = if is_aligned {
        width - names.len().min(width) <= 1 && width >= names.len()
    } else {
        width == names.len() && !is_sentence
    };
    is_even && !has_commas && fits
}
