//! Trees that lead packets to sinks.

use crate::{Graph, Vertex};

/// Links from devices to their next hops. They are known by their places in the list that they came in.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Routes {
    /// For each link, the one that passes its packets on, unless it ends at a sink.
    pub onward: Vec<Option<u32>>,
    /// The links, each after all that bring it packets. Those on a cycle are missing.
    pub upstream_first: Vec<u32>,
}

impl Routes {
    /// No two links may start at the same device.
    pub fn new(devices: usize, links: impl Iterator<Item = [Vertex; 2]> + Clone) -> Self {
        let (mut leaving, mut arriving) = (vec![None; devices], vec![0u32; devices]);
        for (link, [from, to]) in (0..).zip(links.clone()) {
            leaving[from as usize] = Some(link);
            arriving[to as usize] += 1;
        }
        let onward = Vec::from_iter(links.clone().map(|[_, to]| leaving[to as usize]));
        let mut waiting = Vec::from_iter(links.map(|[from, _]| arriving[from as usize]));
        let mut order =
            Vec::from_iter((0..onward.len() as u32).filter(|&link| waiting[link as usize] == 0));
        let mut next = 0;
        while let Some(&link) = order.get(next) {
            next += 1;
            if let Some(after) = onward[link as usize] {
                waiting[after as usize] -= 1;
                order.extend((waiting[after as usize] == 0).then_some(after));
            }
        }
        Self { onward, upstream_first: order }
    }
}

/// For each device that can reach a sink and is none, a link to a neighbor that is one hop nearer.
///
/// The farthest devices choose first, and each takes the neighbor with the fewest devices behind it so
/// far. Stored results are checked against this tree, so the choice must never change.
pub fn shortest_routes(graph: &Graph, sinks: &[Vertex]) -> Vec<[Vertex; 2]> {
    let (mut hops, mut reached) = (vec![u32::MAX; graph.vertex_count()], Vec::new());
    let mut layer = sinks.to_vec();
    for distance in 0.. {
        layer.retain(|&v| hops[v as usize] == u32::MAX);
        layer.sort_unstable();
        layer.dedup();
        if layer.is_empty() {
            break;
        }
        layer.iter().for_each(|&v| hops[v as usize] = distance);
        reached.extend(&layer);
        layer = layer.iter().flat_map(|&v| graph.neighbors(v)).collect();
    }
    let (mut loads, mut links) = (vec![1u32; graph.vertex_count()], Vec::new());
    for &v in reached.iter().rev() {
        let nearer = graph.neighbors(v).filter(|&w| hops[w as usize] < hops[v as usize]);
        if let Some(next) = nearer.min_by_key(|&w| loads[w as usize]) {
            loads[next as usize] += loads[v as usize];
            links.push([v, next]);
        }
    }
    links.sort_unstable();
    links
}
