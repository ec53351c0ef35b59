//! Bounds, local search and the portfolio of the semistrong solver.
