//! A file for each format, with its reader and its writer.

pub(crate) mod adjacency_list;
pub(crate) mod adjacency_matrix;
pub(crate) mod dimacs;
pub(crate) mod dot;
pub(crate) mod edge_list;
pub(crate) mod genreg;
pub(crate) mod gml;
pub(crate) mod graphml;
pub(crate) mod json;
pub(crate) mod literal;
pub(crate) mod matrix_market;
pub(crate) mod metis;
pub(crate) mod pajek;
pub(crate) mod showg;
pub(crate) mod xml;
