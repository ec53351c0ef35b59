//! The kind as the public library shows it, open to additions.
//!
//! The internal crates use an exhaustive twin, so that the compiler shows them a new kind.

use crate::Kind as Inner;
use serde::{Deserialize, Serialize};
use std::{fmt, str::FromStr};

/// What an edge coloring must satisfy. Up to the strong kind, each implies the ones before it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Kind {
    /// Each color class is a matching.
    Proper,
    /// Proper, and no cycle has only two colors.
    Acyclic,
    /// Each color class is the only perfect matching of the subgraph that its vertices induce.
    UniquelyRestricted,
    /// Each edge has an end of degree 1 in the subgraph that its class's vertices induce.
    #[default]
    Semistrong,
    /// Each color class is an induced matching.
    Strong,
    /// Each edge has a caller and a callee, and no callee is adjacent to another caller of its class.
    /// This is the protocol interference model. It is no part of the chain.
    Protocol,
}

impl Kind {
    /// The kinds from the smallest index to the largest.
    pub const CHAIN: &'static [Self] =
        &[Self::Proper, Self::Acyclic, Self::UniquelyRestricted, Self::Semistrong, Self::Strong];

    /// The name used on the command line and in JSON.
    pub fn name(self) -> &'static str {
        Inner::from(self).name()
    }
}

impl From<Kind> for Inner {
    fn from(kind: Kind) -> Self {
        match kind {
            Kind::Proper => Self::Proper,
            Kind::Acyclic => Self::Acyclic,
            Kind::UniquelyRestricted => Self::UniquelyRestricted,
            Kind::Semistrong => Self::Semistrong,
            Kind::Strong => Self::Strong,
            Kind::Protocol => Self::Protocol,
        }
    }
}

impl From<Inner> for Kind {
    fn from(inner: Inner) -> Self {
        match inner {
            Inner::Proper => Self::Proper,
            Inner::Acyclic => Self::Acyclic,
            Inner::UniquelyRestricted => Self::UniquelyRestricted,
            Inner::Semistrong => Self::Semistrong,
            Inner::Strong => Self::Strong,
            Inner::Protocol => Self::Protocol,
        }
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Inner::from(*self).fmt(f)
    }
}

impl FromStr for Kind {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        text.parse::<Inner>().map(Self::from)
    }
}
