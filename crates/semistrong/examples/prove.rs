//! Finds the index of the graph in a file, and checks the certificate.
//!
//! `cargo run --example prove -- instances/petersen.edges`

use semistrong::Options;
use semistrong::files::{Input, ReadOptions};
use std::time::Duration;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let path = std::env::args_os().nth(1).ok_or("give the path of a graph file")?;
    let graph = Input::file(path).graph(&ReadOptions::default())?.graph;

    let options = Options::new().time_limit(Duration::from_secs(10));
    let mut certificate = Vec::new();
    let solution = semistrong::solve_with_certificate(&graph, &options, &mut certificate)?;
    for edge in solution.coloring.iter().flatten() {
        println!("{} -- {}: color {}", edge.u, edge.v, edge.color);
    }

    let proved = semistrong::verify_certificate(&graph, &certificate[..])?;
    let index = proved.index().ok_or("the time ran out before the bounds met")?;
    println!("the index is {index}");
    Ok(())
}
