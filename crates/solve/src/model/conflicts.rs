//! Which edges stand in the way of an edge.
//!
//! An edge *disturbs* an end of another when one of its own ends is that vertex or a neighbor of
//! it. A set of edges is a semistrong matching when each has an undisturbed end. The other kinds
//! fit the same mold: two edges in conflict disturb both ends of each other.
//!
//! The protocol kind alone has pairs that do not fit: their callees are *coupled*, and either will do for
//! one edge as long as the other follows suit.
//!
//! With links the edges are calls, and neighbors are those who hear each other. A fixed callee stands
//! for both ends of its call, so the searches need not know which callees are fixed.
//!
//! Lists are found on demand, since all of them together are quadratic at a hub.

use super::touching;
use crate::cost;
use semistrong_graph::{Edge, Graph, Kind, Network, Traffic};

/// Cached lists are forgotten once they hold this many entries, or their share of the memory.
const MAX_CACHE_ENTRIES: usize = 24 << 20;

/// A set of an edge's ends takes this many bits: bit 0 for its first end, and bit 1 for its second.
pub const END_BITS: u32 = 2;
pub const BOTH_ENDS: u32 = 0b11;
/// A *relation* between two edges is two such sets: [`Rival::my_ends`] below [`Rival::its_ends`].
pub const RELATION_BITS: u32 = 2 * END_BITS;
/// The relation in which each edge disturbs both ends of the other.
const ALL_ENDS: u32 = relation(BOTH_ENDS, BOTH_ENDS);
/// Every clash is stated so. That leaves these two for coupled edges: they conflict if their callees
/// are on the same side, or if they are on different sides.
const ON_SAME_SIDE: u32 = relation(BOTH_ENDS, 0);
const ON_OTHER_SIDE: u32 = relation(0, BOTH_ENDS);
/// In [`Conflicts::beside`], marks a vertex whose edges have been listed.
const LISTED: u8 = 1 << END_BITS;

const fn relation(my_ends: u32, its_ends: u32) -> u32 {
    my_ends | its_ends << END_BITS
}

/// Whether two edges in this relation conflict, with the owner's callee on one side and the rival's on
/// the other.
#[inline]
pub const fn conflicts_at(relation: u32, my_side: usize, its_side: usize) -> bool {
    match relation {
        ON_SAME_SIDE => my_side == its_side,
        ON_OTHER_SIDE => my_side != its_side,
        _ => (relation >> my_side | relation >> END_BITS >> its_side) & 1 == 1,
    }
}

/// The relation with these conflicts, by the owner's callee and then the rival's. An end is disturbed
/// if, as the callee, it conflicts with the other edge whichever callee that has.
#[inline]
const fn relation_of([[a, b], [c, d]]: [[bool; 2]; 2]) -> u32 {
    match (a, b, c, d) {
        (true, false, false, true) => ON_SAME_SIDE,
        (false, true, true, false) => ON_OTHER_SIDE,
        _ => {
            assert!((a || d) == (b || c), "a conflict disturbs no end, which `Rival` cannot hold");
            relation(
                (a && b) as u32 | ((c && d) as u32) << 1,
                (a && c) as u32 | ((b && d) as u32) << 1,
            )
        }
    }
}

/// The relation for each set of joints: the owner's ends that are beside the rival's first end, below
/// those beside its second.
type Relations = [u8; 1 << RELATION_BITS];

/// Derives them from the kind's rule.
const fn relations(kind: Kind) -> Relations {
    let (mut table, mut at) = ([0; 1 << RELATION_BITS], 0);
    while at < table.len() {
        let joints = [[at & 1 != 0, at & 4 != 0], [at & 2 != 0, at & 8 != 0]];
        table[at] = relation_of([
            [kind.conflict(joints, [0, 0]), kind.conflict(joints, [0, 1])],
            [kind.conflict(joints, [1, 0]), kind.conflict(joints, [1, 1])],
        ]) as u8;
        at += 1;
    }
    table
}

/// What becomes of a relation if the owner's callee, and the rival's, is fixed on a side or is [`FREE`].
const WITH_CALLEES: [[Relations; 3]; 3] = {
    let (mut tables, mut at) = ([[[0; 1 << RELATION_BITS]; 3]; 3], 0);
    while at < 9 << RELATION_BITS {
        let (old, mine, its) = ((at / 9) as u32, at / 3 % 3, at % 3);
        let [a, b] = if mine == FREE { [0, 1] } else { [mine; 2] };
        let [c, d] = if its == FREE { [0, 1] } else { [its; 2] };
        tables[mine][its][old as usize] = relation_of([
            [conflicts_at(old, a, c), conflicts_at(old, a, d)],
            [conflicts_at(old, b, c), conflicts_at(old, b, d)],
        ]) as u8;
        at += 1;
    }
    tables
};
const FREE: usize = 2;

/// By kind. They are worked out by the compiler, which so refuses a rule that does not fit.
const RELATIONS: [Relations; Kind::ALL.len()] = {
    let (mut tables, mut at) = ([[0; 1 << RELATION_BITS]; Kind::ALL.len()], 0);
    while at < tables.len() {
        tables[Kind::ALL[at] as usize] = relations(Kind::ALL[at]);
        at += 1;
    }
    tables
};

/// An edge that conflicts with the *owner* of a list, for some choice of callees, and its relation
/// to the owner. One word holds both, since the local search spends its time reading these.
#[derive(Clone, Copy, Debug)]
pub struct Rival(u32);

impl Rival {
    #[inline]
    fn new(edge: Edge, relation: u32) -> Self {
        Self(edge << RELATION_BITS | relation)
    }

    #[inline]
    pub fn edge(self) -> Edge {
        self.0 >> RELATION_BITS
    }

    #[inline]
    pub fn relation(self) -> u32 {
        self.0 & ALL_ENDS
    }

    /// The owner's ends that the rival disturbs, unless the two are coupled.
    #[inline]
    pub fn my_ends(self) -> u32 {
        self.0 & BOTH_ENDS
    }

    /// The rival's ends that the owner disturbs.
    #[inline]
    pub fn its_ends(self) -> u32 {
        self.0 >> END_BITS & BOTH_ENDS
    }

    /// Whether two arcs conflict: the owner's with callee `my_side`, and the rival's with `its_side`.
    #[inline]
    pub fn conflicts_at(self, my_side: usize, its_side: usize) -> bool {
        conflicts_at(self.relation(), my_side, its_side)
    }

    /// Whether the two edges can never share a color.
    #[inline]
    pub fn clashes(self) -> bool {
        self.relation() == ALL_ENDS
    }
}

/// Finds the rivals of edges.
pub struct Conflicts<'a> {
    pub graph: &'a Graph,
    traffic: Option<&'a Traffic>,
    pub kind: Kind,
    /// For each vertex, which ends of the current edge it is adjacent to, and [`LISTED`].
    beside: Vec<u8>,
    list: Vec<Rival>,
    cache: Vec<Rival>,
    /// Where each edge's list starts and ends in the cache. An end of 0 means that it is not there.
    spans: Vec<(u32, u32)>,
    cache_entries: usize,
    /// About the nanoseconds spent on lists, by this and by those who read them.
    pub effort: u64,
}

impl<'a> Conflicts<'a> {
    pub fn new(network: impl Into<Network<'a>>, kind: Kind) -> Self {
        let Network { graph, traffic } = network.into();
        let beside = vec![0; graph.vertex_count()];
        Self {
            graph,
            traffic,
            kind,
            beside,
            list: Vec::new(),
            cache: Vec::new(),
            spans: Vec::new(),
            cache_entries: MAX_CACHE_ENTRIES,
            effort: 0,
        }
    }

    #[inline]
    pub fn network(&self) -> Network<'a> {
        Network { graph: self.graph, traffic: self.traffic }
    }

    /// Keeps the cache within about this many bytes.
    pub fn caching(self, bytes: u64) -> Self {
        let entries = (bytes / size_of::<Rival>() as u64).min(MAX_CACHE_ENTRIES as u64);
        Self { cache_entries: entries as usize, ..self }
    }

    /// The rivals of an edge that is asked for once or twice.
    pub fn rivals(&mut self, edge: Edge) -> &[Rival] {
        let ends = self.graph.ends(edge);
        self.list.clear();
        self.list.extend(touching(self.network(), edge).map(|other| Rival::new(other, ALL_ENDS)));
        if self.kind.feels_adjacency() {
            let hearing = self.network().hearing();
            let neighbors =
                |side: usize| hearing.neighbors(ends[side]).filter(move |&w| w != ends[1 - side]);
            (0..2).for_each(|side| {
                neighbors(side).for_each(|w| self.beside[w as usize] |= 1 << side)
            });
            for w in neighbors(0).chain(neighbors(1)) {
                if self.beside[w as usize] & LISTED == 0 {
                    self.list_at(w, ends);
                }
            }
            (0..2).for_each(|side| neighbors(side).for_each(|w| self.beside[w as usize] = 0));
            if self.kind.has_callees() && self.traffic.is_some() {
                self.fix_callees(edge);
            }
        }
        self.effort += cost::list_rivals(self.list.len());
        &self.list
    }

    /// Restates the list for the callees that are fixed, which leaves some calls no rivals at all.
    fn fix_callees(&mut self, owner: Edge) {
        let network = self.network();
        let side = |call: Edge| network.callee_side(call).unwrap_or(FREE);
        let tables = &WITH_CALLEES[side(owner)];
        self.list.retain_mut(|rival| {
            let relation = tables[side(rival.edge())][rival.relation() as usize];
            *rival = Rival::new(rival.edge(), relation.into());
            rival.relation() != 0
        });
    }

    /// Lists the edges at `w`, a neighbor of an end, and marks `w` as listed.
    fn list_at(&mut self, w: u32, [u, v]: [u32; 2]) {
        let at_w = u32::from(self.beside[w as usize]);
        self.beside[w as usize] |= LISTED;
        for &(z, other) in self.graph.adjacency(w) {
            let at_z = u32::from(self.beside[z as usize]);
            if at_z & u32::from(LISTED) != 0 || z == u || z == v {
                continue;
            }
            let relations = &RELATIONS[self.kind as usize];
            let mut relation =
                u32::from(relations[(at_w | at_z << END_BITS) as usize % relations.len()]);
            if relation == 0 {
                self.effort += cost::SKIP_NON_RIVAL;
                continue;
            } else if relation != ALL_ENDS && self.graph.ends(other)[0] != w {
                relation = relations[(at_z | at_w << END_BITS) as usize % relations.len()].into();
            }
            self.list.push(Rival::new(other, relation));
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
