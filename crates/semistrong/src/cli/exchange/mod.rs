//! Commands for users' files, schedules and pictures.

mod completions;
mod convert;
mod draw;
mod licenses;
mod radio;
mod results;
mod schedule;

use super::exit::Exit;

#[derive(clap::Subcommand)]
pub enum Command {
    Schedule(schedule::Args),
    Draw(draw::Args),
    Convert(convert::Args),
    Completions(completions::Args),
    Licenses(licenses::Args),
}

impl Command {
    pub fn run(self) -> anyhow::Result<Exit> {
        match self {
            Self::Schedule(args) => args.run(),
            Self::Draw(args) => args.run(),
            Self::Convert(args) => args.run(),
            Self::Completions(args) => args.run(),
            Self::Licenses(args) => args.run(),
        }
    }
}

/// Schedules and pictures are wanted soon, proved or not, so their searches have a limit by default.
fn with_default_limit(time_limit: clap::Arg) -> clap::Arg {
    time_limit.default_value("8")
}
