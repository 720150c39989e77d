//! The picture of each question. None depends on what has been picked, so none gives a hint.

use super::question::{ASKED_HEIGHT, Kind, Question};
use crate::Span;
use crate::ui::board::{self, Board, Face, Nodes, Spot};
use crate::ui::scene::{Layer, Rect, Tone};

impl Question {
    pub fn board(&self, width: f32) -> Board {
        let model = self.model();
        let mut board = Board::new(width);
        match self.kind {
            Kind::WriteLevel => self.draw_blank_level(&mut board),
            Kind::Decode => {
                for height in (1..=model.root().height).rev() {
                    board.bit_row(&model.level_name(height), &board::codes_of(model, 0, height), 4);
                }
                board.grow(10.0);
                board.value_keypad();
            }
            Kind::Rank => self.draw_marked_bit(&mut board),
            Kind::Walk => {
                let root_y = board.trie(model, 0, Nodes::Coded);
                board.trie(model, 1, Nodes::Coded);
                board.node_spots(model, 0, root_y);
            }
            Kind::Certificate => {
                board.trie(model, 0, Nodes::Coded);
                board.trie(model, 1, Nodes::Coded);
                let top = board.scene.height + 4.0;
                board.grow(26.0);
                board.cut_spots(top);
            }
            Kind::Delta => {
                board.set_row(model, 0);
                board.set_row(model, 1);
                board.cut_spots(2.0);
            }
            Kind::Harder => self.draw_two_pairs(&mut board),
            Kind::Runs => {
                let root_y = board.trie(model, 0, Nodes::Plain);
                board.node_spots(model, 0, root_y);
            }
        }
        board.grow(2.0);
        board
    }

    fn draw_blank_level(&self, board: &mut Board) {
        let root_y = board.trie(self.model(), 0, Nodes::Plain);
        let y = board.grow(50.0) + 4.0;
        let (_, level_y) = board.place(root_y, Span::around(0, ASKED_HEIGHT));
        let row = Rect { left: 0.0, top: level_y - 12.0, width: board.scene.width, height: 24.0 };
        board.scene.rect(row, 4.0, Layer::Guide.fill(Tone::Cursor, 25));
        board.name("B3", level_y, Tone::Ink);
        board.name("B3", y, Tone::Ink);
        let nodes = board::nodes_of(self.model(), 0);
        for (span, _) in nodes.into_iter().filter(|(span, _)| span.height == ASKED_HEIGHT) {
            let (x, _) = board.place(root_y, span);
            for (shift, side) in [(-16.0, "left"), (16.0, "right")] {
                let rect = Rect::around((x + shift, y), 31.0, 34.0);
                let label = format!("The {side} bit of the node over {span}");
                board.spots.push(Spot { rect, face: Face::Bit, label });
            }
        }
    }

    fn draw_marked_bit(&self, board: &mut Board) {
        let (bits, nodes) = board.two_levels(self.model(), ASKED_HEIGHT);
        let circle = Layer::Node.fill(Tone::Cursor, 40).stroke(Tone::Ink, 100, 1.5);
        board.scene.rect(bits[self.marked as usize], 12.0, circle);
        board.say(format!("Bit {} of B3 is circled.", self.marked + 1));
        for (node, number) in nodes.into_iter().zip(1u32..) {
            let rect = Rect::around(node.centre(), node.width + 4.0, node.height + 6.0);
            board.spots.push(Spot {
                rect,
                face: Face::Ring,
                label: format!("Node {number} of B4"),
            });
        }
    }

    fn draw_two_pairs(&self, board: &mut Board) {
        for (model, name) in self.inputs.iter().zip(["Pair A", "Pair B"]) {
            let top = board.scene.height;
            let y = board.grow(38.0);
            let rect = Rect { left: 1.0, top: y - 14.0, width: 84.0, height: 30.0 };
            board.spots.push(Spot { rect, face: Face::Text(name.into()), label: name.into() });
            board.say(format!("{name}:"));
            board.set_row(model, 0);
            board.set_row(model, 1);
            board.grow(10.0);
            if top > 10.0 {
                let rule = [(0.0, top), (board.scene.width, top)];
                board.scene.path(rule, Layer::Guide.stroke(Tone::Faint, 100, 1.0));
            }
        }
    }
}
