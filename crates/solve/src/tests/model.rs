//! The building blocks.

use super::{oracle, random_graphs};
use crate::classes::automorphisms::{automorphisms, is_vertex_transitive};
use crate::classes::clique;
use crate::classes::heaviest::Heaviest;
use crate::classes::search::Found;
use crate::classes::space::Space;
use crate::classes::symmetry::Group;
use crate::lower::overfull;
use crate::model::conflicts::Conflicts;
use crate::model::cycles::CycleFinder;
use crate::model::peel::peel;
use crate::model::{Random, UNCOLORED};
use crate::upper::{first_fit, greedy, vizing};
use crate::{Options, color_with_callees, maximum_matching};
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use semistrong_check::{Checker, check_coloring};
use semistrong_graph::{Coloring, Edge, Graph, Kind, Stop, color_count, generate};

const PAIRWISE: [Kind; 3] = [Kind::Proper, Kind::Semistrong, Kind::Strong];

fn heaviest(graph: &Graph, kind: Kind, weights: &[u32], symmetric: bool) -> u32 {
    let space = Space::of_classes(
        &mut Conflicts::new(graph, kind),
        graph.edge_ids().collect(),
        &Stop::default(),
    )
    .unwrap();
    let generators = if symmetric { automorphisms(graph, &Stop::default()) } else { Vec::new() };
    assert_eq!(generators.is_empty(), !symmetric);
    let group = Group::acting_on(&space, graph.into(), &generators).unwrap();
    let mut search = Heaviest::new(space, weights, 0, group);
    loop {
        // Tiny steps, so that pausing and resuming are tested too.
        match search.run(50) {
            Found::Heavier => search.threshold = search.weight(),
            Found::Nothing => return search.threshold,
            Found::Paused => {}
        }
    }
}

/// Grows a random coloring edge by edge, and asks each time whether the next color would fit.
#[test]
fn the_checker_and_the_cycle_finder_agree_with_the_definitions() {
    let (mut random, mut refusals) = (Random::seed_from_u64(1), [0; 5]);
    for graph in random_graphs(400, 14, 40) {
        for (refused, &kind) in refusals.iter_mut().zip(Kind::CHAIN) {
            let (mut classes, mut pairs) = (vec![Vec::new(); 3], Vec::new());
            let mut colors = vec![UNCOLORED; graph.edge_count()];
            let mut order: Vec<Edge> = graph.edge_ids().collect();
            order.shuffle(&mut random);
            for edge in order {
                let color = random.random_range(0..if kind == Kind::Acyclic { 3 } else { 1 });
                classes[color as usize].push(edge);
                pairs.push((color, edge));
                let fits = oracle::fits(&graph, kind, &classes, color as usize);
                assert_eq!(
                    Checker::default().partial(&graph, kind, &pairs).is_ok(),
                    fits,
                    "{kind} {graph:?}"
                );
                let is_matching = oracle::is_class(&graph, Kind::Proper, &classes[color as usize]);
                if is_matching && matches!(kind, Kind::Acyclic | Kind::UniquelyRestricted) {
                    let mut finder = CycleFinder::default();
                    assert_eq!(
                        finder.closes(&graph, kind, |e| colors[e as usize], edge, color),
                        !fits
                    );
                    let cycle = finder
                        .cycle
                        .iter()
                        .map(|&e| (if e == edge { color } else { colors[e as usize] }, e));
                    assert!(
                        fits || Checker::default()
                            .partial(&graph, kind, &cycle.collect::<Vec<_>>())
                            .is_err()
                    );
                }
                if fits {
                    colors[edge as usize] = color;
                } else {
                    *refused += u32::from(is_matching || kind == Kind::Proper);
                    classes[color as usize].pop();
                    pairs.pop();
                }
            }
        }
    }
    assert!(refusals.iter().all(|&count| count > 50), "{refusals:?}");
}

#[test]
fn edges_clash_exactly_when_they_cannot_share_a_color() {
    for (graph, &kind) in random_graphs(300, 9, 30)
        .zip(Kind::CHAIN.iter().cycle().step_by(2).skip(1))
        .chain(random_graphs(60, 9, 30).map(|graph| (graph, &Kind::Semistrong)))
    {
        let mut conflicts = Conflicts::new(&graph, kind);
        for edge in graph.edge_ids() {
            let mut found: Vec<Edge> = conflicts
                .cached(edge)
                .iter()
                .filter(|rival| rival.clashes())
                .map(|rival| rival.edge())
                .collect();
            found.sort_unstable();
            let expected = graph
                .edge_ids()
                .filter(|&other| other != edge && !oracle::is_class(&graph, kind, &[edge, other]));
            assert_eq!(found, expected.collect::<Vec<_>>());
        }
    }
}

#[test]
fn the_exact_search_finds_the_heaviest_class() {
    let mut random = Random::seed_from_u64(2);
    for graph in random_graphs(150, 12, 24) {
        for kind in PAIRWISE {
            let weights: Vec<u32> = graph.edge_ids().map(|_| random.random_range(0..20)).collect();
            let weigh = |class: &Vec<Edge>| class.iter().map(|&edge| weights[edge as usize]).sum();
            assert_eq!(
                Some(heaviest(&graph, kind, &weights, false)),
                oracle::classes(&graph, kind).iter().map(weigh).max()
            );
        }
    }
}

#[test]
fn the_generators_and_stabilizers_give_the_whole_group() {
    let cases = [
        (Ok(generate::petersen()), 120),
        (generate::hypercube(5), 3840),
        (generate::paley(73), 2628),
        (Ok(generate::hoffman_singleton()), 252_000),
    ];
    for (graph, expected) in cases {
        let (graph, stop) = (graph.unwrap(), Stop::default());
        let mut conflicts = Conflicts::new(&graph, Kind::Semistrong);
        let space = Space::of_classes(&mut conflicts, graph.edge_ids().collect(), &stop).unwrap();
        let generators = automorphisms(&graph, &stop);
        assert!(
            is_vertex_transitive(&graph, &generators)
                && !is_vertex_transitive(&graph, &generators[..1])
        );
        let (mut group, mut order) =
            (Group::acting_on(&space, (&graph).into(), &generators).unwrap(), 1);
        for arc in space.arcs() {
            if !group.is_trivial() {
                order *= group.orbit(arc).len();
                group = group.stabilizer(arc);
            }
        }
        assert_eq!(order, expected);
    }
}

#[test]
fn symmetry_loses_no_class() {
    let mut graphs = vec![
        generate::heawood(),
        generate::icosahedron(),
        generate::hypercube(4).unwrap(),
        generate::torus(3, 5).unwrap(),
    ];
    graphs.extend(
        (5..12)
            .flat_map(|n| {
                [generate::prism(n), generate::generalized_petersen(n, 2), generate::wheel(n)]
            })
            .flatten(),
    );
    for graph in graphs {
        for kind in PAIRWISE {
            // Degrees are kept by every automorphism.
            let weights: Vec<u32> = graph
                .edges()
                .iter()
                .map(|&[u, v]| (graph.degree(u) * graph.degree(v)) as u32)
                .collect();
            assert_eq!(
                heaviest(&graph, kind, &weights, true),
                heaviest(&graph, kind, &weights, false)
            );
        }
    }
}

#[test]
fn maximum_matchings_match_brute_force() {
    for graph in random_graphs(120, 12, 22) {
        for &kind in Kind::CHAIN.iter().filter(|&&kind| kind != Kind::Acyclic) {
            let found = maximum_matching(&graph, &Options { kind, ..Options::default() }).unwrap();
            let largest = oracle::classes(&graph, kind).iter().map(Vec::len).max().unwrap();
            assert_eq!(
                (found.edges.len(), found.upper as usize),
                (largest, largest),
                "{kind} {graph:?}"
            );
        }
    }
}

#[test]
fn peeling_keeps_the_answer_and_its_edges_can_be_colored_afterward() {
    let mut partly_peeled = 0;
    for graph in random_graphs(300, 11, 13) {
        for kind in PAIRWISE {
            let (index, mut conflicts) =
                (oracle::index(&graph, kind), Conflicts::new(&graph, kind));
            for colors in index.saturating_sub(1)..=index {
                let peeled = peel(&mut conflicts, colors, &Stop::default()).unwrap();
                partly_peeled += usize::from(!peeled.core.is_empty() && !peeled.easy.is_empty());
                assert_eq!(
                    oracle::colors_for(&graph, kind, &peeled.core) <= colors,
                    index <= colors
                );
                let start = greedy::first_coloring(&graph, kind, &Stop::default());
                let mut fixed = vec![UNCOLORED; graph.edge_count()];
                peeled.core.iter().for_each(|&edge| fixed[edge as usize] = start[edge as usize]);
                let used = fixed.iter().map(|color| color.wrapping_add(1)).max().unwrap_or(0);
                let extended =
                    first_fit::color((&graph).into(), kind, &fixed, &peeled.easy, &Stop::default());
                assert!(color_count(&extended) <= used.max(colors));
                check_coloring(&graph, kind, &color_with_callees(&graph, kind, extended)).unwrap();
            }
        }
    }
    assert!(partly_peeled > 100);
}

#[test]
fn cliques_and_overfull_sets_never_pass_the_index() {
    for graph in random_graphs(200, 8, 13) {
        for &kind in Kind::CHAIN {
            let edges: Vec<Edge> = graph.edge_ids().collect();
            let found = clique::to_pin(&mut Conflicts::new(&graph, kind), &edges, &Stop::default());
            assert_eq!(oracle::colors_for(&graph, kind, &found) as usize, found.len());
            assert!(overfull::bound(&graph, kind).value <= oracle::index(&graph, kind));
        }
    }
}

#[test]
fn the_vizing_coloring_needs_one_spare_color_and_none_if_bipartite() {
    let regular = (0..100).map(|seed| {
        generate::regular(20 + seed as u32 % 7, 2 + 2 * (seed as u32 % 6), seed).unwrap()
    });
    let general =
        regular.chain((2..30).map(|n| generate::complete(n).unwrap())).map(|graph| (graph, 1));
    let bipartite =
        [generate::hypercube(7), generate::torus(10, 12), generate::complete_bipartite(9, 13)]
            .map(|graph| (graph.unwrap(), 0));
    for (graph, spare) in general.chain(bipartite) {
        let coloring = Coloring::from(vizing::color(&graph, &Stop::default()));
        check_coloring(&graph, Kind::Proper, &coloring).unwrap();
        assert!(coloring.color_count() as usize <= graph.max_degree() + spare);
    }
}

/// Diving lists classes after each restart, and would get each with every choice of such edges.
#[test]
fn a_restart_leaves_out_edges_without_weight() {
    use crate::classes::search::{ClassSearch, Restartable};
    let graph = semistrong_graph::generate::path(9).unwrap();
    let (conflicts, edges) =
        (&mut Conflicts::new(&graph, Kind::Proper), graph.edge_ids().collect());
    let space = Space::of_classes(conflicts, edges, &Stop::default()).unwrap();
    let mut search = crate::classes::by_arcs::ByArcs::unordered(space);
    search.restart(&[0, 0, 0, 5, 0, 0, 0, 0], 0, &mut || true);
    assert_eq!([(); 2].map(|()| search.run(u64::MAX)), [Found::Heavier, Found::Nothing]);
}
