//! Reading, writing and drawing graphs.
