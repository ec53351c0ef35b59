//! What the names of columns say about coordinates and their units.

use crate::field::plain;
use crate::table::vocabulary::MAX_COLUMNS;

pub(super) const X: &[&str] = &["x", "easting", "east"];
pub(super) const Y: &[&str] = &["y", "northing", "north"];
const LATITUDE: &[&str] = &["latitude", "lat", "breitengrad"];
const LONGITUDE: &[&str] = &["longitude", "long", "lon", "lng", "längengrad"];
const HEIGHT: &[&str] = &["height", "altitude", "alt", "elevation", "elev", "ele"];
/// Words that may stand beside the name of an axis, besides units.
const QUALIFIERS: &[&str] = &[
    "",
    "location",
    "loc",
    "position",
    "pos",
    "coordinate",
    "coord",
    "deg",
    "in",
    "gps",
    "asl",
    "msl",
    "amsl",
    "agl",
];

/// A unit of length.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Unit {
    pub name: &'static str,
    pub meters: f64,
    spellings: &'static [&'static str],
}

pub(super) const METERS: Unit =
    Unit { name: "meters", meters: 1.0, spellings: &["m", "meters", "metres", "meter", "metre"] };
const UNITS: [Unit; 6] = [
    METERS,
    Unit { name: "feet", meters: 0.3048, spellings: &["ft", "feet", "foot"] },
    Unit { name: "kilometers", meters: 1000.0, spellings: &["km"] },
    Unit { name: "centimeters", meters: 0.01, spellings: &["cm"] },
    Unit { name: "millimeters", meters: 0.001, spellings: &["mm"] },
    Unit { name: "miles", meters: 1609.344, spellings: &["mi", "miles"] },
];

/// The words of `gps_lat`, `decimalLatitude` or `Alt (ft)`, in lower case.
fn words(name: &str) -> Vec<String> {
    let mut spaced = String::new();
    let mut previous = ' ';
    for c in name.chars() {
        spaced.extend((previous.is_lowercase() && c.is_uppercase()).then_some(' '));
        spaced.push(if c.is_alphabetic() { c } else { ' ' });
        previous = c;
    }
    spaced.to_lowercase().split_whitespace().map(str::to_owned).collect()
}

fn unit_spelled(word: &str) -> Option<Unit> {
    UNITS.into_iter().find(|unit| unit.spellings.contains(&word))
}

/// What is left of a name beside one of these words at its start or its end.
fn beside(name: &str, axis: &[&str]) -> Vec<String> {
    let name = plain(name);
    let sides = axis.iter().flat_map(|word| [name.strip_prefix(word), name.strip_suffix(word)]);
    sides.flatten().map(str::to_owned).collect()
}

/// The unit that a column's name states.
pub(super) fn unit(name: &str) -> Option<Unit> {
    let attached = [X, Y, &["z"], HEIGHT].into_iter().flat_map(|axis| beside(name, axis));
    words(name).into_iter().chain(attached).find_map(|word| unit_spelled(&word))
}

/// Whether a name is that of the axis, with at most units and qualifiers.
pub(super) fn is_axis(name: &str, axis: &[&str]) -> bool {
    let is_qualifier =
        |word: &String| QUALIFIERS.contains(&word.as_str()) || unit_spelled(word).is_some();
    let is_own = |word: &String| axis.contains(&word.as_str());
    let words = words(name);
    let has_digit = name.contains(|c: char| c.is_ascii_digit());
    beside(name, axis).iter().any(is_qualifier)
        || (!has_digit
            && words.iter().any(is_own)
            && words.iter().all(|word| is_own(word) || is_qualifier(word)))
}

/// Whether these name a longitude and a latitude, perhaps within longer names.
pub(super) fn are_degrees(longitude: &str, latitude: &str) -> bool {
    let mentions = |name, axis: &[&str]| {
        is_axis(name, axis) || words(name).iter().any(|word| axis.contains(&word.as_str()))
    };
    (mentions(longitude, LONGITUDE) && mentions(latitude, LATITUDE))
        || beside(longitude, LONGITUDE).iter().any(|rest| beside(latitude, LATITUDE).contains(rest))
}

fn find(names: &[String], axis: &[&str]) -> Option<usize> {
    names.iter().take(MAX_COLUMNS).position(|name| is_axis(name, axis))
}

pub(super) fn plane_columns(names: &[String]) -> Option<[usize; 2]> {
    Some([find(names, X)?, find(names, Y)?])
}

/// Each pair of columns that could be longitude and latitude. Plain names leave no choice.
pub(super) fn degree_columns(names: &[String]) -> Vec<[usize; 2]> {
    if let Some(pair) = find(names, LONGITUDE).zip(find(names, LATITUDE)) {
        return vec![pair.into()];
    }
    let having = |parts: &[&str]| -> Vec<usize> {
        let has = |&at: &usize| parts.iter().any(|part| plain(&names[at]).contains(part));
        (0..names.len().min(MAX_COLUMNS)).filter(has).collect()
    };
    let (longitudes, latitudes) = (having(LONGITUDE), having(LATITUDE));
    let pairs = longitudes.iter().flat_map(|&x| latitudes.iter().map(move |&y| [x, y]));
    pairs.filter(|&[x, y]| x != y && are_degrees(&names[x], &names[y])).take(2).collect()
}

/// Whether some of these names are those of two axes.
pub(super) fn names_axes(names: &[String]) -> bool {
    plane_columns(names).is_some() || !degree_columns(names).is_empty()
}

/// Whether a name such as `N/S` or `lat_ref` is that of a column of hemispheres.
pub(super) fn names_hemisphere(name: &str) -> bool {
    let name = plain(name);
    ["ns", "ew", "we"].contains(&&*name)
        || ["hemi", "lat", "lon"].iter().any(|own| name.contains(own))
}

/// Whether a name such as `lat_min` is that of the minutes or the seconds of an angle.
pub(super) fn names_sixtieths(name: &str) -> bool {
    let has = |parts: &[&str]| words(name).iter().any(|word| parts.contains(&word.as_str()));
    has(&["min", "minutes", "sec", "seconds"]) && (has(LATITUDE) || has(LONGITUDE))
}

pub(super) fn height_column(names: &[String]) -> Option<usize> {
    find(names, &["z"]).or_else(|| find(names, HEIGHT))
}

/// A name such as `antenna_height`, which may be the height of the device or of something else.
pub(super) fn unread_height(names: &[String]) -> Option<&String> {
    names.iter().find(|name| words(name).iter().any(|word| HEIGHT.contains(&word.as_str())))
}
