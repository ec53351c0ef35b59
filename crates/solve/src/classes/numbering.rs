//! The bound of the [branch and bound](super::heaviest), and the order of arcs that makes it tight.
//!
//! The candidates are covered greedily by cliques of the conflict graph, which share out their weights. A
//! set takes at most one arc from a clique, so it weighs no more than the shares together. The cliques
//! are formed in the order of the arcs' numbers. So a large subtree repays numbering its candidates anew:
//! their order improves, and they fit into fewer words.

use super::arcs::{ArcId, ArcSet};
use crate::cost;
use crate::model::bits;

/// Up to so many words, a clique's share is the whole weight of its first arc, which saves a pass. That
/// bound is weaker than with the share of the lightest, and the loss compounds in a deeper tree.
const QUICK_WORDS: usize = 2;

/// Arcs with their weights and their conflicts, in some numbering.
#[derive(Clone, Copy)]
pub struct Matrix<'a> {
    pub rows: &'a [u64],
    pub words: usize,
    pub weights: &'a [u32],
}

/// Some arcs of a space, numbered anew.
#[derive(Clone, Default)]
pub struct Numbering {
    /// For each new number, that in the space.
    pub arcs: Vec<ArcId>,
    rows: Vec<u64>,
    weights: Vec<u32>,
}

/// Working memory for one cover after another.
#[derive(Clone, Default)]
pub struct CliqueCover {
    /// The weight of each arc that no clique has covered yet.
    residual: Vec<u32>,
    uncovered: Vec<u64>,
    /// The arcs that could join the clique being formed.
    joinable: Vec<u64>,
    clique: Vec<usize>,
}

impl<'a> Matrix<'a> {
    #[inline]
    pub fn row(self, arc: usize) -> &'a [u64] {
        &self.rows[arc * self.words..][..self.words]
    }
}

impl Numbering {
    #[inline]
    pub fn matrix(&self) -> Matrix<'_> {
        Matrix { rows: &self.rows, words: bits::words(self.arcs.len()), weights: &self.weights }
    }

    /// Takes the `candidates` of a matrix. The one in conflict with the most weight comes last, then
    /// likewise among the rest. Returns the effort.
    pub fn fill(
        &mut self,
        old: Matrix,
        candidates: &[u64],
        in_space: impl Fn(usize) -> ArcId,
    ) -> u64 {
        let rivals = |arc: usize| {
            let common = old.row(arc).iter().zip(candidates).map(|(row, word)| row & word);
            (0..)
                .step_by(bits::WORD)
                .zip(common)
                .flat_map(|(first, word)| bits::in_word(word).map(move |bit: usize| first + bit))
        };
        let mut order = Vec::from_iter(bits::members(candidates));
        let (mut loads, mut pairs) = (vec![0; old.weights.len()], 0);
        for &arc in &order {
            rivals(arc).for_each(|rival| loads[arc] += u64::from(old.weights[rival]));
        }
        let mut numbers = vec![0; old.weights.len()];
        for last in (0..order.len()).rev() {
            let at = (0..=last).max_by_key(|&at| loads[order[at]]).unwrap_or(last);
            order[at..=last].rotate_left(1);
            let arc = order[last];
            numbers[arc] = last;
            rivals(arc).for_each(|rival| loads[rival] -= u64::from(old.weights[arc]));
        }
        let words = bits::words(order.len());
        self.rows.clear();
        self.rows.resize(order.len() * words, 0);
        for (row, &arc) in self.rows.chunks_mut(words).zip(&order) {
            rivals(arc).for_each(|rival| bits::insert(row, numbers[rival]));
            pairs += ArcSet(&*row).len() as usize;
        }
        self.weights = order.iter().map(|&arc| old.weights[arc]).collect();
        self.arcs = order.into_iter().map(in_space).collect();
        cost::renumber_arcs(self.arcs.len(), pairs)
    }
}

impl CliqueCover {
    /// Replaces `branches` by the candidates of which a set must take one to weigh more than `enough`.
    /// With each comes the most that it and those before it can add. Returns the effort.
    pub fn run(
        &mut self,
        matrix: Matrix,
        candidates: &[u64],
        enough: i64,
        branches: &mut Vec<(u32, u32)>,
    ) -> u64 {
        branches.clear();
        // With the width known at compile time the word loops unroll, which doubles the speed.
        let steps = match matrix.words {
            1 => quickly::<1>(matrix, candidates, enough, branches),
            QUICK_WORDS => quickly::<QUICK_WORDS>(matrix, candidates, enough, branches),
            3 => self.thoroughly(Matrix { words: 3, ..matrix }, candidates, enough, branches),
            4 => self.thoroughly(Matrix { words: 4, ..matrix }, candidates, enough, branches),
            5 => self.thoroughly(Matrix { words: 5, ..matrix }, candidates, enough, branches),
            6 => self.thoroughly(Matrix { words: 6, ..matrix }, candidates, enough, branches),
            _ => self.thoroughly(matrix, candidates, enough, branches),
        };
        cost::branch_node(steps, matrix.words)
    }

    #[inline(always)]
    fn thoroughly(
        &mut self,
        matrix: Matrix,
        candidates: &[u64],
        enough: i64,
        branches: &mut Vec<(u32, u32)>,
    ) -> usize {
        let (Self { residual, uncovered, joinable, clique }, words) = (self, matrix.words);
        residual.resize(residual.len().max(matrix.weights.len()), 0);
        uncovered.resize(words, 0);
        joinable.resize(words, 0);
        let (uncovered, joinable) = (&mut uncovered[..words], &mut joinable[..words]);
        uncovered.copy_from_slice(&candidates[..words]);
        bits::members(uncovered).for_each(|arc| residual[arc] = matrix.weights[arc]);
        let (mut total, mut steps) = (0, 0);
        while uncovered.iter().any(|&word| word != 0) {
            joinable.copy_from_slice(uncovered);
            clique.clear();
            let mut share = u32::MAX;
            for at in 0..words {
                while joinable[at] != 0 {
                    let arc = bits::WORD * at + joinable[at].trailing_zeros() as usize;
                    clique.push(arc);
                    share = share.min(residual[arc]);
                    let row = matrix.row(arc);
                    (at..words).for_each(|later| joinable[later] &= row[later]);
                }
            }
            total += share;
            steps += clique.len() + 1;
            for &arc in &*clique {
                residual[arc] -= share;
                if residual[arc] == 0 {
                    bits::remove(uncovered, arc);
                    if i64::from(total) > enough {
                        branches.push((arc as u32, total));
                    }
                }
            }
        }
        steps
    }
}

#[inline(always)]
fn quickly<const WORDS: usize>(
    matrix: Matrix,
    candidates: &[u64],
    enough: i64,
    branches: &mut Vec<(u32, u32)>,
) -> usize {
    let rows = matrix.rows.as_chunks::<WORDS>().0;
    let mut residual = [[0; bits::WORD]; WORDS];
    residual.as_flattened_mut()[..matrix.weights.len()].copy_from_slice(matrix.weights);
    let mut uncovered: [u64; WORDS] = std::array::from_fn(|at| candidates[at]);
    let (mut total, mut steps) = (0, 0);
    for first in 0..WORDS {
        while uncovered[first] != 0 {
            let mut joinable = uncovered;
            let share = residual[first][uncovered[first].trailing_zeros() as usize];
            total += share;
            for at in first..WORDS {
                while joinable[at] != 0 {
                    let bit = joinable[at].trailing_zeros() as usize;
                    let arc = bits::WORD * at + bit;
                    (at..WORDS).for_each(|later| joinable[later] &= rows[arc][later]);
                    let left = residual[at][bit].saturating_sub(share);
                    residual[at][bit] = left;
                    uncovered[at] &= !(u64::from(left == 0) << bit);
                    if i64::from(total) > enough && left == 0 {
                        branches.push((arc as u32, total));
                    }
                    steps += 1;
                }
            }
        }
    }
    steps
}
