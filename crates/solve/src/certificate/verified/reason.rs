//! Picks the checker's rule for a reason, or finds another reason if it has none.

use super::part::{List, Pair, Part};
use super::{Exported, malformed, sat, untranslatable, weights};
use crate::bound::LowerBound;
use crate::certificate::written;
use crate::options::{Engine, Options};
use crate::parts::{brief, solve_each};
use crate::upper::greedy::first_coloring;
use semistrong_check::certificate::Lines;
use semistrong_check::certificate::format::{self, MAGIC, Reason, VERSION};
use semistrong_graph::{Components, Edge, Vertex};
use std::io::{BufRead, BufReader, Seek, Write};

/// The techniques whose reasons the checker has no rule for.
const UNVERIFIED: [&str; 2] = ["rank", "treewidth"];

/// Writes a proof that the part needs `lower` colors.
pub fn write(
    part: &Part,
    lower: u32,
    reason: Reason,
    lines: &mut Lines<impl BufRead>,
    out: &mut dyn Write,
) -> Exported {
    let graph = part.graph;
    let Some(colors) = lower.checked_sub(1) else { return Ok(writeln!(out, "clique 0")?) };
    match reason {
        Reason::Degree => {
            let hub = graph.vertices().max_by_key(|&v| graph.degree(v));
            let edges = hub.into_iter().flat_map(|v| graph.incident(v));
            write_prices(part, edges, stars(part, hub.as_slice()), 1, out)
        }
        Reason::Overfull(mut vertices) if !part.options.kind.has_quiet_ends() => {
            vertices.sort_unstable();
            vertices.dedup();
            let homes = part.homes([&vertices[..]].into_iter())?;
            let is_inside =
                |&edge: &Edge| graph.ends(edge).iter().all(|&v| homes[v as usize].is_some());
            write_prices(part, graph.edge_ids().filter(is_inside), stars(part, &vertices), 2, out)
        }
        Reason::Relaxation(prices) => {
            let fans = prices.into_iter().map(|[arc, price]| Ok(Pair(part.arc(arc)?, price)));
            write_prices(part, graph.edge_ids(), fans.collect::<Exported<_>>()?, 1, out)
        }
        Reason::Clique(edges) => Ok(writeln!(out, "clique {}", part.edges(edges)?)?),
        Reason::Join(parts) => write_join(part, parts, lines, out),
        Reason::Weights(weighting) | Reason::DenseWeights(weighting) => {
            weights::write_bound(part, &weighting, colors, out)
        }
        Reason::Cover(weighting) => weights::write_cover(part, &weighting, colors, out),
        Reason::Branching { weighting, floor } => {
            weights::write_branching(part, &weighting, [colors.into(), floor], lines, out)
        }
        Reason::Sat { groups, pinned, cubes, .. } => {
            let steps = sat::write_facts(part, &groups, &pinned, colors, lines, out)?;
            steps.write(part, cubes, lines, out)
        }
        reason if reason.sections().is_empty() => prove_again(part, lower, out),
        _ => Err(malformed("the reason is not one for a bound without links")),
    }
}

/// The price 1 for the edges at each of these vertices.
fn stars(part: &Part, vertices: &[Vertex]) -> Vec<Pair<Pair, u32>> {
    vertices.iter().map(|&v| part.vertices[v as usize]).map(|v| Pair(Pair(v, v), 1)).collect()
}

fn write_prices(
    part: &Part,
    edges: impl Iterator<Item = Edge>,
    fans: Vec<Pair<Pair, u32>>,
    divisor: u32,
    out: &mut dyn Write,
) -> Exported {
    let mut edges = part.edges(edges)?;
    edges.0.sort_unstable();
    Ok(writeln!(out, "prices {edges}\n{}\n{divisor}", List(&fans))?)
}

/// Joins each part in turn to the later ones, and the last to the clique of the edges between parts.
fn write_join(
    whole: &Part,
    parts: Vec<format::Part>,
    lines: &mut Lines<impl BufRead>,
    out: &mut dyn Write,
) -> Exported {
    let homes = whole.homes(parts.iter().map(|part| &part.vertices[..]))?;
    for format::Part { vertices, lower, reason } in parts.into_iter().filter(|part| part.lower > 0)
    {
        let graph = &whole.graph.induced(&vertices);
        let vertices = vertices.iter().map(|&v| whole.vertices[v as usize]).collect();
        writeln!(out, "join")?;
        write(&Part { graph, vertices, ..*whole }, lower, reason, lines, out)?;
    }
    let is_between = |&edge: &Edge| matches!(whole.graph.ends(edge).map(|v| homes[v as usize]), [Some(a), Some(b)] if a != b);
    Ok(writeln!(out, "clique {}", whole.edges(whole.graph.edge_ids().filter(is_between))?)?)
}

/// Asks the portfolio whether one color fewer will do. That leaves out the shortcuts for trees and paths.
fn prove_again(part: &Part, lower: u32, out: &mut dyn Write) -> Exported {
    let Part { graph, stop, .. } = *part;
    let options = Options {
        colors: Some(lower - 1),
        certifiable: true,
        engine: Engine::Auto,
        without: UNVERIFIED.into(),
        ..part.options.clone()
    };
    let components = Components::new(graph);
    let subgraphs = (0..components.count()).map(|component| components.subgraph(component));
    let found = solve_each(graph.into(), subgraphs, brief(&options, stop), |own, _| {
        (LowerBound::degree(&own.graph), first_coloring(own.network(), options.kind, stop))
    });
    if found.colors.iter().all(|&color| color + 1 < lower) && found.lower.value < lower {
        return Err(malformed(format!("the lower bound {lower} is false")));
    } else if found.lower.value < lower {
        return Err(untranslatable(format!(
            "the verified checker has no rule for its reason, and no other proof of the bound {lower} was found within the limits"
        )));
    }
    let (mut proofs, mut file) = (Vec::new(), tempfile::tempfile()?);
    let reason = written(graph.into(), &found.lower.reason, &mut proofs)?;
    writeln!(file, "{MAGIC} {VERSION}")?;
    proofs.into_iter().try_for_each(|proof| proof.copy_to(&mut file))?;
    file.rewind()?;
    write(part, found.lower.value, reason, &mut Lines::open(BufReader::new(file))?, out)
}
