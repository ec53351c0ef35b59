//! The NP-hardness reductions. From a k-regular graph G they build a graph H of maximum degree k
//! that has a semistrong k-coloring exactly when G has a proper k-edge-coloring.
//!
//! ```
//! use semistrong::reductions::{Gadget, Reduction};
//! use semistrong::{Graph, Kind, Options};
//!
//! let k4 = Graph::from_edges([(0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 3)])?;
//! let reduction = Reduction::new(&k4, Gadget::Paper)?;
//!
//! let proper = semistrong::solve(&k4, &Options::new().kind(Kind::Proper))?;
//! let lifted = reduction.lift(&proper.coloring.unwrap())?;
//! semistrong::verify(&reduction.to_graph(), &lifted)?;
//! assert_eq!(reduction.project(&lifted.coloring.unwrap())?.upper, Some(3));
//! # Ok::<(), semistrong::Error>(())
//! ```

use crate::{Claims, ColoredEdge, Error, Graph, Kind, Solution, Status};
use semistrong_graph::NamedGraph;
use semistrong_reduce::{ReduceError, regular_degree};
use semistrong_solve::{LowerBound, Outcome};

#[doc(inline)]
pub use semistrong_reduce::Family as Gadget;

/// A regular graph G, and the graph H in which a gadget replaces each of its edges.
#[derive(Clone, Debug)]
pub struct Reduction(semistrong_reduce::Reduction);

impl Reduction {
    /// Builds H. It is an [`Error::Input`] unless the graph is k-regular for some k ≥ 3.
    pub fn new(regular: &Graph, gadget: Gadget) -> Result<Self, Error> {
        let source = regular.named();
        let gadget = semistrong_reduce::Gadget::built_in(gadget, regular_degree(source)?)
            .map_err(ReduceError::from)?;
        Ok(Self(semistrong_reduce::Reduction::new(source.clone(), gadget)?))
    }

    /// k: the degree of G, and the number of colors in question.
    pub fn degree(&self) -> u32 {
        self.0.degree()
    }

    /// A copy of H. The vertices of G keep their names; those of the gadget on the edge from `a`
    /// to `b` are called `a~b~` followed by their role.
    pub fn to_graph(&self) -> Graph {
        Graph::from_named(self.target().clone())
    }

    /// A checked semistrong k-coloring of H, from a proper k-edge-coloring of G.
    ///
    /// Any other coloring is an [`Error::Invalid`].
    pub fn lift(&self, proper: &[ColoredEdge]) -> Result<Solution, Error> {
        let (named, outcome) = self.carry(proper, Kind::Proper)?;
        Ok(Solution::from_outcome(named, &outcome))
    }

    /// A checked proper k-edge-coloring of G, from a semistrong k-coloring of H.
    ///
    /// Any other coloring is an [`Error::Invalid`].
    pub fn project(&self, semistrong: &[ColoredEdge]) -> Result<Solution, Error> {
        let (named, outcome) = self.carry(semistrong, Kind::Semistrong)?;
        Ok(Solution::from_outcome(named, &outcome))
    }

    #[doc(hidden)]
    pub fn target(&self) -> &NamedGraph {
        self.0.target()
    }

    /// Lifts a proper coloring or projects a semistrong one, and names the graph that it lands on.
    #[doc(hidden)]
    pub fn carry(
        &self,
        given: &[ColoredEdge],
        kind: Kind,
    ) -> Result<(&NamedGraph, Outcome), Error> {
        let claims = Claims { kind: Some(kind), coloring: Some(given.into()), ..Claims::default() };
        let (g, h) = (self.0.source(), self.0.target());
        let (named, kind, coloring) = match kind {
            Kind::Proper => (h, Kind::Semistrong, self.0.lift(&claims.check(g)?)?),
            _ => (g, Kind::Proper, self.0.project(&claims.check(h)?)?),
        };
        // Both graphs have maximum degree k, so k colors are the fewest possible.
        let lower = LowerBound::degree(&named.graph);
        Ok((named, Outcome { kind, status: Status::Optimal, lower, coloring: Some(coloring) }))
    }
}

#[doc(hidden)]
impl From<ReduceError> for Error {
    fn from(error: ReduceError) -> Self {
        match error {
            ReduceError::BadColoring { .. } => Self::Invalid(error.to_string()),
            ReduceError::GadgetFails(_) => Self::Internal(error.to_string()),
            _ => Self::Input(error.to_string()),
        }
    }
}
