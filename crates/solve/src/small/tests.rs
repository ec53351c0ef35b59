use super::*;
use crate::tests::{oracle, random_graphs, shuffled};
use crate::{Solver, solve};
use semistrong_check::check_coloring;
use semistrong_graph::{Coloring, generate};

const INDEPENDENT_CLASSES: [Kind; 4] =
    [Kind::Proper, Kind::UniquelyRestricted, Kind::Semistrong, Kind::Strong];

pub fn clash(graph: &Graph, kind: Kind, [first, second]: [usize; 2]) -> bool {
    let mut words = ConflictWords::<u64>::new();
    words.fill(graph.into(), kind);
    words.clashes[first].has(second)
}

/// The search by large classes alone, with any coloring checked.
fn by_large_classes<W: Word>(graph: &Graph, kind: Kind, colors: u32) -> Option<bool> {
    let Small { mut words, mut search, mut large_classes, .. } = Small::<W>::new();
    words.fill(graph.into(), kind);
    // A run that is cut short must leave nothing wrong behind for the next.
    let mut run = |nodes| {
        search.nodes_left = nodes;
        large_classes.run(graph, &words, colors, &mut search)
    };
    let answer = [3, 40, 600, 200_000].into_iter().find_map(&mut run);
    if answer == Some(true) {
        let mut coloring = Coloring::from(search.colors[..graph.edge_count()].to_vec());
        let used = coloring.color_count();
        coloring.compact();
        assert!(used <= colors && used == coloring.color_count());
        check_coloring(graph, kind, &coloring).unwrap();
    }
    answer
}

#[test]
fn large_classes_agree_with_brute_force() {
    let mut answers = [0; 2];
    for graph in random_graphs(150, 10, 12).filter(|graph| graph.edge_count() > 0) {
        for kind in INDEPENDENT_CLASSES {
            let index = oracle::index(&graph, kind);
            for colors in index.saturating_sub(2).max(1)..index + 2 {
                let answer = by_large_classes::<u64>(&graph, kind, colors);
                assert_eq!(answer, by_large_classes::<u128>(&graph, kind, colors));
                assert_ne!(answer, Some(colors < index), "{kind} {colors} {graph:?}");
                answer.inspect(|&suffice| answers[usize::from(suffice)] += 1);
            }
        }
    }
    assert!(answers.iter().all(|&count| count > 500), "{answers:?}");
}

#[test]
fn large_classes_agree_with_sat_on_regular_graphs() {
    let mut answers = [0; 2];
    for seed in 0..60 {
        let (order, degree) = [(12, 3), (14, 3), (16, 3), (18, 3), (20, 3), (10, 4)][seed % 6];
        let graph = generate::regular(order, degree, seed as u64).unwrap();
        for kind in INDEPENDENT_CLASSES {
            let options = Options { kind, engine: Engine::Sat, threads: 1, ..Options::default() };
            let index = solve(&graph, &options).unwrap().lower.value;
            for colors in [index - 1, index] {
                let answer = by_large_classes::<u64>(&graph, kind, colors);
                assert_ne!(answer, Some(colors < index), "{kind} {colors} {graph:?}");
                answer.inspect(|&suffice| answers[usize::from(suffice)] += 1);
            }
        }
    }
    assert!(answers.iter().all(|&count| count > 150), "{answers:?}");
}

#[test]
fn both_words_give_the_bounds_of_the_portfolio_up_to_their_last_bit() {
    for (seed, edges) in [63, 64, 65, 100, 127, 128, 129].into_iter().enumerate() {
        let core = generate::regular(12, 3, seed as u64).unwrap();
        let tail = (11..).map(|v| [v, v + 1]).take(edges - core.edge_count());
        let graph =
            shuffled(&Graph::from_edges(edges - 6, core.edges().iter().copied().chain(tail)), 1);
        for &kind in Kind::CHAIN {
            let options = Options { kind, threads: 1, ..Options::default() };
            let without = vec!["small"];
            let index = solve(&graph, &Options { without, ..options.clone() }).unwrap().lower.value;
            let mut solver = Solver::new(options);
            assert_eq!(solver.bounds(&graph), Ok((index, index)));
            for colors in [0, index - 1, index, 1000] {
                solver.ask(kind, Some(colors), None);
                let (lower, upper) = solver.bounds(&graph).unwrap();
                assert!((lower..=upper).contains(&index) && (lower > colors || upper <= colors));
            }
        }
    }
}
