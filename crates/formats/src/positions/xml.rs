//! The placemarks of KML and the waypoints of GPX.

use super::devices::{Devices, Frame};
use super::places::{Place, Places};
use crate::error::{Result, excerpt};
use crate::source::Document;
use crate::syntax::xml::{Step, attribute, walk};

pub(super) fn fits(sample: &str) -> bool {
    sample.trim_start().starts_with('<')
        && ["<?xml", "<kml", "<gpx"].iter().any(|mark| sample.contains(mark))
}

fn finite(text: &str) -> Option<f64> {
    text.trim().parse().ok().filter(|value: &f64| value.is_finite())
}

pub(super) fn read(document: Document<'_>, warnings: &mut Vec<String>) -> Result<Devices> {
    let (mut places, mut lines, mut format) = (Places::default(), document.lines(), "XML");
    let (mut open, mut text) = (Vec::<String>::new(), String::new());
    // The name of the open placemark or waypoint, and where its points start.
    let (mut name, mut start) = (None, 0);
    // KML puts a point on the ground, whatever its altitude, unless it says otherwise.
    let (mut is_aloft, mut grounded) = (false, Vec::new());
    walk(document, |offset, step| {
        let line = lines.of(document.text.get(offset..).unwrap_or(document.text));
        match step {
            Step::Text(piece) => text += piece,
            Step::Start(tag) => {
                let element = tag.local_name().into_inner().to_ascii_lowercase();
                match element.as_str() {
                    "kml" if open.is_empty() => format = "KML",
                    "gpx" if open.is_empty() => format = "GPX",
                    _ if open.is_empty() => {
                        let cause = format!(
                            "this XML is neither KML nor GPX: its root is {}",
                            excerpt(&element)
                        );
                        return Err(document.error(offset, cause));
                    }
                    "placemark" => (name, start) = (None, places.points.len()),
                    "wpt" => {
                        (name, start) = (None, places.points.len());
                        let value = |key| finite(&attribute(tag, key).ok()??);
                        let position = value("lon").zip(value("lat")).map(<[f64; 2]>::from);
                        places.points.push(Place::at(
                            line,
                            None,
                            position.as_ref().map(|both| &both[..]),
                        )?);
                    }
                    "linestring" | "polygon" | "track" | "trk" | "rte" => places.other_shapes += 1,
                    _ => {}
                }
                open.push(element);
                text.clear();
            }
            Step::End => {
                let element = open.pop().unwrap_or_default();
                match (open.last().map_or("", String::as_str), element.as_str()) {
                    ("placemark" | "wpt", "name") => name = Some(text.trim().to_owned()),
                    ("point", "coordinates") => {
                        let coordinates: Option<Vec<_>> = text.split(',').map(finite).collect();
                        places.points.push(Place::at(line, None, coordinates.as_deref())?);
                    }
                    ("point", "altitudemode") => is_aloft = !text.trim().starts_with("clampTo"),
                    ("wpt", "ele") => {
                        let height = finite(&text).ok_or_else(|| {
                            document.error(offset, "the height is not a finite number")
                        })?;
                        places.points[start..]
                            .iter_mut()
                            .for_each(|place| place.height = Some(height));
                    }
                    (_, "point") if !std::mem::take(&mut is_aloft) => {
                        let last = places.points[start..].last_mut();
                        grounded.extend(last.and_then(|place| place.height.replace(0.0)));
                    }
                    (_, "placemark" | "wpt") => {
                        places.points[start..]
                            .iter_mut()
                            .for_each(|place| place.name.clone_from(&name));
                        start = places.points.len();
                    }
                    _ => {}
                }
            }
        }
        Ok(())
    })?;
    if grounded.windows(2).any(|two| two[0] != two[1]) {
        warnings.push(
            "altitudes are not used, since KML clamps points to the ground unless \
            their altitudeMode says otherwise"
                .into(),
        );
    }
    places.into_devices(format, Frame::Degrees, warnings)
}
