//! Every tree of an order, once each up to isomorphism.

use semistrong_graph::{Graph, Vertex};

/// All unlabeled trees on `order` vertices.
///
/// Rooted trees are listed as level sequences in Beyer and Hedetniemi's order. One is kept if its
/// root is the centroid, and, where there are two centroids, if the root's half is not the lesser.
pub fn all_trees(order: u32) -> impl Iterator<Item = Graph> + Send {
    let path = (order > 0).then(|| (0..order).collect::<Vec<_>>());
    std::iter::successors(path, |levels| successor(levels))
        .filter(|levels| is_rooted_at_centroid(levels))
        .map(|levels| tree_of(&levels))
}

fn successor(levels: &[u32]) -> Option<Vec<u32>> {
    let deep = levels.iter().rposition(|&level| level > 1)?;
    let parent = levels[..deep].iter().rposition(|&level| level < levels[deep])?;
    let repeated = levels[parent..deep].iter().cycle();
    Some(levels[..deep].iter().chain(repeated).take(levels.len()).copied().collect())
}

fn is_rooted_at_centroid(levels: &[u32]) -> bool {
    let mut start = 1;
    levels[1..].chunk_by(|_, &next| next > 1).all(|branch| {
        let (before, after) = (&levels[..start], &levels[start + branch.len()..]);
        start += branch.len();
        let rest = before.iter().chain(after).copied();
        let by_size = (2 * branch.len()).cmp(&levels.len());
        by_size.then_with(|| branch.iter().map(|level| level - 1).cmp(rest)).is_le()
    })
}

fn tree_of(levels: &[u32]) -> Graph {
    let mut ancestors: Vec<Vertex> = vec![0];
    let ends = (1..).zip(&levels[1..]).map(|(v, &level)| {
        ancestors.truncate(level as usize);
        ancestors.push(v);
        [ancestors[level as usize - 1], v]
    });
    Graph::from_edges(levels.len(), ends)
}
