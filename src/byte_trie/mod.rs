//! The byte trie: this project's extension of the paper, with eight children a node and SIMD
//! kernels.
#![allow(unsafe_code)]

mod block;
mod build;
mod intersect;
mod iter;
mod kernel;
mod list;
mod point;
mod raw;
mod set_ops;
pub(crate) mod simd;
mod tables;
#[cfg(test)]
mod tests;
mod top;
mod words;

use crate::BuildError;
use block::Block;
pub(crate) use block::Form;
pub use iter::ByteTrieIter;
#[cfg(feature = "ui")]
pub(crate) use kernel::spread_node;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::RangeInclusive;
use std::sync::OnceLock;
use top::Top;

/// An immutable set of `u32` built for the fastest intersection. It is not from the paper, but
/// extends its idea.
///
/// **Layout.** A node is one byte with a bit for each of eight children, so one step covers three
/// of the paper's levels, and one byte shuffle spreads a node's children into a 64-bit word. Each
/// subtree over 65,536 values picks its own form: levels packed as in the paper where it is
/// clustered, unpacked where it is dense, 16-bit tails where its paths seldom branch, or the ends
/// of its runs.
///
/// **Cost.** An intersection enters only the subtrees that all the sets share. The subtrees
/// together are never larger than the best of an array, a run list and a bitmap for each. The first
/// query by rank adds four bytes for each subtree, and each such query reads one subtree.
///
/// ```
/// use trieset::ByteTrie;
///
/// let multiples = |of| ByteTrie::from_iter((0..100).step_by(of));
/// let mut common = Vec::new();
/// ByteTrie::intersection_into(&[&multiples(2), &multiples(3), &multiples(5)], &mut common);
/// assert_eq!(common, [0, 30, 60, 90]);
/// ```
#[derive(Clone)]
pub struct ByteTrie {
    top: Top,
    /// Each block's offset in `bytes` and its form, then the end of the last.
    entries: Box<[u32]>,
    bytes: Box<[u8]>,
    len: u64,
    /// See [`ranks`](Self::ranks).
    ranks: OnceLock<Box<[u32]>>,
}

/// Offsets are even and at most 2^29, so three bits are free for the form.
fn pack_entry(offset: usize, form: Form) -> u32 {
    (offset as u32) << 2 | form as u32
}

impl ByteTrie {
    /// Builds the set of `values`, which must increase, in linear time.
    pub fn from_sorted(values: impl IntoIterator<Item = u32>) -> Result<Self, BuildError> {
        build::build(values)
    }

    /// Builds the union of `ranges`, which must increase without overlap. The time follows the
    /// 64-bit words that they cover, and not their elements.
    pub fn from_ranges(
        ranges: impl IntoIterator<Item = RangeInclusive<u32>>,
    ) -> Result<Self, BuildError> {
        build::build_from_ranges(ranges)
    }

    /// The number of elements.
    pub fn len(&self) -> u64 {
        self.len
    }

    /// Whether there is no element.
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// Every byte stored, pointers aside.
    pub fn size_in_bytes(&self) -> u64 {
        (self.top.size_in_bytes()
            + size_of_val(&*self.entries)
            + self.bytes.len()
            + self.ranks.get().map_or(0, |ranks| size_of_val(&**ranks))
            + size_of_val(&self.len)) as u64
    }

    /// Whether `value` is an element.
    pub fn contains(&self, value: u32) -> bool {
        self.top
            .block_of((value >> 16) as u16)
            .is_some_and(|block| self.block(block).contains(value as u16))
    }

    fn block_count(&self) -> usize {
        self.entries.len() - 1
    }

    #[inline(always)]
    fn block(&self, number: usize) -> Block<'_> {
        let offset = |entry: u32| (entry >> 3 << 1) as usize;
        let entry = self.entries[number];
        let start = offset(entry);
        let end = offset(self.entries[number + 1]);
        // SAFETY: only the builder makes a `ByteTrie`. Each entry has the form and offset of a
        // block that it wrote, and `OVERREAD` bytes follow the last.
        unsafe { Block::new(Form::from_tag(entry & 7), end - start, &self.bytes[start..]) }
    }

    /// Each block's key, form, and top, group, word and leaf bytes, for the page to show.
    #[cfg(feature = "ui")]
    pub(crate) fn anatomy(&self) -> impl ExactSizeIterator<Item = (u16, Form, [&[u8]; 4])> {
        (0..self.block_count()).map(|number| {
            let block = self.block(number);
            (self.top.key_of(number), block.form(), block.levels())
        })
    }
}

impl ByteTrie {
    /// The builder writes a set in one way only, so its bytes identify it.
    fn identity(&self) -> (&Top, &[u32], &[u8]) {
        (&self.top, &self.entries, &self.bytes)
    }
}

impl PartialEq for ByteTrie {
    fn eq(&self, other: &Self) -> bool {
        self.identity() == other.identity()
    }
}

impl Eq for ByteTrie {}

impl Hash for ByteTrie {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.identity().hash(state);
    }
}

/// Takes values in any order, with repeats.
impl FromIterator<u32> for ByteTrie {
    fn from_iter<I: IntoIterator<Item = u32>>(values: I) -> Self {
        let mut values = Vec::from_iter(values);
        values.sort_unstable();
        values.dedup();
        Self::from_sorted(values).expect("the values were just sorted")
    }
}

impl Default for ByteTrie {
    fn default() -> Self {
        Self::from_iter([])
    }
}

impl fmt::Debug for ByteTrie {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self).finish()
    }
}
