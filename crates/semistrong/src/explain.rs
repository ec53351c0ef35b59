//! The proof of a lower bound, for people.

use crate::files::{DrawOptions, write_picture};
use crate::spelling::{Spelled, Weighted, by_weight, listed};
use crate::{Error, Graph, Options, Outcome};
use semistrong_formats::{Printable, counted};
use semistrong_solve::{EdgeWeights, Reason, Simplified, simplify};
use serde::{Serialize, Serializer};
use std::fmt;
use std::io::Write;

/// Why the lower bound of an outcome holds. It displays as a few lines of prose, and serializes as `solve --explain
/// --json` prints it.
#[derive(Clone, Debug)]
pub struct Explanation {
    outcome: Outcome,
    search: Simplified,
}

impl Outcome {
    /// Looks for the simplest reason for the lower bound, such as a clique or small whole weights on few edges.
    ///
    /// The limits of `options` apply, and its kind plays no part. With links, the reason stays as it is.
    ///
    /// ```
    /// use semistrong::{Options, Solver, generate};
    ///
    /// let outcome = Solver::new(&Options::new()).solve(&generate::prism(5)?)?;
    /// let explanation = outcome.explain(&Options::new());
    /// assert!(explanation.to_string().starts_with("No color class holds more than 2 of the 15 edges"));
    /// # Ok::<(), semistrong::Error>(())
    /// ```
    pub fn explain(mut self, options: &Options) -> Explanation {
        let search = match self.graph().has_links() {
            true => Simplified::Unchanged,
            false => {
                simplify(self.graph().bare(), &self.bound, &options.clone().kind(self.kind()).inner)
            }
        };
        if let Simplified::Found(reason) = &search {
            self.bound.reason = reason.clone();
        }
        Explanation { outcome: self, search }
    }
}

impl Explanation {
    /// The outcome with this reason, which a certificate then records.
    pub fn outcome(&self) -> &Outcome {
        &self.outcome
    }

    /// False if a limit has ended the search for a simpler reason.
    pub fn is_finished(&self) -> bool {
        self.search != Simplified::Stopped
    }

    /// Draws the reason without a coloring: the weights on their edges, or else the edges of the witness.
    pub fn draw(&self, options: &DrawOptions, out: impl Write) -> Result<(), Error> {
        let outcome = &self.outcome;
        let mut picture = outcome.picture_of_bound(options);
        let weights =
            outcome.bound.reason.weights().filter(|own| {
                !outcome.graph().has_links() && own.weighted().any(|entry| entry.1 > 1)
            });
        if let Some(own) = weights {
            picture.weigh(own.weighted(), outcome.explain_lower());
            return write_picture(&picture, out);
        }
        outcome.witness().into_iter().for_each(|call| picture.mark(call, None));
        picture.notes.uncolored = if options.as_schedule {
            outcome.explain_bottleneck()
        } else {
            outcome.explain_lower()
        };
        picture.notes.faint = "the other edges".into();
        write_picture(&picture, out)
    }

    fn write_weights(&self, f: &mut fmt::Formatter<'_>, own: &EdgeWeights) -> fmt::Result {
        let (graph, fewer) = (self.outcome.graph(), self.outcome.lower() - 1);
        let (heaviest, total) = (own.heaviest, own.weighted().map(|entry| entry.1).sum::<u32>());
        let (colors, room) =
            (counted(fewer as usize, "color"), u64::from(fewer) * u64::from(heaviest));
        if own.weighted().any(|entry| entry.1 > 1) {
            let orbits = if own.symmetries.is_empty() {
                ""
            } else {
                " The automorphisms keep these weights."
            };
            writeln!(
                f,
                "Give the edges these weights, which add up to {total}, and any other edge 0.{orbits}"
            )?;
            f.write_str(&by_weight(graph, own.weighted(), "  "))?;
            return writeln!(
                f,
                "No color class weighs more than {heaviest}, as a search through the classes \
                 confirms. So {colors} hold at most {room}."
            );
        }
        let is_all = total as usize == graph.edge_count();
        let which = if is_all { "the" } else { "these" };
        writeln!(
            f,
            "No color class holds more than {heaviest} of {which} {total} edges, as a search \
             through the classes confirms. So {colors} hold at most {room}."
        )?;
        if is_all { Ok(()) } else { self.write_witness(f) }
    }

    fn write_witness(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.outcome.graph().has_links() {
            true => self
                .outcome
                .each_witness_link()
                .try_for_each(|link| writeln!(f, "  {}", Printable(link))),
            false => writeln!(
                f,
                "  {}",
                listed(Spelled::edges(self.outcome.graph(), &self.outcome.witness()))
            ),
        }
    }

    /// For a bound that only a computer can check.
    fn write_apology(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (outcome, fewer) = (&self.outcome, self.outcome.lower() - 1);
        match self.search {
            Simplified::Stopped => writeln!(f, "A limit came before a short argument was found."),
            Simplified::BeyondWeights => {
                writeln!(
                    f,
                    "No short argument was found. Weights do not help, since an LP estimates the \
                     fractional index at {fewer} or less."
                )
            }
            _ => writeln!(f, "No short argument was found."),
        }?;
        writeln!(
            f,
            "The bound rests on a computation, which a certificate records: {}.",
            outcome.explain_lower()
        )?;
        if outcome.witness().len() == outcome.graph().edge_count() {
            Ok(())
        } else {
            self.write_witness(f)
        }
    }
}

fn names(graph: &Graph, vertices: &[u32]) -> String {
    listed(vertices.iter().map(|&v| Printable(graph.name(v))))
}

impl fmt::Display for Explanation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (outcome, graph) = (&self.outcome, self.outcome.graph());
        let (lower, fewer) = (outcome.lower(), outcome.lower().saturating_sub(1));
        let (colors, spanned) = (counted(fewer as usize, "color"), || outcome.witness().len());
        match &outcome.bound.reason {
            _ if graph.has_links() => {
                writeln!(f, "The bound comes from these links: {}.", outcome.explain_lower())?;
                self.write_witness(f)
            }
            Reason::Degree(None) => writeln!(f, "There are no edges."),
            Reason::Degree(Some(v)) => writeln!(
                f,
                "Vertex {} has degree {lower}, and its edges need a color each.",
                names(graph, &[*v])
            ),
            Reason::Clique(_) => {
                writeln!(f, "No two of these {lower} edges can share a color.")?;
                self.write_witness(f)
            }
            Reason::Path(_) => {
                writeln!(
                    f,
                    "These edges form a path or a cycle, and each of the few ways to give them {colors} fails."
                )?;
                self.write_witness(f)
            }
            Reason::Overfull(vertices) => {
                let (count, edges) = (vertices.len(), spanned());
                write!(
                    f,
                    "These {count} vertices span {edges} edges, and a matching has at most {} of those.",
                    count / 2
                )?;
                if edges <= fewer as usize * (count / 2) {
                    write!(
                        f,
                        " Only one class can have that many, since two would form a cycle in two colors."
                    )?;
                }
                writeln!(f, " So {colors} are too few.\n  {}", names(graph, vertices))
            }
            Reason::Parity([left, right]) => writeln!(
                f,
                "These are the sides of a K({n},{n}). For odd n, K(n,n) needs n + 2 acyclic colors \
                 (Basavaraju, Chandran and Kummini, arXiv:0804.4681).\n  {}\n  {}",
                names(graph, left),
                names(graph, right),
                n = left.len()
            ),
            Reason::Rank(matrix) => {
                let (rank, edges) = (matrix.rank, spanned());
                writeln!(
                    f,
                    "These vertices span {edges} edges, and their adjacency matrix has rank {rank} modulo {}.",
                    matrix.prime
                )?;
                writeln!(f, "  {}", names(graph, &matrix.vertices))?;
                if !matrix.negative.is_empty() {
                    writeln!(
                        f,
                        "In that matrix, these edges have the entry -1.\n  {}",
                        listed(Spelled::edges(graph, &matrix.negative))
                    )?;
                }
                writeln!(
                    f,
                    "The ends of a color class give a submatrix of full rank, so a class has at \
                     most {} of those edges, and {colors} are too few.",
                    rank / 2
                )
            }
            Reason::Join(parts) => {
                let between = lower - parts.iter().map(|part| part.bound.value).sum::<u32>();
                writeln!(
                    f,
                    "Each vertex of one of these parts is adjacent to all vertices of the others. \
                     So the {between} edges between them have a color each to themselves, and no two parts share a color."
                )?;
                parts.iter().try_for_each(|part| {
                    let (own, reason) =
                        (counted(part.bound.value as usize, "color"), part.bound.reason.name());
                    writeln!(
                        f,
                        "  {} (needs {own}, by the reason \"{reason}\")",
                        names(graph, &part.vertices)
                    )
                })
            }
            reason => match reason.weights() {
                Some(own) => self.write_weights(f, own),
                None => self.write_apology(f),
            },
        }
    }
}

impl Serialize for Explanation {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        #[derive(Serialize)]
        struct Json<'a> {
            #[serde(flatten)]
            outcome: &'a Outcome,
            explanation: String,
            #[serde(skip_serializing_if = "Option::is_none")]
            heaviest: Option<u32>,
            #[serde(skip_serializing_if = "Option::is_none")]
            weights: Option<Vec<Weighted<'a, u32>>>,
        }
        let (outcome, own) = (&self.outcome, self.outcome.bound.reason.weights());
        let weights = own.map(|own| Weighted::edges(outcome.graph(), own.weighted()));
        Json {
            outcome,
            explanation: self.to_string(),
            heaviest: own.map(|own| own.heaviest),
            weights,
        }
        .serialize(serializer)
    }
}
