//! Lattices in the plane and in space.

use super::{Generated, build, check_size, require, seeded};
use crate::Vertex;
use rand::seq::SliceRandom;

/// A holed grid lacks one vertex in this many: enough to break every long row, and no more.
const VERTICES_PER_HOLE: usize = 50;

/// The square lattice with `rows` × `columns` vertices.
pub fn grid(rows: u32, columns: u32) -> Generated {
    lattice(rows, columns, &[(0, 1), (1, 0)])
}

/// The grid with one diagonal in each square.
pub fn triangular(rows: u32, columns: u32) -> Generated {
    lattice(rows, columns, &[(0, 1), (1, 0), (1, 1)])
}

/// The moves of a chess king: the grid with both diagonals in each square.
pub fn king(rows: u32, columns: u32) -> Generated {
    lattice(rows, columns, &[(0, 1), (1, -1), (1, 0), (1, 1)])
}

/// The product of two cycles.
pub fn torus(rows: u32, columns: u32) -> Generated {
    require(rows >= 3 && columns >= 3, "a torus has at least 3 rows and 3 columns")?;
    let at = |row: u32, column: u32| row % rows * columns + column % columns;
    let ends = cells(rows, columns)
        .flat_map(|(r, c)| [[at(r, c), at(r, c + 1)], [at(r, c), at(r + 1, c)]]);
    let vertices = u128::from(rows) * u128::from(columns);
    build(vertices, 2 * vertices, ends)
}

/// The moves of a chess queen on a square board.
pub fn queen(side: u32) -> Generated {
    // There is a step for each distance, so the board must be known to be small first.
    check_size(u128::from(side).pow(2), 0)?;
    let steps = (1..side).flat_map(|far| {
        let right = far as i32;
        [(0, right), (far, -right), (far, 0), (far, right)]
    });
    lattice(side, side, &Vec::from_iter(steps))
}

/// A square grid without a random 2% of its vertices. The others keep their order.
pub fn holed_grid(side: u32, seed: u64) -> Generated {
    let whole = grid(side, side)?;
    let mut kept = Vec::from_iter(whole.vertices());
    kept.shuffle(&mut seeded(seed));
    kept.truncate(kept.len() - kept.len() / VERTICES_PER_HOLE);
    kept.sort_unstable();
    Ok(whole.induced(&kept))
}

/// The product of three paths on `side` vertices.
pub fn cube_grid(side: u32) -> Generated {
    require(side >= 1, "a lattice has at least 1 vertex on a side")?;
    cubic_lattice(side, side - 1)
}

/// The product of three cycles on `side` vertices.
pub fn cube_torus(side: u32) -> Generated {
    require(side >= 3, "a torus has at least 3 vertices on a side")?;
    cubic_lattice(side, side)
}

/// Each line along an axis has `edges_per_line` edges, and closes if that is as many as its vertices.
fn cubic_lattice(side: u32, edges_per_line: u32) -> Generated {
    let vertices = u128::from(side).pow(3);
    let ends = (0..vertices as Vertex).flat_map(|v| {
        [1, side, side * side].into_iter().filter_map(move |stride| {
            let at = v / stride % side;
            (at < edges_per_line).then(|| [v, v - at * stride + (at + 1) % side * stride])
        })
    });
    build(vertices, 3 * u128::from(side).pow(2) * u128::from(edges_per_line), ends)
}

fn cells(rows: u32, columns: u32) -> impl Iterator<Item = (u32, u32)> {
    (0..rows).flat_map(move |row| (0..columns).map(move |column| (row, column)))
}

/// Joins each cell to those that one of `steps` (down, right) reaches.
fn lattice(rows: u32, columns: u32, steps: &[(u32, i32)]) -> Generated {
    require(rows >= 1 && columns >= 1, "a lattice has at least 1 row and 1 column")?;
    let ends = cells(rows, columns).flat_map(|(row, column)| {
        steps.iter().filter_map(move |&(down, right)| {
            let next = column.checked_add_signed(right).filter(|&next| next < columns)?;
            (row + down < rows).then(|| [row * columns + column, (row + down) * columns + next])
        })
    });
    let edges = steps
        .iter()
        .map(|&(down, right)| u128::from(rows - down) * u128::from(columns - right.unsigned_abs()));
    build(u128::from(rows) * u128::from(columns), edges.sum(), ends)
}
