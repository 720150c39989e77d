//! Builds a trie in one pass over its sorted input.

use super::word_codes::{self, WORD_HEIGHT};
use super::writer::Writer;
use super::{BinaryTrie, Code, Span, height_of};
use crate::bits::{Layout, for_each_block};
use crate::error::{BuildError, check_universe};
use std::ops::RangeInclusive;

impl<L: Layout, const RUNS: bool> BinaryTrie<L, RUNS> {
    /// Builds the set of `values`, which must increase and lie in `0..universe`, in linear time.
    ///
    /// ```
    /// use trieset::{BuildError, Trie};
    ///
    /// assert_eq!(Trie::from_sorted([2, 5], 8)?.len(), 2);
    /// let unsorted = Trie::from_sorted([5, 2], 8);
    /// assert_eq!(unsorted, Err(BuildError::OutOfOrder { previous: 5, got: 2 }));
    /// # Ok::<(), BuildError>(())
    /// ```
    pub fn from_sorted(
        values: impl IntoIterator<Item = u32>,
        universe: u64,
    ) -> Result<Self, BuildError> {
        check_universe(universe)?;
        let mut builder = Builder::<RUNS>::new(universe);
        for_each_block(values, |key, words| {
            let start = |index: u16| u32::from(key) << 16 | u32::from(index) << WORD_HEIGHT;
            match words.last().map(|&(index, bits)| start(index) + bits.ilog2()) {
                Some(value) if u64::from(value) >= universe => {
                    return Err(BuildError::OutsideUniverse { value, universe });
                }
                _ => words.iter().for_each(|&(index, bits)| builder.add_word(start(index), bits)),
            }
            Ok(())
        })?;
        Ok(builder.finish())
    }

    /// Builds the union of `ranges`, which must increase without overlap and lie in `0..universe`.
    /// An rTrie takes `O(lg u)` for a range of any length.
    ///
    /// ```
    /// let everything = trieset::RTrie::from_ranges([0..=u32::MAX], 1 << 32)?;
    /// assert_eq!((everything.len(), everything.node_count()), (1 << 32, 1));
    /// # Ok::<(), trieset::BuildError>(())
    /// ```
    pub fn from_ranges(
        ranges: impl IntoIterator<Item = RangeInclusive<u32>>,
        universe: u64,
    ) -> Result<Self, BuildError> {
        check_universe(universe)?;
        let mut builder = Builder::<RUNS>::new(universe);
        for range in ranges {
            let (first, last) = range.into_inner();
            match builder.run {
                _ if last < first => return Err(BuildError::BackwardRange { first, last }),
                _ if u64::from(last) >= universe => {
                    return Err(BuildError::OutsideUniverse { value: last, universe });
                }
                Some((_, previous)) if first <= previous => {
                    return Err(BuildError::OutOfOrder { previous, got: first });
                }
                _ => builder.add(first, last),
            }
        }
        Ok(builder.finish())
    }

    /// For ranges that are known to be valid.
    pub(crate) fn from_valid_ranges(
        ranges: impl IntoIterator<Item = RangeInclusive<u32>>,
        universe: u64,
    ) -> Self {
        let mut builder = Builder::<RUNS>::new(universe);
        ranges.into_iter().for_each(|range| builder.add(*range.start(), *range.end()));
        builder.finish()
    }
}

struct Builder<const RUNS: bool> {
    writer: Writer,
    universe: u64,
    height: u32,
    /// The newest run waits, because the next range may extend it and full subtrees must be
    /// maximal.
    run: Option<(u32, u32)>,
    previous_start: Option<u32>,
}

impl<const RUNS: bool> Builder<RUNS> {
    fn new(universe: u64) -> Self {
        let height = height_of(universe);
        Self { writer: Writer::new(height), universe, height, run: None, previous_start: None }
    }

    #[inline]
    fn add(&mut self, first: u32, last: u32) {
        match &mut self.run {
            Some((_, end)) if *end + 1 == first => *end = last,
            _ => {
                self.write_run();
                self.run = Some((first, last));
            }
        }
    }

    /// Adds `start` plus the position of each one of `bits`.
    #[inline]
    fn add_word(&mut self, start: u32, mut bits: u64) {
        if self.height >= WORD_HEIGHT && !(RUNS && word_codes::has_full_quarter(bits)) {
            self.write_run();
            self.write_path(Span { start, height: WORD_HEIGHT });
            return word_codes::write::<RUNS>(bits, &mut self.writer);
        }
        while bits != 0 {
            let first = bits.trailing_zeros();
            self.add(start + first, start + (first + (bits >> first).trailing_ones() - 1));
            bits &= bits.wrapping_add(1 << first);
        }
    }

    #[inline]
    fn write_run(&mut self) {
        let Some((first, last)) = self.run.take() else { return };
        for span in Span::tiling(first, last) {
            self.write_path(span);
            self.writer.push_full::<RUNS>(span);
        }
    }

    /// Writes the new nodes above `span`: those below the highest bit in which it differs from the
    /// previous one.
    #[inline]
    fn write_path(&mut self, span: Span) {
        let fork = self
            .previous_start
            .replace(span.start)
            .map(|previous| (previous ^ span.start).ilog2() + 1);
        if let Some(height) = fork {
            self.writer.add_right_child(height);
        }
        for height in span.height + 1..fork.unwrap_or(self.height + 1) {
            self.writer.push(height, Code(1 << (span.start >> (height - 1) & 1)));
        }
    }

    fn finish<L: Layout>(mut self) -> BinaryTrie<L, RUNS> {
        self.write_run();
        self.writer.finish(self.universe)
    }
}
