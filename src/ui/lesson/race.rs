//! When the walk wins and loses: two sets of fixed size are dealt into more and more pieces, and
//! the real algorithms' steps are counted each time.

use crate::input::{Runs, TypedSet, write_runs};
use crate::text::{counted, grouped};
use crate::ui::model::Model;
use crate::ui::scene::{Font, Layer, Rect, SMALLEST_TEXT, Scene, Tone};
use crate::ui::state::Algorithm;
use crate::ui::story::{AND_COST, Story};
use std::cmp::Ordering;

/// Enough for groups on both sides of the crossover.
const SET_LEN: u32 = 500;
/// From 0, some sizes of group would fill whole subtrees, and flatter the walk.
const FIRST: u32 = 1;
const LAST: u32 = 2 * SET_LEN;
const UNIVERSE: u64 = 1024;

/// The most groups in each set, which keeps the crossover near the middle of the slider.
pub(super) const USUAL_LAST_STOP: usize = 25;

const SET_NAMES: [&str; 2] = ["S1", "S2"];

/// Each racer's name and colour.
pub(super) const RACERS: [(&str, Tone); 3] =
    [("Walk", Tone::Result), ("Merge", Tone::Ink), ("Barbay-Kenyon", Tone::Set(2))];

pub(super) struct Heat {
    sets: [Runs; 2],
    pub delta: u64,
    ands: u64,
    merge_comparisons: u64,
    barbay_kenyon_comparisons: u64,
}

/// The numbers from [`FIRST`] to [`LAST`], given to the two sets in `pieces` groups each.
fn dealt(pieces: usize) -> [Runs; 2] {
    let pieces = pieces as u32;
    let mut sets = [Runs::new(), Runs::new()];
    let mut next = FIRST;
    for piece in 0..pieces {
        let len = SET_LEN * (piece + 1) / pieces - SET_LEN * piece / pieces;
        for set in &mut sets {
            set.push(next..=next + len - 1);
            next += len;
        }
    }
    sets
}

/// The explorer's link to the sets of a heat.
pub(super) fn link(pieces: usize) -> String {
    let [first, second] = dealt(pieces).map(|runs| write_runs(runs, ","));
    format!("sets={first};{second}&u={UNIVERSE}")
}

impl Heat {
    pub fn new(pieces: usize) -> Self {
        let sets = dealt(pieces);
        let typed = sets.iter().map(|runs| TypedSet { name: None, runs: runs.clone() });
        let model = Model::new(typed.collect(), UNIVERSE, false);
        let steps_of = |algorithm| {
            let story = Story::new(&model, algorithm, 0, 0, 0);
            story.frame(&model, story.len() - 1).work.map_or(0, |work| work.count)
        };
        Self {
            sets,
            delta: model.delta,
            ands: steps_of(Algorithm::Intersection),
            merge_comparisons: model.merge_work(),
            barbay_kenyon_comparisons: steps_of(Algorithm::BarbayKenyon),
        }
    }

    pub fn group_size(&self) -> u64 {
        (u64::from(2 * SET_LEN) + self.delta / 2) / self.delta
    }

    pub fn groups_in_words(&self) -> String {
        let is_exact = self.delta * self.group_size() == u64::from(2 * SET_LEN);
        let about = if is_exact { "" } else { "about " };
        format!("{} groups, with {about}{} numbers in each", self.delta, self.group_size())
    }

    /// Each racer's work in comparisons, in the order of [`RACERS`].
    pub fn work(&self) -> [u64; 3] {
        [AND_COST * self.ands, self.merge_comparisons, self.barbay_kenyon_comparisons]
    }

    pub fn work_in_words(&self) -> [String; 3] {
        let [walk, merge, barbay_kenyon] = self.work();
        [
            format!("{} × {AND_COST} = {}", counted(self.ands, "AND"), grouped(walk)),
            counted(merge, "comparison"),
            counted(barbay_kenyon, "comparison"),
        ]
    }

    fn walk_against_merge(&self) -> Ordering {
        let [walk, merge, _] = self.work();
        walk.cmp(&merge)
    }

    pub fn verdict(&self) -> String {
        let outcome = match self.walk_against_merge() {
            Ordering::Less => "beats",
            Ordering::Equal => "ties with",
            Ordering::Greater => "loses to",
        };
        format!("Here δ = {}, and the walk {outcome} the merge.", self.delta)
    }
}

pub(super) fn heats(last_stop: usize) -> Vec<Heat> {
    (1..=last_stop).map(Heat::new).collect()
}

/// The last heat before the walk first fails to beat the merge, and the heat after its last win.
/// In between, the lead changes hands.
pub(super) fn crossover(heats: &[Heat]) -> Option<[&Heat; 2]> {
    let wins = |heat: &Heat| heat.walk_against_merge().is_lt();
    let first_loss = heats.iter().position(|heat| !wins(heat))?;
    let last_win = heats.iter().rposition(wins)?;
    Some([heats.get(first_loss.checked_sub(1)?)?, heats.get(last_win + 1)?])
}

pub(super) fn most_work(heats: &[Heat]) -> u64 {
    heats.iter().flat_map(Heat::work).max().unwrap_or(1)
}

/// The two sets of a heat along a line of numbers, with a block for each group.
pub(super) fn draw_sets(heat: &Heat, width: f32) -> Scene {
    const ROW: f32 = 22.0;
    const AXIS_Y: f32 = 2.0 * ROW + 8.0;
    let mut scene = Scene { width, height: AXIS_Y + 8.0, ..Scene::default() };
    let x_of = |value: u32| 28.0 + (width - 30.0) * (value - FIRST) as f32 / (2 * SET_LEN) as f32;
    for (set, name) in SET_NAMES.into_iter().enumerate() {
        let y = ROW * (set as f32 + 0.5);
        let tone = Tone::Set(set);
        scene.text((1.0, y), name, Font::new(12.5, tone).bold().start());
        for group in &heat.sets[set] {
            let left = x_of(*group.start());
            let right = x_of(group.end() + 1);
            let block = Rect { left, top: y - 8.0, width: right - left, height: 16.0 };
            scene.rect(block, 0.0, Layer::Node.fill(tone, 80));
        }
    }
    let font = Font::new(SMALLEST_TEXT, Tone::Muted);
    scene.text((x_of(FIRST), AXIS_Y), grouped(FIRST.into()), font.start());
    scene.text((x_of(LAST + 1), AXIS_Y), grouped(LAST.into()), font.end());
    scene
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::test;
    use crate::ui::session::Session;
    use crate::ui::state::MOST_PIECES;

    #[test]
    fn the_walk_wins_on_large_groups_and_loses_on_small_ones() {
        let heats = heats(MOST_PIECES);
        assert!(heats.iter().zip(1..).all(|(heat, pieces)| heat.delta == 2 * pieces));
        assert_eq!(heats[0].verdict(), "Here δ = 2, and the walk beats the merge.");
        assert_eq!(heats[63].verdict(), "Here δ = 128, and the walk loses to the merge.");
        assert_eq!(crossover(&heats).unwrap().map(|heat| heat.delta), [22, 24]);
    }

    #[test]
    fn every_heat_shares_out_the_same_numbers_equally() {
        for pieces in 1..=MOST_PIECES {
            let model = Session::open(&link(pieces)).model;
            let sets = model.arrays();
            assert_eq!([sets[0].len(), sets[1].len()], [500, 500]);
            let mut both = sets.concat();
            both.sort_unstable();
            assert_eq!(both, Vec::from_iter(1..=1000));
        }
    }

    #[test]
    fn the_slider_says_when_the_groups_differ_in_size() {
        assert_eq!(Heat::new(4).groups_in_words(), "8 groups, with 125 numbers in each");
        assert_eq!(Heat::new(3).groups_in_words(), "6 groups, with about 167 numbers in each");
    }

    #[test]
    fn the_link_opens_the_sets_of_its_heat() {
        assert_eq!(link(2), "sets=1-250,501-750;251-500,751-1000&u=1024");
        let session = Session::open(&link(MOST_PIECES));
        assert!(session.notices.is_empty());
        assert_eq!(session.model.delta, 128);
    }
}
