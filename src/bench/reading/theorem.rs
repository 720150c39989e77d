//! What the single queries say of the paper's theorem.

use super::summary::figure;
use super::{capitalised, percent};
use crate::bench::catalog::called;
use crate::bench::report::{Point, Study};
use crate::text::listed;

const FEWEST_TO_FIT: usize = 10;
const GOOD_FIT: f64 = 0.5;

/// A measure of how hard a query is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Measure {
    Certificate,
    Delta,
    Elements,
}

impl Measure {
    pub const ALL: [Self; 3] = [Self::Certificate, Self::Delta, Self::Elements];

    pub fn called(self) -> &'static str {
        ["the certificate's size", "the alternation δ", "the sets' total size"][self as usize]
    }

    pub fn title(self) -> &'static str {
        ["Certificate's size", "Alternation δ", "Sets' total size"][self as usize]
    }

    /// At least 1, for a logarithm's sake.
    pub fn of(self, point: &Point) -> f64 {
        [point.certificate, point.delta, point.elements][self as usize].max(1) as f64
    }
}

impl Point {
    /// The time of one of the study's contenders.
    pub fn time(&self, contender: usize) -> f64 {
        self.us.get(contender).copied().unwrap_or(0.0).max(1e-3)
    }
}

impl Study {
    /// The query at a `share` of the way from a contender's quickest to its slowest.
    pub fn quantile(&self, contender: usize, share: f64) -> Option<&Point> {
        let mut points = Vec::from_iter(&self.points);
        points.sort_by(|a, b| a.time(contender).total_cmp(&b.time(contender)));
        let rank = (share * points.len() as f64).ceil() as usize;
        points.get(rank.saturating_sub(1)).copied()
    }

    /// The share of the variance of a contender's times that a straight line explains, on log
    /// scales. There is none if the queries are few or alike, and zero if time falls as it rises.
    pub fn fit(&self, contender: usize, measure: Measure) -> Option<f64> {
        let logs = |value: &dyn Fn(&Point) -> f64| {
            let logs = Vec::from_iter(self.points.iter().map(|point| value(point).ln()));
            let mean = logs.iter().sum::<f64>() / logs.len() as f64;
            Vec::from_iter(logs.into_iter().map(|log| log - mean))
        };
        let xs = logs(&|point| measure.of(point));
        let ys = logs(&|point| point.time(contender));
        let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
        let varies = |logs: &[f64]| dot(logs, logs) > 0.01 * logs.len() as f64;
        let can_fit = self.points.len() >= FEWEST_TO_FIT && varies(&xs) && varies(&ys);
        can_fit.then(|| dot(&xs, &ys).max(0.0).powi(2) / (dot(&xs, &xs) * dot(&ys, &ys)))
    }

    /// A heading, then each contender's median, 99th percentile and fit to each measure.
    pub fn table(&self) -> Vec<Vec<String>> {
        let heading = ["Contender", "Median, µs", "99th percentile, µs"].map(String::from);
        let fits = ["Fit to certificate", "Fit to δ", "Fit to total size"].map(String::from);
        let mut rows = vec![[heading, fits].concat()];
        for (contender, id) in self.ids.iter().enumerate() {
            let time = |share| self.quantile(contender, share).map(|at| figure(at.time(contender)));
            let fits = Measure::ALL.map(|measure| self.fit(contender, measure).map(percent));
            let cells = [Some(id.clone()), time(0.5), time(0.99)].into_iter().chain(fits);
            rows.push(cells.map(|cell| cell.unwrap_or("none".into())).collect());
        }
        rows
    }

    /// Which measure each contender's time follows most closely.
    pub fn finding(&self) -> String {
        let best_measure = |contender: usize| {
            let fits = Measure::ALL.map(|measure| Some((measure, self.fit(contender, measure)?)));
            let (best, fit) = fits.into_iter().flatten().max_by(|a, b| a.1.total_cmp(&b.1))?;
            Some(Some(best).filter(|_| fit >= GOOD_FIT))
        };
        let mut sentences = Vec::new();
        for measure in Measure::ALL.map(Some).into_iter().chain([None]) {
            let followers = (0..self.ids.len()).filter(|&at| best_measure(at) == Some(measure));
            let names = listed(followers.map(|at| called(&self.ids[at]).into()));
            let subject =
                measure.map_or("No measure".into(), |it| capitalised(it.called()) + " best");
            sentences.extend(
                (!names.is_empty()).then(|| format!("{subject} predicts the time of {names}.")),
            );
        }
        if sentences.is_empty() {
            return "These queries are too few or too alike to test that.".into();
        }
        sentences.join(" ")
    }
}
