//! The standard traits of a set.

use super::BinaryTrie;
use crate::bits::Layout;
use std::fmt;
use std::hash::{Hash, Hasher};

/// Takes values in any order, with repeats. The universe is the largest value plus one.
impl<L: Layout, const RUNS: bool> FromIterator<u32> for BinaryTrie<L, RUNS> {
    fn from_iter<I: IntoIterator<Item = u32>>(values: I) -> Self {
        let mut values = Vec::from_iter(values);
        values.sort_unstable();
        values.dedup();
        let universe = values.last().map_or(1, |&largest| u64::from(largest) + 1);
        Self::from_sorted(values, universe)
            .expect("the values were just sorted, and the universe made to fit")
    }
}

impl<L: Layout, const RUNS: bool> Default for BinaryTrie<L, RUNS> {
    fn default() -> Self {
        Self::from_valid_ranges([], 1)
    }
}

/// Sets with the same elements are equal, whatever their universes.
impl<L: Layout, const RUNS: bool> PartialEq for BinaryTrie<L, RUNS> {
    fn eq(&self, other: &Self) -> bool {
        self.len == other.len && self.runs().eq(other.runs())
    }
}

impl<L: Layout, const RUNS: bool> Eq for BinaryTrie<L, RUNS> {}

impl<L: Layout, const RUNS: bool> Hash for BinaryTrie<L, RUNS> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.len.hash(state);
        self.runs().for_each(|run| run.hash(state));
    }
}

/// Prints runs as ranges: `{1, 3, 7..=12}`.
impl<L: Layout, const RUNS: bool> fmt::Debug for BinaryTrie<L, RUNS> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut set = f.debug_set();
        for run in self.runs() {
            if run.start() == run.end() {
                set.entry(run.start())
            } else {
                set.entry(&run)
            };
        }
        set.finish()
    }
}

crate::operators::set_operators!([L: Layout, const RUNS: bool] BinaryTrie<L, RUNS>);
