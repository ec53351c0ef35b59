//! The flags that say what is to be colored.

use super::read::ReadArgs;
use crate::cli::input::open;
use crate::cli::words::warn;
use anyhow::{Result, ensure};
use semistrong::Error;
use semistrong::files::Loaded;
use semistrong::links::Links;
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub struct LinkArgs {
    /// Color only these links: a table with from and to, and perhaps callee, demand, and colors or slots
    #[arg(long, value_name = "FILE", help_heading = "Links")]
    pub links: Option<PathBuf>,
    /// The second end of each row is its callee. Without --links, the rows are the graph file's own
    #[arg(long, help_heading = "Links")]
    directed: bool,
    /// Each link once in each direction
    #[arg(long, conflicts_with = "directed", help_heading = "Links")]
    both_ways: bool,
}

impl LinkArgs {
    /// Each graph of `path` with its links, as it arrives, after its warnings.
    pub fn all(
        &self,
        path: &Path,
        flags: &ReadArgs,
    ) -> Result<impl Iterator<Item = Result<Loaded, Error>> + Send + use<>> {
        let add_links = self.read(flags)?;
        Ok(self.for_graph(flags).inputs(path).map(move |loaded| add_links(loaded?)))
    }

    /// The only graph of `path`, with its links.
    pub fn single(&self, path: &Path, flags: &ReadArgs) -> Result<Loaded> {
        Ok(self.read(flags)?(self.for_graph(flags).single(path)?)?)
    }

    /// Gives links to the graph of the devices within range.
    pub fn among(&self, devices: Loaded, flags: &ReadArgs) -> Result<Loaded> {
        ensure!(
            !self.directed || self.links.is_some(),
            "positions give links no direction: name the links with --links, or use --both-ways"
        );
        Ok(self.read(flags)?(devices)?)
    }

    fn for_graph(&self, flags: &ReadArgs) -> ReadArgs {
        flags.clone().directed(self.directed && self.links.is_none())
    }

    /// Reads any file of links, and returns what gives a graph its links.
    fn read(
        &self,
        flags: &ReadArgs,
    ) -> Result<impl Fn(Loaded) -> Result<Loaded, Error> + Send + use<>, Error> {
        let (options, both_ways) =
            (flags.for_other_file().directed(self.directed).options(), self.both_ways);
        let mut links = self.links.as_deref().map(|path| open(path).links(&options)).transpose()?;
        links.iter().flat_map(Links::warnings).for_each(|text| warn(text));
        if both_ways {
            links = links.map(Links::both_ways).transpose()?;
        }
        Ok(move |mut loaded: Loaded| {
            if let Some(links) = &links {
                loaded.graph = loaded.graph.with_links(links)?;
                loaded.read_as.extend(links.read_as().map(|read_as| format!("; links: {read_as}")));
            } else if both_ways {
                loaded.graph = loaded.graph.with_links(&Links::of(&loaded.graph).both_ways()?)?;
            }
            Ok(loaded)
        })
    }
}
