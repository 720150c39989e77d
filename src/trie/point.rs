//! Queries about one value, on the compressed form. Each reports its moves, which the page
//! animates.

use super::tally::Tally;
use super::{BinaryTrie, Code, Span};
use crate::bits::Layout;

/// One thing that a point query does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(not(feature = "ui"), allow(dead_code, reason = "only the page reads the details"))]
pub(crate) enum Move {
    /// Reads the node at `span` on the way to the argument.
    Follow { span: Span },
    /// Returns to the last subtree that it passed on the wanted side.
    Backtrack { span: Span },
    /// Reads the node at `span` on the way to its nearest element.
    Hug { span: Span },
    /// Is off the trie, and keeps its place on this level: just before `node`.
    Beside { height: u32, node: u32 },
    /// Adds the `nodes` full subtrees left of the path on this level.
    CountFull { height: u32, nodes: u64 },
    /// Adds the stored leaves before bit `position` of the last level.
    CountLeaves { position: u64, leaves: u64 },
    /// Finds the `nth` one of this level at `position`, on the way up.
    Climb { height: u32, nth: u64, position: u64 },
    /// Chooses a half of `span` for its `nth` element, given the number on the left.
    Weigh { span: Span, nth: u64, left: u64 },
}

impl<L: Layout, const RUNS: bool> BinaryTrie<L, RUNS> {
    /// Whether `value` is an element.
    pub fn contains(&self, value: u32) -> bool {
        if self.is_empty() || u64::from(value) >= self.universe {
            return false;
        }
        let mut node = 0;
        let mut height = self.height();
        loop {
            let code = self.code(node);
            let side = value >> (height - 1) & 1;
            if !code.has(side) || height == 1 {
                return code.has(side) || code == Code::NONE;
            }
            node = self.child(node, code, side);
            height -= 1;
        }
    }

    /// The number of elements up to and including `value`.
    ///
    /// ```
    /// let set = trieset::RTrie::from_iter([1, 3, 7, 8, 9, 10, 11, 12]);
    /// assert_eq!([0, 1, 9, 500].map(|value| set.rank(value)), [0, 1, 5, 8]);
    /// ```
    pub fn rank(&self, value: u32) -> u64 {
        self.traced_rank(value, &mut |_| {})
    }

    /// The element of rank `nth`, so counting from 1 as the paper does. It takes `O(lg u)` selects
    /// on bits, each a binary search, or on an rTrie `O(lg² u)` ranks.
    ///
    /// ```
    /// let set = trieset::Trie::from_iter([2, 5, 7]);
    /// assert_eq!([0, 1, 3, 4].map(|nth| set.select(nth)), [None, Some(2), Some(7), None]);
    /// ```
    pub fn select(&self, nth: u64) -> Option<u32> {
        self.traced_select(nth, &mut |_| {})
    }

    /// The largest element that is at most `value`.
    ///
    /// ```
    /// let set = trieset::Trie::from_iter([2, 5, 7]);
    /// assert_eq!([1, 5, 6].map(|value| set.predecessor(value)), [None, Some(5), Some(5)]);
    /// assert_eq!([5, 6, 8].map(|value| set.successor(value)), [Some(5), Some(7), None]);
    /// ```
    pub fn predecessor(&self, value: u32) -> Option<u32> {
        self.traced_neighbour(value, 0, &mut |_| {})
    }

    /// The smallest element that is at least `value`.
    pub fn successor(&self, value: u32) -> Option<u32> {
        self.traced_neighbour(value, 1, &mut |_| {})
    }

    /// The smallest element.
    pub fn first(&self) -> Option<u32> {
        self.successor(0)
    }

    /// The largest element.
    pub fn last(&self) -> Option<u32> {
        self.predecessor(u32::MAX)
    }

    /// The number of elements below `bound`, which may be 2^32.
    pub(super) fn count_below(&self, bound: u64) -> u64 {
        match bound {
            0 => 0,
            _ if bound >= self.universe => self.len,
            _ => self.rank((bound - 1) as u32),
        }
    }

    pub(crate) fn traced_rank(&self, value: u32, report: &mut impl FnMut(Move)) -> u64 {
        self.rank_with(value, None, report)
    }

    /// With a `tally`, that does the counting in place of the directories.
    pub(super) fn rank_with(
        &self,
        value: u32,
        mut tally: Option<&mut Tally<L, RUNS>>,
        report: &mut impl FnMut(Move),
    ) -> u64 {
        if self.is_empty() || u64::from(value) >= self.universe {
            return self.len;
        }
        // Off the path, `node` is the first node of its level to the right of `value`.
        let mut node = 0;
        let mut on_path = true;
        let mut total = 0;
        for height in (1..=self.height()).rev() {
            let span = Span::around(value, height);
            let level = self.level(height);
            report(if on_path { Move::Follow { span } } else { Move::Beside { height, node } });
            let nodes = match &mut tally {
                Some(tally) => tally.full_nodes_before(height, node),
                None => self.full_nodes(level.start..node),
            };
            if nodes > 0 {
                report(Move::CountFull { height, nodes });
                total += nodes << height;
            }
            let mut position = 2 * u64::from(node);
            if on_path {
                let code = self.code(node);
                let side = span.side_of(value);
                if code == Code::NONE {
                    total += u64::from(value - span.start) + 1;
                }
                position += u64::from(side) + u64::from(height == 1);
                on_path = code.has(side);
            }
            if height > 1 {
                node = self.bits.indexed_rank(position) as u32 + 1;
            } else {
                let leaves = match &mut tally {
                    Some(tally) => tally.leaves_before(position),
                    None => self.leaves_before(position),
                };
                report(Move::CountLeaves {
                    position: position - 2 * u64::from(level.start),
                    leaves,
                });
                total += leaves;
            }
        }
        total
    }

    pub(crate) fn traced_select(&self, nth: u64, report: &mut impl FnMut(Move)) -> Option<u32> {
        if !(1..=self.len).contains(&nth) {
            return None;
        }
        if RUNS { Some(self.select_downward(nth, report)) } else { self.select_upward(nth, report) }
    }

    /// The `nth` one of the last level is the leaf; each parent's bit position gives one bit of the
    /// value.
    fn select_upward(&self, mut nth: u64, report: &mut impl FnMut(Move)) -> Option<u32> {
        let mut value = 0;
        for height in 1..=self.height() {
            let level = self.level(height);
            let ones_above = u64::from(level.end) - 1;
            let position = self.bits.select(ones_above + nth - 1)? - 2 * u64::from(level.start);
            report(Move::Climb { height, nth, position });
            value |= (position as u32 & 1) << (height - 1);
            nth = position / 2 + 1;
        }
        Some(value)
    }

    /// Leaves under `00` are not stored, so an rTrie counts each left subtree on the way down.
    fn select_downward(&self, mut nth: u64, report: &mut impl FnMut(Move)) -> u32 {
        let mut span = self.root();
        let mut node = 0;
        loop {
            let code = self.code(node);
            let left = match (code.has(0), span.height) {
                (false, _) => 0,
                (true, 1) => 1,
                (true, height) => self.subtree_len(self.first_child(node), height - 1),
            };
            report(Move::Weigh { span, nth, left });
            if code == Code::NONE {
                return span.start + (nth - 1) as u32;
            }
            let side = u32::from(nth > left);
            span = span.half(side);
            nth -= left * u64::from(side);
            if span.height == 0 {
                return span.start;
            }
            node = self.child(node, code, side);
        }
    }

    /// The nearest element on `wanted` side of `value`: 0 for the predecessor, 1 for the successor.
    pub(crate) fn traced_neighbour(
        &self,
        value: u32,
        wanted: u32,
        report: &mut impl FnMut(Move),
    ) -> Option<u32> {
        if self.is_empty() || (wanted == 1 && value > self.root().last()) {
            return None;
        }
        let value = value.min(self.root().last());
        let mut span = self.root();
        let mut node = 0;
        let mut passed = None;
        loop {
            report(Move::Follow { span });
            let code = self.code(node);
            let side = span.side_of(value);
            if code == Code::NONE || (code.has(side) && span.height == 1) {
                return Some(value);
            }
            if side != wanted && code.has(wanted) {
                passed = Some((span, node));
            }
            if !code.has(side) {
                break;
            }
            span = span.half(side);
            node = self.child(node, code, side);
        }
        let (mut span, mut node) = passed?;
        let mut side = wanted;
        report(Move::Backtrack { span });
        while span.height > 1 {
            span = span.half(side);
            node = self.child(node, self.code(node), side);
            report(Move::Hug { span });
            match self.code(node) {
                Code::NONE => return Some(if wanted == 1 { span.start } else { span.last() }),
                code => side = if code.has(1 - wanted) { 1 - wanted } else { wanted },
            }
        }
        Some(span.half(side).start)
    }
}
