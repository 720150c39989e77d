//! What to run. The link, the form and the command's flags all fill this in.

use super::catalog;
use crate::input::ReadAs;
use crate::text::{grouped, listed, shortened};
use serde::{Deserialize, Serialize};
use std::fmt;
use std::ops::RangeInclusive;
use std::str::FromStr;

/// The paper keeps the lists of at least this many elements.
pub(crate) const PAPER_MIN_LEN: u64 = 4096;

pub(crate) const THREADS: RangeInclusive<u64> = 1..=256;
pub(crate) const QUERIES: RangeInclusive<u64> = 1..=1_000_000;
pub(crate) const ROUNDS: RangeInclusive<u64> = 1..=1000;
pub(crate) const MEMORY_MIB: RangeInclusive<u64> = 1..=1 << 20;
const TERMS: RangeInclusive<u64> = 1..=64;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Generator {
    #[default]
    LikeGov2,
    LikeClueweb,
    LikeCcnews,
    Web,
    Uniform,
    Runs,
    Interleaved,
    Dense,
    FewRuns,
    Scattered,
}

impl Generator {
    pub const ALL: [Self; 10] = [
        Self::LikeGov2,
        Self::LikeClueweb,
        Self::LikeCcnews,
        Self::Web,
        Self::Uniform,
        Self::Runs,
        Self::Interleaved,
        Self::Dense,
        Self::FewRuns,
        Self::Scattered,
    ];

    pub fn id(self) -> &'static str {
        match self {
            Self::LikeGov2 => "like-gov2",
            Self::LikeClueweb => "like-clueweb",
            Self::LikeCcnews => "like-ccnews",
            Self::Web => "web",
            Self::Uniform => "uniform",
            Self::Runs => "runs",
            Self::Interleaved => "interleaved",
            Self::Dense => "dense",
            Self::FewRuns => "few-runs",
            Self::Scattered => "scattered",
        }
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::LikeGov2 => "Generated, shaped like Gov2",
            Self::LikeClueweb => "Generated, shaped like ClueWeb09",
            Self::LikeCcnews => "Generated, shaped like CC-News",
            Self::Web => "Generated web, large",
            Self::Uniform => "Generated uniform, large",
            Self::Runs => "Generated long runs",
            Self::Interleaved => "Generated interleaved, the hard case",
            Self::Dense => "Generated dense, in a small universe",
            Self::FewRuns => "Generated with a few long runs a list",
            Self::Scattered => "Generated short and scattered",
        }
    }
}

impl FromStr for Generator {
    type Err = String;

    fn from_str(id: &str) -> Result<Self, String> {
        let known = || listed(Self::ALL.map(|generator| generator.id().into()));
        let found = Self::ALL.into_iter().find(|generator| generator.id() == id);
        found.ok_or_else(|| {
            format!("“{}” is not a generator; there are {}", shortened(id, 24), known())
        })
    }
}

/// What a query asks.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Operation {
    #[default]
    Intersect,
    Count,
    Union,
    Contains,
}

/// The values that a query of `contains` looks up.
pub(crate) const PROBES: usize = 100;

impl Operation {
    pub const ALL: [Self; 4] = [Self::Intersect, Self::Count, Self::Union, Self::Contains];

    pub fn id(self) -> &'static str {
        ["intersect", "count", "union", "contains"][self as usize]
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::Intersect => "Intersect, to an array",
            Self::Count => "Count the intersection",
            Self::Union => "Unite, to an array",
            Self::Contains => "Look up single values",
        }
    }
}

impl FromStr for Operation {
    type Err = String;

    fn from_str(id: &str) -> Result<Self, String> {
        let known = listed(Self::ALL.map(|operation| operation.id().into()));
        let found = Self::ALL.into_iter().find(|operation| operation.id() == id);
        found.ok_or_else(|| {
            format!("“{}” is not an operation; there are {known}", shortened(id, 24))
        })
    }
}

/// How many sets a random query has: `2`, or `3-5` for a random number in that range.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Terms {
    pub fewest: usize,
    pub most: usize,
}

impl FromStr for Terms {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (fewest, most) = text.split_once(['-', '–']).unwrap_or((text, text));
        let fewest = number_in(fewest, TERMS)?;
        Ok(Self { fewest: fewest as usize, most: number_in(most, fewest..=*TERMS.end())? as usize })
    }
}

impl fmt::Display for Terms {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.fewest == self.most {
            write!(f, "{}", self.most)
        } else {
            write!(f, "{}-{}", self.fewest, self.most)
        }
    }
}

pub(crate) fn number_in(text: &str, range: RangeInclusive<u64>) -> Result<u64, String> {
    text.trim().parse().ok().filter(|number| range.contains(number)).ok_or_else(|| {
        let upper = if *range.end() == u64::MAX {
            "up".into()
        } else {
            format!("to {}", grouped(*range.end()))
        };
        let shown = shortened(text, 24);
        format!("“{shown}” is not a whole number from {} {upper}", range.start())
    })
}

pub(crate) fn contender_id(id: &str) -> Result<String, String> {
    match catalog::available().find(|entry| entry.id == id.trim()) {
        Some(entry) => Ok(entry.id.into()),
        None if catalog::find(id).is_some() => {
            Err(format!("{id} needs a native build with `--features {id}`"))
        }
        None => {
            let known = listed(catalog::available().map(|entry| entry.id.into()));
            Err(format!("“{}” is not a contender; there are {known}", shortened(id, 24)))
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Settings {
    /// Used when there is no file.
    pub generator: Generator,
    pub operation: Operation,
    pub read_as: ReadAs,
    pub seed: u64,
    /// `None` is the paper's length, or no filter if there is a log or that leaves too few lists.
    pub min_len: Option<u64>,
    pub terms: Terms,
    /// `None` is all of a log, or `RANDOM_QUERIES`.
    pub queries: Option<u64>,
    pub rounds: u64,
    /// Empty for every contender.
    pub only: Vec<String>,
    /// `None` is every core.
    pub threads: Option<u64>,
    /// For the lists as plain arrays; the contenders' copies come on top.
    pub memory_mib: u64,
}

impl Settings {
    pub const RANDOM_QUERIES: u64 = 100;
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            generator: Generator::default(),
            operation: Operation::default(),
            read_as: ReadAs::default(),
            seed: 1,
            min_len: None,
            terms: Terms { fewest: 2, most: 2 },
            queries: None,
            rounds: 5,
            only: Vec::new(),
            threads: None,
            memory_mib: 256,
        }
    }
}
