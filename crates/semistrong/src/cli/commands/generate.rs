//! `generate`: named, random and planted graphs.

use crate::cli::exit::Exit;
use crate::cli::flags::TargetArg;
use crate::cli::words::warn;
use anyhow::{Result, ensure};
use clap::{Arg, ArgMatches, Command, value_parser};
use semistrong::files::{Format, Writer};
use semistrong::generate::{Family, Parameter};

const EXAMPLES: &str = "Examples:
  semistrong generate kneser 7 3 | semistrong solve
  semistrong generate unit-disk 1000 6 --seed 4 -o sensors.edges
  semistrong generate regular 14 3 --count 100 | semistrong census";

/// Write a named, random or planted graph
#[derive(clap::Args)]
#[command(after_help = EXAMPLES, subcommand_value_name = "FAMILY", subcommand_help_heading = "Families")]
#[command(disable_help_subcommand = true)]
pub struct Args {
    #[command(subcommand)]
    choice: Choice,
    /// Seeds the random families
    #[arg(long, global = true, default_value_t = 0)]
    seed: u64,
    /// Write this many graphs, from consecutive seeds
    #[arg(long, global = true, default_value_t = 1, value_parser = clap::value_parser!(u64).range(1..))]
    count: u64,
    /// Any format that convert writes [default: by the file's extension, or edgelist, or sparse6 with --count]
    #[arg(long, global = true, visible_alias = "format", value_name = "FORMAT")]
    to: Option<Format>,
    #[command(flatten)]
    target: TargetArg,
}

/// A subcommand for each of the library's families.
struct Choice {
    family: &'static Family,
    arguments: Vec<f64>,
}

impl clap::Subcommand for Choice {
    fn augment_subcommands(generate: Command) -> Command {
        let argument = |&Parameter { name, is_whole, .. }: &Parameter| {
            let argument = Arg::new(name).value_name(name.to_uppercase()).required(true);
            match is_whole {
                true => argument.value_parser(value_parser!(u32)),
                false => argument.value_parser(value_parser!(f64)),
            }
        };
        generate.subcommands(Family::ALL.iter().map(|family| {
            let command = Command::new(family.names[0]).aliases(&family.names[1..]);
            command.about(family.description).args(family.parameters.iter().map(argument))
        }))
    }

    fn augment_subcommands_for_update(generate: Command) -> Command {
        Self::augment_subcommands(generate)
    }

    fn has_subcommand(name: &str) -> bool {
        Family::named(name).is_ok()
    }
}

impl clap::FromArgMatches for Choice {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let (name, given) = matches.subcommand().expect("a family is required");
        let family = Family::named(name).expect("clap knows no others");
        let value = |&Parameter { name, is_whole, .. }: &Parameter| match is_whole {
            true => given.get_one::<u32>(name).map(|&whole| whole.into()),
            false => given.get_one::<f64>(name).copied(),
        };
        Ok(Self { family, arguments: family.parameters.iter().filter_map(value).collect() })
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|choice| *self = choice)
    }
}

pub fn run(args: &Args) -> Result<Exit> {
    let (target, is_alone) = (args.target.sparing([])?, args.count == 1);
    let by_name = target.format_by_name().filter(|format| is_alone || format.holds_many());
    let format =
        args.to.or(by_name).unwrap_or(if is_alone { Format::EdgeList } else { Format::Sparse6 });
    let mut writer = Writer::new(format)?;
    ensure!(
        is_alone || writer.expect_several(),
        "{format} holds one graph: with --count, use --to graph6 or --to sparse6"
    );
    target.open()?.write_with(|out| {
        for offset in 0..args.count {
            let graph =
                args.choice.family.make(&args.choice.arguments, args.seed.wrapping_add(offset))?;
            writer.write(&graph, &mut *out)?.iter().for_each(|text| warn(text));
            if out.is_closed() {
                break;
            }
        }
        Ok(Exit::Answered)
    })
}
