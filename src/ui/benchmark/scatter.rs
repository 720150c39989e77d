//! Each query's time against a measure of how hard it is.

use super::plot::{add_legend, family_of, marker, tone};
use crate::bench::catalog;
use crate::bench::reading::theorem::Measure;
use crate::bench::report::Study;
use crate::ui::scene::plot::{Plot, Scale};
use crate::ui::scene::{Layer, Point, Rect, Scene};

const HEIGHT: f32 = 360.0;
/// A report from elsewhere may have more than a run makes.
const MOST_POINTS: usize = 300;
const MOST_CONTENDERS: usize = 3;

/// A mark, with its indices into the study's ids and points.
pub(crate) struct Dot {
    pub at: Point,
    pub contender: usize,
    pub point: usize,
}

fn scale_over(values: impl Iterator<Item = f64> + Clone) -> Scale {
    let [least, most] = [f64::min, f64::max].map(|pick| values.clone().reduce(pick).unwrap_or(1.0));
    Scale::logarithmic(0.95 * least, 1.05 * most)
}

pub(crate) fn draw(study: &Study, measure: Measure, width: f32) -> (Scene, Vec<Dot>) {
    let mut scene = Scene { width, height: HEIGHT, ..Scene::default() };
    let points = &study.points[..study.points.len().min(MOST_POINTS)];
    let ids = &study.ids[..study.ids.len().min(MOST_CONTENDERS)];
    let times = (0..ids.len()).flat_map(|index| points.iter().map(move |point| point.time(index)));
    let x_title = format!("{} (log scale)", measure.title());
    let x = (scale_over(points.iter().map(|point| measure.of(point))), x_title.as_str());
    let y = (scale_over(times), "Time of one query, µs (log scale)");
    let plot = Plot::new(&mut scene, Rect { left: 0.0, top: 0.0, width, height: HEIGHT }, x, y);
    let mut dots = Vec::new();
    let mark_of = |id: &String| {
        let family = family_of(id);
        let style = Layer::Mark.fill(tone(family), 45).stroke(tone(family), 100, 0.9);
        move |scene: &mut Scene, at| marker(scene, at, family, 0.7, style)
    };
    let marks = Vec::from_iter(ids.iter().map(mark_of));
    for (contender, mark) in marks.iter().enumerate() {
        for (index, point) in points.iter().enumerate() {
            let at = plot.point(measure.of(point), point.time(contender));
            mark(&mut scene, at);
            dots.push(Dot { at, contender, point: index });
        }
    }
    let names =
        ids.iter().map(|id| catalog::find(id).map_or("Another contender", |entry| entry.name));
    let keys = names.zip(marks.iter().map(|mark| mark as &dyn Fn(&mut Scene, Point)));
    add_legend(&mut scene, &Vec::from_iter(keys));
    (scene, dots)
}
