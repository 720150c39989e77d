//! Where a set's numbers lie in its universe, for the chapter on size.

use crate::input::Runs;
use crate::text::{counted, grouped};
use crate::ui::scene::{Font, Layer, Rect, SMALLEST_TEXT, Scene, Tone};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;

const MOST_BINS: u64 = 64;
const BASELINE: f32 = 40.0;
const AXIS_HEIGHT: f32 = 15.0;
const SHORTEST_BAR: f32 = 5.0;
const TALLEST_BAR: f32 = 36.0;
const MOST_SPECKS: u64 = 4;
const SPECK_SIZE: f32 = 2.0;
/// Specks in a lower band look like the tops of clipped letters.
const SPECK_BAND: f32 = 18.0;
/// A bin with this share of the set gets the tallest bar. One scale for all sets lets a scattered
/// set look thin beside a clustered one.
const SHARE_OF_TALLEST: f32 = 0.25;

fn counts_in_bins(runs: &Runs, universe: u64) -> Vec<u64> {
    let bin_width = universe.div_ceil(MOST_BINS);
    let mut counts = vec![0; universe.div_ceil(bin_width) as usize];
    for run in runs {
        let start = u64::from(*run.start());
        let end = u64::from(*run.end()) + 1;
        for bin in start / bin_width..end.div_ceil(bin_width) {
            counts[bin as usize] += end.min((bin + 1) * bin_width) - start.max(bin * bin_width);
        }
    }
    counts
}

/// From one number of the set to the next, rounded down.
fn average_distance(runs: &Runs, total: u64) -> u64 {
    let first = runs.first().map_or(0, |run| *run.start());
    let last = runs.last().map_or(0, |run| *run.end());
    u64::from(last - first) / total.saturating_sub(1).max(1)
}

fn bar_height(count: u64, total: u64) -> f32 {
    let share = count as f32 / total as f32;
    (TALLEST_BAR * share / SHARE_OF_TALLEST).clamp(SHORTEST_BAR, TALLEST_BAR)
}

/// A sparse bin gets a few specks in place of its bar. Low bars would join into a stripe that looks
/// dense, and ticks would look evenly spaced.
fn speckle(scene: &mut Scene, bar: Rect, count: u64, tone: Tone, rng: &mut Pcg64Mcg) {
    for _ in 0..count.min(MOST_SPECKS) {
        let left = bar.left + rng.random::<f32>() * (bar.width - SPECK_SIZE);
        let top = BASELINE - rng.random::<f32>() * SPECK_BAND - SPECK_SIZE;
        let speck = Rect { left, top, width: SPECK_SIZE, height: SPECK_SIZE };
        scene.rect(speck, 0.0, Layer::Node.fill(tone, 100));
    }
}

/// The count goes above its noun, so that both fit between a phone's bars.
fn label_bar(scene: &mut Scene, count: u64, left: f32, room: f32, font: Font) {
    let label = counted(count, "number");
    if label.split(' ').any(|line| font.width_of(line) > room) {
        return;
    }
    for (line, rise) in label.split(' ').zip([22.0, 9.0]) {
        scene.text((left, BASELINE - rise), line, font);
    }
}

/// A bar that stands alone has its count beside it. If all bars are low, they share one label.
pub(super) fn draw(runs: &Runs, set: usize, universe: u64, width: f32) -> Scene {
    let mut scene = Scene { width, height: BASELINE + AXIS_HEIGHT, ..Scene::default() };
    scene.path([(0.0, BASELINE), (width, BASELINE)], Layer::Guide.stroke(Tone::Faint, 100, 1.0));
    let counts = counts_in_bins(runs, universe);
    let total: u64 = counts.iter().sum();
    let pitch = width / counts.len() as f32;
    let bin_width = universe.div_ceil(MOST_BINS);
    let font = Font::new(SMALLEST_TEXT, Tone::Set(set)).start();
    let mut rng = Pcg64Mcg::seed_from_u64(1);
    for (bin, &count) in counts.iter().enumerate().filter(|(_, count)| **count > 0) {
        let height = bar_height(count, total);
        let left = bin as f32 * pitch;
        let is_sparse = height == SHORTEST_BAR && count < bin_width / 2;
        let bar = Rect { left, top: BASELINE - height, width: pitch - 1.0, height };
        if is_sparse {
            speckle(&mut scene, bar, count, Tone::Set(set), &mut rng);
        } else {
            scene.rect(bar, 0.0, Layer::Node.fill(Tone::Set(set), 100));
        }

        let follows_a_gap = bin == 0 || counts[bin - 1] == 0;
        let empty_bins_after = counts[bin + 1..].iter().take_while(|&&next| next == 0).count();
        let can_hold_several = bin_width > 1;
        if can_hold_several && follows_a_gap && empty_bins_after > 0 {
            let room = empty_bins_after as f32 * pitch - 6.0;
            label_bar(&mut scene, count, left + pitch + 2.0, room, font);
        }
    }
    let most = counts.iter().copied().max().unwrap_or(0);
    if most > 0 && scene.labels.is_empty() && bar_height(most, total) == SHORTEST_BAR {
        let distance = grouped(average_distance(runs, total));
        let label = format!("On average, the numbers are {distance} apart");
        scene.text((0.0, BASELINE - SPECK_BAND - SPECK_SIZE - 10.0), label, font);
    }
    number_the_ends(&mut scene, universe);
    scene
}

/// Without them, an even spread looks like one of the size bars below it.
fn number_the_ends(scene: &mut Scene, universe: u64) {
    let font = Font::new(SMALLEST_TEXT, Tone::Muted);
    let y = BASELINE + AXIS_HEIGHT / 2.0 + 1.0;
    scene.text((0.0, y), "0", font.start());
    scene.text((scene.width / 2.0, y), "The universe", font);
    scene.text((scene.width, y), grouped(universe - 1), font.end());
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::test;
    use crate::ui::lesson::sizes;

    #[test]
    fn an_even_spread_says_how_thin_it_is() {
        let runs = Vec::from_iter((0..128).map(|nth| 50 * nth..=50 * nth));
        let labels = draw(&runs, 0, 6400, 318.0).labels;
        assert_eq!(labels[0].1, "On average, the numbers are 50 apart");
    }

    #[test]
    fn every_cluster_says_what_its_count_counts_on_a_phone() {
        let (_, clustered) = &sizes::examples()[0];
        let labels = draw(clustered, 0, sizes::UNIVERSE, 318.0).labels;
        assert_eq!(labels.iter().filter(|label| label.1 == "numbers").count(), 4);
    }

    #[test]
    fn a_bar_that_is_one_number_wide_needs_no_count() {
        let labels = draw(&vec![2..=2, 9..=9], 0, 16, 320.0).labels.into_iter();
        assert_eq!(Vec::from_iter(labels.map(|label| label.1)), ["0", "The universe", "15"]);
    }

    #[test]
    fn a_run_is_shared_among_the_bins_that_it_crosses() {
        assert_eq!(counts_in_bins(&vec![0..=0], 1), [1]);
        assert_eq!(counts_in_bins(&vec![1..=6, 9..=9], 130)[..5], [2, 3, 1, 1, 0]);
        assert_eq!(counts_in_bins(&vec![0..=u32::MAX], 1 << 32), [1 << 26; 64]);
    }
}
