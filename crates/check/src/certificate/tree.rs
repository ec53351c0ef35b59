//! The tree recurrence, as `docs/trees.md` proves it, in its plainest form.

use super::rules::Rules;
use super::{Verdict, require};
use semistrong_graph::{Kind, Vertex};

const NEVER: i64 = i64::MAX;

/// A vertex's number of children, and the fewest child edges that must have it as their callee
/// if the edge above it has callee itself (`p`), or its parent (`q`).
#[derive(Clone, Copy, Default)]
struct Below {
    children: i64,
    p: i64,
    q: i64,
}

fn least(children: &[Below], free: i64, room: i64) -> i64 {
    let mut count = 0;
    loop {
        let forced =
            children.iter().filter(|child| child.p > free || child.children > room - count - 1);
        if free < 0 || forced.clone().any(|child| child.q > free || child.children > room - count) {
            return NEVER;
        }
        match forced.count() as i64 {
            same if same == count => return count,
            more => count = more,
        }
    }
}

pub fn check(rules: &Rules, root: Vertex, colors: u32) -> Verdict {
    let (graph, colors) = (rules.graph, i64::from(colors));
    require!(
        matches!(rules.kind, Kind::Semistrong | Kind::Strong),
        "the tree recurrence does not bound this kind"
    );
    require!(graph.vertices().contains(&root), "the root is not a vertex");
    let (mut order, mut seen, mut next) =
        (vec![(root, root)], vec![false; graph.vertex_count()], 0);
    while let Some(&(v, parent)) = order.get(next) {
        require!(
            !std::mem::replace(&mut seen[v as usize], true),
            "the root's component is not a tree"
        );
        order.extend(graph.neighbors(v).filter(|&w| w != parent).map(|w| (w, v)));
        next += 1;
    }
    let (mut below, mut children) = (vec![Below::default(); graph.vertex_count()], Vec::new());
    for &(v, parent) in order.iter().rev() {
        children.clear();
        children.extend(graph.neighbors(v).filter(|&w| w != parent).map(|w| below[w as usize]));
        let (count, free) = (children.len() as i64, colors - children.len() as i64 - 1);
        below[v as usize] = Below {
            children: count,
            p: least(&children, free, colors - 1),
            q: least(&children, free, colors),
        };
    }
    // The root came last, and has no edge above it.
    require!(
        least(&children, colors - children.len() as i64, colors) == NEVER,
        "the tree can be colored with {colors} colors"
    );
    Ok(())
}
