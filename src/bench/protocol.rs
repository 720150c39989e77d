//! What the page and its worker say to each other, as JSON. Files travel beside it.

use super::report::Report;
use super::settings::Settings;
use crate::input::Format;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Task {
    /// Read a few sets for the explorer.
    ReadSets { format: Format, most_sets: usize },
    Benchmark {
        settings: Settings,
        platform: String,
        cores: u64,
        threads: u64,
        thread_note: Option<String>,
    },
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Reply {
    /// The module is loaded, and its threads are up.
    Started,
    Progress {
        text: String,
        fraction: f64,
    },
    Partial(Box<Report>),
    Done(Box<Report>),
    Sets {
        texts: Vec<String>,
        notes: Vec<String>,
    },
    /// The input was refused.
    Refused(String),
    /// The worker could not start, panicked or ran out of memory.
    Crashed(String),
}
