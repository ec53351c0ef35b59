//! An array of links, and any array of nodes that goes with it.

use super::value::{Json, Object, array, cell, id, is_absent};
use crate::collect::Roster;
use crate::error::Result;
use crate::field::{is_digits, is_missing};
use crate::ledger::Owner;
use crate::source::Document;
use crate::table::Row;
use crate::table::heading::{chosen_columns, column_pair};
use crate::table::vocabulary::{columns_by_role, in_direction};
use crate::{ReadOptions, Setting};
use rustc_hash::FxHashMap;
use semistrong_graph::Vertex;
use std::borrow::Cow;

const END_KEYS: [[&str; 2]; 5] =
    [["source", "target"], ["from", "to"], ["u", "v"], ["src", "dst"], ["node1", "node2"]];

/// The ends of a link, and its other fields.
pub(super) struct Link<'a> {
    pub ends: [Json<'a>; 2],
    attributes: Object<'a>,
    /// Whether it is an array with further items that have no name.
    has_weight: bool,
    /// Whether the user's choice of columns picked its ends.
    is_chosen: bool,
    /// Whether only the roles in their keys, such as "start" and "end", did.
    pub is_guessed: bool,
}

impl<'a> Link<'a> {
    pub fn of(value: Json<'a>, options: &ReadOptions) -> Option<Self> {
        let chosen = chosen_columns(options).ok().flatten();
        let Some(mut fields) = Object::flat(value) else {
            let items = array(value)?;
            let picked = chosen.and_then(|chosen| column_pair(chosen, &[], options.wording).ok());
            let [u, v] = picked.unwrap_or([0, 1]);
            let further = (0..items.len()).filter(|&at| at != u && at != v).map(|at| items[at]);
            return Some(Self {
                ends: [*items.get(u)?, *items.get(v)?],
                attributes: Object(
                    further.clone().filter_map(Object::flat).flat_map(|own| own.0).collect(),
                ),
                has_weight: further.into_iter().any(|item| !item.get().starts_with(['{', 'n'])),
                is_chosen: picked.is_some(),
                is_guessed: false,
            });
        };
        let places = |[u, v]: [&str; 2]| {
            let both = [fields.position(u)?, fields.position(v)?];
            (both[0] != both[1] && !both.iter().all(|&at| is_absent(fields.0[at].1)))
                .then_some(both)
        };
        let by_role = || {
            let keys = Vec::from_iter(fields.0.iter().map(|(key, _)| key));
            Some(in_direction(&keys, columns_by_role(&Row::of(0, &keys))?, options.convergecast))
        };
        let picked = chosen.and_then(|[u, v]| places([u, v]));
        let known = picked.or_else(|| END_KEYS.into_iter().find_map(places));
        let [u, v] = known.or_else(by_role)?;
        let ends = [fields.0[u].1, fields.0[v].1];
        [u.max(v), u.min(v)].into_iter().for_each(|at| _ = fields.0.remove(at));
        let (is_chosen, is_guessed) = (picked.is_some(), known.is_none());
        Some(Self { ends, attributes: fields, has_weight: false, is_chosen, is_guessed })
    }
}

/// The nodes that a graph declares.
#[derive(Default)]
struct Nodes<'a> {
    by_position: Vec<Vertex>,
    /// NetJSON's further addresses of a node, with its id.
    aliases: FxHashMap<Cow<'a, str>, Cow<'a, str>>,
}

pub(super) fn read(
    document: Document<'_>,
    nodes: Option<Json<'_>>,
    links: &[Json<'_>],
    options: &ReadOptions,
) -> Result<Roster> {
    let mut roster = Roster::new(options);
    roster.ledger.obey([Setting::Missing]);
    let (mut edges, mut lone) = (Vec::with_capacity(links.len()), Vec::new());
    for &value in links {
        let fault = |cause| document.error_at(value.get(), cause);
        let Link { ends, attributes, has_weight, is_chosen, .. } = Link::of(value, options)
            .ok_or_else(|| {
                let flag = options.wording.of(Setting::Columns);
                fault(format!(
                    "the link has no source and target: {flag} names the keys of its ends"
                ))
            })?;
        roster.ledger.obey(is_chosen.then_some(Setting::Columns));
        roster.ledger.skip_weights(has_weight);
        match [end(document, ends[0], options)?, end(document, ends[1], options)?] {
            [Some(u), Some(v)] => {
                let given = attributes.0.iter().filter(|(_, value)| !is_absent(value));
                let cells = given.map(|(key, value)| (key, cell(value)));
                roster.ledger.edge(0, [&u, &v], cells).map_err(fault)?;
                edges.push([u, v]);
            }
            ends => lone.extend(ends.into_iter().flatten()),
        }
    }
    let are_numbers = edges.iter().flatten().all(|end| is_digits(end));
    let Nodes { by_position, aliases } = declare(document, nodes, are_numbers, &mut roster)?;
    for end in edges.as_flattened_mut().iter_mut().take_while(|_| !aliases.is_empty()) {
        if let Some(id) = aliases.get(end).filter(|_| !roster.knows(end)) {
            end.clone_from(id);
        }
    }
    // Older networkx and d3 give positions in the node array even where nodes have ids.
    let position = |end: &str| by_position.get(end.parse::<usize>().ok()?).copied();
    let all_ends = || edges.iter().flatten();
    let has_numeric_ids = (0..=by_position.len()).any(|number| roster.knows(&number.to_string()));
    // With ids from 1, an end 0 can only be a position.
    let counts_from_zero = !roster.knows("0") && all_ends().any(|end| end == "0");
    let are_ids = all_ends().all(|end| roster.knows(end));
    let use_positions = !are_ids
        && (!has_numeric_ids || counts_from_zero)
        && all_ends().all(|end| position(end).is_some());
    for [source, target] in &edges {
        match position(source).zip(position(target)).filter(|_| use_positions) {
            Some(edge) => roster.join(edge.into())?,
            None => roster.edge(source, target)?,
        }
    }
    lone.iter().filter(|_| !use_positions).try_for_each(|id| roster.mention(id).map(drop))?;
    Ok(roster)
}

/// The id of an end, or `None` if it is spelled as missing. Any such spelling also stands for null.
fn end<'a>(
    document: Document<'_>,
    value: Json<'a>,
    options: &ReadOptions,
) -> Result<Option<Cow<'a, str>>> {
    match (id(value), options.missing.as_deref()) {
        (Some(id), missing) => Ok(Some(id).filter(|id| Some(&**id) != missing)),
        (None, Some(gap)) if is_absent(value) && (gap.is_empty() || is_missing(gap)) => Ok(None),
        (None, _) => {
            let flag = options.wording.set(Setting::Missing, ["null"]);
            let advice = format!("; if the link has no edge, pass {flag}");
            let advice = if is_absent(value) { &advice } else { "" };
            Err(document.error_at(value.get(), format!("this is no vertex id{advice}")))
        }
    }
}

/// A node without an id goes by its label, unless the ends `are_numbers`, and then by its position.
fn declare<'a>(
    document: Document<'_>,
    nodes: Option<Json<'a>>,
    are_numbers: bool,
    roster: &mut Roster,
) -> Result<Nodes<'a>> {
    let (mut found, mut keyed) = (Nodes::default(), nodes.and_then(Object::of).unwrap_or_default());
    keyed.0.sort_by(|a, b| a.0.cmp(&b.0));
    for (key, fields) in keyed.0 {
        roster.declare(&key)?;
        Object::flat(fields).unwrap_or_default().skip(Owner::Vertex, &mut roster.ledger);
    }
    for (position, node) in nodes.and_then(array).unwrap_or_default().into_iter().enumerate() {
        let Some(mut fields) = Object::flat(node) else {
            let no_id = || document.error_at(node.get(), "this is no vertex id");
            found.by_position.push(roster.declare(&id(node).ok_or_else(no_id)?)?);
            continue;
        };
        let label = fields.take(&["label", "name"]).and_then(id);
        let by_label = || label.clone().filter(|_| !are_numbers);
        let own_id = fields.take(&["id", "key", "node_id"]).and_then(id).or_else(by_label);
        let own_id = own_id.unwrap_or_else(|| position.to_string().into());
        let v = roster.declare(&own_id)?;
        label.into_iter().for_each(|label| roster.label(v, &label));
        let addresses = fields.take(&["local_addresses"]).and_then(array).unwrap_or_default();
        found
            .aliases
            .extend(addresses.into_iter().filter_map(|own| Some((id(own)?, own_id.clone()))));
        fields.skip(Owner::Vertex, &mut roster.ledger);
        found.by_position.push(v);
    }
    Ok(found)
}
