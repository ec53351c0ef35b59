//! Judges instances on all threads, and adds up the comparisons.

use super::{Disagreement, Group, Report, Subject};
use crate::{Error, Graph, Options};
use semistrong_graph::Stop;
use semistrong_harness::crosscheck::{self as harness, Comparison, Counts};
use semistrong_pipeline::{Event, Feed, Pool};
use std::collections::BTreeMap;
use std::time::Duration;

/// How long a disagreement may take to shrink.
const SHRINK_TIME: Duration = Duration::from_secs(20);
/// An instance can take a thousand times as long as those behind it, whose results are small.
const WINDOW: usize = 1024;

/// The graphs to check.
#[non_exhaustive]
pub enum Instances<S> {
    /// Those of a seeded sample.
    Generated(S),
    /// The caller's own.
    Given(Box<dyn Iterator<Item = Result<Graph, Error>> + Send>),
}

impl<S> Instances<S> {
    /// The caller's own, which are read on another thread.
    pub fn given(graphs: impl Iterator<Item = Result<Graph, Error>> + Send + 'static) -> Self {
        Self::Given(Box::new(graphs))
    }
}

/// How the methods compared on one graph.
pub(super) struct Judged {
    pub comparison: Comparison,
    pub subject: Subject,
    pub graph: semistrong_graph::Graph,
}

/// Runs `judge` on each case, which fills about `bytes` of a batch, and `shrink` on the smallest
/// disagreement. `judge` gets the options to use.
pub(super) fn compare<C: Send + 'static>(
    (cases, bytes): (impl Iterator<Item = Result<C, Error>> + Send + 'static, usize),
    options: &Options,
    judge: impl Fn(C, &Options) -> Result<Judged, Error> + Sync,
    shrink: impl FnOnce(&Subject, harness::Disagreement, &Stop) -> harness::Disagreement,
    mut progress: impl FnMut(&Counts),
) -> Report {
    let (threads, interrupt) = (options.inner.thread_count(), &options.inner.interrupt);
    let pool = Pool { threads, window: WINDOW, cancel: interrupt.child() };
    let mut own = options.clone().interrupt(&pool.cancel);
    own.inner.progress = None;
    let worker = |batch: Vec<C>| {
        let unstopped = batch.into_iter().take_while(|_| !pool.cancel.is_raised());
        Vec::from_iter(unstopped.map(|case| judge(case, &own)))
    };
    let mut table = Table::default();
    let run = |feed| {
        semistrong_pipeline::run(
            feed,
            &pool,
            || worker,
            |event| {
                let Event::Done(batch) = event else { return Ok(()) };
                batch.into_iter().try_for_each(|judged| judged.map(|judged| table.add(judged)))?;
                progress(&table.total);
                Ok(())
            },
        )
    };
    let ended = Feed::of_items(threads, cases, move |_| bytes).map_err(Error::Io).and_then(run);
    let disagreement = table.smallest.map(|(subject, found)| {
        let harness::Disagreement { graph, reason } =
            shrink(&subject, found, &Stop::new(Some(SHRINK_TIME), interrupt));
        Disagreement {
            reason,
            edges: graph.edge_count(),
            file: None,
            graph: Graph::numbered(graph),
        }
    });
    Report {
        total: table.total,
        interrupted: interrupt.is_raised(),
        groups: table
            .groups
            .into_iter()
            .map(|(subject, counts)| Group { subject, counts })
            .collect(),
        disagreement,
        error: ended.err(),
    }
}

#[derive(Default)]
struct Table {
    total: Counts,
    groups: BTreeMap<Subject, Counts>,
    /// The disagreement on the smallest graph.
    smallest: Option<(Subject, harness::Disagreement)>,
}

impl Table {
    fn add(&mut self, Judged { comparison, subject, graph }: Judged) {
        comparison.add_to(&mut self.total);
        comparison.add_to(self.groups.entry(subject.clone()).or_default());
        let fewest_edges = self.smallest.as_ref().map(|(_, known)| known.graph.edge_count());
        if let Comparison::Disagreed(reason) = comparison
            && fewest_edges.is_none_or(|fewest| graph.edge_count() < fewest)
        {
            self.smallest = Some((subject, harness::Disagreement { graph, reason }));
        }
    }
}
