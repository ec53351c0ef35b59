//! Whether edges clash pairwise, in about the time to read them.
//!
//! A large clique is made of few stars. Four pairs of vertices can join an edge of one star to an
//! edge of another: the hubs, each leaf and the other hub, and the leaves. The first three sort the
//! edges into blocks, and only a block that they leave in doubt is tested edge by edge.

use super::heaviest::{Set, has, set_of};
use super::rules::Rules;
use crate::definition::quiet_ends;
use crate::rejection::{Checked, require};
use rustc_hash::FxHashMap;
use semistrong_graph::{Edge, Kind, Vertex};

/// Edges are dense if their vertices form no more pairs than this for each, so that bits for all are cheap.
const MAX_PAIRS_PER_EDGE: usize = 64;

/// Vertices as bits: each word that has any, after its number, ascending.
type Words = Vec<(u32, u64)>;

fn words(ascending: impl Iterator<Item = Vertex>) -> Words {
    let mut words = Words::new();
    for v in ascending {
        match words.last_mut() {
            Some((number, word)) if *number == v / 64 => *word |= 1 << (v % 64),
            _ => words.push((v / 64, 1 << (v % 64))),
        }
    }
    words
}

struct Star {
    hub: Vertex,
    /// Whether the hub is the callee of its links, if they have a fixed one.
    is_callee: Option<bool>,
    leaves: Words,
    neighbors: Words,
}

impl Star {
    /// Its leaves that are, or are not, adjacent to the other's hub. That hub itself is left out,
    /// since an edge to it touches all of the other star.
    fn leaves(&self, other: &Self, adjacent: bool) -> impl Iterator<Item = Vertex> {
        let leaves = self.leaves.iter().flat_map(move |&(number, word)| {
            let at = other.neighbors.binary_search_by_key(&number, |word| word.0);
            let beside = at.map_or(0, |at| other.neighbors[at].1);
            let mut left = word & if adjacent { beside } else { !beside };
            std::iter::from_fn(move || {
                let leaf = (left != 0).then(|| 64 * number + left.trailing_zeros());
                left &= left.wrapping_sub(1);
                leaf
            })
        });
        leaves.filter(|&leaf| leaf != other.hub)
    }
}

/// Checks that no two of these edges can share a color.
pub fn clash_pairwise(rules: &Rules, edges: &[Edge]) -> Checked {
    rules.distinct_edges(edges)?;
    // The calls of one link touch, and behave alike.
    let mut firsts = Vec::from_iter(edges.iter().map(|&edge| rules.network().first_call(edge)));
    firsts.sort_unstable();
    firsts.dedup();
    if quiet_ends(rules.kind) > 0 && all_pairs_have_two_joints(rules, &firsts)? {
        return Ok(());
    }
    // Within a star all edges touch.
    let stars = stars(rules, &firsts);
    for (at, star) in stars.iter().enumerate() {
        stars[..at]
            .iter()
            .filter(|other| other.hub != star.hub)
            .try_for_each(|other| stars_clash(rules, star, other))?;
    }
    Ok(())
}

fn require_clash(rules: &Rules, e: Edge, f: Edge) -> Checked {
    rules.meter.spend(4)?;
    let clash = (0..4).all(|sides| rules.conflict(2 * e + sides % 2, 2 * f + sides / 2));
    require!(clash, "the clique is false: edges number {f} and {e} can share a color");
    Ok(())
}

/// A shortcut for edges that are dense on their vertices. It says no if they are not.
///
/// Two edges that do not touch, and have at most one joint, each have an end without one: u and x. So
/// those are not adjacent, and neither is adjacent to all that the edges join the other to.
fn all_pairs_have_two_joints(rules: &Rules, edges: &[Edge]) -> Checked<bool> {
    let mut places = FxHashMap::<Vertex, usize>::default();
    let mut place = |v: Vertex| {
        let unused = places.len();
        *places.entry(v).or_insert(unused)
    };
    let ends = Vec::from_iter(edges.iter().map(|&edge| rules.graph.ends(edge).map(&mut place)));
    let size = places.len();
    if size * size > MAX_PAIRS_PER_EDGE * edges.len() {
        return Ok(false);
    }
    let (mut joined, mut adjacent) = (vec![set_of(size, []); size], vec![Set::new(); size]);
    for [u, v] in ends.into_iter().flat_map(|[u, v]| [[u, v], [v, u]]) {
        joined[u][v / 64] |= 1 << (v % 64);
    }
    for (&v, &place) in &places {
        let neighbors = rules.network().hearing().neighbors(v);
        rules.meter.spend(neighbors.len())?;
        adjacent[place] = set_of(size, neighbors.filter_map(|w| places.get(&w).copied()));
    }
    let misses = |u: usize, x: usize| joined[x].iter().zip(&adjacent[u]).any(|(a, b)| a & !b != 0);
    for (u, row) in adjacent.iter().enumerate() {
        rules.meter.spend(u * row.len())?;
        if (0..u).any(|x| !has(row, x) && misses(u, x) && misses(x, u)) {
            return Ok(false);
        }
    }
    Ok(true)
}

/// The hub of an edge is the end that has more of the edges.
fn stars(rules: &Rules, edges: &[Edge]) -> Vec<Star> {
    let mut degrees = FxHashMap::<Vertex, usize>::default();
    for v in edges.iter().flat_map(|&edge| rules.graph.ends(edge)) {
        *degrees.entry(v).or_default() += 1;
    }
    let spoke = |&edge: &Edge| {
        let [u, v] = rules.graph.ends(edge);
        let [hub, leaf] = if (degrees[&u], u) < (degrees[&v], v) { [v, u] } else { [u, v] };
        ((hub, rules.network().callee(edge).map(|callee| callee == hub)), leaf)
    };
    let mut spokes = Vec::from_iter(edges.iter().map(spoke));
    spokes.sort_unstable();
    let star = |spokes: &[((Vertex, Option<bool>), Vertex)]| {
        let (hub, is_callee) = spokes[0].0;
        let leaves = words(spokes.iter().map(|spoke| spoke.1));
        Star { hub, is_callee, leaves, neighbors: words(rules.network().hearing().neighbors(hub)) }
    };
    spokes.chunk_by(|a, b| a.0 == b.0).map(star).collect()
}

fn stars_clash(rules: &Rules, first: &Star, second: &Star) -> Checked {
    let network = rules.network();
    let hubs = network.hearing().adjacent(first.hub, second.hub);
    rules.meter.spend(1)?;
    for [x_joined, y_joined] in [[false, false], [false, true], [true, false], [true, true]] {
        let joints = u8::from(hubs) + u8::from(x_joined) + u8::from(y_joined);
        let disturbs = |star: &Star, at_leaf: bool, at_hub: bool| {
            star.is_callee.is_some_and(|is_callee| if is_callee { hubs || at_hub } else { at_leaf })
        };
        let is_certain = match rules.kind {
            Kind::Strong => joints >= 1,
            // Two joints disturb both ends of one edge or the other, and one may disturb a fixed callee.
            Kind::Semistrong => {
                joints >= 2
                    || disturbs(first, x_joined, y_joined)
                    || disturbs(second, y_joined, x_joined)
            }
            // A hub that is adjacent to both ends of an edge is so to its caller and to its callee.
            Kind::Protocol => hubs && (x_joined || y_joined),
            Kind::UniquelyRestricted => x_joined && y_joined,
            Kind::Proper | Kind::Acyclic => false,
        };
        if is_certain {
            continue;
        }
        rules.meter.spend(first.leaves.len() + second.leaves.len())?;
        if second.leaves(first, y_joined).next().is_none() {
            continue;
        }
        for x in first.leaves(second, x_joined) {
            rules.meter.spend(second.leaves.len())?;
            for y in second.leaves(first, y_joined) {
                let [e, f] = [(first, x), (second, y)].map(|(star, leaf)| {
                    let callee =
                        star.is_callee.map(|is_callee| if is_callee { star.hub } else { leaf });
                    let mut links = network.links_between([star.hub, leaf]);
                    links.find(|&link| network.callee(link) == callee).expect("a spoke is a link")
                });
                require_clash(rules, e, f)?;
            }
        }
    }
    Ok(())
}
