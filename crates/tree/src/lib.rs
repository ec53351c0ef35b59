//! Semistrong edge coloring of forests.
