//! The native half of the Python package. It works on numbered vertices and edges; the Python half
//! maps users' nodes to them and back.

mod answer;
mod certificate;
// The wheel's `semistrong` command. Here the compiler sees to it that it needs only the library.
#[path = "../../semistrong/src/cli/mod.rs"]
mod cli;
mod count;
mod decide;
mod feed;
mod graph;
mod lemmas;
mod links;
mod nodes;
mod pick;
mod picture;
mod read;
mod reduction;
mod run;
mod search;
mod solve;

use pyo3::prelude::*;
use std::ffi::OsString;

/// Runs the command line, and returns its exit status. `program` starts it again.
#[pyfunction]
fn command_line(
    py: Python<'_>,
    program: (OsString, Vec<OsString>),
    arguments: Vec<OsString>,
) -> u8 {
    let program = [program.0].into_iter().chain(program.1).collect();
    py.detach(|| cli::main(&cli::Invocation { program, arguments }))
}

#[pymodule(name = "_native")]
mod native {
    #[pymodule_export]
    use super::{
        answer::Answer, certificate::verify_certificate, certificate::verify_lemma, command_line,
        count::Colorings, count::Listing, decide::decide, graph::Graph, lemmas::Drawable,
        lemmas::choosable, lemmas::fractional, lemmas::reducible, links::with_interference,
        links::with_link_file, links::with_links, links::with_radio, links::with_sinks,
        nodes::from_adjacency, nodes::from_pairs, pick::Condition, read::Reader,
        read::read_positions, reduction::Reduction, solve::read_coloring, solve::schedule,
        solve::solve, solve::solve_many, solve::solve_tree,
    };

    #[pymodule_export]
    const MAX_COLOR: u32 = semistrong::links::Link::MAX_COLOR;
    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
