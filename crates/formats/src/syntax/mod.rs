//! A file for each format, with its reader and its writer.

pub(crate) mod dimacs;
pub(crate) mod edge_list;
pub(crate) mod six;
