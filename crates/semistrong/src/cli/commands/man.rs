//! `semistrong man`.

use crate::cli::Cli;
use crate::cli::destination::{Destinations, create_folder};
use crate::cli::exit::Exit;
use anyhow::Result;
use clap::{Command, CommandFactory};
use clap_mangen::Man;
use clap_mangen::roff::{Roff, bold, roman};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// Write a man page for each command into a folder
#[derive(clap::Args)]
#[command(after_help = "Example:\n  semistrong man ~/.local/share/man/man1")]
pub struct Args {
    /// The folder, which is created if need be
    folder: PathBuf,
}

pub fn run(args: &Args) -> Result<Exit> {
    create_folder(&args.folder)?;
    let mut program = Cli::command().disable_help_subcommand(true);
    program.build();
    write_pages(&program, &args.folder)
}

fn write_pages(command: &Command, folder: &Path) -> Result<Exit> {
    // The families of `generate` are subcommands to clap, but a line says all about each.
    let has_families = command.get_name() == "generate";
    for inner in command.get_subcommands().filter(|_| !has_families) {
        write_pages(inner, folder)?;
    }
    // An empty date needs its quotes, or the source would take its place.
    let source = concat!("semistrong ", env!("CARGO_PKG_VERSION"));
    let page = Man::new(command.clone()).date("\"\"").source(source);
    let file = Destinations::sparing([]).take(&folder.join(page.get_filename()))?;
    file.open()?.write_with(|out| {
        page.render_title(out)?;
        page.render_name_section(out)?;
        page.render_synopsis_section(out)?;
        page.render_description_section(out)?;
        page.render_options_section(out)?;
        if has_families {
            families(command, out)?;
        } else if command.has_subcommands() {
            page.render_subcommands_section(out)?;
        }
        examples(command, out)?;
        Ok(Exit::Answered)
    })
}

fn families(generate: &Command, out: &mut dyn Write) -> io::Result<()> {
    let mut section = Roff::new();
    section.control("SH", ["FAMILIES"]);
    for family in generate.get_subcommands() {
        let parameters = family.get_positionals().map(|each| each.get_id().as_str().to_uppercase());
        let parameters = parameters.map(|name| roman(format!(" {name}")));
        section.control("TP", []);
        section.text(Vec::from_iter([bold(family.get_name())].into_iter().chain(parameters)));
        section.text([roman(family.get_about().cloned().unwrap_or_default().to_string())]);
    }
    section.to_writer(out)
}

/// Keeps the lines of the help's last part as they are. `clap_mangen` would run them together.
fn examples(command: &Command, out: &mut dyn Write) -> io::Result<()> {
    let Some(text) = command.get_after_long_help().or(command.get_after_help()) else {
        return Ok(());
    };
    let mut section = Roff::new();
    section.control("SH", ["EXAMPLES"]).control("nf", []);
    for line in text.to_string().lines().skip_while(|line| line.starts_with("Example")) {
        section.text([roman(line)]);
    }
    section.control("fi", []).to_writer(out)
}
