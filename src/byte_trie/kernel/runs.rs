//! Kernels for lists of runs.

use super::List;
use super::levels::WordMask;
use crate::byte_trie::block::WORDS;
use crate::byte_trie::raw::{read, write};
use crate::byte_trie::simd::kernel;

/// The first and last value of a run.
///
/// # Safety
/// `at` is below `runs.count`.
#[inline(always)]
pub(super) unsafe fn run(runs: List, at: usize) -> (u32, u32) {
    // SAFETY: the caller's promise.
    let ends: u32 = unsafe { read(runs.bytes, 4 * at) };
    (ends & 0xffff, ends >> 16)
}

kernel! {
    /// Writes the overlaps of two lists of runs to `kept`, and returns their number.
    pub(super) fn intersect<S>(simd: S, a: List, b: List, kept: &mut [u8]) -> usize {
        let mut i = 0;
        let mut j = 0;
        let mut count = 0;
        while i < a.count && j < b.count {
            // SAFETY: both indices were just checked. Runs never touch, so `kept` holds as many as a block can have.
            unsafe {
                let (a_first, a_last) = run(a, i);
                let (b_first, b_last) = run(b, j);
                let first = a_first.max(b_first);
                let last = a_last.min(b_last);
                write(kept, 4 * count, first | last << 16);
                count += usize::from(first <= last);
                i += usize::from(a_last <= b_last);
                j += usize::from(b_last <= a_last);
            }
        }
        count
    }
}

kernel! {
    /// Writes the `values` that lie in `runs` to `kept`, and returns their number.
    pub(super) fn filter_values<S>(simd: S, values: List, runs: List, kept: &mut [u8]) -> usize {
        let mut i = 0;
        let mut j = 0;
        let mut count = 0;
        while i < values.count && j < runs.count {
            // SAFETY: both indices were just checked, and `kept` has room for all the values.
            unsafe {
                let value = u32::from(read::<u16, _>(values.bytes, 2 * i));
                let (first, last) = run(runs, j);
                if value > last {
                    j += 1;
                } else {
                    write(kept, 2 * count, value as u16);
                    count = count + usize::from(value >= first);
                    i = i + 1;
                }
            }
        }
        count
    }
}

kernel! {
    /// Writes the words that `runs` touch, leaves the others as they are, and returns which it wrote.
    pub(super) fn paint<S>(simd: S, runs: List, words: &mut [u64; WORDS]) -> WordMask {
        let (mut mask, mut open_index, mut open_word): (WordMask, _, _) = ([0; _], 0, 0u64);
        for at in 0..runs.count {
            // SAFETY: `at` is below the count.
            let (first, last) = unsafe { run(runs, at) };
            let mut index = first as usize / 64;
            let last_index = last as usize / 64;
            let mut word = (open_word & u64::from(index == open_index).wrapping_neg()) | u64::MAX << (first % 64);
            while index < last_index {
                words[index] = std::mem::replace(&mut word, u64::MAX);
                mask[index / 64] |= 1 << (index % 64);
                index += 1;
            }
            open_index = last_index;
            open_word = word & u64::MAX >> (63 - last % 64);
            words[last_index] = open_word;
            mask[last_index / 64] |= 1 << (last_index % 64);
        }
        mask
    }
}
