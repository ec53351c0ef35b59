//! Links, demands, fixed callees, lists and frames, on every route, against brute force.

mod count;
mod keeping;
mod oracle;
mod routes;
mod stalls;
mod tampering;

use super::certificates::{verify_named, written_named};
use super::random_graphs;
use crate::model::Random;
use crate::{Options, Outcome, solve};
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use semistrong_graph::{ColorList, Frame, Graph, Kind, Link, NamedGraph, Traffic, within_hops};

fn with_links(graph: &Graph, links: Vec<Link>) -> NamedGraph {
    framed(graph, links, Frame::default())
}

fn framed(graph: &Graph, links: Vec<Link>, frame: Frame) -> NamedGraph {
    let hearing =
        if frame.hops > 1 { within_hops(graph, frame.hops).unwrap() } else { graph.clone() };
    let traffic = Some(Traffic::new(hearing, links).framed(frame).into());
    NamedGraph { traffic, ..NamedGraph::numbered(graph.clone()) }
}

fn frame_of(named: &NamedGraph) -> Frame {
    named.network().frame()
}

fn links_of(named: &NamedGraph) -> &[Link] {
    named.traffic.as_ref().unwrap().links()
}

fn list(colors: impl IntoIterator<Item = u32>) -> Option<ColorList> {
    Some(colors.into_iter().map(|color| color..color + 1).collect())
}

/// Links on some edges. The seed decides which features they have, so each also occurs alone.
fn random_links(graph: &Graph, kind: Kind, seed: u64, palette: u32) -> Vec<Link> {
    let mut random = Random::seed_from_u64(seed);
    let mut share = |shares: [f64; 3]| shares[random.random_range(0..3)];
    let [idle, demanding, listed] =
        [[0.0, 0.2, 0.5], [0.0, 0.0, 0.4], [0.0, 0.4, 1.0]].map(&mut share);
    let directed = if kind.has_callees() { share([0.0, 0.5, 1.0]) } else { 0.0 };
    let density = share([0.25, 0.5, 0.8]);
    let mut links = Vec::new();
    for &ends in graph.edges() {
        let callees = match random.random_bool(directed) {
            _ if random.random_bool(idle) => vec![],
            true if random.random_bool(0.2) => ends.map(Some).to_vec(),
            true => vec![Some(ends[random.random_range(0..2)])],
            false => vec![None],
        };
        for callee in callees {
            let demand = if random.random_bool(demanding) { random.random_range(0..4) } else { 1 };
            let sure = random.random_range(0..palette);
            let colors =
                list((0..palette).filter(|&color| color == sure || random.random_bool(density)));
            links.push(Link {
                ends,
                callee,
                demand,
                list: colors.filter(|_| random.random_bool(listed)),
            });
        }
    }
    links
}

/// Seeded networks that are small enough for brute force.
fn random_networks(count: usize) -> impl Iterator<Item = (NamedGraph, Kind)> {
    let network = |(seed, graph): (u64, Graph)| {
        let kind =
            [Kind::Semistrong, Kind::Strong, Kind::Semistrong, Kind::Proper][seed as usize / 5 % 4];
        (with_links(&graph, random_links(&graph, kind, seed, 4 + seed as u32 % 3)), kind)
    };
    let is_small = |(named, _): &(NamedGraph, Kind)| named.network().graph.edge_count() <= 10;
    (0..).zip(random_graphs(usize::MAX, 8, 13)).map(network).filter(is_small).take(count)
}

/// Trees toward some sinks, on which each device starts with up to two packets.
fn random_routes(graph: &Graph, seed: u64, palette: u32) -> Vec<Link> {
    let mut random = Random::seed_from_u64(seed);
    let listed = [0.0, 0.0, 0.3, 1.0][random.random_range(0..4)];
    let (mut links, mut brought) = (Vec::new(), vec![0; graph.vertex_count()]);
    for from in graph.vertices() {
        let later = Vec::from_iter(graph.neighbors(from).filter(|&to| to > from));
        // The nearest makes for deep trees.
        let Some(&to) = later[..later.len().min(2)].choose(&mut random) else { continue };
        let demand = brought[from as usize] + [0, 1, 1, 1, 2][random.random_range(0..5)];
        brought[to as usize] += demand;
        let colors = list((0..palette).filter(|&color| color == 1 || random.random_bool(0.8)));
        let list = colors.filter(|_| random.random_bool(listed));
        links.push(Link { ends: [from, to], callee: Some(to), demand, list });
    }
    links
}

/// Every mix of a kind, channels, routes and hops comes round as the seed grows.
fn random_frame(graph: &Graph, seed: u64, palette: u32) -> (NamedGraph, Kind) {
    let mut random = Random::seed_from_u64(!seed);
    let kinds = [Kind::Protocol, Kind::Protocol, Kind::Semistrong, Kind::Strong, Kind::Proper];
    let kind = kinds[random.random_range(0..5)];
    let frame = Frame {
        channels: [None, None, Some(1), Some(2), Some(2), Some(3)][random.random_range(0..6)],
        is_ordered: random.random_bool(0.5),
        hops: [1, 1, 1, 2, 3][random.random_range(0..5)],
    };
    let links = match frame.is_ordered {
        true => random_routes(graph, seed, 2 * palette),
        false => random_links(graph, kind, seed, palette),
    };
    (framed(graph, links, frame), kind)
}

/// Seeded frames that are small enough for brute force.
fn random_frames(count: usize) -> impl Iterator<Item = (NamedGraph, Kind)> {
    let frame = |(seed, graph): (u64, Graph)| random_frame(&graph, seed, 4 + seed as u32 % 3);
    let is_small = |(named, _): &(NamedGraph, Kind)| {
        named.network().graph.edge_count() <= if frame_of(named).is_ordered { 12 } else { 10 }
    };
    (0..).zip(random_graphs(usize::MAX, 9, 15)).map(frame).filter(is_small).take(count)
}

/// So many of each.
fn networks_and_frames(count: usize) -> impl Iterator<Item = (NamedGraph, Kind)> {
    random_networks(count).chain(random_frames(count))
}

/// An outcome with its certificate, which has been verified.
fn certify(named: &NamedGraph, options: &Options) -> (Outcome, String) {
    let options = Options { certifiable: true, ..options.clone() };
    let outcome =
        solve(named.network(), &options).unwrap_or_else(|error| panic!("{error}: {named:?}"));
    let certificate = written_named(named, &outcome);
    let expected = match outcome.lower.rules_out_all(named.network()) {
        true => semistrong_check::Statement::Uncolorable { kind: options.kind },
        false => semistrong_check::Statement::Bounds {
            kind: options.kind,
            lower: outcome.lower.value,
            upper: outcome.upper(),
            frame: named.network().frame(),
        },
    };
    assert_eq!(
        verify_named(named, &certificate).map_err(|why| why.to_string()),
        Ok(expected),
        "{certificate}"
    );
    (outcome, certificate)
}
