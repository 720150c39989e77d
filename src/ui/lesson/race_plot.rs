//! The chart of the race: each racer's work against δ, and where the tries lose their lead.

use super::race::{Heat, RACERS, SET_LEN, crossover, most_work};
use crate::ui::scene::plot::{Plot, Scale};
use crate::ui::scene::{Font, Layer, Point, Rect, SMALLEST_TEXT, Scene, Tone};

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
pub(super) fn draw(heats: &[Heat], chosen: &Heat, width: f32) -> Scene {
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
    use crate::ui::lesson::race::heats;

    #[test]
    fn the_time_curve_ends_where_it_first_meets_the_top() {
        let frame = Rect { left: 0.0, top: 0.0, width: 600.0, height: 300.0 };
        let [x_axis, y_axis] = [128.0, 300.0].map(|largest| (Scale::linear(largest), ""));
        let plot = Plot::new(&mut Scene::default(), frame, x_axis, y_axis);
        let curve = time_curve(&heats(), &plot);
        assert_eq!(curve.iter().position(|&(_, y)| y <= plot.area.top), Some(curve.len() - 1));
    }
}
