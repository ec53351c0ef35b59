//! What is to be colored, where that is not just each edge once.
//!
//! The graph says who hears whom. Its *links* are the edges that need colors; the others need none,
//! and still disturb. A *call* is one unit of a link's demand, and gets one color. A graph with links
//! is solved, checked, certified, encoded, scheduled and drawn like any other, for the semistrong,
//! protocol, strong and proper kinds. [`schedule`](crate::schedule) shows channels and routes.
//!
//! With lists, colors are not interchangeable. The index is then the least k for which the colors 1
//! to k suffice, and if none does, the status is [`NotColorable`](crate::Status::NotColorable).
//!
//! ```
//! use semistrong::links::{Link, Links};
//! use semistrong::{Graph, Options};
//!
//! let path = Graph::from_edges([("a", "b"), ("b", "c"), ("c", "d")])?;
//! let links = [Link::directed("a", "b").demand(2), Link::directed("c", "d").colors([1..=1])];
//! let solution = semistrong::solve(&path.with_links(&Links::new(&links)?)?, &Options::new())?;
//! assert_eq!(solution.upper, Some(3));
//! # Ok::<(), semistrong::Error>(())
//! ```

use crate::{Error, Graph, Kind};
use semistrong_formats::{LinkRow, LinkTable, Settings};
use semistrong_graph::{ColorList, Edge, NamedGraph, Traffic};
use serde::{Deserialize, Serialize};
use std::fmt::{self, Display};
use std::ops::RangeInclusive;

/// An edge that needs colors, by the names of its ends. It displays as in `a -> b, demand 2, colors 1-3`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Link {
    /// One end.
    pub from: String,
    /// The other end.
    pub to: String,
    /// The end that must be the callee.
    pub callee: Option<String>,
    /// How many different colors it needs.
    pub demand: u32,
    /// The colors that it may take, counted from 1, unless it may take any.
    pub colors: Option<Vec<RangeInclusive<u32>>>,
    /// For [`Links::convergecast`], how many packets `from` originates, unless that is one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub packets: Option<u32>,
}

impl Link {
    /// The highest demand.
    pub const MAX_DEMAND: u32 = semistrong_graph::MAX_DEMAND;
    /// The highest color in a list.
    pub const MAX_COLOR: u32 = semistrong_graph::MAX_LISTED_COLOR;

    /// It needs one color, any, and either end may be its callee.
    pub fn new(from: impl Display, to: impl Display) -> Self {
        Self {
            from: from.to_string(),
            to: to.to_string(),
            callee: None,
            demand: 1,
            colors: None,
            packets: None,
        }
    }

    /// As [`Link::new`], with its second end as its callee.
    pub fn directed(caller: impl Display, callee: impl Display) -> Self {
        Self { callee: Some(callee.to_string()), ..Self::new(caller, callee) }
    }

    /// It needs this many different colors. With 0 it needs none.
    #[must_use]
    pub fn demand(self, demand: u32) -> Self {
        Self { demand, ..self }
    }

    /// It may take only these colors.
    #[must_use]
    pub fn colors(self, colors: impl IntoIterator<Item = RangeInclusive<u32>>) -> Self {
        Self { colors: Some(colors.into_iter().collect()), ..self }
    }

    /// On a route, its first end originates this many packets.
    #[must_use]
    pub fn packets(self, packets: u32) -> Self {
        Self { packets: Some(packets), ..self }
    }

    pub(crate) fn of_call(graph: &Graph, call: Edge) -> Self {
        let network = graph.network();
        let ends = network.graph.ends(call).map(|v| graph.name(v));
        Self {
            callee: network.callee(call).map(|callee| graph.name(callee).to_string()),
            demand: network.demand(call),
            colors: network
                .own_list(call)
                .map(|list| list.runs().map(|run| run.start + 1..=run.end).collect()),
            ..Self::new(ends[0], ends[1])
        }
    }
}

impl Display for Link {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { from, to, callee, demand, colors, .. } = self;
        match callee {
            None => write!(f, "{from} -- {to}"),
            Some(callee) => write!(f, "{} -> {callee}", if callee == to { from } else { to }),
        }?;
        if *demand != 1 {
            write!(f, ", demand {demand}")?;
        }
        let Some(colors) = colors else { return Ok(()) };
        let list = ColorList::from_iter(
            colors.iter().map(|range| range.start().saturating_sub(1)..*range.end()),
        );
        if list.end() == 0 { write!(f, ", no colors") } else { write!(f, ", colors {list}") }
    }
}

/// Links for [`Graph::with_links`], from a program or [from a file](crate::files::Input::links).
#[derive(Clone, Debug)]
pub struct Links {
    pub(crate) table: LinkTable,
    pub(crate) warnings: Vec<String>,
    pub(crate) read_as: Option<String>,
    pub(crate) settings: Settings,
}

impl Links {
    /// A callee that is no end of its link, or a number past its limit, is an [`Error::Input`].
    pub fn new(links: &[Link]) -> Result<Self, Error> {
        let rows = links.iter().map(|link| LinkRow {
            ends: [&link.from, &link.to],
            callee: link.callee.as_deref(),
            demand: link.demand,
            colors: link.colors.as_deref(),
            packets: link.packets,
        });
        Ok(Self::of_table(LinkTable::of_rows(rows).map_err(Error::of)?))
    }

    /// The links of a graph: its edges, unless it has been given others.
    pub fn of(graph: &Graph) -> Self {
        Self::of_table(LinkTable::of_graph(graph.named()))
    }

    /// Each link once in each direction, both with its demand and its list. None may have a callee.
    pub fn both_ways(self) -> Result<Self, Error> {
        Ok(Self { table: self.table.both_ways().map_err(Error::of)?, ..self })
    }

    /// One link for each pair that is given in both directions, as in a coupling map. None may have a callee.
    pub fn undirected(self) -> Result<Self, Error> {
        Ok(Self { table: self.table.undirected().map_err(Error::of)?, ..self })
    }

    /// What was left out or guessed in reading them. Show these to the user.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// The format of their file in words, with its columns.
    pub fn read_as(&self) -> Option<&str> {
        self.read_as.as_deref()
    }

    /// The settings that their file has a use for.
    pub fn settings(&self) -> Settings {
        self.settings
    }

    pub(crate) fn of_table(table: LinkTable) -> Self {
        Self { table, warnings: Vec::new(), read_as: None, settings: Settings::default() }
    }
}

impl Graph {
    /// The same graph, in which these links are to be colored instead of each edge.
    ///
    /// A link that is no edge, has an unknown end or comes twice is an [`Error::Input`] that names
    /// its row. So is a total demand above 10 million.
    pub fn with_links(&self, links: &Links) -> Result<Self, Error> {
        Ok(self.with_traffic(links.table.traffic(self.named()).map_err(Error::of)?))
    }

    /// Whether it has been given links.
    pub fn has_links(&self) -> bool {
        self.named().traffic.is_some()
    }

    /// Its links that have some demand, or else its edges.
    pub fn links(&self) -> Vec<Link> {
        let network = self.network();
        let firsts = network.graph.edge_ids().filter(|&call| network.is_first(call));
        firsts.map(|call| Link::of_call(self, call)).collect()
    }

    /// The number of its [`Graph::links`].
    pub fn link_count(&self) -> usize {
        self.network().link_count()
    }

    /// The ends of all that gets a color: each link in turn, as often as its demand, or else the edges.
    pub fn calls(&self) -> &[[u32; 2]] {
        self.network().graph.edges()
    }

    /// Refuses a kind that its links do not suit, so that this is known before other work.
    pub(crate) fn check_kind(&self, kind: Kind) -> Result<(), Error> {
        self.network().refusal(kind.into()).map_or(Ok(()), |cause| Err(Error::Input(cause)))
    }

    /// The same calls for a kind without callees. Opposite links stay two.
    pub(crate) fn without_callees(&self) -> Self {
        // Routes have their direction in every kind.
        let traffic = self.network().traffic.filter(|_| !self.is_convergecast());
        traffic.map_or_else(|| self.clone(), |traffic| self.with_traffic(traffic.without_callees()))
    }

    pub(crate) fn with_traffic(&self, traffic: Traffic) -> Self {
        Self::new(NamedGraph { traffic: Some(traffic.into()), ..self.named().clone() })
    }
}
