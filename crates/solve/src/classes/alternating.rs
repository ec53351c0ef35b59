//! Which arcs would close an alternating cycle with a uniquely restricted class.
//!
//! The conflicts of a [`Space`] know only cycles of length 4. With this filter its searches see the
//! true classes. The vertices of a class are *nodes*: twice the place of their edge in it, plus the side.
//!
//! An edge closes a cycle if its ends are beside the two ends of an alternating path. Paths are not
//! simply transitive, since two may cross. But by Kotzig's theorem a class can be built by adding
//! bridges, and the paths on the two sides of a bridge are disjoint.

use super::arcs::{ArcId, ArcSet};
use super::space::Space;
use crate::cost;
use crate::model::cycles::CycleFinder;
use crate::model::{UNCOLORED, bits};
use semistrong_graph::{Graph, Kind, Vertex};

/// The most edges whose nodes fit in a word.
const WORD_EDGES: usize = bits::WORD / 2;
/// The first node of every edge.
const FIRST_NODES: u64 = 0x5555_5555_5555_5555;

/// For each node, a set of nodes.
type NodeSets = [u64; bits::WORD];

/// Working memory that serves any space. In one without cycles it lets everything pass.
#[derive(Clone, Default)]
pub struct CycleFilter {
    /// About the nanoseconds spent.
    pub effort: u64,
    /// For each vertex, the nodes beside it, and the far ends of the paths that start at those.
    vertices: Vec<[u64; 2]>,
    finder: CycleFinder,
    colors: Vec<u32>,
}

#[inline]
fn union(nodes: u64, sets: &NodeSets) -> u64 {
    bits::in_word(nodes).fold(0, |union, node| union | sets[node])
}

/// Whether the edge with the node `first` is a bridge, given the other nodes that are `left`.
#[inline]
fn is_bridge(first: usize, left: u64, beside: &NodeSets) -> bool {
    let (mut seen, mut fresh, goal) = (0, beside[first] & left, beside[first + 1] & left);
    while fresh != 0 && goal != 0 {
        let nodes = (fresh | fresh >> 1) & FIRST_NODES;
        fresh = nodes | nodes << 1;
        if fresh & goal != 0 {
            return false;
        }
        seen |= fresh;
        fresh = union(fresh, beside) & left & !seen;
    }
    true
}

/// For each node, the far ends of the alternating paths that start with its own edge.
fn paths(edges: usize, beside: &NodeSets) -> NodeSets {
    let (mut left, mut bridges, mut count) =
        (u64::MAX >> (bits::WORD - 2 * edges), [0; WORD_EDGES], 0);
    while left != 0 {
        let before = count;
        for first in bits::in_word(left & FIRST_NODES) {
            if is_bridge(first, left & !(0b11 << first), beside) {
                (bridges[count], count, left) = (first as u8, count + 1, left & !(0b11 << first));
            }
        }
        assert!(count > before, "a uniquely restricted class has a bridge");
    }
    let mut paths = [0; bits::WORD];
    for first in bridges[..count].iter().rev().map(|&first| usize::from(first)) {
        // The nodes that are not added yet have no paths.
        let [near, far] = [first, first + 1].map(|node| 1 << node | union(beside[node], &paths));
        bits::in_word(near).for_each(|node| paths[node] |= far);
        bits::in_word(far).for_each(|node| paths[node] |= near);
    }
    paths
}

impl CycleFilter {
    /// Removes candidates that close a cycle with the class `chosen`: all of them, unless the class
    /// is so large that [`Self::admits`] has to find the rest. None may be in conflict with the class.
    #[inline]
    pub fn narrow(&mut self, space: &Space, chosen: &[ArcId], candidates: &mut ArcSet) {
        if let Some(graph) = space.surroundings()
            && chosen.len() > 1
            && !candidates.is_empty()
        {
            let latest = &chosen[chosen.len().saturating_sub(WORD_EDGES)..];
            self.narrow_by_words(space, graph, latest, candidates);
        }
    }

    fn narrow_by_words(
        &mut self,
        space: &Space,
        graph: &Graph,
        chosen: &[ArcId],
        candidates: &mut ArcSet,
    ) {
        let ends = |arc: ArcId| graph.ends(space.inner_edge(arc));
        let mut nodes: [Vertex; bits::WORD] = [0; bits::WORD];
        nodes.chunks_mut(2).zip(chosen).for_each(|(pair, &arc)| pair.copy_from_slice(&ends(arc)));
        let (nodes, vertices) = (&nodes[..2 * chosen.len()], &mut self.vertices);
        vertices.clear();
        vertices.resize(graph.vertex_count(), [0; 2]);
        for (node, &v) in nodes.iter().enumerate() {
            graph.neighbors(v).for_each(|w| vertices[w as usize][0] |= 1 << node);
        }
        let (mut beside, mut degrees) = ([0; bits::WORD], 0);
        nodes.iter().zip(&mut beside).for_each(|(&v, beside)| *beside = vertices[v as usize][0]);
        for (&v, far_ends) in nodes.iter().zip(paths(chosen.len(), &beside)) {
            graph.neighbors(v).for_each(|w| vertices[w as usize][1] |= far_ends);
            degrees += graph.degree(v);
        }
        self.effort += cost::filter_cycles(chosen.len(), degrees, candidates.len());
        for (at, word) in candidates.0.iter_mut().enumerate() {
            for bit in bits::in_word(*word) {
                let [u, v] = ends(ArcId::from_bit(at, bit)).map(|v| vertices[v as usize]);
                *word &= !(u64::from(u[1] & v[0] != 0) << bit);
            }
        }
    }

    /// Whether a candidate that [`Self::narrow`] has left may join the class.
    #[inline]
    pub fn admits(&mut self, space: &Space, chosen: &[ArcId], arc: ArcId) -> bool {
        chosen.len() <= WORD_EDGES || self.cycle(space, chosen, arc).next().is_none()
    }

    /// The places in `chosen` of the arcs of one cycle that `arc` closes, if it closes any.
    pub fn cycle(
        &mut self,
        space: &Space,
        chosen: &[ArcId],
        arc: ArcId,
    ) -> impl Iterator<Item = usize> {
        let Self { finder, colors, effort, .. } = self;
        let closes = space.surroundings().is_some_and(|graph| {
            colors.resize(graph.edge_count(), UNCOLORED);
            chosen.iter().for_each(|&own| colors[space.inner_edge(own) as usize] = 0);
            let (kind, edge) = (Kind::UniquelyRestricted, space.inner_edge(arc));
            let closes = finder.closes(graph, kind, |edge| colors[edge as usize], edge, 0);
            chosen.iter().for_each(|&own| colors[space.inner_edge(own) as usize] = UNCOLORED);
            *effort += std::mem::take(&mut finder.effort) + cost::mark_matching(chosen.len());
            closes
        });
        let cycle = &finder.cycle;
        (0..if closes { chosen.len() } else { 0 })
            .filter(move |&at| cycle.contains(&space.inner_edge(chosen[at])))
    }

    /// Whether no further one of the arcs `among` fits the class.
    pub fn is_maximal(&mut self, space: &Space, chosen: &[ArcId], among: ArcSet) -> bool {
        let mut free = space.extensions(chosen, among);
        self.narrow(space, chosen, &mut free);
        free.iter().all(|arc| !self.admits(space, chosen, arc))
    }

    /// Adds to the class the arc that `choose` picks among those that fit, until it picks none.
    pub fn fill(
        &mut self,
        space: &Space,
        chosen: &mut Vec<ArcId>,
        mut choose: impl FnMut(&ArcSet) -> Option<ArcId>,
    ) {
        let mut free = space.extensions(chosen, ArcSet::full(space.size()));
        self.narrow(space, chosen, &mut free);
        while let Some(arc) = choose(&free) {
            free.remove(arc);
            if self.admits(space, chosen, arc) {
                chosen.push(arc);
                free.remove_all(space.row(arc));
                self.narrow(space, chosen, &mut free);
            }
        }
    }
}
