//! Pictures of results.

use crate::run::{choice, detached};
use pyo3::prelude::*;
use semistrong::Error;
use semistrong::files::DrawOptions;

/// How to draw, as `_picture.py` passes it.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Drawing {
    format: String,
    positions: Option<Vec<[f64; 3]>>,
    layout: String,
    view: String,
    seed: u64,
    title: Option<String>,
    panels: bool,
    legend: bool,
    arrows: bool,
    names: bool,
    highlight: bool,
    monochrome: bool,
    as_schedule: bool,
}

impl Drawing {
    /// What `draw` writes.
    pub fn text(
        self,
        py: Python<'_>,
        draw: impl FnOnce(&DrawOptions, &mut Vec<u8>) -> Result<(), Error> + Send,
    ) -> PyResult<String> {
        let options = self.options()?;
        detached(py, |_| written(|out| draw(&options, out)))
    }

    pub fn options(self) -> PyResult<DrawOptions> {
        let mut own = DrawOptions::default();
        (own.format, own.layout, own.view) =
            (choice(&self.format)?, choice(&self.layout)?, choice(&self.view)?);
        (own.positions, own.seed, own.title) = (self.positions, self.seed, self.title);
        (own.panels, own.monochrome, own.as_schedule) =
            (self.panels, self.monochrome, self.as_schedule);
        [own.no_legend, own.no_arrows, own.no_names, own.no_highlight] =
            [!self.legend, !self.arrows, !self.names, !self.highlight];
        Ok(own)
    }
}

pub fn written(write: impl FnOnce(&mut Vec<u8>) -> Result<(), Error>) -> Result<String, Error> {
    let mut text = Vec::new();
    write(&mut text)?;
    Ok(String::from_utf8_lossy(&text).into_owned())
}
