//! Chooses an embedding and an outer face that leave room.

use super::faces::{Dart, Plane, dart};
use super::symmetry::Symmetry;
use rand::RngExt;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;
use semistrong_graph::{Embedding, Graph, Vertex, planar_embedding};

/// A random embedding of a connected graph, with an outer face that is as large as a greedy search makes it.
pub(super) fn roomy<'a>(
    graph: &'a Graph,
    luck: f64,
    rng: &mut ChaCha8Rng,
) -> Option<(Plane<'a>, usize)> {
    let plane = gathered(&random(graph, rng)?, None)?;
    let outer = outer_face(&plane, luck, rng)?;
    let Some((wide, outer)) = widened(&plane, outer) else { return Some((plane, outer)) };
    let plane = gathered(&wide, Some(outer))?;
    let outer = plane.face_of(wide.faces[outer][0])?;
    Some((plane, outer))
}

/// An embedding of a connected graph, if it is planar.
pub(super) fn random<'a>(graph: &'a Graph, rng: &mut ChaCha8Rng) -> Option<Plane<'a>> {
    let mut vertices: Vec<Vertex> = graph.vertices().collect();
    vertices.shuffle(rng);
    let embedding = planar_embedding(&graph.induced(&vertices))?;
    Plane::new(
        graph,
        &Vec::from_iter(embedding.into_iter().map(|pair| pair.map(|v| vertices[v as usize]))),
    )
}

/// A good outer face is long and symmetric, and has vertices of high degree, which need room for their edges.
/// Chance adds up to the share `luck` to the merit of each.
pub(super) fn outer_face(plane: &Plane, luck: f64, rng: &mut ChaCha8Rng) -> Option<usize> {
    let merit = |face: usize| {
        let corners = plane.corners(face);
        let degrees: usize = corners.iter().map(|&v| plane.graph.degree(v)).sum();
        let product = corners.len() * degrees * Symmetry::of(plane, face).order();
        (face, (1.0 + luck * rng.random::<f64>()) * (product as f64).sqrt())
    };
    (0..plane.faces.len()).map(merit).max_by(|a, b| a.1.total_cmp(&b.1)).map(|best| best.0)
}

/// The embedding in which the blocks at each cut vertex meet in the longest face that each has there, or else in
/// the `outer` one. So no large part hangs in a small face.
fn gathered<'a>(plane: &Plane<'a>, outer: Option<usize>) -> Option<Plane<'a>> {
    // The walk around a face splits at its repeated vertices into faces of blocks. By dart, these give the next one
    // of its block around its vertex, and the length of the face between the two.
    let (mut next, mut room) = (plane.next.clone(), vec![0; plane.next.len()]);
    let mut depths = vec![None; plane.graph.vertex_count()];
    for (face, walk) in plane.faces.iter().enumerate() {
        let mut path: Vec<Dart> = Vec::new();
        for &dart in walk {
            depths[plane.tail(dart) as usize] = Some(path.len());
            path.push(dart);
            let Some(depth) = depths[plane.tail(dart ^ 1) as usize] else { continue };
            let cycle = path.split_off(depth);
            for (&own, &after) in cycle.iter().zip(cycle.iter().cycle().skip(1)) {
                (next[own ^ 1], room[own ^ 1]) =
                    (after, if outer == Some(face) { usize::MAX } else { cycle.len() });
                depths[plane.tail(own) as usize] = None;
            }
        }
    }
    let (mut openings, mut is_seen) = (vec![None::<Dart>; depths.len()], vec![false; next.len()]);
    for start in 0..next.len() {
        let around = std::iter::successors(Some(start), |&dart| Some(next[dart]));
        let unseen = around.take_while(|&dart| !std::mem::replace(&mut is_seen[dart], true));
        let Some(widest) = unseen.max_by_key(|&dart| room[dart]) else { continue };
        // Exchanging two successors joins their cycles.
        openings[plane.tail(start) as usize]
            .replace(widest)
            .into_iter()
            .for_each(|earlier| next.swap(earlier, widest));
    }
    Plane::of_darts(plane.graph, next)
}

/// An embedding with a face that has the vertices of `face` and greedily as many more as it can, and that face.
///
/// Some vertices can share a face exactly if the graph stays planar when they all get a new neighbor.
fn widened<'a>(plane: &Plane<'a>, face: usize) -> Option<(Plane<'a>, usize)> {
    let (graph, apex) = (plane.graph, plane.graph.vertex_count() as Vertex);
    let embed = |members: &[Vertex]| {
        let edges = graph.edges().iter().copied().chain(members.iter().map(|&v| [v, apex]));
        planar_embedding(&Graph::from_edges(apex as usize + 1, edges))
    };
    let mut is_tried = vec![false; graph.vertex_count()];
    let mut is_new = |v: &Vertex| !std::mem::replace(&mut is_tried[*v as usize], true);
    let mut members = Vec::from_iter(plane.corners(face).into_iter().filter(&mut is_new));
    let (mut widest, mut done) = (None::<Embedding>, 0);
    while let Some(&member) = members.get(done) {
        done += 1;
        for v in graph.neighbors(member).filter(&mut is_new) {
            members.push(v);
            match embed(&members) {
                Some(embedding) => widest = Some(embedding),
                None => drop(members.pop()),
            }
        }
    }
    let mut embedding = widest?;
    let around = embedding.chunk_by(|a, b| a[0] == b[0]).find(|pairs| pairs[0][0] == members[0])?;
    let after_apex = around[(around.iter().position(|pair| pair[1] == apex)? + 1) % around.len()];
    embedding.retain(|pair| !pair.contains(&apex));
    let (plane, outer) = (Plane::new(graph, &embedding)?, dart(graph, after_apex)?);
    let face = plane.face_of(outer)?;
    Some((plane, face))
}
