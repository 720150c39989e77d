//! The sets that were read, and the rule for which of them stay in memory.

use crate::input::{TypedSet, count_elements};
use crate::text::{counted, grouped};
use std::collections::BTreeSet;
use std::ops::RangeInclusive;

/// What a kept list costs beyond its elements, so that millions of tiny ones also meet the budget.
const BYTES_A_LIST: u64 = 96;
const MOST_NOTES: usize = 8;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct List {
    /// Its place among all the lists, kept or not, from 0.
    pub number: u64,
    pub name: Option<String>,
    pub values: Vec<u32>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Collection {
    pub name: String,
    pub universe: u64,
    pub lists: Vec<List>,
    /// Lists in the input, kept or not.
    pub total_lists: u64,
    /// Lists that were wanted, but did not fit the memory budget.
    pub over_budget: u64,
    /// How the input was read, and what was left out, as sentences.
    pub notes: Vec<String>,
}

/// Which lists to keep.
#[derive(Clone, Debug)]
pub(crate) struct Keep {
    pub min_len: u64,
    pub only: Option<BTreeSet<u64>>,
    pub budget_bytes: u64,
}

/// What a text file holds.
pub(super) struct Reading {
    pub sets: Vec<TypedSet>,
    pub notes: Vec<String>,
}

pub(super) struct Collector<'a> {
    keep: &'a Keep,
    collection: Collection,
    used_bytes: u64,
    too_short: u64,
    unwanted: u64,
}

impl<'a> Collector<'a> {
    pub fn new(keep: &'a Keep) -> Self {
        Self {
            keep,
            collection: Collection { universe: 1, ..Collection::default() },
            used_bytes: 0,
            too_short: 0,
            unwanted: 0,
        }
    }

    pub fn note(&mut self, note: String) {
        if self.collection.notes.len() < MOST_NOTES && !self.collection.notes.contains(&note) {
            self.collection.notes.push(note);
        }
    }

    pub fn widen_universe(&mut self, universe: u64) {
        self.collection.universe = self.collection.universe.max(universe);
    }

    /// Counts the next list, and says whether to [`keep`](Self::keep) it.
    pub fn admits(&mut self, len: u64) -> bool {
        let number = self.collection.total_lists;
        let bytes = 4 * len + BYTES_A_LIST;
        self.collection.total_lists += 1;
        let left_out = if len < self.keep.min_len {
            &mut self.too_short
        } else if self.keep.only.as_ref().is_some_and(|only| !only.contains(&number)) {
            &mut self.unwanted
        } else if self.used_bytes + bytes > self.keep.budget_bytes {
            &mut self.collection.over_budget
        } else {
            self.used_bytes += bytes;
            return true;
        };
        *left_out += 1;
        false
    }

    pub fn keep(&mut self, name: Option<String>, mut values: Vec<u32>) {
        values.shrink_to_fit();
        self.used_bytes += name.as_ref().map_or(0, |name| name.len() as u64);
        self.widen_universe(values.last().map_or(0, |&last| u64::from(last) + 1));
        self.collection.lists.push(List { number: self.collection.total_lists - 1, name, values });
    }

    pub fn add_runs(&mut self, name: Option<String>, runs: &[RangeInclusive<u32>]) {
        self.widen_universe(runs.last().map_or(0, |run| u64::from(*run.end()) + 1));
        if self.admits(count_elements(runs)) {
            self.keep(name, runs.iter().cloned().flatten().collect());
        }
    }

    pub fn finish(mut self, name: String) -> Collection {
        let reasons = [
            (self.too_short, format!("shorter than {}", grouped(self.keep.min_len))),
            (self.unwanted, "that no query uses".into()),
            (
                self.collection.over_budget,
                format!("that did not fit the {} MiB memory budget", self.keep.budget_bytes >> 20),
            ),
        ];
        let left_out = reasons.into_iter().filter(|(count, _)| *count > 0);
        self.collection.notes.extend(
            left_out
                .map(|(count, reason)| format!("Left out {} {reason}.", counted(count, "list"))),
        );
        Collection { name, ..self.collection }
    }
}
