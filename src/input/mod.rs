//! What users type and upload, turned into sets. The page and the command line share all of it.

#[cfg(feature = "files")]
pub(crate) mod files;
mod name;
mod number;
mod plain_list;
mod typed;

#[cfg(feature = "ui")]
pub(crate) use name::split_name;
#[cfg(any(feature = "worker", feature = "ui", test))]
pub(crate) use name::write_name;
use serde::{Deserialize, Serialize};
use std::ops::RangeInclusive;
pub(crate) use typed::{TypedSet, parse_set};

/// Increasing ranges that neither overlap nor touch.
pub(crate) type Runs = Vec<RangeInclusive<u32>>;

/// The most elements, over all the sets, that are explained step by step.
pub(crate) const MOST_EXPLAINED: u64 = 1_000_000;

/// How to read a file, where its content does not settle it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub(crate) enum Format {
    /// Detect it from the content
    #[default]
    Auto,
    /// Text with one set a line
    Rows,
    /// Text with one set a column
    Columns,
    /// Text with a key and an element on each row, and one set a key
    Pairs,
    /// Text whose numbers are all one set
    OneSet,
    /// ds2i/PISA .docs, whose first sequence is the universe
    Docs,
    /// .docs without that first sequence
    DocsHeaderless,
}

#[cfg(any(feature = "bench", feature = "ui"))]
impl Format {
    /// Its name in links and after `--format`.
    pub fn id(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Rows => "rows",
            Self::Columns => "columns",
            Self::Pairs => "pairs",
            Self::OneSet => "one-set",
            Self::Docs => "docs",
            Self::DocsHeaderless => "docs-headerless",
        }
    }
}

/// What the user said about how to read their files.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::Args))]
pub(crate) struct ReadAs {
    /// How to read the files
    #[cfg_attr(feature = "cli", arg(long, value_enum, default_value_t))]
    pub format: Format,
    /// The column of a table that names the sets, by its name or its number from 1
    #[cfg_attr(feature = "cli", arg(long, value_name = "COLUMN"))]
    pub key: Option<String>,
    /// The column of a table that has the elements
    #[cfg_attr(feature = "cli", arg(long, value_name = "COLUMN"))]
    pub element: Option<String>,
}

#[cfg(feature = "files")]
impl ReadAs {
    fn wants_pairs(&self) -> bool {
        self.format == Format::Pairs || self.key.is_some()
    }
}

pub(crate) fn count_elements(runs: &[RangeInclusive<u32>]) -> u64 {
    runs.iter().map(|run| u64::from(run.end() - run.start()) + 1).sum()
}

/// Sorts ranges, and joins those that overlap or touch.
pub(crate) fn normalize(mut ranges: Runs) -> Runs {
    ranges.sort_unstable_by_key(|range| *range.start());
    ranges.dedup_by(|next, kept| {
        let joins = *next.start() <= kept.end().saturating_add(1);
        if joins {
            *kept = *kept.start()..=*kept.end().max(next.end());
        }
        joins
    });
    ranges
}

/// The maximal runs of increasing values.
pub(crate) fn runs_of(values: &[u32]) -> impl Iterator<Item = RangeInclusive<u32>> {
    values.chunk_by(|a, b| a + 1 == *b).map(|run| run[0]..=run[run.len() - 1])
}

/// Runs as text that parses back to them, such as `1, 3, 7-12`.
pub(crate) fn write_runs(
    runs: impl IntoIterator<Item = RangeInclusive<u32>>,
    separator: &str,
) -> String {
    let part = |run: RangeInclusive<u32>| match run.into_inner() {
        (first, last) if first == last => first.to_string(),
        (first, last) if first + 1 == last => format!("{first}{separator}{last}"),
        (first, last) => format!("{first}-{last}"),
    };
    runs.into_iter().map(part).collect::<Vec<_>>().join(separator)
}

/// A universe size such as `16`, `1,000,000`, `0x100` or `2^32`.
pub(crate) fn parse_universe(text: &str) -> Result<u64, String> {
    let mut plain: String = text.trim().chars().map(number::plain).collect();
    // One number is asked for, so here a separator cannot part two.
    if let Some(separator) =
        [',', ' ', '\'', '_'].into_iter().find(|&mark| number::has_thousands(&plain, |c| c == mark))
    {
        plain.retain(|c| c != separator);
    }
    let size = match plain.strip_prefix("2^").or(plain.strip_prefix("2**")) {
        Some(exponent) => exponent.parse().ok().and_then(|exponent| 1u64.checked_shl(exponent)),
        None => plain.parse().ok().or(number::parse_number(&plain).ok().map(u64::from)),
    };
    size.filter(|size| (1..=crate::MAX_UNIVERSE).contains(size)).ok_or_else(|| {
        format!(
            "“{}” is not a universe size: use a whole number from 1 to 2^32",
            crate::text::shortened(text, 24)
        )
    })
}

/// The smallest power of two above every element.
pub(crate) fn fitting_universe<'a>(sets: impl Iterator<Item = &'a Runs>) -> u64 {
    let largest = sets.filter_map(|runs| runs.last()).map(|run| *run.end()).max().unwrap_or(0);
    (u64::from(largest.max(1)) + 1).next_power_of_two()
}
