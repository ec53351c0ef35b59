//! Counts and lists for links, against every assignment of colors.

use super::{oracle, random_networks};
use crate::tests::count::listed;
use semistrong_graph::{Edge, Network};
use std::collections::BTreeSet;

/// The links of each color among some calls. It forgets the order of a link's calls, and unless there
/// are lists, the names of the colors.
fn classes(network: Network, calls: &[Edge], colors: &[u32], count: u32) -> Vec<Vec<Edge>> {
    let mut classes = vec![Vec::new(); count as usize];
    calls
        .iter()
        .zip(colors)
        .for_each(|(&call, &color)| classes[color as usize].push(network.first_call(call)));
    if !network.has_lists() {
        classes.sort_unstable();
    }
    classes
}

#[test]
fn each_coloring_of_links_comes_once() {
    let mut seen = BTreeSet::new();
    let networks = random_networks(usize::MAX)
        .filter(|(named, _)| (2..=6).contains(&named.network().graph.edge_count()));
    for (number, (named, kind)) in (0..250u32).zip(networks) {
        let (network, colors) = (named.network(), 3 + number % 3);
        let calls = Vec::from_iter(network.graph.edge_ids());
        let assignment =
            |code: u32| Vec::from_iter(calls.iter().map(|&call| code / colors.pow(call) % colors));
        let valid = (0..colors.pow(calls.len() as u32)).map(assignment);
        let valid = Vec::from_iter(
            valid.filter(|own| oracle::is_coloring(&named, kind, &own.clone().into())),
        );
        let some = Vec::from_iter(
            calls.iter().copied().filter(|&call| number >> network.first_call(call) & 1 == 1),
        );
        for chosen in [None, Some(&some[..])] {
            let shown = chosen.unwrap_or(&calls);
            let of_whole = |whole: &Vec<u32>| {
                classes(
                    network,
                    shown,
                    &Vec::from_iter(shown.iter().map(|&call| whole[call as usize])),
                    colors,
                )
            };
            let mut found = Vec::from_iter(
                listed(network, kind, colors, chosen)
                    .iter()
                    .map(|own| classes(network, shown, own, colors)),
            );
            found.sort_unstable();
            assert_eq!(
                found,
                Vec::from_iter(BTreeSet::from_iter(valid.iter().map(of_whole))),
                "{kind} {named:?}"
            );
        }
        seen.insert((network.has_lists(), network.link_count() < calls.len(), valid.is_empty()));
    }
    assert_eq!(seen.len(), 8);
}
