//! The process that solves one file, and prints a row of JSON for each graph.

use super::table::Row;
use crate::cli::exit::Exit;
use crate::cli::flags::{LinkArgs, ReadArgs, warn_if_out_of_memory};
use crate::cli::output::Output;
use crate::cli::signals::interrupt;
use anyhow::Result;
use semistrong::stream::{self, Event};
use semistrong::{Graph, Options, Solver};
use std::io::Write;
use std::path::Path;
use std::time::Instant;

pub fn file(path: &Path, flags: &ReadArgs, links: &LinkArgs, options: &Options) -> Result<Exit> {
    let name = path.file_name().unwrap_or(path.as_os_str()).to_string_lossy();
    let (mut out, mut number) = (Output::stdout(), 0u64);
    let mut print = |row: Row| {
        number += 1;
        let graph = if number == 1 { name.to_string() } else { format!("{name}#{number}") };
        out.write_json(&Row { graph, ..row })?;
        out.flush()?;
        if out.is_closed() {
            interrupt().raise();
        }
        anyhow::Ok(())
    };
    let graphs = links.all(path, flags.options()).map(|loaded| Ok(loaded?.graph));
    // Reading ahead would disturb the measurements, so it is done only where a read can block.
    if path.is_file() {
        for graph in graphs.take_while(|_| !interrupt().is_raised()) {
            print(measure(&graph?, options)?)?;
        }
    } else {
        let one_by_one = options.clone().threads(1);
        stream::run(
            graphs,
            &one_by_one,
            |_| |graph: &Graph| measure(graph, options),
            |event| match event {
                Event::Done(_, row) => print(row),
                _ => Ok(()),
            },
        )?;
    }
    warn_if_out_of_memory();
    Ok(Exit::Answered)
}

/// A graph's row, without its name.
fn measure(graph: &Graph, options: &Options) -> Result<Row> {
    let start = Instant::now();
    let outcome = Solver::new(options).solve(graph)?;
    Ok(Row {
        seconds: start.elapsed().as_secs_f64(),
        memory_mb: take_peak_memory(),
        graph: String::new(),
        vertices: graph.vertex_count(),
        edges: graph.edge_count(),
        max_degree: graph.max_degree(),
        lower: outcome.lower(),
        upper: outcome.upper().unwrap_or(0),
        status: outcome.status().name().into(),
        reason: outcome.lower_reason().into(),
    })
}

/// On Linux, the peak resident megabytes since the last call.
fn take_peak_memory() -> Option<f64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    // If the peak cannot be reset, later graphs of a stream show the peak so far.
    let _ = std::fs::write("/proc/self/clear_refs", "5");
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    Some(line.split_whitespace().next()?.parse::<f64>().ok()? / 1024.0)
}
