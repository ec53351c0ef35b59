//! Certificates, which let anyone check both bounds without trusting the solver.
//!
//! One file holds an entry for each graph of a stream. For a single graph,
//! [`solve_with_certificate`](crate::solve_with_certificate) is shorter.
//!
//! ```
//! use semistrong::certificates::{self, Demands, Writer};
//! use semistrong::files::Input;
//! use semistrong::{Error, Options, Solver, generate};
//!
//! let cycles = || (4..8).map(generate::cycle);
//! let mut solver = Solver::new(&Options::new().certifiable(true));
//! let mut writer = Writer::new(Vec::new())?;
//! for graph in cycles() {
//!     writer.add(&solver.solve(&graph?)?)?;
//! }
//! let file = Input::new("cycles.cert", std::io::Cursor::new(writer.finish()?));
//!
//! let mut lower = Vec::new();
//! let checked = certificates::check(cycles(), file, Demands::default(), &Options::new(), |proved| {
//!     lower.extend(proved.lower());
//!     Ok::<(), Error>(())
//! })?;
//! assert!(checked == 4 && lower == [4, 3, 3, 4]);
//! # Ok::<(), Error>(())
//! ```

mod export;
pub(crate) mod single;
mod verify;
mod write;

pub use export::{export, export_verified};
#[allow(deprecated)]
pub use verify::verify;
pub use verify::{Demands, Statement, Verification, check, verdict};
pub use write::Writer;
