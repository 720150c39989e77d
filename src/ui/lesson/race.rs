//! When the tries win and lose: two sets of fixed size are dealt into more and more pieces, and the
//! real algorithms' steps are counted each time.

use crate::input::{TypedSet, runs_of, write_runs};
use crate::text::counted;
use crate::ui::model::Model;
use crate::ui::scene::plot::{Plot, Scale};
use crate::ui::scene::{Font, Layer, Rect, SMALLEST_TEXT, Scene, Tone};
use crate::ui::state::{Algorithm, MOST_PIECES};
use crate::ui::story::Story;
use rand::SeedableRng;

pub(super) const SET_LEN: usize = MOST_PIECES;
const UNIVERSE: u64 = 1024;
/// The comparisons that take as long as one AND, as measured in docs/results.md.
const AND_COST: u64 = 6;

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

    pub fn is_won_on_the_clock(&self) -> bool {
        let [tries, merge, _] = self.work;
        AND_COST * tries < merge
    }

    pub fn verdict(&self) -> String {
        let [tries, merge, _] = self.work;
        let outcome = match tries.cmp(&merge) {
            std::cmp::Ordering::Less => "beat the merge",
            std::cmp::Ordering::Equal => "tie with the merge",
            std::cmp::Ordering::Greater => "lose to the merge",
        };
        let ands = counted(tries, "AND");
        let comparisons = counted(merge, "comparison");
        let on_the_clock = if self.is_won_on_the_clock() { "the tries" } else { "the merge" };
        format!(
            "δ = {}, and the tries {outcome} in steps: {ands} against {comparisons}. On the \
             clock, {on_the_clock} would win, since {ands} take as long as {} comparisons.",
            self.delta,
            AND_COST * tries
        )
    }
}

pub(super) fn heats() -> Vec<Heat> {
    (1..=SET_LEN).map(Heat::new).collect()
}

/// The last heat before the tries first fail to beat the merge, and the heat after their last win.
/// In between, the lead changes hands.
pub(super) fn crossover(heats: &[Heat]) -> Option<[&Heat; 2]> {
    let wins = |heat: &Heat| heat.work[0] < heat.work[1];
    let first_loss = heats.iter().position(|heat| !wins(heat))?;
    let last_win = heats.iter().rposition(wins)?;
    Some([heats.get(first_loss.checked_sub(1)?)?, heats.get(last_win + 1)?])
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

/// Every heat's work against δ, with the chosen one marked.
pub(super) fn draw_plot(heats: &[Heat], chosen: &Heat, width: f32) -> Scene {
    let mut scene = Scene { width, height: 290.0, ..Scene::default() };
    let most = heats.iter().flat_map(|heat| heat.work).max().unwrap_or(1);
    let frame = Rect { left: 0.0, top: 0.0, width, height: scene.height };
    let x_axis = (Scale::linear(2.0 * SET_LEN as f64), "δ, the number of groups");
    let plot = Plot::new(&mut scene, frame, x_axis, (Scale::linear(most as f64), "Steps"));
    let point = |heat: &Heat, racer: usize| plot.point(heat.delta as f64, heat.work[racer] as f64);
    for (racer, (name, _, tone)) in RACERS.into_iter().enumerate() {
        let line = Layer::Edge.stroke(tone, 100, if racer == 0 { 2.8 } else { 1.4 });
        let line = if racer == 2 { line.dashed() } else { line };
        scene.path(Vec::from_iter(heats.iter().map(|heat| point(heat, racer))), line);
        scene.circle(point(chosen, racer), 4.5, Layer::Mark.fill(tone, 100));
        let left = plot.area.right() - 126.0;
        let y = plot.area.bottom() - 46.0 + 16.0 * racer as f32;
        scene.path([(left, y), (left + 20.0, y)], line);
        scene.text((left + 26.0, y), name, Font::new(12.0, tone).start());
    }
    if let Some(ends) = crossover(heats) {
        let [left, right] = ends.map(|heat| point(heat, 0).0);
        let top = plot.area.top - 14.0;
        let font = Font::new(SMALLEST_TEXT + 0.5, Tone::Ink);
        let band = Rect { left, top, width: right - left, height: plot.area.bottom() - top };
        scene.rect(band, 0.0, Layer::Guide.fill(Tone::Ink, 10));
        scene.text((left - 5.0, top + 6.0), "Tries lead in steps", font.end());
        scene.text((right + 5.0, top + 6.0), "Merge leads", font.start());
    }
    scene
}
