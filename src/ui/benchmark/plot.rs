//! Space against time, on one thread, with the Pareto front.

use crate::bench::catalog::{self, Family};
use crate::bench::report::{Report, Row};
use crate::text::shortened;
use crate::ui::scene::plot::{Plot, Scale};
use crate::ui::scene::{Font, Layer, Point, Rect, Scene, Style, Tone};

/// The plot's height is a base, and this much for each contender.
const BASE_HEIGHT: f32 = 270.0;
const HEIGHT_EACH: f32 = 11.0;
const LABEL_HEIGHT: f32 = 14.0;
const EXPORT_WIDTH: f32 = 860.0;

pub(super) fn family_of(id: &str) -> Family {
    catalog::find(id).map_or(Family::Peer, |entry| entry.family)
}

fn family(row: &Row) -> Family {
    family_of(&row.id)
}

pub(crate) fn tone(family: Family) -> Tone {
    match family {
        Family::ByteTrie => Tone::Result,
        Family::PaperTrie => Tone::Set(0),
        Family::Peer => Tone::Muted,
    }
}

/// Each family has a shape as well as a colour.
pub(super) fn marker(scene: &mut Scene, (x, y): Point, family: Family, size: f32, style: Style) {
    let corner = |(dx, dy): Point| (x + size * dx, y + size * dy);
    match family {
        Family::ByteTrie => {
            scene.path([(0.0, -7.0), (7.0, 0.0), (0.0, 7.0), (-7.0, 0.0)].map(corner), style)
        }
        Family::PaperTrie => scene.path([(0.0, -5.5), (5.5, 4.0), (-5.5, 4.0)].map(corner), style),
        Family::Peer => scene.circle((x, y), size * 4.2, style),
    }
}

/// A legend's text, and what draws its mark at a point.
pub(super) type Key<'a> = (&'a str, &'a dyn Fn(&mut Scene, Point));

/// Adds a row of keys below the scene, or more if they do not fit.
pub(super) fn add_legend(scene: &mut Scene, keys: &[Key]) {
    const LINE: f32 = 19.0;
    let font = Font::new(12.0, Tone::Muted).start();
    let mut left = 4.0;
    for (text, draw_mark) in keys {
        let width = font.width_of(text) + 36.0;
        if left > 4.0 && left + width > scene.width + 12.0 {
            left = 4.0;
            scene.height += LINE;
        }
        let middle = scene.height + 4.0 + LINE / 2.0;
        draw_mark(scene, (left + 8.0, middle));
        scene.text((left + 21.0, middle), *text, font);
        left += width;
    }
    scene.height += LINE + 6.0;
}

fn front_style() -> Style {
    Layer::Guide.stroke(Tone::Cursor, 100, 2.0).dashed()
}

fn hollow(family: Family) -> Style {
    Layer::Node.fill(Tone::Paper, 100).stroke(tone(family), 100, 1.2)
}

fn explain_marks(scene: &mut Scene, has_other: bool) {
    let solid = |family| {
        move |scene: &mut Scene, at| {
            marker(scene, at, family, 1.0, Layer::Mark.fill(tone(family), 100))
        }
    };
    let front =
        |scene: &mut Scene, (x, y): Point| scene.path([(x - 8.0, y), (x + 8.0, y)], front_style());
    let spread = |scene: &mut Scene, (x, y): Point| {
        scene.path([(x, y - 6.0), (x, y + 6.0)], Layer::Edge.stroke(Tone::Muted, 100, 1.6))
    };
    let loaded = |scene: &mut Scene, at| marker(scene, at, Family::Peer, 1.0, hollow(Family::Peer));
    let keys: [Key; 6] = [
        ("Our byte trie", &solid(Family::ByteTrie)),
        ("The paper's tries", &solid(Family::PaperTrie)),
        ("Others", &solid(Family::Peer)),
        ("Best trade-offs among these", &front),
        ("Middle half of the rounds", &spread),
        ("The loaded report", &loaded),
    ];
    add_legend(scene, &keys[..5 + usize::from(has_other)]);
}

/// Those of the `shown` ids that have a time.
fn timed<'a>(report: &'a Report, shown: &[&str]) -> Vec<(&'a Row, f64)> {
    report
        .one_thread()
        .filter(|row| shown.contains(&row.id.as_str()))
        .filter_map(|row| Some((row, row.median_us?)))
        .take(catalog::CATALOG.len())
        .collect()
}

/// The rows that nothing beats in both space and time, from smallest to largest.
pub(crate) fn pareto_front<'a>(report: &'a Report, shown: &[&str]) -> Vec<(&'a Row, f64)> {
    let mut rows = timed(report, shown);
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
                LABEL_HEIGHT,
            )
        })
    });
    let inside = |rect: &Rect| {
        rect.left > area.left
            && rect.left + rect.width < area.left + area.width + 14.0
            && rect.top > area.top - 8.0
            && rect.top + LABEL_HEIGHT < area.top + area.height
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
pub(crate) fn draw(report: &Report, other: Option<&Report>, shown: &[&str], width: f32) -> Scene {
    let rows = timed(report, shown);
    let other_rows = other.map(|other| timed(other, shown)).unwrap_or_default();
    let height = BASE_HEIGHT + HEIGHT_EACH * rows.len() as f32;
    let mut scene = Scene { width, height, ..Scene::default() };
    let all = rows.iter().chain(&other_rows);
    let (fastest, slowest) = all
        .clone()
        .fold((f64::MAX, 0.0f64), |(low, high), &(_, time)| (low.min(time), high.max(time)));
    let (smallest, largest) = all.fold((f64::MAX, 0.0f64), |(low, high), (row, _)| {
        (low.min(row.bits_per_int), high.max(row.bits_per_int))
    });
    let x =
        (Scale::logarithmic(0.95 * smallest, 1.05 * largest), "Space, bits an integer (log scale)");
    let y = (
        Scale::logarithmic(0.9 * fastest, 1.1 * slowest),
        "Time on one thread, µs a query (log scale)",
    );
    let plot = Plot::new(&mut scene, Rect { left: 0.0, top: 0.0, width, height }, x, y);
    let at = |&(row, time): &(&Row, f64)| plot.point(row.bits_per_int, time);
    let spread_of = |row: &Row| {
        row.spread_us.unwrap_or_default().map(|time| plot.point(row.bits_per_int, time))
    };

    let front = Vec::from_iter(pareto_front(report, shown).iter().map(at));
    let steps = front
        .windows(2)
        .flat_map(|pair| [pair[0], (pair[1].0, pair[0].1)])
        .chain(front.last().copied());
    let steps = Vec::from_iter(steps);
    scene.path(steps.clone(), front_style());
    for entry @ (row, _) in &other_rows {
        marker(&mut scene, at(entry), family(row), 1.0, hollow(family(row)));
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
            marker(&mut scene, point, family(row), 1.0, Layer::Mark.fill(tone, 100));
            scene.path(spread_of(row), Layer::Edge.stroke(tone, 100, 1.6));
        }
        let font = Font::new(11.5, tone);
        let name = shortened(&row.id, 18);
        if let Some(place) = place_label(point, font.width_of(&name) + 4.0, plot.area, &taken) {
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
    explain_marks(&mut scene, other.is_some());
    scene
}

/// A file that stands alone: the plot, with what was run, on what, and how far to trust it.
pub(crate) fn to_svg(report: &Report, other: Option<&Report>, shown: &[&str]) -> String {
    let mut scene = draw(report, other, shown, EXPORT_WIDTH);
    scene.add_caption(&report.verdict(), Font::new(14.0, Tone::Ink));
    let small_print =
        [report.caveats().join(" "), report.conditions(), report.environment.platform.clone()];
    for text in small_print.iter().filter(|text| !text.is_empty()) {
        scene.add_caption(text, Font::new(12.0, Tone::Muted));
    }
    scene.to_svg(&report.verdict())
}
