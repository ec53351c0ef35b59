//! The flags that say what is to be colored.

use super::second_file::{first_options, second_options, warn_if_idle};
use crate::cli::input::{inputs, open, single};
use crate::cli::words::warn;
use anyhow::{Result, ensure};
use semistrong::files::{Hint, Loaded, ReadOptions, Setting, Wording};
use semistrong::links::Links;
use semistrong::{Error, Graph};
use std::path::{Path, PathBuf};

#[derive(Clone, clap::Args)]
pub struct LinkArgs {
    /// Color only these links: a table with from and to, and perhaps callee, demand, and colors or slots
    #[arg(long, value_name = "FILE", group = "routes", help_heading = "Links")]
    pub links: Option<PathBuf>,
    /// The second end of each row is its callee. Without --links, the rows are the graph file's own
    #[arg(long, help_heading = "Links")]
    directed: bool,
    /// Each link once in each direction
    #[arg(long, conflicts_with = "directed", help_heading = "Links")]
    both_ways: bool,
    /// In the table of --links, a row and its reverse are one link, as in a coupling map
    #[arg(long, requires = "links", conflicts_with = "directed", help_heading = "Links")]
    undirected: bool,
    /// The rows of --links are devices and their next hops, perhaps with packets; all arrive within the frame
    #[arg(long, requires = "routes", conflicts_with_all = ["both_ways", "undirected"], help_heading = "Links")]
    convergecast: bool,
    /// Instead of --links, a convergecast over a tree of fewest hops toward this device; may be repeated
    #[arg(
        long,
        value_name = "ID",
        group = "routes",
        conflicts_with = "both_ways",
        help_heading = "Links"
    )]
    sink: Vec<String>,
    /// Each call gets one of C channels too; calls on different channels conflict only if they share a device
    #[arg(long, value_name = "C", value_parser = channel_count, help_heading = "Links")]
    channels: Option<u32>,
    /// Devices that are up to H hops apart hear each other [default: 1]
    #[arg(long, value_name = "H", value_parser = clap::value_parser!(u32).range(1..), help_heading = "Links")]
    interference_hops: Option<u32>,
    /// The ends in the table of --links, by name or by number from 1
    #[arg(
        long,
        value_name = "A,B",
        value_delimiter = ',',
        requires = "links",
        help_heading = "Links"
    )]
    link_columns: Vec<String>,
    /// The first row of the table of --links is a header
    #[arg(long, requires = "links", conflicts_with = "no_link_header", help_heading = "Links")]
    link_header: bool,
    /// The first row of the table of --links is a link
    #[arg(long, requires = "links", help_heading = "Links")]
    no_link_header: bool,
    /// The sheet with the links, if --links is a workbook
    #[arg(long, value_name = "NAME", requires = "links", help_heading = "Links")]
    link_sheet: Option<String>,
    /// The key of the links, if --links is JSON
    #[arg(long, value_name = "KEY", requires = "links", help_heading = "Links")]
    link_key: Option<String>,
}

fn channel_count(text: &str) -> Result<u32, String> {
    let number = text.parse().ok().filter(|number| (1..=Graph::MAX_CHANNELS).contains(number));
    number.ok_or_else(|| {
        format!("expected a whole number from 1 to the limit of {}", Graph::MAX_CHANNELS)
    })
}

/// A hint about the table of links, as one of its own flags if there is one.
fn link_flag(hint: &Hint) -> String {
    match hint.setting {
        Setting::NoHeader => "--no-link-header".into(),
        Setting::Columns | Setting::Header | Setting::Sheet | Setting::Key => {
            hint.to_string().replacen("--", "--link-", 1)
        }
        _ => hint.to_string(),
    }
}

impl LinkArgs {
    /// Whether the routes are not the user's own.
    pub fn chooses_routes(&self) -> bool {
        !self.sink.is_empty()
    }

    /// Each graph of `path` with its links, as it arrives, after its warnings.
    pub fn all(
        &self,
        path: &Path,
        options: ReadOptions,
    ) -> impl Iterator<Item = Result<Loaded, Error>> + Send + use<> {
        let options = self.for_graph(path, options);
        let mut add_links = self.adder(options.clone());
        inputs(path, options).map(move |loaded| add_links(loaded?))
    }

    /// The only graph of `path`, with its links.
    pub fn single(&self, path: &Path, options: ReadOptions) -> Result<Loaded> {
        let options = self.for_graph(path, options);
        let loaded = single(path, &options)?;
        Ok(self.adder(options)(loaded)?)
    }

    /// Gives links to the graph of the devices within range, which was read with these options.
    pub fn among(&self, devices: Loaded, options: ReadOptions) -> Result<Loaded> {
        ensure!(
            !self.directed || self.links.is_some() || self.chooses_routes(),
            "positions give links no direction: name the links with --links, or use --both-ways"
        );
        Ok(self.adder(options)(devices)?)
    }

    /// The options for the file that the links go with.
    pub fn for_first_file(&self, options: ReadOptions) -> ReadOptions {
        if self.links.is_some() { first_options(options, &self.own_options()) } else { options }
    }

    fn for_graph(&self, path: &Path, options: ReadOptions) -> ReadOptions {
        let mut options = self.for_first_file(options);
        options.directed = self.directed && self.links.is_none() && !self.chooses_routes();
        // Opening a named pipe could block.
        let is_same = |links: &Path| {
            path.is_file()
                && links.is_file()
                && same_file::is_same_file(path, links).unwrap_or(false)
        };
        let is_read_again = self.links.as_deref().is_some_and(is_same);
        options.shared = options.shared.with(is_read_again.then_some(Setting::Links));
        options
    }

    fn own_options(&self) -> ReadOptions {
        let mut options = ReadOptions::default();
        options.columns = Some(self.link_columns.clone()).filter(|columns| !columns.is_empty());
        options.header = (self.link_header || self.no_link_header).then_some(self.link_header);
        (options.sheet, options.key) = (self.link_sheet.clone(), self.link_key.clone());
        (options.directed, options.convergecast) = (self.directed, self.convergecast);
        options.wording = Wording::new(link_flag);
        options
    }

    /// What gives a graph its links. It reads their file once the first graph has shown which of
    /// the flags in `first` are left for it.
    fn adder(
        &self,
        first: ReadOptions,
    ) -> impl FnMut(Loaded) -> Result<Loaded, Error> + Send + use<> {
        let (flags, own, mut links) = (self.clone(), self.own_options(), None);
        move |mut loaded: Loaded| {
            if let Some(path) = flags.links.as_deref().filter(|_| links.is_none()) {
                // A workbook may have the graph on one sheet, and the links on another.
                let is_same_table = first.shared.contains(Setting::Links)
                    && !loaded.settings.contains(Setting::Sheet);
                let read = open(path).links(&second_options(
                    own.clone(),
                    &first,
                    loaded.settings,
                    is_same_table,
                ))?;
                read.warnings().iter().for_each(|text| warn(text));
                warn_if_idle(&first, [loaded.settings, read.settings()]);
                links = Some(flags.turn(read)?);
            }
            let made = flags.made_for(&loaded.graph)?;
            if let Some(links) = links.as_ref().or(made.as_ref()) {
                loaded.graph = loaded.graph.with_links(links)?;
                loaded.read_as.extend(links.read_as().map(|read_as| format!("; links: {read_as}")));
            }
            loaded.graph =
                loaded.graph.with_interference_hops(flags.interference_hops.unwrap_or(1))?;
            if let Some(channels) = flags.channels {
                loaded.graph = loaded.graph.with_channels(channels)?;
            }
            Ok(loaded)
        }
    }

    /// The links that the flags make of a graph's own edges, if they do.
    fn made_for(&self, graph: &Graph) -> Result<Option<Links>, Error> {
        if self.chooses_routes() {
            let routes = Links::toward(graph, &self.sink)?;
            routes.warnings().iter().for_each(|text| warn(text));
            return Ok(Some(routes));
        }
        (self.both_ways && self.links.is_none()).then(|| self.turn(Links::of(graph))).transpose()
    }

    fn turn(&self, links: Links) -> Result<Links, Error> {
        let links = if self.undirected { links.undirected()? } else { links };
        if self.both_ways { links.both_ways() } else { Ok(links) }
    }
}
