//! The kinds of edge coloring.
//!
//! Code that depends on the kind asks its rule a question, or matches without a
//! wildcard. So the compiler names every place that a new kind must be taught to.

use serde::{Deserialize, Serialize};
use std::{fmt, str::FromStr};

/// What an edge coloring must satisfy. Up to the strong kind, each implies the ones before it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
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

    /// Every kind, for tests and for parsing.
    pub const ALL: &'static [Self] = &[
        Self::Proper,
        Self::Acyclic,
        Self::UniquelyRestricted,
        Self::Semistrong,
        Self::Strong,
        Self::Protocol,
    ];

    /// The name used on the command line and in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Proper => "proper",
            Self::Acyclic => "acyclic",
            Self::UniquelyRestricted => "uniquely-restricted",
            Self::Semistrong => "semistrong",
            Self::Strong => "strong",
            Self::Protocol => "protocol",
        }
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Kind {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        Self::ALL.iter().copied().find(|kind| kind.name() == text).ok_or_else(|| {
            let names: Vec<_> = Self::ALL.iter().map(|kind| kind.name()).collect();
            format!("unknown kind {text:?}: choose from {}", names.join(", "))
        })
    }
}
