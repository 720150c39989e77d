//! Reads a report: ratios, ties, speed-ups and the verdict, worded the same in the page and the
//! terminal.

use super::report::{Report, Row};
use crate::text::{counted, grouped, listed};

/// Medians this close are a tie even if their rounds agree closely, since whole runs differ by as
/// much.
const CLOSE: f64 = 1.03;

/// Three significant digits.
pub(crate) fn figure(value: f64) -> String {
    match value {
        100.0.. => grouped(value.round() as u64),
        10.0.. => format!("{value:.1}"),
        0.1.. | 0.0 => format!("{value:.2}"),
        _ => format!("{value:.3}"),
    }
}

impl Row {
    pub fn ties_with(&self, other: &Row) -> bool {
        let close = self
            .median_us
            .zip(other.median_us)
            .is_some_and(|(a, b)| a <= b * CLOSE && b <= a * CLOSE);
        close
            || self
                .spread_us
                .zip(other.spread_us)
                .is_some_and(|(a, b)| a[0] <= b[1] && b[0] <= a[1])
    }

    /// `2.10× faster`, `1.30× slower`, `tie` or `baseline`.
    pub fn against(&self, baseline: &Row) -> String {
        match self.median_us.zip(baseline.median_us) {
            None => String::new(),
            Some(_) if self == baseline => "baseline".into(),
            Some(_) if self.ties_with(baseline) => "tie".into(),
            Some((own, base)) if own < base => format!("{}× faster", figure(base / own)),
            Some((own, base)) => format!("{}× slower", figure(own / base)),
        }
    }

    /// Half the distance between the quartiles, as `±3%`.
    pub fn spread(&self) -> String {
        let spread = self.median_us.zip(self.spread_us).filter(|_| self.rounds > 1);
        spread
            .map(|(median, [low, high])| format!("±{:.0}%", 50.0 * (high - low) / median))
            .unwrap_or_default()
    }
}

impl Report {
    pub fn one_thread(&self) -> impl Iterator<Item = &Row> + Clone {
        self.results.iter().filter(|row| row.threads == 1)
    }

    /// The wanted contender, or else Roaring, or else the first that was timed.
    pub fn baseline(&self, wanted: &str) -> Option<&Row> {
        let timed = self.one_thread().filter(|row| row.median_us.is_some());
        [wanted, "roaring"]
            .iter()
            .find_map(|id| timed.clone().find(|row| row.id == *id))
            .or(timed.clone().next())
    }

    /// A contender's row for many queries at once, and its row for one query split.
    pub fn threaded(&self, id: &str) -> [Option<&Row>; 2] {
        [&self.results, &self.split_results]
            .map(|rows| rows.iter().find(|row| row.id == id && row.threads > 1))
    }

    /// What was measured, in one line.
    pub fn headline(&self) -> String {
        let Self { data, queries, .. } = self;
        let lists = counted(data.lists, "list");
        let integers = counted(data.integers, "integer");
        let terms = format!("{:.1}", queries.mean_terms);
        let source = if queries.source == "random" {
            "chosen at random".into()
        } else {
            format!("from {}", queries.source)
        };
        format!(
            "{}: {lists}, {integers}, universe {}. {} of {} sets, {source}.",
            data.name,
            grouped(data.universe),
            counted(queries.count, "query"),
            terms.trim_end_matches(".0"),
        )
    }

    /// Who won, in one sentence.
    pub fn verdict(&self) -> String {
        let mut timed =
            Vec::from_iter(self.one_thread().filter_map(|row| Some((row.median_us?, row))));
        timed.sort_by(|a, b| a.0.total_cmp(&b.0));
        let smallest = timed
            .iter()
            .map(|(_, row)| row)
            .min_by(|a, b| a.bits_per_int.total_cmp(&b.bits_per_int));
        let (Some(&(time, best)), Some(smallest)) = (timed.first(), smallest) else {
            return "No contender has a verified time.".into();
        };
        let tied = Vec::from_iter(
            timed.iter().filter(|(_, row)| row.ties_with(best)).map(|(_, row)| row.id.clone()),
        );
        let speed = match timed.get(1) {
            None => {
                return format!(
                    "On one thread {} takes {} µs a query, at {} bits an integer.",
                    best.id,
                    figure(time),
                    figure(best.bits_per_int)
                );
            }
            Some(_) if tied.len() > 1 => format!("{} tie for fastest", listed(tied)),
            Some((next, row)) => format!(
                "{} is fastest, {} times as fast as {}",
                best.id,
                figure(next / time),
                row.id
            ),
        };
        format!(
            "On one thread {speed}; {} is smallest, at {} bits an integer.",
            smallest.id,
            figure(smallest.bits_per_int)
        )
    }
}

/// `57.0 µs (1.93×)`, for a threaded row against the same contender on one thread.
pub(crate) fn speed_up(one_thread: &Row, threaded: Option<&Row>) -> String {
    match threaded.map(|row| (row.median_us.zip(one_thread.median_us), row.failure.is_some())) {
        Some((Some((time, alone)), _)) => format!("{} ({}×)", figure(time), figure(alone / time)),
        Some((None, true)) => "failed".into(),
        _ => String::new(),
    }
}
