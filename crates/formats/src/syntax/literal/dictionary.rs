//! Dictionaries of neighbors: `{0: [1, 2]}`, `{0: {1: {}}}` and `{'a': [('b', 5)]}`.

use super::interpreter::Interpreter;
use super::parse::{Kind, Term};
use crate::collect::{Collector, Records};
use crate::error::Result;
use crate::field::{is_digits, is_fraction};
use crate::table::Row;
use crate::table::vocabulary::columns_by_role;
use rustc_hash::FxHashSet;

/// Keys that mark a dictionary as a record of something else.
const FIELD_NAMES: &[&str] =
    &["nodes", "vertices", "edges", "links", "columns", "data", "adjacency", "children", "names"];

impl Interpreter<'_> {
    pub(super) fn dictionary(&mut self, whole: &Term<'_>) -> Result<Records> {
        let entries = &whole.items;
        let keys: Vec<_> =
            entries.iter().map(|entry| self.name(&entry.items[0])).collect::<Result<_>>()?;
        let is_key: FxHashSet<&str> = keys.iter().map(AsRef::as_ref).collect();
        let document = self.document;
        let refuse = |seen: &str| {
            let advice = "expected a dictionary of neighbors such as {0: [1, 2]}; save a data \
                frame with to_csv";
            Err(document.error_at(whole.text, format!("{seen}: {advice}")))
        };
        let mut edges = Collector::default();
        let (mut meets_keys, mut is_uniform, mut has_only_lists, mut has_tuples) =
            (false, true, true, false);
        for (key, entry) in keys.iter().zip(entries) {
            let value = &entry.items[1];
            let neighbors = match value.kind {
                Kind::List => &value.items[..],
                Kind::Call if value.function() == Some("set") && value.items.is_empty() => &[],
                _ => return Err(self.error(value, "expected a list of neighbors after each key")),
            };
            edges.vertex(0, key)?;
            has_tuples |= value.text.starts_with('(');
            for neighbor in neighbors {
                has_only_lists &= neighbor.kind != Kind::Entry;
                let is_weighted = neighbor.kind == Kind::List
                    && neighbor.items.len() == 2
                    && entry.items[0].kind != Kind::List;
                let name = self.name(if is_weighted || neighbor.kind == Kind::Entry {
                    &neighbor.items[0]
                } else {
                    neighbor
                })?;
                if is_fraction(&name) && !is_key.contains(name.as_ref()) {
                    return refuse("the values are fractions, like positions and unlike vertices");
                }
                meets_keys |= is_key.contains(name.as_ref());
                is_uniform &= !is_weighted
                    && is_digits(&name) == is_digits(key)
                    && name.starts_with('(') == key.starts_with('(');
                edges.edge(0, key, &name)?;
                let has_value = is_weighted || neighbor.kind == Kind::Entry;
                let value = neighbor.items.get(1).filter(|_| has_value);
                let are_named = self.attach(neighbor, [key, &name], value)?;
                self.ledger.skip_weights(!are_named);
            }
        }
        let records = Records {
            layout: Some("a dictionary of neighbors".into()),
            ..edges.finish()?.mirrored()
        };
        let loops = records.ends.iter().filter(|[u, v]| u == v).count();
        let is_symmetric = records.one_way_arc().is_none();
        let are_fields = keys.iter().any(|key| FIELD_NAMES.contains(&key.as_ref()))
            || columns_by_role(&Row::of(0, &keys)).is_some();
        let are_numbers = keys.iter().all(|key| is_digits(key));
        match () {
            () if records.ends.is_empty() && !are_fields => Ok(records),
            () if are_fields && !meets_keys => {
                refuse("the keys name fields or columns, not vertices")
            }
            () if !(meets_keys || (is_uniform && (has_only_lists || are_numbers))) => {
                refuse("no key is among the values")
            }
            () if loops >= keys.len() => refuse("every key would be its own neighbor"),
            () if !is_symmetric && (has_tuples || records.first_dropped().is_some()) => {
                refuse("the values are not symmetric, and look like the rows or columns of a table")
            }
            () => Ok(records),
        }
    }
}
