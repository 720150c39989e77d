//! The tree of the nodes at which the walk takes an AND, with the halves that it skips.

use super::cuts::{self, Proof};
use super::{Board, PITCH, UNIVERSE};
use crate::Span;
use crate::ui::figure::cross;
use crate::ui::model::Model;
use crate::ui::scene::{Layer, Point, Tone};

fn proof_of(model: &Model, span: Span) -> Proof {
    cuts::proof(model, &(span.start..=span.last()))
}

impl Board {
    /// The edges to leaves end at the bottom, where the sets' rows can follow.
    pub fn walk_tree(
        &mut self,
        model: &Model,
        labelled_nodes: impl Iterator<Item = (Span, String)>,
    ) {
        let root_y = self.scene.height + 16.0;
        self.grow(UNIVERSE.ilog2() as f32 * PITCH + 10.0);
        for (node, label) in labelled_nodes {
            let at = self.place(root_y, node);
            for half in (0..2).map(|side| node.half(side)) {
                let (x, y) = self.place(root_y, half);
                let end = (x, y.min(self.scene.height - 6.0));
                self.walk_edge([at, end], proof_of(model, half));
            }
            self.labelled_node(at, &label, Tone::Ink);
        }
    }

    fn walk_edge(&mut self, ends: [Point; 2], below: Proof) {
        match below {
            Proof::None => self.scene.path(ends, Layer::Edge.stroke(Tone::Ink, 100, 1.3)),
            Proof::Result => self.scene.path(ends, Layer::Edge.stroke(Tone::Result, 100, 2.4)),
            Proof::LackedBy(set) => {
                let tone = Tone::Set(set);
                self.scene.path(ends, Layer::Edge.stroke(tone, 100, 1.1).dashed());
                cross(&mut self.scene, ends[1], 3.5, tone);
            }
        }
    }
}
