//! Vertical expansion: from the subtree of a child v_i to that subtree with the edge v v_i on top.

use super::tuple::{Tuple, restricted};

/// Algorithm 2: B(T_v^i) from `below` = B(T_{v_i}), where v_i has `chd` children.
pub(super) fn expand(below: &[Tuple], chd: i16, delta: i16) -> Vec<Tuple> {
    let mut expanded = Vec::new();
    for p in 0..=chd {
        let q = chd - p;
        for above in [Tuple { p: 1, q: 0, s: p, t: q }, Tuple { p: 0, q: 1, s: p, t: q }] {
            if extendable(below, above, delta).is_some() {
                expanded.push(above);
            }
        }
    }
    expanded.sort_unstable();
    expanded
}

/// Claim 1: a tuple of `below` whose colorings extend to `above`, a (1,0;p,q) or a (0,1;p,q).
pub(super) fn extendable(below: &[Tuple], above: Tuple, delta: i16) -> Option<Tuple> {
    restricted(below, above.s, above.t).iter().copied().find(|&Tuple { p, q, s, t }| {
        if above.p == 1 {
            // The new edge takes a color of type A.
            p + q + s + t < delta
        } else {
            // The new edge takes a color of type S.
            p + q + s + t <= delta && s >= 1
        }
    })
}
