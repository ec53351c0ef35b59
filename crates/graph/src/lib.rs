//! Compact graphs, colorings and generators for the semistrong solver.
//!
//! This crate is internal to the `semistrong` workspace: use the `semistrong` crate.

mod cells;
mod color_list;
mod coloring;
mod components;
mod convert;
mod cycles;
mod frame;
pub mod generate;
mod graph;
mod interrupt;
mod kind;
mod memory;
mod names;
mod planar;
pub mod public;
mod routes;
mod rule;
pub mod sparsity;
mod stop;
mod subgraph;
mod traffic;

pub use color_list::ColorList;
pub use coloring::{Coloring, color_count, color_ranks};
pub use components::Components;
pub use cycles::{FOREST_GIRTH, TwoCore, girth, sides};
pub use frame::{Frame, MAX_CHANNELS, MAX_HEARD_PAIRS, within_hops};
pub use graph::{Dropped, Edge, Graph, GraphError, MAX_EDGES, MAX_VERTICES, Vertex};
pub use interrupt::Interrupt;
pub use kind::Kind;
pub use memory::MemoryBudget;
pub use names::{Name, NameIndex, NamedGraph, Names};
pub use planar::{Embedding, is_planar, planar_embedding};
pub use routes::{Routes, shortest_routes};
pub use rule::{Cycles, Joints};
pub use stop::{Pacer, Stop};
pub use subgraph::{Subgraph, ends_of};
pub use traffic::{Link, MAX_CALLS, MAX_DEMAND, MAX_LISTED_COLOR, Network, Traffic};
