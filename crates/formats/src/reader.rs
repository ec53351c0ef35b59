//! Reads the graphs of a file or a pipe, one at a time.

use crate::Format;
use crate::collect::Records;
use crate::detect::detect;
use crate::error::{ReadError, Result};
use crate::source::{Document, Found, Source};
use crate::syntax::six::{self, LineDecoder};
use crate::syntax::{
    adjacency_list, adjacency_matrix, dimacs, dot, edge_list, gml, graphml, json, matrix_market,
    metis, pajek,
};
use crate::table::Separator;
use semistrong_graph::{Dropped, Graph, NamedGraph};
use std::fs::File;
use std::io::Read;
use std::path::Path;

/// How to read a file. The default detects everything from the content.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The format, where detection should be overruled.
    pub format: Option<Format>,
    /// Refuse loops and repeated edges instead of dropping them.
    pub strict: bool,
    /// Whether the first row of a table is a header.
    pub header: Option<bool>,
    /// The columns of a table to read: header names, or numbers from 1.
    pub columns: Option<Vec<String>>,
    /// Name vertices by their labels instead of their ids, in formats that have both.
    pub labels: bool,
    /// The character encoding, by its WHATWG label, such as `windows-1250`.
    pub encoding: Option<String>,
}

/// One graph from a file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Parsed {
    /// The graph, with the file's names for its vertices.
    pub graph: NamedGraph,
    /// The records that were left out to make it simple.
    pub dropped: Dropped,
    /// What the user should know about how it was read, dropped records included.
    pub warnings: Vec<String>,
}

/// A whole text, such as a file of results, however it was encoded or compressed.
pub fn read_text(input: impl Read + Send + 'static, file: &str) -> Result<String> {
    Source::new(Box::new(input), None)
        .and_then(|mut source| source.take_rest())
        .map_err(|error| error.in_file(file))
}

/// The graphs of one input, each as soon as it has arrived. It ends after its first error.
pub struct Reader {
    source: Source,
    file: String,
    options: ReadOptions,
    /// `None` once there is nothing more to read.
    format: Option<Format>,
    found: Found,
    failure: Option<ReadError>,
    list_style: Option<adjacency_list::Style>,
    matrix_separator: Option<Separator>,
}

impl Reader {
    /// Opens a file.
    pub fn open(path: &Path, options: &ReadOptions) -> Result<Self> {
        let file = path.display().to_string();
        let input = File::open(path).map_err(|error| ReadError::io(&error).in_file(&file))?;
        Self::new(input, &file, options)
    }

    /// Reads enough of `input` to know its format. Messages call it `file`.
    pub fn new(
        input: impl Read + Send + 'static,
        file: &str,
        options: &ReadOptions,
    ) -> Result<Self> {
        let start = || {
            let mut source = Source::new(Box::new(input), options.encoding.as_deref())?;
            let format = match options.format {
                Some(format) => source.peek_line()?.map(|_| format),
                None => detect(&mut source)?,
            };
            Ok(Self {
                source,
                file: file.to_owned(),
                options: options.clone(),
                format,
                found: Found::default(),
                failure: None,
                list_style: None,
                matrix_separator: None,
            })
        };
        start().map_err(|error: ReadError| error.in_file(file))
    }

    /// What messages call the input.
    pub fn file(&self) -> &str {
        &self.file
    }

    /// Whether each graph is one line of graph6 or sparse6, which [`Reader::next_code`] returns.
    pub fn has_codes(&self) -> bool {
        matches!(self.format, Some(Format::Graph6 | Format::Sparse6))
    }

    /// The next graph's line number and its undecoded line, without a banner, for a [`LineDecoder`].
    pub fn next_code(&mut self) -> Result<Option<(u64, &[u8])>> {
        let is_blank =
            |line: &str| six::without_banner(line.as_bytes()).first().is_none_or(|&b| b == b'#');
        let line = self.source.skip_while(is_blank).and_then(|_| self.source.next_line());
        let line = line.map_err(|error| error.in_file(&self.file))?;
        Ok(line.map(|(number, text)| (number, six::without_banner(text.as_bytes()))))
    }

    fn read(&mut self, format: Format) -> Result<Option<Parsed>> {
        if self.has_codes() {
            return self.read_code();
        }
        let Some(mut records) = self.read_records(format)? else { return Ok(None) };
        if self.options.labels {
            records.use_labels()?;
        }
        let offender = self.options.strict.then(|| records.first_dropped()).flatten();
        let (graph, dropped) = records.simplify()?;
        self.finish(graph, dropped, None, offender).map(Some)
    }

    fn read_records(&mut self, format: Format) -> Result<Option<Records>> {
        let (source, options) = (&mut self.source, &self.options);
        match format {
            Format::GraphMl => self.read_document(graphml::read),
            Format::Gml => self.read_document(gml::read),
            Format::Dot => self.read_document(dot::read),
            Format::Json | Format::NetJson => self.read_document(json::read),
            _ if source.peek_line()?.is_none() => Ok(None),
            Format::Dimacs | Format::Pace => dimacs::read(source),
            Format::Pajek => pajek::read(source),
            Format::MatrixMarket => matrix_market::read(source).map(Some),
            Format::Metis => metis::read(source).map(Some),
            Format::AdjacencyList => {
                let style =
                    self.list_style.map_or_else(|| adjacency_list::Style::detect(source), Ok)?;
                adjacency_list::read(source, *self.list_style.insert(style))
            }
            Format::AdjacencyMatrix => {
                let separator = self.matrix_separator.map_or_else(|| Separator::of(source), Ok)?;
                adjacency_matrix::read(source, *self.matrix_separator.insert(separator))
            }
            Format::EdgeList => edge_list::read(source, Some(Separator::Space), options).map(Some),
            Format::Tsv => edge_list::read(source, Some(Separator::Byte(b'\t')), options).map(Some),
            _ => edge_list::read(source, None, options).map(Some),
        }
    }

    /// Parses the whole text on the first call, then hands out its graphs, and then its error.
    fn read_document(
        &mut self,
        parse: fn(Document<'_>, &mut Found) -> Result<()>,
    ) -> Result<Option<Records>> {
        if self.source.peek_line()?.is_some() {
            let document = Document { before: self.source.line(), text: &self.source.take_rest()? };
            self.failure = parse(document, &mut self.found).err();
        }
        let Some((records, warnings)) = self.found.0.pop_front() else {
            return self.failure.take().map_or(Ok(None), Err);
        };
        self.source.warnings.extend(warnings);
        Ok(Some(records))
    }

    fn read_code(&mut self) -> Result<Option<Parsed>> {
        let Some((line, code)) = self.next_code()? else { return Ok(None) };
        let mut graph = Graph::default();
        let dropped = LineDecoder::default()
            .decode(code, &mut graph)
            .map_err(|cause| ReadError::at(line, cause))?;
        self.finish(NamedGraph::numbered(graph), dropped, Some(line), None).map(Some)
    }

    fn finish(
        &mut self,
        graph: NamedGraph,
        dropped: Dropped,
        line: Option<u64>,
        offender: Option<String>,
    ) -> Result<Parsed> {
        if dropped != Dropped::default() {
            let place = line.map(|line| format!("line {line}: ")).unwrap_or_default();
            let count = |count: usize, what: &str| {
                format!("{count} {what}{}", if count == 1 { "" } else { "s" })
            };
            let counts = format!(
                "{} and {}",
                count(dropped.loops, "loop"),
                count(dropped.repeats, "repeated edge")
            );
            if self.options.strict {
                let first =
                    offender.map(|edge| format!("; the first is {edge}")).unwrap_or_default();
                return Err(ReadError::new(format!("{place}--strict refuses {counts}{first}")));
            }
            self.source.warn(format!("{place}dropped {counts}"));
        }
        let warnings =
            self.source.warnings.drain(..).map(|text| format!("{}: {text}", self.file)).collect();
        Ok(Parsed { graph, dropped, warnings })
    }
}

impl Iterator for Reader {
    type Item = Result<Parsed>;

    fn next(&mut self) -> Option<Self::Item> {
        let item = self.read(self.format?).map_err(|error| error.in_file(&self.file)).transpose();
        if !matches!(item, Some(Ok(_))) {
            self.format = None;
        }
        item
    }
}
