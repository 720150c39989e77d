//! Partitions of the universe that prove an intersection right.

use crate::trie::walk::{Finger, Visitor};
use crate::{BinaryTrie, Layout, Span};
use std::ops::RangeInclusive;

/// One interval of a certificate.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Interval {
    /// The values covered.
    pub range: RangeInclusive<u32>,
    /// The index of a set that has none of them, or `None` if they are all in the intersection.
    pub ruled_out_by: Option<usize>,
}

impl Interval {
    /// This interval, or each of its values alone if they are results.
    pub(crate) fn with_single_results(self) -> impl Iterator<Item = Interval> {
        let (first, last) = self.range.into_inner();
        let ruled_out_by = self.ruled_out_by;
        let starts = first..=if ruled_out_by.is_some() { first } else { last };
        starts.map(move |start| Interval {
            range: start..=ruled_out_by.map_or(start, |_| last),
            ruled_out_by,
        })
    }

    /// How many intervals `with_single_results` gives.
    pub(crate) fn delta_share(&self) -> u64 {
        self.ruled_out_by.map_or(u64::from(self.range.end() - self.range.start()) + 1, |_| 1)
    }
}

/// The intervals at which AC-Intersection stops. They tile `0..2^height`. On rTries a subtree that
/// is full in every set is one interval.
pub fn trie_certificate<L: Layout, const RUNS: bool>(
    sets: &[&BinaryTrie<L, RUNS>],
) -> Vec<Interval> {
    struct Leaves<'a, L: Layout, const RUNS: bool>(&'a [&'a BinaryTrie<L, RUNS>], Vec<Interval>);

    impl<L: Layout, const RUNS: bool> Visitor for Leaves<'_, L, RUNS> {
        fn discard(&mut self, span: Span) {
            let lacks = |set: &&BinaryTrie<L, RUNS>| {
                set.successor(span.start).is_none_or(|next| next > span.last())
            };
            self.1.push(Interval {
                range: span.range(),
                ruled_out_by: self.0.iter().position(lacks),
            });
        }

        fn members(&mut self, span: Span, _: &[Finger]) {
            self.1.push(Interval { range: span.range(), ruled_out_by: None });
        }
    }

    let mut leaves = Leaves(sets, Vec::new());
    if !sets.is_empty() {
        BinaryTrie::walk(sets, &mut leaves);
    }
    leaves.1
}

/// The length of [`trie_certificate`], without listing it. There is at least one set.
#[cfg(feature = "bench")]
pub(crate) fn trie_certificate_len<L: Layout, const RUNS: bool>(
    sets: &[&BinaryTrie<L, RUNS>],
) -> u64 {
    struct Leaves(u64);

    impl Visitor for Leaves {
        fn discard(&mut self, _: Span) {
            self.0 += 1;
        }

        fn members(&mut self, _: Span, _: &[Finger]) {
            self.0 += 1;
        }
    }

    let mut leaves = Leaves(0);
    BinaryTrie::walk(sets, &mut leaves);
    leaves.0
}

/// A smallest run-partition certificate, over the smallest of the universes: a run of results is
/// one interval.
///
/// ```
/// use trieset::{RTrie, explain};
///
/// let a = RTrie::from_ranges([0..=5], 8)?;
/// let b = RTrie::from_ranges([2..=7], 8)?;
/// let parts = explain::xi_certificate(&[&a, &b]).map(|part| (part.range, part.ruled_out_by));
/// assert!(parts.eq([(0..=1, Some(1)), (2..=5, None), (6..=7, Some(0))]));
/// assert_eq!((explain::xi(&[&a, &b]), explain::delta(&[&a, &b])), (3, 6));
/// # Ok::<(), trieset::BuildError>(())
/// ```
pub fn xi_certificate<'a, L: Layout, const RUNS: bool>(
    sets: &[&'a BinaryTrie<L, RUNS>],
) -> impl Iterator<Item = Interval> + use<'a, L, RUNS> {
    let universe = sets.iter().map(|set| set.universe()).min().unwrap_or(0);
    smallest_partition(sets.iter().map(|&set| set.runs()).collect(), universe)
}

/// As `xi_certificate`, from each set's maximal runs.
pub(crate) fn smallest_partition<R: Iterator<Item = RangeInclusive<u32>>>(
    sets: Vec<R>,
    universe: u64,
) -> impl Iterator<Item = Interval> {
    let mut runs = Vec::from_iter(sets.into_iter().map(Iterator::peekable));
    let mut at = 0;
    // Greedy is optimal here: each interval reaches as far as any could from its start.
    std::iter::from_fn(move || {
        let mut gap_end = at;
        let mut ruled_out_by = None;
        let mut run_end = universe;
        for (index, set) in runs.iter_mut().enumerate() {
            while set.next_if(|run| u64::from(*run.end()) < at).is_some() {}
            let (first, end) = set.peek().map_or((universe, universe), |run| {
                ((*run.start()).into(), u64::from(*run.end()) + 1)
            });
            if first > gap_end {
                gap_end = first;
                ruled_out_by = Some(index);
            }
            run_end = run_end.min(end);
        }
        let start = std::mem::replace(
            &mut at,
            if ruled_out_by.is_some() { gap_end.min(universe) } else { run_end },
        );
        (start < universe).then(|| Interval { range: start as u32..=(at - 1) as u32, ruled_out_by })
    })
}

/// A smallest partition certificate of Barbay and Kenyon, in which each result is an interval of
/// its own.
pub fn delta_certificate<'a, L: Layout, const RUNS: bool>(
    sets: &[&'a BinaryTrie<L, RUNS>],
) -> impl Iterator<Item = Interval> + use<'a, L, RUNS> {
    xi_certificate(sets).flat_map(Interval::with_single_results)
}

/// The run alternation ξ: the size of [`xi_certificate`].
pub fn xi<L: Layout, const RUNS: bool>(sets: &[&BinaryTrie<L, RUNS>]) -> u64 {
    xi_certificate(sets).fold(0, |count, _| count + 1)
}

/// The alternation δ: the size of [`delta_certificate`], found without listing it.
pub fn delta<L: Layout, const RUNS: bool>(sets: &[&BinaryTrie<L, RUNS>]) -> u64 {
    xi_certificate(sets).map(|part| part.delta_share()).sum()
}
