//! `trieset bench`.

use super::source::open;
use super::{Failure, Progress, table, warn};
use crate::bench::report::{Environment, Report, SPACE_ROWS};
use crate::bench::runner::Runner;
use crate::bench::settings::{self, Generator, Settings, Terms, contender_id, number_in};
use crate::bench::summary::{figure, speed_up};
use crate::bench::workload::Workload;
use crate::bench::{catalog, published};
use crate::input::ReadAs;
use std::io::{self, Write};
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
    /// A query log: one query a line, as list numbers from 0 or as names [default: random queries]
    #[arg(long, value_name = "LOG")]
    queries: Option<PathBuf>,
    /// How many queries to run [default: 100 random ones, or all of the log]
    #[arg(long, value_name = "N", value_parser = |text: &str| number_in(text, settings::QUERIES))]
    count: Option<u64>,
    /// Keep the lists of at least this length [default: 4096, or all if that leaves too few]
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
        write_tables(&report, &arguments.baseline, out)?
    }
    if arguments.paper {
        write_published(out)?;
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

fn write_tables(report: &Report, baseline: &str, out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "{}", report.headline())?;
    report.data.notes.iter().try_for_each(|note| writeln!(out, "{note}"))?;
    let baseline = report.baseline(baseline);
    let threads = report.environment.threads;
    let against = baseline.map_or(String::new(), |row| format!("against {}", row.id));
    let mut header = Vec::from(
        ["contender", "code", "bits/int", "µs, 1 thread", "spread", &against].map(String::from),
    );
    if threads > 1 {
        header.extend(
            ["many queries", "split query"].map(|mode| format!("µs, {threads} threads, {mode}")),
        );
    }
    let mut results = Vec::from_iter(report.one_thread());
    results.sort_by(|a, b| {
        a.median_us.unwrap_or(f64::MAX).total_cmp(&b.median_us.unwrap_or(f64::MAX))
    });
    let rows = results.into_iter().map(|row| {
        let origin = catalog::find(&row.id).map(catalog::Entry::origin).unwrap_or_default();
        let time = row.median_us.map_or("FAILED".into(), figure);
        let ratio = baseline.map(|baseline| row.against(baseline));
        let cells = [
            row.id.clone(),
            origin,
            figure(row.bits_per_int),
            time,
            row.spread(),
            ratio.unwrap_or_default(),
        ];
        cells
            .into_iter()
            .chain(report.threaded(&row.id).map(|threaded| speed_up(row, threaded)))
            .collect()
    });
    writeln!(out)?;
    table::write(out, &Vec::from_iter([header].into_iter().chain(rows)), &[0, 1])?;
    writeln!(out, "\n{}\n", report.verdict())?;
    let space = report.space.iter().map(|row| vec![row.name.clone(), figure(row.bits_per_int)]);
    table::write(
        out,
        &Vec::from_iter([vec!["space".into(), "bits/int".into()]].into_iter().chain(space)),
        &[0],
    )
}

fn write_published(out: &mut impl Write) -> io::Result<()> {
    let row = |first: &str, cells: [String; 3]| {
        Vec::from_iter([first.to_owned()].into_iter().chain(cells))
    };
    let header = |first| [row(first, published::COLLECTIONS.map(String::from))].into_iter();
    writeln!(out, "\n{}\n", published::NOTE)?;
    let times = published::INTERSECTION
        .map(|(id, cells)| row(id, cells.map(|(bits, ms)| format!("{bits:.2} / {ms:>5.2}"))));
    table::write(out, &Vec::from_iter(header("published bits/int / ms").chain(times)), &[0])?;
    writeln!(out)?;
    let space = SPACE_ROWS
        .iter()
        .zip(published::SPACE)
        .map(|(name, cells)| row(name, cells.map(|bits| format!("{bits:.2}"))));
    table::write(out, &Vec::from_iter(header("published bits/int").chain(space)), &[0])
}
