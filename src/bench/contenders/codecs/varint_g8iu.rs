//! Varint-G8IU (Stepanov and others): eight bytes hold as many whole gaps as fit, and a descriptor
//! byte has a zero for each byte that ends one. Two byte shuffles decode a group.

use super::{BLOCK, Codec, Decoded, byte_len, gaps, store, sum_gaps};
use crate::bench::contenders::bit_stream::array_at;
use crate::byte_trie::simd::Simd;

pub(in crate::bench::contenders) struct VarintG8iu;

/// For each descriptor, the shuffles that give its first and its last four gaps.
static SHUFFLES: [[[u8; 16]; 2]; 256] = {
    let mut table = [[[0x80; 16]; 2]; 256];
    let mut descriptor = 0;
    while descriptor < 256 {
        let mut byte = 0;
        let mut gap = 0;
        let mut within = 0;
        while byte < 8 && within < 4 {
            table[descriptor][gap / 4][gap % 4 * 4 + within] = byte;
            (gap, within) =
                if descriptor >> byte & 1 == 0 { (gap + 1, 0) } else { (gap, within + 1) };
            byte += 1;
        }
        descriptor += 1;
    }
    table
};

impl Codec for VarintG8iu {
    fn encode(values: &[u32; BLOCK], least: u32, out: &mut Vec<u8>) {
        let mut gaps = gaps(values, least).into_iter().peekable();
        while gaps.peek().is_some() {
            let mut descriptor = u8::MAX;
            let mut group = [0; 8];
            let mut used = 0;
            while let Some(gap) = gaps.next_if(|&gap| used + byte_len(gap) <= 8) {
                group[used..used + byte_len(gap)]
                    .copy_from_slice(&gap.to_le_bytes()[..byte_len(gap)]);
                used += byte_len(gap);
                descriptor ^= 1 << (used - 1);
            }
            out.push(descriptor);
            out.extend(group);
        }
    }

    fn decode<S: Simd>(simd: S, bytes: &[u8], least: u32, _: u32, out: &mut Decoded) {
        simd.enable(
            #[inline(always)]
            move || {
                let mut at = 0;
                let mut written = 0;
                while written < BLOCK {
                    let descriptor = bytes[at];
                    let group = simd.load(array_at(bytes, at + 1));
                    let [first, last] = SHUFFLES[usize::from(descriptor)];
                    store(simd, simd.swizzle(group, simd.load(first)), &mut out[written..]);
                    store(simd, simd.swizzle(group, simd.load(last)), &mut out[written + 4..]);
                    at += 9;
                    written += descriptor.count_zeros() as usize;
                }
                sum_gaps(simd, least, out);
            },
        );
    }
}
