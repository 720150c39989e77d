//! The boards of the chapters on paths, rank and certificates, each with what it says.

use crate::Span;
use crate::text::{counted, listed};
use crate::ui::board::cuts::{self, Piece, Proof};
use crate::ui::board::{self, Board, Face, Nodes, Spot};
use crate::ui::model::Model;
use crate::ui::scene::{Font, Layer, Rect, SMALLEST_TEXT, Tone};
use crate::ui::story::{Cursor, Frame, Sentence, count_of_ones};

/// The level whose bits are followed: B3.
const HEIGHT: u32 = 2;
/// The codes in a block of the rank directory. Real blocks are larger.
const BLOCK: usize = 4;

/// Its last level has 16 nodes, which make four blocks.
pub(super) const LONGER_SET: &str = "sets=1,3,4,5,8,10,11,15,17,18,19,22,26-29,33,34,37,38,39,42";

/// The trie of `set`, with the path of the value that was clicked last.
pub(super) fn paths(set: u32, last: u32, width: f32) -> (Board, Sentence) {
    let model = Model::of_small_sets(&[set]);
    let mut board = Board::new(width);
    let root_y = board.branches(&model, 0, Nodes::Plain);
    board.value_spots();
    board.grow(4.0);
    board.say(format!("The trie of {}.", board::braced(board::ones(set))));
    if set >> last & 1 == 0 {
        let edges = counted(edge_count(&model), "edge");
        return (board, format!("The set no longer has {last}, and its trie has {edges}.").into());
    }
    let mut turns = Vec::new();
    for height in (0..model.root().height).rev() {
        let span = Span::around(last, height);
        let side = span.parent().side_of(last);
        let [from, (x, y)] = [span.parent(), span].map(|span| board.place(root_y, span));
        let to = (x, if height == 0 { y - 12.0 } else { y });
        board.scene.path([from, to], Layer::Edge.stroke(Tone::Set(0), 100, 3.5));
        // The last edge is the steepest, so its digit stands further off.
        let distance = if height == 0 { 14.0 } else { 9.0 };
        let aside = if side == 0 { -distance } else { distance };
        let at =
            (from.0.midpoint(to.0) + aside, from.1.midpoint(to.1) - 7.0 * f32::from(height > 0));
        board.scene.text(at, side.to_string(), Font::new(14.0, Tone::Ink).mono().bold());
        turns.push(["left", "right"][side as usize]);
    }
    let without = Model::of_small_sets(&[set ^ 1 << last]);
    let own = counted(edge_count(&model) - edge_count(&without), "edge");
    let turns = turns.join(", ");
    (
        board,
        format!("{last} is `{last:04b}`, which reads {turns}. Its path added {own} to the trie.")
            .into(),
    )
}

fn edge_count(model: &Model) -> u64 {
    board::nodes_of(model, 0).iter().map(|(_, code)| u64::from(code.0.count_ones())).sum()
}

fn bit_spots(board: &mut Board, bits: &[Rect]) {
    for (&rect, number) in bits.iter().zip(1u32..) {
        board.spots.push(Spot { rect, face: Face::Ring, label: format!("Bit {number}") });
    }
}

fn bits_of(model: &Model, height: u32) -> Vec<bool> {
    board::codes_of(model, 0, height)
        .into_iter()
        .flat_map(|code| [code.has(0), code.has(1)])
        .collect()
}

fn underline_ones(board: &mut Board, boxes: &[Rect], bits: &[bool]) -> u64 {
    let ones = Vec::from_iter(boxes.iter().zip(bits).filter(|(_, is_one)| **is_one));
    for (rect, _) in &ones {
        let line = Rect::around((rect.centre().0, rect.bottom() - 3.0), 9.0, 2.0);
        board.scene.rect(line, 1.0, Layer::Mark.fill(Tone::Ink, 100));
    }
    ones.len() as u64
}

/// Two levels, with an arrow from bit `chosen` of the upper to its child.
pub(super) fn rank(model: &Model, chosen: usize, width: f32) -> (Board, Sentence) {
    let mut board = Board::new(width);
    let (boxes, nodes) = board.two_levels(model, HEIGHT);
    bit_spots(&mut board, &boxes);
    let bits = bits_of(model, HEIGHT);
    let position = chosen + 1;
    if !bits[chosen] {
        return (board, format!("Bit {position} is `0`, so it stands for no node.").into());
    }
    let rank = underline_ones(&mut board, &boxes[..=chosen], &bits);
    // The arrow's end comes from the trie's own rank, and the sentence from the count above.
    let (parent, _) = Vec::from_iter(
        board::nodes_of(model, 0).into_iter().filter(|(span, _)| span.height == HEIGHT),
    )[chosen / 2];
    let child = nodes
        [model.trie(0).place(parent.half(chosen as u32 % 2)).map_or(0, |place| place as usize - 1)];
    let from = (boxes[chosen].centre().0, boxes[chosen].bottom() + 2.0);
    let (x, y) = (child.centre().0, child.top - 2.0);
    let middle = from.1.midpoint(y) - 3.0;
    board.scene.path(
        [from, (from.0, middle), (x, middle), (x, y - 6.0)],
        Layer::Edge.stroke(Tone::Ink, 100, 1.6),
    );
    board
        .scene
        .path([(x, y), (x - 5.0, y - 8.0), (x + 5.0, y - 8.0)], Layer::Mark.fill(Tone::Ink, 100));
    board.scene.rect(child, 4.0, Layer::Node.fill(Tone::Cursor, 35).stroke(Tone::Ink, 100, 1.4));
    let said = format!("Bit {position} has rank {rank}, so it leads to node {rank} of B4.");
    (board, said.into())
}

/// Without a frame around its row, each code's own box looks like a block.
fn frame_around(row: &[Rect]) -> Rect {
    const MARGIN: f32 = 1.5;
    let first = row[0];
    let right = row[row.len() - 1].right();
    let whole = Rect { width: right - first.left, ..first };
    Rect::around(whole.centre(), whole.width + 2.0 * MARGIN, whole.height + 2.0 * MARGIN)
}

/// A longer level in blocks, each after the number of ones before it.
pub(super) fn directory(model: &Model, chosen: usize, width: f32) -> (Board, Sentence) {
    const TABLE: f32 = 118.0;
    let mut board = Board::new(width);
    let codes = board::codes_of(model, 0, 1);
    let bits = bits_of(model, 1);
    let font = Font::new(SMALLEST_TEXT + 0.5, Tone::Muted);
    let y = board.grow(20.0);
    let rows_width = (width - TABLE).min(300.0);
    let table_x = rows_width + TABLE / 2.0;
    board.scene.text((38.0, y), "Each row is one block", font.start());
    board.scene.text((table_x, y), "Ones before", font);
    let mut rows = Board::new(rows_width);
    let mut boxes = Vec::new();
    let block = chosen / (2 * BLOCK);
    let ones_before =
        |block: usize| bits[..2 * BLOCK * block].iter().filter(|&&is_one| is_one).count() as u64;
    rows.scene.height = board.scene.height;
    for (index, codes) in codes.chunks(BLOCK).enumerate() {
        let row = rows.bit_row("", codes, BLOCK);
        rows.scene.rect(frame_around(&row), 6.0, Layer::Guide.stroke(Tone::Set(0), 60, 1.0));
        let entry = Rect::around((table_x, row[0].centre().1), 44.0, 24.0);
        let style = match index == block {
            true => Layer::Node.fill(Tone::Cursor, 35).stroke(Tone::Ink, 100, 1.4),
            false => Layer::Node.fill(Tone::Ink, 7),
        };
        rows.scene.rect(entry, 4.0, style);
        rows.scene.text(entry.centre(), ones_before(index).to_string(), Font::new(14.0, Tone::Ink));
        boxes.extend(row);
    }
    board.scene.height = 0.0;
    board.scene.add_below(rows.scene);
    board.say(format!("The bits are {}.", board::codes_text(&codes)));
    bit_spots(&mut board, &boxes);
    let first = 2 * BLOCK * block;
    let here = underline_ones(&mut board, &boxes[first..=chosen], &bits[first..]);
    let before = ones_before(block);
    let sentence = format!(
        "The table gives {} before this block. Inside the block, we count {}. So the rank is \
         {before} + {here} = {}.",
        count_of_ones(before),
        count_of_ones(here),
        before + here
    );
    (board, sentence.into())
}

/// The reader's own certificate. With `compares`, the walk's stands under it, and so does a
/// shortest one until the reader has found one.
pub(super) fn own_proof(
    model: &Model,
    picked: u32,
    compares: bool,
    width: f32,
) -> (Board, Sentence) {
    let mut board = Board::new(width);
    board.set_row(model, 0);
    board.set_row(model, 1);
    board.cut_spots(2.0);
    board.proof_strip(model, picked);
    let delta = model.delta;
    if compares {
        if !is_shortest_certificate(model, picked) {
            board.grow(12.0);
            board.caption(&format!("One shortest certificate, with δ = {delta} intervals:"));
            board.proof_strip(model, cuts::shortest(model));
        }
        let of_walk = cuts::of_walk(model);
        let intervals = counted((of_walk.count_ones() + 1).into(), "interval");
        board.grow(12.0);
        board.caption(&format!("The walk's certificate has {intervals}:"));
        board.proof_strip(model, of_walk);
        board.highlight_cuts(cuts::needless(model, of_walk));
        board.caption("The walk's unnecessary cuts are yellow.");
    }
    let pieces = cuts::pieces(picked);
    let count = counted(pieces.len() as u64, "interval");
    let unproved =
        Vec::from_iter(pieces.iter().filter(|piece| cuts::proof(model, piece) == Proof::None));
    let sentence = match pieces.len() as u64 {
        _ if !unproved.is_empty() => {
            let names = listed(unproved.into_iter().map(cuts::piece_name));
            format!(
                "You have {count}. Keep cutting {names} until each interval is a dead zone or a \
                 single result."
            )
        }
        own if own == delta => {
            format!("Your certificate has {count}. No certificate has fewer, so δ = {delta}.")
        }
        _ => format!("Your certificate has {count}, but fewer will do.{}", hint(model, &pieces)),
    };
    (board, sentence.into())
}

/// Points at the first dead zone that stops too early. A certificate with none is a shortest one.
/// The hint names the set, which may differ from the one in the dead zone's label.
fn hint(model: &Model, pieces: &[Piece]) -> String {
    let hint_for = |piece: &Piece| {
        let longer = *piece.start()..=piece.end() + 1;
        let Proof::LackedBy(set) = cuts::proof(model, &longer) else { return None };
        Some(format!(
            " The dead zone that starts at {} can be longer, because {} has no numbers in {}.",
            piece.start(),
            model.names[set],
            cuts::piece_name(&longer)
        ))
    };
    let before_the_last = &pieces[..pieces.len() - 1];
    before_the_last.iter().find_map(hint_for).unwrap_or_default()
}

pub(super) fn is_shortest_certificate(model: &Model, picked: u32) -> bool {
    let pieces = cuts::pieces(picked);
    let proves = pieces.iter().all(|piece| cuts::proof(model, piece) != Proof::None);
    proves && pieces.len() as u64 == model.delta
}

/// One step of rebuilding a trie from its bits. The newest nodes and their codes are lit.
pub(super) fn rebuilding(model: &Model, step: usize) -> Frame {
    let root = model.root().height;
    let codes = |height| board::codes_text(&board::codes_of(model, 0, height));
    let height = (root + 2).saturating_sub(step as u32);
    let sentence = match step {
        0 => "Each node shows its code. On the right, the same codes are written level by level."
            .into(),
        1 => "Now only the bits are left.".into(),
        2 => format!("B1 is the root's code, `{}`.", codes(root)),
        _ => {
            let ones =
                bits_of(model, height + 1).into_iter().filter(|&is_one| is_one).count() as u64;
            let above = model.level_name(height + 1);
            let first = format!("{above} has {}", count_of_ones(ones));
            match height {
                1.. => {
                    format!(
                        "{first}, so the next level has {}. They take their codes from {}, in \
                         order: `{}`.",
                        counted(ones, "node"),
                        model.level_name(height),
                        codes(height)
                    )
                }
                _ => format!("{first}, and those are the leaves. The whole set is back."),
            }
        }
    };
    let lowest_drawn = if step == 0 { 0 } else { height };
    let spans = board::nodes_of(model, 0).into_iter().map(|(span, _)| span);
    let newest = spans.filter(|span| span.height == height);
    let cursors = newest.map(|span| Cursor { span, from: None }).collect();
    Frame { sentence: sentence.into(), lowest_drawn, cursors, ..Frame::default() }
}
