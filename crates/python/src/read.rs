//! Reads files.

use crate::feed::Feed;
use crate::graph::{Graph, Placed};
use crate::run::{SIGNAL_CHECKS, choice, detached, exception};
use pyo3::exceptions::{PyRuntimeError, PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict};
use semistrong::Error;
use semistrong::files::{Hint, Input, Loaded, ReadOptions, Setting, Wording};
use std::io::Cursor;
use std::path::PathBuf;
use std::sync::mpsc::{RecvTimeoutError, SyncSender};
use std::sync::{Mutex, PoisonError};

/// Graphs are handed over this many at a time at most, and as many are read ahead.
const BATCH_GRAPHS: usize = 256;
/// A graph takes one more place in the channel for this many vertices and edges, so that few large
/// ones are read ahead.
const SIZE_PER_PLACE: usize = 10_000;

/// A path, the content itself, or a name with the content.
pub fn input(source: &Bound<'_, PyAny>) -> PyResult<Input> {
    let named = |name: &str, bytes: &[u8]| Input::new(name, Cursor::new(bytes.to_vec()));
    match (source.cast::<PyBytes>(), source.extract::<(String, Bound<'_, PyBytes>)>()) {
        (Ok(bytes), _) => Ok(named("the bytes", bytes.as_bytes())),
        (_, Ok((name, bytes))) => Ok(named(&name, bytes.as_bytes())),
        _ => source.extract::<PathBuf>().map(Input::file),
    }
}

/// A hint as a keyword argument, such as `columns=[2, 3]`.
fn keyword(Hint { setting, values, .. }: &Hint) -> String {
    let name = setting.name().replace('-', "_");
    let literal = |value: &String| match value.parse::<u32>() {
        Ok(number) => number.to_string(),
        Err(_) => format!("{value:?}"),
    };
    match (setting, &values[..]) {
        (Setting::Positions, _) => "read_links() or, by its new name, read_positions()".into(),
        (Setting::Links, _) => "network(links=...)".into(),
        (Setting::NoHeader, _) => "header=False".into(),
        (
            Setting::Strict
            | Setting::Header
            | Setting::Labels
            | Setting::NumericIds
            | Setting::Directed
            | Setting::BothWays
            | Setting::Undirected
            | Setting::Convergecast,
            _,
        ) => {
            format!("{name}=True")
        }
        (_, []) => format!("{name}=..."),
        (Setting::Columns, _) => {
            format!("{name}=[{}]", Vec::from_iter(values.iter().map(literal)).join(", "))
        }
        (Setting::Decimal, [mark]) => {
            format!("{name}={:?}", if mark == "comma" { "," } else { "." })
        }
        (_, [value, ..]) => format!("{name}={value:?}"),
    }
}

pub fn read_options(keywords: &Bound<'_, PyDict>) -> PyResult<ReadOptions> {
    let mut options = ReadOptions::default();
    options.wording = Wording::new(keyword);
    for (keyword, value) in keywords.iter().filter(|(_, value)| !value.is_none()) {
        match keyword.extract::<&str>()? {
            "format" => options.format = Some(choice(value.extract()?)?),
            "strict" => options.strict = value.extract()?,
            "header" => options.header = value.extract()?,
            "columns" => {
                let columns: Vec<Bound<'_, PyAny>> = value.extract()?;
                options.columns = Some(columns.iter().map(ToString::to_string).collect());
            }
            "key" => options.key = value.extract()?,
            // Set by `network`, for a table that it reads twice.
            "_also_links" => options.shared = options.shared.with([Setting::Links]),
            "labels" => options.labels = value.extract()?,
            "encoding" => options.encoding = value.extract()?,
            "sheet" => options.sheet = Some(value.to_string()),
            "missing" => options.missing = value.extract()?,
            "numeric_ids" => options.numeric_ids = value.extract()?,
            "directed" => options.directed = value.extract()?,
            "convergecast" => options.convergecast = value.extract()?,
            "coordinates" => {
                let coordinates = value.extract::<&str>()?.parse();
                options.coordinates = Some(coordinates.map_err(PyValueError::new_err)?);
            }
            "decimal" => match value.extract()? {
                mark @ ('.' | ',') => options.decimal_mark = Some(mark),
                _ => return Err(PyValueError::new_err("decimal must be a point or a comma")),
            },
            other => return Err(PyTypeError::new_err(format!("unexpected keyword {other:?}"))),
        }
    }
    Ok(options)
}

fn graph(loaded: Loaded, warnings: &mut Vec<String>) -> Graph {
    warnings.extend(loaded.warnings);
    Graph { inner: loaded.graph, read_as: Some(loaded.read_as) }
}

/// The graph of the devices at most `range` apart, their positions, whether those are on the globe,
/// and any warnings.
#[pyfunction]
pub fn read_positions(
    source: &Bound<'_, PyAny>,
    range: f64,
    keywords: &Bound<'_, PyDict>,
) -> PyResult<(Graph, Placed, Vec<String>)> {
    let (input, options) = (input(source)?, read_options(keywords)?);
    detached(source.py(), |_| {
        let positions = input.positions(&options)?;
        let mut warnings = positions.warnings().to_vec();
        let links = graph(positions.load_within(range)?, &mut warnings);
        Ok((links, (positions.points().to_vec(), positions.is_on_globe()), warnings))
    })
}

enum Message {
    Graph(Loaded),
    /// A further place of a large graph.
    Padding,
    End(Result<(), Error>),
}

/// Reads on a thread of its own, so that a silent pipe cannot delay Ctrl-C.
#[pyclass(frozen, module = "semistrong._native")]
pub struct Reader(Mutex<State>);

struct State {
    feed: Feed<Message>,
    end: Option<Result<(), Error>>,
}

#[pymethods]
impl Reader {
    /// With `only`, anything but one graph is an error.
    #[new]
    fn new(source: &Bound<'_, PyAny>, only: bool, keywords: &Bound<'_, PyDict>) -> PyResult<Self> {
        let (input, options) = (input(source)?, read_options(keywords)?);
        let feed = Feed::start(BATCH_GRAPHS, move |sender| {
            let ended = match only {
                true => input.graph(&options).and_then(|graph| send([Ok(graph)], &sender)),
                false => input.graphs(&options).and_then(|graphs| send(graphs, &sender)),
            };
            let _ = sender.send(Message::End(ended));
        })?;
        Ok(Self(Mutex::new(State { feed, end: None })))
    }

    /// The next graphs and their warnings. There are no graphs only at the end.
    fn take(&self, py: Python<'_>) -> PyResult<(Vec<Graph>, Vec<String>)> {
        loop {
            let wait = || self.0.lock().unwrap_or_else(PoisonError::into_inner).take();
            match py.detach(wait)? {
                Some(batch) => return Ok(batch),
                None => py.check_signals()?,
            }
        }
    }
}

/// Sends graphs for as long as they are wanted.
fn send(
    graphs: impl IntoIterator<Item = Result<Loaded, Error>>,
    sender: &SyncSender<Message>,
) -> Result<(), Error> {
    for loaded in graphs {
        let loaded = loaded?;
        let size = loaded.graph.vertex_count() + loaded.graph.edge_count();
        let padding = std::iter::repeat_with(|| Message::Padding)
            .take(BATCH_GRAPHS.min(size / SIZE_PER_PLACE));
        if [Message::Graph(loaded)]
            .into_iter()
            .chain(padding)
            .any(|next| sender.send(next).is_err())
        {
            break;
        }
    }
    Ok(())
}

impl State {
    /// `None` if no graph has come for a while.
    fn take(&mut self) -> PyResult<Option<(Vec<Graph>, Vec<String>)>> {
        if let Some(end) = self.end.take() {
            self.end = Some(Ok(()));
            return end.map(|()| Some(Default::default())).map_err(exception);
        }
        let messages = self.feed.messages()?;
        let first = match messages.recv_timeout(SIGNAL_CHECKS) {
            Ok(first) => first,
            Err(RecvTimeoutError::Timeout) => return Ok(None),
            Err(RecvTimeoutError::Disconnected) => {
                return Err(PyRuntimeError::new_err(
                    "internal error, please report it: the reader panicked",
                ));
            }
        };
        let (mut graphs, mut warnings) = (Vec::new(), Vec::new());
        for message in [first].into_iter().chain(messages.try_iter()).take(BATCH_GRAPHS) {
            match message {
                Message::Graph(loaded) => graphs.push(graph(loaded, &mut warnings)),
                Message::Padding => {}
                Message::End(end) => self.end = Some(end),
            }
        }
        Ok((!graphs.is_empty()).then_some((graphs, warnings)))
    }
}
