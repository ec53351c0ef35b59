//! The native half of the Python package. It works on numbered vertices and edges; the Python half
//! maps users' nodes to them and back.

mod answer;
mod graph;
mod reduction;
mod run;

use pyo3::prelude::*;

#[pymodule(name = "_native")]
fn native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add("VERSION", env!("CARGO_PKG_VERSION"))?;
    module.add_class::<answer::Answer>()?;
    module.add_class::<graph::Graph>()?;
    module.add_class::<reduction::Reduction>()
}
