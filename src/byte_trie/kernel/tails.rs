//! Filters a list of 16-bit values by a block. Each kernel writes the survivors to `kept`, which
//! has room for the whole list and a vector more, and returns their number.

use super::List;
use super::levels::{Packed, Ranks, Spread, Words, word_mask};
use crate::byte_trie::block::{Block, Form};
use crate::byte_trie::raw::{read, write};
use crate::byte_trie::simd::{Simd, kernel};
use crate::byte_trie::tables::PACK16;

/// When one list is this many times longer, seeking each value beats comparing eight with eight.
const LOPSIDED: usize = 6;

#[inline(always)]
pub(super) fn filter<S: Simd>(
    simd: S,
    values: List,
    block: &Block,
    ranks: &mut Ranks,
    kept: &mut [u8],
) -> usize {
    match block.form {
        Form::Tails => filter_by_tails(simd, values, List::tails(block), kept),
        Form::Runs => super::runs::filter_values(simd, values, List::runs(block), kept),
        Form::Packed => filter_by_packed(simd, values, block, ranks, kept),
        Form::Spread => filter_by_spread(simd, values, block, ranks, kept),
        _ => filter_by_unpacked(simd, values, block, kept),
    }
}

/// Keeps the values whose bit `value >> SHIFT` is set in `level`.
///
/// # Safety
/// `level` has `65536 >> SHIFT` bits.
#[inline(always)]
unsafe fn probe<const SHIFT: u32>(values: List, level: &[u8], kept: &mut [u8]) -> usize {
    let mut end = 0;
    for at in 0..values.count {
        // SAFETY: `at` is in the list, no more are kept than read, and the level covers every
        // 16-bit value.
        unsafe {
            let value: u16 = read(values.bytes, 2 * at);
            let bit = u32::from(value) >> SHIFT;
            write(kept, 2 * end, value);
            end += (read::<u32, _>(level, (bit / 32 * 4) as usize) >> (bit % 32) & 1) as usize;
        }
    }
    end
}

/// Keeps, in place, those of the first `count` values that `source` has. Their words must be
/// present in it.
#[inline(always)]
fn confirm<S: Simd>(simd: S, source: impl Words, kept: &mut [u8], count: usize) -> usize {
    let mut end = 0;
    for at in 0..count {
        // SAFETY: `probe` wrote `count` values, each with its word present.
        unsafe {
            let value: u16 = read(kept, 2 * at);
            write(kept, 2 * end, value);
            end += (source.word(simd, usize::from(value / 64)) >> (value % 64) & 1) as usize;
        }
    }
    end
}

kernel! {
    fn filter_by_unpacked<S>(simd: S, values: List, block: &Block, kept: &mut [u8]) -> usize {
        // SAFETY: an unpacked block has a bit for each value.
        unsafe { probe::<0>(values, block.bytes, kept) }
    }
}

kernel! {
    fn filter_by_spread<S>(simd: S, values: List, block: &Block, ranks: &mut Ranks, kept: &mut [u8]) -> usize {
        // SAFETY: a spread block starts with a bit for each eight values.
        match unsafe { probe::<3>(values, block.bytes, kept) } {
            0 => 0,
            count => confirm(simd, Spread::new(block, ranks), kept, count),
        }
    }
}

kernel! {
    fn filter_by_packed<S>(simd: S, values: List, block: &Block, ranks: &mut Ranks, kept: &mut [u8]) -> usize {
        let mut mask = [0; _];
        word_mask(simd, block, &mut mask);
        // SAFETY: the mask has a bit for each 64 values.
        match unsafe { probe::<6>(values, mask.map(u64::to_le_bytes).as_flattened(), kept) } {
            0 => 0,
            count => confirm(simd, Packed::new(simd, block, ranks), kept, count),
        }
    }
}

impl List<'_> {
    #[inline(always)]
    fn skip_values(self, count: usize) -> Self {
        Self { bytes: &self.bytes[2 * count..], count: self.count - count }
    }
}

kernel! {
    fn filter_by_tails<S>(simd: S, a: List, b: List, kept: &mut [u8]) -> usize {
        let mut i = 0;
        let mut j = 0;
        let mut count = 0;
        if a.count >= 8 && b.count >= 8 && a.count * LOPSIDED > b.count {
            let a_end = 2 * (a.count - 8);
            let b_end = 2 * (b.count - 8);
            while i <= a_end && j <= b_end {
                // SAFETY: eight values remain in both lists, and `kept` has a vector's room past its matches.
                unsafe {
                    let eight: S::Vector = read(a.bytes, i);
                    let (a_last, b_last): (u16, u16) = (read(a.bytes, i + 14), read(b.bytes, j + 14));
                    let matches = matching_lanes(simd, eight, read(b.bytes, j));
                    if matches != 0 {
                        write(kept, 2 * count, simd.swizzle(eight, simd.load(PACK16.0[usize::from(matches)])));
                        count += matches.count_ones() as usize;
                    }
                    i += 16 * usize::from(a_last <= b_last);
                    j += 16 * usize::from(b_last <= a_last);
                }
            }
        }
        // Nothing matches twice: each pair of vectors met so far has lost at least one of its two.
        let a = a.skip_values(i / 2);
        let b = b.skip_values(j / 2);
        let (few, many) = if a.count <= b.count { (a, b) } else { (b, a) };
        count + seek_each(simd, few, many, &mut kept[2 * count..])
    }
}

/// One bit for each 16-bit lane of `a` that occurs anywhere in `b`.
#[inline(always)]
fn matching_lanes<S: Simd>(simd: S, a: S::Vector, b: S::Vector) -> u8 {
    let [b1, b2, b3] = simd.rotations32(b);
    let swapped = simd.swap16(a);
    let straight = simd.or(
        simd.or(simd.eq16(a, b), simd.eq16(a, b1)),
        simd.or(simd.eq16(a, b2), simd.eq16(a, b3)),
    );
    let crossed = simd.or(
        simd.or(simd.eq16(swapped, b), simd.eq16(swapped, b1)),
        simd.or(simd.eq16(swapped, b2), simd.eq16(swapped, b3)),
    );
    if !simd.any(simd.or(straight, crossed)) {
        return 0;
    }
    let equal = simd.or(straight, simd.swap16(crossed));
    simd.mask16(equal, equal) as u8
}

/// Looks for each of `few` among sixteen of `many` at a time.
#[inline(always)]
fn seek_each<S: Simd>(simd: S, few: List, many: List, kept: &mut [u8]) -> usize {
    let mut i = 0;
    let mut j = 0;
    let mut count = 0;
    // SAFETY: `i` stays in `few`; a window starts at most at the end of `many`, which `OVERREAD`
    // follows.
    unsafe {
        while i < few.count && j + 16 < many.count {
            let (value, last): (u16, u16) = (read(few.bytes, 2 * i), read(many.bytes, 2 * j + 30));
            let wanted = simd.splat16(value);
            let equal = simd.or(
                simd.eq16(wanted, read(many.bytes, 2 * j)),
                simd.eq16(wanted, read(many.bytes, 2 * j + 16)),
            );
            write(kept, 2 * count, value);
            count += usize::from(simd.any(equal));
            i += usize::from(value <= last);
            j += 16 * usize::from(value > last);
        }
        let low = read(many.bytes, 2 * j);
        let high = read(many.bytes, 2 * j + 16);
        let inside = (1u32 << (many.count - j).min(16)) - 1;
        for at in i..few.count {
            let value: u16 = read(few.bytes, 2 * at);
            let wanted = simd.splat16(value);
            write(kept, 2 * count, value);
            count += usize::from(
                simd.mask16(simd.eq16(wanted, low), simd.eq16(wanted, high)) & inside != 0,
            );
        }
    }
    count
}
