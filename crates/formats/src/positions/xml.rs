//! The placemarks of KML and the waypoints of GPX, or without those the named points of its routes.

use super::devices::{Devices, Frame};
use super::places::{Place, Places};
use crate::ReadOptions;
use crate::error::{ReadError, Result, excerpt};
use crate::ledger::Owner;
use crate::source::Document;
use crate::syntax::xml::{Step, attribute, walk};
use quick_xml::events::BytesStart;
use rustc_hash::FxHashSet;

pub(super) fn fits(sample: &str) -> bool {
    sample.trim_start().starts_with('<')
        && ["<?xml", "<kml", "<gpx"].iter().any(|mark| sample.contains(mark))
}

fn finite(text: &str) -> Option<f64> {
    text.trim().parse().ok().filter(|value: &f64| value.is_finite())
}

/// What the altitude of a KML point is measured from.
#[derive(Clone, Copy, Default, PartialEq)]
enum Altitude {
    /// Nothing: KML puts a point on the ground unless it says otherwise.
    #[default]
    Clamped,
    AboveGround,
    AboveSea,
}

#[derive(Default)]
struct Parser {
    places: Places,
    format: &'static str,
    /// The open elements, each with its attribute `name`.
    open: Vec<(String, Option<String>)>,
    text: String,
    /// The properties of the open placemark or point, and where its points start.
    properties: Vec<(String, String)>,
    start: usize,
    /// That of the open point, and that of each closed one.
    altitude: Altitude,
    altitudes: Vec<Altitude>,
    routes: usize,
    route_points: Vec<Place>,
}

pub(super) fn read(
    document: Document<'_>,
    options: &ReadOptions,
    warnings: &mut Vec<String>,
) -> Result<Devices> {
    let (mut parser, mut lines) = (Parser { format: "XML", ..Parser::default() }, document.lines());
    walk(document, |offset, step| {
        let line = lines.of(document.text.get(offset..).unwrap_or(document.text));
        match step {
            Step::Text(piece) => parser.text += piece,
            Step::Start(tag) => parser.start(line, tag)?,
            Step::End => parser.end(line)?,
        }
        Ok(())
    })?;
    warnings.extend(parser.settle_heights());
    let Parser { mut places, mut format, routes, route_points, .. } = parser;
    let are_named = route_points.iter().all(|place| !place.properties.get("name").is_empty());
    if places.points.is_empty() && !route_points.is_empty() && are_named {
        // Routes may pass the same point.
        let mut seen = FxHashSet::default();
        let is_new = |own: &Place| {
            seen.insert((own.properties.get("name").to_owned(), own.position.map(f64::to_bits)))
        };
        (places.points, format) = (route_points.into_iter().filter(is_new).collect(), "GPX routes");
        places.ledger.skip(Owner::File, "order of points");
    } else {
        places.other_shapes += routes;
    }
    places.into_devices(format, Frame::Degrees, options, warnings)
}

impl Parser {
    fn start(&mut self, line: u64, tag: &BytesStart<'_>) -> Result<()> {
        let element = tag.local_name().into_inner().to_ascii_lowercase();
        let value = |key| attribute(tag, key).ok().flatten();
        match element.as_str() {
            "kml" if self.open.is_empty() => self.format = "KML",
            "gpx" if self.open.is_empty() => self.format = "GPX",
            _ if self.open.is_empty() => {
                let cause =
                    format!("this XML is neither KML nor GPX: its root is {}", excerpt(&element));
                return Err(ReadError::at(line, cause));
            }
            "placemark" | "wpt" | "rtept" => {
                self.start = self.places.points.len();
                self.properties =
                    Vec::from_iter(value("id").map(|id| (format!("{element} id"), id)));
                if element != "placemark" {
                    let position: Option<Vec<_>> =
                        ["lon", "lat"].into_iter().map(|key| finite(&value(key)?)).collect();
                    self.places.points.push(Place::at(line, position.as_deref())?);
                }
            }
            "rte" => self.routes += 1,
            "linestring" | "polygon" | "track" | "trk" | "model" => self.places.other_shapes += 1,
            "networklink" => self.places.ledger.skip(Owner::File, "links to other files"),
            _ => {}
        }
        self.open.push((element, value("name")));
        self.text.clear();
        Ok(())
    }

    fn end(&mut self, line: u64) -> Result<()> {
        let ((element, own_name), text) =
            (self.open.pop().unwrap_or_default(), std::mem::take(&mut self.text));
        let (parent, parent_name) = self.open.last().map_or(("", &None), |(own, name)| (own, name));
        let text = text.trim();
        match (parent, element.as_str()) {
            ("point", "coordinates") => {
                let coordinates: Option<Vec<_>> = text.split(',').map(finite).collect();
                if coordinates.as_ref().is_some_and(|own| own.len() > 3) {
                    let cause = format!(
                        "the point {} has more than three numbers: KML needs decimal points, not commas",
                        excerpt(text)
                    );
                    return Err(ReadError::at(line, cause));
                }
                self.places.points.push(Place::at(line, coordinates.as_deref())?);
            }
            ("point", "altitudemode") if text == "absolute" => self.altitude = Altitude::AboveSea,
            ("point", "altitudemode") if !text.starts_with("clampTo") => {
                self.altitude = Altitude::AboveGround
            }
            (_, "point") => {
                self.altitudes.resize(self.places.points.len(), std::mem::take(&mut self.altitude))
            }
            ("wpt" | "rtept", "ele") => {
                let no_height = || ReadError::at(line, "the height is not a finite number");
                let height = finite(text).ok_or_else(no_height)?;
                self.places
                    .points
                    .iter_mut()
                    .skip(self.start)
                    .for_each(|own| own.height = Some(height));
            }
            (_, "placemark" | "wpt" | "rtept") => {
                self.places.describe(self.start, std::mem::take(&mut self.properties));
                if element == "rtept" {
                    self.route_points.extend(self.places.points.pop());
                }
                self.start = self.places.points.len();
            }
            ("data", "value") => {
                self.properties.extend(parent_name.clone().map(|name| (name, text.into())))
            }
            (_, "simpledata") => self.properties.extend(own_name.map(|name| (name, text.into()))),
            ("placemark" | "wpt" | "rtept", "name") => {
                self.properties.insert(0, (element, text.into()))
            }
            ("placemark" | "wpt" | "rtept" | "extensions", _) if element != "styleurl" => {
                self.properties.push((element, text.into()))
            }
            _ => {}
        }
        Ok(())
    }

    /// Puts clamped points on the ground, and all of them if only some have a height above the sea.
    fn settle_heights(&mut self) -> Option<String> {
        let is_above_sea = |own: &Altitude| *own == Altitude::AboveSea;
        let is_mixed =
            self.altitudes.iter().any(is_above_sea) && !self.altitudes.iter().all(is_above_sea);
        let points = self.places.points.iter_mut().zip(&self.altitudes);
        let grounded = points.filter(|(_, own)| is_mixed || **own == Altitude::Clamped);
        let lost = Vec::from_iter(grounded.filter_map(|(place, _)| place.height.replace(0.0)));
        let why = match is_mixed {
            true => "only some are above sea level, and the height of the ground is not known",
            false => "KML clamps points to the ground unless their altitudeMode says otherwise",
        };
        (is_mixed || lost.windows(2).any(|two| two[0] != two[1]))
            .then(|| format!("altitudes are not used, since {why}"))
    }
}
