//! Finds the keys that two sets share, eight against eight.
//!
//! ```text
//! few    2 5 9 11 12 20 31 40 | 41 ...   5 and 31 match; the eight that end lower are passed
//! many   1 3 5  7  8 10 31 33 | 35 ...
//! ```

use super::tails::matching_lanes;
use crate::byte_trie::directory::Directory;
use crate::byte_trie::raw::read;
use crate::byte_trie::simd::Simd;
use std::ops::Range;

/// With fewer blocks, a vector that starts at the last key would pass the end of the set.
const FEWEST_FOR_VECTORS: usize = 3;

/// When one set has this many times the blocks, searching it for each key is quicker.
const LOPSIDED: usize = 16;

/// The keys of some of a set's blocks.
struct Keys<'a> {
    directory: Directory<'a>,
    /// Those that have not been passed. It ends within the set.
    left: Range<usize>,
}

impl Keys<'_> {
    /// The keys from block `first` on. Lanes past the last key hold anything.
    ///
    /// # Safety
    /// The set has that block, and at least `FEWEST_FOR_VECTORS`.
    #[inline(always)]
    unsafe fn eight<S: Simd>(&self, first: usize) -> S::Vector {
        // SAFETY: the table has six bytes a block after the keys.
        unsafe { read(self.directory.table(), 2 * first) }
    }

    /// The last of the next eight keys.
    ///
    /// # Safety
    /// A key is left.
    #[inline(always)]
    unsafe fn last_of_eight(&self) -> u16 {
        let end = self.left.end.min(self.left.start + 8);
        // SAFETY: that block is in the set.
        unsafe { read(self.directory.table(), 2 * (end - 1)) }
    }

    /// One bit for each of the eight keys from `first` on that there is.
    #[inline(always)]
    fn lanes(&self, first: usize) -> u32 {
        (1 << (self.left.end - first).min(8)) - 1
    }
}

pub(in crate::byte_trie) struct SharedKeys<'a> {
    few: Keys<'a>,
    many: Keys<'a>,
    searches: bool,
    /// Where the last two vectors started, and the lanes of the first that are still to be told.
    compared: (usize, usize),
    matches: u32,
}

impl<'a> SharedKeys<'a> {
    /// Looks only at the blocks of `few` with these `numbers`.
    #[inline(always)]
    pub fn new(few: Directory<'a>, numbers: Range<usize>, many: Directory<'a>) -> Self {
        let is_tiny = few.count().min(many.count()) < FEWEST_FOR_VECTORS;
        Self {
            few: Keys { directory: few, left: numbers.start..numbers.end.min(few.count()) },
            many: Keys { directory: many, left: 0..many.count() },
            searches: is_tiny || LOPSIDED * few.count() < many.count(),
            compared: (0, 0),
            matches: 0,
        }
    }

    /// The numbers of the next two blocks with one key.
    #[inline(always)]
    pub fn next<S: Simd>(&mut self, simd: S) -> Option<(usize, usize)> {
        if self.searches {
            for number in self.few.left.by_ref() {
                if let Ok(found) = self.many.directory.find(self.few.directory.key(number)) {
                    return Some((number, found));
                }
            }
            return None;
        }
        loop {
            if self.matches == 0 {
                // SAFETY: sets with too few blocks are searched.
                unsafe { self.pass_to_a_match(simd)? };
            }
            let (few_start, many_start) = self.compared;
            let number = few_start + self.matches.trailing_zeros() as usize;
            self.matches &= self.matches - 1;
            let wanted = simd.splat16(self.few.directory.key(number));
            // SAFETY: this vector has been read before.
            let equal = simd.eq16(wanted, unsafe { self.many.eight::<S>(many_start) });
            // What follows the last key may have matched too.
            let found = simd.mask16(equal, equal) & self.many.lanes(many_start);
            if found != 0 {
                return Some((number, many_start + found.trailing_zeros() as usize));
            }
        }
    }

    /// Compares vectors until two have a match, or a set has no key left.
    ///
    /// # Safety
    /// Both sets have at least `FEWEST_FOR_VECTORS` blocks.
    #[inline(always)]
    unsafe fn pass_to_a_match<S: Simd>(&mut self, simd: S) -> Option<()> {
        let Self { few, many, .. } = self;
        while !few.left.is_empty() && !many.left.is_empty() {
            let starts = (few.left.start, many.left.start);
            // SAFETY: each has a key left, and the caller promises the blocks.
            let (lanes, order) = unsafe {
                let lanes =
                    matching_lanes(simd, few.eight::<S>(starts.0), many.eight::<S>(starts.1));
                (lanes, few.last_of_eight().cmp(&many.last_of_eight()))
            };
            few.left.start += 8 * usize::from(order.is_le());
            many.left.start += 8 * usize::from(order.is_ge());
            if lanes != 0 && u32::from(lanes) & few.lanes(starts.0) != 0 {
                self.matches = u32::from(lanes) & few.lanes(starts.0);
                self.compared = starts;
                return Some(());
            }
        }
        None
    }
}
