//! Runs a contender's queries in each mode: to check the answers, and to time them.

use super::contenders::{Contender, room};
use super::reference::Reference;
use super::settings::Operation;
use super::workload::Workload;
use crate::ordered_tasks::on_threads;
use crate::reuse::{self, MOST_RESULTS, Slot};
use std::cell::Cell;
use std::hint::black_box;
use std::sync::atomic::{AtomicUsize, Ordering};
use web_time::Instant;

thread_local! {
    static OUTPUT: Slot<Vec<u32>> = const { Cell::new(None) };
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Mode {
    OneThread,
    /// Each thread takes whole queries.
    ManyQueries,
    /// One query at a time, on all the threads.
    SplitQuery,
}

/// The smallest step of the clock in microseconds. Browsers coarsen theirs.
pub(super) fn timer_tick_us() -> f64 {
    let tick = |_| {
        let start = Instant::now();
        std::iter::repeat_with(|| start.elapsed())
            .find(|elapsed| !elapsed.is_zero())
            .unwrap_or_default()
    };
    (0..9).map(tick).min().unwrap_or_default().as_secs_f64() * 1e6
}

#[derive(Clone, Copy)]
pub(super) struct Trial<'a> {
    pub contender: &'a dyn Contender,
    pub workload: &'a Workload,
    pub mode: Mode,
    pub threads: usize,
}

impl Trial<'_> {
    /// Writes the answer to the start of `out`, and returns its length. A count is one value.
    #[inline(always)]
    fn answer(self, number: usize, out: &mut Vec<u32>) -> usize {
        let Self { contender, workload, mode, .. } = self;
        let query = &workload.queries[number];
        match workload.operation {
            Operation::Intersect if mode == Mode::SplitQuery => contender.split(query, out),
            Operation::Intersect => contender.intersect(query, out),
            Operation::Union => contender.unite(query, out),
            Operation::Contains => contender.look_up(query[0], &workload.probes[number], out),
            Operation::Count => {
                let count = contender.count(query, out);
                room(out, 1)[0] = count as u32;
                1
            }
        }
    }

    /// Answers every query `repeats` times, and passes each answer to `answered`.
    fn run(self, repeats: usize, answered: &(impl Fn(usize, &[u32]) + Sync)) {
        let queries = &self.workload.queries;
        let next = AtomicUsize::new(0);
        let total = repeats * queries.len();
        // Threads claim a few queries at once, so that the counter does not slow the quickest ones.
        let claim = (total / (self.threads * 64)).clamp(1, 16);
        let answer_claims = |out: &mut Vec<u32>| {
            let claims = std::iter::repeat_with(|| next.fetch_add(claim, Ordering::Relaxed))
                .take_while(|&first| first < total);
            for turn in claims.flat_map(|first| first..total.min(first + claim)) {
                let number = turn % queries.len();
                let len = self.answer(number, out);
                answered(number, &out[..len]);
            }
        };
        let work = || reuse::with(&OUTPUT, MOST_RESULTS, answer_claims);
        match self.mode {
            Mode::OneThread => work(),
            Mode::ManyQueries => on_threads(self.threads, &work),
            // From inside the pool, so that a split does not pay for entering it.
            Mode::SplitQuery => rayon::scope(|_| work()),
        }
    }

    /// Compares every whole answer with the reference.
    pub fn verify(self, reference: &Reference) -> Result<(), String> {
        let first_wrong = AtomicUsize::new(usize::MAX);
        self.run(1, &|number, got| {
            if got != &*reference.answer(self.workload, number) {
                first_wrong.fetch_min(number, Ordering::Relaxed);
            }
        });
        match first_wrong.into_inner() {
            usize::MAX => Ok(()),
            number => Err(format!("its answer to query {number} differs from a plain merge")),
        }
    }

    /// The mean microseconds a query, over `repeats` passes.
    pub fn time(self, repeats: usize) -> f64 {
        let start = Instant::now();
        self.run(repeats, &|_, answer| _ = black_box(answer));
        start.elapsed().as_secs_f64() * 1e6 / (repeats * self.workload.queries.len()) as f64
    }
}
