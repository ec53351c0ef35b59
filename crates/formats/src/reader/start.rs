//! Finds out what an input holds, and readies the reader for it.

use super::Reader;
use crate::codes::labeled::Layout;
use crate::codes::six::without_banner;
use crate::codes::{Codes, Lines, binary, message_start};
use crate::detect::{by_shape, code_format, detect};
use crate::error::{ReadError, Result};
use crate::links::names_needs;
use crate::source::{Bytes, Source, workbook};
use crate::syntax::{genreg, showg};
use crate::table::printed::Printed;
use crate::table::vocabulary::names_ends;
use crate::table::{SAMPLE_BYTES, Separator};
use crate::{Format, Setting};

impl Reader {
    pub(super) fn start(&mut self, mut bytes: Bytes) -> Result<()> {
        let given = self.options.format;
        if workbook::fits(&bytes) {
            let is_wanted = |name: &str, text: &str| match self.options.is_link_file {
                true => name.contains("link") || names_needs(text, Separator::Byte(b'\t')),
                false => name.contains("edge") || name.contains("link") || names_ends(text),
            };
            let (source, sheet) = workbook::open(bytes, &self.options, is_wanted)?;
            (self.source, self.container) = (source, Some(sheet));
            return self.start_cells();
        }
        let binary = match given {
            Some(Format::Xlsx) => return Err(ReadError::new("this is no .xlsx workbook")),
            Some(Format::PlanarCode | Format::Multicode) => given,
            None if self.options.encoding.is_none() => binary::detect(&mut bytes)?,
            _ => None,
        };
        // graph6 and matrices are mostly zeros, which shrink a thousand times. They are read graph
        // by graph, so the limits on one graph hold. Past 62 vertices, graph6 starts with a tilde.
        let expansion = bytes.expansion.clone();
        expansion.allow_any(without_banner(bytes.arrived()).starts_with(b"~"));
        if let Some(format) = binary {
            (self.format, self.codes) =
                (binary, Some(Codes::Binary(binary::Stream::new(bytes, format))));
            return Ok(());
        }
        self.source = Source::new(bytes, &self.options)?;
        self.format = match given {
            Some(format) => self.source.peek_line()?.map(|_| format),
            None => detect(&mut self.source, &self.options)?,
        };
        let is_mostly_zeros = matches!(self.format, Some(Format::Graph6 | Format::AdjacencyMatrix));
        expansion.allow_any(is_mostly_zeros);
        match self.format {
            Some(Format::Graph6 | Format::Sparse6) => {
                self.codes = Some(Codes::Lines(self.start_lines()?))
            }
            Some(Format::Plantri) => self.codes = Some(Codes::Plantri(Default::default())),
            Some(Format::EdgeList) if given.is_none() => {
                if let Some(layout) = Printed::rewrite(&mut self.source)? {
                    self.options.header.get_or_insert(true);
                    self.container = Some(layout.into());
                    self.start_cells()?;
                }
            }
            // These two names cover the lists and matrices of generators too.
            Some(Format::AdjacencyList | Format::HouseOfGraphs | Format::AdjacencyMatrix)
                if given.is_some() =>
            {
                let (sample, _) = self.source.lookahead(SAMPLE_BYTES)?;
                if showg::has_headings(sample) {
                    self.format = Some(Format::Showg);
                } else if genreg::fits(sample) {
                    self.format = Some(Format::Genreg);
                }
            }
            _ => {}
        }
        Ok(())
    }

    /// Finds the format of cells that were rewritten with tabs.
    fn start_cells(&mut self) -> Result<()> {
        let before = self.source.line();
        let (sample, is_whole) = self.source.lookahead(SAMPLE_BYTES)?;
        let format = match self.options.format {
            Some(format @ (Format::AdjacencyList | Format::AdjacencyMatrix)) => Ok(format),
            _ if self.options.settles_table() => Ok(Format::Tsv),
            _ if self.options.directed && names_needs(sample, Separator::Byte(b'\t')) => {
                Ok(Format::Tsv)
            }
            _ => by_shape(sample, is_whole, before, self.options.wording),
        };
        // Only a table of edges has columns that are not read.
        if !matches!(format, Ok(Format::Tsv | Format::Csv | Format::EdgeList)) {
            self.source.cells.check(None, 1, None, None)?;
        }
        self.format = Some(format?);
        Ok(())
    }

    /// Looks for labels beside the graph6, unless the first line has none.
    fn start_lines(&mut self) -> Result<Lines> {
        self.source.skip_while(|line| line.trim().is_empty() || line.starts_with('#'))?;
        if self
            .source
            .peek_line()?
            .is_none_or(|line| code_format(line).is_some() || message_start(line).is_some())
        {
            return Ok(Lines::default());
        }
        let layout = Layout::detect(self.source.lookahead(SAMPLE_BYTES)?.0).unwrap_or_default();
        if layout.is_doubtful && self.options.format.is_none() {
            let [codes, edges] = [Format::Graph6, Format::EdgeList]
                .map(|format| self.options.wording.set(Setting::Format, [format]));
            self.source.warn(format!(
                "the lines are read as graph6 with text beside it, but could be edges: \
                 {codes} or {edges} settles it"
            ));
        }
        Ok(Lines::new(layout))
    }
}
