//! Positions in JSON that is no GeoJSON: an object for each device, or its coordinates under its id.

use super::axes::names_axes;
use super::devices::{Devices, Record};
use super::geojson;
use super::table::{SAMPLE_RECORDS, of_records};
use crate::error::{ReadError, Result};
use crate::field::number;
use crate::ledger::{Ledger, Owner};
use crate::source::Document;
use crate::syntax::json::{Json, LINK_KEYS, Object, Part, array, cell, is_absent, with_values};
use crate::table::vocabulary::MAX_COLUMNS;
use crate::{ReadOptions, Setting};

/// The usual keys of the devices in a document.
const DEVICE_KEYS: &[&str] = &["nodes", "devices", "positions"];
/// The keys of an array of two or three coordinates within a device.
const POINT_KEYS: &[&str] = &["pos", "position", "coordinates", "coords", "location", "xy", "xyz"];

/// Reads any JSON, and GeoJSON too.
pub(super) fn read(
    document: Document<'_>,
    options: &ReadOptions,
    warnings: &mut Vec<String>,
) -> Result<Devices> {
    with_values(document, |document, values, ended| {
        ended?;
        let mut ledger = Ledger::default();
        let part = match (values, &options.key) {
            (&[root], Some(key)) => {
                ledger.obey([Setting::Key]);
                Some(Part::at(root, key, &mut ledger)?)
            }
            (&[root], None) if !holds_devices(root, options) => {
                let fits = |key: &str, value: Json<'_>| {
                    !LINK_KEYS.contains(&key) && holds_devices(value, options)
                };
                Part::search(root, &fits, DEVICE_KEYS, "positions", options, &mut ledger)?
            }
            _ => None,
        };
        let values = part.as_ref().map_or(values, |part| std::slice::from_ref(&part.value));
        let mut devices = match values {
            [first, ..] if geojson::fits(first) => {
                geojson::read(document, values, options, warnings)?
            }
            _ => {
                let entries = match values {
                    // One line of JSON Lines has no array or object in it.
                    &[only] if only.get()[1..].contains(['[', '{']) => entries(only),
                    lines => lines.iter().map(|&line| (None, line)).collect(),
                };
                let mut lines = document.lines();
                let numbered = |entry: Entry<'_>| record(lines.of(entry.1.get()), entry);
                let records = Vec::from_iter(entries.into_iter().map(numbered));
                if !records.iter().any(|record| is_device(record, options)) {
                    let [key, columns] =
                        [Setting::Key, Setting::Columns].map(|own| options.wording.of(own));
                    return Err(ReadError::new(format!(
                        "the JSON has no devices with x and y, or with lat and lon: {key} names \
                         the key of the devices, and {columns} those of their coordinates"
                    )));
                }
                of_records(&records, "json", options, warnings)?
            }
        };
        if let Some(part) = part {
            devices.format += &format!(", {}", part.describe());
            part.beside.skip(Owner::File, &mut ledger);
        }
        devices.ledger.include(&ledger);
        Ok(devices)
    })
}

/// Whether a value is a collection of devices. Some may lack their position, which is an error
/// later, and no reason to read another part of the document.
fn holds_devices(value: Json<'_>, options: &ReadOptions) -> bool {
    let split = |value| -> (Vec<_>, Vec<_>) {
        let sample = entries(value).into_iter().take(SAMPLE_RECORDS);
        sample.partition(|entry| is_device(&record(0, entry.clone()), options))
    };
    let has_devices = |value| geojson::fits(value) || !split(value).0.is_empty();
    if value.get().starts_with('[') {
        return has_devices(value);
    } else if geojson::fits(value) {
        return true;
    }
    // An object may have points of its own, such as a map's center, beside its devices.
    let (devices, others) = split(value);
    devices.len() > others.len() && !others.into_iter().any(|(_, inner)| has_devices(inner))
}

/// A device, with its key if it is a field of an object.
type Entry<'a> = (Option<String>, Json<'a>);

fn entries(value: Json<'_>) -> Vec<Entry<'_>> {
    let keyed = Object::of(value).unwrap_or_default().0.into_iter();
    let items = array(value).into_iter().flatten().map(|item| (None, item));
    items.chain(keyed.map(|(key, value)| (Some(key.into_owned()), value))).collect()
}

fn is_device(record: &Record, options: &ReadOptions) -> bool {
    let filled = record.fields.iter().filter(|(_, value)| !value.starts_with(['(', '{']));
    let names = Vec::from_iter(filled.map(|(name, _)| name.clone()));
    let has = |chosen: &String| names.iter().any(|name| name.eq_ignore_ascii_case(chosen));
    let chosen_axes = options.columns.as_deref().and_then(<[_]>::last_chunk::<2>);
    // With its axes twice, it holds several devices.
    let repeated =
        Vec::from_iter(names.iter().filter_map(|name| Some(name.rsplit_once('.')?.1.to_owned())));
    let has_axes_twice = names_axes(&repeated) && repeated.iter().all(has);
    !has_axes_twice && (names_axes(&names) || chosen_axes.is_some_and(|axes| axes.iter().all(has)))
}

fn record(line: u64, (key, value): Entry<'_>) -> Record {
    let mut record = Record { line, fields: Vec::from_iter(key.map(|key| ("id".into(), key))) };
    match point(value) {
        Some(axes) => record.fields.extend(axes),
        None => flatten(value, "", &mut record),
    }
    record
}

fn point(value: Json<'_>) -> Option<Vec<(String, String)>> {
    let items = array(value).filter(|items| matches!(items.len(), 2 | 3))?;
    let axis = |(name, item): (&str, Json<'_>)| match is_absent(item) {
        true => Some((name.into(), String::new())),
        false => Some((name.into(), number(item.get())?.to_string())),
    };
    ["x", "y", "z"].into_iter().zip(items).map(axis).collect()
}

/// Adds the fields of an object, and then those of the objects in it. Where a name is taken, the
/// key of its object comes before it.
fn flatten(value: Json<'_>, parent: &str, record: &mut Record) {
    let fields = Object::of(value).unwrap_or_default().0;
    let (objects, own): (Vec<_>, _) =
        fields.into_iter().partition(|own| own.1.get().starts_with('{') && !is_absent(own.1));
    for (key, value) in own {
        let axes = point(value).filter(|_| POINT_KEYS.contains(&key.to_lowercase().as_str()));
        for (name, value) in axes.unwrap_or_else(|| vec![(key.to_string(), cell(value).into())]) {
            let is_taken = record.fields.iter().take(MAX_COLUMNS).any(|own| own.0 == name);
            record.fields.push((if is_taken { format!("{parent}.{name}") } else { name }, value));
        }
    }
    objects.into_iter().for_each(|(key, inner)| flatten(inner, &key, record));
}
