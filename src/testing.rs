//! Seeded inputs for the unit tests, which run natively and as wasm.

#[cfg(not(target_arch = "wasm32"))]
pub(crate) use core::prelude::v1::test;
pub(crate) use rand::RngExt;
use rand::SeedableRng;
use rand_pcg::Pcg64;
use std::collections::BTreeSet;
#[cfg(target_arch = "wasm32")]
pub(crate) use wasm_bindgen_test::wasm_bindgen_test as test;

pub(crate) const S1: [u32; 8] = [1, 3, 7, 8, 9, 10, 11, 12];
pub(crate) const S2: [u32; 5] = [2, 5, 7, 12, 15];

pub(crate) fn rng(seed: u64) -> Pcg64 {
    Pcg64::seed_from_u64(seed)
}

/// One to five sets over one universe, which overlap often, and are at times empty or full.
pub(crate) fn small_query(seed: u64) -> (u64, Vec<Vec<u32>>) {
    let mut rng = rng(seed);
    let universe: u64 = match seed % 6 {
        0 => rng.random_range(1..=3),
        1 => rng.random_range(4..70),
        2 => 1 << rng.random_range(2..12),
        3 | 4 => rng.random_range(70..9000),
        _ => 1 << 32,
    };
    let hot_spots = [0, universe - 1, universe / 2, rng.random_range(0..universe)];
    let sets = (0..rng.random_range(1..=5)).map(|_| match rng.random_range(0..16) {
        0 => Vec::new(),
        1 if universe < 9000 => (0..universe as u32).collect(),
        _ => {
            let longest = [1, 4, 40, 300][rng.random_range(0..4)];
            let reach = 1 << rng.random_range(4..12);
            let mut set = BTreeSet::new();
            for _ in 0..rng.random_range(1..120) {
                let spot = hot_spots[rng.random_range(0..4)];
                let first =
                    rng.random_range(spot.saturating_sub(reach)..universe.min(spot + reach));
                set.extend(
                    (first..universe.min(first + rng.random_range(1..=longest))).map(|x| x as u32),
                );
            }
            set.into_iter().collect()
        }
    });
    (universe, sets.collect())
}

/// A set whose texture changes from one 65,536-block to the next, from empty through sparse and
/// clustered to full.
pub(crate) fn textured_set(rng: &mut Pcg64, blocks: &[u32]) -> Vec<u32> {
    let mut values = Vec::new();
    for block in blocks {
        // The longest run and the longest gap.
        let textures = [
            (1, 40_000),
            (1, 900),
            (1, 150),
            (1, 45),
            (2, 6),
            (5, 2),
            (9, 700),
            (150, 300),
            (9000, 9000),
        ];
        let Some(&(run, gap)) = textures.get(rng.random_range(0..textures.len() + 2)) else {
            values.extend((0..65_536 * rng.random_range(0..2)).map(|low| block << 16 | low));
            continue;
        };
        let mut at = rng.random_range(0..gap) * rng.random_range(0..2);
        while at < 65_536 {
            let end = 65_536.min(at + rng.random_range(1..=run));
            values.extend((at..end).map(|low| block << 16 | low));
            at = end + rng.random_range(1..=gap);
        }
        if rng.random() && values.last() != Some(&(block << 16 | 0xffff)) {
            values.push(block << 16 | 0xffff);
        }
    }
    values
}

/// The reference answer.
pub(crate) fn common(sets: &[Vec<u32>]) -> Vec<u32> {
    let trees = sets.iter().map(|set| set.iter().copied().collect::<BTreeSet<_>>());
    trees.reduce(|a, b| &a & &b).into_iter().flatten().collect()
}

/// Runs `work` in a pool of four threads, however many cores there are.
#[cfg(all(feature = "parallel", not(target_arch = "wasm32")))]
pub(crate) fn in_pool<R: Send>(work: impl FnOnce() -> R + Send) -> R {
    rayon::ThreadPoolBuilder::new().num_threads(4).build().unwrap().install(work)
}

/// The wasm tests have no threads.
#[cfg(all(feature = "parallel", target_arch = "wasm32"))]
pub(crate) fn in_pool<R: Send>(work: impl FnOnce() -> R + Send) -> R {
    work()
}

/// `quick` rounds, unless `TRIESET_FUZZ_ROUNDS` asks for a long run.
#[cfg(feature = "typed")]
pub(crate) fn fuzz_rounds(quick: u32) -> u32 {
    std::env::var("TRIESET_FUZZ_ROUNDS")
        .map_or(quick, |rounds| rounds.parse().expect("a number of rounds"))
}
