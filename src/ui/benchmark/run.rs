//! The benchmark's own state, which a link cannot hold: files, the run in progress, and reports.

use crate::bench::protocol::{Reply, Task};
use crate::bench::report::Report;
use crate::bench::settings::{Settings, THREADS};
use crate::ui::browser::hosting::{self, Obstacle};
use crate::ui::browser::window;
use crate::ui::browser::worker::{Running, crash_message};
use crate::ui::state::MOST_SETS;
use std::rc::Rc;
use web_sys::File;
use yew::prelude::*;

/// A run is under way for as long as its request exists.
#[derive(Clone, PartialEq)]
pub(super) struct Request {
    settings: Settings,
    threads: u64,
    thread_note: Option<String>,
    files: Vec<File>,
    log: Option<File>,
}

impl Request {
    pub fn is_for(&self, settings: &Settings, files: &[File], log: Option<&File>) -> bool {
        self.settings == *settings && self.files == files && self.log.as_ref() == log
    }

    /// Loads the run's lists again, to reply with one query's sets.
    pub fn fetch_query(&self, query: u64, on_reply: Callback<Reply>) -> Option<Running> {
        let task = Task::Excerpt { settings: self.settings.clone(), query, most_sets: MOST_SETS };
        Running::start(&task, &self.files, self.log.as_ref(), on_reply)
    }

    pub fn start(&self, on_reply: Callback<Reply>) -> Option<Running> {
        let Self { settings, threads, thread_note, files, log } = self.clone();
        let platform = window().navigator().user_agent().unwrap_or_default();
        Running::start(
            &Task::Benchmark { settings, platform, cores: hosting::cores(), threads, thread_note },
            &files,
            log.as_ref(),
            on_reply,
        )
    }
}

/// A report, with what it answers.
#[derive(Clone)]
pub(super) struct Outcome {
    pub request: Request,
    pub report: Rc<Report>,
}

#[derive(Clone, Default)]
pub(super) struct Bench {
    /// `None` until it is known whether there can be threads.
    pub isolation: Option<Result<(), Obstacle>>,
    pub files: Vec<File>,
    pub log: Option<File>,
    pub request: Option<Request>,
    has_started: bool,
    pub progress: Option<(String, f64)>,
    /// Of the run that is under way, or that was cancelled.
    pub partial: Option<Outcome>,
    /// Of the last run that ended well. It outlasts one that fails.
    pub complete: Option<Outcome>,
    /// The query that is being fetched for the explorer.
    pub opening: Option<u64>,
    pub loaded: Option<Rc<Report>>,
    pub problem: Option<String>,
}

pub(super) enum Message {
    Hosted(Result<(), Obstacle>),
    Files(Vec<File>),
    Log(Option<File>),
    Loaded(Result<Option<Rc<Report>>, String>),
    Run(Settings),
    Cancel,
    Reply(Reply),
    Open(u64),
    /// With the problem, if the query could not be fetched.
    Opened(Option<String>),
}

impl Reducible for Bench {
    type Action = Message;

    fn reduce(self: Rc<Self>, message: Message) -> Rc<Self> {
        let mut bench = Rc::unwrap_or_clone(self);
        match message {
            Message::Hosted(isolation) => bench.isolation = Some(isolation),
            Message::Files(files) => bench.files = files,
            Message::Log(log) => bench.log = log,
            Message::Loaded(Ok(report)) => {
                bench.loaded = report;
                bench.problem = None;
            }
            Message::Loaded(Err(problem)) => bench.problem = Some(problem),
            Message::Run(settings) => bench.run(settings),
            Message::Cancel => bench.stop(None),
            Message::Reply(reply) if bench.request.is_some() => bench.hear(reply),
            Message::Reply(_) => {}
            Message::Open(query) => bench.opening = Some(query),
            Message::Opened(problem) => {
                bench.opening = None;
                bench.problem = problem;
            }
        }
        Rc::new(bench)
    }
}

fn pool_failure(detail: &str) -> String {
    if detail.contains("DataCloneError") {
        return "One thread: this browser cannot share memory between threads.".into();
    }
    format!("One thread: the thread pool failed ({detail}).")
}

impl Bench {
    fn run(&mut self, settings: Settings) {
        let wanted = settings.threads.unwrap_or(hosting::cores()).min(*THREADS.end());
        let obstacle = self.isolation.and_then(Result::err).filter(|_| wanted > 1);
        let (threads, thread_note) =
            obstacle.map_or((wanted, None), |obstacle| (1, Some(obstacle.explanation().into())));
        self.request = Some(Request {
            settings,
            threads,
            thread_note,
            files: self.files.clone(),
            log: self.log.clone(),
        });
        self.partial = None;
        self.opening = None;
        self.problem = None;
        self.has_started = false;
        self.progress = Some(("Starting".into(), 0.0));
    }

    fn stop(&mut self, problem: Option<String>) {
        self.request = None;
        self.progress = None;
        if problem.is_some() && self.complete.is_some() {
            self.partial = None;
        }
        self.problem = problem;
    }

    fn take_report(&mut self, report: Report, is_complete: bool) {
        let outcome =
            self.request.clone().map(|request| Outcome { request, report: report.into() });
        if is_complete {
            self.complete = outcome;
            self.partial = None;
            self.stop(None);
        } else {
            self.partial = outcome;
        }
    }

    fn hear(&mut self, reply: Reply) {
        match reply {
            Reply::Started => self.has_started = true,
            Reply::Progress { text, fraction } => self.progress = Some((text, fraction)),
            Reply::Report { json, is_complete } => match Report::from_json(&json) {
                Ok(report) => self.take_report(report, is_complete),
                Err(cause) => self.stop(Some(cause)),
            },
            Reply::Refused(cause) => self.stop(Some(cause)),
            Reply::Crashed(detail) => {
                match self
                    .request
                    .as_mut()
                    .filter(|request| request.threads > 1 && !self.has_started)
                {
                    Some(request) => {
                        request.threads = 1;
                        request.thread_note = Some(pool_failure(&detail));
                    }
                    None => self.stop(Some(crash_message(&detail))),
                }
            }
            Reply::Read(_) | Reply::Excerpt { .. } => {}
        }
    }
}
