//! The jobs that follow the planned rounds, each within a limit of time.

use super::{Job, Lane, Runner};
use crate::bench::catalog::{Entry, Family};
use crate::bench::report::Row;
use crate::bench::study;
use crate::bench::timing::Mode;
use std::time::Duration;
use web_time::Instant;

/// Fewer rounds than this cannot show noise.
const FEWEST_TO_JUDGE: u64 = 3;
/// A noisy contender gets up to this many times its rounds.
const MOST_ROUNDS_FACTOR: u64 = 4;
/// The time for all the added rounds, and for the study of single queries.
pub(super) const MOST_FOR_NOISE: Duration = Duration::from_secs(3);
pub(super) const MOST_FOR_STUDY: Duration = Duration::from_millis(1500);
/// The study tells of its progress, and so can be cancelled, this often.
const STUDY_SLICE: Duration = Duration::from_millis(250);

impl Runner {
    /// Jobs that come next.
    fn queue(&mut self, jobs: impl IntoIterator<Item = Job>) {
        let next = self.done + 1;
        self.jobs.splice(next..next, jobs);
    }

    /// The quickest come first, because the verdict is about them.
    pub(super) fn review(&mut self) {
        let rows = (0..self.lanes.len()).filter_map(|lane| Some((lane, self.row(lane)?)));
        let can_have_more = FEWEST_TO_JUDGE..MOST_ROUNDS_FACTOR * self.rounds;
        let mut noisy = Vec::from_iter(
            rows.filter(|(_, row)| row.is_noisy() && can_have_more.contains(&row.rounds)),
        );
        let time = |row: &Row| row.median_us.unwrap_or(0.0);
        noisy.sort_by(|(_, a), (_, b)| a.threads.cmp(&b.threads).then(time(a).total_cmp(&time(b))));
        let mut added = Vec::new();
        for (lane, row) in noisy {
            let answers = self.lanes[lane].repeats * self.workload.queries.len();
            let round_time = Duration::from_micros((time(&row) * answers as f64) as u64);
            if let Some(left) = self.noise_time_left.checked_sub(round_time) {
                self.noise_time_left = left;
                added.push(Job::Time { lane, round: row.rounds + 1 });
            }
        }
        if !added.is_empty() {
            added.push(Job::Review);
            self.queue(added);
        }
    }

    /// The byte trie, one of the paper's tries and the merge, as far as they ran and were right.
    fn studied_entrants(&self) -> Vec<usize> {
        let is_right = |lane: &&Lane| lane.mode == Mode::OneThread && lane.verdict == Some(Ok(()));
        let first = |is_wanted: fn(&Entry) -> bool| {
            let mut right = self.lanes.iter().filter(is_right).map(|lane| lane.entrant);
            right.find(|&entrant| is_wanted(self.entries[entrant]))
        };
        let wanted: [fn(&Entry) -> bool; 3] = [
            |entry| entry.family == Family::PaperTrie,
            |entry| entry.family == Family::ByteTrie,
            |entry| entry.id == "merge",
        ];
        wanted.into_iter().filter_map(first).collect()
    }

    pub(super) fn study(&mut self) {
        let entrants = self.studied_entrants();
        let contenders = Vec::from_iter(entrants.iter().map(|&at| &*self.built[at].contender));
        self.study.ids = entrants.iter().map(|&at| self.entries[at].id.into()).collect();
        let waiting = &study::sample(self.workload.queries.len())[self.study.points.len()..];
        let tick_us = self.environment.timer_tick_us;
        let start = Instant::now();
        for &query in waiting.iter().filter(|_| !entrants.is_empty()) {
            if start.elapsed() > STUDY_SLICE {
                self.study_time_left = self.study_time_left.saturating_sub(start.elapsed());
                return self.queue((!self.study_time_left.is_zero()).then_some(Job::Study));
            }
            let point = self.examiner.examine(&self.workload, query, &contenders, tick_us);
            self.study.points.push(point);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::bench::report::Environment;
    use crate::bench::settings::{Generator, Settings};
    use crate::bench::workload::Workload;
    use crate::testing::test;

    #[test]
    fn only_a_noisy_contender_gets_more_rounds_and_only_while_there_is_time() {
        let only = ["byte-trie", "merge"].map(String::from).to_vec();
        let settings = Settings { generator: Generator::Scattered, only, ..Settings::default() };
        let workload = Workload::load(&settings, &mut [], None, &|_| {}).unwrap();
        let host = Environment { threads: 1, ..Environment::default() };
        let mut runner = Runner::new(workload, &settings, host);
        while !matches!(runner.jobs[runner.done], Job::Time { .. }) {
            runner.advance();
        }
        runner.jobs.truncate(runner.done + 1);
        runner.lanes[0].rounds_us = vec![10.0, 10.1, 10.2];
        runner.lanes[1].rounds_us = vec![10.0, 20.0, 30.0];
        runner.lanes[1].repeats = 1000;
        runner.review();
        let added = &runner.jobs[runner.done + 1..];
        assert!(matches!(added, [Job::Time { lane: 1, round: 4 }, Job::Review]));
        // That round takes two of the three seconds.
        runner.review();
        assert_eq!(runner.jobs.len(), runner.done + 3);
    }
}
