//! Laws of the byte trie, on the best kernel of this target and on the portable one.

use super::kernel::Operation;
use super::simd::{Native, Portable, Simd};
use super::*;
use crate::testing::{RngExt, common, rng, small_query, test, textured_set};
use std::collections::BTreeSet;

const BLOCKS: [u32; 6] = [0, 1, 63, 64, 4096, 65_535];

fn build(values: &[u32]) -> ByteTrie {
    ByteTrie::from_sorted(values.iter().copied()).unwrap()
}

fn merged(sets: &[Vec<u32>]) -> Vec<u32> {
    let in_all = |value: &u32| sets[1..].iter().all(|set| set.binary_search(value).is_ok());
    sets[0].iter().copied().filter(in_all).collect()
}

/// Evaluates `$work` with each instruction set that this processor has.
macro_rules! with_each_simd {
    (|$simd:ident| $work:expr) => {{
        let $simd = Portable;
        $work;
        if let Some($simd) = Native::detect() {
            $work;
            #[cfg(target_arch = "x86_64")]
            {
                let $simd = $simd.without_avx512();
                $work;
            }
        }
    }};
}

#[track_caller]
fn assert_intersects_to(tries: &[ByteTrie], want: &[u32]) {
    let tries = Vec::from_iter(tries);
    assert_eq!(ByteTrie::intersection_len(&tries), want.len() as u64);
    with_each_simd!(|simd| {
        let mut values = vec![9];
        let mut count = kernel::Count::ALL;
        intersect::run_with(simd, &tries, intersect::ALL_BLOCKS, &mut values);
        intersect::run_with(simd, &tries, intersect::ALL_BLOCKS, &mut count);
        let set = writer::write(|out| intersect::run_with(simd, &tries, 0..usize::MAX, out));
        assert!(values[0] == 9 && values[1..] == *want && set.to_vec() == want);
        assert_eq!([count.total, set.len()], [want.len() as u64; 2]);
    });
}

#[test]
fn every_instruction_set_unites_subtracts_and_ranks() {
    let mut rng = rng(6);
    for _ in 0..25 {
        let [a, b] = [(); 2].map(|()| textured_set(&mut rng, &BLOCKS[..4]));
        let lacking = |own: &[u32], other: &[u32]| {
            Vec::from_iter(own.iter().copied().filter(|value| other.binary_search(value).is_err()))
        };
        let only_a = lacking(&a, &b);
        let only_b = lacking(&b, &a);
        let cases = [
            (Operation::Union, [&a[..], &only_b].concat()),
            (Operation::SymmetricDifference, [&only_a[..], &only_b].concat()),
            (Operation::Difference, only_a),
        ];
        let tries = [build(&a), build(&b)];
        for (operation, mut want) in cases {
            want.sort();
            with_each_simd!(|simd| {
                let found = set_ops::combine(simd, operation, &tries[0], &tries[1]);
                assert!(found.to_vec() == want && found.len() == want.len() as u64);
                assert!(ByteTrie::from_bytes(&found.to_bytes_as_is()).unwrap() == found);
            });
        }
        for (before, &value) in a.iter().enumerate().step_by(499) {
            with_each_simd!(|simd| {
                let rank = point::rank(simd, tries[0].directory(), Default::default(), value);
                assert_eq!(rank, before as u64 + 1);
            });
        }
    }
}

#[test]
fn sets_of_many_blocks_share_the_right_ones() {
    let mut rng = rng(7);
    for _ in 0..300 {
        let keys = rng.random_range(1..400);
        let sets = [(); 2].map(|()| {
            let share = 1.0 / f64::from(1 << rng.random_range(0..7));
            Vec::from_iter((0..keys).filter(|_| rng.random_bool(share)).map(|key| key << 16 | 5))
        });
        let tries = sets.each_ref().map(|set| build(set));
        assert_intersects_to(&tries, &merged(&sets));
        assert!(tries[0].iter().rev().eq(sets[0].iter().rev().copied()));
        assert!((1..).zip(&sets[0]).all(|(nth, &value)| tries[0].select(nth) == Some(value)));
    }
}

#[test]
fn an_intersection_of_too_many_runs_is_unpacked() {
    let with_holes = |hole| ByteTrie::from_iter((0..65_536).filter(|value| value % 32 != hole));
    // The builder would not choose so many runs, but a loaded set may have them.
    let as_runs = |hole: u32| {
        let ends = (0..2047).flat_map(|run| [32 * run + hole + 1, 32 * run + hole + 31]);
        let mut bytes = b"\x89TS\x01\x01\0\0\0\0".to_vec();
        bytes.extend(((2 * 2047) << 3 | Form::Runs as u16).to_le_bytes());
        bytes.extend(ends.flat_map(|end| (end as u16).to_le_bytes()));
        ByteTrie::from_bytes(&bytes).unwrap()
    };
    let both = &as_runs(0) & &as_runs(16);
    assert_eq!(both.directory().block(0).form(), Form::Unpacked);
    assert!(both == with_holes(0) & with_holes(16) & ByteTrie::from_iter(17..65_504));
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
            set.directory().block_with(key as u16).map(|block| block.form())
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

/// Two sets of one block, each with runs of up to `longest` values at `starts` random places. A
/// few runs are in both.
fn sparse_pair(rng: &mut impl RngExt, starts: usize, longest: u32) -> [Vec<u32>; 2] {
    let mut random_runs = |count| {
        let mut run = |_| {
            let first = rng.random_range(0..65_536);
            first..65_536.min(first + rng.random_range(1..=longest))
        };
        Vec::from_iter((0..count).flat_map(&mut run))
    };
    let in_both = random_runs(1 + starts / 50);
    [(); 2].map(|()| {
        let values = BTreeSet::from_iter(random_runs(starts).into_iter().chain(in_both.clone()));
        Vec::from_iter(values)
    })
}

#[test]
fn spread_blocks_that_share_few_leaves_intersect_correctly() {
    let mut rng = rng(8);
    for _ in 0..60 {
        let starts = rng.random_range(1500..2300);
        let mut sets = sparse_pair(&mut rng, starts, 1);
        // A dense stretch has leaves that one shuffle does not reach.
        let first = rng.random_range(0..64_000);
        sets[0].extend((first..first + 1500).step_by(3));
        sets[0].sort();
        sets[0].dedup();
        let tries = sets.each_ref().map(|set| build(set));
        assert!(tries.iter().all(|set| set.directory().block(0).form() == Form::Spread));
        assert_intersects_to(&tries, &merged(&sets));
    }
}

#[test]
fn packed_blocks_that_share_few_words_intersect_correctly() {
    let mut rng = rng(9);
    let mut both_packed = 0;
    for round in 0..300 {
        let starts = rng.random_range(20..120);
        let mut sets = sparse_pair(&mut rng, starts, 12);
        // This run fills a word or two, in one set or in both.
        let first = sets[1][0] / 64 * 64;
        for set in &mut sets[..1 + round % 2] {
            set.extend(first..65_536.min(first + 140));
            set.sort();
            set.dedup();
        }
        let tries = sets.each_ref().map(|set| build(set));
        let is_packed = |set: &ByteTrie| set.directory().block(0).form() == Form::Packed;
        both_packed += usize::from(tries.iter().all(is_packed));
        assert_intersects_to(&tries, &merged(&sets));
    }
    assert!(both_packed > 100, "{both_packed}");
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
        let set = build(&values);
        let sizes = set.directory().blocks().map(|(_, block)| block.size());
        assert!(sizes.sum::<usize>() <= plain.sum());
    }
}

#[test]
fn a_tag_gives_its_form_back() {
    for (tag, form) in (0..).zip(Form::ALL) {
        assert_eq!((Form::from_tag(tag), form as u32), (form, tag));
    }
}

#[test]
fn the_longest_tails_fit_the_buffers() {
    let values = Vec::from_iter((0..65_536).step_by(56).take(list::MOST_TAILS));
    let set = build(&values);
    assert_eq!(set.directory().block(0).form(), Form::Tails);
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
