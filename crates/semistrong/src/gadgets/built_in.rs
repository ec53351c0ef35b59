//! The gadgets that the reductions use.

use super::Candidate;
use crate::files::{DrawOptions, write_picture};
use crate::reductions::Gadget;
use crate::{Coloring, Error, Graph, Kind};
use semistrong_solve::SolveError;
use std::io::Write;
use std::str::FromStr;

/// One of Lin and Lin's gadgets B_k, Q_k and R, or the tree T_k. It parses from a name such as `B5`.
#[derive(Clone, Debug)]
pub struct BuiltIn(semistrong_reduce::Gadget);

impl BuiltIn {
    /// A family's gadget for k-regular graphs.
    pub fn new(family: Gadget, k: u32) -> Result<Self, Error> {
        semistrong_reduce::Gadget::built_in(family, k).map(Self).map_err(Error::input)
    }

    /// A copy of its graph, whose terminals are `u` and `v`.
    pub fn to_graph(&self) -> Graph {
        Graph::new(self.0.shape().named().clone())
    }

    /// The same, to be checked like any other.
    pub fn candidate(&self) -> Candidate {
        Candidate { name: self.0.name().to_owned(), shape: self.0.shape().clone() }
    }

    /// Draws it with its coloring, and highlights the terminal edges.
    pub fn draw(&self, options: &DrawOptions, out: impl Write) -> Result<(), Error> {
        let (shape, kind, inner) = (self.0.shape(), Kind::Semistrong, self.0.coloring());
        semistrong_check::check_coloring(shape.graph(), kind.into(), &inner)
            .map_err(|fault| Error::of(SolveError::from(fault)))?;
        let coloring = Coloring { graph: self.to_graph(), kind, inner };
        let mut picture = coloring.picture(0, options);
        picture.notes.title = format!("gadget {} for k = {}", self.0.name(), shape.degree());
        picture
            .highlight(&shape.terminal_edges(), "terminal edges: forced to share a color".into());
        write_picture(&picture, out)
    }
}

impl FromStr for BuiltIn {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let name = text.to_ascii_uppercase().replace('_', "");
        let family = if name.starts_with('T') { Gadget::Tree } else { Gadget::Paper };
        let k = if name == "R" { Some(4) } else { name.get(1..).and_then(|k| k.parse().ok()) };
        let found = k.and_then(|k| Self::new(family, k).ok());
        found.filter(|found| found.0.name().replace('_', "") == name).ok_or_else(|| {
            Error::input("expected R, B with an odd k, Q with an even k from 6, or T with any k from 3, as in B5")
        })
    }
}
