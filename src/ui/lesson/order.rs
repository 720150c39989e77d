//! The same ANDs in three orders: path by path, level by level, and shared by two threads.

use super::bars;
use crate::Span;
use crate::explain::Trace;
use crate::ui::board::{Board, cuts};
use crate::ui::model::Model;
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

/// One thread takes the top of the tries. Then each subtree goes to the thread that is free first,
/// which walks it by level.
fn shared(top: &Trace, subtrees: &[Trace]) -> Turns {
    let mut turns = one_after_another(cuts::anded_in(top), 1);
    let mut free_at = [turns.len() + 1; THREADS];
    for subtree in subtrees {
        let nodes = by_level(cuts::anded_in(subtree));
        free_at.sort_unstable();
        let first_turn = free_at[0];
        free_at[0] += nodes.len();
        turns.extend(one_after_another(nodes, first_turn));
    }
    turns
}

fn turns(model: &Model, order: Order) -> Turns {
    let nodes = cuts::visited(model);
    match order {
        Order::ByPath => one_after_another(nodes, 1),
        Order::ByLevel => one_after_another(by_level(nodes), 1),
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
            "Two bars with the same number are handled at the same time, one by each thread. So \
             the {ands} ANDs are finished in {last_turn} steps."
        ),
    };
    text.into()
}

pub(super) fn draw(model: &Model, order: Order, width: f32) -> (Board, Sentence) {
    let turns = turns(model, order);
    let turn_of = |span| turns.iter().find(|&&(node, _)| node == span).map(|&(_, turn)| turn);
    let mut board = Board::new(width);
    bars::draw(&mut board, |span| turn_of(span).as_ref().map(usize::to_string));
    board.set_row(model, 0);
    board.set_row(model, 1);
    for (node, turn) in &turns {
        board.say(format!("The bar over {node} has the number {turn}."));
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
        let (_, subtrees) = model.split_traces(THREADS);
        let roots = Vec::from_iter(subtrees.iter().map(|subtree| cuts::anded_in(subtree)[0]));
        assert_eq!(roots, [0, 1].map(|side| model.root().half(side)));
    }

    #[test]
    fn every_order_takes_the_same_ands_and_a_parent_before_its_child() {
        let mut rng = rng(1);
        for _ in 0..200 {
            let sets = [(); 2].map(|()| rng.random_range(1..1 << 16));
            let model = Model::of_small_sets(&sets);
            let visited = cuts::visited(&model);
            for (order, _) in ORDERS {
                let turns = turns(&model, order);
                let turn_of = |span| turns.iter().find(|&&(node, _)| node == span).unwrap().1;
                assert_eq!(turns.len(), visited.len());
                for &node in &visited[1..] {
                    assert!(turn_of(node.parent()) < turn_of(node), "{sets:?} {order:?}");
                }
            }
        }
    }
}
