//! Leaves out the colors that no link may take, and lists that tell no links apart.
//!
//! A search pays for every color below the highest, and most techniques need colors that are
//! interchangeable. So links that all have the list 1001–1011 are solved as if they had none.

use super::{Answer, search, without_lists};
use crate::bound::LowerBound;
use crate::model::{UNCOLORED, paint};
use crate::options::{Options, Progress};
use crate::task::{Bounds, Brief};
use crate::upper::greedy;
use semistrong_graph::{Edge, Network, Subgraph, color_count};
use std::sync::Arc;

/// The first calls of the links that might find none of the first `floor` colors left, and of those
/// that the bound rests on. First fit colors the others on top of these.
pub(super) fn hard_links(network: Network, floor: u32, lower: &LowerBound) -> Vec<Edge> {
    let (heard, witness) = (greedy::calls_heard(network), lower.reason.witness(network));
    let is_hard = |&first: &Edge| {
        let choices = network.list(first).map_or(floor, |list| list.count_below(floor));
        let rivals: u64 = network.graph.ends(first).iter().map(|&v| heard[v as usize]).sum();
        rivals > choices.into() || witness.binary_search(&first).is_ok()
    };
    network.first_calls().filter(is_hard).collect()
}

/// Whether these links all have lists, which are the same or leave out some color.
pub(super) fn is_simpler_alone(network: Network, firsts: &[Edge]) -> bool {
    network.palette(firsts.iter().copied()).is_some_and(|palette| {
        palette.count_below(u32::MAX) < palette.end()
            || firsts.iter().all(|&first| network.list(first) == Some(&palette))
    })
}

/// Solves some links that all have lists, in the colors that they may take. Other calls get none.
pub(super) fn on_links(network: Network, firsts: &[Edge], brief: Brief) -> Answer {
    let (part, names) = Subgraph::of_links_and_their_colors(network, firsts);
    let names: Arc<[u32]> = names.expect("the links have lists").into();
    let (count, end) = (names.len() as u32, color_count(&names));
    let progress = brief.options.progress.clone().map(|tell| {
        let names = names.clone();
        let named =
            move |count: u32| names.get(count.checked_sub(1)? as usize).map(|last| last + 1);
        Arc::new(move |lower, upper| _ = named(lower).zip(named(upper)).map(|(a, b)| tell(a, b)))
            as Progress
    });
    let asked =
        brief.options.colors.map(|colors| names.partition_point(|&name| name < colors) as u32);
    let channels = network.channels();
    let wish = |wish: u32| {
        names
            .binary_search(&(wish / channels))
            .map_or(UNCOLORED, |color| color as u32 * channels + wish % channels)
    };
    let wishes = brief
        .wishes
        .map(|all| Vec::from_iter(part.edges.iter().map(|&call| wish(all[call as usize]))));
    let options = Options { colors: asked, progress, ..brief.options.clone() };
    let brief = Brief { options: &options, wishes: wishes.as_deref(), lower: None, ..brief };
    let Answer { lower, colors, effort } = match part.network().has_lists() {
        true => search(part.network(), brief),
        false => Answer::below(network, count, within(count, part.network(), brief)),
    };
    let last = names
        .get(lower.value.saturating_sub(1) as usize)
        .filter(|_| !lower.rules_out_all(part.network()));
    let colors = colors.map(|own| {
        let mut all = vec![UNCOLORED; network.graph.edge_count()];
        let named = |&cell: &u32| names[(cell / channels) as usize] * channels + cell % channels;
        paint(&mut all, &part, &Vec::from_iter(own.iter().map(named)));
        all
    });
    Answer { lower: lower.nested(&part, network, last.unwrap_or(&end) + 1), colors, effort }
}

/// Solves a network without lists, but stops once it is known to need more than `count` colors.
fn within(count: u32, network: Network, brief: Brief) -> Bounds {
    let options = Options { colors: brief.options.colors.or(Some(count)), ..brief.options.clone() };
    let first = without_lists(network, Brief { options: &options, ..brief });
    if brief.options.colors.is_some()
        || !(first.lower.value + 1..=count).contains(&network.length(&first.colors))
    {
        return first;
    }
    without_lists(
        network,
        Brief { lower: Some(&first.lower), wishes: Some(&first.colors), ..brief },
    )
}
