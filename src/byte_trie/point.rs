//! Queries by value, by rank and by neighbour.

use super::ByteTrie;
use super::block::Block;
use super::directory::{Directory, Mark};
use super::simd::{kernel, with_best_simd};
use crate::bits::with_hardware_popcount;

kernel! {
    /// The number of elements up to and including `value`. `from` is at or before its block.
    pub(super) fn rank<S>(simd: S, directory: Directory, from: Mark, value: u32) -> u64 {
        let found = directory.find((value >> 16) as u16);
        let (Ok(number) | Err(number)) = found;
        let within = match found {
            Ok(_) => directory.block(number).rank(simd, value as u16),
            Err(_) => 0,
        };
        from.before + directory.len_of(from.number..number) + u64::from(within)
    }
}

kernel! {
    /// The element of block `number` with `before` others of that block below it.
    fn value_in<S>(simd: S, directory: Directory, number: usize, before: u32) -> u32 {
        let low = directory.block(number).select(simd, before);
        u32::from(directory.key(number)) << 16 | u32::from(low)
    }
}

/// Kept apart, so that `contains` is small enough to inline.
fn contains_in_leaves(block: Block, low: u16) -> bool {
    with_hardware_popcount(
        #[inline(always)]
        move || block.contains(low),
    )
}

impl ByteTrie {
    /// Whether `value` is an element.
    #[inline]
    pub fn contains(&self, value: u32) -> bool {
        let Some(block) = self.directory().block_with((value >> 16) as u16) else { return false };
        let low = value as u16;
        block.contains_plainly(low).unwrap_or_else(|| contains_in_leaves(block, low))
    }

    /// The number of elements up to and including `value`.
    ///
    /// ```
    /// let set = trieset::ByteTrie::from_iter([1, 3, 7, 70_000]);
    /// assert_eq!([0, 3, 9, 70_000].map(|value| set.rank(value)), [0, 2, 3, 4]);
    /// assert_eq!([0, 1, 4, 5].map(|nth| set.select(nth)), [None, Some(1), Some(70_000), None]);
    /// ```
    pub fn rank(&self, value: u32) -> u64 {
        with_best_simd!(|simd| rank(simd, self.directory(), Mark::default(), value))
    }

    /// The number of elements below `bound`, which may be 2^32.
    pub(super) fn count_below(&self, bound: u64) -> u64 {
        bound.checked_sub(1).map_or(0, |last| self.rank(last as u32))
    }

    /// The element of rank `nth`, so counting from 1 as the paper does.
    pub fn select(&self, nth: u64) -> Option<u32> {
        let place = nth.checked_sub(1).filter(|&place| place < self.len())?;
        let Mark { number, before } = self.directory().locate(place, Mark::default());
        Some(self.value_in(number, (place - before) as u32))
    }

    fn value_in(&self, number: usize, before: u32) -> u32 {
        with_best_simd!(|simd| value_in(simd, self.directory(), number, before))
    }

    fn first_of(&self, number: usize) -> Option<u32> {
        (number < self.directory().count()).then(|| self.value_in(number, 0))
    }

    /// The last element before block `number`.
    fn last_before(&self, number: usize) -> Option<u32> {
        let number = number.checked_sub(1)?;
        Some(self.value_in(number, self.directory().block(number).len() - 1))
    }

    /// The number of elements of its own block up to and including `value`.
    fn rank_in_block(&self, number: usize, value: u32) -> u32 {
        let from = Mark { number, before: 0 };
        with_best_simd!(|simd| rank(simd, self.directory(), from, value)) as u32
    }

    /// The smallest element.
    pub fn first(&self) -> Option<u32> {
        self.first_of(0)
    }

    /// The largest element.
    pub fn last(&self) -> Option<u32> {
        self.last_before(self.directory().count())
    }

    /// The largest element that is at most `value`.
    pub fn predecessor(&self, value: u32) -> Option<u32> {
        let (Ok(number) | Err(number)) = self.directory().find((value >> 16) as u16);
        match self.rank_in_block(number, value) {
            0 => self.last_before(number),
            rank => Some(self.value_in(number, rank - 1)),
        }
    }

    /// The smallest element that is at least `value`.
    pub fn successor(&self, value: u32) -> Option<u32> {
        if self.contains(value) {
            return Some(value);
        }
        let number = match self.directory().find((value >> 16) as u16) {
            Ok(number) => number,
            Err(next) => return self.first_of(next),
        };
        let before = self.rank_in_block(number, value);
        if before == self.directory().block(number).len() {
            return self.first_of(number + 1);
        }
        Some(self.value_in(number, before))
    }
}
