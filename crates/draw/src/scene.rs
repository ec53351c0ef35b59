//! A picture as plain shapes, in pixels from the top left.

use crate::palette::Rgb;
use std::ops::{Add, Mul, Sub};

/// A point or a direction in the plane.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Xy(pub f64, pub f64);

impl Xy {
    pub fn polar(radius: f64, angle: f64) -> Self {
        Self(angle.cos(), angle.sin()) * radius
    }

    pub fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    pub fn dot(self, other: Self) -> f64 {
        self.0 * other.0 + self.1 * other.1
    }

    /// Turned by a right angle.
    pub fn across(self) -> Self {
        Self(-self.1, self.0)
    }

    /// Of length 1, or 0 if it has no direction.
    pub fn unit(self) -> Self {
        self * (1.0 / self.length().max(1e-12))
    }

    pub fn distance_to_segment(self, [a, b]: [Self; 2]) -> f64 {
        let share = ((self - a).dot(b - a) / (b - a).dot(b - a).max(1e-24)).clamp(0.0, 1.0);
        (self - (a + (b - a) * share)).length()
    }
}

impl Add for Xy {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0, self.1 + other.1)
    }
}

impl Sub for Xy {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self(self.0 - other.0, self.1 - other.1)
    }
}

impl Mul<f64> for Xy {
    type Output = Self;
    fn mul(self, factor: f64) -> Self {
        Self(self.0 * factor, self.1 * factor)
    }
}

/// A straight line, or a parabola that bows toward `control`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Curve {
    pub from: Xy,
    pub control: Option<Xy>,
    pub to: Xy,
}

impl Curve {
    pub fn straight([from, to]: [Xy; 2]) -> Self {
        Self { from, control: None, to }
    }

    /// With its middle `bow` to one side of the straight line.
    pub fn bowed([from, to]: [Xy; 2], bow: f64) -> Self {
        let control = (from + to) * 0.5 + (to - from).unit().across() * (2.0 * bow);
        Self { from, control: (bow != 0.0).then_some(control), to }
    }

    pub fn map(self, change: impl Fn(Xy) -> Xy) -> Self {
        Self { from: change(self.from), control: self.control.map(&change), to: change(self.to) }
    }

    /// The point at `share` of the way, from 0 to 1.
    pub fn at(self, share: f64) -> Xy {
        self.until(share).to
    }

    /// The first `share` of it.
    pub fn until(self, share: f64) -> Self {
        let between = |a: Xy, b: Xy| a + (b - a) * share;
        let control = self.control.map(|control| between(self.from, control));
        let to = match control.zip(self.control) {
            Some((near, far)) => between(near, between(far, self.to)),
            None => between(self.from, self.to),
        };
        Self { control, to, ..self }
    }

    pub fn distance_to(self, point: Xy) -> f64 {
        let pieces = if self.control.is_some() { 6 } else { 1 };
        let piece = |at: u32| [at, at + 1].map(|end| self.at(f64::from(end) / f64::from(pieces)));
        (0..pieces).map(|at| point.distance_to_segment(piece(at))).fold(f64::MAX, f64::min)
    }
}

/// Moves points so that their box starts at the origin, and returns its size.
pub(crate) fn to_origin(points: &mut [Xy]) -> Xy {
    let low =
        points.iter().copied().reduce(|a, b| Xy(a.0.min(b.0), a.1.min(b.1))).unwrap_or_default();
    points.iter_mut().for_each(|point| *point = *point - low);
    points.iter().fold(Xy::default(), |a, b| Xy(a.0.max(b.0), a.1.max(b.1)))
}

pub(crate) enum Shape {
    /// `dashes` are in line widths.
    Line {
        curve: Curve,
        color: Rgb,
        width: f64,
        dashes: Vec<f64>,
    },
    /// A broad line with round ends.
    Glow {
        curve: Curve,
        color: Rgb,
        width: f64,
    },
    Triangle {
        corners: [Xy; 3],
        color: Rgb,
    },
    Disc {
        center: Xy,
        radius: f64,
        fill: Rgb,
        rim: Rgb,
    },
    /// One line of ink, vertically centered on `at`.
    Text {
        at: Xy,
        text: String,
        size: f64,
        centered: bool,
    },
}

/// Shapes from the back to the front.
pub(crate) struct Scene {
    pub title: String,
    pub size: Xy,
    pub shapes: Vec<Shape>,
}

/// Roughly how wide text is in a sans-serif font.
pub(crate) fn text_width(text: &str, size: f64) -> f64 {
    let width = |c: char| match c {
        'i' | 'l' | 'j' | 't' | 'f' | 'r' | ' ' | '.' | ',' | ':' => 0.36,
        'm' | 'w' | 'M' | 'W' | '\u{1100}'.. => 1.0,
        _ if c.is_uppercase() => 0.72,
        _ => 0.6,
    };
    text.chars().map(width).sum::<f64>() * size
}
