//! "Can these edges be colored with k colors?" as a CNF.
//!
//! An *arc* is an edge with a callee: arc `2e + s` is edge `e` whose end `s` is the callee. Every
//! variable says that some arc of a *group* has a given color, which is all that a certificate
//! needs in order to check the clauses. All colors share one list of clause *patterns* over the
//! groups. There are no "at most one color" clauses, since part of a valid class is valid.
//! With links the edges are calls, and further clauses keep each to its list. With channels the colors
//! of the variables are cells, and with routes [further variables](crate::order) keep the order.
//!
//! For the acyclic and uniquely restricted kinds the CNF holds only the conflicts between two
//! edges. The caller adds a clause for each forbidden cycle that turns up in a model.

use crate::backend::{Detached, LARGE_SOLVER_BYTES, new_solver};
use crate::counting::tight_cliques;
use crate::order::Order;
use crate::sink::Loader;
use crate::{Backend, ClauseSink, Cnf, Lit, Question, SatSolver};
use rustc_hash::{FxHashMap, FxHashSet};
use semistrong_graph::{ColorList, Edge, Graph, Kind, Network, Stop, Vertex};

/// The most literals in a CNF.
pub const MAX_LITERALS: u64 = 30_000_000;

/// About what a solver needs to hold a CNF, before it learns anything.
const BYTES_PER_LITERAL: u64 = 50;
const BYTES_PER_VARIABLE: u64 = 200;

/// Up to this many edges at a vertex exclude each other pair by pair; more use a ladder.
const PAIRWISE_DEGREE: usize = 8;

/// An edge gets ternary clauses if it needs no more than this many, and otherwise a selector for
/// each callee.
const MAX_TERNARY: usize = 25;

/// The calls of one link are told to ascend only up to this many colors, since those clauses grow
/// with their square. With more, no refutation would end anyway.
const MAX_ORDERED_COLORS: u32 = 64;

/// The CNF would pass [`MAX_LITERALS`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the CNF would have more than {MAX_LITERALS} literals, which is the limit")]
pub struct TooLarge;

#[derive(Clone, Debug)]
enum Group {
    Edge(Edge),
    Arcs(Vec<u32>),
    /// The first so many edges to color at a vertex.
    Star(Vertex, usize),
}

/// A CNF for one [`Question`], and the meaning of its variables.
#[derive(Clone, Debug)]
pub struct Encoding {
    question: Question,
    /// Each edge's place in the question, which is also its group.
    places: FxHashMap<Edge, usize>,
    groups: Vec<Group>,
    /// Clauses over groups, numbered from 1.
    patterns: Cnf,
    pattern_literals: u64,
    /// The size of each clique that leaves at most one color unused, and groups that make it up.
    tight_cliques: Vec<(usize, Vec<Lit>)>,
    /// The calls that have a list.
    lists: Vec<(Edge, ColorList)>,
    /// The calls that take a higher color than the one before them in their link.
    ordered: Vec<Edge>,
    channels: u32,
    /// With several channels, the group of all calls at each device.
    devices: Vec<Lit>,
    /// For the protocol kind, the group of the arcs in which a device calls.
    callers: FxHashMap<Vertex, Lit>,
    order: Order,
}

impl Encoding {
    /// Plans the CNF, and refuses one that would be too large before building it.
    pub fn new<'a>(network: impl Into<Network<'a>>, question: Question) -> Result<Self, TooLarge> {
        Ok(Self::until(network, question, &Stop::default())?.expect("nothing stops it"))
    }

    /// As [`Encoding::new`], or `None` if `stop` comes first.
    pub fn until<'a>(
        network: impl Into<Network<'a>>,
        question: Question,
        stop: &Stop,
    ) -> Result<Option<Self>, TooLarge> {
        let network: Network = network.into();
        let graph = network.graph;
        let cells = u64::from(question.colors.max(1)) * u64::from(network.channels());
        if question.edges.len().max(1) as u64 * cells > MAX_LITERALS / 4 {
            return Err(TooLarge);
        }
        let mut encoding = Self {
            places: question.edges.iter().copied().zip(0..).collect(),
            groups: question.edges.iter().map(|&edge| Group::Edge(edge)).collect(),
            patterns: Cnf::default(),
            pattern_literals: question.edges.len() as u64,
            tight_cliques: Vec::new(),
            lists: Vec::new(),
            ordered: Vec::new(),
            channels: network.channels(),
            devices: Vec::new(),
            callers: FxHashMap::default(),
            order: Order::default(),
            question,
        };
        if network.traffic.is_some() {
            encoding.plan_calls(network)?;
        }
        let mut covered = FxHashMap::default();
        for place in 0..encoding.question.edges.len() {
            if stop.is_due() {
                return Ok(None);
            }
            for v in graph.ends(encoding.question.edges[place]) {
                if let std::collections::hash_map::Entry::Vacant(entry) = covered.entry(v) {
                    let all = *entry.insert(encoding.at_most_one(graph, v)?);
                    encoding.devices.extend((encoding.channels > 1).then_some(all));
                    encoding.reserve(encoding.channels as usize - 1)?;
                }
            }
        }
        for place in 0..encoding.question.edges.len() {
            if stop.is_due() {
                return Ok(None);
            }
            encoding.keep_apart(network, place, &covered)?;
        }
        let cliques = (encoding.channels == 1).then(|| tight_cliques(graph, &encoding.question));
        for clique in cliques.unwrap_or_default() {
            encoding.count_on(graph, &clique, &covered)?;
        }
        Ok(Some(encoding))
    }

    /// Notes the lists, and the calls whose order spares the solver their permutations.
    fn plan_calls(&mut self, network: Network) -> Result<(), TooLarge> {
        let (Question { edges, pinned, .. }, cells) = (&self.question, self.cells());
        self.lists
            .extend(edges.iter().filter_map(|&call| Some((call, network.list(call)?.clone()))));
        assert!(self.lists.is_empty() || pinned.is_empty(), "lists allow no pins");
        let pinned = FxHashSet::from_iter(pinned.iter().map(|&call| network.first_call(call)));
        let follows = |&call: &Edge| {
            !network.is_first(call)
                && self.places.contains_key(&(call - 1))
                && !pinned.contains(&network.first_call(call))
        };
        if network.is_ordered() {
            self.order = Order::plan(network, edges).ok_or(TooLarge)?;
        } else if cells <= MAX_ORDERED_COLORS {
            self.ordered = edges.iter().copied().filter(follows).collect();
        }
        let for_order = self.order.literals_per_cell(self.channels);
        self.reserve(
            self.lists.len() + self.ordered.len() * (cells as usize).div_ceil(2) + for_order,
        )
    }

    /// Notes a clique that leaves at most one color unused.
    fn count_on(
        &mut self,
        graph: &Graph,
        clique: &[Edge],
        covered: &FxHashMap<Vertex, Lit>,
    ) -> Result<(), TooLarge> {
        let groups = clique.iter().filter_map(|&edge| self.edge_group(edge)).collect();
        self.tight_cliques.push((clique.len(), groups));
        // The clauses for callees speak of whole stars, so say it of those too.
        for v in graph.ends(clique[0]) {
            let star = graph.incident(v).filter(|edge| self.places.contains_key(edge));
            if star.count() == clique.len()
                && clique.iter().all(|&edge| graph.ends(edge).contains(&v))
            {
                self.tight_cliques.push((clique.len(), vec![covered[&v]]));
            }
        }
        let copies = if clique.len() == self.question.colors as usize { 1 } else { clique.len() };
        self.reserve(copies * (clique.len() + 1))
    }

    /// Counts literals that each color will get.
    fn reserve(&mut self, literals: usize) -> Result<(), TooLarge> {
        self.pattern_literals += literals as u64;
        if self.literal_count() > MAX_LITERALS { Err(TooLarge) } else { Ok(()) }
    }

    fn group(&mut self, group: Group) -> Lit {
        self.groups.push(group);
        self.groups.len() as Lit
    }

    fn pattern(&mut self, pattern: &[Lit]) -> Result<(), TooLarge> {
        self.patterns.add_clause(pattern);
        self.reserve(pattern.len())
    }

    fn edge_group(&self, edge: Edge) -> Option<Lit> {
        self.places.get(&edge).map(|&place| place as Lit + 1)
    }

    /// Allows a color once at `v`, and returns the group of all edges there.
    fn at_most_one(&mut self, graph: &Graph, v: Vertex) -> Result<Lit, TooLarge> {
        let star: Vec<Lit> = graph.incident(v).filter_map(|edge| self.edge_group(edge)).collect();
        let (mut earlier, mut done) = (star[0], 1);
        while done < star.len() {
            let fresh = &star[done..star.len().min(done + PAIRWISE_DEGREE - 1)];
            let rung = [&[earlier], fresh].concat();
            done += fresh.len();
            earlier = self.group(Group::Star(v, done));
            for (at, &a) in rung.iter().enumerate() {
                self.pattern(&[-a, earlier])?;
                rung[..at].iter().try_for_each(|&b| self.pattern(&[-a, -b]))?;
            }
        }
        Ok(earlier)
    }

    /// The conflicts between one edge and those that do not touch it.
    fn keep_apart(
        &mut self,
        network: Network,
        place: usize,
        covered: &FxHashMap<Vertex, Lit>,
    ) -> Result<(), TooLarge> {
        let (edge, x) = (self.question.edges[place], place as Lit + 1);
        let (graph, [u, v]) = (network.hearing(), network.graph.ends(edge));
        let beside = |end: Vertex| -> Vec<Lit> {
            let others = graph.neighbors(end).filter(|&w| w != u && w != v);
            others.filter_map(|w| covered.get(&w).copied()).collect()
        };
        match self.question.kind {
            Kind::Semistrong => {
                if let Some(side) = network.callee_side(edge) {
                    return beside([u, v][side]).iter().try_for_each(|&y| self.pattern(&[-x, -y]));
                }
                // An end with nothing beside it can always be the callee; this spares a star's hub.
                let lonely = if graph.degree(u) < graph.degree(v) { u } else { v };
                if beside(lonely).is_empty() {
                    return Ok(());
                }
                self.one_quiet_end(edge, x, [beside(u), beside(v)])
            }
            Kind::Strong => {
                let mut both = [beside(u), beside(v)].concat();
                both.sort_unstable();
                both.dedup();
                both.iter().try_for_each(|&y| self.pattern(&[-x, -y]))
            }
            Kind::UniquelyRestricted => {
                let (low, high) = if graph.degree(u) < graph.degree(v) { (u, v) } else { (v, u) };
                for a in graph.neighbors(low).filter(|&a| a != high) {
                    for &(b, opposite) in graph.adjacency(a) {
                        if b != low
                            && opposite < edge
                            && graph.adjacent(b, high)
                            && let Some(other) = self.edge_group(opposite)
                        {
                            self.pattern(&[-x, -other])?;
                        }
                    }
                }
                Ok(())
            }
            Kind::Protocol => {
                let arcs = match network.callee_side(edge) {
                    Some(side) => vec![(side, x)],
                    None => {
                        let arcs =
                            [0, 1].map(|side| self.group(Group::Arcs(vec![2 * edge + side])));
                        self.pattern(&[-x, arcs[0], arcs[1]])?;
                        arcs.into_iter().enumerate().collect()
                    }
                };
                for (side, arc) in arcs {
                    let calls = self.calls_from(network, [u, v][1 - side]);
                    self.pattern(&[-arc, calls])?;
                    for w in graph
                        .neighbors([u, v][side])
                        .filter(|w| ![u, v].contains(w) && covered.contains_key(w))
                    {
                        let calls = self.calls_from(network, w);
                        self.pattern(&[-arc, -calls])?;
                    }
                }
                Ok(())
            }
            Kind::Proper | Kind::Acyclic => Ok(()),
        }
    }

    /// The group of the arcs in which `v` is the caller.
    fn calls_from(&mut self, network: Network, v: Vertex) -> Lit {
        if let Some(&group) = self.callers.get(&v) {
            return group;
        }
        let calls = |&arc: &u32| {
            let side = network.callee_side(arc / 2).unwrap_or(arc as usize % 2);
            self.places.contains_key(&(arc / 2)) && network.graph.ends(arc / 2)[side] != v
        };
        let arcs =
            network.graph.incident(v).flat_map(|edge| [2 * edge, 2 * edge + 1]).filter(calls);
        let group = self.group(Group::Arcs(arcs.collect()));
        *self.callers.entry(v).or_insert(group)
    }

    /// The variables of a group: one for each color, and within that for each channel.
    pub fn cells(&self) -> u32 {
        self.question.colors * self.channels
    }

    /// The sets of links whose calls the variables after the groups' count.
    pub fn tallies(&self) -> Vec<Vec<Edge>> {
        self.order.sets()
    }

    /// If the edge has the color, then at one of its ends nothing beside it is covered.
    fn one_quiet_end(
        &mut self,
        edge: Edge,
        x: Lit,
        mut beside: [Vec<Lit>; 2],
    ) -> Result<(), TooLarge> {
        beside[1].sort_unstable();
        let common: Vec<Lit> =
            beside[0].iter().copied().filter(|y| beside[1].binary_search(y).is_ok()).collect();
        common.iter().try_for_each(|&y| self.pattern(&[-x, -y]))?;
        for side in &mut beside {
            side.retain(|y| !common.contains(y));
        }
        if beside[0].len() * beside[1].len() <= MAX_TERNARY {
            for &a in &beside[0] {
                beside[1].iter().try_for_each(|&b| self.pattern(&[-x, -a, -b]))?;
            }
            return Ok(());
        }
        let arcs = [0, 1].map(|side| self.group(Group::Arcs(vec![2 * edge + side])));
        self.pattern(&[-x, arcs[0], arcs[1]])?;
        for (arc, side) in arcs.into_iter().zip(&beside) {
            side.iter().try_for_each(|&y| self.pattern(&[-arc, -y]))?;
        }
        Ok(())
    }

    /// The question that this answers.
    pub fn question(&self) -> &Question {
        &self.question
    }

    /// The variables are 1 to this.
    pub fn variable_count(&self) -> usize {
        self.groups.len() * self.cells() as usize
            + self.order.rows() * self.question.colors as usize
    }

    /// About how many literals the clauses hold.
    pub fn literal_count(&self) -> u64 {
        self.pattern_literals * u64::from(self.cells().max(1))
    }

    /// About the bytes that a solver needs for the CNF and this many further literals.
    pub fn solver_bytes(&self, further_literals: u64) -> u64 {
        BYTES_PER_LITERAL * (self.literal_count() + further_literals)
            + BYTES_PER_VARIABLE * self.variable_count() as u64
    }

    /// A solver with all clauses, unless `stop` comes first or does not allow for its memory.
    pub fn load(&self, backend: Backend, stop: &Stop) -> Option<Box<dyn SatSolver>> {
        let mut solver = stop.admits(self.solver_bytes(0)).then(|| new_solver(backend))?;
        if self.solver_bytes(0) > LARGE_SOLVER_BYTES {
            solver = Box::new(Detached::new(solver, stop));
        }
        Loader::load(&mut solver, stop, |sink| self.emit(sink)).then_some(solver)
    }

    fn literal(&self, group: Lit, color: u32) -> Lit {
        group.signum() * ((group.abs() - 1) * self.cells() as Lit + color as Lit + 1)
    }

    /// True when `edge`, which must be in the question, has this color or cell.
    pub fn has_color(&self, edge: Edge, color: u32) -> Lit {
        self.literal(self.places[&edge] as Lit + 1, color)
    }

    /// The literals of the edges at `v` in one color. All are false when it does not cover `v`.
    pub fn colors_at<'a>(
        &'a self,
        graph: &'a Graph,
        v: Vertex,
        color: u32,
    ) -> impl Iterator<Item = Lit> + 'a {
        graph.incident(v).filter_map(move |edge| Some(self.literal(self.edge_group(edge)?, color)))
    }

    /// Writes all clauses.
    pub fn emit(&self, sink: &mut dyn ClauseSink) {
        let mut clause = Vec::new();
        for (color, &edge) in (0..self.question.colors).zip(&self.question.pinned) {
            sink.add_clause(&[self.has_color(edge, color * self.channels)]);
        }
        for &edge in &self.question.edges {
            clause.clear();
            clause.extend((0..self.cells()).map(|color| self.has_color(edge, color)));
            sink.add_clause(&clause);
        }
        for (call, list) in &self.lists {
            let barred = (0..self.cells()).filter(|&cell| !list.contains(cell / self.channels));
            barred.for_each(|color| sink.add_clause(&[-self.has_color(*call, color)]));
        }
        for &call in &self.ordered {
            for color in 0..self.cells() {
                clause.clear();
                clause.push(-self.has_color(call, color));
                clause.extend((0..color).map(|lower| self.has_color(call - 1, lower)));
                sink.add_clause(&clause);
            }
        }
        for (size, groups) in &self.tight_cliques {
            let has = |color| groups.iter().map(move |&group| self.literal(group, color));
            for color in 0..self.question.colors {
                if *size == self.question.colors as usize {
                    sink.add_clause(&has(color).collect::<Vec<_>>());
                } else {
                    (0..color).for_each(|other| {
                        sink.add_clause(&has(other).chain(has(color)).collect::<Vec<_>>())
                    });
                }
            }
        }
        for &device in &self.devices {
            for cell in 0..self.cells() {
                for lower in cell - cell % self.channels..cell {
                    sink.add_clause(&[self.literal(-device, lower), self.literal(-device, cell)]);
                }
            }
        }
        let first_tally = self.groups.len() as Lit * self.cells() as Lit + 1;
        self.order.emit(
            [self.question.colors, self.channels],
            first_tally,
            |call, cell| self.has_color(call, cell),
            sink,
        );
        for pattern in self.patterns.clauses() {
            for color in 0..self.cells() {
                clause.clear();
                clause.extend(pattern.iter().map(|&group| self.literal(group, color)));
                sink.add_clause(&clause);
            }
        }
    }

    /// The first color that a model gives each edge of the question, or an edge that has none.
    pub fn decode(&self, mut is_true: impl FnMut(Lit) -> bool) -> Result<Vec<u32>, Edge> {
        let color = |&edge: &Edge| {
            (0..self.cells()).find(|&color| is_true(self.has_color(edge, color))).ok_or(edge)
        };
        self.question.edges.iter().map(color).collect()
    }

    /// The arcs of each group. Variable `g * colors + c + 1` says that one in group `g` has color `c`.
    pub fn groups(&self, graph: &Graph) -> Vec<Vec<u32>> {
        let arcs = |edge: Edge| [2 * edge, 2 * edge + 1];
        let list = |group: &Group| match *group {
            Group::Edge(edge) => arcs(edge).to_vec(),
            Group::Arcs(ref arcs) => arcs.clone(),
            Group::Star(v, count) => graph
                .incident(v)
                .filter(|edge| self.places.contains_key(edge))
                .take(count)
                .flat_map(arcs)
                .collect(),
        };
        self.groups.iter().map(list).collect()
    }
}
