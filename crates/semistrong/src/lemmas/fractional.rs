//! The fractional index.

use super::lemma::{Head, Lemma};
use crate::files::{DrawOptions, write_picture};
use crate::spelling::{Spelled, Weighted, by_weight, listed};
use crate::{Error, Graph, Options};
use semistrong_check::certificate::format::Claim;
use semistrong_draw::Picture;
use semistrong_solve::fractional::{self, fractional_index};
use serde::{Serialize, Serializer};
use std::fmt;
use std::io::Write;

/// A fraction of any length, in lowest terms. It displays and serializes as a string, such as `51/8` or `5`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Fraction(fractional::Fraction);

impl Fraction {
    /// Its numerator and its denominator, if they fit.
    pub fn to_u128(&self) -> Option<(u128, u128)> {
        Some((self.0.numer().try_into().ok()?, self.0.denom().try_into().ok()?))
    }
}

impl fmt::Display for Fraction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl Serialize for Fraction {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

/// Bounds on the fractional index, with weights and a fractional coloring that prove them.
#[derive(Clone, Debug)]
pub struct Fractional {
    lemma: Lemma,
    found: fractional::Fractional,
}

/// Finds the least total share of color classes that gives each edge a share of at least 1.
///
/// The limits of `options` apply to the whole work. Its engine and its number of colors play no part. With more than 600
/// orbits of edges, or 3,000 edges, the bounds are those that a short search for the index finds.
pub fn fractional(graph: &Graph, options: &Options) -> Result<Fractional, Error> {
    graph.require_no_links("the fractional index")?;
    let found = fractional_index(graph.bare(), &options.inner).map_err(Error::of)?;
    let claim =
        Claim::Fractional { lower: found.lower().to_string(), upper: found.upper().to_string() };
    let (kind, evidence) = (options.inner.kind.into(), found.evidence(graph.bare()));
    Ok(Fractional {
        lemma: Lemma { graph: graph.clone(), kind, claim, coloring: None, evidence },
        found,
    })
}

impl Fractional {
    /// The total of the [weights](Self::weights).
    pub fn lower(&self) -> Fraction {
        Fraction(self.found.lower())
    }

    /// The total share of the [classes](Self::classes).
    pub fn upper(&self) -> Fraction {
        Fraction(self.found.upper())
    }

    /// The fractional index, if the bounds have met.
    pub fn index(&self) -> Option<Fraction> {
        self.lemma.is_exact().then(|| self.upper())
    }

    /// Edges with weights above 0, under which no color class weighs more than 1.
    pub fn weights(&self) -> impl Iterator<Item = (u32, Fraction)> + '_ {
        self.found.weights.iter().map(|(edge, weight)| {
            (*edge, Fraction((weight.clone(), self.found.heaviest.clone()).into()))
        })
    }

    /// The edges of color classes, each with its share. The shares with any one edge add up to at least 1.
    pub fn classes(&self) -> impl Iterator<Item = (&[u32], Fraction)> {
        self.found.classes.iter().map(|(edges, share)| {
            (&edges[..], Fraction((share.clone(), self.found.denominator.clone()).into()))
        })
    }

    /// Draws the weights on their edges, scaled to whole numbers.
    pub fn draw(&self, options: &DrawOptions, out: impl Write) -> Result<(), Error> {
        let (Lemma { graph, kind, .. }, found) = (&self.lemma, &self.found);
        let relation = if self.lemma.is_exact() { "" } else { "at least " };
        let mut picture = Picture::new(graph.named(), (*kind).into(), options);
        picture.notes.title =
            format!("the fractional {kind} chromatic index is {relation}{}", self.lower());
        let note = format!(
            "the weights total {}, and one color holds at most {}",
            found.total(),
            found.heaviest
        );
        picture.weigh(found.weights.iter().map(|(edge, weight)| (*edge, weight)), note);
        write_picture(&picture, out)
    }

    /// The statement, for a certificate.
    pub fn lemma(&self) -> &Lemma {
        &self.lemma
    }

    /// The weights and the classes in words, with a line for each weight and each class.
    pub fn proof(&self) -> String {
        let (graph, fractional::Fractional { weights, heaviest, .. }) =
            (&self.lemma.graph, &self.found);
        let class = |(edges, share)| {
            format!("    share {share}: {}\n", listed(Spelled::edges(graph, edges)))
        };
        format!(
            "  no color class weighs more than {heaviest} under these weights:\n{}  these classes \
             give each edge a share of at least 1:\n{}",
            by_weight(graph, weights.iter().map(|(edge, weight)| (*edge, weight)), "    "),
            String::from_iter(self.classes().map(class))
        )
    }
}

impl fmt::Display for Fractional {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (lower, upper, found) = (self.lower(), self.upper(), &self.found);
        write!(f, "fractional {} chromatic index: ", self.lemma.kind)?;
        match self.lemma.is_exact() {
            true => writeln!(f, "{upper} (optimal)"),
            false if found.is_too_large => writeln!(
                f,
                "between {lower} and {upper} (the graph is too large for the exact method)"
            ),
            false => writeln!(f, "between {lower} and {upper} (stopped before the bounds met)"),
        }?;
        let (edges, total) = (found.weights.len(), found.total());
        writeln!(
            f,
            "  lower bound: weights on {edges} of the edges total {total}, and one color holds at most {}",
            found.heaviest
        )?;
        let classes = if found.classes.len() == 1 { "class" } else { "classes" };
        writeln!(f, "  upper bound: a fractional coloring with {} {classes}", found.classes.len())
    }
}

impl Serialize for Fractional {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        #[derive(Serialize)]
        struct Json<'a> {
            #[serde(flatten)]
            head: Head,
            lower: Fraction,
            upper: Fraction,
            weights: Vec<Weighted<'a, Fraction>>,
            classes: Vec<Class<'a>>,
        }
        #[derive(Serialize)]
        struct Class<'a> {
            share: Fraction,
            edges: Vec<Spelled<'a>>,
        }
        let graph = &self.lemma.graph;
        let weights = Weighted::edges(graph, self.weights());
        let classes = self
            .classes()
            .map(|(edges, share)| Class { share, edges: Spelled::edges(graph, edges) })
            .collect();
        Json { head: self.lemma.head(), lower: self.lower(), upper: self.upper(), weights, classes }
            .serialize(serializer)
    }
}
