//! Union and the two differences of lists.
//!
//! Runs are merged by their edges, the first value in and the first value out. An edge is written
//! wherever the result changes between out and in:
//!
//! ```text
//! a      [2..=9]            edges 2 10
//! b      [5..=6]            edges 5 7
//! a - b  [2..=4, 7..=9]     edges 2 5 7 10
//! ```

use super::Operation;
use crate::byte_trie::list::{MOST_TAILS, RunBuffer, Runs, ValueBuffer, Values};
use crate::byte_trie::raw::{read, write};
use crate::byte_trie::simd::kernel;

/// When one list is this many times longer, it is copied in stretches between the other's values.
const LOPSIDED: usize = 12;

/// Appends `numbers` to the `count` that `room` has, and returns the new count.
#[inline(always)]
fn append(room: &mut [u8], count: usize, numbers: &[[u8; 2]]) -> usize {
    room[2 * count..][..2 * numbers.len()].copy_from_slice(numbers.as_flattened());
    count + numbers.len()
}

kernel! {
    /// Panics if the result could be too long for tails.
    pub(super) fn values<S>(
        simd: S,
        operation: Operation,
        a: Values,
        b: Values,
        kept: &mut ValueBuffer,
    ) {
        assert!(!operation.keeps_second() || a.count() + b.count() <= MOST_TAILS);
        let is_swapped = operation.keeps_second() && a.count() < b.count();
        let (a, b) = if is_swapped { (b, a) } else { (a, b) };
        let room = kept.room();
        let count = if a.count() >= LOPSIDED * b.count() {
            in_stretches(operation, a, b, room)
        } else {
            // SAFETY: the room holds the longest tails and a vector more, and so the result.
            unsafe { one_by_one(operation, a, b, room) }
        };
        // SAFETY: both merges write increasing values.
        unsafe { kept.set_count(count) };
    }
}

#[inline(always)]
fn in_stretches(operation: Operation, many: Values, few: Values, room: &mut [u8]) -> usize {
    let mut rest = many.numbers();
    let mut count = 0;
    for &value in few.numbers() {
        let below =
            rest.partition_point(|&own| u16::from_le_bytes(own) < u16::from_le_bytes(value));
        count = append(room, count, &rest[..below]);
        let is_shared = rest.get(below) == Some(&value);
        append(room, count, &[value]);
        let keeps = if is_shared { operation.keeps_both() } else { operation.keeps_second() };
        count += usize::from(keeps);
        rest = &rest[below + usize::from(is_shared)..];
    }
    append(room, count, rest)
}

/// # Safety
/// `room` holds the result and one value more.
#[inline(always)]
unsafe fn one_by_one(operation: Operation, a: Values, b: Values, room: &mut [u8]) -> usize {
    let mut i = 0;
    let mut j = 0;
    let mut count = 0;
    while i < a.count() && j < b.count() {
        // SAFETY: both indices were just checked, and the caller promises the room.
        unsafe {
            let first = a.value(i);
            let second = b.value(j);
            write(room, 2 * count, first.min(second));
            let keeps_second = (second < first) & operation.keeps_second();
            let keeps_both = (second == first) & operation.keeps_both();
            count += usize::from((first < second) | keeps_second | keeps_both);
            i += usize::from(first <= second);
            j += usize::from(second <= first);
        }
    }
    count = append(room, count, &a.numbers()[i..]);
    if operation.keeps_second() { append(room, count, &b.numbers()[j..]) } else { count }
}

/// Joins neighbouring `values` into runs.
#[inline(always)]
pub(super) fn runs_of(values: Values, runs: &mut RunBuffer) {
    let (room, _) = runs.room().as_chunks_mut();
    let mut count = 0;
    let mut follower = u32::MAX;
    for &value in values.numbers() {
        if u32::from(u16::from_le_bytes(value)) != follower {
            room[2 * count] = value;
            count += 1;
        }
        room[2 * count - 1] = value;
        follower = u32::from(u16::from_le_bytes(value)) + 1;
    }
    // SAFETY: a run was started only after a gap.
    unsafe { runs.set_count(count) };
}

kernel! {
    pub(super) fn runs<S>(simd: S, operation: Operation, a: Runs, b: Runs, kept: &mut RunBuffer) {
        // Indexed by whether a value is in `a`, plus two if it is in `b`.
        let is_kept = 0b10
            | usize::from(operation.keeps_second()) << 2
            | usize::from(operation.keeps_both()) << 3;
        let room = kept.room();
        // Counts of edges, so each is odd inside a run.
        let mut i = 0;
        let mut j = 0;
        let mut count = 0;
        while i < 2 * a.count() && j < 2 * b.count() {
            // SAFETY: both indices were just checked. Edges increase, so there are at most 65,536,
            // and the room holds those and a vector more.
            unsafe {
                let first = usize::from(read::<u16, _>(a.bytes(), 2 * i)) + i % 2;
                let second = usize::from(read::<u16, _>(b.bytes(), 2 * j)) + j % 2;
                i += usize::from(first <= second);
                j += usize::from(second <= first);
                write(room, 2 * count, (first.min(second) - count % 2) as u16);
                count += (is_kept >> (i % 2 + 2 * (j % 2)) ^ count) & 1;
            }
        }
        // Past the end of one list, the result has the other's edges or none.
        count = append(room, count, &a.numbers()[i..]);
        if operation.keeps_second() {
            count = append(room, count, &b.numbers()[j..]);
        }
        // SAFETY: the edges increase strictly and end outside, so they are runs that do not touch.
        unsafe { kept.set_count(count / 2) };
    }
}
