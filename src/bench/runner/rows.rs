//! A run's report so far.

use super::Runner;
use crate::bench::report::{FORMAT_VERSION, Report, Row};
use crate::bench::timing::Mode;
use crate::byte_trie::simd::{has_avx512, instruction_set};

impl Runner {
    pub(super) fn row(&self, index: usize) -> Option<Row> {
        let lane = &self.lanes[index];
        let verdict = lane.verdict.clone()?;
        let built = &self.built[lane.entrant];
        let mut times =
            if lane.rounds_us.is_empty() { vec![lane.warm_up_us] } else { lane.rounds_us.clone() };
        times.sort_by(f64::total_cmp);
        let quantile = |share: f64| {
            let place = share * (times.len() - 1) as f64;
            times[place as usize] * (1.0 - place.fract())
                + times[place.ceil() as usize] * place.fract()
        };
        let entry = self.entries[lane.entrant];
        Some(Row {
            id: entry.id.into(),
            code: Some(entry.code(self.workload.operation, instruction_set(), has_avx512())),
            threads: self.trial(index).threads as u64,
            bits_per_int: built.contender.size_in_bits() as f64
                / self.workload.data.integers as f64,
            median_us: verdict.is_ok().then(|| quantile(0.5)),
            spread_us: verdict.is_ok().then(|| [quantile(0.25), quantile(0.75)]),
            rounds: lane.rounds_us.len() as u64,
            verified: verdict.is_ok(),
            failure: verdict.err(),
            build_ints_per_us: built.ints_per_us,
        })
    }

    /// The results so far. A row with no rounds yet shows its warm-up time.
    pub fn report(&self) -> Report {
        let rows = |split: bool| {
            let lanes = (0..self.lanes.len())
                .filter(|&lane| (self.lanes[lane].mode == Mode::SplitQuery) == split);
            lanes.filter_map(|lane| self.row(lane)).collect()
        };
        let mut queries = self.workload.query_facts.clone();
        let mut coverage = self.workload.coverage.clone();
        if let Some(reference) = &self.reference {
            queries.mean_result_len = reference.mean_len;
            coverage.empty_answers = reference.empty_answers;
        }
        Report {
            format: FORMAT_VERSION,
            data: self.workload.data.clone(),
            seed: self.seed,
            queries,
            environment: self.environment.clone(),
            results: rows(false),
            split_results: rows(true),
            space: self.space.clone(),
            op: Some(self.workload.operation),
            command: Some(self.workload.command.clone()),
            coverage: Some(coverage),
            shape: self.shape.clone(),
            study: Some(self.study.clone()).filter(|study| !study.points.is_empty()),
        }
    }
}
