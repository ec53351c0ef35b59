//! A largest single color class.
//!
//! For the proper kind that is a maximum matching, which Edmonds' algorithm finds. For the others it
//! is NP-hard, and is the search for a heaviest class with all weights 1.

mod blossom;

use crate::cost;
use crate::model::arcs::ArcId;
use crate::model::automorphisms::automorphisms;
use crate::model::conflicts::Conflicts;
use crate::model::cycles::CycleFinder;
use crate::model::heaviest::{Found, Heaviest};
use crate::model::partial::PartialColoring;
use crate::model::space::Space;
use crate::model::symmetry::Group;
use crate::model::tabu::Tabu;
use crate::model::{Random, UNCOLORED};
use crate::{Options, SolveError};
use rand::SeedableRng;
use semistrong_check::Checker;
use semistrong_graph::{Components, Edge, Graph, Kind, Pacer, Stop};

/// The exact search holds a bit matrix of arcs, so larger components get a greedy matching only.
const MAX_EXACT_EDGES: usize = 4000;
/// The effort of the exact search between looks at the clock and turns of tabu search.
const EXACT_STEP: u64 = 2_000_000;
/// Tabu search gets one part in this many of the exact search's effort. It finds large matchings
/// sooner, but only the exact search can end the work.
const TABU_PARTS: u64 = 4;

/// A matching of some kind, and a bound on all others.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Matching {
    /// Its edges, ascending. They have passed the checker.
    pub edges: Vec<Edge>,
    /// No matching of the kind has more edges.
    pub upper: u32,
}

/// Finds a largest matching of the kind in `options`, or bounds if the time runs out.
pub fn maximum_matching(graph: &Graph, options: &Options) -> Result<Matching, SolveError> {
    let stop = options.stop(graph);
    let mut whole = Matching { edges: Vec::new(), upper: 0 };
    let components = Components::new(graph);
    let mut order: Vec<usize> = (0..components.count()).collect();
    order.sort_by_key(|&component| components.vertices(component).len());
    for part in order.into_iter().map(|component| components.subgraph(component)) {
        let own = match options.kind {
            Kind::Acyclic => return Err(SolveError::NoAcyclicMatching),
            Kind::Proper => blossom::maximum(&part.graph, &stop),
            _ => by_search(&part.graph, options, &stop),
        };
        whole.edges.extend(own.edges.iter().map(|&edge| part.edges[edge as usize]));
        whole.upper += own.upper;
    }
    whole.edges.sort_unstable();
    Checker::default().matching(graph, options.kind, &whole.edges)?;
    Ok(whole)
}

/// Takes edges of low degree first, for as long as they fit.
fn greedy(conflicts: &mut Conflicts, stop: &Stop) -> Vec<Edge> {
    let (graph, kind) = (conflicts.graph, conflicts.kind);
    let (mut partial, mut finder) =
        (PartialColoring::new(graph.edge_count()), CycleFinder::until(stop));
    let mut order: Vec<Edge> = graph.edge_ids().collect();
    order.sort_by_key(|&edge| graph.degree_sum(edge));
    let (mut chosen, mut pacer) = (Vec::new(), Pacer::new(stop));
    for edge in order {
        if pacer.is_due(conflicts.effort + finder.effort) {
            break;
        }
        let rivals = conflicts.rivals(edge);
        partial.weigh_evictions(rivals, 1);
        if partial.evicted(0).contains(&0)
            && !finder.closes(graph, kind, |e| partial.color(e), edge, 0)
        {
            partial.insert(edge, rivals, 0);
            chosen.push(edge);
        }
    }
    chosen
}

/// What the exact search needs, unless the graph is too large or `stop` comes first.
fn symmetric_space(conflicts: &mut Conflicts, stop: &Stop) -> Option<(Space, Group)> {
    let (graph, in_time) = (conflicts.graph, || (!stop.is_due()).then_some(()));
    in_time().filter(|()| graph.edge_count() <= MAX_EXACT_EDGES)?;
    let space = Space::of_classes(conflicts, graph.edge_ids().collect(), stop)?;
    let order = space.search_order(&vec![1; graph.edge_count()], false);
    in_time()?;
    let space = space.select(&order);
    let generators = automorphisms(graph, stop);
    in_time()?;
    let group = Group::acting_on(&space, graph, &generators).unwrap_or_default();
    Some((space, group))
}

fn by_search(graph: &Graph, options: &Options, stop: &Stop) -> Matching {
    let mut conflicts = Conflicts::new(graph, options.kind);
    let mut edges = greedy(&mut conflicts, stop);
    let half_the_vertices = graph.vertex_count() as u32 / 2;
    let Some((space, group)) = symmetric_space(&mut conflicts, stop) else {
        return Matching { edges, upper: half_the_vertices };
    };
    let ones = vec![1; graph.edge_count()];
    let mut search = Heaviest::new(space.clone(), &ones, 0, group);
    let (mut tabu, mut random, mut tabu_set) =
        (Tabu::default(), Random::seed_from_u64(options.seed), Vec::new());
    let (mut finder, mut colors) = (CycleFinder::default(), vec![UNCOLORED; graph.edge_count()]);
    // The space knows only conflicts between pairs, so longer alternating cycles are tested here.
    let mut admits = |arcs: &[ArcId], effort: &mut u64| {
        options.kind != Kind::UniquelyRestricted || {
            let (chosen, before) = (space.edges_of(arcs), finder.effort);
            let (&last, earlier) = chosen.split_last().expect("an arc was just chosen");
            earlier.iter().for_each(|&edge| colors[edge as usize] = 0);
            let closes = finder.closes(graph, options.kind, |edge| colors[edge as usize], last, 0);
            earlier.iter().for_each(|&edge| colors[edge as usize] = UNCOLORED);
            *effort += finder.effort - before + cost::mark_matching(chosen.len());
            !closes
        }
    };
    while !stop.is_due() && (edges.len() as u32) < half_the_vertices {
        // Tabu search knows only the conflicts between pairs.
        if options.kind != Kind::UniquelyRestricted && tabu.effort <= search.effort / TABU_PARTS {
            tabu_set = tabu.run(&space, &ones, &tabu_set, space.size(), &mut random, |_, _| ()).0;
            if tabu_set.len() > edges.len() {
                edges = space.edges_of(&tabu_set);
            }
        }
        search.threshold = edges.len() as u32;
        match search.run_within(EXACT_STEP, &mut admits) {
            Found::Heavier => edges = space.edges_of(&search.chosen),
            Found::Nothing => return Matching { upper: edges.len() as u32, edges },
            Found::Paused => {}
        }
    }
    Matching { upper: search.ceiling().max(edges.len() as u32).min(half_the_vertices), edges }
}
