//! First fit, vertex by vertex from the highest degree down.
//!
//! The vertex in hand lists the free colors that it has passed over, so a hub takes linear time.

use crate::cost;
use crate::model::UNCOLORED;
use crate::model::color_table::ColorTable;
use crate::model::paths::closing_colors;
use crate::upper::with_fresh_colors;
use semistrong_graph::{Graph, Pacer, Stop};
use std::cmp::Reverse;

/// Longer paths are taken to close a cycle. That costs few colors, and keeps the time linear.
const PATIENCE: u32 = 64;

/// A valid coloring, even if `stop` comes first.
pub fn color(graph: &Graph, stop: &Stop) -> Vec<u32> {
    let mut table = ColorTable::new(graph, 2 * graph.max_degree() as u32);
    let (mut pacer, mut effort) = (Pacer::new(stop), 0);
    let mut order = Vec::from_iter(graph.vertices());
    order.sort_by_key(|&v| Reverse(graph.degree(v)));
    let mut passed = Vec::new();
    'vertices: for u in order {
        let mut unseen = 0;
        passed.clear();
        for &(v, edge) in graph.adjacency(u) {
            let mut at = 0;
            while table.colors()[edge as usize] == UNCOLORED {
                effort += cost::try_colors(1);
                if pacer.is_due(effort) {
                    break 'vertices;
                }
                let Some(&color) = passed.get(at) else {
                    passed.extend(table.is_free(u, unseen).then_some(unseen));
                    unseen += 1;
                    continue;
                };
                if table.is_free(v, color)
                    && closing_colors(&table, edge, color, PATIENCE, &mut effort).next().is_none()
                {
                    table.set(edge, passed.remove(at));
                }
                at += 1;
            }
        }
    }
    with_fresh_colors(graph, table.colors().to_vec())
}
