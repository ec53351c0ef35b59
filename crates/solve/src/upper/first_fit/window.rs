//! What each vertex hears of one window of colors.

use rustc_hash::FxHashMap;
use semistrong_graph::{ColorList, Edge, Kind, Network, Stop, Vertex};

pub const WINDOW: u32 = u64::BITS;
/// The visits to edges and neighbors between looks at the clock: milliseconds of work.
const VISITS_BETWEEN_LOOKS: usize = 1 << 20;
/// A vertex of a higher degree is a *hub*, whose calls take many windows.
const HUB_DEGREE: usize = 256;
/// A hub tells only the ends of the window's calls, if it has this many times as many neighbors.
const HUB_RATIO: usize = 2;

/// The colors of a list within the window from `base`, as bits.
fn mask(list: &ColorList, base: u32) -> u64 {
    let runs = list.runs_from(base).take_while(|run| run.start < base + WINDOW);
    runs.fold(0, |mask, run| {
        mask | u64::MAX >> (WINDOW - WINDOW.min(run.len() as u32)) << (run.start - base)
    })
}

/// The roles of an end.
const CALLEE: usize = 0;
const CALLER: usize = 1;

/// For each role, the colors in which a vertex cannot have it.
type Palette = [u64; 2];

pub struct Window<'a> {
    network: Network<'a>,
    /// By the role of an end, the roles that it denies its neighbors. `None` if neighbors do not matter.
    denies: Option<[[bool; 2]; 2]>,
    palettes: Vec<Palette>,
    /// For each vertex, how many colors of the window its calls have. It is empty without hubs.
    pub taken: Vec<u32>,
    /// The ends of the window's calls, if they are few beside a hub's neighbors.
    ends: Option<Vec<Vertex>>,
    /// For each such hub, those of them that hear it.
    listeners: FxHashMap<Vertex, Vec<Vertex>>,
    /// Since the last look at the clock.
    pub visits: usize,
}

impl<'a> Window<'a> {
    pub fn new(network: Network<'a>, kind: Kind) -> Self {
        let denies = match kind {
            Kind::Proper | Kind::Acyclic => None,
            // Later edges may disturb a callee: the latest edge of any cycle still had an end of degree 1.
            Kind::UniquelyRestricted => Some([[true, false]; 2]),
            Kind::Semistrong => Some([[true, true], [true, false]]),
            Kind::Strong => Some([[true; 2]; 2]),
            Kind::Protocol => Some([[false, true], [true, false]]),
        };
        let palettes = vec![Palette::default(); network.graph.vertex_count()];
        let taken =
            vec![0; if network.graph.max_degree() > HUB_DEGREE { palettes.len() } else { 0 }];
        Self {
            network,
            denies,
            palettes,
            taken,
            ends: None,
            listeners: FxHashMap::default(),
            visits: 0,
        }
    }

    /// Begins a window in which only these calls may get a color.
    pub fn open(&mut self, calls: impl Iterator<Item = Edge> + Clone) {
        let ends = calls.flat_map(|call| self.network.graph.ends(call));
        for v in ends.clone() {
            self.palettes[v as usize] = Palette::default();
            self.taken.get_mut(v as usize).into_iter().for_each(|taken| *taken = 0);
        }
        let degree = self.network.hearing().max_degree();
        let are_few = degree > HUB_DEGREE && ends.clone().nth(degree / HUB_RATIO).is_none();
        self.ends = are_few.then(|| ends.collect());
        self.listeners.clear();
    }

    /// The colors that a call could take with its callee on this side.
    #[inline]
    fn free_at(&self, ends: [Vertex; 2], side: usize) -> u64 {
        !(self.palettes[ends[side] as usize][CALLEE]
            | self.palettes[ends[1 - side] as usize][CALLER])
    }

    /// The colors in which a call has no conflict.
    #[inline]
    pub fn fitting(&mut self, call: Edge) -> u64 {
        let ends = self.network.graph.ends(call);
        self.visits += 1;
        match self.network.callee_side(call) {
            Some(side) => self.free_at(ends, side),
            None => self.free_at(ends, 0) | self.free_at(ends, 1),
        }
    }

    /// Those of them that its list has, if the window starts at `base`.
    #[inline]
    pub fn free(&mut self, call: Edge, base: u32) -> u64 {
        self.fitting(call) & self.network.list(call).map_or(u64::MAX, |list| mask(list, base))
    }

    /// Leaves no color of the window to the ends of a call.
    pub fn occupy(&mut self, call: Edge) {
        self.network
            .graph
            .ends(call)
            .into_iter()
            .for_each(|v| self.palettes[v as usize] = [u64::MAX; 2]);
    }

    /// Gives a link some free colors. Where it has the choice, its callee is the end that fewer calls
    /// will disturb `later`, and else the one that hears fewer.
    #[inline]
    pub fn take(&mut self, call: Edge, colors: u64, later: [u32; 2]) {
        let (ends, hearing) = (self.network.graph.ends(call), self.network.hearing());
        let noise = |side: usize| (later[side], hearing.degree(ends[side]));
        let side =
            self.network.callee_side(call).unwrap_or_else(|| usize::from(noise(1) < noise(0)));
        let free = self.free_at(ends, side);
        for (side, colors) in [(side, colors & free), (1 - side, colors & !free)] {
            if colors != 0 {
                self.cover(ends[side], colors, CALLEE);
                self.cover(ends[1 - side], colors, CALLER);
            }
        }
    }

    #[inline]
    fn cover(&mut self, end: Vertex, colors: u64, role: usize) {
        self.palettes[end as usize] = self.palettes[end as usize].map(|barred| barred | colors);
        self.taken
            .get_mut(end as usize)
            .into_iter()
            .for_each(|taken| *taken += colors.count_ones());
        let Some(denies) = self.denies else { return };
        let (hearing, barred) =
            (self.network.hearing(), denies[role].map(|is| if is { colors } else { 0 }));
        let tell = |w: Vertex| {
            self.palettes[w as usize][CALLEE] |= barred[CALLEE];
            self.palettes[w as usize][CALLER] |= barred[CALLER];
            self.visits += 1;
        };
        match self.ends.as_ref().filter(|ends| hearing.degree(end) > HUB_RATIO * ends.len()) {
            None => hearing.neighbors(end).for_each(tell),
            Some(ends) => {
                let listeners =
                    || ends.iter().copied().filter(|&w| hearing.adjacent(end, w)).collect();
                self.listeners.entry(end).or_insert_with(listeners).iter().copied().for_each(tell)
            }
        }
    }

    #[inline]
    pub fn must_stop(&mut self, stop: &Stop) -> bool {
        self.visits > VISITS_BETWEEN_LOOKS && std::mem::take(&mut self.visits) > 0 && stop.is_due()
    }
}
