//! Puts the title, the graph, the chart, their legends and the panels on one sheet.

use crate::View;
use crate::chart::{Chart, ROW_HEIGHT, cell_shape};
use crate::figure::Pen;
use crate::geometry::{Curve, Xy};
use crate::legend::{Legend, Sample};
use crate::network::Network;
use crate::palette::INK;
use crate::scene::{Anchor, Scene, Shape, text_width};
use semistrong_formats::Printable;

const BORDER: f64 = 20.0;
/// A legend or panels need this much.
const MIN_WIDTH: f64 = 360.0;
/// Text grows on a wider sheet, since that is shown reduced.
const FULL_SIZE_WIDTH: f64 = 800.0;
const PANEL_WIDTH: f64 = 190.0;
const SAMPLE_LENGTH: f64 = 38.0;
const ENTRY_HEIGHT: f64 = 22.0;
const TITLE_SIZE: f64 = 16.0;
const LEGEND_SIZE: f64 = 13.0;

/// A sheet that is filled from the top.
struct Sheet<'a> {
    network: &'a Network<'a>,
    shapes: Vec<Shape>,
    width: f64,
    /// How far down it is filled.
    top: f64,
    zoom: f64,
}

pub(crate) fn compose(network: &Network<'_>) -> Scene {
    let (options, title) =
        (network.picture.options, Printable(network.picture.title()).to_string());
    let wants_chart =
        if options.view == View::Auto { options.as_schedule } else { options.view != View::Graph };
    let chart = (wants_chart && !network.classes.is_empty()).then(|| Chart::new(network));
    let has_graph = options.view != View::Chart || chart.is_none();
    let (framed, legend) = match has_graph {
        true => (network.size + network.margin() * 2.0, Legend::of(network)),
        false => Default::default(),
    };
    let chart_width = chart.as_ref().map_or(0.0, Chart::width);
    let zoom = (framed.0.max(if has_graph { chart_width } else { 0.0 }) / FULL_SIZE_WIDTH).max(1.0);
    let key = chart.iter().filter(|_| !options.no_legend).flat_map(|chart| {
        chart.key().into_iter().map(|entry| entry.2).chain(chart.notes.iter().map(String::as_str))
    });
    let entries = legend.notes.iter().map(|note| note.1.as_str()).chain(key);
    let words = entries
        .map(|text| text_width(text, LEGEND_SIZE) + SAMPLE_LENGTH + 8.0)
        .fold(text_width(&title, TITLE_SIZE), f64::max);
    let least = if options.no_legend && !options.panels { 0.0 } else { MIN_WIDTH };
    let width = framed.0.max(chart_width).max(least).max(words * zoom);
    let mut sheet = Sheet { network, shapes: Vec::new(), width, top: BORDER / 2.0, zoom };
    if !title.is_empty() {
        let at = Xy(BORDER + width / 2.0, BORDER + 8.0 * zoom);
        sheet.shapes.push(Shape::text(
            "title",
            at,
            Anchor::Middle,
            title.clone(),
            TITLE_SIZE * zoom,
        ));
        sheet.top = BORDER + 34.0 * zoom;
    }
    if has_graph {
        network.draw(
            Xy(BORDER + (width - network.size.0) / 2.0, sheet.top + network.margin().1),
            &mut sheet.shapes,
        );
        sheet.top += framed.1;
        sheet.legend(legend);
    }
    chart.iter().for_each(|chart| sheet.chart(chart, has_graph));
    if options.panels {
        sheet.panels();
    }
    let size = Xy(width + 2.0 * BORDER, sheet.top + BORDER / 2.0);
    Scene { title, size, shapes: sheet.shapes, extra_digits: network.extra_digits() }
}

impl Sheet<'_> {
    /// Writes the text of a legend entry, and returns the ends of the sample before it.
    fn entry(&mut self, left: f64, text: String) -> [Xy; 2] {
        let start = Xy(BORDER + left, self.top + 0.5 * ENTRY_HEIGHT * self.zoom);
        let at = start + Xy(SAMPLE_LENGTH + 8.0, 0.0) * self.zoom;
        self.shapes.push(Shape::text("legend", at, Anchor::Start, text, LEGEND_SIZE * self.zoom));
        [start, start + Xy(SAMPLE_LENGTH * self.zoom, 0.0)]
    }

    fn legend(&mut self, Legend { classes, notes }: Legend) {
        let (network, zoom) = (self.network, self.zoom);
        if classes.len() + notes.len() > 0 {
            self.top += 16.0 * zoom;
        }
        let longest = network.picture.class_name(classes.last().copied().unwrap_or(0));
        let entry_width = (SAMPLE_LENGTH + 22.0 + text_width(&longest, LEGEND_SIZE)) * zoom;
        let rows = classes.len().div_ceil((((self.width + 22.0) / entry_width) as usize).max(1));
        for row in classes.chunks(classes.len().div_ceil(rows.max(1)).max(1)) {
            for (column, &class) in (0..).zip(row) {
                let ends =
                    self.entry(f64::from(column) * entry_width, network.picture.class_name(class));
                self.shapes.push(network.line(Pen::Class(class), Curve::straight(ends), zoom));
            }
            self.top += ENTRY_HEIGHT * zoom;
        }
        for (sample, text) in notes {
            let ([from, to], cap) = (self.entry(0.0, text), Xy(6.0 * zoom, 0.0));
            match sample {
                Sample::Line(pen @ Pen::Highlight) => self.shapes.push(network.line(
                    pen,
                    Curve::straight([from + cap, to - cap]),
                    zoom,
                )),
                Sample::Line(pen) => {
                    self.shapes.push(network.line(pen, Curve::straight([from, to]), zoom))
                }
                Sample::Arrow => {
                    let mut parts = Vec::new();
                    network.arrow(
                        Pen::Faint,
                        Curve::straight([from, to]),
                        zoom,
                        Some(0.0),
                        &mut parts,
                    );
                    let parts = parts.into_iter().zip(["plain arrowhead", "legend arrow"]);
                    self.shapes.extend(parts.map(|(shape, role)| Shape {
                        role,
                        color: INK,
                        ..shape
                    }));
                }
                Sample::None => {}
            }
            self.top += ENTRY_HEIGHT * zoom;
        }
    }

    fn chart(&mut self, chart: &Chart, is_under_graph: bool) {
        let (zoom, picture) = (self.zoom, self.network.picture);
        self.top += if is_under_graph { 20.0 * zoom } else { 0.0 };
        self.top += chart.draw(
            Xy(BORDER, self.top),
            self.width,
            zoom.min(self.width / chart.width()),
            &mut self.shapes,
        );
        if picture.options.no_legend {
            return;
        }
        self.top += 12.0 * zoom;
        for (is_head, is_highlighted, text) in chart.key() {
            // The legend of the graph has already said why.
            let text =
                text.split_once(": ").filter(|_| is_under_graph).map_or(text, |parts| parts.0);
            let ([_, to], side) = (self.entry(0.0, text.into()), (ROW_HEIGHT - 2.0) * zoom);
            let corners = [to - Xy(side, side / 2.0), to + Xy(0.0, side / 2.0)];
            self.shapes.push(cell_shape(self.network.palette, corners, is_head, is_highlighted));
            self.top += ENTRY_HEIGHT * zoom;
        }
        for note in &chart.notes {
            self.entry(0.0, note.clone());
            self.top += ENTRY_HEIGHT * zoom;
        }
    }

    fn panels(&mut self) {
        let (network, classes, zoom) = (self.network, &self.network.classes, self.zoom);
        let columns = ((self.width / (PANEL_WIDTH * zoom)).round() as u32).max(2);
        let cell_width = self.width / f64::from(columns);
        let scale = (cell_width - 24.0 * zoom) / network.size.0.max(network.size.1 / 1.5).max(1.0);
        let cell_height = network.size.1 * scale + 48.0 * zoom;
        for (at, &class) in (0..).zip(classes) {
            let middle = Xy(
                BORDER + (f64::from(at % columns) + 0.5) * cell_width,
                self.top + f64::from(at / columns) * cell_height,
            );
            let name = network.picture.class_name(class);
            self.shapes.push(Shape::text(
                "panel title",
                middle + Xy(0.0, 20.0 * zoom),
                Anchor::Middle,
                name,
                LEGEND_SIZE * zoom,
            ));
            let corner = middle + Xy(-network.size.0 * scale / 2.0, 38.0 * zoom);
            network.draw_class(class, corner, scale, &mut self.shapes);
        }
        self.top += f64::from((classes.len() as u32).div_ceil(columns)) * cell_height;
    }
}
