//! The command line.

fn main() -> std::process::ExitCode {
    trieset::cli::main()
}
