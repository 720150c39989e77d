//! Every operation of every kind of set, on seeded random sets, against the `roaring` crate.
#![cfg(not(target_arch = "wasm32"))]

mod random_sets;

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;
use random_sets::{bitmap_of, probe, random_ranges, seeds};
use roaring::RoaringBitmap;
use std::hash::{BuildHasher, RandomState};
use trieset::{ByteTrie, MAX_UNIVERSE, RTrie, TrieV5};

macro_rules! agrees_with_roaring {
    ($module:ident, $set:ty, $build:expr) => {
        mod $module {
            use super::*;

            fn random_pair(rng: &mut Pcg64) -> ($set, RoaringBitmap) {
                let ranges = random_ranges(rng);
                ($build(ranges.clone()).unwrap(), bitmap_of(&ranges))
            }

            #[test]
            fn set_operations_agree_and_equal_sets_hash_alike() {
                let hasher = RandomState::new();
                let check = |found: $set, want: RoaringBitmap| {
                    let built = <$set>::from_iter(&want);
                    assert!(found.to_vec() == Vec::from_iter(&want) && found.len() == want.len());
                    assert!(found == built && hasher.hash_one(&found) == hasher.hash_one(&built));
                };
                for seed in seeds(20) {
                    let rng = &mut Pcg64::seed_from_u64(seed);
                    let [(a, x), (b, y), (c, z)] = [(); 3].map(|()| random_pair(rng));
                    check(&a & &b, &x & &y);
                    check(&a | &b, &x | &y);
                    check(&a - &b, &x - &y);
                    check(&a ^ &b, &x ^ &y);
                    check(<$set>::intersection(&[&a, &b, &c]), &x & &y & &z);
                    check(<$set>::union_of(&[&a, &b, &c]), &x | &y | &z);
                    assert_eq!(<$set>::intersection_len(&[&a, &b]), x.intersection_len(&y));
                    assert_eq!(a.is_subset(&b), x.is_subset(&y));
                    assert_eq!(a.is_disjoint(&b), x.is_disjoint(&y));
                    let mut changed = a.clone();
                    changed |= &b;
                    changed ^= &c;
                    changed &= &a;
                    assert!(changed.is_subset(&a) && changed.is_disjoint(&c));
                    changed -= b;
                    check(changed, x - y - z);
                }
            }

            #[test]
            fn point_queries_agree() {
                for seed in seeds(20) {
                    let rng = &mut Pcg64::seed_from_u64(seed);
                    let (set, peer) = random_pair(rng);
                    assert_eq!((set.first(), set.last()), (peer.min(), peer.max()));
                    for _ in 0..400 {
                        let value = probe(rng, &peer);
                        assert_eq!(set.contains(value), peer.contains(value), "{value}");
                        assert_eq!(set.rank(value), peer.rank(value), "{value}");
                        assert_eq!(set.predecessor(value), peer.range(..=value).next_back());
                        assert_eq!(set.successor(value), peer.range(value..).next());
                        let before = rng.random_range(0..=peer.len() as u32);
                        assert_eq!(set.select(u64::from(before) + 1), peer.select(before));
                    }
                }
            }

            #[test]
            fn iterators_agree_from_both_ends() {
                for seed in seeds(20) {
                    let rng = &mut Pcg64::seed_from_u64(seed);
                    let (set, peer) = random_pair(rng);
                    let all = Vec::from_iter(&peer);
                    for _ in 0..30 {
                        let bounds = probe(rng, &peer)..=probe(rng, &peer);
                        let within = Vec::from_iter(
                            all.iter().copied().filter(|value| bounds.contains(value)),
                        );
                        let mut want = within.iter().copied();
                        let mut found = set.range(bounds);
                        for _ in 0..30 {
                            assert_eq!(found.size_hint(), want.size_hint());
                            let skipped = rng.random_range(0..=want.len().div_ceil(6));
                            match rng.random_range(0..7) {
                                0 | 1 => assert_eq!(found.next(), want.next()),
                                2 | 3 => assert_eq!(found.next_back(), want.next_back()),
                                4 => assert_eq!(found.nth(skipped), want.nth(skipped)),
                                5 => assert_eq!(found.nth_back(skipped), want.nth_back(skipped)),
                                _ => {
                                    let near = want.clone().nth(skipped).unwrap_or(7);
                                    let value = near.wrapping_add(rng.random_range(0..3));
                                    found.advance_to(value);
                                    let below = want.clone().take_while(|&own| own < value).count();
                                    want.by_ref().take(below).for_each(drop);
                                }
                            }
                        }
                        assert!(found.eq(want));
                    }
                }
            }
        }
    };
}

agrees_with_roaring!(byte_trie, ByteTrie, ByteTrie::from_ranges);
agrees_with_roaring!(trie, TrieV5, |ranges| TrieV5::from_ranges(ranges, MAX_UNIVERSE));
agrees_with_roaring!(rtrie, RTrie, |ranges| RTrie::from_ranges(ranges, MAX_UNIVERSE));

#[test]
fn the_set_of_every_value_has_its_ranks() {
    let all = ByteTrie::from_ranges([0..=9, 10..=u32::MAX]).unwrap();
    assert_eq!((all.len(), all.rank(u32::MAX)), (1 << 32, 1 << 32));
    assert_eq!((all.select(1 << 32), all.iter().next_back()), (Some(u32::MAX), Some(u32::MAX)));
}
