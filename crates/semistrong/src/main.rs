//! The `semistrong` command line.

mod cli;

use std::env;

fn main() -> std::process::ExitCode {
    let mut arguments = env::args_os();
    let called_as = arguments.next().unwrap_or_default();
    let program = vec![env::current_exe().map_or(called_as, Into::into)];
    cli::main(&cli::Invocation { program, arguments: arguments.collect() }).into()
}
