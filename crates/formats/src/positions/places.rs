//! What the formats of maps share: points with properties, which may lack an id or a height,
//! among other shapes.

use super::devices::{Devices, Frame, Record, doubt_numbers, find_id};
use super::table::of_records;
use crate::error::{ReadError, Result, counted, excerpt, excerpts, there_are};
use crate::field::{is_fraction, natural};
use crate::ledger::{Ledger, Owner};
use crate::{ReadOptions, Setting};
use rustc_hash::FxHashSet;

/// The properties that name a point on any map, from the most telling.
const NAMES: [&str; 4] = ["name", "id", "label", "title"];
/// The property that stands for the id that a GeoJSON feature has beside its properties.
pub(super) const FEATURE_ID: &str = "feature id";

pub(super) struct Place {
    pub properties: Record,
    /// Longitude and latitude, or x and y.
    pub position: [f64; 2],
    pub height: Option<f64>,
}

impl Place {
    /// A place at two or three coordinates. GeoJSON allows further ones, which are not lengths.
    pub fn at(line: u64, coordinates: Option<&[f64]>) -> Result<Self> {
        let Some(all @ &[x, y, ..]) = coordinates else {
            return Err(ReadError::at(
                line,
                "the point needs two coordinates that are finite numbers",
            ));
        };
        let properties = Record { line, fields: Vec::new() };
        Ok(Self { properties, position: [x, y], height: all.get(2).copied() })
    }

    /// The first of these properties that it has, with its value.
    fn id<'n>(&self, names: &[&'n str]) -> Option<(&'n str, &str)> {
        names.iter().map(|&name| (name, self.properties.get(name))).find(|own| !own.1.is_empty())
    }
}

#[derive(Default)]
pub(super) struct Places {
    pub points: Vec<Place>,
    /// How many lines, areas, routes and tracks there are.
    pub other_shapes: usize,
    pub ledger: Ledger,
}

impl Places {
    /// Gives a shape's properties to its `first` point, if it has any. Further points get no id.
    pub fn describe(&mut self, first: usize, mut fields: Vec<(String, String)>) {
        fields.retain(|(_, value)| !value.is_empty());
        if let Some(place) = self.points.get_mut(first) {
            place.properties.fields = fields;
        }
    }

    pub fn into_devices(
        self,
        format: &str,
        frame: Frame,
        options: &ReadOptions,
        warnings: &mut Vec<String>,
    ) -> Result<Devices> {
        if self.points.is_empty() {
            return Err(ReadError::new(format!(
                "the {format} has no points: lines, areas, tracks and routes without named points are not devices"
            )));
        }
        if self.other_shapes > 0 {
            warnings.push(format!(
                "only points are devices, which leaves out {}",
                counted(self.other_shapes, "other shape")
            ));
        }
        let names = Record::names(self.points.iter().map(|place| &place.properties));
        let has = |chosen: &String| names.iter().any(|name| name.eq_ignore_ascii_case(chosen));
        let chosen = match options.columns.as_deref() {
            Some([.., x, y]) if has(x) && has(y) => {
                let records = Vec::from_iter(self.points.into_iter().map(|place| place.properties));
                return of_records(&records, format, options, warnings);
            }
            Some([id] | [id, _, _]) if has(id) => Some(id),
            Some([id]) => {
                let others = there_are(&names);
                return Err(ReadError::new(format!(
                    "no property is called {}{others}",
                    excerpt(id)
                )));
            }
            _ => None,
        };
        let ids = match chosen {
            Some(name) => vec![name.as_str()],
            None => self.id_properties(&names, options, warnings),
        };
        let mut devices = Devices::new(format, frame, options);
        devices.ledger.obey(chosen.map(|_| Setting::Columns));
        let (used, unused): (Vec<_>, _) = names.iter().partition(|name| {
            self.points
                .iter()
                .any(|place| place.id(&ids).is_some_and(|own| own.0.eq_ignore_ascii_case(name)))
        });
        unused.into_iter().for_each(|name| devices.ledger.skip_named(Owner::Record, name));
        devices.ledger.include(&self.ledger);
        devices.format += &match &used[..] {
            [] => ", points numbered from 1".into(),
            used => format!(", ids in {}", excerpts(used)),
        };
        // Beside a height of 500 m, a missing one that counted as 0 would cut its device off.
        let heights = self.points.iter().filter(|place| place.height.is_some()).count();
        let has_heights = heights == self.points.len();
        if !has_heights && heights > 0 {
            warnings.push(format!(
                "only {heights} of the {} points have a height, so none is used",
                self.points.len()
            ));
        }
        for place @ Place { properties, position: [x, y], height } in &self.points {
            let point = [*x, *y, height.filter(|_| has_heights).unwrap_or(0.0)];
            let id = (!ids.is_empty()).then(|| place.id(&ids).map_or("", |own| own.1));
            devices.add(properties.line, id, point, options)?;
        }
        Ok(devices)
    }

    /// The properties whose first value names each point, or none if the points go by number.
    fn id_properties<'a>(
        &self,
        names: &'a [String],
        options: &ReadOptions,
        warnings: &mut Vec<String>,
    ) -> Vec<&'a str> {
        let ids = |properties: &[&str]| -> Vec<&str> {
            self.points.iter().filter_map(|place| Some(place.id(properties)?.1)).collect()
        };
        let are_ids = |properties: &[&str]| {
            let distinct = FxHashSet::from_iter(ids(properties));
            distinct.len() == self.points.len() && !distinct.into_iter().any(is_fraction)
        };
        let usual = [&NAMES[..], &[FEATURE_ID]].concat();
        // GeoPandas and QGIS give each feature the number of its row.
        let counts_from = |first| {
            ids(&[FEATURE_ID])
                .into_iter()
                .map(natural)
                .eq((first..).map(Some).take(self.points.len()))
        };
        let is_counted = ids(&NAMES).is_empty() && (counts_from(0) || counts_from(1));
        let has_usual = FxHashSet::from_iter(ids(&usual)).len() == self.points.len();
        if has_usual && !is_counted {
            return usual;
        }
        let others = Vec::from_iter(
            names.iter().map(String::as_str).filter(|&own| own != FEATURE_ID && are_ids(&[own])),
        );
        if let Some(at) = find_id(&others) {
            return vec![others[at]];
        }
        if !has_usual && !ids(&usual).is_empty() {
            warnings.push(
                "some names are missing or used twice, so the devices are numbered from 1".into(),
            );
        }
        warnings.extend(others.first().map(|name| doubt_numbers(name, options.wording)));
        if has_usual { usual } else { Vec::new() }
    }
}
