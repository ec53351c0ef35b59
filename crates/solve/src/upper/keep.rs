//! Changes an earlier coloring as little as it can, after links have come and gone.
//!
//! Every call stays in its earlier color, its *home*, if that still fits, and the rest take the first
//! color that does. Then the last color is given up, again and again, by the weighted search with a
//! pull toward home, for as long as few calls have to move for it. That search knows no order, so on
//! routes the last calls give up their homes instead.

use super::draft::Move;
use super::earlier::{Earlier, Home};
use super::first_fit::sweep;
use super::local::LocalSearch;
use super::{greedy, repair, with_fresh_colors};
use crate::cost;
use crate::model::conflicts::Conflicts;
use crate::model::{UNCOLORED, callees, follows_lists, is_valid};
use crate::options::Options;
use rustc_hash::FxHashSet;
use semistrong_graph::{Coloring, Edge, Network, Stop};

/// The share of the time limit for finding the index. The rest is for coming close to it.
pub const SHARE_FOR_INDEX: f64 = 0.6;
/// To save colors, this many in a hundred of the earlier calls may move, beyond those that must.
const MOVED_PERCENT: usize = 3;
/// The weight of a call at home, and the bonus for a move home. Other calls start at 1.
const HOME_WEIGHT: u32 = 8;
/// The effort for doing without one color.
const PATIENCE: u64 = 500_000_000;
/// On routes, each try frees one slot more than the last, and one part in this many of those.
const FREED_GROWTH_PARTS: u32 = 8;
/// The cache of conflicts may take one part in this many of the memory budget.
const MEMORY_PARTS: u64 = 4;

/// What keeping an earlier coloring came to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Kept {
    /// How many calls had a color, and now have another.
    pub moved: usize,
    /// The fewest colors found with all calls free to move, if they were sought and any were found.
    pub shortest: Option<u32>,
}

/// The wishes without those for colors that are higher than any coloring needs.
pub fn within_reach(network: Network, wishes: &[u32]) -> Vec<u32> {
    let end = reach(network);
    wishes.iter().map(|&wish| if wish < end { wish } else { UNCOLORED }).collect()
}

/// The colors or cells that any coloring needs end here.
fn reach(network: Network) -> u32 {
    (network.lists_end().unwrap_or(0) + network.graph.edge_count() as u32) * network.channels()
}

pub struct Keeper<'a> {
    network: Network<'a>,
    earlier: &'a Earlier,
    options: &'a Options,
    stop: &'a Stop,
    /// Valid, with [`UNCOLORED`] where a list has run out.
    colors: Vec<u32>,
}

impl<'a> Keeper<'a> {
    /// Mends the earlier coloring at once, so that there is one however the search for the index ends.
    pub fn new(
        network: Network<'a>,
        earlier: &'a Earlier,
        options: &'a Options,
        stop: &'a Stop,
    ) -> Self {
        let wishes = Vec::from_iter(
            earlier.wishes(network).into_iter().map(|wish| wish.unwrap_or(UNCOLORED)),
        );
        let mut keeper =
            Self { network, earlier, options, stop, colors: within_reach(network, &wishes) };
        if !network.is_ordered() {
            keeper.colors = repair::mend(network, options.kind, &keeper.colors, stop);
        } else if !is_valid(network, options.kind, &keeper.colors) {
            keeper.colors = keeper.with_homes_below(reach(network));
        }
        keeper
    }

    /// The mended coloring.
    pub fn colors(&self) -> &[u32] {
        &self.colors
    }

    /// Comes as close to the size of `free`, a valid coloring, as few moves allow, and in any case within
    /// a number of colors that was asked for. `free` itself is returned only if no other way is found.
    pub fn finish(self, free: Coloring) -> Coloring {
        let Self { network, earlier, options, .. } = self;
        let goal = options.colors.unwrap_or(free.color_count());
        let best = if network.is_ordered() { self.by_sweeps(goal) } else { self.by_moves(goal) };
        let best = best.filter(|best| options.colors.is_none() || network.length(best) <= goal);
        let best = best.unwrap_or_else(|| network.cells(&free));
        let places = earlier.places(network, &best);
        let side = |call: Edge| Some(earlier.homes()[places[call as usize]? as usize].side?.into());
        callees::with_callees(network, options.kind, best, &side)
    }

    /// How many calls may move in all, given a coloring in which only those move that must.
    fn allowed(&self, colors: &[u32]) -> usize {
        let Self { network, earlier, options, .. } = *self;
        let by_choice = (MOVED_PERCENT * earlier.colored_calls(network)).div_ceil(100);
        if options.colors.is_some() {
            usize::MAX
        } else {
            earlier.moved(network, colors) + by_choice
        }
    }

    fn by_moves(&self, goal: u32) -> Option<Vec<u32>> {
        let Self { network, earlier, options, stop, .. } = *self;
        let mut mover = Mover {
            search: LocalSearch::new(
                Conflicts::new(network, options.kind).caching(stop.memory() / MEMORY_PARTS),
                options.seed,
                stop,
            ),
            homes: earlier.homes().iter().map(|home| (home.link, home.color)).collect(),
            keeper: self,
        };
        let mut best = mover.place_all()?;
        let allowed = self.allowed(&best);
        while network.length(&best) > goal && !stop.is_due() {
            mover.load(&best);
            mover.search.draft.drop_last_color();
            match mover.settle().filter(|colors| earlier.moved(network, colors) <= allowed) {
                Some(colors) => best = colors,
                None => break,
            }
        }
        Some(best)
    }

    /// Frees ever more of the last slots, whose calls then go as early as they can.
    fn by_sweeps(&self, goal: u32) -> Option<Vec<u32>> {
        let Self { network, earlier, stop, .. } = *self;
        let whole = |colors| {
            Some(with_fresh_colors(network, colors)).filter(|own| follows_lists(network, own))
        };
        let mut best = whole(self.colors.clone())?;
        let (allowed, length, mut freed) = (self.allowed(&best), network.length(&best), 0);
        while network.length(&best) > goal && freed < length && !stop.is_due() {
            freed = length.min(freed + 1 + freed / FREED_GROWTH_PARTS);
            let other = whole(self.with_homes_below((length - freed) * network.channels()));
            let is_better = |other: &Vec<u32>| {
                network.length(other) < network.length(&best)
                    && earlier.moved(network, other) <= allowed
            };
            best = other.filter(is_better).unwrap_or(best);
        }
        Some(best)
    }

    /// A sweep that keeps the homes before this cell. A link that has too many keeps those that it has
    /// packets for.
    fn with_homes_below(&self, end: u32) -> Vec<u32> {
        let Self { network, earlier, options, stop, .. } = *self;
        let homes =
            earlier.homes().iter().map(|home| (home.link, home.color)).filter(|home| home.1 < end);
        let order = greedy::hardest_first(network, network.first_calls().collect());
        sweep::in_order(network, options.kind, homes, &order, stop)
    }
}

/// The weighted search, with its pull toward home.
struct Mover<'a> {
    keeper: &'a Keeper<'a>,
    search: LocalSearch<'a>,
    homes: FxHashSet<(Edge, u32)>,
}

impl Mover<'_> {
    fn load(&mut self, colors: &[u32]) {
        let network = self.keeper.network;
        let weight = |(call, &color)| {
            if self.homes.contains(&(network.first_call(call), color)) { HOME_WEIGHT } else { 1 }
        };
        self.search.load(colors, &Vec::from_iter((0..).zip(colors).map(weight)));
    }

    /// The mended coloring, with room made for the calls whose lists had run out.
    fn place_all(&mut self) -> Option<Vec<u32>> {
        let Keeper { network, colors, .. } = self.keeper;
        let whole = with_fresh_colors(*network, colors.clone());
        let is_stuck = |&call: &Edge| !network.allows(call, whole[call as usize]);
        let stuck = Vec::from_iter(network.graph.edge_ids().filter(is_stuck));
        if stuck.is_empty() {
            return Some(self.close_gaps(whole));
        }
        self.load(&whole);
        let draft = &mut self.search.draft;
        draft.withdraw(&stuck);
        // The calls that they evict may need new colors.
        draft.colors =
            (draft.length().max(network.lists_end()?) + stuck.len() as u32) * network.channels();
        draft.uncolored = stuck;
        self.settle()
    }

    /// Searches until no call waits, unless the patience or the time runs out.
    fn settle(&mut self) -> Option<Vec<u32>> {
        let (Keeper { network, stop, .. }, Self { search, homes, .. }) = (self.keeper, &mut *self);
        let bonus = |call, color| {
            i64::from(HOME_WEIGHT) * i64::from(homes.contains(&(network.first_call(call), color)))
        };
        let end = search.draft.effort() + PATIENCE;
        while !search.draft.uncolored.is_empty() {
            if search.draft.effort() > end || stop.is_due() {
                return None;
            }
            search.make_move(bonus);
            search.draft.conflicts.effort += cost::look_up_homes(search.draft.colors);
        }
        while self.send_home() && !self.keeper.stop.is_due() {}
        Some(self.close_gaps(self.search.draft.partial.colors()))
    }

    /// Moves each call home that evicts nothing there, and returns whether there was one.
    fn send_home(&mut self) -> bool {
        let (Keeper { network, earlier, stop, .. }, draft) = (self.keeper, &mut self.search.draft);
        let mut has_moved = false;
        for homes in earlier.by_link() {
            let is_away =
                |color: u32| homes.binary_search_by_key(&color, |home: &Home| home.color).is_err();
            for call in network.siblings(homes[0].link) {
                let away = draft.partial.color(call);
                if !is_away(away) || stop.is_due() {
                    continue;
                }
                draft.withdraw(&[call]);
                draft.uncolored.push(call);
                draft.weigh(call);
                let free_side = |color: u32| {
                    Some((
                        color,
                        draft.partial.evicted(color).iter().position(|&weight| weight == 0)?,
                    ))
                };
                let choices =
                    homes.iter().map(|home| home.color).filter(|&color| color < draft.colors);
                let (color, side) =
                    choices.chain([away]).find_map(free_side).expect("it fits where it was");
                draft.apply(Move { place: 0, color, side });
                has_moved |= color != away;
            }
        }
        has_moved
    }

    /// Without lists no color may stay unused, so the last classes fill those that have emptied.
    fn close_gaps(&self, mut colors: Vec<u32>) -> Vec<u32> {
        let (network, channels) = (self.keeper.network, self.keeper.network.channels());
        if network.has_lists() {
            return colors;
        }
        let mut is_used = vec![false; network.length(&colors) as usize];
        colors.iter().for_each(|&cell| is_used[(cell / channels) as usize] = true);
        let count = is_used.iter().filter(|&&used| used).count();
        let mut names = Vec::from_iter(0..is_used.len() as u32);
        let gaps = (0..count).filter(|&color| !is_used[color]);
        let beyond = (count..is_used.len()).filter(|&color| is_used[color]);
        beyond.zip(gaps).for_each(|(color, gap)| names[color] = gap as u32);
        colors.iter_mut().for_each(|cell| {
            *cell = names[(*cell / channels) as usize] * channels + *cell % channels
        });
        colors
    }
}
