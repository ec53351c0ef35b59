//! The techniques for a largest single color class, and the board that they share.

pub mod annealing;
pub mod blossom;
pub mod bounds;
pub mod exact;

use crate::crew::lock;
use crate::options::Options;
use crate::task::{Scoreboard, Step};
use semistrong_graph::{Edge, Graph, Stop};
use std::ops::Deref;
use std::sync::Mutex;

/// A matching of some kind, and a bound on all others.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Matching {
    /// Its edges, ascending. They have passed the checker.
    pub edges: Vec<Edge>,
    /// No matching of the kind has more edges.
    pub upper: u32,
}

/// As [`Task`](crate::task::Task), for a larger class or a lower ceiling.
pub trait ClassTask: Send {
    fn step(&mut self, board: &ClassBoard, effort: u64) -> Step;
}

/// What those know together about one connected graph.
pub struct ClassBoard<'a> {
    pub graph: &'a Graph,
    /// Its lower bound is the size of the best class.
    score: Scoreboard<'a>,
    edges: Mutex<Vec<Edge>>,
}

impl<'a> ClassBoard<'a> {
    pub fn new(graph: &'a Graph, options: &'a Options, stop: &Stop, start: Matching) -> Self {
        let score = Scoreboard::new(options, stop, [start.edges.len() as u32, start.upper]);
        Self { graph, score, edges: start.edges.into() }
    }

    pub fn best(&self) -> Matching {
        let edges = lock(&self.edges).clone();
        Matching { edges, upper: self.upper() }
    }

    pub fn is_open(&self) -> bool {
        self.lower() < self.upper()
    }

    /// Offers a class, which may be empty, and a proved ceiling, if there is one.
    pub fn offer(&self, class: Vec<Edge>, ceiling: Option<u32>) {
        let mut edges = lock(&self.edges);
        self.narrow(class.len() as u32, ceiling.unwrap_or(u32::MAX));
        if class.len() > edges.len() {
            *edges = class;
        }
        if !self.is_open() {
            self.close();
        }
    }
}

impl<'a> Deref for ClassBoard<'a> {
    type Target = Scoreboard<'a>;

    fn deref(&self) -> &Scoreboard<'a> {
        &self.score
    }
}
