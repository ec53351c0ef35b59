//! Lowers the energy of a drawing by L-BFGS, a quasi-Newton method. A step that makes a crossing is halved.

use super::energy::{Energy, State};
use super::symmetry::Symmetry;
use crate::geometry::{Xy, add_scaled, dot};
use std::collections::VecDeque;

/// The number of earlier steps from which the curvature is estimated.
const MEMORY: usize = 8;
/// After so many steps the whole drawing is scaled, which single vertices would take long to do.
const ROUND: usize = 30;
/// It ends after a round that lowers the energy by less than this share.
const TOLERANCE: f64 = 1e-4;
const MAX_HALVINGS: i32 = 30;
/// The best scale is sought by coarse factors, and then by fine ones.
const SCALINGS: [f64; 2] = [4.0, 1.2];

/// The work on one embedding.
pub(super) struct Relaxation<'a> {
    energy: &'a Energy<'a>,
    effort: usize,
    /// The effort that each start, and each run, may take.
    budget: usize,
}

impl<'a> Relaxation<'a> {
    pub fn new(energy: &'a Energy<'a>, budget: usize) -> Self {
        Self { energy, effort: 0, budget }
    }

    /// A drawing at its best scale, unless it has a crossing.
    pub fn start(&mut self, places: Vec<Xy>) -> Option<State> {
        self.effort = 0;
        let mut state = self.energy.at(places, &mut self.effort)?;
        self.rescale(&mut state);
        Some(state)
    }

    /// Goes on until little is gained, or the budget is spent. The drawing must have this symmetry, and keeps it.
    pub fn run(&mut self, mut state: State, symmetry: &Symmetry) -> State {
        // The latest steps, each with the change of the gradient in it.
        let mut history = VecDeque::new();
        self.effort = 0;
        loop {
            let before = state.energy;
            for _ in 0..ROUND {
                let mut direction = direction(&state, &history);
                symmetry.impose(&mut direction);
                let Some(next) = self.step(&state, &direction) else {
                    history.clear();
                    break;
                };
                let change = |new: &[Xy], old: &[Xy]| {
                    Vec::from_iter(new.iter().zip(old).map(|(&a, &b)| a - b))
                };
                let pair =
                    [change(&next.places, &state.places), change(&next.gradient, &state.gradient)];
                if dot(&pair[0], &pair[1]) > 0.0 {
                    history.truncate(MEMORY - 1);
                    history.push_front(pair);
                }
                state = next;
            }
            if self.effort >= self.budget || state.energy > before * (1.0 - TOLERANCE) {
                return state;
            } else if self.rescale(&mut state) {
                history.clear();
            }
        }
    }

    fn step(&mut self, state: &State, uphill: &[Xy]) -> Option<State> {
        (0..MAX_HALVINGS).find_map(|halvings| {
            let mut places = state.places.clone();
            add_scaled(&mut places, uphill, -(0.5f64.powi(halvings)));
            self.improved(state, places)
        })
    }

    /// Tells whether another scale was better.
    fn rescale(&mut self, state: &mut State) -> bool {
        let before = state.energy;
        for factor in SCALINGS.into_iter().flat_map(|factor| [factor, 1.0 / factor]) {
            while let Some(next) =
                self.improved(state, state.places.iter().map(|&place| place * factor).collect())
            {
                *state = next;
            }
        }
        state.energy < before
    }

    fn improved(&mut self, state: &State, places: Vec<Xy>) -> Option<State> {
        (self.effort < self.budget).then_some(())?;
        self.energy.at(places, &mut self.effort).filter(|next| next.energy < state.energy)
    }
}

/// The gradient, times the inverse of the curvature that the stiffness and the latest steps suggest.
fn direction(state: &State, history: &VecDeque<[Vec<Xy>; 2]>) -> Vec<Xy> {
    let yielding = |forces: &[Xy]| {
        Vec::from_iter(forces.iter().zip(&state.stiffness).map(|(&force, own)| force * (1.0 / own)))
    };
    let (mut rest, mut shares) = (state.gradient.clone(), Vec::new());
    for [step, change] in history {
        let curvature = dot(step, change);
        shares.push((dot(step, &rest) / curvature, curvature));
        add_scaled(&mut rest, change, -shares[shares.len() - 1].0);
    }
    let scale = history
        .front()
        .map_or(1.0, |[step, change]| dot(step, change) / dot(change, &yielding(change)));
    let mut direction = Vec::from_iter(yielding(&rest).into_iter().map(|own| own * scale));
    for ([step, change], (share, curvature)) in history.iter().zip(shares).rev() {
        let excess = dot(change, &direction) / curvature;
        add_scaled(&mut direction, step, share - excess);
    }
    direction
}
