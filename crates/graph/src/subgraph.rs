//! Parts of a graph or of its links, renumbered from 0. Certificates rely on these numberings.

use crate::{ColorList, Edge, Frame, Graph, Kind, Link, Network, Traffic, Vertex};
use rustc_hash::FxHashMap;

/// Part of a graph, renumbered from 0, with the way back.
#[derive(Clone, Debug)]
pub struct Subgraph {
    /// The part.
    pub graph: Graph,
    /// The original number of each of its vertices.
    pub vertices: Vec<Vertex>,
    /// The original number of each of its edges.
    pub edges: Vec<Edge>,
    /// If the edges are calls, the traffic that they belong to.
    pub traffic: Option<Box<Traffic>>,
}

impl Subgraph {
    /// [`Graph::induced`], with the way back. Links have their lower end first, and ascend by their
    /// ends and then by their callees, so that the list of vertices alone defines them too.
    /// They have one channel and no order.
    pub fn induced<'a>(whole: impl Into<Network<'a>>, vertices: Vec<Vertex>) -> Self {
        let network: Network = whole.into();
        let (whole, graph) = (network.graph, network.hearing().induced(&vertices));
        if network.traffic.is_some() {
            let mut links = Vec::new();
            for &ends in graph.edges() {
                let [u, v] = ends.map(|v| vertices[v as usize]);
                links.extend(network.links_between([u, v]).map(|first| {
                    let callee = network.callee(first).map(|callee| ends[usize::from(callee == v)]);
                    (
                        Link {
                            ends,
                            callee,
                            demand: network.demand(first),
                            list: network.list(first).cloned(),
                        },
                        first,
                    )
                }));
            }
            links.sort_unstable();
            return Self::with_links(network, graph, vertices, links, Frame::default());
        }
        let original =
            |&[u, v]: &[Vertex; 2]| whole.edge_between(vertices[u as usize], vertices[v as usize]);
        let edges = graph.edges().iter().filter_map(original).collect();
        Self { graph, vertices, edges, traffic: None }
    }

    /// Some distinct edges and their ends. The edges keep their order, and so do the vertices.
    pub fn of_edges(whole: &Graph, edges: Vec<Edge>) -> Self {
        let vertices = ends_of(whole, &edges);
        let place = |v: Vertex| vertices.partition_point(|&other| other < v) as Vertex;
        let mut graph = Graph::default();
        graph.refill(vertices.len(), edges.iter().map(|&edge| whole.ends(edge).map(place)));
        Self { graph, vertices, edges, traffic: None }
    }

    /// The links with these first calls, in this order. Their ends are numbered as they first appear.
    /// No other device is ever busy, so none disturbs. On routes, the packets of the links that are left
    /// out are there from the start.
    pub fn of_links(whole: Network, firsts: &[Edge]) -> Self {
        Self::relisted(whole, firsts, |list| Some(list.clone()))
    }

    /// As [`Self::of_links`], without the colors that none of them may take. The others are numbered
    /// anew, and come with their old numbers. If the links all have the same list, they get none.
    pub fn of_links_and_their_colors(whole: Network, firsts: &[Edge]) -> (Self, Option<Vec<u32>>) {
        let Some(palette) = whole.palette(firsts.iter().copied()) else {
            return (Self::of_links(whole, firsts), None);
        };
        let colors = Vec::from_iter(palette.runs().flatten());
        let are_alike = firsts.iter().all(|&first| whole.list(first) == Some(&palette));
        let new = |old: u32| colors.partition_point(|&color| color < old) as u32;
        let relist =
            |list: &ColorList| list.runs().map(|run| new(run.start)..new(run.end)).collect();
        (Self::relisted(whole, firsts, |list| (!are_alike).then(|| relist(list))), Some(colors))
    }

    fn relisted(
        whole: Network,
        firsts: &[Edge],
        relist: impl Fn(&ColorList) -> Option<ColorList>,
    ) -> Self {
        let (mut places, mut vertices) = (FxHashMap::default(), Vec::new());
        let mut place = |v: Vertex| {
            *places.entry(v).or_insert_with(|| {
                vertices.push(v);
                vertices.len() as Vertex - 1
            })
        };
        let link = |&first: &Edge| {
            let (ends, list) =
                (whole.graph.ends(first).map(&mut place), whole.list(first).and_then(&relist));
            let callee = whole.callee_side(first).map(|side| ends[side]);
            (Link { ends, callee, demand: whole.demand(first), list }, first)
        };
        let links = firsts.iter().map(link).collect();
        Self::with_links(whole, whole.hearing().induced(&vertices), vertices, links, whole.frame())
    }

    /// Each link comes with its first call in `whole`.
    fn with_links(
        whole: Network,
        hearing: Graph,
        vertices: Vec<Vertex>,
        links: Vec<(Link, Edge)>,
        frame: Frame,
    ) -> Self {
        let edges = links.iter().flat_map(|link| whole.siblings(link.1)).collect();
        let traffic = Box::new(
            Traffic::new(hearing, links.into_iter().map(|link| link.0).collect()).framed(frame),
        );
        Self {
            graph: Network::from(&*traffic).graph.clone(),
            vertices,
            edges,
            traffic: Some(traffic),
        }
    }

    /// Drops the traffic if it amounts to the plain problem for this kind.
    pub fn reduced(self, kind: Kind) -> Self {
        let is_plain = self.network().reduced(kind).traffic.is_none();
        Self { traffic: self.traffic.filter(|_| !is_plain), ..self }
    }

    /// What is to be colored in it.
    pub fn network(&self) -> Network<'_> {
        Network { graph: &self.graph, traffic: self.traffic.as_deref() }
    }
}

/// The vertices of some edges, ascending.
pub fn ends_of(graph: &Graph, edges: &[Edge]) -> Vec<Vertex> {
    let mut vertices: Vec<Vertex> = edges.iter().flat_map(|&edge| graph.ends(edge)).collect();
    vertices.sort_unstable();
    vertices.dedup();
    vertices
}
