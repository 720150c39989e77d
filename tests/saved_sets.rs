//! Saved sets: the format's fixture, its size, and a fuzzer of damaged bytes.
#![cfg(not(target_arch = "wasm32"))]

mod random_sets;

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;
use random_sets::{bitmap_of, probe, random_ranges, seeds};
use roaring::RoaringBitmap;
use trieset::ByteTrie;

const FORMAT_1: &[u8] = include_bytes!("fixtures/set-format-1.trieset");

/// One block of each form.
fn fixture_set() -> ByteTrie {
    let tails = [1, 3, 40_000].into_iter();
    let runs = (1 << 16) + 10..(1 << 16) + 5000;
    let packed = (0..3000).filter(|low| low % 3 == 0 || low / 64 == 2).map(|low| 2 << 16 | low);
    let spread = (3 << 16..4 << 16).step_by(29);
    let unpacked = (4 << 16..5 << 16).step_by(3);
    let full = 0xffff_0000..=u32::MAX;
    tails.chain(runs).chain(packed).chain(spread).chain(unpacked).chain(full).collect()
}

#[test]
fn format_1_opens_and_has_every_form() {
    assert!(ByteTrie::from_bytes(FORMAT_1).unwrap() == fixture_set());
    assert_eq!([0, 1, 2, 3, 4, 5].map(|block| FORMAT_1[9 + 4 * block] & 7), [0, 1, 2, 3, 4, 5]);
    assert_eq!(ByteTrie::from_iter([7]).to_bytes(), b"\x89TS\x01\x01\0\0\0\0\x08\0\x07\0");
}

#[test]
fn equal_sets_save_alike_and_never_larger_than_roaring() {
    let short =
        [vec![], vec![5..=5], vec![5..=9000], vec![0..=9, 70_000..=70_000, 1 << 20..=1 << 20]];
    let random = seeds(12).map(|seed| random_ranges(&mut Pcg64::seed_from_u64(seed)));
    for ranges in short.into_iter().chain(random) {
        let mut peer = bitmap_of(&ranges);
        peer.optimize();
        let set = ByteTrie::from_ranges(ranges).unwrap();
        let bytes = set.to_bytes();
        assert!(bytes.len() <= peer.serialized_size());
        assert!(ByteTrie::from_bytes(&bytes).unwrap().iter().eq(&peer));
        let other = fixture_set();
        let mut same = &(&set ^ &other) ^ &other;
        assert!(same.to_bytes() == bytes);
        same.compact();
        assert_eq!(same.size_in_bytes(), set.size_in_bytes());
    }
}

#[test]
fn an_error_says_what_is_wrong_and_where() {
    let with = |at: usize, byte: u8| {
        let mut bytes = FORMAT_1.to_vec();
        bytes[at] = byte;
        ByteTrie::from_bytes(&bytes).map(|_| ()).unwrap_err().to_string()
    };
    assert_eq!(with(0, b':'), "byte 0: this is not a saved set, which starts with 89 54 53");
    assert_eq!(with(3, 2), "byte 3: the set has format 2, and this release reads format 1");
    assert_eq!(with(6, 2), "byte 4: there are more than 65,536 blocks");
    assert_eq!(with(11, 0), "byte 11: the blocks' keys do not increase");
    assert_eq!(with(9, 0x1f), "byte 9: a block has an unknown form");
    assert_eq!(with(33, 1), "byte 33: a block's values do not increase");
    assert_eq!(with(38, 0xff), "byte 37: a run ends before it starts");
    assert_eq!(with(57, 0), "byte 57: a stored node is empty");
    for end in 0..FORMAT_1.len() {
        assert_eq!(ByteTrie::from_bytes(&FORMAT_1[..end]).unwrap_err().offset(), end);
    }
    let longer = [FORMAT_1, &[0]].concat();
    assert_eq!(ByteTrie::from_bytes(&longer).unwrap_err().offset(), FORMAT_1.len());
}

/// Swaps and rotations keep the number of ones, and so often leave a valid but unusual set.
fn damage(bytes: &mut Vec<u8>, rng: &mut Pcg64) {
    let reach = if rng.random() { bytes.len() } else { bytes.len().min(200) };
    let [at, other] = [(); 2].map(|()| rng.random_range(0..reach));
    match rng.random_range(0..8) {
        0 => bytes[at] = rng.random(),
        1 => bytes[at] ^= 1 << rng.random_range(0..8),
        2 => bytes[at] = [0, 0xff][other % 2],
        3 => bytes.insert(at, rng.random()),
        4 => bytes.swap(at, other),
        5 => bytes[at..(at + 9).min(reach)].reverse(),
        _ => bytes[at] = bytes[at].rotate_left(rng.random_range(1..8)),
    }
}

fn assert_is_a_true_set(set: &ByteTrie, other: &ByteTrie, rng: &mut Pcg64) {
    let peer = RoaringBitmap::from_sorted_iter(set.to_vec()).expect("the values increase");
    let other_peer = RoaringBitmap::from_sorted_iter(other.to_vec()).unwrap();
    assert_eq!((set.len(), set.first(), set.last()), (peer.len(), peer.min(), peer.max()));
    assert_eq!(ByteTrie::intersection_len(&[set, other]), peer.intersection_len(&other_peer));
    assert!((set & other).iter().eq(&peer & &other_peer));
    assert!((set | other).iter().eq(&peer | &other_peer));
    assert!((set - other).iter().eq(&peer - &other_peer));
    assert!((other ^ set).iter().eq(&peer ^ &other_peer));
    assert!(ByteTrie::from_bytes(&set.to_bytes()).unwrap() == *set);
    for _ in 0..40 {
        let value = probe(rng, &peer);
        assert_eq!(
            (set.contains(value), set.rank(value)),
            (peer.contains(value), peer.rank(value))
        );
        assert_eq!(set.successor(value), peer.range(value..).next());
    }
}

#[test]
fn damaged_bytes_are_refused_or_are_a_true_set() {
    let mut outcomes = [0; 2];
    for seed in seeds(25) {
        let rng = &mut Pcg64::seed_from_u64(seed);
        let [original, other] =
            [(); 2].map(|()| ByteTrie::from_ranges(random_ranges(rng)).unwrap());
        let saved = original.to_bytes();
        for _ in 0..12 {
            let mut bytes = saved.clone();
            (0..rng.random_range(1..4)).for_each(|_| damage(&mut bytes, rng));
            let loaded = ByteTrie::from_bytes(&bytes);
            outcomes[usize::from(loaded.is_ok())] += 1;
            match loaded {
                Ok(set) => assert_is_a_true_set(&set, [&original, &other][seed as usize % 2], rng),
                Err(error) => assert!(error.offset() <= bytes.len()),
            }
        }
    }
    println!("{} damaged sets were refused, and {} loaded", outcomes[0], outcomes[1]);
    assert!(outcomes.iter().all(|&count| count > 20));
}

#[cfg(feature = "serde")]
#[test]
fn serde_uses_the_saved_bytes() {
    let set = ByteTrie::from_iter([7]);
    let json = serde_json::to_string(&set).unwrap();
    assert_eq!(json, "[137,84,83,1,1,0,0,0,0,8,0,7,0]");
    assert_eq!(serde_json::from_str::<ByteTrie>(&json).unwrap(), set);
    let error = serde_json::from_str::<ByteTrie>("[137,84,83]").unwrap_err();
    assert!(error.to_string().starts_with("byte 3: the set is cut short"));
}
