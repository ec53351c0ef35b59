//! A network in the form that a certificate gives it, and back.

use semistrong_check::certificate::format::{self, Claim, Entry};
use semistrong_graph::{ColorList, Frame, Graph, Kind, Link, NamedGraph, Traffic, within_hops};
use std::sync::Arc;

/// An entry that claims nothing.
pub fn entry(named: &NamedGraph, kind: Kind) -> Entry {
    Entry {
        kind,
        vertices: named.graph.vertices().map(|v| named.name(v).to_string()).collect(),
        edges: named.graph.edges().to_vec(),
        links: named.traffic.as_ref().map(|traffic| traffic.links().iter().map(spelled).collect()),
        frame: format::Frame::of(named.network().frame()),
        claim: Claim::Lower(0),
        colors: None,
        callees: None,
        channels: None,
        reason: format::Reason::Degree,
    }
}

fn spelled(link: &Link) -> format::Link {
    let colors = link.list.as_ref().map(runs);
    format::Link { ends: link.ends, callee: link.callee, demand: link.demand, colors }
}

/// The first and the last color of each run, from 1.
pub(crate) fn runs(list: &ColorList) -> Vec<[u32; 2]> {
    list.runs().map(|run| [run.start + 1, run.end]).collect()
}

/// The network that [`entry`] was given. It takes no other entries.
pub fn network(entry: &Entry) -> NamedGraph {
    let graph = Graph::from_edges(entry.vertices.len(), entry.edges.iter().copied());
    let read = |&format::Link { ends, callee, demand, ref colors }: &format::Link| {
        let list = colors.as_ref().map(|runs| runs.iter().map(|run| run[0] - 1..run[1]).collect());
        Link { ends, callee, demand, list }
    };
    let frame = entry.frame.map_or_else(Frame::default, |own| Frame {
        channels: Some(own.channels).filter(|&channels| channels > 1),
        is_ordered: own.convergecast,
        hops: own.hops,
    });
    let traffic = entry.links.as_ref().map(|links| {
        let hearing = within_hops(&graph, frame.hops).expect("it was within the limit before");
        Arc::new(Traffic::new(hearing, links.iter().map(read).collect()).framed(frame))
    });
    NamedGraph { traffic, ..NamedGraph::new(graph, entry.vertices.iter().collect()) }
}
