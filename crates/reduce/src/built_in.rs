//! The gadgets B_k, Q_k and R of Lin and Lin (arXiv 2509.17069, section 3), and the tree T_k.

use crate::{Gadget, Shape, ShapeError};
use rustc_hash::FxHashMap;
use semistrong_graph::{Graph, NamedGraph, Vertex};
use std::{fmt, str::FromStr};

/// A choice of gadget for every degree k ≥ 3.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Family {
    /// B_k for odd k, R for k = 4, and Q_k for larger even k.
    #[default]
    Paper,
    /// T_k, which makes H bipartite with girth at least 12.
    Tree,
}

impl Family {
    /// All built-in families.
    pub const ALL: &'static [Self] = &[Self::Paper, Self::Tree];
}

impl Gadget {
    /// A family's gadget for k-regular graphs.
    pub fn built_in(family: Family, k: u32) -> Result<Self, ShapeError> {
        Shape::check_degree(k)?;
        Ok(match (family, k) {
            (Family::Paper, 4) => r(),
            (Family::Paper, _) => b_or_q(k),
            (Family::Tree, _) => t(k),
        })
    }
}

impl fmt::Display for Family {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Paper => "paper",
            Self::Tree => "tree",
        })
    }
}

impl FromStr for Family {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let found = Self::ALL.iter().copied().find(|family| family.to_string() == text);
        found.ok_or_else(|| format!("unknown gadget {text:?}: choose paper or tree"))
    }
}

/// Case 1: the k − 1 inner edges clash pairwise, and take every color but the terminal edges'.
fn b_or_q(k: u32) -> Gadget {
    let mut sketch = Sketch::with_terminal_edges("u1", "v1");
    for i in 1..=(k - 1) / 2 {
        sketch.edge("u1", &format!("w{i}"), 2 * i - 1);
        sketch.edge("v1", &format!("w{i}"), 2 * i);
    }
    if k % 2 == 1 {
        return sketch.finish(format!("B_{k}"), k);
    }
    sketch.edge("w1", "w2", k - 1);
    sketch.finish(format!("Q_{k}"), k)
}

/// Case 2, with the paper's coloring. Its color 4 is 0 here.
fn r() -> Gadget {
    let e = [("w1", "w2", 1), ("w2", "w3", 2), ("w3", "w1", 3)];
    let e4_to_e6 = [("w1", "x1", 0), ("w2", "x2", 0), ("w3", "x3", 0)];
    let f1_to_f3 = [("x1", "y1", 1), ("x1", "y2", 2), ("x2", "y3", 2)];
    let f4_to_f6 = [("x2", "y4", 3), ("x3", "y5", 3), ("x3", "y6", 1)];
    let g1_to_g3 = [("y1", "z3", 3), ("y2", "z1", 3), ("y3", "z1", 1)];
    let g4_to_g6 = [("y4", "z2", 1), ("y5", "z2", 2), ("y6", "z3", 2)];
    let mut sketch = Sketch::with_terminal_edges("z1", "z2");
    for (a, b, color) in [e, e4_to_e6, f1_to_f3, f4_to_f6, g1_to_g3, g4_to_g6].concat() {
        sketch.edge(a, b, color);
    }
    sketch.finish("R".into(), 4)
}

/// Every edge at c must have callee c, so one color is left for both terminal edges.
fn t(k: u32) -> Gadget {
    let mut sketch = Sketch::with_terminal_edges("a", "b");
    sketch.edge("a", "c", k - 2);
    sketch.edge("c", "b", k - 1);
    for i in 1..=k - 3 {
        let (s, t) = (format!("s{i}"), format!("t{i}"));
        sketch.edge("c", &s, i);
        sketch.edge(&s, &t, 0);
        for color in 1..k {
            sketch.edge(&t, &format!("{t}.{color}"), color);
        }
    }
    sketch.finish(format!("T_{k}"), k)
}

/// A gadget being written down, edge by edge, in the names of its vertices.
#[derive(Default)]
struct Sketch {
    names: Vec<String>,
    numbers: FxHashMap<String, Vertex>,
    ends: Vec<[Vertex; 2]>,
    colors: Vec<u32>,
}

impl Sketch {
    fn with_terminal_edges(beside_u: &str, beside_v: &str) -> Self {
        let mut sketch = Self::default();
        sketch.edge("u", beside_u, 0);
        sketch.edge("v", beside_v, 0);
        sketch
    }

    fn edge(&mut self, a: &str, b: &str, color: u32) {
        self.ends.push([a, b].map(|name| {
            *self.numbers.entry(name.into()).or_insert_with(|| {
                self.names.push(name.into());
                self.names.len() as Vertex - 1
            })
        }));
        self.colors.push(color);
    }

    fn finish(self, name: String, k: u32) -> Gadget {
        let graph = Graph::from_edges(self.names.len(), self.ends);
        let named = NamedGraph::new(graph, self.names.iter().collect());
        let shape = Shape::new(named, [self.numbers["u"], self.numbers["v"]], k);
        Gadget::new(name, shape.expect("built-in gadgets have the form"), self.colors)
            .expect("built-in gadgets have their coloring")
    }
}
