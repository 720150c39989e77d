//! Writes the six levels over a word of 64 values by table, three levels a lookup.

use super::writer::Writer;
use crate::bits::word_byte;

pub(super) const WORD_HEIGHT: u32 = 6;

/// The three levels over a byte of leaves, lowest first: each level's codes, and their width in
/// bits.
type Subtree = [[u8; 2]; 3];

/// Indexed by whether runs are compressed, then by the byte.
static SUBTREES: [[Subtree; 256]; 2] = [subtrees(false), subtrees(true)];

const fn subtrees(runs: bool) -> [Subtree; 256] {
    /// Whether the node over the `size` leaves around `at` is stored as `00`.
    const fn is_full(runs: bool, byte: usize, at: usize, size: usize) -> bool {
        runs && size <= 8 && !byte >> (at / size * size) & ((1 << size) - 1) == 0
    }
    let mut table = [[[0; 2]; 3]; 256];
    let mut cell = 0;
    while cell < 256 * 3 {
        let byte = cell / 3;
        let level = cell % 3;
        let mut at = 0;
        let half = 1 << level;
        let [codes, width] = &mut table[byte][level];
        while at < 8 {
            let left = byte >> at & ((1 << half) - 1) != 0;
            let right = byte >> (at + half) & ((1 << half) - 1) != 0;
            if (left || right) && !is_full(runs, byte, at, 4 * half) {
                if !is_full(runs, byte, at, 2 * half) {
                    *codes |= (left as u8 | (right as u8) << 1) << *width;
                }
                *width += 2;
            }
            at += 2 * half;
        }
        cell += 1;
    }
    table
}

/// Whether a subtree of 16 values is full, which is more than one lookup can see.
#[inline]
pub(super) fn has_full_quarter(bits: u64) -> bool {
    (0..4).fold(false, |found, quarter| found | ((bits >> (16 * quarter)) as u16 == u16::MAX))
}

/// `bits` is not zero, and with `RUNS` it has no full quarter.
#[inline]
pub(super) fn write<const RUNS: bool>(bits: u64, writer: &mut Writer) {
    let mut bytes = word_byte(bits);
    let mut lower = [(0u64, 0u32); 3];
    for (height, [codes, width]) in (4..).zip(SUBTREES[0][usize::from(bytes)]) {
        writer.push_codes(height, codes.into(), width.into());
    }
    while bytes != 0 {
        let subtree =
            &SUBTREES[usize::from(RUNS)][usize::from((bits >> (8 * bytes.trailing_zeros())) as u8)];
        for ((all, used), &[codes, width]) in lower.iter_mut().zip(subtree) {
            *all = *all | u64::from(codes) << *used;
            *used = *used + u32::from(width);
        }
        bytes &= bytes - 1;
    }
    for (height, (codes, width)) in (1..).zip(lower) {
        writer.push_codes(height, codes, width);
    }
}
