//! Iteration in increasing order, by a depth-first walk that holds one path.

use super::{BinaryTrie, Code, Span};
use crate::bits::Layout;
use crate::bounds::{size_hint, values_within};
use std::iter::FusedIterator;
use std::ops::{Range, RangeBounds, RangeInclusive};

/// The state of a walk, apart from its trie so that it serves both borrowed and owned iterators.
#[derive(Clone, Debug)]
struct Cursor {
    pending: Vec<(Span, u32)>,
    wanted: Range<u64>,
    block: Range<u64>,
    /// The places of the elements that remain, from 0.
    places: Range<u64>,
}

impl Cursor {
    fn new<L: Layout, const RUNS: bool>(trie: &BinaryTrie<L, RUNS>, wanted: Range<u64>) -> Self {
        let pending =
            Vec::from_iter((!trie.is_empty() && !wanted.is_empty()).then(|| (trie.root(), 0)));
        let places = trie.count_below(wanted.start)..trie.count_below(wanted.end);
        Self { pending, wanted, block: 0..0, places }
    }

    /// Goes on from the element at `place`, if that is further on.
    fn skip_to<L: Layout, const RUNS: bool>(&mut self, trie: &BinaryTrie<L, RUNS>, place: u64) {
        if place <= self.places.start {
            return;
        }
        self.places.start = place.min(self.places.end);
        if let Some(value) = trie.select(self.places.start + 1) {
            self.wanted.start = value.into();
            self.pending = vec![(trie.root(), 0)];
            self.block = 0..0;
        }
    }

    /// The wanted part of the next leaf or full subtree.
    fn next_block<L: Layout, const RUNS: bool>(
        &mut self,
        trie: &BinaryTrie<L, RUNS>,
    ) -> Option<Range<u64>> {
        loop {
            let (span, node) = self.pending.pop()?;
            let block = self.wanted.start.max(span.start.into())..self.wanted.end.min(span.end());
            if block.is_empty() {
                continue;
            }
            let code = if span.height == 0 { Code::NONE } else { trie.code(node) };
            if code == Code::NONE {
                return Some(block);
            }
            let first = if span.height > 1 { trie.first_child(node) } else { 0 };
            for side in [1, 0].into_iter().filter(|&side| code.has(side)) {
                self.pending.push((span.half(side), first + code.before(side)));
            }
        }
    }

    fn next<L: Layout, const RUNS: bool>(&mut self, trie: &BinaryTrie<L, RUNS>) -> Option<u32> {
        self.places.next()?;
        if self.block.is_empty() {
            self.block = self.next_block(trie)?;
        }
        self.block.next().map(|value| value as u32)
    }
}

/// The elements of a borrowed [`BinaryTrie`], in increasing order.
#[derive(Clone, Debug)]
pub struct Iter<'a, L: Layout, const RUNS: bool>(&'a BinaryTrie<L, RUNS>, Cursor);

/// The elements of an owned [`BinaryTrie`], in increasing order.
#[derive(Clone, Debug)]
pub struct IntoIter<L: Layout, const RUNS: bool>(BinaryTrie<L, RUNS>, Cursor);

macro_rules! iterator {
    ($type:ty) => {
        impl<L: Layout, const RUNS: bool> $type {
            /// Skips the elements below `value`.
            pub fn advance_to(&mut self, value: u32) {
                self.1.skip_to(&self.0, self.0.count_below(value.into()));
            }
        }

        impl<L: Layout, const RUNS: bool> Iterator for $type {
            type Item = u32;

            fn next(&mut self) -> Option<u32> {
                self.1.next(&self.0)
            }

            fn nth(&mut self, skipped: usize) -> Option<u32> {
                self.1.skip_to(&self.0, self.1.places.start.saturating_add(skipped as u64));
                self.next()
            }

            fn size_hint(&self) -> (usize, Option<usize>) {
                size_hint(&self.1.places)
            }
        }

        /// Each step from the back is a [`select`](BinaryTrie::select).
        impl<L: Layout, const RUNS: bool> DoubleEndedIterator for $type {
            fn next_back(&mut self) -> Option<u32> {
                self.nth_back(0)
            }

            fn nth_back(&mut self, skipped: usize) -> Option<u32> {
                self.0.select(self.1.places.nth_back(skipped)? + 1)
            }
        }

        impl<L: Layout, const RUNS: bool> FusedIterator for $type {}
    };
}

iterator!(Iter<'_, L, RUNS>);
iterator!(IntoIter<L, RUNS>);

impl<'a, L: Layout, const RUNS: bool> IntoIterator for &'a BinaryTrie<L, RUNS> {
    type Item = u32;
    type IntoIter = Iter<'a, L, RUNS>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<L: Layout, const RUNS: bool> IntoIterator for BinaryTrie<L, RUNS> {
    type Item = u32;
    type IntoIter = IntoIter<L, RUNS>;

    fn into_iter(self) -> Self::IntoIter {
        let cursor = Cursor::new(&self, 0..self.universe);
        IntoIter(self, cursor)
    }
}

impl<L: Layout, const RUNS: bool> BinaryTrie<L, RUNS> {
    /// The elements in increasing order.
    pub fn iter(&self) -> Iter<'_, L, RUNS> {
        self.range(..)
    }

    /// The elements within `bounds`, reached in `O(lg u)`. Backward bounds give nothing.
    ///
    /// ```
    /// let set = trieset::RTrie::from_ranges([0..=3_000_000_000], 1 << 32)?;
    /// assert!(set.range(2_999_999_999..).eq([2_999_999_999, 3_000_000_000]));
    /// # Ok::<(), trieset::BuildError>(())
    /// ```
    pub fn range(&self, bounds: impl RangeBounds<u32>) -> Iter<'_, L, RUNS> {
        Iter(self, Cursor::new(self, values_within(bounds)))
    }

    /// The maximal runs of consecutive elements, in increasing order.
    pub fn runs(&self) -> impl Iterator<Item = RangeInclusive<u32>> {
        let mut cursor = Cursor::new(self, 0..self.universe);
        let mut blocks = std::iter::from_fn(move || cursor.next_block(self)).peekable();
        std::iter::from_fn(move || {
            let mut run = blocks.next()?;
            while let Some(block) = blocks.next_if(|block| block.start == run.end) {
                run.end = block.end;
            }
            Some(run.start as u32..=(run.end - 1) as u32)
        })
    }

    /// The elements as a sorted array, decoded a level at a time: faster than collecting
    /// [`iter`](Self::iter).
    pub fn to_vec(&self) -> Vec<u32> {
        let mut values = Vec::new();
        Self::intersection_into(&[self], &mut values);
        values
    }
}
