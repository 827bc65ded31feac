//! The command line of a program that takes one file.

use std::path::Path;
use std::process::ExitCode;

use anyhow::Result;

/// Calls `run` on the program's only argument, and turns an error into a message and a status.
pub fn with_file_argument(usage: &str, run: impl FnOnce(&Path) -> Result<()>) -> ExitCode {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let complaint = match arguments.as_slice() {
        [path] if path != "--help" && path != "-h" => match run(Path::new(path)) {
            Ok(()) => return ExitCode::SUCCESS,
            Err(error) => format!("error: {error:#}"),
        },
        _ => format!("usage: {usage}"),
    };
    eprintln!("{complaint}");
    ExitCode::FAILURE
}
