//! The byte trie and its peer behind one trait, each on its best path.

use trieset::ByteTrie;

pub trait Set: Sized {
    const NAME: &str;

    fn build(values: &[u32]) -> Self;
    fn len(&self) -> u64;
    /// In memory for the byte trie, and serialised for Roaring, which is less than it holds.
    fn bytes(&self) -> u64;
    /// Returns the length. `out` is reused, and may hold more.
    fn and_to_array(&self, other: &Self, out: &mut Vec<u32>) -> usize;
    fn and_len(&self, other: &Self) -> u64;
    fn and(&self, other: &Self) -> Self;
    fn or(&self, other: &Self) -> Self;
    fn and_not(&self, other: &Self) -> Self;
    fn has(&self, value: u32) -> bool;
    fn rank_of(&self, value: u32) -> u64;
}

/// The methods that all three libraries spell alike.
macro_rules! common_methods {
    () => {
        fn and(&self, other: &Self) -> Self {
            self & other
        }

        fn or(&self, other: &Self) -> Self {
            self | other
        }

        fn and_not(&self, other: &Self) -> Self {
            self - other
        }

        fn has(&self, value: u32) -> bool {
            self.contains(value)
        }

        fn rank_of(&self, value: u32) -> u64 {
            self.rank(value)
        }
    };
}

impl Set for ByteTrie {
    const NAME: &str = "the byte trie";

    fn build(values: &[u32]) -> Self {
        Self::from_sorted(values.iter().copied()).expect("lists increase")
    }

    fn len(&self) -> u64 {
        self.len()
    }

    fn bytes(&self) -> u64 {
        self.size_in_bytes()
    }

    fn and_to_array(&self, other: &Self, out: &mut Vec<u32>) -> usize {
        out.clear();
        Self::intersection_into(&[self, other], out);
        out.len()
    }

    fn and_len(&self, other: &Self) -> u64 {
        Self::intersection_len(&[self, other])
    }

    common_methods!();
}

#[cfg(feature = "croaring")]
pub type Peer = croaring::Bitmap;

#[cfg(feature = "croaring")]
impl Set for Peer {
    const NAME: &str = "CRoaring";

    fn build(values: &[u32]) -> Self {
        trieset::cli::croaring::build(values)
    }

    fn len(&self) -> u64 {
        self.cardinality()
    }

    fn bytes(&self) -> u64 {
        self.get_serialized_size_in_bytes::<croaring::Portable>() as u64
    }

    fn and_to_array(&self, other: &Self, out: &mut Vec<u32>) -> usize {
        trieset::cli::croaring::write(&(self & other), out)
    }

    fn and_len(&self, other: &Self) -> u64 {
        self.and_cardinality(other)
    }

    common_methods!();
}

#[cfg(not(feature = "croaring"))]
pub type Peer = roaring::RoaringBitmap;

#[cfg(not(feature = "croaring"))]
impl Set for Peer {
    const NAME: &str = "the roaring crate";

    fn build(values: &[u32]) -> Self {
        trieset::cli::roaring::build(values)
    }

    fn len(&self) -> u64 {
        self.len()
    }

    fn bytes(&self) -> u64 {
        self.serialized_size() as u64
    }

    fn and_to_array(&self, other: &Self, out: &mut Vec<u32>) -> usize {
        trieset::cli::roaring::write(&(self & other), out)
    }

    fn and_len(&self, other: &Self) -> u64 {
        self.intersection_len(other)
    }

    common_methods!();
}
