//! The sets that were read, and the rule for which of them stay in memory.

use super::choice::Wanted;
use crate::input::{Runs, count_elements, runs_of};
use crate::text::{counted, grouped, shortened};

/// What a kept list costs beyond its elements, so that millions of tiny ones also meet the budget.
pub(super) const BYTES_A_LIST: u64 = 96;
const MOST_REMARKS: usize = 8;

/// A set's elements, in whichever form is smaller.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Elements {
    Values(Vec<u32>),
    Runs(Runs),
    /// So many, which were counted but not kept.
    LeftOut(u64),
}

impl Elements {
    pub fn from_runs(runs: Runs) -> Self {
        if 4 * count_elements(&runs) > size_of_val(&runs[..]) as u64 {
            return Self::Runs(runs);
        }
        Self::Values(runs.into_iter().flatten().collect())
    }

    pub fn len(&self) -> u64 {
        match self {
            Self::Values(values) => values.len() as u64,
            Self::Runs(runs) => count_elements(runs),
            Self::LeftOut(len) => *len,
        }
    }

    fn last(&self) -> Option<u32> {
        match self {
            Self::Values(values) => values.last().copied(),
            Self::Runs(runs) => runs.last().map(|run| *run.end()),
            Self::LeftOut(_) => None,
        }
    }

    pub fn to_runs(&self) -> Runs {
        match self {
            Self::Values(values) => runs_of(values).collect(),
            Self::Runs(runs) => runs.clone(),
            Self::LeftOut(_) => Runs::new(),
        }
    }

    pub fn into_values(self) -> Vec<u32> {
        match self {
            Self::Values(values) => values,
            other => other.to_runs().into_iter().flatten().collect(),
        }
    }
}

/// A set as a reader found it.
pub(super) struct Found {
    pub name: Option<String>,
    pub elements: Elements,
}

impl Found {
    pub fn new(name: Option<String>, runs: Runs) -> Self {
        Self { name, elements: Elements::from_runs(runs) }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct List {
    /// Its place among all the lists, kept or not, from 0.
    pub number: u64,
    pub name: Option<String>,
    pub elements: Elements,
}

impl List {
    /// Short enough for a menu or a label.
    pub fn shown_name(&self) -> String {
        match &self.name {
            Some(name) => shortened(name, 40),
            None => format!("List {}", self.number),
        }
    }
}

/// What a reader has to say, in sentences.
#[derive(Clone, Debug, Default)]
pub(crate) struct Remarks {
    /// How the input was read.
    pub notes: Vec<String>,
    /// What was skipped, and what else the input may mean.
    pub warnings: Vec<String>,
    /// The names of the columns of the last table, with an empty one for a column that has none.
    pub columns: Vec<String>,
    /// Its key and element columns, if it was read as pairs.
    pub picked_columns: Option<[usize; 2]>,
}

impl Remarks {
    pub fn note(&mut self, note: &str) {
        if self.notes.len() < MOST_REMARKS && !self.notes.iter().any(|known| known == note) {
            self.notes.push(note.into());
        }
    }

    pub fn warn(&mut self, warning: String) {
        match self.warnings.len() {
            _ if self.warnings.contains(&warning) => {}
            ..MOST_REMARKS => self.warnings.push(warning),
            MOST_REMARKS => self.warnings.push("There are more warnings than these.".into()),
            _ => {}
        }
    }

    /// Takes over `other`, and says which `file` its warnings are about.
    pub(super) fn absorb(&mut self, other: Self, file: Option<&str>) {
        other.notes.iter().for_each(|note| self.note(note));
        let prefix = file.map_or(String::new(), |file| shortened(file, 200) + ": ");
        other.warnings.iter().for_each(|warning| self.warn(format!("{prefix}{warning}")));
        if !other.columns.is_empty() {
            self.columns = other.columns;
            self.picked_columns = other.picked_columns;
        }
    }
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
    /// Lists that were not asked for.
    pub unwanted: u64,
    pub remarks: Remarks,
}

impl Collection {
    /// Drops the lists that turn out not to be wanted.
    pub fn keep_only(&mut self, wanted: &Wanted) {
        let before = self.lists.len();
        self.lists.retain(|list| wanted.includes(list.number, list.name.as_deref()));
        self.unwanted += (before - self.lists.len()) as u64;
    }
}

/// Which lists to keep.
#[derive(Clone, Debug)]
pub(crate) struct Keep {
    pub min_len: u64,
    pub only: Option<Wanted>,
    pub budget_bytes: u64,
    /// Whether ranges will be written out, and so count against the budget at their full length.
    pub as_arrays: bool,
}

/// What may still be kept, for a reader that gathers many lists at once.
#[derive(Clone, Copy)]
pub(super) struct Room<'a> {
    pub bytes: u64,
    pub min_len: u64,
    only: Option<&'a Wanted>,
    first_number: u64,
}

impl Room<'_> {
    pub const UNLIMITED: Self = Self { bytes: u64::MAX, min_len: 0, only: None, first_number: 0 };

    /// Whether the reader's list `index` is wanted.
    pub fn wants(&self, index: u64, name: &str) -> bool {
        self.only.is_none_or(|only| only.includes(self.first_number + index, Some(name)))
    }
}

pub(super) struct Collector<'a> {
    keep: &'a Keep,
    collection: Collection,
    used_bytes: u64,
    too_short: u64,
}

impl<'a> Collector<'a> {
    pub fn new(keep: &'a Keep) -> Self {
        Self {
            keep,
            collection: Collection { universe: 1, ..Collection::default() },
            used_bytes: 0,
            too_short: 0,
        }
    }

    pub fn remarks(&mut self) -> &mut Remarks {
        &mut self.collection.remarks
    }

    pub fn room(&self) -> Room<'a> {
        Room {
            bytes: self.keep.budget_bytes.saturating_sub(self.used_bytes),
            min_len: self.keep.min_len,
            only: self.keep.only.as_ref(),
            first_number: self.collection.total_lists,
        }
    }

    pub fn widen_universe(&mut self, universe: u64) {
        self.collection.universe = self.collection.universe.max(universe);
    }

    /// Counts the next list, and says whether to [`keep`](Self::keep) its `len` values.
    pub fn admits(&mut self, name: Option<&str>, len: u64) -> bool {
        self.admits_bytes(name, len, 4 * len)
    }

    fn admits_bytes(&mut self, name: Option<&str>, len: u64, bytes: u64) -> bool {
        let number = self.collection.total_lists;
        let bytes = bytes.saturating_add(BYTES_A_LIST + name.map_or(0, str::len) as u64);
        self.collection.total_lists += 1;
        let left_out = if len < self.keep.min_len {
            &mut self.too_short
        } else if self.keep.only.as_ref().is_some_and(|only| !only.includes(number, name)) {
            &mut self.collection.unwanted
        } else if bytes > self.room().bytes {
            &mut self.collection.over_budget
        } else {
            self.used_bytes += bytes;
            return true;
        };
        *left_out += 1;
        false
    }

    pub fn keep(&mut self, name: Option<String>, mut elements: Elements) {
        if let Elements::Values(values) = &mut elements {
            values.shrink_to_fit();
        }
        self.widen_universe(elements.last().map_or(0, |last| u64::from(last) + 1));
        let number = self.collection.total_lists - 1;
        self.collection.lists.push(List { number, name, elements });
    }

    pub fn add(&mut self, Found { name, elements }: Found) {
        self.widen_universe(elements.last().map_or(0, |last| u64::from(last) + 1));
        let bytes = match &elements {
            Elements::LeftOut(_) => u64::MAX,
            Elements::Runs(runs) if !self.keep.as_arrays => size_of_val(&runs[..]) as u64,
            _ => 4 * elements.len(),
        };
        if self.admits_bytes(name.as_deref(), elements.len(), bytes) {
            self.keep(name, elements);
        }
    }

    pub fn finish(mut self, name: String) -> Collection {
        let reasons = [
            (self.too_short, format!("shorter than {}", grouped(self.keep.min_len))),
            (self.collection.unwanted, "that no query uses".into()),
            (
                self.collection.over_budget,
                format!("that did not fit the {} MiB memory budget", self.keep.budget_bytes >> 20),
            ),
        ];
        for (count, reason) in reasons.into_iter().filter(|(count, _)| *count > 0) {
            self.remarks().notes.push(format!("Left out {} {reason}.", counted(count, "list")));
        }
        Collection { name, ..self.collection }
    }
}
