//! Axes for the page's plots.

use super::{Font, Layer, Point, Rect, Scene, Tone};

/// A range of values with round ticks.
pub(crate) struct Scale {
    ticks: Vec<f64>,
    logarithmic: bool,
}

/// 1, 2, 5, 10, 20 and so on, from a thousandth.
fn round_numbers() -> impl Iterator<Item = f64> + Clone {
    (-3..12).flat_map(|exponent| [1.0, 2.0, 5.0].map(|digit| digit * 10f64.powi(exponent)))
}

fn label(tick: f64) -> String {
    if tick >= 1.0 || tick == 0.0 {
        crate::text::grouped(tick.round() as u64)
    } else {
        format!("{tick:.3}").trim_end_matches('0').into()
    }
}

impl Scale {
    /// From zero to at least `largest`.
    pub fn linear(largest: f64) -> Self {
        let step = round_numbers().find(|step| step * 8.0 >= largest).unwrap_or(1e12);
        let steps = ((largest / step).ceil() as u32).clamp(1, 8);
        Self { ticks: (0..=steps).map(|tick| f64::from(tick) * step).collect(), logarithmic: false }
    }

    pub fn logarithmic(smallest: f64, largest: f64) -> Self {
        let first =
            round_numbers().take(44).take_while(|&tick| tick <= smallest).count().saturating_sub(1);
        let last = round_numbers().take_while(|&tick| tick < largest).count().max(first + 1);
        Self { ticks: round_numbers().take(last + 1).skip(first).collect(), logarithmic: true }
    }

    fn widest_label(&self, font: Font) -> f32 {
        self.ticks.iter().map(|&tick| font.width_of(&label(tick))).fold(0.0, f32::max)
    }

    /// The ticks to label where there is room for so many.
    fn thinned(&self, room: f32) -> Vec<f64> {
        let ticks = self.ticks.iter().copied();
        // The closest ticks of a logarithmic scale are a tenth closer than the average.
        if 1.1 * (self.ticks.len() - 1) as f32 <= room {
            return ticks.collect();
        }
        let is_decade = |tick: &f64| (tick.log10() - tick.log10().round()).abs() < 0.01;
        let round = Vec::from_iter(ticks.filter(|tick| !self.logarithmic || is_decade(tick)));
        let step = (round.len() as f32 / room.max(1.0)).ceil().max(1.0);
        round.into_iter().step_by(step as usize).collect()
    }

    /// Where `value` lies, from 0 to 1.
    fn share(&self, value: f64) -> f32 {
        let low = self.ticks[0];
        let high = self.ticks[self.ticks.len() - 1];
        let share = if self.logarithmic {
            (value / low).ln() / (high / low).ln()
        } else {
            (value - low) / (high - low)
        };
        if share.is_nan() { 0.0 } else { share.clamp(0.0, 1.0) as f32 }
    }
}

pub(crate) struct Plot {
    pub area: Rect,
    x: Scale,
    y: Scale,
}

impl Plot {
    /// Draws the axes, with their titles, inside `frame`.
    pub fn new(
        scene: &mut Scene,
        frame: Rect,
        (x, x_title): (Scale, &str),
        (y, y_title): (Scale, &str),
    ) -> Self {
        let font = Font::new(12.0, Tone::Muted);
        let left_margin = 46f32.max(y.widest_label(font) + 8.0);
        let right_margin = 16f32.max(x.widest_label(font) / 2.0 + 2.0);
        let area = Rect {
            left: frame.left + left_margin,
            top: frame.top + 28.0,
            width: frame.width - left_margin - right_margin,
            height: frame.height - 70.0,
        };
        let x_ticks = x.thinned(area.width / (x.widest_label(font) + 8.0));
        let y_ticks = y.thinned(area.height / 20.0);
        let plot = Self { area, x, y };
        let bottom = area.top + area.height;
        for tick in y_ticks {
            let y = plot.point(0.0, tick).1;
            scene.path(
                [(area.left, y), (area.left + area.width, y)],
                Layer::Guide.stroke(Tone::Faint, 55, 1.0),
            );
            scene.text((area.left - 6.0, y), label(tick), font.end());
        }
        for tick in x_ticks {
            let x = plot.point(tick, 0.0).0;
            scene.path([(x, bottom), (x, bottom + 4.0)], Layer::Edge.stroke(Tone::Muted, 100, 1.0));
            scene.text((x, bottom + 14.0), label(tick), font);
        }
        scene.path(
            [(area.left, bottom), (area.left + area.width, bottom)],
            Layer::Edge.stroke(Tone::Muted, 100, 1.0),
        );
        scene.text((area.centre().0, bottom + 33.0), x_title, Font::new(12.5, Tone::Ink));
        scene.text(
            (frame.left + 2.0, frame.top + 9.0),
            y_title,
            Font::new(12.5, Tone::Ink).start(),
        );
        plot
    }

    pub fn point(&self, x: f64, y: f64) -> Point {
        (
            self.area.left + self.x.share(x) * self.area.width,
            self.area.top + (1.0 - self.y.share(y)) * self.area.height,
        )
    }
}
