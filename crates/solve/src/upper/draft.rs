//! A valid coloring of some edges with a fixed number of colors, as the local searches keep it.

use crate::cost;
use crate::model::callees;
use crate::model::color_table::ColorTable;
use crate::model::conflicts::Conflicts;
use crate::model::cycles::CycleFinder;
use crate::model::partial::PartialColoring;
use crate::model::{UNCOLORED, smallest_color};
use semistrong_graph::{Edge, Stop};

pub struct Draft<'a> {
    pub conflicts: Conflicts<'a>,
    pub partial: PartialColoring,
    /// The number of colors allowed, or with channels of cells. It is 0 before the first coloring is loaded.
    pub colors: u32,
    channels: u32,
    /// Whether an edge keeps the callee that it came in with.
    ties_callees: bool,
    /// The edges that wait for a color.
    pub uncolored: Vec<Edge>,
    pub finder: CycleFinder,
    /// For the uniquely restricted kind the same colors again, in which the finder follows them faster.
    mates: Option<ColorTable<'a>>,
}

/// Colors the edge at `place` among the uncolored ones, with its end `side` as the callee.
#[derive(Clone, Copy)]
pub struct Move {
    pub place: usize,
    pub color: u32,
    pub side: usize,
}

impl<'a> Draft<'a> {
    /// Takes no memory for the edges until a coloring is loaded.
    pub fn new(conflicts: Conflicts<'a>, stop: &Stop) -> Self {
        Self {
            channels: conflicts.network().channels(),
            ties_callees: conflicts.kind.couples_callees(),
            conflicts,
            partial: PartialColoring::new(0),
            colors: 0,
            uncolored: Vec::new(),
            finder: CycleFinder::until(stop),
            mates: None,
        }
    }

    /// About the nanoseconds spent.
    pub fn effort(&self) -> u64 {
        self.conflicts.effort + self.finder.effort
    }

    /// The number of colors allowed, which with channels are slots.
    #[inline]
    pub fn length(&self) -> u32 {
        match self.channels {
            1 => self.colors,
            channels => self.colors / channels,
        }
    }

    /// Starts over from a valid coloring of all edges.
    pub fn load(&mut self, colors: &[u32]) {
        // In a valid class no edge has both ends beside one vertex, so vertices count as edges do.
        let network = self.conflicts.network();
        let disturbances = callees::disturbances(network, self.conflicts.kind, colors, &|_| None);
        self.partial = PartialColoring::from_coloring(colors, disturbances);
        self.uncolored.clear();
        self.colors = network.length(colors) * self.channels;
        self.conflicts.effort += cost::load_coloring(colors.len());
        self.mates = self.blank_mates();
        if let Some(mates) = &mut self.mates {
            (0..).zip(colors).for_each(|(edge, &color)| mates.set(edge, color));
        }
    }

    /// Starts over without colored or waiting edges, given all that may have a color.
    pub fn clear(&mut self, colored: &[Edge], colors: u32) {
        if std::mem::replace(&mut self.colors, colors) == 0 {
            self.partial = PartialColoring::new(self.conflicts.graph.edge_count());
            self.mates = self.blank_mates();
        }
        if let Some(mates) = &mut self.mates {
            let colored = colored.iter().filter(|&&edge| self.partial.color(edge) != UNCOLORED);
            colored.for_each(|&edge| _ = mates.unset(edge));
        }
        self.partial.clear(colored);
        self.uncolored.clear();
    }

    fn blank_mates(&self) -> Option<ColorTable<'a>> {
        let Conflicts { graph, kind, .. } = self.conflicts;
        (kind.has_alternating_rule()).then(|| ColorTable::new(graph, self.colors))
    }

    #[inline]
    fn remove(&mut self, edge: Edge) {
        self.partial
            .remove(edge, if self.ties_callees { &[] } else { self.conflicts.cached(edge) });
        self.mates.iter_mut().for_each(|mates| _ = mates.unset(edge));
    }

    /// Uncolors the smallest class, or with lists the last.
    pub fn drop_color(&mut self) {
        if self.conflicts.network().has_lists() {
            return self.drop_last_color();
        }
        let colors =
            self.conflicts.graph.edge_ids().map(|edge| self.partial.color(edge) / self.channels);
        let first = smallest_color(colors, self.length()) * self.channels;
        for smallest in (first..first + self.channels).rev() {
            self.colors -= 1;
            self.partial.clear_color(smallest, &mut self.uncolored);
            self.partial.rename(self.colors, smallest);
            self.mates.iter_mut().for_each(|mates| _ = mates.replace_class(smallest, self.colors));
            self.conflicts.effort += cost::drop_color(self.conflicts.graph.edge_count());
        }
    }

    /// Uncolors the last class that has an edge, and renames none. The kind must forbid no cycles.
    pub fn drop_last_color(&mut self) {
        let edges = self.conflicts.graph.edge_ids();
        self.conflicts.effort += cost::drop_color(edges.len());
        if self.uncolored.is_empty() {
            self.colors = edges
                .map(|edge| self.partial.color(edge) + 1)
                .max()
                .unwrap_or(1)
                .next_multiple_of(self.channels);
        }
        for _ in 0..self.channels {
            self.colors -= 1;
            self.partial.clear_color(self.colors, &mut self.uncolored);
        }
    }

    /// Takes the colors of these edges away, and no longer lets any of them wait for one.
    pub fn withdraw(&mut self, edges: &[Edge]) {
        for &edge in edges {
            if self.partial.color(edge) == UNCOLORED {
                self.uncolored.retain(|&other| other != edge);
            } else {
                self.remove(edge);
            }
        }
    }

    /// Works out [`PartialColoring::evicted`] for an uncolored edge.
    #[inline(always)]
    pub fn weigh(&mut self, edge: Edge) {
        self.partial.weigh_evictions(self.conflicts.cached(edge), self.colors);
        self.conflicts.effort += cost::compare_colors(self.colors);
        self.partial.bar_for(self.conflicts.network(), edge, self.colors);
    }

    /// Whether the edge would close a forbidden cycle in this color.
    #[inline]
    pub fn closes_cycle(&mut self, edge: Edge, color: u32) -> bool {
        let Conflicts { graph, kind, .. } = self.conflicts;
        match &self.mates {
            Some(mates) => self.finder.alternates(graph, edge, |v| mates.partner(v, color)),
            None => self.finder.closes(graph, kind, |e| self.partial.color(e), edge, color),
        }
    }

    /// The edge to evict from the cycle just found, or `None` if the search for it was stopped.
    pub fn lightest_on_cycle(&self) -> Option<Edge> {
        let others = self.finder.cycle.iter().skip(1).filter(|_| !self.finder.has_given_up());
        others.copied().min_by_key(|&edge| self.partial.weight(edge))
    }

    /// Makes a move. The edges that it evicts go to the end of the uncolored ones, and the place
    /// of the first is returned.
    #[inline]
    pub fn apply(&mut self, Move { place, color, side }: Move) -> usize {
        let edge = self.uncolored.swap_remove(place);
        let first = self.uncolored.len();
        self.partial.victims(self.conflicts.cached(edge), color, side, &mut self.uncolored);
        if self.channels > 1 {
            self.partial.victims_on_other_channels(
                self.conflicts.network(),
                edge,
                color,
                &mut self.uncolored,
            );
        }
        for at in first..self.uncolored.len() {
            self.remove(self.uncolored[at]);
        }
        while self.closes_cycle(edge, color) {
            let Some(lightest) = self.lightest_on_cycle() else {
                self.uncolored.push(edge);
                return first;
            };
            self.remove(lightest);
            self.uncolored.push(lightest);
        }
        match self.ties_callees {
            true => self.partial.insert_with_callee(edge, color, side),
            false => self.partial.insert(edge, self.conflicts.cached(edge), color),
        }
        self.mates.iter_mut().for_each(|mates| mates.set(edge, color));
        first
    }
}
