//! The points of GeoJSON.

use super::devices::{Devices, Frame};
use super::places::{Place, Places};
use crate::error::Result;
use crate::source::{Document, LineCounter};
use crate::syntax::json::{Json, Object, array, each_value, id};
use crate::{Coordinates, ReadOptions};
use serde::Deserialize;

/// The reference systems that give degrees, by the end of their names.
const GEOGRAPHIC: &[&str] = &["CRS84", ":4326", ":4979", ":4269", ":4258"];

pub(super) fn fits(sample: &str) -> bool {
    sample.trim_start().starts_with(['{', '[']) && sample.contains("\"type\"")
}

pub(super) fn read(
    document: Document<'_>,
    options: &ReadOptions,
    warnings: &mut Vec<String>,
) -> Result<Devices> {
    let (mut places, mut system) = (Places::default(), None);
    each_value(document, |document, lines, value| {
        let named = || {
            id(Object::of(Object::of(Object::of(value)?.get(&["crs"])?)?.get(&["properties"])?)?
                .get(&["name"])?)
        };
        system = system.take().or_else(|| Some(named()?.into_owned()));
        collect(document, lines, value, None, &mut places)
    })?;
    // Older GeoJSON may name a projection, whose coordinates are lengths.
    let is_projected =
        system.as_ref().is_some_and(|name| !GEOGRAPHIC.iter().any(|end| name.ends_with(end)));
    let frame = match options.coordinates {
        Some(Coordinates::Degrees) => Frame::Degrees,
        None if !is_projected => Frame::Degrees,
        _ => Frame::Plane(None),
    };
    if frame != Frame::Degrees && system.is_some_and(|name| name.ends_with(":3857")) {
        warnings.push(
            "Web Mercator stretches distances away from the equator: export the points in WGS 84"
                .into(),
        );
    }
    places.into_devices("GeoJSON", frame, warnings)
}

fn collect(
    document: Document<'_>,
    lines: &mut LineCounter<'_>,
    value: Json<'_>,
    name: Option<&str>,
    places: &mut Places,
) -> Result<()> {
    if let Some(items) = array(value) {
        return items.into_iter().try_for_each(|item| collect(document, lines, item, name, places));
    }
    let not_geojson = || {
        document
            .error_at(value.get(), "expected a GeoJSON object, with its \"type\" and its content")
    };
    let object = Object::of(value).ok_or_else(not_geojson)?;
    let member = |key| object.get(&[key]).ok_or_else(not_geojson);
    let mut add = |point: Json<'_>| {
        let coordinates = Vec::<f64>::deserialize(point).ok();
        places.points.push(Place::at(
            lines.of(point.get()),
            name.map(str::to_owned),
            coordinates.as_deref(),
        )?);
        Ok(())
    };
    match id(member("type")?).as_deref() {
        Some("Point") => add(member("coordinates")?),
        Some("MultiPoint") => {
            array(member("coordinates")?).ok_or_else(not_geojson)?.into_iter().try_for_each(add)
        }
        Some("FeatureCollection") => collect(document, lines, member("features")?, None, places),
        Some("GeometryCollection") => collect(document, lines, member("geometries")?, name, places),
        Some("Feature") => {
            let properties = object.get(&["properties"]).and_then(Object::of);
            let name = properties
                .and_then(|own| own.get(&["name", "id", "label", "title"]))
                .or(object.get(&["id"]))
                .and_then(id);
            let geometry = member("geometry")
                .map_err(|_| document.error_at(value.get(), "the feature has no position"))?;
            collect(document, lines, geometry, name.as_deref(), places)
        }
        Some("LineString" | "MultiLineString" | "Polygon" | "MultiPolygon") => {
            places.other_shapes += 1;
            Ok(())
        }
        _ => Err(not_geojson()),
    }
}
