//! The vector operations for 64-bit ARM.

use super::Simd;
use std::arch::aarch64::*;
use std::mem::transmute;

#[derive(Clone, Copy)]
pub(crate) struct Neon;

macro_rules! operations {
    ($(
        $(#[$meta:meta])* fn $name:ident($($arg:ident: $type:ty),*) -> $output:ty $body:block
    )*) => {$(
        $(#[$meta])*
        #[inline(always)]
        fn $name(self, $($arg: $type),*) -> $output {
            // SAFETY: this file is compiled only for targets with NEON, and these touch no memory.
            unsafe { $body }
        }
    )*};
}

/// Applies an operation on 16-bit or 32-bit lanes to vectors of bytes.
macro_rules! on_lanes {
    (16, $operation:expr, $($vector:expr),*) => {
        vreinterpretq_u8_u16($operation($(vreinterpretq_u16_u8($vector)),*))
    };
    (32, $operation:expr, $($vector:expr),*) => {
        vreinterpretq_u8_u32($operation($(vreinterpretq_u32_u8($vector)),*))
    };
}

/// One bit for each byte, which is all ones or zero. NEON has no instruction for it.
#[inline(always)]
fn bit_mask(bytes: uint8x16_t) -> u32 {
    // SAFETY: as in `operations`.
    unsafe {
        let bits = vandq_u8(bytes, vreinterpretq_u8_u64(vdupq_n_u64(0x8040_2010_0804_0201)));
        u32::from(vaddv_u8(vget_low_u8(bits))) | u32::from(vaddv_u8(vget_high_u8(bits))) << 8
    }
}

// SAFETY: `uint8x16_t` is sixteen plain bytes, and a test compares the implementations.
unsafe impl Simd for Neon {
    type Vector = uint8x16_t;

    #[cfg(feature = "bench")]
    const NAME: Option<&str> = Some("NEON");

    fn detect() -> Option<Self> {
        Some(Self)
    }

    #[inline]
    fn enable<R>(self, work: impl FnOnce() -> R) -> R {
        work()
    }

    operations! {
        fn load(bytes: [u8; 16]) -> uint8x16_t { transmute::<[u8; 16], uint8x16_t>(bytes) }
        #[cfg(any(test, feature = "bench"))]
        fn bytes(a: uint8x16_t) -> [u8; 16] { transmute::<uint8x16_t, [u8; 16]>(a) }
        fn set16(lanes: [u16; 8]) -> uint8x16_t { transmute::<[u16; 8], uint8x16_t>(lanes) }
        fn splat16(value: u16) -> uint8x16_t { vreinterpretq_u8_u16(vdupq_n_u16(value)) }
        fn splat32(value: u32) -> uint8x16_t { vreinterpretq_u8_u32(vdupq_n_u32(value)) }
        fn splat64(value: u64) -> uint8x16_t { vreinterpretq_u8_u64(vdupq_n_u64(value)) }
        fn low64(a: uint8x16_t) -> u64 { vgetq_lane_u64::<0>(vreinterpretq_u64_u8(a)) }
        fn and(a: uint8x16_t, b: uint8x16_t) -> uint8x16_t { vandq_u8(a, b) }
        fn or(a: uint8x16_t, b: uint8x16_t) -> uint8x16_t { vorrq_u8(a, b) }
        fn xor(a: uint8x16_t, b: uint8x16_t) -> uint8x16_t { veorq_u8(a, b) }
        fn add8(a: uint8x16_t, b: uint8x16_t) -> uint8x16_t { vaddq_u8(a, b) }
        fn add16(a: uint8x16_t, b: uint8x16_t) -> uint8x16_t { on_lanes!(16, vaddq_u16, a, b) }
        fn excess16(a: uint8x16_t, b: uint8x16_t) -> uint8x16_t { on_lanes!(16, vqsubq_u16, a, b) }
        fn add32(a: uint8x16_t, b: uint8x16_t) -> uint8x16_t { on_lanes!(32, vaddq_u32, a, b) }
        fn eq8(a: uint8x16_t, b: uint8x16_t) -> uint8x16_t { vceqq_u8(a, b) }
        fn eq16(a: uint8x16_t, b: uint8x16_t) -> uint8x16_t { on_lanes!(16, vceqq_u16, a, b) }
        fn eq32(a: uint8x16_t, b: uint8x16_t) -> uint8x16_t { on_lanes!(32, vceqq_u32, a, b) }
        fn any(a: uint8x16_t) -> bool { vmaxvq_u32(vreinterpretq_u32_u8(a)) != 0 }
        fn ones8(a: uint8x16_t) -> uint8x16_t { vcntq_u8(a) }
        fn sums32(a: uint8x16_t) -> uint8x16_t { vreinterpretq_u8_u32(vpaddlq_u16(vpaddlq_u8(a))) }
        fn swizzle(a: uint8x16_t, indices: uint8x16_t) -> uint8x16_t { vqtbl1q_u8(a, indices) }
        fn rotations32(a: uint8x16_t) -> [uint8x16_t; 3] {
            [vextq_u8::<4>(a, a), vextq_u8::<8>(a, a), vextq_u8::<12>(a, a)]
        }
        fn swap16(a: uint8x16_t) -> uint8x16_t { on_lanes!(16, vrev32q_u16, a) }
        fn join_halves(low: uint8x16_t, high: uint8x16_t) -> uint8x16_t {
            vcombine_u8(vget_low_u8(low), vget_high_u8(high))
        }
        fn shift_left64(a: uint8x16_t, by: u32) -> uint8x16_t {
            vreinterpretq_u8_u64(vshlq_u64(vreinterpretq_u64_u8(a), vdupq_n_s64(by.into())))
        }
        fn widen16(a: uint8x16_t) -> [uint8x16_t; 2] {
            let lanes = vreinterpretq_u16_u8(a);
            [
                vreinterpretq_u8_u32(vmovl_u16(vget_low_u16(lanes))),
                vreinterpretq_u8_u32(vmovl_high_u16(lanes)),
            ]
        }
        fn mask16(a: uint8x16_t, b: uint8x16_t) -> u32 { bit_mask(vuzp1q_u8(a, b)) }
        fn nonzero_bytes(a: uint8x16_t) -> u32 { bit_mask(vtstq_u8(a, a)) }
        fn nonzero_words(v: [uint8x16_t; 4]) -> u32 {
            // Each pairwise maximum halves the bytes of a word.
            let halves = vpmaxq_u8(vpmaxq_u8(v[0], v[1]), vpmaxq_u8(v[2], v[3]));
            let bytes = vpmaxq_u8(halves, halves);
            bit_mask(vtstq_u8(bytes, bytes)) & 0xff
        }
        #[cfg(any(test, feature = "bench"))]
        fn shift_left32(a: uint8x16_t, by: u32) -> uint8x16_t {
            vreinterpretq_u8_u32(vshlq_u32(vreinterpretq_u32_u8(a), vdupq_n_s32(by as i32)))
        }
        fn shift_right32(a: uint8x16_t, by: u32) -> uint8x16_t {
            vreinterpretq_u8_u32(vshlq_u32(vreinterpretq_u32_u8(a), vdupq_n_s32(-(by as i32))))
        }
        #[cfg(any(test, feature = "bench"))]
        fn prefix_sums32(a: uint8x16_t, carry: uint8x16_t) -> uint8x16_t {
            let zero = vdupq_n_u32(0);
            let lanes = vreinterpretq_u32_u8(a);
            let pairs = vaddq_u32(lanes, vextq_u32::<3>(zero, lanes));
            let sums = vaddq_u32(pairs, vextq_u32::<2>(zero, pairs));
            let last = vdupq_laneq_u32::<3>(vreinterpretq_u32_u8(carry));
            vreinterpretq_u8_u32(vaddq_u32(sums, last))
        }
    }
}
