//! Lists whose lines start with a marker: R's `[1]`, Redis's `1)`, or the dash of YAML.

use super::Context;
use super::cell::{self, OPENERS};
use super::lines::{Line, Lines};
use crate::input::files::collection::Found;
use crate::input::{Runs, count_elements, normalize};

#[derive(Clone, Copy, PartialEq)]
enum Marker {
    /// R says at which place of the vector each line starts.
    Place(u64),
    /// A row of a matrix in R, as in `[2,]`. A wide matrix repeats its rows further down.
    MatrixRow(u64),
    Item(u64),
    Bullet,
}

fn split_marker(text: &str) -> Option<(Marker, &str)> {
    let (first, rest) = cell::trimmed(text).split_once([' ', '\t'])?;
    let between = |start, end| first.strip_prefix(start)?.strip_suffix(end)?.parse().ok();
    let rest = cell::trimmed(rest).trim_start_matches("(integer) ");
    let in_r = between("[", "]").map(Marker::Place).or(between("[", ",]").map(Marker::MatrixRow));
    let marker = in_r
        .filter(|_| !rest.starts_with(OPENERS))
        .or(between("", ")").map(Marker::Item))
        // numpy prints the floats of `1. 2. 3.` like that too.
        .or(between("", ".").filter(|_| !rest.ends_with('.')).map(Marker::Item))
        .or(["-", "*", "•"].contains(&first).then_some(Marker::Bullet))?;
    Some((marker, rest))
}

pub(super) fn has_marker(line: &Line) -> bool {
    split_marker(line.text).is_some()
}

fn is_matrix_header(line: &Line) -> bool {
    line.text.split_whitespace().all(|word| word.starts_with("[,") && word.ends_with(']'))
}

/// The sets of `lines`, if every one of them has a marker and then elements.
pub(super) fn read(lines: Lines, context: &mut Context) -> Option<Result<Vec<Found>, String>> {
    let lines = lines.filter(|line| !is_matrix_header(line));
    lines.clone().next()?;
    lines.clone().all(|line| has_marker(&line)).then(|| gather(lines, context))
}

fn gather<'a>(
    lines: impl Iterator<Item = Line<'a>> + Clone,
    context: &mut Context,
) -> Result<Vec<Found>, String> {
    let items = lines.filter_map(|line| Some((line.number, split_marker(line.text)?)));
    let is_set_a_line = items.clone().any(|(_, (_, rest))| cell::kind(rest) == cell::Kind::Set);
    let mut sets: Vec<Runs> = Vec::new();
    let mut next_place = 1;
    for (line, (marker, rest)) in items {
        let runs = cell::set(rest).map_err(|cause| format!("line {line}: {cause}"))?;
        let index = match marker {
            Marker::Place(1) | Marker::Item(1) => sets.len(),
            Marker::Place(place) if place != next_place => {
                context.remarks.warn(format!(
                    "Line {line} starts with [{place}], which does not continue the line before \
                     it. \
                     It was read as a new set."
                ));
                sets.len()
            }
            Marker::MatrixRow(row) => sets.len().min(row.saturating_sub(1) as usize),
            Marker::Item(_) | Marker::Bullet if is_set_a_line => sets.len(),
            _ => sets.len().saturating_sub(1),
        };
        match marker {
            Marker::Place(place) => {
                next_place = place.saturating_add(rest.split_whitespace().count() as u64);
            }
            Marker::Item(item) if item != next_place && item != 1 && count_elements(&runs) == 1 => {
                context.remarks.warn(format!("The items skip a number at line {line}."));
                next_place = item.saturating_add(1);
            }
            Marker::Item(item) => next_place = item.saturating_add(1),
            Marker::MatrixRow(_) | Marker::Bullet => {}
        }
        sets.resize_with(sets.len().max(index + 1), Runs::new);
        sets[index].extend(runs);
        super::check_set_count(sets.len())?;
    }
    context.remarks.note("Read as a list whose lines are numbered or marked.");
    Ok(sets.into_iter().map(|runs| Found::new(None, normalize(runs))).collect())
}
