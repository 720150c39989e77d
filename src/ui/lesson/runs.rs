//! Why runs need a measure of their own: δ counts every result, and ξ every run of results.

use crate::ui::board::{Board, cuts};
use crate::ui::model::Model;
use crate::ui::story::Sentence;

/// The set whose trie is compressed.
pub(super) const ONE_RUN: &str = "sets=2-11";

/// The set that the reader changes, as it starts, with a bit for each value.
pub(super) const FIRST_SET: u32 = 0b0000_1111_1111_1100;
const SECOND_SET: u32 = 0b0111_1111_1100_0000;

pub(super) fn model(first_set: u32) -> Model {
    Model::of_small_sets(&[first_set, SECOND_SET])
}

pub(super) fn draw(model: &Model, width: f32) -> (Board, Sentence) {
    let mut board = Board::new(width);
    board.changeable_pair(model);
    board.grow(6.0);
    board.caption("For δ, each result is one interval:");
    board.proof_strip(model, cuts::shortest(model));
    board.grow(6.0);
    board.caption("For ξ, each run of results is one interval:");
    board.run_proof_strip(model);
    let xi = model.smallest.len();
    (board, format!("Here δ = {} and ξ = {xi}.", model.delta).into())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{rng, test};
    use crate::ui::board::{UNIVERSE, braced, ones};
    use crate::ui::session::Session;
    use rand::RngExt;

    #[test]
    fn on_rtries_the_walk_takes_fewer_ands_than_xi_times_lg_u() {
        let mut rng = rng(1);
        for _ in 0..500 {
            // The union of two draws is dense enough to have full nodes.
            let sets = [(); 2].map(|()| braced(ones(rng.random::<u16>() | rng.random::<u16>())));
            let model = Session::open(&format!("sets={}&u=16&runs=1", sets.join(";"))).model;
            assert_eq!(braced(model.trie(1).elements_from(0)), sets[1]);
            let limit = model.smallest.len() * UNIVERSE.ilog2() as usize;
            assert!(cuts::visited(&model).len() < limit, "{sets:?}");
        }
    }

    #[test]
    fn a_run_of_results_is_one_cell_and_a_gap_splits_it() {
        let cells_and_caption = |first_set| {
            let (board, said) = draw(&model(first_set), 612.0);
            let labels = board.scene.labels.into_iter().map(|label| label.1);
            (Vec::from_iter(labels.filter(|text| text.starts_with('['))), said.0)
        };
        let (cells, said) = cells_and_caption(FIRST_SET);
        assert_eq!(cells, ["[6..11]"]);
        assert_eq!(said, "Here δ = 8 and ξ = 3.");
        let (cells, said) = cells_and_caption(FIRST_SET | 1 << 12);
        assert_eq!(cells, ["[6..12]"]);
        assert_eq!(said, "Here δ = 9 and ξ = 3.");
        let (cells, said) = cells_and_caption(FIRST_SET ^ 1 << 8);
        assert_eq!(cells, ["[6..7]", "[9..11]"]);
        assert_eq!(said, "Here δ = 8 and ξ = 5.");
    }
}
