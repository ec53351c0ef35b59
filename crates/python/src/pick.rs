//! Decides a condition for many graphs.

use crate::graph::Graph;
use crate::run::{choice, exception};
use crate::search::Search;
use pyo3::prelude::*;
use semistrong::certificates::Writer;
use semistrong::files::OutputFile;
use semistrong::pick::{self, Picker};
use semistrong::stream::{self, Event};
use semistrong::{Error, Options};
use std::path::PathBuf;

#[pyclass(frozen, module = "semistrong._native")]
pub struct Condition(pick::Condition);

#[pymethods]
impl Condition {
    #[new]
    fn new(text: &str, kind: &str) -> PyResult<Self> {
        pick::Condition::new(text, choice(kind)?).map(Self).map_err(exception)
    }

    /// For each graph whether the condition holds, or `None`. With `first` they end at a hit.
    fn decide(
        &self,
        py: Python<'_>,
        graphs: Vec<PyRef<'_, Graph>>,
        search: Search,
        first: bool,
    ) -> PyResult<Vec<Option<bool>>> {
        let graphs = owned(&graphs);
        search.run(py, |options| {
            let new_worker = |options: &Options| {
                let mut picker = Picker::new(&self.0, options);
                move |graph: &semistrong::Graph| picker.decide(graph)
            };
            let mut verdicts = Vec::new();
            let has_ended =
                |verdicts: &[Option<bool>]| first && verdicts.last() == Some(&Some(true));
            let ended = stream::run(graphs, options, new_worker, |event| {
                if let Event::Done(_, verdict) = event {
                    verdicts.push(verdict);
                }
                // Only an error ends a stream early, and this one is dropped below.
                if has_ended(&verdicts) { Err(Error::Unfinished(String::new())) } else { Ok(()) }
            });
            if has_ended(&verdicts) { Ok(verdicts) } else { ended.map(|_| verdicts) }
        })
    }

    /// The files of the certificates, if they can be written. It leaves none.
    fn check_files(&self, path: PathBuf) -> PyResult<Vec<PathBuf>> {
        self.open(path.clone()).map(|_| self.0.certificate_files(&path)).map_err(exception)
    }

    /// The file of each kind, or `None`, and no files, if a limit came before all proofs.
    fn certify(
        &self,
        py: Python<'_>,
        hits: Vec<PyRef<'_, Graph>>,
        search: Search,
        path: PathBuf,
    ) -> PyResult<Option<Vec<(&str, PathBuf)>>> {
        let hits = owned(&hits);
        let kinds = self.0.kinds().into_iter().map(|kind| kind.name());
        let files = kinds.zip(self.0.certificate_files(&path)).collect();
        search.run(py, |options| {
            let mut certificates = self.open(path)?;
            if !pick::certify(&self.0, hits, options, &mut certificates)? {
                return Ok(None);
            }
            certificates.into_iter().try_for_each(|own| Ok::<_, Error>(own.finish()?.commit()?))?;
            Ok(Some(files))
        })
    }
}

impl Condition {
    fn open(&self, path: PathBuf) -> Result<Vec<Writer<OutputFile>>, Error> {
        let files = self.0.certificate_files(&path).into_iter();
        files.map(|file| Writer::new(OutputFile::create(file)?)).collect()
    }
}

fn owned(
    graphs: &[PyRef<'_, Graph>],
) -> impl Iterator<Item = Result<semistrong::Graph, Error>> + Send + use<> {
    Vec::from_iter(graphs.iter().map(|graph| graph.inner.clone())).into_iter().map(Ok)
}
