//! Ratios, ties and speed-ups.

use crate::bench::catalog;
use crate::bench::report::{Report, Row};
use crate::bench::settings::{Operation, PROBES};
use crate::text::{counted, grouped};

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

/// How two times compare.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Gap {
    Clear,
    Tie,
    /// Their rounds overlap, and one of the two is noisy.
    Unknown,
}

impl Row {
    /// The median, with a failure as the slowest.
    pub fn time(&self) -> f64 {
        self.median_us.unwrap_or(f64::MAX)
    }

    pub fn gap_to(&self, other: &Row) -> Gap {
        let is_close = self.time() <= other.time() * CLOSE && other.time() <= self.time() * CLOSE;
        let spreads = self.spread_us.zip(other.spread_us);
        let overlaps = spreads.is_some_and(|(a, b)| a[0] <= b[1] && b[0] <= a[1]);
        match is_close || overlaps {
            false => Gap::Clear,
            true if self.is_noisy() || other.is_noisy() => Gap::Unknown,
            true => Gap::Tie,
        }
    }

    /// Such as `2.10× faster`, `1.30× slower`, `tie` or `baseline`.
    pub fn against(&self, baseline: &Row) -> String {
        let Some((own, base)) = self.median_us.zip(baseline.median_us) else {
            return String::new();
        };
        match self.gap_to(baseline) {
            _ if self == baseline => "baseline".into(),
            Gap::Tie => "tie".into(),
            Gap::Unknown => "too noisy to tell".into(),
            Gap::Clear if own < base => format!("{}× faster", figure(base / own)),
            Gap::Clear => format!("{}× slower", figure(own / base)),
        }
    }

    /// Half the distance between the quartiles, as `±3%`.
    pub fn spread(&self) -> String {
        self.noise().map(|noise| format!("±{:.0}%", 100.0 * noise)).unwrap_or_default()
    }
}

impl Report {
    pub fn one_thread(&self) -> impl Iterator<Item = &Row> + Clone {
        self.results.iter().filter(|row| row.threads == 1)
    }

    /// The contenders with a time on one thread, the fastest first.
    pub fn ranking(&self) -> Vec<&Row> {
        let mut timed = Vec::from_iter(self.one_thread().filter(|row| row.median_us.is_some()));
        timed.sort_by(|a, b| a.time().total_cmp(&b.time()));
        timed
    }

    pub fn timed(&self, id: &str) -> Option<&Row> {
        self.one_thread().find(|row| row.id == id && row.median_us.is_some())
    }

    pub fn smallest(&self) -> Option<&Row> {
        self.ranking().into_iter().min_by(|a, b| a.bits_per_int.total_cmp(&b.bits_per_int))
    }

    /// The size of all the lists in one contender.
    pub fn megabytes(&self, row: &Row) -> f64 {
        row.bits_per_int * self.data.integers as f64 / 8e6
    }

    /// Whose code ran, on which instructions. The first release's reports say only whether it had
    /// SIMD.
    pub fn code_of(&self, row: &Row) -> String {
        let simd = self.environment.simd.then_some("SIMD");
        let presumed = || Some(catalog::find(&row.id)?.code(self.operation(), simd, false));
        row.code.clone().or_else(presumed).unwrap_or_default()
    }

    /// Whether the two ran the same queries on the same lists.
    pub fn is_comparable_with(&self, other: &Report) -> bool {
        let identity = |report: &Report| {
            let Report { data, queries, .. } = report;
            let answers = [queries.mean_terms, queries.mean_result_len].map(figure);
            (report.operation(), data.lists, data.integers, queries.count, answers)
        };
        identity(self) == identity(other)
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

    /// What was measured, and on what.
    #[cfg(feature = "ui")]
    pub fn conditions(&self) -> String {
        let environment = &self.environment;
        let mut notes = vec![self.headline()];
        notes.extend(self.data.notes.iter().chain(&environment.thread_note).cloned());
        notes.push(format!(
            "It ran as {} code on {}, with a clock that ticks every {} µs.",
            environment.runtime,
            counted(environment.cores, "core"),
            figure(environment.timer_tick_us)
        ));
        if environment.dropped_rounds > 0 {
            let rounds = counted(environment.dropped_rounds, "round");
            notes.push(format!("Repeated {rounds} during which the tab was hidden."));
        }
        notes.join(" ")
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
        let terms = terms.trim_end_matches(".0");
        let task = match self.operation() {
            Operation::Intersect => format!("Each intersects {terms} sets"),
            Operation::Count => format!("Each counts the intersection of {terms} sets"),
            Operation::Union => format!("Each unites {terms} sets"),
            Operation::Contains => format!("Each looks up {PROBES} values in one set"),
        };
        let universe = grouped(data.universe);
        let count = counted(queries.count, "query");
        format!(
            "{}: {lists}, {integers}, universe {universe}. {count}, {source}. {task}.",
            data.name
        )
    }
}

/// `57.0 (1.93×)`, for a threaded row against the same contender on one thread.
pub(crate) fn speed_up(one_thread: &Row, threaded: Option<&Row>) -> String {
    /// Each thread has caches of its own, so it can be a little more than all the threads' worth.
    const MOST_A_THREAD: f64 = 1.15;
    let Some(threaded) = threaded else { return String::new() };
    let Some((time, alone)) = threaded.median_us.zip(one_thread.median_us) else {
        return if threaded.failure.is_some() { "failed".into() } else { String::new() };
    };
    let is_believable = alone / time <= MOST_A_THREAD * threaded.threads as f64;
    if threaded.is_noisy() || one_thread.is_noisy() || !is_believable {
        return format!("{} (noisy)", figure(time));
    }
    format!("{} ({}×)", figure(time), figure(alone / time))
}
