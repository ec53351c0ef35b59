//! Shortens a frame by double justification (Valls, Ballestín and Quintanilla, EJOR 165, 2005).
//!
//! A backward [sweep](super::first_fit::sweep) takes the latest calls first, and so pushes each as late
//! as it can go. That shows which calls have no time to lose, and a forward sweep then takes those first.
//! Unlike the local search it keeps packets in order. Noise on the ranks leads it to other frames of the
//! same length.

use super::first_fit::sweep::{Direction, Sweep};
use crate::model::{Random, UNCOLORED};
use crate::task::{Board, Step, Task};
use rand::{RngExt, SeedableRng};
use semistrong_graph::{Edge, Kind, Network};

/// A slot is this many ranks, so that noise can be a part of one.
const RANKS_PER_SLOT: u64 = 16;

pub struct Justification<'a> {
    network: Network<'a>,
    sweep: Sweep<'a>,
    /// The frame that it works on, and its length.
    current: Option<(Vec<u32>, u32)>,
    random: Random,
}

impl<'a> Justification<'a> {
    pub fn new(network: Network<'a>, kind: Kind, seed: u64) -> Self {
        Self {
            network,
            sweep: Sweep::new(network, kind),
            current: None,
            random: Random::seed_from_u64(seed),
        }
    }

    /// Sweeps in the other direction than the one that gave these cells, which ascend within each link.
    fn turn(&mut self, cells: &[u32], direction: Direction, board: &Board) -> Vec<u32> {
        let (network, random) = (self.network, &mut self.random);
        let length = network.length(cells);
        let noise = RANKS_PER_SLOT << random.random_range(0..=length.ilog2());
        let mut ranks = vec![0; cells.len()];
        let mode = random.random_range(0..3);
        for first in network.first_calls() {
            let shift = if mode == 0 {
                random.random_range(0..noise)
            } else if mode == 1 && random.random_range(0..16) == 0 {
                random.random_range(0..2 * noise)
            } else {
                noise
            };
            let calls = network.siblings(first);
            for (call, mirrored) in calls.clone().zip(calls.rev()) {
                let slots_left = length - cells[mirrored as usize] / network.channels();
                ranks[call as usize] = RANKS_PER_SLOT * u64::from(slots_left)
                    + shift
                    + random.random_range(0..if mode == 2 { noise } else { RANKS_PER_SLOT });
            }
        }
        self.sweep.run(direction, Vec::new(), |call: Edge| Some(ranks[call as usize]), &board.stop)
    }
}

impl Task for Justification<'_> {
    fn step(&mut self, board: &Board, effort: u64) -> Step {
        let (network, start) = (self.network, self.sweep.effort);
        while self.sweep.effort < start + effort && !board.stop.is_due() {
            let (mut cells, mut length) =
                self.current.take().filter(|own| own.1 <= board.upper()).unwrap_or_else(|| {
                    let mut cells = board.colors().to_vec();
                    for calls in network.first_calls().map(|first| network.siblings(first)) {
                        cells[calls.start as usize..calls.end as usize].sort_unstable();
                    }
                    (cells, board.upper())
                });
            let late = self.turn(&cells, Direction::Backward, board);
            if late.contains(&UNCOLORED) {
                break;
            }
            let early = self.turn(&late, Direction::Forward, board);
            if !early.contains(&UNCOLORED) && network.length(&early) <= length {
                (length, cells) = (network.length(&early), early);
                if length < board.upper() {
                    board.offer_colors(cells.clone());
                }
            }
            self.current = Some((cells, length));
        }
        Step::Worked(self.sweep.effort - start)
    }
}
