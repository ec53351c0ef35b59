//! Independent checker for the semistrong solver's colorings and certificates.
