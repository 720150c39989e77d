//! The few 128-bit operations that the kernels need, for wasm, x86-64, ARM and plain Rust.

#[cfg(target_arch = "x86_64")]
mod avx512;
mod groups;
#[cfg(all(target_arch = "aarch64", target_feature = "neon"))]
mod neon;
mod portable;
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
mod wasm;
#[cfg(target_arch = "x86_64")]
mod x86;

use super::raw::{read_alone, write};
#[cfg(target_arch = "x86_64")]
pub(crate) use avx512::Avx512;
pub(super) use groups::{Fours, Groups, pair_indices, spread_pair, with_groups};
#[cfg(all(target_arch = "aarch64", target_feature = "neon"))]
pub(crate) use neon::Neon as Native;
pub(crate) use portable::Portable;
use std::mem::MaybeUninit;
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
pub(crate) use wasm::Wasm as Native;
#[cfg(target_arch = "x86_64")]
pub(crate) use x86::X86 as Native;

#[cfg(not(any(
    target_arch = "x86_64",
    all(target_arch = "aarch64", target_feature = "neon"),
    all(target_arch = "wasm32", target_feature = "simd128")
)))]
pub(crate) use Portable as Native;

/// The instruction set that the kernels run on here, unless it is the portable one.
#[cfg(feature = "bench")]
pub(crate) fn instruction_set() -> Option<&'static str> {
    Native::detect().and(Native::NAME)
}

#[cfg(feature = "bench")]
pub(crate) fn has_avx512() -> bool {
    Native::detect().is_some_and(Simd::is_wide)
}

/// Evaluates `$work` with `$simd` bound to the best instruction set of this processor.
macro_rules! with_best_simd {
    (|$simd:ident| $work:expr) => {
        match <$crate::byte_trie::simd::Native as $crate::byte_trie::simd::Simd>::detect() {
            Some($simd) => $work,
            None => {
                let $simd = $crate::byte_trie::simd::Portable;
                $work
            }
        }
    };
}
pub(crate) use with_best_simd;

/// Defines a function, safe or `unsafe`, whose body is compiled for the instruction set of its
/// first argument.
macro_rules! kernel {
    ($(#[$meta:meta])* $vis:vis fn $($rest:tt)*) => {
        $crate::byte_trie::simd::kernel! { @define [$(#[$meta])* $vis] $($rest)* }
    };
    ($(#[$meta:meta])* $vis:vis unsafe fn $($rest:tt)*) => {
        $crate::byte_trie::simd::kernel! { @define [$(#[$meta])* $vis unsafe] $($rest)* }
    };
    (@define [$($head:tt)*] $name:ident<S $(, $generic:ident: $bound:path)*>(
        $simd:ident: S $(, $arg:ident: $type:ty)* $(,)?
    ) $(-> $output:ty)? $body:block) => {
        #[inline(always)]
        $($head)* fn $name<S: $crate::byte_trie::simd::Simd $(, $generic: $bound)*>(
            $simd: S $(, $arg: $type)*
        ) $(-> $output)? {
            $simd.enable(#[inline(always)] move || $body)
        }
    };
}
pub(crate) use kernel;

/// A value of such a type proves that the processor has its instructions. Lanes are little-endian.
///
/// # Safety
/// `Vector` is sixteen bytes without padding, of which every pattern is valid. Each operation does
/// what it says, because kernels compute unchecked offsets from the results.
pub(crate) unsafe trait Simd: Copy {
    type Vector: Copy;

    #[cfg(feature = "bench")]
    const NAME: Option<&str>;

    fn detect() -> Option<Self>;

    /// Runs `work` as a function of its own, compiled for this instruction set.
    fn enable<R>(self, work: impl FnOnce() -> R) -> R;

    #[cfg(target_arch = "x86_64")]
    #[inline(always)]
    fn avx512(self) -> Option<Avx512> {
        None
    }

    /// Whether whole blocks are read 64 bytes at a time.
    #[inline(always)]
    fn is_wide(self) -> bool {
        false
    }

    /// The number of ones in `bytes`.
    #[inline(always)]
    fn ones(self, bytes: &[u8]) -> usize {
        super::block::ones(bytes)
    }

    /// The number of `bytes` that are zero.
    #[inline(always)]
    fn zero_bytes(self, bytes: &[u8]) -> usize {
        count_zero_bytes(self, bytes)
    }

    /// Writes `count` values from `first` on, sixteen at a time.
    ///
    /// # Safety
    /// They and fifteen more fit at `at`.
    #[inline(always)]
    unsafe fn write_ascending(
        self,
        first: u32,
        count: usize,
        room: &mut [MaybeUninit<u32>],
        at: usize,
    ) {
        let ramp = self.constant(&[0, 1, 2, 3]);
        let step = self.constant(&[4; 4]);
        let mut four = self.add32(ramp, self.splat32(first));
        let mut done = 0;
        while done < count {
            for part in 0..4 {
                // SAFETY: these sixteen start among the values.
                unsafe { write(room, at + done + 4 * part, four) };
                four = self.add32(four, step);
            }
            done += 16;
        }
    }

    /// Loads a constant where it stands. Chromium would build a known vector anew in each turn of a
    /// loop, with three or four instructions.
    #[inline(always)]
    fn constant(self, lanes: &'static [u32; 4]) -> Self::Vector {
        // SAFETY: a vector is sixteen plain bytes.
        unsafe { read_alone(lanes, 0) }
    }

    fn load(self, bytes: [u8; 16]) -> Self::Vector;
    #[cfg(any(test, feature = "bench"))]
    fn bytes(self, a: Self::Vector) -> [u8; 16];
    fn set16(self, lanes: [u16; 8]) -> Self::Vector;
    fn splat16(self, value: u16) -> Self::Vector;
    fn splat32(self, value: u32) -> Self::Vector;
    fn splat64(self, value: u64) -> Self::Vector;
    fn low64(self, a: Self::Vector) -> u64;
    fn and(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn or(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn xor(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn add8(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn add16(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn add32(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn eq8(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn eq16(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn eq32(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn any(self, a: Self::Vector) -> bool;

    /// By how much each 16-bit lane of `a` exceeds that of `b`, or zero.
    fn excess16(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    /// The number of ones of each byte.
    fn ones8(self, a: Self::Vector) -> Self::Vector;

    /// The sum of the bytes of each 32-bit lane.
    fn sums32(self, a: Self::Vector) -> Self::Vector;

    /// Byte `i` is `a[indices[i]]` for an index below 16, and zero for one from 128. It may be
    /// anything for the others.
    fn swizzle(self, a: Self::Vector, indices: Self::Vector) -> Self::Vector;

    /// The three other rotations of the 32-bit lanes.
    fn rotations32(self, a: Self::Vector) -> [Self::Vector; 3];

    /// Swaps the halves of each 32-bit lane.
    fn swap16(self, a: Self::Vector) -> Self::Vector;

    /// The low half of `low`, and the high half of `high`.
    fn join_halves(self, low: Self::Vector, high: Self::Vector) -> Self::Vector;

    /// Shifts the 64-bit lanes by fewer than 64 bits.
    fn shift_left64(self, a: Self::Vector, by: u32) -> Self::Vector;

    /// The 16-bit lanes as 32-bit lanes.
    fn widen16(self, a: Self::Vector) -> [Self::Vector; 2];

    /// One bit for each 16-bit lane of two results of `eq16`.
    fn mask16(self, a: Self::Vector, b: Self::Vector) -> u32;

    /// One bit for each byte that is not zero.
    fn nonzero_bytes(self, a: Self::Vector) -> u32;

    /// One bit for each 64-bit lane that is not zero.
    fn nonzero_words(self, vectors: [Self::Vector; 4]) -> u32;

    /// One bit for each of the first `a_len` bytes of `a` that is among the first `b_len` of `b`.
    /// Lengths past 16 count as 16. It is quickest if `b` is the shorter.
    #[cfg(any(test, feature = "bench"))]
    #[inline(always)]
    fn matching_bytes(self, a: &[u8; 16], a_len: usize, b: &[u8; 16], b_len: usize) -> u32 {
        let a = self.load(*a);
        let b = self.load(*b);
        let last = b_len.clamp(1, 16) - 1;
        let mut equal = self.splat16(0);
        // Four at a time, the last repeated, so that the loop seldom does.
        for first in (0..b_len.min(16)).step_by(4) {
            for at in first..first + 4 {
                let wanted = self.swizzle(b, self.splat16(0x101 * at.min(last) as u16));
                equal = self.or(equal, self.eq8(a, wanted));
            }
        }
        self.nonzero_bytes(equal) & ((1 << a_len.min(16)) - 1)
    }

    /// Shifts the 32-bit lanes by fewer than 32 bits.
    #[cfg(any(test, feature = "bench"))]
    fn shift_left32(self, a: Self::Vector, by: u32) -> Self::Vector;
    fn shift_right32(self, a: Self::Vector, by: u32) -> Self::Vector;

    /// The running sums of the 32-bit lanes, each plus the last lane of `carry`.
    #[cfg(any(test, feature = "bench"))]
    fn prefix_sums32(self, a: Self::Vector, carry: Self::Vector) -> Self::Vector;
}

#[inline(always)]
fn count_zero_bytes<S: Simd>(simd: S, bytes: &[u8]) -> usize {
    let (vectors, rest) = bytes.as_chunks();
    let mut count = rest.iter().filter(|&&byte| byte == 0).count();
    for &vector in vectors {
        count += 16 - simd.nonzero_bytes(simd.load(vector)).count_ones() as usize;
    }
    count
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{RngExt, rng, test};

    fn every_operation<S: Simd>(
        simd: S,
        inputs: [[u8; 16]; 4],
        number: u64,
    ) -> (Vec<[u8; 16]>, [u64; 5]) {
        let vectors @ [a, b, c, _] = inputs.map(|bytes| simd.load(bytes));
        let indices = simd.and(b, simd.splat16(0x8f8f));
        let mut results = vec![
            simd.and(a, b),
            simd.or(a, b),
            simd.add8(a, b),
            simd.add16(a, b),
            simd.excess16(a, b),
            simd.add32(a, b),
        ];
        results.extend([
            simd.set16(std::array::from_fn(|lane| (number >> (5 * lane)) as u16)),
            simd.splat16(number as u16),
            simd.splat32(number as u32),
            simd.splat64(number),
        ]);
        results.extend([
            simd.eq8(a, b),
            simd.swizzle(a, indices),
            simd.swap16(a),
            simd.prefix_sums32(a, b),
        ]);
        results.extend([
            simd.shift_left32(a, number as u32 % 32),
            simd.shift_right32(a, number as u32 % 32),
        ]);
        results.extend([simd.xor(a, b), simd.eq32(a, b), simd.ones8(a), simd.sums32(a)]);
        results.extend([simd.join_halves(a, b), simd.shift_left64(a, number as u32 % 64)]);
        results.extend(simd.rotations32(a).into_iter().chain(simd.widen16(a)));
        let masks = [
            simd.mask16(simd.eq16(a, b), simd.eq16(a, c)),
            simd.nonzero_bytes(a)
                | simd.matching_bytes(
                    &inputs[0],
                    number as usize % 19,
                    &inputs[1],
                    (number >> 8) as usize % 19,
                ) << 16,
            simd.nonzero_words(vectors),
        ];
        let [equal, bytes, words] = masks.map(u64::from);
        (
            results.into_iter().map(|v| simd.bytes(v)).collect(),
            [equal, bytes, words, simd.low64(a), simd.any(a).into()],
        )
    }

    #[test]
    fn the_best_instruction_set_agrees_with_the_portable_one() {
        let mut rng = rng(1);
        for round in 0..600 {
            let mut byte = |_| if rng.random_ratio(1, 1 + round % 20) { rng.random() } else { 0 };
            let inputs = [(); 4].map(|()| std::array::from_fn(&mut byte));
            let number = rng.random();
            let best = with_best_simd!(|simd| every_operation(simd, inputs, number));
            assert_eq!(best, every_operation(Portable, inputs, number));
        }
    }
}
