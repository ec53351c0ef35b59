//! The reasons that rest on a dynamic program along an elimination order.
//!
//! A *table* belongs to some edges, and to a bag with all their ends that are not yet eliminated. It
//! has what each coloring of those edges shows on the bag. Two tables merge in every way in which
//! their colors can be paired. `docs/methods/treewidth.md` proves that no coloring is lost.
//!
//! A kind without callees is treated as proper, and lists are ignored, which only admits more.

use super::format::Weighting;
use super::rules::Rules;
use crate::definition::quiet_ends;
use crate::rejection::{Checked, cap, require};
use rustc_hash::FxHashMap;
use semistrong_graph::{Edge, Kind, Vertex};

/// The bits in each set of a trace.
const MAX_BAG: u64 = 16;
/// The most colors, which bounds the depth of the search for pairings.
const MAX_COLORS: u64 = 64;

/// What one color shows on a bag: four sets of places in it.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Trace {
    covered: u16,
    callees: u16,
    /// Covered, or beside a callee.
    barred: u16,
    /// Covered, or beside a covered vertex.
    disturbed: u16,
}

impl Trace {
    fn leaves_room_for(self, other: Self) -> bool {
        other.covered & self.barred == 0 && other.callees & self.disturbed == 0
    }

    fn combine(self, other: Self, sets: impl Fn(u16, u16) -> u16) -> Self {
        Self {
            covered: sets(self.covered, other.covered),
            callees: sets(self.callees, other.callees),
            barred: sets(self.barred, other.barred),
            disturbed: sets(self.disturbed, other.disturbed),
        }
    }
}

/// The union of the `sets` whose places are in `places`.
fn union(mut places: u16, sets: &[u16]) -> u16 {
    let mut union = 0;
    while places != 0 {
        union |= sets[places.trailing_zeros() as usize];
        places &= places - 1;
    }
    union
}

/// The traces of all colors in descending order, with the most weight that can go with them.
type States = FxHashMap<Box<[Trace]>, u64>;

fn record(states: &mut States, traces: &mut [Trace], weight: u64) {
    traces.sort_unstable_by(|a, b| b.cmp(a));
    match states.get_mut(traces) {
        Some(known) => *known = weight.max(*known),
        None => _ = states.insert((*traces).into(), weight),
    }
}

struct Table {
    bag: Vec<Vertex>,
    states: States,
}

/// The work in one bag.
struct Node<'a> {
    rules: &'a Rules<'a>,
    bag: Vec<Vertex>,
    /// For each place, those of its neighbors, if the kind minds neighbors.
    beside: Vec<u16>,
    /// For each place, the colors that its vertex can do without, if all edges need one.
    spare: Vec<usize>,
}

impl Node<'_> {
    /// Restates a table in this bag. Any of its vertices that is not here is eliminated.
    fn adopt(&self, table: Table) -> Checked<States> {
        let place = |v| self.bag.iter().position(|w| w == v).map_or(0, |place| 1 << place);
        let places: Vec<u16> = table.bag.iter().map(place).collect();
        let mut states = States::with_capacity_and_hasher(table.states.len(), Default::default());
        for (mut traces, weight) in table.states {
            self.rules.meter.spend(8 * traces.len())?;
            for trace in &mut traces {
                *trace = trace.combine(*trace, |set, _| union(set, &places));
                trace.barred |= trace.covered | union(trace.callees, &self.beside);
                trace.disturbed |= trace.covered | union(trace.covered, &self.beside);
            }
            traces.sort_unstable_by(|a, b| b.cmp(a));
            let known = states.entry(traces).or_default();
            *known = weight.max(*known);
        }
        Ok(states)
    }

    fn merge(&self, left: &States, right: &States) -> Checked<States> {
        let (mut merged, mut traces) = (States::default(), Vec::new());
        let (mut united, mut is_taken) = (Vec::new(), Vec::new());
        for (mine, my_weight) in left {
            for (its, its_weight) in right {
                united.clear();
                united.extend(mine);
                is_taken.resize(mine.len(), false);
                self.pair(its, 0, &mut united, &mut is_taken, &mut |united| {
                    let lost = |place: usize| {
                        united.iter().filter(|t| (t.barred & !t.covered) >> place & 1 == 1).count()
                    };
                    if self.spare.iter().enumerate().all(|(place, &spare)| lost(place) <= spare) {
                        traces.clear();
                        traces.extend(united);
                        record(&mut merged, &mut traces, my_weight + its_weight);
                    }
                })?;
            }
        }
        Ok(merged)
    }

    /// Unites each of `others` with one of `traces` that is not taken, the first at `from` or later.
    /// Of equal traces on either side, the earlier goes first. Blank ones come last, and fit anywhere.
    fn pair(
        &self,
        others: &[Trace],
        from: usize,
        traces: &mut [Trace],
        is_taken: &mut [bool],
        visit: &mut dyn FnMut(&[Trace]),
    ) -> Checked {
        self.rules.meter.spend(4 * traces.len())?;
        let Some((&other, rest)) = others.split_first().filter(|s| *s.0 != Trace::default()) else {
            visit(traces);
            return Ok(());
        };
        for at in from..traces.len() {
            let own = traces[at];
            let is_second = at > from && !is_taken[at - 1] && traces[at - 1] == own;
            if !is_taken[at]
                && !is_second
                && own.leaves_room_for(other)
                && other.leaves_room_for(own)
            {
                (traces[at], is_taken[at]) = (own.combine(other, |a, b| a | b), true);
                let from = if rest.first() == Some(&other) { at + 1 } else { 0 };
                self.pair(rest, from, traces, is_taken, visit)?;
                (traces[at], is_taken[at]) = (own, false);
            }
        }
        Ok(())
    }
}

/// The table of one edge. With a weight it may stay uncolored.
fn edge_table(rules: &Rules, edge: Edge, colors: usize, weight: Option<u64>) -> Table {
    let callees: &[u16] = match rules.kind {
        Kind::Semistrong => match rules.network().callee_side(edge) {
            Some(0) => &[0b01],
            Some(_) => &[0b10],
            None => &[0b01, 0b10],
        },
        Kind::Strong => &[0b11],
        Kind::Proper | Kind::Acyclic | Kind::UniquelyRestricted | Kind::Protocol => &[0],
    };
    let (mut states, blank) = (States::default(), vec![Trace::default(); colors]);
    for &callees in callees {
        let mut traces = blank.clone();
        traces[0] = Trace { covered: 0b11, callees, ..Trace::default() };
        record(&mut states, &mut traces, weight.unwrap_or(0));
    }
    states.extend(weight.map(|_| (blank.into(), 0)));
    Table { bag: rules.graph.ends(edge).into(), states }
}

/// With `weights`, the most that one class on these vertices weighs. Without, whether `colors`
/// colors are still possible once the edges among these vertices have one.
fn eliminate(
    rules: &Rules,
    order: &[Vertex],
    colors: usize,
    weights: Option<&FxHashMap<Edge, u64>>,
) -> Checked<Option<u64>> {
    rules.distinct_vertices(order.iter().copied())?;
    let (graph, minds_neighbors) = (rules.graph, quiet_ends(rules.kind) > 0);
    let hearing = rules.network().hearing();
    let ranks: FxHashMap<Vertex, usize> = order.iter().copied().zip(0..).collect();
    let mut waiting: Vec<Vec<Table>> = order.iter().map(|_| Vec::new()).collect();
    let mut total = 0;
    for (rank, &v) in order.iter().enumerate() {
        let is_left = |w: &Vertex| ranks.get(w).is_some_and(|&other| other >= rank);
        let mut tables = std::mem::take(&mut waiting[rank]);
        let mut bag: Vec<Vertex> = tables.iter().flat_map(|table| table.bag.clone()).collect();
        bag.extend(hearing.neighbors(v).chain([v]));
        rules.meter.spend(4 * bag.len())?;
        bag.retain(is_left);
        bag.sort_by_cached_key(|w| ranks[w]);
        bag.dedup();
        cap(bag.len() as u64, MAX_BAG, "vertices in a bag")?;
        for &(_, edge) in graph.adjacency(v).iter().filter(|entry| is_left(&entry.0)) {
            let weight = weights.map(|weights| weights.get(&edge).copied().unwrap_or(0));
            tables.extend((weight != Some(0)).then(|| edge_table(rules, edge, colors, weight)));
        }
        let beside = |&a: &Vertex| {
            let places =
                (0..).zip(&bag).filter(|&(_, &b)| minds_neighbors && hearing.adjacent(a, b));
            places.map(|(place, _)| 1u16 << place).sum()
        };
        let needy = bag.iter().filter(|_| weights.is_none() && minds_neighbors);
        let spare = needy.map(|&w| colors.saturating_sub(graph.degree(w))).collect();
        let node = Node { rules, beside: bag.iter().map(beside).collect(), spare, bag };
        let mut states = States::from_iter([(vec![Trace::default(); colors].into(), 0)]);
        for table in tables {
            states = node.merge(&states, &node.adopt(table)?)?;
        }
        let Some(&heaviest) = states.values().max() else { return Ok(None) };
        match node.bag.get(1) {
            Some(next) => waiting[ranks[next]].push(Table { bag: node.bag, states }),
            None => total += heaviest,
        }
    }
    Ok(Some(total))
}

/// Checks that `colors` colors are too few.
pub fn colors(rules: &Rules, order: &[Vertex], colors: u32) -> Checked {
    require!(colors > 0, "the dynamic program proves nothing of 0 colors");
    cap(colors.into(), MAX_COLORS, "colors in a dynamic program")?;
    require!(
        eliminate(rules, order, colors as usize, None)?.is_none(),
        "the dynamic program finds {colors} colors enough for these vertices"
    );
    Ok(())
}

/// Checks the weight bound.
pub fn weights(rules: &Rules, weighting: &Weighting, order: &[Vertex], colors: u32) -> Checked {
    weighting.exceeds(weighting.total(rules)?, colors.into())?;
    let mut listed = order.to_vec();
    listed.sort_unstable();
    let mut ends = weighting.edges.iter().flat_map(|&edge| rules.graph.ends(edge));
    require!(
        ends.all(|v| listed.binary_search(&v).is_ok()),
        "a weighted edge has an end that is not in the order"
    );
    let weights = weighting.edges.iter().copied().zip(weighting.weights.iter().copied()).collect();
    let (found, heaviest) = (eliminate(rules, order, 1, Some(&weights))?, weighting.heaviest);
    require!(
        found.is_some_and(|found| found <= heaviest),
        "the heaviest matching is understated: one weighs {}, not at most {heaviest}",
        found.unwrap_or(0)
    );
    Ok(())
}
