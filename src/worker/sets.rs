//! Reads files for the page: a preview, and for the explorer the sets or a catalogue of them.

use crate::bench::protocol::{Catalogue, Listed, Preview, Reading};
use crate::input::files::{
    Collection, Elements, Keep, List, Remarks, Source, Wanted, overlapping_pair, read_collection,
};
use crate::input::{MOST_EXPLAINED, ReadAs, write_name, write_runs};
use crate::text::{grouped, shortened};

/// The memory for the lists that a catalogue is made from.
const BUDGET_BYTES: u64 = 256 << 20;
const PREVIEWED_SETS: usize = 5;
const PREVIEWED_RUNS: usize = 8;
const MOST_COLUMNS_OFFERED: usize = 200;

fn keep(numbers: Option<Vec<u64>>) -> Keep {
    let only = numbers.map(Wanted::numbers);
    Keep { min_len: 0, only, budget_bytes: BUDGET_BYTES, as_arrays: false }
}

fn forget_left_out(found: &mut Collection) {
    found.remarks.notes.retain(|note| !note.starts_with("Left out"));
}

pub(super) fn preview(
    files: &mut [Source],
    read_as: &ReadAs,
    progress: &dyn Fn(f64),
) -> Result<Reading, String> {
    let first = keep(Some((0..PREVIEWED_SETS as u64).collect()));
    let mut found = read_collection(files, read_as, &first, progress)?;
    forget_left_out(&mut found);
    Ok(Reading { preview: preview_of(&found), texts: Vec::new(), catalogue: None })
}

pub(super) fn read(
    files: &mut [Source],
    read_as: &ReadAs,
    most_sets: usize,
    chosen: Option<Vec<u64>>,
    progress: &dyn Fn(f64),
) -> Result<Reading, String> {
    let is_chosen = chosen.is_some();
    let mut found = read_collection(files, read_as, &keep(chosen), progress)?;
    let is_drawable = |lists: &[List]| {
        lists.iter().map(|list| list.elements.len()).sum::<u64>() <= MOST_EXPLAINED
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
        let preview = Preview { first: Vec::new(), ..preview_of(&found) };
        return Ok(Reading { preview, texts: Vec::new(), catalogue: Some(catalogue(found)) });
    }
    forget_left_out(&mut found);
    let as_text = |list: &List| {
        let name = (is_chosen || list.name.is_some()).then(|| write_name(&list.shown_name()));
        name.unwrap_or_default() + &write_runs(list.elements.to_runs(), ", ")
    };
    let texts = found.lists.iter().map(as_text).collect();
    Ok(Reading { preview: preview_of(&found), texts, catalogue: None })
}

fn listed(list: &List) -> Listed {
    Listed {
        number: list.number,
        name: list.shown_name(),
        len: list.elements.len(),
        start: String::new(),
    }
}

fn start_of(elements: &Elements) -> String {
    let runs = elements.to_runs();
    let more = if runs.len() > PREVIEWED_RUNS { ", …" } else { "" };
    write_runs(runs.into_iter().take(PREVIEWED_RUNS), ", ") + more
}

fn preview_of(found: &Collection) -> Preview {
    let Remarks { notes, warnings, columns, picked_columns } = found.remarks.clone();
    let shown = |list: &List| Listed { start: start_of(&list.elements), ..listed(list) };
    let columns = columns.iter().take(MOST_COLUMNS_OFFERED);
    Preview {
        total: found.total_lists,
        first: found.lists.iter().take(PREVIEWED_SETS).map(shown).collect(),
        notes,
        warnings,
        columns: columns.map(|name| shortened(name, 24)).collect(),
        picked_columns,
    }
}

fn catalogue(found: Collection) -> Catalogue {
    Catalogue {
        lists: found.lists.iter().map(listed).collect(),
        suggestion: overlapping_pair(&found.lists),
        name: found.name,
    }
}
