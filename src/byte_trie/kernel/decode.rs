//! Turns a block's surviving values, runs or words into an array. For large results this is most
//! of the time.
//!
//! A leaf is decoded by table. Whole vectors of four are written, and the next leaf overwrites
//! the entries that were not wanted:
//!
//! ```text
//! leaf 00100110 at value 64   table 1 2 5 0 0 0 0 0   writes 65 66 69 64, advances 3
//! ```

use super::Output;
use super::frontier::Frontier;
#[cfg(target_arch = "x86_64")]
use super::wide;
use crate::byte_trie::block::WORDS;
use crate::byte_trie::list::{Runs, Values};
use crate::byte_trie::raw::{Cursor, read, read_alone, write};
use crate::byte_trie::simd::{Simd, kernel};
use crate::byte_trie::tables::{LEAF_STARTS, ONES8, ONES32};
use std::mem::MaybeUninit;

/// Decoders write whole vectors, so up to this many entries past their last value.
const OVERWRITE: usize = 16;

/// Up to this many values for ten words, find each by counting zeros.
const SPARSE_PER_TEN_WORDS: usize = 18;

/// From this many leaves that are not zero, finding them costs more than decoding all eight of each
/// word.
const DENSE_LEAVES_PER_TEN_WORDS: usize = 40;

/// A leaf with this many values needs a second vector.
const LONG_LEAF: usize = 5;

/// From this many values a word, long leaves are too common for a branch to guess them.
const CROWDED_PER_WORD: usize = 18;

/// Words sampled to judge how dense a block's result is.
const SAMPLE: usize = 12;

/// Words whose leaves are listed at once.
const LEAF_BATCH: usize = 64;

pub(super) type Room = [MaybeUninit<u32>];

impl Output for Vec<u32> {
    #[inline(always)]
    fn values<S: Simd>(&mut self, simd: S, values: Values, base: u32) {
        // SAFETY: the decoder gets the room that it asks for, and returns how many it wrote.
        unsafe { append(self, values.count(), |room| decode_values(simd, values, base, room)) };
    }

    #[inline(always)]
    fn runs<S: Simd>(&mut self, simd: S, runs: Runs, base: u32) {
        // SAFETY: the decoder gets the room that it asks for, and returns how many it wrote.
        unsafe {
            append(self, runs.len(), |room| {
                #[cfg(target_arch = "x86_64")]
                if let Some(avx512) = simd.avx512() {
                    return wide::decode_runs(avx512, runs, base, room);
                }
                decode_runs(simd, runs, base, room)
            });
        }
    }

    #[inline(always)]
    fn words<S: Simd>(&mut self, simd: S, frontier: &Frontier, base: u32) {
        // Counting every word would take a sixth of the time, so a sample picks the decoder.
        let mut words = 0;
        let mut leaves = 0;
        let mut values = 0;
        for &index in frontier.indices().iter().step_by(frontier.count() / SAMPLE + 1) {
            let word = frontier.words()[usize::from(index) % WORDS];
            words += 1;
            leaves += (simd.nonzero_bytes(simd.splat64(word)) as u8).count_ones() as usize;
            values += word.count_ones() as usize;
        }
        // SAFETY: a word has at most 64 values, and each decoder returns how many it wrote.
        unsafe {
            append(self, 64 * frontier.count(), |room| {
                #[cfg(target_arch = "x86_64")]
                if let Some(avx512) = simd.avx512() {
                    return wide::decode_words(avx512, frontier, values / words, base, room);
                }
                if 10 * values <= SPARSE_PER_TEN_WORDS * words {
                    decode_sparse(simd, frontier, base, room)
                } else if 10 * leaves >= DENSE_LEAVES_PER_TEN_WORDS * words {
                    let is_crowded = values >= CROWDED_PER_WORD * words;
                    let long_leaf = if is_crowded { 0 } else { LONG_LEAF };
                    decode_dense(simd, frontier, long_leaf, base, room)
                } else {
                    decode_leaves(simd, frontier, base, room)
                }
            });
        }
    }
}

/// Gives `decode` room for `most` values and `OVERWRITE` more, and appends what it writes.
///
/// # Safety
/// `decode` returns how many entries it has written at the start of the room.
#[inline(always)]
unsafe fn append(out: &mut Vec<u32>, most: usize, decode: impl FnOnce(&mut Room) -> usize) {
    if most > 0 {
        out.reserve(most + OVERWRITE);
        let count = decode(&mut out.spare_capacity_mut()[..most + OVERWRITE]);
        // SAFETY: the caller's promise.
        unsafe { out.set_len(out.len() + count) };
    }
}

kernel! {
    /// # Safety
    /// `room` holds all the values and `OVERWRITE` more.
    unsafe fn decode_values<S>(simd: S, values: Values, base: u32, room: &mut Room) -> usize {
        for at in (0..values.count()).step_by(8) {
            // SAFETY: `OVERREAD` follows the list, and `OVERWRITE` the room.
            unsafe {
                let [low, high] = simd.widen16(read(values.bytes(), 2 * at));
                write(room, at, simd.or(low, simd.splat32(base)));
                write(room, at + 4, simd.or(high, simd.splat32(base)));
            }
        }
        values.count()
    }
}

kernel! {
    /// # Safety
    /// `room` holds all the values and `OVERWRITE` more.
    unsafe fn decode_runs<S>(simd: S, runs: Runs, base: u32, room: &mut Room) -> usize {
        let mut out = Cursor::new(room);
        for (first, last) in runs.iter() {
            // SAFETY: the caller promises the room.
            unsafe { decode_run(simd, base | first, (last - first) as usize + 1, &mut out) };
        }
        out.passed()
    }
}

/// Writes `count` values from `first` on.
///
/// # Safety
/// They and `OVERWRITE` more must fit.
#[inline(always)]
unsafe fn decode_run<S: Simd>(simd: S, first: u32, count: usize, out: &mut Cursor) {
    let room = out.rest();
    // SAFETY: each call writes at most fifteen entries past the run.
    unsafe {
        simd.write_ascending(first, 1, room, 0);
        if count > 16 {
            // From here on no vector straddles a cache line.
            let done = 16 - room.as_ptr().addr() / 4 % 8;
            simd.write_ascending(first + done as u32, count - done, room, done);
        }
        out.pass(count);
    }
}

/// Writes `first` plus the position of each one of `leaf`. A second vector is written only for
/// `long_leaf` values or more.
///
/// # Safety
/// Eight entries must fit, and `long_leaf` is at most `LONG_LEAF`.
#[inline(always)]
unsafe fn decode_leaf<S: Simd>(
    simd: S,
    leaf: u8,
    first: S::Vector,
    long_leaf: usize,
    out: &mut Cursor,
) {
    let count = leaf.count_ones() as usize;
    let ones = &ONES32.0[usize::from(leaf)];
    // SAFETY: a table entry is two vectors, and the caller promises room for them.
    unsafe {
        write(out.rest(), 0, simd.add32(read(ones, 0), first));
        if count >= long_leaf {
            write(out.rest(), 4, simd.add32(read(ones, 4), first));
        }
        out.pass(count);
    }
}

kernel! {
    /// # Safety
    /// `room` holds all the values and `OVERWRITE` more.
    unsafe fn decode_sparse<S>(simd: S, frontier: &Frontier, base: u32, room: &mut Room) -> usize {
        let mut out = Cursor::new(room);
        for (index, mut word) in frontier.listed() {
            let first = base | (index * 64);
            let count = word.count_ones() as usize;
            let mut at = 0;
            // Three at a time, wanted or not, so that the loop almost never repeats.
            loop {
                for part in 0..3 {
                    let value = first.wrapping_add(word.trailing_zeros());
                    // SAFETY: the caller promises the room.
                    unsafe { write(out.rest(), at + part, value) };
                    word &= word.wrapping_sub(1);
                }
                at += 3;
                if at >= count {
                    break;
                }
            }
            // SAFETY: those values were just written.
            unsafe { out.pass(count) };
        }
        out.passed()
    }
}

kernel! {
    /// # Safety
    /// `room` holds all the values and `OVERWRITE` more. `long_leaf` is as for `decode_leaf`.
    unsafe fn decode_dense<S>(
        simd: S,
        frontier: &Frontier,
        long_leaf: usize,
        base: u32,
        room: &mut Room,
    ) -> usize {
        let mut out = Cursor::new(room);
        let step = simd.constant(&[8; 4]);
        for (index, word) in frontier.listed() {
            if word == u64::MAX {
                // SAFETY: the caller promises the room.
                unsafe { decode_run(simd, base | (index * 64), 64, &mut out) };
                continue;
            }
            let mut first = simd.splat32(base | (index * 64));
            for place in 0..8 {
                // SAFETY: listed indices are below `WORDS`, and the caller promises the room.
                unsafe {
                    let leaf = read_alone(frontier.bytes(), 8 * index as usize + place);
                    decode_leaf(simd, leaf, first, long_leaf, &mut out);
                }
                first = simd.add32(first, step);
            }
        }
        out.passed()
    }
}

kernel! {
    /// Lists the leaves that are not zero, then decodes those: two passes, with hardly a branch.
    ///
    /// # Safety
    /// `room` holds all the values and `OVERWRITE` more.
    unsafe fn decode_leaves<S>(simd: S, frontier: &Frontier, base: u32, room: &mut Room) -> usize {
        let mut starts = [MaybeUninit::<u16>::uninit(); 8 * LEAF_BATCH];
        let mut leaves = [MaybeUninit::<u8>::uninit(); 8 * LEAF_BATCH];
        let mut out = Cursor::new(room);
        for batch in frontier.indices().chunks(LEAF_BATCH) {
            let mut count = 0;
            // SAFETY: listed indices are below `WORDS`, a word adds at most eight leaves to the
            // lists, only listed entries are read, and the caller promises the room.
            unsafe {
                for &index in batch {
                    let word = simd.splat64(read(frontier.words(), index.into()));
                    let node = usize::from(simd.nonzero_bytes(word) as u8);
                    let to_front = simd.splat64(read(&ONES8.0, node));
                    write(&mut leaves, count, simd.low64(simd.swizzle(word, to_front)));
                    let in_word = read(&LEAF_STARTS.0, node);
                    write(&mut starts, count, simd.add16(in_word, simd.splat16(index * 64)));
                    count += node.count_ones() as usize;
                }
                for entry in 0..count {
                    let first = simd.splat32(base | u32::from(read::<u16, _>(&starts, entry)));
                    decode_leaf(simd, read(&leaves, entry), first, LONG_LEAF, &mut out);
                }
            }
        }
        out.passed()
    }
}
