//! The relaxation reason: weights whose heaviest class is bounded without a search.
//!
//! Arc 2e + s, with callee v and caller u, stands for a clique: all arcs of the edges at u, and all
//! arcs with the callee v. A class has at most one of them, since a callee has no covered neighbor but
//! its own caller. Each clique has a price, and an edge weighs the price of all cliques that hold its
//! cheaper arc. Then no class weighs more than all prices together.

use super::rules::Rules;
use crate::rejection::{Checked, require};

pub fn check(rules: &Rules, prices: &[[u32; 2]], colors: u32) -> Checked {
    rules.has_callees("the relaxation")?;
    let graph = rules.graph;
    rules.meter.spend(prices.len() + graph.edge_count())?;
    // By vertex, the prices of the cliques in which it is u, and in which it is v.
    let (mut as_u, mut as_v) = (vec![0; graph.vertex_count()], vec![0; graph.vertex_count()]);
    let mut by_arc = vec![0; 2 * graph.edge_count()];
    for &[arc, price] in prices {
        require!(
            (arc as usize) < by_arc.len(),
            "the reason names an arc that the graph does not have"
        );
        require!(by_arc[arc as usize] == 0, "the reason lists an arc twice");
        by_arc[arc as usize] = price;
        let (ends, side) = (graph.ends(arc / 2), arc as usize % 2);
        as_v[ends[side] as usize] += u64::from(price);
        as_u[ends[1 - side] as usize] += u64::from(price);
    }
    let mut total = 0u128;
    for (edge, ends) in graph.edges().iter().enumerate() {
        let held_by = |side: usize| {
            let (callee, caller) = (ends[side] as usize, ends[1 - side] as usize);
            // The arc's own clique holds it on both counts, and is paid for once.
            as_u[callee] + as_u[caller] + as_v[callee] - u64::from(by_arc[2 * edge + side])
        };
        total += u128::from(held_by(0).min(held_by(1)));
    }
    let heaviest: u64 = as_u.iter().sum();
    require!(
        total > u128::from(colors) * u128::from(heaviest),
        "the relaxation proves too little: {colors} colors of weight {heaviest} hold the total {total}"
    );
    Ok(())
}
