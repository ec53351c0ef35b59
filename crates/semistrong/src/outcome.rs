//! A result that knows its graph and the reason for its lower bound.

use crate::links::Link;
use crate::solution::Json;
use crate::{Coloring, Error, Graph, Kind, Solution, Status, json};
use semistrong_formats::{Printable, counted};
use semistrong_solve::{LowerBound, Reason};
use serde::{Serialize, Serializer};

/// Bounds on the index of one graph, by vertex and edge numbers.
///
/// It serializes as its [`Outcome::to_solution`], without building that.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Outcome {
    graph: Graph,
    kind: Kind,
    status: Status,
    pub(crate) bound: LowerBound,
    coloring: Option<Coloring>,
}

impl Outcome {
    /// `found` must be about `graph`, and its coloring must have passed the checker.
    pub(crate) fn new(graph: &Graph, found: semistrong_solve::Outcome) -> Self {
        let semistrong_solve::Outcome { kind, status, lower, coloring } = found;
        let kind = Kind::from(kind);
        let coloring = coloring.map(|inner| Coloring { graph: graph.clone(), kind, inner });
        Self { graph: graph.clone(), kind, status, bound: lower, coloring }
    }

    /// The graph that it is about.
    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    /// The kind of coloring.
    pub fn kind(&self) -> Kind {
        self.kind
    }

    /// How far the question was answered.
    pub fn status(&self) -> Status {
        self.status
    }

    /// No coloring has fewer colors.
    pub fn lower(&self) -> u32 {
        self.bound.value
    }

    /// The number of colors in the coloring.
    pub fn upper(&self) -> Option<u32> {
        self.coloring().map(Coloring::color_count)
    }

    /// The best coloring. It is absent only where none was found that keeps to the lists and to any
    /// given number of colors.
    pub fn coloring(&self) -> Option<&Coloring> {
        self.coloring.as_ref()
    }

    /// One word for why the lower bound holds, such as `degree`, `clique`, `weights` or `sat`.
    pub fn lower_reason(&self) -> &'static str {
        self.bound.reason.name()
    }

    /// The numbers of edges that already need as many colors as the lower bound says, ascending. With
    /// links they are numbers of [calls](Graph::calls), and on routes the slots before and after them
    /// count too.
    pub fn witness(&self) -> Vec<u32> {
        self.bound.reason.witness(self.graph.network())
    }

    /// The links that have a call in the [witness](Outcome::witness). If no coloring exists, they are a
    /// few that cannot all be served.
    pub fn witness_links(&self) -> Vec<Link> {
        self.each_witness_link().collect()
    }

    /// The same links, spelled out one at a time, since a witness can be the whole of a large graph.
    pub fn each_witness_link(&self) -> impl ExactSizeIterator<Item = Link> + '_ {
        let network = self.graph.network();
        let mut firsts =
            Vec::from_iter(self.witness().into_iter().map(|call| network.first_call(call)));
        firsts.dedup();
        firsts.into_iter().map(|call| Link::of_call(&self.graph, call))
    }

    /// Whether it is proved that the lists allow no coloring, with any number of colors.
    pub fn is_uncolorable(&self) -> bool {
        self.coloring.is_none() && self.bound.rules_out_all(self.graph.network())
    }

    /// Why the lower bound holds for links, with `color` as the word for one.
    fn explain_links(&self, color: &str) -> String {
        let (needed, calls) = (self.lower() as usize, self.witness());
        let (links, channels) = (
            counted(self.each_witness_link().len(), "link"),
            self.graph.network().channels() as usize,
        );
        let is_listed = self.graph.network().palette(calls.iter().copied()).is_some();
        match self.bound.reason {
            _ if self.is_uncolorable() => {
                format!("{links} cannot be served from the listed {color}s")
            }
            Reason::Degree(None) => "there are no links".into(),
            Reason::Degree(Some(v)) => {
                format!("the links at {} have a demand of {needed}", Printable(self.graph.name(v)))
            }
            Reason::Clique(_) if calls.len() == needed => {
                format!("{links} with a demand of {needed}, of which no two can share a {color}")
            }
            Reason::Clique(_) if calls.len().div_ceil(channels) == needed => {
                format!(
                    "{links} with a demand of {}, of which no two can share a channel of a {color}",
                    calls.len()
                )
            }
            Reason::Depth(_, [before, after]) => {
                let own = counted(needed - (before + after) as usize, color);
                let margins = [(before, "to get there"), (after, "to go on")]
                    .into_iter()
                    .filter(|margin| margin.0 > 0);
                let margins = Vec::from_iter(
                    margins.map(|(count, purpose)| format!("{count} more {purpose}")),
                );
                let why = match margins.is_empty() {
                    true => "as few packets are left to fill the last".into(),
                    false => format!("and their packets need {}", margins.join(" and ")),
                };
                format!("{} of {links} need {own}, {why}", counted(calls.len(), "call"))
            }
            _ if is_listed => format!("the lists of {links} cannot be met below {color} {needed}"),
            _ => format!("{links} that together need {}", counted(needed, color)),
        }
    }

    /// Why the lower bound holds, in words that may change between releases.
    pub fn explain_lower(&self) -> String {
        let (value, fewer) = (self.lower(), self.lower().saturating_sub(1));
        let part = |count: usize| match self.graph.edge_count() {
            all if all == count => format!("all {all} edges"),
            _ => format!("{count} of the edges"),
        };
        match &self.bound.reason {
            reason if self.graph.has_links() && *reason != Reason::Reported => {
                self.explain_links("color")
            }
            Reason::Links(..) | Reason::Depth(..) => self.explain_links("color"),
            Reason::Degree(None) => "there are no edges".into(),
            Reason::Degree(Some(v)) => {
                let edges = counted(value as usize, "edge");
                format!("vertex {} has {edges}", Printable(self.graph.name(*v)))
            }
            Reason::Clique(_) => format!("no two of some {value} edges can share a color"),
            Reason::Overfull(vertices) => {
                format!(
                    "some {} vertices span more edges than {fewer} colors can hold",
                    vertices.len()
                )
            }
            Reason::Parity([side, _]) => {
                let size = side.len();
                format!(
                    "it contains K({size},{size}), on which {fewer} colors fail by a parity argument"
                )
            }
            Reason::Recorded(_) => {
                format!("the finished pieces of the question refute {fewer} colors")
            }
            Reason::Reported => {
                format!("the outside solver reports that {fewer} colors are too few (not checked)")
            }
            Reason::Path(_) => "two colors suffice only for paths on at most 5 vertices".into(),
            Reason::Tree(_) => {
                format!("the exact tree algorithm shows that {fewer} colors are too few")
            }
            Reason::Weights(weighting)
            | Reason::DenseWeights(weighting)
            | Reason::NarrowWeights(weighting, _)
                if weighting.weights.iter().all(|&weight| weight == 1) =>
            {
                format!(
                    "one color fits at most {} among {}",
                    weighting.heaviest,
                    part(weighting.edges.len())
                )
            }
            Reason::Weights(weighting)
            | Reason::DenseWeights(weighting)
            | Reason::NarrowWeights(weighting, _) => format!(
                "weights on {} total {}, and one color holds at most {}",
                part(weighting.edges.len()),
                weighting.weights.iter().sum::<u32>(),
                weighting.heaviest
            ),
            Reason::Treewidth(_) => format!(
                "a dynamic program over a tree decomposition refutes {fewer} colors for {}",
                part(self.witness().len())
            ),
            Reason::Relaxation(_) => format!(
                "a callee's other neighbors stay out of its color, so {fewer} colors cannot hold {}",
                part(self.witness().len())
            ),
            Reason::Rank(matrix) => format!(
                "a signed adjacency matrix has rank {} modulo {}, so one color fits at most {} among {}",
                matrix.rank,
                matrix.prime,
                matrix.rank / 2,
                part(self.witness().len())
            ),
            Reason::Join(parts) => {
                let within: u32 = parts.iter().map(|part| part.bound.value).sum();
                format!(
                    "the {} edges between the {} parts of a join need a color each, and the parts {within} more",
                    value - within,
                    parts.len()
                )
            }
            Reason::Cover(_) => format!(
                "a search through the heaviest color classes finds no {fewer} that cover the edges"
            ),
            Reason::Sat(refutation) => {
                format!("SAT refutes {fewer} colors for {}", part(refutation.question.edges.len()))
            }
            Reason::Search(edges) => {
                format!("exhaustive search refutes {fewer} colors for {}", part(edges.len()))
            }
        }
    }

    /// As [`Outcome::explain_lower`], in the words of a schedule: devices, links and slots.
    pub fn explain_bottleneck(&self) -> String {
        let needed = self.lower();
        match &self.bound.reason {
            _ if self.graph.has_links() => self.explain_links("slot"),
            Reason::Degree(None) => "none, since there are no links".into(),
            Reason::Degree(Some(v)) => {
                let links = counted(needed as usize, "link");
                format!("device {} has {links}", Printable(self.graph.name(*v)))
            }
            Reason::Clique(_) => format!("{needed} links of which no two can share a slot"),
            _ => format!("{} links that together need {needed} slots", self.witness().len()),
        }
    }

    /// The same as plain data, with every name spelled out.
    pub fn to_solution(&self) -> Solution {
        self.json(self.coloring().map(Coloring::to_edges)).into()
    }

    /// Writes what it serializes as in JSON, only faster. `out` should be buffered.
    pub fn write_json(&self, out: impl std::io::Write) -> Result<(), Error> {
        Ok(json::write(out, &self.json(self.coloring().map(|_| json::Marker)), self.coloring())?)
    }

    pub(crate) fn json<C>(&self, coloring: Option<C>) -> Json<'static, C> {
        Json {
            kind: self.kind,
            vertices: self.graph.vertex_count(),
            edges: self.graph.edge_count(),
            max_degree: self.graph.max_degree(),
            status: self.status,
            lower: self.lower(),
            upper: self.upper(),
            lower_reason: self.lower_reason().into(),
            unservable: self.is_uncolorable().then(|| self.witness_links().into()),
            coloring,
        }
    }
}

impl Serialize for Outcome {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.json(self.coloring()).serialize(serializer)
    }
}
