//! A chart with a row for each vertex and a column for each color: who sends when.

use crate::View;
use crate::geometry::{Curve, Xy};
use crate::network::Network;
use crate::palette::{FAINT, PAPER, Palette};
use crate::scene::{Anchor, Form, Shape, text_width};
use crate::strokes::Cell;
use semistrong_graph::Vertex;
use std::cmp::Reverse;

/// A larger chart cannot be read on paper, so it is cut to the busiest vertices and the first colors.
const MAX_ROWS: usize = 1000;
const MAX_COLUMNS: usize = 400;
/// A chart that was not asked for should not dwarf the graph above it.
const MAX_UNASKED_ROWS: usize = 60;
/// With few columns, more rows fit side by side, up to so many cells.
const MAX_UNASKED_CELLS: usize = 1000;
pub(crate) const ROW_HEIGHT: f64 = 16.0;
const NAME_SIZE: f64 = 11.0;
const CELL_TEXT_SIZE: f64 = 9.0;
/// A cell names the other end of its call if no name is longer.
const MAX_PARTNER_LENGTH: usize = 4;
/// The rows are split into blocks that stand side by side, but none is shorter than this.
const MIN_BLOCK_ROWS: usize = 20;
const BLOCK_GAP: f64 = 24.0;

/// The part that a vertex has in a call.
struct Turn {
    cell: Cell,
    partner: Vertex,
    is_head: bool,
}

pub(crate) struct Chart<'a> {
    network: &'a Network<'a>,
    /// Each vertex with its turns.
    rows: Vec<(Vertex, Vec<Turn>)>,
    columns: &'a [u32],
    names_partners: bool,
    name_width: f64,
    column_width: f64,
    /// What a reader must know beyond the looks of the cells.
    pub notes: Vec<String>,
}

/// The vertices in the order of their names, with the numbers in those compared as numbers.
pub(crate) fn by_name(network: &Network) -> Vec<Vertex> {
    let key = |&v: &Vertex| {
        let name = network.picture.graph.name(v).to_string().to_ascii_lowercase();
        let runs = name.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
        Vec::from_iter(runs.map(|run| {
            if run[0].is_ascii_digit() {
                (0, run.len(), run.to_vec())
            } else {
                (1, 0, run.to_vec())
            }
        }))
    };
    let mut vertices = Vec::from_iter(network.picture.graph.graph.vertices());
    vertices.sort_by_cached_key(key);
    vertices
}

/// A filled cell, or for the head of an arrow a hollow one.
pub(crate) fn cell_shape(
    palette: Palette,
    [low, high]: [Xy; 2],
    is_head: bool,
    is_highlighted: bool,
) -> Shape {
    let rim = if is_head { (high.1 - low.1) / 12.0 } else { 0.0 };
    let role = match (is_head, is_highlighted) {
        (false, false) => "cell",
        (true, false) => "hollow cell",
        (false, true) => "highlighted cell",
        (true, true) => "highlighted hollow cell",
    };
    let inset = Xy(rim, rim) * 0.5;
    Shape::new(role, Form::Box([low + inset, high - inset]), rim, palette.cell(is_highlighted))
}

impl<'a> Chart<'a> {
    pub fn new(network: &'a Network<'a>) -> Self {
        let (picture, word) = (network.picture, network.picture.class_word());
        let mut turns = Vec::from_iter(network.places.iter().map(|_| Vec::new()));
        for stroke in &network.strokes {
            for (side, &v) in stroke.ends.iter().enumerate() {
                let (partner, is_head) = (stroke.ends[1 - side], stroke.is_directed && side == 1);
                turns[v as usize].extend(stroke.cells.iter().map(|&cell| Turn {
                    cell,
                    partner,
                    is_head,
                }));
            }
        }
        let rows =
            by_name(network).into_iter().map(|v| (v, std::mem::take(&mut turns[v as usize])));
        let mut rows = Vec::from_iter(
            rows.filter(|(v, turns)| picture.focus.map_or(!turns.is_empty(), |own| own == *v))
                .enumerate(),
        );
        let (busy, columns) =
            (rows.len(), &network.classes[..network.classes.len().min(MAX_COLUMNS)]);
        rows.sort_by_key(|(_, (_, turns))| Reverse((is_highlighted(turns), turns.len())));
        let most = if picture.options.view == View::Auto {
            MAX_UNASKED_ROWS.max(MAX_UNASKED_CELLS / columns.len())
        } else {
            MAX_ROWS
        };
        rows.truncate(most);
        rows.sort_by_key(|row| row.0);
        let rows = Vec::from_iter(rows.into_iter().map(|row| row.1));
        let mut chart = Self {
            network,
            rows,
            columns,
            names_partners: false,
            name_width: 0.0,
            column_width: 0.0,
            notes: Vec::new(),
        };
        let has_channels = chart.turns().any(|turn| turn.cell.channel.is_some());
        chart.names_partners = !has_channels
            && chart
                .turns()
                .all(|turn| picture.short_name(turn.partner).chars().count() <= MAX_PARTNER_LENGTH);
        let names = chart.rows.iter().map(|row| picture.short_name(row.0)).chain([word.to_owned()]);
        chart.name_width = names.map(|name| text_width(&name, NAME_SIZE)).fold(0.0, f64::max) + 8.0;
        let texts = chart
            .turns()
            .filter_map(|turn| chart.text(turn))
            .chain(columns.last().map(|last| (last + 1).to_string()));
        chart.column_width =
            texts.map(|text| text_width(&text, CELL_TEXT_SIZE) + 5.0).fold(ROW_HEIGHT, f64::max);
        let vertices = if picture.options.as_schedule { "devices" } else { "vertices" };
        let notes = [
            (has_channels, "the number in a cell is its channel".into()),
            (chart.names_partners, "the name in a cell is that of the other end".into()),
            (
                busy > most,
                format!(
                    "only {most} of {busy} {vertices} are shown: the highlighted first, and then the busiest"
                ),
            ),
            (
                network.classes.len() > MAX_COLUMNS,
                format!(
                    "only the first {MAX_COLUMNS} of {} {word}s are shown",
                    network.classes.len()
                ),
            ),
        ];
        chart.notes = notes.into_iter().filter(|note| note.0).map(|note| note.1).collect();
        chart
    }

    fn turns(&self) -> impl Iterator<Item = &Turn> {
        self.rows.iter().flat_map(|row| &row.1)
    }

    fn text(&self, turn: &Turn) -> Option<String> {
        let channel = turn.cell.channel.map(|channel| (channel + 1).to_string());
        channel
            .or_else(|| self.names_partners.then(|| self.network.picture.short_name(turn.partner)))
    }

    /// The legend: whether a cell is hollow, whether it is highlighted, and what it then means.
    pub fn key(&self) -> Vec<(bool, bool, &str)> {
        let ([tail, head], note) =
            (self.network.picture.roles(), &self.network.picture.notes.highlighted);
        let mut key = match self.network.strokes.iter().any(|stroke| stroke.is_directed) {
            true => vec![(false, false, tail), (true, false, head)],
            false => vec![(false, false, "busy")],
        };
        key.extend(self.turns().any(|turn| turn.cell.is_highlighted).then_some((
            false,
            true,
            note.as_str(),
        )));
        key
    }

    /// The width of one block of rows.
    pub fn width(&self) -> f64 {
        self.name_width + self.columns.len() as f64 * self.column_width
    }

    /// Draws it `zoom` times its size, in the middle of `width` from `corner`, and returns its height.
    pub fn draw(&self, corner: Xy, width: f64, zoom: f64, shapes: &mut Vec<Shape>) -> f64 {
        let pitch = self.width() + BLOCK_GAP;
        let most = (((width / zoom + BLOCK_GAP) / pitch) as usize)
            .min(self.rows.len() / MIN_BLOCK_ROWS)
            .max(1);
        let length = self.rows.len().div_ceil(most).max(1);
        let indent =
            (width / zoom + BLOCK_GAP - pitch * self.rows.len().div_ceil(length) as f64) / 2.0;
        for (number, rows) in self.rows.chunks(length).enumerate() {
            let origin =
                corner + Xy(indent + number as f64 * pitch + self.name_width, ROW_HEIGHT) * zoom;
            self.draw_block(rows, origin, zoom, shapes);
        }
        (length + 1) as f64 * ROW_HEIGHT * zoom
    }

    /// `origin` is the corner of the first cell.
    fn draw_block(
        &self,
        rows: &[(Vertex, Vec<Turn>)],
        origin: Xy,
        zoom: f64,
        shapes: &mut Vec<Shape>,
    ) {
        let at = |column: f64, row: f64| {
            origin + Xy(column * self.column_width, row * ROW_HEIGHT) * zoom
        };
        let (palette, right, bottom) =
            (self.network.palette, self.columns.len() as f64, rows.len() as f64);
        let name = |row: f64, text: String| {
            Shape::text(
                "chart name",
                at(0.0, row + 0.5) - Xy(5.0 * zoom, 0.0),
                Anchor::End,
                text,
                NAME_SIZE * zoom,
            )
        };
        for (row, (v, turns)) in (0..).map(f64::from).zip(rows) {
            if is_highlighted(turns) {
                let band = [at(0.0, row) - Xy(self.name_width * zoom, 0.0), at(0.0, row + 1.0)];
                shapes.push(Shape::new(
                    "highlighted row",
                    Form::Box(band),
                    0.0,
                    palette.highlight(),
                ));
            }
            shapes.push(name(row, self.network.picture.short_name(*v)));
        }
        shapes.push(name(-1.0, self.network.picture.class_word().into()));
        for (column, class) in (0..).map(f64::from).zip(self.columns) {
            shapes.push(Shape::text(
                "chart label",
                at(column + 0.5, -0.5),
                Anchor::Middle,
                (class + 1).to_string(),
                CELL_TEXT_SIZE * zoom,
            ));
        }
        let across = (0..=rows.len()).map(|row| [0.0, right].map(|column| at(column, row as f64)));
        let down =
            (0..=self.columns.len()).map(|column| [0.0, bottom].map(|row| at(column as f64, row)));
        shapes.extend(across.chain(down).map(|ends| {
            Shape::new("chart grid", Form::Line(Curve::straight(ends)), 0.5 * zoom, FAINT)
        }));
        for (row, turn) in (0..)
            .map(f64::from)
            .zip(rows)
            .flat_map(|(row, own)| own.1.iter().map(move |turn| (row, turn)))
        {
            let Ok(column) =
                self.columns.binary_search(&turn.cell.class).map(|column| column as f64)
            else {
                continue;
            };
            let corners =
                [at(column, row) + Xy(zoom, zoom), at(column + 1.0, row + 1.0) - Xy(zoom, zoom)];
            shapes.push(cell_shape(palette, corners, turn.is_head, turn.cell.is_highlighted));
            shapes.extend(self.text(turn).map(|text| {
                let label = Shape::text(
                    "chart label",
                    at(column + 0.5, row + 0.5),
                    Anchor::Middle,
                    text,
                    CELL_TEXT_SIZE * zoom,
                );
                if turn.is_head {
                    label
                } else {
                    Shape { role: "cell label", color: PAPER, ..label }
                }
            }));
        }
    }
}

fn is_highlighted(turns: &[Turn]) -> bool {
    turns.iter().any(|turn| turn.cell.is_highlighted)
}
