//! The reason for a bound, as a certificate spells it.

use crate::bound::{
    Branching, EdgeWeights, JoinPart, LowerBound, Reason, Recorded, Refutation, SignedMatrix,
};
use crate::spool::Spool;
use semistrong_check::certificate::format;
use semistrong_graph::{Network, Subgraph, Vertex};
use std::io;

pub fn claim(network: Network, bound: &LowerBound) -> format::Claim {
    match bound.rules_out_all(network) {
        true => format::Claim::Uncolorable(bound.value - 1),
        false => format::Claim::Lower(bound.value),
    }
}

/// Adds to `proofs` those that must follow the entry, in their order.
pub fn written<'a>(
    network: Network,
    reason: &'a Reason,
    proofs: &mut Vec<&'a Spool>,
) -> io::Result<format::Reason> {
    let graph = network.graph;
    Ok(match reason {
        Reason::Degree(_) => format::Reason::Degree,
        Reason::Clique(edges) => format::Reason::Clique(edges.clone()),
        Reason::Depth(calls, _) => format::Reason::Depth(calls.clone()),
        Reason::Overfull(vertices) => format::Reason::Overfull(vertices.clone()),
        Reason::Parity(sides) => format::Reason::Parity(sides.clone()),
        Reason::Path(edges) => format::Reason::Exhaustive(edges.clone()),
        Reason::Tree(root) => format::Reason::Tree(*root),
        Reason::Weights(evidence) => format::Reason::Weights(evidence.into()),
        Reason::DenseWeights(evidence) => format::Reason::DenseWeights(evidence.into()),
        Reason::NarrowWeights(evidence, order) => {
            format::Reason::NarrowWeights { weighting: evidence.into(), order: order.clone() }
        }
        Reason::Treewidth(order) => format::Reason::Treewidth(order.clone()),
        Reason::Cover(branching @ Branching { steps: Some(steps), .. }) => {
            proofs.push(steps);
            branching.into()
        }
        Reason::Relaxation(prices) => {
            let by_arc = |&([callee, caller], price): &([Vertex; 2], u32)| {
                let edge = graph.edge_between(callee, caller)?;
                Some([2 * edge + u32::from(graph.ends(edge)[1] == callee), price])
            };
            format::Reason::Relaxation(prices.iter().filter_map(by_arc).collect())
        }
        Reason::Rank(matrix) => {
            let SignedMatrix { prime, negative, vertices, .. } = matrix.clone();
            format::Reason::Rank { prime, negative, vertices }
        }
        Reason::Join(parts) => {
            let part = |JoinPart { vertices, bound }: &'a JoinPart| {
                let reason = written(
                    Subgraph::induced(network, vertices.clone()).network(),
                    &bound.reason,
                    proofs,
                )?;
                Ok(format::Part { vertices: vertices.clone(), lower: bound.value, reason })
            };
            format::Reason::Join(parts.iter().map(part).collect::<io::Result<_>>()?)
        }
        Reason::Links(links, bound) => {
            let (part, _) = Subgraph::of_links_and_their_colors(network, links);
            let reason = Box::new(written(part.network(), &bound.reason, proofs)?);
            format::Reason::Links {
                links: links.clone(),
                claim: claim(part.network(), bound),
                reason,
            }
        }
        Reason::Sat(Refutation { question, proof: Some(proof) }) => {
            proofs.push(&proof.text);
            format::Reason::Sat {
                groups: proof.groups(graph),
                pinned: question.pinned.clone(),
                tallies: proof.tallies.clone(),
                cubes: false,
            }
        }
        Reason::Recorded(Recorded { reason, lines: Some(lines), .. }) => {
            proofs.push(lines);
            (**reason).clone()
        }
        Reason::Sat(_)
        | Reason::Cover(_)
        | Reason::Recorded(_)
        | Reason::Search(_)
        | Reason::Reported => {
            return Err(io::Error::other("the bound was not found in a certifiable way"));
        }
    })
}

impl From<&EdgeWeights> for format::Weighting {
    fn from(evidence: &EdgeWeights) -> Self {
        Self {
            edges: evidence.edges.clone(),
            weights: evidence.weights.iter().map(|&weight| weight.into()).collect(),
            heaviest: evidence.heaviest.into(),
            symmetries: evidence.symmetries.clone(),
            alternating: evidence.alternating,
            whole_slots: evidence.whole_slots,
        }
    }
}

impl From<&Branching> for format::Reason {
    fn from(Branching { weights, floor, .. }: &Branching) -> Self {
        Self::Branching { weighting: weights.into(), floor: (*floor).into() }
    }
}
