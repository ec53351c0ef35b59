//! Gives time slots to the links of a small wireless network.
//!
//! `cargo run --example schedule`

use semistrong::links::{Link, Links};
use semistrong::{Error, Graph, Options, schedule};

fn main() -> Result<(), Error> {
    let hearing = Graph::from_edges([("a", "b"), ("b", "c"), ("c", "sink")])?;
    let links = Links::new(&[
        Link::directed("a", "b"),
        Link::directed("b", "c").demand(2),
        Link::directed("c", "sink").demand(3),
    ])?;
    let plan = schedule::solve(&hearing.with_links(&links)?, &Options::new())?;
    for (slot, calls) in (1..).zip(&plan.slots) {
        for call in calls {
            println!("slot {slot}: {} calls {}", call.caller, call.callee);
        }
    }
    Ok(())
}
