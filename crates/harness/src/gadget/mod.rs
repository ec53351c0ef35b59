//! Proves or refutes the gadget conditions by SAT, and looks for graphs that meet them.
//!
//! Both speak of the k-colorings of the padded graph, in which each terminal has degree k:
//! 1. *Forcing:* none gives the terminal edges different colors.
//! 2. *Extension:* some gives them one color, with their inner ends as callees.

mod conditions;
mod search;

pub use conditions::{Finding, GadgetError, Prover};
pub use search::{Found, Search};
