//! Eight words at a time: one vector of AVX-512, or four of any other instruction set.

use super::Simd;
use crate::byte_trie::raw::read;
use crate::byte_trie::tables::{SPREAD_HIGH, SPREAD_LOW};

/// # Safety
/// `Group` is 64 bytes without padding, of which every pattern is valid. Each operation does what
/// it says.
pub(in crate::byte_trie) unsafe trait Groups: Copy {
    type Group: Copy;
    /// A running count of ones.
    type Tally: Copy;

    /// Spreads the children of eight adjacent nodes, which start at `offset`.
    ///
    /// # Safety
    /// They lie in `bytes`, and sixteen bytes follow them.
    unsafe fn spread(self, nodes: u64, bytes: &[u8], offset: usize) -> Self::Group;

    fn and(self, a: Self::Group, b: Self::Group) -> Self::Group;
    fn xor(self, a: Self::Group, b: Self::Group) -> Self::Group;

    /// One bit for each word that is not zero.
    fn nonzero(self, a: Self::Group) -> u8;

    fn empty_tally(self) -> Self::Tally;
    fn add_ones(self, tally: Self::Tally, a: Self::Group) -> Self::Tally;
    fn total(self, tally: Self::Tally) -> usize;
}

/// Evaluates `$work` as a function of its own, with `$groups` bound to the widest vectors.
macro_rules! with_groups {
    ($simd:ident, |$groups:ident| $work:expr) => {
        'done: {
            #[cfg(target_arch = "x86_64")]
            if let Some($groups) = $simd.avx512() {
                break 'done $groups.enable(
                    #[inline(always)]
                    move || $work,
                );
            }
            let $groups = $crate::byte_trie::simd::Fours($simd);
            break 'done $simd.enable(
                #[inline(always)]
                move || $work,
            );
        }
    };
}
pub(in crate::byte_trie) use with_groups;

/// The swizzle that spreads the children of two adjacent nodes over sixteen bytes.
#[inline(always)]
pub(in crate::byte_trie) fn pair_indices<S: Simd>(simd: S, nodes: u16) -> S::Vector {
    simd.add8(
        simd.load(SPREAD_LOW.0[usize::from(nodes & 0xff)]),
        simd.load(SPREAD_HIGH.0[usize::from(nodes >> 8)]),
    )
}

/// Spreads the children of two adjacent nodes, which start at `offset`, over sixteen bytes.
///
/// # Safety
/// Sixteen bytes must be readable at `offset`.
#[inline(always)]
pub(in crate::byte_trie) unsafe fn spread_pair<S: Simd>(
    simd: S,
    nodes: u16,
    bytes: &[u8],
    offset: usize,
) -> S::Vector {
    // SAFETY: the caller's promise.
    simd.swizzle(unsafe { read(bytes, offset) }, pair_indices(simd, nodes))
}

#[derive(Clone, Copy)]
pub(in crate::byte_trie) struct Fours<S>(pub S);

// SAFETY: a group is four vectors, each of sixteen plain bytes.
unsafe impl<S: Simd> Groups for Fours<S> {
    type Group = [S::Vector; 4];
    type Tally = S::Vector;

    #[inline(always)]
    unsafe fn spread(self, nodes: u64, bytes: &[u8], mut offset: usize) -> Self::Group {
        let mut group = [self.0.splat16(0); 4];
        for (part, vector) in group.iter_mut().enumerate() {
            let pair = (nodes >> (16 * part)) as u16;
            // SAFETY: the offset is at most the end of the children.
            *vector = unsafe { spread_pair(self.0, pair, bytes, offset) };
            offset += pair.count_ones() as usize;
        }
        group
    }

    #[inline(always)]
    fn and(self, a: Self::Group, b: Self::Group) -> Self::Group {
        let simd = self.0;
        [simd.and(a[0], b[0]), simd.and(a[1], b[1]), simd.and(a[2], b[2]), simd.and(a[3], b[3])]
    }

    #[inline(always)]
    fn xor(self, a: Self::Group, b: Self::Group) -> Self::Group {
        let simd = self.0;
        [simd.xor(a[0], b[0]), simd.xor(a[1], b[1]), simd.xor(a[2], b[2]), simd.xor(a[3], b[3])]
    }

    #[inline(always)]
    fn nonzero(self, a: Self::Group) -> u8 {
        self.0.nonzero_words(a) as u8
    }

    #[inline(always)]
    fn empty_tally(self) -> Self::Tally {
        self.0.splat32(0)
    }

    #[inline(always)]
    fn add_ones(self, tally: Self::Tally, a: Self::Group) -> Self::Tally {
        let simd = self.0;
        let low = simd.add8(simd.ones8(a[0]), simd.ones8(a[1]));
        let high = simd.add8(simd.ones8(a[2]), simd.ones8(a[3]));
        simd.add32(tally, simd.sums32(simd.add8(low, high)))
    }

    #[inline(always)]
    fn total(self, tally: Self::Tally) -> usize {
        // SAFETY: a vector is sixteen plain bytes.
        let lanes: [u32; 4] = unsafe { read(&[tally], 0) };
        lanes.iter().sum::<u32>() as usize
    }
}
