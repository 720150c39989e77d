//! Space against time, on one thread, with the Pareto front.

use crate::bench::catalog::{self, Family};
use crate::bench::report::{Report, Row};
use crate::text::shortened;
use crate::ui::scene::plot::{Plot, Scale};
use crate::ui::scene::{Font, Layer, Point, Rect, Scene, Style, Tone};

const HEIGHT: f32 = 460.0;

fn family(row: &Row) -> Family {
    catalog::find(&row.id).map_or(Family::Peer, |entry| entry.family)
}

pub(crate) fn tone(family: Family) -> Tone {
    match family {
        Family::ByteTrie => Tone::Result,
        Family::PaperTrie => Tone::Set(0),
        Family::Peer => Tone::Muted,
    }
}

/// Each family has a shape as well as a colour.
fn marker(scene: &mut Scene, (x, y): Point, family: Family, style: Style) {
    match family {
        Family::ByteTrie => {
            scene.path([(x, y - 7.0), (x + 7.0, y), (x, y + 7.0), (x - 7.0, y)], style)
        }
        Family::PaperTrie => {
            scene.path([(x, y - 5.5), (x + 5.5, y + 4.0), (x - 5.5, y + 4.0)], style)
        }
        Family::Peer => scene.circle((x, y), 4.2, style),
    }
}

fn timed(report: &Report) -> Vec<(&Row, f64)> {
    report
        .one_thread()
        .filter_map(|row| Some((row, row.median_us?)))
        .take(catalog::CATALOG.len())
        .collect()
}

/// The rows that nothing beats in both space and time, from smallest to largest.
pub(crate) fn pareto_front(report: &Report) -> Vec<(&Row, f64)> {
    let mut rows = timed(report);
    let mut fastest = f64::INFINITY;
    rows.sort_by(|a, b| a.0.bits_per_int.total_cmp(&b.0.bits_per_int).then(a.1.total_cmp(&b.1)));
    rows.retain(|&(_, time)| {
        let improves = time < fastest;
        fastest = fastest.min(time);
        improves
    });
    rows
}

/// The nearest place for a label that is inside `area` and clear of everything `taken`.
fn place_label((x, y): Point, width: f32, area: Rect, taken: &[Rect]) -> Option<Rect> {
    let directions = [
        (1.0, 0.0),
        (-1.0, 0.0),
        (0.8, -0.7),
        (0.8, 0.7),
        (-0.8, -0.7),
        (-0.8, 0.7),
        (0.0, -1.0),
        (0.0, 1.0),
        (1.0, -0.35),
        (1.0, 0.35),
        (-1.0, -0.35),
        (-1.0, 0.35),
        (0.4, -1.0),
        (0.4, 1.0),
    ];
    let candidates = [9.0, 16.0, 26.0, 38.0, 52.0, 70.0, 90.0].into_iter().flat_map(|distance| {
        directions.map(|(dx, dy): (f32, f32)| {
            let side = if dx == 0.0 { 0.0 } else { dx.signum() };
            Rect::around(
                (x + dx * distance + side * width / 2.0, y + dy * (distance + 4.0)),
                width,
                13.0,
            )
        })
    });
    let inside = |rect: &Rect| {
        rect.left > area.left
            && rect.left + rect.width < area.left + area.width + 14.0
            && rect.top > area.top - 8.0
            && rect.top + 13.0 < area.top + area.height
    };
    candidates.filter(inside).find(|rect| taken.iter().all(|other| !rect.overlaps(*other)))
}

fn around_line(from: Point, to: Point) -> Rect {
    Rect::around(
        ((from.0 + to.0) / 2.0, (from.1 + to.1) / 2.0),
        (from.0 - to.0).abs() + 2.0,
        (from.1 - to.1).abs() + 2.0,
    )
}

/// `other` is a loaded report, drawn hollow.
pub(crate) fn draw(report: &Report, other: Option<&Report>, width: f32) -> Scene {
    let mut scene = Scene { width, height: HEIGHT, ..Scene::default() };
    let rows = timed(report);
    let other_rows = other.map(timed).unwrap_or_default();
    let all = rows.iter().chain(&other_rows);
    let (fastest, slowest) = all
        .clone()
        .fold((f64::MAX, 0.0f64), |(low, high), &(_, time)| (low.min(time), high.max(time)));
    let (smallest, largest) = all.fold((f64::MAX, 0.0f64), |(low, high), (row, _)| {
        (low.min(row.bits_per_int), high.max(row.bits_per_int))
    });
    let x = (Scale::logarithmic(smallest, largest), "Space, bits an integer (log scale)");
    let y = (
        Scale::logarithmic(0.9 * fastest, 1.1 * slowest),
        "Time on one thread, µs a query (log scale)",
    );
    let plot = Plot::new(&mut scene, Rect { left: 0.0, top: 0.0, width, height: HEIGHT }, x, y);
    let at = |&(row, time): &(&Row, f64)| plot.point(row.bits_per_int, time);
    let spread_of = |row: &Row| {
        row.spread_us.unwrap_or_default().map(|time| plot.point(row.bits_per_int, time))
    };

    let front = Vec::from_iter(pareto_front(report).iter().map(at));
    let steps = front
        .windows(2)
        .flat_map(|pair| [pair[0], (pair[1].0, pair[0].1)])
        .chain(front.last().copied());
    let steps = Vec::from_iter(steps);
    scene.path(steps.clone(), Layer::Guide.stroke(Tone::Cursor, 100, 2.0).dashed());
    for entry @ (row, _) in &other_rows {
        marker(
            &mut scene,
            at(entry),
            family(row),
            Layer::Node.fill(Tone::Paper, 100).stroke(tone(family(row)), 100, 1.2),
        );
        if let Some(same) = rows.iter().find(|(same, _)| same.id == row.id) {
            scene.path([at(entry), at(same)], Layer::Guide.stroke(Tone::Faint, 100, 1.0));
        }
    }
    let mut taken = Vec::from_iter(
        rows.iter().chain(&other_rows).map(|entry| Rect::around(at(entry), 11.0, 11.0)),
    );
    taken.extend(steps.windows(2).map(|pair| around_line(pair[0], pair[1])));
    taken.extend(
        rows.iter().map(|(row, _)| spread_of(row)).map(|[low, high]| around_line(low, high)),
    );
    let unpaired =
        other_rows.iter().filter(|(row, _)| rows.iter().all(|(same, _)| same.id != row.id));
    for (index, entry @ (row, _)) in rows.iter().chain(unpaired).enumerate() {
        let point = at(entry);
        let tone = tone(family(row));
        if index < rows.len() {
            marker(&mut scene, point, family(row), Layer::Mark.fill(tone, 100));
            scene.path(spread_of(row), Layer::Edge.stroke(tone, 100, 1.6));
        }
        let font = Font::new(11.5, tone);
        let name = shortened(&row.id, 18);
        if let Some(place) = place_label(point, 0.9 * font.width_of(&name), plot.area, &taken) {
            let nearest = (
                point.0.clamp(place.left, place.left + place.width),
                point.1.clamp(place.top, place.top + place.height),
            );
            if (nearest.0 - point.0).hypot(nearest.1 - point.1) > 12.0 {
                scene.path([point, nearest], Layer::Guide.stroke(tone, 45, 0.8));
            }
            scene.text(
                place.centre(),
                name,
                if family(row) == Family::ByteTrie { font.bold() } else { font },
            );
            taken.push(place);
        }
    }
    scene
}
