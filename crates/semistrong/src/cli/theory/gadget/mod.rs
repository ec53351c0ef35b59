//! `gadget`: prove gadgets right, and find new ones.

mod check;
mod search;
mod show;

use crate::cli::exit::Exit;
use anyhow::{Result, anyhow, bail};
use semistrong_graph::{NamedGraph, Vertex};
use semistrong_reduce::Shape;

const EXAMPLES: &str = "Examples:
  semistrong gadget check -k 3..10
  nauty-geng -cq -D4 8 | semistrong gadget search -k 4";

/// Prove a reduction gadget right, or find gadgets in a stream of graphs
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(subcommand)]
    action: Action,
}

#[derive(clap::Subcommand)]
enum Action {
    Check(check::Args),
    Search(search::Args),
    Show(show::Args),
}

pub fn run(args: &Args) -> Result<Exit> {
    match &args.action {
        Action::Check(args) => check::run(args),
        Action::Search(args) => search::run(args),
        Action::Show(args) => show::run(args),
    }
}

/// One degree, or all from one to another.
#[derive(Clone, Debug)]
pub struct Degrees(pub std::ops::RangeInclusive<u32>);

impl std::str::FromStr for Degrees {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (first, last) = text.split_once("..").unwrap_or((text, text));
        let ends = first.parse().ok().zip(last.parse().ok()).filter(|(first, last)| first <= last);
        let (first, last) = ends.ok_or("expected a degree such as 4, or a range such as 3..10")?;
        Shape::check_degree(first)
            .and(Shape::check_degree(last))
            .map_err(|error| error.to_string())?;
        Ok(Self(first..=last))
    }
}

/// A user's gadget. Its terminals are the named vertices, or else `u` and `v`, or else its only
/// two pendant vertices, or else its last two if it is numbered as `gadget search` numbers it.
pub fn user_shape(named: NamedGraph, terminals: &[String], degree: u32) -> Result<Shape> {
    let (graph, index) = (&named.graph, named.name_index());
    let find =
        |name: &str| index.find(name).ok_or_else(|| anyhow!("the gadget has no vertex {name:?}"));
    let pendant: Vec<Vertex> = graph.vertices().filter(|&v| graph.degree(v) == 1).collect();
    let is_numbered = matches!(named.names, semistrong_graph::Names::Counting { first: 0 });
    let terminals = match (terminals, (find("u"), find("v")), &pendant[..]) {
        ([u, v], ..) => [find(u)?, find(v)?],
        ([_, ..], ..) => bail!("--terminals takes two vertices, as in --terminals u,v"),
        (_, (Ok(u), Ok(v)), _) | (_, _, &[u, v]) => [u, v],
        (_, _, &[.., u, v]) if is_numbered && u as usize + 2 == graph.vertex_count() => [u, v],
        _ => bail!(
            "the gadget has {} pendant vertices: name its two terminals with --terminals",
            pendant.len()
        ),
    };
    Ok(Shape::new(named, terminals, degree)?)
}
