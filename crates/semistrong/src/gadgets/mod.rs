//! Proves or refutes by SAT that a graph is a gadget for the [reductions](crate::reductions).
//!
//! With k − 1 more pendant edges at each of its two terminals, a gadget meets two conditions:
//! 1. *Forcing:* no semistrong k-coloring gives the terminal edges different colors.
//! 2. *Extension:* some gives them one color, with their inner ends as callees.
//!
//! ```
//! use semistrong::gadgets::{Answer, BuiltIn, Candidate};
//! use semistrong::{Options, generate};
//!
//! let r: BuiltIn = "R".parse()?;
//! assert_eq!(r.candidate().check(&Options::new())?.status, Answer::Proved);
//!
//! let path = Candidate::new("a path", &generate::path(4)?, None, 3)?;
//! assert_eq!(path.check(&Options::new())?.extension, Answer::Refuted);
//! # Ok::<(), semistrong::Error>(())
//! ```

mod built_in;
mod candidate;
mod check;
mod search;

pub use built_in::BuiltIn;
pub use candidate::{Candidate, check_degree};
pub use check::{Answer, Report};
pub use search::{Criteria, Findings, Found, search};
