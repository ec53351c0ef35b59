//! Families defined on bit strings, subsets and finite fields.

use super::{GenerateError, Generated, build, check_size, pairs, require, seeded};
use crate::Vertex;
use rand::seq::SliceRandom;

/// Q_d: bit strings of length `dimension`, joined when they differ in one place.
pub fn hypercube(dimension: u32) -> Generated {
    let vertices = 1u128 << dimension.min(64);
    let ends = (0..vertices as u32).flat_map(|v| {
        (0..dimension).filter(move |bit| v >> bit & 1 == 0).map(move |bit| [v, v | 1 << bit])
    });
    build(vertices, vertices * u128::from(dimension) / 2, ends)
}

/// K(n, k): the `k`-subsets of `n` things, joined when disjoint.
pub fn kneser(n: u32, k: u32) -> Generated {
    let (vertices, edges) = kneser_size(n, k)?;
    let everything = u64::MAX >> (64 - n);
    let sets = subsets(everything, k);
    let ends = (0..).zip(&sets).flat_map(|(u, &set)| {
        let later = subsets(everything & !set, k).into_iter().filter(move |&other| other > set);
        let sets = &sets;
        later.map(move |other| [u, sets.partition_point(|&known| known < other) as Vertex])
    });
    build(vertices, edges, ends)
}

/// A random cover of K(n, k): each vertex becomes `sheets` copies, and each edge a random perfect
/// matching between the copies of its ends.
pub fn kneser_cover(n: u32, k: u32, sheets: u32, seed: u64) -> Generated {
    require(sheets >= 1, "a cover has at least 1 sheet")?;
    let (vertices, edges) = kneser_size(n, k)?;
    let (vertices, edges) = (vertices * u128::from(sheets), edges * u128::from(sheets));
    check_size(vertices, edges)?;
    let (base, mut rng) = (kneser(n, k)?, seeded(seed));
    let ends = base.edges().iter().flat_map(|&[u, v]| {
        let mut images = Vec::from_iter(v * sheets..(v + 1) * sheets);
        images.shuffle(&mut rng);
        (u * sheets..).zip(images).map(Into::into)
    });
    build(vertices, edges, ends)
}

/// The vertices and edges of K(n, k), if they are within the limits.
fn kneser_size(n: u32, k: u32) -> Result<(u128, u128), GenerateError> {
    require((1..=n).contains(&k) && n <= 64, "a Kneser graph needs 1 <= K <= N <= 64")?;
    let vertices = binomial(n, k);
    let edges = vertices * binomial(n - k, k) / 2;
    check_size(vertices, edges).map(|()| (vertices, edges))
}

fn binomial(n: u32, k: u32) -> u128 {
    (0..k).fold(1, |product, i| product * u128::from(n.saturating_sub(i)) / u128::from(i + 1))
}

/// The subsets of the bits of `pool` that have `size` members, ascending.
fn subsets(pool: u64, size: u32) -> Vec<u64> {
    fn collect(pool: u64, size: u32, chosen: u64, found: &mut Vec<u64>) {
        if size == 0 {
            found.push(chosen);
        } else if pool.count_ones() >= size {
            let top = 1 << pool.ilog2();
            collect(pool ^ top, size, chosen, found);
            collect(pool ^ top, size - 1, chosen | top, found);
        }
    }
    let mut found = Vec::new();
    collect(pool, size, 0, &mut found);
    found
}

/// The Paley graph: the field of order `q`, with elements joined when they differ by a square.
pub fn paley(q: u32) -> Generated {
    const RULE: &str = "a Paley graph needs a prime power that leaves 1 when divided by 4";
    require(q >= 5 && q % 4 == 1, RULE)?;
    let edges = u128::from(q) * u128::from(q - 1) / 4;
    check_size(q.into(), edges)?;
    let prime = (2..q).find(|&divisor| q.is_multiple_of(divisor)).unwrap_or(q);
    require(prime.pow(q.ilog(prime)) == q, RULE)?;
    let field = Field { prime, order: q };
    let is_square = field.squares();
    let ends = pairs(q).filter(|&[u, v]| is_square[field.add_multiple(v, prime - 1, u) as usize]);
    build(q.into(), edges, ends)
}

/// Polynomials modulo `prime`, each stored as the number whose digits are its coefficients.
struct Field {
    prime: u32,
    order: u32,
}

impl Field {
    /// `a + factor * b`, coefficient by coefficient.
    fn add_multiple(&self, a: u32, factor: u32, b: u32) -> u32 {
        let places = (0..self.order.ilog(self.prime)).map(|digit| self.prime.pow(digit));
        places.map(|place| (a / place + factor * (b / place)) % self.prime * place).sum()
    }

    /// Marks the even powers of x, under the first modulus for which x generates the field.
    fn squares(&self) -> Vec<bool> {
        let top = self.order / self.prime;
        let powers_of_x = |overflow: u32| {
            let times_x = |a: u32| self.add_multiple(a % top * self.prime, a / top, overflow);
            std::iter::successors(Some(1), |&a| Some(times_x(a)).filter(|&next| next != 1))
                .take(self.order as usize)
                .collect::<Vec<_>>()
        };
        let powers = (1..self.order)
            .map(powers_of_x)
            .find(|powers| powers.len() == self.order as usize - 1)
            .expect("every finite field has a primitive polynomial");
        let mut is_square = vec![false; self.order as usize];
        for &power in powers.iter().step_by(2) {
            is_square[power as usize] = true;
        }
        is_square
    }
}
