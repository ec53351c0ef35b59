//! What a radio network adds to its links: channels, an order along routes, and a longer reach.

use crate::{Graph, Vertex};

/// The most channels. They are the bits of a word in first fit.
pub const MAX_CHANNELS: u32 = 64;
/// The most pairs of devices that may hear each other over several hops.
pub const MAX_HEARD_PAIRS: usize = 10_000_000;

/// The rules for some traffic, beyond those of its kind.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Frame {
    /// The number of channels, if one was given. Calls on different channels conflict only if they touch.
    pub channels: Option<u32>,
    /// Whether each link leads from a device to its next hop, and sends only packets that it holds.
    /// A device starts with as many as it sends more than it receives.
    pub is_ordered: bool,
    /// Over how many edges of the user's graph devices hear each other. The traffic's own graph
    /// has all those pairs, so no search needs this number.
    pub hops: u32,
}

impl Frame {
    /// Whether it has an order or several channels, so that valid classes alone make no solution.
    #[inline]
    pub fn is_more_than_a_coloring(self) -> bool {
        self.is_ordered || self.channels.is_some_and(|count| count > 1)
    }
}

impl Default for Frame {
    fn default() -> Self {
        Self { channels: None, is_ordered: false, hops: 1 }
    }
}

/// The graph that joins the vertices at most `hops` edges apart, unless it would have more than
/// [`MAX_HEARD_PAIRS`] edges. They have their lower end first, and ascend.
pub fn within_hops(graph: &Graph, hops: u32) -> Option<Graph> {
    let (mut pairs, mut ball) = (Vec::new(), Vec::new());
    let mut seen_from = vec![Vertex::MAX; graph.vertex_count()];
    for center in graph.vertices() {
        ball.clear();
        ball.push((center, 0));
        seen_from[center as usize] = center;
        let mut next = 0;
        // In a dense graph the ball is soon everything.
        while let Some(&(v, distance)) = ball.get(next).filter(|_| ball.len() < seen_from.len())
            && distance < hops
        {
            next += 1;
            let is_new =
                |&w: &Vertex| std::mem::replace(&mut seen_from[w as usize], center) != center;
            ball.extend(graph.neighbors(v).filter(is_new).map(|w| (w, distance + 1)));
        }
        let first = pairs.len();
        pairs.extend(
            ball.iter().filter(|reached| reached.0 > center).map(|reached| [center, reached.0]),
        );
        pairs[first..].sort_unstable();
        if pairs.len() > MAX_HEARD_PAIRS {
            return None;
        }
    }
    let mut heard = Graph::default();
    heard.refill(graph.vertex_count(), pairs);
    Some(heard)
}
