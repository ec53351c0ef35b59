//! Gives a picture a scale that suits its edges and names, and its edges their courses.

use crate::Picture;
use crate::geometry::{Curve, Xy, clearance, segment, to_origin};
use crate::palette::{MAX_DISTINCT, Palette};
use crate::scene::text_width;
use crate::strokes::{Stroke, strokes};
use semistrong_graph::{Graph, Vertex};
use std::f64::consts::PI;

/// The length, in pixels, of a typical edge, and the least that short ones should get.
const TYPICAL_EDGE: f64 = 112.0;
const SHORT_EDGE: f64 = 84.0;
/// Without crossings, it is enough that the shortest edge has room for a number and an arrowhead.
const SHORTEST_PLANE_EDGE: f64 = 62.0;
const MAX_SIDE: f64 = 3600.0;
/// Larger graphs get no names on vertices and no numbers on edges.
pub(crate) const MAX_LABELED: usize = 600;
pub(crate) const LABEL_SIZE: f64 = 10.0;
/// Edges should stay this far from other vertices.
const CLEARANCE: f64 = 24.0;
/// The two directions of an edge bow this far to either side.
const OPPOSITE_BOW: f64 = 11.0;
/// No format rounds coordinates enough to close a gap of so many pixels.
const SAFE_GAP: f64 = 4.0;
const MAX_EXTRA_DIGITS: usize = 8;

/// A picture whose vertices have their places, in pixels.
pub(crate) struct Network<'a> {
    pub picture: &'a Picture<'a>,
    pub palette: Palette,
    /// The colors that are used, ascending.
    pub classes: Vec<u32>,
    pub places: Vec<Xy>,
    /// The size of the box around the places.
    pub size: Xy,
    /// Below 1, lines and discs shrink because the graph did not fit at full size.
    pub weight: f64,
    /// Whether there is room for names and labels.
    pub is_labeled: bool,
    /// Empty if they are not shown.
    pub names: Vec<String>,
    pub strokes: Vec<Stroke>,
    /// The course of each stroke.
    pub curves: Vec<Curve>,
    /// In a drawing without crossings, the least distance from a vertex to another edge.
    pub gap: Option<f64>,
}

impl<'a> Network<'a> {
    /// If `may_be_plane` and no edges cross at these places, none will cross in the picture.
    pub fn new(picture: &'a Picture<'a>, mut places: Vec<Xy>, may_be_plane: bool) -> Self {
        let (graph, options, strokes) = (&picture.graph.graph, picture.options, strokes(picture));
        let size = to_origin(&mut places);
        let side = size.0.max(size.1).max(1e-9);
        let gap =
            may_be_plane.then(|| clearance(graph.edges(), &places, 1.0)).filter(|&gap| gap > 0.0);
        let wanted = wanted_scale(graph, &strokes, &places, side, gap);
        let scale = wanted.min(MAX_SIDE / side);
        places.iter_mut().for_each(|place| *place = *place * scale);
        let (gap, weight) = (gap.map(|gap| gap * scale), (1.5 * scale / wanted).clamp(0.1, 1.0));
        let is_labeled = graph.vertex_count() <= MAX_LABELED && weight > 0.5;
        let names = graph
            .vertices()
            .filter(|_| is_labeled && !options.no_names)
            .map(|v| picture.short_name(v))
            .collect();
        let course = |stroke: &Stroke| {
            let ends = segment(&places, stroke.ends);
            let length = (ends[0] - ends[1]).length();
            match gap {
                // Two neighboring edges may bow toward each other, and must not meet.
                Some(gap) if stroke.has_opposite => {
                    let angle = least_angle(graph, &places, stroke.ends);
                    Curve::bowed(
                        ends,
                        (OPPOSITE_BOW * weight).min(0.4 * gap).min(length * angle / 9.0),
                    )
                }
                None if stroke.has_opposite => {
                    Curve::bowed(ends, (OPPOSITE_BOW * weight).min(length / 4.0))
                }
                None if is_labeled && graph.edge_count() <= 5 * MAX_LABELED => {
                    around(ends, &places)
                }
                _ => Curve::straight(ends),
            }
        };
        let (curves, classes) = (strokes.iter().map(course).collect(), picture.classes());
        // The chart tells the slots of a long schedule apart.
        let is_uniform = options.as_schedule && classes.len() > MAX_DISTINCT;
        Self {
            picture,
            palette: Palette { is_monochrome: options.monochrome, is_uniform },
            classes,
            places,
            size: size * scale,
            weight,
            is_labeled,
            names,
            strokes,
            curves,
            gap,
        }
    }

    /// As in a [`Scene`](crate::scene::Scene).
    pub fn extra_digits(&self) -> usize {
        self.gap.map_or(0, |gap| ((SAFE_GAP / gap).log10().ceil() as usize).min(MAX_EXTRA_DIGITS))
    }
}

/// The pixels for each unit of the places. A drawing without crossings has a `gap` between its edges and vertices.
fn wanted_scale(
    graph: &Graph,
    strokes: &[Stroke],
    places: &[Xy],
    side: f64,
    gap: Option<f64>,
) -> f64 {
    let length =
        |&ends: &[Vertex; 2]| (places[ends[0] as usize] - places[ends[1] as usize]).length();
    let mut lengths =
        Vec::from_iter(graph.edges().iter().map(length).filter(|&length| length > 1e-9 * side));
    lengths.sort_by(f64::total_cmp);
    let roomy = |items: usize| 90.0 * (items as f64).sqrt() / side;
    let Some(&typical) = lengths.get(lengths.len() / 2) else { return roomy(graph.vertex_count()) };
    let label_width = |stroke: &Stroke| match stroke.cells.len() {
        1 => 0.0,
        _ => text_width(&stroke.badge(), LABEL_SIZE),
    };
    if let Some(gap) = gap {
        let needs = strokes.iter().map(|stroke| {
            let lanes = if stroke.has_opposite { 2.0 } else { 1.0 };
            (lanes * SHORTEST_PLANE_EDGE + label_width(stroke)) / length(&stroke.ends)
        });
        return needs.fold(CLEARANCE / gap, f64::max).max(roomy(graph.vertex_count()));
    }
    let for_labels =
        strokes.iter().filter(|stroke| stroke.is_uncolored()).map(label_width).fold(0.0, f64::max);
    let for_short = (SHORT_EDGE + for_labels) / lengths[lengths.len() / 10];
    for_short.max(TYPICAL_EDGE / typical).max(roomy(graph.vertex_count().max(graph.edge_count())))
}

/// The least angle that an edge makes with another.
fn least_angle(graph: &Graph, places: &[Xy], [u, v]: [Vertex; 2]) -> f64 {
    let at = |[from, to]: [Vertex; 2]| {
        let toward = move |w: Vertex| places[w as usize] - places[from as usize];
        graph
            .neighbors(from)
            .filter(move |&w| w != to)
            .map(move |w| toward(to).turn(toward(w)).abs().atan2(toward(to).dot(toward(w))))
    };
    at([u, v]).chain(at([v, u])).fold(PI, f64::min)
}

/// The least bowed course that does not seem to end at a vertex on its way, as it would where
/// devices stand in a row.
fn around(ends: [Xy; 2], places: &[Xy]) -> Curve {
    let is_near =
        |place: &&Xy| !ends.contains(place) && place.distance_to_segment(ends) < 3.0 * CLEARANCE;
    let near: Vec<_> = places.iter().filter(is_near).collect();
    let cost = |&bow: &f64| {
        let overlap =
            |place: &&Xy| (CLEARANCE - Curve::bowed(ends, bow).distance_to(**place)).max(0.0);
        near.iter().map(overlap).map(|overlap| overlap * overlap).sum::<f64>() + bow.abs()
    };
    let bows = [0.0, 12.0, -12.0, 22.0, -22.0, 32.0, -32.0]
        .into_iter()
        .filter(|bow: &f64| 4.0 * bow.abs() <= (ends[0] - ends[1]).length());
    Curve::bowed(ends, bows.min_by(|a, b| cost(a).total_cmp(&cost(b))).unwrap_or(0.0))
}
