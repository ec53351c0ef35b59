use super::*;
use crate::geometry::segment;
use rand::RngExt;
use semistrong_graph::{generate, planar_embedding};
use std::collections::HashMap;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash};

fn laid_out(graph: &Graph, layout: Layout) -> Vec<Xy> {
    arrange(&NamedGraph::numbered(graph.clone()), layout, 0)
}

/// Whether no two edges have a point in common other than a shared end, once the picture is `pixels` wide and
/// rounded to whole ones. It compares all pairs, in integers.
fn is_plane(graph: &Graph, places: &[Xy], pixels: f64) -> bool {
    let unit = pixels / places.iter().fold(0.0, |most: f64, place| most.max(place.0).max(place.1));
    let at = |v: Vertex| {
        [places[v as usize].0, places[v as usize].1].map(|own| (own * unit).round() as i64)
    };
    let side = |[a, b]: [[i64; 2]; 2], c: [i64; 2]| {
        ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])).signum()
    };
    let holds =
        |[a, b]: [[i64; 2]; 2], c: [i64; 2]| side([a, b], c) == 0 && a.min(b) <= c && c <= a.max(b);
    let splits = |own, [c, d]: [[i64; 2]; 2]| side(own, c) * side(own, d) < 0;
    let segments = Vec::from_iter(graph.edges().iter().map(|ends| ends.map(at)));
    graph.edges().iter().zip(&segments).all(|(ends, &own)| {
        graph.vertices().all(|v| ends.contains(&v) || !holds(own, at(v)))
            && !segments.iter().any(|&other| splits(own, other) && splits(other, own))
    })
}

/// A number that isomorphic graphs share: colors are refined from each vertex in turn.
fn fingerprint(graph: &Graph) -> u64 {
    fn hash(value: impl Hash) -> u64 {
        BuildHasherDefault::<DefaultHasher>::default().hash_one(value)
    }
    let from = |root: Vertex| {
        let mut colors = Vec::from_iter(graph.vertices().map(|v| hash(v == root)));
        for _ in 0..4 {
            let around =
                |v| graph.neighbors(v).map(|w| colors[w as usize]).fold(0, u64::wrapping_add);
            colors = graph.vertices().map(|v| hash((colors[v as usize], around(v)))).collect();
        }
        hash(colors.into_iter().fold(0, u64::wrapping_add))
    };
    graph.vertices().map(from).fold(0, u64::wrapping_add)
}

#[test]
fn no_planar_graph_of_up_to_8_vertices_has_a_crossing() {
    let mut graphs = vec![Graph::from_edges(1, [])];
    // OEIS A005470, so none is missed.
    for (last, count) in (1..).zip([2, 4, 11, 33, 142, 822, 6966]) {
        let larger = graphs.iter().flat_map(|graph| {
            (0..1 << last).map(move |chosen: u32| {
                let new = (0..last).filter(|v| chosen >> v & 1 == 1).map(|v| [v, last]);
                Graph::from_edges(last as usize + 1, graph.edges().iter().copied().chain(new))
            })
        });
        let distinct: HashMap<_, _> =
            larger.filter(is_planar).map(|graph| (fingerprint(&graph), graph)).collect();
        graphs = distinct.into_values().collect();
        assert_eq!(graphs.len(), count);
        for graph in &graphs {
            assert!(is_plane(graph, &laid_out(graph, Layout::Auto), 50.0), "{:?}", graph.edges());
        }
    }
}

/// A triangulation in which each vertex goes into one of the latest `window` triangles.
fn stacked(count: Vertex, window: usize, rng: &mut ChaCha8Rng) -> Graph {
    let (mut edges, mut faces) = (vec![[0, 1], [1, 2], [2, 0]], vec![[0, 1, 2]]);
    for v in 3..count {
        let [a, b, c] =
            faces.remove(rng.random_range(faces.len().saturating_sub(window)..faces.len()));
        edges.extend([[a, v], [b, v], [c, v]]);
        faces.extend([[b, c, v], [c, a, v], [a, b, v]]);
    }
    Graph::from_edges(count as usize, edges)
}

#[test]
fn larger_planar_graphs_have_no_crossing() {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    for (seed, count) in (0..).zip((9..40).chain([80, 150, 300])) {
        let wholes = [
            generate::delaunay(count, seed).unwrap(),
            generate::scale_free(count, 1, seed).unwrap(),
            stacked(count, [1, 3, usize::MAX][seed as usize % 3], &mut rng),
        ];
        for (whole, share) in wholes.iter().flat_map(|whole| [(whole, 1.0), (whole, 0.6)]) {
            let graph = Graph::from_edges(
                count as usize,
                whole.edges().iter().copied().filter(|_| rng.random_bool(share)),
            );
            assert!(
                is_plane(&graph, &laid_out(&graph, Layout::Auto), 3600.0),
                "{:?}",
                graph.edges()
            );
        }
    }
}

#[test]
fn the_largest_stay_plane_where_tuttes_drawing_collapses() {
    let mut rng = ChaCha8Rng::seed_from_u64(2);
    for graph in [generate::delaunay(2000, 1).unwrap(), stacked(2000, 1, &mut rng)] {
        assert!(is_plane(&graph, &laid_out(&graph, Layout::Planar), 36_000.0));
    }
}

#[test]
fn the_platonic_solids_have_the_symmetries_of_a_face() {
    let octahedron =
        Graph::from_edges(6, (0..6).flat_map(|v| [[v, (v + 1) % 6], [v, (v + 2) % 6]]));
    let solids = [
        (generate::complete(4).unwrap(), 3.0),
        (generate::hypercube(3).unwrap(), 4.0),
        (octahedron, 3.0),
        (generate::generalized_petersen(10, 2).unwrap(), 5.0),
        (generate::icosahedron(), 3.0),
    ];
    for (graph, sides) in solids {
        let places = laid_out(&graph, Layout::Auto);
        let center = crate::geometry::centroid(&places);
        let is_place =
            |point: Xy| places.iter().any(|&place| (place - center - point).length() < 1e-6);
        for Xy(x, y) in places.iter().map(|&place| place - center) {
            assert!(is_place(Xy(-x, y)) && is_place(Xy(x, y).rotated(Xy::polar(1.0, TAU / sides))));
        }
        assert!(is_plane(&graph, &places, 30.0));
    }
}

#[test]
fn a_given_embedding_is_kept_and_a_false_one_is_replaced() {
    let mut rng = ChaCha8Rng::seed_from_u64(3);
    for seed in 0..20 {
        let whole = generate::delaunay(10 + 3 * seed, seed.into()).unwrap();
        let graph = Graph::from_edges(
            whole.vertex_count(),
            whole.edges().iter().copied().filter(|_| rng.random_bool(0.5)),
        );
        // The part of a larger graph's embedding is not the one that the planarity test would find.
        let mut embedding = planar_embedding(&whole).unwrap();
        embedding.retain(|&[v, w]| graph.adjacent(v, w));
        let named = |embedding| NamedGraph {
            embedding: Some(embedding),
            ..NamedGraph::numbered(graph.clone())
        };
        let places = arrange(&named(embedding.clone()), Layout::Auto, 0);
        for pairs in embedding.chunk_by(|a, b| a[0] == b[0]) {
            let angles = Vec::from_iter(
                pairs
                    .iter()
                    .map(|&pair| segment(&places, pair))
                    .map(|[v, w]| (w.1 - v.1).atan2(w.0 - v.0)),
            );
            assert_eq!(
                (0..angles.len())
                    .filter(|&at| angles[at] >= angles[(at + 1) % angles.len()])
                    .count(),
                1
            );
        }
        embedding.sort_unstable();
        assert!(
            is_plane(&graph, &places, 3600.0)
                && is_plane(&graph, &arrange(&named(embedding), Layout::Auto, 0), 3600.0)
        );
    }
}

#[test]
fn no_vertex_lies_on_another_edge() {
    let two_parts = Graph::from_edges(8, [[0, 1], [1, 2], [2, 0], [3, 4], [4, 5]]);
    let graphs = [
        generate::complete(6),
        generate::hypercube(3),
        generate::grid(5, 4),
        generate::tree(30, 1),
        Ok(two_parts),
    ];
    for graph in graphs.into_iter().map(Result::unwrap) {
        let places = laid_out(&graph, Layout::Auto);
        assert_eq!(places, laid_out(&graph, Layout::Auto));
        for (&ends, v) in
            graph.edges().iter().flat_map(|ends| graph.vertices().map(move |v| (ends, v)))
        {
            assert!(
                ends.contains(&v)
                    || places[v as usize].distance_to_segment(segment(&places, ends)) > 0.1
            );
        }
    }
}

#[test]
fn a_large_grid_unfolds() {
    let places = laid_out(&generate::grid(30, 30).unwrap(), Layout::Stress);
    for (a, b) in [(0, 899), (29, 870)] {
        assert!((places[a] - places[b]).length() > 35.0);
    }
}

#[test]
fn the_test_for_crossings_finds_them() {
    let (square, path) = (generate::complete(4).unwrap(), Graph::from_edges(3, [[0, 1], [0, 2]]));
    assert!(!is_plane(&square, &[Xy(0.0, 0.0), Xy(1.0, 0.0), Xy(1.0, 1.0), Xy(0.0, 1.0)], 50.0));
    assert!(!is_plane(&path, &[Xy(0.0, 0.0), Xy(0.0, 1.0), Xy(0.0, 2.0)], 50.0));
}
