//! `semistrong reducible`, `choosable` and `fractional`.

use crate::cli::destination::{Destination, Destinations};
use crate::cli::exit::Exit;
use crate::cli::flags::{
    CertificateArg, InputArgs, KindArg, PictureArgs, QuestionArgs, SearchArgs, TargetArg,
};
use crate::cli::input::{self, check_standard_input};
use crate::cli::output::Output;
use crate::cli::stream;
use crate::cli::words::{describe_graph, warn};
use anyhow::{Result, ensure};
use semistrong::files::{DrawOptions, Input, ReadOptions, check_drawable_with};
use semistrong::lemmas::{self, Answer, Choosability, Edges, Fractional, Lemma, Reducibility};
use semistrong::{Error, Graph, Kind, Options};
use serde::Serialize;
use std::fmt::Display;
use std::io::Write;
use std::path::{Path, PathBuf};

/// Decide whether every coloring of a graph without some edges extends to them
#[derive(clap::Args)]
#[command(
    mut_arg("draw", |arg| arg.help("Draw a coloring that does not extend, if there is one; the extension gives the format")),
    after_help = "Examples:
  semistrong reducible triangle.edges --kind strong --colors 10 --delete inner.edges
  semistrong reducible thread.edges --colors 4 --delete middle.edges --recolor beside.edges --draw bad.svg")]
pub struct ReducibleArgs {
    #[command(flatten)]
    question: QuestionArgs,
    /// A table of the edges that the smaller graph lacks
    #[arg(long, value_name = "FILE")]
    delete: PathBuf,
    /// A table of further edges, whose colors and callees may change
    #[arg(long, value_name = "FILE")]
    recolor: Option<PathBuf>,
    #[command(flatten)]
    common: CommonArgs,
}

/// Decide whether the edges can be colored from any lists of given sizes
#[derive(clap::Args)]
#[command(
    mut_arg("draw", |arg| arg.help("Draw lists that allow no coloring, if there are some; the extension gives the format")),
    after_help = "Examples:
  semistrong generate complete 4 | semistrong choosable --kind proper --size 3
  semistrong choosable configuration.edges --kind strong --sizes left.csv")]
pub struct ChoosableArgs {
    /// The size of each list, or with --sizes of those that the table leaves out
    #[arg(long, value_name = "N", required_unless_present = "sizes")]
    size: Option<u32>,
    /// A table with the columns from, to and size
    #[arg(long, value_name = "FILE")]
    sizes: Option<PathBuf>,
    #[command(flatten)]
    kind: KindArg,
    #[command(flatten)]
    common: CommonArgs,
}

/// Find the fractional index as an exact fraction
#[derive(clap::Args)]
#[command(after_help = "Examples:
  semistrong generate cycle 7 | semistrong fractional --kind strong --show-proof
  nauty-geng -c -d3 -D3 12 | semistrong fractional --json")]
pub struct FractionalArgs {
    #[command(flatten)]
    kind: KindArg,
    /// Print the weights and the fractional coloring under the summary
    #[arg(long, conflicts_with = "json")]
    show_proof: bool,
    #[command(flatten)]
    common: CommonArgs,
}

#[derive(clap::Args)]
#[command(mut_arg("certificate", |arg| arg.help("Write the answer with its evidence to FILE, for `semistrong verify`; with `-`, the results move to standard error")))]
struct CommonArgs {
    /// Print one JSON object for each graph
    #[arg(long)]
    json: bool,
    /// Draw the weights of the lower bound; the extension gives the format
    #[arg(long, value_name = "FILE")]
    draw: Option<PathBuf>,
    #[command(flatten)]
    certificate: CertificateArg,
    #[command(flatten)]
    target: TargetArg,
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    search: SearchArgs,
    #[command(flatten)]
    picture: PictureArgs,
}

pub fn reducible(args: &ReducibleArgs) -> Result<Exit> {
    let common = &args.common;
    let destinations = common.destinations([Some(&*args.delete), args.recolor.as_deref()])?;
    let deleted = common.table(&args.delete, Input::edges)?;
    let recolored = args
        .recolor
        .as_deref()
        .map(|path| common.table(path, Input::edges))
        .transpose()?
        .unwrap_or_default();
    let work = |graph: &Graph, options: &Options| {
        lemmas::reducible(graph, args.question.colors, &deleted, &recolored, options)
    };
    common.run(destinations, args.question.kind.kind, work, |_| String::new())
}

pub fn choosable(args: &ChoosableArgs) -> Result<Exit> {
    let destinations = args.common.destinations([args.sizes.as_deref()])?;
    let sizes = args
        .sizes
        .as_deref()
        .map(|path| args.common.table(path, Input::sizes))
        .transpose()?
        .unwrap_or_default();
    let work = |graph: &Graph, options: &Options| {
        lemmas::choosable(graph, &sizes.sizes(graph, args.size)?, options)
    };
    args.common.run(destinations, args.kind.kind, work, |_| String::new())
}

pub fn fractional(args: &FractionalArgs) -> Result<Exit> {
    let proof = |found: &Fractional| if args.show_proof { found.proof() } else { String::new() };
    args.common.run(args.common.destinations([])?, args.kind.kind, lemmas::fractional, proof)
}

/// What the three results have in common.
trait Found: Display + Serialize + Send {
    fn lemma(&self) -> &Lemma;
    fn has_picture(&self) -> bool;
    fn draw(&self, options: &DrawOptions, out: &mut Output) -> Result<(), Error>;
}

macro_rules! found {
    ($result:ty, $has_picture:expr) => {
        impl Found for $result {
            fn lemma(&self) -> &Lemma {
                self.lemma()
            }

            fn has_picture(&self) -> bool {
                $has_picture(self)
            }

            fn draw(&self, options: &DrawOptions, out: &mut Output) -> Result<(), Error> {
                self.draw(options, out)
            }
        }
    };
}

found!(Reducibility, |own: &Self| own.answer() == Answer::No);
found!(Choosability, |own: &Self| own.answer() == Answer::No);
found!(Fractional, |_| true);

impl CommonArgs {
    /// Outputs that spare the graph and these tables.
    fn destinations<const N: usize>(&self, tables: [Option<&Path>; N]) -> Result<Destinations> {
        let inputs = tables.into_iter().flatten().chain([self.input.path()]);
        check_standard_input(inputs.clone())?;
        Ok(Destinations::sparing(inputs))
    }

    fn table(
        &self,
        path: &Path,
        read: fn(Input, &ReadOptions) -> Result<Edges, Error>,
    ) -> Result<Edges> {
        let edges = read(input::open(path), &self.input.flags.for_other_file())?;
        edges.warnings().iter().for_each(|text| warn(text));
        Ok(edges)
    }

    /// Where `--draw` goes, and how it looks.
    fn drawing(
        &self,
        destinations: &mut Destinations,
    ) -> Result<Option<(Destination, DrawOptions)>> {
        let Some(path) = &self.draw else {
            self.picture.warn_if_given("--draw");
            return Ok(None);
        };
        let target = destinations.take(path)?;
        let format = target.picture_format().map_err(anyhow::Error::msg)?;
        target.try_out()?;
        Ok(Some((target, self.picture.options(format, self.search.seed))))
    }

    /// Prints, certifies and draws what `work` finds for each graph. `more` follows the summary.
    fn run<T: Found>(
        &self,
        mut destinations: Destinations,
        kind: Kind,
        work: impl Fn(&Graph, &Options) -> Result<T, Error> + Sync,
        more: impl Fn(&T) -> String,
    ) -> Result<Exit> {
        let options = self.certificate.apply(self.search.options().kind(kind));
        let (drawing, mut graphs) = (self.drawing(&mut destinations)?, 0);
        let work = |graph: &Graph, options: &Options| {
            drawing.iter().try_for_each(|(_, drawing)| check_drawable_with(graph, drawing))?;
            Ok(work(graph, options)?)
        };
        self.certificate.open_among(&mut destinations, self.target.path())?.write_with(
            |out, certificate| {
                stream::each_into(self.input.inputs(), options, out, work, |out, input, found| {
                    if self.json {
                        out.write_json(&found)?;
                    } else {
                        write!(out, "{found}")?;
                        writeln!(
                            out,
                            "  graph: {}\n  read as: {}",
                            describe_graph(&input.graph),
                            input.read_as
                        )?;
                    }
                    out.write_all(more(&found).as_bytes())?;
                    graphs += 1;
                    if let Some((target, drawing)) = &drawing {
                        ensure!(graphs == 1, "--draw takes one graph, and the input holds several");
                        match found.has_picture() {
                            true => {
                                target.open()?.write_with(|out| Ok(found.draw(drawing, out)?))?
                            }
                            false => warn("there is no counterexample, so nothing was drawn"),
                        }
                    }
                    certificate.write(|writer| writer.add_lemma(found.lemma()))?;
                    Ok(if found.lemma().is_exact() { Exit::Answered } else { Exit::Unfinished })
                })
            },
        )
    }
}
