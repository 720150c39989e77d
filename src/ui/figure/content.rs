//! What a figure shows: the trie of the union of its sets, within a window.
//!
//! Every panel draws a part of this one tree, which is why a node has the same place in each.

use crate::Span;
use crate::trie::Spot;
use crate::ui::model::Model;
use crate::ui::state::MOST_SETS;
use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// With the indices of its two halves.
    Inner([usize; 2]),
    /// No set has anything here.
    Gap,
    /// One value.
    Element,
    /// A subtree that each set has all of or none of, drawn without its nodes.
    Run,
    /// A subtree below the levels in view.
    Cut,
}

#[derive(Clone, Debug)]
pub(super) struct Node {
    pub span: Span,
    pub kind: Kind,
    pub parent: Option<usize>,
    /// By set. A set that is not shown counts as empty.
    pub spots: [Spot; MOST_SETS],
    pub result: Spot,
    /// Whether it may share one box with its neighbours.
    pub is_boxable: bool,
}

impl Node {
    pub fn is_terminal(&self) -> bool {
        !matches!(self.kind, Kind::Inner(_))
    }

    /// Which sets have something here.
    pub fn membership(&self) -> [bool; MOST_SETS] {
        self.spots.map(|spot| spot != Spot::Empty)
    }
}

/// Which runs are drawn as one box.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Boxes {
    None,
    /// Those that some set lacks. A walk enters the others.
    Unshared,
    All,
}

#[derive(Clone, Debug)]
pub(super) struct Scope {
    pub sets: Range<usize>,
    pub window: Span,
    /// The height at which subtrees are cut off.
    pub floor: u32,
    pub boxes: Boxes,
}

#[derive(Clone, Debug)]
pub(super) struct Content {
    pub scope: Scope,
    /// In preorder, so the terminals run from left to right.
    pub nodes: Vec<Node>,
}

impl Content {
    /// Gives up past `most` terminals that hold something, so its cost does not depend on the sets.
    pub fn gather(model: &Model, scope: Scope, most: usize) -> Option<Self> {
        let window = scope.window;
        // Unless subtrees are cut off, each run of a set needs a terminal of its own.
        let has_too_many_runs = |set: usize| model.runs_in(set, window) > most;
        if scope.floor == 0 && scope.sets.clone().any(has_too_many_runs) {
            return None;
        }
        let mut spots = [Spot::Empty; MOST_SETS];
        for set in scope.sets.clone() {
            spots[set] = model.trie(set).spot(window);
        }
        let root = Node {
            span: window,
            kind: Kind::Gap,
            parent: None,
            spots,
            result: model.result().spot(window),
            is_boxable: false,
        };
        let mut content = Self { scope, nodes: Vec::new() };
        let mut allowance = most;
        content.add(model, root, &mut allowance)?;
        Some(content)
    }

    /// Adds a node and all below it, and returns its index.
    fn add(&mut self, model: &Model, mut node: Node, allowance: &mut usize) -> Option<usize> {
        let index = self.nodes.len();
        let is_empty = node.spots.iter().all(|&spot| spot == Spot::Empty);
        node.is_boxable = !is_empty && self.is_boxable(model, &node);
        node.kind = match node.span.height {
            _ if is_empty => Kind::Gap,
            0 => Kind::Element,
            height if height == self.scope.floor => Kind::Cut,
            _ if node.is_boxable => Kind::Run,
            _ => Kind::Inner([0; 2]),
        };
        self.nodes.push(node);
        match self.nodes[index].kind {
            Kind::Gap => {}
            Kind::Inner(_) => {
                let left = self.add(model, self.half(model, index, 0), allowance)?;
                let right = self.add(model, self.half(model, index, 1), allowance)?;
                self.nodes[index].kind = Kind::Inner([left, right]);
            }
            Kind::Element | Kind::Run | Kind::Cut => *allowance = allowance.checked_sub(1)?,
        }
        Some(index)
    }

    fn half(&self, model: &Model, parent: usize, side: u32) -> Node {
        let above = &self.nodes[parent];
        let mut spots = above.spots;
        for (set, spot) in spots.iter_mut().enumerate().filter(|(_, spot)| **spot != Spot::Empty) {
            *spot = model.trie(set).spot_below(*spot, above.span, side);
        }
        Node {
            span: above.span.half(side),
            kind: Kind::Gap,
            parent: Some(parent),
            spots,
            result: model.result().spot_below(above.result, above.span, side),
            is_boxable: false,
        }
    }

    fn is_boxable(&self, model: &Model, node: &Node) -> bool {
        let lacks = |set: usize| node.spots[set] == Spot::Empty;
        let mut sets = self.scope.sets.clone();
        let is_allowed = match self.scope.boxes {
            Boxes::None => false,
            Boxes::Unshared => sets.clone().any(lacks),
            Boxes::All => true,
        };
        is_allowed && sets.all(|set| lacks(set) || model.has_all(set, node.span))
    }

    /// The node that stands for `span`: its own, or the terminal that holds it.
    pub fn stand_in(&self, span: Span) -> Option<usize> {
        self.path_to(span).last()
    }

    /// The nodes from the window's root down to the one that stands for `span`.
    pub fn path_to(&self, span: Span) -> impl Iterator<Item = usize> {
        let root = self.scope.window.contains(span).then_some(0);
        std::iter::successors(root, move |&index| {
            let node = &self.nodes[index];
            match node.kind {
                Kind::Inner(halves) if node.span != span => {
                    Some(halves[node.span.side_of(span.start) as usize])
                }
                _ => None,
            }
        })
    }

    /// One bit for each height at which the tree branches or a run hangs.
    pub fn busy_heights(&self) -> u64 {
        let is_busy = |node: &&Node| match node.kind {
            Kind::Inner(halves) => halves.iter().all(|&half| self.nodes[half].kind != Kind::Gap),
            Kind::Run => true,
            Kind::Gap | Kind::Element | Kind::Cut => false,
        };
        self.nodes.iter().filter(is_busy).fold(0, |heights, node| heights | 1 << node.span.height)
    }
}
