//! What the names of columns say about them.

use super::Row;
use crate::field::{is_digits, plain};

/// A title and a header lie within this many rows.
pub(crate) const MAX_HEADING_ROWS: usize = 12;
/// No more columns than this are looked at.
pub(crate) const MAX_COLUMNS: usize = 200;

const SOURCES: &[&str] = &[
    "source",
    "src",
    "from",
    "tail",
    "start",
    "origin",
    "sender",
    "tx",
    "transmitter",
    "caller",
    "parent",
    "input",
    "quelle",
    "von",
    "origen",
    "origine",
];
const TARGETS: &[&str] = &[
    "target",
    "tgt",
    "dst",
    "dest",
    "destination",
    "to",
    "head",
    "end",
    "sink",
    "receiver",
    "recipient",
    "rx",
    "callee",
    "child",
    "neighbor",
    "neighbour",
    "ziel",
    "nach",
    "destino",
    "cible",
];
/// Words that head both columns, with a mark to tell them apart: `node1`, `node_b`.
const NOUNS: &[&str] = &[
    "node", "vertex", "id", "device", "endpoint", "end", "name", "person", "user", "station",
    "site", "host", "router", "sensor", "mote", "column", "col", "protein", "gene", "actor",
];

/// Words that head a number or an id for each row.
const COUNTERS: &[&str] = &[
    "id", "index", "idx", "no", "nr", "row", "edge", "edgeid", "link", "linkid", "fid", "objectid",
];
/// Words that head something other than vertices.
const ATTRIBUTES: &[&str] = &[
    "weight",
    "cost",
    "distance",
    "dist",
    "length",
    "capacity",
    "rssi",
    "value",
    "count",
    "degree",
    "time",
    "timestamp",
    "date",
    "label",
    "type",
    "color",
    "lat",
    "latitude",
    "lon",
    "lng",
    "longitude",
];

/// The columns whose names give them the roles of source and target.
pub(crate) fn columns_by_role(row: &Row) -> Option<[usize; 2]> {
    let words: Vec<_> = row.fields().take(MAX_COLUMNS).map(plain).collect();
    let means = |word: &str, role: &str| {
        let rest = word.strip_prefix(role).or_else(|| word.strip_suffix(role));
        rest.is_some_and(|rest| {
            ["", "nodeid", "mac", "ip"].contains(&rest) || NOUNS.contains(&rest)
        })
    };
    // In list order, so that "source" and "target" win over "start" and "end".
    let find = |roles: &[&str]| {
        roles.iter().find_map(|role| words.iter().position(|word| means(word, role)))
    };
    Some([find(SOURCES)?, find(TARGETS)?]).filter(|[u, v]| u != v)
}

/// The columns of the caller and the callee, given those of the source and the target. "Parent" and
/// "child" do not say who sends, so they keep the order of the file, unless the rows are routes.
pub(crate) fn in_direction(
    names: &[impl AsRef<str>],
    [u, v]: [usize; 2],
    are_routes: bool,
) -> [usize; 2] {
    let has = |at: usize, word| plain(names[at].as_ref()).contains(word);
    match has(u, "parent") && has(v, "child") {
        true if are_routes => [v, u],
        true => [u.min(v), u.max(v)],
        false => [u, v],
    }
}

/// Whether one of the first rows of a sheet's text names the ends.
pub(crate) fn names_ends(text: &str) -> bool {
    text.lines()
        .take(MAX_HEADING_ROWS)
        .any(|line| columns_by_role(&Row::of(0, line.split('\t'))).is_some())
}

/// What two names share if they differ only in a final mark, as `node1` and `node2` do.
pub(super) fn marked_stem(first: &str, second: &str) -> Option<String> {
    let [first, second] = [first, second].map(plain);
    let marks = [("1", "2"), ("0", "1"), ("a", "b"), ("u", "v"), ("i", "j")];
    let stem = |(a, b)| first.strip_suffix(a).filter(|&stem| second.strip_suffix(b) == Some(stem));
    marks.into_iter().find_map(stem).map(str::to_owned)
}

pub(super) fn is_vertex_noun(stem: &str) -> bool {
    NOUNS.contains(&stem)
}

/// Whether a program gave this name to a column that had none: `0`, `V1`, `[,1]`, `column_0`.
pub(crate) fn is_default_name(name: &str) -> bool {
    let name = plain(name);
    let stems = ["", "v", "x", "var", "c", "col", "column", "field"];
    stems.iter().any(|stem| name.strip_prefix(stem).is_some_and(is_digits))
}

pub(super) fn is_counter_name(name: &str) -> bool {
    COUNTERS.contains(&plain(name).as_str())
}

pub(super) fn is_attribute_name(name: &str) -> bool {
    ATTRIBUTES.contains(&plain(name).as_str())
}
