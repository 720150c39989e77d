//! Union and difference, by walking two tries together and copying what only one of them has.

use super::writer::Writer;
use super::{BinaryTrie, Code, Span, Spot, height_of};
use crate::bits::Layout;

impl<L: Layout, const RUNS: bool> BinaryTrie<L, RUNS> {
    /// The elements of either set, over the larger universe. Also `&a | &b`.
    ///
    /// ```
    /// use trieset::RTrie;
    ///
    /// let low = RTrie::from_iter(0..5);
    /// let high = RTrie::from_iter(3..8);
    /// assert_eq!((&low | &high).levels(), ["00", "", ""]);
    /// assert_eq!((&low - &high).to_vec(), [0, 1, 2]);
    /// ```
    #[must_use]
    pub fn union(&self, other: &Self) -> Self {
        Merge::run(Operation::Union, [self, other], self.universe.max(other.universe))
    }

    /// The elements that `other` lacks, over this set's universe. Also `&a - &b`.
    #[must_use]
    pub fn difference(&self, other: &Self) -> Self {
        Merge::run(Operation::Difference, [self, other], self.universe)
    }

    /// The elements of exactly one of the two sets, over the larger universe. Also `&a ^ &b`.
    #[must_use]
    pub fn symmetric_difference(&self, other: &Self) -> Self {
        self.difference(other).union(&other.difference(self))
    }

    /// The elements that any of the `sets` has, over the largest universe.
    pub fn union_of(sets: &[&Self]) -> Self {
        match sets {
            [] => Self::default(),
            [only] => (*only).clone(),
            [first, second] => first.union(second),
            _ => {
                let (left, right) = sets.split_at(sets.len() / 2);
                Self::union_of(left).union(&Self::union_of(right))
            }
        }
    }

    /// Whether `other` has every element of this set.
    pub fn is_subset(&self, other: &Self) -> bool {
        self.len <= other.len && Self::intersection_len(&[self, other]) == self.len
    }

    /// Whether the two sets share no element.
    pub fn is_disjoint(&self, other: &Self) -> bool {
        Self::intersection_len(&[self, other]) == 0
    }
}

#[derive(Clone, Copy)]
enum Operation {
    Union,
    Difference,
}

/// How much of a span the output holds.
#[derive(Clone, Copy, PartialEq)]
enum Fill {
    None,
    Some,
    All,
}

struct Merge<'a, L: Layout, const RUNS: bool> {
    operation: Operation,
    sets: [&'a BinaryTrie<L, RUNS>; 2],
    writer: Writer,
}

impl<'a, L: Layout, const RUNS: bool> Merge<'a, L, RUNS> {
    fn run(
        operation: Operation,
        sets: [&'a BinaryTrie<L, RUNS>; 2],
        universe: u64,
    ) -> BinaryTrie<L, RUNS> {
        let root = Span::root(height_of(universe));
        let spots = sets.map(|set| {
            set.leftmost_node(root.height)
                .map_or(Spot::Empty, |node| Self::seen_from(set, node, root.height))
        });
        let mut merge = Self { operation, sets, writer: Writer::new(root.height) };
        merge.visit(root, spots);
        merge.writer.finish(universe)
    }

    /// Above its root, a shorter trie reads as a chain of left children.
    fn seen_from(set: &BinaryTrie<L, RUNS>, node: u32, height: u32) -> Spot {
        Spot::Node(node, if height > set.height() { Code::LEFT } else { set.code(node) })
    }

    fn visit(&mut self, span: Span, spots: [Spot; 2]) -> Fill {
        let [a, b] = spots;
        let only = match self.operation {
            Operation::Union if a.is_full() || b == Spot::Empty => Some(0),
            Operation::Union if b.is_full() || a == Spot::Empty => Some(1),
            Operation::Difference if b.is_full() => return Fill::None,
            Operation::Difference if a == Spot::Empty || b == Spot::Empty => Some(0),
            _ => None,
        };
        match only.map(|index| (self.sets[index], spots[index])) {
            Some((_, Spot::Empty)) => Fill::None,
            Some((_, spot)) if spot.is_full() => {
                self.writer.push_full::<RUNS>(span);
                Fill::All
            }
            Some((set, Spot::Node(node, _))) if span.height <= set.height() => {
                self.writer.copy(set, node, span.height);
                Fill::Some
            }
            _ => self.visit_halves(span, spots),
        }
    }

    fn visit_halves(&mut self, span: Span, spots: [Spot; 2]) -> Fill {
        let fills = [0, 1].map(|side| {
            let below = [0, 1].map(|index| match (self.sets[index], spots[index]) {
                (set, Spot::Node(..)) if span.height > set.height() && side == 0 => {
                    Self::seen_from(set, 0, span.height - 1)
                }
                (set, spot) => set.spot_below(spot, span, side),
            });
            self.visit(span.half(side), below)
        });
        match fills {
            [Fill::None, Fill::None] => Fill::None,
            [Fill::All, Fill::All] if RUNS => {
                if span.height > 1 {
                    self.writer.pop_siblings(span.height - 1);
                }
                self.writer.push_full::<RUNS>(span);
                Fill::All
            }
            [left, right] => {
                self.writer.push(
                    span.height,
                    Code(u32::from(left != Fill::None) | u32::from(right != Fill::None) << 1),
                );
                Fill::Some
            }
        }
    }
}
