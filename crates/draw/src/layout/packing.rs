//! Turns drawings, and sets them side by side.

use crate::geometry::{Xy, centroid, to_origin};
use semistrong_graph::Vertex;

/// Turns a drawing so that it is wider than tall.
pub(super) fn level(places: Vec<Xy>) -> Vec<Xy> {
    let center = centroid(&places);
    let doubled = |Xy(x, y): Xy| Xy(x * x - y * y, 2.0 * x * y);
    let spread = places.iter().fold(Xy::default(), |sum, &place| sum + doubled(place - center));
    let axis = Xy::polar(1.0, spread.1.atan2(spread.0) / 2.0);
    places.into_iter().map(|place| Xy(place.dot(axis), place.dot(axis.across()))).collect()
}

/// Sets drawings in rows, tallest first.
pub(super) fn pack(pieces: Vec<(Vec<Xy>, Vec<Vertex>)>, vertices: usize) -> Vec<Xy> {
    let gap = Xy(0.7, 0.7);
    let mut boxes: Vec<_> = pieces
        .into_iter()
        .map(|(mut drawing, members)| (to_origin(&mut drawing) + gap, drawing, members))
        .collect();
    boxes.sort_by(|a, b| b.0.1.total_cmp(&a.0.1));
    let area: f64 = boxes.iter().map(|(size, ..)| size.0 * size.1).sum();
    let width = boxes.iter().map(|(size, ..)| size.0).fold((2.0 * area).sqrt(), f64::max);
    let (mut places, mut corner, mut bottom) =
        (vec![Xy::default(); vertices], Xy::default(), 0.0f64);
    for (size, drawing, members) in boxes {
        if corner.0 + size.0 > width {
            corner = Xy(0.0, bottom);
        }
        members.into_iter().zip(drawing).for_each(|(v, place)| places[v as usize] = corner + place);
        bottom = bottom.max(corner.1 + size.1);
        corner.0 += size.0;
    }
    places
}
