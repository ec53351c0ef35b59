//! Which ends of its edges a coloring disturbs, and so which can be callees.
//!
//! The searches keep colors only. Callees follow from those, and are named once at the end.

use crate::model::{UNCOLORED, without_gaps};
use semistrong_graph::{Coloring, Edge, Graph, Kind, Network, Vertex};

/// Testing whether two vertices are adjacent costs more than reading a neighbor. So a class is
/// searched for a vertex's neighbors only if there are this many for each of its edges.
const HUB_RATIO: usize = 16;

/// The side on which a call would rather have its callee, if it has a choice.
pub type Preference<'a> = &'a dyn Fn(Edge) -> Option<usize>;

/// One color class after another.
struct Class<'a> {
    network: Network<'a>,
    edges: Vec<Edge>,
    is_covered: Vec<bool>,
}

impl Class<'_> {
    fn for_each(network: Network, colors: &[u32], mut visit: impl FnMut(&Class)) {
        let mut sorted: Vec<(u32, Edge)> = colors.iter().copied().zip(0..).collect();
        sorted.sort_unstable();
        let graph = network.graph;
        let mut class =
            Class { network, edges: Vec::new(), is_covered: vec![false; graph.vertex_count()] };
        for members in sorted.chunk_by(|a, b| a.0 == b.0).filter(|own| own[0].0 != UNCOLORED) {
            let vertices = || members.iter().flat_map(|pair| graph.ends(pair.1));
            vertices().for_each(|v| class.is_covered[v as usize] = true);
            class.edges.clear();
            class.edges.extend(members.iter().map(|pair| pair.1));
            visit(&class);
            vertices().for_each(|v| class.is_covered[v as usize] = false);
        }
    }

    /// The covered neighbors of a vertex.
    #[inline]
    fn beside(&self, v: Vertex) -> impl Iterator<Item = Vertex> {
        let (graph, hearing): (&Graph, _) = (self.network.graph, self.network.hearing());
        // At a hub the class is the shorter list.
        let is_hub = hearing.degree(v) > HUB_RATIO * self.edges.len();
        let (row, edges): (&[_], &[_]) =
            if is_hub { (&[], &self.edges) } else { (hearing.adjacency(v), &[]) };
        let in_class = edges
            .iter()
            .flat_map(|&edge| graph.ends(edge))
            .filter(move |&w| hearing.adjacent(v, w));
        row.iter().map(|entry| entry.0).filter(|&w| self.is_covered[w as usize]).chain(in_class)
    }
}

/// For each end of each edge, how many of its other neighbors the edge's color covers. A fixed
/// callee stands for both ends. Where callees are coupled, this chooses them, and counts 1 at each caller.
pub fn disturbances(
    network: Network,
    kind: Kind,
    colors: &[u32],
    preference: Preference,
) -> Vec<[u32; 2]> {
    let (graph, mut counts) = (network.graph, vec![[0; 2]; colors.len()]);
    if kind.couples_callees() {
        choose_coupled(network, colors, preference, &mut counts);
    } else if kind.has_callees() {
        Class::for_each(network, colors, |class| {
            for edge in graph.with_rows_loaded(&class.edges) {
                let count = |side: usize| class.beside(graph.ends(edge)[side]).count() as u32 - 1;
                counts[edge as usize] = match network.callee_side(edge) {
                    None => [count(0), count(1)],
                    Some(side) => [count(side); 2],
                };
            }
        });
    }
    counts
}

/// Adjacent ends of two edges are both callees or both callers. That spreads from the fixed callees
/// first, and then from those that are preferred. In a class that is not valid, the first choice stays.
fn choose_coupled(
    network: Network,
    colors: &[u32],
    preference: Preference,
    counts: &mut [[u32; 2]],
) {
    let (graph, mut edge_at) = (network.graph, vec![0; network.graph.vertex_count()]);
    Class::for_each(network, colors, |class| {
        for &edge in &class.edges {
            graph.ends(edge).into_iter().for_each(|v| edge_at[v as usize] = edge);
        }
        let seeds = |side: Preference| {
            Vec::from_iter(class.edges.iter().filter_map(|&edge| Some((edge, side(edge)?))))
        };
        for seed in
            [seeds(&|edge| network.callee_side(edge)), seeds(&|edge| preference(edge).or(Some(1)))]
                .concat()
        {
            let mut forced = vec![seed];
            while let Some((edge, side)) = forced.pop() {
                if counts[edge as usize] != [0; 2] {
                    continue;
                }
                counts[edge as usize][1 - side] = 1;
                for (end, v) in graph.ends(edge).into_iter().enumerate() {
                    forced.extend(class.beside(v).map(|w| {
                        let other = edge_at[w as usize];
                        (other, usize::from((graph.ends(other)[1] == w) == (end == side)))
                    }));
                }
            }
        }
    });
}

/// The coloring with these colors or cells. If the kind has callees, each edge gets its fixed one, or
/// else its less disturbed end, and on a tie the preferred one or that of lower degree. Whether that end
/// will do is left to the checker.
pub fn with_callees(
    network: Network,
    kind: Kind,
    colors: Vec<u32>,
    preference: Preference,
) -> Coloring {
    let hearing = network.hearing();
    let choice = |(edge, [at_u, at_v]): (Edge, [u32; 2])| {
        let [u, v] = network.graph.ends(edge);
        let prefers_v = (at_u, hearing.degree(u)) >= (at_v, hearing.degree(v));
        let given =
            network.callee_side(edge).or_else(|| (at_u == at_v).then(|| preference(edge))?);
        [u, v][given.unwrap_or(usize::from(prefers_v))]
    };
    let choose =
        || (0..).zip(disturbances(network, kind, &colors, preference)).map(choice).collect();
    Coloring { callees: kind.has_callees().then(choose), ..network.coloring(colors) }
}

/// Names the callees if the kind has them, and unless there are lists renumbers colors to skip none.
pub fn color_with_callees<'a>(
    network: impl Into<Network<'a>>,
    kind: Kind,
    colors: Vec<u32>,
) -> Coloring {
    let network: Network = network.into();
    with_callees(network, kind, without_gaps(network, colors), &|_| None)
}
