//! Quick tests that two short lists share no value, which spare most pairs of sparse blocks the
//! set-up of a kernel. They may miss such a pair, but never claim one wrongly.

use super::tails::matching_lanes;
use crate::byte_trie::block::Block;
use crate::byte_trie::list::{Runs, Values};
use crate::byte_trie::raw::read;
use crate::byte_trie::simd::{Simd, kernel};

#[inline(always)]
pub(in crate::byte_trie) fn are_apart<S: Simd>(simd: S, a: Block, b: Block) -> bool {
    if let Some((a, b)) = a.as_tails().zip(b.as_tails()) {
        return tails_are_apart(simd, a, b);
    }
    match a.as_runs().zip(b.as_runs()) {
        Some((a, b)) => runs_are_apart(simd, a, b),
        None => false,
    }
}

/// Looks only at lists that fit a vector.
#[inline(always)]
fn tails_are_apart<S: Simd>(simd: S, a: Values, b: Values) -> bool {
    if !(1..=8).contains(&a.count()) || !(1..=8).contains(&b.count()) {
        return false;
    }
    // SAFETY: each has a value, and `OVERREAD` follows it.
    let lanes = unsafe { matching_lanes(simd, read(a.bytes(), 0), read(b.bytes(), 0)) };
    u32::from(lanes) & ((1 << a.count()) - 1) == 0
}

/// Up to four runs of a list.
struct FourRuns<S: Simd> {
    /// Each as the 16-bit lanes `[first, !last]`. Lanes past the list are all ones, which is a run
    /// that ends before it starts.
    lanes: S::Vector,
    largest: u32,
}

impl<S: Simd> FourRuns<S> {
    /// There are none if the vector would pass the end of the set.
    ///
    /// # Safety
    /// `at` is below the count.
    #[inline(always)]
    unsafe fn from(simd: S, runs: Runs, at: usize) -> Option<Self> {
        static ONES_FROM_THE_FIFTH: [i32; 8] = [0, 0, 0, 0, -1, -1, -1, -1];
        let ends = simd.load(*runs.bytes().get(4 * at..)?.first_chunk()?);
        let in_list = (runs.count() - at).min(4);
        // SAFETY: one to four runs are in the list, so the vector lies in the table.
        let (past_the_list, (_, largest)) =
            unsafe { (read(&ONES_FROM_THE_FIFTH, 4 - in_list), runs.run(at + in_list - 1)) };
        let lanes = simd.or(simd.xor(ends, simd.splat32(0xffff_0000)), past_the_list);
        Some(Self { lanes, largest })
    }

    /// Two runs overlap if each starts no later than the other ends. That is, no lane of
    /// `[first, !last]` of the one exceeds that of `[last, !first]` of the other.
    #[inline(always)]
    fn overlap(&self, simd: S, other: &Self) -> bool {
        let limits = simd.xor(simd.swap16(other.lanes), simd.splat32(u32::MAX));
        let zero = simd.splat32(0);
        let mut overlaps = simd.eq32(simd.excess16(self.lanes, limits), zero);
        for limits in simd.rotations32(limits) {
            overlaps = simd.or(overlaps, simd.eq32(simd.excess16(self.lanes, limits), zero));
        }
        simd.any(overlaps)
    }
}

kernel! {
    /// Compares four runs with four, and passes the four that end lower.
    fn runs_are_apart<S>(simd: S, a: Runs, b: Runs) -> bool {
        let mut i = 0;
        let mut j = 0;
        while i < a.count() && j < b.count() {
            // SAFETY: both indices were just checked.
            let fours = unsafe { FourRuns::from(simd, a, i).zip(FourRuns::from(simd, b, j)) };
            let Some((of_a, of_b)) = fours else { return false };
            if of_a.overlap(simd, &of_b) {
                return false;
            }
            i += 4 * usize::from(of_a.largest <= of_b.largest);
            j += 4 * usize::from(of_b.largest <= of_a.largest);
        }
        true
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::byte_trie::simd::with_best_simd;
    use crate::testing::{RngExt, rng, test};

    /// Up to eleven runs of up to `longest` values, anywhere in a block.
    fn random_runs(rng: &mut impl RngExt, longest: u32) -> Vec<[u16; 2]> {
        let mut runs = Vec::new();
        let mut first = if rng.random() { 0 } else { rng.random_range(0..60_000) };
        while first <= 0xffff && runs.len() < 11 {
            let last = rng.random_range(first..first + longest).min(0xffff);
            runs.push([first as u16, last as u16]);
            first = last + rng.random_range(2..2 + 8 * longest);
        }
        runs.truncate(rng.random_range(1..12));
        runs
    }

    #[test]
    fn runs_are_apart_exactly_if_none_overlap_whatever_follows_them() {
        let mut rng = rng(1);
        let mut apart = 0;
        for round in 0..4000 {
            let lists = [(); 2].map(|()| random_runs(&mut rng, [1, 3, 2000][round % 3]));
            let bytes = lists.each_ref().map(|runs| {
                let entries = runs.as_flattened().iter().flat_map(|end| end.to_le_bytes());
                Vec::from_iter(entries.chain(rng.random::<[u8; 12]>()))
            });
            // SAFETY: each holds that many runs, in order and with gaps between them.
            let [a, b] = [0, 1].map(|list| unsafe { Runs::new(&bytes[list], lists[list].len()) });
            let is_apart = crate::byte_trie::kernel::shared_len(a, b) == 0;
            assert_eq!(with_best_simd!(|simd| runs_are_apart(simd, a, b)), is_apart, "{lists:?}");
            apart += usize::from(is_apart);
        }
        assert!((1000..3800).contains(&apart), "{apart}");
    }
}
