//! Why the walk loses: the more often two sets take turns, the less it can skip.

use crate::text::counted;
use crate::ui::board::{Board, UNIVERSE, cuts};
use crate::ui::model::Model;
use crate::ui::story::Sentence;

/// The numbers in each group, and how many groups that makes, as a button's label.
pub(super) const GROUP_SIZES: [(u32, &str); 4] = [(8, "2"), (4, "4"), (2, "8"), (1, "16")];

/// Two sets that share out the whole universe, `group_size` numbers at a time.
fn model(group_size: u32) -> Model {
    let set_of = |turn: u32| {
        let values = (0..UNIVERSE).filter(|value| value / group_size % 2 == turn);
        values.map(|value| 1 << value).sum()
    };
    Model::of_small_sets(&[set_of(0), set_of(1)])
}

pub(super) fn draw(group_size: u32, width: f32) -> (Board, Sentence) {
    let model = model(group_size);
    let visited = cuts::visited(&model);
    let mut board = Board::new(width);
    board.tree_of_ands(&model, &visited);
    board.set_row(&model, 0);
    board.set_row(&model, 1);
    board.proof_strip(&model, cuts::shortest(&model));
    let ands = counted(visited.len() as u64, "AND");
    // Naming a winner would mislead: groups that fill whole subtrees flatter the walk.
    let said = format!("Here δ = {}, and the walk takes {ands}.", model.delta);
    (board, said.into())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::test;
    use crate::ui::story::and_of;

    #[test]
    fn each_button_names_the_number_of_groups_which_is_delta() {
        for (group_size, label) in GROUP_SIZES {
            assert_eq!(label, model(group_size).delta.to_string());
        }
    }

    #[test]
    fn the_evens_and_odds_skip_nothing_above_the_last_level() {
        let model = model(1);
        for node in cuts::visited(&model) {
            assert_eq!(and_of(&model, node).text(), if node.height == 1 { "00" } else { "11" });
        }
    }

    #[test]
    fn smaller_groups_cost_the_walk_more_until_it_skips_nothing() {
        let work = GROUP_SIZES.map(|(group_size, _)| {
            let model = model(group_size);
            (cuts::visited(&model).len(), model.merge_work())
        });
        assert_eq!(work, [(1, 8), (3, 12), (7, 14), (15, 15)]);
    }
}
