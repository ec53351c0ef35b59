//! Graph readers, writers and drawings for the semistrong solver.
