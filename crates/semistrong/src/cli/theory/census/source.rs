//! Where a census gets its graphs, and how it knows that it got them all.

use crate::cli::files::is_dash;
use crate::cli::input::ReadArgs;
use crate::cli::signals::interrupt;
use anyhow::{Context, Result};
use semistrong_census::{Opener, Shard};
use semistrong_formats::Reader;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::time::Duration;

#[derive(clap::Args)]
pub struct SourceArgs {
    /// The file of graphs; `-` or nothing reads standard input
    #[arg(value_name = "GRAPH")]
    graph: Option<PathBuf>,
    /// Run this command for the graphs, with RES/MOD as a last argument if there is a --shard
    #[arg(last = true, value_name = "GENERATOR", conflicts_with = "graph")]
    generator: Vec<String>,
    #[command(flatten)]
    pub flags: ReadArgs,
    /// Fail unless the input has exactly this many graphs
    #[arg(long, value_name = "N", help_heading = "Input")]
    pub expect: Option<u64>,
}

impl SourceArgs {
    pub fn generator(&self) -> Option<Vec<String>> {
        (!self.generator.is_empty()).then(|| self.generator.clone())
    }

    /// The file that the graphs come from, or `-` for standard input, which a generator inherits.
    pub fn input(&self) -> &Path {
        self.graph.as_deref().unwrap_or(Path::new("-"))
    }

    fn file(&self) -> Option<&Path> {
        self.graph.as_deref().filter(|&path| !is_dash(path))
    }

    /// The end of a pipe or a file looks the same whether or not its writer finished.
    pub fn can_confirm_end(&self) -> bool {
        !self.generator.is_empty() || self.expect.is_some()
    }

    pub fn name(&self) -> String {
        match (self.generator.first(), self.file()) {
            (Some(program), _) => format!("the output of {program}"),
            (None, Some(path)) => path.display().to_string(),
            (None, None) => "standard input".into(),
        }
    }

    /// Starts the generator, if there is one.
    pub fn start(&self, shard: Option<Shard>) -> Result<(Source, Opener)> {
        let options = self.flags.options();
        let (name, mut source) = (self.name(), Source { child: None, expect: self.expect });
        let opener: Opener = if let Some((program, arguments)) = self.generator.split_first() {
            let mut command = Command::new(program);
            command.args(arguments).args(shard.map(String::from)).stdout(Stdio::piped());
            let child = command.spawn().with_context(|| format!("cannot run {program}"))?;
            let output = source.child.insert(child).stdout.take().expect("it is piped");
            Box::new(move || Reader::new(output, &name, &options))
        } else if let Some(path) = self.file().map(Path::to_owned) {
            Box::new(move || Reader::open(&path, &options))
        } else {
            if io::stdin().is_terminal() {
                let _ = writeln!(io::stderr(), "Reading from the keyboard; Ctrl-D ends the input.");
            }
            Box::new(move || Reader::new(io::stdin(), &name, &options))
        };
        Ok((source, opener))
    }
}

/// A running source. Dropping it ends its generator.
pub struct Source {
    child: Option<Child>,
    expect: Option<u64>,
}

impl Source {
    pub fn confirm_end(&mut self, graphs: u64) -> Result<(), String> {
        while let Some(child) = &mut self.child {
            match child.try_wait().map_err(|error| format!("lost the generator: {error}"))? {
                Some(status) if status.success() => self.child = None,
                Some(status) => {
                    return Err(format!("the generator failed after {graphs} graphs: {status}"));
                }
                None if interrupt().is_raised() => return Err("interrupted".into()),
                None => std::thread::sleep(Duration::from_millis(1)),
            }
        }
        match self.expect.filter(|&expected| expected != graphs) {
            Some(expected) => {
                Err(format!("the input has {graphs} graphs, and --expect says {expected}"))
            }
            None => Ok(()),
        }
    }
}

impl Drop for Source {
    fn drop(&mut self) {
        if let Some(child) = &mut self.child {
            let _ = child.kill().and_then(|()| child.wait());
        }
    }
}
