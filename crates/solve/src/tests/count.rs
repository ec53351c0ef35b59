//! Counts and lists of colorings, against brute force and closed forms.

use super::{oracle, random_graphs, shuffled};
use crate::upper::repair::renamed;
use crate::{Count, Options, count_colorings, list_colorings};
use num_bigint::BigUint;
use semistrong_graph::{Edge, Graph, Interrupt, Kind, Network, generate};
use std::collections::BTreeSet;
use std::ops::ControlFlow;
use std::time::Duration;

fn of_kind(kind: Kind) -> Options {
    Options { kind, threads: 1, ..Options::default() }
}

pub fn exactly(colorings: impl Into<BigUint>) -> Count {
    Count { colorings: colorings.into(), is_exact: true }
}

fn count(graph: &Graph, kind: Kind, colors: u32) -> Count {
    count_colorings(graph.into(), colors, None, &of_kind(kind)).unwrap()
}

/// What is listed, sorted, once it agrees with both counts.
pub fn listed(network: Network, kind: Kind, colors: u32, chosen: Option<&[Edge]>) -> Vec<Vec<u32>> {
    let mut all = Vec::new();
    let keep = |coloring: &[u32]| {
        all.push(coloring.to_vec());
        ControlFlow::Continue(())
    };
    let of_list = list_colorings(network, colors, chosen, &of_kind(kind), keep).unwrap();
    let of_count = count_colorings(network, colors, chosen, &of_kind(kind)).unwrap();
    assert_eq!([of_list, of_count], [all.len(); 2].map(exactly), "{kind} {colors} {network:?}");
    all.sort_unstable();
    all
}

/// Adds every way to put the other edges into at most `most` classes.
fn partitions(
    graph: &Graph,
    kind: Kind,
    most: usize,
    classes: &mut Vec<Vec<Edge>>,
    all: &mut Vec<Vec<u32>>,
) {
    let edge = classes.iter().map(Vec::len).sum::<usize>() as Edge;
    if edge as usize == graph.edge_count() {
        let color = |edge| classes.iter().position(|class| class.contains(&edge)).unwrap() as u32;
        return all.push(graph.edge_ids().map(color).collect());
    }
    for at in 0..most.min(classes.len() + 1) {
        classes.resize(classes.len().max(at + 1), Vec::new());
        classes[at].push(edge);
        if oracle::fits(graph, kind, classes, at) {
            partitions(graph, kind, most, classes, all);
        }
        classes[at].pop();
        classes.retain(|class| !class.is_empty());
    }
}

#[test]
fn counts_lists_and_projections_are_those_of_brute_force() {
    let mut colorings = 0;
    for (seed, graph) in (0..).zip(random_graphs(70, 10, 9)) {
        let graph = shuffled(&graph, seed);
        let chosen = Vec::from_iter(graph.edge_ids().filter(|edge| (37 * seed) >> edge & 1 == 1));
        for &kind in Kind::CHAIN {
            let index = oracle::index(&graph, kind);
            for colors in
                [index.saturating_sub(1), index, index + 1, index + 2 + 20 * (seed % 2) as u32]
            {
                let mut all = Vec::new();
                partitions(&graph, kind, colors as usize, &mut Vec::new(), &mut all);
                assert_eq!(listed((&graph).into(), kind, colors, None), all);
                let pattern = |whole: &Vec<u32>| {
                    renamed(chosen.iter().map(|&edge| whole[edge as usize]).collect())
                };
                let patterns = BTreeSet::from_iter(all.iter().map(pattern));
                assert_eq!(
                    listed((&graph).into(), kind, colors, Some(&chosen)),
                    Vec::from_iter(patterns)
                );
                colorings += all.len();
            }
        }
    }
    assert!(colorings > 50_000);
}

/// Only here do parts split off and recur, with edges at risk between them.
#[test]
fn long_sparse_graphs_have_the_counts_of_brute_force() {
    for seed in 0..40 {
        let tree = generate::tree(13, seed).unwrap();
        let chords = [[0, 7], [3, 9]].into_iter().take(seed as usize % 3);
        let graph = Graph::from_edges(13, tree.edges().iter().copied().chain(chords));
        for &kind in Kind::CHAIN {
            let spare = u32::from(kind == Kind::Semistrong || kind == Kind::Strong);
            let (colors, mut all) = (oracle::index(&graph, kind) + spare, Vec::new());
            partitions(&graph, kind, colors as usize, &mut Vec::new(), &mut all);
            assert_eq!(count(&graph, kind, colors), exactly(all.len()), "{kind} {graph:?}");
        }
    }
}

#[test]
fn known_numbers_come_out_and_large_ones_do_not_overflow() {
    // The 1-factorizations of K8 and of the 4-cube.
    assert_eq!(count(&generate::complete(8).unwrap(), Kind::Proper, 7), exactly(6240u32));
    assert_eq!(count(&generate::hypercube(4).unwrap(), Kind::Proper, 4), exactly(1840u32));
    // Any partition of a matching is a coloring, so this is the Bell number B(50).
    let matching = Graph::from_edges(100, (0..50).map(|edge| [2 * edge, 2 * edge + 1]));
    let bell: BigUint = "185724268771078270438257767181908917499221852770".parse().unwrap();
    assert_eq!(count(&matching, Kind::Strong, 1000), exactly(bell));
    // The leaves of two adjacent hubs pair up in any way, and with 61 colors all must.
    let leaves = (2..122).map(|leaf| [leaf % 2, leaf]);
    let hubs = Graph::from_edges(122, leaves.chain([[0, 1]]));
    assert_eq!(count(&hubs, Kind::Semistrong, 61), exactly((1..=60u32).product::<BigUint>()));
    assert_eq!(count(&generate::star(2000).unwrap(), Kind::Semistrong, 2000), exactly(1u8));
    // After the first two edges of a path, each has two colors left, and the last two can swap names.
    let path = generate::path(301).unwrap();
    assert_eq!(count(&path, Kind::Strong, 4), exactly(BigUint::from(2u8).pow(297)));
    assert_eq!(count(&path, Kind::Acyclic, 3), exactly(BigUint::from(2u8).pow(298)));
}

#[test]
fn a_count_that_is_cut_short_is_a_lower_bound() {
    let ladder = generate::grid(2, 40).unwrap();
    for (kind, colors) in [(Kind::Semistrong, 7), (Kind::Strong, 8)] {
        let whole = count(&ladder, kind, colors);
        for microseconds in [0, 100, 300, 1000, 3000, 10_000] {
            let time_limit = Some(Duration::from_micros(microseconds));
            let options = Options { time_limit, ..of_kind(kind) };
            let part = count_colorings((&ladder).into(), colors, None, &options).unwrap();
            assert!(if part.is_exact { part == whole } else { part.colorings <= whole.colorings });
            assert!(microseconds > 0 || !part.is_exact);
        }
    }
}

#[test]
fn a_list_ends_when_it_is_asked_to() {
    let (graph, interrupt) = (generate::petersen(), Interrupt::default());
    let options = Options { interrupt: interrupt.clone(), ..of_kind(Kind::Semistrong) };
    let list = |receive: &dyn Fn() -> ControlFlow<()>| {
        list_colorings((&graph).into(), 6, None, &options, |_| receive()).unwrap()
    };
    let one = Count { is_exact: false, ..exactly(1u8) };
    assert_eq!(list(&|| ControlFlow::Break(())), one);
    let raise = || {
        interrupt.raise();
        ControlFlow::Continue(())
    };
    assert_eq!(list(&raise), one);
}
