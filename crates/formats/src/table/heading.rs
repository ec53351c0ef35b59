//! Tells a link table's title and header from its edges, and finds the two columns of ends.

use super::{Row, Separator, number};
use crate::ReadOptions;
use crate::collect::is_digits;
use crate::error::{ReadError, Result, excerpt};

/// A title and a header lie within this many rows.
pub(crate) const MAX_HEADING_ROWS: usize = 12;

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

/// Where a table's edges are.
pub(crate) struct Heading {
    /// The last line that is title or header.
    pub last_line: u64,
    pub header: Option<Row>,
    pub columns: [usize; 2],
    pub warnings: Vec<String>,
}

/// A column's name in lower case, without spaces or punctuation.
pub(crate) fn plain(field: &str) -> String {
    field.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

impl Heading {
    pub fn find(rows: &[Row], separator: Separator, options: &ReadOptions) -> Result<Self> {
        let mut warnings = Vec::new();
        let chosen = options.columns.as_deref().map(<&[String; 2]>::try_from).transpose();
        let chosen =
            chosen.map_err(|_| ReadError::new("for links, --columns takes two columns"))?;
        let asked = |at: usize| {
            let names = chosen?;
            let found = names
                .clone()
                .map(|name| rows[at].fields().position(|f| f.eq_ignore_ascii_case(&name)));
            Some([found[0]?, found[1]?]).filter(|_| !names.iter().all(|name| is_digits(name)))
        };
        let named = (0..rows.len().min(MAX_HEADING_ROWS))
            .filter(|_| options.header != Some(false))
            .take_while(|&at| at == 0 || !has_numeric_ends(&rows[at - 1]))
            .find_map(|at| Some((at, asked(at).or_else(|| named_ends(rows, at, separator))?)));
        let titles = named.map_or_else(|| title_count(rows, separator, options), |(at, _)| at);
        if let Some(title) = rows[..titles].first() {
            let text = excerpt(&title.filled().collect::<Vec<_>>().join(" "));
            let lines = match rows[titles - 1].line {
                last if last > title.line => format!("lines {} to {last} are", title.line),
                _ => format!("line {} is", title.line),
            };
            warnings.push(format!("{lines} skipped as a title: {text}"));
        }
        let body = &rows[titles..];
        let has_header = named.is_some() || options.header.unwrap_or_else(|| differs_in_kind(body));
        let header = body.first().filter(|_| has_header).cloned();
        let data = &body[usize::from(header.is_some())..];
        let columns = match (chosen, named) {
            (Some(names), _) => {
                [column(&names[0], header.as_ref())?, column(&names[1], header.as_ref())?]
            }
            (None, Some((_, columns))) => columns,
            (None, None) => first_columns(header.as_ref(), data),
        };
        if columns[0] == columns[1] {
            return Err(ReadError::new("--columns names one column twice"));
        }
        if let Some(header) =
            header.as_ref().filter(|_| named.is_none() && options.header.is_none())
        {
            let [u, v] = columns.map(|at| excerpt(header.get(at)));
            warnings.push(format!(
                "line {} is taken as a header, with the ends under {u} and {v}; \
                 --no-header reads it as an edge, and --columns picks other columns",
                header.line
            ));
        }
        let last_line = header.as_ref().or(rows[..titles].last()).map_or(0, |row| row.line);
        Ok(Self { last_line, header, columns, warnings })
    }
}

fn has_numeric_ends(row: &Row) -> bool {
    row.filled().take(2).filter(|field| number(field).is_some()).count() == 2
}

/// Whether a name in `columns` of the first row is in those columns of a later, different row.
fn recurs(rows: &[Row], columns: [usize; 2]) -> bool {
    let names = columns.map(|at| rows[0].get(at));
    let mut later = rows[1..].iter().filter(|row| !row.same_fields(&rows[0]));
    later.any(|row| {
        columns.iter().any(|&at| !row.get(at).is_empty() && names.contains(&row.get(at)))
    })
}

/// The columns of ends, if the words in row `at` are those of a header and name no vertex.
fn named_ends(rows: &[Row], at: usize, separator: Separator) -> Option<[usize; 2]> {
    let words: Vec<_> = rows[at].fields().take(200).map(plain).collect();
    let is_one_of = |word: &str, list: &[&str]| {
        let qualified = |known: &&str| {
            let rest = word.strip_prefix(known).or_else(|| word.strip_suffix(known));
            rest.is_some_and(|rest| {
                ["", "nodeid", "mac", "ip"].contains(&rest) || NOUNS.contains(&rest)
            })
        };
        list.iter().any(qualified)
    };
    // In list order, so that "source" and "target" win over "start" and "end".
    let find = |list: &[&str]| {
        list.iter().find_map(|known| words.iter().position(|w| is_one_of(w, &[known])))
    };
    let by_role = find(SOURCES).zip(find(TARGETS)).filter(|(u, v)| u != v);
    let is_table = separator != Separator::Space;
    let by_mark = || {
        let pair = |u: &str, v: &str| {
            let marked = |(a, b)| {
                u.strip_suffix(a)
                    .is_some_and(|stem| NOUNS.contains(&stem) && v.strip_suffix(b) == Some(stem))
            };
            [("1", "2"), ("a", "b"), ("u", "v"), ("i", "j")].into_iter().any(marked)
                || (is_table && (u, v) == ("u", "v"))
        };
        let first = words.windows(2).position(|two| pair(&two[0], &two[1]))?;
        // "node1" heads a column, unless other vertices are called "node7".
        let stem = &words[first][..words[first].len() - 1];
        let is_sibling = |row: &Row| {
            let word = plain(row.get(first));
            word.strip_prefix(stem).is_some_and(|mark| mark.len() == 1 || is_digits(mark))
                && !row.same_fields(&rows[at])
        };
        let is_header = rows.len() > at + 1 && (stem.is_empty() || !rows.iter().any(is_sibling));
        is_header.then_some((first, first + 1))
    };
    let columns = by_role.or_else(by_mark).map(|(u, v)| [u, v])?;
    // A sentence such as "Links from north to south" is a title.
    let fits = is_table || rows.get(at + 1).is_none_or(|next| next.len() >= rows[at].len());
    // Rows above a header are a title, so they must not be edges of the same graph.
    let follows_edges =
        (0..at).any(|before| rows[before].filled().count() > 1 && recurs(&rows[before..], columns));
    (fits && !follows_edges && !recurs(&rows[at..], columns)).then_some(columns)
}

/// How many rows at the top cannot be edges or a header.
fn title_count(rows: &[Row], separator: Separator, options: &ReadOptions) -> usize {
    let is_title = |at: usize| {
        let (row, below) = (&rows[at], &rows[at + 1..]);
        let is_sentence = separator == Separator::Space
            && options.header != Some(false)
            && below.last().is_some_and(|last| row.len() > last.len())
            && row.fields().skip(2).any(|field| number(field).is_none() && !field.starts_with('{'))
            && !has_numeric_ends(row)
            && !recurs(&rows[at..], [0, 1]);
        (row.filled().count() < 2 || is_sentence)
            && below.iter().any(|row| row.filled().count() > 1)
    };
    (0..rows.len().min(MAX_HEADING_ROWS)).take_while(|&at| is_title(at)).count()
}

/// Whether the first row has only words, above a column that has only numbers.
fn differs_in_kind(rows: &[Row]) -> bool {
    let Some((first, below)) = rows.split_first() else { return false };
    let below = || below.iter().filter(|row| !row.same_fields(first));
    let heads_numbers = |at: usize| {
        let mut column =
            below().map(|row| row.get(at)).filter(|field| !field.is_empty()).peekable();
        column.peek().is_some() && column.all(|field| number(field).is_some())
    };
    first.filled().all(|field| number(field).is_none())
        && (0..first.len().min(200)).any(|at| !first.get(at).is_empty() && heads_numbers(at))
        && !recurs(rows, [0, 1])
}

/// The first two columns in use, passing over a column of row numbers.
fn first_columns(header: Option<&Row>, data: &[Row]) -> [usize; 2] {
    let width = data.iter().map(Row::len).max().unwrap_or(0).min(200);
    let mut used: Vec<_> =
        (0..width).filter(|&at| data.iter().any(|row| !row.get(at).is_empty())).collect();
    let counters = ["", "id", "index", "no", "nr", "row", "edge", "edgeid", "link", "linkid"];
    if used.len() > 2
        && header.is_some_and(|row| counters.contains(&plain(row.get(used[0])).as_str()))
    {
        used.remove(0);
    }
    match used[..] {
        [u, v, ..] => [u, v],
        _ => [0, 1],
    }
}

/// The column that the user names, by header or by number from 1.
pub(crate) fn column(name: &str, header: Option<&Row>) -> Result<usize> {
    let by_name = || header?.fields().position(|field| field.eq_ignore_ascii_case(name));
    let by_number = name.parse::<usize>().ok().and_then(|number| number.checked_sub(1));
    by_number.or_else(by_name).ok_or_else(|| {
        let name = excerpt(name);
        ReadError::new(format!(
            "no column is called {name}: --columns takes header names, or numbers from 1"
        ))
    })
}
