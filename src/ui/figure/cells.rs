//! The cells of a strip, each with as many words as fit in it.

use super::axis::count_label;
use super::marks;
use crate::ui::scene::{Font, Layer, Point, Rect, SMALLEST_TEXT, Scene, Tone};

/// The height of a line of text in a cell.
const CELL_LINE: f32 = 13.0;
/// A strip whose cells hold two lines of text.
pub(super) const TALL_STRIP: f32 = 2.0 * CELL_LINE + 1.0;

/// Leaves a hairline between neighbours.
pub(super) fn inset(strip: Rect) -> Rect {
    let margin = (strip.width / 5.0).min(0.8);
    Rect { left: strip.left + margin, width: strip.width - 2.0 * margin, ..strip }
}

/// It is grey, because a box in the set's colour looks like one of its leaves.
pub(super) fn ruled_out_box(scene: &mut Scene, rect: Rect, from: Option<Point>) {
    let style = match rect.width {
        ..4.0 => Layer::Node.fill(Tone::Ink, 30),
        _ => Layer::Node.fill(Tone::Ink, 7).stroke(Tone::Ink, 30, 0.9),
    };
    scene.rect(rect, 2.5, style.arriving(from));
}

fn fits_in_cell(font: Font, label: &str, cell: Rect) -> bool {
    font.width_of(label) + 1.5 <= cell.width
}

/// A cell that says which set has nothing in it.
pub(crate) fn ruled_out_cell(
    scene: &mut Scene,
    rect: Rect,
    set: usize,
    name: &str,
    from: Option<Point>,
) {
    ruled_out_box(scene, rect, from);
    blame_set(scene, rect, set, name, from);
}

/// However narrow the room, this never names the set without its "no".
pub(super) fn blame_set(
    scene: &mut Scene,
    rect: Rect,
    set: usize,
    name: &str,
    from: Option<Point>,
) {
    let font = Font::new(SMALLEST_TEXT, Tone::Set(set));
    let fits = |label: &str| fits_in_cell(font, label, rect);
    let (x, y) = rect.centre();
    let labels = [format!("no {name} here"), format!("no {name}")];
    if let Some(label) = labels.into_iter().find(|label| fits(label)) {
        scene.arriving_text((x, y), label, font, from);
    } else if rect.height >= 2.0 * CELL_LINE && fits("no") && fits(name) {
        scene.arriving_text((x, y - CELL_LINE / 2.0), "no", font, from);
        scene.arriving_text((x, y + CELL_LINE / 2.0), name, font, from);
    } else if fits("×") {
        scene.arriving_text((x, y), "×", font, from);
    }
}

/// Where no set has anything, naming one would suggest that the others do.
pub(super) fn blame_all_sets(scene: &mut Scene, rect: Rect, from: Option<Point>) {
    let font = Font::new(SMALLEST_TEXT, Tone::Muted);
    let labels = ["empty in every set", "empty", "×"];
    if let Some(label) = labels.into_iter().find(|label| fits_in_cell(font, label, rect)) {
        scene.arriving_text(rect.centre(), label, font, from);
    }
}

/// Writes `range` on a tall cell's second line, if it fits. Returns the part that is still free.
pub(super) fn range_at_foot(
    scene: &mut Scene,
    cell: Rect,
    range: &str,
    from: Option<Point>,
) -> Rect {
    let font = Font::new(SMALLEST_TEXT, Tone::Muted);
    if cell.height < TALL_STRIP || !fits_in_cell(font, range, cell) {
        return cell;
    }
    let (x, y) = cell.centre();
    scene.arriving_text((x, y + CELL_LINE / 2.0), range, font, from);
    Rect::around((x, y - CELL_LINE / 2.0), cell.width, CELL_LINE)
}

/// A solid cell with its values, or with a tick where they do not fit.
pub(crate) fn result_cell(scene: &mut Scene, rect: Rect, label: String, from: Option<Point>) {
    scene.rect(rect, 2.5, Layer::Node.fill(Tone::Result, 100).arriving(from));
    let font = marks::font_to_fit(&label, rect, Tone::Paper);
    if font.width_of(&label) + 1.0 <= rect.width {
        scene.arriving_text(rect.centre(), label, font, from);
    } else if rect.width >= 10.0 {
        marks::tick(scene, rect.centre(), from);
    }
}

/// A subtree in which the walk found nothing.
pub(super) fn fruitless_cell(scene: &mut Scene, rect: Rect) {
    scene.rect(rect, 2.5, Layer::Node.fill(Tone::Ink, 12));
    scene.text(rect.centre(), count_label(0), Font::new(SMALLEST_TEXT, Tone::Muted).mono());
}
