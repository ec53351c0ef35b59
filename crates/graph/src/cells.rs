//! How the colors of a network depend on its frame.
//!
//! The colors of a frame are its *slots*. With C channels a call takes a *cell*, which is a slot and a
//! channel. The searches number it slot × C + channel, so with one channel a cell is just a color.

use crate::{Coloring, Frame, Network, color_count};

impl Network<'_> {
    /// The rules beyond those of the kind.
    #[inline]
    pub fn frame(self) -> Frame {
        self.traffic.map_or_else(Frame::default, |traffic| traffic.frame())
    }

    /// The number of channels.
    #[inline]
    pub fn channels(self) -> u32 {
        self.frame().channels.unwrap_or(1)
    }

    /// Whether packets must be received before they are passed on.
    #[inline]
    pub fn is_ordered(self) -> bool {
        self.frame().is_ordered
    }

    /// Whether its frame [is more than a coloring](Frame::is_more_than_a_coloring).
    #[inline]
    pub fn is_framed(self) -> bool {
        self.frame().is_more_than_a_coloring()
    }

    /// Whether a color that no call has still counts, since the later ones cannot just be renamed.
    pub fn counts_idle_colors(self) -> bool {
        self.has_lists() || self.is_ordered()
    }

    /// The number of colors up to the last of these cells.
    pub fn length(self, cells: &[u32]) -> u32 {
        color_count(cells).div_ceil(self.channels())
    }

    /// The cell of each call.
    pub fn cells(self, coloring: &Coloring) -> Vec<u32> {
        let cell = |(call, slot): (usize, &u32)| {
            slot * self.channels() + u32::from(coloring.channel(call))
        };
        coloring.colors.iter().enumerate().map(cell).collect()
    }

    /// Splits cells into colors and channels.
    pub fn coloring(self, mut cells: Vec<u32>) -> Coloring {
        let split = |count: u32| {
            let channels = cells.iter().map(|cell| (cell % count) as u8).collect();
            cells.iter_mut().for_each(|cell| *cell /= count);
            channels
        };
        Coloring { channels: self.frame().channels.map(split), colors: cells, callees: None }
    }
}
