//! Why the tries are small: what a set takes in each form.

use crate::explain::{Measures, lower_bound};
use crate::input::normalize;
use crate::input::{Runs, count_elements};
use crate::trie::height_of;
use crate::{ByteTrie, RTrie, Trie};
use rand::SeedableRng;

/// Each row's name and what it counts.
pub(crate) const STORED: [(&str, &str); 8] = [
    ("Plain list", "32 bits a number"),
    ("Tight list", "Only as many bits a number as the universe needs"),
    ("Bitmap", "One bit for each value of the universe"),
    ("Trie, codes only", "Two bits a node"),
    (
        "Trie in memory",
        "The codes, 25% more for the rank directory, and at most 1,300 bits for details such as \
         where each level starts",
    ),
    ("rTrie, codes only", "Two bits a node, with the runs compressed"),
    (
        "rTrie in memory",
        "Counted like the trie in memory, plus extra space to keep track of the full nodes",
    ),
    ("Byte trie in memory", "A faster kind of trie, which the next chapter explains"),
];

/// The name of each bar in the chart, and its row of [`STORED`].
pub(crate) const BARS: [(&str, usize); 3] = [("Plain list", 0), ("Tight list", 1), ("Trie", 4)];

pub(crate) const MEASURES: [(&str, &str); 5] = [
    (
        "gap(S)",
        "Find the gaps between neighbouring numbers, and count the binary digits of those gaps",
    ),
    (
        "rle(S)",
        "Short for run-length encoding. For each run, it stores its length and the gap before it",
    ),
    ("trie(S)", "The edges of its trie"),
    ("rTrie(S)", "The edges that remain when runs are compressed"),
    (
        "B(n, u)",
        "This is lg of the number of possible sets with n numbers. It depends only on n and u",
    ),
];

pub(crate) const UNIVERSE: u64 = 1 << 20;
/// Enough that a trie's fixed costs are a small share of it, as they are in real lists.
const EXAMPLE_LEN: usize = 2000;
const CLUSTER_STARTS: [u32; 4] = [50_000, 296_000, 560_000, 805_000];
const CLUSTER_WIDTH: u32 = 800;

pub(crate) struct Sizes {
    pub trie_nodes: u64,
    pub stored: [u64; STORED.len()],
    pub measures: [u64; MEASURES.len()],
}

impl Sizes {
    pub fn of(runs: &Runs, universe: u64) -> Self {
        let ranges = runs.iter().cloned();
        let len = count_elements(runs);
        let plain = Trie::from_valid_ranges(ranges.clone(), universe).space();
        let compressed = RTrie::from_valid_ranges(ranges.clone(), universe).space();
        let bytes = ByteTrie::from_iter(ranges.clone().flatten());
        let Measures { gap, rle, trie, rtrie, .. } = Measures::without_bound(ranges, universe);
        Self {
            trie_nodes: plain.nodes / 2,
            stored: [
                32 * len,
                u64::from(height_of(universe)) * len,
                universe,
                plain.nodes,
                plain.total(),
                compressed.nodes,
                compressed.total(),
                8 * bytes.size_in_bytes(),
            ],
            measures: [gap, rle, trie, rtrie, lower_bound(len, universe)],
        }
    }
}

/// Two sets of equal size: one in a few clusters, and one all over the universe.
pub(crate) fn examples() -> Vec<(String, Runs)> {
    let mut rng = rand_pcg::Pcg64Mcg::seed_from_u64(1);
    let mut draw = |starts: &[u32], width: u32| {
        let places = rand::seq::index::sample(&mut rng, starts.len() * width as usize, EXAMPLE_LEN);
        let value_at = |place: usize| starts[place / width as usize] + place as u32 % width;
        normalize(places.into_iter().map(value_at).map(|value| value..=value).collect())
    };
    let clustered = draw(&CLUSTER_STARTS, CLUSTER_WIDTH);
    let scattered = draw(&[0], UNIVERSE as u32);
    vec![("The clustered set".into(), clustered), ("The scattered set".into(), scattered)]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::test;

    #[test]
    fn the_leaves_are_not_among_a_tries_nodes() {
        assert_eq!(Sizes::of(&vec![1..=1, 3..=3, 7..=12], 16).trie_nodes, 13);
    }

    #[test]
    fn the_measure_of_gaps_adds_up_their_binary_digits() {
        let [gap, ..] = Sizes::of(&vec![0..=1, 4..=4, 9..=12], 16).measures;
        let missing_before_each = [0, 0, 2, 4, 0, 0, 0];
        let digits = missing_before_each.map(|count| format!("{count:b}").len() as u64);
        assert_eq!(gap, digits.iter().sum::<u64>());
    }
}
