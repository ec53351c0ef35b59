//! Solves one graph, or many.

use crate::answer::Answer;
use crate::certificate::Certificate;
use crate::graph::{Entry, Graph, colored_edges};
use crate::read::input;
use crate::run::{SIGNAL_CHECKS, choice, detached, supervised};
use crate::search::Search;
use pyo3::prelude::*;
use pyo3::types::PyIterator;
use semistrong::schedule::{Cell, Changes, Timetable};
use semistrong::stream::{self, Event};
use semistrong::{ColoredEdge, Error, Interrupt, Kind, Options, Progress, Solver, Start, trees};
use std::path::PathBuf;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc;
use std::time::{Duration, Instant};

/// Graphs go to the solver in lots that took this long to convert. One by one, each would wake a
/// thread.
const LOT_TIME: Duration = Duration::from_millis(2);

#[pyfunction]
pub fn solve(
    py: Python<'_>,
    graph: &Graph,
    search: Search,
    certificate: Option<PathBuf>,
    progress: Option<Py<PyAny>>,
    start: Option<Vec<Entry>>,
) -> PyResult<Answer> {
    let options = search.options()?.certifiable(certificate.is_some());
    reporting(py, &search, options, progress, |options, interrupt| {
        let mut certificate = Certificate::create(certificate)?;
        let mut solver = Solver::new(options);
        let outcome = match start {
            Some(entries) => {
                solver.solve_from(&Start::new(&graph.inner, &colored_edges(entries)))?
            }
            None => solver.solve(&graph.inner)?,
        };
        certificate.add(&outcome)?;
        certificate.commit(interrupt).map(|()| Answer(outcome))
    })
}

/// A slot, a caller, a callee and any channel.
type Slotted = (u32, String, String, Option<u32>);

/// What a schedule has beyond its coloring.
#[derive(IntoPyObject)]
pub struct Details {
    strong: Option<Answer>,
    moved: Option<usize>,
    keeping_cost: Option<u32>,
    /// The cells to add, and those to remove.
    changes: Option<[Vec<Slotted>; 2]>,
    latency: Option<(u32, f64, u32)>,
}

/// The coloring in a JSON result, or in the CSV of a schedule, and any kind that it names.
#[pyfunction]
pub fn read_coloring(source: &Bound<'_, PyAny>) -> PyResult<(Vec<Entry>, Option<&'static str>)> {
    let input = input(source)?;
    let entry = |edge: ColoredEdge| (edge.u, edge.v, edge.color, edge.callee, edge.channel);
    detached(source.py(), |_| {
        let results = input.results()?;
        let kind = results.next_kind().map(Kind::name);
        Ok((results.into_edges()?.into_iter().map(entry).collect(), kind))
    })
}

#[pyfunction]
pub fn schedule(
    graph: &Bound<'_, Graph>,
    search: Search,
    progress: Option<Py<PyAny>>,
    start: Option<Vec<Entry>>,
    keep: bool,
    compare_strong: bool,
    certificate: Option<PathBuf>,
) -> PyResult<(Answer, Details)> {
    let (py, silent) = (graph.py(), search.options()?);
    let (graph, options) = (graph.get(), silent.clone().certifiable(certificate.is_some()));
    reporting(py, &search, options, progress, |options, interrupt| {
        let mut certificate = Certificate::create(certificate)?;
        let mut timetable = match start.map(|own| Start::new(&graph.inner, &colored_edges(own))) {
            Some(start) if keep => Timetable::solve_keeping(&start, options)?,
            Some(start) => Timetable::solve_from(&start, options)?,
            None => Timetable::solve(&graph.inner, options)?,
        };
        if compare_strong {
            timetable.compare_strong(&silent.interrupt(interrupt))?;
        }
        certificate.add(timetable.outcome())?;
        let slotted = |Cell { slot, call, .. }| (slot, call.caller, call.callee, call.channel);
        let lists = |own: Changes| {
            [own.added, own.removed].map(|cells| cells.into_iter().map(slotted).collect())
        };
        let details = Details {
            strong: timetable.strong().cloned().map(Answer),
            moved: timetable.moved(),
            keeping_cost: timetable.keeping_cost(),
            changes: timetable.changes().cloned().map(lists),
            latency: timetable.latency().map(|own| (own.packets, own.mean, own.worst)),
        };
        certificate.commit(interrupt).map(|()| (Answer(timetable.outcome().clone()), details))
    })
}

/// Runs a search, and calls `progress` on this thread with each new pair of bounds.
fn reporting<T: Send>(
    py: Python<'_>,
    search: &Search,
    options: Options,
    progress: Option<Py<PyAny>>,
    work: impl FnOnce(&Options, &Interrupt) -> Result<T, Error> + Send,
) -> PyResult<T> {
    let (sender, bounds) = mpsc::channel();
    let options = options.progress(move |progress| {
        if let Progress::Bounds { lower, upper, .. } = progress {
            let _ = sender.send((lower, upper));
        }
    });
    let mut last = None;
    let found = supervised(
        py,
        |interrupt| work(&options.clone().interrupt(interrupt), interrupt),
        move |py| {
            for news in bounds.try_iter().filter(|&pair| last.replace(pair) != Some(pair)) {
                progress.as_ref().map(|callback| callback.call1(py, news)).transpose()?;
            }
            Ok(SIGNAL_CHECKS)
        },
    )?;
    search.warn_if_out_of_memory(py, &options).map(|()| found)
}

#[pyfunction]
pub fn solve_tree(
    py: Python<'_>,
    forest: &Graph,
    algorithm: &str,
    search: Search,
) -> PyResult<Answer> {
    let mut method = trees::Method::default();
    method.algorithm = choice(algorithm)?;
    search.run(py, |options| Ok(Answer(trees::analyze(&forest.inner, &method, options)?.outcome)))
}

/// Takes graphs from the iterator while others are solved. `progress` is called on this thread with
/// the number that is done.
#[pyfunction]
pub fn solve_many(
    py: Python<'_>,
    graphs: Py<PyIterator>,
    search: Search,
    certificate: Option<PathBuf>,
    progress: Option<Py<PyAny>>,
) -> PyResult<Vec<Answer>> {
    let (options, done) =
        (search.options()?.certifiable(certificate.is_some()), AtomicUsize::new(0));
    let (sender, lots) = mpsc::channel::<Vec<semistrong::Graph>>();
    let work = |interrupt: &Interrupt| {
        let (mut certificate, mut answers) = (Certificate::create(certificate)?, Vec::new());
        let new_worker = |options: &Options| {
            let mut solver = Solver::new(options);
            move |graph: &semistrong::Graph| solver.solve(graph)
        };
        let graphs = lots.into_iter().flatten().map(Ok::<_, Error>);
        stream::run(graphs, &options.clone().interrupt(interrupt), new_worker, |event| {
            if let Event::Done(_, outcome) = event {
                certificate.add(&outcome)?;
                answers.push(Answer(outcome));
                done.store(answers.len(), Relaxed);
            }
            Ok(())
        })?;
        certificate.commit(interrupt).map(|()| answers)
    };
    // An exception leaves the sender open, so that the graphs before it do not pass for all.
    let (mut sender, mut reported) = (Some(sender), 0);
    let answers = supervised(py, work, |py| {
        if let Some(open) = &sender {
            let lot = next_lot(graphs.bind(py).clone())?;
            if lot.is_empty() || open.send(lot).is_err() {
                sender = None;
            }
        }
        let count = done.load(Relaxed);
        if let Some(callback) = progress.as_ref().filter(|_| count > reported) {
            reported = count;
            callback.call1(py, (count,))?;
        }
        Ok(if sender.is_some() { Duration::ZERO } else { SIGNAL_CHECKS })
    })?;
    search.warn_if_out_of_memory(py, &options).map(|()| answers)
}

/// It is empty only at the end.
fn next_lot(graphs: Bound<'_, PyIterator>) -> PyResult<Vec<semistrong::Graph>> {
    let (start, mut lot) = (Instant::now(), Vec::new());
    for graph in graphs {
        lot.push(graph?.cast::<Graph>()?.get().inner.clone());
        if start.elapsed() >= LOT_TIME {
            break;
        }
    }
    Ok(lot)
}
