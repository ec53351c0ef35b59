//! What the techniques know together about one connected graph.
//!
//! Each gains from the others: a coloring says which bound is worth proving, and a bound says when
//! to stop coloring.

use super::scoreboard::Scoreboard;
use crate::bound::{LowerBound, Reason};
use crate::crew::lock;
use crate::model::{follows_lists, is_valid, without_gaps};
use crate::options::Options;
use semistrong_graph::{Edge, Graph, Network, Stop};
use std::ops::Deref;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard};

struct Findings {
    bound: LowerBound,
    colors: Arc<Vec<u32>>,
    clique: Vec<Edge>,
    heat: Arc<Vec<u32>>,
}

pub struct Board<'a> {
    /// That of the network: its edges need a color each.
    pub graph: &'a Graph,
    pub network: Network<'a>,
    /// Its lower bound is that on the whole graph, and its upper one that on this component.
    score: Scoreboard<'a>,
    /// The most colors in another component.
    others_upper: u32,
    findings: Mutex<Findings>,
    /// See [`Self::cap_weights`].
    weights_ceiling: AtomicU32,
}

impl<'a> Board<'a> {
    /// `colors` must be valid, and without lists skip no color.
    pub fn new(
        network: impl Into<Network<'a>>,
        options: &'a Options,
        stop: &Stop,
        bound: LowerBound,
        colors: Vec<u32>,
    ) -> Self {
        let network: Network = network.into();
        let graph = network.graph;
        // No local search runs on routes, and there the busiest links are the hardest.
        let first_heat = |call: Edge| if network.is_ordered() { network.demand(call) } else { 1 };
        Self {
            graph,
            network,
            score: Scoreboard::new(options, stop, [bound.value, network.length(&colors)]),
            others_upper: 0,
            weights_ceiling: AtomicU32::new(u32::MAX),
            findings: Mutex::new(Findings {
                bound,
                heat: Arc::new(graph.edge_ids().map(first_heat).collect()),
                colors: Arc::new(colors),
                // The edges at a vertex of maximum degree.
                clique: LowerBound::degree(graph).reason.witness(graph),
            }),
        }
    }

    /// Begins a turn of work, with the bounds on the other components.
    pub fn resume(&mut self, [lower, upper]: [u32; 2]) {
        self.others_upper = upper;
        self.narrow(lower, u32::MAX);
        self.announce();
    }

    fn findings(&self) -> MutexGuard<'_, Findings> {
        lock(&self.findings)
    }

    /// A coloring with this many colors ends the search, and only a bound above it is of use.
    pub fn floor(&self) -> u32 {
        self.lower().max(self.options.colors.unwrap_or(0))
    }

    /// The number of colors that an exact method should ask for.
    pub fn wanted_colors(&self) -> u32 {
        self.options.colors.unwrap_or(self.upper() - 1)
    }

    /// A cap that starts at `first`, and grows by half of that in each stage up to `last`.
    pub fn cap(&self, first: usize, last: usize) -> usize {
        (first + first / 2 * self.stage() as usize).min(last)
    }

    /// Whether the question is answered, as far as this component goes.
    pub fn is_closed(&self) -> bool {
        self.upper() <= self.floor()
            || self.options.colors.is_some_and(|colors| self.lower() > colors)
    }

    pub fn bound(&self) -> LowerBound {
        self.findings().bound.clone()
    }

    pub fn colors(&self) -> Arc<Vec<u32>> {
        self.findings().colors.clone()
    }

    /// The largest known clique of clashing edges.
    pub fn clique(&self) -> Vec<Edge> {
        self.findings().clique.clone()
    }

    /// For each edge, how hard the local search finds it, from 1 up.
    pub fn heat(&self) -> Arc<Vec<u32>> {
        self.findings().heat.clone()
    }

    pub fn set_heat(&self, heat: Vec<u32>) {
        self.findings().heat = Arc::new(heat);
    }

    /// Records that no weights, on the whole graph or a patch, will prove more than `ceiling`.
    pub fn cap_weights(&self, ceiling: u32) {
        self.weights_ceiling.fetch_min(ceiling, Relaxed);
    }

    /// Whether weights have nothing more to give. This steers effort, and decides no bound.
    pub fn weights_are_spent(&self) -> bool {
        self.weights_ceiling.load(Relaxed) <= self.floor()
    }

    /// Offers a proved bound. A clique is kept for pinning even if the bound is no news.
    pub fn offer_bound(&self, bound: LowerBound) {
        let mut findings = self.findings();
        if let Reason::Clique(edges) = &bound.reason
            && edges.len() > findings.clique.len()
        {
            findings.clique.clone_from(edges);
        }
        if bound.value > findings.bound.value {
            self.narrow(bound.value, u32::MAX);
            findings.bound = bound;
            self.announce();
        }
    }

    /// Offers a coloring that is valid, but for the lists if `stop` has cut it short.
    pub fn offer_colors(&self, colors: Vec<u32>) {
        if self.network.has_lists() && !follows_lists(self.network, &colors) {
            return;
        }
        let colors = without_gaps(self.network, colors);
        let mut findings = self.findings();
        if self.narrow(0, self.network.length(&colors)) {
            findings.colors = Arc::new(colors);
            self.announce();
        }
    }

    /// Offers a coloring that may not be valid.
    pub fn offer_colors_if_valid(&self, colors: Vec<u32>) {
        if is_valid(self.network, self.options.kind, &colors) {
            self.offer_colors(colors);
        }
    }

    /// Passes on the news of a bound.
    fn announce(&self) {
        if self.is_closed() {
            self.close();
        }
        if let Some(progress) = &self.options.progress {
            progress(self.lower(), self.upper().max(self.others_upper));
        }
    }
}

impl<'a> Deref for Board<'a> {
    type Target = Scoreboard<'a>;

    fn deref(&self) -> &Scoreboard<'a> {
        &self.score
    }
}
