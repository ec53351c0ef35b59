//! CNF encodings and SAT back ends for the semistrong solver.
