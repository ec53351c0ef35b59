//! Optimal colorings of forests, for every kind.
//!
//! Without cycles no search is needed. The semistrong index is Δ or Δ + 1, which the tree algorithm
//! decides. For the other kinds, one pass from the roots meets the degree or the clique bound.

use crate::bound::{LowerBound, Reason};
use crate::model::UNCOLORED;
use crate::model::callees::with_callees;
use semistrong_graph::{Coloring, Components, Graph, Kind};

/// Solves a graph without cycles in linear time.
pub fn solve(graph: &Graph, components: &Components, kind: Kind) -> (LowerBound, Coloring) {
    let mut lower = LowerBound::degree(graph);
    match kind {
        Kind::Proper | Kind::Acyclic | Kind::UniquelyRestricted | Kind::Protocol => {}
        Kind::Semistrong => return semistrong(graph, components, lower),
        Kind::Strong => {
            if let Some(edge) = graph.edge_ids().max_by_key(|&edge| graph.degree_sum(edge)) {
                let [u, v] = graph.ends(edge);
                let beyond = graph.incident(v).filter(|&other| other != edge);
                lower.raise(LowerBound::clique(graph.incident(u).chain(beyond).collect()));
            }
        }
    }
    let colors = top_down(graph, components, kind.is_induced(), lower.value);
    match kind.has_callees() {
        true => (lower, with_callees(graph.into(), kind, colors, &|_| None)),
        false => (lower, colors.into()),
    }
}

fn semistrong(
    graph: &Graph,
    components: &Components,
    mut lower: LowerBound,
) -> (LowerBound, Coloring) {
    let coloring = semistrong_tree::solve_forest(graph).expect("the caller found no cycle");
    if coloring.color_count() > lower.value {
        let root = match components.count() {
            1 => Some(0),
            count => (0..count).find(|&component| {
                let tree = components.subgraph(component).graph;
                semistrong_tree::solve_forest(&tree)
                    .is_ok_and(|own| own.color_count() > lower.value)
            }),
        };
        if let Some(component) = root {
            lower = LowerBound {
                value: lower.value + 1,
                reason: Reason::Tree(components.vertices(component)[0]),
            };
        }
    }
    (lower, coloring)
}

/// Gives each vertex's child edges the least colors that avoid its parent edge, or, if `strong`,
/// every edge at its parent. Without cycles, a proper coloring is acyclic and uniquely restricted,
/// and its callees can be chosen for the protocol kind.
fn top_down(graph: &Graph, components: &Components, strong: bool, count: u32) -> Vec<u32> {
    let mut colors = vec![UNCOLORED; graph.edge_count()];
    let (mut taken, mut free) = (vec![false; count as usize], Vec::new());
    for component in 0..components.count() {
        let order = components.vertices(component);
        (0..).zip(graph.incident(order[0])).for_each(|(color, edge)| colors[edge as usize] = color);
        for &parent in order {
            let is_open = |colors: &[u32], v| {
                graph.incident(v).any(|edge| colors[edge as usize] == UNCOLORED)
            };
            let children: Vec<_> =
                graph.adjacency(parent).iter().filter(|entry| is_open(&colors, entry.0)).collect();
            let most = children.iter().map(|entry| graph.degree(entry.0)).max().unwrap_or(0);
            graph.incident(parent).for_each(|edge| taken[colors[edge as usize] as usize] = strong);
            free.clear();
            free.extend((0..count).filter(|&color| !taken[color as usize]).take(most));
            graph.incident(parent).for_each(|edge| taken[colors[edge as usize] as usize] = false);
            for &(child, above) in children {
                let above_color = colors[above as usize];
                let usable = free.iter().filter(|&&color| color != above_color);
                for (edge, &color) in
                    graph.incident(child).filter(|&edge| edge != above).zip(usable)
                {
                    colors[edge as usize] = color;
                }
            }
        }
    }
    colors
}
