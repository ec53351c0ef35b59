//! The devices that a reader has found, with their coordinates as the file gives them.

use crate::collect::{Interner, numeric_id};
use crate::error::{ReadError, Result, excerpt};
use crate::field::plain;
use crate::ledger::Ledger;
use crate::table::vocabulary::MAX_COLUMNS;
use crate::{Coordinates, ReadOptions, Setting, Wording};
use semistrong_graph::generate::geometry::Point;

/// The names of a column or a property that holds ids, from the most telling.
const IDS: &[&str] =
    &["id", "deviceid", "nodeid", "moteid", "device", "node", "name", "mac", "label"];

/// The place of the name that is most like that of an id.
pub(super) fn find_id(names: &[impl AsRef<str>]) -> Option<usize> {
    IDS.iter().find_map(|known| names.iter().position(|name| plain(name.as_ref()) == *known))
}

/// A warning that devices have numbers, although a column or a property could be their ids.
pub(super) fn doubt_numbers(name: &str, wording: Wording) -> String {
    format!(
        "the devices go by their places in the file, and {} is not used; {} makes it their id",
        excerpt(name),
        wording.set(Setting::Columns, [name])
    )
}

/// A device or a point, as its names and values.
#[derive(Default)]
pub(super) struct Record {
    pub line: u64,
    pub fields: Vec<(String, String)>,
}

impl Record {
    /// The value of a field, or "" if there is none.
    pub fn get(&self, name: &str) -> &str {
        let own = self.fields.iter().find(|own| own.0.eq_ignore_ascii_case(name));
        own.map_or("", |own| &own.1)
    }

    /// The names that any of these have, in the order of the file, as far as a table is searched.
    pub fn names<'a>(records: impl IntoIterator<Item = &'a Self>) -> Vec<String> {
        let mut names = Vec::<String>::new();
        for (name, _) in records.into_iter().flat_map(|record| &record.fields) {
            if names.len() < MAX_COLUMNS && !names.iter().any(|own| own.eq_ignore_ascii_case(name))
            {
                names.push(name.clone());
            }
        }
        names
    }
}

/// What coordinates measure.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Frame {
    /// Longitude, latitude, and a height in meters.
    #[default]
    Degrees,
    /// Lengths, with their unit if the file states it.
    Plane(Option<&'static str>),
}

/// Positions as a file gives them.
#[derive(Default)]
pub(super) struct Devices {
    pub ids: Interner,
    pub points: Vec<Point>,
    pub frame: Frame,
    pub format: String,
    pub ledger: Ledger,
}

impl Devices {
    /// None yet, in degrees if the file has them and the user does not say otherwise.
    pub fn new(format: &str, frame: Frame, options: &ReadOptions) -> Self {
        let is_overruled =
            frame == Frame::Degrees && options.coordinates == Some(Coordinates::Plane);
        let frame = if is_overruled { Frame::Plane(None) } else { frame };
        Self { frame, format: format.into(), ..Self::default() }
    }

    /// A device without an id is called by its number.
    pub fn add(
        &mut self,
        line: u64,
        id: Option<&str>,
        point: Point,
        options: &ReadOptions,
    ) -> Result<()> {
        let id = id.map_or_else(|| (self.points.len() + 1).to_string(), str::to_owned);
        let id = if options.numeric_ids { numeric_id(id) } else { id };
        let cause = match () {
            () if id.is_empty() => "the device has no id".into(),
            () if self.ids.intern(line, &id)? as usize != self.points.len() => {
                format!("the id {} is used twice", excerpt(&id))
            }
            () if self.frame == Frame::Degrees
                && (point[0].abs() > 360.0 || point[1].abs() > 90.0) =>
            {
                let flag = options.wording.set(Setting::Coordinates, ["plane"]);
                format!("this is no latitude and longitude; {flag} reads them as lengths")
            }
            () => {
                self.points.push(point);
                return Ok(());
            }
        };
        Err(ReadError::at(line, cause))
    }
}
