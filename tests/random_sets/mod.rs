//! Seeded random sets for the fuzzers.

use rand::RngExt;
use rand_pcg::Pcg64;
use roaring::RoaringBitmap;
use std::ops::RangeInclusive;
use std::time::{Duration, Instant};

pub type Ranges = Vec<RangeInclusive<u32>>;

/// The longest run and the longest gap. Between them they give every form of block, and pairs
/// that are sparse enough for kernels of their own.
const TEXTURES: [(u32, u32); 11] = [
    (1, 40_000),
    (1, 900),
    (1, 150),
    (1, 64),
    (1, 30),
    (2, 6),
    (5, 2),
    (9, 700),
    (12, 2500),
    (150, 300),
    (90_000, 9000),
];

/// `quick` seeds, or as many as fit in `TRIESET_FUZZ_SECONDS`.
pub fn seeds(quick: u64) -> impl Iterator<Item = u64> {
    let seconds = std::env::var("TRIESET_FUZZ_SECONDS").ok();
    let limit = seconds.map(|text| Duration::from_secs(text.parse().expect("a number of seconds")));
    let start = Instant::now();
    (0..)
        .take_while(move |&seed| seed < quick || limit.is_some_and(|limit| start.elapsed() < limit))
}

pub fn random_ranges(rng: &mut Pcg64) -> Ranges {
    let mut ranges = Ranges::new();
    // A set of one or two blocks has the least that kernels can read past its end.
    let keys = [0u64, 1, 64, 4097, 65_535];
    for &key in &keys[..[1, 2, 5, 5][rng.random_range(0..4)]] {
        let Some(&(run, gap)) = TEXTURES.get(rng.random_range(0..TEXTURES.len() + 4)) else {
            continue;
        };
        let end = (key << 16) + [700, 9000, 65_536, 65_536][rng.random_range(0..4)];
        let mut first = (key << 16) + u64::from(rng.random_range(0..gap) * rng.random_range(0..2));
        while first < end {
            let last = (first + u64::from(rng.random_range(0..run))).min(end - 1);
            ranges.push(first as u32..=last as u32);
            first = last + u64::from(rng.random_range(1..=gap + 1));
        }
    }
    ranges
}

pub fn bitmap_of(ranges: &Ranges) -> RoaringBitmap {
    ranges.iter().cloned().flatten().collect()
}

/// Values at and beside elements, at the edges of blocks, and anywhere.
pub fn probe(rng: &mut Pcg64, peer: &RoaringBitmap) -> u32 {
    let element = peer.select(rng.random_range(0..=peer.len() as u32)).unwrap_or(0);
    let near = element.wrapping_add(rng.random_range(0..600)).wrapping_sub(300);
    [element, near, near, element | 0xffff, element & !0xffff, rng.random()][rng.random_range(0..6)]
}
