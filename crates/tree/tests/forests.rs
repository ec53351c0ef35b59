//! Both algorithms against known values, each other, and the independent checker.

use semistrong_check::check_coloring;
use semistrong_formats::LineDecoder;
use semistrong_graph::{Graph, Interrupt, Kind, Stop, generate};
use semistrong_tree::paper::{Table, Unfinished};
use semistrong_tree::{Rooted, all_trees, borderline_tree, linear, solve_forest};

/// The index, once both algorithms have given it with a valid coloring.
fn index(graph: &Graph, root: u32) -> u32 {
    let rooted = Rooted::new(graph, root).unwrap();
    let table = Table::compute(&rooted, &Stop::default()).unwrap();
    let colorings = [linear::solve(&rooted), table.coloring()];
    for coloring in &colorings {
        assert_eq!(check_coloring(graph, Kind::Semistrong, coloring), Ok(()), "{graph:?}");
        let expected = rooted.max_degree() + u32::from(!table.is_colorable());
        assert_eq!(coloring.color_count(), expected, "{graph:?}");
    }
    colorings[0].color_count()
}

#[test]
fn the_counts_of_trees_that_need_an_extra_color_are_the_known_ones() {
    let all = [6, 11, 23, 47, 106, 235, 551, 1301, 3159, 7741, 19320];
    let needy = [1, 1, 2, 3, 10, 25, 72, 173, 449, 1087, 2735];
    for (order, expected) in (6..).zip(all.into_iter().zip(needy)) {
        let extras = (0..)
            .zip(all_trees(order))
            .map(|(i, tree)| index(&tree, i % order) - tree.max_degree() as u32);
        assert_eq!(extras.fold((0, 0), |(all, needy), extra| (all + 1, needy + extra)), expected);
    }
    assert_eq!([0, 1, 2, 3, 4, 5].map(|order| all_trees(order).count()), [0, 1, 1, 1, 2, 3]);
}

#[test]
fn the_recorded_borderline_trees_have_their_index() {
    let mut tree = Graph::default();
    let rows: Vec<_> = include_str!("data/borderline-trees.tsv").lines().skip(1).collect();
    assert_eq!(rows.len(), 600);
    for (i, row) in (0..).zip(rows) {
        let (code, expected) = row.split_once('\t').unwrap();
        LineDecoder::default().decode(code.as_bytes(), &mut tree).unwrap();
        assert_eq!(index(&tree, i % tree.vertex_count() as u32).to_string(), expected);
    }
}

#[test]
fn generated_borderline_trees_fall_on_both_sides() {
    for delta in [2, 3, 5, 8, 12] {
        let trees = (0..30).map(|seed| borderline_tree(delta, seed).unwrap());
        let indices: Vec<_> = trees.map(|tree| index(&tree, 1)).collect();
        assert!(indices.contains(&delta) && indices.contains(&(delta + 1)), "{delta}: {indices:?}");
    }
}

#[test]
fn a_forest_shares_one_palette() {
    // The path alone needs Δ+1 = 3 colors, which the claw's Δ already provides.
    let path = (0..6).map(|v| [v, v + 1]);
    assert_eq!(index(&Graph::from_edges(9, path.clone()), 8), 3);
    assert_eq!(index(&Graph::from_edges(12, path.chain([[8, 9], [8, 10], [8, 11]])), 10), 3);
    assert_eq!(index(&Graph::from_edges(3, []), 0), 0);
    assert_eq!(index(&Graph::default(), 0), 0);
}

#[test]
fn depth_and_degree_are_no_obstacle() {
    assert_eq!(index(&generate::path(200_000).unwrap(), 0), 3);
    let star = generate::star(200_000).unwrap();
    assert_eq!(solve_forest(&star).unwrap().color_count(), 200_000);
}

#[test]
fn a_cycle_is_shown() {
    for graph in (0..50).map(|seed| generate::gnp(40, 0.09, seed).unwrap()) {
        let cycle = solve_forest(&graph).unwrap_err().cycle;
        assert!(cycle.len() >= 3);
        for (at, &v) in cycle.iter().enumerate() {
            assert!(graph.adjacent(v, cycle[(at + 1) % cycle.len()]) && !cycle[..at].contains(&v));
        }
    }
}

#[test]
fn the_feasible_sets_of_a_path_are_those_of_the_definition() {
    let rooted = Rooted::new(&generate::path(6).unwrap(), 0).unwrap();
    let table = Table::compute(&rooted, &Stop::default()).unwrap();
    let sets: Vec<String> = table
        .feasible_sets()
        .map(|(_, set)| set.iter().map(ToString::to_string).collect())
        .collect();
    assert_eq!(sets, ["(0,0;0,0)", "(1,0;0,0)", "(1,0;1,0)", "(0,1;1,0)", "(0,1;0,1)", ""]);
}

#[test]
fn the_dynamic_program_refuses_and_stops() {
    let star = |leaves| Rooted::new(&generate::star(leaves).unwrap(), 0).unwrap();
    let interrupt = Interrupt::default();
    let stop = Stop::new(None, &interrupt);
    assert_eq!(Table::compute(&star(101), &stop).unwrap_err(), Unfinished::DegreeTooLarge(101));
    interrupt.raise();
    assert_eq!(Table::compute(&star(5), &stop).unwrap_err(), Unfinished::Stopped);
}
