//! The way in: picks a route, and has the answer checked.

use crate::small::Small;
use crate::upper::forest;
use crate::{
    Engine, LowerBound, MAX_COLORS, Options, Outcome, SolveError, Status, color_with_callees,
    parts, sat_engine,
};
use semistrong_check::Checker;
use semistrong_graph::{Coloring, Components, Graph};

/// Solves one graph.
pub fn solve(graph: &Graph, options: &Options) -> Result<Outcome, SolveError> {
    Solver::new(options.clone()).solve(graph)
}

/// Solves one graph after another, reusing its memory. Each graph gets the whole time limit.
pub struct Solver {
    options: Options,
    small: Small,
    checker: Checker,
    scratch: Coloring,
}

impl Solver {
    /// A solver with these settings.
    pub fn new(options: Options) -> Self {
        Self {
            options,
            small: Small::new(),
            checker: Checker::default(),
            scratch: Coloring::default(),
        }
    }

    /// The bounds with their reason and a checked coloring.
    pub fn solve(&mut self, graph: &Graph) -> Result<Outcome, SolveError> {
        let Options { kind, colors, .. } = self.options;
        if let Some(colors) = colors.filter(|&colors| colors > MAX_COLORS) {
            return Err(SolveError::TooManyColors(colors));
        }
        let (lower, coloring) = self.search(graph);
        self.checker.coloring(graph, kind, &coloring)?;
        let upper = coloring.color_count();
        let status = match colors {
            _ if lower.value > upper => return Err(SolveError::Crossed(lower.value, upper)),
            None if lower.value == upper => Status::Optimal,
            None => Status::Bounded,
            Some(colors) if upper <= colors => Status::Colorable,
            Some(colors) if lower.value > colors => Status::NotColorable,
            Some(_) => Status::Unknown,
        };
        let coloring = colors.is_none_or(|colors| upper <= colors).then_some(coloring);
        Ok(Outcome { kind, status, lower, coloring })
    }

    /// The lower and upper bound alone, with the coloring checked all the same. Most graphs of up
    /// to 64 edges take no allocation. Without a coloring, the upper bound is the number of edges.
    pub fn bounds(&mut self, graph: &Graph) -> Result<(u32, u32), SolveError> {
        if self.options.colors.is_none()
            && Small::takes(graph, &self.options)
            && self.small.solve(graph, &self.options, 0)
        {
            self.scratch.colors.clear();
            self.scratch.colors.extend(self.small.colors());
            self.checker.coloring(graph, self.options.kind, &self.scratch)?;
            return Ok((self.small.lower(), self.scratch.color_count()));
        }
        let outcome = self.solve(graph)?;
        Ok((outcome.lower.value, outcome.upper().unwrap_or(graph.edge_count() as u32)))
    }

    fn search(&mut self, graph: &Graph) -> (LowerBound, Coloring) {
        let (options, stop) = (&self.options, self.options.stop(graph));
        let (lower, colors) = if options.engine == Engine::Sat {
            sat_engine::solve(graph, options, &stop)
        } else {
            let components = Components::new(graph);
            if components.is_forest() {
                return forest::solve(graph, &components, options.kind);
            }
            parts::solve(graph, &components, options, &stop, &mut self.small)
        };
        (lower, color_with_callees(graph, options.kind, colors))
    }
}
