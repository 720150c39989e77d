//! When the walk wins and loses: two sets of fixed size are dealt into more and more pieces, and
//! the real algorithms' steps are counted each time.

use crate::explain::Interval;
use crate::input::{TypedSet, runs_of, write_runs};
use crate::text::{counted, grouped};
use crate::ui::figure::ruled_out_cell;
use crate::ui::model::Model;
use crate::ui::scene::{Font, Layer, Rect, SMALLEST_TEXT, Scene, Tone};
use crate::ui::state::{Algorithm, MOST_PIECES};
use crate::ui::story::{AND_COST, Story};
use rand::SeedableRng;
use std::cmp::Ordering;

/// Enough for groups on both sides of the crossover, and few enough for a link to hold the sets.
const SET_LEN: usize = 512;
/// The sets are as dense as those on which [`AND_COST`] was timed.
const UNIVERSE: u64 = 16 * SET_LEN as u64;

const SET_NAMES: [&str; 2] = ["S1", "S2"];

/// Each racer's name and colour.
pub(super) const RACERS: [(&str, Tone); 3] =
    [("Trie walk", Tone::Result), ("Merge", Tone::Ink), ("Barbay-Kenyon", Tone::Set(2))];

pub(super) struct Heat {
    sets: [Vec<u32>; 2],
    pub delta: u64,
    shortest_certificate: Vec<Interval>,
    ands: u64,
    merge_comparisons: u64,
    barbay_kenyon_comparisons: u64,
}

/// The same random values each time, given to the two sets in `pieces` turns each.
fn dealt(pieces: usize) -> [Vec<u32>; 2] {
    let mut rng = rand_pcg::Pcg64Mcg::seed_from_u64(1);
    let mut values = rand::seq::index::sample(&mut rng, UNIVERSE as usize, 2 * SET_LEN).into_vec();
    values.sort_unstable();
    let mut values = values.into_iter().map(|value| value as u32);
    let mut sets = [Vec::new(), Vec::new()];
    for piece in 0..pieces {
        let len = SET_LEN * (piece + 1) / pieces - SET_LEN * piece / pieces;
        sets.iter_mut().for_each(|set| set.extend(values.by_ref().take(len)));
    }
    sets
}

/// The explorer's link to the sets of a heat.
pub(super) fn link(pieces: usize) -> String {
    let [first, second] = dealt(pieces).map(|set| write_runs(runs_of(&set), ","));
    format!("sets={first};{second}&u={UNIVERSE}")
}

impl Heat {
    pub fn new(pieces: usize) -> Self {
        let sets = dealt(pieces);
        let typed = sets.iter().map(|set| TypedSet { name: None, runs: runs_of(set).collect() });
        let model = Model::new(typed.collect(), UNIVERSE, false);
        let steps_of = |algorithm| {
            let story = Story::new(&model, algorithm, 0, 0, 0);
            story.frame(&model, story.len() - 1).work.map_or(0, |work| work.count)
        };
        Self {
            sets,
            delta: model.delta,
            shortest_certificate: model.smallest.clone(),
            ands: steps_of(Algorithm::Intersection),
            merge_comparisons: model.merge_work(),
            barbay_kenyon_comparisons: steps_of(Algorithm::BarbayKenyon),
        }
    }

    /// The first and last value of each stretch of a set that the other does not interrupt.
    fn groups(&self, set: usize) -> impl Iterator<Item = (u32, u32)> {
        let others_below =
            move |value: u32| self.sets[1 - set].partition_point(|&other| other < value);
        let groups = self.sets[set].chunk_by(move |&a, &b| others_below(a) == others_below(b));
        groups.map(|group| (group[0], group[group.len() - 1]))
    }

    pub fn group_size(&self) -> u64 {
        (2 * SET_LEN as u64 + self.delta / 2) / self.delta
    }

    pub fn groups_in_words(&self) -> String {
        let is_exact = self.delta * self.group_size() == 2 * SET_LEN as u64;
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

pub(super) fn heats() -> Vec<Heat> {
    (1..=MOST_PIECES).map(Heat::new).collect()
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

/// The two sets of a heat along the universe, with a block for each group, above the dead zones of
/// their shortest certificate.
pub(super) fn draw_sets(heat: &Heat, width: f32) -> Scene {
    const ROW: f32 = 22.0;
    const STRIP: f32 = 27.0;
    const NARROWEST_LABELLED: f32 = 18.0;
    const STRIP_TOP: f32 = 2.0 * ROW + 3.0;
    const AXIS_Y: f32 = STRIP_TOP + STRIP + 10.0;
    let mut scene = Scene { width, height: AXIS_Y + 8.0, ..Scene::default() };
    let x_of = |value: u32| 28.0 + (width - 30.0) * value as f32 / UNIVERSE as f32;
    for (set, name) in SET_NAMES.into_iter().enumerate() {
        let y = ROW * (set as f32 + 0.5);
        let tone = Tone::Set(set);
        scene.text((1.0, y), name, Font::new(12.5, tone).bold().start());
        for (first, last) in heat.groups(set) {
            let left = x_of(first);
            let block = Rect { left, top: y - 8.0, width: x_of(last + 1) - left, height: 16.0 };
            scene.rect(block, 0.0, Layer::Node.fill(tone, 80));
        }
    }
    let cell_of = |Interval { range, ruled_out_by }: &Interval| {
        let left = x_of(*range.start());
        let room = x_of(range.end() + 1) - left;
        let gap = (room / 3.0).min(2.0);
        let cell = Rect { left, top: STRIP_TOP, width: room - gap, height: STRIP };
        ruled_out_by.map(|set| (cell, set))
    };
    let cells = Vec::from_iter(heat.shortest_certificate.iter().filter_map(cell_of));
    // Cells that differ in label or shade would seem to be of different kinds.
    let are_labelled = cells.iter().all(|(cell, _)| cell.width >= NARROWEST_LABELLED);
    for (cell, set) in cells {
        match are_labelled {
            true => ruled_out_cell(&mut scene, cell, set, SET_NAMES[set], None),
            false => scene.rect(cell, 0.0, Layer::Node.fill(Tone::Ink, 22)),
        }
    }
    let font = Font::new(SMALLEST_TEXT, Tone::Muted);
    scene.text((x_of(0), AXIS_Y), "0", font.start());
    scene.text((x_of(UNIVERSE as u32), AXIS_Y), grouped(UNIVERSE - 1), font.end());
    scene
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::test;
    use crate::ui::session::Session;

    #[test]
    fn the_walk_wins_on_large_groups_and_loses_on_small_ones() {
        let heats = heats();
        assert!(heats.iter().zip(1..).all(|(heat, pieces)| heat.delta == 2 * pieces));
        assert_eq!(heats[0].verdict(), "Here δ = 2, and the walk beats the merge.");
        assert_eq!(heats[63].verdict(), "Here δ = 128, and the walk loses to the merge.");
        assert_eq!(crossover(&heats).unwrap().map(|heat| heat.delta), [22, 24]);
    }

    #[test]
    fn each_group_stands_above_a_dead_zone_of_the_other_set() {
        let labels = draw_sets(&Heat::new(2), 612.0).labels.into_iter();
        let texts = Vec::from_iter(labels.map(|label| label.1).skip(SET_NAMES.len()));
        let (dead_zones, axis) = texts.split_at(4);
        assert_eq!(dead_zones, ["no S2 here", "no S1 here", "no S2 here", "no S1 here"]);
        assert_eq!(axis, ["0", "8,191"]);
    }

    #[test]
    fn either_every_dead_zone_names_its_set_or_none_has_a_label() {
        for heat in heats() {
            for width in [318.0, 612.0] {
                let all_labels = draw_sets(&heat, width).labels;
                let axis_starts = all_labels.len() - 2;
                let labels = &all_labels[SET_NAMES.len()..axis_starts];
                let named = labels.iter().filter(|label| label.1.starts_with("no")).count();
                assert!(labels.is_empty() || named as u64 == heat.delta, "{}", heat.delta);
            }
        }
    }

    #[test]
    fn the_slider_says_when_the_groups_differ_in_size() {
        assert_eq!(Heat::new(4).groups_in_words(), "8 groups, with 128 numbers in each");
        assert_eq!(Heat::new(3).groups_in_words(), "6 groups, with about 171 numbers in each");
    }

    #[test]
    fn the_link_opens_the_sets_of_its_heat() {
        for pieces in [1, 7, MOST_PIECES] {
            let session = Session::open(&link(pieces));
            assert!(session.notices.is_empty());
            assert_eq!(session.model.arrays(), dealt(pieces));
        }
    }
}
