//! Named and seeded random graphs.
