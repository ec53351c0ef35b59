//! One CNF in one SAT solver, with forbidden cycles added as they turn up in models.

use crate::model::UNCOLORED;
use crate::model::cycles::{CycleFinder, forbids_cycles};
use crate::{LowerBound, Reason, Refutation};
use semistrong_graph::{Edge, Graph, Kind, Stop};
use semistrong_sat::{
    Answer, Backend, ClauseSink, Encoding, Lit, MAX_LITERALS, Question, SatSolver, TooLarge,
};

/// About the nanoseconds that it takes to give a solver one literal.
const EFFORT_PER_LITERAL: u64 = 100;

pub enum Verdict {
    /// A color for each edge of the question.
    Colored(Vec<u32>),
    Refuted(LowerBound),
    /// The effort or the time is spent.
    Paused,
    /// The clauses for cycles passed the size limit.
    TooLarge,
}

pub struct Attempt {
    encoding: Encoding,
    solver: Box<dyn SatSolver>,
    /// The colors that are still allowed.
    pub colors: u32,
    cycles: Vec<Vec<Edge>>,
    literals: u64,
    finder: CycleFinder,
}

/// Passes clauses on until it is told to stop, so that loading a large CNF is never late.
struct Loader<'a> {
    solver: &'a mut dyn SatSolver,
    stop: &'a Stop,
    count: u32,
    stopped: bool,
}

impl ClauseSink for Loader<'_> {
    fn add_clause(&mut self, clause: &[Lit]) {
        self.count += 1;
        self.stopped = self.stopped || (self.count.is_multiple_of(4096) && self.stop.is_due());
        if !self.stopped {
            self.solver.add_clause(clause);
        }
    }
}

impl Attempt {
    /// Returns `None` if `stop` comes before the CNF is loaded.
    pub fn new(encoding: Encoding, backend: Backend, stop: &Stop) -> Option<Self> {
        let mut solver = backend.solver();
        let mut loader = Loader { solver: &mut *solver, stop, count: 0, stopped: false };
        encoding.emit(&mut loader);
        let (colors, literals) = (encoding.question().colors, encoding.literal_count());
        (!loader.stopped).then(|| Self {
            encoding,
            solver,
            colors,
            cycles: Vec::new(),
            literals,
            finder: CycleFinder::default(),
        })
    }

    pub fn question(&self) -> &Question {
        self.encoding.question()
    }

    /// About the nanoseconds spent, loading included.
    pub fn effort(&self) -> u64 {
        self.solver.effort_spent() + self.finder.effort + self.literals * EFFORT_PER_LITERAL
    }

    /// Takes away all colors from `colors` on. What the solver has learned stays true.
    pub fn restrict(&mut self, colors: u32) {
        for color in colors..self.colors {
            for &edge in &self.encoding.question().edges {
                self.solver.add_clause(&[-self.encoding.has_color(edge, color)]);
            }
        }
        self.colors = self.colors.min(colors);
    }

    pub fn run(&mut self, graph: &Graph, effort: Option<u64>, stop: &Stop) -> Verdict {
        let end = effort.map(|effort| self.effort() + effort);
        loop {
            let left = end.map(|end| end.saturating_sub(self.effort()));
            if left == Some(0) || stop.is_due() {
                return Verdict::Paused;
            }
            match self.solver.solve(&[], left, stop) {
                Answer::Unknown => return Verdict::Paused,
                Answer::Unsatisfiable => {
                    let question = Question { colors: self.colors, ..self.question().clone() };
                    let reason = Reason::Sat(Refutation { question, cycles: self.cycles.clone() });
                    return Verdict::Refuted(LowerBound { value: self.colors + 1, reason });
                }
                Answer::Satisfiable => {
                    let colors = self
                        .encoding
                        .decode(|lit| self.solver.value(lit))
                        .expect("a model colors every edge");
                    match self.forbid_cycles(graph, &colors) {
                        Ok(0) => return Verdict::Colored(colors),
                        Ok(_) => {}
                        Err(TooLarge) => return Verdict::TooLarge,
                    }
                }
            }
        }
    }

    /// Adds clauses against the cycles of a model, and returns how many cycles it found.
    fn forbid_cycles(&mut self, graph: &Graph, model: &[u32]) -> Result<usize, TooLarge> {
        let (question, known) = (self.encoding.question(), self.cycles.len());
        if !forbids_cycles(question.kind) {
            return Ok(0);
        }
        let mut colors = vec![UNCOLORED; graph.edge_count()];
        self.finder.effort += 20 * self.encoding.variable_count() as u64;
        for (&edge, &color) in question.edges.iter().zip(model) {
            if !self.finder.closes(graph, question.kind, |e| colors[e as usize], edge, color) {
                colors[edge as usize] = color;
                continue;
            }
            let copies =
                u64::from(self.colors).pow(if question.kind == Kind::Acyclic { 2 } else { 1 });
            self.literals += copies * self.finder.cycle.len() as u64;
            if self.literals > MAX_LITERALS {
                return Err(TooLarge);
            }
            forbid_cycle(&self.encoding, &self.finder.cycle, &mut self.solver);
            self.cycles.push(self.finder.cycle.clone());
        }
        Ok(self.cycles.len() - known)
    }
}

/// Writes the clauses that forbid a cycle in every color, or for acyclic in every pair of colors.
pub fn forbid_cycle(encoding: &Encoding, cycle: &[Edge], sink: &mut dyn ClauseSink) {
    let Question { kind, colors, .. } = *encoding.question();
    for first in 0..colors {
        for second in (0..colors).filter(|&second| (second != first) == (kind == Kind::Acyclic)) {
            let alternating = cycle.iter().zip([first, second].into_iter().cycle());
            sink.add_clause(
                &alternating
                    .map(|(&edge, color)| -encoding.has_color(edge, color))
                    .collect::<Vec<_>>(),
            );
        }
    }
}
