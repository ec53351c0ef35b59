//! The way to any outside SAT solver, and back.
//!
//! ```
//! use semistrong::files::Input;
//! use semistrong::{Graph, Kind, Status, cnf};
//!
//! let (edge, mut dimacs) = (Graph::from_edges([("a", "b")])?, Vec::new());
//! cnf::encode(&edge, Kind::Proper, 1, &mut dimacs)?;
//!
//! let model = Input::new("the model", "s SATISFIABLE\nv 1 0\n".as_bytes());
//! assert_eq!(cnf::decode(&edge, Kind::Proper, 1, model)?.status(), Status::Colorable);
//! # Ok::<(), semistrong::Error>(())
//! ```

use crate::files::Input;
use crate::{Error, Graph, Kind, Outcome, Status};
use semistrong_formats::Printable;
use semistrong_graph::{Coloring, Stop};
use semistrong_sat::dimacs::{self, Report};
use semistrong_sat::{Cnf, Encoding};
use semistrong_solve::{
    LowerBound, MAX_COLORS, Reason, SolveError, color_with_callees, unpinned_question,
    whole_question,
};
use std::io::Write;

/// Writes a DIMACS CNF that is satisfiable exactly when `colors` colors suffice. `out` should be
/// buffered.
///
/// The acyclic and uniquely restricted kinds have no compact CNF, and are an [`Error::Input`].
pub fn encode(graph: &Graph, kind: Kind, colors: u32, mut out: impl Write) -> Result<(), Error> {
    check_question(graph, kind, colors)?;
    let kind = semistrong_graph::Kind::from(kind);
    let question = whole_question(graph.network(), kind, colors, &Stop::default());
    let (edges, colors) = (question.edges.len(), question.colors);
    let encoding = Encoding::new(graph.network(), question).map_err(Error::input)?;
    let mut cnf = Cnf::default();
    encoding.emit(&mut cnf);
    let edge = if graph.has_links() { "call" } else { "edge" };
    writeln!(out, "c {kind} coloring of {edges} {edge}s with {colors} colors")?;
    writeln!(out, "c variable (e - 1) * {colors} + c: the e-th {edge} has color c")?;
    Ok(dimacs::write_cnf(&mut out, encoding.variable_count(), &cnf)?)
}

/// Reads what a solver printed for that CNF, or MiniSat's result file.
///
/// A model that is no valid coloring is an [`Error::Invalid`]. A "no" is taken on the solver's word,
/// with the reason `reported`.
pub fn decode(graph: &Graph, kind: Kind, colors: u32, output: Input) -> Result<Outcome, Error> {
    check_question(graph, kind, colors)?;
    let kind = semistrong_graph::Kind::from(kind);
    let (network, file) = (graph.network(), output.name().to_owned());
    // Pinned edges add clauses and no variables, so the search for them can be spared.
    let encoding =
        Encoding::new(network, unpinned_question(network, kind, colors)).map_err(Error::input)?;
    let report = dimacs::read_report(output.text()?, encoding.variable_count());
    let (status, lower, coloring) = match report.map_err(|error| Error::input(error).at(&file))? {
        Report::Unknown => (Status::Unknown, LowerBound::degree(network.graph), None),
        Report::Unsatisfiable => {
            (Status::NotColorable, LowerBound { value: colors + 1, reason: Reason::Reported }, None)
        }
        Report::Model(model) => {
            let coloring = checked_coloring(graph, &encoding, &model);
            let coloring = coloring.map_err(|fault| Error::Invalid(fault).at(&file))?;
            (Status::Colorable, LowerBound::degree(network.graph), Some(coloring))
        }
    };
    Ok(Outcome::new(graph, semistrong_solve::Outcome { kind, status, lower, coloring }))
}

fn check_question(graph: &Graph, kind: Kind, colors: u32) -> Result<(), Error> {
    graph.check_kind(kind)?;
    if graph.network().is_framed() {
        Err(Error::input(
            "there is no CNF to hand out with channels or along routes, but `export` takes one from a certificate",
        ))
    } else if !semistrong_graph::Kind::from(kind).is_pairwise() {
        Err(Error::Input(format!(
            "the {kind} kind forbids exponentially many cycles, so it has no compact CNF; \
             `solve --kind {kind} --engine sat` adds them as they appear"
        )))
    } else if colors > MAX_COLORS {
        Err(Error::of(SolveError::TooManyColors(colors)))
    } else {
        Ok(())
    }
}

fn checked_coloring(
    graph: &Graph,
    encoding: &Encoding,
    model: &[bool],
) -> Result<Coloring, String> {
    let (network, kind) = (graph.network(), encoding.question().kind);
    let colors = encoding.decode(|variable| model[variable as usize]).map_err(|edge| {
        let [u, v] = network.graph.ends(edge).map(|v| Printable(graph.name(v)));
        format!("the model gives edge {u} -- {v} no color")
    })?;
    let coloring = color_with_callees(network, kind, colors);
    semistrong_check::check_coloring(network, kind, &coloring)
        .map_err(|fault| fault.explain(network.hearing(), &graph.named().names))?;
    Ok(coloring)
}
