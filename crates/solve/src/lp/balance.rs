//! Weights for a given list of classes, by Sinkhorn's scaling of the LP with an entropy term.
//!
//! Let a class of weight w be used in proportion to e^(βw). The weights are *balanced* if every edge is
//! then used equally often, and scaling one edge after another converges to that. As β grows, balanced
//! weights approach the LP's. At a moderate β they prove less, but leave several times fewer classes
//! above the average, which a search must branch on.
//!
//! `libm` gives the same results on every machine, so a search that these weights steer does too.

use crate::cost;
use crate::model::bits;
use libm::{expf, logf};
use semistrong_graph::Stop;

/// The integer that stands for the average weight of the classes of a coloring.
const SCALE: f32 = 65536.0;
/// The first β. With a higher one, weights swing between the few classes that seem to matter.
const FIRST_BETA: f32 = 64.0;
/// A round leaves out the classes that are used e^this times less than the heaviest.
const NEGLIGIBLE: f32 = 12.0;
/// The passes over all edges in a round.
const SWEEPS: usize = 12;
/// Small steps are lengthened by this factor, which nearly halves their number.
const OVERRELAXATION: f32 = 1.5;
/// Steps up to this size count as small.
const SMALL_STEP: f32 = 0.5;
/// The longest step, in the logarithm of an edge's use.
const LONGEST_STEP: f32 = 3.0;
/// Weights refute the colors once no class reaches this share of the average, whatever rounding does.
const REFUTING: f32 = 0.9995;

/// Where to end.
#[derive(Clone, Copy)]
pub struct Course {
    /// β doubles in each round, up to this.
    pub beta: f32,
    pub rounds: u32,
}

/// Classes as lists of places, end to end, and working memory.
#[derive(Default)]
pub struct Balance {
    /// About the nanoseconds spent.
    pub effort: u64,
    /// By size. Loops over classes of one size are predictable.
    classes: Vec<Vec<u16>>,
    /// By class, in that order.
    weights: Vec<f32>,
    /// The use of each class that is not negligible, and for each place those that have it.
    uses: Vec<f32>,
    through: Vec<Vec<u32>>,
}

impl Balance {
    /// Takes the parts of these classes that lie within the edges `left`.
    pub fn load<'a>(&mut self, classes: impl Iterator<Item = &'a [u64]>, left: &[u64]) {
        self.classes.iter_mut().for_each(Vec::clear);
        for class in classes {
            let words = || class.iter().zip(left).map(|(class, left)| class & left);
            let size = words().map(u64::count_ones).sum::<u32>() as usize;
            if size >= self.classes.len() {
                self.classes.resize(size + 1, Vec::new());
            }
            for (first, word) in (0..).step_by(bits::WORD).zip(words()) {
                self.classes[size].extend(bits::in_word(word).map(|bit| (first + bit) as u16));
            }
            self.effort += cost::load_class(size);
        }
    }

    /// Balances the weights of the edges `left` for so many colors. It ends early if they refute those,
    /// and returns `None` if `stop` comes first. No weight is 0, at the start or at the end.
    pub fn run(
        &mut self,
        start: &[u32],
        left: &[u64],
        colors: u32,
        course: Course,
        stop: &Stop,
    ) -> Option<Vec<u32>> {
        let places = Vec::from_iter(bits::members(left));
        let mut weights = vec![0.0; start.len()];
        places.iter().for_each(|&place| weights[place] = start[place] as f32);
        let (mut beta, mut best) = (FIRST_BETA.min(course.beta), (f32::MAX, Vec::new()));
        for round in 0..=course.rounds {
            let average = weights.iter().sum::<f32>() / colors as f32;
            if stop.is_due() {
                return None;
            } else if average == 0.0 {
                break;
            }
            weights.iter_mut().for_each(|weight| *weight /= average);
            let heaviest = self.weigh(&weights);
            let excess =
                if heaviest < REFUTING { 0.0 } else { self.soft_maximum(heaviest, course.beta) };
            if excess < best.0 {
                best = (excess, weights.clone());
            }
            if heaviest < REFUTING || round == course.rounds {
                break;
            }
            self.scale(&mut weights, &places, colors, [heaviest, beta], stop);
            beta = course.beta.min(2.0 * beta);
        }
        Some(best.1.iter().map(|weight| ((weight * SCALE).round() as u32).max(1)).collect())
    }

    /// Weighs all classes, and returns the most.
    fn weigh(&mut self, weights: &[f32]) -> f32 {
        self.weights.clear();
        for (size, classes) in self.classes.iter().enumerate().skip(1) {
            let weigh =
                |class: &[u16]| class.iter().map(|&at| weights[usize::from(at)]).sum::<f32>();
            self.weights.extend(classes.chunks_exact(size).map(weigh));
            self.effort += cost::sweep_classes(classes.len());
        }
        self.weights.iter().fold(0.0, |most, &weight| if weight > most { weight } else { most })
    }

    /// What balanced weights make least.
    fn soft_maximum(&self, heaviest: f32, beta: f32) -> f32 {
        let heavy = self.weights.iter().filter(|&&weight| weight > heaviest - NEGLIGIBLE / beta);
        heaviest + logf(heavy.map(|weight| expf(beta * (weight - heaviest))).sum()) / beta
    }

    /// One round of scaling.
    fn scale(
        &mut self,
        weights: &mut [f32],
        places: &[usize],
        colors: u32,
        [heaviest, beta]: [f32; 2],
        stop: &Stop,
    ) {
        let Self { uses, through, effort, .. } = self;
        uses.clear();
        through.resize(weights.len(), Vec::new());
        through.iter_mut().for_each(Vec::clear);
        let classes = self.classes.iter().enumerate().skip(1);
        let classes = classes.flat_map(|(size, classes)| classes.chunks_exact(size));
        for (class, weight) in classes.zip(&self.weights) {
            if beta * (heaviest - weight) < NEGLIGIBLE {
                class.iter().for_each(|&at| through[usize::from(at)].push(uses.len() as u32));
                uses.push(expf(beta * (weight - heaviest)));
            }
        }
        let unit = colors as f32 / uses.iter().sum::<f32>();
        uses.iter_mut().for_each(|used| *used *= unit);
        // This stands for the classes that were left out, and so keeps a weight from rising too far.
        let mut others = vec![unit * expf(-NEGLIGIBLE); weights.len()];
        for _ in (0..SWEEPS).take_while(|_| !stop.is_due()) {
            for &place in places {
                let classes = &through[place];
                let step = -logf(others[place] + sum_of(classes, uses));
                let step = if step.abs() < SMALL_STEP { OVERRELAXATION * step } else { step };
                let step = step.max(-beta * weights[place]).clamp(-LONGEST_STEP, LONGEST_STEP);
                weights[place] = (weights[place] + step / beta).max(0.0);
                let factor = expf(step);
                others[place] *= factor;
                classes.iter().for_each(|&class| uses[class as usize] *= factor);
                *effort += cost::scale_edge(classes.len());
            }
        }
    }
}

/// Several sums run side by side, since each addition waits for the last.
fn sum_of(classes: &[u32], uses: &[f32]) -> f32 {
    let (mut sums, (groups, rest)) = ([0.0; 4], classes.as_chunks::<4>());
    for group in groups {
        sums.iter_mut().zip(group).for_each(|(sum, &class)| *sum += uses[class as usize]);
    }
    sums.iter().chain(rest.iter().map(|&class| &uses[class as usize])).sum()
}
