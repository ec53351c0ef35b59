//! Formats that are known but not read. Several would pass for a table, so they are named and refused.

use crate::Wording;
use crate::error::{ReadError, Result};
use crate::field::is_digits;

const AS_GRAPHML: &str = "save the graph as GraphML or GML";

/// The lines with content, trimmed, and the words of each.
struct Text<'a> {
    sample: &'a str,
    lines: Vec<&'a str>,
    is_whole: bool,
}

/// Refuses a sample that is in such a format, with how to convert it. Its lines count from `before + 1`.
pub(super) fn refuse(sample: &str, is_whole: bool, before: u64, wording: Wording) -> Result<()> {
    let lines: Vec<_> = sample.lines().map(str::trim).filter(|line| !line.is_empty()).collect();
    let text = Text { sample, lines, is_whole };
    let as_positions = wording.if_positions();
    match text.lines.first().and_then(|first| text.name(first, &as_positions)) {
        Some((what, advice)) => Err(ReadError::at(before + 1, format!("this is {what}: {advice}"))),
        None => Ok(()),
    }
}

fn words(line: &str) -> Vec<&str> {
    line.split_whitespace().collect()
}

/// A count and the edges at so many vertices, then the same for the faces: `3 AB AC BC 2 ABC ACB`.
fn is_double_code(line: &str) -> bool {
    /// Its edges are single characters, so no such line is longer.
    const LONGEST: usize = 2000;
    let words = words(if line.len() <= LONGEST { line } else { "" });
    let after = |at: usize| words.get(at)?.parse::<usize>().ok()?.checked_add(at + 1);
    let lists = words.iter().filter(|word| word.chars().all(|c| c >= 'A'));
    line.contains('A')
        && after(0).and_then(after) == Some(words.len())
        && lists.count() + 2 == words.len()
}

impl Text<'_> {
    fn name<'a>(&self, first: &str, as_positions: &'a str) -> Option<(&'static str, &'a str)> {
        const FROM_LISTG: &str = "give the graph6 itself, or listg's default output";
        let has = |mark: &str| self.sample.contains(mark);
        let has_line = |start: &str| self.lines.iter().any(|line| line.starts_with(start));
        let is_xml = first.starts_with('<');
        let opening = words(first.get(..200).unwrap_or(first));
        Some(match () {
            () if is_xml && has("<kml") => ("KML", as_positions),
            () if is_xml && has("<gpx") => ("GPX", as_positions),
            () if is_xml && has("<gexf") => ("GEXF", AS_GRAPHML),
            () if first.starts_with('{') && has("\"FeatureCollection\"") && !has("\"links\"") => {
                ("GeoJSON", as_positions)
            }
            () if has_line("NODE_COORD_SECTION") => ("TSPLIB", as_positions),
            () if has_line("EDGE_DATA_SECTION") => {
                ("TSPLIB's HCP format", "keep only the edges, without the last -1")
            }
            () if has_line("EDGE_WEIGHT_SECTION") => {
                ("a TSPLIB table of distances", "it has no edges")
            }
            () if first == "LEDA.GRAPH" => ("LEDA's format", AS_GRAPHML),
            () if opening[0].eq_ignore_ascii_case("dl") && self.is_ucinet() => {
                ("UCINET's DL format", "export it as Pajek")
            }
            () if first.starts_with("nodedef>") => ("GDF", AS_GRAPHML),
            () if first.starts_with("(tlp ") => ("Tulip's format", AS_GRAPHML),
            () if first.eq_ignore_ascii_case("*node data")
                || first.eq_ignore_ascii_case("*tie data") =>
            {
                ("NetDraw's VNA format", "export it as Pajek")
            }
            () if first.starts_with("33D32945") => {
                ("SteinLib's STP format", "keep only the numbers of its E lines")
            }
            () if first.starts_with("IGRAPH ") => ("igraph's summary of a graph", AS_GRAPHML),
            () if self.is_from_igraph() => ("igraph's printed edges", AS_GRAPHML),
            () if first.starts_with("\\begin{tikzpicture}")
                || first.starts_with("\\documentclass") =>
            {
                ("LaTeX", AS_GRAPHML)
            }
            () if first.starts_with(['╙', '╟']) => ("networkx's drawing in text", AS_GRAPHML),
            () if matches!(
                opening[..],
                ["graph" | "flowchart", "TD" | "TB" | "LR" | "RL" | "BT"]
            ) && !has("{") =>
            {
                ("a Mermaid diagram", "keep only its lines of edges, such as a --> b")
            }
            () if opening[0] == "graph"
                && has_line("node ")
                && (has_line("stop") || !self.is_whole)
                && opening.len() == 4 =>
            {
                ("the output of dot -Tplain", "give the DOT file itself")
            }
            () if first.contains(":= Graph<") => ("Magma's format", FROM_LISTG),
            () if first.contains(":= Matrix(") => ("a matrix for Maple or Magma", FROM_LISTG),
            () if has("isGraph") && has("rec(") => ("GRAPE's format", FROM_LISTG),
            () if first.starts_with(";n")
                && first[2..].starts_with(|c: char| c.is_ascii_digit()) =>
            {
                ("the output of showg -c", "leave out -c")
            }
            () if first.starts_with("Graph ") && first.ends_with(" edges.") => {
                ("the sizes that listg -s prints", FROM_LISTG)
            }
            () if has(" graphs altogether") => ("a summary by countg", "give the graph6 itself"),
            () if first.starts_with('{') && has("\"adjacency\":") && has("\"multigraph\":") => {
                ("networkx's adjacency_data", "save it with node_link_data")
            }
            () if first.starts_with(">>writegraph") => {
                ("CaGe's writegraph format", "save it as planar_code")
            }
            () if has_line("M  END") => {
                ("a molecule in MDL's format", "give the first two columns of its bonds")
            }
            () if self.is_from_julia() => ("the format of Graphs.jl", "delete its first line"),
            () if first.starts_with("# A tibble") && has(" more row") => {
                ("a tibble printed with rows left out", "save it with write_csv")
            }
            () if is_double_code(first) => ("plantri's double code", "run plantri without -T"),
            () if self.is_inet() => {
                ("Inet's format, with positions above the edges", "keep only the edges")
            }
            () if self.is_greechie() => ("a list of Greechie diagrams", "leave out genbg's -a"),
            () if self.is_nauty_text() => (
                "the text output of directg, multig or vcolg, with a graph on each line",
                "give the graph6 that went into it",
            ),
            () if self.is_tgf() => ("the Trivial Graph Format", "keep only the lines below the #"),
            () if self.is_lgl() => ("LGL", "save the graph as NCOL or GraphML"),
            () if self.is_multiline_list() => (
                "networkx's multiline adjacency list",
                "save it with write_adjlist or write_graphml",
            ),
            () => return None,
        })
    }

    /// R numbers the first item of each line, as in `[1] 1--2 2--3`.
    fn is_from_igraph(&self) -> bool {
        let has_edges = |line: &&str| {
            let (number, rest) = line.strip_prefix('[').and_then(|own| own.split_once("] "))?;
            Some(is_digits(number.trim()) && (rest.contains("--") || rest.contains("->")))
        };
        self.lines.iter().take(2).any(|line| has_edges(line) == Some(true))
    }

    /// Two counts, a numbered line with x and y for each vertex, and then the edges.
    fn is_inet(&self) -> bool {
        let numbers = |line: &str| -> Vec<f64> {
            let words = line.split([' ', '\t', ',', ';']).filter(|word| !word.is_empty());
            words.take(3).map_while(|word| word.parse().ok()).collect()
        };
        let [n, m] = numbers(self.lines[0])[..] else { return false };
        if self.lines.get(1).is_none_or(|second| numbers(second).len() < 3) {
            return false;
        }
        let rows = Vec::from_iter(self.lines[1..].iter().take(n as usize).map(|own| numbers(own)));
        let first = rows.first().and_then(|row| row.first()).copied().unwrap_or(0.0).min(1.0);
        let is_position =
            |(at, row): (u32, &Vec<f64>)| row.len() > 2 && row[0] == first + f64::from(at);
        let is_counted = match self.is_whole {
            true => m > 0.0 && (self.lines.len() - 1) as f64 == n + m,
            false => rows.iter().any(|row| row.get(1).is_some_and(|&x| x > n)),
        };
        rows.len() > 1 && is_counted && (0..).zip(&rows).all(is_position)
    }

    fn is_ucinet(&self) -> bool {
        self.lines.iter().any(|line| line.to_ascii_lowercase().ends_with("data:"))
    }

    /// The counts, u or d, and the graph's name and type, above pairs.
    fn is_from_julia(&self) -> bool {
        let fields: Vec<_> = self.lines[0].splitn(5, ',').collect();
        let is_edge = |line: &&str| line.matches(',').count() < 3;
        matches!(fields[..], [n, m, "u" | "d", _, ..] if is_digits(n) && is_digits(m))
            && self.lines.get(1).is_none_or(is_edge)
    }

    fn is_greechie(&self) -> bool {
        let is_diagram = |line: &&str| {
            line.ends_with('.') && !line.contains(' ') && line.matches('.').count() == 1
        };
        let has_no_pairs = || {
            self.lines.iter().any(|line| {
                line.matches(',').count() != 1
                    || line.starts_with(|c: char| c.is_ascii_digit() || c == ',')
            })
        };
        self.lines.iter().all(is_diagram) && has_no_pairs()
    }

    /// Each line has n and m, perhaps a group size or n colors, and m pairs or triples.
    fn is_nauty_text(&self) -> bool {
        let length = |line: &&str| {
            let numbers: Vec<u64> =
                line.split_whitespace().map(|word| word.parse().ok()).collect::<Option<_>>()?;
            let [n, m, rest @ ..] = &numbers[..] else { return None };
            let fits = |each: usize| {
                let extra = rest.len().checked_sub(usize::try_from(*m).ok()?.checked_mul(each)?)?;
                let is_edge = |edge: &[u64]| edge[0] < *n && edge[1] < *n;
                Some(
                    [0, 1, *n].contains(&(extra as u64)) && rest[extra..].chunks(each).all(is_edge),
                )
            };
            [2, 3].into_iter().any(|each| fits(each) == Some(true)).then_some(numbers.len())
        };
        let lengths: Option<Vec<_>> = self.lines.iter().map(length).collect();
        lengths.is_some_and(|lengths| lengths.iter().any(|&length| length > 5))
    }

    /// Distinct ids, a line with only #, and then edges between those ids.
    fn is_tgf(&self) -> bool {
        let Some(mark) = self.lines.iter().position(|&line| line == "#") else { return false };
        let (nodes, edges) = (&self.lines[..mark], &self.lines[mark + 1..]);
        let ids: rustc_hash::FxHashSet<_> =
            nodes.iter().filter_map(|line| line.split_whitespace().next()).collect();
        let joins_ids = |line: &&str| {
            line.split_whitespace().take(2).filter(|end| ids.contains(end)).count() == 2
        };
        let are_labeled =
            nodes.iter().all(|line| !line.starts_with('#')) && !nodes.iter().all(joins_ids);
        ids.len() == nodes.len() && are_labeled && !edges.is_empty() && edges.iter().all(joins_ids)
    }

    /// A comment names a vertex, and the lines below it are its neighbors, perhaps with weights.
    fn is_lgl(&self) -> bool {
        let (heads, rows): (Vec<&str>, Vec<&str>) =
            self.lines.iter().partition(|line| line.starts_with('#'));
        let Some(heads) = heads
            .iter()
            .map(|line| line.strip_prefix("# ").filter(|name| !name.contains(' ')))
            .collect::<Option<rustc_hash::FxHashSet<_>>>()
        else {
            return false;
        };
        let is_neighbor = |line: &&str| match words(line)[..] {
            [_] => !line.contains([',', ';', '|']),
            [_, weight] => weight.parse::<f64>().is_ok(),
            _ => false,
        };
        let lists_a_head = |line: &&str| heads.contains(words(line)[0]);
        self.lines[0].starts_with('#')
            && heads.len() > 1
            && rows.iter().all(is_neighbor)
            && rows.iter().any(lists_a_head)
    }

    /// Below networkx's comments, a vertex and its count of lines, which start with its neighbors.
    fn is_multiline_list(&self) -> bool {
        let mut rows = self.lines.iter().filter(|line| !line.starts_with('#'));
        let mut has_attributes = false;
        while let Some(row) = rows.next() {
            let Some(count) =
                row.rsplit([' ', ',', '\t', ';']).next().and_then(|last| last.parse().ok())
            else {
                return false;
            };
            for neighbor in rows.by_ref().take(count) {
                if !neighbor.ends_with('}') {
                    return false;
                }
                has_attributes = true;
            }
        }
        has_attributes
    }
}
