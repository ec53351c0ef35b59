//! The linear-time algorithm: choose the callees from the leaves up, then color from the root down.
//!
//! A choice of callees in a forest extends to a K-coloring exactly when, for each vertex v and each
//! neighbor u, at most K − deg(u) edges other than uv have callee v. That rule binds each vertex on
//! its own, and fewer calls never break it. So each vertex takes the calls that its children could
//! not, and then its parent's if it can. `docs/methods/trees.md` has the proof.

use crate::rooted::{Place, Rooted};
use semistrong_graph::{Coloring, Vertex};

/// An optimal coloring.
pub fn solve(forest: &Rooted) -> Coloring {
    let delta = forest.max_degree();
    choose_callees(forest, delta)
        .map_or_else(|_| color_with_spare(forest), |is_callee| assign_colors(forest, &is_callee))
}

/// Whether `colors` colors suffice.
pub fn is_colorable(forest: &Rooted, colors: u32) -> bool {
    obstruction(forest, colors).is_none()
}

/// If `colors` colors are too few, a vertex that is forced to take more calls than it can.
pub fn obstruction(forest: &Rooted, colors: u32) -> Option<Vertex> {
    choose_callees(forest, colors).err()
}

/// A coloring with at most Δ+1 colors, in which every parent calls its children.
pub fn color_with_spare(forest: &Rooted) -> Coloring {
    assign_colors(forest, &vec![true; forest.places().len()])
}

/// For each place, whether it is the callee of the edge to its parent.
fn choose_callees(forest: &Rooted, colors: u32) -> Result<Vec<bool>, Vertex> {
    let mut is_callee = vec![false; forest.places().len()];
    for place in forest.places().rev() {
        let calls = forest.children(place).filter(|&child| !is_callee[child]).count() as u32;
        // The largest degree of a neighbor, less one if its own edge is among the calls.
        let load = |child: Place| forest.degree(child) - u32::from(!is_callee[child]);
        let below = forest.children(place).map(load).max().unwrap_or(0);
        let above = forest.parent(place).map_or(0, |parent| forest.degree(parent));
        if calls + below.max(above) > colors {
            return Err(forest.vertex(place));
        }
        is_callee[place] = calls + 1 + below <= colors;
    }
    Ok(is_callee)
}

/// Colors the edges at each child once those at its parent are known. It always takes the smallest
/// colors that are free, and so stays within any K for which the callees obey the rule.
fn assign_colors(forest: &Rooted, is_callee: &[bool]) -> Coloring {
    // The color of the edge above each place.
    let mut colors = vec![0; forest.places().len()];
    let mut last_seen_at = vec![Place::MAX; forest.max_degree() as usize + 1];
    let (mut outgoing, mut absent) = (Vec::new(), Vec::new());
    for place in forest.places() {
        let children = forest.children(place);
        let is_root = forest.parent(place).is_none();
        if is_root {
            children.clone().zip(0..).for_each(|(child, color)| colors[child] = color);
        }
        let wanted = children.clone().map(|child| forest.children(child).len()).max().unwrap_or(0);
        if wanted == 0 {
            continue;
        }
        outgoing.clear();
        for lower in children.clone().chain((!is_root).then_some(place)) {
            last_seen_at[colors[lower] as usize] = place;
            if is_callee[lower] != (lower == place) {
                outgoing.push(colors[lower]);
            }
        }
        absent.clear();
        absent.extend((0..).filter(|&c| last_seen_at.get(c as usize) != Some(&place)).take(wanted));
        for child in children {
            // A color may cross the edge to `child` only between two callers.
            let own = colors[child];
            let mut shared = outgoing.iter().filter(|&&color| color != own);
            let mut fresh = absent.iter();
            for grandchild in forest.children(child) {
                let reused = if is_callee[grandchild] { shared.next() } else { None };
                colors[grandchild] = *reused.or_else(|| fresh.next()).expect("enough were listed");
            }
        }
    }
    forest.coloring(&colors, is_callee)
}
