//! The settings that a message can suggest. Each front end has its own words for them.

use crate::Printable;
use std::fmt::{self, Display};

/// Something that the user can say about an input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Setting {
    /// The format.
    Format,
    /// That loops and repeated edges are refused.
    Strict,
    /// That the first row is a header.
    Header,
    /// That the first row is data.
    NoHeader,
    /// The columns, or the properties, to read.
    Columns,
    /// The key under which JSON holds the data.
    Key,
    /// That labels are the names.
    Labels,
    /// The character encoding.
    Encoding,
    /// The sheet of a workbook.
    Sheet,
    /// How a missing end is spelled.
    Missing,
    /// That spellings of one number are one name.
    NumericIds,
    /// What the coordinates are.
    Coordinates,
    /// The decimal mark.
    Decimal,
    /// That the second end of each row is its callee.
    Directed,
    /// That each link goes in both directions.
    BothWays,
    /// That the file holds the links of a graph.
    Links,
    /// That the file holds positions.
    Positions,
    /// That a row and its reverse are one link.
    Undirected,
    /// That the links are routes toward sinks.
    Convergecast,
}

impl Setting {
    /// The name of its flag, such as `numeric-ids`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Format => "format",
            Self::Strict => "strict",
            Self::Header => "header",
            Self::NoHeader => "no-header",
            Self::Columns => "columns",
            Self::Key => "key",
            Self::Labels => "labels",
            Self::Encoding => "encoding",
            Self::Sheet => "sheet",
            Self::Missing => "missing",
            Self::NumericIds => "numeric-ids",
            Self::Coordinates => "coordinates",
            Self::Decimal => "decimal",
            Self::Directed => "directed",
            Self::BothWays => "both-ways",
            Self::Links => "links",
            Self::Positions => "positions",
            Self::Undirected => "undirected",
            Self::Convergecast => "convergecast",
        }
    }
}

/// A set of settings.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Settings(u32);

impl Settings {
    /// Whether it has this one.
    pub fn contains(self, setting: Setting) -> bool {
        self.0 >> setting as u32 & 1 == 1
    }

    /// The same set with these too.
    #[must_use]
    pub fn with(self, more: impl IntoIterator<Item = Setting>) -> Self {
        Self(more.into_iter().fold(self.0, |set, setting| set | 1 << setting as u32))
    }

    pub(crate) fn union(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

/// A setting that a message suggests. It displays as a flag, such as `--columns 2,3`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Hint {
    /// What to set.
    pub setting: Setting,
    /// What to set it to, if the message knows. Only columns come as several.
    pub values: Vec<String>,
}

impl Display for Hint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (name, value) = (self.setting.name(), Printable(self.values.join(",")).to_string());
        let is_bare = value.chars().all(|c| c.is_alphanumeric() || ",._-".contains(c));
        match self.setting {
            Setting::Positions => f.write_str("schedule --positions"),
            _ if self.values.is_empty() => write!(f, "--{name}"),
            setting if is_bare && setting != Setting::Missing => write!(f, "--{name} {value}"),
            _ => write!(f, "--{name} '{}'", value.replace('\'', r"'\''")),
        }
    }
}

/// A front end's words for hints. By default they are the command line's flags.
#[derive(Clone, Copy, Debug)]
pub struct Wording(fn(&Hint) -> String);

impl Default for Wording {
    fn default() -> Self {
        Self(Hint::to_string)
    }
}

impl Wording {
    /// Messages will call `word` for each hint that they give.
    pub fn new(word: fn(&Hint) -> String) -> Self {
        Self(word)
    }

    pub(crate) fn of(self, setting: Setting) -> String {
        self.set(setting, [""; 0])
    }

    /// The advice for a file that may hold positions instead of a graph.
    pub(crate) fn if_positions(self) -> String {
        format!("positions are read by {}", self.of(Setting::Positions))
    }

    /// The advice for a first row that is read as data, but may be a header.
    pub(crate) fn if_header(self) -> String {
        let [yes, no] = [Setting::Header, Setting::NoHeader].map(|own| self.of(own));
        format!("{yes} skips it, and {no} confirms it")
    }

    pub(crate) fn set(
        self,
        setting: Setting,
        values: impl IntoIterator<Item = impl ToString>,
    ) -> String {
        self.0(&Hint { setting, values: values.into_iter().map(|own| own.to_string()).collect() })
    }
}
