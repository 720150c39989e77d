//! Tables with one set a column, as spreadsheets save and copy them.

use super::collection::Reading;
use super::tokens::{Cell, Line, check_set_count, classify};
use crate::MAX_UNIVERSE;
use crate::input::number::{Cause, parse_number, plain};
use crate::input::{Runs, TypedSet, normalize, parse_set};
use crate::text::shortened;

pub(super) struct Table {
    /// Lines above the header, or above the data if there is none.
    pub preamble: usize,
    has_header: bool,
    separator: u8,
}

fn records(text: &[u8], separator: u8) -> csv::Reader<&[u8]> {
    csv::ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(separator)
        .trim(csv::Trim::All)
        .from_reader(text)
}

fn cells(text: &str, separator: u8) -> Vec<String> {
    let record = records(text.as_bytes(), separator).into_records().next();
    record
        .and_then(Result::ok)
        .map(|cells| cells.iter().map(String::from).collect())
        .unwrap_or_default()
}

/// The separator of a line. Tabs and semicolons go first, because commas also occur inside cells.
fn separator_of(text: &str) -> Option<u8> {
    [b'\t', b';', b','].into_iter().find(|&separator| cells(text, separator).len() > 1)
}

impl Table {
    /// The table whose header is the last row of words above the first row of numbers.
    pub fn find(opening: &[Line]) -> Option<Self> {
        let kinds = |line: &Line| {
            Vec::from_iter(
                cells(line.text, separator_of(line.text).unwrap_or(b','))
                    .iter()
                    .map(|cell| classify(cell)),
            )
        };
        // With a column of remarks, no row is all numbers.
        let starts_with_number =
            || opening.iter().position(|line| kinds(line).first() == Some(&Cell::Numeric));
        let first_numbers = opening
            .iter()
            .position(|line| !kinds(line).contains(&Cell::Word))
            .or_else(starts_with_number)?;
        let is_header = |line: &Line| {
            let named_set =
                parse_set(line.text, MAX_UNIVERSE).is_ok_and(|set| !set.runs.is_empty());
            separator_of(line.text).is_some() && !kinds(line).contains(&Cell::Numeric) && !named_set
        };
        let preamble = opening[..first_numbers].iter().rposition(is_header)?;
        let separator = separator_of(opening[preamble].text)?;
        let header = cells(opening[preamble].text, separator);
        let row = cells(opening[first_numbers].text, separator);
        // `Posting lists, March` above longer rows is a title.
        let fits = row.len() <= header.len()
            && row
                .iter()
                .all(|cell| parse_set(cell, MAX_UNIVERSE).map_or(true, |_| !cell.contains(' ')));
        let is_phrase = header.iter().any(|name| name.contains(' '))
            || header.iter().filter(|name| !name.is_empty()).count() < 2;
        // A spreadsheet pads a title to the width of its rows: `Report,,`.
        let is_padded = header.iter().skip(1).all(String::is_empty)
            && row.iter().skip(1).any(|cell| !cell.is_empty());
        ((fits || !is_phrase) && !is_padded).then_some(Self {
            preamble,
            has_header: true,
            separator,
        })
    }

    /// For a user who chose columns where no header shows.
    pub fn headerless(opening: &[Line]) -> Self {
        let separator = opening.iter().find_map(|line| separator_of(line.text)).unwrap_or(b' ');
        let preamble = opening.iter().take_while(|line| classify(line.text) == Cell::Word).count();
        Self { preamble, has_header: false, separator }
    }

    pub fn read<'a>(
        &self,
        lines: impl Iterator<Item = Line<'a>> + Clone,
    ) -> Result<Reading, String> {
        let mut text = String::new();
        for line in lines.clone() {
            text += &if self.separator == b' ' {
                Vec::from_iter(line.text.split_whitespace()).join(" ")
            } else {
                line.text.into()
            };
            text.push('\n');
        }
        let line_number = |record: &csv::StringRecord| {
            let index = record.position().map_or(0, |position| position.line() as usize - 1);
            lines.clone().nth(index).map_or(0, |line| line.number)
        };
        let mut columns = Vec::new();
        let mut reader = records(text.as_bytes(), self.separator);
        let mut record = csv::StringRecord::new();
        if self.has_header && reader.read_record(&mut record).map_err(super::describe)? {
            check_set_count(record.len())?;
            columns.extend(
                record.iter().map(|name| Column {
                    name: name.trim_matches('"').into(),
                    ..Column::default()
                }),
            );
        }
        while reader.read_record(&mut record).map_err(super::describe)? {
            check_set_count(record.len())?;
            for (index, cell) in record.iter().enumerate().filter(|(_, cell)| !cell.is_empty()) {
                if self.has_header && index >= columns.len() {
                    let line = line_number(&record);
                    let names = columns.len();
                    return Err(format!(
                        "line {line} has more cells than the header's {names}; quote or remove \
                         thousands separators, or choose the format rows"
                    ));
                }
                columns.resize_with(columns.len().max(index + 1), Column::default);
                columns[index].add(cell, || line_number(&record));
            }
        }
        self.finish(columns)
    }

    fn finish(&self, columns: Vec<Column>) -> Result<Reading, String> {
        let mut sets = Vec::new();
        let mut notes = vec!["Read as columns: one set a column.".to_owned()];
        for (index, Column { name, values, fault, has_numeric }) in columns.into_iter().enumerate()
        {
            let label = if name.is_empty() {
                format!("column {}", index + 1)
            } else {
                format!("column “{}”", shortened(&name, 24))
            };
            let counts_rows = values.first().is_some_and(|first| *first.start() <= 1)
                && values.is_sorted_by(|a, b| a.end().checked_add(1) == Some(*b.start()));
            match fault {
                Some((line, cell, cause)) if has_numeric => {
                    return Err(format!("line {line}, {label}: “{cell}” {cause}"));
                }
                Some(_) => notes.push(format!("Skipped {label}, which holds only words.")),
                None if name.is_empty() && values.is_empty() => {}
                None if name.is_empty() && index == 0 && self.has_header && counts_rows => {
                    notes.push(
                        "Skipped the first column, which has no name and only numbers the rows."
                            .into(),
                    );
                }
                None => sets.push(TypedSet {
                    name: Some(name).filter(|name| !name.is_empty()),
                    runs: normalize(values),
                }),
            }
        }
        if sets.is_empty() {
            Err("no column holds numbers".into())
        } else {
            Ok(Reading { sets, notes })
        }
    }
}

#[derive(Default)]
struct Column {
    name: String,
    values: Runs,
    /// The first cell that is not an element: its line, its text and why.
    fault: Option<(usize, String, Cause)>,
    has_numeric: bool,
}

impl Column {
    fn add(&mut self, cell: &str, line: impl FnOnce() -> usize) {
        let text: String = cell.chars().map(plain).collect();
        let text = text.trim_matches([' ', '"']);
        let number = match text.split_once(',') {
            // `12,0` is a whole number in much of the world.
            Some((whole, "0" | "00")) => parse_number(whole),
            Some(_) => Err(if parse_number(text) == Err(Cause::Thousands) {
                Cause::Thousands
            } else {
                Cause::DecimalComma
            }),
            None => parse_number(text),
        };
        self.has_numeric = self.has_numeric || classify(text) == Cell::Numeric;
        match number {
            Ok(value) => self.values.push(value..=value),
            Err(_) if text.is_empty() => {}
            Err(cause) => {
                _ = self.fault.get_or_insert_with(|| (line(), shortened(cell, 24), cause))
            }
        }
    }
}
