//! SIMD-BP128 (Lemire and Boytsov): all 128 gaps at one width, in four interleaved lanes.
//!
//! The `bitpacking` crate packs. It has no simd128 decoder, so unpacking is ours.

use super::{BLOCK, Codec, Decoded, gaps, store, sum_gaps};
use crate::bits::low_mask;
use crate::byte_trie::simd::Simd;
use bitpacking::{BitPacker, BitPacker4x};

pub(in crate::bench::contenders) struct Bp128;

/// Appends the width, then `16 * width` bytes.
pub(super) fn pack(values: &[u32; BLOCK], width: u8, out: &mut Vec<u8>) {
    out.push(width);
    let start = out.len();
    out.resize(start + 16 * usize::from(width), 0);
    BitPacker4x::new().compress(values, &mut out[start..], width);
}

/// Calls `$call!(n)` for each of the 32 rows or widths, so that every shift is a constant.
macro_rules! for_1_to_32 {
    ($call:ident) => {
        $call!(
            1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16
            17 18 19 20 21 22 23 24 25 26 27 28 29 30 31 32
        )
    };
}

#[inline(always)]
fn unpack_row<S: Simd>(simd: S, vectors: &[[u8; 16]], width: usize, row: usize, out: &mut Decoded) {
    let vector = row * width / 32;
    let shift = (row * width % 32) as u32;
    let mut four = simd.shift_right32(simd.load(vectors[vector]), shift);
    if shift as usize + width > 32 {
        four = simd.or(four, simd.shift_left32(simd.load(vectors[vector + 1]), 32 - shift));
    }
    store(simd, simd.and(four, simd.splat32(low_mask(width as u32) as u32)), &mut out[4 * row..]);
}

fn unpack_width<S: Simd, const WIDTH: usize>(simd: S, bytes: &[u8], out: &mut Decoded) {
    simd.enable(
        #[inline(always)]
        move || {
            let vectors = &bytes.as_chunks().0[..WIDTH];
            macro_rules! rows {
                ($($row:literal)*) => {{ $(unpack_row(simd, vectors, WIDTH, $row - 1, out);)* }};
            }
            for_1_to_32!(rows)
        },
    );
}

/// Reads what `pack` wrote, and returns its width.
#[inline(always)]
pub(super) fn unpack<S: Simd>(simd: S, bytes: &[u8], out: &mut Decoded) -> usize {
    macro_rules! widths {
        ($($width:literal)*) => {
            match bytes[0] {
                $($width => unpack_width::<S, $width>(simd, &bytes[1..], out),)*
                _ => out.fill(0),
            }
        };
    }
    for_1_to_32!(widths);
    bytes[0].into()
}

impl Codec for Bp128 {
    fn encode(values: &[u32; BLOCK], least: u32, out: &mut Vec<u8>) {
        let gaps = gaps(values, least);
        pack(&gaps, BitPacker4x::new().num_bits(&gaps), out);
    }

    fn decode<S: Simd>(simd: S, bytes: &[u8], least: u32, _: u32, out: &mut Decoded) {
        unpack(simd, bytes, out);
        sum_gaps(simd, least, out);
    }
}
