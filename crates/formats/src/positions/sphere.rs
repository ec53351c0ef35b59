//! Latitudes and longitudes.

use semistrong_graph::generate::geometry::Point;

/// The mean radius of the Earth, in meters.
const EARTH_RADIUS: f64 = 6_371_008.8;
/// No one gives a range this many times the width of the site in the site's own unit.
const ABSURD_RANGE: f64 = 20.0;

/// Whether plane coordinates look like degrees, and `range` like meters since it links every pair.
pub(super) fn are_mistaken_degrees(points: &[Point], range: f64) -> bool {
    let bounds = |axis: usize| {
        points.iter().fold([f64::MAX, f64::MIN], |[low, high], point| {
            [low.min(point[axis]), high.max(point[axis])]
        })
    };
    let [x, y] = [bounds(0), bounds(1)];
    let [wide, tall] = [x, y].map(|[low, high]| low.abs().max(high.abs()));
    let (diagonal, farthest) = ((x[1] - x[0]).hypot(y[1] - y[0]), wide.max(tall));
    let has_decimals = |scale: f64| {
        points
            .iter()
            .flat_map(|point| &point[..2])
            .any(|value| (value * scale - (value * scale).round()).abs() > 1e-6)
    };
    // The unit square is where generators put their points, and on Earth it is open sea.
    let could_be_degrees =
        wide.min(tall) <= 90.0 && farthest <= 360.0 && farthest > 1.0 && has_decimals(1.0);
    let is_telling =
        has_decimals(100.0) || 4.0 * diagonal < farthest || range > ABSURD_RANGE * diagonal;
    points.len() > 1 && diagonal <= range && could_be_degrees && is_telling
}

/// Turns (longitude, latitude, height) into points on a sphere, seen from above the first.
pub(super) fn to_meters(points: &mut [Point]) {
    let Some(&[origin_longitude, origin_latitude, _]) = points.first() else { return };
    let (tilt_sin, tilt_cos) = origin_latitude.to_radians().sin_cos();
    for point in points {
        let (east, ahead) = (point[0] - origin_longitude).to_radians().sin_cos();
        let (polar, ring) = point[1].to_radians().sin_cos();
        let radius = EARTH_RADIUS + point[2];
        let (north, up) = (
            polar * tilt_cos - ring * ahead * tilt_sin,
            polar * tilt_sin + ring * ahead * tilt_cos,
        );
        *point = [radius * ring * east, radius * north, radius * up - EARTH_RADIUS];
    }
}

/// Whether two points on the globe, whose straight line is within `range`, are so along its surface too.
pub fn is_within_on_globe(a: Point, b: Point, range: f64) -> bool {
    /// Rounding must not break a tie, as between the top and the foot of a mast.
    const SLACK: f64 = 1e-9;
    let length = |[x, y, z]: Point| x.hypot(y).hypot(z);
    let [from, to] = [a, b].map(|[x, y, z]| length([x, y, z + EARTH_RADIUS]));
    let (straight, radius) = (length([0, 1, 2].map(|axis| a[axis] - b[axis])), (from * to).sqrt());
    let chord = (straight.powi(2) - (from - to).powi(2)).max(0.0).sqrt();
    let arc = 2.0 * radius * (chord / (2.0 * radius)).min(1.0).asin();
    (arc.powi(2) - chord.powi(2) + straight.powi(2)).sqrt() <= straight.max(range) * (1.0 + SLACK)
}
