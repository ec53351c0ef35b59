//! Single graphs with a name: the small cages and the icosahedron.

use crate::Graph;

/// The Petersen graph, the (3,5)-cage.
pub fn petersen() -> Graph {
    super::generalized_petersen(5, 2).expect("GP(5,2) exists")
}

/// The Heawood graph, the (3,6)-cage.
pub fn heawood() -> Graph {
    chorded_cycle(14, &[5, -5])
}

/// The McGee graph, the (3,7)-cage.
pub fn mcgee() -> Graph {
    chorded_cycle(24, &[12, 7, -7])
}

/// The Tutte–Coxeter graph, the (3,8)-cage.
pub fn tutte_coxeter() -> Graph {
    chorded_cycle(30, &[-13, -9, 7, -7, 9, 13])
}

/// The Robertson graph, the (4,5)-cage.
pub fn robertson() -> Graph {
    chorded_cycle(19, &[8, 4, 7, 4, 8, 5, 7, 4, 7, 8, 4, 5, 7, 8, 4, 8, 4, 8, 4])
}

/// The Hoffman–Singleton graph, the (7,5)-cage: five pentagons joined to five pentagrams.
pub fn hoffman_singleton() -> Graph {
    let pentagon = |h: u32, j: u32| 5 * h + j % 5;
    let pentagram = |i: u32, j: u32| 25 + pentagon(i, j);
    let mut ends = Vec::new();
    for (h, j) in (0..25).map(|v| (v / 5, v % 5)) {
        ends.push([pentagon(h, j), pentagon(h, j + 1)]);
        ends.push([pentagram(h, j), pentagram(h, j + 2)]);
        ends.extend((0..5).map(|i| [pentagon(h, j), pentagram(i, h * i + j)]));
    }
    Graph::from_edges(50, ends)
}

/// The icosahedron: a pentagonal antiprism with a cap on each side.
pub fn icosahedron() -> Graph {
    let ends = (0..10).flat_map(|v| [[v, (v + 1) % 10], [v, (v + 2) % 10], [v, 10 + v % 2]]);
    Graph::from_edges(12, ends)
}

/// A cycle with a chord from each vertex, whose lengths repeat `jumps`.
fn chorded_cycle(n: i32, jumps: &[i32]) -> Graph {
    let ends = (0..n).zip(jumps.iter().cycle()).flat_map(|(v, jump)| [[v, v + 1], [v, v + jump]]);
    Graph::from_edges(n as usize, ends.map(|edge| edge.map(|v| v.rem_euclid(n) as u32)))
}
