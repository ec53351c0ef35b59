//! Solves one batch.

use crate::feed::Batch;
use crate::record::digest_text;
use crate::{Census, CensusError, Picked, Record};
use semistrong_formats::{LineDecoder, write_graph6, write_sparse6};
use semistrong_graph::{Dropped, Graph, Interrupt};
use semistrong_solve::{Options, Solver};
use std::time::{Duration, Instant};

/// Larger graphs are written as sparse6, since graph6 grows with the square of the order.
const MAX_GRAPH6_ORDER: usize = 2000;

/// What a batch came to, up to the line that stopped it if one did.
pub(crate) struct Counted {
    pub record: Record,
    pub picked: Picked,
    pub dropped: Dropped,
    pub elapsed: Duration,
    pub ended: Result<(), CensusError>,
}

/// A solver and its buffers, reused from graph to graph.
pub(crate) struct Worker {
    solver: Solver,
    cancel: Interrupt,
    decoder: LineDecoder,
    graph: Graph,
    code: Vec<u8>,
}

impl Worker {
    pub fn new(options: &Options) -> Self {
        Self {
            solver: Solver::new(options.clone()),
            cancel: options.interrupt.clone(),
            decoder: LineDecoder::default(),
            graph: Graph::default(),
            code: Vec::new(),
        }
    }

    pub fn count(&mut self, census: &Census, fresh: Record, batch: &Batch) -> Counted {
        let start = Instant::now();
        let mut counted = Counted {
            record: fresh,
            picked: Picked::default(),
            dropped: Dropped::default(),
            elapsed: Duration::ZERO,
            ended: Ok(()),
        };
        let mut digest = 0;
        let ended = batch.iter().try_for_each(|(line, code)| {
            self.count_one(census, line.number, code, &mut counted).map(|()| digest = line.digest)
        });
        counted.record.input_digest = digest_text(digest);
        Counted { ended, elapsed: start.elapsed(), ..counted }
    }

    fn count_one(
        &mut self,
        census: &Census,
        line: u64,
        code: &[u8],
        counted: &mut Counted,
    ) -> Result<(), CensusError> {
        let place = || format!("{}: line {line}", census.input_name);
        let bad = |cause: &str| CensusError::Refused(format!("{}: {cause}", place()));
        let dropped = self.decoder.decode(code, &mut self.graph).map_err(|cause| bad(&cause))?;
        if census.strict && dropped != Dropped::default() {
            return Err(bad("--strict refuses loops and repeated edges"));
        }
        let graph = &self.graph;
        let (lower, upper) =
            self.solver.bounds(graph).map_err(|error| CensusError::Solve(place(), error))?;
        // A graph that an interrupt cut short is not unresolved: a resumed run starts with it.
        if self.cancel.is_raised() {
            return Err(CensusError::Interrupted);
        }
        let index = (lower == upper).then_some(upper);
        let is_match = match (&census.filter, index) {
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
