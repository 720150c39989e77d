//! Whatever weakens a verdict.

use super::{capitalised, percent};
use crate::bench::catalog::called;
use crate::bench::report::{Coverage, Report};
use crate::text::{counted, grouped, listed};

const FEW_QUERIES: u64 = 20;
const MOST_NAMED: usize = 3;

impl Report {
    fn dropped(&self, coverage: &Coverage) -> Option<String> {
        let Coverage { dropped_lists, unnamed_lists, .. } = *coverage;
        let total = grouped(self.data.lists + dropped_lists + unnamed_lists);
        let cause = match self.data.min_len {
            0 => "did not fit in memory".into(),
            least if self.data.notes.iter().any(|note| note.contains("memory budget")) => {
                format!("have under {} elements or did not fit in memory", grouped(least))
            }
            least => format!("have under {} elements; --min-len 0 keeps them", grouped(least)),
        };
        let dropped = grouped(dropped_lists);
        (dropped_lists > 0)
            .then(|| format!("This leaves out {dropped} of the {total} lists. Those {cause}."))
    }

    fn skipped(&self, coverage: &Coverage) -> Option<String> {
        let skipped = self.queries.skipped;
        (skipped > 0).then(|| {
            let names = listed(coverage.missing.iter().map(|term| format!("“{term}”")));
            let examples = if names.is_empty() { names } else { format!(", such as {names}") };
            format!(
                "This leaves out {} of the log, for naming a list that is missing or was left \
                 out{examples}.",
                counted(skipped, "query")
            )
        })
    }

    fn mostly_empty(&self, coverage: &Coverage) -> Option<String> {
        let share = coverage.empty_answers as f64 / self.queries.count as f64;
        (share > 0.5).then(|| {
            format!(
                "The answer is empty for {} of the queries, so this mostly times finding nothing. \
                 A log of your real queries would say more.",
                percent(share)
            )
        })
    }

    fn noise(&self) -> Option<String> {
        let ranking = self.ranking();
        if ranking.iter().all(|row| row.rounds == 1) && !ranking.is_empty() {
            return Some("There was one round, so the noise is unknown.".into());
        }
        let noisy = Vec::from_iter(ranking.into_iter().filter(|row| row.is_noisy()));
        let named = noisy.iter().take(MOST_NAMED);
        let mut names =
            Vec::from_iter(named.map(|row| format!("{} ({})", called(&row.id), row.spread())));
        let more = (noisy.len() - names.len()) as u64;
        names.extend((more > 0).then(|| counted(more, "other")));
        (!noisy.is_empty()).then(|| {
            format!("The times of {} were noisy. Run it again on an idle machine.", listed(names))
        })
    }

    /// In sentences. The reader's warnings come first.
    pub fn caveats(&self) -> Vec<String> {
        let coverage = self.coverage.clone().unwrap_or_default();
        let mut caveats = self.data.warnings.clone();
        caveats.extend(self.dropped(&coverage));
        caveats.extend(self.skipped(&coverage));
        if self.queries.count < FEW_QUERIES {
            caveats.push(format!("This rests on only {}.", counted(self.queries.count, "query")));
        }
        caveats.extend(self.mostly_empty(&coverage));
        caveats.extend(self.noise());
        for row in self.one_thread().filter(|row| !row.verified) {
            caveats.push(format!("{} gave a wrong answer.", capitalised(called(&row.id))));
        }
        for left_out in &coverage.left_out {
            let name = capitalised(called(&left_out.id));
            caveats.push(format!("{name} did not run, because {}.", left_out.reason));
        }
        caveats
    }
}
