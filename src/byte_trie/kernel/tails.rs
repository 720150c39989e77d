//! Filters a list of 16-bit values by a block.
//!
//! Against a trie form, a probe of one upper level drops most values before any rank is needed:
//!
//! ```text
//! values [3, 70, 130] by the packed block {3, 71}
//! probe     the block has words 0 and 1     [3, 70]
//! confirm   read their leaves               [3]
//! ```

use super::levels::{Leaves, Packed, Ranks, Spread, WordMask, word_mask};
use super::runs;
use crate::byte_trie::block::{Block, Levels, PackedBytes, SpreadBytes, UnpackedBytes, View};
use crate::byte_trie::list::{ValueBuffer, Values};
use crate::byte_trie::raw::{read, read_alone, write};
use crate::byte_trie::simd::{Simd, kernel};
use crate::byte_trie::tables::PACK16;

/// When one list is this many times longer, seeking each value beats comparing eight with eight.
const LOPSIDED: usize = 6;

/// Looking one value up takes as long as passing over this many bytes of a block.
const BYTES_A_LOOK_UP: usize = 256;

/// Keeps the `values` that `block` has.
#[inline(always)]
pub(super) fn filter<S: Simd>(
    simd: S,
    values: Values,
    block: &Block,
    ranks: &mut Ranks,
    kept: &mut ValueBuffer,
) {
    if values.count() <= 1 + block.size() / BYTES_A_LOOK_UP {
        return look_up_each(simd, values, block, kept);
    }
    match block.view() {
        View::Tails(tails) => filter_by_tails(simd, values, tails, kept),
        View::Runs(runs) => runs::filter_values(simd, values, runs, kept),
        View::Levels(Levels::Packed(block)) => filter_by_packed(simd, values, block, ranks, kept),
        View::Levels(Levels::Spread(block)) => filter_by_spread(simd, values, block, ranks, kept),
        View::Levels(Levels::Unpacked(block)) => filter_by_unpacked(simd, values, block, kept),
        View::Full => unreachable!("full blocks drop out"),
    }
}

kernel! {
    fn look_up_each<S>(simd: S, values: Values, block: &Block, kept: &mut ValueBuffer) {
        let (room, _) = kept.room().as_chunks_mut();
        let mut count = 0;
        for &value in values.numbers() {
            room[count] = value;
            count += usize::from(block.contains(u16::from_le_bytes(value)));
        }
        // SAFETY: these are some of `values`, in order.
        unsafe { kept.set_count(count) };
    }
}

/// Keeps the values whose bit `value >> SHIFT` is set in `level`, eight at a time.
///
/// # Safety
/// `level` has `65536 >> SHIFT` bits, and a byte more.
#[inline(always)]
unsafe fn probe<S: Simd, const SHIFT: u32>(
    simd: S,
    values: Values,
    level: &[u8],
    kept: &mut ValueBuffer,
) {
    let bit_values = simd.splat64(0x8040_2010_0804_0201);
    let room = kept.room();
    let mut count = 0;
    let mut present = 0;
    for at in (0..values.count()).step_by(8) {
        // SAFETY: `OVERREAD` follows the list, and the level covers any 16-bit value. No more are
        // kept than were read, and the room holds a vector more than any list.
        unsafe {
            let byte_of = |lane: usize| {
                let value: u16 = read_alone(values.bytes(), 2 * (at + lane));
                read::<u16, _>(level, usize::from(value) >> (SHIFT + 3))
            };
            let bytes = simd.set16([
                byte_of(0),
                byte_of(1),
                byte_of(2),
                byte_of(3),
                byte_of(4),
                byte_of(5),
                byte_of(6),
                byte_of(7),
            ]);
            let eight: S::Vector = read(values.bytes(), 2 * at);
            let positions = simd.and(simd.shift_right32(eight, SHIFT), simd.splat16(7));
            // The high byte of each lane selects nothing.
            let bits = simd.swizzle(bit_values, simd.or(positions, simd.splat16(0x8000)));
            let is_set = simd.eq16(simd.and(bytes, bits), bits);
            present = simd.mask16(is_set, is_set) & 0xff;
            write(room, 2 * count, simd.swizzle(eight, simd.load(PACK16.0[present as usize])));
            count += present.count_ones() as usize;
        }
    }
    let lanes_in_list = (values.count() + 7) % 8 + 1;
    let past_the_list = (present >> lanes_in_list).count_ones() as usize;
    // SAFETY: these are some of `values`, in order.
    unsafe { kept.set_count(count - past_the_list) };
}

/// Drops from `kept` the values that `source` lacks.
///
/// # Safety
/// A probe of `source` has kept them.
#[inline(always)]
unsafe fn confirm(source: impl Leaves, kept: &mut ValueBuffer) {
    let candidates = kept.list().count();
    let room = kept.room();
    let mut count = 0;
    for at in 0..candidates {
        // SAFETY: `count <= at`, which is in the list, and the caller promises the probe.
        unsafe {
            let value: u16 = read(room, 2 * at);
            write(room, 2 * count, value);
            count += usize::from(source.has(value));
        }
    }
    // SAFETY: these are some of the candidates, in order.
    unsafe { kept.set_count(count) };
}

kernel! {
    fn filter_by_unpacked<S>(
        simd: S,
        values: Values,
        block: UnpackedBytes,
        kept: &mut ValueBuffer,
    ) {
        // SAFETY: an unpacked block has a bit for each value, and the directory follows it.
        unsafe { probe::<S, 0>(simd, values, block.bytes(), kept) }
    }
}

kernel! {
    fn filter_by_spread<S>(
        simd: S,
        values: Values,
        block: SpreadBytes,
        ranks: &mut Ranks,
        kept: &mut ValueBuffer,
    ) {
        // SAFETY: a spread block starts with a bit for each eight values.
        unsafe { probe::<S, 3>(simd, values, block.bytes(), kept) };
        if kept.list().count() > 0 {
            // SAFETY: the probe kept only values whose leaf the block has.
            unsafe { confirm(Spread::new(block, ranks), kept) };
        }
    }
}

kernel! {
    fn filter_by_packed<S>(
        simd: S,
        values: Values,
        block: PackedBytes,
        ranks: &mut Ranks,
        kept: &mut ValueBuffer,
    ) {
        let mut mask = [0; _];
        word_mask(simd, block, &mut mask);
        let mut level = [0; size_of::<WordMask>() + 1];
        level[..size_of::<WordMask>()].copy_from_slice(mask.map(u64::to_le_bytes).as_flattened());
        // SAFETY: the mask has a bit for each 64 values.
        unsafe { probe::<S, 6>(simd, values, &level, kept) };
        if kept.list().count() > 0 {
            // SAFETY: the probe kept only values whose word the block has.
            unsafe { confirm(Packed::new(simd, block, ranks), kept) };
        }
    }
}

kernel! {
    fn filter_by_tails<S>(simd: S, a: Values, b: Values, kept: &mut ValueBuffer) {
        let room = kept.room();
        // Offsets in bytes.
        let mut i = 0;
        let mut j = 0;
        let mut count = 0;
        if a.count() >= 8 && b.count() >= 8 && a.count() * LOPSIDED > b.count() {
            let a_end = 2 * (a.count() - 8);
            let b_end = 2 * (b.count() - 8);
            while i <= a_end && j <= b_end {
                // SAFETY: eight values remain in both lists, and the room holds a vector more than
                // any list.
                unsafe {
                    let eight: S::Vector = read(a.bytes(), i);
                    let a_last: u16 = read_alone(a.bytes(), i + 14);
                    let b_last: u16 = read_alone(b.bytes(), j + 14);
                    let matches = matching_lanes(simd, eight, read(b.bytes(), j));
                    if matches != 0 {
                        let to_front = simd.load(PACK16.0[usize::from(matches)]);
                        write(room, 2 * count, simd.swizzle(eight, to_front));
                        count += matches.count_ones() as usize;
                    }
                    i += 16 * usize::from(a_last <= b_last);
                    j += 16 * usize::from(b_last <= a_last);
                }
            }
        }
        // SAFETY: the loop passed only whole vectors of each list. Nothing matches twice, because
        // each pair of vectors met so far has lost at least one of its two. So all the matches are
        // some of `a`, in order, and the room holds them and one more.
        unsafe {
            let a = a.skip(i / 2);
            let b = b.skip(j / 2);
            let (few, many) = if a.count() <= b.count() { (a, b) } else { (b, a) };
            count += seek_each(simd, few, many, &mut room[2 * count..]);
            kept.set_count(count);
        }
    }
}

/// One bit for each 16-bit lane of `a` that occurs anywhere in `b`.
#[inline(always)]
pub(super) fn matching_lanes<S: Simd>(simd: S, a: S::Vector, b: S::Vector) -> u8 {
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

/// Looks for each of `few` among sixteen of `many` at a time. Writes the matches to `room`, and
/// returns their number.
///
/// # Safety
/// `room` holds the matches and one value more.
#[inline(always)]
unsafe fn seek_each<S: Simd>(simd: S, few: Values, many: Values, room: &mut [u8]) -> usize {
    if many.count() == 0 {
        return 0;
    }
    let mut i = 0;
    let mut j = 0;
    let mut count = 0;
    // SAFETY: `i` stays in `few`; each vector starts at a value of `many`, which `OVERREAD`
    // follows; the caller promises the room.
    unsafe {
        while i < few.count() && j + 16 < many.count() {
            let value = few.value(i);
            let last = many.value(j + 15);
            let wanted = simd.splat16(value);
            let in_low = simd.eq16(wanted, read(many.bytes(), 2 * j));
            let in_high = simd.eq16(wanted, read(many.bytes(), 2 * j + 16));
            write(room, 2 * count, value);
            count += usize::from(simd.any(simd.or(in_low, in_high)));
            i += usize::from(value <= last);
            j += 16 * usize::from(value > last);
        }
        let low = read(many.bytes(), 2 * j);
        let high = read(many.bytes(), 2 * (j + 8).min(many.count() - 1));
        let inside = (1u32 << (many.count() - j).min(16)) - 1;
        for at in i..few.count() {
            let value = few.value(at);
            let wanted = simd.splat16(value);
            write(room, 2 * count, value);
            let equal = simd.mask16(simd.eq16(wanted, low), simd.eq16(wanted, high));
            count += usize::from(equal & inside != 0);
        }
    }
    count
}
