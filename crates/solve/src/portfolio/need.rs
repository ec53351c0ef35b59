//! What a technique can need of a problem.

use crate::options::Options;
use semistrong_graph::{Kind, Network};

/// A property without which a technique is wrong, or of no use.
pub enum Need {
    /// The kind answers this question with yes.
    Kind(fn(Kind) -> bool),
    /// No link has a list.
    InterchangeableColors,
    /// No link has a direction.
    FreeCallees,
    /// No link has a demand above 1.
    UnitDemands,
    /// No two calls have the same ends, as they have with demands or links in both directions.
    SimpleGraph,
    /// No edge only disturbs: each is a link.
    AllEdgesLinked,
    /// There is one channel.
    OneChannel,
    /// No packet has to wait for another call.
    Unordered,
    /// The technique of this name is not left out.
    Technique(&'static str),
    /// Not all of these hold.
    Unless(&'static [Need]),
}

impl Need {
    pub fn holds(&self, network: Network, options: &Options) -> bool {
        match self {
            Self::Kind(question) => question(options.kind),
            Self::InterchangeableColors => !network.has_lists(),
            Self::FreeCallees => !network.has_directions(),
            Self::UnitDemands => !network.has_demands(),
            Self::SimpleGraph => network.is_simple(),
            Self::AllEdgesLinked => {
                let is_linked = |&[u, v]: &[u32; 2]| network.graph.adjacent(u, v);
                network.traffic.is_none() || network.hearing().edges().iter().all(is_linked)
            }
            Self::OneChannel => network.channels() == 1,
            Self::Unordered => !network.is_ordered(),
            Self::Technique(name) => !options.without.contains(name),
            Self::Unless(needs) => !needs.iter().all(|need| need.holds(network, options)),
        }
    }
}
