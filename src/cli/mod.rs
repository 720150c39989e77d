//! The `trieset` command.

mod bench;
mod explain;
mod intersect;
mod source;
mod table;

// For `cargo bench`.
#[cfg(feature = "croaring")]
pub use crate::bench::contenders::croaring;
pub use crate::bench::contenders::roaring;
pub use bench::lists_of;
use clap::{Parser, Subcommand};
use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

/// Trie-compressed sets: explain an intersection, compute one, or race the tries against other
/// structures
#[derive(Parser)]
#[command(name = "trieset", version)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Explain(explain::Arguments),
    Intersect(intersect::Arguments),
    Bench(bench::Arguments),
}

enum Failure {
    Message(String),
    Output(io::Error),
}

impl From<String> for Failure {
    fn from(message: String) -> Self {
        Self::Message(message)
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

/// Runs the command that the process's arguments name.
pub fn main() -> ExitCode {
    let command = Arguments::parse().command;
    let mut out = BufWriter::new(io::stdout().lock());
    let outcome = match command {
        Command::Explain(arguments) => explain::run(arguments, &mut out),
        Command::Intersect(arguments) => intersect::run(arguments, &mut out),
        Command::Bench(arguments) => bench::run(arguments, &mut out),
    };
    let flushed = out.flush();
    match outcome.and(flushed.map_err(Failure::Output)) {
        Ok(()) => return ExitCode::SUCCESS,
        // The reader has seen enough, as with `| head`.
        Err(Failure::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => {
            return ExitCode::SUCCESS;
        }
        Err(Failure::Output(error)) => tell(&format!("error: cannot write the output: {error}")),
        Err(Failure::Message(message)) => tell(&format!("error: {message}")),
    }
    ExitCode::FAILURE
}

/// Unlike `eprintln!`, does not panic when standard error is closed.
fn tell(line: &str) {
    _ = writeln!(io::stderr(), "{line}");
}

fn warn(warnings: &[String]) {
    warnings.iter().for_each(|warning| tell(&format!("warning: {warning}")));
}

/// A bar on standard error, which stays hidden unless that is a terminal.
struct Progress(indicatif::ProgressBar);

impl Progress {
    fn new() -> Self {
        let style = indicatif::ProgressStyle::with_template("{bar:30} {percent:>3}% {wide_msg}")
            .expect("a valid template");
        Self(
            indicatif::ProgressBar::new(1000)
                .with_style(style)
                .with_finish(indicatif::ProgressFinish::AndClear),
        )
    }

    fn show(&self, text: &str, fraction: f64) {
        self.0.set_message(text.to_owned());
        self.0.set_position((1000.0 * fraction) as u64);
    }
}
