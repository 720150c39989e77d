//! Writes the six levels over a word of 64 values by table, three levels a lookup.

use super::writer::Writer;
use crate::bits::word_byte;

pub(super) const WORD_HEIGHT: u32 = 6;

/// The codes of one level over a byte of leaves.
#[derive(Clone, Copy)]
struct Level {
    codes: u8,
    /// In bits.
    width: u8,
}

/// The three levels over a byte of leaves, lowest first.
type Subtree = [Level; 3];

/// Indexed by whether runs are compressed, then by the byte.
static SUBTREES: [[Subtree; 256]; 2] = [subtrees(false), subtrees(true)];

const fn subtrees(runs: bool) -> [Subtree; 256] {
    let mut table = [[Level { codes: 0, width: 0 }; 3]; 256];
    let mut byte = 0;
    while byte < 256 {
        table[byte] = [level(runs, byte, 2), level(runs, byte, 4), level(runs, byte, 8)];
        byte += 1;
    }
    table
}

/// The level of `byte` whose nodes cover `size` leaves each.
const fn level(runs: bool, byte: usize, size: usize) -> Level {
    let half = size / 2;
    let mut codes = 0;
    let mut width = 0;
    let mut at = 0;
    while at < 8 {
        let has_left = leaves(byte, at, half) != 0;
        let has_right = leaves(byte, at + half, half) != 0;
        let is_below_full = runs && is_full(byte, at, 2 * size);
        if (has_left || has_right) && !is_below_full {
            let is_stored_as_full = runs && is_full(byte, at, size);
            let code = if is_stored_as_full { 0 } else { has_left as u8 | (has_right as u8) << 1 };
            codes |= code << width;
            width += 2;
        }
        at += size;
    }
    Level { codes, width }
}

/// The `count` leaves of `byte` from `first` on.
const fn leaves(byte: usize, first: usize, count: usize) -> usize {
    byte >> first & ((1 << count) - 1)
}

/// Whether the node over the `size` leaves around `at` lies within the byte and has them all.
const fn is_full(byte: usize, at: usize, size: usize) -> bool {
    size <= 8 && leaves(!byte, at / size * size, size) == 0
}

/// Whether a subtree of 16 values is full, which is more than one lookup can see.
#[inline]
pub(super) fn has_full_quarter(bits: u64) -> bool {
    (0..4).fold(false, |found, quarter| found | ((bits >> (16 * quarter)) as u16 == u16::MAX))
}

/// `bits` is not zero, and with `RUNS` it has no full quarter.
#[inline]
pub(super) fn write<const RUNS: bool>(bits: u64, writer: &mut Writer) {
    let mut nonzero_bytes = word_byte(bits);
    // No node this high is full, so the table without runs serves both kinds of trie.
    let upper = SUBTREES[0][usize::from(nonzero_bytes)];
    for (height, level) in (4..).zip(upper) {
        writer.push_codes(height, level.codes.into(), level.width.into());
    }
    let mut lower = [(0u64, 0u32); 3];
    while nonzero_bytes != 0 {
        let byte = (bits >> (8 * nonzero_bytes.trailing_zeros())) as u8;
        let subtree = &SUBTREES[usize::from(RUNS)][usize::from(byte)];
        for ((codes, width), level) in lower.iter_mut().zip(subtree) {
            *codes |= u64::from(level.codes) << *width;
            *width += u32::from(level.width);
        }
        nonzero_bytes &= nonzero_bytes - 1;
    }
    for (height, (codes, width)) in (1..).zip(lower) {
        writer.push_codes(height, codes, width);
    }
}
