//! The tree of the nodes at which the walk takes an AND, with the halves that it skips.

use super::cuts::{self, Proof};
use super::{Board, PITCH, UNIVERSE};
use crate::Span;
use crate::ui::figure::cross;
use crate::ui::model::Model;
use crate::ui::scene::{Font, Layer, Point, Rect, Tone};

/// The first set that has nothing in `span`.
fn lacking_set(model: &Model, span: Span) -> Option<usize> {
    match cuts::proof(model, &(span.start..=span.last())) {
        Proof::LackedBy(set) => Some(set),
        Proof::Result | Proof::None => None,
    }
}

/// The AND of the sets' codes at `node`.
pub(crate) fn and_text(model: &Model, node: Span) -> String {
    let bit = |side| if lacking_set(model, node.half(side)).is_some() { '0' } else { '1' };
    (0..2).map(bit).collect()
}

impl Board {
    /// The edges to leaves end at the bottom, where the sets' rows can follow.
    pub fn walk_tree(&mut self, model: &Model, label_of: impl Fn(Span) -> String) {
        let root_y = self.scene.height + 16.0;
        self.grow(UNIVERSE.ilog2() as f32 * PITCH + 4.0);
        for node in cuts::visited(model) {
            let at = self.place(root_y, node);
            for half in (0..2).map(|side| node.half(side)) {
                let (x, y) = self.place(root_y, half);
                let end = (x, y.min(self.scene.height - 4.0));
                self.walk_edge([at, end], lacking_set(model, half));
            }
            let outline = Layer::Node.fill(Tone::Paper, 100).stroke(Tone::Ink, 100, 1.3);
            self.scene.rect(Rect::around(at, 25.0, 17.0), 7.0, outline);
            self.scene.text(at, label_of(node), Font::new(12.5, Tone::Ink).mono());
        }
    }

    fn walk_edge(&mut self, ends: [Point; 2], lacking_set: Option<usize>) {
        let Some(tone) = lacking_set.map(Tone::Set) else {
            self.scene.path(ends, Layer::Edge.stroke(Tone::Ink, 100, 1.3));
            return;
        };
        self.scene.path(ends, Layer::Edge.stroke(tone, 100, 1.1).dashed());
        cross(&mut self.scene, ends[1], 3.5, tone);
    }
}
