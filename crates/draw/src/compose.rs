//! Puts the title, the graph, the legend and the panels on one page.

use crate::network::{LINE_WIDTH, Network, stroke};
use crate::palette::{HIGHLIGHT, INK};
use crate::scene::{Curve, Scene, Shape, Xy, text_width};
use semistrong_formats::Printable;

const BORDER: f64 = 20.0;
const MIN_WIDTH: f64 = 360.0;
const PANEL_WIDTH: f64 = 190.0;
const SAMPLE_LENGTH: f64 = 38.0;

/// A page that is filled from the top.
struct Page {
    shapes: Vec<Shape>,
    width: f64,
    /// How far down it is filled.
    top: f64,
    /// Text grows with the page, since wide pages are shown reduced.
    zoom: f64,
}

pub(crate) fn compose(network: &Network<'_>) -> Scene {
    let picture = network.picture;
    let title = Printable(&picture.title).to_string();
    let framed = network.size + network.margin() * 2.0;
    let zoom = (framed.0 / 800.0).max(1.0);
    let note_width = picture
        .highlight
        .as_ref()
        .map_or(0.0, |(_, note)| text_width(note, 13.0) + SAMPLE_LENGTH + 8.0);
    let width = framed.0.max(MIN_WIDTH).max(text_width(&title, 16.0).max(note_width) * zoom);
    let mut page = Page { shapes: Vec::new(), width, top: BORDER, zoom };
    if !title.is_empty() {
        page.text(Xy(BORDER + width / 2.0, page.top + 8.0 * zoom), title.clone(), 16.0, true);
        page.top += 34.0 * zoom;
    }
    network.draw(
        Xy(BORDER + (width - network.size.0) / 2.0, page.top + network.margin().1),
        &mut page.shapes,
    );
    page.top += framed.1 + 16.0 * zoom;
    page.legend(network);
    if picture.panels {
        page.panels(network);
    }
    Scene { title, size: Xy(width + 2.0 * BORDER, page.top + BORDER / 2.0), shapes: page.shapes }
}

impl Page {
    fn text(&mut self, at: Xy, text: String, size: f64, centered: bool) {
        self.shapes.push(Shape::Text { at, text, size: size * self.zoom, centered });
    }

    /// Writes the text of a legend entry, and returns the ends of the sample line before it.
    fn entry(&mut self, left: f64, row: u32, text: String) -> [Xy; 2] {
        let start = Xy(BORDER + left, self.top + (f64::from(row) + 0.5) * 22.0 * self.zoom);
        self.text(start + Xy(SAMPLE_LENGTH + 8.0, 0.0) * self.zoom, text, 13.0, false);
        [start, start + Xy(SAMPLE_LENGTH * self.zoom, 0.0)]
    }

    fn legend(&mut self, network: &Network<'_>) {
        let (picture, zoom) = (network.picture, self.zoom);
        let (used, row_height) = (picture.classes(), 22.0 * zoom);
        let (classes, last) = (used.len() as u32, used.last().copied().unwrap_or(0));
        let label = |class: u32| format!("{} {}", picture.class_word, class + 1);
        let entry_width = (SAMPLE_LENGTH + 22.0 + text_width(&label(last), 13.0)) * zoom;
        let rows = classes.div_ceil((((self.width + 22.0) / entry_width) as u32).max(1));
        let columns = classes.div_ceil(rows.max(1)).max(1);
        for (at, class) in (0..).zip(used) {
            let ends =
                self.entry(f64::from(at % columns) * entry_width, at / columns, label(class));
            stroke(Curve::straight(ends), class, LINE_WIDTH * zoom, None, &mut self.shapes);
        }
        self.top += f64::from(rows) * row_height;
        if picture.coloring.callees.is_some() && classes > 0 {
            let [from, tip] = self.entry(0.0, 0, "from caller to callee".into());
            let (base, wing) = (tip - Xy(11.0 * zoom, 0.0), Xy(0.0, 4.6 * zoom));
            self.shapes.push(Shape::Line {
                curve: Curve::straight([from, base]),
                color: INK,
                width: zoom,
                dashes: Vec::new(),
            });
            self.shapes
                .push(Shape::Triangle { corners: [tip, base + wing, base - wing], color: INK });
            self.top += row_height;
        }
        if let Some((_, note)) = &picture.highlight {
            let ([from, to], cap) = (self.entry(0.0, 0, note.clone()), Xy(6.0 * zoom, 0.0));
            self.shapes.push(Shape::Glow {
                curve: Curve::straight([from + cap, to - cap]),
                color: HIGHLIGHT,
                width: 13.0 * zoom,
            });
            self.top += row_height;
        }
    }

    fn panels(&mut self, network: &Network<'_>) {
        let (picture, zoom) = (network.picture, self.zoom);
        let classes = picture.classes();
        let columns = ((self.width / (PANEL_WIDTH * zoom)).round() as u32).max(2);
        let cell_width = self.width / f64::from(columns);
        let scale = (cell_width - 24.0 * zoom) / network.size.0.max(network.size.1 / 1.5).max(1.0);
        let cell_height = network.size.1 * scale + 48.0 * zoom;
        for (at, &class) in (0..).zip(&classes) {
            let middle = Xy(
                BORDER + (f64::from(at % columns) + 0.5) * cell_width,
                self.top + f64::from(at / columns) * cell_height,
            );
            self.text(
                middle + Xy(0.0, 20.0 * zoom),
                format!("{} {}", picture.class_word, class + 1),
                13.0,
                true,
            );
            let corner = middle + Xy(-network.size.0 * scale / 2.0, 38.0 * zoom);
            network.draw_class(class, corner, scale, &mut self.shapes);
        }
        self.top += f64::from((classes.len() as u32).div_ceil(columns)) * cell_height;
    }
}
