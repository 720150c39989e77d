//! The vector operations for WebAssembly's simd128.

use super::Simd;
use std::arch::wasm32::*;

#[derive(Clone, Copy)]
pub(crate) struct Wasm;

macro_rules! operations {
    ($(
        $(#[$meta:meta])* fn $name:ident($($arg:ident: $type:ty),*) -> $output:ty $body:block
    )*) => {$(
        $(#[$meta])*
        #[inline(always)]
        fn $name(self, $($arg: $type),*) -> $output $body
    )*};
}

// SAFETY: `v128` is sixteen plain bytes, and a test compares the implementations.
unsafe impl Simd for Wasm {
    type Vector = v128;

    #[cfg(feature = "bench")]
    const NAME: Option<&str> = Some("wasm SIMD");

    fn detect() -> Option<Self> {
        Some(Self)
    }

    // Browsers allocate registers better in small functions, and optimise a function only between
    // its calls.
    #[inline(never)]
    fn enable<R>(self, work: impl FnOnce() -> R) -> R {
        work()
    }

    #[inline(always)]
    fn load(self, bytes: [u8; 16]) -> v128 {
        // SAFETY: both types are sixteen plain bytes.
        unsafe { std::mem::transmute::<[u8; 16], v128>(bytes) }
    }

    #[cfg(any(test, feature = "bench"))]
    #[inline(always)]
    fn bytes(self, a: v128) -> [u8; 16] {
        // SAFETY: both types are sixteen plain bytes.
        unsafe { std::mem::transmute::<v128, [u8; 16]>(a) }
    }

    operations! {
        fn set16(v: [u16; 8]) -> v128 { u16x8(v[0], v[1], v[2], v[3], v[4], v[5], v[6], v[7]) }
        fn splat16(value: u16) -> v128 { u16x8_splat(value) }
        fn splat32(value: u32) -> v128 { u32x4_splat(value) }
        fn splat64(value: u64) -> v128 { u64x2_splat(value) }
        fn low64(a: v128) -> u64 { u64x2_extract_lane::<0>(a) }
        fn and(a: v128, b: v128) -> v128 { v128_and(a, b) }
        fn or(a: v128, b: v128) -> v128 { v128_or(a, b) }
        fn xor(a: v128, b: v128) -> v128 { v128_xor(a, b) }
        fn add8(a: v128, b: v128) -> v128 { u8x16_add(a, b) }
        fn add16(a: v128, b: v128) -> v128 { u16x8_add(a, b) }
        fn excess16(a: v128, b: v128) -> v128 { u16x8_sub_sat(a, b) }
        fn add32(a: v128, b: v128) -> v128 { u32x4_add(a, b) }
        fn eq8(a: v128, b: v128) -> v128 { u8x16_eq(a, b) }
        fn eq16(a: v128, b: v128) -> v128 { u16x8_eq(a, b) }
        fn eq32(a: v128, b: v128) -> v128 { u32x4_eq(a, b) }
        fn ones8(a: v128) -> v128 { u8x16_popcnt(a) }
        fn sums32(a: v128) -> v128 { u32x4_extadd_pairwise_u16x8(u16x8_extadd_pairwise_u8x16(a)) }
        fn any(a: v128) -> bool { v128_any_true(a) }
        fn swizzle(a: v128, indices: v128) -> v128 { u8x16_swizzle(a, indices) }
        fn rotations32(a: v128) -> [v128; 3] {
            [
                u32x4_shuffle::<1, 2, 3, 0>(a, a),
                u32x4_shuffle::<2, 3, 0, 1>(a, a),
                u32x4_shuffle::<3, 0, 1, 2>(a, a),
            ]
        }
        fn swap16(a: v128) -> v128 { u16x8_shuffle::<1, 0, 3, 2, 5, 4, 7, 6>(a, a) }
        fn join_halves(low: v128, high: v128) -> v128 { u64x2_shuffle::<0, 3>(low, high) }
        fn shift_left64(a: v128, by: u32) -> v128 { u64x2_shl(a, by) }
        fn widen16(a: v128) -> [v128; 2] { [u32x4_extend_low_u16x8(a), u32x4_extend_high_u16x8(a)] }
        fn mask16(a: v128, b: v128) -> u32 { u8x16_bitmask(i8x16_narrow_i16x8(a, b)).into() }
        fn nonzero_bytes(a: v128) -> u32 {
            u32::from(u8x16_bitmask(u8x16_eq(a, u8x16_splat(0)))) ^ 0xffff
        }
        fn nonzero_words(v: [v128; 4]) -> u32 {
            // Signed saturation keeps a lane non-zero while halving its width.
            // The 32-bit form would compile to five instructions.
            let low = i8x16_narrow_i16x8(v[0], v[1]);
            let high = i8x16_narrow_i16x8(v[2], v[3]);
            let halves = i8x16_narrow_i16x8(low, high);
            let bytes = i8x16_narrow_i16x8(halves, halves);
            !u32::from(u8x16_bitmask(u8x16_eq(bytes, u8x16_splat(0)))) & 0xff
        }
        #[cfg(any(test, feature = "bench"))]
        fn shift_left32(a: v128, by: u32) -> v128 { u32x4_shl(a, by) }
        fn shift_right32(a: v128, by: u32) -> v128 { u32x4_shr(a, by) }
        #[cfg(any(test, feature = "bench"))]
        fn prefix_sums32(a: v128, carry: v128) -> v128 {
            let zero = u32x4_splat(0);
            let pairs = u32x4_add(a, u32x4_shuffle::<3, 4, 5, 6>(zero, a));
            let sums = u32x4_add(pairs, u32x4_shuffle::<2, 3, 4, 5>(zero, pairs));
            u32x4_add(sums, u32x4_shuffle::<3, 3, 3, 3>(carry, carry))
        }
    }
}
