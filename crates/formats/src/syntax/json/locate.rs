//! Finds the part of a JSON document that holds the data: where the user says, or where it fits.

use super::value::{Json, Object, array};
use crate::error::{ReadError, Result, excerpt, excerpts, there_are};
use crate::ledger::{Ledger, Owner};
use crate::{ReadOptions, Setting};

/// The search goes so many objects deep. Each level reads the text once more.
const MAX_SEARCH_DEPTH: usize = 4;

/// A value below the root.
pub(crate) struct Part<'a> {
    /// The keys that lead to it, with dots between them.
    pub path: String,
    pub value: Json<'a>,
    /// The other fields of the object that holds it.
    pub beside: Object<'a>,
}

impl<'a> Part<'a> {
    /// The value under a key such as `mesh.links`. In an array, a number from 0 is the key. All that
    /// is passed on the way is entered as unused, but for what is `beside` the value.
    pub fn at(root: Json<'a>, path: &str, ledger: &mut Ledger) -> Result<Self> {
        let (mut rest, mut value, mut beside) = (path, root, Object::default());
        loop {
            beside.skip(Owner::File, ledger);
            beside = Object::of(value).unwrap_or_default();
            // A key may have dots of its own.
            let cuts = rest.match_indices('.').map(|(at, _)| at).chain([rest.len()]);
            let step = cuts.rev().find_map(|cut| {
                let item = || array(value)?.get(rest[..cut].parse::<usize>().ok()?).copied();
                Some((cut, beside.take(&[&rest[..cut]]).or_else(item)?))
            });
            let Some((cut, inner)) = step else {
                let others = there_are(beside.0.iter().map(|(key, _)| key));
                return Err(ReadError::new(format!(
                    "the JSON has no key {}{others}",
                    excerpt(rest)
                )));
            };
            if cut == rest.len() {
                return Ok(Self { path: path.into(), value: inner, beside });
            }
            (rest, value) = (&rest[cut + 1..], inner);
        }
    }

    /// The only value that `fits`, given its key, or else the only such value with a `usual` key.
    /// If there are several, the error says that they could be `what`.
    pub fn search(
        root: Json<'a>,
        fits: &dyn Fn(&str, Json<'_>) -> bool,
        usual: &[&str],
        what: &str,
        options: &ReadOptions,
        ledger: &mut Ledger,
    ) -> Result<Option<Self>> {
        let mut found = Vec::new();
        gather(root, "", fits, MAX_SEARCH_DEPTH, &mut found);
        let is_usual = |path: &String| usual.iter().any(|key| path.rsplit('.').next() == Some(key));
        if found.iter().any(is_usual) {
            found.retain(is_usual);
        }
        match &found[..] {
            [] => Ok(None),
            [path] => Self::at(root, path, ledger).map(Some),
            [first, ..] => Err(ReadError::new(format!(
                "several keys of the JSON could hold the {what}: {}; name one, as in {}",
                excerpts(&found),
                options.wording.set(Setting::Key, [first])
            ))),
        }
    }

    /// Its own key, in lower case.
    pub fn key(&self) -> String {
        self.path.rsplit('.').next().unwrap_or_default().to_lowercase()
    }

    /// Where it is, for a summary.
    pub fn describe(&self) -> String {
        format!("under the key {}", excerpt(&self.path))
    }
}

fn gather(
    value: Json<'_>,
    prefix: &str,
    fits: &dyn Fn(&str, Json<'_>) -> bool,
    depth: usize,
    found: &mut Vec<String>,
) {
    for (key, inner) in Object::of(value).unwrap_or_default().0 {
        if fits(&key, inner) {
            found.push(format!("{prefix}{key}"));
        } else if depth > 1 {
            gather(inner, &format!("{prefix}{key}."), fits, depth - 1, found);
        }
    }
}
