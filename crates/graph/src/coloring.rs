//! A color, and perhaps a callee, for each edge.

use crate::Vertex;

/// An edge coloring, indexed by edge number. Colors count from 0 here, and from 1 when printed.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Coloring {
    /// The color of each edge.
    pub colors: Vec<u32>,
    /// For a semistrong coloring, the end of each edge that has degree 1 in its color's subgraph.
    pub callees: Option<Vec<Vertex>>,
}

/// [`Coloring::color_count`] for colors that are not in a [`Coloring`].
#[inline]
pub fn color_count(colors: &[u32]) -> u32 {
    colors.iter().max().map_or(0, |&color| color.saturating_add(1))
}

impl Coloring {
    /// One more than the largest color: the number of colors used, if none is skipped.
    pub fn color_count(&self) -> u32 {
        color_count(&self.colors)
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
