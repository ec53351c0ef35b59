//! Finds the index of a graph.

use crate::{Error, Graph, Options, Outcome, Solution, Start};
use semistrong_solve::Kept;

/// Finds the index of a graph, or decides whether [`Options::colors`] colors suffice.
///
/// The coloring has passed the independent checker. A time limit or an interrupt is no error: the
/// solution then holds the best bounds found.
pub fn solve(graph: &Graph, options: &Options) -> Result<Solution, Error> {
    Ok(Solver::new(options).solve(graph)?.to_solution())
}

/// Solves one graph after another as [`solve`] does, and reuses its memory.
///
/// ```
/// use semistrong::{Graph, Options, Solver};
///
/// let triangle_with_tail = Graph::from_edges([(0, 1), (1, 2), (2, 0), (2, 3), (3, 4), (4, 5)])?;
/// let outcome = Solver::new(&Options::new()).solve(&triangle_with_tail)?;
/// assert_eq!((outcome.lower(), outcome.upper()), (4, Some(4)));
/// assert_eq!(outcome.witness(), [0, 1, 2, 3]);
/// # Ok::<(), semistrong::Error>(())
/// ```
pub struct Solver {
    inner: semistrong_solve::Solver,
    progress: Option<semistrong_solve::Progress>,
}

impl Solver {
    /// A solver that gives each graph the whole time limit.
    pub fn new(options: &Options) -> Self {
        let options = options.inner.clone();
        Self { progress: options.progress.clone(), inner: semistrong_solve::Solver::new(options) }
    }

    /// Both bounds, with a checked coloring.
    pub fn solve(&mut self, graph: &Graph) -> Result<Outcome, Error> {
        let found = self.inner.solve(graph.network()).map_err(Error::of)?;
        Ok(self.announced(Outcome::new(graph, found)))
    }

    /// As [`Solver::solve`], beginning with an earlier coloring. If that is valid, the outcome has
    /// no more colors, whatever the limits. Lower bounds are proved anew.
    pub fn solve_from(&mut self, start: &Start) -> Result<Outcome, Error> {
        let network = start.graph().network();
        let found =
            self.inner.solve_from(network, &start.earlier.wishes(network)).map_err(Error::of)?;
        Ok(self.announced(Outcome::new(start.graph(), found)))
    }

    /// As [`Solver::solve_from`], but few calls change their color, even if that takes more colors.
    pub(crate) fn solve_keeping(&mut self, start: &Start) -> Result<(Outcome, Kept), Error> {
        let (found, kept) =
            self.inner.solve_keeping(start.graph().network(), &start.earlier).map_err(Error::of)?;
        Ok((self.announced(Outcome::new(start.graph(), found)), kept))
    }

    fn announced(&self, outcome: Outcome) -> Outcome {
        // The quick routes report nothing on their way.
        if let Some(progress) = &self.progress
            && let Some(upper) = outcome.upper()
        {
            progress(outcome.lower(), upper);
        }
        outcome
    }
}
