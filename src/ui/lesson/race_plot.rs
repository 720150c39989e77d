//! The chart of the race: each racer's work against δ, and where the walk loses its lead.

use super::race::{Heat, RACERS, crossover, most_work};
use crate::ui::scene::plot::{Plot, Scale};
use crate::ui::scene::{Font, Layer, Point, Rect, Scene, Tone};

/// From the end of each racer's curve to the end of its name, so that no curve runs through it.
const NAME_OFFSETS: [Point; 3] = [(-34.0, 0.0), (4.0, -12.0), (4.0, 28.0)];

/// A ring around the crossing, with a line up to its label in the empty corner.
fn mark_crossover(scene: &mut Scene, plot: &Plot, ends: [&Heat; 2]) {
    const RADIUS: f32 = 9.0;
    let on_merges_curve = |heat: &Heat| {
        let [_, merge, _] = heat.work();
        plot.point(heat.delta as f64, merge as f64)
    };
    let [(left, y), (right, _)] = ends.map(on_merges_curve);
    let x = left.midpoint(right);
    let label_y = y - 80.0;
    let outline = Layer::Mark.stroke(Tone::Ink, 100, 1.2);
    scene.circle((x, y), RADIUS, outline);
    scene.path([(x, y - RADIUS), (x, label_y + 9.0)], outline);
    let font = Font::new(12.0, Tone::Ink).start();
    let lines = ["The merge beats the", "walk from here on"];
    // Most of the label lies left of the ring, where the walk's curve is still low.
    let (axis_x, _) = plot.point(0.0, 0.0);
    let label_left = (x - 0.75 * font.width_of(lines[0])).max(axis_x + 8.0);
    for (line, rise) in lines.into_iter().zip([15.0, 0.0]) {
        scene.text((label_left, label_y - rise), line, font);
    }
}

/// Every heat's work against δ, with the chosen one marked.
pub(super) fn draw(heats: &[Heat], chosen: &Heat, width: f32) -> Scene {
    let mut scene = Scene { width, height: 290.0, ..Scene::default() };
    let frame = Rect { left: 0.0, top: 0.0, width, height: scene.height };
    let Some(last) = heats.last() else { return scene };
    let x_axis = (Scale::linear(last.delta as f64), "δ, the number of groups");
    let y_axis = (Scale::linear(most_work(heats) as f64), "Cost in comparisons (lower is faster)");
    let plot = Plot::new(&mut scene, frame, x_axis, y_axis);

    for (racer, (name, tone)) in RACERS.into_iter().enumerate() {
        let point = |heat: &Heat| plot.point(heat.delta as f64, heat.work()[racer] as f64);
        let curve = Vec::from_iter(heats.iter().map(point));
        scene.path(curve, Layer::Edge.stroke(tone, 100, 2.0));
        scene.circle(point(chosen), 4.5, Layer::Mark.fill(tone, 100));
        let (end_x, end_y) = point(last);
        let (across, down) = NAME_OFFSETS[racer];
        let at = (end_x + across, end_y + down);
        scene.text(at, name, Font::new(12.5, tone).bold().end());
    }
    if let Some(ends) = crossover(heats) {
        mark_crossover(&mut scene, &plot, ends);
    }
    scene
}
