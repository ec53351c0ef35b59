//! The colors that links had in an earlier result: their *homes*. With channels those are cells.

use semistrong_graph::{Edge, Network};

/// What an earlier result gave the links that are still there.
#[derive(Clone, Debug, Default)]
pub struct Earlier {
    /// Sorted, with no color twice for a link.
    homes: Vec<Home>,
}

/// One earlier call.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Home {
    /// The first call of its link.
    pub link: Edge,
    /// Its color, counted from 0.
    pub color: u32,
    /// Which end of the link was its callee, if it had one.
    pub side: Option<u8>,
}

impl FromIterator<Home> for Earlier {
    fn from_iter<I: IntoIterator<Item = Home>>(homes: I) -> Self {
        let mut homes = Vec::from_iter(homes);
        homes.sort_unstable();
        homes.dedup_by_key(|home| (home.link, home.color));
        Self { homes }
    }
}

impl Earlier {
    /// All of them, by link and then by color.
    pub fn homes(&self) -> &[Home] {
        &self.homes
    }

    pub(crate) fn by_link(&self) -> impl Iterator<Item = &[Home]> {
        self.homes.chunk_by(|a, b| a.link == b.link)
    }

    /// For each call in one of its link's earlier colors, where that home stands in [`Self::homes`].
    pub fn places(&self, network: Network, colors: &[u32]) -> Vec<Option<u32>> {
        let (mut places, mut first) = (vec![None; colors.len()], 0);
        for homes in self.by_link() {
            for call in network.siblings(homes[0].link) {
                let at = homes.binary_search_by_key(&colors[call as usize], |home| home.color);
                places[call as usize] = at.ok().map(|at| (first + at) as u32);
            }
            first += homes.len();
        }
        places
    }

    /// For each call a color or none. A link whose demand has fallen keeps its lowest.
    pub fn wishes(&self, network: Network) -> Vec<Option<u32>> {
        let mut wishes = vec![None; network.graph.edge_count()];
        for homes in self.by_link() {
            let calls = network.siblings(homes[0].link);
            calls.zip(homes).for_each(|(call, home)| wishes[call as usize] = Some(home.color));
        }
        wishes
    }

    /// How many calls have a wish.
    pub fn colored_calls(&self, network: Network) -> usize {
        self.by_link().map(|homes| homes.len().min(network.siblings(homes[0].link).len())).sum()
    }

    /// How many calls could have had an earlier color of their link, and have not.
    pub fn moved(&self, network: Network, colors: &[u32]) -> usize {
        self.colored_calls(network) - self.places(network, colors).iter().flatten().count()
    }
}
