//! The one table of techniques: the name of each, what it needs, when it runs, and how it is made.
//!
//! Each runs wherever its needs hold, and `--without` knows its name. Costly tasks start late, so that an
//! easy graph never builds an LP or a CNF. `CONTRIBUTING.md` walks through adding one.

use super::need::Need::{self, *};
use super::row::Work::{self, *};
use super::row::{Kit, Row};
use super::schedule::{MILLISECOND as MS, Schedule, share};
use crate::joins::search::JoinSearch;
use crate::largest::{
    self,
    exact::{By, Exact},
};
use crate::lower::clique::CliqueSearch;
use crate::lower::rank::RankSearch;
use crate::lower::relaxation::Relaxation;
use crate::lower::sat::{CoreSat, PatchSat};
use crate::lower::treewidth::NarrowSearch;
use crate::lower::weights::{Aids, Classes, WeightSearch};
use crate::task::{Aim, Helper, Patches, Task};
use crate::treewidth::is_exact_for;
use crate::upper::annealing::Annealing;
use crate::upper::diving::Diving;
use crate::upper::growth::{ByConflicts, ByLayers, Growth};
use crate::upper::justification::Justification;
use crate::upper::kempe::search::KempeSearch;
use crate::upper::local::LocalSearch;
use crate::upper::memetic::Memetic;
use crate::upper::spectral::Spectral;
use crate::upper::whole_graph::WholeGraph;
use semistrong_graph::Kind as K;

pub(super) const fn row(name: &'static str, needs: &'static [Need], work: Work) -> Row {
    Row { name, needs, work, knows_frames: false }
}

/// The plain problem: each edge of a graph once, with any color and either callee.
const PLAIN: &[Need] = &[InterchangeableColors, FreeCallees, UnitDemands, AllEdgesLinked];
const QUIET_ENDS: Need = Kind(K::has_quiet_ends);
const CALLEES: Need = Kind(K::has_callees);
const RANKED: Need = Kind(K::forbids_alternating_cycles);
const ALTERNATING: Need = Kind(K::has_alternating_rule);
const INDEPENDENT: Need = Kind(K::has_independent_classes);
const ACYCLIC: Need = Unless(&[INDEPENDENT]);
const PATCHES: Need = Technique("patches");
const WEIGHTS: Need = Technique("weights");
/// Two colors can swap along a path only if edges that do not touch never conflict.
const KEMPE: &[Need] =
    &[Unless(&[Kind(K::feels_adjacency)]), InterchangeableColors, UnitDemands, OneChannel];

/// For a search that finds the last color or two, and leaves the easy ones to the main search.
const SECOND: Schedule = share(4).after(2, MS).per_edge(200);
/// Where growth works at all it is fast, so a small share finds that out.
const GROWTH: Schedule = share(2).after(0, MS / 4);
/// SAT starts late, since its CNF is the largest thing to build, and shrinks with each color saved.
const SAT: Schedule = share(2).in_long_steps();

pub const SMALL: Row =
    row("small", &[InterchangeableColors, Unless(&[Kind(K::couples_callees)])], Aid);
const COVER: Row = row("cover", &[InterchangeableColors, UnitDemands], Aid);
const SYMMETRY: Row = row("symmetry", &[InterchangeableColors], Aid).in_frames_too();
const PEELING: Row = row("peeling", &[Kind(K::is_pairwise), Unordered], Aid).in_frames_too();
const NARROW: Row = row(
    "treewidth",
    &[Kind(is_exact_for), InterchangeableColors, FreeCallees, UnitDemands, AllEdgesLinked],
    Aid,
);
/// It has little to do unless there are hubs, and then it solves a smaller graph than the others.
/// It extends that coloring to the whole graph, so on a huge one cliques first get to rule hubs out.
pub const JOINS: Row = row(
    "joins",
    &[QUIET_ENDS, InterchangeableColors],
    Once(share(8).after(1, 0).per_edge(200), |kit| Box::new(JoinSearch::new(kit.brief))),
);

/// Of two tasks with equal clocks, the earlier runs first.
#[rustfmt::skip]
pub const ROSTER: &[Row] = &[
    SMALL, COVER, SYMMETRY, PEELING, NARROW, row("patches", &[], Aid).in_frames_too(),
    // It is cheap, and a small share will do, since its best seeds come first.
    row("clique", &[],
        Once(share(2), |kit| Box::new(CliqueSearch::new(kit.conflicts())))).in_frames_too(),
    // Its first pass or two decide whether it has anything to give. Without callees it only finds cliques.
    row("relaxation", &[QUIET_ENDS, CALLEES, SimpleGraph, InterchangeableColors],
        Once(share(4), |_| Box::<Relaxation>::default())),
    // The main source of colorings where it applies. The weighted search then takes annealing's place.
    row("kempe", KEMPE,
        PerTeam(share(16), |kit| Box::new(KempeSearch::new(kit.network.graph, kit.seed)))),
    row("local-search", KEMPE, PerTeam(SECOND, local_search)),
    // The main source elsewhere, and that of the heat which guides cliques and patches.
    row("local-search", &[Unless(KEMPE), Unordered], PerTeam(share(8), local_search)).in_frames_too(),
    row("annealing", &[Unless(KEMPE), Unordered],
        PerTeam(SECOND, |kit| Box::new(Annealing::new(kit.conflicts(), kit.seed, &kit.stop)))).in_frames_too(),
    // It finds the last color of a small graph, which takes it long, so the others go first.
    row("memetic", &[Kind(K::is_pairwise), Unless(KEMPE), InterchangeableColors],
        PerTeam(share(8).after(2, 4 * MS), |kit| Box::new(Memetic::new(kit.conflicts(), kit.seed)))),
    // On routes it is all there is beside SAT, so two threads may search with it.
    row("justification", &[Unless(&[Unordered])],
        PerTeam(share(8), |kit| justification(kit, kit.seed))).in_frames_too(),
    row("justification", &[Unless(&[Unordered, OneChannel])],
        PerTeam(SECOND, |kit| justification(kit, !kit.seed))).in_frames_too(),
    // Little else helps a dense acyclic coloring, so another thread searches the same way.
    row("kempe", &[ACYCLIC], PerTeam(share(16).after(0, 10 * MS).per_edge(1000),
        |kit| Box::new(KempeSearch::new(kit.network.graph, !kit.seed)))),
    // Patterns are all that colors an acyclic lattice, and no LP needs the time.
    row("growth", &[ACYCLIC],
        PerTeam(share(8).after(0, MS / 4).per_edge(50), |kit| layers(kit, Aim::Floor))),
    row("growth", &[ACYCLIC], PerTeam(GROWTH, |kit| layers(kit, Aim::Better))),
    row("growth", &[INDEPENDENT], PerTeam(GROWTH, |kit| growth(kit, kit.kind, Aim::Floor))),
    row("growth", &[INDEPENDENT], PerTeam(GROWTH, |kit| growth(kit, kit.kind, Aim::Better))),
    // A semistrong coloring is uniquely restricted, and its more numerous conflicts force a pattern.
    row("growth", &[ALTERNATING],
        PerTeam(GROWTH.after(1, MS / 4), |kit| growth(kit, K::Semistrong, Aim::Floor))),
    row("growth", &[ALTERNATING],
        PerTeam(GROWTH.after(1, MS / 4), |kit| growth(kit, K::Semistrong, Aim::Better))),
    // The best source of colorings for dense graphs, but the first takes an LP for every few colors.
    row("diving", &[RANKED, InterchangeableColors, UnitDemands],
        PerTeam(share(16).after(1, MS / 2), |kit| Box::new(Diving::new(kit.seed)))),
    // A patch is a guess, so it gets half the share of the whole graph, and waits for the heat.
    row("weights", &[PATCHES],
        PerTeam(share(4).after(2, 0), |kit| weights(kit, Classes::Any, Some(kit.patches())))).in_frames_too(),
    row("callees", &[WEIGHTS, PATCHES, QUIET_ENDS],
        PerTeam(share(4).after(2, 0), |kit| weights(kit, Classes::Small, Some(kit.patches())))).in_frames_too(),
    row("sat", &[PATCHES], PerTeam(SAT.after(2, MS / 4),
        |kit| Box::new(PatchSat::new(kit.conflicts(), kit.patches())))).in_frames_too(),
    // The main source of hard lower bounds, and much faster where classes are small. Both wait for a
    // good coloring to take their columns from.
    row("callees", &[WEIGHTS, QUIET_ENDS],
        Once(share(16).after(1, 0), |kit| weights(kit, Classes::Small, None))).in_frames_too(),
    row("weights", &[],
        Once(share(8).after(1, 0), |kit| weights(kit, Classes::Any, None))).in_frames_too(),
    // Its exact searches split their trees.
    row("weights", &[], PerSpareThread(share(8).after(1, MS), |_| Box::new(Helper))).in_frames_too(),
    // They seldom add to the bound from one channel, so they wait for that.
    row("slot-weights", &[Unless(&[OneChannel]), PATCHES], Once(share(4).after(4, MS),
        |kit| weights(kit, Classes::Slots, Some(kit.patches())))).in_frames_too(),
    row("slot-weights", &[Unless(&[OneChannel])],
        Once(share(2).after(4, MS), |kit| weights(kit, Classes::Slots, None))).in_frames_too(),
    JOINS,
    // Few graphs have a matrix of low rank.
    row("rank", &[RANKED, InterchangeableColors],
        Once(share(2).after(1, MS / 8), |_| Box::<RankSearch>::default())),
    // A wide graph shows at once, and on a narrow one the first steps tell how long the rest will take.
    row("treewidth", &[InterchangeableColors],
        Once(share(4).after(1, MS / 4).per_edge(500), |_| Box::<NarrowSearch>::default())),
    row("sat", &[], Once(share(4).in_long_steps().after(4, MS / 2).per_edge(500),
        |kit| core_sat(kit, Aim::Better))).in_frames_too(),
    // The lower bound is less likely to suffice, so it gets half the share, and waits for better ones.
    row("sat", &[],
        Once(SAT.after(4, 5 * MS).per_edge(1000), |kit| core_sat(kit, Aim::Floor))).in_frames_too(),
    // It applies to few graphs, and where no patch has refuted their bound it is likely to meet it.
    row("spectral", PLAIN,
        Once(share(32).after(2, MS).per_edge(200), |_| Box::<Spectral>::default())),
    // Its first turn mostly shows that the whole graph needs too many colors.
    row("whole-graph", &[Unless(PLAIN), InterchangeableColors], Once(share(8).after(2, MS).per_edge(300),
        |kit| Box::new(WholeGraph::new(kit.brief)))),

    // A largest class. Few small graphs outlast the first task, and so pay for no other.
    row("callees", &[QUIET_ENDS], Largest(share(1), |_| Box::new(Exact::new(By::Callees)))),
    // This is what closes sparse graphs.
    row("weights", &[],
        Largest(share(4).after(0, MS), |_| Box::new(Exact::new(By::Arcs)))),
    row("relaxation", &[QUIET_ENDS],
        Largest(share(1).after(0, MS), |_| Box::<largest::bounds::Relaxation>::default())),
    row("annealing", &[],
        Largest(share(1).after(0, MS), |board| Box::new(largest::annealing::Annealing::new(board)))),
    row("rank", &[RANKED],
        Largest(share(1).after(0, MS), |_| Box::<largest::bounds::Rank>::default())),
    // Where it applies at all, it is sure to end the work unless its tables outgrow the memory.
    row("treewidth", NARROW.needs,
        Largest(share(8).after(0, MS), |_| Box::new(Exact::new(By::Treewidth)))),
];

/// The names of all techniques, in alphabetical order.
pub fn techniques() -> Vec<&'static str> {
    let mut names = Vec::from_iter(ROSTER.iter().map(|row| row.name));
    names.sort_unstable();
    names.dedup();
    names
}

fn local_search<'a>(kit: &Kit<'a>) -> Box<dyn Task + 'a> {
    Box::new(LocalSearch::new(kit.conflicts(), kit.seed, &kit.stop))
}

fn justification<'a>(kit: &Kit<'a>, seed: u64) -> Box<dyn Task + 'a> {
    Box::new(Justification::new(kit.network, kit.kind, seed))
}

fn growth<'a>(kit: &Kit<'a>, kind: K, aim: Aim) -> Box<dyn Task + 'a> {
    Box::new(Growth::new(ByConflicts::new(kit.conflicts_of(kind), &kit.stop), aim, kit.seed))
}

fn layers<'a>(kit: &Kit<'a>, aim: Aim) -> Box<dyn Task + 'a> {
    Box::new(Growth::new(ByLayers::new(kit.network.graph), aim, kit.seed))
}

fn weights<'a>(kit: &Kit<'a>, classes: Classes, patches: Option<Patches>) -> Box<dyn Task + 'a> {
    let [cover, symmetry, treewidth] = [COVER, SYMMETRY, NARROW].map(|aid| kit.has(&aid));
    let aids = Aids { cover, symmetry, treewidth };
    Box::new(WeightSearch::new(kit.conflicts(), classes, patches, aids))
}

fn core_sat<'a>(kit: &Kit<'a>, aim: Aim) -> Box<dyn Task + 'a> {
    Box::new(CoreSat::new(kit.conflicts(), aim, kit.has(&PEELING)))
}
