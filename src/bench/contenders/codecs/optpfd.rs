//! OptPFD (Yan, Ding and Suel): gaps packed at the width that makes the block smallest. The
//! positions and high bits of those that do not fit follow in Simple16.

use super::{BLOCK, Codec, Decoded, bp128, gaps, simple16, sum_gaps};
use crate::bits::low_mask;
use crate::byte_trie::simd::Simd;
use smallvec::SmallVec;

pub(in crate::bench::contenders) struct OptPfd;

/// For each gap wider than `width`: the distance from the one before; then for each, its high bits
/// less one.
fn exceptions(gaps: &[u32; BLOCK], width: u32) -> SmallVec<[u32; 2 * BLOCK]> {
    let wide = gaps.iter().zip(0..).filter(|&(&gap, _)| u64::from(gap) >> width != 0);
    let distances = wide
        .clone()
        .scan(0, |free, (_, position)| Some(position - std::mem::replace(free, position + 1)));
    distances.chain(wide.map(|(gap, _)| (gap >> width) - 1)).collect()
}

impl Codec for OptPfd {
    fn encode(values: &[u32; BLOCK], least: u32, out: &mut Vec<u8>) {
        let gaps = gaps(values, least);
        let widest = 32 - gaps.iter().fold(0, |all, gap| all | gap).leading_zeros();
        let size = |&width: &u32| {
            let mut bytes = 16 * width;
            simple16::pack(&exceptions(&gaps, width), |_| bytes += 4);
            bytes
        };
        // A width at which most gaps are exceptions is never the best.
        let sensible = |&width: &u32| {
            gaps.iter().filter(|&&gap| u64::from(gap) >> width != 0).count() <= BLOCK / 2
        };
        let width = (0..=widest).rev().take_while(sensible).min_by_key(size).unwrap_or(widest);
        let exceptions = exceptions(&gaps, width);
        bp128::pack(&gaps.map(|gap| gap & low_mask(width) as u32), width as u8, out);
        out.push((exceptions.len() / 2) as u8);
        simple16::pack(&exceptions, |word| out.extend(word.to_le_bytes()));
    }

    fn decode<S: Simd>(simd: S, bytes: &[u8], least: u32, _: u32, out: &mut Decoded) {
        let width = bp128::unpack(simd, bytes, out);
        if let [count @ 1..=u8::MAX, rest @ ..] = &bytes[1 + 16 * width..] {
            let count = usize::from(*count);
            let mut fields: Decoded = [0; _];
            let mut position = 0;
            simple16::unpack(rest, 2 * count, &mut fields);
            for (&distance, &high) in fields[..count].iter().zip(&fields[count..]) {
                position += distance as usize + 1;
                out[position - 1] |= (high + 1) << width;
            }
        }
        sum_gaps(simd, least, out);
    }
}
