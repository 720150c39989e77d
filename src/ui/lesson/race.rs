//! When the tries win and lose: two sets of fixed size are dealt into more and more pieces, and the
//! real algorithms' steps are counted each time.

use crate::input::{TypedSet, runs_of, write_runs};
use crate::text::counted;
use crate::ui::model::Model;
use crate::ui::scene::{Font, Layer, Rect, Scene, Tone};
use crate::ui::state::{Algorithm, MOST_PIECES};
use crate::ui::story::{AND_COST, Story};
use rand::SeedableRng;
use std::cmp::Ordering;

pub(super) const SET_LEN: usize = MOST_PIECES;
const UNIVERSE: u64 = 1024;

/// Each racer's name, unit of work and colour.
pub(super) const RACERS: [(&str, &str, Tone); 3] = [
    ("Tries", "AND", Tone::Result),
    ("Merge", "comparison", Tone::Ink),
    ("Barbay-Kenyon", "comparison", Tone::Set(2)),
];

pub(super) struct Heat {
    sets: [Vec<u32>; 2],
    pub delta: u64,
    /// In the order of [`RACERS`].
    pub work: [u64; 3],
}

impl Heat {
    /// The same 128 random values each time, given to the two sets in `pieces` turns each.
    pub fn new(pieces: usize) -> Self {
        let mut rng = rand_pcg::Pcg64Mcg::seed_from_u64(1);
        let mut values =
            rand::seq::index::sample(&mut rng, UNIVERSE as usize, 2 * SET_LEN).into_vec();
        values.sort_unstable();
        let mut values = values.into_iter().map(|value| value as u32);
        let mut sets = [Vec::new(), Vec::new()];
        for piece in 0..pieces {
            let len = SET_LEN * (piece + 1) / pieces - SET_LEN * piece / pieces;
            sets.iter_mut().for_each(|set| set.extend(values.by_ref().take(len)));
        }
        let typed = sets.iter().map(|set| TypedSet { name: None, runs: runs_of(set).collect() });
        let model = Model::new(typed.collect(), UNIVERSE, false);
        let work_of = |algorithm| {
            let story = Story::new(&model, algorithm, 0, 0, 0);
            story.frame(&model, story.len() - 1).work.map_or(0, |work| work.count)
        };
        let work = [
            work_of(Algorithm::Intersection),
            model.merge_work(),
            work_of(Algorithm::BarbayKenyon),
        ];
        Self { sets, delta: model.delta, work }
    }

    /// The first and last value of each stretch of a set that the other does not interrupt.
    fn groups(&self, set: usize) -> impl Iterator<Item = (u32, u32)> {
        let others_below =
            move |value: u32| self.sets[1 - set].partition_point(|&other| other < value);
        let groups = self.sets[set].chunk_by(move |&a, &b| others_below(a) == others_below(b));
        groups.map(|group| (group[0], group[group.len() - 1]))
    }

    pub fn link(&self) -> String {
        let [first, second] = self.sets.each_ref().map(|set| write_runs(runs_of(set), ","));
        format!("sets={first};{second}&u={UNIVERSE}")
    }

    pub fn steps(&self) -> u64 {
        self.work[0]
    }

    /// The comparisons that take as long as the walk's ANDs.
    pub fn time(&self) -> u64 {
        AND_COST * self.steps()
    }

    fn merge_steps(&self) -> u64 {
        self.work[1]
    }

    pub fn verdict(&self) -> String {
        let outcome = |cost: u64| match cost.cmp(&self.merge_steps()) {
            Ordering::Less => "beat",
            Ordering::Equal => "tie with",
            Ordering::Greater => "lose to",
        };
        let ands = counted(self.steps(), "AND");
        format!(
            "δ = {}, and the tries {} the merge in steps: {ands} against {}. They {} it in time, \
             since {ands} take as long as {}.",
            self.delta,
            outcome(self.steps()),
            counted(self.merge_steps(), "comparison"),
            outcome(self.time()),
            counted(self.time(), "comparison")
        )
    }
}

pub(super) fn heats() -> Vec<Heat> {
    (1..=SET_LEN).map(Heat::new).collect()
}

/// The last heat before the tries first fail to beat the merge, and the heat after their last win.
/// In between, the lead changes hands.
pub(super) fn crossover(heats: &[Heat], cost: fn(&Heat) -> u64) -> Option<[&Heat; 2]> {
    let wins = |heat: &Heat| cost(heat) < heat.merge_steps();
    let first_loss = heats.iter().position(|heat| !wins(heat))?;
    let last_win = heats.iter().rposition(wins)?;
    Some([heats.get(first_loss.checked_sub(1)?)?, heats.get(last_win + 1)?])
}

pub(super) fn most_work(heats: &[Heat]) -> u64 {
    heats.iter().flat_map(|heat| heat.work).max().unwrap_or(1)
}

/// The two sets of a heat, as marks along the universe.
pub(super) fn draw_sets(heat: &Heat, width: f32) -> Scene {
    const ROW: f32 = 22.0;
    let mut scene = Scene { width, height: 2.0 * ROW, ..Scene::default() };
    let x_of = |value: u32| 28.0 + (width - 30.0) * value as f32 / UNIVERSE as f32;
    for (set, values) in heat.sets.iter().enumerate() {
        let y = ROW * (set as f32 + 0.5);
        scene.text(
            (1.0, y),
            format!("S{}", set + 1),
            Font::new(12.5, Tone::Set(set)).bold().start(),
        );
        for (first, last) in heat.groups(set) {
            let (left, right) = (x_of(first), x_of(last));
            let band = Rect { left, top: y - 8.0, width: right - left, height: 16.0 };
            scene.rect(band, 0.0, Layer::Guide.fill(Tone::Set(set), 25));
        }
        for &value in values {
            let x = x_of(value);
            scene.path([(x, y - 8.0), (x, y + 8.0)], Layer::Node.stroke(Tone::Set(set), 100, 1.4));
        }
    }
    scene
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::test;

    #[test]
    fn the_tries_win_apart_and_lose_mixed() {
        let heats = heats();
        assert!(heats.iter().zip(1..).all(|(heat, pieces)| heat.delta == 2 * pieces));
        let outcomes = |heat: &Heat| {
            let verdict = heat.verdict();
            [verdict.contains("beat the merge in steps"), verdict.contains("beat it in time")]
        };
        assert_eq!(outcomes(&heats[0]), [true, true]);
        assert_eq!(outcomes(&heats[3]), [true, false]);
        assert_eq!(outcomes(&heats[SET_LEN - 1]), [false, false]);
        let [_, merge, barbay_kenyon] = heats[SET_LEN - 1].work;
        assert_eq!(barbay_kenyon, merge);
    }

    #[test]
    fn the_lead_changes_hands_far_sooner_in_time_than_in_steps() {
        let heats = heats();
        let deltas = |cost| crossover(&heats, cost).unwrap().map(|heat| heat.delta);
        assert_eq!(deltas(Heat::time), [2, 4]);
        assert_eq!(deltas(Heat::steps), [66, 72]);
    }
}
