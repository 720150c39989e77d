//! Why the algorithm is adaptive: two sets of fixed size are dealt into more and more pieces, and
//! the real certificate is measured each time.

use crate::Trie;
use crate::explain::{self, Interval};
use crate::input::{runs_of, write_runs};
use crate::ui::scene::plot::{Plot, Scale};
use crate::ui::scene::{Font, Layer, Rect, Scene, Tone};
use rand::SeedableRng;

pub(crate) const SET_LEN: usize = crate::ui::state::MOST_PIECES;
pub(crate) const UNIVERSE: u64 = 1024;

pub(crate) struct Sample {
    sets: [Vec<u32>; 2],
    pub delta: u64,
    pub certificate: Vec<Interval>,
}

impl Sample {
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
        let tries = sets.each_ref().map(|set| Trie::from_valid_ranges(runs_of(set), UNIVERSE));
        Self {
            delta: explain::delta(&tries.each_ref()),
            certificate: explain::trie_certificate(&tries.each_ref()),
            sets,
        }
    }

    pub fn bound(&self) -> f64 {
        self.delta as f64 * (UNIVERSE as f64 / self.delta as f64).log2()
    }

    pub fn link(&self) -> String {
        let [first, second] = self.sets.each_ref().map(|set| write_runs(runs_of(set), ","));
        format!("sets={first};{second}&u={UNIVERSE}")
    }
}

/// The chosen sample's sets and certificate on the universe, above the plot of all the samples.
pub(crate) fn draw(samples: &[Sample], chosen: &Sample, width: f32) -> Scene {
    let mut scene = Scene { width, height: 600.0, ..Scene::default() };
    let x = |position: u32| 2.0 + (width - 4.0) * position as f32 / UNIVERSE as f32;
    for (set, values) in chosen.sets.iter().enumerate() {
        let top = 38.0 * set as f32;
        scene.text(
            (2.0, top + 8.0),
            format!("S{}", set + 1),
            Font::new(13.0, Tone::Set(set)).bold().start(),
        );
        values.iter().for_each(|&value| {
            scene.path(
                [(x(value), top + 18.0), (x(value), top + 34.0)],
                Layer::Node.stroke(Tone::Set(set), 100, 1.6),
            )
        });
    }
    scene.text((2.0, 86.0), "Certificate", Font::new(13.0, Tone::Ink).bold().start());
    let key = Font::new(11.5, Tone::Muted).start();
    let meaning = key.fitted("A cell has the colour of the set that lacks it.", width - 94.0);
    scene.text((92.0, 86.0), meaning, key);
    for Interval { range, ruled_out_by } in &chosen.certificate {
        let tone = ruled_out_by.map_or(Tone::Result, Tone::Set);
        let left = x(*range.start());
        scene.rect(
            Rect { left, top: 97.0, width: x(range.end() + 1) - left, height: 18.0 },
            1.0,
            Layer::Node.fill(tone, 14).stroke(tone, 70, 0.8),
        );
    }

    let highest = samples
        .iter()
        .map(|sample| sample.bound().max(sample.certificate.len() as f64))
        .fold(1.0, f64::max);
    let frame = Rect { left: 0.0, top: 136.0, width, height: 464.0 };
    let plot = Plot::new(
        &mut scene,
        frame,
        (Scale::linear(2.0 * SET_LEN as f64), "δ, the size of the smallest proof"),
        (Scale::linear(highest), "Intervals"),
    );
    type Curve = (&'static str, Tone, bool, fn(&Sample) -> f64);
    let curves: [Curve; 3] = [
        ("δ lg(u/δ)", Tone::Muted, true, Sample::bound),
        ("trie certificate", Tone::Result, false, |sample| sample.certificate.len() as f64),
        ("δ", Tone::Muted, false, |sample| sample.delta as f64),
    ];
    for (row, (name, tone, dashed, value)) in curves.into_iter().enumerate() {
        let line = Layer::Edge.stroke(tone, 100, if tone == Tone::Result { 2.6 } else { 1.3 });
        let line = if dashed { line.dashed() } else { line };
        let left = plot.area.left + 12.0;
        let y = plot.area.top + 14.0 + 18.0 * row as f32;
        scene.path(
            Vec::from_iter(
                samples.iter().map(|sample| plot.point(sample.delta as f64, value(sample))),
            ),
            line,
        );
        scene.path([(left, y), (left + 22.0, y)], line);
        scene.text((left + 28.0, y), name, Font::new(12.5, tone).start());
    }
    scene.circle(
        plot.point(chosen.delta as f64, chosen.certificate.len() as f64),
        7.0,
        Layer::Mark.fill(Tone::Cursor, 70).stroke(Tone::Ink, 100, 1.5),
    );
    scene
}
