//! Draws the graph itself.

use crate::geometry::{Curve, Xy};
use crate::network::{LABEL_SIZE, MAX_LABELED, Network};
use crate::palette::{FAINT, GRAY, INK, PAPER};
use crate::scene::{Anchor, Form, Shape, text_width};
use crate::strokes::Stroke;
use semistrong_graph::Vertex;
use std::f64::consts::TAU;

const NAME_SIZE: f64 = 12.0;
/// Of a vertex that has its name inside.
const NAMED_RADIUS: f64 = 13.0;
const BADGE_RADIUS: f64 = 8.0;
/// A link's line shows this many of its colors at most, each on a piece of it.
const MAX_PIECES: usize = 6;
const LINE_WIDTH: f64 = 2.6;
const ARROWHEAD: f64 = 11.0;

/// A sort of line.
#[derive(Clone, Copy)]
pub(crate) enum Pen {
    Class(u32),
    Uncolored,
    Faint,
    Highlight,
}

impl Network<'_> {
    fn courses(&self) -> impl Iterator<Item = (&Stroke, Curve)> {
        self.strokes.iter().zip(self.curves.iter().copied())
    }

    /// The strokes that are not faint, with their courses.
    fn marked(&self) -> impl Iterator<Item = (&Stroke, Curve)> {
        self.courses().filter(|(stroke, _)| !stroke.is_faint)
    }

    pub fn has_badges(&self) -> bool {
        self.is_labeled && self.marked().count() <= MAX_LABELED
    }

    pub fn has_arrow(&self, stroke: &Stroke) -> bool {
        stroke.is_directed && !self.picture.options.no_arrows
    }

    fn names_fit_inside(&self) -> bool {
        self.gap.is_none_or(|gap| gap > NAMED_RADIUS + LINE_WIDTH)
            && !self.names.is_empty()
            && self.names.iter().all(|name| text_width(name, NAME_SIZE) < 23.0)
    }

    /// The room that discs and names need around the box of the places.
    pub fn margin(&self) -> Xy {
        let widest = self.names.iter().map(|name| text_width(name, NAME_SIZE)).fold(0.0, f64::max);
        if self.names_fit_inside() { Xy(24.0, 24.0) } else { Xy(widest + 12.0, 26.0) }
    }

    /// A line that is `weight` times as wide as usual.
    pub fn line(&self, pen: Pen, curve: Curve, weight: f64) -> Shape {
        let (palette, line) = (self.palette, Form::Line(curve));
        match pen {
            Pen::Class(class) => Shape {
                dashes: palette.dashes(class),
                class: Some(class).filter(|_| !palette.is_uniform),
                ..Shape::new("edge", line, LINE_WIDTH * weight, palette.color(class))
            },
            // Where no edge has a color, black cannot be taken for one.
            Pen::Uncolored if self.classes.is_empty() => {
                Shape::new("uncolored edge", line, 1.8 * weight, INK)
            }
            Pen::Uncolored => Shape {
                dashes: vec![2.5, 2.5],
                ..Shape::new("uncolored edge", line, 1.8 * weight, GRAY)
            },
            Pen::Faint => Shape::new("faint edge", line, weight, FAINT),
            Pen::Highlight => Shape::new(
                "highlight",
                Form::Glow(curve),
                13.0 * weight.max(0.5),
                palette.highlight(),
            ),
        }
    }

    /// As [`Network::line`]. With `gap`, it has an arrowhead that far before its end.
    pub fn arrow(
        &self,
        pen: Pen,
        curve: Curve,
        weight: f64,
        gap: Option<f64>,
        shapes: &mut Vec<Shape>,
    ) {
        let Some(gap) = gap else { return shapes.push(self.line(pen, curve, weight)) };
        let head = ARROWHEAD * weight;
        let speed = curve
            .control
            .map_or(curve.to - curve.from, |control| (curve.to - control) * 2.0)
            .length();
        let before_end = |pixels: f64| (1.0 - pixels / speed.max(1e-9)).max(0.0);
        let [tip, base] = [gap, gap + head].map(|pixels| curve.at(before_end(pixels)));
        let (wing, line) = (
            (tip - base).across() * 0.42,
            self.line(pen, curve.until(before_end(gap + 0.8 * head)), weight),
        );
        let role = if line.class.is_some() { "arrowhead" } else { "plain arrowhead" };
        let corners = Form::Triangle([tip, base + wing, base - wing]);
        shapes.extend([
            Shape { class: line.class, ..Shape::new(role, corners, 0.0, line.color) },
            line,
        ]);
    }

    /// A hollow vertex without a name would look like an edge's badge.
    fn vertex(&self, center: Xy, radius: f64) -> Shape {
        let form = if self.picture.options.no_names { Form::Dot } else { Form::Disc };
        Shape::new("vertex", form(center), radius, INK)
    }

    /// The whole graph, with its box at `corner`.
    pub fn draw(&self, corner: Xy, shapes: &mut Vec<Shape>) {
        let (are_inside, weight) = (self.names_fit_inside(), self.weight);
        let radius = if are_inside { NAMED_RADIUS } else { 5.0 * weight };
        let placed = |curve: Curve| curve.map(|point| point + corner);
        let faint = self
            .courses()
            .filter(|(stroke, _)| stroke.is_faint)
            .map(|(_, curve)| (Pen::Faint, curve));
        let glowing = self
            .courses()
            .filter(|(stroke, _)| stroke.is_highlighted)
            .map(|(_, curve)| (Pen::Highlight, curve));
        shapes
            .extend(faint.chain(glowing).map(|(pen, curve)| self.line(pen, placed(curve), weight)));
        for (stroke, curve) in self.marked() {
            let has_hues = !self.palette.is_uniform && !self.palette.is_monochrome;
            let count = stroke.cells.len().clamp(1, if has_hues { MAX_PIECES } else { 1 });
            // The last piece is longer, since it has the arrowhead.
            let joint =
                |piece: usize| if piece == count { 1.0 } else { 0.7 * piece as f64 / count as f64 };
            for piece in 0..count {
                let pen =
                    stroke.cells.get(piece).map_or(Pen::Uncolored, |cell| Pen::Class(cell.class));
                let gap = (piece + 1 == count && self.has_arrow(stroke)).then_some(radius);
                self.arrow(
                    pen,
                    placed(curve).between(joint(piece), joint(piece + 1)),
                    weight,
                    gap,
                    shapes,
                );
            }
        }
        if self.has_badges() {
            self.draw_badges(corner, radius, shapes);
        }
        shapes.extend(self.places.iter().map(|&place| self.vertex(place + corner, radius)));
        for (v, name) in (0..).zip(&self.names) {
            let offset = if are_inside { Xy::default() } else { self.beside(v, name) };
            let at = self.places[v as usize] + corner + offset;
            shapes.push(Shape::text("vertex name", at, Anchor::Middle, name.clone(), NAME_SIZE));
        }
    }

    /// Each stroke's label, where along it there is the most room.
    fn draw_badges(&self, corner: Xy, vertex_radius: f64, shapes: &mut Vec<Shape>) {
        let (mut taken, curves) =
            (self.places.clone(), Vec::from_iter(self.marked().map(|own| own.1)));
        for (number, (own, curve)) in
            self.marked().enumerate().filter(|(_, own)| !own.0.label.is_empty())
        {
            let text = own.badge();
            let half = if own.cells.len() == 1 {
                0.0
            } else {
                (text_width(&text, LABEL_SIZE) - BADGE_RADIUS).max(0.0) / 2.0
            };
            let (length, reach) = ((curve.to - curve.from).length(), BADGE_RADIUS + half);
            let free = length
                - 2.0 * (vertex_radius + reach)
                - if self.has_arrow(own) { ARROWHEAD } else { 0.0 };
            // A color still shows in the line, but a list or a weight would be lost.
            if free < 0.0 && !own.is_uncolored() {
                continue;
            }
            let room = |at: Xy| {
                let others = curves.iter().enumerate().filter(|other| other.0 != number);
                let to_lines = others.map(|(_, other)| other.distance_to(at) + 0.5 * BADGE_RADIUS);
                let to_discs = taken.iter().map(|&disc| (at - disc).length() - reach);
                to_lines.chain(to_discs).fold(2.0 * reach, f64::min)
            };
            let along = |share: f64| {
                curve.at(if free < 0.0 {
                    0.5
                } else {
                    (vertex_radius + reach + share * free) / length
                })
            };
            let rated =
                [0.5, 0.62, 0.38, 0.75, 0.25, 0.88, 0.12].map(along).map(|at| (at, room(at)));
            let (at, _) = rated
                .into_iter()
                .fold(rated[0], |best, next| if next.1 > best.1 { next } else { best });
            taken.push(at);
            let center = at + corner;
            let (role, size) = if text.len() > 2 && own.cells.len() == 1 {
                ("small edge label", 7.5)
            } else {
                ("edge label", LABEL_SIZE)
            };
            shapes.push(match own.cells[..] {
                [cell] => {
                    let Shape { color, class, .. } = self.line(Pen::Class(cell.class), curve, 1.0);
                    Shape { class, ..Shape::new("badge", Form::Disc(center), BADGE_RADIUS, color) }
                }
                _ => {
                    let across = Curve::straight([center - Xy(half, 0.0), center + Xy(half, 0.0)]);
                    Shape::new("wide badge", Form::Glow(across), 1.6 * BADGE_RADIUS, PAPER)
                }
            });
            shapes.push(Shape::text(role, center, Anchor::Middle, text, size));
        }
    }

    /// From a vertex to the center of its name, in the widest gap between its edges.
    fn beside(&self, v: Vertex, name: &str) -> Xy {
        let toward = |w: Vertex| self.places[w as usize] - self.places[v as usize];
        let mut angles: Vec<_> =
            self.picture.graph.graph.neighbors(v).map(toward).map(|to| to.1.atan2(to.0)).collect();
        angles.sort_by(f64::total_cmp);
        angles.extend(angles.first().map(|first| first + TAU));
        let widest = angles.windows(2).max_by(|a, b| (a[1] - a[0]).total_cmp(&(b[1] - b[0])));
        let away = Xy::polar(1.0, widest.map_or(TAU / 4.0, |gap| (gap[0] + gap[1]) / 2.0));
        Xy(away.0 * (10.0 + text_width(name, NAME_SIZE) / 2.0), away.1 * 16.0)
    }

    /// A small copy that shows one class.
    pub fn draw_class(&self, class: u32, corner: Xy, scale: f64, shapes: &mut Vec<Shape>) {
        let weight = self.weight * (3.0 * scale).clamp(0.3, 1.0);
        let radius = 3.0 * weight;
        let courses = self
            .courses()
            .map(|(stroke, curve)| (stroke, curve.map(|point| point * scale + corner)));
        let (own, others): (Vec<_>, Vec<_>) =
            courses.partition(|(stroke, _)| stroke.has_class(class));
        shapes.extend(others.into_iter().map(|(_, curve)| self.line(Pen::Faint, curve, weight)));
        for (stroke, curve) in own {
            self.arrow(
                Pen::Class(class),
                curve,
                weight,
                self.has_arrow(stroke).then_some(radius),
                shapes,
            );
            shapes.extend([curve.from, curve.to].map(|center| self.vertex(center, radius)));
        }
    }
}
