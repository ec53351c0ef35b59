//! Makes distances in the plane match those in the graph, one random pair at a time
//! (Zheng, Pawar and Goodman, "Graph drawing by stochastic gradient descent").

use super::distances::distances;
use crate::geometry::Xy;
use rand::RngExt;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;
use semistrong_graph::{Graph, Vertex};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Up to this many vertices, every pair has a spring. Beyond, only near pairs and pivots do.
const MAX_DENSE: usize = 600;
/// Springs to pivots, in all.
const PIVOT_SPRINGS: usize = 1_500_000;
const ROUNDS: i32 = 30;
/// An edge between vertices of a higher degree is longer in proportion, so that dense clusters get room.
const ROOMY_DEGREE: usize = 6;
/// In the end, two vertices should be this share of their distance apart, or else this many edges.
const LEAST_SHARE: f64 = 0.45;
const LEAST_GAP: f64 = 0.7;

/// Pulls or pushes its first end, and the second too if it is mutual.
struct Spring {
    ends: [Vertex; 2],
    length: f32,
    stiffness: f32,
    is_mutual: bool,
}

impl Spring {
    fn mutual(ends: [Vertex; 2], length: f32) -> Self {
        Self { ends, length, stiffness: length.powi(-2), is_mutual: true }
    }
}

/// The graph must be connected.
pub(super) fn layout(graph: &Graph, rng: &mut ChaCha8Rng) -> Vec<Xy> {
    let mut springs = if graph.vertex_count() <= MAX_DENSE {
        all_pairs(graph)
    } else {
        near_pairs_and_pivots(graph, rng)
    };
    let mut places: Vec<_> = graph.vertices().map(|_| Xy(rng.random(), rng.random())).collect();
    let first_step =
        1.0 / springs.iter().map(|spring| f64::from(spring.stiffness)).fold(1.0, f64::min);
    let decay = (0.02 / first_step).powf(1.0 / f64::from(ROUNDS - 1));
    for round in 0..ROUNDS {
        if round == 0 || springs.len() < 200_000 {
            springs.shuffle(rng);
        }
        let step = first_step * decay.powi(round);
        for spring in &springs {
            let [u, v] = spring.ends.map(|end| end as usize);
            let apart = places[u] - places[v];
            let excess = apart - apart.unit() * f64::from(spring.length);
            let shift = excess * (0.5 * (step * f64::from(spring.stiffness)).min(1.0));
            places[u] = places[u] - shift;
            if spring.is_mutual {
                places[v] += shift;
            }
        }
    }
    if graph.vertex_count() <= MAX_DENSE {
        separate(&mut places, &springs);
    }
    places
}

/// Pushes apart the vertices that nearly coincide, as those with the same neighbors tend to.
fn separate(places: &mut [Xy], springs: &[Spring]) {
    for spring in (0..ROUNDS).flat_map(|_| springs) {
        let [u, v] = spring.ends.map(|end| end as usize);
        let apart = places[u] - places[v];
        let lack = (LEAST_SHARE * f64::from(spring.length)).min(LEAST_GAP) - apart.length();
        if lack > 0.0 {
            places[u] += apart.unit() * (lack / 2.0);
            places[v] += apart.unit() * (-lack / 2.0);
        }
    }
}

fn all_pairs(graph: &Graph) -> Vec<Spring> {
    let length = |ends: [Vertex; 2]| {
        graph.degree(ends[0]).min(graph.degree(ends[1])).max(ROOMY_DEGREE) as u32
    };
    let from = |start: Vertex| {
        // Dijkstra's algorithm.
        let (mut least, mut pending) =
            (vec![u32::MAX; graph.vertex_count()], BinaryHeap::from([Reverse((0, start))]));
        least[start as usize] = 0;
        while let Some(Reverse((distance, v))) = pending.pop() {
            if distance > least[v as usize] {
                continue;
            }
            for w in graph.neighbors(v) {
                if distance + length([v, w]) < least[w as usize] {
                    least[w as usize] = distance + length([v, w]);
                    pending.push(Reverse((least[w as usize], w)));
                }
            }
        }
        (0..start).zip(least).map(move |(v, distance)| {
            Spring::mutual([start, v], distance as f32 / ROOMY_DEGREE as f32)
        })
    };
    graph.vertices().flat_map(from).collect()
}

fn near_pairs_and_pivots(graph: &Graph, rng: &mut ChaCha8Rng) -> Vec<Spring> {
    let mut springs: Vec<_> = graph.edges().iter().map(|&ends| Spring::mutual(ends, 1.0)).collect();
    // A few springs among the neighbors of each vertex spread them around it.
    for links in graph.vertices().map(|v| graph.adjacency(v)) {
        for (at, &(u, _)) in links.iter().enumerate() {
            let apart = links[at + 1..].iter().take(4).filter(|entry| !graph.adjacent(u, entry.0));
            springs.extend(apart.map(|entry| Spring::mutual([u, entry.0], 2.0)));
        }
    }
    let n = graph.vertex_count();
    let pivots = (PIVOT_SPRINGS / n).clamp(8, 100);
    for _ in 0..pivots {
        let pivot = rng.random_range(graph.vertices());
        for (v, distance) in
            graph.vertices().zip(distances(graph, pivot)).filter(|entry| entry.1 > 1)
        {
            // A pivot stands for its share of the vertices, as far as they can be near it.
            let share = (n / pivots).min((distance as usize).pow(2) / 2) as f32;
            let spring = Spring::mutual([v, pivot], distance as f32);
            springs.push(Spring {
                stiffness: spring.stiffness * share,
                is_mutual: false,
                ..spring
            });
        }
    }
    springs
}
