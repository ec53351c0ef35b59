//! Picks the checker's rule for a reason, or finds another reason if it has none.

use super::part::{List, Pair, Part};
use super::{Exported, malformed, sat, untranslatable, weights};
use crate::bound::{LowerBound, edges_with};
use crate::certificate::written;
use crate::joins::cotree::{self, cotree};
use crate::options::{Engine, Options};
use crate::parts::{brief, solve_each};
use crate::upper::greedy::first_coloring;
use semistrong_check::certificate::Lines;
use semistrong_check::certificate::format::{self, MAGIC, Reason, VERSION};
use semistrong_check::check_coloring;
use semistrong_graph::{Coloring, Components, Edge, Graph, Vertex, ends_of};
use std::io::{BufRead, BufReader, Seek, Write};

/// The techniques whose methods the checker lacks.
const UNVERIFIED: [&str; 3] = ["callees", "rank", "treewidth"];

/// The checker tests a clique pair by pair, which up to this size takes milliseconds.
const MAX_PAIRWISE_EDGES: usize = 500;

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
            part.require_distinct(&vertices)?;
            let inside = edges_with(graph, 2, vertices.iter().copied());
            write_prices(part, inside, stars(part, &vertices), 2, out)
        }
        Reason::Relaxation(prices) => {
            let fans = prices.into_iter().map(|[arc, price]| Ok(Pair(part.arc(arc)?, price)));
            write_prices(part, graph.edge_ids(), fans.collect::<Exported<_>>()?, 1, out)
        }
        Reason::Clique(edges) => match as_join(part, &edges) {
            Some(parts) => write_join(part, parts, lines, out),
            None => Ok(writeln!(out, "clique {}", part.edges(edges)?)?),
        },
        Reason::Join(parts) => {
            part.require_distinct(parts.iter().flat_map(|part| &part.vertices))?;
            write_join(part, parts, lines, out)
        }
        Reason::DenseWeights(weighting) if weighting.edges.len() > weights::MAX_EDGES => {
            prove_again(part, lower, out)
        }
        Reason::Weights(weighting) | Reason::DenseWeights(weighting) => {
            let floor = weighting.heaviest.saturating_add(1);
            weights::write_unaided(part, &weighting, [colors.into(), floor], out)
        }
        Reason::Cover(weighting) => {
            let floor = weighting.cover_floor(colors);
            weights::write_unaided(part, &weighting, [colors.into(), floor], out)
        }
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
    edges: impl IntoIterator<Item = Edge>,
    fans: Vec<Pair<Pair, u32>>,
    divisor: u32,
    out: &mut dyn Write,
) -> Exported {
    let mut edges = part.edges(edges)?;
    edges.0.sort_unstable();
    Ok(writeln!(out, "prices {edges}\n{}\n{divisor}", List(&fans))?)
}

/// The parts of a large clique, if its own edges form a join.
fn as_join(part: &Part, clique: &[Edge]) -> Option<Vec<format::Part>> {
    let graph = part.graph;
    (clique.len() > MAX_PAIRWISE_EDGES && part.options.kind.has_quiet_ends()).then_some(())?;
    let ends = clique.iter().map(|&edge| graph.edges().get(edge as usize).copied());
    let (own, _) = Graph::simplify(graph.vertex_count(), ends.collect::<Option<_>>()?).ok()?;
    let join = cotree((&own).into(), &ends_of(graph, clique), part.stop).into_iter().next()?;
    let parts = join.parts.into_iter().map(|cotree::Part { vertices, .. }| {
        let induced = graph.induced(&vertices);
        let is_own = |&edge: &Edge| {
            let [u, v] = induced.ends(edge).map(|end| vertices[end as usize]);
            own.adjacent(u, v)
        };
        let edges = Vec::from_iter(induced.edge_ids().filter(is_own));
        format::Part { lower: edges.len() as u32, reason: Reason::Clique(edges), vertices }
    });
    Some(parts.collect())
}

/// The checker's joins have two sides, so each gets half of the parts.
fn write_join(
    whole: &Part,
    mut parts: Vec<format::Part>,
    lines: &mut Lines<impl BufRead>,
    out: &mut dyn Write,
) -> Exported {
    let lift = |&v: &Vertex| whole.vertices[v as usize];
    if parts.len() > 1 {
        let sides = [parts.drain(..parts.len() / 2).collect(), parts];
        let [left, right] = sides.each_ref().map(|side: &Vec<format::Part>| {
            let mut vertices =
                Vec::from_iter(side.iter().flat_map(|part| &part.vertices).map(lift));
            vertices.sort_unstable();
            List(vertices)
        });
        writeln!(out, "join {left} {right}")?;
        return sides.into_iter().try_for_each(|side| write_join(whole, side, lines, out));
    }
    let format::Part { vertices, lower, reason } =
        parts.pop().ok_or_else(|| malformed("a join has no part"))?;
    let (graph, vertices) = (&whole.graph.induced(&vertices), vertices.iter().map(lift).collect());
    write(&Part { graph, vertices, ..*whole }, lower, reason, lines, out)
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
    if found.lower.value < lower {
        let coloring = Coloring::from(found.colors);
        if coloring.color_count() < lower && check_coloring(graph, options.kind, &coloring).is_ok()
        {
            return Err(malformed(format!("the lower bound {lower} is false")));
        }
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
