//! Tests of the readers and writers, through the crate's interface.

mod atomic;
mod audit;
mod damage;
mod dialects;
mod foreign;
mod frames;
mod generators;
mod json;
mod ledger;
mod links;
mod literals;
mod positions;
mod round_trip;
mod six;
mod tables;
mod workbook;

use semistrong_formats::{Parsed, ReadOptions, Reader};
use semistrong_graph::NamedGraph;
use std::io::Cursor;

fn read_with(bytes: impl AsRef<[u8]>, options: &ReadOptions) -> Result<Vec<Parsed>, String> {
    let reader = Reader::new(Cursor::new(bytes.as_ref().to_vec()), "f", options);
    reader.and_then(Iterator::collect).map_err(|error| error.to_string())
}

fn read(bytes: impl AsRef<[u8]>) -> Result<Vec<Parsed>, String> {
    read_with(bytes, &ReadOptions::default())
}

#[track_caller]
fn only(graphs: Result<Vec<Parsed>, String>) -> Parsed {
    let [parsed] = <[_; 1]>::try_from(graphs.unwrap()).unwrap();
    parsed
}

fn options(set: impl FnOnce(&mut ReadOptions)) -> ReadOptions {
    let mut options = ReadOptions::default();
    set(&mut options);
    options
}

fn names(named: &NamedGraph) -> Vec<String> {
    named.graph.vertices().map(|v| named.name(v).to_string()).collect()
}

/// The edges as `u~v`, in order, with spaces between them.
fn edges(named: &NamedGraph) -> String {
    let edge = |&[u, v]: &[u32; 2]| format!("{}~{}", named.name(u), named.name(v));
    named.graph.edges().iter().map(edge).collect::<Vec<_>>().join(" ")
}

/// Each graph as its order and its edges, with bars between graphs.
#[track_caller]
fn graphs(bytes: impl AsRef<[u8]>) -> String {
    let all =
        read(&bytes).unwrap_or_else(|error| panic!("{}: {error}", bytes.as_ref().escape_ascii()));
    let one = |parsed: &Parsed| {
        format!("{}: {}", parsed.graph.graph.vertex_count(), edges(&parsed.graph))
    };
    all.iter().map(one).collect::<Vec<_>>().join(" | ")
}

/// The error, which must hold these words.
#[track_caller]
fn refused(bytes: impl AsRef<[u8]>, words: &str) -> String {
    let text = bytes.as_ref().escape_ascii();
    let error = read(&bytes).map(|all| edges(&all[0].graph)).expect_err(&text.to_string());
    assert!(error.contains(words), "{text}: {error}");
    error
}

/// The name and the text of each file in `tests/samples`. Each holds the house graph.
fn samples() -> Vec<(String, String)> {
    let folder = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/samples")).unwrap();
    let load = |entry: std::fs::DirEntry| {
        (entry.file_name().into_string().unwrap(), std::fs::read_to_string(entry.path()).unwrap())
    };
    let mut samples: Vec<_> = folder.map(Result::unwrap).map(load).collect();
    samples.sort();
    assert!(samples.len() > 20);
    samples
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::default());
    std::io::Write::write_all(&mut encoder, bytes).unwrap();
    encoder.finish().unwrap()
}
