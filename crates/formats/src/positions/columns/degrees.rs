//! Whether the columns of a table are degrees, and which columns go with those.

use super::Columns;
use crate::positions::angle::{Angle, Hemisphere};
use crate::positions::axes::{X, Y, are_degrees, is_axis, names_hemisphere, names_sixtieths};
use crate::table::Row;
use crate::table::heading::label;
use crate::table::vocabulary::MAX_COLUMNS;
use crate::{Coordinates, ReadOptions, Setting};

impl Columns {
    /// Decides whether the axes are degrees, and then puts the longitude first.
    pub(super) fn find_degrees(&mut self, data: &[Row], options: &ReadOptions) -> Option<String> {
        let [first, second] =
            [0, 1].map(|axis| self.names.get(self.axes[axis]).map_or("", String::as_str));
        let is_named = are_degrees(first, second) || are_degrees(second, first);
        let angles = |axis: usize| data.iter().filter_map(move |row| Angle::evident(row.get(axis)));
        let has_angles = !is_axis(first, X) && angles(self.axes[0]).next().is_some();
        self.in_degrees = options
            .coordinates
            .map_or(is_named || has_angles, |given| given == Coordinates::Degrees);
        let first_hemisphere = angles(self.axes[0]).find_map(|angle| angle.hemisphere);
        let passes_pole = |axis: usize| {
            data.iter()
                .filter_map(|row| Angle::parse(row.get(self.axes[axis]))?.along(0))
                .any(|angle| angle.abs() > 90.0)
        };
        let mut warning = None;
        let starts_with_latitude = match () {
            () if !self.in_degrees => false,
            () if is_named => !are_degrees(first, second),
            () if first_hemisphere.is_some() => first_hemisphere.is_some_and(|own| own.axis == 1),
            () if is_axis(first, X) || is_axis(first, Y) => is_axis(first, Y),
            () if passes_pole(0) || passes_pole(1) => passes_pole(1),
            () => {
                let flag = options.wording.set(Setting::Columns, ["ID", "LAT", "LON"]);
                warning = Some(format!(
                    "the latitude is taken to come before the longitude; {flag} gives their order"
                ));
                true
            }
        };
        if starts_with_latitude {
            self.axes.swap(0, 1);
        }
        warning
    }

    /// Finds columns of N and S, or of E and W. One alone, whose name does not say what it is, may
    /// be the direction of an antenna, and gets a warning.
    pub(super) fn find_hemispheres(&mut self, data: &[Row]) -> Option<String> {
        let width = if self.in_degrees { data[0].len().min(MAX_COLUMNS) } else { 0 };
        let is_named = |at: &usize| self.names.get(*at).is_some_and(|name| names_hemisphere(name));
        let found = [0, 1].map(|axis| {
            let fits =
                |row: &Row, at| Hemisphere::of(row.get(at)).is_some_and(|own| own.axis == axis);
            let holds_them = |&at: &usize| {
                let fitting = data.iter().filter(|row| fits(row, at)).count();
                Some(at) != self.id && (fitting == data.len() || (fitting > 0 && is_named(&at)))
            };
            (0..width)
                .filter(holds_them)
                .min_by_key(|at| (!is_named(at), at.abs_diff(self.axes[axis] + 1)))
        });
        self.hemispheres = found.map(|own| own.filter(|at| is_named(at) || !found.contains(&None)));
        let unread =
            found.into_iter().flatten().find(|&at| !self.hemispheres.contains(&Some(at)))?;
        Some(format!(
            "column {} is not read as the hemisphere: if it is that, call it \"hemisphere\"",
            label(unread, &self.names)
        ))
    }

    /// A warning if minutes or seconds have a column of their own.
    pub(super) fn doubt_sixtieths(&self) -> Option<String> {
        let is_left_out = |at: &usize| !self.axes.contains(at) && names_sixtieths(&self.names[*at]);
        let at = (0..self.names.len()).find(is_left_out).filter(|_| self.in_degrees)?;
        Some(format!(
            "column {} is not used: write each angle in one cell, as in 60°06′30″",
            label(at, &self.names)
        ))
    }
}
