//! Which edges stand in the way of an edge.
//!
//! An edge *disturbs* an end of another when one of its own ends is that vertex or a neighbor of
//! it. A set of edges is a semistrong matching when each has an undisturbed end. The other kinds
//! fit the same mold: two edges in conflict disturb both ends of each other.
//!
//! Lists are found on demand, since all of them together are quadratic at a hub.

use crate::cost;
use semistrong_graph::{Edge, Graph, Kind};

/// Cached lists are forgotten once they hold this many entries, or their share of the memory.
const MAX_CACHE_ENTRIES: usize = 24 << 20;

/// Another edge, with which ends each disturbs of the other.
#[derive(Clone, Copy, Debug)]
pub struct Rival(u32);

impl Rival {
    #[inline]
    pub fn edge(self) -> Edge {
        self.0 >> 4
    }

    /// [`Self::my_ends`] and [`Self::its_ends`] in four bits.
    #[inline]
    pub fn both(self) -> u32 {
        self.0 & 15
    }

    /// The ends of the list's owner that the rival disturbs, as two bits.
    #[inline]
    pub fn my_ends(self) -> u32 {
        self.0 & 3
    }

    /// The rival's ends that the list's owner disturbs, as two bits.
    #[inline]
    pub fn its_ends(self) -> u32 {
        self.0 >> 2 & 3
    }

    /// Whether two arcs conflict: the owner's with callee `my_side`, and the rival's with `its_side`.
    #[inline]
    pub fn conflicts_at(self, my_side: usize, its_side: usize) -> bool {
        (self.my_ends() >> my_side | self.its_ends() >> its_side) & 1 == 1
    }

    /// Whether the two edges can never share a color.
    #[inline]
    pub fn clashes(self) -> bool {
        self.my_ends() == 3 || self.its_ends() == 3
    }
}

/// Finds the rivals of edges.
pub struct Conflicts<'a> {
    pub graph: &'a Graph,
    pub kind: Kind,
    /// For each vertex, which ends of the current edge it is adjacent to, as two bits.
    beside: Vec<u8>,
    list: Vec<Rival>,
    cache: Vec<Rival>,
    spans: Vec<(u32, u32)>,
    cache_entries: usize,
    /// About the nanoseconds spent on lists, by this and by those who read them.
    pub effort: u64,
}

impl<'a> Conflicts<'a> {
    pub fn new(graph: &'a Graph, kind: Kind) -> Self {
        let beside = vec![0; graph.vertex_count()];
        Self {
            graph,
            kind,
            beside,
            list: Vec::new(),
            cache: Vec::new(),
            spans: Vec::new(),
            cache_entries: MAX_CACHE_ENTRIES,
            effort: 0,
        }
    }

    /// Keeps the cache within about this many bytes.
    pub fn caching(self, bytes: u64) -> Self {
        let entries = (bytes / size_of::<Rival>() as u64).min(MAX_CACHE_ENTRIES as u64);
        Self { cache_entries: entries as usize, ..self }
    }

    /// The rivals of an edge that is asked for once or twice.
    pub fn rivals(&mut self, edge: Edge) -> &[Rival] {
        let (graph, ends) = (self.graph, self.graph.ends(edge));
        self.list.clear();
        let touching =
            ends.into_iter().flat_map(|end| graph.incident(end)).filter(|&other| other != edge);
        self.list.extend(touching.map(|other| Rival(other << 4 | 15)));
        if !matches!(self.kind, Kind::Proper | Kind::Acyclic) {
            let neighbors =
                |side: usize| graph.neighbors(ends[side]).filter(move |&w| w != ends[1 - side]);
            (0..2).for_each(|side| {
                neighbors(side).for_each(|w| self.beside[w as usize] |= 1 << side)
            });
            for w in neighbors(0).chain(neighbors(1)) {
                if self.beside[w as usize] & 4 == 0 {
                    self.list_at(w, ends);
                }
            }
            (0..2).for_each(|side| neighbors(side).for_each(|w| self.beside[w as usize] = 0));
        }
        self.effort += cost::list_rivals(self.list.len());
        &self.list
    }

    /// Lists the edges at `w`, a neighbor of an end, and marks `w` as done.
    fn list_at(&mut self, w: u32, [u, v]: [u32; 2]) {
        let at_w = u32::from(self.beside[w as usize]);
        self.beside[w as usize] |= 4;
        for &(z, other) in self.graph.links(w) {
            let at_z = u32::from(self.beside[z as usize]);
            if at_z & 4 != 0 || z == u || z == v {
                continue;
            }
            let both = match self.kind {
                Kind::Semistrong if at_z != 0 => at_w | at_z | 12,
                Kind::Semistrong => at_w | if self.graph.ends(other)[0] == w { 4 } else { 8 },
                // Opposite on a 4-cycle.
                Kind::UniquelyRestricted if at_z == 0 || at_w | at_z != 3 => {
                    self.effort += cost::SKIP_NON_RIVAL;
                    continue;
                }
                _ => 15,
            };
            self.list.push(Rival(other << 4 | both));
        }
    }

    /// The rivals of an edge that is asked for again and again.
    #[inline]
    pub fn cached(&mut self, edge: Edge) -> &[Rival] {
        let (start, end) = match self.spans.get(edge as usize) {
            Some(&span) if span.1 != 0 => span,
            _ => self.remember(edge),
        };
        self.effort += cost::read_rivals(end - start);
        &self.cache[start as usize..end as usize]
    }

    #[cold]
    fn remember(&mut self, edge: Edge) -> (u32, u32) {
        if self.cache.len() > self.cache_entries {
            self.cache.clear();
            self.spans.clear();
        }
        self.spans.resize(self.graph.edge_count(), (0, 0));
        self.rivals(edge);
        let start = self.cache.len() as u32;
        self.cache.extend(&self.list);
        self.spans[edge as usize] = (start, self.cache.len() as u32);
        self.spans[edge as usize]
    }
}
