//! Reads the links that are to be colored.

use super::Input;
use crate::Error;
use crate::links::Links;
use semistrong_formats::{ParsedLinks, ReadOptions, read_links};

impl Input {
    /// Reads it as links: a table of edges, with any columns `callee`, `demand`, and `colors` or `slots`.
    /// Under [`ReadOptions::convergecast`] they are routes, which may have `packets`.
    pub fn links(self, options: &ReadOptions) -> Result<Links, Error> {
        let ParsedLinks { table, warnings, read_as, settings } =
            read_links((self.open)()?, &self.name, options).map_err(Error::of)?;
        Ok(Links { table, warnings, read_as: Some(read_as), settings })
    }
}
