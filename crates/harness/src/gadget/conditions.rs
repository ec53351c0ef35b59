//! One CNF for each gadget condition.

use semistrong_check::{Checker, check_coloring};
use semistrong_graph::{Coloring, Edge, Graph, Kind, Stop};
use semistrong_reduce::{Gadget, Shape};
use semistrong_sat::{Answer, Backend, Encoding, Lit, Question, TooLarge};

/// What a search for a coloring came to.
#[derive(Clone, Debug)]
pub enum Finding<T> {
    /// There is one, and it has passed the checker.
    Example(T),
    /// It is proved that there is none.
    Impossible,
    /// The time or the memory ran out.
    Unknown,
}

/// Why a condition was not examined.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum GadgetError {
    /// The gadget is too large for SAT.
    #[error(transparent)]
    TooLarge(#[from] TooLarge),
    /// A model did not pass the checker, which is a bug.
    #[error("internal error, please report it: the checker refused the SAT solver's coloring")]
    Refused,
}

/// Examines the conditions for one shape.
#[derive(Debug)]
pub struct Prover<'a> {
    shape: &'a Shape,
    padded: Graph,
    backend: Backend,
}

impl<'a> Prover<'a> {
    /// Prepares the padded graph.
    pub fn new(shape: &'a Shape, backend: Backend) -> Self {
        Self { shape, padded: shape.padded().graph, backend }
    }

    /// A coloring of the padded graph whose terminal edges differ. Forcing holds if there is none.
    pub fn counterexample(&self, stop: &Stop) -> Result<Finding<Coloring>, GadgetError> {
        let encoding = self.encode(self.inner_clique())?;
        let [first, second] = self.shape.terminal_edges();
        let apart =
            |color| vec![-encoding.has_color(first, color), -encoding.has_color(second, color)];
        self.solve(&encoding, (0..self.shape.degree()).map(apart), stop, |coloring| {
            (coloring.colors[first as usize] != coloring.colors[second as usize])
                .then_some(coloring)
        })
    }

    /// The shape with a coloring that shows extension.
    pub fn extension(&self, name: &str, stop: &Stop) -> Result<Finding<Gadget>, GadgetError> {
        let encoding = self.encode(Vec::new())?;
        let mut units =
            self.shape.terminal_edges().map(|edge| encoding.has_color(edge, 0)).to_vec();
        for (terminal, callee) in self.shape.terminals().into_iter().zip(self.shape.inner_ends()) {
            for beside in self.padded.neighbors(callee).filter(|&beside| beside != terminal) {
                units.extend(encoding.colors_at(&self.padded, beside, 0).map(|covered| -covered));
            }
        }
        self.solve(&encoding, units.into_iter().map(|unit| vec![unit]), stop, |mut coloring| {
            coloring.colors.truncate(self.shape.graph().edge_count());
            Gadget::new(name, self.shape.clone(), coloring.colors)
        })
    }

    fn encode(&self, pinned: Vec<Edge>) -> Result<Encoding, TooLarge> {
        let (colors, edges) = (self.shape.degree(), self.padded.edge_ids().collect());
        Encoding::new(&self.padded, Question { kind: Kind::Semistrong, colors, edges, pinned })
    }

    fn solve<T>(
        &self,
        encoding: &Encoding,
        condition: impl Iterator<Item = Vec<Lit>>,
        stop: &Stop,
        accept: impl FnOnce(Coloring) -> Option<T>,
    ) -> Result<Finding<T>, GadgetError> {
        let Some(mut solver) = encoding.load(self.backend, stop) else {
            return Ok(Finding::Unknown);
        };
        condition.chain(self.full_vertices(encoding)).for_each(|clause| solver.add_clause(&clause));
        match solver.solve(&[], None, stop) {
            Answer::Unsatisfiable => Ok(Finding::Impossible),
            Answer::Unknown => Ok(Finding::Unknown),
            Answer::Satisfiable => {
                let colors = encoding.decode(|lit| solver.value(lit)).ok();
                colors
                    .map(Coloring::from)
                    .filter(|found| check_coloring(&self.padded, Kind::Semistrong, found).is_ok())
                    .and_then(accept)
                    .map(Finding::Example)
                    .ok_or(GadgetError::Refused)
            }
        }
    }

    /// Every color appears at a vertex of degree k. That is the pigeonhole principle, which a SAT
    /// solver would take exponential time to find for itself.
    fn full_vertices(&self, encoding: &Encoding) -> impl Iterator<Item = Vec<Lit>> {
        let (graph, k) = (&self.padded, self.shape.degree());
        let full = graph.vertices().filter(move |&v| graph.degree(v) == k as usize);
        full.flat_map(move |v| {
            (0..k).map(move |color| encoding.colors_at(graph, v, color).collect())
        })
    }

    /// Pairwise clashing edges other than the terminal ones, grown from the largest star that is
    /// not full. Gadgets force a color by using up the others, so these are the ones to pin.
    fn inner_clique(&self) -> Vec<Edge> {
        let (graph, k) = (self.shape.graph(), self.shape.degree() as usize);
        let hub = graph.vertices().max_by_key(|&v| graph.degree(v) % k);
        let candidates =
            hub.into_iter().flat_map(|hub| graph.incident(hub)).chain(graph.edge_ids());
        let (mut clique, mut checker) = (Vec::new(), Checker::default());
        for edge in candidates.filter(|edge| !self.shape.terminal_edges().contains(edge)) {
            let mut clashes = |&other: &Edge| {
                other != edge && checker.matching(graph, Kind::Semistrong, &[edge, other]).is_err()
            };
            if clique.len() < k && clique.iter().all(&mut clashes) {
                clique.push(edge);
            }
        }
        clique
    }
}
