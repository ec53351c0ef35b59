//! The points of GeoJSON.

use super::devices::{Devices, Frame};
use super::places::{FEATURE_ID, Place, Places};
use crate::error::Result;
use crate::ledger::Owner;
use crate::source::{Document, LineCounter};
use crate::syntax::json::{Json, Object, array, cell, id};
use crate::{Coordinates, ReadOptions};
use serde::Deserialize;
use std::ops::Range;

/// EPSG gives these codes to datums in degrees, and a few among them to projections.
const GEOGRAPHIC_CODES: Range<u32> = 4000..5000;
/// The newer datums of the United States, Japan and Australia.
const LATER_GEOGRAPHIC_CODES: &[u32] = &[6318, 6319, 6668, 7843, 7844];
const SHAPES: &[&str] = &["LineString", "MultiLineString", "Polygon", "MultiPolygon"];

/// Whether a value is a GeoJSON object, or an array that starts with one.
pub(super) fn fits(value: Json<'_>) -> bool {
    let first = array(value).map_or(Some(value), |items| items.first().copied());
    let kind = first.and_then(|first| id(Object::of(first)?.get(&["type"])?));
    let others = ["FeatureCollection", "Feature", "GeometryCollection", "Point", "MultiPoint"];
    kind.is_some_and(|kind| others.iter().chain(SHAPES).any(|own| *own == kind))
}

pub(super) fn read(
    document: Document<'_>,
    values: &[Json<'_>],
    options: &ReadOptions,
    warnings: &mut Vec<String>,
) -> Result<Devices> {
    let (mut places, mut lines) = (Places::default(), document.lines());
    values.iter().try_for_each(|value| collect(document, &mut lines, value, &mut places))?;
    // Older GeoJSON may name a projection, whose coordinates are lengths.
    let system = values
        .iter()
        .find_map(|value| id(Object::flat(Object::of(value)?.get(&["crs"])?)?.get(&["name"])?));
    let code = system.as_ref().and_then(|name| name.rsplit([':', '/']).next()?.parse::<u32>().ok());
    let are_angles =
        || places.points.iter().all(|own| own.position.iter().all(|x| x.abs() <= 360.0));
    let is_geographic = match code {
        Some(code) => {
            (GEOGRAPHIC_CODES.contains(&code) || LATER_GEOGRAPHIC_CODES.contains(&code))
                && (code == 4326 || are_angles())
        }
        None => system.is_none_or(|name| name.ends_with("CRS84") || name.ends_with("CRS83")),
    };
    let in_degrees = options.coordinates.map_or(is_geographic, |own| own == Coordinates::Degrees);
    if !in_degrees && code == Some(3857) {
        warnings.push(
            "Web Mercator stretches distances away from the equator: export the points in WGS 84"
                .into(),
        );
    }
    let frame = if in_degrees { Frame::Degrees } else { Frame::Plane(None) };
    places.into_devices("GeoJSON", frame, options, warnings)
}

fn collect(
    document: Document<'_>,
    lines: &mut LineCounter<'_>,
    value: Json<'_>,
    places: &mut Places,
) -> Result<()> {
    if let Some(items) = array(value) {
        return items.into_iter().try_for_each(|item| collect(document, lines, item, places));
    }
    let not_geojson = || {
        document
            .error_at(value.get(), "expected a GeoJSON object, with its \"type\" and its content")
    };
    let mut object = Object::of(value).ok_or_else(not_geojson)?;
    let mut member = |key| object.take(&[key]).ok_or_else(not_geojson);
    let mut add = |point: Json<'_>| -> Result<()> {
        let coordinates = Vec::<f64>::deserialize(point).ok();
        places.points.push(Place::at(lines.of(point.get()), coordinates.as_deref())?);
        Ok(())
    };
    match id(member("type")?).as_deref() {
        Some("Point") => add(member("coordinates")?)?,
        Some("MultiPoint") => {
            array(member("coordinates")?).ok_or_else(not_geojson)?.into_iter().try_for_each(add)?
        }
        Some("FeatureCollection") => collect(document, lines, member("features")?, places)?,
        Some("GeometryCollection") => collect(document, lines, member("geometries")?, places)?,
        Some("Feature") => {
            let (first, no_position) = (places.points.len(), |_| {
                document.error_at(value.get(), "the feature has no position")
            });
            collect(document, lines, member("geometry").map_err(no_position)?, places)?;
            let mut properties =
                object.take(&["properties"]).and_then(Object::flat).unwrap_or_default();
            properties.0.extend(object.take(&["id"]).map(|own| (FEATURE_ID.into(), own)));
            let fields =
                properties.0.iter().map(|(key, value)| (key.to_string(), cell(value).into()));
            places.describe(first, fields.collect());
        }
        Some(shape) if SHAPES.contains(&shape) => {
            places.other_shapes += 1;
            return Ok(());
        }
        _ => return Err(not_geojson()),
    }
    object.take(&["crs"]);
    object.skip(Owner::File, &mut places.ledger);
    Ok(())
}
