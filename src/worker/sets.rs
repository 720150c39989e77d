//! Reads files for the explorer: their sets, or a catalogue to choose from if they are too many.

use crate::bench::protocol::{Catalogue, Listed, Reply};
use crate::input::files::{Collection, Keep, List, Source, overlapping_pair, read_collection};
use crate::input::{Format, MOST_EXPLAINED, runs_of, write_name, write_runs};
use crate::text::{grouped, shortened};

/// The memory for the lists that a catalogue is made from.
const BUDGET_BYTES: u64 = 256 << 20;
const LONGEST_NAME: usize = 40;

pub(super) fn read(
    files: &mut [Source],
    format: Format,
    most_sets: usize,
    chosen: Option<Vec<u64>>,
    progress: &dyn Fn(f64),
) -> Result<Reply, String> {
    let is_chosen = chosen.is_some();
    let keep =
        Keep { min_len: 0, only: chosen.map(FromIterator::from_iter), budget_bytes: BUDGET_BYTES };
    let mut found = read_collection(files, format, &keep, progress)?;
    let is_drawable = |lists: &[List]| {
        lists.iter().map(|list| list.values.len() as u64).sum::<u64>() <= MOST_EXPLAINED
    };
    if found.total_lists == 0 {
        return Err(format!("{} has no sets", found.name));
    }
    if !found.lists.chunks(1).any(is_drawable) {
        return Err(format!(
            "{} has more than the {} elements that the explorer draws; open it in the benchmark",
            found.name,
            grouped(MOST_EXPLAINED)
        ));
    }
    if found.lists.len() > most_sets || found.over_budget > 0 || !is_drawable(&found.lists) {
        return Ok(Reply::Catalogue(catalogue(found)));
    }
    if is_chosen {
        found.notes.retain(|note| !note.starts_with("Left out"));
        let total = grouped(found.total_lists);
        found.notes.push(format!("You chose {} of its {total} lists.", found.lists.len()));
    }
    let as_text = |list: &List| {
        let name = (is_chosen || list.name.is_some()).then(|| write_name(&name_of(list)));
        name.unwrap_or_default() + &write_runs(runs_of(&list.values), ", ")
    };
    Ok(Reply::Sets { texts: found.lists.iter().map(as_text).collect(), notes: found.notes })
}

fn name_of(list: &List) -> String {
    match &list.name {
        Some(name) => shortened(name, LONGEST_NAME),
        None => format!("List {}", list.number),
    }
}

fn catalogue(found: Collection) -> Catalogue {
    let listed = |list: &List| Listed {
        number: list.number,
        name: name_of(list),
        len: list.values.len() as u64,
    };
    Catalogue {
        lists: found.lists.iter().map(listed).collect(),
        suggestion: overlapping_pair(&found.lists),
        name: found.name,
        notes: found.notes,
    }
}
