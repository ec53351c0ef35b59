//! Forests, solved without search.
