//! Whether the edges can be colored from any lists of given sizes.

use super::argument;
use super::lemma::{Answer, Head, Lemma, check_colors};
use crate::files::{DrawOptions, braced, write_picture};
use crate::spelling::{Spelled, listed};
use crate::{Error, Graph, Options};
use semistrong_check::certificate::format::Claim;
use semistrong_draw::Picture;
use semistrong_graph::ColorList;
use semistrong_solve::lemma::{Method, Verdict};
use serde::{Serialize, Serializer};
use std::fmt;
use std::io::Write;

/// Whether a graph is choosable, and why.
#[derive(Clone, Debug)]
pub struct Choosability {
    lemma: Lemma,
    verdict: Verdict<Vec<ColorList>>,
}

/// Decides whether the edges can be colored from any lists of these sizes, of which there is one for each edge.
///
/// The limits of `options` apply to the whole work. Its engine and its number of colors play no part. Without a time
/// limit, the search for bad lists gives up after about half a minute.
pub fn choosable(graph: &Graph, sizes: &[u32], options: &Options) -> Result<Choosability, Error> {
    graph.require_no_links("choosability")?;
    if sizes.len() != graph.edge_count() {
        return Err(Error::Input(format!(
            "there are {} sizes for {} edges",
            sizes.len(),
            graph.edge_count()
        )));
    }
    sizes.iter().copied().try_for_each(check_colors)?;
    let verdict = semistrong_solve::lemma::choosable(graph.bare(), sizes, &options.inner)
        .map_err(Error::of)?;
    let claims = [Claim::Choosable, Claim::NotChoosable].map(|claim| claim(sizes.to_vec()));
    Ok(Choosability {
        lemma: Lemma::of(graph, options.inner.kind.into(), &verdict, claims),
        verdict,
    })
}

impl Choosability {
    /// Whether it is choosable.
    pub fn answer(&self) -> Answer {
        Answer::of(&self.verdict)
    }

    /// The argument that has shown it to be choosable.
    pub fn method(&self) -> Option<Method> {
        self.verdict.argument().map(|own| own.method())
    }

    /// For each edge a list of colors from 1, such that the lists allow no coloring.
    pub fn lists(&self) -> Option<impl Iterator<Item = Vec<u32>> + '_> {
        let Verdict::No(lists, _) = &self.verdict else { return None };
        Some(lists.iter().map(|list| list.runs().flatten().map(|color| color + 1).collect()))
    }

    /// Draws the [lists](Self::lists) on their edges. Without any it is an [`Error::Input`].
    pub fn draw(&self, options: &DrawOptions, out: impl Write) -> Result<(), Error> {
        let (Verdict::No(lists, _), Lemma { graph, kind, .. }) = (&self.verdict, &self.lemma)
        else {
            return Err(Error::input("there is no counterexample to draw"));
        };
        let mut picture = Picture::new(graph.named(), (*kind).into(), options);
        picture.notes.title = format!("no {kind} coloring keeps to these lists");
        (0..).zip(lists).for_each(|(edge, list)| picture.mark(edge, Some(braced(list))));
        write_picture(&picture, out)
    }

    /// The statement, for a certificate.
    pub fn lemma(&self) -> &Lemma {
        &self.lemma
    }

    fn argument(&self) -> Option<argument::Json<'_>> {
        Some(argument::Json::new(&self.lemma, self.verdict.argument()?, "any lists"))
    }
}

impl fmt::Display for Choosability {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let lemma = &self.lemma;
        write!(f, "choosable for {} colorings: ", lemma.kind)?;
        if let Some(argument) = self.argument() {
            return write!(f, "yes\n  lemma: {lemma}\n{argument}");
        }
        let Verdict::No(lists, _) = &self.verdict else {
            return writeln!(f, "unknown (neither a proof nor bad lists were found)");
        };
        writeln!(f, "no\n  {lemma}:")?;
        let mut edges = Vec::from_iter(lists.iter().zip(0..));
        edges.sort();
        edges.chunk_by(|a, b| a.0 == b.0).try_for_each(|same| {
            let colors = if same[0].0.end() == 0 {
                "no colors".into()
            } else {
                format!("colors {}", same[0].0)
            };
            writeln!(
                f,
                "    {colors}: {}",
                listed(same.iter().map(|own| Spelled::edge(&lemma.graph, own.1)))
            )
        })
    }
}

/// Writes each list as it is spelled out, since all of them together can be long.
struct Lists<'a>(&'a Choosability);

impl Serialize for Lists<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        #[derive(Serialize)]
        struct List<'a> {
            #[serde(flatten)]
            edge: Spelled<'a>,
            colors: Vec<u32>,
        }
        let Some(lists) = self.0.lists() else { return serializer.serialize_none() };
        serializer.collect_seq(
            (0..).zip(lists).map(|(edge, colors)| List {
                edge: Spelled::edge(&self.0.lemma.graph, edge),
                colors,
            }),
        )
    }
}

impl Serialize for Choosability {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        #[derive(Serialize)]
        struct Json<'a> {
            #[serde(flatten)]
            head: Head,
            argument: Option<argument::Json<'a>>,
            lists: Lists<'a>,
        }
        Json { head: self.lemma.head(), argument: self.argument(), lists: Lists(self) }
            .serialize(serializer)
    }
}
