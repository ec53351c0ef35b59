//! Rounds the fractional coloring that the weights come from, for links with high demands.
//!
//! A search that moves single calls needs a move for every unit of demand, and there the LP is
//! nearly exact: each class is simply repeated as often as the LP uses it.

use crate::cost;
use crate::lp::gradient::{Column, Gradient};
use crate::model::UNCOLORED;
use crate::task::Board;
use crate::upper::{greedy, with_fresh_colors};
use semistrong_graph::Edge;

/// Below this mean demand too much is lost in rounding.
pub const MIN_MEAN_DEMAND: usize = 2;
/// The gradient steps in an epoch, and the epochs for the first LP and for each that is left over.
const STEPS: u32 = 60;
const FIRST_EPOCHS: u32 = 30;
const LATER_EPOCHS: u32 = 3;
/// After so many rounds first fit takes the rest, since the work cannot pause.
const MAX_ROUNDS: usize = 64;
/// The steps give about three digits, which above this mean demand is off by whole colors. So a round
/// then takes only this share of each class, and leaves the next one room to make up for the error.
const EXACT_DEMAND: usize = 50;
const COARSE_SHARE: f64 = 0.9;
/// A class that is used this nearly once more gets that turn too.
const ROUNDED_UP: f64 = 0.1;

/// Offers a coloring that repeats some `classes`, which list places in `links`. Those are the first
/// calls of all links, and none may have a list. Returns the effort.
pub fn offer(board: &Board, links: &[Edge], classes: Vec<Column>) -> u64 {
    let network = board.network;
    let mut waiting = Vec::from_iter(links.iter().map(|&first| network.siblings(first)));
    let (mut colors, mut count) = (vec![UNCOLORED; board.graph.edge_count()], 0);
    let (mut lp, mut effort) = (Gradient::new(links.len()), cost::first_bounds(colors.len()));
    classes.into_iter().for_each(|class| _ = lp.add(class));
    // The steps are sized for demands of about 1.
    let mut unit = 1.0;
    for round in 0..MAX_ROUNDS {
        let mean_demand =
            (waiting.iter().map(|calls| calls.len()).sum::<usize>() / links.len()).max(1);
        lp.entries.iter_mut().for_each(|entry| entry.usage *= unit / mean_demand as f64);
        unit = mean_demand as f64;
        let is_coarse = mean_demand > EXACT_DEMAND;
        let epochs = if round == 0 || is_coarse { FIRST_EPOCHS } else { LATER_EPOCHS };
        let demands = Vec::from_iter(waiting.iter().map(|calls| calls.len() as f64 / unit));
        lp.drop_rows(&demands);
        if lp.entries.is_empty() {
            break;
        }
        for _ in 0..epochs {
            effort += lp.epoch(&demands, STEPS).1;
            if board.stop.is_due() {
                return effort;
            }
        }
        lp.entries.sort_by(|a, b| b.usage.total_cmp(&a.usage));
        for (rank, entry) in lp.entries.iter_mut().enumerate() {
            // The most used class gets a turn in any case, so that each round gains.
            let share = if is_coarse { COARSE_SHARE } else { 1.0 };
            let turns =
                ((share * entry.usage * unit + ROUNDED_UP) as u32).max(u32::from(rank == 0));
            for color in count..count + turns {
                let calls = entry.column.iter().filter_map(|&row| waiting[usize::from(row)].next());
                calls.for_each(|call| colors[call as usize] = color);
            }
            count += turns;
            entry.usage = (entry.usage - f64::from(turns) / unit).max(0.0);
        }
    }
    let colors = greedy::complete(network, board.options.kind, colors, &board.stop);
    board.offer_colors_if_valid(with_fresh_colors(board.network, colors));
    effort
}
