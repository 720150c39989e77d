//! The paper's figures, and laws checked against `BTreeSet` on all six variants.

use super::*;
use crate::BuildError;
use crate::testing::{RngExt, S1, S2, common, rng, small_query, test};
use std::collections::BTreeSet;

const SEEDS: Range<u64> = 0..150;

macro_rules! on_all_variants {
    ($law:ident) => {
        for seed in SEEDS {
            $law::<V, false>(seed);
            $law::<V5, false>(seed);
            $law::<Interleaved, false>(seed);
            $law::<V, true>(seed);
            $law::<V5, true>(seed);
            $law::<Interleaved, true>(seed);
        }
    };
}

fn build<L: Layout, const RUNS: bool>(values: &[u32], universe: u64) -> BinaryTrie<L, RUNS> {
    BinaryTrie::from_sorted(values.iter().copied(), universe).unwrap()
}

/// Every other seed drops the optional directories, and every third gives each set its own
/// universe.
fn build_query<L: Layout, const RUNS: bool>(
    seed: u64,
) -> (Vec<Vec<u32>>, Vec<BinaryTrie<L, RUNS>>) {
    let (universe, mut sets) = small_query(seed);
    let mut rng = rng(seed);
    let own_universes = rng.random_ratio(1, 3);
    let lean = rng.random();
    let tries = sets.iter_mut().map(|set| {
        let universe =
            if own_universes { (universe >> rng.random_range(0..4)).max(1) } else { universe };
        set.retain(|&value| u64::from(value) < universe);
        let trie = build::<L, RUNS>(set, universe);
        if lean { trie.without_last_directory() } else { trie }
    });
    let tries = tries.collect();
    (sets, tries)
}

#[track_caller]
fn assert_is_trie_of<L: Layout, const RUNS: bool>(got: &BinaryTrie<L, RUNS>, values: &[u32]) {
    assert_eq!(got.levels(), build::<L, RUNS>(values, got.universe()).levels());
    assert_eq!(got.len(), values.len() as u64);
}

#[test]
fn levels_match_the_papers_figures() {
    assert_eq!(Trie::from_iter(S1).levels(), ["11", "11 11", "11 01 11 10", "01 01 01 11 11 10"]);
    assert_eq!(Trie::from_iter(S2).levels(), ["11", "11 01", "01 11 11", "10 01 01 10 01"]);
    assert_eq!(RTrie::from_iter(S1).levels(), ["11", "11 11", "11 01 00 10", "01 01 01 10"]);
    assert_eq!(
        (Trie::from_iter(S1) & Trie::from_iter(S2)).levels(),
        ["11", "01 01", "01 10", "01 10"]
    );
}

#[test]
fn values_and_ranges_build_the_same_trie() {
    fn law<L: Layout, const RUNS: bool>(seed: u64) {
        let (universe, sets) = small_query(seed);
        for values in sets {
            let ranges = values.chunk_by(|a, b| a + 1 == *b).map(|run| run[0]..=run[run.len() - 1]);
            assert_is_trie_of(
                &BinaryTrie::<L, RUNS>::from_ranges(ranges, universe).unwrap(),
                &values,
            );
        }
    }
    on_all_variants!(law);
}

#[test]
fn bad_input_is_refused_with_its_evidence() {
    assert_eq!(Trie::from_sorted([], 0), Err(BuildError::BadUniverse { universe: 0 }));
    assert_eq!(
        Trie::from_sorted([], (1 << 32) + 1),
        Err(BuildError::BadUniverse { universe: (1 << 32) + 1 })
    );
    assert_eq!(
        Trie::from_sorted([4], 4),
        Err(BuildError::OutsideUniverse { value: 4, universe: 4 })
    );
    assert_eq!(Trie::from_sorted([2, 2], 4), Err(BuildError::OutOfOrder { previous: 2, got: 2 }));
    assert_eq!(
        Trie::from_ranges([0..=5, 5..=6], 8),
        Err(BuildError::OutOfOrder { previous: 5, got: 5 })
    );
    let backward = std::ops::RangeInclusive::new(3, 1);
    assert_eq!(
        Trie::from_ranges([backward], 8),
        Err(BuildError::BackwardRange { first: 3, last: 1 })
    );
}

#[test]
fn the_full_universe_is_one_node_and_answers_everything() {
    let all = RTrie::from_ranges([0..=u32::MAX], 1 << 32).unwrap();
    let ends = RTrie::from_iter([0, u32::MAX]);
    assert_eq!(
        (all.node_count(), all.rank(u32::MAX), all.select(1 << 32)),
        (1, 1 << 32, Some(u32::MAX))
    );
    assert_eq!(RTrie::intersection_len(&[&all, &all]), 1 << 32);
    assert_eq!(&all & &ends, ends);
    assert_eq!(format!("{:?}", &all - &ends), "{1..=4294967294}");
    assert_eq!(((&all - &ends) | ends).node_count(), 1);
}

#[test]
fn no_sets_intersect_to_nothing() {
    assert_eq!((Trie::intersection(&[]), Trie::intersection_len(&[])), (Trie::default(), 0));
}

#[test]
fn point_queries_and_iteration_match_a_btree_set() {
    fn law<L: Layout, const RUNS: bool>(seed: u64) {
        let (sets, tries) = build_query::<L, RUNS>(seed);
        let values = &sets[0];
        let trie = &tries[0];
        let mut rng = rng(seed);
        let model = BTreeSet::from_iter(values.iter().copied());
        assert_eq!(&trie.to_vec(), values);
        assert!(trie.iter().eq(values.iter().copied()) && trie.clone().into_iter().eq(trie));
        assert!(trie.runs().flatten().eq(trie));
        assert_eq!((trie.select(0), trie.select(trie.len() + 1)), (None, None));
        let samples =
            (0..values.len()).step_by(values.len() / 25 + 1).chain(values.len().checked_sub(1));
        let mut probes = vec![0, u32::MAX, rng.random(), trie.universe() as u32];
        for index in samples {
            assert_eq!(trie.select(index as u64 + 1), Some(values[index]));
            probes.extend([
                values[index].wrapping_sub(1),
                values[index],
                values[index].wrapping_add(1),
            ]);
        }
        for x in probes {
            assert_eq!(trie.contains(x), model.contains(&x));
            assert_eq!(trie.rank(x), values.partition_point(|&value| value <= x) as u64);
            assert_eq!(trie.predecessor(x), model.range(..=x).next_back().copied());
            assert_eq!(trie.successor(x), model.range(x..).next().copied());
            let end = x.saturating_add(rng.random_range(0..40));
            assert!(trie.range(x..end).eq(model.range(x..end).copied()));
        }
    }
    on_all_variants!(law);
}

#[test]
fn every_output_of_an_intersection_matches_a_btree_set() {
    fn law<L: Layout, const RUNS: bool>(seed: u64) {
        let (sets, tries) = build_query::<L, RUNS>(seed);
        let tries = Vec::from_iter(&tries);
        let want = common(&sets);
        let mut by_level = vec![9];
        let mut recursive = Vec::new();
        let mut ranked = Vec::new();
        BinaryTrie::intersection_into(&tries, &mut by_level);
        BinaryTrie::walk(&tries, &mut recursive);
        BinaryTrie::intersection_ranks(&tries, |value, ranks| {
            assert!(sets.iter().zip(ranks).all(|(set, &rank)| set[rank as usize - 1] == value));
            ranked.push(value);
        });
        assert_eq!(
            (by_level[0], &by_level[1..], &recursive, &ranked),
            (9, &want[..], &want, &want)
        );
        assert_eq!(BinaryTrie::intersection_len(&tries), want.len() as u64);
        assert_is_trie_of(&BinaryTrie::intersection(&tries), &want);
    }
    on_all_variants!(law);
}

#[test]
fn union_and_difference_give_the_canonical_trie() {
    fn law<L: Layout, const RUNS: bool>(seed: u64) {
        let (sets, tries) = build_query::<L, RUNS>(seed);
        let last = sets.len() - 1;
        let [a, b] = [0, last].map(|index| BTreeSet::from_iter(sets[index].iter().copied()));
        assert_is_trie_of(&(&tries[0] | &tries[last]), &Vec::from_iter(&a | &b));
        assert_is_trie_of(&(&tries[0] - &tries[last]), &Vec::from_iter(&a - &b));
        assert_eq!(tries[0] == tries[last], a == b);
    }
    on_all_variants!(law);
}

#[cfg(feature = "parallel")]
#[test]
fn any_split_gives_the_sequential_output() {
    fn law<L: Layout, const RUNS: bool>(seed: u64) {
        let (sets, tries) = build_query::<L, RUNS>(seed);
        let tries = Vec::from_iter(&tries);
        let want = common(&sets);
        let heaviest = [0, 5, 40, 300][seed as usize % 4];
        let mut array = Vec::new();
        BinaryTrie::split_to_array(&tries, heaviest, &mut array);
        assert_eq!(array, want);
        assert_is_trie_of(&BinaryTrie::split_to_trie(&tries, heaviest), &want);
    }
    crate::testing::in_pool(|| on_all_variants!(law));
}

#[cfg(all(feature = "parallel", not(target_arch = "wasm32")))]
#[test]
fn a_heavy_query_is_shared_and_gives_the_sequential_output() {
    let multiples = |of| Trie::from_iter((0..1_000_000).step_by(of));
    let sets = [&multiples(2), &multiples(3)];
    crate::testing::in_pool(|| {
        assert!(Trie::task_weight(&sets).is_some());
        let mut found = Vec::new();
        Trie::par_intersection_into(&sets, &mut found);
        assert!(found.into_iter().eq((0..1_000_000).step_by(6)));
        assert!(Trie::par_intersection(&sets) == multiples(6));
    });
}

#[cfg(feature = "parallel")]
#[test]
fn a_full_node_above_the_cut_counts_as_full() {
    let half = RTrie::from_iter(0..1 << 12);
    let spaced = RTrie::from_iter((0..1 << 13).step_by(3));
    assert!(RTrie::split_to_trie(&[&half, &spaced], 16).iter().eq((0..1 << 12).step_by(3)));
    assert_eq!(RTrie::split_to_trie(&[&half, &half], 0).node_count(), 1);
}

#[cfg(feature = "parallel")]
#[test]
fn a_dense_corner_is_cut_into_many_tasks() {
    let corner = Trie::from_iter((0..20_000).chain((1..64).map(|far| far << 26)));
    let tasks = Trie::split(&[&corner, &corner], corner.node_count() / 16);
    assert!(tasks.iter().filter(|task| task.span.start < 20_000).count() >= 16);
}

#[test]
fn space_is_two_bits_a_node_plus_the_stated_overhead() {
    fn check<L: Layout>(overhead: f64) {
        let mut rng = rng(3);
        let values = Vec::from_iter(
            (0..1u32 << 19).filter(|value| value & 0x300 == 0 || rng.random_ratio(1, 9)),
        );
        let edges = 19
            + values.windows(2).map(|pair| u64::from((pair[0] ^ pair[1]).ilog2()) + 1).sum::<u64>();
        let plain = build::<L, false>(&values, 1 << 19);
        let runs = build::<L, true>(&values, 1 << 19);
        let near = |bits: u64, share: f64, of: u64| {
            (0.0..=130.0).contains(&(bits as f64 - share * of as f64))
        };
        assert_eq!(plain.space().nodes, 2 * (edges - values.len() as u64 + 1));
        for (space, run_share) in [(plain.space(), 0.0), (runs.space(), 0.0625)] {
            assert!(near(space.rank_directory, overhead, space.nodes), "{space:?}");
            assert!(near(space.run_directory, run_share, space.nodes), "{space:?}");
            assert!(space.header <= 64 + 32 * 20 + 128);
        }
        let lean = runs.without_last_directory().space();
        assert!(
            near(lean.rank_directory, overhead, 2 * u64::from(runs.level(1).start))
                && lean.run_directory == 0
        );
    }
    check::<V>(0.25);
    check::<V5>(0.0625);
    check::<Interleaved>(0.125);
}
