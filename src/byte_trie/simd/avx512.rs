//! 512-bit vectors, for the loops over whole blocks. One instruction spreads 64 leaves, and one
//! finds the ones of a word.

use super::Groups;
use crate::byte_trie::raw::{read, write};
use std::arch::x86_64::*;
use std::mem::MaybeUninit;

/// A value proves that the processor has these instructions.
#[derive(Clone, Copy)]
pub(crate) struct Avx512(());

/// The bytes 0 to 63.
const POSITIONS: [u8; 64] = {
    let mut positions = [0; 64];
    let mut at = 0;
    while at < 64 {
        positions[at] = at as u8;
        at += 1;
    }
    positions
};

impl Avx512 {
    pub(super) fn is_present() -> bool {
        is_x86_feature_detected!("avx512bw")
            && is_x86_feature_detected!("avx512vl")
            && is_x86_feature_detected!("avx512vbmi2")
            && is_x86_feature_detected!("avx512vpopcntdq")
    }

    /// # Safety
    /// `is_present` said so, and the processor has all that `X86` needs.
    #[inline(always)]
    pub(super) unsafe fn new() -> Self {
        Self(())
    }

    /// Runs `work` as a function of its own, compiled for these instructions.
    #[inline(always)]
    pub fn enable<R>(self, work: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "avx512bw,avx512vl,avx512vbmi2,avx512vpopcntdq,bmi1,bmi2,popcnt")]
        fn with_features<R>(work: impl FnOnce() -> R) -> R {
            work()
        }
        // SAFETY: `self` proves the features.
        unsafe { with_features(work) }
    }

    /// The fewer than 64 `bytes`, followed by zeros, and a bit for each.
    #[inline(always)]
    fn load_short(self, bytes: &[u8]) -> (__m512i, u64) {
        let present = (1 << (bytes.len() % 64)) - 1;
        // SAFETY: `self` proves the features, and the mask covers only `bytes`.
        (unsafe { _mm512_maskz_loadu_epi8(present, bytes.as_ptr().cast()) }, present)
    }

    #[inline(always)]
    pub fn ones(self, bytes: &[u8]) -> usize {
        let (whole, rest) = bytes.as_chunks::<64>();
        let mut tally = self.add_ones(self.empty_tally(), self.load_short(rest).0);
        for group in whole {
            // SAFETY: a vector is 64 plain bytes.
            tally = self.add_ones(tally, unsafe { read(group, 0) });
        }
        self.total(tally)
    }

    #[inline(always)]
    pub fn zero_bytes(self, bytes: &[u8]) -> usize {
        let (whole, rest) = bytes.as_chunks::<64>();
        let (last, present) = self.load_short(rest);
        // SAFETY: `self` proves the features, and a vector is 64 plain bytes.
        unsafe {
            let mut count = _mm512_mask_testn_epi8_mask(present, last, last).count_ones();
            for group in whole {
                let vector = read(group, 0);
                count += _mm512_testn_epi8_mask(vector, vector).count_ones();
            }
            count as usize
        }
    }

    /// Writes `first` plus the position of each one of `word` at `at`, and returns the next free
    /// entry. `USUAL` vectors of sixteen are written without a branch.
    ///
    /// # Safety
    /// 64 entries fit at `at`.
    #[inline(always)]
    pub unsafe fn decode_word<const USUAL: usize>(
        self,
        word: u64,
        first: u32,
        room: &mut [MaybeUninit<u32>],
        at: usize,
    ) -> usize {
        let count = word.count_ones() as usize;
        // SAFETY: `self` proves the features, a vector is four quarters of plain bytes, and the
        // caller promises the room.
        unsafe {
            let positions = _mm512_maskz_compress_epi8(word, read(&POSITIONS, 0));
            let quarters: [__m128i; 4] = std::mem::transmute(positions);
            let first = _mm512_set1_epi32(first as i32);
            for (part, quarter) in quarters.into_iter().enumerate() {
                if part == USUAL && count <= 16 * USUAL {
                    break;
                }
                write(room, at + 16 * part, _mm512_or_si512(_mm512_cvtepu8_epi32(quarter), first));
            }
        }
        at + count
    }

    /// Writes `count` values from `first` on, at `at`.
    ///
    /// # Safety
    /// Those and sixteen more entries fit at `at`.
    #[inline(always)]
    pub unsafe fn decode_run(
        self,
        first: u32,
        count: usize,
        room: &mut [MaybeUninit<u32>],
        at: usize,
    ) {
        // SAFETY: `self` proves the features, and the caller promises the room.
        unsafe {
            let ramp = _mm512_cvtepu8_epi32(read(&POSITIONS, 0));
            let from = |value: u32| _mm512_add_epi32(ramp, _mm512_set1_epi32(value as i32));
            write(room, at, from(first));
            if count > 16 {
                // A store that stays in one cache line takes half the time.
                let mut done = 16 - (room.as_ptr().addr() / 4 + at) % 16;
                let mut values = from(first + done as u32);
                // With one store a turn, the speed depends on where the linker puts the loop.
                while done + 16 < count {
                    write(room, at + done, values);
                    write(room, at + done + 16, _mm512_add_epi32(values, _mm512_set1_epi32(16)));
                    values = _mm512_add_epi32(values, _mm512_set1_epi32(32));
                    done += 32;
                }
                if done < count {
                    write(room, at + done, values);
                }
            }
        }
    }
}

macro_rules! operations {
    ($(fn $name:ident($($arg:ident),*) -> $output:ty $body:block)*) => {$(
        #[inline(always)]
        fn $name(self, $($arg: __m512i),*) -> $output {
            // SAFETY: `self` proves the features, and these touch no memory.
            unsafe { $body }
        }
    )*};
}

// SAFETY: `__m512i` is 64 plain bytes, and the tests of the kernels run on both widths.
unsafe impl Groups for Avx512 {
    type Group = __m512i;
    type Tally = __m512i;

    #[inline(always)]
    unsafe fn spread(self, nodes: u64, bytes: &[u8], offset: usize) -> __m512i {
        debug_assert!(offset + nodes.count_ones() as usize <= bytes.len());
        // SAFETY: `self` proves the features, and only a byte for each one of `nodes` is read.
        unsafe { _mm512_maskz_expandloadu_epi8(nodes, bytes.as_ptr().add(offset).cast()) }
    }

    operations! {
        fn and(a, b) -> __m512i { _mm512_and_si512(a, b) }
        fn xor(a, b) -> __m512i { _mm512_xor_si512(a, b) }
        fn nonzero(a) -> u8 { _mm512_test_epi64_mask(a, a) }
        fn empty_tally() -> __m512i { _mm512_setzero_si512() }
        fn add_ones(tally, a) -> __m512i { _mm512_add_epi64(tally, _mm512_popcnt_epi64(a)) }
        fn total(tally) -> usize { _mm512_reduce_add_epi64(tally) as usize }
    }
}
