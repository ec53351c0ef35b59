//! Tabu search over full assignments, after Hertz and de Werra's TabuCol.
//!
//! Every edge has a color and a callee, and the search lowers the number of pairs in conflict. A dense
//! table has the conflicts that each choice would bring. Bans are added into it, so the best move of an
//! edge is the least entry of its row, which the processor finds in a few vector instructions.

use crate::cost;
use crate::model::Random;
use crate::model::bits;
use crate::model::conflicts::Conflicts;
use rand::RngExt;
use semistrong_graph::Edge;

/// Is added to the entry of a choice that is taken, banned or impossible. It is above any count.
const BAN: i16 = 1 << 13;
/// The entries in a vector register or two.
const LANES: usize = 16;
/// A choice that an edge leaves is banned for a random number of moves up to this, and for so many tenths
/// of a move more for each edge in conflict.
const RANDOM_TENURE: usize = 9;
const TENTHS_PER_CONFLICT: usize = 6;
/// No ban lasts so many moves.
const WHEEL: usize = 256;
const NOWHERE: u16 = u16::MAX;

/// Twice a color, plus the side of the callee.
pub type Choice = u16;

/// A choice for each edge, and the pairs that are in conflict.
#[derive(Clone)]
pub struct Assignment {
    pub choices: Vec<Choice>,
    pub conflicts: i32,
}

/// The conflicts of each arc, whose number is twice its edge plus the side of its callee.
pub struct Rivalries {
    /// Its rivals, each with a 1 in the low half if its first arc is in conflict, and in the high half if
    /// its second is. One addition so updates both entries of a color.
    rivals: Vec<Vec<(u32, u32)>>,
    /// The same as sets of arcs, end to end.
    sets: Vec<u64>,
    words: usize,
    /// For each edge, whether it has a choice of callees.
    is_free: Vec<bool>,
}

pub struct TabuCol {
    pub colors: usize,
    current: Assignment,
    /// The best since the last load.
    pub best: Assignment,
    /// A row of `width` entries for each edge.
    table: Vec<i16>,
    width: usize,
    /// For each color, the set of its arcs.
    members: Vec<u64>,
    /// The edges that are in conflict, and for each edge its place among them.
    troubled: Vec<u16>,
    places: Vec<u16>,
    /// The entries whose ban ends at each move, modulo the size of the wheel.
    expiring: Vec<Vec<u32>>,
    pub moves: usize,
    /// About the nanoseconds spent.
    pub effort: u64,
}

impl Rivalries {
    /// There must be fewer edges than [`BAN`].
    pub fn new(conflicts: &mut Conflicts) -> Self {
        let (network, has_callees) = (conflicts.network(), conflicts.kind.has_callees());
        let edges = network.graph.edge_ids();
        let is_free =
            edges.clone().map(|edge| has_callees && network.callee_side(edge).is_none()).collect();
        let (arcs, words) = (2 * edges.len(), bits::words(2 * edges.len()));
        let (mut rivals, mut sets) = (vec![Vec::new(); arcs], vec![0; arcs * words]);
        for (arc, (rivals, set)) in rivals.iter_mut().zip(sets.chunks_mut(words)).enumerate() {
            for rival in conflicts.cached((arc / 2) as Edge) {
                let sides = (0..2).filter(|&its| rival.conflicts_at(arc % 2, its));
                sides.clone().for_each(|its| bits::insert(set, 2 * rival.edge() as usize + its));
                let halves: u32 = sides.map(|its| 1 << (i16::BITS as usize * its)).sum();
                rivals.extend((halves > 0).then_some((rival.edge(), halves)));
            }
        }
        Self { rivals, sets, words, is_free }
    }
}

impl TabuCol {
    pub fn new(colors: usize) -> Self {
        let current = Assignment { choices: Vec::new(), conflicts: 0 };
        Self {
            colors,
            best: current.clone(),
            current,
            table: Vec::new(),
            width: (2 * colors).next_multiple_of(LANES),
            members: Vec::new(),
            troubled: Vec::new(),
            places: Vec::new(),
            expiring: vec![Vec::new(); WHEEL],
            moves: 0,
            effort: 0,
        }
    }

    /// Starts from these choices. An edge without one gets the best that is left, in a random order.
    pub fn load(&mut self, rivalries: &Rivalries, start: &[Option<Choice>], random: &mut Random) {
        let (edges, width) = (start.len(), self.width);
        self.table.clear();
        for &is_free in &rivalries.is_free {
            let is_possible =
                |choice: usize| choice < 2 * self.colors && (is_free || choice.is_multiple_of(2));
            self.table.extend((0..width).map(|choice| if is_possible(choice) { 0 } else { BAN }));
        }
        self.current = Assignment { choices: vec![0; edges], conflicts: 0 };
        self.members = vec![0; self.colors * rivalries.words];
        (self.troubled, self.places) = (Vec::new(), vec![NOWHERE; edges]);
        let mut order = Vec::from_iter(0..edges);
        order.sort_by_cached_key(|&edge| (start[edge].is_none(), random.random::<u32>()));
        for edge in order {
            let choice = start[edge].unwrap_or_else(|| self.least_choice(edge, random));
            self.current.choices[edge] = choice;
            self.current.conflicts += i32::from(self.table[edge * width + usize::from(choice)]);
            self.table[edge * width + usize::from(choice)] += BAN;
            self.count::<true>(rivalries, edge, choice);
            self.effort += cost::scan_rows(2, width);
        }
        self.expiring.iter_mut().for_each(Vec::clear);
        (self.best, self.moves) = (self.current.clone(), 0);
    }

    /// The conflicts of an edge.
    #[inline]
    fn conflicts_of(&self, edge: usize) -> i16 {
        self.table[edge * self.width + usize::from(self.current.choices[edge])] - BAN
    }

    /// Enters an edge among the troubled ones, or takes it out.
    #[inline(always)]
    fn review(&mut self, edge: usize) {
        let place = self.places[edge];
        if (self.conflicts_of(edge) > 0) == (place != NOWHERE) {
        } else if place == NOWHERE {
            self.places[edge] = self.troubled.len() as u16;
            self.troubled.push(edge as u16);
        } else {
            self.troubled.swap_remove(place.into());
            self.troubled
                .get(usize::from(place))
                .into_iter()
                .for_each(|&last| self.places[usize::from(last)] = place);
            self.places[edge] = NOWHERE;
        }
    }

    #[inline]
    fn row(&self, edge: usize) -> &[i16] {
        &self.table[edge * self.width..][..self.width]
    }

    #[inline(always)]
    fn least(&self, edge: usize) -> i16 {
        let mut least = [BAN; LANES];
        for entries in self.row(edge).as_chunks::<LANES>().0 {
            least = std::array::from_fn(|lane| least[lane].min(entries[lane]));
        }
        least.into_iter().fold(BAN, i16::min)
    }

    /// One of the best choices for an edge.
    #[inline(always)]
    fn least_choice(&self, edge: usize, random: &mut Random) -> Choice {
        let least = self.least(edge);
        let ties = self.row(edge).iter().map(|&entry| u16::from(entry == least)).sum::<u16>();
        let mut best = (0..).zip(self.row(edge)).filter(|(_, entry)| **entry == least);
        let skipped = if ties > 1 { random.random_range(0..ties) } else { 0 };
        best.nth(skipped.into()).map_or(0, |(choice, _)| choice)
    }

    /// Makes the best move that is not banned, if there is one. Some edge must be in conflict.
    #[inline]
    pub fn advance(&mut self, rivalries: &Rivalries, random: &mut Random) {
        self.moves += 1;
        for entry in self.expiring[self.moves % WHEEL].drain(..) {
            self.table[entry as usize] -= BAN;
        }
        // The low bits break ties: they are a hash of the edge that is drawn anew for each move.
        let (salt, mut best) = (random.random::<u64>() | 1, i64::MAX);
        for &edge in &self.troubled {
            let least = self.least(edge.into());
            let change = if least < BAN { least - self.conflicts_of(edge.into()) } else { BAN };
            let lot = (salt.wrapping_mul(u64::from(edge) + 1) >> 48) as i64;
            best = best.min(i64::from(change) << 32 | lot << 16 | i64::from(edge));
        }
        self.effort += cost::scan_rows(self.troubled.len(), self.width);
        let (change, edge) = ((best >> 32) as i32, usize::from(best as u16));
        if change == i32::from(BAN) {
            return;
        }
        let choice = self.least_choice(edge, random);
        let tenure = 1
            + random.random_range(0..RANDOM_TENURE)
            + self.troubled.len() * TENTHS_PER_CONFLICT / 10;
        let old = std::mem::replace(&mut self.current.choices[edge], choice);
        self.expiring[(self.moves + tenure.min(WHEEL - 1)) % WHEEL]
            .push((edge * self.width) as u32 + u32::from(old));
        self.table[edge * self.width + usize::from(choice)] += BAN;
        self.count::<false>(rivalries, edge, old);
        self.count::<true>(rivalries, edge, choice);
        self.current.conflicts += change;
        if self.current.conflicts <= self.best.conflicts {
            self.best.conflicts = self.current.conflicts;
            self.best.choices.copy_from_slice(&self.current.choices);
        }
    }

    /// Tells the rivals of an edge that it has taken a choice, or left it.
    #[inline(always)]
    fn count<const TAKES: bool>(&mut self, rivalries: &Rivalries, edge: usize, choice: Choice) {
        let (color, arc, words) =
            (usize::from(choice / 2), 2 * edge + usize::from(choice % 2), rivalries.words);
        let (pairs, row) = (&mut self.table.as_chunks_mut::<2>().0[color..], self.width / 2);
        for &(rival, halves) in &rivalries.rivals[arc] {
            let pair = &mut pairs[rival as usize * row];
            let both = u32::from(pair[0] as u16) | u32::from(pair[1] as u16) << i16::BITS;
            let both = if TAKES { both + halves } else { both - halves };
            *pair = [both as i16, (both >> i16::BITS) as i16];
        }
        self.members[color * words + arc / bits::WORD] ^= 1 << (arc % bits::WORD);
        for at in 0..words {
            let affected = self.members[color * words + at] & rivalries.sets[arc * words + at];
            bits::in_word(affected).for_each(|bit| self.review((bits::WORD * at + bit) / 2));
        }
        if TAKES {
            self.review(edge);
        }
        self.effort += cost::count_choice(rivalries.rivals[arc].len(), words);
    }
}
