//! The user's own names for vertices.

use crate::{Embedding, Graph, Network, Traffic, Vertex};
use rustc_hash::FxHashMap;
use serde::{Serialize, Serializer};
use std::fmt;
use std::sync::Arc;

/// A name for each vertex, stored compactly. Readers keep names distinct.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Names {
    /// Vertex `v` is called `first + v`.
    Counting {
        /// The name of vertex 0.
        first: u32,
    },
    /// Each vertex is called by a number.
    Numbers(Vec<u32>),
    /// Each vertex is called by a piece of one string.
    Text {
        /// All names, end to end.
        text: String,
        /// Where each name ends.
        ends: Vec<usize>,
    },
}

/// One vertex's name. It displays and serializes as a string.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Name<'a> {
    /// A decimal number without sign or leading zeros.
    Number(u32),
    /// Any text.
    Text(&'a str),
}

impl Names {
    /// The names of some vertices, in that order.
    pub fn of(&self, vertices: &[Vertex]) -> Self {
        match self {
            Self::Counting { first } => Self::Numbers(vertices.iter().map(|v| first + v).collect()),
            Self::Numbers(numbers) => {
                Self::Numbers(vertices.iter().map(|&v| numbers[v as usize]).collect())
            }
            Self::Text { .. } => vertices.iter().map(|&v| self.get(v).to_string()).collect(),
        }
    }

    /// The name of a vertex.
    pub fn get(&self, v: Vertex) -> Name<'_> {
        let at = v as usize;
        match self {
            Self::Counting { first } => Name::Number(first + v),
            Self::Numbers(numbers) => Name::Number(numbers[at]),
            Self::Text { text, ends } => {
                Name::Text(&text[at.checked_sub(1).map_or(0, |before| ends[before])..ends[at]])
            }
        }
    }
}

impl<S: AsRef<str>> FromIterator<S> for Names {
    fn from_iter<I: IntoIterator<Item = S>>(names: I) -> Self {
        let (mut text, mut ends) = (String::new(), Vec::new());
        for name in names {
            text.push_str(name.as_ref());
            ends.push(text.len());
        }
        Self::Text { text, ends }
    }
}

impl Name<'_> {
    /// Appends it, at a fraction of the cost of formatting.
    #[inline]
    pub fn push_to(self, text: &mut String) {
        match self {
            Self::Number(number) => text.push_str(itoa::Buffer::new().format(number)),
            Self::Text(name) => text.push_str(name),
        }
    }
}

impl fmt::Display for Name<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => f.pad(itoa::Buffer::new().format(*number)),
            Self::Text(text) => f.pad(text),
        }
    }
}

impl Serialize for Name<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Number(number) => serializer.serialize_str(itoa::Buffer::new().format(*number)),
            Self::Text(text) => serializer.serialize_str(text),
        }
    }
}

/// A graph with the names that its input gave the vertices.
#[derive(Clone, Debug, Eq)]
pub struct NamedGraph {
    /// The graph.
    pub graph: Graph,
    /// A name for each of its vertices.
    pub names: Names,
    /// What is to be colored in it, unless that is each edge once.
    pub traffic: Option<Arc<Traffic>>,
    /// The embedding that its file gave, for drawing. It has not been checked.
    pub embedding: Option<Embedding>,
}

/// A graph is the same however it is drawn.
impl PartialEq for NamedGraph {
    fn eq(&self, other: &Self) -> bool {
        (&self.graph, &self.names, &self.traffic) == (&other.graph, &other.names, &other.traffic)
    }
}

impl NamedGraph {
    /// A graph whose edges all need a color.
    pub fn new(graph: Graph, names: Names) -> Self {
        Self { graph, names, traffic: None, embedding: None }
    }

    /// What is to be colored.
    pub fn network(&self) -> Network<'_> {
        self.traffic.as_deref().map_or((&self.graph).into(), Into::into)
    }

    /// Names the vertices "0", "1", and so on.
    pub fn numbered(graph: Graph) -> Self {
        Self::new(graph, Names::Counting { first: 0 })
    }

    /// The name of a vertex.
    pub fn name(&self, v: Vertex) -> Name<'_> {
        self.names.get(v)
    }

    /// A table for finding vertices by name.
    pub fn name_index(&self) -> NameIndex<'_> {
        let mut index = NameIndex::default();
        for v in self.graph.vertices() {
            match self.name(v) {
                Name::Number(number) => index.numbers.insert(number, v),
                Name::Text(text) => index.texts.insert(text, v),
            };
        }
        index
    }
}

/// Finds vertices by name.
#[derive(Debug, Default)]
pub struct NameIndex<'a> {
    numbers: FxHashMap<u32, Vertex>,
    texts: FxHashMap<&'a str, Vertex>,
}

impl NameIndex<'_> {
    /// The vertex with exactly this name: "07" and "+7" are not "7".
    pub fn find(&self, name: &str) -> Option<Vertex> {
        let number = name.parse::<u32>().ok().filter(|&n| itoa::Buffer::new().format(n) == name);
        number.and_then(|n| self.numbers.get(&n)).or_else(|| self.texts.get(name)).copied()
    }
}
