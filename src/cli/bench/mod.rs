//! `trieset bench`.

mod text;

use super::source::open;
use super::{Failure, Progress, warn};
use crate::bench::report::Environment;
use crate::bench::runner::Runner;
use crate::bench::settings::{
    self, Generator, Operation, Settings, Terms, contender_id, number_in,
};
use crate::bench::workload::Workload;
use crate::input::ReadAs;
use std::io::Write;
use std::path::PathBuf;

/// Race the tries against other structures, on your lists or on generated ones
#[derive(clap::Args)]
pub(super) struct Arguments {
    /// The collection, in any format that `intersect` reads
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// like-gov2, like-clueweb, like-ccnews, web, uniform, runs, interleaved, dense, few-runs or
    /// scattered [default without files: like-gov2]
    #[arg(long, value_name = "KIND", conflicts_with = "files")]
    generate: Option<Generator>,
    /// What a query does: intersect, count, union or contains
    #[arg(long, value_name = "OPERATION", default_value = "intersect")]
    op: Operation,
    /// A query log: one query a line, as list numbers from 0 or as names [default: random queries]
    #[arg(long, value_name = "LOG")]
    queries: Option<PathBuf>,
    /// How many queries to run [default: 100 random ones, or all of the log]
    #[arg(long, value_name = "N", value_parser = |text: &str| number_in(text, settings::QUERIES))]
    count: Option<u64>,
    /// Keep the lists of at least this length [default: 4096; all with --queries, or if that
    /// leaves too few]
    #[arg(long, value_name = "N")]
    min_len: Option<u64>,
    /// Sets in a random query: a number, or a range such as 3-5
    #[arg(long, value_name = "K", default_value_t = Settings::default().terms)]
    terms: Terms,
    /// The contenders to run [default: all]
    #[arg(long, value_name = "ID,…", value_delimiter = ',', value_parser = contender_id)]
    only: Vec<String>,
    /// Run on one thread and on this many [default: all cores]
    #[arg(long, value_name = "N", value_parser = |text: &str| number_in(text, settings::THREADS))]
    threads: Option<u64>,
    /// Timed rounds for each contender
    #[arg(long, value_name = "N", default_value_t = Settings::default().rounds)]
    #[arg(value_parser = |text: &str| number_in(text, settings::ROUNDS))]
    rounds: u64,
    /// The seed of generated lists and random queries
    #[arg(long, value_name = "N", default_value_t = Settings::default().seed)]
    seed: u64,
    #[command(flatten)]
    read_as: ReadAs,
    /// The most memory for the lists as plain arrays; lists past it are left out
    #[arg(long, value_name = "MIB", default_value_t = Settings::default().memory_mib)]
    #[arg(value_parser = |text: &str| number_in(text, settings::MEMORY_MIB))]
    memory: u64,
    /// The contender that ratios compare with
    #[arg(long, value_name = "ID", default_value = "roaring", value_parser = contender_id)]
    baseline: String,
    /// Also print the paper's published figures
    #[arg(long, conflicts_with = "json")]
    paper: bool,
    /// Print the report as JSON, which the page can load
    #[arg(long)]
    json: bool,
}

/// For `cargo bench`: the lists of a generator or of a file, as the benchmark would load them.
pub fn lists_of(source: &str, min_len: u64) -> Result<Vec<Vec<u32>>, String> {
    let mut settings = Settings { min_len: Some(min_len), ..Settings::default() };
    let mut files = Vec::new();
    match source.parse() {
        Ok(generator) => settings.generator = generator,
        Err(_) => files.push(open(source.as_ref())?),
    }
    Ok(Workload::load(&settings, &mut files, None, &|_| {})?.lists().to_vec())
}

pub(super) fn run(arguments: Arguments, out: &mut impl Write) -> Result<(), Failure> {
    let Arguments { read_as, seed, min_len, terms, rounds, only, threads, .. } = arguments;
    let generator = arguments.generate.unwrap_or_default();
    let queries = arguments.count;
    let memory_mib = arguments.memory;
    let settings = Settings {
        generator,
        operation: arguments.op,
        read_as,
        seed,
        min_len,
        terms,
        queries,
        rounds,
        only,
        threads,
        memory_mib,
    };
    let mut files = arguments.files.iter().map(|path| open(path)).collect::<Result<Vec<_>, _>>()?;
    let mut log = arguments.queries.as_deref().map(open).transpose()?;
    let cores = std::thread::available_parallelism().map_or(1, |cores| cores.get() as u64);
    let threads = threads.unwrap_or(cores);
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads as usize).build_global();
    pool.map_err(|error| format!("cannot start {threads} threads: {error}"))?;

    let progress = Progress::new();
    let workload = Workload::load(&settings, &mut files, log.as_mut(), &|fraction| {
        progress.show("Loading the lists", fraction)
    })?;
    progress.0.suspend(|| warn(workload.warnings()));
    let platform = format!("{} {}", std::env::consts::OS, std::env::consts::ARCH);
    let mut runner = Runner::new(
        workload,
        &settings,
        Environment { platform, cores, threads, ..Environment::default() },
    );
    while let Some((text, fraction)) = runner.status() {
        progress.show(&text, fraction);
        runner.advance();
    }
    drop(progress);

    let report = runner.report();
    if arguments.json {
        writeln!(out, "{}", report.to_json())?
    } else {
        text::write_report(&report, &arguments.baseline, out)?
    }
    if arguments.paper {
        text::write_published(out)?;
    }
    match report
        .results
        .iter()
        .chain(&report.split_results)
        .find_map(|row| Some((&row.id, row.failure.as_ref()?)))
    {
        Some((id, failure)) => Err(format!("{id} failed: {failure}").into()),
        None => Ok(()),
    }
}
