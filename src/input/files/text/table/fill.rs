//! Fills sets from a table's rows, once its meaning is known.

use super::Row;
use super::columns::{Column, Content};
use super::meaning::{Meaning, Survey};
use super::pairs::Pairs;
use crate::input::files::collection::{Found, Remarks, Room};
use crate::input::files::text::{Context, cell, check_set_count, doubts};
use crate::input::{Runs, normalize};
use crate::text::{counted, shortened};

pub(super) struct Filler<'a> {
    columns: Vec<Column>,
    pub meaning: Meaning,
    /// The most cells that a row may have.
    widest: usize,
    /// One for each column, or for each row.
    sets: Vec<(Option<String>, Runs)>,
    pairs: Pairs<'a>,
    pub rows: u64,
    /// The cells such as `NULL`, and the line of the first.
    missing: Option<(u64, usize)>,
}

impl<'a> Filler<'a> {
    pub fn new(
        header: &[&str],
        sample: &[Row],
        room: Room<'a>,
        context: &mut Context,
    ) -> Result<Self, String> {
        let columns = Column::all(header, sample);
        check_set_count(columns.len())?;
        let has_header = !header.is_empty();
        let meaning = Survey { columns: &columns, sample, has_header }.decide(context)?;
        let named = |&index: &usize| (Some(columns[index].name.clone()), Runs::new());
        let sets = match &meaning {
            Meaning::Columns(indices) => indices.iter().map(named).collect(),
            _ => Vec::new(),
        };
        let widest = match meaning {
            Meaning::Rows { .. } if !has_header || header.len() < columns.len() => usize::MAX,
            _ if has_header => header.len(),
            _ => columns.len(),
        };
        Ok(Self { columns, meaning, widest, sets, pairs: Pairs::new(room), rows: 0, missing: None })
    }

    pub fn add(&mut self, row: &Row, remarks: &mut Remarks) -> Result<(), String> {
        let line = row.line;
        if row.cells.iter().skip(self.widest).any(|cell| !cell.is_empty()) {
            return Err(format!(
                "line {line} has more cells than the table's {}; quote or remove thousands \
                 separators, or choose --format rows",
                self.widest
            ));
        }
        self.rows += 1;
        let cell = |index: usize| row.cells.get(index).copied().unwrap_or_default();
        let is_total = [
            "total",
            "grand \
            total",
            "sum",
        ]
        .iter()
        .any(|word| cell(0).eq_ignore_ascii_case(word));
        if is_total && matches!(self.meaning, Meaning::Columns(_)) {
            remarks.warn(format!("Skipped line {line}, which holds totals."));
            return Ok(());
        }
        let Self { columns, sets, pairs, missing, .. } = self;
        let mut read = |index: usize| read_cell(cell(index), line, columns.get(index), missing);
        match &self.meaning {
            Meaning::Columns(indices) => {
                let filled = indices.iter().take_while(|&&index| index < row.cells.len());
                for (&index, (_, runs)) in filled.zip(sets) {
                    read(index)?.add_to(runs);
                }
            }
            Meaning::Rows { name, elements } => {
                let mut runs = Runs::new();
                let known = elements.iter().copied().take_while(|&index| index < row.cells.len());
                for index in known.chain(columns.len()..row.cells.len()) {
                    read(index)?.add_to(&mut runs);
                }
                sets.push((name.map(|index| super::name_in(cell(index))), runs));
                check_set_count(sets.len())?;
            }
            &Meaning::Pairs { key, element } => {
                let list = pairs.list_of(cell(key))?;
                match read(element)? {
                    Cell::Empty => {}
                    Cell::Element(value) => pairs.add(list, value),
                    Cell::Set(runs) => pairs.add_runs(list, runs),
                }
                if cell(element).is_empty() || cell(key).is_empty() {
                    missing.get_or_insert((0, line)).0 += 1;
                }
            }
        }
        Ok(())
    }

    pub fn finish(self, remarks: &mut Remarks) -> Vec<Found> {
        if let Some((count, line)) = self.missing {
            let cells = counted(count, "cell");
            remarks.warn(format!("Found {cells} with no value, starting on line {line}."));
        }
        let is_padding = |(name, runs): &(Option<String>, Runs)| {
            matches!(self.meaning, Meaning::Columns(_))
                && name.as_deref() == Some("")
                && runs.is_empty()
        };
        let found = |(name, runs): (Option<String>, Runs)| {
            Found::new(name.filter(|name| !name.is_empty()), normalize(runs))
        };
        let sets = self.sets.into_iter().filter(|set| !is_padding(set)).map(found);
        let keyed = self.pairs.finish();
        doubts::about_keys(&keyed, remarks);
        sets.chain(keyed).collect()
    }
}

enum Cell {
    Empty,
    Element(u32),
    Set(Runs),
}

impl Cell {
    fn add_to(self, runs: &mut Runs) {
        match self {
            Self::Empty => {}
            Self::Element(value) => runs.push(value..=value),
            Self::Set(more) => runs.extend(more),
        }
    }
}

fn read_cell(
    text: &str,
    line: usize,
    column: Option<&Column>,
    missing: &mut Option<(u64, usize)>,
) -> Result<Cell, String> {
    let place = || {
        column.map_or(format!("line {line}"), |column| {
            format!(
                "line {line}, \
        {}",
                column.label()
            )
        })
    };
    if let Ok(value) = text.parse() {
        return Ok(Cell::Element(value));
    }
    if text.is_empty() {
        return Ok(Cell::Empty);
    }
    if cell::is_missing(text) {
        missing.get_or_insert((0, line)).0 += 1;
        return Ok(Cell::Empty);
    }
    if column.is_some_and(|column| column.content == Content::Sets) {
        return cell::set(text).map(Cell::Set).map_err(|cause| format!("{}: {cause}", place()));
    }
    let fault = |cause| format!("{}: “{}” {cause}", place(), shortened(text, 24));
    cell::element(text).map(Cell::Element).map_err(fault)
}
