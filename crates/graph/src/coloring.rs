//! A color, and perhaps a callee, for each edge.

use crate::Vertex;

/// An edge coloring, indexed by edge number. Colors count from 0 here, and from 1 when printed.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Coloring {
    /// The color of each edge.
    pub colors: Vec<u32>,
    /// For the kinds that have callees, that of each edge.
    pub callees: Option<Vec<Vertex>>,
    /// In a frame that has channels, that of each call. Its color is then its slot.
    pub channels: Option<Vec<u8>>,
}

impl From<Vec<u32>> for Coloring {
    fn from(colors: Vec<u32>) -> Self {
        Self { colors, ..Self::default() }
    }
}

/// [`Coloring::color_count`] for colors that are not in a [`Coloring`].
#[inline]
pub fn color_count(colors: &[u32]) -> u32 {
    colors.iter().max().map_or(0, |&color| color.saturating_add(1))
}

/// Numbers the colors from 0 in their order. Unlike [`Coloring::compact`], it takes no memory for those
/// that are skipped, and so suits the numbers of a file.
pub fn color_ranks(colors: &[u32]) -> Vec<u32> {
    let mut palette = colors.to_vec();
    palette.sort_unstable();
    palette.dedup();
    colors.iter().map(|color| palette.partition_point(|other| other < color) as u32).collect()
}

impl Coloring {
    /// One more than the largest color: the number of colors used, if none is skipped.
    pub fn color_count(&self) -> u32 {
        color_count(&self.colors)
    }

    /// The channel of an edge, which is 0 if there are none.
    pub fn channel(&self, edge: usize) -> u8 {
        self.channels.as_ref().map_or(0, |channels| channels[edge])
    }

    /// Renumbers the colors by first use, so that none is skipped.
    pub fn compact(&mut self) {
        let mut renamed = vec![u32::MAX; self.color_count() as usize];
        let mut used = 0;
        for color in &mut self.colors {
            let name = &mut renamed[*color as usize];
            if *name == u32::MAX {
                *name = used;
                used += 1;
            }
            *color = *name;
        }
    }
}
