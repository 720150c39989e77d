//! What the page and its worker say to each other, as JSON. Files travel beside it.

use super::settings::Settings;
use crate::input::ReadAs;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Task {
    /// Read a few sets for the explorer: the `chosen` lists, or else all.
    ReadSets { read_as: ReadAs, most_sets: usize, chosen: Option<Vec<u64>> },
    /// Say what some files hold.
    Preview(ReadAs),
    /// Load a run's lists, and give one query's sets as the explorer takes them.
    Excerpt { settings: Settings, query: u64, most_sets: usize },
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
    /// The report so far. It stays JSON here, so that the page without the benchmark needs no
    /// code to parse it.
    Report {
        json: String,
        is_complete: bool,
    },
    Read(Box<Reading>),
    Excerpt {
        texts: Vec<String>,
        note: String,
    },
    /// The input was refused.
    Refused(String),
    /// The worker could not start, panicked or ran out of memory.
    Crashed(String),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Reading {
    pub preview: Preview,
    /// The sets, as they would be typed.
    pub texts: Vec<String>,
    /// In their place, if there are too many to draw and the user must choose.
    pub catalogue: Option<Catalogue>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Preview {
    pub total: u64,
    pub first: Vec<Listed>,
    pub notes: Vec<String>,
    pub warnings: Vec<String>,
    /// A table's columns, and those of its keys and elements.
    pub columns: Vec<String>,
    pub picked_columns: Option<[usize; 2]>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Catalogue {
    pub name: String,
    pub lists: Vec<Listed>,
    /// Two indices into `lists`, and the number of elements that they share.
    pub suggestion: Option<([usize; 2], u64)>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Listed {
    pub number: u64,
    pub name: String,
    pub len: u64,
    /// Its first elements, in a preview.
    pub start: String,
}
