use super::*;
use crate::Components;
use std::collections::BTreeSet;

fn degree_if_regular(graph: &Graph) -> Option<usize> {
    graph.vertices().all(|v| graph.degree(v) == graph.max_degree()).then(|| graph.max_degree())
}

/// The least length at which two walks without a U-turn from one vertex close a cycle.
fn girth(graph: &Graph) -> usize {
    let returns_after = |start: Vertex| {
        let mut walks: BTreeSet<_> = graph.neighbors(start).map(|v| (start, v)).collect();
        (2..=graph.vertex_count()).find(|_| {
            let onward = |&(from, v): &(Vertex, Vertex)| {
                graph.neighbors(v).filter(move |&w| w != from).map(move |w| (v, w))
            };
            walks = walks.iter().flat_map(onward).collect();
            walks.iter().any(|walk| walk.1 == start)
        })
    };
    graph.vertices().filter_map(returns_after).min().unwrap()
}

fn is_edge_colorable(graph: &Graph, used: &mut [u32], edge: usize) -> bool {
    let Some(ends) = graph.edges().get(edge) else { return true };
    let [u, v] = ends.map(|end| end as usize);
    (0..graph.max_degree().min(edge + 1)).map(|color| 1 << color).any(|bit| {
        if (used[u] | used[v]) & bit != 0 {
            return false;
        }
        (used[u], used[v]) = (used[u] ^ bit, used[v] ^ bit);
        let found = is_edge_colorable(graph, used, edge + 1);
        (used[u], used[v]) = (used[u] ^ bit, used[v] ^ bit);
        found
    })
}

#[test]
fn regular_families_have_their_order_degree_and_girth() {
    let cases = [
        (petersen(), 10, 3, 5),
        (heawood(), 14, 3, 6),
        (mcgee(), 24, 3, 7),
        (tutte_coxeter(), 30, 3, 8),
        (robertson(), 19, 4, 5),
        (hoffman_singleton(), 50, 7, 5),
        (icosahedron(), 12, 5, 3),
        (chvatal(), 12, 4, 4),
        (tutte(), 46, 3, 4),
        (cube_torus(5).unwrap(), 125, 6, 4),
        (cycle(7).unwrap(), 7, 2, 7),
        (complete(6).unwrap(), 6, 5, 3),
        (complete_bipartite(4, 4).unwrap(), 8, 4, 4),
        (hypercube(5).unwrap(), 32, 5, 4),
        (kneser(5, 2).unwrap(), 10, 3, 5),
        (kneser(7, 3).unwrap(), 35, 4, 6),
        (prism(5).unwrap(), 10, 3, 4),
        (generalized_petersen(10, 3).unwrap(), 20, 3, 6),
        (flower_snark(7).unwrap(), 28, 3, 6),
        (torus(5, 6).unwrap(), 30, 4, 4),
    ];
    for (graph, order, degree, shortest) in cases {
        let found = (graph.vertex_count(), degree_if_regular(&graph), girth(&graph));
        assert_eq!(found, (order, Some(degree), shortest));
    }
}

#[test]
fn irregular_families_have_their_size() {
    let cases = [
        (path(1), 1, 0, 0),
        (path(5), 5, 4, 2),
        (star(6), 7, 6, 6),
        (wheel(5), 6, 10, 5),
        (grid(3, 4), 12, 17, 4),
        (triangular(3, 4), 12, 23, 6),
        (king(3, 4), 12, 29, 8),
        (queen(1), 1, 0, 0),
        (queen(5), 25, 160, 16),
        (cube_grid(1), 1, 0, 0),
        (cube_grid(3), 27, 54, 6),
        (half_graph(4), 8, 10, 4),
        (gnp(9, 1.0, 0), 9, 36, 8),
        (gnp(9, 0.0, 0), 9, 0, 0),
    ];
    for (graph, vertices, edges, max_degree) in cases {
        let graph = graph.unwrap();
        let found = (graph.vertex_count(), graph.edge_count(), graph.max_degree());
        assert_eq!(found, (vertices, edges, max_degree));
    }
}

#[test]
fn paley_graphs_are_strongly_regular_also_for_prime_powers() {
    for q in [5, 9, 13, 25, 49, 81, 125] {
        let graph = paley(q).unwrap();
        for [u, v] in pairs(q) {
            let common = graph.neighbors(u).filter(|&w| graph.adjacent(v, w)).count() as u32;
            assert_eq!(common, (q - 1) / 4 - u32::from(graph.adjacent(u, v)));
        }
    }
}

#[test]
fn random_regular_graphs_exist_at_every_density() {
    for (n, k) in (1..=24).flat_map(|n| (0..n).map(move |k| (n, k))).chain([(400, 150)]) {
        match regular(n, k, u64::from(n + k)) {
            Ok(graph) => assert_eq!(degree_if_regular(&graph), Some(k as usize)),
            Err(_) => assert_eq!(n * k % 2, 1),
        }
    }
}

#[test]
fn planted_graphs_and_snarks_are_class_two() {
    let sizes = [(10, 3), (14, 3), (7, 4), (10, 4)];
    let planted = (0..5).flat_map(|seed| sizes.map(|(n, k)| class_two_regular(n, k, seed)));
    for graph in planted.chain([flower_snark(3)]).map(Result::unwrap) {
        assert!(degree_if_regular(&graph).is_some());
        assert!(!is_edge_colorable(&graph, &mut [0; 32], 0));
    }
    assert!(is_edge_colorable(&heawood(), &mut [0; 32], 0));
    for k in 3..20 {
        let graph = class_two_regular(2 * k + 4, k, 1).unwrap();
        assert_eq!(degree_if_regular(&graph), Some(k as usize));
    }
}

#[test]
fn random_trees_reach_all_of_cayleys_count() {
    let mut seen = BTreeSet::new();
    for seed in 0..2000 {
        let graph = tree(5, seed).unwrap();
        assert!(graph.edge_count() == 4 && Components::new(&graph).is_forest());
        seen.insert(pairs(5).map(|[u, v]| graph.adjacent(u, v)).collect::<Vec<_>>());
    }
    assert_eq!(seen.len(), 125);
}

#[test]
fn random_graphs_follow_their_seed_and_density() {
    let makers: [fn(u64) -> Generated; 5] = [
        |seed| delaunay(4000, seed),
        |seed| gnp(4000, 6.0 / 4000.0, seed),
        |seed| unit_disk(4000, 6.0, seed),
        |seed| scale_free(4000, 3, seed),
        |seed| regular(4000, 6, seed),
    ];
    for make in makers {
        assert!(make(1) == make(1) && make(1) != make(2));
        assert!((11_400..12_600).contains(&make(1).unwrap().edge_count()));
    }
}

#[test]
fn a_kneser_cover_looks_like_its_base_around_each_vertex() {
    let (base, cover) = (kneser(7, 3).unwrap(), kneser_cover(7, 3, 6, 1).unwrap());
    for v in cover.vertices() {
        assert!(cover.neighbors(v).map(|w| w / 6).eq(base.neighbors(v / 6)));
    }
    assert_eq!((cover.vertex_count(), Components::new(&cover).count()), (210, 1));
}

#[test]
fn a_holed_grid_lacks_2_percent_of_the_vertices() {
    let holed = holed_grid(20, 1).unwrap();
    assert_eq!((holed.vertex_count(), holed.max_degree()), (392, 4));
    assert!((760 - 8 * 4..760 - 8).contains(&holed.edge_count()));
}

/// The sorted degrees of each subgraph that four vertices induce.
fn shapes_on_four_vertices(graph: &Graph) -> BTreeSet<[usize; 4]> {
    let sets = (0..1u32 << graph.vertex_count()).filter(|set| set.count_ones() == 4);
    let shape = |set: u32| {
        let part = graph.induced(&Vec::from_iter(graph.vertices().filter(|v| set >> v & 1 == 1)));
        let mut degrees = [0, 1, 2, 3].map(|v| part.degree(v));
        degrees.sort_unstable();
        degrees
    };
    sets.map(shape).collect()
}

#[test]
fn cographs_and_threshold_graphs_lack_just_their_forbidden_subgraphs() {
    let (path, cycle, matching) = ([1, 1, 2, 2], [2; 4], [1; 4]);
    let shapes = |make: fn(u32, u64) -> Generated| {
        BTreeSet::from_iter(
            (0..40).flat_map(|seed| shapes_on_four_vertices(&make(9, seed).unwrap())),
        )
    };
    // There are 11 graphs on four vertices.
    assert!(shapes(cograph).len() == 10 && !shapes(cograph).contains(&path));
    assert_eq!(shapes(threshold).len(), 8);
    assert!([path, cycle, matching].iter().all(|shape| !shapes(threshold).contains(shape)));
    assert!((0..40).all(|seed| Components::new(&cograph(9, seed).unwrap()).count() == 1));
}

#[test]
fn impossible_and_oversized_graphs_are_refused() {
    for refused in [cycle(2), paley(21), kneser(3, 4), regular(5, 3, 0), gnp(5, f64::NAN, 0)] {
        assert!(matches!(refused, Err(GenerateError::Parameter(_))));
    }
    const HUGE: u32 = u32::MAX;
    for refused in [path(HUGE), hypercube(HUGE), king(HUGE, HUGE), kneser(64, 32), tree(HUGE, 0)] {
        assert_eq!(refused, Err(GenerateError::TooManyVertices));
    }
    let covers = [kneser_cover(5, 2, HUGE, 0), kneser_cover(64, 32, HUGE, 0)];
    let others = [queen(HUGE), cube_torus(HUGE), half_graph(HUGE), holed_grid(HUGE, 0)];
    for refused in covers.into_iter().chain(others) {
        assert_eq!(refused, Err(GenerateError::TooManyVertices));
    }
    for refused in [queen(7000), cograph(1 << 25, 0), threshold(1 << 25, 0), delaunay(1 << 25, 0)] {
        assert_eq!(refused, Err(GenerateError::TooManyEdges));
    }
    for refused in [complete(20_000), gnp(1 << 20, 0.5, 0), unit_disk(1 << 20, 1e3, 0)] {
        assert_eq!(refused, Err(GenerateError::TooManyEdges));
    }
}
