//! The operations that give a new set. A block that only one set has is copied, and the kernels
//! combine the others.

use super::block::Block;
use super::intersect::{ALL_BLOCKS, run, with_scratch};
use super::kernel::{self, Count, Operation};
use super::simd::{Simd, with_best_simd};
use super::{ByteTrie, writer};
use std::cmp::Ordering;

impl ByteTrie {
    /// The elements that all the `sets` have. No sets give the empty set. Also `&a & &b`.
    ///
    /// The result of this and the other operations may be several times larger than it need be. See
    /// [`compact`](Self::compact).
    ///
    /// ```
    /// use trieset::ByteTrie;
    ///
    /// let [a, b] = [0..5, 3..8].map(ByteTrie::from_iter);
    /// assert_eq!(ByteTrie::intersection(&[&a, &b]).to_vec(), [3, 4]);
    /// assert_eq!((&a ^ &b).to_vec(), [0, 1, 2, 5, 6, 7]);
    /// assert_eq!((&a | &b) - b, ByteTrie::from_iter(0..3));
    /// ```
    pub fn intersection(sets: &[&Self]) -> Self {
        writer::write(|writer| run(sets, ALL_BLOCKS, writer))
    }

    /// The elements that any of the `sets` has.
    pub fn union_of(sets: &[&Self]) -> Self {
        if let [a, b] = sets {
            return a.union(b);
        }
        let mut all = Vec::from_iter(sets.iter().flat_map(|set| set.directory().blocks()));
        all.sort_unstable_by_key(|(key, _)| *key);
        let mut blocks: Vec<Block> = Vec::new();
        writer::write(|writer| {
            with_scratch(|scratch| {
                for alike in all.chunk_by(|a, b| a.0 == b.0) {
                    let key = alike[0].0;
                    blocks.clear();
                    blocks.extend(alike.iter().map(|(_, block)| block));
                    with_best_simd!(|simd| kernel::unite(simd, &blocks, key, scratch, writer));
                }
            })
        })
    }

    /// The elements of either set. Also `&a | &b`.
    #[must_use]
    pub fn union(&self, other: &Self) -> Self {
        with_best_simd!(|simd| combine(simd, Operation::Union, self, other))
    }

    /// The elements of exactly one of the two sets. Also `&a ^ &b`.
    #[must_use]
    pub fn symmetric_difference(&self, other: &Self) -> Self {
        with_best_simd!(|simd| combine(simd, Operation::SymmetricDifference, self, other))
    }

    /// The elements that `other` lacks. Also `&a - &b`.
    #[must_use]
    pub fn difference(&self, other: &Self) -> Self {
        with_best_simd!(|simd| combine(simd, Operation::Difference, self, other))
    }

    /// Whether `other` has every element of this set.
    pub fn is_subset(&self, other: &Self) -> bool {
        let len = self.len();
        len <= other.len() && Self::intersection_len(&[self, other]) == len
    }

    /// Whether the two sets share no element.
    pub fn is_disjoint(&self, other: &Self) -> bool {
        let mut shared = Count::ANY;
        run(&[self, other], ALL_BLOCKS, &mut shared);
        shared.total == 0
    }
}

pub(super) fn combine<S: Simd>(
    simd: S,
    operation: Operation,
    a: &ByteTrie,
    b: &ByteTrie,
) -> ByteTrie {
    let a = a.directory();
    let b = b.directory();
    writer::write(|writer| {
        with_scratch(|scratch| {
            let mut i = 0;
            let mut j = 0;
            while i < a.count() && j < b.count() {
                let order = a.key(i).cmp(&b.key(j));
                match order {
                    Ordering::Less => writer.copy(a.key(i), a.block(i)),
                    Ordering::Greater if operation.keeps_second() => {
                        writer.copy(b.key(j), b.block(j))
                    }
                    Ordering::Greater => {}
                    Ordering::Equal => {
                        let blocks = [a.block(i), b.block(j)];
                        kernel::combine(simd, operation, blocks, a.key(i), scratch, writer);
                    }
                }
                i += usize::from(order.is_le());
                j += usize::from(order.is_ge());
            }
            (i..a.count()).for_each(|i| writer.copy(a.key(i), a.block(i)));
            if operation.keeps_second() {
                (j..b.count()).for_each(|j| writer.copy(b.key(j), b.block(j)));
            }
        })
    })
}

crate::operators::set_operators!([] ByteTrie);
