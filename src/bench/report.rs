//! The report: the same JSON from the page and from the command line. docs/benchmark.md describes
//! each key.

use super::settings::Operation;
use serde::{Deserialize, Serialize};

/// Raised only together with a migration of older reports.
pub(crate) const FORMAT_VERSION: u32 = 1;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Report {
    pub format: u32,
    pub data: Data,
    pub seed: u64,
    pub queries: Queries,
    pub environment: Environment,
    /// One query a thread. With several threads, the time a query is the wall time over the number
    /// of queries.
    pub results: Vec<Row>,
    /// One query at a time, split over the threads.
    pub split_results: Vec<Row>,
    pub space: Vec<SpaceRow>,
    /// The first release timed only intersections, and wrote none of the keys from here on.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub op: Option<Operation>,
    /// The command that repeats the run.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub command: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub coverage: Option<Coverage>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub shape: Option<Shape>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub study: Option<Study>,
}

/// What the run did not put to the test.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Coverage {
    /// Lists that were too short or did not fit, and lists that no query of a log names.
    pub dropped_lists: u64,
    pub unnamed_lists: u64,
    /// The first few terms of the log that name no list.
    pub missing: Vec<String>,
    pub empty_answers: u64,
    pub left_out: Vec<LeftOut>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct LeftOut {
    pub id: String,
    /// It follows the word “because”.
    pub reason: String,
}

/// What the lists are like.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Shape {
    /// The number of values from the smallest element to the largest.
    pub span: u64,
    /// The 64-value words that random lists of these sizes would touch, over those that these do.
    pub clustering: f64,
    pub mean_run: f64,
    /// The forms that the byte trie chose.
    pub forms: Vec<FormUse>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct FormUse {
    pub form: String,
    pub blocks: u64,
    pub integers: u64,
}

/// Single queries, each timed alone and measured as the paper's theorem measures it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Study {
    pub ids: Vec<String>,
    pub points: Vec<Point>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Point {
    /// Its place among the run's queries, from 0.
    pub query: u64,
    pub certificate: u64,
    pub delta: u64,
    pub elements: u64,
    /// For each of the study's `ids`.
    pub us: Vec<f64>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Data {
    pub name: String,
    pub generated: bool,
    pub lists: u64,
    pub integers: u64,
    pub universe: u64,
    pub min_len: u64,
    pub notes: Vec<String>,
    /// What the reader skipped, and what else the input may mean.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub warnings: Vec<String>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Queries {
    /// `random`, or the log's file name.
    pub source: String,
    pub count: u64,
    pub mean_terms: f64,
    pub mean_result_len: f64,
    /// Queries of the log that name a list which is missing or was left out.
    pub skipped: u64,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Environment {
    /// `wasm` or `native`.
    pub runtime: String,
    /// The browser, or the operating system and processor family.
    pub platform: String,
    pub version: String,
    pub cores: u64,
    pub threads: u64,
    pub simd: bool,
    pub timer_tick_us: f64,
    /// Why there are fewer threads than were asked for.
    pub thread_note: Option<String>,
    /// Rounds that were repeated because the tab was hidden.
    pub dropped_rounds: u64,
    /// The size that wasm memory reached.
    pub peak_memory_bytes: Option<u64>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Row {
    pub id: String,
    pub threads: u64,
    pub bits_per_int: f64,
    /// The median over rounds of the mean time a query. A contender with a wrong answer has none.
    pub median_us: Option<f64>,
    /// The lower and upper quartile of the rounds.
    pub spread_us: Option<[f64; 2]>,
    pub rounds: u64,
    pub verified: bool,
    pub failure: Option<String>,
    pub build_ints_per_us: f64,
    /// Whose code ran, on which instructions.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub code: Option<String>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct SpaceRow {
    pub name: String,
    pub bits_per_int: f64,
}

/// The rows of the paper's space table.
pub(crate) const SPACE_ROWS: [&str; 12] = [
    "gap",
    "rle",
    "trie",
    "rTrie",
    "Elias gamma",
    "Elias delta",
    "Fibonacci",
    "Elias gamma 128",
    "Elias delta 128",
    "Fibonacci 128",
    "RRR",
    "Elias-Fano",
];

impl Row {
    /// Rounds are noisy if their quartiles lie this share of the median either side of it.
    const NOISY: f64 = 0.1;

    /// Half the distance between the quartiles, as a share of the median.
    pub fn noise(&self) -> Option<f64> {
        let (median, [low, high]) = self.median_us.zip(self.spread_us)?;
        (self.rounds > 1).then(|| (high - low) / 2.0 / median)
    }

    pub fn is_noisy(&self) -> bool {
        self.noise().is_some_and(|noise| noise > Self::NOISY)
    }
}

impl Report {
    pub fn operation(&self) -> Operation {
        self.op.unwrap_or_default()
    }

    pub fn to_json(&self) -> String {
        serde_json::to_string_pretty(self).expect("a report has only text keys")
    }

    #[cfg(feature = "ui")]
    pub fn from_json(text: &str) -> Result<Self, String> {
        #[derive(Deserialize)]
        struct Version {
            format: u32,
        }
        let text = text.trim_start_matches('\u{feff}');
        let refusal = |error: serde_json::Error| {
            format!(
                "this is not a trieset report: {}",
                crate::text::shortened(&error.to_string(), 160)
            )
        };
        match serde_json::from_str(text).map_err(refusal)? {
            Version { format: FORMAT_VERSION } => serde_json::from_str(text).map_err(refusal),
            Version { format } => Err(format!(
                "this report has format {format}, and this page reads format {FORMAT_VERSION}"
            )),
        }
    }
}
