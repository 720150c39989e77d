//! `trieset intersect`.

use super::source::open;
use super::{Failure, Progress, tell};
use crate::ByteTrie;
use crate::bench::settings::{MEMORY_MIB, number_in};
use crate::input::Format;
use crate::input::files::{Keep, read_collection};
use crate::text::counted;
use std::io::{IsTerminal, Write};
use std::path::PathBuf;

/// Print the elements common to the sets in some files, one a line
#[derive(clap::Args)]
pub(super) struct Arguments {
    /// Text, CSV, JSON, .docs, CIFF or Roaring files, plain, gzipped or zipped; - is standard
    /// input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// The sets to intersect, counted from 0 [default: all]
    #[arg(long, value_delimiter = ',', value_name = "0,3")]
    sets: Vec<u64>,
    /// How to read the files
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    /// The most memory for the sets as plain arrays
    #[arg(long, value_name = "MIB", default_value_t = 2048)]
    #[arg(value_parser = |text: &str| number_in(text, MEMORY_MIB))]
    memory: u64,
    /// Say how the files were read, even when standard error is not a terminal
    #[arg(long, short)]
    verbose: bool,
}

pub(super) fn run(arguments: Arguments, out: &mut impl Write) -> Result<(), Failure> {
    let Arguments { files, sets, format, memory, verbose } = arguments;
    let mut sources = files.iter().map(|path| open(path)).collect::<Result<Vec<_>, _>>()?;
    let keep = Keep {
        min_len: 0,
        only: (!sets.is_empty()).then(|| sets.iter().copied().collect()),
        budget_bytes: memory << 20,
    };
    let progress = Progress::new();
    let collection = read_collection(&mut sources, format, &keep, &|fraction| {
        progress.show("Reading", fraction)
    })?;
    drop(progress);
    let held = counted(collection.total_lists, "set");
    if let Some(missing) = sets.iter().find(|&&set| set >= collection.total_lists) {
        return Err(format!(
            "there is no set {missing}: {} has {held}, counted from 0",
            collection.name
        )
        .into());
    }
    if collection.total_lists == 0 {
        return Err(format!("{} has no sets", collection.name).into());
    }
    if collection.over_budget > 0 {
        return Err(format!(
            "the sets need more than {memory} MiB; choose some with --sets, or raise --memory"
        )
        .into());
    }
    if verbose || std::io::stderr().is_terminal() {
        tell(&format!("{held}. {}", collection.notes.join(" ")));
    }
    let tries = collection.lists.into_iter().map(|list| ByteTrie::from_sorted(list.values));
    let tries = tries.collect::<Result<Vec<_>, _>>().map_err(|error| error.to_string())?;
    let mut common = Vec::new();
    ByteTrie::intersection_into(&Vec::from_iter(&tries), &mut common);
    Ok(common.iter().try_for_each(|value| writeln!(out, "{value}"))?)
}
