//! Tables of benchmark rows, in which users' file names stay text.

use semistrong::files::CsvField;
use serde::{Deserialize, Serialize};
use std::io::{self, Write};

/// One graph's measurements.
#[derive(Serialize, Deserialize)]
pub struct Row {
    pub graph: String,
    pub vertices: usize,
    pub edges: usize,
    pub max_degree: usize,
    pub lower: u32,
    pub upper: u32,
    pub status: String,
    pub reason: String,
    pub seconds: f64,
    /// The peak resident memory, where the system tells.
    pub memory_mb: Option<f64>,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Style {
    #[value(alias = "md")]
    Markdown,
    Csv,
    #[value(alias = "tex")]
    Latex,
    Json,
}

const COLUMNS: [&str; 10] = [
    "graph",
    "vertices",
    "edges",
    "max_degree",
    "lower",
    "upper",
    "status",
    "reason",
    "seconds",
    "memory_mb",
];

impl Row {
    fn cells(&self) -> [String; 10] {
        [
            self.graph.clone(),
            self.vertices.to_string(),
            self.edges.to_string(),
            self.max_degree.to_string(),
            self.lower.to_string(),
            self.upper.to_string(),
            self.status.clone(),
            self.reason.clone(),
            format!("{:.4}", self.seconds),
            self.memory_mb.map_or(String::new(), |memory| format!("{memory:.1}")),
        ]
    }
}

impl Style {
    pub fn start(self, out: &mut impl Write) -> io::Result<()> {
        let titles = COLUMNS.map(|column| {
            if self == Self::Csv {
                column.into()
            } else {
                column.replace('_', " ").replace(" mb", " (MB)")
            }
        });
        match self {
            Self::Json => Ok(()),
            Self::Csv => self.line(out, titles),
            Self::Markdown => self
                .line(out, titles)
                .and_then(|()| writeln!(out, "|---|--:|--:|--:|--:|--:|---|---|--:|--:|")),
            Self::Latex => {
                writeln!(out, "\\begin{{tabular}}{{lrrrrrllrr}}\n\\hline")?;
                self.line(out, titles).and_then(|()| writeln!(out, "\\hline"))
            }
        }
    }

    pub fn row(self, out: &mut impl Write, row: &Row) -> io::Result<()> {
        if self == Self::Json {
            writeln!(out, "{}", serde_json::to_string(row)?)
        } else {
            self.line(out, row.cells())
        }
    }

    pub fn finish(self, out: &mut impl Write) -> io::Result<()> {
        if self == Self::Latex { writeln!(out, "\\hline\n\\end{{tabular}}") } else { Ok(()) }
    }

    fn line(self, out: &mut impl Write, cells: [String; 10]) -> io::Result<()> {
        let escaped = |escape: fn(char) -> String| {
            cells.each_ref().map(|cell| {
                cell.chars()
                    .map(|c| escape(if c.is_control() { ' ' } else { c }))
                    .collect::<String>()
            })
        };
        match self {
            Self::Markdown => writeln!(out, "| {} |", escaped(markdown).join(" | ")),
            Self::Latex => writeln!(out, "{} \\\\", escaped(latex).join(" & ")),
            _ => writeln!(out, "{}", cells.map(|cell| CsvField(cell).to_string()).join(",")),
        }
    }
}

fn markdown(c: char) -> String {
    if "\\`*_[]<>|&~$".contains(c) { format!("\\{c}") } else { c.into() }
}

fn latex(c: char) -> String {
    match c {
        '&' | '%' | '$' | '#' | '_' | '{' | '}' => format!("\\{c}"),
        '[' | '*' => format!("{{{c}}}"),
        '\\' => "\\textbackslash{}".into(),
        '~' => "\\textasciitilde{}".into(),
        '^' => "\\textasciicircum{}".into(),
        '<' => "\\textless{}".into(),
        '>' => "\\textgreater{}".into(),
        '|' => "\\textbar{}".into(),
        _ => c.into(),
    }
}
