//! `semistrong bench`.
//!
//! Each file is solved in a process of its own, so that its peak memory is its own.

mod measure;
mod table;

use crate::cli::Invocation;
use crate::cli::exit::{ClosedPipe, Exit};
use crate::cli::flags::{KindArg, LinkArgs, MethodArgs, ReadArgs, SearchArgs};
use crate::cli::input::is_dash;
use crate::cli::output::Output;
use crate::cli::signals::{POLL, interrupt};
use anyhow::{Context, Result, bail, ensure};
use semistrong::Status;
use std::io::{self, BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, Stdio};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;
use table::{Row, Style};

const DEFAULT_LIMIT: Duration = Duration::from_secs(10);
/// Tells a process, which has the same arguments as its parent, which file to solve.
const WORKER_FILE: &str = "SEMISTRONG_BENCH_FILE";

/// Solve files one after another, and print a table of bounds, times and memory
#[derive(clap::Args)]
#[command(after_help = "Example:
  semistrong bench instances --table latex > results.tex

The time limit is 10 seconds for each graph unless given. Times leave out reading the file.")]
pub struct Args {
    /// Graph files, or folders of them
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// The table's format
    #[arg(long, value_enum, default_value = "markdown", value_name = "STYLE")]
    table: Style,
    /// The same as --table json: one object for each graph
    #[arg(long, conflicts_with = "table")]
    json: bool,
    #[command(flatten)]
    kind: KindArg,
    #[command(flatten)]
    input: ReadArgs,
    #[command(flatten)]
    links: LinkArgs,
    #[command(flatten)]
    search: SearchArgs,
    #[command(flatten)]
    method: MethodArgs,
}

pub fn run(args: &Args, invocation: &Invocation) -> Result<Exit> {
    let options =
        args.method.apply(args.search.options_within(DEFAULT_LIMIT))?.kind(args.kind.kind);
    if let Some(file) = std::env::var_os(WORKER_FILE) {
        return measure::file(Path::new(&file), &args.input, &args.links, &options);
    }
    ensure!(
        !args.links.links.as_deref().is_some_and(is_dash),
        "bench reads the links once for each file, so they cannot be standard input"
    );
    let (style, files) = (if args.json { Style::Json } else { args.table }, args.files()?);
    let (mut out, mut solved, mut graphs, mut failures) = (Output::stdout(), 0, 0, Vec::new());
    style.start(&mut out)?;
    for file in files.iter().take_while(|_| !interrupt().is_raised()) {
        let mut worker =
            invocation.repeat().env(WORKER_FILE, file).stdout(Stdio::piped()).spawn()?;
        follow(&mut worker, |line| {
            let row: Row = serde_json::from_str(line)?;
            let is_closed = [Status::Optimal, Status::NotColorable]
                .map(Status::name)
                .contains(&row.status.as_str());
            (solved, graphs) = (solved + u64::from(is_closed), graphs + 1);
            style.row(&mut out, &row).and_then(|()| out.flush())?;
            let is_exact = solved == graphs && failures.is_empty();
            let exit = if is_exact { Exit::Answered } else { Exit::Unfinished };
            ensure!(!out.is_closed(), ClosedPipe(exit));
            Ok(())
        })?;
        failures.extend(Some(worker.wait()?.code()).filter(|&code| code != Some(0)));
    }
    style.finish(&mut out).and_then(|()| out.flush())?;
    let _ = writeln!(io::stderr(), "{solved} of {graphs} proved optimal");
    match failures.len() {
        _ if failures.contains(&Some(1)) => Ok(Exit::CheckFailed),
        _ if interrupt().is_raised() => Ok(Exit::Unfinished),
        0 => Ok(if solved == graphs { Exit::Answered } else { Exit::Unfinished }),
        failed => bail!("{failed} of the {} files could not be read to the end", files.len()),
    }
}

impl Args {
    /// The paths, with each folder replaced by its files, less hidden ones and Markdown.
    fn files(&self) -> Result<Vec<PathBuf>> {
        let mut files = Vec::new();
        for path in &self.paths {
            if is_dash(path) || !path.is_dir() {
                files.push(path.clone());
                continue;
            }
            let start = files.len();
            for entry in path.read_dir().with_context(|| path.display().to_string())? {
                let entry = entry?;
                let name = entry.file_name().to_string_lossy().into_owned();
                if entry.path().is_file() && !name.starts_with('.') && !name.ends_with(".md") {
                    files.push(entry.path());
                }
            }
            files[start..].sort();
        }
        Ok(files)
    }
}

/// Shows `take` each line of a worker, and passes a signal on to it.
fn follow(worker: &mut Child, mut take: impl FnMut(&str) -> Result<()>) -> Result<()> {
    let output = BufReader::new(worker.stdout.take().context("the worker has no output")?);
    let (sender, lines) = mpsc::sync_channel(0);
    std::thread::Builder::new()
        .spawn(move || output.lines().try_for_each(|line| sender.send(line)))?;
    let mut was_told = false;
    loop {
        if interrupt().is_raised() && !std::mem::replace(&mut was_told, true) {
            ask_to_stop(worker);
        }
        match lines.recv_timeout(POLL) {
            Ok(line) => take(&line?).inspect_err(|_| ask_to_stop(worker))?,
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => return Ok(()),
        }
    }
}

#[cfg(unix)]
fn ask_to_stop(worker: &Child) {
    use rustix::process::{Pid, Signal, kill_process};
    let _ = kill_process(Pid::from_child(worker), Signal::TERM);
}

/// Windows has only Ctrl-C, which the console sends to the worker too.
#[cfg(not(unix))]
fn ask_to_stop(_: &Child) {}
