//! Runs a shard of one hard question.

use crate::answer::Answer;
use crate::certificate::Certificate;
use crate::graph::Graph;
use crate::run::{SIGNAL_CHECKS, choice, supervised};
use crate::search::Search;
use pyo3::exceptions::PyUserWarning;
use pyo3::prelude::*;
use semistrong::decide::{Question, Standing, Watcher};
use std::ffi::CString;
use std::path::PathBuf;
use std::sync::mpsc;
use std::time::Duration;

/// As on the command line.
const CHECKPOINT_INTERVAL: Duration = Duration::from_secs(5);

/// Whether the shard is finished, its pieces, those that are refuted, and the seconds left.
type Fields = (bool, Option<usize>, usize, Option<f64>);

fn fields(standing: &Standing) -> Fields {
    (
        standing.finished,
        standing.pieces,
        standing.refuted,
        standing.time_left.map(|time| time.as_secs_f64()),
    )
}

/// Passes progress and warnings to the thread that may call Python.
struct Relay(mpsc::Sender<Result<Fields, String>>);

impl Watcher for Relay {
    fn progress(&mut self, standing: &Standing) {
        let _ = self.0.send(Ok(fields(standing)));
    }

    fn warning(&mut self, text: &str) {
        let _ = self.0.send(Err(text.into()));
    }
}

#[pyfunction]
pub fn decide(
    graph: &Bound<'_, Graph>,
    question: (u32, Search),
    shard: Option<&str>,
    checkpoint: Option<PathBuf>,
    keeps_proof: bool,
    certificate: Option<PathBuf>,
    progress: Option<Py<PyAny>>,
) -> PyResult<(Answer, Fields)> {
    let (colors, search) = question;
    let (options, shard) =
        (search.options()?.certifiable(certificate.is_some()), shard.map(choice).transpose()?);
    let mut question =
        shard.into_iter().fold(Question::new(&graph.get().inner, colors), Question::shard);
    if let Some(path) = checkpoint {
        question = question.checkpoint(&path, CHECKPOINT_INTERVAL);
    }
    if !keeps_proof {
        question = question.without_proof();
    }
    let (sender, news) = mpsc::channel();
    let found = supervised(
        graph.py(),
        |interrupt| {
            let mut certificate = Certificate::create(certificate)?;
            let decision =
                question.run(&options.clone().interrupt(interrupt), &mut Relay(sender))?;
            certificate.add(&decision.outcome)?;
            certificate.commit(interrupt)?;
            Ok((Answer(decision.outcome), fields(&decision.standing)))
        },
        move |py| {
            for item in news.try_iter() {
                match item {
                    Ok(fields) => {
                        drop(progress.as_ref().map(|call| call.call1(py, fields)).transpose()?)
                    }
                    Err(text) => {
                        PyErr::warn(py, &py.get_type::<PyUserWarning>(), &CString::new(text)?, 1)?
                    }
                }
            }
            Ok(SIGNAL_CHECKS)
        },
    )?;
    search.warn_if_out_of_memory(graph.py(), &options).map(|()| found)
}
