//! Writes down colorings and the reasons for lower bounds, for the checker to read.

pub mod question;
mod reason;
pub mod verified;

pub use crate::proof::Proof;

use crate::model::callees::color_with_callees;
use crate::outcome::Outcome;
use crate::sat_engine::whole_question;
use crate::spool::Spool;
pub(crate) use reason::{claim, written};
use semistrong_check::certificate::format::{self, Claim, END, Entry, MAGIC, VERSION};
use semistrong_check::certificate::padded_gadget;
use semistrong_graph::{Coloring, Kind, NamedGraph, Stop, Vertex};
use semistrong_sat::{Answer, Backend, ClauseSink, Cnf, Encoding};
use std::io::{self, Write};

/// What a certificate has to say for a lemma.
#[derive(Clone, Debug)]
pub struct Evidence {
    pub(crate) reason: format::Reason,
    /// What follows the entry.
    pub(crate) lines: Vec<Spool>,
}

/// Writes one certificate file, with an entry for each graph.
pub struct Writer<W> {
    out: W,
    entries: u64,
}

impl<W: Write> Writer<W> {
    /// Writes the first line. `out` should be buffered.
    pub fn new(mut out: W) -> io::Result<Self> {
        writeln!(out, "{MAGIC} {VERSION}")?;
        Ok(Self { out, entries: 0 })
    }

    /// What it writes to.
    pub fn output(&self) -> &W {
        &self.out
    }

    /// Adds both bounds of an outcome that was found with `Options::certifiable`.
    pub fn add(&mut self, named: &NamedGraph, outcome: &Outcome) -> io::Result<()> {
        let mut proofs = Vec::new();
        let (network, lower) = (named.network(), &outcome.lower);
        let reason = written(network, &lower.reason, &mut proofs)?;
        let claim = claim(network, lower);
        self.entry(named, outcome.kind, claim, outcome.coloring.as_ref(), reason)?;
        proofs.into_iter().try_for_each(|proof| proof.copy_to(&mut self.out))
    }

    /// Proves both gadget conditions for `colors` colors, and fails if one does not hold.
    /// `terminals` are the two pendant vertices of the gadget, which is given without padding.
    /// Returns false, and adds nothing, if `stop` comes first.
    pub fn add_gadget(
        &mut self,
        named: &NamedGraph,
        terminals: [Vertex; 2],
        colors: u32,
        backend: Backend,
        stop: &Stop,
    ) -> io::Result<bool> {
        let (graph, [first, second]) =
            padded_gadget(&named.graph, terminals, colors).map_err(io::Error::other)?;
        let kind = Kind::Semistrong;
        let question = whole_question(&graph, kind, colors, stop);
        let encoding = Encoding::new(&graph, question).map_err(io::Error::other)?;
        let Some(mut solver) = encoding.load(backend, stop) else { return Ok(false) };
        let mut cnf = Cnf::default();
        encoding.emit(&mut cnf);
        for color in 0..encoding.question().colors {
            let [has_first, has_second] =
                [first, second].map(|edge| encoding.has_color(edge, color));
            cnf.add_clause(&[-has_first, -has_second]);
            solver.add_clause(&[-has_first, has_second]);
            solver.add_clause(&[has_first, -has_second]);
            for (edge, terminal) in [(first, terminals[0]), (second, terminals[1])] {
                let beside =
                    graph.neighbors(graph.other_end(edge, terminal)).filter(|&w| w != terminal);
                beside
                    .flat_map(|w| encoding.colors_at(&graph, w, color))
                    .for_each(|lit| solver.add_clause(&[-has_first, -lit]));
            }
        }
        let found = match solver.solve(&[], None, stop) {
            Answer::Unknown => return Ok(false),
            answer => answer == Answer::Satisfiable,
        };
        let model = found.then(|| encoding.decode(|lit| solver.value(lit)).ok()).flatten();
        let mut coloring = color_with_callees(
            &graph,
            kind,
            model.ok_or_else(|| {
                io::Error::other("the gadget has no coloring with inward terminal edges")
            })?,
        );
        for (edge, terminal) in [(first, terminals[0]), (second, terminals[1])] {
            coloring
                .callees
                .iter_mut()
                .for_each(|callees| callees[edge as usize] = graph.other_end(edge, terminal));
        }
        semistrong_check::check_coloring(&graph, kind, &coloring).map_err(io::Error::other)?;
        let Some(proof) = Proof::record(&graph, &encoding, cnf, backend, stop) else {
            return Ok(false);
        };
        let pinned = encoding.question().pinned.clone();
        let reason = format::Reason::Sat {
            groups: proof.groups(&graph),
            pinned,
            tallies: Vec::new(),
            cubes: false,
        };
        self.entry(named, kind, Claim::Gadget { colors, terminals }, Some(&coloring), reason)?;
        proof.text.copy_to(&mut self.out).map(|()| true)
    }

    /// Adds a lemma. A counterexample to reducibility comes as a `coloring`.
    pub fn add_lemma(
        &mut self,
        named: &NamedGraph,
        (kind, claim): (Kind, Claim),
        coloring: Option<&Coloring>,
        evidence: Option<Evidence>,
    ) -> io::Result<()> {
        let Evidence { reason, lines } = match evidence {
            Some(evidence) => evidence,
            None if claim == Claim::Unknown => {
                Evidence { reason: format::Reason::Degree, lines: Vec::new() }
            }
            None => return Err(io::Error::other("the lemma was not found in a certifiable way")),
        };
        self.entry(named, kind, claim, coloring, reason)?;
        lines.iter().try_for_each(|own| own.copy_to(&mut self.out))
    }

    /// Writes the last line, without which the file is refused.
    pub fn finish(mut self) -> io::Result<W> {
        writeln!(self.out, "{END} {}", self.entries)?;
        self.out.flush()?;
        Ok(self.out)
    }

    fn entry(
        &mut self,
        named: &NamedGraph,
        kind: Kind,
        claim: Claim,
        coloring: Option<&Coloring>,
        reason: format::Reason,
    ) -> io::Result<()> {
        let entry = Entry {
            claim,
            colors: coloring
                .map(|coloring| coloring.colors.iter().map(|color| color + 1).collect()),
            callees: coloring.and_then(|coloring| coloring.callees.clone()),
            channels: coloring
                .and_then(|coloring| {
                    coloring.channels.as_ref().filter(|_| named.network().channels() > 1)
                })
                .map(|channels| channels.iter().map(|channel| channel + 1).collect()),
            reason,
            ..question::entry(named, kind)
        };
        self.entries += 1;
        serde_json::to_writer(&mut self.out, &entry)?;
        writeln!(self.out)
    }
}
