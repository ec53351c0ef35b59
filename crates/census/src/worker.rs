//! Solves one batch.

use crate::feed::Batch;
use crate::filter::Filter;
use crate::record::digest_text;
use crate::{CensusError, Picked, Plan, Record};
use semistrong_formats::{LineDecoder, write_graph6, write_sparse6};
use semistrong_graph::{Dropped, Graph};
use semistrong_solve::{Options, Solver};

/// Larger graphs are written as sparse6, since graph6 grows with the square of the order.
const MAX_GRAPH6_ORDER: usize = 2000;

/// What to do with each graph.
pub(crate) struct Task {
    pub options: Options,
    pub plan: Plan,
    pub filter: Option<Filter>,
    /// Refuse loops and repeated edges.
    pub strict: bool,
    /// What messages call the stream.
    pub input_name: String,
}

/// What a batch came to, up to the line that stopped it if one did.
pub(crate) struct Counted {
    pub record: Record,
    pub picked: Picked,
    pub dropped: Dropped,
    pub ended: Result<(), CensusError>,
}

/// A solver and its buffers, reused from graph to graph.
pub(crate) struct Worker<'a> {
    task: &'a Task,
    solver: Solver,
    decoder: LineDecoder,
    graph: Graph,
    code: Vec<u8>,
}

impl<'a> Worker<'a> {
    pub fn new(task: &'a Task) -> Self {
        Self {
            task,
            solver: Solver::new(task.options.clone()),
            decoder: LineDecoder::default(),
            graph: Graph::default(),
            code: Vec::new(),
        }
    }

    pub fn count(&mut self, batch: &Batch) -> Counted {
        let mut counted = Counted {
            record: Record::new(self.task.plan.clone(), None),
            picked: Picked::default(),
            dropped: Dropped::default(),
            ended: Ok(()),
        };
        let mut digest = 0;
        let ended = batch.iter().try_for_each(|(line, code)| {
            self.count_one(line.number, code, &mut counted).map(|()| digest = line.digest)
        });
        counted.record.input_digest = digest_text(digest);
        Counted { ended, ..counted }
    }

    fn count_one(
        &mut self,
        line: u64,
        code: &[u8],
        counted: &mut Counted,
    ) -> Result<(), CensusError> {
        let task = self.task;
        let place = || format!("{}: line {line}", task.input_name);
        let bad = |cause: &str| CensusError::Refused(format!("{}: {cause}", place()));
        let dropped = self.decoder.decode(code, &mut self.graph).map_err(|cause| bad(&cause))?;
        if task.strict && dropped != Dropped::default() {
            return Err(bad("--strict refuses loops and repeated edges"));
        }
        let graph = &self.graph;
        let (lower, upper) =
            self.solver.bounds(graph).map_err(|error| CensusError::Solve(place(), error))?;
        // A graph that an interrupt cut short is not unresolved: a resumed run starts with it.
        if task.options.interrupt.is_raised() {
            return Err(CensusError::Interrupted);
        }
        let index = (lower == upper).then_some(upper);
        let is_match = match (&task.filter, index) {
            (Some(filter), Some(index)) => filter.holds(graph, index).ok_or_else(|| {
                bad("the filter divides by zero, overflows, or has an exponent that is not a whole number")
            })?,
            _ => false,
        };
        self.code.clear();
        if graph.vertex_count() <= MAX_GRAPH6_ORDER {
            write_graph6(graph, &mut self.code)?;
        } else {
            write_sparse6(graph, &mut self.code)?;
        }
        let code = String::from_utf8_lossy(&self.code);
        counted.record.count(graph, index, code.trim_end());
        counted.dropped.loops += dropped.loops;
        counted.dropped.repeats += dropped.repeats;
        if is_match {
            counted.record.matched += 1;
            counted.picked.matched.push_str(&code);
        } else if index.is_none() {
            counted.picked.unresolved.push_str(&code);
        }
        Ok(())
    }
}
