//! What a trie holds at a span, whether or not it stores a node there.

use super::{BinaryTrie, Code, Span};
use crate::bits::Layout;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Spot {
    Empty,
    /// An element, or any span below a `00` node.
    Filled,
    /// A stored node, whose code may be `00`.
    Node(u32, Code),
}

impl Spot {
    pub fn is_full(self) -> bool {
        matches!(self, Spot::Filled | Spot::Node(_, Code::NONE))
    }

    /// The halves that hold elements.
    pub fn halves(self) -> Code {
        match self {
            Spot::Empty => Code::NONE,
            Spot::Filled | Spot::Node(_, Code::NONE) => Code::BOTH,
            Spot::Node(_, code) => code,
        }
    }
}

impl<L: Layout, const RUNS: bool> BinaryTrie<L, RUNS> {
    /// The spot under `parent`, which is at `span`.
    pub(crate) fn spot_below(&self, parent: Spot, span: Span, side: u32) -> Spot {
        match parent {
            _ if !parent.halves().has(side) => Spot::Empty,
            Spot::Node(node, code) if code != Code::NONE && span.height > 1 => {
                let child = self.child(node, code, side);
                Spot::Node(child, self.code(child))
            }
            _ => Spot::Filled,
        }
    }

    /// The first node of a level that has any value from `bound` on, or the end of the level.
    #[cfg(feature = "ui")]
    pub(crate) fn first_node_past(&self, bound: u64, height: u32) -> u32 {
        if self.is_empty() || bound >= self.root().end() {
            return self.level(height).end;
        }
        let mut node = 0;
        let mut is_on_path = true;
        for above in (height + 1..=self.height()).rev() {
            let side = if is_on_path { (bound >> (above - 1) & 1) as u32 } else { 0 };
            is_on_path = is_on_path && self.code(node).has(side);
            node = self.bits.rank(2 * u64::from(node) + u64::from(side)) as u32 + 1;
        }
        node
    }

    #[cfg(feature = "ui")]
    pub(crate) fn spot(&self, span: Span) -> Spot {
        let root = if self.is_empty() { Spot::Empty } else { Spot::Node(0, self.code(0)) };
        (span.height + 1..=self.height()).rev().fold(root, |spot, height| {
            let above = Span::around(span.start, height);
            self.spot_below(spot, above, above.side_of(span.start))
        })
    }
}
