//! The paper's figures, and each measure against its definition.

use super::*;
use crate::testing::{S1, S2, common, small_query, test};
use crate::{BinaryTrie, RTrie, Trie, V};
use std::ops::RangeInclusive;

fn build<const RUNS: bool>(sets: &[Vec<u32>], universe: u64) -> Vec<BinaryTrie<V, RUNS>> {
    sets.iter().map(|set| BinaryTrie::from_sorted(set.iter().copied(), universe).unwrap()).collect()
}

fn ranges(intervals: impl IntoIterator<Item = Interval>) -> Vec<RangeInclusive<u32>> {
    intervals.into_iter().map(|interval| interval.range).collect()
}

#[test]
fn the_running_example_has_the_papers_certificates() {
    let tries = build::<false>(&[S1.into(), S2.into()], 16);
    let sets = Vec::from_iter(&tries);
    let trie_parts = [0..=1, 2..=2, 3..=3, 4..=5, 6..=6, 7..=7, 8..=11, 12..=12, 13..=13, 14..=15];
    assert_eq!(ranges(trie_certificate(&sets)), trie_parts);
    assert_eq!(
        ranges(delta_certificate(&sets)),
        [0..=1, 2..=2, 3..=4, 5..=6, 7..=7, 8..=11, 12..=12, 13..=15]
    );
    assert_eq!(
        Measures::of(sets[0]),
        Measures { gap: 9, rle: 9, trie: 20, rtrie: 14, lower_bound: 14 }
    );
}

#[test]
fn the_run_figure_has_xi_5_and_delta_9() {
    let tries = [vec![7..=15], vec![5..=14], vec![4..=9, 11..=14], vec![8..=15]]
        .map(|r| RTrie::from_ranges(r, 16).unwrap());
    let sets = tries.each_ref();
    assert_eq!(ranges(xi_certificate(&sets)), [0..=7, 8..=9, 10..=10, 11..=14, 15..=15]);
    assert_eq!((xi(&sets), delta(&sets), RTrie::intersection_len(&sets)), (5, 9, 6));
}

#[test]
fn the_full_universe_is_measured_without_listing_it() {
    let all = RTrie::from_ranges([0..=u32::MAX], 1 << 32).unwrap();
    assert_eq!(
        Measures::of(&all),
        Measures { gap: 1 << 32, rle: 33, trie: (1 << 33) - 2, rtrie: 0, lower_bound: 0 }
    );
    assert_eq!((delta(&[&all]), xi(&[&all]), shift(&all, 5).node_count()), (1 << 32, 1, 1));
}

#[test]
fn stirling_agrees_with_the_exact_binomial() {
    for (n, universe) in [(4097, 8194), (4100, 1 << 32), (5000, 123_457), (6000, 20_000)] {
        assert_eq!(lower_bound(n, universe), measures::exact_bits(n, universe));
    }
    assert_eq!([lower_bound(1, 1 << 32), lower_bound(2, 1 << 32), lower_bound(9, 8)], [32, 63, 0]);
}

#[test]
fn measures_and_shifts_follow_their_definitions() {
    for seed in 0..120 {
        let (universe, sets) = small_query(seed);
        let values = &sets[0];
        let plain = &build::<false>(&sets, universe)[0];
        let runs = &build::<true>(&sets, universe)[0];
        let measures = Measures::of(plain);
        let edges = |levels: Vec<String>| levels.concat().matches('1').count() as u64;
        let gaps =
            values.iter().enumerate().map(|(i, &x)| if i == 0 { x } else { x - values[i - 1] - 1 });
        assert_eq!(measures.gap, gaps.map(|gap| u64::from(gap.max(1).ilog2()) + 1).sum::<u64>());
        assert_eq!((measures.trie, measures.rtrie), (edges(plain.levels()), edges(runs.levels())));
        assert_eq!(measures, Measures::of(runs));
        let amount = seed * 7919;
        let moved =
            Trie::from_iter(values.iter().map(|&x| ((u64::from(x) + amount) % universe) as u32));
        assert_eq!(shift(plain, amount), moved);
        assert!(
            measures::shifted_runs(plain.runs(), amount, universe).into_iter().eq(moved.runs())
        );
    }
}

#[test]
fn certificates_tile_the_universe_and_prove_the_result() {
    fn check(parts: Vec<Interval>, sets: &[Vec<u32>], end: u64) -> u64 {
        let mut at = 0;
        let mut members = Vec::new();
        for part in &parts {
            assert_eq!(u64::from(*part.range.start()), at);
            at = u64::from(*part.range.end()) + 1;
            match part.ruled_out_by {
                Some(set) => assert!(!sets[set].iter().any(|value| part.range.contains(value))),
                None => members.extend(part.range.clone()),
            }
        }
        assert_eq!((at, members), (end, common(sets)));
        parts.len() as u64
    }
    for seed in 0..90 {
        let (universe, sets) = small_query(seed);
        let plain = build::<false>(&sets, universe);
        let runs = build::<true>(&sets, universe);
        let end = 1 << plain[0].height();
        let plain = Vec::from_iter(&plain);
        let runs = Vec::from_iter(&runs);
        assert_eq!(check(delta_certificate(&plain).collect(), &sets, universe), delta(&runs));
        assert!(
            check(xi_certificate(&plain).collect(), &sets, universe)
                <= check(trie_certificate(&runs), &sets, end)
        );
        assert!(delta(&plain) <= check(trie_certificate(&plain), &sets, end));
        for (trace, parts) in [
            (Trace::ac_intersection(&plain), trie_certificate(&plain)),
            (Trace::ac_intersection(&runs), trie_certificate(&runs)),
        ] {
            let last = trace.after(trace.len());
            assert_eq!((last.settled, last.intervals), (end, parts.len() as u64));
            let compared = trace.iter().filter(|step| matches!(step, Step::Compare(_)));
            assert_eq!(last.compared, compared.count() as u64);
            // Each interval but the first is cut off by a node that was compared or copied.
            assert!(last.compared + last.copied + 1 >= last.intervals);
            assert!(last.copied > 0 || last.compared + 1 == last.intervals);
            assert!(
                trace
                    .iter()
                    .enumerate()
                    .step_by(7)
                    .all(|(index, step)| trace.get(index) == Some(step))
            );
        }
    }
}

#[test]
fn the_classic_algorithms_agree_with_the_tries() {
    for seed in 0..120 {
        let (universe, sets) = small_query(seed);
        let arrays = Vec::from_iter(sets.iter().map(Vec::as_slice));
        let tries = build::<false>(&sets, universe);
        let tries = Vec::from_iter(&tries);
        assert_eq!(
            [barbay_kenyon(&arrays), trabb_pardo(&arrays, universe)],
            [common(&sets), common(&sets)]
        );
        assert!(
            barbay_kenyon_steps(&arrays).len() as u64 <= sets.len() as u64 * (delta(&tries) + 1)
        );
        let on_tries = Trace::ac_intersection(&tries);
        let without_ranks = on_tries.iter().filter(|step| !matches!(step, Step::Descend(_)));
        assert!(Trace::trabb_pardo(&arrays, universe).iter().eq(without_ranks));
    }
}

#[test]
fn the_exact_bound_agrees_with_big_integers() {
    for universe in [1, 2, 16, 1000, 1 << 32, u64::MAX] {
        let mut ways = num_bigint::BigUint::from(1u8);
        for n in 0..=universe.min(70) {
            assert_eq!(
                measures::exact_bits(n, universe),
                (&ways - 1u8).bits(),
                "{n} of {universe}"
            );
            ways = ways * (universe - n) / (n + 1);
        }
    }
}
