//! The lines of `plantri -a`: the order, then the neighbors of a, of b and so on, as in `3 bc,ca,ab`.

use super::lists::Lists;
use crate::error::{ReadError, Result};
use crate::field::is_digits;
use crate::source::Source;
use semistrong_graph::{Names, Vertex};

/// Vertices are single characters from `a` on, and ASCII ends after this many.
const MAX_ORDER: usize = 30;

fn letter(v: Vertex) -> char {
    char::from(b'a' + v as u8)
}

pub(super) fn names(vertices: usize) -> Names {
    (0..vertices as Vertex).map(|v| letter(v).to_string()).collect()
}

/// The order and the lists, if the line has this format's shape.
fn split(line: &str) -> Option<(usize, &str)> {
    let (order, lists) = line.trim().split_once(' ').filter(|(order, _)| is_digits(order))?;
    Some((order.parse().ok()?, lists.trim_start()))
}

/// Whether a line is in this format. A damaged one fits too, or it would pass for an edge.
pub(crate) fn fits(line: &str) -> bool {
    split(line).is_some_and(|(order, lists)| {
        let is_vertex = |c: char| c >= 'a' && c as usize - usize::from(b'a') < order;
        let is_too_large = order > MAX_ORDER && lists.split(',').count() == order;
        is_too_large || (lists.contains(',') && lists.chars().all(|c| c == ',' || is_vertex(c)))
    })
}

/// Whether this is one of the two lines that plantri prints on standard error.
pub(crate) fn is_message(line: &str) -> bool {
    let program = line.split(' ').next().unwrap_or_default().rsplit('/').next().unwrap_or_default();
    (program.starts_with("plantri") && line.contains(" -")) || line.contains(" written to stdout")
}

#[derive(Default)]
pub(crate) struct Lines(pub(super) Lists);

impl Lines {
    pub(super) fn next(&mut self, source: &mut Source) -> Result<Option<(u64, &[u8])>> {
        while let Some((line, text)) = source.next_line()? {
            let is_skipped = || text.trim().is_empty() || text.starts_with('#') || is_message(text);
            match self.encode(text) {
                Ok(()) => return Ok(Some((line, &self.0.code))),
                Err(_) if is_skipped() => {}
                Err(cause) => return Err(ReadError::at(line, cause)),
            }
        }
        Ok(None)
    }

    fn encode(&mut self, text: &str) -> std::result::Result<(), String> {
        let (order, lists) =
            split(text).ok_or("expected a line of plantri -a, such as 3 bc,ca,ab")?;
        if order > MAX_ORDER {
            return Err(format!(
                "{order} vertices is past the limit of {MAX_ORDER} for plantri -a: leave out -a"
            ));
        }
        self.0.clear();
        let mut vertex = 0;
        for c in lists.chars() {
            match u32::from(c).wrapping_sub('a'.into()) {
                _ if c == ',' => vertex += 1,
                neighbor if (neighbor as usize) < order => self.0.push(vertex, neighbor),
                _ => {
                    return Err(format!(
                        "{c:?} is not among the {order} vertices, which start at a"
                    ));
                }
            }
        }
        if vertex as usize + 1 != order {
            return Err(format!("{order} vertices need {order} lists, not {}", vertex + 1));
        }
        self.0.encode_symmetric(order).map_err(|edge| {
            let [u, v] = edge.map(letter);
            format!("the lists of {u} and {v} disagree about the edge between them")
        })
    }
}
