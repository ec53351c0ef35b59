//! Draws the graph itself, at a scale that suits its edges and names.

use crate::Picture;
use crate::palette::{self, FAINT, HIGHLIGHT, INK, PAPER};
use crate::scene::{Curve, Shape, Xy, text_width, to_origin};
use crate::strokes::{Stroke, strokes};
use semistrong_formats::Printable;
use semistrong_graph::{Graph, Vertex};
use std::f64::consts::TAU;

/// The length, in pixels, of a typical edge, and the least that short ones should get.
const TYPICAL_EDGE: f64 = 112.0;
const SHORT_EDGE: f64 = 84.0;
const MAX_SIDE: f64 = 3600.0;
/// Larger graphs get no names on vertices and no numbers on edges.
const MAX_LABELED: usize = 600;
const MAX_NAME_LENGTH: usize = 40;
const NAME_SIZE: f64 = 12.0;
/// Edges bow to stay this far from other vertices.
const CLEARANCE: f64 = 24.0;
const BADGE_RADIUS: f64 = 8.0;
/// The two directions of an edge bow this far to either side.
const OPPOSITE_BOW: f64 = 11.0;
/// A link's line shows this many of its colors at most, each on a piece of it.
const MAX_PIECES: usize = 6;
const MAX_BADGE_LENGTH: usize = 14;
pub(crate) const LINE_WIDTH: f64 = 2.6;

/// A picture whose vertices have their places, in pixels.
pub(crate) struct Network<'a> {
    pub picture: &'a Picture<'a>,
    pub places: Vec<Xy>,
    /// The size of the box around the places.
    pub size: Xy,
    /// Below 1, lines and discs shrink because the graph did not fit at full size.
    weight: f64,
    /// Empty if they are not shown.
    names: Vec<String>,
    pub strokes: Vec<Stroke>,
    /// The course of each stroke.
    curves: Vec<Curve>,
}

impl<'a> Network<'a> {
    pub fn new(picture: &'a Picture<'a>, mut places: Vec<Xy>) -> Self {
        let graph = &picture.graph.graph;
        let size = to_origin(&mut places);
        let side = size.0.max(size.1).max(1e-9);
        let length = |&[u, v]: &[Vertex; 2]| (places[u as usize] - places[v as usize]).length();
        let mut lengths: Vec<_> =
            graph.edges().iter().map(length).filter(|&length| length > 1e-9 * side).collect();
        lengths.sort_by(f64::total_cmp);
        let roomy = 90.0 * (graph.vertex_count().max(graph.edge_count()) as f64).sqrt() / side;
        let by_edges =
            |typical: &f64| (TYPICAL_EDGE / typical).max(SHORT_EDGE / lengths[lengths.len() / 10]);
        let wanted = lengths.get(lengths.len() / 2).map_or(roomy, by_edges).max(roomy);
        let scale = wanted.min(MAX_SIDE / side);
        places.iter_mut().for_each(|place| *place = *place * scale);
        let weight = (1.5 * scale / wanted).clamp(0.1, 1.0);
        let is_labeled = graph.vertex_count() <= MAX_LABELED && weight > 0.5;
        let name = |v| shortened(Printable(picture.graph.name(v)).to_string(), MAX_NAME_LENGTH);
        let names = graph.vertices().filter(|_| is_labeled).map(name).collect();
        let course = |stroke: &Stroke| {
            let ends = stroke.ends.map(|end| places[end as usize]);
            if stroke.has_opposite {
                Curve::bowed(ends, (OPPOSITE_BOW * weight).min((ends[0] - ends[1]).length() / 4.0))
            } else if is_labeled && graph.edge_count() <= 5 * MAX_LABELED {
                around(ends, &places)
            } else {
                Curve::straight(ends)
            }
        };
        let strokes = strokes(picture);
        let curves = strokes.iter().map(course).collect();
        Self { picture, places, size: size * scale, weight, names, strokes, curves }
    }

    fn graph(&self) -> &Graph {
        &self.picture.graph.graph
    }

    /// The strokes that have colors, with their courses.
    fn colored(&self) -> impl Iterator<Item = (&Stroke, Curve)> {
        self.strokes
            .iter()
            .zip(self.curves.iter().copied())
            .filter(|(stroke, _)| !stroke.classes.is_empty())
    }

    fn names_fit_inside(&self) -> bool {
        !self.names.is_empty() && self.names.iter().all(|name| text_width(name, NAME_SIZE) < 23.0)
    }

    /// The room that discs and names need around the box of the places.
    pub fn margin(&self) -> Xy {
        let widest = self.names.iter().map(|name| text_width(name, NAME_SIZE)).fold(0.0, f64::max);
        if self.names_fit_inside() { Xy(24.0, 24.0) } else { Xy(widest + 12.0, 26.0) }
    }

    /// The whole graph, with its box at `corner`.
    pub fn draw(&self, corner: Xy, shapes: &mut Vec<Shape>) {
        let gap = |radius| self.picture.coloring.callees.as_ref().map(|_| radius);
        let radius = if self.names_fit_inside() { 13.0 } else { 5.0 * self.weight };
        let placed = |curve: Curve| curve.map(|point| point + corner);
        for (_, &curve) in
            self.strokes.iter().zip(&self.curves).filter(|(stroke, _)| stroke.classes.is_empty())
        {
            shapes.push(Shape::Line {
                curve: placed(curve),
                color: FAINT,
                width: self.weight,
                dashes: Vec::new(),
            });
        }
        for (_, curve) in self.colored().filter(|(stroke, _)| stroke.is_highlighted) {
            shapes.push(Shape::Glow {
                curve: placed(curve),
                color: HIGHLIGHT,
                width: 13.0 * self.weight.max(0.5),
            });
        }
        for (Stroke { classes, .. }, curve) in self.colored() {
            let (curve, pieces) = (placed(curve), classes.len().min(MAX_PIECES));
            stroke(curve, classes[pieces - 1], LINE_WIDTH * self.weight, gap(radius), shapes);
            // Each shorter piece lies on the longer ones, and the arrowhead stays free.
            for piece in (1..pieces).rev() {
                let (curve, color) = (
                    curve.until(0.8 * piece as f64 / pieces as f64),
                    palette::color(classes[piece - 1]),
                );
                shapes.push(Shape::Line {
                    curve,
                    color,
                    width: LINE_WIDTH * self.weight,
                    dashes: Vec::new(),
                });
            }
        }
        if !self.names.is_empty() && self.colored().count() <= MAX_LABELED {
            self.draw_badges(corner, radius, shapes);
        }
        shapes.extend(self.places.iter().map(|&place| Shape::Disc {
            center: place + corner,
            radius,
            fill: PAPER,
            rim: INK,
        }));
        let are_inside = self.names_fit_inside();
        for (v, name) in (0..).zip(&self.names) {
            let offset = if are_inside { Xy::default() } else { self.beside(v, name) };
            let at = self.places[v as usize] + corner + offset;
            shapes.push(Shape::Text { at, text: name.clone(), size: NAME_SIZE, centered: true });
        }
    }

    /// Each stroke's colors as numbers, where along it there is the most room.
    fn draw_badges(&self, corner: Xy, vertex_radius: f64, shapes: &mut Vec<Shape>) {
        let mut taken = self.places.clone();
        for (number, (own, curve)) in self.colored().enumerate() {
            let length = (curve.to - curve.from).length();
            let free = length - 2.0 * (vertex_radius + BADGE_RADIUS) - 11.0;
            if free < 0.0 {
                continue;
            }
            let room = |at: Xy| {
                let others = self.colored().enumerate().filter(|other| other.0 != number);
                let to_lines =
                    others.map(|(_, (_, other))| other.distance_to(at) + 0.5 * BADGE_RADIUS);
                let to_discs = taken.iter().map(|&disc| (at - disc).length() - BADGE_RADIUS);
                to_lines.chain(to_discs).fold(2.0 * BADGE_RADIUS, f64::min)
            };
            let along =
                |share: f64| curve.at((vertex_radius + BADGE_RADIUS + share * free) / length);
            let rated =
                [0.5, 0.62, 0.38, 0.75, 0.25, 0.88, 0.12].map(along).map(|at| (at, room(at)));
            let (at, _) = rated
                .into_iter()
                .fold(rated[0], |best, next| if next.1 > best.1 { next } else { best });
            taken.push(at);
            let (center, text) = (at + corner, shortened(own.label(), MAX_BADGE_LENGTH));
            let size = if text.len() > 2 && own.classes.len() == 1 { 7.5 } else { 10.0 };
            if let [class] = own.classes[..] {
                shapes.push(Shape::Disc {
                    center,
                    radius: BADGE_RADIUS,
                    fill: PAPER,
                    rim: palette::color(class),
                });
            } else {
                let half = Xy(text_width(&text, size) / 2.0 - BADGE_RADIUS / 2.0, 0.0);
                shapes.push(Shape::Glow {
                    curve: Curve::straight([center - half, center + half]),
                    color: PAPER,
                    width: 1.6 * BADGE_RADIUS,
                });
            }
            shapes.push(Shape::Text { at: center, size, text, centered: true });
        }
    }

    /// From a vertex to the center of its name, in the widest gap between its edges.
    fn beside(&self, v: Vertex, name: &str) -> Xy {
        let toward = |w: Vertex| self.places[w as usize] - self.places[v as usize];
        let mut angles: Vec<_> =
            self.graph().neighbors(v).map(toward).map(|to| to.1.atan2(to.0)).collect();
        angles.sort_by(f64::total_cmp);
        angles.extend(angles.first().map(|first| first + TAU));
        let widest = angles.windows(2).max_by(|a, b| (a[1] - a[0]).total_cmp(&(b[1] - b[0])));
        let away = Xy::polar(1.0, widest.map_or(TAU / 4.0, |gap| (gap[0] + gap[1]) / 2.0));
        Xy(away.0 * (10.0 + text_width(name, NAME_SIZE) / 2.0), away.1 * 16.0)
    }

    /// A small copy that shows one class.
    pub fn draw_class(&self, class: u32, corner: Xy, scale: f64, shapes: &mut Vec<Shape>) {
        let coloring = self.picture.coloring;
        let weight = self.weight * (3.0 * scale).clamp(0.3, 1.0);
        let radius = 3.0 * weight;
        let curve = |edge: usize| self.curves[edge].map(|point| point * scale + corner);
        let (own, others): (Vec<_>, Vec<_>) = (0..self.strokes.len())
            .partition(|&at| self.strokes[at].classes.binary_search(&class).is_ok());
        shapes.extend(others.into_iter().map(|edge| Shape::Line {
            curve: curve(edge),
            color: FAINT,
            width: weight,
            dashes: Vec::new(),
        }));
        for edge in own {
            stroke(
                curve(edge),
                class,
                LINE_WIDTH * weight,
                coloring.callees.as_ref().map(|_| radius),
                shapes,
            );
            shapes.extend([curve(edge).from, curve(edge).to].map(|center| Shape::Disc {
                center,
                radius,
                fill: PAPER,
                rim: INK,
            }));
        }
    }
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

/// A line in the look of `class`. With `gap`, it has an arrowhead that far before its end.
pub(crate) fn stroke(
    mut curve: Curve,
    class: u32,
    width: f64,
    gap: Option<f64>,
    shapes: &mut Vec<Shape>,
) {
    let (color, head) = (palette::color(class), 4.2 * width);
    if let Some(gap) = gap {
        let speed = curve
            .control
            .map_or(curve.to - curve.from, |control| (curve.to - control) * 2.0)
            .length();
        let before_end = |pixels: f64| (1.0 - pixels / speed.max(1e-9)).max(0.0);
        let [tip, base] = [gap, gap + head].map(|pixels| curve.at(before_end(pixels)));
        let wing = (tip - base).across() * 0.42;
        shapes.push(Shape::Triangle { corners: [tip, base + wing, base - wing], color });
        curve = curve.until(before_end(gap + 0.8 * head));
    }
    shapes.push(Shape::Line { curve, color, width, dashes: palette::dashes(class) });
}

fn shortened(name: String, length: usize) -> String {
    match name.char_indices().nth(length) {
        Some((cut, _)) => format!("{}…", &name[..cut]),
        None => name,
    }
}
