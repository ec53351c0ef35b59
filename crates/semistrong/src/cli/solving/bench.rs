//! `semistrong bench`.
//!
//! Each file is solved in a process of its own, so that its peak memory is its own.

use super::table::{Row, Style};
use crate::cli::exit::{ClosedPipe, Exit};
use crate::cli::files::is_dash;
use crate::cli::inbox::Inbox;
use crate::cli::input::{Input, ReadArgs};
use crate::cli::output::Output;
use crate::cli::search::{KindArg, MethodArgs, SearchArgs, warn_if_out_of_memory};
use crate::cli::signals::{POLL, interrupt};
use anyhow::{Context, Result, bail, ensure};
use semistrong_solve::{Options, Status};
use std::io::{self, BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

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
    search: SearchArgs,
    #[command(flatten)]
    method: MethodArgs,
}

impl Args {
    pub fn run(self) -> Result<Exit> {
        let mut options =
            Options { kind: self.kind.kind, ..self.method.apply(self.search.options()) };
        options.time_limit.get_or_insert(DEFAULT_LIMIT);
        if let Some(file) = std::env::var_os(WORKER_FILE) {
            return self.measure(Path::new(&file), &options);
        }
        let (style, files) = (if self.json { Style::Json } else { self.table }, self.files()?);
        let (mut out, mut solved, mut graphs, mut failures) = (Output::stdout(), 0, 0, Vec::new());
        style.start(&mut out)?;
        for file in files.iter().take_while(|_| !interrupt().is_raised()) {
            let mut worker = Command::new(std::env::current_exe()?);
            let mut worker = worker
                .args(std::env::args_os().skip(1))
                .env(WORKER_FILE, file)
                .stdout(Stdio::piped())
                .spawn()?;
            follow(&mut worker, |line| {
                let row: Row = serde_json::from_str(line)?;
                (solved, graphs) =
                    (solved + u64::from(row.status == Status::Optimal.name()), graphs + 1);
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

    /// Prints a row of JSON for each graph of one file.
    fn measure(&self, file: &Path, options: &Options) -> Result<Exit> {
        let name = file.file_name().unwrap_or(file.as_os_str()).to_string_lossy();
        let mut out = Output::stdout();
        // Reading ahead would disturb the measurements, so it is done only where a read can block.
        let inputs: Box<dyn Iterator<Item = Result<Input>>> = match file.is_file() {
            true => Box::new(self.input.inputs(file)),
            false => Box::new(Inbox::open(self.input.inputs(file))?),
        };
        for (number, input) in (1u64..).zip(inputs) {
            if interrupt().is_raised() || out.is_closed() {
                break;
            }
            let (graph, start) = (input?.named.graph, Instant::now());
            let outcome = semistrong_solve::solve(&graph, options)?;
            let row = Row {
                seconds: start.elapsed().as_secs_f64(),
                memory_mb: take_peak_memory(),
                graph: if number == 1 { name.to_string() } else { format!("{name}#{number}") },
                vertices: graph.vertex_count(),
                edges: graph.edge_count(),
                max_degree: graph.max_degree(),
                lower: outcome.lower.value,
                upper: outcome.upper().unwrap_or(0),
                status: outcome.status.name().into(),
                reason: outcome.lower.reason.name().into(),
            };
            Style::Json.row(&mut out, &row).and_then(|()| out.flush())?;
        }
        warn_if_out_of_memory();
        Ok(Exit::Answered)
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

/// On Linux, the peak resident megabytes since the last call.
fn take_peak_memory() -> Option<f64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    // If the peak cannot be reset, later graphs of a stream show the peak so far.
    let _ = std::fs::write("/proc/self/clear_refs", "5");
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    Some(line.split_whitespace().next()?.parse::<f64>().ok()? / 1024.0)
}
