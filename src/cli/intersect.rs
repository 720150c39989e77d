//! `trieset intersect`.

use super::source::open;
use super::{Failure, Progress, tell, warn};
use crate::ByteTrie;
use crate::bench::settings::{MEMORY_MIB, number_in};
use crate::input::files::{
    Collection, Directory, Elements, Keep, Unresolved, Wanted, read_collection,
};
use crate::input::{ReadAs, Runs, runs_of};
use crate::text::{counted, listed, shortened};
use std::collections::BTreeSet;
use std::io::{IsTerminal, Write};
use std::path::PathBuf;

/// Print the elements common to the sets in some files, one a line
#[derive(clap::Args)]
pub(super) struct Arguments {
    /// Text, tables, JSON, .docs, CIFF, Roaring or .npy files, plain or compressed; - is standard
    /// input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// The sets to intersect, by name or by number from 0; =7 is the set named 7 [default: all]
    #[arg(long, value_delimiter = ',', value_name = "0,3")]
    sets: Vec<String>,
    #[command(flatten)]
    read_as: ReadAs,
    /// The most memory for the sets' elements
    #[arg(long, value_name = "MIB", default_value_t = 2048)]
    #[arg(value_parser = |text: &str| number_in(text, MEMORY_MIB))]
    memory: u64,
    /// Say how the files were read, even when standard error is not a terminal
    #[arg(long, short)]
    verbose: bool,
}

pub(super) fn run(arguments: Arguments, out: &mut impl Write) -> Result<(), Failure> {
    let Arguments { files, sets, read_as, memory, verbose } = arguments;
    let mut sources = files.iter().map(|path| open(path)).collect::<Result<Vec<_>, _>>()?;
    let words = Vec::from_iter(sets.iter().map(|word| word.trim()));
    let keep = Keep {
        min_len: 0,
        only: (!words.is_empty()).then(|| Wanted::words(words.iter().copied())),
        budget_bytes: memory << 20,
        as_arrays: false,
    };
    let progress = Progress::new();
    let show = |fraction| progress.show("Reading", fraction);
    let collection = read_collection(&mut sources, &read_as, &keep, &show)?;
    drop(progress);
    warn(&collection.remarks.warnings);
    if collection.total_lists == 0 {
        return Err(format!("{} has no sets", collection.name).into());
    }
    if collection.over_budget > 0 {
        let advice = "choose some with --sets, or raise --memory";
        return Err(format!("the sets need more than {memory} MiB; {advice}").into());
    }
    let chosen = choose(&collection, &words)?;
    if verbose || std::io::stderr().is_terminal() {
        let notes = collection.remarks.notes.iter().filter(|note| !note.starts_with("Left out"));
        let notes = Vec::from_iter(notes.map(String::as_str)).join(" ");
        tell(&format!("{}. {notes}", counted(collection.total_lists, "set")));
    }
    let lists = collection.lists.into_iter().enumerate();
    let sets = lists.filter(|(index, _)| words.is_empty() || chosen.contains(index));
    let common = intersection(sets.map(|(_, list)| list.elements));
    Ok(common.into_iter().flatten().try_for_each(|value| writeln!(out, "{value}"))?)
}

/// The indices of the kept lists that the `words` stand for.
fn choose(collection: &Collection, words: &[&str]) -> Result<BTreeSet<usize>, String> {
    if words.is_empty() {
        return Ok(BTreeSet::new());
    }
    let directory = Directory::new(collection, words.iter().copied());
    let explain = |word: &str, problem| {
        let word = shortened(word, 40);
        let held = format!("{} has {}", collection.name, counted(collection.total_lists, "set"));
        match problem {
            Unresolved::Missing if word.parse::<u64>().is_ok() => {
                format!("there is no set {word}: {held}, counted from 0")
            }
            Unresolved::Missing => format!("no set is named “{word}”: {held}"),
            Unresolved::Ambiguous(numbers) => {
                let numbers = listed(numbers.iter().take(8).map(u64::to_string));
                format!("the sets {numbers} are all named “{word}”; choose one by its number")
            }
        }
    };
    let find = |word: &&str| directory.find(word).map_err(|problem| explain(word, problem));
    let chosen = words.iter().map(find).collect::<Result<_, _>>()?;
    warn(directory.doubt(words.iter().copied()).as_slice());
    Ok(chosen)
}

/// Sets that were given as ranges are never written out.
fn intersection(sets: impl Iterator<Item = Elements>) -> Runs {
    let mut common = vec![0..=u32::MAX];
    let mut tries = Vec::new();
    for set in sets {
        match set {
            Elements::Runs(runs) => common = overlaps(&common, &runs),
            values => tries.push(ByteTrie::from_iter(values.into_values())),
        }
    }
    if tries.is_empty() {
        return common;
    }
    let mut values = Vec::new();
    ByteTrie::intersection_into(&Vec::from_iter(&tries), &mut values);
    overlaps(&common, &runs_of(&values).collect())
}

fn overlaps(first: &Runs, second: &Runs) -> Runs {
    let mut common = Runs::new();
    for run in first {
        let from = second.partition_point(|other| other.end() < run.start());
        let touching = second[from..].iter().take_while(|other| other.start() <= run.end());
        common.extend(
            touching.map(|other| *other.start().max(run.start())..=*other.end().min(run.end())),
        );
    }
    common
}
