//! The technique that `CONTRIBUTING.md` walks through, so that its code compiles and works.

use super::need::Need::*;
use super::roster::row;
use super::row::{Row, Work::PerTeam};
use super::schedule::{MILLISECOND as MS, share};
use crate::cost;
use crate::model::Random;
use crate::task::{Board, Step, Task};
use crate::upper::{first_fit, with_fresh_colors};
use rand::{SeedableRng, seq::SliceRandom};
use semistrong_graph::{Kind as K, color_count};

pub struct IteratedGreedy {
    random: Random,
}

impl IteratedGreedy {
    pub fn new(seed: u64) -> Self {
        Self { random: Random::seed_from_u64(seed) }
    }
}

impl Task for IteratedGreedy {
    fn step(&mut self, board: &Board, _effort: u64) -> Step {
        let best = board.colors();
        let mut ranks = Vec::from_iter(0..color_count(&best));
        ranks.shuffle(&mut self.random);
        let mut order = Vec::from_iter(board.graph.edge_ids());
        order.sort_by_key(|&edge| ranks[best[edge as usize] as usize]);

        let colors = first_fit::color(board.network, board.options.kind, &[], &order, &board.stop);
        board.offer_colors(with_fresh_colors(board.network, colors));
        Step::Worked(cost::first_bounds(order.len()))
    }
}

#[rustfmt::skip]
const ROWS: &[Row] = &[
    row("iterated-greedy", &[Kind(K::is_pairwise), InterchangeableColors, UnitDemands],
        PerTeam(share(1).after(1, MS), |kit| Box::new(IteratedGreedy::new(kit.seed)))),
];

#[cfg(test)]
mod tests {
    use super::*;
    use crate::portfolio::{Portfolio, row::jobs, scheduler::Scheduler};
    use crate::{bound::LowerBound, options::Options, parts::brief};

    #[test]
    fn it_saves_colors_in_a_portfolio_of_its_own() {
        let graph = semistrong_graph::generate::petersen();
        let options = Options { threads: 1, ..Options::default() };
        let stop = options.stop(&graph);
        let wasteful = Vec::from_iter(graph.edge_ids());
        let board = Board::new(&graph, &options, &stop, LowerBound::degree(&graph), wasteful);
        let scheduler = Scheduler::new(jobs(ROWS, &board, brief(&options, &stop)));
        let mut portfolio = Portfolio { board, scheduler };
        portfolio.run([0, 0], 5 * MS);

        let colors = portfolio.board.colors().to_vec();
        assert!(color_count(&colors) <= 7);
        let coloring = semistrong_graph::Coloring::from(colors);
        semistrong_check::check_coloring(&graph, K::Semistrong, &coloring).unwrap();
    }
}
