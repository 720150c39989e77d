//! When the tries win and lose: two sets of fixed size are dealt into more and more pieces, and the
//! real algorithms' steps are counted each time.

use crate::input::{TypedSet, runs_of, write_runs};
use crate::text::counted;
use crate::ui::model::Model;
use crate::ui::scene::plot::{Plot, Scale};
use crate::ui::scene::{Font, Layer, Point, Rect, SMALLEST_TEXT, Scene, Tone};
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

    fn steps(&self) -> u64 {
        self.work[0]
    }

    /// The comparisons that take as long as the walk's ANDs.
    fn time(&self) -> u64 {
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
fn crossover(heats: &[Heat], cost: fn(&Heat) -> u64) -> Option<[&Heat; 2]> {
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

/// The tries' time, until it leaves the top of the plot.
fn time_curve(heats: &[Heat], plot: &Plot) -> Vec<Point> {
    let top = plot.area.top;
    let bottom = plot.area.bottom();
    // A plot's points stop at its edge, so the height is worked out here.
    let height_of_one = bottom - plot.point(0.0, 1.0).1;
    let mut curve: Vec<Point> = Vec::new();
    for heat in heats {
        let (x, _) = plot.point(heat.delta as f64, 0.0);
        let y = bottom - height_of_one * heat.time() as f32;
        if let Some(&(last_x, last_y)) = curve.last().filter(|_| y < top) {
            let share_inside = (last_y - top) / (last_y - y);
            curve.push((last_x + share_inside * (x - last_x), top));
            break;
        }
        curve.push((x, y));
    }
    curve
}

fn mark_crossover(scene: &mut Scene, plot: &Plot, ends: [&Heat; 2], label: &str) {
    let [left, right] = ends.map(|heat| plot.point(heat.delta as f64, 0.0).0);
    let top = plot.area.top - 16.0;
    let band = Rect { left, top, width: right - left, height: plot.area.bottom() - top };
    scene.rect(band, 0.0, Layer::Guide.fill(Tone::Ink, 14));
    let font = Font::new(SMALLEST_TEXT + 0.5, Tone::Ink).start();
    scene.text((right + 3.0, top + 6.0), format!("← {label}"), font);
}

/// Every heat's work against δ, with the chosen one marked.
pub(super) fn draw_plot(heats: &[Heat], chosen: &Heat, width: f32) -> Scene {
    let mut scene = Scene { width, height: 310.0, ..Scene::default() };
    let frame = Rect { left: 0.0, top: 0.0, width, height: scene.height };
    let x_axis = (Scale::linear(2.0 * SET_LEN as f64), "δ, the number of groups");
    let y_axis = (Scale::linear(most_work(heats) as f64), "Steps");
    let plot = Plot::new(&mut scene, frame, x_axis, y_axis);
    let point = |heat: &Heat, racer: usize| plot.point(heat.delta as f64, heat.work[racer] as f64);

    let time_line = Layer::Edge.stroke(Tone::Result, 45, 3.4);
    let mut curves = vec![("Tries, in time", Tone::Result, time_line, time_curve(heats, &plot))];
    for (racer, (name, _, tone)) in RACERS.into_iter().enumerate() {
        let line = Layer::Edge.stroke(tone, 100, if racer == 0 { 2.8 } else { 1.4 });
        // Barbay-Kenyon's curve partly lies on the merge's, which must show through.
        let line = if racer == 2 { line.dashed() } else { line };
        curves.push((name, tone, line, heats.iter().map(|heat| point(heat, racer)).collect()));
        scene.circle(point(chosen, racer), 4.5, Layer::Mark.fill(tone, 100));
    }
    for (row, (name, tone, line, curve)) in curves.into_iter().enumerate() {
        scene.path(curve, line);
        let left = plot.area.right() - 132.0;
        let y = plot.area.bottom() - 60.0 + 16.0 * row as f32;
        scene.path([(left, y), (left + 20.0, y)], line);
        scene.text((left + 26.0, y), name, Font::new(12.0, tone).start());
    }
    if let Some(ends) = crossover(heats, Heat::time) {
        mark_crossover(&mut scene, &plot, ends, "Tie in time");
    }
    if let Some(ends) = crossover(heats, Heat::steps) {
        mark_crossover(&mut scene, &plot, ends, "Tie in steps");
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
    fn the_time_curve_ends_where_it_first_meets_the_top() {
        let frame = Rect { left: 0.0, top: 0.0, width: 600.0, height: 300.0 };
        let [x_axis, y_axis] = [128.0, 300.0].map(|largest| (Scale::linear(largest), ""));
        let plot = Plot::new(&mut Scene::default(), frame, x_axis, y_axis);
        let curve = time_curve(&heats(), &plot);
        assert_eq!(curve.iter().position(|&(_, y)| y <= plot.area.top), Some(curve.len() - 1));
    }

    #[test]
    fn the_lead_changes_hands_far_sooner_in_time_than_in_steps() {
        let heats = heats();
        let deltas = |cost| crossover(&heats, cost).unwrap().map(|heat| heat.delta);
        assert_eq!(deltas(Heat::time), [2, 4]);
        assert_eq!(deltas(Heat::steps), [66, 72]);
    }
}
