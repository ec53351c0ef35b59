//! A JSON result: what it says, and the check of its coloring by vertex names.

use crate::calls::{Row, by_call};
use crate::definition::names_callees;
use crate::meter::Meter;
use crate::{Checker, Rejection};
use semistrong_graph::{Coloring, Edge, Kind, NamedGraph, Vertex};
use serde::{Deserialize, Serialize};
use std::borrow::Cow;

/// How far a question was answered.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Status {
    /// The bounds meet.
    Optimal,
    /// A limit came while the bounds still differed.
    Bounded,
    /// The given number of colors suffices.
    Colorable,
    /// The given number of colors is proved too few.
    NotColorable,
    /// A limit came before the given number of colors was decided.
    Unknown,
}

impl Status {
    /// Whether the question was answered in full.
    pub fn is_exact(self) -> bool {
        !matches!(self, Self::Bounded | Self::Unknown)
    }

    /// The name used in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Optimal => "optimal",
            Self::Bounded => "bounded",
            Self::Colorable => "colorable",
            Self::NotColorable => "not-colorable",
            Self::Unknown => "unknown",
        }
    }
}

/// An edge with its color.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ColoredEdge {
    /// The name of one end.
    pub u: String,
    /// The name of the other end.
    pub v: String,
    /// The color, counted from 1.
    pub color: u32,
    /// The end that receives, for the semistrong and protocol kinds. In the first it has no neighbor in
    /// this color but its partner.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub callee: Option<String>,
    /// The channel, counted from 1, if the links have channels. Without one it is the first.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub channel: Option<u32>,
}

impl ColoredEdge {
    /// An edge with a color counted from 1, and no callee named.
    pub fn new(u: impl Into<String>, v: impl Into<String>, color: u32) -> Self {
        Self { u: u.into(), v: v.into(), color, callee: None, channel: None }
    }
}

/// What a result says. Only the coloring is required, so that other programs can write one.
#[derive(Debug, Default, Deserialize)]
#[allow(missing_docs)]
pub struct Claims<'a> {
    pub kind: Option<Kind>,
    pub vertices: Option<usize>,
    pub edges: Option<usize>,
    pub status: Option<Status>,
    pub lower: Option<u32>,
    pub upper: Option<u32>,
    pub coloring: Option<Cow<'a, [ColoredEdge]>>,
}

fn invalid<T>(reason: String) -> Result<T, Rejection> {
    Err(Rejection::False(reason))
}

impl Claims<'_> {
    /// The checked coloring, by edge or by call. The colors keep their order, and unless there are
    /// lists or routes, they are renumbered to skip none.
    pub fn check(&self, named: &NamedGraph) -> Result<Coloring, Rejection> {
        self.check_within(named, &Meter::default())
    }

    pub(crate) fn check_within(
        &self,
        named: &NamedGraph,
        meter: &Meter,
    ) -> Result<Coloring, Rejection> {
        let Some(entries) = &self.coloring else {
            return Err(Rejection::Uncheckable(
                "the result holds no coloring; a \"no\" is checked with a certificate".into(),
            ));
        };
        let (graph, kind) = (&named.graph, self.kind.unwrap_or_default());
        let network = named.network();
        network.refusal(kind).map_or(Ok(()), |cause| Err(Rejection::Uncheckable(cause)))?;
        let mut coloring = numbered(named, entries, kind)?;
        meter.coloring(network, &named.names, kind, &coloring)?;
        if !network.counts_idle_colors() {
            let mut used = coloring.colors.clone();
            used.sort_unstable();
            used.dedup();
            coloring
                .colors
                .iter_mut()
                .for_each(|color| *color = used.partition_point(|other| other < color) as u32);
        }
        let count = coloring.color_count() as usize;
        let figures = [
            ("vertices", self.vertices, graph.vertex_count()),
            ("edges", self.edges, graph.edge_count()),
            ("colors", self.upper.map(|upper| upper as usize), count),
        ];
        for (what, claimed, actual) in figures {
            if let Some(claimed) = claimed.filter(|&claimed| claimed != actual) {
                return invalid(format!(
                    "the result claims {claimed} {what}, but there are {actual}"
                ));
            }
        }
        match self.lower.map(|lower| lower as usize) {
            Some(lower)
                if lower > count || (lower < count && self.status == Some(Status::Optimal)) =>
            {
                invalid(format!(
                    "the result's status and lower bound {lower} do not fit its {count} colors"
                ))
            }
            _ => Ok(coloring),
        }
    }
}

/// The entries as a coloring, with colors from 0. If some name a callee, the others get one that will do.
fn numbered(
    named: &NamedGraph,
    entries: &[ColoredEdge],
    kind: Kind,
) -> Result<Coloring, Rejection> {
    let index = named.name_index();
    let row = |ColoredEdge { u, v, color, callee, channel }: &ColoredEdge| {
        let fault = |what: &str| {
            invalid(format!("edge {} -- {} {what}", u.escape_debug(), v.escape_debug()))
        };
        let ends = index.find(u).zip(index.find(v));
        let Some(edge) = ends.and_then(|(u, v)| named.graph.edge_between(u, v)) else {
            return fault("is not in the graph");
        };
        if *color == 0 {
            return fault("has color 0, but colors count from 1");
        }
        if callee.as_ref().is_some_and(|callee| callee != u && callee != v) {
            return fault("has a callee that is not one of its ends");
        }
        let (channel, channels) = (channel.unwrap_or(1), named.network().channels());
        if !(1..=channels).contains(&channel) {
            return fault(&format!(
                "has channel {channel}, but the channels go from 1 to {channels}"
            ));
        }
        let callee = callee.as_ref().and_then(|callee| index.find(callee));
        Ok(Row { edge, color: color - 1, channel: (channel - 1) as u8, callee })
    };
    let (coloring, callees) = by_call(named, entries.iter().map(row))?;
    if !names_callees(kind) || callees.iter().all(Option::is_none) {
        return Ok(coloring);
    }
    let network = named.network();
    let given = |(ends, callee): (&[Vertex; 2], &Option<Vertex>)| callee.unwrap_or(ends[1]);
    let mut all = Vec::from_iter(network.graph.edges().iter().zip(&callees).map(given));
    if callees.contains(&None) {
        let fill_in = |call: Edge, callee| all[call as usize] = callee;
        Checker::default()
            .calls(network, kind, |call| callees[call as usize], &coloring, fill_in)
            .or_else(|fault| invalid(fault.explain(network.hearing(), &named.names)))?;
    }
    Ok(Coloring { callees: Some(all), ..coloring })
}
