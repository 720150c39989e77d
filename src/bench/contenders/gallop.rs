//! Plain sorted arrays with SIMD (Schlegel and others; Lemire, Boytsov and Kurz). Lists of like
//! size are compared a block against a block. Otherwise each value of the shorter gallops through
//! the longer, and is compared with sixteen values at once.

use super::codecs::{load, store};
use super::{Contender, fold_pairs, keep_probes, plain_array_bits, smallest_first};
use crate::byte_trie::simd::{Simd, kernel, with_best_simd};
use crate::byte_trie::tables::PACK16;
use std::sync::Arc;

pub(super) struct Gallop(pub Arc<[Vec<u32>]>);

/// From this ratio of sizes, galloping is quicker.
const UNLIKE: usize = 5;
const BLOCK: usize = 8;
const WINDOW: usize = 16;
/// Windows that are passed one by one before the steps begin to double.
const NEAR_WINDOWS: usize = 4;

/// All ones in each lane of `a` that occurs in `b`.
#[inline(always)]
fn lanes_in<S: Simd>(simd: S, a: S::Vector, b: S::Vector) -> S::Vector {
    let [b1, b2, b3] = simd.rotations32(b);
    simd.or(simd.or(simd.eq32(a, b), simd.eq32(a, b1)), simd.or(simd.eq32(a, b2), simd.eq32(a, b3)))
}

/// Takes whole blocks off both lists while each has one, and returns the number of matches.
#[inline(always)]
fn by_blocks<S: Simd>(simd: S, a: &mut &[u32], b: &mut &[u32], out: &mut [u32]) -> usize {
    let mut count = 0;
    while let (Some(first), Some(second)) = (a.first_chunk::<BLOCK>(), b.first_chunk::<BLOCK>()) {
        let halves = [load(simd, first), load(simd, &first[4..])];
        let others = [load(simd, second), load(simd, &second[4..])];
        let low =
            simd.or(lanes_in(simd, halves[0], others[0]), lanes_in(simd, halves[0], others[1]));
        let high =
            simd.or(lanes_in(simd, halves[1], others[0]), lanes_in(simd, halves[1], others[1]));
        // Two bits a value, so the table for 16-bit lanes packs them.
        let masks = (simd.mask16(low, high) as u16).to_le_bytes();
        for (half, mask) in halves.into_iter().zip(masks) {
            let to_front = simd.load(PACK16.0[usize::from(mask)]);
            store(simd, simd.swizzle(half, to_front), &mut out[count..]);
            count += mask.count_ones() as usize / 2;
        }
        *a = &a[BLOCK * usize::from(first[BLOCK - 1] <= second[BLOCK - 1])..];
        *b = &b[BLOCK * usize::from(second[BLOCK - 1] <= first[BLOCK - 1])..];
    }
    count
}

/// The number of `windows` that end below `value`.
#[inline(always)]
fn windows_below(windows: &[[u32; WINDOW]], value: u32) -> usize {
    let is_below = |window: &[u32; WINDOW]| window[WINDOW - 1] < value;
    let near = windows.iter().take(NEAR_WINDOWS).take_while(|window| is_below(window)).count();
    if near < NEAR_WINDOWS {
        return near;
    }
    let mut passed = near;
    while windows.get(2 * passed).is_some_and(is_below) {
        passed *= 2;
    }
    passed + windows[passed..windows.len().min(2 * passed)].partition_point(is_below)
}

#[inline(always)]
fn by_galloping<S: Simd>(simd: S, few: &[u32], many: &[u32], out: &mut [u32]) -> usize {
    let (mut windows, rest) = many.as_chunks::<WINDOW>();
    let mut count = 0;
    for &value in few {
        windows = &windows[windows_below(windows, value)..];
        let is_shared = match windows.first() {
            Some(window) => {
                let wanted = simd.splat32(value);
                let mut equal = simd.splat32(0);
                for four in window.as_chunks::<4>().0 {
                    equal = simd.or(equal, simd.eq32(wanted, load(simd, four)));
                }
                simd.any(equal)
            }
            None if many.last().is_none_or(|&last| last < value) => break,
            None => rest.contains(&value),
        };
        out[count] = value;
        count += usize::from(is_shared);
    }
    count
}

kernel! {
    /// `out` holds the shorter list and four values more.
    fn intersect_pair<S>(simd: S, shorter: &[u32], longer: &[u32], out: &mut [u32]) -> usize {
        let mut a = shorter;
        let mut b = longer;
        let mut count = 0;
        if UNLIKE * a.len() > b.len() {
            count = by_blocks(simd, &mut a, &mut b, out);
        }
        let (few, many) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        count + by_galloping(simd, few, many, &mut out[count..])
    }
}

impl Contender for Gallop {
    fn size_in_bits(&self) -> u64 {
        plain_array_bits(&self.0)
    }

    fn intersect(&self, query: &[usize], out: &mut Vec<u32>) -> usize {
        let lists = smallest_first(&self.0, query, |list| list.len() as u64);
        let most = lists[0].len() + 4;
        with_best_simd!(|simd| fold_pairs(&lists, most, out, |a, b, out| intersect_pair(
            simd, a, b, out
        )))
    }

    fn look_up(&self, list: usize, probes: &[u32], out: &mut Vec<u32>) -> usize {
        keep_probes(probes, out, |value| self.0[list].binary_search(&value).is_ok())
    }
}
