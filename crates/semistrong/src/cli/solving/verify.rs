//! `semistrong verify`.

use crate::cli::exit::Exit;
use crate::cli::files;
use crate::cli::input::ReadArgs;
use crate::cli::report::counted;
use crate::cli::stream::{Out, stdout};
use anyhow::{Context, Result, anyhow, bail};
use semistrong::{Claims, Error, Kind};
use semistrong_check::certificate::{Rejection, Statement, Verifier, format::MAGIC};
use serde_json::json;
use std::io::{self, BufRead, Write};
use std::path::PathBuf;

/// Check a result's coloring, or a whole certificate, and name what is wrong
#[derive(clap::Args)]
#[command(after_help = "Examples:
  semistrong solve graph.edges --json | semistrong verify graph.edges -
  semistrong solve graph.edges --certificate graph.cert && semistrong verify graph.edges graph.cert

Exit status: 0 all true; 1 false, or for another graph; 2 unreadable, or a newer format.")]
pub struct Args {
    /// The graph file, or `-` for standard input
    graph: PathBuf,
    /// What `solve --json` printed or `--certificate` wrote, or `-` for standard input
    file: PathBuf,
    /// The kind to check a result's coloring as, or that a certificate must be about [default: the file's own]
    #[arg(long, value_name = "K")]
    kind: Option<Kind>,
    /// Print one JSON object for each graph
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    input: ReadArgs,
}

/// Why the checking stopped early.
enum Failure {
    False(String),
    Other(anyhow::Error),
}

impl<E: Into<anyhow::Error>> From<E> for Failure {
    fn from(error: E) -> Self {
        Self::Other(error.into())
    }
}

impl Args {
    pub fn run(self) -> Result<Exit> {
        let mut input = files::open_beside(&self.graph, &self.file)?;
        let is_certificate = input.fill_buf()?.first() == MAGIC.as_bytes().first();
        let (mut out, mut checked) = (stdout(), 0);
        let verdict = if is_certificate {
            self.certificate(input, &mut out, &mut checked)
        } else {
            self.results(input, &mut out, &mut checked)
        };
        out.flush()?;
        match verdict {
            Ok(()) => Ok(Exit::Answered),
            Err(Failure::Other(error)) => Err(error),
            Err(Failure::False(reason)) => {
                // A closed pipe must not turn a failed check into success.
                let _ = writeln!(
                    io::stderr(),
                    "rejected: {}: graph {}: {reason}",
                    self.file.display(),
                    checked + 1
                );
                if self.json {
                    let _ = writeln!(out, "{}", json!({"valid": false, "reason": reason}))
                        .and_then(|()| out.flush());
                }
                Ok(Exit::CheckFailed)
            }
        }
    }

    fn certificate(
        &self,
        input: impl BufRead,
        out: &mut Out,
        checked: &mut u64,
    ) -> Result<(), Failure> {
        let failure = |rejection| match rejection {
            Rejection::False(reason) => Failure::False(reason),
            Rejection::Unreadable(..) => anyhow!("{}: {rejection}", self.file.display()).into(),
        };
        let mut verifier = Verifier::new(input).map_err(failure)?;
        let mut graphs = self.input.graphs(&self.graph);
        // A statement is held back until the file has proved whole up to the next one.
        let mut last = None;
        for named in &mut graphs {
            let statement = verifier.verify(&named?).map_err(failure);
            last.take().map(|last| self.print_statement(out, &last)).transpose()?;
            let statement = statement?;
            if let (Statement::Bounds { kind, .. }, Some(wanted)) = (&statement, self.kind)
                && *kind != wanted
            {
                return Err(Failure::False(format!("the certificate is about the {kind} kind")));
            }
            last = Some(statement);
            *checked += 1;
        }
        verifier.finish().map_err(failure)?;
        last.map(|last| self.print_statement(out, &last)).transpose()?;
        Ok(())
    }

    fn print_statement(&self, out: &mut Out, statement: &Statement) -> io::Result<()> {
        if !self.json {
            return writeln!(out, "verified: {statement}");
        }
        let mut object = match statement {
            Statement::Bounds { kind, lower, upper } => {
                json!({"kind": kind, "lower": lower, "upper": upper})
            }
            Statement::Gadget { colors, terminals } => {
                json!({"colors": colors, "terminals": terminals})
            }
        };
        object["valid"] = true.into();
        object["statement"] = statement.to_string().into();
        writeln!(out, "{object}")
    }

    fn results(
        &self,
        input: impl BufRead,
        out: &mut Out,
        checked: &mut u64,
    ) -> Result<(), Failure> {
        let file = self.file.display();
        let mut results = serde_json::Deserializer::from_reader(input).into_iter::<Claims>();
        let mut next = || {
            results
                .next()
                .transpose()
                .with_context(|| format!("{file}: neither a JSON result nor a certificate"))
        };
        let mut without_coloring = 0;
        for named in self.input.graphs(&self.graph) {
            let named = named?;
            let Some(mut claims) = next()? else {
                return Err(if *checked == 0 {
                    anyhow!("{file}: the file is empty").into()
                } else {
                    Failure::False("there are fewer results than graphs".into())
                });
            };
            let kind = *claims.kind.insert(self.kind.or(claims.kind).unwrap_or_default());
            match claims.check(&named) {
                Err(Error::Invalid(reason)) => return Err(Failure::False(reason)),
                Err(_) => without_coloring += 1,
                Ok(coloring) if self.json => writeln!(
                    out,
                    "{}",
                    json!({"valid": true, "kind": kind, "upper": coloring.color_count()})
                )?,
                Ok(coloring) => writeln!(
                    out,
                    "valid: a {kind} coloring with {} (checking the lower bound takes a certificate)",
                    counted(coloring.color_count(), "color", "colors")
                )?,
            }
            *checked += 1;
        }
        if next()?.is_some() {
            return Err(Failure::False("there are more results than graphs".into()));
        }
        Ok(all_colored(without_coloring).with_context(|| file.to_string())?)
    }
}

fn all_colored(without_coloring: u64) -> Result<()> {
    if without_coloring > 0 {
        bail!(
            "no coloring to check in {}; to check a \"no\", solve with --certificate",
            counted(without_coloring, "result", "results")
        );
    }
    Ok(())
}
