//! All pairs of points within a range, found on a grid of cells.
//!
//! Cells are cut where the sorted coordinates lie rather than by dividing by the range, so neither
//! huge coordinates nor a tiny range overflows a cell number.

use super::{GenerateError, check_size, require};
use crate::{MAX_EDGES, Vertex};

/// A position in space. For the plane, leave the last coordinate 0.
pub type Point = [f64; 3];

type Cell = [i32; 3];

/// The most by which rounding may stretch the range, as a share of it.
const MAX_STRETCH: f64 = 1e-6;

/// The pairs `[u, v]`, `u < v`, at distance at most `range`, in lexicographic order.
///
/// A pair counts if its distance passes the range by no more than the rounding of its coordinates,
/// so 0.1 and 0.4 are within 0.3. Takes O(n log n) time plus that of sorting the result.
pub fn pairs_within(points: &[Point], range: f64) -> Result<Vec<[Vertex; 2]>, GenerateError> {
    require(range.is_finite() && range >= 0.0, "the range must be a finite number, at least 0")?;
    require(points.as_flattened().iter().all(|x| x.is_finite()), "coordinates must be finite")?;
    check_size(points.len() as u128, 0)?;
    let reach = range * (1.0 + 2.0 * MAX_STRETCH);
    let placed = place(points, reach);
    if pairs_sharing_a_cell(&placed) > MAX_EDGES as u128 {
        // Points that share a cell of half the range are all linked: refuse before listing them.
        check_size(0, pairs_sharing_a_cell(&place(points, range / 2.0)))?;
    }
    let mut pairs = Vec::new();
    // For each of the five rows of cells ahead, where its search starts. These only move forward.
    let mut cursors = [0; 5];
    for (at, &([x, y, z], u)) in placed.iter().enumerate() {
        cursors[0] = at + 1;
        let rows = [(x, y), (x, y + 1), (x + 1, y - 1), (x + 1, y), (x + 1, y + 1)];
        for (cursor, (x, y)) in cursors.iter_mut().zip(rows) {
            *cursor += placed[*cursor..].iter().take_while(|p| p.0 < [x, y, z - 1]).count();
            for &(_, v) in placed[*cursor..].iter().take_while(|p| p.0 <= [x, y, z + 1]) {
                if is_within(points[u as usize], points[v as usize], range, reach) {
                    pairs.push([u.min(v), u.max(v)]);
                }
            }
        }
        check_size(0, pairs.len() as u128)?;
    }
    pairs.sort_unstable();
    Ok(pairs)
}

fn is_within(a: Point, b: Point, range: f64, reach: f64) -> bool {
    let gaps = [0, 1, 2].map(|axis| (a[axis] - b[axis]).abs());
    if gaps.iter().any(|&gap| gap > reach) {
        return false;
    }
    let largest = a.iter().chain(&b).fold(range, |largest, x| largest.max(x.abs()));
    let rounding = (4.0 * f64::EPSILON * largest).min(MAX_STRETCH * range);
    // Unlike a sum of squares, `hypot` neither overflows nor underflows.
    gaps[0].hypot(gaps[1]).hypot(gaps[2]) - range <= rounding
}

/// The points by cell. A cell spans at most `width`; cells that do not touch are further apart.
fn place(points: &[Point], width: f64) -> Vec<(Cell, Vertex)> {
    let mut placed: Vec<(Cell, Vertex)> =
        (0..points.len()).map(|v| ([0; 3], v as Vertex)).collect();
    for axis in 0..3 {
        let mut line: Vec<_> = points.iter().map(|point| point[axis]).zip(0u32..).collect();
        line.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
        let (mut slab, mut start) = (0, line.first().map_or(0.0, |first| first.0));
        for (coordinate, v) in line {
            if coordinate - start > width {
                (slab, start) = (slab + 1, coordinate);
            }
            placed[v as usize].0[axis] = slab;
        }
    }
    placed.sort_unstable();
    placed
}

fn pairs_sharing_a_cell(placed: &[(Cell, Vertex)]) -> u128 {
    let sizes = placed.chunk_by(|a, b| a.0 == b.0).map(|cell| cell.len() as u128);
    sizes.map(|size| size * (size - 1) / 2).sum()
}

#[cfg(test)]
mod tests {
    use super::*;
    use rand::RngExt;

    #[test]
    fn agrees_with_integer_arithmetic_on_decimal_coordinates() {
        let mut rng = super::super::seeded(1);
        for round in 0..200 {
            let depth = if round % 2 == 0 { 1 } else { 12 };
            let tenths: Vec<[i64; 3]> = (0..60)
                .map(|_| [20, 20, depth].map(|side| 50_000 + rng.random_range(0..side)))
                .collect();
            let range: i64 = rng.random_range(0..11);
            let expected: Vec<_> = super::super::pairs(60)
                .filter(|pair| {
                    let [a, b] = pair.map(|v| tenths[v as usize]);
                    (0..3).map(|axis| (a[axis] - b[axis]).pow(2)).sum::<i64>() <= range * range
                })
                .collect();
            let points: Vec<_> = tenths.iter().map(|p| p.map(|x| x as f64 / 10.0)).collect();
            assert_eq!(pairs_within(&points, range as f64 / 10.0).unwrap(), expected);
        }
    }

    #[test]
    fn extreme_scales_neither_overflow_nor_underflow() {
        for scale in [1e-300, 1.0, 1e300] {
            let points = [[0.0; 3], [3.0 * scale, 4.0 * scale, 0.0], [f64::MAX, f64::MIN, 0.0]];
            assert_eq!(pairs_within(&points, 5.0 * scale).unwrap(), [[0, 1]]);
            assert_eq!(pairs_within(&points, 4.9 * scale).unwrap().len(), 0);
        }
    }

    #[test]
    fn bad_numbers_and_crowds_are_refused() {
        assert!(matches!(pairs_within(&[[f64::NAN; 3]], 1.0), Err(GenerateError::Parameter(_))));
        assert!(matches!(pairs_within(&[], -1.0), Err(GenerateError::Parameter(_))));
        assert_eq!(pairs_within(&vec![[1.0; 3]; 20_000], 1.0), Err(GenerateError::TooManyEdges));
    }
}
