//! The O(Δ⁶n) dynamic program of Lin and Lin (arXiv 2509.17069, section 4), in their notation.
//!
//! | Paper | Here |
//! |---|---|
//! | Algorithm 1 | [`Table::compute`] |
//! | Algorithm 2, vertical expansion | `vertical.rs` |
//! | Algorithm 3 and its lemma, horizontal merging | `horizontal.rs` |
//! | The constructions in the proofs | `unwind.rs` |

mod horizontal;
mod limits;
mod table;
mod tuple;
mod unwind;
mod vertical;

pub use limits::{MAX_DEGREE, Unfinished};
pub use table::Table;
pub use tuple::Tuple;
