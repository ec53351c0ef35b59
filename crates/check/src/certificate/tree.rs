//! Step 1 of the linear tree algorithm, which `docs/methods/trees.md` proves.
//!
//! A tree has a coloring exactly when its edges can be directed so that the edges with callee v
//! are *allowed* at every vertex v: each neighbor u has deg(u) + (those edges but uv) ≤ colors.

use super::rules::Rules;
use crate::rejection::{Checked, Rejection, require};
use semistrong_graph::{Kind, Vertex};

pub fn check(rules: &Rules, root: Vertex, colors: u32) -> Checked {
    let graph = rules.graph;
    require!(rules.kind == Kind::Semistrong, "the tree algorithm is for the semistrong kind");
    require!(graph.vertices().contains(&root), "the root is not a vertex");
    let (mut order, mut next) = (vec![(root, root)], 0);
    let mut seen = vec![false; graph.vertex_count()];
    while let Some(&(v, parent)) = order.get(next) {
        require!(!seen[v as usize], "the root's component is not a tree");
        seen[v as usize] = true;
        order.extend(graph.neighbors(v).filter(|&w| w != parent).map(|w| (w, v)));
        next += 1;
    }
    // From the leaves up, each vertex takes its parent's call if it can, and must take the calls of
    // the children that could not.
    let mut takes_call = vec![false; graph.vertex_count()];
    for &(v, parent) in order.iter().rev() {
        let allowed = |with_parent: bool| {
            let calls = |u: Vertex| {
                usize::from(if u == parent { with_parent } else { !takes_call[u as usize] })
            };
            let count: usize = graph.neighbors(v).map(calls).sum();
            graph.neighbors(v).all(|u| graph.degree(u) + count - calls(u) <= colors as usize)
        };
        if !allowed(false) {
            return Ok(());
        }
        takes_call[v as usize] = allowed(true);
    }
    Err(Rejection::False(format!("the tree can be colored with {colors} colors")))
}
