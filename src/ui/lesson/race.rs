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
pub(super) const TIMED_AND_COST: u64 = 6;

/// Each racer's name and colour.
pub(super) const RACERS: [(&str, Tone); 3] =
    [("Tries", Tone::Result), ("Merge", Tone::Ink), ("Barbay-Kenyon", Tone::Set(2))];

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

    /// Each racer's work, if an AND counts as `and_cost` comparisons.
    pub fn costs(&self, and_cost: u64) -> [u64; 3] {
        let [tries, merge, barbay_kenyon] = self.work;
        [and_cost * tries, merge, barbay_kenyon]
    }

    pub fn verdict(&self, and_cost: u64) -> String {
        let [tries, merge, _] = self.costs(and_cost);
        let outcome = match tries.cmp(&merge) {
            std::cmp::Ordering::Less => "beat the merge",
            std::cmp::Ordering::Equal => "tie with the merge",
            std::cmp::Ordering::Greater => "lose to the merge",
        };
        let [tries, merge, _] = self.labels(and_cost);
        let measure = if and_cost == 1 { "steps" } else { "time" };
        let delta = self.delta;
        format!("δ = {delta}, and the tries {outcome} in {measure}: {tries} against {merge}.")
    }

    /// Each racer's work in words.
    pub fn labels(&self, and_cost: u64) -> [String; 3] {
        let [tries, merge, barbay_kenyon] = self.work;
        let ands = match and_cost {
            1 => counted(tries, "AND"),
            _ => format!("{} × {and_cost} = {}", counted(tries, "AND"), and_cost * tries),
        };
        [ands, counted(merge, "comparison"), counted(barbay_kenyon, "comparison")]
    }
}

pub(super) fn heats() -> Vec<Heat> {
    (1..=SET_LEN).map(Heat::new).collect()
}

pub(super) fn highest_cost(heats: &[Heat], and_cost: u64) -> u64 {
    heats.iter().flat_map(|heat| heat.costs(and_cost)).max().unwrap_or(1)
}

/// The last heat before the tries first fail to beat the merge, and the heat after their last win.
/// In between, the lead changes hands.
pub(super) fn crossover(heats: &[Heat], and_cost: u64) -> Option<[&Heat; 2]> {
    let wins = |heat: &Heat| {
        let [tries, merge, _] = heat.costs(and_cost);
        tries < merge
    };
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
pub(super) fn draw_plot(heats: &[Heat], chosen: &Heat, and_cost: u64, width: f32) -> Scene {
    let mut scene = Scene { width, height: 290.0, ..Scene::default() };
    let most = highest_cost(heats, and_cost);
    let frame = Rect { left: 0.0, top: 0.0, width, height: scene.height };
    let x_axis = (Scale::linear(2.0 * SET_LEN as f64), "δ, the number of groups");
    let y_name = if and_cost == 1 { "Steps" } else { "Time, in comparisons" };
    let plot = Plot::new(&mut scene, frame, x_axis, (Scale::linear(most as f64), y_name));
    let point = |heat: &Heat, racer: usize| {
        plot.point(heat.delta as f64, heat.costs(and_cost)[racer] as f64)
    };
    // The legend stands in the gap that the curves leave.
    let legend_lift = if and_cost == 1 { 46.0 } else { 112.0 };
    for (racer, (name, tone)) in RACERS.into_iter().enumerate() {
        let line = Layer::Edge.stroke(tone, 100, if racer == 0 { 2.8 } else { 1.4 });
        let line = if racer == 2 { line.dashed() } else { line };
        scene.path(Vec::from_iter(heats.iter().map(|heat| point(heat, racer))), line);
        scene.circle(point(chosen, racer), 4.5, Layer::Mark.fill(tone, 100));
        let left = plot.area.right() - 126.0;
        let y = plot.area.bottom() - legend_lift + 16.0 * racer as f32;
        scene.path([(left, y), (left + 20.0, y)], line);
        scene.text((left + 26.0, y), name, Font::new(12.0, tone).start());
    }
    if let Some(ends) = crossover(heats, and_cost) {
        let [left, right] = ends.map(|heat| point(heat, 0).0);
        let top = plot.area.top;
        let font = Font::new(SMALLEST_TEXT + 0.5, Tone::Ink);
        let band = Rect { left, top, width: right - left, height: plot.area.bottom() - top };
        scene.rect(band, 0.0, Layer::Guide.fill(Tone::Ink, 10));
        if left - plot.area.left >= font.width_of("← Tries lead") {
            scene.text((left - 5.0, top + 11.0), "← Tries lead", font.end());
        }
        scene.text((right + 5.0, top + 11.0), "Merge leads →", font.start());
    }
    scene
}
