//! Each algorithm in a few short lines. Frames light them by index.

use crate::ui::state::Algorithm;

const AND: &str = "  AND their codes.";
const AND_WITH_RUNS: &str = "  AND the codes of those that are not full.";

const INTERSECTION: &[&str] = &[
    "Take the current node of each trie:",
    "  If all are full (00), report their interval.",
    "  If all but one are full, copy that one's subtree into the answer.",
    AND,
    "  For the left, then the right half:",
    "    If its AND bit is 0, skip this half.",
    "    If this half is a leaf, report it.",
    "    Else use rank to enter this half.",
    "  If either half had a result, add a node to the answer's trie.",
];

const PARALLEL: &[&str] = &[
    "Walk the top of the tries:",
    "  AND the codes, and skip as usual.",
    "  Make each small subtree a task.",
    "In each thread, while tasks remain:",
    "  Take the next one, and walk it.",
    "Join the results of the tasks.",
];

const MERGE: &[&str] = &[
    "Put a finger at the start of each list.",
    "Until some list runs out:",
    "  If all fingers are on one number, report it and move them all.",
    "  Else move past the smallest one.",
];

const BARBAY_KENYON: &[&str] = &[
    "The first number is the candidate.",
    "Taking the lists in turn:",
    "  Seek the candidate by a doubling search.",
    "  If the list has run out, stop.",
    "  If the list lacks it, the next number there is the candidate.",
    "  If every list has it, report it,",
    "    and go on to the next number.",
];

const TRABB_PARDO: &[&str] = &[
    "To intersect lists over an interval:",
    "  Skip it if a list has nothing there.",
    "  Report it if it is one number wide.",
    "  Split each list at the interval's midpoint.",
    "  Intersect the left parts.",
    "  Intersect the right parts.",
    "  Return the results of both.",
];

const RANK: &[&str] = &[
    "To count the numbers up to x:",
    "On each level, from the root:",
    "  Follow the path of x down.",
    "  If the trie lacks that node, note where it would have been.",
    "  Add the numbers under the 00 nodes to its left.",
    "Add the leaves up to that place.",
    "Return the total.",
];

const SELECT_UPWARD: &[&str] = &[
    "To find the number at place j:",
    "On each level, from the last:",
    "  Count along the ones, to reach j.",
    "  Note if it is a left or right bit.",
    "  Set j to its node's place in the row.",
    "Return the number with that path.",
];

const SELECT_DOWNWARD: &[&str] = &[
    "To find the number at place j:",
    "  If the node is 00, take its j-th number.",
    "  Count the numbers in its left half.",
    "  If they reach j, go left.",
    "  Else subtract them, and go right.",
    "Return the number reached.",
];

const NEIGHBOUR: &[&str] = &[
    "Follow the path of x from the root.",
    "  Note each untaken branch that leads towards the answer.",
    "If x is there, return it.",
    "Else go back to the last such branch.",
    "Go down it, keeping close to x.",
    "Return that leaf, if there is one.",
];

/// The lines, each with its index. Those about `00` nodes are left out when there can be none.
pub(crate) fn pseudocode(
    algorithm: Algorithm,
    runs: bool,
) -> impl Iterator<Item = (usize, &'static str)> {
    let (lines, only_with_runs) = match algorithm {
        Algorithm::Intersection => (INTERSECTION, 1..3),
        Algorithm::Parallel => (PARALLEL, 0..0),
        Algorithm::Merge => (MERGE, 0..0),
        Algorithm::BarbayKenyon => (BARBAY_KENYON, 0..0),
        Algorithm::TrabbPardo => (TRABB_PARDO, 0..0),
        Algorithm::Rank => (RANK, 4..5),
        Algorithm::Select => (if runs { SELECT_DOWNWARD } else { SELECT_UPWARD }, 0..0),
        Algorithm::Predecessor | Algorithm::Successor => (NEIGHBOUR, 0..0),
    };
    lines
        .iter()
        .map(move |&line| if runs && line == AND { AND_WITH_RUNS } else { line })
        .enumerate()
        .filter(move |(index, _)| runs || !only_with_runs.contains(index))
}
