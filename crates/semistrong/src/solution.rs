//! A result, as the library returns it and `--json` prints it.

use crate::links::Link;
use crate::{ColoredEdge, Kind, Status};
use serde::{Deserialize, Serialize, Serializer};
use std::borrow::Cow;

/// Bounds on the index of one graph, with the best coloring found.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(from = "Json<Vec<ColoredEdge>>")]
#[non_exhaustive]
pub struct Solution {
    /// The kind of coloring.
    pub kind: Kind,
    /// The number of vertices, isolated ones included.
    pub vertices: usize,
    /// The number of distinct edges.
    pub edges: usize,
    /// The maximum degree Δ.
    pub max_degree: usize,
    /// How far the question was answered.
    pub status: Status,
    /// No coloring has fewer colors.
    pub lower: u32,
    /// The number of colors in `coloring`, or with lists the highest.
    pub upper: Option<u32>,
    /// One word for why `lower` holds, such as `degree`, `clique`, `weights` or `sat`.
    pub lower_reason: String,
    /// Every edge in the graph's order, or every call of its links. It is absent only where none was
    /// found that keeps to the lists and to any given number of colors.
    pub coloring: Option<Vec<ColoredEdge>>,
    /// If the lists allow no coloring at all, a few links that cannot all be served.
    pub unservable: Option<Vec<Link>>,
}

/// The one definition of a result's JSON. `C` is any list of colored edges, so that a large
/// coloring can be written without being spelled out in memory.
#[derive(Serialize, Deserialize)]
#[serde(rename = "Solution")]
pub(crate) struct Json<'a, C> {
    pub kind: Kind,
    pub vertices: usize,
    pub edges: usize,
    pub max_degree: usize,
    pub status: Status,
    pub lower: u32,
    pub upper: Option<u32>,
    pub lower_reason: Cow<'a, str>,
    pub coloring: Option<C>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub unservable: Option<Cow<'a, [Link]>>,
}

impl From<Json<'_, Vec<ColoredEdge>>> for Solution {
    fn from(json: Json<Vec<ColoredEdge>>) -> Self {
        let Json { kind, vertices, edges, max_degree, status, lower, upper, coloring, .. } = json;
        let (lower_reason, unservable) =
            (json.lower_reason.into(), json.unservable.map(Cow::into_owned));
        Self {
            kind,
            vertices,
            edges,
            max_degree,
            status,
            lower,
            upper,
            lower_reason,
            coloring,
            unservable,
        }
    }
}

impl Serialize for Solution {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self { kind, vertices, edges, max_degree, status, lower, upper, .. } = *self;
        let (lower_reason, coloring) = (Cow::from(&self.lower_reason), self.coloring.as_ref());
        let unservable = self.unservable.as_deref().map(Cow::from);
        Json {
            kind,
            vertices,
            edges,
            max_degree,
            status,
            lower,
            upper,
            lower_reason,
            coloring,
            unservable,
        }
        .serialize(serializer)
    }
}
