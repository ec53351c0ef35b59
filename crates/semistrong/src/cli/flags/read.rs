//! The GRAPH argument and its flags.

use crate::cli::input::{inputs, single};
use semistrong::files::{Format, Hint, Loaded, ReadOptions, Setting, Settings, Wording};
use semistrong::{Error, Graph};
use std::path::{Path, PathBuf};

/// A graph file and how to read it.
#[derive(Clone, Debug, clap::Args)]
pub struct InputArgs {
    /// The graph file; `-` or nothing reads standard input
    #[arg(value_name = "GRAPH")]
    pub graph: Option<PathBuf>,
    #[command(flatten)]
    pub flags: ReadArgs,
}

impl InputArgs {
    /// The file, or `-`.
    pub fn path(&self) -> &Path {
        self.graph.as_deref().unwrap_or(Path::new("-"))
    }

    /// Each graph as it arrives.
    pub fn inputs(&self) -> impl Iterator<Item = Result<Loaded, Error>> + Send + use<> {
        self.flags.inputs(self.path())
    }

    /// The input's only graph.
    pub fn single(&self) -> Result<Loaded, Error> {
        self.flags.single(self.path())
    }
}

/// How to read graph files, for commands that name their files themselves.
#[derive(Clone, Debug, Default, clap::Args)]
pub struct ReadArgs {
    /// Overrule the detected format: edgelist, csv, tsv, graph6, sparse6, dimacs, pace, graphml, gml,
    /// dot, pajek, mtx, metis, json, netjson, adjlist, hog-adjlist or matrix; and, only for reading,
    /// planar_code, plantri, multicode, genreg, showg, literal or xlsx
    #[arg(long, help_heading = "Input")]
    format: Option<Format>,
    /// Refuse loops and repeated edges instead of dropping them
    #[arg(long, help_heading = "Input")]
    strict: bool,
    /// The first row of the table is a header
    #[arg(long, help_heading = "Input", conflicts_with = "no_header")]
    header: bool,
    /// The first row of the table is data
    #[arg(long, help_heading = "Input")]
    no_header: bool,
    /// The columns of a table to read, by name or by number from 1, or the properties of JSON or a map
    #[arg(long, help_heading = "Input", value_name = "A,B", value_delimiter = ',')]
    columns: Vec<String>,
    /// The key under which JSON holds the edges or the positions, such as mesh.links
    #[arg(long, help_heading = "Input", value_name = "KEY")]
    key: Option<String>,
    /// Name vertices by their labels instead of their ids
    #[arg(long, help_heading = "Input")]
    labels: bool,
    /// The character encoding, such as windows-1250 or shift_jis
    #[arg(long, help_heading = "Input", value_name = "NAME")]
    encoding: Option<String>,
    /// The sheet of a workbook, by name or by number from 1
    #[arg(long, help_heading = "Input", value_name = "NAME")]
    sheet: Option<String>,
    /// How the table spells a missing end, such as NA; such a row gives a vertex and no edge
    #[arg(long, help_heading = "Input", value_name = "TEXT", allow_hyphen_values = true)]
    missing: Option<String>,
    /// Make one vertex of names that spell the same whole number, such as 1, 01 and 1.0
    #[arg(long, help_heading = "Input")]
    numeric_ids: bool,
}

impl ReadArgs {
    pub fn options(&self) -> ReadOptions {
        let mut options = ReadOptions::default();
        options.format = self.format;
        options.strict = self.strict;
        options.header = (self.header || self.no_header).then_some(self.header);
        options.columns = Some(self.columns.clone()).filter(|columns| !columns.is_empty());
        options.labels = self.labels;
        options.encoding.clone_from(&self.encoding);
        options.sheet.clone_from(&self.sheet);
        options.missing.clone_from(&self.missing);
        options.numeric_ids = self.numeric_ids;
        options.key.clone_from(&self.key);
        options
    }

    /// For a further file that has no flags of its own. Its hints send the user to `convert`.
    pub fn for_other_file(&self) -> ReadOptions {
        let mut options = ReadOptions::default();
        (options.encoding, options.numeric_ids) = (self.encoding.clone(), self.numeric_ids);
        options.shared = Settings::default().with([Setting::Encoding]);
        options.wording = Wording::new(|hint: &Hint| match hint.setting {
            Setting::Encoding | Setting::NumericIds | Setting::Positions => hint.to_string(),
            _ => format!("convert {hint}"),
        });
        options
    }

    /// Each graph of `path` as it arrives, after its warnings.
    pub fn inputs(
        &self,
        path: &Path,
    ) -> impl Iterator<Item = Result<Loaded, Error>> + Send + use<> {
        inputs(path, self.options())
    }

    /// As [`ReadArgs::inputs`], without how each was read.
    pub fn graphs(&self, path: &Path) -> impl Iterator<Item = Result<Graph, Error>> + Send + use<> {
        self.inputs(path).map(|loaded| Ok(loaded?.graph))
    }

    /// The only graph of `path`, after its warnings.
    pub fn single(&self, path: &Path) -> Result<Loaded, Error> {
        single(path, &self.options())
    }
}
