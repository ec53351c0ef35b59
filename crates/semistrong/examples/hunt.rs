//! Looks for a random cubic graph that needs 7 colors, and shrinks it to a critical subgraph.
//!
//! `cargo run --example hunt`

use semistrong::pick::{Condition, Picker};
use semistrong::{Error, Kind, Options, critical, generate};

fn main() -> Result<(), Error> {
    let options = Options::new().threads(1);
    let mut picker = Picker::new(&Condition::new("index > 6", Kind::Semistrong)?, &options);
    for seed in 0..1000 {
        let graph = generate::regular(12, 3, seed)?;
        if picker.decide(&graph)? == Some(true) {
            let edges = critical::solve(&graph, &options)?.edges.len();
            println!("seed {seed} is a hit, and {edges} of its edges already need 7 colors");
            return Ok(());
        }
    }
    println!("there is no hit");
    Ok(())
}
