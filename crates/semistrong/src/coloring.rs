//! A coloring that has passed the checker.

use crate::{ColoredEdge, Error, Graph, Kind};
use semistrong_check::result::Claims;
use serde::ser::{Serialize, SerializeSeq, Serializer};

/// A valid coloring of a graph's edges, which skips no color.
///
/// If the graph has [links](crate::links), its [calls](Graph::calls) take the place of the edges, and
/// with lists or routes colors may be skipped.
///
/// It serializes as its [`Coloring::to_edges`], without building them.
///
/// ```
/// use semistrong::{ColoredEdge, Coloring, Graph, Kind};
///
/// let path = Graph::from_edges([("a", "b"), ("b", "c")])?;
/// let edges = [ColoredEdge::new("c", "b", 7), ColoredEdge::new("a", "b", 2)];
/// let coloring = Coloring::check(&path, Kind::Semistrong, &edges)?;
/// assert!(coloring.colors().eq([1, 2]));
/// # Ok::<(), semistrong::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Coloring {
    pub(crate) graph: Graph,
    pub(crate) kind: Kind,
    pub(crate) inner: semistrong_graph::Coloring,
}

impl Coloring {
    /// Checks a coloring from the definition. [`Error::Invalid`] names the edge at fault.
    pub fn check(graph: &Graph, kind: Kind, edges: &[ColoredEdge]) -> Result<Self, Error> {
        let claims =
            Claims { kind: Some(kind.into()), coloring: Some(edges.into()), ..Claims::default() };
        Self::claimed(graph, &claims)
    }

    /// The coloring of a result, if it and the result's figures are true.
    pub(crate) fn claimed(graph: &Graph, claims: &Claims) -> Result<Self, Error> {
        let inner = claims.check(graph.named()).map_err(Error::of)?;
        Ok(Self { graph: graph.clone(), kind: Kind::from(claims.kind.unwrap_or_default()), inner })
    }

    /// The graph that it colors.
    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    /// The kind that it was checked as.
    pub fn kind(&self) -> Kind {
        self.kind
    }

    /// The number of colors, which is also the highest.
    pub fn color_count(&self) -> u32 {
        self.inner.color_count()
    }

    /// The color of each edge, counted from 1.
    pub fn colors(&self) -> impl ExactSizeIterator<Item = u32> + '_ {
        self.inner.colors.iter().map(|color| color + 1)
    }

    /// For the semistrong and protocol kinds, the callee of each edge, unless it was checked with none named.
    pub fn callees(&self) -> Option<&[u32]> {
        self.inner.callees.as_deref()
    }

    /// The edges of color 1, of color 2, and so on, each as its ends with any callee last.
    pub fn classes(&self) -> Vec<Vec<[u32; 2]>> {
        let ends = |class: Vec<(_, _)>| class.into_iter().map(|call| call.0).collect();
        self.classes_with_channels().into_iter().map(ends).collect()
    }

    /// The channel of each call, counted from 1, if the graph has [channels](Graph::with_channels).
    pub fn channels(&self) -> Option<impl ExactSizeIterator<Item = u32> + '_> {
        Some(self.inner.channels.as_ref()?.iter().map(|&channel| u32::from(channel) + 1))
    }

    pub(crate) fn channel(&self, call: usize) -> Option<u32> {
        Some(u32::from(self.inner.channels.as_ref()?[call]) + 1)
    }

    /// As [`Coloring::classes`], each edge with any channel, and ascending by that.
    pub fn classes_with_channels(&self) -> Vec<Vec<([u32; 2], Option<u32>)>> {
        let graph = self.graph.network().graph;
        let mut classes = vec![Vec::new(); self.color_count() as usize];
        for (edge, &color) in (0..).zip(&self.inner.colors) {
            let callee = self.callees().map_or(graph.ends(edge)[1], |all| all[edge as usize]);
            classes[color as usize]
                .push(([graph.other_end(edge, callee), callee], self.channel(edge as usize)));
        }
        classes.iter_mut().for_each(|class| class.sort_by_key(|call| call.1));
        classes
    }

    /// Every edge by the names of its ends, in the graph's order.
    pub fn to_edges(&self) -> Vec<ColoredEdge> {
        let spelled = |edge| {
            let mut entry = ColoredEdge::new("", "", 0);
            self.spell(edge, &mut entry);
            entry
        };
        (0..self.inner.colors.len()).map(spelled).collect()
    }

    /// Overwrites `entry` with an edge, and reuses its strings.
    fn spell(&self, edge: usize, entry: &mut ColoredEdge) {
        let set = |text: &mut String, v| {
            text.clear();
            self.graph.named().name(v).push_to(text);
        };
        let [u, v] = self.graph.calls()[edge];
        set(&mut entry.u, u);
        set(&mut entry.v, v);
        (entry.color, entry.channel) = (self.inner.colors[edge] + 1, self.channel(edge));
        if let Some(callees) = self.callees() {
            let name = if callees[edge] == u { &entry.u } else { &entry.v };
            entry.callee.get_or_insert_default().clone_from(name);
        }
    }
}

impl Serialize for Coloring {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut list = serializer.serialize_seq(Some(self.inner.colors.len()))?;
        let mut entry = ColoredEdge::new("", "", 0);
        for edge in 0..self.inner.colors.len() {
            self.spell(edge, &mut entry);
            list.serialize_element(&entry)?;
        }
        list.end()
    }
}
