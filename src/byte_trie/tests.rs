//! Laws of the byte trie, on the best kernel of this target and on the portable one.

use super::simd::Portable;
use super::*;
use crate::testing::{RngExt, common, rng, small_query, test, textured_set};
use std::collections::BTreeSet;

/// Keys at the edges of each level of the top trie.
const BLOCKS: [u32; 6] = [0, 1, 63, 64, 4096, 65_535];

fn build(values: &[u32]) -> ByteTrie {
    ByteTrie::from_sorted(values.iter().copied()).unwrap()
}

fn merged(sets: &[Vec<u32>]) -> Vec<u32> {
    let in_all = |value: &u32| sets[1..].iter().all(|set| set.binary_search(value).is_ok());
    sets[0].iter().copied().filter(in_all).collect()
}

#[track_caller]
fn assert_intersects_to(tries: &[ByteTrie], want: &[u32]) {
    let tries = Vec::from_iter(tries);
    let mut best = vec![9];
    let mut portable = Vec::new();
    ByteTrie::intersection_into(&tries, &mut best);
    intersect::run_with(Portable, &tries, 0..=u16::MAX, &mut portable);
    assert!(best[0] == 9 && best[1..] == *want && portable == want);
    assert_eq!(ByteTrie::intersection_len(&tries), want.len() as u64);
}

#[test]
fn small_queries_match_a_btree_set() {
    for seed in 0..300 {
        let (_, sets) = small_query(seed);
        assert_intersects_to(&Vec::from_iter(sets.iter().map(|set| build(set))), &common(&sets));
    }
}

#[test]
fn every_pair_of_forms_intersects_correctly() {
    let mut rng = rng(1);
    let mut pairs_met = BTreeSet::new();
    for round in 0..90 {
        let sets = Vec::from_iter(
            (0..[2, 2, 3, 2, 5][round % 5]).map(|_| textured_set(&mut rng, &BLOCKS)),
        );
        let tries = Vec::from_iter(sets.iter().map(|set| build(set)));
        assert_intersects_to(&tries, &merged(&sets));
        let form = |set: &ByteTrie, key: u32| {
            set.top.block_of(key as u16).map(|block| set.block(block).form())
        };
        let pairs = BLOCKS.iter().filter_map(|&key| form(&tries[0], key).zip(form(&tries[1], key)));
        pairs_met.extend(pairs.map(|(a, b)| (a.min(b), a.max(b))));
    }
    assert_eq!(pairs_met.len(), 6 * 7 / 2);
}

#[test]
fn similar_sparse_sets_match_at_every_offset() {
    let mut rng = rng(2);
    for _ in 0..400 {
        let pool = Vec::from_iter((0..65_536).step_by(rng.random_range(90..3000)));
        let sets = [(); 3].map(|()| {
            let share = rng.random_range(0.02..1.0);
            Vec::from_iter(pool.iter().copied().filter(|_| rng.random_bool(share)))
        });
        assert_intersects_to(&sets.each_ref().map(|set| build(set)), &merged(&sets));
    }
}

#[test]
fn iteration_and_membership_give_the_values_back() {
    let mut rng = rng(3);
    for _ in 0..20 {
        let values = textured_set(&mut rng, &BLOCKS);
        let set = build(&values);
        assert!(set.iter().eq(values.iter().copied()) && set.len() == values.len() as u64);
        for probe in
            values.iter().step_by(97).flat_map(|&x| [x, x ^ 1, x.wrapping_add(9), x ^ 0x2_0000])
        {
            assert_eq!(set.contains(probe), values.binary_search(&probe).is_ok());
        }
    }
}

#[test]
fn blocks_never_outgrow_arrays_runs_and_bitmaps() {
    let mut rng = rng(4);
    for _ in 0..40 {
        let values = textured_set(&mut rng, &BLOCKS);
        let plain = values.chunk_by(|a, b| a >> 16 == b >> 16).map(|block| {
            (2 * block.len()).min(4 * block.chunk_by(|a, b| a + 1 == *b).count()).min(8192)
        });
        assert!(build(&values).bytes.len() - list::OVERREAD <= plain.sum());
    }
}

#[test]
fn a_tag_gives_its_form_back() {
    for tag in 0..=Form::Full as u32 {
        assert_eq!(Form::from_tag(tag) as u32, tag);
    }
}

#[test]
fn the_longest_tails_fit_the_buffers() {
    let values = Vec::from_iter((0..65_536).step_by(65_536 / list::MOST_TAILS));
    let set = build(&values);
    assert_eq!(set.block(0).form(), Form::Tails);
    assert_intersects_to(&vec![set; 3], &values);
}

#[test]
fn edges_of_the_api() {
    assert_eq!(ByteTrie::from_sorted([3, 3]), Err(BuildError::OutOfOrder { previous: 3, got: 3 }));
    assert_eq!(ByteTrie::intersection_len(&[]), 0);
    assert_eq!(format!("{:?}", ByteTrie::from_iter([7, 2, 7])), "{2, 7}");
    assert!(!ByteTrie::default().contains(0));
    let one_in_every_block = Vec::from_iter((0..65_536).map(|key| key * 65_537));
    assert_intersects_to(&vec![build(&one_in_every_block); 21], &one_in_every_block);
}

#[cfg(all(feature = "parallel", not(target_arch = "wasm32")))]
#[test]
fn a_split_query_gives_the_sequential_output() {
    let mut rng = rng(5);
    let blocks = Vec::from_iter((40..160).chain(4090..4100));
    let sets = [(); 2].map(|()| textured_set(&mut rng, &blocks));
    let tries = sets.each_ref().map(|set| build(set));
    let mut found = Vec::new();
    assert!(tries.iter().all(|set| set.bytes.len() >= intersect::SMALLEST_SHARED));
    crate::testing::in_pool(|| ByteTrie::par_intersection_into(&tries.each_ref(), &mut found));
    assert!(found == merged(&sets));
}
