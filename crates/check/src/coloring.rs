//! The definitions of the kinds, applied one color class at a time.

use crate::cycles::{self, Joint, Paths};
use crate::definition::{names_callees, takes_links};
use crate::{Fault, frame};
use rustc_hash::FxHashMap;
use semistrong_graph::{Coloring, Edge, Graph, Kind, Network, Stop, Vertex};

const UNCOVERED: u32 = u32::MAX;

/// Checks a coloring of every edge, or of every call. Callees are checked where the coloring names
/// them or a link fixes them. Calls can only be of a kind that forbids no cycles.
pub fn check_coloring<'a>(
    network: impl Into<Network<'a>>,
    kind: Kind,
    coloring: &Coloring,
) -> Result<(), Fault> {
    Checker::default().coloring(network, kind, coloring)
}

/// Working memory that serves any number of checks.
#[derive(Debug, Default)]
pub struct Checker {
    /// For each vertex, twice the place in the current class of the edge that covers it, plus its side.
    place: Vec<u32>,
    /// A bit for each vertex that has a place. It stays in the cache where `place` does not.
    covered: Vec<u64>,
    sorted: Vec<(u32, Edge)>,
    /// For the acyclic kind, the ends of the sorted edges, which are read again for each class.
    sorted_ends: Vec<[Vertex; 2]>,
    class: Vec<Edge>,
    /// For the kinds that have callees, one that will do for each edge of the class.
    callees: Vec<Vertex>,
    joints: Vec<Joint>,
    stop: Stop,
}

impl Checker {
    /// Once `stop` is due, it may report a fault that is not there.
    pub(crate) fn until(stop: &Stop) -> Self {
        Self { stop: stop.clone(), ..Self::default() }
    }

    /// As [`check_coloring`].
    pub fn coloring<'a>(
        &mut self,
        network: impl Into<Network<'a>>,
        kind: Kind,
        coloring: &Coloring,
    ) -> Result<(), Fault> {
        let network: Network = network.into();
        let (graph, callees) = (network.graph, coloring.callees.as_deref());
        let lengths = [
            Some(coloring.colors.len()),
            callees.map(<[_]>::len),
            coloring.channels.as_ref().map(Vec::len),
        ];
        for length in lengths.into_iter().flatten() {
            if length != graph.edge_count() {
                return Err(Fault::Length(length));
            }
        }
        if network.traffic.is_some() {
            frame::check(network, coloring)?;
            return self.calls(
                network,
                kind,
                |call| callees?.get(call as usize).copied(),
                coloring,
                |_, _| (),
            );
        }
        self.sorted.clear();
        self.sorted.extend(coloring.colors.iter().copied().zip(0..));
        self.classes(graph, kind, callees, |edge| Some(coloring.colors[edge as usize]))
    }

    /// Checks that the calls of each color and channel are a class of the graph that says who hears
    /// whom, with any callees that are `named`. `tell` is shown each call with a callee that will do.
    pub(crate) fn calls(
        &mut self,
        network: Network,
        kind: Kind,
        named: impl Fn(Edge) -> Option<Vertex>,
        coloring: &Coloring,
        mut tell: impl FnMut(Edge, Vertex),
    ) -> Result<(), Fault> {
        assert!(takes_links(kind), "links have no {kind} coloring");
        let hearing = network.hearing();
        let cell = |call: Edge| (coloring.colors[call as usize], coloring.channel(call as usize));
        let mut sorted = Vec::from_iter(network.graph.edge_ids().map(|call| (cell(call), call)));
        sorted.sort_unstable();
        // By edge of the current class, its callee if that is named or fixed.
        let mut callee_of = vec![None; hearing.edge_count()];
        for class in sorted.chunk_by(|a, b| a.0 == b.0) {
            self.class.clear();
            for &((color, _), call) in class {
                let ends = network.graph.ends(call);
                let edge = hearing.edge_between(ends[0], ends[1]).expect("a link is an edge");
                let fixed = network.callee(call).filter(|_| names_callees(kind));
                let callee = named(call).or(fixed);
                if network.own_list(call).is_some_and(|list| !list.contains(color)) {
                    return Err(Fault::Unlisted(edge, color));
                } else if let Some(fixed) = fixed.filter(|_| callee != fixed) {
                    return Err(Fault::Reversed(edge, fixed));
                }
                callee_of[edge as usize] = callee;
                self.class.push(edge);
            }
            self.one_class(hearing, kind, &|edge| callee_of[edge as usize], &[], &|_| None)?;
            class.iter().zip(&self.callees).for_each(|(member, &callee)| tell(member.1, callee));
        }
        Ok(())
    }

    /// Checks that these edges may all have one color.
    pub fn matching(&mut self, graph: &Graph, kind: Kind, edges: &[Edge]) -> Result<(), Fault> {
        self.class.clear();
        self.class.extend(edges);
        self.one_class(graph, kind, &|_| None, &[], &|_| None)
    }

    /// Checks (color, edge) pairs. If they fail, so does every coloring that contains them.
    pub fn partial(
        &mut self,
        graph: &Graph,
        kind: Kind,
        pairs: &[(u32, Edge)],
    ) -> Result<(), Fault> {
        self.sorted.clear();
        self.sorted.extend(pairs);
        let colors: FxHashMap<_, _> = pairs.iter().map(|&(color, edge)| (edge, color)).collect();
        self.classes(graph, kind, None, |edge| colors.get(&edge).copied())
    }

    fn classes(
        &mut self,
        graph: &Graph,
        kind: Kind,
        callees: Option<&[Vertex]>,
        color: impl Fn(Edge) -> Option<u32>,
    ) -> Result<(), Fault> {
        let mut sorted = std::mem::take(&mut self.sorted);
        sorted.sort_unstable();
        sorted.dedup();
        self.sorted_ends.clear();
        if kind == Kind::Acyclic {
            self.sorted_ends.extend(sorted.iter().map(|pair| graph.ends(pair.1)));
        }
        // Looking for two-colored cycles presumes that every class is a matching.
        let passes: &[Kind] = if kind == Kind::Acyclic { &[Kind::Proper, kind] } else { &[kind] };
        let verdict = passes.iter().try_for_each(|&kind| {
            let mut later = &sorted[..];
            sorted.chunk_by(|a, b| a.0 == b.0).try_for_each(|class| {
                later = &later[class.len()..];
                self.class.clear();
                self.class.extend(class.iter().map(|pair| pair.1));
                self.one_class(graph, kind, &|edge| Some(callees?[edge as usize]), later, &color)
            })
        });
        self.sorted = sorted;
        verdict
    }

    /// `later` has the (color, edge) pairs of all higher colors, in order.
    fn one_class(
        &mut self,
        graph: &Graph,
        kind: Kind,
        callee: &impl Fn(Edge) -> Option<Vertex>,
        later: &[(u32, Edge)],
        color: &impl Fn(Edge) -> Option<u32>,
    ) -> Result<(), Fault> {
        self.place.resize(graph.vertex_count(), UNCOVERED);
        self.covered.resize(graph.vertex_count().div_ceil(64), 0);
        self.callees.clear();
        let verdict = self.cover(graph).and_then(|()| match kind {
            Kind::Proper => Ok(()),
            Kind::Acyclic => self.acyclic(graph, later, color),
            Kind::UniquelyRestricted => {
                self.list_joints(graph);
                cycles::alternating(&self.class, &self.joints, &self.stop)
            }
            Kind::Semistrong => self.semistrong(graph, callee),
            Kind::Strong => self.strong(graph),
            Kind::Protocol => self.protocol(graph, callee),
        });
        for v in self.class.iter().flat_map(|&edge| graph.ends(edge)) {
            self.place[v as usize] = UNCOVERED;
            self.covered[v as usize / 64] = 0;
        }
        verdict
    }

    /// Marks the class's vertices, and fails unless the class is a matching.
    fn cover(&mut self, graph: &Graph) -> Result<(), Fault> {
        for (place, &edge) in (0..).zip(&self.class) {
            for (side, v) in (0..).zip(graph.ends(edge)) {
                self.covered[v as usize / 64] |= 1 << (v % 64);
                match std::mem::replace(&mut self.place[v as usize], 2 * place + side) {
                    UNCOVERED => {}
                    earlier if self.class[earlier as usize / 2] == edge => {
                        return Err(Fault::Twice(edge));
                    }
                    earlier => return Err(Fault::Touch(self.class[earlier as usize / 2], edge)),
                }
            }
        }
        Ok(())
    }

    /// The covered neighbors of `v`, an end of the class's edge `own`, apart from its partner.
    fn others<'a>(
        &'a self,
        graph: &'a Graph,
        v: Vertex,
        own: Edge,
    ) -> impl Iterator<Item = (Vertex, Edge)> + 'a {
        // At a hub, going through the class instead keeps the whole check near linear time.
        let hub = graph.degree(v) > 16 * self.class.len();
        let (links, class): (&[_], &[_]) =
            if hub { (&[], &self.class) } else { (graph.adjacency(v), &[]) };
        let class_vertices = class.iter().flat_map(|&edge| graph.ends(edge));
        let found = class_vertices.filter_map(move |w| Some((w, graph.edge_between(v, w)?)));
        let is_covered = |w: Vertex| self.covered[w as usize / 64] >> (w % 64) & 1 == 1;
        links.iter().copied().chain(found).filter(move |&(w, edge)| is_covered(w) && edge != own)
    }

    /// Another edge of the class that has an end adjacent to `v`.
    fn disturber(&self, graph: &Graph, v: Vertex, own: Edge) -> Option<Edge> {
        self.others(graph, v, own)
            .next()
            .map(|(w, _)| self.class[self.place[w as usize] as usize / 2])
    }

    fn semistrong(
        &mut self,
        graph: &Graph,
        callee: &impl Fn(Edge) -> Option<Vertex>,
    ) -> Result<(), Fault> {
        for edge in graph.with_rows_loaded(&self.class) {
            let ([u, v], disturber) = (graph.ends(edge), |end| self.disturber(graph, end, edge));
            let quiet = match callee(edge) {
                Some(callee) if callee != u && callee != v => Err(Fault::StrayCallee(edge)),
                Some(callee) => disturber(callee)
                    .map_or(Ok(callee), |other| Err(Fault::Disturbed(edge, callee, other))),
                None => disturber(u).map_or(Ok(u), |near_u| {
                    disturber(v).map_or(Ok(v), |near_v| Err(Fault::NoCallee(edge, near_u, near_v)))
                }),
            };
            self.callees.push(quiet?);
        }
        Ok(())
    }

    /// Adjacent ends of two edges must both be callees, or both callers. So a callee decides those of
    /// the edges beside it, and where none is given, either end will do to begin with.
    fn protocol(
        &mut self,
        graph: &Graph,
        callee: &impl Fn(Edge) -> Option<Vertex>,
    ) -> Result<(), Fault> {
        let mut callees = Vec::from_iter(self.class.iter().map(|&edge| callee(edge)));
        let mut decided =
            Vec::from_iter((0..callees.len()).filter(|&place| callees[place].is_some()));
        let mut undecided = 0..callees.len();
        while let Some(place) =
            decided.pop().or_else(|| undecided.find(|&place| callees[place].is_none()))
        {
            let (edge, ends) = (self.class[place], graph.ends(self.class[place]));
            let callee = *callees[place].get_or_insert(ends[1]);
            if !ends.contains(&callee) {
                return Err(Fault::StrayCallee(edge));
            }
            for v in ends {
                for (w, _) in self.others(graph, v, edge) {
                    let at = self.place[w as usize] as usize / 2;
                    let forced = if v == callee { w } else { graph.other_end(self.class[at], w) };
                    match callees[at].replace(forced) {
                        None => decided.push(at),
                        Some(other) if other != forced => {
                            return Err(Fault::Overheard(edge, self.class[at]));
                        }
                        Some(_) => {}
                    }
                }
            }
        }
        self.callees.extend(callees.into_iter().flatten());
        Ok(())
    }

    fn strong(&self, graph: &Graph) -> Result<(), Fault> {
        for &edge in &self.class {
            if let Some(other) =
                graph.ends(edge).into_iter().find_map(|v| self.disturber(graph, v, edge))
            {
                return Err(Fault::Joined(edge, other));
            }
        }
        Ok(())
    }

    fn list_joints(&mut self, graph: &Graph) {
        let mut joints = std::mem::take(&mut self.joints);
        joints.clear();
        let node = |v: Vertex| self.place[v as usize] as usize;
        for (v, own) in self.class.iter().flat_map(|&edge| graph.ends(edge).map(|v| (v, edge))) {
            let later = self.others(graph, v, own).filter(|&(w, _)| v < w);
            joints.extend(later.map(|(w, edge)| Joint { edge, ends: [node(v), node(w)] }));
        }
        self.joints = joints;
    }

    /// Tests the class with each of the `later` colors.
    fn acyclic(
        &mut self,
        graph: &Graph,
        later: &[(u32, Edge)],
        color: &impl Fn(Edge) -> Option<u32>,
    ) -> Result<(), Fault> {
        let Some(&(next_color, _)) = later.first().filter(|_| self.class.len() > 1) else {
            return Ok(());
        };
        let mut paths = Paths::new(&self.class);
        let covered = self.class.iter().flat_map(|&edge| graph.ends(edge));
        if later.len() > covered.map(|v| graph.degree(v).min(2 * self.class.len())).sum() {
            self.list_joints(graph);
            self.joints.retain(|joint| color(joint.edge) >= Some(next_color));
            self.joints.sort_unstable_by_key(|joint| color(joint.edge));
            let mut groups = self.joints.chunk_by(|a, b| color(a.edge) == color(b.edge));
            return groups.try_for_each(|joints| paths.test(&self.class, joints));
        }
        // Beside so large a class most edges are joints, and this way they need no sorting.
        let mut ends = self.sorted_ends[self.sorted_ends.len() - later.len()..].iter();
        for other in later.chunk_by(|a, b| a.0 == b.0) {
            self.joints.resize(self.joints.len().max(other.len()), Joint::default());
            let mut count = 0;
            // Each is written, and kept only if both ends are covered, since a branch would often miss.
            for (&(_, edge), &[u, v]) in other.iter().zip(&mut ends) {
                let (a, b) = (self.place[u as usize], self.place[v as usize]);
                self.joints[count] = Joint { edge, ends: [a as usize, b as usize] };
                count += usize::from(a.max(b) != UNCOVERED);
            }
            paths.test(&self.class, &self.joints[..count])?;
        }
        Ok(())
    }
}
