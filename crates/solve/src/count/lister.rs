//! Goes through the colorings of the first edges of the order that extend to all edges.
//!
//! A color is kept only if the counter finds a way to go on from it. The other edges are colored too, in
//! one way, so that the checker can see a whole coloring for each that is counted.

use super::counter::{Counter, Goal};
use super::state::State;
use num_bigint::BigUint;
use semistrong_graph::{Edge, Stop};

pub struct Lister<'a> {
    pub state: State<'a>,
    counter: Counter,
    colors: u32,
    /// How many of the first edges are chosen.
    chosen: usize,
    /// A step for each colored edge, and one for the next.
    steps: Vec<Step>,
    /// Without lists, the links of each color that is in use.
    classes: Vec<Vec<Edge>>,
    /// Whether all edges have a color.
    is_whole: bool,
}

struct Step {
    /// Whether all earlier edges have the hint's colors. That color is then tried first.
    follows_hint: bool,
    has_tried_hint: bool,
    next_color: u32,
}

impl Step {
    fn new(follows_hint: bool) -> Self {
        Self { follows_hint, has_tried_hint: false, next_color: 0 }
    }
}

impl<'a> Lister<'a> {
    /// The calls of a link must follow each other in the order.
    pub fn new(state: State<'a>, colors: u32, chosen: usize, stop: &Stop) -> Self {
        let (counter, steps) =
            (Counter::new(&state, colors, Goal::Any, stop), vec![Step::new(true)]);
        Self { state, counter, colors, chosen, steps, classes: Vec::new(), is_whole: false }
    }

    /// Brings the state to a coloring that differs on the chosen edges from all before it. Returns false
    /// if there is none, or the state is late.
    pub fn advance(&mut self) -> bool {
        while self.is_whole && self.steps.len() > self.chosen {
            self.retreat();
        }
        self.is_whole = false;
        while let Some(rank) = self.steps.len().checked_sub(1) {
            let Some(&edge) = self.state.order.get(rank) else {
                self.is_whole = true;
                break;
            };
            if self.state.is_late(1) {
                break;
            }
            match self.next_color(rank, edge) {
                Some(color) => self.try_color(rank, edge, color),
                None => self.retreat(),
            }
        }
        self.is_whole
    }

    fn next_color(&mut self, rank: usize, edge: Edge) -> Option<u32> {
        let (network, hint) = (self.state.conflicts.network(), self.state.hint[edge as usize]);
        let step = &mut self.steps[rank];
        if step.follows_hint && !std::mem::replace(&mut step.has_tried_hint, true) {
            return Some(hint);
        }
        // Colors that are not in use are all alike, unless there are lists.
        let end = if network.has_lists() {
            self.colors
        } else {
            self.colors.min(self.classes.len() as u32 + 1)
        };
        loop {
            let color = network
                .list(edge)
                .map_or(Some(step.next_color), |list| list.first_from(step.next_color));
            let color = color.filter(|&color| color < end)?;
            step.next_color = color + 1;
            if !step.follows_hint || color != hint {
                return Some(color);
            }
        }
    }

    /// Whether a color would only rename or reorder a coloring that is found without it.
    fn repeats(&self, rank: usize, edge: Edge, color: u32) -> bool {
        let network = self.state.conflicts.network();
        let class = |color: u32| self.classes.get(color as usize);
        let has_twin = !network.has_lists() && color > 0 && class(color) == class(color - 1);
        has_twin
            || rank < self.chosen
                && !network.is_first(edge)
                && color < self.state.partial.color(edge - 1)
    }

    fn try_color(&mut self, rank: usize, edge: Edge, color: u32) {
        if self.repeats(rank, edge, color) || !self.state.color(edge, color) {
            return;
        }
        let follows_hint = self.steps[rank].follows_hint && color == self.state.hint[edge as usize];
        let later = rank as u32 + 1..self.state.order.len() as u32;
        if !follows_hint && self.counter.count(&mut self.state, later, false) == BigUint::ZERO {
            return self.state.uncolor(edge);
        }
        let network = self.state.conflicts.network();
        if !network.has_lists() {
            self.classes.resize(self.classes.len().max(color as usize + 1), Vec::new());
            self.classes[color as usize].push(network.first_call(edge));
        }
        self.steps.push(Step::new(follows_hint));
    }

    /// Drops the last step, and takes back the color that led to it.
    fn retreat(&mut self) {
        self.steps.pop();
        let Some(rank) = self.steps.len().checked_sub(1) else { return };
        let edge = self.state.order[rank];
        if let Some(class) = self.classes.get_mut(self.state.partial.color(edge) as usize) {
            class.pop();
            self.classes.pop_if(|last| last.is_empty());
        }
        self.state.uncolor(edge);
    }
}
