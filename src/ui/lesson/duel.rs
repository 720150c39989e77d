//! The last puzzle: the reader changes a set until the walk beats the merge.

use crate::ui::board::{Board, cuts};
use crate::ui::model::Model;
use crate::ui::story::{Sentence, Unit, Work, beside_a_merge};

/// The set that the reader changes, as it starts, with a bit for each value.
pub(super) const FIRST_SET: u32 = 0b0010_0000_1111_0111;
const SECOND_SET: u32 = 0b1011_0101_0000_0000;

pub(super) fn model(first_set: u32) -> Model {
    let mut model = Model::of_small_sets(&[first_set, SECOND_SET]);
    model.names = vec!["cat".into(), "dog".into()];
    model
}

pub(super) fn draw(model: &Model, width: f32) -> (Board, Sentence) {
    let visited = cuts::visited(model);
    let mut board = Board::new(width);
    board.tree_of_ands(model, &visited);
    board.changeable_pair(model);
    let work = Work { count: visited.len() as u64, unit: Unit::And, copied: 0 };
    (board, beside_a_merge(model, work).into())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::test;
    use crate::ui::lesson::essay;
    use crate::ui::session::Session;

    #[test]
    fn the_puzzle_starts_on_the_sets_of_the_first_walk() {
        let first_walk = Session::open(essay::link_of("walk").unwrap()).model;
        assert_eq!(model(FIRST_SET).arrays(), first_walk.arrays());
    }

    #[test]
    fn two_clicks_lead_from_a_loss_through_a_tie_to_a_win() {
        let without_13 = FIRST_SET ^ 1 << 13;
        let whole_left_half = without_13 | 1 << 3;
        let sets = [FIRST_SET, without_13, whole_left_half, 0];
        let said = [
            "4 ANDs, worth 28 comparisons. A merge takes 11 comparisons, so the merge wins.",
            "1 AND, worth 7 comparisons. A merge takes 7 comparisons, so they tie.",
            "1 AND, worth 7 comparisons. A merge takes 8 comparisons, so the walk wins.",
            "0 ANDs, worth 0 comparisons. A merge takes 0 comparisons, so they tie.",
        ];
        for (set, said) in sets.into_iter().zip(said) {
            let (_, caption) = draw(&model(set), 612.0);
            assert_eq!(caption.0, format!("The walk took {said}"));
        }
    }
}
