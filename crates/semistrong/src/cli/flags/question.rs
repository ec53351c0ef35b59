//! The flags that say what is asked.

use semistrong::{Kind, Options};

/// The `--kind` flag.
#[derive(Clone, Copy, Debug, clap::Args)]
pub struct KindArg {
    /// The kind of coloring: proper, acyclic, uniquely-restricted, semistrong, strong or protocol
    #[arg(long, value_name = "K", default_value_t)]
    pub kind: Kind,
}

/// Which CNF is meant.
#[derive(clap::Args)]
pub struct QuestionArgs {
    /// The number of colors
    #[arg(long, value_name = "N", value_parser = color_count)]
    pub colors: u32,
    #[command(flatten)]
    pub kind: KindArg,
}

/// Parses a number of colors.
pub fn color_count(text: &str) -> Result<u32, String> {
    let number = text.parse().ok().filter(|&number| number <= Options::MAX_COLORS);
    number.ok_or_else(|| {
        format!("expected a whole number up to the limit of {}", Options::MAX_COLORS)
    })
}
