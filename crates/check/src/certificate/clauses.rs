//! Establishes that each stored clause holds for any valid coloring, so that a refutation of the
//! clauses refutes the coloring. Nothing is assumed about how the solver encodes.
//!
//! Take a valid coloring, give each edge a callee, and rename the colors so that the pinned edges
//! get the first ones in order. If a link has no pinned call, let its calls take its colors in
//! ascending order. A variable is true if some arc of its group has its color.
//!
//! With channels, the colors of the variables are cells, and a pinned call has the first channel of
//! its slot. With routes, [tallies](super::tallies) follow as further variables.

use super::clique::clash_pairwise;
use super::format::PROOF;
use super::lines::Lines;
use super::lrat::are_declared;
use super::rules::Rules;
use super::tallies::{Tallies, Tally};
use crate::Checker;
use crate::rejection::{Checked, cap, require};
use rustc_hash::FxHashSet;
use semistrong_graph::Edge;
use std::io::BufRead;

/// The most variables, which keeps literals within 32 bits.
const MAX_VARIABLES: u64 = 1 << 28;

#[derive(Clone, Copy)]
struct Literal {
    positive: bool,
    group: usize,
    color: u32,
}

pub struct Judge<'a> {
    pub variables: usize,
    rules: &'a Rules<'a>,
    groups: Vec<Vec<u32>>,
    pinned: &'a [Edge],
    tallies: Tallies<'a>,
    /// For each group there is a variable for each of these, which with channels are cells.
    colors: u32,
    /// Clauses within one color that were accepted. They hold in every other color too.
    accepted: FxHashSet<Vec<(bool, usize)>>,
    checker: Checker,
}

impl<'a> Judge<'a> {
    pub fn new(
        rules: &'a Rules<'a>,
        mut groups: Vec<Vec<u32>>,
        pinned: &'a [Edge],
        tallies: Vec<Vec<Edge>>,
        colors: u32,
    ) -> Checked<Self> {
        clash_pairwise(rules, pinned)?;
        require!(rules.room_in_a_color(pinned) == 1, "the pinned calls could share a slot");
        require!(
            pinned.is_empty() || !rules.network().is_ordered(),
            "the slots of routes cannot be renamed"
        );
        require!(
            groups.iter().flatten().all(|arc| rules.graph.edge_ids().contains(&(arc / 2))),
            "a group has an arc that the graph does not have"
        );
        groups.iter_mut().for_each(|group| group.sort_unstable());
        let colors =
            rules.network().encoded_colors(groups.iter().flatten().map(|arc| arc / 2), colors);
        let tallies = Tallies::new(rules, tallies, colors)?;
        let cells = u64::from(colors) * u64::from(rules.network().channels());
        let variables =
            (groups.len() as u64).saturating_mul(cells).saturating_add(tallies.variable_count());
        cap(variables.max(cells), MAX_VARIABLES, "variables")?;
        Ok(Self {
            variables: variables as usize,
            rules,
            groups,
            pinned,
            tallies,
            colors: cells as u32,
            accepted: FxHashSet::default(),
            checker: Checker::default(),
        })
    }

    /// Judges each clause up to the next proof, and passes it on.
    pub fn read_clauses(
        &mut self,
        lines: &mut Lines<impl BufRead>,
        mut take: impl FnMut(&[i64]),
    ) -> Checked {
        let mut clause = Vec::new();
        while lines.integers(PROOF, &mut clause)? {
            let holds = are_declared(&clause, self.variables) && self.holds(&clause);
            // A judgment that a limit cut short is no reason to call the clause false.
            self.rules.meter.spend(lines.text().len())?;
            require!(
                holds,
                "line {}: the clause does not follow from the graph and the definition",
                lines.number()
            );
            take(&clause);
        }
        Ok(())
    }

    fn holds(&mut self, numbers: &[i64]) -> bool {
        if numbers.iter().any(|&number| self.tally(number).is_some()) {
            return self.orders_packets(numbers);
        }
        let clause: Vec<Literal> =
            numbers.iter().filter_map(|&number| self.literal(number)).collect();
        !clause.is_empty()
            && (self.pins(clause[0])
                || self.shares_a_device(&clause)
                || self.within_one_color(&clause)
                || self.colors_a_clique(&clause)
                || self.follows_a_list(clause[0])
                || self.orders_calls(&clause)
                || self.forbids_a_fault(&clause))
    }

    /// What a literal says, unless it is a tally.
    fn literal(&self, number: i64) -> Option<Literal> {
        let (variable, colors) = (number.unsigned_abs() - 1, u64::from(self.colors));
        let (group, color) = ((variable / colors) as usize, (variable % colors) as u32);
        (group < self.groups.len()).then_some(Literal { positive: number > 0, group, color })
    }

    /// The tally that a literal affirms or denies, if it is one.
    fn tally(&self, number: i64) -> Option<Tally> {
        let earlier = self.groups.len() as u64 * u64::from(self.colors);
        (number.unsigned_abs() - 1).checked_sub(earlier).map(|variable| self.tallies.get(variable))
    }

    /// The first literal denies a call or a tally, and all others are what that implies.
    fn orders_packets(&self, numbers: &[i64]) -> bool {
        let (channels, implied) = (self.rules.network().channels(), &numbers[1..]);
        let tallies = Vec::from_iter(implied.iter().map_while(|&number| self.tally(number)));
        let cells = &implied[tallies.len()..];
        let fills = |(call, slot): (Edge, u32)| {
            let is_cell = |(cell, &number): (u32, &i64)| {
                self.literal(number)
                    .is_some_and(|own| own.color == cell && self.follows_from(own, call))
            };
            cells.len() == channels as usize && (slot * channels..).zip(cells).all(is_cell)
        };
        numbers[0] < 0
            && implied.iter().all(|&number| number > 0)
            && match (self.literal(numbers[0]), self.tally(numbers[0]), &tallies[..]) {
                (Some(own), _, &[tally]) => self.denied_edge(own).is_some_and(|call| {
                    self.tallies.follows_from(tally, call, own.color / channels)
                }),
                (_, Some(whole), parts) if cells.is_empty() => self.tallies.splits(whole, parts),
                (_, Some(later), &[earlier]) => {
                    self.tallies.step(later, earlier).is_some_and(fills)
                }
                _ => false,
            }
    }

    /// The calls at one device do not have two channels of one slot.
    fn shares_a_device(&self, clause: &[Literal]) -> bool {
        let (&[a, b], channels) = (clause, self.rules.network().channels()) else { return false };
        let arcs = &self.groups[a.group];
        !a.positive
            && !b.positive
            && a.group == b.group
            && a.color != b.color
            && a.color / channels == b.color / channels
            && self.may_spend(arcs.len())
            && self.rules.share_a_vertex(arcs.iter().map(|arc| arc / 2))
    }

    /// Counts steps. Past a limit it is false, which makes every judgment fail.
    fn may_spend(&self, steps: usize) -> bool {
        self.rules.meter.spend(steps).is_ok()
    }

    /// Whether the literal is true whenever `edge` has the literal's color.
    fn follows_from(&self, literal: Literal, edge: Edge) -> bool {
        literal.positive
            && [2 * edge, 2 * edge + 1]
                .iter()
                .all(|arc| self.groups[literal.group].binary_search(arc).is_ok())
    }

    /// A pinned edge has its color.
    fn pins(&self, literal: Literal) -> bool {
        let channels = self.rules.network().channels();
        let pinned = self.pinned.get((literal.color / channels) as usize);
        literal.color.is_multiple_of(channels)
            && pinned.is_some_and(|&edge| self.follows_from(literal, edge))
    }

    /// The only edge of a negative literal's group.
    fn denied_edge(&self, literal: Literal) -> Option<Edge> {
        let group = &self.groups[literal.group];
        let edge = group.first()? / 2;
        (!literal.positive && group.last()? / 2 == edge).then_some(edge)
    }

    /// A call lacks a color that is not in its list. Pins rename the colors, and so rule this out.
    fn follows_a_list(&self, literal: Literal) -> bool {
        let is_barred = |call| !self.rules.network().allows(call, literal.color);
        self.pinned.is_empty() && self.denied_edge(literal).is_some_and(is_barred)
    }

    /// If a call has a color, the one before it in its link has one of the lower colors, in order.
    fn orders_calls(&self, clause: &[Literal]) -> bool {
        self.denied_edge(clause[0]).is_some_and(|call| {
            let siblings = self.rules.network().siblings(call);
            let is_lower = |(color, &literal): (u32, &Literal)| {
                literal.color == color && self.follows_from(literal, call - 1)
            };
            siblings.start < call
                && self.may_spend(self.pinned.len())
                && !self.pinned.iter().any(|pinned| siblings.contains(pinned))
                && clause.len() == 1 + clause[0].color as usize
                && (0..).zip(&clause[1..]).all(is_lower)
        })
    }

    /// Some edges that clash pairwise are too many to avoid all of some colors. The clause covers
    /// those edges once for each of those colors, ascending. With one edge, it has every color.
    fn colors_a_clique(&self, clause: &[Literal]) -> bool {
        let rows: Vec<_> = clause.chunk_by(|a, b| a.color == b.color).collect();
        let arcs = rows[0]
            .iter()
            .filter(|literal| literal.positive)
            .flat_map(|literal| &self.groups[literal.group]);
        let mut edges: Vec<Edge> = Vec::new();
        for edge in arcs.map(|arc| arc / 2) {
            // With more entries than the graph has edges, one would be listed twice.
            if edges.len() > self.rules.graph.edge_count() || !self.may_spend(1) {
                return false;
            }
            edges.extend(Some(edge).filter(|edge| edges.last() != Some(edge)));
        }
        let covers = |row: &&[Literal]| {
            edges.iter().all(|&edge| {
                self.may_spend(row.len())
                    && row.iter().any(|&literal| self.follows_from(literal, edge))
            })
        };
        edges.len() + rows.len() > self.colors as usize
            && clause.is_sorted_by_key(|literal| literal.color)
            && rows.iter().all(covers)
            && clash_pairwise(self.rules, &edges).is_ok()
    }

    /// If the first literal is false, some arc of its group has the color. Whichever it is, that
    /// makes another literal true: it is in a positive group, or conflicts with all of a negative one.
    fn within_one_color(&mut self, clause: &[Literal]) -> bool {
        if clause[0].positive || clause.iter().any(|literal| literal.color != clause[0].color) {
            return false;
        }
        let pattern: Vec<_> =
            clause.iter().map(|literal| (literal.positive, literal.group)).collect();
        let settles = |arc: u32, other: &Literal| match &self.groups[other.group] {
            _ if !self.may_spend(1) => false,
            group if other.positive => group.binary_search(&arc).is_ok(),
            group => {
                self.may_spend(group.len())
                    && group.iter().all(|&rival| self.rules.conflict(arc, rival))
            }
        };
        self.accepted.contains(&pattern)
            || self.groups[clause[0].group]
                .iter()
                .all(|&arc| clause[1..].iter().any(|other| settles(arc, other)))
                && self.accepted.insert(pattern)
    }

    /// The literals deny colors to single edges, and those colors together break the definition.
    fn forbids_a_fault(&mut self, clause: &[Literal]) -> bool {
        let pair = |&literal: &Literal| Some((literal.color, self.denied_edge(literal)?));
        let pairs: Option<Vec<_>> = clause.iter().map(pair).collect();
        // The test takes a simple graph, and the other clauses say all there is about calls.
        pairs.filter(|_| self.rules.traffic.is_none()).is_some_and(|pairs| {
            self.may_spend(pairs.iter().map(|pair| self.rules.graph.degree_sum(pair.1)).sum())
                && self.checker.partial(self.rules.graph, self.rules.kind, &pairs).is_err()
        })
    }
}
