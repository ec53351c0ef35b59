//! Cube and conquer: cuts a CNF by deciding whether some edges have some colors.
//!
//! The decisions form a binary tree, whose top is the same everywhere and has the pieces as its leaves.
//! Within a piece, SAT gets a short time for each cube, and a cube that needs more is split again. So
//! little is lost in a kill, and the proof of each cube fits into memory.

use crate::attempt::{Attempt, SatStatus};
use crate::classes::clique;
use crate::model::conflicts::Conflicts;
use crate::options::Options;
use crate::pieces::{Cursor, PieceStatus, Pieces};
use semistrong_check::certificate::format::{self, PROOF, QED};
use semistrong_graph::{Edge, Kind, Network, Stop};
use semistrong_sat::{Answer, ClauseSink, Cnf, Encoding, Lit, Question, TooLarge, dimacs, refute};
use serde::{Deserialize, Serialize};
use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};
use std::io::{self, Write};

/// Enough pieces for some hundred shards, and few enough that loading the CNF for each costs little.
const PIECES: usize = 1024;
/// SAT gets about a second for one cube.
const CUBE_EFFORT: u64 = 1_000_000_000;
/// A cube that needs more is split by so many decisions, so that few tries are wasted.
const DECISIONS_PER_SPLIT: usize = 3;

/// Whether an edge has a color or a cell. Those that say yes come first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
struct Decision(Edge, u32, Side);

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum Side {
    Has,
    Lacks,
}

/// The top of the tree.
#[derive(Serialize, Deserialize)]
pub struct Cut {
    colors: u32,
    pinned: Vec<Edge>,
    /// What SAT may spend on one cube.
    effort: u64,
    /// From left to right.
    cubes: Vec<Vec<Decision>>,
}

pub struct Cubes<'a> {
    network: Network<'a>,
    cut: Cut,
    encoding: Encoding,
    /// It asks for no proofs, since those of cubes are written here.
    options: Options,
    /// The clauses that all cubes have, if they are to be proved.
    shared: Option<Cnf>,
    stop: Stop,
}

pub struct Hand<'a> {
    conflicts: Conflicts<'a>,
    cube: Vec<Decision>,
    /// How many of its decisions are those of the piece.
    given: usize,
    /// The solver for that cube, with the effort at which it is given up.
    attempt: Option<(Attempt, u64)>,
}

impl Cut {
    /// Returns `None` if `stop` comes first.
    pub fn new(
        network: Network,
        kind: Kind,
        colors: u32,
        stop: &Stop,
    ) -> Result<Option<Self>, TooLarge> {
        let (conflicts, edges) =
            (&mut Conflicts::new(network, kind), Vec::from_iter(network.graph.edge_ids()));
        let pinned =
            if network.has_lists() { Vec::new() } else { clique::to_pin(conflicts, &edges, stop) };
        let mut cut = Self {
            colors: network.encoded_colors(edges, colors),
            pinned,
            effort: CUBE_EFFORT,
            cubes: Vec::new(),
        };
        Encoding::until(network, cut.question(network, kind), stop)?;
        // Each cube with its share of all colorings, as if an edge took each of its colors as often.
        let mut open = BinaryHeap::from([(u64::MAX, Vec::new())]);
        while open.len() + cut.cubes.len() < PIECES
            && !stop.is_due()
            && let Some((share, cube)) = open.pop()
        {
            let Some((edge, cell, choices)) = cut.next_decision(conflicts, &cube) else {
                cut.cubes.push(cube);
                continue;
            };
            let with = |side| cube.iter().copied().chain([Decision(edge, cell, side)]).collect();
            open.extend([
                (share / choices, with(Side::Has)),
                (share - share / choices, with(Side::Lacks)),
            ]);
        }
        cut.cubes.extend(open.into_iter().map(|(_, cube)| cube));
        cut.cubes.sort_unstable();
        Ok((!stop.is_due()).then_some(cut))
    }

    fn question(&self, network: Network, kind: Kind) -> Question {
        Question {
            kind,
            colors: self.colors,
            edges: network.graph.edge_ids().collect(),
            pinned: self.pinned.clone(),
        }
    }

    /// As in DSATUR, the open edge with the fewest choices, the first of those, and their number. There
    /// is none if the cube leaves nothing to decide. This only steers, so it need not see all that follows.
    fn next_decision(
        &self,
        conflicts: &mut Conflicts,
        cube: &[Decision],
    ) -> Option<(Edge, u32, u64)> {
        /// The cells that an edge cannot have, and how many of its rivals have one.
        type Pressure = (Vec<u32>, usize);
        let network = conflicts.network();
        let (cells, channels) = (self.colors * network.channels(), network.channels() as usize);
        let mut taken = Vec::from_iter(self.pinned.iter().copied().zip((0..).step_by(channels)));
        let mut open = BTreeMap::<Edge, Pressure>::new();
        for &Decision(edge, cell, side) in cube {
            match side {
                Side::Has => taken.push((edge, cell)),
                Side::Lacks => open.entry(edge).or_default().0.push(cell),
            }
        }
        let mut known = 0;
        loop {
            for &(edge, cell) in &taken[known..] {
                for rival in conflicts.rivals(edge) {
                    let (barred, rivals) = open.entry(rival.edge()).or_default();
                    barred.extend(rival.clashes().then_some(cell));
                    *rivals += 1;
                }
            }
            known = taken.len();
            taken.iter().for_each(|(edge, _)| _ = open.remove(edge));
            if open.is_empty() {
                let is_open = |edge: &Edge| taken.iter().all(|other| other.0 != *edge);
                open.insert(network.graph.edge_ids().find(is_open)?, Pressure::default());
            }
            let rank = |(&edge, (barred, rivals)): (&Edge, &Pressure)| {
                let mut choices =
                    (0..cells).filter(|cell| network.allows(edge, *cell) && !barred.contains(cell));
                let first = choices.next();
                (first.map_or(0, |_| 1 + choices.count() as u64), Reverse(*rivals), edge, first)
            };
            match open.iter().map(rank).min()? {
                (1, _, edge, cell) => taken.push((edge, cell?)),
                (choices, _, edge, cell) => return Some((edge, cell?, choices)),
            }
        }
    }
}

impl<'a> Cubes<'a> {
    /// Returns `None` if `stop` comes first.
    pub fn new(network: Network<'a>, cut: Cut, options: &Options, stop: &Stop) -> Option<Self> {
        let encoding =
            Encoding::until(network, cut.question(network, options.kind), stop).ok()??;
        let mut shared = options.certifiable.then(Cnf::default);
        shared.iter_mut().for_each(|cnf| encoding.emit(cnf));
        let options = Options { certifiable: false, ..options.clone() };
        Some(Self { network, cut, encoding, options, shared, stop: stop.clone() })
    }

    /// What holds once all pieces are refuted.
    pub fn reason(&self) -> format::Reason {
        let (groups, tallies) = (self.encoding.groups(self.network.graph), self.encoding.tallies());
        format::Reason::Sat { groups, pinned: self.cut.pinned.clone(), tallies, cubes: true }
    }

    /// The lines of the certificate before those of the first piece.
    pub fn opening(&self) -> Vec<u8> {
        let mut lines = Vec::new();
        self.shared
            .iter()
            .for_each(|cnf| write_clauses(cnf, &mut lines).expect("memory takes all"));
        lines
    }

    fn literals(&self, cube: &[Decision]) -> Vec<Lit> {
        let literal = |&Decision(edge, cell, side): &Decision| match side {
            Side::Has => self.encoding.has_color(edge, cell),
            Side::Lacks => -self.encoding.has_color(edge, cell),
        };
        cube.iter().map(literal).collect()
    }

    /// Goes down to the next cube that SAT should try, and gives it a solver. Returns `None` if it is stopped, or
    /// the memory does not allow for one.
    fn load(&self, hand: &mut Hand) -> Option<(Attempt, u64)> {
        let mut next = self.cut.next_decision(&mut hand.conflicts, &hand.cube);
        while let Some((edge, cell, _)) =
            next.filter(|_| !(hand.cube.len() - hand.given).is_multiple_of(DECISIONS_PER_SPLIT))
        {
            hand.cube.push(Decision(edge, cell, Side::Has));
            next = self.cut.next_decision(&mut hand.conflicts, &hand.cube);
        }
        let question = self.encoding.question().clone();
        let mut attempt =
            Attempt::new(self.network, question, u64::MAX, &self.options, &self.stop)?;
        self.literals(&hand.cube).into_iter().for_each(|literal| attempt.assume(literal));
        let end = if next.is_some() { attempt.effort() + self.cut.effort } else { u64::MAX };
        Some((attempt, end))
    }

    /// The lines for a cube that `attempt` has refuted, or `None` if it is stopped.
    fn proof(&self, cube: &[Decision], attempt: &Attempt) -> io::Result<Option<Vec<u8>>> {
        let Some(mut cnf) = self.shared.clone() else { return Ok(Some(Vec::new())) };
        let (literals, mut own, mut lines) = (self.literals(cube), Cnf::default(), Vec::new());
        literals.iter().for_each(|&literal| cnf.add_clause(&[literal]));
        attempt.emit_cycles(&mut cnf);
        // The cube has a line like a clause.
        own.add_clause(&literals);
        attempt.emit_cycles(&mut own);
        write_clauses(&own, &mut lines)?;
        let is_refuted =
            refute(self.options.backend, &cnf, &mut lines, &self.stop)? == Answer::Unsatisfiable;
        writeln!(lines, "{QED}")?;
        Ok(is_refuted.then_some(lines))
    }
}

fn write_clauses(cnf: &Cnf, lines: &mut Vec<u8>) -> io::Result<()> {
    dimacs::write_clauses(lines, cnf)?;
    writeln!(lines, "{PROOF}")
}

impl<'a> Pieces for Cubes<'a> {
    type Hand = Hand<'a>;

    fn count(&self) -> usize {
        self.cut.cubes.len()
    }

    fn new_hand(&self) -> Hand<'a> {
        Hand {
            conflicts: Conflicts::new(self.network, self.options.kind),
            cube: Vec::new(),
            given: 0,
            attempt: None,
        }
    }

    /// A cursor has the edge, the cell and the side of each decision within the piece.
    fn begin(&self, hand: &mut Hand<'a>, piece: usize, cursor: Cursor) {
        let decision = |&[edge, cell, side]: &[u32; 3]| {
            Decision(edge, cell, if side == 0 { Side::Has } else { Side::Lacks })
        };
        (hand.cube, hand.attempt) = (self.cut.cubes[piece].clone(), None);
        hand.given = hand.cube.len();
        hand.cube.extend(cursor.as_chunks().0.iter().map(decision));
    }

    fn work(&self, hand: &mut Hand<'a>, effort: u64, lines: &mut Vec<u8>) -> (u64, PieceStatus) {
        let before = hand.attempt.as_ref().map_or(0, |(attempt, _)| attempt.effort());
        let mut took = effort;
        if let Some((mut attempt, end)) = hand.attempt.take().or_else(|| self.load(hand)) {
            let status = attempt.run(self.network, Some(effort), &self.stop);
            took = 1 + attempt.effort() - before;
            match status {
                SatStatus::Colored(colors) => return (took, PieceStatus::Colored(colors)),
                SatStatus::TooLarge => return (took, PieceStatus::GaveUp),
                SatStatus::Paused if attempt.effort() < end => hand.attempt = Some((attempt, end)),
                SatStatus::Paused => {
                    let next = self.cut.next_decision(&mut hand.conflicts, &hand.cube);
                    hand.cube.extend(next.map(|(edge, cell, _)| Decision(edge, cell, Side::Has)));
                }
                SatStatus::Refuted(_) => match self.proof(&hand.cube, &attempt) {
                    Ok(None) if self.stop.is_due() => {}
                    Ok(None) | Err(_) => return (took, PieceStatus::GaveUp),
                    Ok(Some(proof)) => {
                        lines.extend(proof);
                        let own = &mut hand.cube[hand.given..];
                        let Some(last) = own.iter().rposition(|decision| decision.2 == Side::Has)
                        else {
                            return (took, PieceStatus::Refuted);
                        };
                        own[last].2 = Side::Lacks;
                        hand.cube.truncate(hand.given + last + 1);
                    }
                },
            }
        } else if !self.stop.is_due() {
            return (took, PieceStatus::GaveUp);
        }
        let own = hand.cube[hand.given..].iter();
        (
            took,
            PieceStatus::Paused(
                own.flat_map(|&Decision(edge, cell, side)| [edge, cell, side as u32]).collect(),
            ),
        )
    }
}
