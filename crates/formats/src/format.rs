//! The file formats, by name.

use std::{fmt, str::FromStr};

/// A graph file format.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// Two names on each line, separated by white space.
    EdgeList,
    /// A table with commas, semicolons or bars between its columns.
    Csv,
    /// A table with tabs between its columns.
    Tsv,
    /// nauty's format for dense graphs, one on each line.
    Graph6,
    /// nauty's format for sparse graphs, one on each line.
    Sparse6,
    /// DIMACS `.col`.
    Dimacs,
    /// PACE `.gr`.
    Pace,
    /// GraphML.
    GraphMl,
    /// GML.
    Gml,
    /// Graphviz DOT.
    Dot,
    /// Pajek `.net`.
    Pajek,
    /// Matrix Market.
    MatrixMarket,
    /// METIS.
    Metis,
    /// Node-link JSON, as networkx and d3 have it.
    Json,
    /// A NetJSON `NetworkGraph`.
    NetJson,
    /// Each vertex with its neighbors, as networkx has it.
    AdjacencyList,
    /// A square table of numbers.
    AdjacencyMatrix,
    /// Each vertex with a colon and its neighbors, as House of Graphs has it.
    HouseOfGraphs,
    /// plantri's binary `planar_code`. It is only read.
    PlanarCode,
    /// The lines of `plantri -a`. They are only read.
    Plantri,
    /// The binary `multicode`. It is only read.
    Multicode,
    /// genreg's `.asc`. It is only read.
    Genreg,
    /// The lists, matrices and edges that nauty's `showg` prints. They are only read.
    Showg,
    /// A list of edges or a dictionary of neighbors, typed or pasted from a program. It is only read.
    Literal,
    /// An Excel workbook. It is only read.
    Xlsx,
}

impl Format {
    /// Every format that is both read and written.
    pub const ALL: &'static [Self] = &[
        Self::EdgeList,
        Self::Csv,
        Self::Tsv,
        Self::Graph6,
        Self::Sparse6,
        Self::Dimacs,
        Self::Pace,
        Self::GraphMl,
        Self::Gml,
        Self::Dot,
        Self::Pajek,
        Self::MatrixMarket,
        Self::Metis,
        Self::Json,
        Self::NetJson,
        Self::AdjacencyList,
        Self::AdjacencyMatrix,
        Self::HouseOfGraphs,
    ];

    /// Every format that is only read.
    pub const READ_ONLY: &'static [Self] = &[
        Self::PlanarCode,
        Self::Plantri,
        Self::Multicode,
        Self::Genreg,
        Self::Showg,
        Self::Literal,
        Self::Xlsx,
    ];

    /// The name used on the command line.
    pub fn name(self) -> &'static str {
        self.spellings()[0]
    }

    /// Whether graphs in this format can follow one another in a file.
    pub fn holds_many(self) -> bool {
        use Format::*;
        !matches!(self, EdgeList | Csv | Tsv | GraphMl | MatrixMarket | Metis)
    }

    /// Whether this format has a place for the colors of edges.
    pub fn holds_colors(self) -> bool {
        use Format::*;
        !matches!(
            self,
            Graph6
                | Sparse6
                | Dimacs
                | Pace
                | Metis
                | AdjacencyList
                | AdjacencyMatrix
                | HouseOfGraphs
        )
    }

    /// The name, then other names and file extensions.
    fn spellings(self) -> &'static [&'static str] {
        match self {
            Self::EdgeList => &["edgelist", "edge-list", "edges", "el", "txt"],
            Self::Csv => &["csv"],
            Self::Tsv => &["tsv", "tab"],
            Self::Graph6 => &["graph6", "g6"],
            Self::Sparse6 => &["sparse6", "s6"],
            Self::Dimacs => &["dimacs", "col", "clq"],
            Self::Pace => &["pace", "pace-gr", "gr"],
            Self::GraphMl => &["graphml", "xml"],
            Self::Gml => &["gml"],
            Self::Dot => &["dot", "gv"],
            Self::Pajek => &["pajek", "net", "paj"],
            Self::MatrixMarket => &["mtx", "matrix-market", "mm"],
            Self::Metis => &["metis", "graph"],
            Self::Json => &["json", "node-link", "json-node-link"],
            Self::NetJson => &["netjson", "json-netjson"],
            Self::AdjacencyList => &["adjlist", "adjacency-list"],
            Self::AdjacencyMatrix => &["matrix", "adjacency-matrix", "mat"],
            Self::HouseOfGraphs => &["hog-adjlist", "lst"],
            Self::PlanarCode => &["planar_code", "planar-code", "planarcode", "pc", "plc"],
            Self::Plantri => &["plantri", "plantri-ascii"],
            Self::Multicode => &["multicode", "multi_code", "multi-code", "mc"],
            Self::Genreg => &["genreg", "asc"],
            Self::Showg => &["showg", "listg"],
            Self::Literal => &["literal"],
            Self::Xlsx => &["xlsx"],
        }
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// Accepts a format's name or its usual file extension.
impl FromStr for Format {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let spelled =
            |format: &Self| format.spellings().iter().any(|s| s.eq_ignore_ascii_case(text));
        let known = || Self::ALL.iter().chain(Self::READ_ONLY).copied();
        known().find(spelled).ok_or_else(|| {
            let names: Vec<_> = known().map(Self::name).collect();
            format!("unknown format {text:?}: choose from {}", names.join(", "))
        })
    }
}
