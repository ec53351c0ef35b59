//! Checks a result's coloring against a graph, by vertex names.

use crate::{ColoredEdge, Error, Graph, Kind, Solution, Status};
use semistrong_graph::{Coloring, NamedGraph};
use serde::Deserialize;
use std::borrow::Cow;

/// Checks a solution's coloring from the definition of its kind, and the figures that it implies.
///
/// The lower bound is not checked: that takes a certificate. [`Error::Invalid`] names the edge at
/// fault, and a solution without a coloring is an [`Error::Input`].
pub fn verify(graph: &Graph, solution: &Solution) -> Result<(), Error> {
    let claims = Claims {
        kind: Some(solution.kind),
        vertices: Some(solution.vertices),
        edges: Some(solution.edges),
        status: Some(solution.status),
        lower: Some(solution.lower),
        upper: solution.upper,
        coloring: solution.coloring.as_deref().map(Cow::Borrowed),
    };
    claims.check(graph.named()).map(drop)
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

fn invalid<T>(reason: String) -> Result<T, Error> {
    Err(Error::Invalid(reason))
}

impl Claims<'_> {
    /// The checked coloring, by edge number, with the colors in their order and none skipped.
    pub fn check(&self, named: &NamedGraph) -> Result<Coloring, Error> {
        let Some(entries) = &self.coloring else {
            return Err(Error::Input(
                "the result holds no coloring; a \"no\" is checked with a certificate".into(),
            ));
        };
        let (graph, kind) = (&named.graph, self.kind.unwrap_or_default());
        let mut coloring = by_edge_number(named, entries, kind)?;
        semistrong_check::check_coloring(graph, kind, &coloring)
            .or_else(|fault| invalid(fault.explain(graph, &named.names)))?;
        let mut used = coloring.colors.clone();
        used.sort_unstable();
        used.dedup();
        coloring
            .colors
            .iter_mut()
            .for_each(|color| *color = used.partition_point(|other| other < color) as u32);
        let figures = [
            ("vertices", self.vertices, graph.vertex_count()),
            ("edges", self.edges, graph.edge_count()),
            ("colors", self.upper.map(|upper| upper as usize), used.len()),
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
                if lower > used.len()
                    || (lower < used.len() && self.status == Some(Status::Optimal)) =>
            {
                invalid(format!(
                    "the result's status and lower bound {lower} do not fit its {} colors",
                    used.len()
                ))
            }
            _ => Ok(coloring),
        }
    }
}

fn by_edge_number(
    named: &NamedGraph,
    entries: &[ColoredEdge],
    kind: Kind,
) -> Result<Coloring, Error> {
    let (graph, index) = (&named.graph, named.name_index());
    let mut colors = vec![0; graph.edge_count()];
    let mut callees = vec![None; graph.edge_count()];
    for ColoredEdge { u, v, color, callee } in entries {
        let fault = |what: &str| {
            invalid(format!("edge {} -- {} {what}", u.escape_debug(), v.escape_debug()))
        };
        let Some(edge) =
            index.find(u).zip(index.find(v)).and_then(|(u, v)| graph.edge_between(u, v))
        else {
            return fault("is not in the graph");
        };
        if *color == 0 {
            return fault("has color 0, but colors count from 1");
        }
        if std::mem::replace(&mut colors[edge as usize], *color) != 0 {
            return fault("is colored twice");
        }
        if callee.as_ref().is_some_and(|callee| callee != u && callee != v) {
            return fault("has a callee that is not one of its ends");
        }
        callees[edge as usize] = callee.as_ref().and_then(|callee| index.find(callee));
    }
    if let Some(edge) = colors.iter().position(|&color| color == 0) {
        let [u, v] =
            graph.edges()[edge].map(|v| named.name(v).to_string().escape_debug().to_string());
        return invalid(format!("edge {u} -- {v} has no color"));
    }
    if kind != Kind::Semistrong || callees.iter().all(Option::is_none) {
        return Ok(Coloring { colors, callees: None });
    }
    // Callees that are named are held to; the checker judges the ones filled in like any other.
    let fallback = semistrong_solve::choose_callees(graph, &colors);
    let callees =
        callees.into_iter().zip(fallback).map(|(named, fallback)| named.unwrap_or(fallback));
    Ok(Coloring { colors, callees: Some(callees.collect()) })
}
