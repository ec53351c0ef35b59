//! Whether a configuration is reducible.

use super::argument;
use super::edges::Edges;
use super::lemma::{Answer, Head, Lemma, check_colors};
use crate::files::{DrawOptions, write_picture};
use crate::spelling::{Spelled, listed};
use crate::{ColoredEdge, Coloring, Error, Graph, Name, Options};
use semistrong_check::certificate::format::{Claim, Configuration};
use semistrong_check::certificate::lemma::closed_vertices;
use semistrong_draw::{Mark, Picture};
use semistrong_formats::counted;
use semistrong_graph::NamedGraph;
use semistrong_solve::lemma::{Method, Verdict};
use serde::{Serialize, Serializer};
use std::fmt;
use std::io::Write;

/// Whether a configuration is reducible, and why.
#[derive(Clone, Debug)]
pub struct Reducibility {
    lemma: Lemma,
    configuration: Configuration,
    verdict: Verdict<semistrong_graph::Coloring>,
}

/// Decides whether each coloring of the graph without the `deleted` edges agrees with some coloring of the whole
/// graph, on all edges that are neither deleted nor `recolored`. Any callees must agree too.
///
/// The limits of `options` apply to the whole work. Its engine and its number of colors play no part.
pub fn reducible(
    graph: &Graph,
    colors: u32,
    deleted: &Edges,
    recolored: &Edges,
    options: &Options,
) -> Result<Reducibility, Error> {
    graph.require_no_links("reducibility")?;
    check_colors(colors)?;
    let [deleted, recolored] =
        [deleted, recolored].map(|own| own.table.edges(graph.named()).map_err(Error::of));
    let (deleted, mut recolored) = (deleted?, recolored?);
    recolored.retain(|edge| deleted.binary_search(edge).is_err());
    let configuration = Configuration { colors, deleted, recolored };
    let verdict = semistrong_solve::lemma::reducible(graph.bare(), &configuration, &options.inner)
        .map_err(Error::of)?;
    let claims = [Claim::Reducible, Claim::NotReducible].map(|claim| claim(configuration.clone()));
    let mut lemma = Lemma::of(graph, options.inner.kind.into(), &verdict, claims);
    if let Verdict::No(coloring, _) = &verdict {
        lemma.coloring = Some(coloring.clone());
    }
    Ok(Reducibility { lemma, configuration, verdict })
}

impl Reducibility {
    /// Whether it is reducible.
    pub fn answer(&self) -> Answer {
        Answer::of(&self.verdict)
    }

    /// The argument that has shown it to be reducible.
    pub fn method(&self) -> Option<Method> {
        self.verdict.argument().map(|own| own.method())
    }

    /// The vertices that may have no further edges in a larger graph, if it is to stay reducible there. They ascend.
    pub fn closed_vertices(&self) -> Vec<u32> {
        closed_vertices(self.lemma.graph.bare(), self.lemma.kind.into(), &self.configuration)
    }

    /// A coloring that does not extend. Its graph has the same vertices, and the edges that are not deleted.
    pub fn counterexample(&self) -> Option<Coloring> {
        let (inner, named) = (self.lemma.coloring.clone()?, self.lemma.graph.named());
        let smaller = semistrong_graph::Graph::from_edges(
            named.graph.vertex_count(),
            self.rest().map(|edge| named.graph.ends(edge)),
        );
        Some(Coloring {
            graph: Graph::new(NamedGraph::new(smaller, named.names.clone())),
            kind: self.lemma.kind,
            inner,
        })
    }

    /// Draws the counterexample, with the deleted edges in gray, and highlights those that may be recolored. Without
    /// a counterexample it is an [`Error::Input`].
    pub fn draw(&self, options: &DrawOptions, out: impl Write) -> Result<(), Error> {
        let Lemma { graph, kind, coloring, .. } = &self.lemma;
        let coloring =
            coloring.as_ref().ok_or_else(|| Error::input("there is no counterexample to draw"))?;
        let Configuration { colors, deleted, recolored } = &self.configuration;
        let mut picture = Picture::new(graph.named(), (*kind).into(), options);
        picture.notes.title =
            format!("this {kind} {colors}-coloring does not extend to the deleted edges");
        for (edge, mark) in self.rest().zip(Mark::of_coloring(graph.named(), coloring)) {
            picture.marks[edge as usize] = mark;
        }
        deleted.iter().for_each(|&edge| picture.mark(edge, None));
        picture.notes.uncolored = "deleted, and still to be colored".into();
        picture.highlight(recolored, "may be recolored".into());
        write_picture(&picture, out)
    }

    /// The statement, for a certificate.
    pub fn lemma(&self) -> &Lemma {
        &self.lemma
    }

    /// The edges that are not deleted.
    fn rest(&self) -> impl Iterator<Item = u32> {
        self.lemma
            .graph
            .bare()
            .edge_ids()
            .filter(|edge| self.configuration.deleted.binary_search(edge).is_err())
    }

    fn argument(&self) -> Option<argument::Json<'_>> {
        Some(argument::Json::new(
            &self.lemma,
            self.verdict.argument()?,
            "every coloring of the rest",
        ))
    }
}

impl fmt::Display for Reducibility {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (lemma, colors) = (&self.lemma, counted(self.configuration.colors as usize, "color"));
        write!(f, "reducible for {} colorings with {colors}: ", lemma.kind)?;
        if let Some(argument) = self.argument() {
            return write!(f, "yes\n  lemma: {lemma}\n{argument}");
        }
        let Some(coloring) = &lemma.coloring else {
            return writeln!(f, "unknown (a limit came before the answer)");
        };
        writeln!(f, "no\n  {lemma}:")?;
        let arc = |(at, edge): (usize, u32)| {
            let is_second = coloring
                .callees
                .as_ref()
                .map(|callees| callees[at] == lemma.graph.edges()[edge as usize][1]);
            (
                coloring.colors[at] + 1,
                Spelled::arc(
                    &lemma.graph,
                    2 * edge + u32::from(is_second == Some(true)),
                    is_second.is_some(),
                ),
            )
        };
        let mut arcs = Vec::from_iter(self.rest().enumerate().map(arc));
        arcs.sort_by_key(|arc| arc.0);
        arcs.chunk_by(|a, b| a.0 == b.0).try_for_each(|class| {
            writeln!(f, "    color {}: {}", class[0].0, listed(class.iter().map(|arc| arc.1)))
        })
    }
}

impl Serialize for Reducibility {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        #[derive(Serialize)]
        struct Json<'a> {
            #[serde(flatten)]
            head: Head,
            colors: u32,
            deleted: Vec<Spelled<'a>>,
            recolored: Vec<Spelled<'a>>,
            closed: Vec<Name<'a>>,
            argument: Option<argument::Json<'a>>,
            counterexample: Option<Vec<ColoredEdge>>,
        }
        let (graph, Configuration { colors, deleted, recolored }) =
            (&self.lemma.graph, &self.configuration);
        let json = Json {
            head: self.lemma.head(),
            colors: *colors,
            deleted: Spelled::edges(graph, deleted),
            recolored: Spelled::edges(graph, recolored),
            closed: self.closed_vertices().into_iter().map(|v| graph.name(v)).collect(),
            argument: self.argument(),
            counterexample: self.counterexample().as_ref().map(Coloring::to_edges),
        };
        json.serialize(serializer)
    }
}
