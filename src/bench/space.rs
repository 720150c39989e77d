//! The paper's space table: the measures, and the exact lengths of some codes that it does not
//! time.

use super::report::{SPACE_ROWS, SpaceRow};
use crate::explain::{Measures, lower_bound, width};
use crate::input::runs_of;

const BLOCK: u64 = 128;
/// As `sdsl` sets up RRR: 63 bits to a block, and a rank and a pointer for each 32 blocks.
const RRR_BLOCK: u32 = 63;
const RRR_SAMPLE: u64 = 32;

/// The Fibonacci numbers from 1, 2, as far as any gap needs.
const FIBONACCI: [u64; 48] = {
    let mut numbers = [2; 48];
    let mut index = 2;
    numbers[0] = 1;
    while index < 48 {
        numbers[index] = numbers[index - 1] + numbers[index - 2];
        index += 1;
    }
    numbers
};

/// The bits of Elias gamma, Elias delta and Fibonacci for a positive number.
pub(super) fn code_lengths(value: u64) -> [u64; 3] {
    let fibonacci = FIBONACCI.iter().take_while(|&&number| number <= value).count() as u64 + 1;
    [2 * width(value) - 1, width(value) + 2 * width(width(value)) - 2, fibonacci]
}

fn rrr(values: &[u32], universe: u64, offset_bits: &[u64]) -> u64 {
    let blocks = universe.div_ceil(RRR_BLOCK.into());
    let offsets = values
        .chunk_by(|a, b| a / RRR_BLOCK == b / RRR_BLOCK)
        .map(|block| offset_bits[block.len()])
        .sum();
    6 * blocks
        + offsets
        + blocks.div_ceil(RRR_SAMPLE) * (width(values.len() as u64) + width(offsets))
}

pub(super) fn elias_fano(len: u64, universe: u64) -> u64 {
    let low_bits = (universe / len.max(1)).max(1).ilog2();
    len * u64::from(low_bits) + len + (universe >> low_bits) + 1
}

pub(super) fn table(lists: &[Vec<u32>], universe: u64) -> Vec<SpaceRow> {
    let offset_bits =
        Vec::from_iter((0..=RRR_BLOCK).map(|ones| lower_bound(ones.into(), RRR_BLOCK.into())));
    let mut totals = [0; SPACE_ROWS.len()];
    let mut integers = 0;
    for values in lists.iter().filter(|values| !values.is_empty()) {
        let len = values.len() as u64;
        let Measures { gap, rle, trie, rtrie, .. } =
            Measures::without_bound(runs_of(values), universe);
        let gaps = values
            .windows(2)
            .map(|pair| u64::from(pair[1] - pair[0]))
            .chain([u64::from(values[0]) + 1]);
        let codes = gaps
            .map(code_lengths)
            .fold([0; 3], |sum, bits| [0, 1, 2].map(|code| sum[code] + bits[code]));
        // Each block adds its first value and its position in the codes.
        let blocked =
            codes.map(|bits| bits + len.div_ceil(BLOCK) * (width(universe - 1) + width(bits)));
        let bits = [gap, rle, trie, rtrie].into_iter().chain(codes).chain(blocked);
        let bits = bits.chain([rrr(values, universe, &offset_bits), elias_fano(len, universe)]);
        totals.iter_mut().zip(bits).for_each(|(total, bits)| *total += bits);
        integers += len;
    }
    let row = |(name, bits): (&str, u64)| SpaceRow {
        name: name.into(),
        bits_per_int: bits as f64 / integers.max(1) as f64,
    };
    SPACE_ROWS.into_iter().zip(totals).map(row).collect()
}
