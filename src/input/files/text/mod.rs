//! Text into sets, by one rule: every number becomes an element, or has a known role, or is
//! reported in a warning or an error.
//!
//! [`lines`] sets aside comments and what consoles print. What remains is either a [`table`], or
//! [`rows`] of typed sets and [`bracketed`] data.

mod bracketed;
mod cell;
mod decode;
mod doubts;
mod lines;
mod listing;
mod rows;
mod table;
#[cfg(test)]
mod tests;

use super::collection::{Found, Remarks, Room};
use crate::input::{Format, ReadAs, Runs, normalize};
use crate::text::{counted, grouped, shortened};
pub(super) use decode::{Chunks, encoding_of};
pub(super) use lines::Lines;
use lines::{Footer, Section};
use std::io::Read;
use table::Table;

pub(super) const MOST_SETS: usize = 1_000_000;
/// Titles and headers are looked for among this many lines.
const LONGEST_PREAMBLE: usize = 30;

struct Context<'a> {
    asked: &'a ReadAs,
    remarks: &'a mut Remarks,
}

fn check_set_count(count: usize) -> Result<(), String> {
    if count > MOST_SETS {
        return Err(format!("a text file is limited to {} sets", grouped(MOST_SETS as u64)));
    }
    Ok(())
}

/// Reads a text. A long table of pairs is streamed, and keeps only what `room` has place for.
pub(super) fn read(
    content: &mut dyn Read,
    asked: &ReadAs,
    room: Room,
    remarks: &mut Remarks,
) -> Result<Vec<Found>, String> {
    let context = &mut Context { asked, remarks };
    let mut chunks = Chunks::new(content)?;
    let first = chunks.next_chunk()?;
    bracketed::check_nesting(&first)?;
    if is_report(&first) {
        return Err("this is a benchmark report, which the benchmark opens under “Compare with a \
                    saved report”"
            .into());
    }
    if chunks.has_more()
        && let Some(sets) = table::stream_pairs(&first, &mut chunks, room, context)?
    {
        chunks.doubt().into_iter().for_each(|doubt| context.remarks.warn(doubt));
        return Ok(sets);
    }
    let text = chunks.read_rest(first, "text that is not a table of pairs")?;
    chunks.doubt().into_iter().for_each(|doubt| context.remarks.warn(doubt));
    let mut sets = Vec::new();
    for section in lines::sections(Lines::new(&text, 1), context.remarks)? {
        sets.extend(read_section(section, context)?);
        check_set_count(sets.len())?;
    }
    if text.contains("E+") {
        let doubt = "Some numbers are written like 1.2E+06, which a spreadsheet may have rounded.";
        context.remarks.warn(doubt.into());
    }
    if sets.is_empty() {
        context.remarks.warn("It has no numbers, so it was read as an empty set.".into());
        sets.push(Found::new(None, Runs::new()));
    }
    if asked.format == Format::OneSet {
        context.remarks.note("Joined all the numbers into one set.");
        let runs = sets.iter().flat_map(|set| set.elements.to_runs());
        return Ok(vec![Found::new(None, normalize(runs.collect()))]);
    }
    Ok(sets)
}

fn is_report(text: &str) -> bool {
    let keys = ["\"environment\"", "\"mean_result_len\""];
    text.trim_start().starts_with('{') && keys.iter().all(|key| text.contains(key))
}

fn read_section(section: Section, context: &mut Context) -> Result<Vec<Found>, String> {
    let Section { mut lines, footer } = section;
    if let Some(table) = Table::find(lines.clone(), footer, context.asked) {
        return table.read(footer, context);
    }
    let opening = Vec::from_iter(lines.clone().take(LONGEST_PREAMBLE));
    let titles = opening.iter().take_while(|line| rows::is_title(line.text)).count();
    lines.by_ref().take(titles).for_each(drop);
    let says_empty = |text: &str| {
        [
            "(empty array)",
            "(empty set)",
            "(empty list or \
        set)",
        ]
        .contains(&text)
    };
    let is_empty = footer == Some(Footer::Rows(0)) && lines.clone().next().is_none();
    if is_empty || matches!(opening[..], [only] if says_empty(only.text.trim())) {
        context.remarks.warn("A query had no rows, so it was read as an empty set.".into());
        return Ok(vec![Found::new(None, Runs::new())]);
    }
    if let (None, Some(first)) = (lines.clone().next(), opening.first()) {
        let shown = shortened(first.text, 40);
        return Err(format!("there are no sets in it; line {} is “{shown}”", first.number));
    }
    warn_of_titles(&opening[..titles], context.remarks);
    rows::read(lines, context)
}

fn warn_of_titles(titles: &[lines::Line], remarks: &mut Remarks) {
    if let Some(first) = titles.first() {
        let lines = counted(titles.len() as u64, "line");
        let shown = shortened(first.text.trim(), 40);
        remarks.warn(format!("Skipped {lines} of title, from “{shown}”."));
    }
}
