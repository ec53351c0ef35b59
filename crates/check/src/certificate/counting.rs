//! The reasons that need no search to speak of.

use super::clique::clash_pairwise;
use super::rules::Rules;
use crate::Checker;
use crate::definition::is_acyclic;
use crate::rejection::{Checked, cap, require};
use semistrong_graph::{Edge, Graph, Vertex};

/// The most colorings that an exhaustive reason may ask the checker to try.
const MAX_COLORINGS: u64 = 1 << 16;

pub fn degree(graph: &Graph, colors: u32) -> Checked {
    require!(
        graph.max_degree() > colors as usize,
        "the maximum degree proves only {}",
        graph.max_degree()
    );
    Ok(())
}

pub fn clique(rules: &Rules, edges: &[Edge], colors: u32) -> Checked {
    rules.distinct_edges(edges)?;
    let needed = (edges.len() as u64).div_ceil(rules.room_in_a_color(edges));
    require!(needed > rules.usable_colors(edges, colors).into(), "the clique proves only {needed}");
    clash_pairwise(rules, edges)
}

/// On s vertices a matching has at most ⌊s/2⌋ edges. Two perfect matchings would form a
/// two-colored cycle, so beyond proper colorings all classes but one miss some vertex.
pub fn overfull(rules: &Rules, mut vertices: Vec<Vertex>, colors: u32) -> Checked {
    vertices.sort_unstable();
    vertices.dedup();
    let inside = |ends: &&[Vertex; 2]| ends.iter().all(|v| vertices.binary_search(v).is_ok());
    let edges = rules.graph.edges().iter().filter(inside).count() as u64;
    let (size, colors) = (vertices.len() as u64, u64::from(colors));
    let room = match colors {
        // Two calls of one link form no cycle of the graph.
        1.. if is_acyclic(rules.kind) && rules.traffic.is_none() => {
            size / 2 + (colors - 1) * (size.saturating_sub(1) / 2)
        }
        _ => colors * (size / 2),
    };
    require!(
        edges > room,
        "the vertices are not overfull: they span {edges} edges, and {colors} colors hold {room}"
    );
    Ok(())
}

/// For odd n ≥ 3, K_{n,n} has no acyclic coloring with n + 1 colors (Basavaraju, Chandran and
/// Kummini, arXiv:0804.4681).
///
/// It would have one perfect matching, and n classes that each lack one edge of being one. Completed,
/// each of those forms a single cycle with the first, so all have the same sign as permutations.
/// The edge that completes one of them has the color of another. Those two then form two paths, that
/// edge being one, and completed they form two cycles. So their signs differ.
pub fn parity(rules: &Rules, [left, right]: &[Vec<Vertex>; 2], colors: u32) -> Checked {
    require!(is_acyclic(rules.kind), "parity proves nothing of the {} kind", rules.kind);
    rules.distinct_vertices(left.iter().chain(right).copied())?;
    let side = left.len();
    require!(
        side == right.len() && side % 2 == 1 && side >= 3,
        "the sides do not have the same odd size of at least 3"
    );
    require!(colors as usize <= side + 1, "parity proves only {}", side + 2);
    require!(
        left.iter().all(|&u| right.iter().all(|&v| rules.graph.adjacent(u, v))),
        "an edge between the sides is missing"
    );
    Ok(())
}

pub fn exhaustive(rules: &Rules, edges: &[Edge], colors: u32) -> Checked {
    rules.distinct_edges(edges)?;
    let count = colors.checked_pow(edges.len() as u32).unwrap_or(u32::MAX);
    cap(count.into(), MAX_COLORINGS, "colorings to try one by one")?;
    let mut checker = Checker::default();
    for number in 0..count {
        rules.meter.spend(edges.iter().map(|&edge| rules.graph.degree_sum(edge)).sum())?;
        let pairs: Vec<_> = (0..)
            .zip(edges)
            .map(|(digit, &edge)| (number / colors.pow(digit) % colors, edge))
            .collect();
        require!(
            checker.partial(rules.graph, rules.kind, &pairs).is_err(),
            "the listed edges can be colored with {colors} colors"
        );
    }
    Ok(())
}
