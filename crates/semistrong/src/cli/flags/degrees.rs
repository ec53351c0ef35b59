//! The flags that describe gadgets.

use anyhow::{Result, bail};
use semistrong::gadgets::check_degree;

/// One degree, or all from one to another.
#[derive(Clone, Debug)]
pub struct Degrees(pub std::ops::RangeInclusive<u32>);

impl std::str::FromStr for Degrees {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (first, last) = text.split_once("..").unwrap_or((text, text));
        let ends = first.parse().ok().zip(last.parse().ok()).filter(|(first, last)| first <= last);
        let (first, last) = ends.ok_or("expected a degree such as 4, or a range such as 3..10")?;
        check_degree(first).and(check_degree(last)).map_err(|error| error.to_string())?;
        Ok(Self(first..=last))
    }
}

/// The value of `--terminals`, if it is given.
pub fn terminal_pair(names: &[String]) -> Result<Option<[&str; 2]>> {
    match names {
        [] => Ok(None),
        [u, v] => Ok(Some([u, v])),
        _ => bail!("--terminals takes two vertices, as in --terminals u,v"),
    }
}
