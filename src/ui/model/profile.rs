//! The sets at low detail: the universe cut into columns that each hold about as many elements.

use super::{Model, TrieView};
use std::ops::Range;

const MOST_COLUMNS: usize = 192;
/// With few, the columns differ by chance, and even sets look like a comb.
const SAMPLES_A_COLUMN: usize = 48;

pub(crate) struct Profile {
    /// Where each column starts, and where the last one ends.
    cuts: Vec<u64>,
    /// The elements in each column: of each set, and of the intersection.
    pub sets: Vec<Vec<u64>>,
    pub result: Vec<u64>,
    /// A checksum of each set, which tells sets apart where their columns agree.
    pub fingerprints: Vec<u16>,
    /// The first element of any set in each column.
    landmarks: Vec<u32>,
}

/// Evenly spaced elements of all the sets.
fn samples(model: &Model) -> Vec<u64> {
    let total: u64 = model.tries().map(TrieView::len).sum();
    let stride = total.div_ceil((SAMPLES_A_COLUMN * MOST_COLUMNS) as u64).max(1);
    let mut samples = Vec::new();
    for (runs, set) in model.sets.iter().zip(0..) {
        // Equal sets are sampled at different places.
        let mut to_skip = stride * set / model.sets.len() as u64;
        for run in runs {
            let mut value = u64::from(*run.start()) + to_skip;
            let end = u64::from(*run.end()) + 1;
            while value < end {
                samples.push(value);
                value += stride;
            }
            to_skip = value - end;
        }
    }
    samples.sort_unstable();
    samples.dedup();
    samples
}

/// A checksum of the ends of the runs, folded to 16 bits.
fn fingerprint(runs: &crate::input::Runs) -> u16 {
    let bytes = runs.iter().flat_map(|run| [*run.start(), *run.end()]).flat_map(u32::to_le_bytes);
    let hash = crate::ui::state::checksum(bytes);
    (hash ^ hash >> 16) as u16
}

impl Profile {
    pub(super) fn of(model: &Model) -> Self {
        let samples = samples(model);
        let samples_a_column = samples.len().div_ceil(MOST_COLUMNS).max(1);
        let columns = samples.len() / samples_a_column;
        let first_sample = |column: usize| samples[column * samples.len() / columns];
        let mut cuts = vec![0];
        cuts.extend((1..columns).map(first_sample));
        cuts.push(model.root().end());
        let counts = |trie: &dyn TrieView| {
            let below = Vec::from_iter(cuts.iter().map(|&cut| trie.count(0..cut)));
            Vec::from_iter(below.windows(2).map(|pair| pair[1] - pair[0]))
        };
        let mut landmarks = Vec::from_iter((0..columns).map(|column| first_sample(column) as u32));
        landmarks.resize(cuts.len() - 1, 0);
        Self {
            sets: model.tries().map(counts).collect(),
            result: counts(model.result()),
            fingerprints: model.sets.iter().map(fingerprint).collect(),
            landmarks,
            cuts,
        }
    }

    pub fn columns(&self) -> usize {
        self.cuts.len() - 1
    }

    pub fn values(&self, column: usize) -> Range<u64> {
        self.cuts[column]..self.cuts[column + 1]
    }

    pub fn landmark(&self, column: usize) -> u32 {
        self.landmarks[column]
    }

    /// How far along the columns `value` lies, from 0 to 1.
    pub fn share_below(&self, value: u64) -> f32 {
        let column = (self.cuts.partition_point(|&cut| cut <= value) - 1).min(self.columns() - 1);
        let Range { start, end } = self.values(column);
        let within = (value - start) as f32 / (end - start) as f32;
        (column as f32 + within) / self.columns() as f32
    }
}

#[cfg(test)]
mod tests {
    use crate::ui::session::Session;

    #[test]
    fn even_sets_fill_their_columns_evenly() {
        for sets in ["0-99999", "0-12499;0-12499;0-12499", "0-70000;5-69999"] {
            let session = Session::open(&format!("#sets={sets}"));
            let counts = &session.model.profile().sets[0];
            let fewest = counts.iter().min().unwrap();
            let most = counts.iter().max().unwrap();
            assert!(10 * fewest >= 9 * most, "{sets}: from {fewest} to {most}");
        }
    }
}
