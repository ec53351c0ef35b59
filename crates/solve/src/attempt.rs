//! One CNF in one SAT solver, for the portfolio and for `--engine sat`.
//!
//! There are too many forbidden cycles to encode, so each gets its clauses when it turns up in a
//! model, and the solver goes on from what it has learned.

use crate::bound::{LowerBound, Reason, Refutation};
use crate::cost;
use crate::model::UNCOLORED;
use crate::model::cycles::CycleFinder;
use crate::options::Options;
use crate::proof::Proof;
use semistrong_graph::{Edge, Graph, Network, Stop};
use semistrong_sat::{
    Answer, Backend, ClauseSink, Cnf, EFFORT_PER_LITERAL, Encoding, Lit, MAX_LITERALS, Question,
    SatSolver, TooLarge,
};

/// Why [`Attempt::run`] returned.
pub enum SatStatus {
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
    /// What proves a refutation, if it must be certifiable.
    prover: Option<Backend>,
    /// The colors that are still allowed. The CNF may lack those that are in no list of its edges.
    pub colors: u32,
    /// The cycles forbidden so far, which a proof must forbid too.
    cycles: Vec<Vec<Edge>>,
    cycle_literals: u64,
    /// The bytes that the solver may take.
    room: u64,
    finder: CycleFinder,
}

impl Attempt {
    /// The CNF may take `room` bytes. Returns `None` if it needs more, or `stop` comes first.
    pub fn new<'a>(
        network: impl Into<Network<'a>>,
        mut question: Question,
        room: u64,
        options: &Options,
        stop: &Stop,
    ) -> Option<Self> {
        let (network, colors): (Network, _) = (network.into(), question.colors);
        question.colors = network.encoded_colors(question.edges.iter().copied(), colors);
        let encoding = Encoding::until(network, question, stop).ok()??;
        if encoding.solver_bytes(0) > room {
            return None;
        }
        Some(Self {
            solver: encoding.load(options.backend, stop)?,
            prover: options.certifiable.then_some(options.backend),
            colors,
            encoding,
            cycles: Vec::new(),
            cycle_literals: 0,
            room,
            finder: CycleFinder::until(stop),
        })
    }

    pub fn question(&self) -> &Question {
        self.encoding.question()
    }

    /// About the nanoseconds spent, loading included.
    pub fn effort(&self) -> u64 {
        let literals = self.encoding.literal_count() + self.cycle_literals;
        self.solver.effort_spent() + self.finder.effort + literals * EFFORT_PER_LITERAL
    }

    /// Takes away all colors from `colors` on. What the solver has learned stays true.
    pub fn restrict(&mut self, colors: u32) {
        let channels = self.encoding.cells() / self.question().colors.max(1);
        for color in
            colors.saturating_mul(channels)..self.colors.min(self.question().colors) * channels
        {
            for &edge in &self.encoding.question().edges {
                self.solver.add_clause(&[-self.encoding.has_color(edge, color)]);
            }
        }
        self.colors = self.colors.min(colors);
    }

    /// Asks only for models in which this literal is true. A refutation is then no bound.
    pub fn assume(&mut self, literal: Lit) {
        self.solver.add_clause(&[literal]);
    }

    /// Writes the clauses that it has added against cycles.
    pub fn emit_cycles(&self, sink: &mut dyn ClauseSink) {
        self.cycles.iter().for_each(|cycle| forbid_cycle(&self.encoding, cycle, sink));
    }

    /// Solves on for about `effort` nanoseconds, or with `None` until `stop`.
    pub fn run<'a>(
        &mut self,
        network: impl Into<Network<'a>>,
        effort: Option<u64>,
        stop: &Stop,
    ) -> SatStatus {
        let network: Network = network.into();
        let end = effort.map(|effort| self.effort() + effort);
        loop {
            let left = end.map(|end| end.saturating_sub(self.effort()));
            if left == Some(0) || stop.is_due() {
                return SatStatus::Paused;
            }
            match self.solver.solve(&[], left, stop) {
                Answer::Unknown => return SatStatus::Paused,
                Answer::Unsatisfiable => {
                    return self.bound(network, stop).map_or(SatStatus::Paused, SatStatus::Refuted);
                }
                Answer::Satisfiable => {
                    let colors = self
                        .encoding
                        .decode(|lit| self.solver.value(lit))
                        .expect("a model colors every edge");
                    match self.forbid_cycles(network.graph, &colors, stop) {
                        Ok(true) => return SatStatus::Colored(colors),
                        Ok(false) => {}
                        Err(TooLarge) => return SatStatus::TooLarge,
                    }
                }
            }
        }
    }

    /// The bound from a CNF without a model, unless `stop` comes before its proof.
    fn bound(&self, network: Network, stop: &Stop) -> Option<LowerBound> {
        let colors = network.encoded_colors(self.question().edges.iter().copied(), self.colors);
        let question = Question { colors, ..self.question().clone() };
        let mut proof = None;
        if let Some(backend) = self.prover {
            let encoding = Encoding::until(network, question.clone(), stop).ok()??;
            let mut cnf = Cnf::default();
            encoding.emit(&mut cnf);
            self.cycles.iter().for_each(|cycle| forbid_cycle(&encoding, cycle, &mut cnf));
            proof = Some(Proof::record(network.graph, &encoding, cnf, backend, stop)?);
        }
        let reason = Reason::Sat(Refutation { question, proof });
        Some(LowerBound { value: self.colors + 1, reason })
    }

    /// Adds clauses against the cycles of a model, and returns whether it is known to have none.
    fn forbid_cycles(
        &mut self,
        graph: &Graph,
        model: &[u32],
        stop: &Stop,
    ) -> Result<bool, TooLarge> {
        let (question, known) = (self.encoding.question(), self.cycles.len());
        if question.kind.is_pairwise() {
            return Ok(true);
        }
        let mut colors = vec![UNCOLORED; graph.edge_count()];
        self.finder.effort += cost::decode_model(self.encoding.variable_count() as u64);
        for (&edge, &color) in question.edges.iter().zip(model) {
            if !self.finder.closes(graph, question.kind, |e| colors[e as usize], edge, color) {
                colors[edge as usize] = color;
                continue;
            }
            // Once it is stopped, the finder reports cycles that may not be there.
            if stop.is_due() {
                return Ok(false);
            }
            let copies = u64::from(question.colors)
                .pow(if question.kind.has_independent_classes() { 1 } else { 2 });
            self.cycle_literals += copies * self.finder.cycle.len() as u64;
            let bytes = self.encoding.solver_bytes(self.cycle_literals);
            if self.cycle_literals > MAX_LITERALS || bytes > self.room || !stop.admits(bytes) {
                return Err(TooLarge);
            }

            forbid_cycle(&self.encoding, &self.finder.cycle, &mut self.solver);
            self.cycles.push(self.finder.cycle.clone());
        }
        Ok(self.cycles.len() == known)
    }
}

/// Writes the clauses that forbid a cycle in every color, or for acyclic in every pair of colors.
fn forbid_cycle(encoding: &Encoding, cycle: &[Edge], sink: &mut dyn ClauseSink) {
    let Question { kind, colors, .. } = *encoding.question();
    for first in 0..colors {
        for second in
            (0..colors).filter(|&second| (second == first) == kind.has_independent_classes())
        {
            let alternating = cycle.iter().zip([first, second].into_iter().cycle());
            sink.add_clause(
                &alternating
                    .map(|(&edge, color)| -encoding.has_color(edge, color))
                    .collect::<Vec<_>>(),
            );
        }
    }
}
