//! Reads bit fields from bytes, for the codes that are not byte-aligned.

use crate::bits::{Bits, low_mask};

/// The most bits that one read gives.
pub(super) const WINDOW: u32 = 56;

/// Up to `WINDOW` bits from `position`. Eight bytes must be readable there.
#[inline(always)]
pub(super) fn read_bits(bytes: &[u8], position: u64, width: u32) -> u64 {
    (read_u64(bytes, (position / 8) as usize) >> (position % 8)) & low_mask(width % 64)
}

#[inline(always)]
pub(super) fn array_at<const N: usize>(bytes: &[u8], at: usize) -> [u8; N] {
    bytes[at..at + N].try_into().expect("the slice has N bytes")
}

#[inline(always)]
pub(super) fn read_u64(bytes: &[u8], at: usize) -> u64 {
    u64::from_le_bytes(array_at(bytes, at))
}

#[inline(always)]
pub(super) fn read_u32(bytes: &[u8], at: usize) -> u32 {
    u32::from_le_bytes(array_at(bytes, at))
}

pub(super) fn append_bytes(bits: &Bits, out: &mut Vec<u8>) {
    out.extend(
        bits.words()
            .iter()
            .flat_map(|word| word.to_le_bytes())
            .take(bits.len().div_ceil(8) as usize),
    );
}
