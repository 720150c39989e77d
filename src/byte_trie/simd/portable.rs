//! The vector operations in plain Rust: the fallback, and the reference for the others.

use super::Simd;
use std::array::from_fn;

#[derive(Clone, Copy)]
pub(crate) struct Portable;

type Vector = [u8; 16];

fn lanes16(a: Vector) -> [u16; 8] {
    from_fn(|i| u16::from_le_bytes(a.as_chunks().0[i]))
}

fn lanes32(a: Vector) -> [u32; 4] {
    from_fn(|i| u32::from_le_bytes(a.as_chunks().0[i]))
}

#[inline(always)]
fn from16(lane: impl FnMut(usize) -> u16) -> Vector {
    let lanes: [u16; 8] = from_fn(lane);
    from_fn(|i| lanes[i / 2].to_le_bytes()[i % 2])
}

#[inline(always)]
fn from32(lane: impl FnMut(usize) -> u32) -> Vector {
    let lanes: [u32; 4] = from_fn(lane);
    from_fn(|i| lanes[i / 4].to_le_bytes()[i % 4])
}

#[inline(always)]
fn mask(width: usize, bit: impl Fn(usize) -> bool) -> u32 {
    (0..width).fold(0, |mask, i| mask | u32::from(bit(i)) << i)
}

// SAFETY: the vector is sixteen plain bytes, and a test compares the implementations.
unsafe impl Simd for Portable {
    type Vector = Vector;

    #[cfg(feature = "bench")]
    const NAME: Option<&str> = None;

    fn detect() -> Option<Self> {
        Some(Self)
    }

    fn enable<R>(self, work: impl FnOnce() -> R) -> R {
        work()
    }

    fn load(self, bytes: [u8; 16]) -> Vector {
        bytes
    }

    #[cfg(any(test, feature = "bench"))]
    fn bytes(self, a: Vector) -> [u8; 16] {
        a
    }

    fn set16(self, lanes: [u16; 8]) -> Vector {
        from16(|i| lanes[i])
    }

    fn splat16(self, value: u16) -> Vector {
        from16(|_| value)
    }

    fn splat32(self, value: u32) -> Vector {
        from32(|_| value)
    }

    fn splat64(self, value: u64) -> Vector {
        from_fn(|i| value.to_le_bytes()[i % 8])
    }

    fn low64(self, a: Vector) -> u64 {
        u64::from_le_bytes(a.as_chunks().0[0])
    }

    fn and(self, a: Vector, b: Vector) -> Vector {
        from_fn(|i| a[i] & b[i])
    }

    fn or(self, a: Vector, b: Vector) -> Vector {
        from_fn(|i| a[i] | b[i])
    }

    fn xor(self, a: Vector, b: Vector) -> Vector {
        from_fn(|i| a[i] ^ b[i])
    }

    fn add8(self, a: Vector, b: Vector) -> Vector {
        from_fn(|i| a[i].wrapping_add(b[i]))
    }

    fn add16(self, a: Vector, b: Vector) -> Vector {
        let a = lanes16(a);
        let b = lanes16(b);
        from16(|i| a[i].wrapping_add(b[i]))
    }

    fn excess16(self, a: Vector, b: Vector) -> Vector {
        let a = lanes16(a);
        let b = lanes16(b);
        from16(|i| a[i].saturating_sub(b[i]))
    }

    fn add32(self, a: Vector, b: Vector) -> Vector {
        let a = lanes32(a);
        let b = lanes32(b);
        from32(|i| a[i].wrapping_add(b[i]))
    }

    fn eq8(self, a: Vector, b: Vector) -> Vector {
        from_fn(|i| u8::from(a[i] == b[i]).wrapping_neg())
    }

    fn eq16(self, a: Vector, b: Vector) -> Vector {
        let a = lanes16(a);
        let b = lanes16(b);
        from16(|i| u16::from(a[i] == b[i]).wrapping_neg())
    }

    fn eq32(self, a: Vector, b: Vector) -> Vector {
        let a = lanes32(a);
        let b = lanes32(b);
        from32(|i| u32::from(a[i] == b[i]).wrapping_neg())
    }

    fn ones8(self, a: Vector) -> Vector {
        a.map(|byte| byte.count_ones() as u8)
    }

    fn sums32(self, a: Vector) -> Vector {
        from32(|i| a[4 * i..][..4].iter().copied().map(u32::from).sum())
    }

    fn any(self, a: Vector) -> bool {
        a != [0; 16]
    }

    fn swizzle(self, a: Vector, indices: Vector) -> Vector {
        indices.map(|index| a[usize::from(index & 15)] & u8::from(index < 16).wrapping_neg())
    }

    fn rotations32(self, a: Vector) -> [Vector; 3] {
        [4, 8, 12].map(|by| from_fn(|i| a[(i + by) % 16]))
    }

    fn swap16(self, a: Vector) -> Vector {
        from_fn(|i| a[i ^ 2])
    }

    fn join_halves(self, low: Vector, high: Vector) -> Vector {
        from_fn(|i| if i < 8 { low[i] } else { high[i] })
    }

    fn shift_left64(self, a: Vector, by: u32) -> Vector {
        let (halves, _) = a.as_chunks();
        from_fn(|i| (u64::from_le_bytes(halves[i / 8]) << by).to_le_bytes()[i % 8])
    }

    fn widen16(self, a: Vector) -> [Vector; 2] {
        let a = lanes16(a);
        [0, 4].map(|first| from32(|i| a[first + i].into()))
    }

    fn mask16(self, a: Vector, b: Vector) -> u32 {
        mask(8, |i| a[2 * i] != 0) | mask(8, |i| b[2 * i] != 0) << 8
    }

    fn nonzero_bytes(self, a: Vector) -> u32 {
        mask(16, |i| a[i] != 0)
    }

    fn nonzero_words(self, vectors: [Vector; 4]) -> u32 {
        mask(8, |i| vectors[i / 2].as_chunks().0[i % 2] != [0; 8])
    }

    #[cfg(any(test, feature = "bench"))]
    fn shift_left32(self, a: Vector, by: u32) -> Vector {
        from32(|i| lanes32(a)[i] << by)
    }

    fn shift_right32(self, a: Vector, by: u32) -> Vector {
        from32(|i| lanes32(a)[i] >> by)
    }

    #[cfg(any(test, feature = "bench"))]
    fn prefix_sums32(self, a: Vector, carry: Vector) -> Vector {
        let a = lanes32(a);
        let mut sum = lanes32(carry)[3];
        from32(|i| {
            sum = sum.wrapping_add(a[i]);
            sum
        })
    }
}
