//! One of the parts into which a long run is split.

use serde::{Deserialize, Serialize};
use std::{fmt, str::FromStr};

/// The most shards. Totals over so many cannot overflow.
const MAX_SHARDS: u32 = 65_000;

/// One part of a generator's output or of a question's pieces, parsed from `geng`'s `res/mod`, such as `3/16`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Shard {
    pub(crate) residue: u32,
    pub(crate) modulus: u32,
}

impl FromStr for Shard {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let numbers = text.split_once('/').and_then(|(a, b)| a.parse().ok().zip(b.parse().ok()));
        match numbers {
            Some((residue, modulus)) if residue < modulus && modulus <= MAX_SHARDS => {
                Ok(Self { residue, modulus })
            }
            _ => Err(format!("a shard is RES/MOD with 0 <= RES < MOD <= {MAX_SHARDS}, as in 3/16")),
        }
    }
}

impl TryFrom<String> for Shard {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        text.parse()
    }
}

impl From<Shard> for String {
    fn from(shard: Shard) -> Self {
        shard.to_string()
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.residue, self.modulus)
    }
}
