//! Reducible configurations, choosability and the fractional index.

use crate::certificate::Certificate;
use crate::graph::Graph;
use crate::picture::Drawing;
use crate::run::{detached, exception};
use crate::search::Search;
use pyo3::prelude::*;
use semistrong::files::DrawOptions;
use semistrong::lemmas::{self, Choosability, Edges, Fractional, Lemma, Reducibility};
use semistrong::{Error, Options};
use serde::Serialize;
use std::fmt::Display;
use std::path::PathBuf;

/// A result as JSON, and in words.
type Printed = (String, String);

/// Runs `work`, and writes any certificate.
fn proved<T: Serialize + Display + Send + Sync + 'static>(
    py: Python<'_>,
    (search, certificate): (Search, Option<PathBuf>),
    work: impl FnOnce(&Options) -> Result<T, Error> + Send,
    lemma: fn(&T) -> &Lemma,
    draw: fn(&T, &DrawOptions, &mut Vec<u8>) -> Result<(), Error>,
) -> PyResult<(Printed, Drawable)> {
    let options = search.options()?.certifiable(certificate.is_some());
    let found = detached(py, |interrupt| {
        let mut certificate = Certificate::create(certificate)?;
        let found = work(&options.clone().interrupt(interrupt))?;
        certificate.add_lemma(lemma(&found))?;
        certificate.commit(interrupt)?;
        Ok((
            (serde_json::to_string(&found).map_err(std::io::Error::from)?, found.to_string()),
            Drawable(Box::new(move |options, out| draw(&found, options, out))),
        ))
    })?;
    search.warn_if_out_of_memory(py, &options).map(|()| found)
}

type Draw = dyn Fn(&DrawOptions, &mut Vec<u8>) -> Result<(), Error> + Send + Sync;

/// A result that can be drawn.
#[pyclass(frozen, module = "semistrong._native")]
pub struct Drawable(Box<Draw>);

#[pymethods]
impl Drawable {
    fn draw(&self, py: Python<'_>, drawing: Drawing) -> PyResult<String> {
        drawing.text(py, &self.0)
    }
}

#[pyfunction]
pub fn reducible(
    py: Python<'_>,
    graph: &Graph,
    colors: u32,
    edges: [Vec<(String, String)>; 2],
    settings: (Search, Option<PathBuf>),
) -> PyResult<(Printed, Drawable)> {
    let [deleted, recolored] = edges.map(|own| Edges::new(own).map_err(exception));
    let (deleted, recolored) = (deleted?, recolored?);
    let work =
        |options: &Options| lemmas::reducible(&graph.inner, colors, &deleted, &recolored, options);
    proved(py, settings, work, Reducibility::lemma, |found, options, out| found.draw(options, out))
}

#[pyfunction]
pub fn choosable(
    py: Python<'_>,
    graph: &Graph,
    size: Option<u32>,
    sizes: Vec<(String, String, u32)>,
    settings: (Search, Option<PathBuf>),
) -> PyResult<(Printed, Drawable)> {
    let work = |options: &Options| {
        lemmas::choosable(
            &graph.inner,
            &Edges::with_sizes(sizes)?.sizes(&graph.inner, size)?,
            options,
        )
    };
    proved(py, settings, work, Choosability::lemma, |found, options, out| found.draw(options, out))
}

#[pyfunction]
pub fn fractional(
    py: Python<'_>,
    graph: &Graph,
    settings: (Search, Option<PathBuf>),
) -> PyResult<(Printed, Drawable)> {
    let work = |options: &Options| lemmas::fractional(&graph.inner, options);
    proved(py, settings, work, Fractional::lemma, |found, options, out| found.draw(options, out))
}
