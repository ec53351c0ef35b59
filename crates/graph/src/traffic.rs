//! What is to be colored, where that is not just each edge once.
//!
//! The graph says who hears whom. A *link* is an edge that needs colors, and a *call* is one unit of
//! its demand, which needs one color. The calls are the edges of a multigraph on the same vertices,
//! so a coloring of links is an edge coloring like any other.

use crate::{ColorList, Edge, Frame, Graph, Kind, Routes, Vertex};
use std::borrow::Cow;
use std::ops::Range;

/// The highest demand of one link.
pub const MAX_DEMAND: u32 = 100_000;
/// The highest color in a list, counted from 1.
pub const MAX_LISTED_COLOR: u32 = 100_000;
/// The most that all demands may add up to.
pub const MAX_CALLS: u64 = 10_000_000;

/// An edge that needs colors.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Link {
    /// Its ends.
    pub ends: [Vertex; 2],
    /// The end that must be its callee, if one must.
    pub callee: Option<Vertex>,
    /// How many different colors it needs.
    pub demand: u32,
    /// The colors that it may take, unless it may take any.
    pub list: Option<ColorList>,
}

impl Link {
    /// One color, any, and either callee.
    pub fn plain(ends: [Vertex; 2]) -> Self {
        Self { ends, callee: None, demand: 1, list: None }
    }
}

/// Links in a graph, and their calls. The calls of one link have consecutive numbers.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Traffic {
    hearing: Graph,
    links: Vec<Link>,
    calls: Graph,
    /// For each link its first call, and then the number of calls.
    first_calls: Vec<Edge>,
    /// By call.
    link_numbers: Vec<u32>,
    /// By call, which of its two ends must be the callee.
    callee_sides: Vec<Option<u8>>,
    lists_end: Option<u32>,
    frame: Frame,
    /// Empty unless the frame is ordered.
    routes: Routes,
    /// By link, whether its packets go on to a link with a list. It is empty if none can.
    feeds_a_list: Vec<bool>,
    /// The colors up to the last in any list, which are all that such a link can use.
    listed_span: ColorList,
}

impl Traffic {
    /// Each link must be an edge of `hearing`, within the limits. Those without demand are dropped.
    pub fn new(hearing: Graph, mut links: Vec<Link>) -> Self {
        links.retain(|link| link.demand > 0);
        let (mut first_calls, mut link_numbers) = (vec![0], Vec::new());
        for (number, link) in (0..).zip(&links) {
            link_numbers.extend((0..link.demand).map(|_| number));
            first_calls.push(link_numbers.len() as Edge);
        }
        let by_call = || link_numbers.iter().map(|&number| &links[number as usize]);
        let side = |link: &Link| link.callee.map(|callee| u8::from(callee == link.ends[1]));
        let mut calls = Graph::default();
        calls.refill(hearing.vertex_count(), by_call().map(|link| link.ends));
        Self {
            callee_sides: by_call().map(side).collect(),
            lists_end: links.iter().filter_map(|link| Some(link.list.as_ref()?.end())).max(),
            hearing,
            links,
            calls,
            first_calls,
            link_numbers,
            frame: Frame::default(),
            routes: Routes::default(),
            feeds_a_list: Vec::new(),
            listed_span: ColorList::default(),
        }
    }

    /// The same links under these rules. If those are ordered, the links must form trees, and none may
    /// have less demand than those that lead into it.
    pub fn framed(mut self, frame: Frame) -> Self {
        if frame.is_ordered {
            self.routes =
                Routes::new(self.hearing.vertex_count(), self.links.iter().map(|link| link.ends));
        }
        if let Some(end) = self.lists_end.filter(|_| frame.is_ordered) {
            self.listed_span = ColorList::from_iter(Some(0..end));
            self.feeds_a_list = vec![false; self.links.len()];
            for &link in self.routes.upstream_first.iter().rev() {
                let has_deadline = |next: u32| {
                    self.links[next as usize].list.is_some() || self.feeds_a_list[next as usize]
                };
                self.feeds_a_list[link as usize] =
                    self.routes.onward[link as usize].is_some_and(has_deadline);
            }
        }
        Self { frame, ..self }
    }

    /// The same calls with either end as the callee. Opposite links stay two, and routes their direction.
    pub fn without_callees(&self) -> Self {
        let links = self.links.iter().map(|link| Link { callee: None, ..link.clone() });
        Self::new(self.hearing.clone(), links.collect()).framed(self.frame)
    }

    /// The traffic as the searches and the checks of their reasons take it. Routes have a direction in
    /// every kind, but where the kind has no callees it must not count as one.
    pub fn for_kind(&self, kind: Kind) -> Cow<'_, Self> {
        match self.frame.is_ordered && !kind.has_callees() {
            true => Cow::Owned(self.without_callees()),
            false => Cow::Borrowed(self),
        }
    }

    /// The rules beyond those of the kind.
    #[inline]
    pub fn frame(&self) -> Frame {
        self.frame
    }

    /// How the links follow each other, if the frame is ordered.
    pub fn routes(&self) -> &Routes {
        &self.routes
    }

    /// The links that have some demand.
    pub fn links(&self) -> &[Link] {
        &self.links
    }

    /// The calls of a link.
    #[inline]
    pub fn calls_of(&self, link: u32) -> Range<Edge> {
        self.first_calls[link as usize]..self.first_calls[link as usize + 1]
    }

    /// The number of a call's link.
    #[inline]
    pub fn link_of(&self, call: Edge) -> u32 {
        self.link_numbers[call as usize]
    }

    /// Whether a link has a fixed callee.
    fn has_directions(&self) -> bool {
        self.links.iter().any(|link| link.callee.is_some())
    }

    /// Whether its colorings of this kind are just the edge colorings of the graph of calls.
    fn is_plain(&self, kind: Kind) -> bool {
        let Self { hearing, calls, .. } = self;
        let is_idle_or_link = |&[u, v]: &[Vertex; 2]| {
            calls.degree(u) == 0 || calls.degree(v) == 0 || calls.adjacent(u, v)
        };
        self.lists_end.is_none()
            && !Network::from(self).is_framed()
            && !(kind.has_callees() && self.has_directions())
            && Network::from(self).is_simple()
            && (!kind.feels_adjacency() || hearing.edges().iter().all(is_idle_or_link))
    }
}

/// What is to be colored: the calls of some traffic, or else the edges of a graph. There each edge
/// is a link with one call, so the methods serve both.
#[derive(Clone, Copy, Debug)]
pub struct Network<'a> {
    /// Each of its edges needs a color. With traffic, several may have the same ends.
    pub graph: &'a Graph,
    /// Present unless the problem is the plain one.
    pub traffic: Option<&'a Traffic>,
}

impl<'a> From<&'a Graph> for Network<'a> {
    fn from(graph: &'a Graph) -> Self {
        Self { graph, traffic: None }
    }
}

impl<'a> From<&'a Traffic> for Network<'a> {
    fn from(traffic: &'a Traffic) -> Self {
        Self { graph: &traffic.calls, traffic: Some(traffic) }
    }
}

impl<'a> Network<'a> {
    /// The same problem for this kind, as a plain one if it is.
    pub fn reduced(self, kind: Kind) -> Self {
        Self { traffic: self.traffic.filter(|traffic| !traffic.is_plain(kind)), ..self }
    }

    /// Why the problem has no colorings of this kind to speak of, if that is so.
    pub fn refusal(self, kind: Kind) -> Option<String> {
        let traffic = self.traffic?;
        if !kind.is_pairwise() {
            Some(format!(
                "links can be colored as semistrong, protocol, strong or proper, but not as {kind}"
            ))
        } else if !kind.has_callees() && traffic.has_directions() && !self.is_ordered() {
            Some(format!(
                "a {kind} coloring has no callees, so its links can have no direction: read them as undirected, and for two colors on one link give it a demand of 2"
            ))
        } else {
            None
        }
    }

    /// Who hears whom.
    #[inline]
    pub fn hearing(self) -> &'a Graph {
        self.traffic.map_or(self.graph, |traffic| &traffic.hearing)
    }

    /// The graph of calls or that of hearing, whichever has more edges. Memory budgets go by it.
    pub fn larger_graph(self) -> &'a Graph {
        std::cmp::max_by_key(self.hearing(), self.graph, |graph| graph.edge_count())
    }

    /// The number of links that have some demand.
    pub fn link_count(self) -> usize {
        self.traffic.map_or(self.graph.edge_count(), |traffic| traffic.links.len())
    }

    /// Whether a link has a demand above 1.
    pub fn has_demands(self) -> bool {
        self.link_count() < self.graph.edge_count()
    }

    /// Whether a link has a fixed callee.
    pub fn has_directions(self) -> bool {
        self.traffic.is_some_and(Traffic::has_directions)
    }

    /// Whether no two calls have the same ends.
    pub fn is_simple(self) -> bool {
        let differ = |v| self.graph.adjacency(v).windows(2).all(|pair| pair[0].0 != pair[1].0);
        self.traffic.is_none() || self.graph.vertices().all(differ)
    }

    /// The first call of each link.
    pub fn first_calls(self) -> impl Iterator<Item = Edge> + 'a {
        let first = move |link| self.traffic.map_or(link, |traffic| traffic.calls_of(link).start);
        (0..self.link_count() as u32).map(first)
    }

    /// All calls of the link that `call` belongs to.
    #[inline]
    pub fn siblings(self, call: Edge) -> Range<Edge> {
        self.traffic.map_or(call..call + 1, |traffic| traffic.calls_of(traffic.link_of(call)))
    }

    /// The first call of the link that `call` belongs to.
    #[inline]
    pub fn first_call(self, call: Edge) -> Edge {
        self.siblings(call).start
    }

    /// The first call of each link between two vertices. There are two only if they are opposite.
    pub fn links_between(self, [u, v]: [Vertex; 2]) -> impl Iterator<Item = Edge> + 'a {
        let row = self.graph.adjacency(u);
        let mut at = row.partition_point(|entry| entry.0 < v);
        std::iter::from_fn(move || {
            let &(_, first) = row.get(at).filter(|entry| entry.0 == v)?;
            at += self.demand(first) as usize;
            Some(first)
        })
    }

    /// The first call of each link between these ends that allows for this callee.
    pub fn links_for(
        self,
        ends: [Vertex; 2],
        callee: Option<Vertex>,
    ) -> impl Iterator<Item = Edge> + 'a {
        self.links_between(ends).filter(move |&call| {
            self.callee(call).zip(callee).is_none_or(|(fixed, callee)| fixed == callee)
        })
    }

    /// The first call of the one link between these ends that allows for this callee.
    pub fn link_for(self, ends: [Vertex; 2], callee: Option<Vertex>) -> Option<Edge> {
        let mut fitting = self.links_for(ends, callee);
        fitting.next().filter(|_| fitting.next().is_none())
    }

    /// Whether a call is the first of its link, and so can stand for it.
    #[inline]
    pub fn is_first(self, call: Edge) -> bool {
        self.first_call(call) == call
    }

    /// The demand of a call's link.
    #[inline]
    pub fn demand(self, call: Edge) -> u32 {
        self.siblings(call).len() as u32
    }

    /// Which of a call's ends, 0 or 1, must be its callee, if one must.
    #[inline]
    pub fn callee_side(self, call: Edge) -> Option<usize> {
        self.traffic?.callee_sides[call as usize].map(usize::from)
    }

    /// The end that must be a call's callee, if one must.
    pub fn callee(self, call: Edge) -> Option<Vertex> {
        self.callee_side(call).map(|side| self.graph.ends(call)[side])
    }

    /// The list of a call's link, if it has one.
    #[inline]
    pub fn own_list(self, call: Edge) -> Option<&'a ColorList> {
        let traffic = self.traffic.filter(|traffic| traffic.lists_end.is_some())?;
        traffic.links[traffic.link_of(call) as usize].list.as_ref()
    }

    /// The colors that a call may take, unless it may take any: its own list, or if its packet goes on
    /// to a link that has one, none after all lists.
    #[inline]
    pub fn list(self, call: Edge) -> Option<&'a ColorList> {
        let traffic = self.traffic.filter(|traffic| traffic.lists_end.is_some())?;
        let link = traffic.link_of(call) as usize;
        let implied = || traffic.feeds_a_list.get(link)?.then_some(&traffic.listed_span);
        traffic.links[link].list.as_ref().or_else(implied)
    }

    /// Whether a call may take the color of this cell.
    #[inline]
    pub fn allows(self, call: Edge, cell: u32) -> bool {
        self.list(call).is_none_or(|list| list.contains(cell / self.channels()))
    }

    /// Whether any link has a list. If none has, colors are interchangeable.
    #[inline]
    pub fn has_lists(self) -> bool {
        self.lists_end().is_some()
    }

    /// One more than the highest color in any list, if there are lists.
    #[inline]
    pub fn lists_end(self) -> Option<u32> {
        self.traffic?.lists_end
    }

    /// How many of the first `colors` colors a CNF for these calls has: those up to the last that any
    /// of them may take, and at least one.
    pub fn encoded_colors(self, calls: impl IntoIterator<Item = Edge>, colors: u32) -> u32 {
        self.palette(calls).map_or(colors, |palette| palette.end_below(colors).max(1).min(colors))
    }

    /// The colors that any of these calls may take, unless one may take all.
    pub fn palette(self, calls: impl IntoIterator<Item = Edge>) -> Option<ColorList> {
        self.lists_end()?;
        let mut firsts = Vec::from_iter(calls.into_iter().map(|call| self.first_call(call)));
        firsts.sort_unstable();
        firsts.dedup();
        let lists: Option<Vec<_>> = firsts.into_iter().map(|call| self.list(call)).collect();
        Some(lists?.into_iter().flat_map(ColorList::runs).collect())
    }
}
