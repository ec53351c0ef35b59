//! Which colors no list tells apart.

use semistrong_graph::{Edge, Network};
use std::ops::Range;

/// The colors, cut into *bands* of which each list has all or nothing. Without lists there is one.
pub struct Palette {
    /// The first color of each band, and then the number of colors.
    starts: Vec<u32>,
}

impl Palette {
    pub fn new(network: Network, colors: u32) -> Self {
        let links = network.traffic.iter().flat_map(|traffic| traffic.links());
        let runs = links.flat_map(|link| &link.list).flat_map(|list| list.runs());
        let cuts = runs.flat_map(|run| [run.start, run.end]).filter(|&cut| cut < colors);
        let mut starts = Vec::from_iter(cuts.chain([0, colors]));
        starts.sort_unstable();
        starts.dedup();
        Self { starts }
    }

    pub fn colors(&self) -> u32 {
        self.starts[self.starts.len() - 1]
    }

    /// The first color of a color's band.
    pub fn band_of(&self, color: u32) -> u32 {
        self.starts[self.starts.partition_point(|&start| start <= color) - 1]
    }

    /// The bands that an edge may take.
    pub fn bands_for(&self, network: Network, edge: Edge) -> impl Iterator<Item = Range<u32>> {
        self.starts
            .windows(2)
            .map(|ends| ends[0]..ends[1])
            .filter(move |band| network.allows(edge, band.start))
    }

    pub fn band_count(&self) -> usize {
        self.starts.len() - 1
    }
}
