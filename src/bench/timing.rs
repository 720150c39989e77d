//! Runs a contender's queries in each mode: to check the answers, and to time them.

use super::contenders::Contender;
use super::workload::Workload;
use crate::ordered_tasks::on_threads;
use crate::reuse::{self, MOST_RESULTS, Slot};
use std::borrow::Cow;
use std::cell::Cell;
use std::hint::black_box;
use std::sync::atomic::{AtomicUsize, Ordering};
use web_time::Instant;

/// Reference answers are kept up to this many elements in all, and merged again beyond that.
const KEPT_ANSWERS: usize = 16 << 20;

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

/// The answers of a plain merge, which shares no code with any contender.
pub(super) struct Reference {
    answers: Vec<Vec<u32>>,
    pub mean_len: f64,
}

fn merged(lists: &[Vec<u32>], query: &[usize]) -> Vec<u32> {
    let mut common = query
        .iter()
        .map(|&list| &lists[list])
        .min_by_key(|list| list.len())
        .cloned()
        .unwrap_or_default();
    for &list in query {
        let mut rest = lists[list].iter().peekable();
        common.retain(|value| {
            while rest.next_if(|&other| other < value).is_some() {}
            rest.peek() == Some(&value)
        });
    }
    common.shrink_to_fit();
    common
}

impl Reference {
    pub fn new(workload: &Workload) -> Self {
        let mut answers = Vec::new();
        let mut total = 0u64;
        for query in &workload.queries {
            let answer = merged(&workload.lists, query);
            total += answer.len() as u64;
            answers.extend((total <= KEPT_ANSWERS as u64).then_some(answer));
        }
        Self { answers, mean_len: total as f64 / workload.queries.len() as f64 }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Trial<'a> {
    pub contender: &'a dyn Contender,
    pub workload: &'a Workload,
    pub mode: Mode,
    pub threads: usize,
}

impl Trial<'_> {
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
                let query = &queries[number];
                let len = match self.mode {
                    Mode::SplitQuery => self.contender.split(query, out),
                    Mode::OneThread | Mode::ManyQueries => self.contender.intersect(query, out),
                };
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
        let Workload { lists, queries, .. } = self.workload;
        let first_wrong = AtomicUsize::new(usize::MAX);
        self.run(1, &|number, got| {
            let want = reference
                .answers
                .get(number)
                .map_or_else(|| Cow::Owned(merged(lists, &queries[number])), Cow::Borrowed);
            if got != *want {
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
