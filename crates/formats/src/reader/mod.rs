//! Reads the graphs of a file or a pipe, one at a time.

mod links;
mod start;

pub use links::{ParsedLinks, read_edges, read_links};

use crate::codes::Codes;
use crate::codes::six::LineDecoder;
use crate::collect::{Records, merge_numbers};
use crate::error::{ReadError, Result, counted};
use crate::ledger::Owner;
use crate::source::{Bytes, Document, Found, Source};
use crate::syntax::{
    adjacency_list, adjacency_matrix, dimacs, dot, edge_list, genreg, gml, graphml, json, literal,
    matrix_market, metis, pajek, showg,
};
use crate::table::Separator;
use crate::{Format, ReadOptions, Setting, Settings};
use semistrong_graph::{Dropped, Graph, NamedGraph};
use std::borrow::Cow;
use std::io::Read;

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
    /// The format in words, with the columns of a table.
    pub read_as: Cow<'static, str>,
    /// The settings that the file has a use for, whether or not they were given.
    pub settings: Settings,
}

/// A whole text, such as a file of results, however it was encoded or compressed.
pub fn read_text(input: impl Read + Send + 'static, file: &str) -> Result<String> {
    let read = || Source::new(Bytes::open(input)?, &ReadOptions::default())?.take_rest();
    read().map_err(|error| error.in_file(file))
}

/// The graphs of one input, each as soon as it has arrived. It ends after its first error.
pub struct Reader {
    source: Source,
    file: String,
    options: ReadOptions,
    /// `None` once there is nothing more to read.
    format: Option<Format>,
    /// What held the text, if it was rewritten from a sheet or a printed table.
    container: Option<String>,
    codes: Option<Codes>,
    found: Found,
    failure: Option<ReadError>,
    /// The settings that the file has a use for, once its first graph has shown them.
    settings: Option<Settings>,
    list_style: Option<adjacency_list::Style>,
    matrix_separator: Option<Separator>,
}

impl Reader {
    /// Reads enough of `input` to know its format. Messages call it `file`.
    pub fn new(
        input: impl Read + Send + 'static,
        file: &str,
        options: &ReadOptions,
    ) -> Result<Self> {
        let mut reader = Self {
            source: Source::of(""),
            file: file.to_owned(),
            options: options.clone(),
            format: None,
            container: None,
            codes: None,
            found: Found::default(),
            failure: None,
            settings: None,
            list_style: None,
            matrix_separator: None,
        };
        let start = || reader.start(Bytes::open(input)?).and_then(|()| reader.check_directions());
        start().map_err(|error| error.in_file(file))?;
        if reader.has_codes() {
            reader.check_settings(reader.source.ledger.settings);
        }
        Ok(reader)
    }

    /// What messages call the input.
    pub fn file(&self) -> &str {
        &self.file
    }

    /// Whether this is a generator's stream, whose graphs [`Reader::next_code`] returns.
    pub fn has_codes(&self) -> bool {
        self.codes.is_some()
    }

    /// The next graph of a stream as graph6 or sparse6 for a [`LineDecoder`], and its line.
    /// In a binary stream, the graph's number stands for its line.
    pub fn next_code(&mut self) -> Result<Option<(u64, &[u8])>> {
        let Some(codes) = &mut self.codes else { return Ok(None) };
        codes.next(&mut self.source).map_err(|error| error.in_file(&self.file))
    }

    /// The format of a stream's latest graph, in words.
    pub fn code_format(&self) -> Option<&'static str> {
        self.codes.as_ref().map(Codes::read_as)
    }

    /// The warnings that no graph has carried yet.
    pub fn take_warnings(&mut self) -> Vec<String> {
        self.source.warnings.drain(..).map(|text| format!("{}: {text}", self.file)).collect()
    }

    fn read(&mut self, format: Format) -> Result<Option<Parsed>> {
        if self.has_codes() {
            return self.read_code();
        }
        let Some((mut records, read_as)) = self.next_records(format)? else { return Ok(None) };
        let links = self.options.directed.then(|| self.link_table(&records)).transpose()?;
        // Links may go both ways along one edge.
        records.mirrored |= links.is_some() || self.options.shared.contains(Setting::Links);
        let offender = self.options.strict.then(|| records.first_dropped()).flatten();
        let (mut graph, dropped) = records.simplify()?;
        graph.traffic =
            links.map(|links| links.without_loops().traffic(&graph)).transpose()?.map(Into::into);
        self.report(dropped, "", offender)?;
        Ok(Some(self.parsed(graph, dropped, read_as.into())))
    }

    fn parsed(
        &mut self,
        graph: NamedGraph,
        dropped: Dropped,
        read_as: Cow<'static, str>,
    ) -> Parsed {
        let (warnings, settings) = (self.take_warnings(), self.settings.unwrap_or_default());
        Parsed { graph, dropped, warnings, read_as, settings }
    }

    /// Warns of any setting that the file has no use for, given those `obeyed` in its first graph.
    fn check_settings(&mut self, obeyed: Settings) {
        if self.settings.is_none() {
            let always = [Setting::Format, Setting::Strict, Setting::NumericIds, Setting::Directed];
            let settings = *self.settings.insert(obeyed.with(always));
            self.source.warnings.extend(self.options.idle_settings(settings));
        }
    }

    /// The records of the next graph, under the names that the options ask for, and their format in words.
    fn next_records(&mut self, format: Format) -> Result<Option<(Records, String)>> {
        let Some(mut records) = self.read_records(format)? else { return Ok(None) };
        records.ledger.include(&self.source.ledger);
        records.ledger.obey((!records.labels.is_empty()).then_some(Setting::Labels));
        if self.options.labels {
            records.use_labels()?;
        } else if records.has_own_labels() {
            records.ledger.skip(Owner::Vertex, "labels");
        }
        self.check_settings(records.ledger.settings);
        self.source.warnings.extend(records.ledger.doubt(&self.options));
        if self.options.numeric_ids {
            records = merge_numbers(records)?;
        }
        let is_table = self.container.is_some() && format == Format::Tsv;
        let parts = [
            self.container.clone(),
            (!is_table).then(|| format.to_string()),
            records.layout.take(),
        ];
        let read_as = Vec::from_iter(parts.into_iter().flatten()).join(", ");
        let read_as = read_as + &records.ledger.describe(&self.options);
        Ok(Some((records, read_as)))
    }

    fn read_records(&mut self, format: Format) -> Result<Option<Records>> {
        let (source, options) = (&mut self.source, &self.options);
        match format {
            Format::GraphMl => self.read_document(graphml::read),
            Format::Gml => self.read_document(gml::read),
            Format::Dot => self.read_document(dot::read),
            Format::Json | Format::NetJson => self.read_document(json::read),
            Format::Literal => self.read_document(literal::read),
            _ if source.peek_line()?.is_none() => Ok(None),
            Format::Dimacs | Format::Pace => dimacs::read(source),
            Format::Pajek => pajek::read(source),
            Format::MatrixMarket => matrix_market::read(source).map(Some),
            Format::Metis => metis::read(source).map(Some),
            Format::Showg => showg::read(source),
            Format::Genreg => genreg::read(source),
            Format::AdjacencyList | Format::HouseOfGraphs => {
                let detect = || adjacency_list::Style::detect(source, options.format.is_some());
                let style = self.list_style.map_or_else(detect, Ok)?;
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
        parse: impl FnOnce(Document<'_>, &ReadOptions, &mut Found) -> Result<()>,
    ) -> Result<Option<Records>> {
        if self.source.peek_line()?.is_some() {
            let document = Document { before: self.source.line(), text: &self.source.take_rest()? };
            self.failure = parse(document, &self.options, &mut self.found).err();
        }
        let Some((records, warnings)) = self.found.0.pop_front() else {
            return self.failure.take().map_or(Ok(None), Err);
        };
        self.source.warnings.extend(warnings);
        Ok(Some(records))
    }

    fn read_code(&mut self) -> Result<Option<Parsed>> {
        let Some(codes) = &mut self.codes else { return Ok(None) };
        codes.record_embedding();
        let Some((place, code)) = codes.next(&mut self.source)? else { return Ok(None) };
        let mut graph = Graph::default();
        let decoded = LineDecoder::default().decode(code, &mut graph);
        let dropped = decoded.map_err(|cause| ReadError::at(place, cause))?;
        let (names, read_as) = (codes.names(graph.vertex_count()), codes.read_as().into());
        let graph =
            NamedGraph { embedding: codes.take_embedding(), ..NamedGraph::new(graph, names) };
        if dropped != Dropped::default() {
            let place = format!("{}: ", codes.describe_place(place));
            self.report(dropped, &place, None)?;
        }
        Ok(Some(self.parsed(graph, dropped, read_as)))
    }

    /// Warns of loops and repeated edges, or under `strict` refuses them.
    fn report(&mut self, dropped: Dropped, place: &str, offender: Option<String>) -> Result<()> {
        if dropped == Dropped::default() {
            return Ok(());
        }
        let counts = format!(
            "{} and {}",
            counted(dropped.loops, "loop"),
            counted(dropped.repeats, "repeated edge")
        );
        if self.options.strict {
            let first = offender.map(|edge| format!("; the first is {edge}")).unwrap_or_default();
            let flag = self.options.wording.of(Setting::Strict);
            return Err(ReadError::new(format!("{place}{flag} refuses {counts}{first}")));
        }
        self.source.warn(format!("{place}dropped {counts}"));
        Ok(())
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
