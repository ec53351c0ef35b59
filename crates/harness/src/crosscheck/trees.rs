//! The CNF alone against the paper's dynamic program and the linear algorithm.

use super::{Comparison, Disagreement};
use rand::RngExt;
use rand_chacha::ChaCha8Rng;
use semistrong_check::check_coloring;
use semistrong_graph::generate::{self, Generated};
use semistrong_graph::{Coloring, Graph, Kind, Stop, Vertex};
use semistrong_solve::{Engine, Options, Status, solve};
use semistrong_tree::paper::Table;
use semistrong_tree::{Rooted, borderline_tree, linear};

/// A tree up to this order is solved from every root, and a larger one from a few.
const EVERY_ROOT_ORDER: usize = 14;
const SAMPLED_ROOTS: usize = 3;

/// The largest uniform random tree.
const MAX_RANDOM_ORDER: u32 = 200;

/// A named algorithm that claims an optimal coloring, or `None` if it was stopped.
pub type Algorithm = (&'static str, fn(&Rooted, &Stop) -> Option<Coloring>);

/// The two tree algorithms.
pub const ALGORITHMS: [Algorithm; 2] = [
    ("the linear algorithm", |forest, _| Some(linear::solve(forest))),
    ("the paper's algorithm", |forest, stop| Some(Table::compute(forest, stop).ok()?.coloring())),
];

/// Compares tree algorithms with the CNF.
#[derive(Clone)]
pub struct TreeCheck {
    /// The SAT back end, the time for each method on each tree, the seed and the interrupt.
    pub options: Options,
    /// The algorithms on trial.
    pub algorithms: Vec<Algorithm>,
}

impl TreeCheck {
    /// The `number`th seeded uniform tree.
    pub fn random_tree(&self, number: u64) -> Generated {
        let mut rng = self.rng(2 * number);
        generate::tree(rng.random_range(2..=MAX_RANDOM_ORDER), rng.random())
    }

    /// The `number`th seeded borderline tree. Their degrees cycle from 3 to `max_degree`.
    pub fn borderline_tree(&self, number: u64, max_degree: u32) -> Generated {
        let delta = 3 + (number % u64::from(max_degree.max(3) - 2)) as u32;
        borderline_tree(delta, self.rng(2 * number + 1).random())
    }

    /// Agreement on yes means that Δ colors suffice. `forest` must have no cycle.
    pub fn judge(&self, forest: &Graph) -> Comparison {
        let options = Options { engine: Engine::Sat, threads: 1, ..self.options.clone() };
        let by_cnf = match solve(forest, &options) {
            Ok(outcome) => outcome.coloring.filter(|_| outcome.status == Status::Optimal),
            Err(error) => return Comparison::Disagreed(format!("the CNF fails: {error}")),
        };
        let stop = options.stop(forest);
        let by_algorithms = self.roots(forest).into_iter().flat_map(|root| {
            let (rooted, stop) = (Rooted::new(forest, root).expect("the caller checked"), &stop);
            self.algorithms.iter().map(move |(name, run)| (*name, Some(root), run(&rooted, stop)))
        });
        let describe = |name: &str, root: Option<Vertex>| {
            root.map_or(name.to_owned(), |root| format!("{name} from root {root}"))
        };
        let (mut first, mut is_complete) = (None, true);
        for (name, root, claim) in [("the CNF", None, by_cnf)].into_iter().chain(by_algorithms) {
            let Some(coloring) = claim else {
                is_complete = false;
                continue;
            };
            if let Err(fault) = check_coloring(forest, Kind::Semistrong, &coloring) {
                return Comparison::Disagreed(format!(
                    "{} colors wrongly: {fault}",
                    describe(name, root)
                ));
            }
            let index = coloring.color_count();
            let (other, expected) = first.get_or_insert_with(|| (describe(name, root), index));
            if index != *expected {
                let this = describe(name, root);
                return Comparison::Disagreed(format!(
                    "{other} gives {expected}, and {this} gives {index}"
                ));
            }
        }
        match first {
            Some((_, index)) if is_complete => {
                Comparison::Agreed(index as usize == forest.max_degree())
            }
            _ => Comparison::Unknown,
        }
    }

    /// A smaller forest on which the methods still differ.
    pub fn shrink(&self, found: Disagreement, stop: &Stop) -> Disagreement {
        found.shrink_forest(|forest| self.judge(forest), stop)
    }

    /// They depend only on the seed and the order, so a saved instance meets the same ones again.
    fn roots(&self, forest: &Graph) -> Vec<Vertex> {
        if forest.vertex_count() <= EVERY_ROOT_ORDER {
            return forest.vertices().collect();
        }
        let mut rng = self.rng(!(forest.vertex_count() as u64));
        (0..SAMPLED_ROOTS).map(|_| rng.random_range(forest.vertices())).collect()
    }

    fn rng(&self, stream: u64) -> ChaCha8Rng {
        super::stream(self.options.seed, stream)
    }
}
