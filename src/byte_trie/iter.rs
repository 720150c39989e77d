//! Iteration from either end, a decoded block at a time.

use super::{ByteTrie, intersect};
use crate::bounds::{size_hint, values_within};
use std::iter::FusedIterator;
use std::ops::{Range, RangeBounds};

/// The values of one block.
#[derive(Clone, Debug, Default)]
struct Window {
    values: Vec<u32>,
    /// The number of elements before its first.
    start: u64,
    /// The number of the block after it.
    next_block: usize,
}

impl Window {
    /// The element with `before` others below it. There must be one.
    #[inline]
    fn get(&mut self, set: &ByteTrie, before: u64) -> u32 {
        if before.wrapping_sub(self.start) >= self.values.len() as u64 {
            self.move_to(set, before);
        }
        self.values[(before - self.start) as usize]
    }

    fn move_to(&mut self, set: &ByteTrie, before: u64) {
        // Plain iteration goes on to the next block, and so never needs the set's ranks.
        let is_next = before == self.start + self.values.len() as u64;
        let number = if is_next { self.next_block } else { set.block_at(before) };
        self.start = if is_next { before } else { set.ranks()[number].into() };
        self.next_block = number + 1;
        let key = set.top.key_of(number);
        self.values.clear();
        intersect::run(&[set], key..=key, &mut self.values);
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
        let place = self.set.count_below(value.into());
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
        values
    }
}
