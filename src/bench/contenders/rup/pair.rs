//! Intersects two lists. In a chunk that both have, the blocks that both have are listed first,
//! without a branch. Two arrays are then compared sixteen bytes against sixteen, as in the
//! original.

use super::{BLOCK_BITMAP, Blocks, DENSE_BLOCK, List, block_size, seek_chunk};
use crate::bench::contenders::bit_stream::read_u64;
use crate::bench::contenders::codecs::{load, store};
use crate::byte_trie::simd::{Simd, kernel};
use crate::byte_trie::tables::ONES32;

/// Decoding a bitmap writes up to this many entries past its values.
pub(super) const OVERWRITE: usize = 8;
const KEYS: usize = 256;

/// A block's offset in its chunk, and its length, which is zero if there is none.
#[derive(Clone, Copy, Default)]
#[repr(align(4))]
struct Place {
    offset: u16,
    len: u16,
}

impl Place {
    #[inline(always)]
    fn in_bitmap(key: u8) -> Self {
        Self { offset: BLOCK_BITMAP as u16 * u16::from(key), len: KEYS as u16 }
    }

    #[inline(always)]
    fn bytes<'a>(self, chunk: &Blocks<'a>) -> &'a [u8; BLOCK_BITMAP] {
        chunk.bytes[self.offset.into()..].first_chunk().expect("a list ends with spare bytes")
    }
}

/// The room that each block takes, by its length less one.
static SIZES: [u8; KEYS] = {
    let mut sizes = [0; KEYS];
    let mut extra = 0;
    while extra < KEYS {
        sizes[extra] = block_size(extra + 1) as u8;
        extra += 1;
    }
    sizes
};

#[inline(always)]
fn for_each_place(headers: &[[u8; 2]], mut visit: impl FnMut(u8, Place)) {
    let mut offset = 2 * headers.len() as u16;
    for &[key, extra] in headers {
        visit(key, Place { offset, len: u16::from(extra) + 1 });
        offset += u16::from(SIZES[usize::from(extra)]);
    }
}

struct Results<'a> {
    out: &'a mut [u32],
    count: usize,
}

impl Results<'_> {
    #[inline(always)]
    fn bitmaps<S: Simd>(&mut self, simd: S, a: &[u8], b: &[u8], base: u32) {
        const MOST_BY_COUNTING_ZEROS: u32 = 6;
        for at in (0..a.len()).step_by(8) {
            let mut bits = read_u64(a, at) & read_u64(b, at);
            let first = base + 8 * at as u32;
            if bits == 0 {
                continue;
            }
            let ones = bits.count_ones();
            if ones <= MOST_BY_COUNTING_ZEROS {
                for slot in &mut self.out[self.count..][..MOST_BY_COUNTING_ZEROS as usize] {
                    *slot = first.wrapping_add(bits.trailing_zeros());
                    bits &= bits.wrapping_sub(1);
                }
                self.count += ones as usize;
                continue;
            }
            let mut firsts = simd.splat32(first);
            for byte in bits.to_le_bytes() {
                let positions = &ONES32.0[usize::from(byte)];
                let slots = &mut self.out[self.count..][..8];
                store(simd, simd.add32(load(simd, positions), firsts), slots);
                store(simd, simd.add32(load(simd, &positions[4..]), firsts), &mut slots[4..]);
                self.count += byte.count_ones() as usize;
                firsts = simd.add32(firsts, simd.splat32(8));
            }
        }
    }

    #[inline(always)]
    fn array_in_bitmap(&mut self, array: &[u8], bitmap: &[u8; BLOCK_BITMAP], base: u32) {
        for &low in array {
            self.out[self.count] = base | u32::from(low);
            self.count += usize::from(bitmap[usize::from(low / 8)] >> (low % 8) & 1);
        }
    }

    /// Takes the bytes of `array` that have a bit in `matches`.
    #[inline(always)]
    fn matched(&mut self, array: &[u8; BLOCK_BITMAP], mut matches: u32, base: u32) {
        while matches != 0 {
            self.out[self.count] = base | u32::from(array[matches.trailing_zeros() as usize]);
            self.count += 1;
            matches &= matches - 1;
        }
    }

    #[inline(always)]
    fn blocks<S: Simd>(&mut self, simd: S, blocks: [(&[u8; BLOCK_BITMAP], usize); 2], base: u32) {
        let [(a, a_len), (b, b_len)] = blocks;
        let (a_halves, _) = a.as_chunks::<16>();
        let (b_halves, _) = b.as_chunks::<16>();
        if a_len.max(b_len) <= 16 {
            return self.matched(
                b,
                simd.matching_bytes(&b_halves[0], b_len, &a_halves[0], a_len),
                base,
            );
        }
        match (a_len < DENSE_BLOCK, b_len < DENSE_BLOCK) {
            (true, true) => {
                let mut matches = 0;
                for (half, bytes) in b_halves.iter().enumerate() {
                    let own = b_len.saturating_sub(16 * half);
                    let low = simd.matching_bytes(bytes, own, &a_halves[0], a_len);
                    let rest = a_len.saturating_sub(16);
                    let high = simd.matching_bytes(bytes, own, &a_halves[1], rest);
                    matches |= (low | high) << (16 * half);
                }
                self.matched(b, matches, base);
            }
            (true, false) => self.array_in_bitmap(&a[..a_len], b, base),
            (false, true) => self.array_in_bitmap(&b[..b_len], a, base),
            (false, false) => self.bitmaps(simd, a, b, base),
        }
    }
}

/// A key, with its block in each chunk.
type Meeting = (u8, [Place; 2]);

/// Lists the blocks that both chunks have, and returns their number. One chunk at least is sparse.
#[inline(always)]
fn meet(a: &Blocks, b: &Blocks, meetings: &mut [Meeting; KEYS]) -> usize {
    let mut count = 0;
    let mut note = |key: u8, places: [Place; 2]| {
        meetings[count % KEYS] = (key, places);
        count += usize::from(places[1].len > 0);
    };
    match (a.headers, b.headers) {
        (Some(own), Some(others)) => {
            let mut by_key = [Place::default(); KEYS];
            for_each_place(others, |key, place| by_key[usize::from(key)] = place);
            for_each_place(own, |key, place| note(key, [place, by_key[usize::from(key)]]));
        }
        (Some(own), None) => for_each_place(own, |key, at| note(key, [at, Place::in_bitmap(key)])),
        (None, Some(own)) => for_each_place(own, |key, at| note(key, [Place::in_bitmap(key), at])),
        (None, None) => {}
    }
    count
}

kernel! {
    /// `out` holds the shorter list and `OVERWRITE` more.
    pub(super) fn intersect<S>(simd: S, a: &List, b: &List, out: &mut [u32]) -> usize {
        let mut results = Results { out, count: 0 };
        let mut meetings = [Meeting::default(); KEYS];
        let mut others = &b.chunks[..];
        for &chunk in &a.chunks {
            let Some(other) = seek_chunk(&mut others, chunk.key) else { continue };
            let left = Blocks::of(a, chunk);
            let right = Blocks::of(b, other);
            let base = u32::from(chunk.key) << 16;
            if left.headers.is_none() && right.headers.is_none() {
                let size = KEYS * BLOCK_BITMAP;
                results.bitmaps(simd, &left.bytes[..size], &right.bytes[..size], base);
            }
            let count = meet(&left, &right, &mut meetings);
            for &(key, [own, other]) in &meetings[..count] {
                let blocks =
                    [(own.bytes(&left), own.len.into()), (other.bytes(&right), other.len.into())];
                results.blocks(simd, blocks, base | u32::from(key) << 8);
            }
        }
        results.count
    }
}
