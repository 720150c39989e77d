//! Tables, from spreadsheets, databases and consoles. [`header`] finds one, [`meaning`] decides
//! what its columns are, and [`fill`] reads its rows into sets.

mod columns;
mod dialect;
mod fill;
mod header;
mod meaning;
mod pairs;

use super::lines::{self, Footer, Line, Lines};
use super::{Chunks, Context, LONGEST_PREAMBLE, bracketed, warn_of_titles};
use crate::input::ReadAs;
use crate::input::files::collection::{Found, Remarks, Room};
use crate::text::{counted, grouped};
pub(super) use columns::names_a_key;
pub(super) use dialect::Dialect;
use fill::Filler;
use meaning::Meaning;

/// A table's meaning is decided on this many rows.
const SAMPLE: usize = 50_000;

#[derive(Clone)]
pub(super) struct Row<'a> {
    pub line: usize,
    pub cells: Vec<&'a str>,
}

pub(super) struct Table<'a> {
    dialect: Dialect,
    titles: Vec<Line<'a>>,
    /// Empty if there is none.
    header: Vec<&'a str>,
    body: Lines<'a>,
}

/// A cell's text as a name, with CSV's and JSON's escapes undone.
fn name_in(cell: &str) -> String {
    bracketed::unescaped(&cell.replace("\"\"", "\""))
}

impl<'a> Table<'a> {
    pub fn find(mut lines: Lines<'a>, footer: Option<Footer>, asked: &ReadAs) -> Option<Self> {
        let opening = Vec::from_iter(lines.clone().take(LONGEST_PREAMBLE + 10));
        let header::Start { dialect, titles, first_row, header } =
            header::find(&opening, footer, asked)?;
        lines.by_ref().take(first_row).for_each(drop);
        let mut table = Self { dialect, titles: opening[..titles].into(), header, body: lines };
        table.add_header_of_row_labels(footer);
        Some(table)
    }

    /// pandas and R print no name over the column that labels the rows.
    fn add_header_of_row_labels(&mut self, footer: Option<Footer>) {
        let Some(first) = self.body.clone().next() else { return };
        let width = self.dialect.split_row(first.text, self.header.len()).len();
        let may_have_labels = self.dialect == Dialect::Spaces || first.text.starts_with('"');
        if footer == Some(Footer::Series) && self.header.is_empty() {
            self.header = vec![""; width];
        } else if may_have_labels && !self.header.is_empty() && width == self.header.len() + 1 {
            self.header.insert(0, "");
        }
    }

    /// The rows of `lines`. Where files were joined, the header comes again, and is passed over.
    fn rows<'b>(&self, mut lines: Lines<'b>) -> impl Iterator<Item = Row<'b>> {
        let dialect = self.dialect;
        let width = if self.header.is_empty() { usize::MAX } else { self.header.len() };
        let rows = std::iter::from_fn(move || {
            let first = lines.next()?;
            let mut text = first.text;
            if dialect.ends_in_quotes(text) {
                let mut ahead = lines.clone();
                if let Some(last) = ahead.find(|line| line.text.matches('"').count() % 2 == 1) {
                    text = lines.between(text, last.text);
                    lines = ahead;
                }
            }
            Some(Row { line: first.number, cells: dialect.split_row(text, width) })
        });
        rows.filter(|row| row.cells != self.header)
    }

    fn filler<'r>(&self, room: Room<'r>, context: &mut Context) -> Result<Filler<'r>, String> {
        warn_of_titles(&self.titles, context.remarks);
        let sample = Vec::from_iter(self.rows(self.body.clone()).take(SAMPLE));
        if let Some((line, mark)) = gap_in(&self.header, &sample) {
            return Err(lines::cut_short(line, mark));
        }
        Filler::new(&self.header, &sample, room, context)
    }

    pub fn read(self, footer: Option<Footer>, context: &mut Context) -> Result<Vec<Found>, String> {
        let mut filler = self.filler(Room::UNLIMITED, context)?;
        self.rows(self.body.clone()).try_for_each(|row| filler.add(&row, context.remarks))?;
        check_row_count(footer, filler.rows, context.remarks);
        Ok(filler.finish(context.remarks))
    }
}

/// The line and the mark where a console left columns out.
fn gap_in<'a>(header: &[&'a str], sample: &[Row<'a>]) -> Option<(usize, &'a str)> {
    let mark = header.iter().find(|name| matches!(**name, "..." | "…"))?;
    Some((sample.first()?.line, mark))
}

fn check_row_count(footer: Option<Footer>, rows: u64, remarks: &mut Remarks) {
    if let Some(Footer::Rows(announced)) = footer.filter(|&footer| footer != Footer::Rows(rows)) {
        let (announced, found) = (counted(announced, "row"), grouped(rows));
        remarks.warn(format!("The table's last line counts {announced}, but it has {found}."));
    }
}

/// Reads rows that came from bracketed records.
pub(super) fn read_rows(
    header: &[&str],
    rows: Vec<Row>,
    context: &mut Context,
) -> Result<Vec<Found>, String> {
    let sample = &rows[..rows.len().min(SAMPLE)];
    let mut filler = Filler::new(header, sample, Room::UNLIMITED, context)?;
    rows.iter().try_for_each(|row| filler.add(row, context.remarks))?;
    Ok(filler.finish(context.remarks))
}

/// If the `first` chunk starts a table of pairs, reads it and the rest without holding the text.
pub(super) fn stream_pairs(
    first: &str,
    chunks: &mut Chunks,
    room: Room,
    context: &mut Context,
) -> Result<Option<Vec<Found>>, String> {
    let Some(table) = Table::find(Lines::new(first, 1), None, context.asked) else {
        return Ok(None);
    };
    let mut remarks = Remarks::default();
    let mut filler = table.filler(room, &mut Context { remarks: &mut remarks, ..*context })?;
    if !matches!(filler.meaning, Meaning::Pairs { .. }) {
        return Ok(None);
    }
    let mut add = |lines: Lines| {
        for section in lines::sections(lines, &mut remarks)? {
            table.rows(section.lines).try_for_each(|row| filler.add(&row, &mut remarks))?;
            check_row_count(section.footer, filler.rows, &mut remarks);
        }
        Ok::<(), String>(())
    };
    let count_lines = |text: &str| text.bytes().filter(|&byte| byte == b'\n').count();
    add(table.body.clone())?;
    let mut next_line = 1 + count_lines(first);
    while chunks.has_more() {
        let text = chunks.next_chunk()?;
        add(Lines::new(&text, next_line))?;
        next_line += count_lines(&text);
    }
    let sets = filler.finish(&mut remarks);
    context.remarks.absorb(remarks, None);
    Ok(Some(sets))
}
