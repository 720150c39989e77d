//! Iteration from either end, a decoded block at a time.

use super::directory::Mark;
use super::simd::with_best_simd;
use super::{ByteTrie, intersect, point};
use crate::bounds::{size_hint, values_within};
use std::iter::FusedIterator;
use std::ops::{Range, RangeBounds};

/// The values of one block.
#[derive(Clone, Debug, Default)]
struct Window {
    values: Vec<u32>,
    mark: Mark,
}

impl Window {
    /// The element with `place` others below it. There must be one.
    #[inline]
    fn get(&mut self, set: &ByteTrie, place: u64) -> u32 {
        if place.wrapping_sub(self.mark.before) >= self.values.len() as u64 {
            self.move_to(set, place);
        }
        self.values[(place - self.mark.before) as usize]
    }

    fn move_to(&mut self, set: &ByteTrie, place: u64) {
        let directory = set.directory();
        self.mark = directory.locate(place, self.mark);
        self.values.clear();
        let base = u32::from(directory.key(self.mark.number)) << 16;
        intersect::decode(directory.block(self.mark.number), base, &mut self.values);
    }

    /// The number of elements below `value` or before the window, whichever is more.
    fn count_below(&self, set: &ByteTrie, value: u32) -> u64 {
        if self.values.last().is_some_and(|&last| value <= last) {
            let within = self.values.partition_point(|&own| own < value);
            return self.mark.before + within as u64;
        }
        let Some(last) = value.checked_sub(1) else { return 0 };
        with_best_simd!(|simd| point::rank(simd, set.directory(), self.mark, last))
    }
}

/// The elements of a [`ByteTrie`], in increasing order.
#[derive(Clone, Debug)]
pub struct ByteTrieIter<'a> {
    set: &'a ByteTrie,
    /// The places of the elements that remain, from 0.
    places: Range<u64>,
    front: Window,
    back: Window,
}

impl ByteTrieIter<'_> {
    /// Skips the elements below `value`.
    pub fn advance_to(&mut self, value: u32) {
        let place = self.front.count_below(self.set, value);
        self.places.start = place.clamp(self.places.start, self.places.end);
    }
}

impl Iterator for ByteTrieIter<'_> {
    type Item = u32;

    #[inline]
    fn next(&mut self) -> Option<u32> {
        Some(self.front.get(self.set, self.places.next()?))
    }

    fn nth(&mut self, skipped: usize) -> Option<u32> {
        Some(self.front.get(self.set, self.places.nth(skipped)?))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        size_hint(&self.places)
    }
}

impl DoubleEndedIterator for ByteTrieIter<'_> {
    fn next_back(&mut self) -> Option<u32> {
        self.nth_back(0)
    }

    fn nth_back(&mut self, skipped: usize) -> Option<u32> {
        Some(self.back.get(self.set, self.places.nth_back(skipped)?))
    }
}

impl FusedIterator for ByteTrieIter<'_> {}

impl<'a> IntoIterator for &'a ByteTrie {
    type Item = u32;
    type IntoIter = ByteTrieIter<'a>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl ByteTrie {
    /// The elements in increasing order.
    pub fn iter(&self) -> ByteTrieIter<'_> {
        self.range(..)
    }

    /// The elements within `bounds`. Backward bounds give nothing.
    ///
    /// ```
    /// let set = trieset::ByteTrie::from_ranges([0..=3_000_000_000])?;
    /// assert!(set.range(2_999_999_999..).rev().eq([3_000_000_000, 2_999_999_999]));
    /// # Ok::<(), trieset::BuildError>(())
    /// ```
    pub fn range(&self, bounds: impl RangeBounds<u32>) -> ByteTrieIter<'_> {
        let wanted = values_within(bounds);
        let places = self.count_below(wanted.start)..self.count_below(wanted.end);
        ByteTrieIter { set: self, places, front: Window::default(), back: Window::default() }
    }

    /// The elements as a sorted array, which is faster than collecting [`iter`](Self::iter).
    pub fn to_vec(&self) -> Vec<u32> {
        let mut values = Vec::new();
        Self::intersection_into(&[self], &mut values);
        values.shrink_to_fit();
        values
    }
}
