//! Codecs for one block of 128 increasing values, each written from its published description.

mod bp128;
mod interpolative;
mod optpfd;
mod simple16;
mod varint_g8iu;
mod varint_gb;

use crate::byte_trie::simd::Simd;
pub(super) use bp128::Bp128;
pub(super) use interpolative::Interpolative;
pub(super) use optpfd::OptPfd;
pub(super) use simple16::Simple16;
use std::array::from_fn;
pub(super) use varint_g8iu::VarintG8iu;
pub(super) use varint_gb::VarintGb;

pub(super) const BLOCK: usize = 128;

/// Decoders may read this many bytes past their block.
pub(super) const OVERREAD: usize = 16;

/// A block, and room for what decoders write past it.
pub(super) type Decoded = [u32; BLOCK + 32];

pub(super) trait Codec {
    /// `least` is one more than the value before the block, or 0.
    fn encode(values: &[u32; BLOCK], least: u32, out: &mut Vec<u8>);

    /// `last` is the block's last value, from the skip table.
    fn decode<S: Simd>(simd: S, bytes: &[u8], least: u32, last: u32, out: &mut Decoded);
}

/// The number of absent values before each value.
fn gaps(values: &[u32; BLOCK], least: u32) -> [u32; BLOCK] {
    from_fn(
        |index| if index == 0 { values[0] - least } else { values[index] - values[index - 1] - 1 },
    )
}

/// The fewest bytes that hold `value`, at least one.
fn byte_len(value: u32) -> usize {
    value.max(1).ilog2() as usize / 8 + 1
}

/// The first four of `values`.
#[inline(always)]
pub(super) fn load<S: Simd>(simd: S, values: &[u32]) -> S::Vector {
    let four: [u32; 4] = values[..4].try_into().expect("the slice has four values");
    simd.load(super::bit_stream::array_at(four.map(u32::to_le_bytes).as_flattened(), 0))
}

#[inline(always)]
pub(super) fn store<S: Simd>(simd: S, vector: S::Vector, out: &mut [u32]) {
    let bytes = simd.bytes(vector);
    out[..4].copy_from_slice(&from_fn::<u32, 4, _>(|lane| {
        u32::from_le_bytes(bytes.as_chunks().0[lane])
    }));
}

/// Turns gaps back into values, four at a time.
#[inline(always)]
fn sum_gaps<S: Simd>(simd: S, least: u32, block: &mut Decoded) {
    let mut sums = simd.splat32(least.wrapping_sub(1));
    for four in block[..BLOCK].as_chunks_mut::<4>().0 {
        sums = simd.prefix_sums32(simd.add32(load(simd, four), simd.splat32(1)), sums);
        store(simd, sums, four);
    }
}
