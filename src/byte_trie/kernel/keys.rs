//! Finds the keys that two sets share, eight against eight.
//!
//! ```text
//! few    2 5 9 11 12 20 31 40 | 41 ...   5 and 31 match; the eight that end lower are passed
//! many   1 3 5  7  8 10 31 33 | 35 ...
//! ```

use super::tails::matching_lanes;
use crate::byte_trie::directory::Directory;
use crate::byte_trie::simd::Simd;
use std::ops::Range;

/// When one set has this many times the blocks, searching it for each key is quicker.
const LOPSIDED: usize = 16;

pub(in crate::byte_trie) struct SharedKeys<'a> {
    few: Directory<'a>,
    many: Directory<'a>,
    searches: bool,
    /// The blocks of each that have not been passed.
    few_left: Range<usize>,
    many_next: usize,
    /// Where the last two vectors started, and the lanes of the first that are still to be told.
    compared: (usize, usize),
    matches: u32,
}

/// One bit for each of the first `count` lanes of eight.
#[inline(always)]
fn lanes(count: usize) -> u32 {
    (1 << count.min(8)) - 1
}

impl<'a> SharedKeys<'a> {
    /// Looks only at the blocks of `few` with these `numbers`.
    #[inline(always)]
    pub fn new(few: Directory<'a>, numbers: Range<usize>, many: Directory<'a>) -> Self {
        Self {
            few,
            many,
            searches: LOPSIDED * few.count() < many.count(),
            few_left: numbers.start..numbers.end.min(few.count()),
            many_next: 0,
            compared: (0, 0),
            matches: 0,
        }
    }

    /// The numbers of the next two blocks with one key.
    #[inline(always)]
    pub fn next<S: Simd>(&mut self, simd: S) -> Option<(usize, usize)> {
        if self.searches {
            for number in self.few_left.by_ref() {
                if let Ok(found) = self.many.find(self.few.key(number)) {
                    return Some((number, found));
                }
            }
            return None;
        }
        loop {
            while self.matches != 0 {
                let (few_start, many_start) = self.compared;
                let number = few_start + self.matches.trailing_zeros() as usize;
                self.matches &= self.matches - 1;
                let wanted = simd.splat16(self.few.key(number));
                let equal = simd.eq16(wanted, eight_keys(simd, self.many, many_start));
                // What follows the last key may have matched too.
                let found = simd.mask16(equal, equal) & lanes(self.many.count() - many_start);
                if found != 0 {
                    return Some((number, many_start + found.trailing_zeros() as usize));
                }
            }
            if self.few_left.is_empty() || self.many_next >= self.many.count() {
                return None;
            }
            self.compare(simd);
        }
    }

    #[inline(always)]
    fn compare<S: Simd>(&mut self, simd: S) {
        let few_start = self.few_left.start;
        let many_start = self.many_next;
        let few_keys = eight_keys(simd, self.few, few_start);
        let many_keys = eight_keys(simd, self.many, many_start);
        self.compared = (few_start, many_start);
        self.matches =
            u32::from(matching_lanes(simd, few_keys, many_keys)) & lanes(self.few_left.len());
        let few_last = self.few.key((few_start + 8).min(self.few_left.end) - 1);
        let many_last = self.many.key((many_start + 8).min(self.many.count()) - 1);
        self.few_left.start += 8 * usize::from(few_last <= many_last);
        self.many_next += 8 * usize::from(many_last <= few_last);
    }
}

/// The keys from block `first` on. Lanes past the last key hold anything.
#[inline(always)]
fn eight_keys<S: Simd>(simd: S, directory: Directory, first: usize) -> S::Vector {
    match directory.table()[2 * first..].first_chunk() {
        Some(&bytes) => simd.load(bytes),
        // Only the last key of one or two blocks has so little after it.
        None => simd.splat16(directory.key(first)),
    }
}
