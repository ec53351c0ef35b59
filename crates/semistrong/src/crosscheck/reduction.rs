//! The two sides of a reduction.

use super::compare::{Instances, Judged, compare};
use super::{Report, Subject};
use crate::gadgets::{Candidate, check_degree};
use crate::reductions::Gadget as Family;
use crate::{Error, Graph, Options, Outcome};
use semistrong_harness::crosscheck::reduction::ReductionCheck;
use semistrong_harness::crosscheck::{Counts, Disagreement};
use semistrong_harness::gadget::{Finding, Prover};
use semistrong_pipeline::BATCH_BYTES;
use semistrong_reduce::{Gadget, regular_degree};
use std::ops::RangeInclusive;

/// Each thread holds several copies of an H, and none this large would be decided.
const MAX_EDGES: usize = 1_000_000;

/// Which regular graphs to generate.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct RegularSample {
    /// Their degrees; 3 to 8 by default.
    pub degrees: RangeInclusive<u32>,
    /// This many random graphs of each degree; 3 by default.
    pub random: u32,
    /// This many planted no-instances of each degree; 2 by default.
    pub planted: u32,
    /// None is planted past this degree, where refuting them takes long; 6 by default.
    pub planted_up_to: u32,
    /// They have up to this many vertices more than the fewest possible; 2 by default.
    pub extra_vertices: u32,
}

impl Default for RegularSample {
    fn default() -> Self {
        Self { degrees: 3..=8, random: 3, planted: 2, planted_up_to: 6, extra_vertices: 2 }
    }
}

impl RegularSample {
    /// The number of graphs.
    pub fn size(&self) -> u64 {
        self.degrees.clone().map(|k| self.size_at(k)).sum()
    }

    fn size_at(&self, k: u32) -> u64 {
        u64::from(self.random) + u64::from(if k <= self.planted_up_to { self.planted } else { 0 })
    }

    /// The hardest come first, so that no thread is left alone with one at the end.
    fn graphs(self, options: &Options) -> impl Iterator<Item = Result<Graph, Error>> + use<> {
        let (check, extra, first_planted) =
            (check(options), self.extra_vertices, u64::from(self.random));
        let numbers = self
            .degrees
            .clone()
            .rev()
            .flat_map(move |k| (0..self.size_at(k)).rev().map(move |number| (k, number)));
        numbers.map(move |(k, number)| {
            check_degree(k)?;
            let made = check.regular_graph(k, number, number >= first_planted, extra);
            made.map(Graph::numbered).map_err(Error::input)
        })
    }
}

/// What replaces each edge.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum GadgetChoice {
    /// The built-in gadget for each degree.
    BuiltIn(Family),
    /// A gadget that is not assumed to be right.
    Own {
        /// What the report calls it.
        name: String,
        /// Its graph.
        graph: Graph,
        /// The names of its terminals, unless [`Candidate::new`] is to find them.
        terminals: Option<[String; 2]>,
    },
}

impl GadgetChoice {
    fn name(&self) -> String {
        match self {
            Self::BuiltIn(family) => family.to_string(),
            Self::Own { name, .. } => name.clone(),
        }
    }

    /// The gadget for k, with a coloring to lift with.
    fn gadget(&self, k: u32, options: &Options) -> Result<Gadget, Error> {
        let (name, graph, terminals) = match self {
            Self::BuiltIn(family) => return Gadget::built_in(*family, k).map_err(Error::input),
            Self::Own { name, graph, terminals } => (name, graph, terminals),
        };
        let terminals = terminals.as_ref().map(|[u, v]| [u.as_str(), v]);
        let shape = Candidate::new(name, graph, terminals, k)?.shape;
        let stop = options.inner.stop(shape.graph());
        match Prover::new(&shape, options.inner.backend)
            .extension(name, &stop)
            .map_err(Error::of)?
        {
            Finding::Example(gadget) => Ok(gadget),
            _ => Err(Error::Input(format!(
                "{name}: found no {k}-coloring of the gadget to lift with; see `gadget check`"
            ))),
        }
    }
}

/// An instance whose H has no k-coloring.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Refuted {
    /// Its place among the instances, counted from 1.
    pub number: u64,
    /// The k-regular graph G.
    pub regular: Graph,
    /// The solver's answer, on H as the solver saw it.
    pub outcome: Outcome,
}

/// Compares a proper edge-coloring CNF on regular graphs G with the solver on their reductions H,
/// once for each of `gadgets`. Yes means that k colors suffice.
///
/// The engine of `options` is used on H. `refuted` is called from any thread, and `progress` sees
/// the counts so far.
pub fn reduction(
    instances: Instances<RegularSample>,
    gadgets: &[GadgetChoice],
    options: &Options,
    refuted: impl Fn(Refuted) -> Result<(), Error> + Sync,
    progress: impl FnMut(&Counts),
) -> Report {
    let graphs = match instances {
        Instances::Given(graphs) => graphs,
        Instances::Generated(sample) => Box::new(sample.graphs(options)),
    };
    let choices = gadgets.len();
    let pairs = graphs.flat_map(move |graph| match graph {
        Ok(graph) => (0..choices).map(|choice| Ok((graph.clone(), choice))).collect(),
        Err(error) => vec![Err(error)],
    });
    let cases =
        pairs.zip(1..).map(|(pair, number)| pair.map(|(graph, choice)| (graph, choice, number)));
    let judge = |(regular, choice, number): (Graph, usize, u64), options: &Options| {
        let (k, choice) = (regular_degree(regular.named()).map_err(Error::of)?, &gadgets[choice]);
        let (graph, gadget) = (regular.bare().clone(), choice.gadget(k, options)?);
        let edges = graph.edge_count().saturating_mul(gadget.shape().graph().edge_count());
        if edges > MAX_EDGES {
            let cause = format!("an H of {edges} edges is past this check's limit of {MAX_EDGES}");
            return Err(Error::Input(cause));
        }
        let trial = check(options).judge(&graph, &gadget).map_err(Error::of)?;
        if let Some((h, found)) = trial.refuted {
            let outcome = Outcome::new(&Graph::new(h), found);
            refuted(Refuted { number, regular: Graph::numbered(graph.clone()), outcome })?;
        }
        let subject = Subject::Reduction { k, gadget: choice.name() };
        Ok(Judged { comparison: trial.comparison, subject, graph })
    };
    let shrink = |subject: &Subject, found: Disagreement, stop: &_| {
        let k = found.graph.max_degree() as u32;
        let choice = gadgets
            .iter()
            .find(|choice| *subject == Subject::Reduction { k, gadget: choice.name() });
        let found = match choice.and_then(|choice| choice.gadget(k, options).ok()) {
            Some(gadget) => check(options).shrink(found, &gadget, stop),
            None => found,
        };
        Disagreement { reason: format!("{subject}: {}", found.reason), ..found }
    };
    compare((cases, BATCH_BYTES), options, judge, shrink, progress)
}

fn check(options: &Options) -> ReductionCheck {
    ReductionCheck { options: options.inner.clone() }
}
