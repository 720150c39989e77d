//! Kernels for lists of runs.
//!
//! ```text
//! intersect       [2..=9, 60..=70] and [5..=62]   gives [5..=9, 60..=62]
//! filter_values   [1, 5, 63] by [5..=62]          gives [5]
//! paint           [60..=70]                       gives bits 60..=63 of word 0, 0..=6 of word 1
//! ```

use super::levels::{WordMask, fill_short};
use crate::byte_trie::block::WORDS;
use crate::byte_trie::list::{RunBuffer, Runs, ValueBuffer, Values};
use crate::byte_trie::raw::{read, write};
use crate::byte_trie::simd::{Simd, kernel};
use crate::byte_trie::tables::PACK16;
use std::ops::Range;

/// Gives `visit` the later start and the earlier end of each two runs that may overlap.
#[inline(always)]
fn for_each_meeting(a: Runs, b: Runs, mut visit: impl FnMut(u32, u32)) {
    let mut i = 0;
    let mut j = 0;
    while i < a.count() && j < b.count() {
        // SAFETY: the index was just checked.
        let (a_first, a_last) = unsafe { a.run(i) };
        // SAFETY: so was this one.
        let (b_first, b_last) = unsafe { b.run(j) };
        visit(a_first.max(b_first), a_last.min(b_last));
        i += usize::from(a_last <= b_last);
        j += usize::from(b_last <= a_last);
    }
}

/// The number of values that two lists of runs share.
#[inline(always)]
pub(in crate::byte_trie) fn shared_len(a: Runs, b: Runs) -> u64 {
    let mut len = 0;
    for_each_meeting(a, b, |first, last| len += (last + 1).saturating_sub(first));
    len.into()
}

kernel! {
    /// Keeps the overlaps of two lists of runs.
    pub(super) fn intersect<S>(simd: S, a: Runs, b: Runs, kept: &mut RunBuffer) {
        let room = kept.room();
        let mut count = 0;
        for_each_meeting(a, b, |first, last| {
            // SAFETY: overlaps never touch, so the room holds them all and one more.
            unsafe { write(room, 4 * count, first | last << 16) };
            count += usize::from(first <= last);
        });
        // SAFETY: only overlaps that are not empty were counted, in order.
        unsafe { kept.set_count(count) };
    }
}

/// All ones in each lane of `eight` that lies in the run.
#[inline(always)]
fn lanes_within<S: Simd>(simd: S, eight: S::Vector, (first, last): (u32, u32)) -> S::Vector {
    let below = simd.excess16(simd.splat16(first as u16), eight);
    let above = simd.excess16(eight, simd.splat16(last as u16));
    simd.eq16(simd.or(below, above), simd.splat16(0))
}

kernel! {
    /// Keeps the `values` that lie in `runs`, eight at a time.
    pub(super) fn filter_values<S>(simd: S, values: Values, runs: Runs, kept: &mut ValueBuffer) {
        let room = kept.room();
        let mut i = 0;
        let mut j = 0;
        let mut count = 0;
        while i < values.count() && j < runs.count() {
            let in_list = (values.count() - i).min(8);
            // SAFETY: both indices are checked, `OVERREAD` follows the values, and the room holds
            // a vector more than any list.
            unsafe {
                let eight: S::Vector = read(values.bytes(), 2 * i);
                let largest = u32::from(values.value(i + in_list - 1));
                let mut within = simd.splat16(0);
                while j < runs.count() {
                    let run @ (_, last) = runs.run(j);
                    within = simd.or(within, lanes_within(simd, eight, run));
                    if last >= largest {
                        break;
                    }
                    j += 1;
                }
                let lanes = (simd.mask16(within, within) & ((1 << in_list) - 1)) as u8;
                let to_front = simd.load(PACK16.0[usize::from(lanes)]);
                write(room, 2 * count, simd.swizzle(eight, to_front));
                count += lanes.count_ones() as usize;
            }
            i += 8;
        }
        // SAFETY: these are some of `values`, in order.
        unsafe { kept.set_count(count) };
    }
}

kernel! {
    /// Writes the words that `runs` touch, and sets `mask` to those.
    pub(super) fn paint<S>(simd: S, runs: Runs, words: &mut [u64; WORDS], mask: &mut WordMask) {
        fill_short(mask, 0);
        // The word in which the previous run ended.
        let mut open_index = 0;
        let mut open_word = 0u64;
        for (first, last) in runs.iter() {
            let index = first as usize / 64;
            let last_index = last as usize / 64;
            let earlier_runs = open_word & u64::from(index == open_index).wrapping_neg();
            let mut word = earlier_runs | u64::MAX << (first % 64);
            if index < last_index {
                words[index] = std::mem::replace(&mut word, u64::MAX);
                fill_short(&mut words[index + 1..last_index], u64::MAX);
                mark(mask, index..last_index);
            }
            open_index = last_index;
            open_word = word & u64::MAX >> (63 - last % 64);
            words[last_index] = open_word;
            mask[last_index / 64] |= 1 << (last_index % 64);
        }
    }
}

/// Sets the bits of `words`, which end below `WORDS`.
#[inline(always)]
fn mark(mask: &mut WordMask, words: Range<usize>) {
    let mut onward = u64::MAX << (words.start % 64);
    for bits in &mut mask[words.start / 64..words.end / 64] {
        *bits |= std::mem::replace(&mut onward, u64::MAX);
    }
    mask[words.end / 64] |= onward & !(u64::MAX << (words.end % 64));
}
