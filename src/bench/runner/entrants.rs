//! Who takes part in a run, and why the others do not.

use crate::bench::catalog::{self, Entry};
use crate::bench::contenders::bitset;
use crate::bench::report::LeftOut;
use crate::bench::settings::Settings;
use crate::bench::workload::Workload;
use crate::text::grouped;

fn obstacle(entry: &Entry, settings: &Settings, workload: &Workload) -> Option<String> {
    if !entry.operations.contains(&settings.operation) {
        return Some(format!("it has no {} operation here", settings.operation.id()));
    }
    if entry.id != "bitset" {
        return None;
    }
    let needed_mib = bitset::bytes_for(&workload.lists).div_ceil(1 << 20);
    (needed_mib > settings.memory_mib).then(|| {
        let [needed, budget] = [needed_mib, settings.memory_mib].map(grouped);
        format!("it would take {needed} MiB, and the memory budget is {budget} MiB")
    })
}

pub(super) fn choose(
    settings: &Settings,
    workload: &Workload,
) -> (Vec<&'static Entry>, Vec<LeftOut>) {
    let mut entries = Vec::new();
    let mut left_out = Vec::new();
    for entry in catalog::available() {
        let is_named = settings.only.iter().any(|id| id == entry.id);
        let is_implied = settings.only.is_empty() && entry.operations.contains(&settings.operation);
        if !is_named && !is_implied {
            continue;
        }
        match obstacle(entry, settings, workload) {
            Some(reason) => left_out.push(LeftOut { id: entry.id.into(), reason }),
            None => entries.push(entry),
        }
    }
    (entries, left_out)
}
