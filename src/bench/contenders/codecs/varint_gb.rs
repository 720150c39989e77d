//! VarintGB (Dean): one byte gives the lengths of the four gaps that follow it.

use super::{BLOCK, Codec, Decoded, byte_len, gaps};
use crate::bench::contenders::bit_stream::{array_at, read_u32};
use crate::byte_trie::simd::Simd;

pub(in crate::bench::contenders) struct VarintGb;

impl Codec for VarintGb {
    fn encode(values: &[u32; BLOCK], least: u32, out: &mut Vec<u8>) {
        for four in gaps(values, least).as_chunks::<4>().0 {
            out.push(
                four.iter().rev().fold(0, |lengths, &gap| lengths << 2 | (byte_len(gap) - 1) as u8),
            );
            four.iter().for_each(|&gap| out.extend(&gap.to_le_bytes()[..byte_len(gap)]));
        }
    }

    fn decode<S: Simd>(_: S, bytes: &[u8], least: u32, _: u32, out: &mut Decoded) {
        let mut at = 0;
        let mut value = least.wrapping_sub(1);
        let mut next = |gap: u32| {
            value = value.wrapping_add(gap).wrapping_add(1);
            value
        };
        for four in out[..BLOCK].as_chunks_mut::<4>().0 {
            let group: [u8; 17] = array_at(bytes, at);
            // Four one-byte gaps are by far the most common group.
            if group[0] == 0 {
                *four = [1, 2, 3, 4].map(|index| next(group[index].into()));
                at += 5;
                continue;
            }
            let mut within = 1;
            for (index, slot) in four.iter_mut().enumerate() {
                let extra = u32::from(group[0] >> (2 * index) & 3);
                *slot = next(read_u32(&group, within) & u32::MAX >> (24 - 8 * extra));
                within += extra as usize + 1;
            }
            at += within;
        }
    }
}
