//! Reads colorings from the output of `--json`, or from the CSV of a schedule.

use super::Input;
use crate::{ColoredEdge, Coloring, Error, Graph, Kind, Solution, Start};
use semistrong_check::result::Claims;
use semistrong_formats::{CellRow, is_table_of_cells, read_cells, read_text};
use std::io::{BufRead, Cursor};

/// The JSON results of a file, one for each graph. Only their colorings are required.
pub struct Results {
    file: String,
    claims: std::vec::IntoIter<Claims<'static>>,
}

impl Input {
    /// Reads it as JSON results, or as the CSV of one schedule.
    pub fn results(self) -> Result<Results, Error> {
        let file = self.name;
        let text = read_text((self.open)()?, &file).map_err(Error::of)?;
        if is_table_of_cells(&text) {
            let coloring = Some(cells(&text, &file)?.into());
            return Ok(Results {
                claims: vec![Claims { coloring, ..Claims::default() }].into_iter(),
                file,
            });
        }
        let claims: Result<Vec<_>, _> =
            serde_json::Deserializer::from_str(&text).into_iter().collect();
        let unreadable = |error| {
            Error::input(error)
                .at("expected the output of solve --json, or of schedule --csv")
                .at(&file)
        };
        Ok(Results { claims: claims.map_err(unreadable)?.into_iter(), file })
    }

    /// Opens it for the checker, which gets the CSV of a schedule as a JSON result.
    pub(crate) fn for_checker(self) -> Result<Box<dyn BufRead>, Error> {
        let (file, mut input) = (self.name.clone(), self.text()?);
        if !input.fill_buf().is_ok_and(|start| is_table_of_cells(&String::from_utf8_lossy(start))) {
            return Ok(input);
        }
        let text = std::io::read_to_string(input).map_err(|error| Error::Io(error).at(&file))?;
        let result = serde_json::json!({ "coloring": cells(&text, &file)? });
        Ok(Box::new(Cursor::new(result.to_string())))
    }
}

fn cells(text: &str, file: &str) -> Result<Vec<ColoredEdge>, Error> {
    let edge = |CellRow { slot, ends: [caller, callee], channel }| {
        let mut edge = ColoredEdge::new(caller, &callee, slot);
        (edge.callee, edge.channel) = (Some(callee), channel);
        edge
    };
    Ok(read_cells(text, file).map_err(Error::of)?.into_iter().map(edge).collect())
}

impl Results {
    /// The next result's coloring, once the checker has accepted it for this graph.
    pub fn next_for(&mut self, graph: &Graph) -> Result<Coloring, Error> {
        let claims =
            self.claims.next().ok_or_else(|| Error::input("there are fewer results than graphs"));
        claims
            .and_then(|claims| Coloring::claimed(graph, &claims))
            .map_err(|error| error.at(&self.file))
    }

    /// What the next result has of this graph's edges, unchecked, or `None` after the last result.
    pub fn next_start(&mut self, graph: &Graph) -> Option<Start> {
        Some(Start::new(graph, &self.claims.next()?.coloring.unwrap_or_default()))
    }

    /// The kind that the next result names, if it does.
    pub fn next_kind(&self) -> Option<Kind> {
        self.claims.as_slice().first()?.kind.map(Kind::from)
    }

    /// The coloring of the only result, unchecked.
    pub fn into_edges(mut self) -> Result<Vec<ColoredEdge>, Error> {
        let refusal = match (self.claims.next(), self.claims.next()) {
            (Some(Claims { coloring: Some(edges), .. }), None) => return Ok(edges.into_owned()),
            (Some(_), None) => "the result holds no coloring",
            _ => "this is not one --json result",
        };
        Err(Error::input(refusal).at(self.file))
    }
}

/// The coloring of a solution, which may have been changed since it was found.
pub(super) fn checked(graph: &Graph, solution: &Solution) -> Result<Coloring, Error> {
    let coloring = solution.coloring.as_deref().map(Into::into);
    Coloring::claimed(
        graph,
        &Claims { kind: Some(solution.kind.into()), coloring, ..Claims::default() },
    )
}
