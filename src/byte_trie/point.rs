//! Queries by rank and by neighbour.

use super::ByteTrie;

impl ByteTrie {
    /// The number of elements before each block. It is made when first needed, so that sets which
    /// are only intersected do not pay for it.
    pub(super) fn ranks(&self) -> &[u32] {
        self.ranks.get_or_init(|| {
            let mut total = 0u32;
            let before = |number| {
                let before = total;
                // Only the sum after the last block can reach 2^32.
                total = total.wrapping_add(self.block(number).len());
                before
            };
            (0..self.block_count()).map(before).collect()
        })
    }

    /// The block that holds the element with `before` others below it.
    pub(super) fn block_at(&self, before: u64) -> usize {
        self.ranks().partition_point(|&rank| u64::from(rank) <= before) - 1
    }

    /// The number of elements up to and including `value`.
    ///
    /// ```
    /// let set = trieset::ByteTrie::from_iter([1, 3, 7, 70_000]);
    /// assert_eq!([0, 3, 9, 70_000].map(|value| set.rank(value)), [0, 2, 3, 4]);
    /// assert_eq!([0, 1, 4, 5].map(|nth| set.select(nth)), [None, Some(1), Some(70_000), None]);
    /// ```
    pub fn rank(&self, value: u32) -> u64 {
        let key = (value >> 16) as u16;
        let number = self.top.blocks_before(key);
        let Some(&before) = self.ranks().get(number) else { return self.len };
        let within = self.top.block_of(key).map_or(0, |own| self.block(own).rank(value as u16));
        u64::from(before) + u64::from(within)
    }

    /// The number of elements below `bound`, which may be 2^32.
    pub(super) fn count_below(&self, bound: u64) -> u64 {
        match bound {
            0 => 0,
            crate::MAX_UNIVERSE.. => self.len,
            _ => self.rank((bound - 1) as u32),
        }
    }

    /// The element of rank `nth`, so counting from 1 as the paper does.
    pub fn select(&self, nth: u64) -> Option<u32> {
        let before = nth.checked_sub(1).filter(|&before| before < self.len)?;
        let number = self.block_at(before);
        Some(self.value_in(number, before as u32 - self.ranks()[number]))
    }

    fn value_in(&self, number: usize, before: u32) -> u32 {
        u32::from(self.top.key_of(number)) << 16 | u32::from(self.block(number).select(before))
    }

    /// The smallest element.
    pub fn first(&self) -> Option<u32> {
        (!self.is_empty()).then(|| self.value_in(0, 0))
    }

    /// The largest element.
    pub fn last(&self) -> Option<u32> {
        let number = self.block_count().checked_sub(1)?;
        Some(self.value_in(number, self.block(number).len() - 1))
    }

    /// The largest element that is at most `value`.
    pub fn predecessor(&self, value: u32) -> Option<u32> {
        self.select(self.rank(value))
    }

    /// The smallest element that is at least `value`.
    pub fn successor(&self, value: u32) -> Option<u32> {
        self.select(self.count_below(value.into()) + 1)
    }
}
