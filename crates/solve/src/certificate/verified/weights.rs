//! The reasons with weights. The checker has one rule for them all, which is the cover search.

use super::part::{List, Pair, Part};
use super::{Exported, malformed, untranslatable};
use rustc_hash::FxHashMap;
use semistrong_check::certificate::Lines;
use semistrong_check::certificate::format::{Step, Weighting};
use semistrong_graph::Vertex;
use std::io::{BufRead, Write};

/// The most weighted edges that the checker takes.
pub const MAX_EDGES: usize = 16384;

/// For a search without hints, whose list begins at this floor.
pub fn write_unaided(
    part: &Part,
    weighting: &Weighting,
    colors_and_floor: [u64; 2],
    out: &mut dyn Write,
) -> Exported {
    write_weighting(part, weighting, colors_and_floor, out)?;
    Ok(writeln!(out, "done")?)
}

/// Copies the hints too. New weights are given for all edges, and not only for those that are left.
pub fn write_branching(
    part: &Part,
    weighting: &Weighting,
    colors_and_floor: [u64; 2],
    lines: &mut Lines<impl BufRead>,
    out: &mut dyn Write,
) -> Exported {
    write_weighting(part, weighting, colors_and_floor, out)?;
    let mut tried: Vec<Vec<u16>> = Vec::new();
    while let Some(step) = lines.step()? {
        part.go_on()?;
        match step {
            Step::Try(mut places) => {
                places.sort_unstable();
                writeln!(out, "try {}", List(&places))?;
                tried.push(places);
            }
            Step::Weights(given) => {
                let mut given = given.into_iter();
                let is_left = |place: u16| tried.iter().all(|class| !class.contains(&place));
                let weight = |place| is_left(place).then(|| given.next()).flatten().unwrap_or(0);
                let weights = Vec::from_iter((0..weighting.edges.len() as u16).map(weight));
                writeln!(out, "reweigh {}", List(&weights))?;
            }
            Step::Done => {
                tried.pop().ok_or_else(|| lines.unreadable("no class is being tried"))?;
                writeln!(out, "done")?;
            }
        }
    }
    Ok(writeln!(out, "done")?)
}

fn write_weighting(
    part: &Part,
    Weighting { edges, weights, heaviest, symmetries, .. }: &Weighting,
    [colors, floor]: [u64; 2],
    out: &mut dyn Write,
) -> Exported {
    if edges.len() != weights.len() {
        return Err(malformed("there is not one weight for each edge"));
    } else if edges.len() > MAX_EDGES {
        let cause = format!("the verified checker takes weights on at most {MAX_EDGES} edges");
        return Err(untranslatable(cause));
    }
    let List(edges) = part.edges(edges.iter().copied())?;
    let weighted = List(edges.iter().zip(weights).map(|(edge, weight)| Pair(edge, weight)));
    writeln!(out, "weights {colors} {floor} {heaviest}\n{weighted}\n{}", symmetries.len())?;
    let sides = 1 + usize::from(part.options.kind.has_callees());
    let arcs = edges.iter().flat_map(|&Pair(u, v)| [[u, v], [v, u]].into_iter().take(sides));
    let numbers: FxHashMap<[Vertex; 2], usize> = arcs.clone().zip(0..).collect();
    for moves in symmetries {
        let lift = |v: Vertex| part.vertices.get(v as usize).copied();
        let moves: FxHashMap<_, _> =
            moves.iter().filter_map(|&[v, image]| lift(v).zip(lift(image))).collect();
        let image = |arc: [Vertex; 2]| {
            let [u, v] = arc.map(|end| *moves.get(&end).unwrap_or(&end));
            numbers.get(&[u, v]).or(numbers.get(&[v, u]))
        };
        let images: Option<Vec<_>> = arcs.clone().map(image).collect();
        let images =
            images.ok_or_else(|| malformed("a symmetry does not keep the weighted edges"))?;
        writeln!(out, "{}", List(images))?;
    }
    Ok(())
}
