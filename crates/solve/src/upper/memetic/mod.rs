//! A memetic search with one color fewer than the best coloring, after Moalic and Gondran's HEAD.
//!
//! Two parents hand down their largest classes in turn, and [`tabucol`] improves each of the two children.
//! Whole classes so survive that single moves would hardly find again. Every few generations an older
//! best assignment replaces a parent, which keeps the two from growing alike.

mod tabucol;

use crate::model::Random;
use crate::model::conflicts::Conflicts;
use crate::task::{Board, Step, Task};
use rand::{RngExt, SeedableRng};
use tabucol::{Assignment, Choice, Rivalries, TabuCol};

/// On a larger graph, a search that keeps its coloring valid and mends it in a few places does better.
const MAX_EDGES: usize = 1000;
/// The generations after which the best of the cycle before the last returns.
const CYCLE: usize = 10;
/// The moves for a child, for each edge. No one number suits all graphs, so each population takes the next.
const MOVES_PER_EDGE: [usize; 2] = [30, 100];
/// A population is given up after so many moves for each edge, and each later round of them gets twice that.
const FIRST_LIFE_PER_EDGE: usize = 5000;

pub struct Memetic<'a> {
    conflicts: Conflicts<'a>,
    search: Option<(Rivalries, TabuCol)>,
    population: Population,
    /// How many populations there have been for this number of colors.
    populations: usize,
    random: Random,
}

#[derive(Default)]
struct Population {
    /// There are none at first, and then two.
    parents: Vec<Assignment>,
    children: Vec<Assignment>,
    /// The best of this cycle, and of the last.
    elites: [Option<Assignment>; 2],
    generation: usize,
}

impl Population {
    fn adopt(&mut self, child: Assignment) {
        if self.elites[0].as_ref().is_none_or(|elite| child.conflicts < elite.conflicts) {
            self.elites[0] = Some(child.clone());
        }
        self.children.push(child);
        if self.children.len() < 2 {
            return;
        }
        (self.parents, self.generation) = (std::mem::take(&mut self.children), self.generation + 1);
        if self.generation.is_multiple_of(CYCLE) {
            self.elites.swap(0, 1);
            self.elites[0].take().into_iter().for_each(|elder| self.parents[0] = elder);
        }
    }

    /// The start of the next child: Galinier and Hao's greedy partition crossover.
    fn cross(&self, edges: usize, colors: usize, random: &mut Random) -> Vec<Option<Choice>> {
        let mut child = vec![None; edges];
        for color in (0..colors).filter(|_| !self.parents.is_empty()) {
            let parent = &self.parents[(self.children.len() + color) % 2].choices;
            let mut sizes = vec![0; colors];
            for (own, choice) in child.iter().zip(parent) {
                sizes[usize::from(choice / 2)] += u32::from(own.is_none());
            }
            let largest = (0..colors).max_by_key(|&class| (sizes[class], random.random::<u16>()));
            for (own, choice) in child.iter_mut().zip(parent) {
                if own.is_none() && largest == Some(usize::from(choice / 2)) {
                    *own = Some(2 * color as Choice + choice % 2);
                }
            }
        }
        child
    }
}

impl<'a> Memetic<'a> {
    pub fn new(conflicts: Conflicts<'a>, seed: u64) -> Self {
        let random = Random::seed_from_u64(seed);
        Self { conflicts, search: None, population: Population::default(), populations: 0, random }
    }
}

impl Task for Memetic<'_> {
    fn step(&mut self, board: &Board, effort: u64) -> Step {
        let Self { conflicts, search, population, populations, random } = self;
        let (edges, colors) = (board.graph.edge_count(), board.wanted_colors() as usize);
        if edges > MAX_EDGES || colors == 0 || colors > edges {
            return Step::Finished;
        }
        let (rivalries, tabu) =
            search.get_or_insert_with(|| (Rivalries::new(conflicts), TabuCol::new(0)));
        if tabu.colors != colors {
            (*tabu, *population, *populations) = (TabuCol::new(colors), Population::default(), 0);
            tabu.load(rivalries, &vec![None; edges], random);
        }
        while tabu.effort < effort && tabu.best.conflicts > 0 {
            let moves = MOVES_PER_EDGE[*populations % MOVES_PER_EDGE.len()];
            if tabu.moves < moves * edges {
                tabu.advance(rivalries, random);
                continue;
            }
            population.adopt(tabu.best.clone());
            if 2 * population.generation * moves
                >= FIRST_LIFE_PER_EDGE << (*populations / MOVES_PER_EDGE.len())
            {
                (*population, *populations) = (Population::default(), *populations + 1);
            }
            tabu.load(rivalries, &population.cross(edges, colors, random), random);
        }
        if tabu.best.conflicts == 0 {
            board.offer_colors_if_valid(
                tabu.best.choices.iter().map(|choice| u32::from(choice / 2)).collect(),
            );
        }
        Step::Worked(std::mem::take(&mut tabu.effort) + std::mem::take(&mut conflicts.effort))
    }
}
