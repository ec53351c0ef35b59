//! NP-hardness gadgets for semistrong edge coloring.
