//! The vector operations for x86-64 processors since Haswell.

use super::{Avx512, Simd};
use crate::byte_trie::raw::write;
use std::arch::x86_64::*;
use std::mem::MaybeUninit;
use std::sync::LazyLock;

#[derive(Clone, Copy)]
pub(crate) struct X86 {
    has_avx512: bool,
}

/// Found once, because a short query would notice eight look-ups.
static DETECTED: LazyLock<Option<X86>> = LazyLock::new(|| {
    let scalar = is_x86_feature_detected!("bmi1") && is_x86_feature_detected!("bmi2");
    let has_all = scalar && is_x86_feature_detected!("popcnt") && is_x86_feature_detected!("avx2");
    has_all.then(|| X86 { has_avx512: Avx512::is_present() })
});

#[cfg(test)]
impl X86 {
    pub fn without_avx512(self) -> Self {
        Self { has_avx512: false }
    }
}

macro_rules! operations {
    ($(
        $(#[$meta:meta])* fn $name:ident($($arg:ident: $type:ty),*) -> $output:ty $body:block
    )*) => {$(
        $(#[$meta])*
        #[inline(always)]
        fn $name(self, $($arg: $type),*) -> $output {
            // SAFETY: an `X86` exists only after `detect` found these instructions, and they
            // touch no memory.
            unsafe { $body }
        }
    )*};
}

// SAFETY: `__m128i` is sixteen plain bytes, and a test compares the implementations.
unsafe impl Simd for X86 {
    type Vector = __m128i;

    #[cfg(feature = "bench")]
    const NAME: Option<&str> = Some("AVX2");

    #[inline(always)]
    fn detect() -> Option<Self> {
        *DETECTED
    }

    #[inline(always)]
    fn avx512(self) -> Option<Avx512> {
        // SAFETY: the flag is set only if the instructions were found.
        self.has_avx512.then(|| unsafe { Avx512::new() })
    }

    #[inline(always)]
    fn is_wide(self) -> bool {
        self.has_avx512
    }

    #[inline(always)]
    fn ones(self, bytes: &[u8]) -> usize {
        match self.avx512() {
            Some(wide) => wide.enable(
                #[inline(always)]
                move || wide.ones(bytes),
            ),
            None => crate::byte_trie::block::ones(bytes),
        }
    }

    #[inline(always)]
    fn zero_bytes(self, bytes: &[u8]) -> usize {
        match self.avx512() {
            Some(wide) => wide.enable(
                #[inline(always)]
                move || wide.zero_bytes(bytes),
            ),
            None => super::count_zero_bytes(self, bytes),
        }
    }

    /// Long runs are bound by the number of stores, so these are twice as wide.
    #[inline(always)]
    unsafe fn write_ascending(
        self,
        first: u32,
        count: usize,
        room: &mut [MaybeUninit<u32>],
        at: usize,
    ) {
        // SAFETY: an `X86` has AVX2, and each sixteen start among the values.
        unsafe {
            let ramp = _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7);
            let mut eight = _mm256_add_epi32(ramp, _mm256_set1_epi32(first as i32));
            let mut done = 0;
            while done < count {
                for part in 0..2 {
                    write(room, at + done + 8 * part, eight);
                    eight = _mm256_add_epi32(eight, _mm256_set1_epi32(8));
                }
                done += 16;
            }
        }
    }

    #[inline(always)]
    fn enable<R>(self, work: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
        fn with_features<R>(work: impl FnOnce() -> R) -> R {
            work()
        }
        // SAFETY: an `X86` exists only after `detect` found these features.
        unsafe { with_features(work) }
    }

    operations! {
        fn load(bytes: [u8; 16]) -> __m128i { std::mem::transmute::<[u8; 16], __m128i>(bytes) }
        #[cfg(any(test, feature = "bench"))]
        fn bytes(a: __m128i) -> [u8; 16] { std::mem::transmute::<__m128i, [u8; 16]>(a) }
        fn set16(lanes: [u16; 8]) -> __m128i {
            let [a, b, c, d, e, f, g, h] = std::mem::transmute::<[u16; 8], [i16; 8]>(lanes);
            _mm_setr_epi16(a, b, c, d, e, f, g, h)
        }
        fn splat16(value: u16) -> __m128i { _mm_set1_epi16(value as i16) }
        fn splat32(value: u32) -> __m128i { _mm_set1_epi32(value as i32) }
        fn splat64(value: u64) -> __m128i { _mm_set1_epi64x(value as i64) }
        fn low64(a: __m128i) -> u64 { _mm_cvtsi128_si64(a) as u64 }
        fn and(a: __m128i, b: __m128i) -> __m128i { _mm_and_si128(a, b) }
        fn or(a: __m128i, b: __m128i) -> __m128i { _mm_or_si128(a, b) }
        fn xor(a: __m128i, b: __m128i) -> __m128i { _mm_xor_si128(a, b) }
        fn add8(a: __m128i, b: __m128i) -> __m128i { _mm_add_epi8(a, b) }
        fn add16(a: __m128i, b: __m128i) -> __m128i { _mm_add_epi16(a, b) }
        fn excess16(a: __m128i, b: __m128i) -> __m128i { _mm_subs_epu16(a, b) }
        fn add32(a: __m128i, b: __m128i) -> __m128i { _mm_add_epi32(a, b) }
        fn eq8(a: __m128i, b: __m128i) -> __m128i { _mm_cmpeq_epi8(a, b) }
        fn eq16(a: __m128i, b: __m128i) -> __m128i { _mm_cmpeq_epi16(a, b) }
        fn eq32(a: __m128i, b: __m128i) -> __m128i { _mm_cmpeq_epi32(a, b) }
        #[cfg(any(test, feature = "bench"))]
        fn matching_bytes(a: &[u8; 16], a_len: usize, b: &[u8; 16], b_len: usize) -> u32 {
            let [a, b] = [*a, *b].map(|bytes| std::mem::transmute::<[u8; 16], __m128i>(bytes));
            let found = _mm_cmpestrm::<_SIDD_CMP_EQUAL_ANY>(b, b_len as i32, a, a_len as i32);
            _mm_cvtsi128_si32(found) as u32
        }
        fn ones8(a: __m128i) -> __m128i {
            let of_nibble = _mm_setr_epi8(0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4);
            let low = _mm_and_si128(a, _mm_set1_epi8(15));
            let high = _mm_and_si128(_mm_srli_epi16::<4>(a), _mm_set1_epi8(15));
            _mm_add_epi8(_mm_shuffle_epi8(of_nibble, low), _mm_shuffle_epi8(of_nibble, high))
        }
        fn sums32(a: __m128i) -> __m128i {
            _mm_madd_epi16(_mm_maddubs_epi16(a, _mm_set1_epi8(1)), _mm_set1_epi16(1))
        }
        fn any(a: __m128i) -> bool { _mm_testz_si128(a, a) == 0 }
        fn swizzle(a: __m128i, indices: __m128i) -> __m128i { _mm_shuffle_epi8(a, indices) }
        fn rotations32(a: __m128i) -> [__m128i; 3] {
            [
                _mm_shuffle_epi32::<0x39>(a),
                _mm_shuffle_epi32::<0x4e>(a),
                _mm_shuffle_epi32::<0x93>(a),
            ]
        }
        fn swap16(a: __m128i) -> __m128i {
            _mm_shufflehi_epi16::<0xb1>(_mm_shufflelo_epi16::<0xb1>(a))
        }
        fn join_halves(low: __m128i, high: __m128i) -> __m128i {
            _mm_blend_epi16::<0xf0>(low, high)
        }
        fn shift_left64(a: __m128i, by: u32) -> __m128i {
            _mm_sll_epi64(a, _mm_cvtsi32_si128(by as i32))
        }
        fn widen16(a: __m128i) -> [__m128i; 2] {
            [_mm_cvtepu16_epi32(a), _mm_unpackhi_epi16(a, _mm_setzero_si128())]
        }
        fn mask16(a: __m128i, b: __m128i) -> u32 { _mm_movemask_epi8(_mm_packs_epi16(a, b)) as u32 }
        fn nonzero_bytes(a: __m128i) -> u32 {
            _mm_movemask_epi8(_mm_cmpeq_epi8(a, _mm_setzero_si128())) as u32 ^ 0xffff
        }
        fn nonzero_words(v: [__m128i; 4]) -> u32 {
            // Signed saturation keeps a lane non-zero while halving its width.
            let halves = _mm_packs_epi16(_mm_packs_epi32(v[0], v[1]), _mm_packs_epi32(v[2], v[3]));
            let bytes = _mm_packs_epi16(halves, halves);
            !_mm_movemask_epi8(_mm_cmpeq_epi8(bytes, _mm_setzero_si128())) as u32 & 0xff
        }
        #[cfg(any(test, feature = "bench"))]
        fn shift_left32(a: __m128i, by: u32) -> __m128i {
            _mm_sll_epi32(a, _mm_cvtsi32_si128(by as i32))
        }
        fn shift_right32(a: __m128i, by: u32) -> __m128i {
            _mm_srl_epi32(a, _mm_cvtsi32_si128(by as i32))
        }
        #[cfg(any(test, feature = "bench"))]
        fn prefix_sums32(a: __m128i, carry: __m128i) -> __m128i {
            let pairs = _mm_add_epi32(a, _mm_slli_si128::<4>(a));
            let sums = _mm_add_epi32(pairs, _mm_slli_si128::<8>(pairs));
            _mm_add_epi32(sums, _mm_shuffle_epi32::<0xff>(carry))
        }
    }
}
