//! Points, segments and curves. The y axis points down, so angles grow clockwise.

use semistrong_graph::Vertex;
use std::ops::{Add, AddAssign, Mul, Sub};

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

    /// The cross product, which is positive if `other` points further clockwise.
    pub fn turn(self, other: Self) -> f64 {
        self.across().dot(other)
    }

    /// Turned by the angle of `unit`.
    pub fn rotated(self, unit: Self) -> Self {
        self * unit.0 + self.across() * unit.1
    }

    /// How far along a segment, from 0 to 1, its nearest point lies.
    pub fn share_of(self, [a, b]: [Self; 2]) -> f64 {
        ((self - a).dot(b - a) / (b - a).dot(b - a).max(1e-24)).clamp(0.0, 1.0)
    }

    pub fn distance_to_segment(self, [a, b]: [Self; 2]) -> f64 {
        (self - (a + (b - a) * self.share_of([a, b]))).length()
    }
}

impl AddAssign for Xy {
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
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

    /// The part between two shares of the way.
    pub fn between(self, start: f64, end: f64) -> Self {
        let reversed = |own: Self| Self { from: own.to, to: own.from, ..own };
        reversed(reversed(self.until(end)).until(1.0 - start / end))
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

pub(crate) fn segment(places: &[Xy], ends: [Vertex; 2]) -> [Xy; 2] {
    ends.map(|end| places[end as usize])
}

/// Whether each of two segments has the ends of the other strictly on different sides.
pub(crate) fn cross(own: [Xy; 2], other: [Xy; 2]) -> bool {
    let splits = |[a, b]: [Xy; 2], [c, d]: [Xy; 2]| (b - a).turn(c - a) * (b - a).turn(d - a) < 0.0;
    // Rounding gives any signs for segments on one line, so their boxes must overlap too.
    let overlap = |[a, b, c, d]: [f64; 4]| a.min(b) <= c.max(d) && c.min(d) <= a.max(b);
    let ends = [own[0], own[1], other[0], other[1]];
    splits(own, other)
        && splits(other, own)
        && overlap(ends.map(|end| end.0))
        && overlap(ends.map(|end| end.1))
}

/// Calls `visit` with the numbers of any two edges that come within `reach` of each other, and with some that
/// do not, until it returns `None`. It sweeps over their boxes from left to right.
pub(crate) fn near_pairs(
    edges: &[[Vertex; 2]],
    places: &[Xy],
    reach: f64,
    mut visit: impl FnMut(usize, usize) -> Option<()>,
) -> Option<()> {
    let boxed = |(at, &ends)| {
        let [a, b] = segment(places, ends);
        (Xy(a.0.min(b.0), a.1.min(b.1)), Xy(a.0.max(b.0) + reach, a.1.max(b.1) + reach), at)
    };
    let mut boxes = Vec::from_iter(edges.iter().enumerate().map(boxed));
    boxes.sort_unstable_by(|a, b| a.0.0.total_cmp(&b.0.0));
    for (rank, &(low, high, at)) in boxes.iter().enumerate() {
        for other in boxes[rank + 1..].iter().take_while(|other| other.0.0 <= high.0) {
            if other.0.1 <= high.1 && low.1 <= other.1.1 {
                visit(at, other.2)?;
            }
        }
    }
    Some(())
}

/// The least distance from an edge to an end of another that is not its own, up to `reach`. It is 0 if two cross.
pub(crate) fn clearance(edges: &[[Vertex; 2]], places: &[Xy], reach: f64) -> f64 {
    let mut least = reach;
    let swept = near_pairs(edges, places, reach, |first, second| {
        let [own, other] = [edges[first], edges[second]];
        for (ends, others) in [(own, other), (other, own)] {
            for v in others.into_iter().filter(|v| !ends.contains(v)) {
                least = least.min(places[v as usize].distance_to_segment(segment(places, ends)));
            }
        }
        (!cross(segment(places, own), segment(places, other))).then_some(())
    });
    swept.map_or(0.0, |()| least)
}

/// The scalar product of two lists of directions.
pub(crate) fn dot(own: &[Xy], other: &[Xy]) -> f64 {
    own.iter().zip(other).map(|(a, b)| a.dot(*b)).sum()
}

/// Adds `factor` times `other`.
pub(crate) fn add_scaled(own: &mut [Xy], other: &[Xy], factor: f64) {
    own.iter_mut().zip(other).for_each(|(a, &b)| *a += b * factor);
}

pub(crate) fn centroid(points: &[Xy]) -> Xy {
    points.iter().fold(Xy::default(), |sum, &point| sum + point) * (1.0 / points.len() as f64)
}
