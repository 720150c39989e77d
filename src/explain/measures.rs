//! How many bits a set needs under each compression model.

use crate::trie::height_of;
use crate::{BinaryTrie, Layout, Span};
use serde::Serialize;
use std::f64::consts::{LN_2, TAU};
use std::ops::RangeInclusive;

/// Up to this many chosen or unchosen elements, the binomial is multiplied out.
const EXACT_BINOMIAL: u64 = 4096;

/// The paper's compression measures, in bits. Where it takes `lg` of 0 or -1, the term costs one
/// bit.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Measures {
    /// The bits of the gaps between elements.
    pub gap: u64,
    /// The bits of the lengths of the runs and of the gaps between them.
    pub rle: u64,
    /// The edges of the binary trie.
    pub trie: u64,
    /// The edges that remain when full subtrees are removed.
    pub rtrie: u64,
    /// `B(n, u)`; see [`lower_bound`].
    pub lower_bound: u64,
}

/// The bits of a number, where 0 takes one.
pub(crate) fn width(value: u64) -> u64 {
    u64::from(value.max(1).ilog2()) + 1
}

impl Measures {
    /// The measures of `set` over its universe. They do not depend on the variant that stores it.
    pub fn of<L: Layout, const RUNS: bool>(set: &BinaryTrie<L, RUNS>) -> Self {
        Self {
            lower_bound: lower_bound(set.len(), set.universe()),
            ..Self::without_bound(set.runs(), set.universe())
        }
    }

    /// All but the lower bound, which is slower. `runs` must be maximal and increasing.
    pub(crate) fn without_bound(
        runs: impl IntoIterator<Item = RangeInclusive<u32>>,
        universe: u64,
    ) -> Self {
        let mut sum = Self::default();
        let mut free = 0;
        let mut previous = None;
        for (first, last) in runs.into_iter().map(RangeInclusive::into_inner) {
            let zeros = u64::from(first) - free;
            let extra = u64::from(last - first);
            sum.gap += width(zeros) + extra;
            sum.rle += width(zeros.saturating_sub(1)) + width(extra);
            for span in Span::tiling(first, last) {
                let fork = previous
                    .replace(span.start)
                    .map(|before: u32| (before ^ span.start).ilog2() + 1);
                sum.rtrie += u64::from(fork.unwrap_or(height_of(universe)) - span.height);
                sum.trie += 2 * span.size() - 2;
            }
            free = u64::from(last) + 1;
        }
        Self { trie: sum.trie + sum.rtrie, ..sum }
    }
}

/// `B(n, u) = ceil(lg C(u, n))`: the bits that some set of `n` elements out of `u` must take. 0 if
/// `n > u`.
///
/// It is exact when `n` or `u - n` is at most 4,096. Otherwise it uses Stirling's series, which can
/// be one off only if the logarithm lies within about 10⁻⁵ of a whole number.
///
/// ```
/// assert_eq!(trieset::explain::lower_bound(8, 16), 14);
/// ```
pub fn lower_bound(n: u64, universe: u64) -> u64 {
    let fewer = n.min(universe.saturating_sub(n));
    if fewer > EXACT_BINOMIAL {
        stirling_bits(fewer, universe)
    } else {
        exact_bits(fewer, universe)
    }
}

/// Multiplies the binomial out in 32-bit digits, lowest first. A crate of big numbers would add 8
/// KB to the page's first download.
pub(super) fn exact_bits(n: u64, universe: u64) -> u64 {
    let mut ways = vec![1u32];
    for chosen in 0..n {
        multiply(&mut ways, universe - chosen);
        divide(&mut ways, chosen + 1);
    }
    let bits = 32 * (ways.len() as u64 - 1) + u64::from(ways[ways.len() - 1].ilog2());
    let is_power_of_two = ways.iter().map(|digit| digit.count_ones()).sum::<u32>() == 1;
    bits + u64::from(!is_power_of_two)
}

fn multiply(digits: &mut Vec<u32>, factor: u64) {
    let mut carry = 0u128;
    for digit in digits.iter_mut() {
        carry += u128::from(*digit) * u128::from(factor);
        *digit = carry as u32;
        carry >>= 32;
    }
    digits.extend([carry as u32, (carry >> 32) as u32]);
}

/// The `divisor` is below 2^32, and leaves no remainder.
fn divide(digits: &mut Vec<u32>, divisor: u64) {
    let mut remainder = 0;
    for digit in digits.iter_mut().rev() {
        let dividend = remainder << 32 | u64::from(*digit);
        *digit = (dividend / divisor) as u32;
        remainder = dividend % divisor;
    }
    while digits.pop_if(|highest| *highest == 0).is_some() {}
}

fn stirling_bits(n: u64, universe: u64) -> u64 {
    let n = n as f64;
    let u = universe as f64;
    let rest = u - n;
    let entropy = n * (u / n).ln() - rest * (-n / u).ln_1p();
    let correction = 0.5 * (u / (TAU * n * rest)).ln() + (1.0 / u - 1.0 / n - 1.0 / rest) / 12.0;
    ((entropy + correction) / LN_2).ceil() as u64
}

/// `S + a`: every element moved up by `amount`, wrapping at the universe.
///
/// ```
/// let set = trieset::Trie::from_sorted([1, 6], 8)?;
/// assert_eq!(trieset::explain::shift(&set, 3).to_vec(), [1, 4]);
/// # Ok::<(), trieset::BuildError>(())
/// ```
pub fn shift<L: Layout, const RUNS: bool>(
    set: &BinaryTrie<L, RUNS>,
    amount: u64,
) -> BinaryTrie<L, RUNS> {
    BinaryTrie::from_valid_ranges(shifted_runs(set.runs(), amount, set.universe()), set.universe())
}

/// The maximal runs of `S + amount`, from those of `S`.
pub(crate) fn shifted_runs(
    runs: impl IntoIterator<Item = RangeInclusive<u32>>,
    amount: u64,
    universe: u64,
) -> Vec<RangeInclusive<u32>> {
    let mut wrapped = Vec::new();
    let mut moved = Vec::new();
    for run in runs {
        let first = u64::from(*run.start()) + amount % universe;
        let last = u64::from(*run.end()) + amount % universe;
        if first < universe {
            moved.push(first as u32..=last.min(universe - 1) as u32);
        }
        if last >= universe {
            wrapped.push(first.saturating_sub(universe) as u32..=(last - universe) as u32);
        }
    }
    // The two ends of the universe have become neighbours.
    if let Some(first) = moved.first_mut()
        && let Some(before) = wrapped.pop_if(|run| *run.end() + 1 == *first.start())
    {
        *first = *before.start()..=*first.end();
    }
    wrapped.extend(moved);
    wrapped
}
