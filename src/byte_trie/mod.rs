//! The byte trie: this project's extension of the paper, with eight children a node and SIMD
//! kernels.
#![allow(unsafe_code)]

mod block;
mod build;
mod directory;
mod intersect;
mod iter;
mod kernel;
mod list;
mod lookup;
mod point;
#[cfg(feature = "files")]
mod ranges;
mod raw;
mod samples;
mod saved;
mod set_ops;
pub(crate) mod simd;
pub(crate) mod tables;
#[cfg(test)]
mod tests;
mod writer;

use crate::BuildError;
#[cfg(any(feature = "ui", feature = "bench", test))]
pub(crate) use block::Form;
use directory::Directory;
pub use iter::ByteTrieIter;
#[cfg(feature = "bench")]
pub(crate) use kernel::plain;
#[cfg(feature = "ui")]
pub(crate) use kernel::spread_node;
pub use saved::LoadError;
#[cfg(feature = "files")]
pub(crate) use saved::MAGIC;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::RangeInclusive;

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
/// together are never larger than the best of an array, a run list and a bitmap for each, and a
/// directory adds eight bytes for each. `len`, `rank` and `select` add up the subtrees' lengths,
/// sixteen bits each, many at a time.
///
/// ```
/// use trieset::ByteTrie;
///
/// let multiples = |of| ByteTrie::from_iter((0..100).step_by(of));
/// let mut common = Vec::new();
/// ByteTrie::intersection_into(&[&multiples(2), &multiples(3), &multiples(5)], &mut common);
/// assert_eq!(common, [0, 30, 60, 90]);
/// ```
#[derive(Clone, Default)]
pub struct ByteTrie {
    /// The blocks, then their directory.
    bytes: Box<[u8]>,
}

impl ByteTrie {
    /// Builds the set of `values`, which must increase, in linear time.
    pub fn from_sorted(values: impl IntoIterator<Item = u32>) -> Result<Self, BuildError> {
        build::build(values)
    }

    /// Builds the union of `ranges`, which must increase without overlap. A range costs at
    /// most a step for each 64 of its elements, and one for each whole subtree.
    pub fn from_ranges(
        ranges: impl IntoIterator<Item = RangeInclusive<u32>>,
    ) -> Result<Self, BuildError> {
        build::build_from_ranges(ranges)
    }

    /// Shrinks the result of a set operation to the size that [`from_sorted`](Self::from_sorted)
    /// would give it. Until then it keeps the blocks that were quickest to write.
    pub fn compact(&mut self) {
        *self = build::rebuild(self);
    }

    /// The number of elements.
    pub fn len(&self) -> u64 {
        let directory = self.directory();
        directory.len_of(0..directory.count())
    }

    /// Whether there is no element.
    pub fn is_empty(&self) -> bool {
        self.bytes.is_empty()
    }

    /// The size of the set's one allocation. The value itself is only a pointer to that.
    pub fn size_in_bytes(&self) -> u64 {
        self.bytes.len() as u64
    }

    #[inline(always)]
    fn directory(&self) -> Directory<'_> {
        // SAFETY: the bytes are none, or a writer or the loader finished them.
        unsafe { Directory::new(&self.bytes) }
    }

    /// Each block's form and length.
    #[cfg(feature = "bench")]
    pub(crate) fn forms(&self) -> impl Iterator<Item = (Form, u32)> {
        self.directory().blocks().map(|(_, block)| (block.form(), block.len()))
    }

    /// Each block's key, form, and top, group, word and leaf bytes, for the page to show.
    #[cfg(feature = "ui")]
    pub(crate) fn anatomy(&self) -> impl ExactSizeIterator<Item = (u16, Form, [&[u8]; 4])> {
        self.directory().blocks().map(|(key, block)| (key, block.form(), block.levels()))
    }
}

/// Equal sets may differ in the forms of their blocks.
impl PartialEq for ByteTrie {
    fn eq(&self, other: &Self) -> bool {
        let is_alike = self.directory().keys_and_lengths() == other.directory().keys_and_lengths();
        is_alike && (self.bytes == other.bytes || self.is_subset(other))
    }
}

impl Eq for ByteTrie {}

impl Hash for ByteTrie {
    fn hash<H: Hasher>(&self, state: &mut H) {
        let directory = self.directory();
        directory.keys_and_lengths().hash(state);
        let mut words = Vec::new();
        for (_, block) in directory.blocks() {
            // The length of a full block has said all.
            if block.len() < block::FULL_LEN as u32 {
                words.clear();
                intersect::decode(block, 0, &mut words);
                build::Word::hash_slice(&words, state);
            }
        }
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

impl fmt::Debug for ByteTrie {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self).finish()
    }
}
