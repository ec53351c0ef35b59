//! Shortens a frame by double justification (Valls, Ballestín and Quintanilla, EJOR 165, 2005).
//!
//! A backward [sweep](super::first_fit::sweep) takes the latest calls first, and so pushes each as late
//! as it can go. That shows which calls have no time to lose, and a forward sweep then takes those first.
//! Unlike the local search it keeps packets in order.
//!
//! By itself that soon repeats one frame. So each sweep also lets a few links go much sooner or later,
//! with all that bring them packets. Noise on single calls helps far less.

use super::first_fit::sweep::{Direction, Sweep};
use crate::model::{Random, UNCOLORED};
use crate::task::{Board, Step, Task};
use rand::{RngExt, SeedableRng};
use semistrong_graph::{Edge, Kind, Network};
use std::ops::RangeInclusive;

/// A slot is this many ranks, among which ties are broken at random.
const RANKS_PER_SLOT: i64 = 16;
/// One link in 2 to such a power is shifted. No one share suits all networks.
const SHIFT_RARITIES: RangeInclusive<u32> = 2..=6;

/// How a pair of sweeps departs from the order that it is given.
struct Shake {
    /// The most ranks by which a link is shifted.
    reach: i64,
    /// By call, how many ranks sooner it goes.
    leads: Vec<i64>,
}

pub struct Justification<'a> {
    network: Network<'a>,
    sweep: Sweep<'a>,
    /// A frame as short as the best, whose cells ascend within each link. It is empty at first.
    cells: Vec<u32>,
    random: Random,
}

impl<'a> Justification<'a> {
    pub fn new(network: Network<'a>, kind: Kind, seed: u64) -> Self {
        Self {
            network,
            sweep: Sweep::new(network, kind),
            cells: Vec::new(),
            random: Random::seed_from_u64(seed),
        }
    }

    /// Half the time, the largest clique gets a lead, since it should miss no slot.
    fn shake(&mut self, board: &Board) -> Shake {
        let scales = 0..=board.upper().ilog2();
        let [reach, lead] =
            [(); 2].map(|()| RANKS_PER_SLOT << self.random.random_range(scales.clone()));
        let mut leads = vec![0; self.cells.len()];
        if self.random.random_bool(0.5) {
            board.clique().into_iter().for_each(|call| leads[call as usize] = lead);
        }
        Shake { reach, leads }
    }

    /// Sweeps in the other direction than the one that gave these cells.
    fn turn(
        &mut self,
        cells: &[u32],
        direction: Direction,
        shake: &Shake,
        board: &Board,
    ) -> Option<Vec<u32>> {
        let (network, random) = (self.network, &mut self.random);
        let (traffic, odds) = (network.traffic?, 1 << random.random_range(SHIFT_RARITIES));
        let shift = |_| {
            if random.random_ratio(1, odds) {
                random.random_range(-shake.reach..shake.reach)
            } else {
                0
            }
        };
        let mut shifts = Vec::from_iter(traffic.links().iter().map(shift));
        for &link in traffic.routes().upstream_first.iter().rev() {
            shifts[link as usize] +=
                traffic.routes().onward[link as usize].map_or(0, |next| shifts[next as usize]);
        }
        let mut ranks = shake.leads.clone();
        for (calls, shift) in
            (0..).map(|link| traffic.calls_of(link)).take(shifts.len()).zip(&shifts)
        {
            for (call, mirrored) in calls.clone().zip(calls.rev()) {
                let slot = i64::from(cells[mirrored as usize] / network.channels());
                ranks[call as usize] = shift + random.random_range(0..RANKS_PER_SLOT)
                    - RANKS_PER_SLOT * slot
                    - ranks[call as usize];
            }
        }
        let turned = self.sweep.run(
            direction,
            Vec::new(),
            |call: Edge| Some(ranks[call as usize]),
            &board.stop,
        );
        (!turned.contains(&UNCOLORED)).then_some(turned)
    }
}

impl Task for Justification<'_> {
    fn step(&mut self, board: &Board, effort: u64) -> Step {
        let (network, start) = (self.network, self.sweep.effort);
        while self.sweep.effort < start + effort && !board.stop.is_due() {
            if self.cells.is_empty() || network.length(&self.cells) > board.upper() {
                self.cells = board.colors().to_vec();
                for calls in network.first_calls().map(|first| network.siblings(first)) {
                    self.cells[calls.start as usize..calls.end as usize].sort_unstable();
                }
            }
            let (shake, cells) = (self.shake(board), std::mem::take(&mut self.cells));
            let late = self.turn(&cells, Direction::Backward, &shake, board);
            let early = late.and_then(|late| self.turn(&late, Direction::Forward, &shake, board));
            self.cells = early
                .filter(|early| network.length(early) <= network.length(&cells))
                .unwrap_or(cells);
            if network.length(&self.cells) < board.upper() {
                board.offer_colors(self.cells.clone());
            }
        }
        Step::Worked(self.sweep.effort - start)
    }
}
