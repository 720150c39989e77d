//! What the page and its worker say to each other, as JSON. Files travel beside it.

use super::report::Report;
use super::settings::Settings;
use crate::input::Format;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Task {
    /// Read a few sets for the explorer: the `chosen` lists, or else all.
    ReadSets { format: Format, most_sets: usize, chosen: Option<Vec<u64>> },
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
    /// There are too many lists to draw, so the user must choose.
    Catalogue(Catalogue),
    /// The input was refused.
    Refused(String),
    /// The worker could not start, panicked or ran out of memory.
    Crashed(String),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Catalogue {
    pub name: String,
    pub lists: Vec<Listed>,
    /// Two indices into `lists`, and the number of elements that they share.
    pub suggestion: Option<([usize; 2], u64)>,
    pub notes: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Listed {
    pub number: u64,
    pub name: String,
    pub len: u64,
}
