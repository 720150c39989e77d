//! Each algorithm in a dozen short lines. Frames light them by index.

use crate::ui::state::Algorithm;

const INTERSECTION: &[&str] = &[
    "visit(a node of each trie):",
    "  drop tries at 00; none left: report all",
    "  one left: copy its subtree",
    "  s ← AND of their codes",
    "  for the left, then the right half:",
    "    if its bit in s is 0: skip it",
    "    else if it is a leaf: report it",
    "    else visit(children, found by rank)",
    "  write which halves held results",
];

const PARALLEL: &[&str] = &[
    "walk the top of the tries:",
    "  AND the codes, and skip empty halves",
    "  make each light subtree a task",
    "each thread, while tasks remain:",
    "  take the next one, and intersect it",
    "join the outputs under the top trie",
];

const BARBAY_KENYON: &[&str] = &[
    "x ← first element of the first set",
    "repeat, taking the sets in turn:",
    "  doubling search for x from the finger",
    "  if the set has run out: stop",
    "  if it lacks x: x ← its next element",
    "  if every set has x:",
    "    report x; x ← the element after it",
];

const TRABB_PARDO: &[&str] = &[
    "intersect(arrays, interval):",
    "  if an array is empty: return nothing",
    "  if the interval is one value: report it",
    "  split each array at the middle",
    "  intersect(left parts, left half)",
    "  intersect(right parts, right half)",
    "  return both results",
];

const RANK: &[&str] = &[
    "rank(x): total ← 0",
    "for each level, from the root:",
    "  follow x's bit, by rank",
    "  if the path has ended, keep its place",
    "  add the sizes of 00 nodes to the left",
    "add the ones of the last level up to here",
    "return total",
];

const SELECT_UPWARD: &[&str] = &[
    "select(j):",
    "for each level, from the last:",
    "  p ← position of one number j",
    "  left or right bit: the next bit of x",
    "  j ← the node that holds p",
    "return x",
];

const SELECT_DOWNWARD: &[&str] = &[
    "select(j), from the root:",
    "  if the node is 00: take its value j",
    "  c ← elements in its left half",
    "  if j ≤ c: go left",
    "  else j ← j − c, and go right",
    "return the value reached",
];

const NEIGHBOUR: &[&str] = &[
    "from the root, follow x's bits,",
    "  noting subtrees on the wanted side",
    "if x is there, return it",
    "go back to the last subtree noted",
    "descend it, keeping as near x as it can",
    "return that leaf, or nothing",
];

/// The lines, each with its index. Those about `00` nodes are left out when there can be none.
pub(crate) fn pseudocode(
    algorithm: Algorithm,
    runs: bool,
) -> impl Iterator<Item = (usize, &'static str)> {
    let (lines, only_with_runs) = match algorithm {
        Algorithm::Intersection => (INTERSECTION, 1..3),
        Algorithm::Parallel => (PARALLEL, 0..0),
        Algorithm::BarbayKenyon => (BARBAY_KENYON, 0..0),
        Algorithm::TrabbPardo => (TRABB_PARDO, 0..0),
        Algorithm::Rank => (RANK, 4..5),
        Algorithm::Select => (if runs { SELECT_DOWNWARD } else { SELECT_UPWARD }, 0..0),
        Algorithm::Predecessor | Algorithm::Successor => (NEIGHBOUR, 0..0),
    };
    lines
        .iter()
        .copied()
        .enumerate()
        .filter(move |(index, _)| runs || !only_with_runs.contains(index))
}
