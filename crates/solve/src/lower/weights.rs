//! The weight bound: if no color class weighs more than W, a total weight w needs ⌈w / W⌉ colors.
//!
//! Column generation conjectures weights, and an exact search in integers proves them. The search
//! only has to show that no class is heavy enough to spoil the next bound, which is far cheaper
//! than finding the heaviest. On a whole graph, the cover search takes over where weights end.

use super::cover::{Cover, Verdict};
use super::fractional::{Conjecture, Fractional, MAX_EDGES};
use crate::model::conflicts::Conflicts;
use crate::model::heaviest::{Found, Heaviest};
use crate::model::space::Space;
use crate::model::symmetry::{self, Group};
use crate::portfolio::{Board, Patches, Step, Task};
use crate::upper::local::knob;
use crate::{LowerBound, Reason, Technique, Weighting};
use semistrong_graph::{Edge, Vertex};

/// Without symmetry, the LP on more edges than this takes longer than anyone waits.
const MAX_PLAIN_EDGES: usize = 1000;

/// An exact search that would confirm a conjecture.
struct Proof {
    search: Heaviest,
    /// For each of its edges, the place in the conjecture.
    places: Vec<usize>,
    weights: Vec<u32>,
    total: u32,
    /// The conjecture's ratio when the search began.
    ratio: f64,
}

impl Proof {
    fn bound(&self) -> u32 {
        self.total.div_ceil(self.search.threshold)
    }
}

/// The weight bound on one set of edges.
struct Weighing {
    fractional: Fractional,
    automorphisms: Vec<Vec<Vertex>>,
    proof: Option<Proof>,
    cover: Option<Cover>,
    may_cover: bool,
    exact_effort: u64,
}

/// An order of the weighted places in which greedy cliques come out large.
pub fn search_order(space: &Space, weights: &[u32], keep_weightless: bool) -> Vec<usize> {
    use crate::model::bits;
    let mut left: Vec<usize> =
        (0..weights.len()).filter(|&place| keep_weightless || weights[place] > 0).collect();
    let mode = knob("ORDER", 1);
    if mode == 0 {
        return left;
    }
    if mode == 2 {
        left.sort_by_key(|&p| weights[p]);
        return left;
    }
    if mode == 3 {
        left.sort_by_key(|&p| std::cmp::Reverse(weights[p]));
        return left;
    }
    let strength = |a: usize, b: usize| {
        space
            .arcs_of(a)
            .flat_map(|x| space.arcs_of(b).map(move |y| (x, y)))
            .filter(|&(x, y)| bits::contains(space.row(x), y))
            .count() as u64
    };
    let w = |p: usize| if mode == 4 { 1 } else { u64::from(weights[p]) };
    let mut load = vec![0u64; weights.len()];
    for &a in &left {
        load[a] = left.iter().filter(|&&b| b != a).map(|&b| strength(a, b) * w(b)).sum();
    }
    let mut order = Vec::new();
    if mode == 5 || mode == 6 {
        // Grow from the least loaded edge, always by the edge with the least conflict outside.
        let all = load.clone();
        while let Some(at) = (0..left.len()).min_by_key(|&at| {
            if mode == 5 { load[left[at]] } else { load[left[at]] * 1024 / all[left[at]].max(1) }
        }) {
            let place = left.remove(at);
            order.push(place);
            left.iter().for_each(|&b| load[b] -= strength(b, place) * w(place));
        }
        return order;
    }
    while let Some(at) = (0..left.len()).max_by_key(|&at| load[left[at]]) {
        let place = left.remove(at);
        order.push(place);
        left.iter().for_each(|&b| load[b] -= strength(b, place) * w(place));
    }
    order.reverse();
    order
}

impl Weighing {
    fn new(
        conflicts: &mut Conflicts,
        edges: Vec<Edge>,
        automorphisms: Vec<Vec<Vertex>>,
        board: &Board,
    ) -> Self {
        let colors = board.colors();
        let mut classes = vec![Vec::new(); board.upper() as usize + colors.len()];
        edges
            .iter()
            .enumerate()
            .for_each(|(place, &edge)| classes[colors[edge as usize] as usize].push(place));
        classes.retain(|class| !class.is_empty());
        let may_cover =
            edges.len() == board.graph.edge_count() && board.options.uses(Technique::Cover);
        let space = Space::of_classes(conflicts, edges);
        let group = Group::acting_on(&space, board.graph, &automorphisms).unwrap_or_default();
        let fractional = Fractional::new(space, &group, classes, board.options.seed);
        Self { fractional, automorphisms, proof: None, cover: None, may_cover, exact_effort: 0 }
    }

    fn effort(&self) -> u64 {
        self.fractional.effort() + self.exact_effort
    }

    /// A search for classes heavier than `threshold` under the best conjecture.
    fn plan(&mut self, board: &Board, threshold: u32, keep_weightless: bool) -> Proof {
        let Conjecture { weights, total, .. } = &self.fractional.best;
        let places = search_order(&self.fractional.space, weights, keep_weightless);
        let weights: Vec<u32> = places.iter().map(|&place| weights[place]).collect();
        let space = self.fractional.space.select(&places);
        self.exact_effort += 20 * (places.len() * places.len()) as u64;
        let group = Group::acting_on(&space, board.graph, &self.automorphisms).unwrap_or_default();
        let search = Heaviest::new(space, &weights, threshold, group);
        Proof { search, places, weights, total: *total, ratio: self.fractional.best.ratio() }
    }

    fn weighting(&self, search: &Heaviest, weights: &[u32], heaviest: u32) -> Weighting {
        let divisor = weights.iter().fold(0, |a, &b| greatest_common_divisor(a, b)).max(1);
        Weighting {
            edges: search.space.edges.clone(),
            weights: weights.iter().map(|weight| weight / divisor).collect(),
            heaviest: heaviest / divisor,
            symmetries: symmetry::moves(&self.automorphisms),
        }
    }

    fn learn(&mut self, search: &Heaviest, places: &[usize]) {
        let shift = search.space.shift;
        self.fractional.learn(
            search.chosen.iter().map(|arc| places[arc >> shift] << shift | arc & shift).collect(),
        );
    }

    /// Does one piece of work, and returns `None` once nothing more can be gained.
    fn advance(&mut self, board: &Board, effort: u64) -> Option<()> {
        let floor = board.floor();
        let (conjectured, ceiling) =
            (self.fractional.best.bound(), self.fractional.ceiling().min(board.upper()));
        if conjectured > floor
            && (self.fractional.converged || self.exact_effort <= self.fractional.effort())
        {
            self.prove(board, effort);
        } else if ceiling < floor || (ceiling == floor && !self.may_cover) {
            return None;
        } else if !self.fractional.converged {
            self.fractional.iterate(&board.stop)?;
            if knob("V", 0) > 1 {
                eprintln!(
                    "   lp {:.3} center {:.3} eff {}",
                    self.fractional.objective(),
                    self.fractional.best.ratio(),
                    self.effort() / 1000
                );
            }
        } else if self.may_cover && conjectured == floor {
            self.cover(board, effort)?;
        } else {
            return None;
        }
        Some(())
    }

    fn prove(&mut self, board: &Board, effort: u64) {
        let (floor, best) = (board.floor(), &self.fractional.best);
        // Weights with twice the margin are worth a fresh start.
        let is_current = |proof: &Proof| {
            let needed = f64::from(proof.bound() - 1);
            proof.bound() > floor && best.ratio() - needed < 2.0 * (proof.ratio - needed)
        };
        let mut proof = self.proof.take().filter(is_current).unwrap_or_else(|| {
            // Lower bounds are much cheaper to prove, so the gap is closed by halves.
            let best = &self.fractional.best;
            let target = floor + (best.bound() - floor).div_ceil(2);
            self.plan(board, (best.total - 1) / (target - 1), false)
        });
        let before = proof.search.effort;
        let found = proof.search.run(effort);
        self.exact_effort += proof.search.effort - before;
        if found != Found::Paused && knob("V", 0) > 0 {
            eprintln!(
                "   proof {found:?} bound {} ratio {:.3} lp {:.3} edges {}/{} eff {}us",
                proof.bound(),
                proof.ratio,
                self.fractional.objective(),
                proof.places.len(),
                self.fractional.space.edges.len(),
                proof.search.effort / 1000
            );
        }
        match found {
            Found::Paused => self.proof = Some(proof),
            Found::Heavier => self.learn(&proof.search, &proof.places),
            Found::Nothing => {
                let weighting =
                    self.weighting(&proof.search, &proof.weights, proof.search.threshold);
                board.offer_bound(LowerBound {
                    value: proof.bound(),
                    reason: Reason::Weights(weighting),
                });
            }
        }
    }

    fn cover(&mut self, board: &Board, effort: u64) -> Option<()> {
        let (colors, best) = (board.floor(), self.fractional.best.clone());
        let (mut cover, places) = match self.cover.take().filter(|cover| cover.colors == colors) {
            Some(cover) => (cover, self.proof.as_ref()?.places.clone()),
            None => {
                let lightest = u64::from(best.total)
                    .checked_sub(u64::from(colors - 1) * u64::from(best.heaviest) + 1)?;
                let proof = self.plan(board, lightest as u32, true);
                let again = self.plan(board, lightest as u32, true);
                let places = proof.places.clone();
                self.proof = Some(again);
                (
                    Cover::new(
                        proof.search,
                        proof.weights,
                        best.heaviest,
                        colors,
                        board,
                        &self.automorphisms,
                    ),
                    places,
                )
            }
        };
        let before = cover.effort();
        let verdict = cover.run(effort);
        self.exact_effort += cover.effort() - before;
        if verdict != Verdict::Paused && knob("V", 0) > 0 {
            eprintln!(
                "   cover {:?} ratio {:.3} eff {}us",
                std::mem::discriminant(&verdict),
                best.ratio(),
                cover.effort() / 1000
            );
        }
        match verdict {
            Verdict::Paused => self.cover = Some(cover),
            Verdict::Heavier => {
                self.proof = None;
                self.learn(&cover.search, &places)
            }
            Verdict::TooMany => return None,
            Verdict::Covered(coloring) => {
                board.offer_unproved_colors(coloring);
                return None;
            }
            Verdict::Impossible => {
                let weighting = self.weighting(&cover.search, &cover.weights, best.heaviest);
                board.offer_bound(LowerBound {
                    value: colors + 1,
                    reason: Reason::Cover(weighting),
                });
            }
        }
        Some(())
    }
}

fn greatest_common_divisor(a: u32, b: u32) -> u32 {
    if b == 0 { a } else { greatest_common_divisor(b, a % b) }
}

/// The weight bound on the whole graph, or on one patch after another.
pub struct WeightSearch<'a> {
    conflicts: Conflicts<'a>,
    /// `None` for the whole graph.
    patches: Option<Patches>,
    current: Option<Weighing>,
}

impl<'a> WeightSearch<'a> {
    pub fn new(conflicts: Conflicts<'a>, patches: Option<Patches>) -> Self {
        Self { conflicts, patches, current: None }
    }

    fn next_weighing(&mut self, board: &Board) -> Option<Weighing> {
        let graph = board.graph;
        if let Some(patches) = &mut self.patches {
            let edges = patches.next(&mut self.conflicts, board, MAX_PLAIN_EDGES)?;
            if knob("V", 0) > 0 {
                eprintln!("   weights patch {}", edges.len());
            }
            return Some(Weighing::new(&mut self.conflicts, edges, Vec::new(), board));
        }
        let symmetric = board.options.uses(Technique::Symmetry) && graph.edge_count() <= MAX_EDGES;
        let automorphisms = if symmetric { symmetry::automorphisms(graph) } else { Vec::new() };
        (graph.edge_count() <= MAX_PLAIN_EDGES || !automorphisms.is_empty()).then(|| {
            Weighing::new(&mut self.conflicts, graph.edge_ids().collect(), automorphisms, board)
        })
    }
}

impl Task for WeightSearch<'_> {
    fn name(&self) -> &'static str {
        if self.patches.is_some() { "weights-patch" } else { "weights" }
    }
    fn step(&mut self, board: &Board, effort: u64) -> Step {
        let Some(weighing) = &mut self.current else {
            let before = self.conflicts.effort;
            self.current = self.next_weighing(board);
            return self.current.as_ref().map_or(Step::Finished, |new| {
                Step::Worked(self.conflicts.effort - before + new.effort())
            });
        };
        let start = weighing.effort();
        let mut alive = true;
        while alive && weighing.effort() < start + effort && !board.stop.is_due() {
            alive = weighing.advance(board, effort).is_some();
        }
        let spent = weighing.effort() - start;
        match &mut self.patches {
            None if !alive => return Step::Finished,
            Some(patches) => {
                if !alive || patches.is_stale(weighing.effort()) {
                    self.current = None
                }
            }
            _ => {}
        }
        Step::Worked(spent)
    }
}
