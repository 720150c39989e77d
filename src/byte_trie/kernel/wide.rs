//! Decoders for AVX-512, which finds all the ones of a word in one instruction.
//!
//! ```text
//! word 00100110 at value 64   positions 1 2 5 0 0 ...   writes 65 66 69 64 64 ..., advances 3
//! ```

use super::decode::Room;
use super::frontier::Frontier;
use crate::byte_trie::list::Runs;
use crate::byte_trie::simd::Avx512;

/// `typical` is about how many values a word has.
///
/// # Safety
/// `room` holds 64 values for each listed word.
#[inline(always)]
pub(super) unsafe fn decode_words(
    avx512: Avx512,
    frontier: &Frontier,
    typical: usize,
    base: u32,
    room: &mut Room,
) -> usize {
    // SAFETY: the caller's promise.
    unsafe {
        // Each has room to spare, because a word that needs more costs a mispredicted branch.
        match typical {
            ..11 => decode::<1>(avx512, frontier, base, room),
            11..25 => decode::<2>(avx512, frontier, base, room),
            25..40 => decode::<3>(avx512, frontier, base, room),
            40.. => decode::<4>(avx512, frontier, base, room),
        }
    }
}

/// # Safety
/// `room` holds 64 values for each listed word.
#[inline(always)]
unsafe fn decode<const USUAL: usize>(
    avx512: Avx512,
    frontier: &Frontier,
    base: u32,
    room: &mut Room,
) -> usize {
    avx512.enable(
        #[inline(always)]
        move || {
            let mut at = 0;
            for (index, word) in frontier.listed() {
                // SAFETY: the caller's promise.
                at = unsafe { avx512.decode_word::<USUAL>(word, base | (64 * index), room, at) };
            }
            at
        },
    )
}

/// # Safety
/// `room` holds all the values and sixteen more.
#[inline(always)]
pub(super) unsafe fn decode_runs(avx512: Avx512, runs: Runs, base: u32, room: &mut Room) -> usize {
    avx512.enable(
        #[inline(always)]
        move || {
            let mut at = 0;
            for (first, last) in runs.iter() {
                let count = (last - first) as usize + 1;
                // SAFETY: the caller's promise.
                unsafe { avx512.decode_run(base | first, count, room, at) };
                at += count;
            }
            at
        },
    )
}
