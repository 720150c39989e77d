//! Simple16 (Zhang, Long and Suel): a 4-bit selector cuts the other 28 bits of a word into fields
//! in one of 16 ways.

use super::{BLOCK, Codec, Decoded, gaps, sum_gaps};
use crate::bench::contenders::bit_stream::read_u32;
use crate::byte_trie::simd::Simd;

pub(in crate::bench::contenders) struct Simple16;

/// Each selector's fields, as up to three groups of (count, width).
const LAYOUTS: [[(usize, u32); 3]; 16] = [
    [(28, 1), (0, 0), (0, 0)],
    [(7, 2), (14, 1), (0, 0)],
    [(7, 1), (7, 2), (7, 1)],
    [(14, 1), (7, 2), (0, 0)],
    [(14, 2), (0, 0), (0, 0)],
    [(1, 4), (8, 3), (0, 0)],
    [(1, 3), (4, 4), (3, 3)],
    [(7, 4), (0, 0), (0, 0)],
    [(4, 5), (2, 4), (0, 0)],
    [(2, 4), (4, 5), (0, 0)],
    [(3, 6), (2, 5), (0, 0)],
    [(2, 5), (3, 6), (0, 0)],
    [(4, 7), (0, 0), (0, 0)],
    [(1, 10), (2, 9), (0, 0)],
    [(2, 14), (0, 0), (0, 0)],
    [(1, 28), (0, 0), (0, 0)],
];

/// The method stops at 28 bits. This word, our addition, says that the next one is a whole value.
const ESCAPE: u32 = u32::MAX;

/// The word for the first of `values` under `selector`, and how many it takes.
fn try_word(selector: usize, values: &[u32]) -> Option<(u32, usize)> {
    let mut word = (selector as u32) << 28;
    let mut shift = 0;
    let mut taken = 0;
    for (count, width) in LAYOUTS[selector] {
        for &value in values.iter().skip(taken).take(count) {
            if value >> width != 0 {
                return None;
            }
            word |= value << shift;
            shift += width;
            taken += 1;
        }
    }
    Some((word, taken)).filter(|_| word != ESCAPE)
}

pub(super) fn pack(mut values: &[u32], mut write: impl FnMut(u32)) {
    while let [first, ..] = *values {
        let (word, taken) =
            (0..16).find_map(|selector| try_word(selector, values)).unwrap_or((ESCAPE, 1));
        write(word);
        if word == ESCAPE {
            write(first);
        }
        values = &values[taken..];
    }
}

#[inline(always)]
fn unpack_word<const SELECTOR: usize>(word: u32, out: &mut [u32; 28]) -> usize {
    let mut shift = 0;
    let mut taken = 0;
    let mut group = |(count, width): (usize, u32)| {
        for field in 0..count {
            out[taken + field] = word >> (shift + field as u32 * width) & ((1 << width) - 1);
        }
        shift += count as u32 * width;
        taken += count;
    };
    group(LAYOUTS[SELECTOR][0]);
    group(LAYOUTS[SELECTOR][1]);
    group(LAYOUTS[SELECTOR][2]);
    taken
}

/// Reads at least `count` values. `out` has room for 28 more.
pub(super) fn unpack(bytes: &[u8], count: usize, out: &mut [u32]) {
    let mut at = 0;
    let mut written = 0;
    while written < count {
        let word = read_u32(bytes, at);
        let out = out[written..].first_chunk_mut().expect("room for 28 more");
        macro_rules! by_selector {
            ($($selector:literal)*) => {
                match word >> 28 {
                    $($selector => unpack_word::<$selector>(word, out),)*
                    _ if word != ESCAPE => unpack_word::<15>(word, out),
                    _ => {
                        at += 4;
                        out[0] = read_u32(bytes, at);
                        1
                    }
                }
            };
        }
        written += by_selector!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14);
        at += 4;
    }
}

impl Codec for Simple16 {
    fn encode(values: &[u32; BLOCK], least: u32, out: &mut Vec<u8>) {
        pack(&gaps(values, least), |word| out.extend(word.to_le_bytes()));
    }

    fn decode<S: Simd>(simd: S, bytes: &[u8], least: u32, _: u32, out: &mut Decoded) {
        unpack(bytes, BLOCK, out);
        sum_gaps(simd, least, out);
    }
}
