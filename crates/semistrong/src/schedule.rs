//! Time slots for wireless links.
