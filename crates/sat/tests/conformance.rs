//! What every back end must do, and the CNF against brute force on each.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use semistrong_check::Checker;
use semistrong_graph::{Edge, Graph, Interrupt, Kind, Stop, generate};
use semistrong_sat::{
    Answer, Backend, ClauseSink, Cnf, Encoding, Lit, Question, SatSolver, TooLarge, new_solver,
    refute,
};
use std::time::Duration;

fn each_solver(test: impl Fn(&mut dyn SatSolver)) {
    Backend::AVAILABLE.iter().for_each(|&backend| test(&mut *new_solver(backend)));
}

/// One pigeon more than there are holes.
fn pigeonhole(sink: &mut dyn ClauseSink, holes: Lit) {
    let sits = |pigeon: Lit, hole: Lit| pigeon * holes + hole + 1;
    for pigeon in 0..=holes {
        sink.add_clause(&(0..holes).map(|hole| sits(pigeon, hole)).collect::<Vec<_>>());
        for (other, hole) in (0..pigeon).flat_map(|other| (0..holes).map(move |hole| (other, hole)))
        {
            sink.add_clause(&[-sits(pigeon, hole), -sits(other, hole)]);
        }
    }
}

#[test]
fn growing_formulas_under_assumptions_match_their_truth_tables() {
    for seed in 0..40 {
        each_solver(|solver| {
            let mut random = ChaCha8Rng::seed_from_u64(seed);
            let mut literal = || random.random_range(1..=8) * if random.random() { 1 } else { -1 };
            let holds = |row: u32, lit: Lit| (row >> (lit.abs() - 1) & 1 == 1) == (lit > 0);
            let (mut models, mut clauses): (Vec<u32>, _) = ((0..256).collect(), Vec::new());
            for _ in 0..45 {
                let (clause, assumed) = ([literal(), literal(), literal()], [literal(), literal()]);
                solver.add_clause(&clause);
                clauses.push(clause);
                models.retain(|&row| clause.iter().any(|&lit| holds(row, lit)));
                let allows = |assumed: &[Lit]| {
                    models.iter().any(|&row| assumed.iter().all(|&lit| holds(row, lit)))
                };
                let answer = solver.solve(&assumed, None, &Stop::default());
                assert_eq!(
                    answer,
                    if allows(&assumed) { Answer::Satisfiable } else { Answer::Unsatisfiable }
                );
                if answer == Answer::Satisfiable {
                    assert!(assumed.iter().all(|&lit| solver.value(lit)));
                    assert!(
                        clauses.iter().all(|clause| clause.iter().any(|&lit| solver.value(lit)))
                    );
                }
            }
        });
    }
}

#[test]
fn no_clause_is_satisfiable_and_the_empty_clause_is_not() {
    each_solver(|solver| {
        assert_eq!(solver.solve(&[], None, &Stop::default()), Answer::Satisfiable);
        solver.add_clause(&[]);
        assert_eq!(solver.solve(&[], None, &Stop::default()), Answer::Unsatisfiable);
    });
}

#[test]
fn a_deadline_and_an_interrupt_end_a_hopeless_search() {
    each_solver(|solver| {
        pigeonhole(solver, 16);
        let interrupt = Interrupt::default();
        assert_eq!(
            solver.solve(&[], None, &Stop::new(Some(Duration::from_millis(30)), &interrupt)),
            Answer::Unknown
        );
        std::thread::scope(|scope| {
            scope.spawn(|| {
                std::thread::sleep(Duration::from_millis(30));
                interrupt.raise();
            });
            assert_eq!(solver.solve(&[], None, &Stop::new(None, &interrupt)), Answer::Unknown);
        });
    });
}

#[test]
fn small_efforts_add_up_to_an_answer() {
    each_solver(|solver| {
        pigeonhole(solver, 7);
        let mut step = || solver.solve(&[], Some(100_000), &Stop::default());
        assert_eq!(step(), Answer::Unknown);
        assert_eq!(
            (0..100_000).map(|_| step()).find(|&answer| answer != Answer::Unknown),
            Some(Answer::Unsatisfiable)
        );
    });
}

#[test]
fn a_proof_that_cannot_be_written_is_an_error() {
    let mut cnf = Cnf::default();
    pigeonhole(&mut cnf, 7);
    for backend in Backend::AVAILABLE {
        assert!(refute(*backend, &cnf, &mut &mut [0u8; 100][..], &Stop::default()).is_err());
        assert_eq!(
            refute(*backend, &cnf, &mut Vec::new(), &Stop::default()).unwrap(),
            Answer::Unsatisfiable
        );
    }
}

/// A set of edges can take one color in the CNF exactly when the checker accepts it.
#[test]
fn the_cnf_admits_exactly_the_valid_classes() {
    let random = (0..30).map(|seed| generate::gnp(12, 0.15 + 0.02 * seed as f64, seed).unwrap());
    let graphs: Vec<Graph> = random.chain([generate::wheel(20).unwrap()]).collect();
    for (graph, kind) in graphs
        .iter()
        .flat_map(|graph| [Kind::Proper, Kind::Semistrong, Kind::Strong].map(|kind| (graph, kind)))
    {
        // Leaving some edges out checks that they still count for adjacency.
        let edges: Vec<Edge> = graph.edge_ids().filter(|edge| edge % 5 != 0).collect();
        let question = Question {
            kind,
            colors: edges.len() as u32 + 1,
            edges: edges.clone(),
            pinned: Vec::new(),
        };
        let encoding = Encoding::new(graph, question).unwrap();
        each_solver(|solver| {
            encoding.emit(solver);
            let (mut random, mut class) = (ChaCha8Rng::seed_from_u64(0), Vec::new());
            for _ in 0..edges.len().min(25) {
                let edge = edges[random.random_range(0..edges.len())];
                if class.contains(&edge) {
                    continue;
                }
                class.push(edge);
                let assumed: Vec<Lit> =
                    class.iter().map(|&edge| encoding.has_color(edge, 0)).collect();
                let valid = Checker::default().matching(graph, kind, &class).is_ok();
                assert_eq!(
                    solver.solve(&assumed, None, &Stop::default()) == Answer::Satisfiable,
                    valid
                );
                class.truncate(class.len() - usize::from(!valid));
            }
        });
    }
}

#[test]
fn a_huge_cnf_is_refused_before_it_is_built() {
    let graph = generate::complete(60).unwrap();
    for colors in [1500, 100_000_000] {
        let question = Question {
            kind: Kind::Semistrong,
            colors,
            edges: graph.edge_ids().collect(),
            pinned: Vec::new(),
        };
        assert_eq!(Encoding::new(&graph, question).err(), Some(TooLarge));
    }
}
