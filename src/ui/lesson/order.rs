//! The same ANDs in three orders: path by path, level by level, and shared by two threads.

use crate::Span;
use crate::explain::Trace;
use crate::ui::board::{Board, cuts};
use crate::ui::model::Model;
use crate::ui::scene::{Font, Layer, Rect, Tone};
use crate::ui::story::Sentence;
use std::cmp::Reverse;

const THREADS: usize = 2;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Order {
    ByPath,
    ByLevel,
    Threads,
}

pub(super) const ORDERS: [(Order, &str); 3] = [
    (Order::ByPath, "Path by path"),
    (Order::ByLevel, "Level by level"),
    (Order::Threads, "Two threads"),
];

/// Each node that is ANDed, with the turn at which that happens. Turns count from 1.
type Turns = Vec<(Span, usize)>;

fn one_after_another(nodes: Vec<Span>, first_turn: usize) -> Turns {
    nodes.into_iter().zip(first_turn..).collect()
}

fn by_level(mut nodes: Vec<Span>) -> Vec<Span> {
    nodes.sort_unstable_by_key(|node| (Reverse(node.height), node.start));
    nodes
}

/// When each AND is taken, and by whom.
struct Schedule {
    turns: Turns,
    /// Each subtree, with the name of the thread that walks it.
    shares: Vec<(Span, String)>,
}

/// One thread takes the top of the tries. Then each subtree goes to the thread that is free first,
/// which walks it by level.
fn shared(top: &Trace, subtrees: &[Trace]) -> Schedule {
    let mut turns = one_after_another(cuts::anded_in(top), 1);
    let mut shares = Vec::new();
    let mut free_at = [turns.len() + 1; THREADS];
    for subtree in subtrees {
        let nodes = by_level(cuts::anded_in(subtree));
        let thread = (0..THREADS).min_by_key(|&thread| free_at[thread]).unwrap_or(0);
        let first_turn = free_at[thread];
        free_at[thread] += nodes.len();
        shares.extend(nodes.first().map(|&root| (root, format!("Thread {}", thread + 1))));
        turns.extend(one_after_another(nodes, first_turn));
    }
    Schedule { turns, shares }
}

fn schedule(model: &Model, order: Order) -> Schedule {
    let nodes = cuts::visited(model);
    let alone = |nodes| Schedule { turns: one_after_another(nodes, 1), shares: Vec::new() };
    match order {
        Order::ByPath => alone(nodes),
        Order::ByLevel => alone(by_level(nodes)),
        Order::Threads => {
            let (top, subtrees) = model.split_traces(THREADS);
            shared(&top, &subtrees)
        }
    }
}

fn sentence(order: Order, turns: &Turns) -> Sentence {
    let ands = turns.len();
    let last_turn = turns.iter().map(|&(_, turn)| turn).max().unwrap_or(0);
    let text = match order {
        Order::ByPath => {
            format!("The walk takes {ands} ANDs, and jumps up and down between levels.")
        }
        Order::ByLevel => {
            format!("The walk takes the same {ands} ANDs, and reads each level from left to right.")
        }
        Order::Threads => format!(
            "Each thread walks one half, level by level. Both threads work at the same \
             time, so the {ands} ANDs take only as long as {last_turn} would."
        ),
    };
    text.into()
}

/// The two sets, with a frame around each number that both have.
fn draw_sets(board: &mut Board, model: &Model) {
    let top = board.scene.height;
    board.set_row(model, 0);
    board.set_row(model, 1);
    let height = board.scene.height - top;
    for result in model.result().elements_from(0) {
        let left = board.x(result) - 1.0;
        let frame = Rect { left, top, width: board.x(result + 1) + 1.0 - left, height };
        board.scene.rect(frame, 5.0, Layer::Edge.stroke(Tone::Result, 100, 2.0));
    }
}

/// A named bracket under each share. The row is always there, so that the buttons stay in place.
fn draw_shares(board: &mut Board, shares: &[(Span, String)]) {
    let y = board.grow(32.0) + 3.0;
    for (span, thread) in shares {
        let cell = board.strip_cell(span.start, span.last(), y);
        let tips = y - 15.0;
        let base = y - 10.0;
        let bracket =
            [(cell.left, tips), (cell.left, base), (cell.right(), base), (cell.right(), tips)];
        board.scene.path(bracket, Layer::Edge.stroke(Tone::Ink, 100, 1.2));
        board.scene.text(cell.centre(), thread, Font::new(12.5, Tone::Ink).bold());
        board.say(format!("{thread} walks {span}."));
    }
}

pub(super) fn draw(model: &Model, order: Order, width: f32) -> (Board, Sentence) {
    let Schedule { turns, shares } = schedule(model, order);
    let mut board = Board::new(width);
    board.walk_tree(model, turns.iter().map(|&(node, turn)| (node, format!("#{turn}"))));
    draw_sets(&mut board, model);
    draw_shares(&mut board, &shares);
    for (node, turn) in &turns {
        board.say(format!("The node over {node} has the number {turn}."));
    }
    (board, sentence(order, &turns))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{rng, test};
    use crate::ui::lesson::essay;
    use crate::ui::session::Session;
    use rand::RngExt;

    #[test]
    fn in_the_lesson_each_thread_gets_one_half() {
        let model = Session::open(essay::link_of("orders").unwrap()).model;
        let [left, right] = [0, 1].map(|side| model.root().half(side));
        let shares = schedule(&model, Order::Threads).shares;
        assert_eq!(shares, [(left, "Thread 1".into()), (right, "Thread 2".into())]);
    }

    #[test]
    fn every_order_takes_the_same_ands_and_a_parent_before_its_child() {
        let mut rng = rng(1);
        for _ in 0..200 {
            let sets = [(); 2].map(|()| rng.random_range(1..1 << 16));
            let model = Model::of_small_sets(&sets);
            let visited = cuts::visited(&model);
            for (order, _) in ORDERS {
                let turns = schedule(&model, order).turns;
                let turn_of = |span| turns.iter().find(|&&(node, _)| node == span).unwrap().1;
                assert_eq!(turns.len(), visited.len());
                for &node in &visited[1..] {
                    assert!(turn_of(node.parent()) < turn_of(node), "{sets:?} {order:?}");
                }
            }
        }
    }
}
