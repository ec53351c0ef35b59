//! Single graphs with a name: the small cages and a few others.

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

/// The Chvátal graph: the smallest 4-regular graph without triangles that needs 4 vertex colors.
pub fn chvatal() -> Graph {
    chorded_cycle(12, &[6, 3, 7, 8, 6, 9, 9, 6, 9, 3, 9, 9])
}

/// The Tutte graph: cubic, planar, 3-connected and without a Hamiltonian cycle.
pub fn tutte() -> Graph {
    // Three fragments lie around vertex 45. Each has a 9-cycle, a 5-cycle within it, and vertex 14.
    let spokes = [[4, 9], [2, 10], [7, 12], [6, 13], [1, 14], [8, 14], [11, 14]];
    let outer = (0..9).map(|v| [v, (v + 1) % 9]);
    let fragment = outer.chain((0..5).map(|v| [9 + v, 9 + (v + 1) % 5])).chain(spokes);
    let ends = [0, 15, 30].into_iter().flat_map(|first| {
        let within = fragment.clone().map(move |ends| ends.map(|v| first + v));
        within.chain([[first, 45], [first + 3, (first + 15) % 45 + 5]])
    });
    Graph::from_edges(46, ends)
}

/// A cycle with a chord from each vertex, whose lengths repeat `jumps`.
fn chorded_cycle(n: i32, jumps: &[i32]) -> Graph {
    let ends = (0..n).zip(jumps.iter().cycle()).flat_map(|(v, jump)| [[v, v + 1], [v, v + jump]]);
    Graph::from_edges(n as usize, ends.map(|edge| edge.map(|v| v.rem_euclid(n) as u32)))
}
