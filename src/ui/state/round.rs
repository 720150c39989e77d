//! The name of a practice round. A name keeps its questions in every release, so better questions
//! come as a new series: `7` is of the first, and `7b` of the second.

use crate::bench::settings::number_in;
use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Series {
    /// Of two inputs, the smaller is always the harder.
    First,
    /// Either may be.
    Second,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct RoundName {
    pub seed: u32,
    pub series: Series,
}

impl RoundName {
    pub fn read(text: &str) -> Result<Self, String> {
        let (digits, series) = match text.strip_suffix('b') {
            Some(digits) => (digits, Series::Second),
            None => (text, Series::First),
        };
        let seed = number_in(digits, 0..=u32::MAX.into())? as u32;
        Ok(Self { seed, series })
    }
}

impl fmt::Display for RoundName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let letter = if self.series == Series::Second { "b" } else { "" };
        write!(f, "{}{letter}", self.seed)
    }
}
