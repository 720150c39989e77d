//! The two older algorithms that the paper builds on, over sorted arrays.
//!
//! Arrays must increase. If one does not, the result is unspecified, but there is no panic.

use crate::trie::walk::Visitor;
use crate::trie::{Code, height_of};
use crate::{MAX_UNIVERSE, Span};

/// One step of Barbay and Kenyon's algorithm.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SearchStep {
    /// A doubling search moved a set's finger to its first element that is at least the candidate.
    Search {
        /// The index of the set.
        set: usize,
        /// The value sought.
        candidate: u32,
        /// The finger before.
        from: usize,
        /// The finger after: the set's length if it has run out.
        to: usize,
    },
    /// Every set has the candidate. The finger of the last one searched moves past it.
    Match {
        /// The index of that set.
        set: usize,
        /// The common element.
        value: u32,
    },
}

/// The first index from `from` whose value is at least `target`, by doubling steps and then halving
/// them. `probe` hears of each index that is compared.
#[inline]
pub(crate) fn gallop(
    values: &[u32],
    from: usize,
    target: u32,
    mut probe: impl FnMut(usize),
) -> usize {
    let mut below = |index: usize| {
        probe(index);
        values[index] < target
    };
    let mut low = from;
    let mut high = from;
    let mut step = 1;
    while high < values.len() && below(high) {
        low = high + 1;
        high = values.len().min(high + step);
        step *= 2;
    }
    while low < high {
        let middle = low + (high - low) / 2;
        if below(middle) { low = middle + 1 } else { high = middle }
    }
    low
}

/// Where a search starts, if `earlier_steps` came before it. Once every set has had a turn, the
/// element under a finger is an old candidate, which is too small and need not be compared again.
#[inline]
pub(crate) fn search_start(finger: usize, earlier_steps: usize, set_count: usize) -> usize {
    finger + usize::from(earlier_steps + 1 >= set_count)
}

/// `fingers` has a zero for each set.
#[inline]
pub(crate) fn barbay_kenyon_with(
    sets: &[&[u32]],
    fingers: &mut [usize],
    mut report: impl FnMut(SearchStep),
) {
    let mut set = 0;
    let mut agreeing = 1;
    let mut searches = 0;
    let mut next = sets.first().and_then(|first| first.first());
    while let Some(&candidate) = next {
        if agreeing == sets.len() {
            report(SearchStep::Match { set, value: candidate });
            fingers[set] += 1;
            next = sets[set].get(fingers[set]);
            agreeing = 1;
            continue;
        }
        set = if set + 1 == sets.len() { 0 } else { set + 1 };
        let from = fingers[set];
        let start = search_start(from, searches, sets.len());
        fingers[set] = gallop(sets[set], start, candidate, |_| {});
        searches += 1;
        report(SearchStep::Search { set, candidate, from, to: fingers[set] });
        next = sets[set].get(fingers[set]);
        agreeing = if next == Some(&candidate) { agreeing + 1 } else { 1 };
    }
}

/// Intersects sorted arrays by doubling searches from a finger in each, in `O(δ Σ lg(n/δ))`.
///
/// ```
/// assert_eq!(trieset::explain::barbay_kenyon(&[&[1, 3, 7, 12], &[2, 7, 12, 15]]), [7, 12]);
/// ```
pub fn barbay_kenyon(sets: &[&[u32]]) -> Vec<u32> {
    let mut common = Vec::new();
    barbay_kenyon_with(sets, &mut vec![0; sets.len()], |step| {
        if let SearchStep::Match { value, .. } = step {
            common.push(value);
        }
    });
    common
}

/// Every step that [`barbay_kenyon`] takes. The first candidate is the first element of the first
/// set.
pub fn barbay_kenyon_steps(sets: &[&[u32]]) -> Vec<SearchStep> {
    let mut steps = Vec::new();
    barbay_kenyon_with(sets, &mut vec![0; sets.len()], |step| steps.push(step));
    steps
}

/// Intersects sorted arrays by halving the universe, as Trabb Pardo proposed. Values outside it are
/// ignored. [`Trace::trabb_pardo`](super::Trace::trabb_pardo) gives the steps.
///
/// ```
/// assert_eq!(trieset::explain::trabb_pardo(&[&[1, 3, 7, 12], &[2, 7, 12, 15]], 16), [7, 12]);
/// ```
pub fn trabb_pardo(sets: &[&[u32]], universe: u64) -> Vec<u32> {
    let mut common = Vec::new();
    trabb_pardo_with(sets, universe, &mut common);
    common
}

pub(super) fn trabb_pardo_with(sets: &[&[u32]], universe: u64, visitor: &mut impl Visitor) {
    let mut stack = Vec::from_iter(
        sets.iter().map(|set| &set[..set.partition_point(|&x| u64::from(x) < universe)]),
    );
    halve(Span::root(height_of(universe.min(MAX_UNIVERSE))), &mut stack, 0, visitor);
}

/// The parts of the sets inside `span` are `stack[first..]`.
fn halve(span: Span, stack: &mut Vec<&[u32]>, first: usize, visitor: &mut impl Visitor) -> bool {
    let end = stack.len();
    if first == end || stack[first..].iter().any(|part| part.is_empty()) {
        visitor.discard(span);
        return false;
    }
    if span.height == 0 {
        visitor.members(span, &[]);
        return true;
    }
    visitor.enter(span);
    for index in first..end {
        let cut = stack[index].partition_point(|&x| x < span.half(1).start);
        let (left, right) = stack[index].split_at(cut);
        stack[index] = right;
        stack.push(left);
    }
    let left = halve(span.half(0), stack, end, visitor);
    stack.truncate(end);
    let right = halve(span.half(1), stack, first, visitor);
    visitor.leave(span, Code(u32::from(left) | u32::from(right) << 1));
    left || right
}
