//! Writes a graph in any format, with its coloring where the format has a place for it.

use crate::Format;
use crate::codes::six;
use crate::colored::Colored;
use crate::syntax::{
    adjacency_list, adjacency_matrix, dimacs, dot, edge_list, gml, graphml, json, matrix_market,
    metis, pajek,
};
use semistrong_graph::{Coloring, Name, NamedGraph};
use std::io::{self, Write};

/// Writes one graph. A coloring must be this graph's; formats without attributes leave it out.
pub fn write_graph(
    named: &NamedGraph,
    coloring: Option<&Coloring>,
    format: Format,
    out: &mut dyn Write,
) -> io::Result<()> {
    let colored = Colored { named, coloring };
    match format {
        Format::EdgeList => edge_list::write_spaced(colored, out),
        Format::Csv => edge_list::write_table(colored, ',', out),
        Format::Tsv => edge_list::write_table(colored, '\t', out),
        Format::Graph6 => six::write_graph6(&named.graph, out),
        Format::Sparse6 => six::write_sparse6(&named.graph, out),
        Format::Dimacs => dimacs::write(&named.graph, "edge", "e ", out),
        Format::Pace => dimacs::write(&named.graph, "tw", "", out),
        Format::GraphMl => graphml::write(colored, out),
        Format::Gml => gml::write(colored, out),
        Format::Dot => dot::write(colored, out),
        Format::Pajek => pajek::write(colored, out),
        Format::MatrixMarket => matrix_market::write(colored, out),
        Format::Metis => metis::write(&named.graph, out),
        Format::Json => json::write(colored, false, out),
        Format::NetJson => json::write(colored, true, out),
        Format::AdjacencyList => adjacency_list::write(named, true, out),
        Format::HouseOfGraphs => adjacency_list::write(named, false, out),
        Format::AdjacencyMatrix => adjacency_matrix::write(&named.graph, out),
        Format::PlanarCode
        | Format::Plantri
        | Format::Multicode
        | Format::Genreg
        | Format::Showg
        | Format::Literal
        | Format::Xlsx => {
            let cause = format!("{format} is only read: choose another format to write");
            Err(io::Error::new(io::ErrorKind::InvalidInput, cause))
        }
    }
}

/// What writing a graph in `format` loses, as a warning.
pub fn loss(named: &NamedGraph, format: Format) -> Option<String> {
    let graph = &named.graph;
    let first = match format {
        Format::Csv | Format::Tsv => {
            let isolated = graph.vertices().filter(|&v| graph.degree(v) == 0).count();
            return (isolated > 0).then(|| format!("{format} lists only edges, so isolated vertices are left out: there are {isolated}"));
        }
        Format::AdjacencyList => {
            let warning = "some names need quotes, so the lists are written with colons, which \
                networkx does not read";
            return (!adjacency_list::suits_networkx(named)).then(|| warning.into());
        }
        Format::Graph6 | Format::Sparse6 | Format::AdjacencyMatrix => 0,
        Format::Dimacs | Format::Pace | Format::MatrixMarket | Format::Metis => 1,
        _ => return None,
    };
    let is_kept = graph.vertices().all(|v| named.name(v) == Name::Number(v + first));
    (!is_kept)
        .then(|| format!("{format} has no names, so the vertices are renumbered from {first}"))
}
