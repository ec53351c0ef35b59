//! A proper edge-coloring CNF on G against the semistrong solver on H.
//!
//! The solver gets H with its vertices and edges shuffled, so not even their numbers tell it where
//! the gadgets are.

use super::{Comparison, Disagreement};
use rand::RngExt;
use rand::seq::SliceRandom;
use semistrong_graph::generate::{self, Generated};
use semistrong_graph::{Coloring, Graph, Kind, NamedGraph, Stop, Vertex};
use semistrong_reduce::{Gadget, ReduceError, Reduction};
use semistrong_solve::{Engine, Options, Outcome, Status, solve};

/// Compares the two sides of a reduction.
#[derive(Clone)]
pub struct ReductionCheck {
    /// The solver's settings for H. G shares the back end, the time limit and the interrupt.
    pub options: Options,
}

/// A comparison, with the solver's side of it.
#[derive(Debug)]
pub struct Trial {
    /// How the two sides compared. Yes means that k colors suffice.
    pub comparison: Comparison,
    /// H as the solver saw it, and its proof, if it found that k colors do not suffice.
    pub refuted: Option<(NamedGraph, Outcome)>,
}

impl ReductionCheck {
    /// The `number`th seeded k-regular graph: a planted no-instance, or else one of even order.
    /// It has up to `extra_vertices` more than the fewest possible.
    pub fn regular_graph(
        &self,
        k: u32,
        number: u64,
        planted: bool,
        extra_vertices: u32,
    ) -> Generated {
        let mut rng = super::stream(self.options.seed, number << 16 | u64::from(k));
        let extra = 2 * rng.random_range(0..=extra_vertices / 2);
        let (generate, fewest): (fn(u32, u32, u64) -> Generated, _) = match (planted, k % 2) {
            (false, odd) => (generate::regular, k + 2 - odd),
            (true, 0) => (generate::class_two_regular, k + 1),
            (true, _) => (generate::class_two_regular, 2 * k + 4),
        };
        generate(fewest.saturating_add(extra), k, rng.random())
    }

    /// Decides G and H apart, compares, and carries both colorings across.
    pub fn judge(&self, g: &Graph, gadget: &Gadget) -> Result<Trial, ReduceError> {
        let reduction = Reduction::new(NamedGraph::numbered(g.clone()), gadget.clone())?;
        let mut refuted = None;
        let comparison =
            self.compare(&reduction, &mut refuted).unwrap_or_else(Comparison::Disagreed);
        Ok(Trial { comparison, refuted })
    }

    /// A smaller regular graph on which the sides still differ.
    pub fn shrink(&self, found: Disagreement, gadget: &Gadget, stop: &Stop) -> Disagreement {
        found.shrink_regular(
            |g| self.judge(g, gadget).map_or(Comparison::Unknown, |trial| trial.comparison),
            stop,
        )
    }

    fn compare(
        &self,
        reduction: &Reduction,
        refuted: &mut Option<(NamedGraph, Outcome)>,
    ) -> Result<Comparison, String> {
        let k = reduction.degree();
        let for_h =
            Options { kind: Kind::Semistrong, colors: Some(k), threads: 1, ..self.options.clone() };
        let for_g = Options {
            kind: Kind::Proper,
            engine: Engine::Sat,
            certifiable: false,
            ..for_h.clone()
        };
        let shuffled = Shuffled::new(reduction.target(), self.options.seed);
        let g =
            solve(&reduction.source().graph, &for_g).map_err(|error| format!("on G: {error}"))?;
        let h = solve(&shuffled.named.graph, &for_h).map_err(|error| format!("on H: {error}"))?;
        let comparison = match (g.status, h.status) {
            (Status::Colorable, Status::Colorable) => Comparison::Agreed(true),
            (Status::NotColorable, Status::NotColorable) => Comparison::Agreed(false),
            (Status::Unknown, _) | (_, Status::Unknown) => Comparison::Unknown,
            (g, h) => {
                return Err(format!("with {k} colors G is {}, and H is {}", g.name(), h.name()));
            }
        };
        // Both constructions check their results.
        if let Some(proper) = &g.coloring {
            reduction.lift(proper).map_err(|error| format!("lifting: {error}"))?;
        }
        if let Some(semistrong) = &h.coloring {
            let restored = shuffled.restore(semistrong);
            reduction.project(&restored).map_err(|error| format!("projecting: {error}"))?;
        }
        *refuted = (h.status == Status::NotColorable).then_some((shuffled.named, h));
        Ok(comparison)
    }
}

/// A graph renumbered at random. Its vertices keep their names.
struct Shuffled {
    named: NamedGraph,
    /// The new number of each edge.
    places: Vec<u32>,
}

impl Shuffled {
    fn new(original: &NamedGraph, seed: u64) -> Self {
        let (graph, mut rng) = (&original.graph, super::stream(seed, 0));
        let mut numbers: Vec<Vertex> = graph.vertices().collect();
        let mut places: Vec<u32> = graph.edge_ids().collect();
        numbers.shuffle(&mut rng);
        places.shuffle(&mut rng);
        let (mut ends, mut names) =
            (vec![[0; 2]; places.len()], vec![String::new(); numbers.len()]);
        for (&place, edge) in places.iter().zip(graph.edges()) {
            ends[place as usize] = edge.map(|v| numbers[v as usize]);
        }
        for (v, &number) in (0..).zip(&numbers) {
            names[number as usize] = original.name(v).to_string();
        }
        let graph = Graph::from_edges(numbers.len(), ends);
        Self { named: NamedGraph::new(graph, names.iter().collect()), places }
    }

    fn restore(&self, coloring: &Coloring) -> Coloring {
        let colors: Vec<_> =
            self.places.iter().map(|&place| coloring.colors[place as usize]).collect();
        Coloring::from(colors)
    }
}
