//! AC-Intersection: one depth-first walk of all the tries together, reporting to a visitor.

use super::{BinaryTrie, Code, Span};
use crate::bits::{Layout, with_hardware_popcount};

/// Where one set stands during the walk.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Finger {
    pub set: usize,
    pub node: u32,
    code: Code,
}

/// Receives the trie certificate in depth-first order. Sets inside a full subtree have no finger.
pub(crate) trait Visitor {
    /// May settle a whole subtree in place of the walk, by saying whether it holds any result.
    #[inline]
    fn take_over(&mut self, _span: Span, _fingers: &[Finger]) -> Option<bool> {
        None
    }

    /// The walk is at an internal node, whose codes were ANDed.
    #[inline]
    fn enter(&mut self, _span: Span) {}

    /// Some set has nothing in `span`.
    #[inline]
    fn discard(&mut self, _span: Span) {}

    /// All of `span` is in the result. For a leaf, `parents` are the fingers just above it.
    #[inline]
    fn members(&mut self, _span: Span, _parents: &[Finger]) {}

    /// Both halves are done; `kept` tells which hold results.
    #[inline]
    fn leave(&mut self, _span: Span, _kept: Code) {}
}

impl<L: Layout, const RUNS: bool> BinaryTrie<L, RUNS> {
    /// The span that an intersection covers: the shortest trie's. Nothing beyond it can be common.
    pub(crate) fn shared_root(sets: &[&Self]) -> Span {
        Span::root(sets.iter().map(|set| set.height()).min().unwrap_or(1))
    }

    /// The node over `0..2^height`, or the `00` node above it.
    pub(super) fn leftmost_node(&self, height: u32) -> Option<u32> {
        let mut node = (!self.is_empty()).then_some(0)?;
        for _ in height..self.height() {
            match self.code(node) {
                Code::NONE => break,
                code if code.has(0) => node = self.first_child(node),
                _ => return None,
            }
        }
        Some(node)
    }

    /// Walks the whole intersection.
    pub(crate) fn walk(sets: &[&Self], visitor: &mut impl Visitor) {
        let root = Self::shared_root(sets);
        let finger = |(set, trie): (usize, &&Self)| {
            trie.leftmost_node(root.height).map(|node| Finger { set, node, code: trie.code(node) })
        };
        match sets.iter().enumerate().map(finger).collect::<Option<Vec<_>>>() {
            Some(fingers) if !sets.is_empty() => Self::walk_from(sets, root, &fingers, visitor),
            _ => visitor.discard(root),
        }
    }

    /// Walks the subtree at `span`, as a visitor's `take_over` was given it.
    pub(crate) fn walk_from(
        sets: &[&Self],
        span: Span,
        fingers: &[Finger],
        visitor: &mut impl Visitor,
    ) {
        let mut stack = vec![
            Finger { set: 0, node: 0, code: Code::NONE };
            fingers.len() * (span.height as usize + 1)
        ];
        let live = fingers.iter().filter(|finger| finger.code != Code::NONE);
        let count = stack.iter_mut().zip(live).map(|(slot, finger)| *slot = *finger).count();
        Self::visit(sets, span, &mut stack, count, visitor);
    }

    /// The first `count` entries of `stack` are this node's fingers; the rest is room for its
    /// descendants'.
    fn visit(
        sets: &[&Self],
        span: Span,
        stack: &mut [Finger],
        count: usize,
        visitor: &mut impl Visitor,
    ) -> bool {
        with_hardware_popcount(
            #[inline(always)]
            || {
                let (fingers, below) = stack.split_at_mut(count);
                if let Some(found) = visitor.take_over(span, fingers) {
                    return found;
                }
                if fingers.is_empty() {
                    visitor.members(span, &[]);
                    return true;
                }
                visitor.enter(span);
                let shared = Code(fingers.iter().fold(3, |and, finger| and & finger.code.0));
                let mut kept = Code::NONE;
                for side in 0..2 {
                    let half = span.half(side);
                    let found = if !shared.has(side) {
                        visitor.discard(half);
                        false
                    } else if half.height == 0 {
                        visitor.members(half, fingers);
                        true
                    } else {
                        let mut live = 0;
                        for &Finger { set, node, code } in &*fingers {
                            let node = sets[set].child(node, code, side);
                            below[live] = Finger { set, node, code: sets[set].code(node) };
                            live += usize::from(!RUNS || below[live].code != Code::NONE);
                        }
                        Self::visit(sets, half, below, live, visitor)
                    };
                    kept.0 |= u32::from(found) << side;
                }
                visitor.leave(span, kept);
                kept != Code::NONE
            },
        )
    }
}
