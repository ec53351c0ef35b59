//! Certificates, which let anyone check both bounds without trusting the solver.

use crate::{Error, Graph, Kind, Options, Solution};
use semistrong_check::certificate::{Rejection, Statement, Verifier};
use semistrong_solve::certificate::Writer;
use std::io::{BufReader, BufWriter, Read, Write};

/// What a certificate proves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Proved {
    /// The kind of coloring.
    pub kind: Kind,
    /// No coloring has fewer colors.
    pub lower: u32,
    /// A coloring has this many, if the certificate holds one.
    pub upper: Option<u32>,
}

/// As [`solve`](crate::solve), and writes a certificate for both bounds once the search has ended.
///
/// ```
/// let graph = semistrong::Graph::from_edges((0..7).map(|v| (v, (v + 1) % 7)))?;
/// let mut certificate = Vec::new();
/// semistrong::solve_with_certificate(&graph, &semistrong::Options::new(), &mut certificate)?;
///
/// let proved = semistrong::verify_certificate(&graph, &certificate[..])?;
/// assert_eq!((proved.lower, proved.upper), (4, Some(4)));
/// # Ok::<(), semistrong::Error>(())
/// ```
pub fn solve_with_certificate(
    graph: &Graph,
    options: &Options,
    certificate: impl Write,
) -> Result<Solution, Error> {
    let options = semistrong_solve::Options { certifiable: true, ..options.inner().clone() };
    let outcome = semistrong_solve::solve(&graph.named().graph, &options)?;
    let mut writer = Writer::new(BufWriter::new(certificate), options.backend)?;
    writer.add(graph.named(), &outcome)?;
    writer.finish()?;
    Ok(Solution::from_outcome(graph.named(), &outcome))
}

/// Checks a certificate for one graph, with none of the solver's code.
///
/// A false one is an [`Error::Invalid`]; an unreadable one, or a newer version, an [`Error::Input`].
pub fn verify_certificate(graph: &Graph, certificate: impl Read) -> Result<Proved, Error> {
    let convert = |rejection: Rejection| match rejection {
        Rejection::False(reason) => Error::Invalid(reason),
        Rejection::Unreadable(..) => Error::Input(rejection.to_string()),
    };
    let mut verifier = Verifier::new(BufReader::new(certificate)).map_err(convert)?;
    let statement = verifier.verify(graph.named()).map_err(convert)?;
    verifier.finish().map_err(convert)?;
    match statement {
        Statement::Bounds { kind, lower, upper } => Ok(Proved { kind, lower, upper }),
        Statement::Gadget { .. } => {
            Err(Error::Input("the certificate is about a gadget, not about bounds".into()))
        }
    }
}
