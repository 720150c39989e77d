//! The tree of the nodes at which the walk takes an AND, with the halves that it skips.

use super::cuts::{self, Proof};
use super::{Board, PITCH, UNIVERSE};
use crate::Span;
use crate::ui::figure::cross;
use crate::ui::model::Model;
use crate::ui::scene::{Font, Layer, Point, Rect, SMALLEST_TEXT, Tone};
use crate::ui::story::and_of;

const CROSS_REACH: f32 = 3.5;

fn proof_of(model: &Model, span: Span) -> Proof {
    cuts::proof(model, &(span.start..=span.last()))
}

impl Board {
    /// The nodes that the walk `visited`, each with its AND. The name is beside the root.
    pub fn tree_of_ands(&mut self, model: &Model, visited: &[Span]) {
        let top = self.scene.height;
        self.name("The walk", top + 9.0, Tone::Ink);
        let with_its_and = |&node| (node, and_of(model, node).text().to_owned());
        self.walk_tree(model, visited.iter().map(with_its_and));
    }

    /// On a tint, so that its crosses are not taken for skips.
    fn key_to_crosses(&mut self, model: &Model) {
        const LINE: f32 = 15.0;
        const WIDTH: f32 = 90.0;
        let left = self.scene.width - WIDTH;
        let top = self.scene.height;
        let height = model.names.len() as f32 * LINE + 4.0;
        let tint = Layer::Guide.fill(Tone::Ink, 6);
        self.scene.rect(Rect { left, top, width: WIDTH, height }, 4.0, tint);
        let font = Font::new(SMALLEST_TEXT, Tone::Muted).start();
        for (set, name) in model.names.iter().enumerate() {
            let y = top + 2.0 + (set as f32 + 0.5) * LINE;
            cross(&mut self.scene, (left + 9.0, y), CROSS_REACH, Tone::Set(set));
            self.scene.text((left + 18.0, y), format!("no {name} here"), font);
        }
    }

    /// The edges to leaves end at the bottom, where the sets' rows can follow.
    pub fn walk_tree(
        &mut self,
        model: &Model,
        labelled_nodes: impl Iterator<Item = (Span, String)>,
    ) {
        self.key_to_crosses(model);
        let root_y = self.scene.height + 16.0;
        self.grow(UNIVERSE.ilog2() as f32 * PITCH + 10.0);
        for (node, label) in labelled_nodes {
            let at = self.place(root_y, node);
            for half in (0..2).map(|side| node.half(side)) {
                let (x, y) = self.place(root_y, half);
                let end = (x, y.min(self.scene.height - 6.0));
                self.walk_edge([at, end], model, half);
            }
            self.labelled_node(at, &label, Tone::Ink);
        }
    }

    /// The whole path to a result is green, as in the explorer.
    fn walk_edge(&mut self, ends: [Point; 2], model: &Model, half: Span) {
        let has_result = model.result().count(half.values()) > 0;
        match proof_of(model, half) {
            Proof::None if !has_result => {
                self.scene.path(ends, Layer::Edge.stroke(Tone::Ink, 100, 1.3));
            }
            Proof::None | Proof::Result => {
                self.scene.path(ends, Layer::Edge.stroke(Tone::Result, 100, 2.4));
            }
            Proof::LackedBy(set) => {
                let tone = Tone::Set(set);
                self.scene.path(ends, Layer::Edge.stroke(tone, 100, 1.1).dashed());
                cross(&mut self.scene, ends[1], CROSS_REACH, tone);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::test;

    fn green_edges(sets: [u32; 2]) -> usize {
        let model = Model::of_small_sets(&sets);
        let nodes = cuts::visited(&model).into_iter().map(|node| (node, String::new()));
        let mut board = Board::new(612.0);
        board.walk_tree(&model, nodes);
        let strokes = board.scene.shapes.iter().filter_map(|(_, style)| style.stroke);
        strokes.filter(|(paint, _)| paint.0 == Tone::Result).count()
    }

    #[test]
    fn the_green_edges_are_those_of_the_answers_trie() {
        assert_eq!(green_edges([0b0101, 0b1010]), 0);
        assert_eq!(green_edges([0b0101, 0b1001]), 4);
        assert_eq!(green_edges([0b0111, 0b1011]), 5);
    }
}
