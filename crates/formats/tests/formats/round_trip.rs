//! What a writer writes, detection and the reader turn back into the same graph.

use crate::{only, options, read_with};
use semistrong_formats::{Format, loss, write_graph};
use semistrong_graph::{Coloring, Graph, NamedGraph, generate};

fn written(named: &NamedGraph, coloring: Option<&Coloring>, format: Format) -> String {
    let mut bytes = Vec::new();
    write_graph(named, coloring, format, &mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

/// The edges, whatever their order and direction.
fn pairs<T: Ord>(graph: &Graph, key: impl Fn(u32) -> T) -> Vec<[T; 2]> {
    let ascending = |[u, v]: [T; 2]| if u < v { [u, v] } else { [v, u] };
    let mut pairs: Vec<_> = graph.edges().iter().map(|ends| ascending(ends.map(&key))).collect();
    pairs.sort();
    pairs
}

#[test]
fn random_graphs_survive_every_format() {
    for seed in 0..150 {
        // The larger graphs outgrow the sample on which detection decides.
        let graph = match seed {
            0 => generate::regular(6000, 3, seed),
            1 => generate::cycle(8000),
            2 => generate::gnp(400, 0.3, seed),
            3 => generate::tree(9000, seed),
            _ => generate::gnp(4 + seed as u32 % 70, 0.05 + (seed % 7) as f64 / 8.0, seed),
        };
        let named = NamedGraph::numbered(graph.unwrap());
        let expected = pairs(&named.graph, |v| v);
        let is_quadratic =
            |format: Format| [Format::AdjacencyMatrix, Format::Graph6].contains(&format);
        for &format in Format::ALL
            .iter()
            .filter(|&&format| named.graph.vertex_count() < 1000 || !is_quadratic(format))
        {
            let loses_vertices =
                [Format::Csv, Format::Tsv].contains(&format) && loss(&named, format).is_some();
            if named.graph.edge_count() < 2 || loses_vertices {
                continue;
            }
            let parsed = only(
                read_with(written(&named, None, format), &options(|o| o.strict = true))
                    .map_err(|error| format!("{format}, seed {seed}: {error}")),
            );
            let graph = &parsed.graph.graph;
            assert_eq!(graph.vertex_count(), named.graph.vertex_count(), "{format}, seed {seed}");
            assert_eq!(pairs(graph, |v| v), expected, "{format}, seed {seed}");
        }
    }
}

#[test]
fn awkward_names_survive_every_format_that_has_names() {
    let names = [
        "<b>",
        "a_1%",
        "=1+1",
        "'=x",
        "-1",
        "-",
        "@a",
        "a \"b\"",
        "a,b;c|d",
        "#1",
        "% 2",
        "back\\",
        "é日本",
        "&amp;",
        "x: y",
        "07",
        "node",
        "(1, 2)",
        "[",
        "'q'",
        "tab\there",
        "source",
        "target",
    ];
    let coloring = Coloring {
        callees: Some((0..names.len() as u32).collect()),
        ..vec![0; names.len()].into()
    };
    for first in 0..names.len() {
        let names = names.iter().cycle().skip(first).take(names.len()).collect();
        let named = NamedGraph::new(generate::cycle(coloring.colors.len() as u32).unwrap(), names);
        let expected = pairs(&named.graph, |v| named.name(v).to_string());
        // Pajek has no way to write a quote.
        for &format in Format::ALL
            .iter()
            .filter(|&&format| loss(&named, format).is_none() && format != Format::Pajek)
        {
            for coloring in [None, Some(&coloring)] {
                let text = written(&named, coloring, format);
                let back = only(
                    read_with(&text, &options(|o| o.labels = format == Format::Gml))
                        .map_err(|error| format!("{error}\n{text}")),
                )
                .graph;
                assert_eq!(pairs(&back.graph, |v| back.name(v).to_string()), expected, "{text}");
            }
        }
    }
}

#[test]
fn a_spreadsheet_finds_no_formula() {
    let named =
        NamedGraph::new(generate::path(4).unwrap(), ["=1+1", "@a", "-2+3", "-2"].iter().collect());
    assert_eq!(
        written(&named, None, Format::Csv),
        "source,target\n'=1+1,'@a\n'@a,'-2+3\n'-2+3,-2\n"
    );
}
