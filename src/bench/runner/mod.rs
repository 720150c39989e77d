//! The run as a list of short jobs, so that its host can show progress, pause and cancel between
//! them.
//!
//! Each contender is built, verified and warmed up, which gives a first time. Then all take their
//! rounds in turn, so that a drift in the machine's speed touches them alike. Those whose
//! rounds disagree get more, and last come single queries.

mod entrants;
mod extras;
mod rows;

use super::catalog::Entry;
use super::contenders::{self, Contender};
use super::reference::Reference;
use super::report::{Environment, Shape, SpaceRow, Study};
use super::settings::{Operation, Settings};
use super::study::Examiner;
use super::timing::{Mode, Trial, timer_tick_us};
use super::workload::Workload;
use super::{shape, space};
use crate::byte_trie::simd::instruction_set;
use std::time::Duration;
use web_time::Instant;

/// A round repeats the queries for at least this long, and for at least `TICKS_A_ROUND` steps of
/// the clock.
const SHORTEST_ROUND_US: f64 = 24_000.0;
const TICKS_A_ROUND: f64 = 100.0;
const COLD_BUILD_US: f64 = 60_000.0;
/// A check of the answers that lasts this many shortest rounds is warm-up enough.
const WARM_AFTER_ROUNDS: f64 = 3.0;

#[derive(Clone, Copy, Debug)]
enum Job {
    Reference,
    Build(usize),
    Verify(usize),
    Time {
        lane: usize,
        round: u64,
    },
    Space,
    /// Adds a round for each noisy lane, and then itself.
    Review,
    /// Adds itself until it is done.
    Study,
}

/// One contender in one mode.
struct Lane {
    entrant: usize,
    mode: Mode,
    verdict: Option<Result<(), String>>,
    repeats: usize,
    warm_up_us: f64,
    rounds_us: Vec<f64>,
}

struct Built {
    contender: Box<dyn Contender>,
    ints_per_us: f64,
}

pub(super) type Builder = fn(&str, &Workload) -> Box<dyn Contender>;

pub(crate) struct Runner {
    workload: Workload,
    seed: u64,
    environment: Environment,
    builder: Builder,
    entries: Vec<&'static Entry>,
    built: Vec<Built>,
    lanes: Vec<Lane>,
    reference: Option<Reference>,
    space: Vec<SpaceRow>,
    shape: Option<Shape>,
    rounds: u64,
    noise_time_left: Duration,
    study: Study,
    study_time_left: Duration,
    examiner: Examiner,
    jobs: Vec<Job>,
    done: usize,
}

impl Runner {
    /// `host` gives the platform, the cores, and the threads that rayon's pool has.
    pub fn new(workload: Workload, settings: &Settings, host: Environment) -> Self {
        Self::with_builder(workload, settings, host, |id, workload| {
            contenders::build(id, &workload.lists, workload.data.universe)
        })
    }

    pub(super) fn with_builder(
        mut workload: Workload,
        settings: &Settings,
        host: Environment,
        builder: Builder,
    ) -> Self {
        let (entries, left_out) = entrants::choose(settings, &workload);
        workload.coverage.left_out = left_out;
        let is_intersection = settings.operation == Operation::Intersect;
        let mut lanes = Vec::new();
        let mut jobs = vec![Job::Reference];
        for (entrant, entry) in entries.iter().enumerate() {
            jobs.push(Job::Build(entrant));
            let modes = if host.threads == 1 {
                1
            } else {
                2 + usize::from(is_intersection && contenders::can_split(entry.id))
            };
            for &mode in &[Mode::OneThread, Mode::ManyQueries, Mode::SplitQuery][..modes] {
                jobs.push(Job::Verify(lanes.len()));
                lanes.push(Lane {
                    entrant,
                    mode,
                    verdict: None,
                    repeats: 1,
                    warm_up_us: 0.0,
                    rounds_us: Vec::new(),
                });
            }
        }
        jobs.push(Job::Space);
        jobs.extend(
            (1..=settings.rounds)
                .flat_map(|round| (0..lanes.len()).map(move |lane| Job::Time { lane, round })),
        );
        jobs.push(Job::Review);
        jobs.extend(is_intersection.then_some(Job::Study));
        let environment = Environment {
            runtime: if cfg!(target_arch = "wasm32") { "wasm" } else { "native" }.into(),
            version: env!("CARGO_PKG_VERSION").into(),
            simd: instruction_set().is_some(),
            timer_tick_us: timer_tick_us(),
            ..host
        };
        Self {
            workload,
            seed: settings.seed,
            environment,
            builder,
            entries,
            built: Vec::new(),
            lanes,
            reference: None,
            space: Vec::new(),
            shape: None,
            rounds: settings.rounds,
            noise_time_left: extras::MOST_FOR_NOISE,
            study: Study::default(),
            study_time_left: extras::MOST_FOR_STUDY,
            examiner: Examiner::default(),
            jobs,
            done: 0,
        }
    }

    /// What the next job does and the share that is done, or `None` at the end.
    pub fn status(&self) -> Option<(String, f64)> {
        let id = |lane: usize| self.entries[self.lanes[lane].entrant].id;
        let text = match *self.jobs.get(self.done)? {
            Job::Reference => "Merging the reference answers".into(),
            Job::Build(entrant) => format!("Building {}", self.entries[entrant].id),
            Job::Verify(lane) => format!("Verifying {}", id(lane)),
            Job::Time { lane, round } => format!("Round {round}: timing {}", id(lane)),
            Job::Space => "Measuring space".into(),
            Job::Review => "Looking for noise".into(),
            Job::Study => "Timing single queries".into(),
        };
        Some((text, self.done as f64 / self.jobs.len() as f64))
    }

    pub fn advance(&mut self) {
        match self.jobs.get(self.done) {
            None => return,
            Some(Job::Reference) => self.reference = Some(Reference::new(&self.workload)),
            Some(&Job::Build(entrant)) => self.build(entrant),
            Some(&Job::Verify(lane)) => self.verify(lane),
            Some(&Job::Time { lane, .. }) if self.lanes[lane].verdict == Some(Ok(())) => {
                let time = self.trial(lane).time(self.lanes[lane].repeats);
                self.lanes[lane].rounds_us.push(time);
            }
            Some(Job::Time { .. }) => {}
            Some(Job::Space) => {
                let Workload { lists, data, .. } = &self.workload;
                self.space = space::table(lists, data.universe);
                self.shape = Some(shape::of(lists));
            }
            Some(Job::Review) => self.review(),
            Some(Job::Study) => self.study(),
        }
        self.done += 1;
    }

    /// Whether the last job added a row to the report, or ended a round.
    #[cfg(feature = "worker")]
    pub fn has_news(&self) -> bool {
        match self.done.checked_sub(1).map(|last| self.jobs[last]) {
            Some(Job::Verify(lane)) => self.lanes[lane].mode == Mode::OneThread,
            Some(Job::Time { lane, .. }) => lane + 1 == self.lanes.len(),
            _ => false,
        }
    }

    /// If the last job was a timed round, forgets it and queues it again.
    #[cfg(any(feature = "worker", test))]
    pub fn drop_last_round(&mut self) {
        if let Some(&Job::Time { lane, .. }) = self.done.checked_sub(1).map(|last| &self.jobs[last])
        {
            self.lanes[lane].rounds_us.pop();
            self.environment.dropped_rounds += 1;
            self.done -= 1;
        }
    }

    fn build(&mut self, entrant: usize) {
        let timed_build = || {
            let start = Instant::now();
            let contender = (self.builder)(self.entries[entrant].id, &self.workload);
            (contender, (start.elapsed().as_secs_f64() * 1e6).max(self.environment.timer_tick_us))
        };
        // A short build ends before the browser has optimised it, so it is timed a second time.
        let (contender, elapsed_us) = Some(timed_build())
            .filter(|(_, first_us)| *first_us > COLD_BUILD_US)
            .unwrap_or_else(timed_build);
        self.built.push(Built {
            contender,
            ints_per_us: self.workload.data.integers as f64 / elapsed_us,
        });
    }

    fn trial(&self, lane: usize) -> Trial<'_> {
        let Lane { entrant, mode, .. } = self.lanes[lane];
        let threads = if mode == Mode::OneThread { 1 } else { self.environment.threads as usize };
        Trial {
            contender: &*self.built[entrant].contender,
            workload: &self.workload,
            mode,
            threads,
        }
    }

    /// Also warms the contender up, until a batch is long enough to time: browsers optimise only
    /// code that has run.
    fn verify(&mut self, lane: usize) {
        let trial = self.trial(lane);
        let start = Instant::now();
        let verdict = self.reference.as_ref().map(|reference| trial.verify(reference));
        let mut repeats = 1;
        let checked_us = start.elapsed().as_secs_f64() * 1e6;
        let mut warm_up_us = checked_us / self.workload.queries.len() as f64;
        let enough = SHORTEST_ROUND_US.max(TICKS_A_ROUND * self.environment.timer_tick_us);
        while verdict == Some(Ok(())) && checked_us < WARM_AFTER_ROUNDS * enough {
            warm_up_us = trial.time(repeats);
            let batch_us = warm_up_us * (repeats * self.workload.queries.len()) as f64;
            if batch_us >= enough {
                break;
            }
            repeats = (repeats as f64 * (1.2 * enough / batch_us).min(8.0)).ceil() as usize;
        }
        self.lanes[lane] =
            Lane { verdict, repeats, warm_up_us, rounds_us: Vec::new(), ..self.lanes[lane] };
    }
}
