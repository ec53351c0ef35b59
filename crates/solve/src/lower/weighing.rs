//! The weight bound: if no color class weighs more than W, a total weight w needs ⌈w / W⌉ colors.
//!
//! Column generation conjectures weights, and an exact search in integers proves them. The search
//! only has to show that no class is heavy enough to spoil the next bound, which is far cheaper
//! than finding the heaviest. On a whole graph, the cover search takes over where weights end.

use super::cover::{Cover, Verdict};
use super::fractional::{Conjecture, Fractional};
use crate::cost;
use crate::model::automorphisms;
use crate::model::conflicts::Conflicts;
use crate::model::heaviest::{Found, Heaviest};
use crate::model::space::Space;
use crate::model::symmetry::Group;
use crate::task::Board;
use crate::{LowerBound, Reason, Technique, Weighting};
use num_integer::gcd;
use semistrong_graph::{Edge, Vertex, color_count};

/// A conjecture as it was when an exact search began, in that search's order.
struct Snapshot {
    conjecture: Conjecture,
    /// For each edge of the search, its place in the column generation.
    places: Vec<usize>,
}

/// The weight bound on one set of edges.
pub struct Weighing {
    fractional: Fractional,
    automorphisms: Vec<Vec<Vertex>>,
    proof: Option<(Heaviest, Snapshot)>,
    cover: Option<(Cover, Snapshot)>,
    is_whole: bool,
    exact_effort: u64,
}

impl Weighing {
    /// The automorphisms must map `edges` onto themselves. Returns `None` if the search is stopped.
    pub fn new(
        conflicts: &mut Conflicts,
        edges: Vec<Edge>,
        automorphisms: Vec<Vec<Vertex>>,
        board: &Board,
    ) -> Option<Self> {
        let (size, colors) = (edges.len(), board.colors());
        let space = Space::of_classes(conflicts, edges, &board.stop)?;
        let space = space.select(&space.search_order(&vec![1; size], true));
        let mut classes = vec![Vec::new(); color_count(&colors) as usize];
        for (place, &edge) in space.edges.iter().enumerate() {
            classes[colors[edge as usize] as usize].push(place);
        }
        classes.retain(|class| !class.is_empty());
        let group = Group::acting_on(&space, board.graph, &automorphisms).unwrap_or_default();
        conflicts.effort += cost::class_matrix(size);
        Some(Self {
            fractional: Fractional::new(space, &group, classes, board.options.seed),
            automorphisms,
            proof: None,
            cover: None,
            is_whole: size == board.graph.edge_count(),
            exact_effort: 0,
        })
    }

    /// About the nanoseconds spent.
    pub fn effort(&self) -> u64 {
        self.fractional.effort() + self.exact_effort
    }

    /// Does one piece of work, and returns `None` once nothing more can be gained.
    pub fn advance(&mut self, board: &Board, effort: u64) -> Option<()> {
        let Fractional { best, converged, .. } = &self.fractional;
        let (floor, ceiling) = (board.floor(), self.fractional.ceiling().min(board.upper()));
        let may_cover = self.is_whole && ceiling == floor && board.options.uses(Technique::Cover);
        if self.is_whole {
            board.cap_weights(ceiling);
        }
        if best.bound() > floor && (*converged || self.exact_effort <= self.fractional.effort()) {
            self.prove(board, effort);
            Some(())
        } else if ceiling <= floor && !may_cover {
            None
        } else if !(*converged || may_cover && self.fractional.leaves_little_to_gain(floor)) {
            self.fractional.iterate(&board.stop)
        } else if may_cover {
            self.cover(board, effort)
        } else {
            None
        }
    }

    /// A search for classes heavier than `threshold` under the best conjecture.
    fn plan(
        &mut self,
        board: &Board,
        threshold: u32,
        keep_weightless: bool,
    ) -> (Heaviest, Snapshot) {
        let Fractional { best, space, .. } = &self.fractional;
        let places = space.search_order(&best.weights, keep_weightless);
        let weights: Vec<u32> = places.iter().map(|&place| best.weights[place]).collect();
        let space = space.select(&places);
        self.exact_effort += cost::reorder_matrix(places.len());
        let group = Group::acting_on(&space, board.graph, &self.automorphisms).unwrap_or_default();
        let search = Heaviest::new(space, &weights, threshold, group);
        (search, Snapshot { conjecture: Conjecture { weights, ..*best }, places })
    }

    /// The evidence of a finished search, with the weights in lowest terms.
    fn weighting(&self, search: &Heaviest, snapshot: &Snapshot, heaviest: u32) -> Weighting {
        let weights = &snapshot.conjecture.weights;
        let divisor = weights.iter().copied().fold(0, gcd).max(1);
        Weighting {
            edges: search.space.edges.clone(),
            weights: weights.iter().map(|weight| weight / divisor).collect(),
            heaviest: heaviest / divisor,
            symmetries: automorphisms::moves(&self.automorphisms),
        }
    }

    /// Hands the class that spoiled a conjecture back to the column generation.
    fn learn(&mut self, search: &Heaviest, snapshot: &Snapshot) {
        let (from, to) = (&search.space, &self.fractional.space);
        let arcs = search
            .chosen
            .iter()
            .map(|&arc| to.arc(snapshot.places[from.place(arc)], from.side(arc)));
        self.fractional.learn(arcs.collect());
    }

    fn prove(&mut self, board: &Board, effort: u64) {
        let (floor, best) = (board.floor(), &self.fractional.best);
        let goal = |search: &Heaviest, snapshot: &Snapshot| {
            snapshot.conjecture.total.div_ceil(search.threshold)
        };
        // Weights with twice the margin are worth a fresh start.
        let current = self.proof.take().filter(|(search, snapshot)| {
            let needed = goal(search, snapshot) - 1;
            let margin = |conjecture: &Conjecture| conjecture.ratio() - f64::from(needed);
            needed >= floor && margin(best) < 2.0 * margin(&snapshot.conjecture)
        });
        // Lower bounds are much cheaper to prove, so the gap is closed by halves.
        let threshold = (best.total - 1) / (floor + best.bound().saturating_sub(floor + 1) / 2);
        let (mut search, snapshot) =
            current.unwrap_or_else(|| self.plan(board, threshold.max(1), false));
        let before = search.effort;
        let found = search.run(effort);
        self.exact_effort += search.effort - before;
        match found {
            Found::Paused => self.proof = Some((search, snapshot)),
            Found::Heavier => self.learn(&search, &snapshot),
            Found::Nothing => {
                let reason = Reason::Weights(self.weighting(&search, &snapshot, search.threshold));
                board.offer_bound(LowerBound { value: goal(&search, &snapshot), reason });
            }
        }
    }

    fn cover(&mut self, board: &Board, effort: u64) -> Option<()> {
        let colors = board.floor();
        let (mut cover, snapshot) =
            match self.cover.take().filter(|(cover, _)| cover.colors == colors) {
                Some(current) => current,
                None => {
                    let Conjecture { total, heaviest, .. } = self.fractional.best;
                    let too_light = total.checked_sub((colors - 1).checked_mul(heaviest)? + 1)?;
                    let (search, snapshot) = self.plan(board, too_light.min(heaviest), true);
                    let group = Group::acting_on(&search.space, board.graph, &self.automorphisms)
                        .unwrap_or_default();
                    (
                        Cover::new(
                            search,
                            snapshot.conjecture.weights.clone(),
                            heaviest,
                            colors,
                            group,
                            board.stop.memory(),
                        ),
                        snapshot,
                    )
                }
            };
        let before = cover.effort();
        let verdict = cover.run(effort);
        self.exact_effort += cover.effort() - before;
        match verdict {
            Verdict::Paused => self.cover = Some((cover, snapshot)),
            Verdict::Heavier => self.learn(&cover.search, &snapshot),
            Verdict::TooMany => return None,
            Verdict::Covered(coloring) => {
                board.offer_unproved_colors(coloring);
                return None;
            }
            Verdict::Impossible => {
                let reason = Reason::Cover(self.weighting(
                    &cover.search,
                    &snapshot,
                    snapshot.conjecture.heaviest,
                ));
                board.offer_bound(LowerBound { value: colors + 1, reason });
            }
        }
        Some(())
    }
}
