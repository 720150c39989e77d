//! Tables indexed by a node's byte, built at compile time.

/// Aligned so that no entry straddles a cache line.
#[repr(align(64))]
pub(crate) struct Table<T>(pub [T; 256]);

/// A swizzle index that gives zero, and still does after a small number is added.
const ZERO: u8 = 0x80;

/// Builds a table by running `$set` for each one of each byte, with its position and the ones
/// before it.
macro_rules! table {
    ($blank:expr, |$entry:ident, $position:ident, $rank:ident| $set:expr) => {{
        let mut table = [$blank; 256];
        let mut cell = 0usize;
        while cell < 256 * 8 {
            let byte = cell / 8;
            let $position = cell % 8;
            if byte >> $position & 1 == 1 {
                let $entry = &mut table[byte];
                let $rank = (byte & ((1 << $position) - 1)).count_ones() as usize;
                $set;
            }
            cell += 1;
        }
        Table(table)
    }};
}

const fn halves(low: u8, high: u8) -> [u8; 16] {
    [low, low, low, low, low, low, low, low, high, high, high, high, high, high, high, high]
}

/// Spreads a node's packed children over bytes 0 to 7. Bytes 8 to 15 hold the number of children.
pub(super) static SPREAD_LOW: Table<[u8; 16]> = table!(halves(ZERO, 0), |entry, position, rank| {
    entry[position] = rank as u8;
    let mut high = 8;
    while high < 16 {
        entry[high] += 1;
        high += 1;
    }
});

/// Added to a `SPREAD_LOW` entry, spreads the next node's children over bytes 8 to 15.
pub(super) static SPREAD_HIGH: Table<[u8; 16]> =
    table!(halves(0, ZERO), |entry, position, rank| entry[8 + position] = rank as u8);

/// Packs the chosen 16-bit lanes to the front.
pub(crate) static PACK16: Table<[u8; 16]> = table!([ZERO; 16], |entry, position, rank| {
    entry[2 * rank] = 2 * position as u8;
    entry[2 * rank + 1] = 2 * position as u8 + 1;
});

/// The positions of the ones, in three widths.
pub(super) static ONES8: Table<[u8; 8]> =
    table!([0; 8], |entry, position, rank| entry[rank] = position as u8);
pub(super) static ONES16: Table<[u16; 8]> =
    table!([0; 8], |entry, position, rank| entry[rank] = position as u16);
pub(crate) static ONES32: Table<[u32; 8]> =
    table!([0; 8], |entry, position, rank| entry[rank] = position as u32);

/// The first value of each leaf that a word byte has, within its word.
pub(super) static LEAF_STARTS: Table<[u16; 8]> =
    table!([0; 8], |entry, position, rank| entry[rank] = 8 * position as u16);
