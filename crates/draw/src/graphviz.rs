//! Writes a picture as DOT. Its nodes and edges are exactly the graph's, so it reads back. A link
//! that is used in both directions has an edge for each.

use crate::figure::Pen;
use crate::geometry::Xy;
use crate::legend::{Legend, Sample};
use crate::network::Network;
use crate::palette::{FAINT, GRAY};
use semistrong_formats::{Dot, Printable, Xml};
use std::io::{self, Write};

const PIXELS_PER_INCH: f64 = 80.0;
const LEGEND_COLUMNS: usize = 7;

pub(crate) fn write(network: &Network<'_>, out: &mut dyn Write) -> io::Result<()> {
    let (named, palette, no_names) =
        (network.picture.graph, network.palette, network.picture.options.no_names);
    writeln!(out, "graph {{\n  layout=neato; outputorder=edgesfirst; fontname=Helvetica;")?;
    write_legend(network, out)?;
    let (side, digits) = (if no_names { 0.12 } else { 0.35 }, 3 + network.extra_digits());
    writeln!(
        out,
        "  node [fontname=Helvetica, fontsize=11, width={side}, height={side}, margin=0.02, style=filled, fillcolor=white];"
    )?;
    writeln!(out, "  edge [fontname=Helvetica, fontsize=10, penwidth=2, arrowsize=0.7];")?;
    for (name, &Xy(x, y)) in named.graph.vertices().map(|v| named.name(v)).zip(&network.places) {
        // Graphviz expands entities in labels.
        let label = Dot(if no_names {
            String::new()
        } else {
            Printable(name).to_string().replace('&', "&amp;")
        });
        let [x, y] = [x, network.size.1 - y].map(|pixels| pixels / PIXELS_PER_INCH);
        writeln!(out, "  {} [label={label}, pos=\"{x:.digits$},{y:.digits$}!\"];", Dot(name))?;
    }
    for stroke in &network.strokes {
        let [tail, head] = stroke.ends.map(|v| Dot(named.name(v)));
        if stroke.is_faint {
            writeln!(out, "  {tail} -- {head} [color=\"#{FAINT}\", penwidth=1];")?;
            continue;
        }
        let label = if stroke.cells.len() == 1 {
            stroke.label.clone()
        } else {
            Dot(&stroke.label).to_string()
        };
        let (color, round) = stroke
            .cells
            .first()
            .map_or((GRAY, 1), |cell| (palette.color(cell.class), palette.round(cell.class)));
        let style = ["solid", "dashed", "dotted"][round as usize % 3];
        let arrow = if network.has_arrow(stroke) { ", dir=forward" } else { "" };
        let width = if stroke.is_highlighted { ", penwidth=5" } else { "" };
        writeln!(
            out,
            "  {tail} -- {head} [label={label}, color=\"#{color}\", style={style}{arrow}{width}];"
        )?;
    }
    writeln!(out, "}}")
}

fn write_legend(network: &Network<'_>, out: &mut dyn Write) -> io::Result<()> {
    let (picture, Legend { classes, notes }) = (network.picture, Legend::of(network));
    let wide =
        |text: &str| format!(r#"<td colspan="{LEGEND_COLUMNS}">{} </td>"#, Xml(Printable(text)));
    let cell = |&class: &u32| {
        format!(
            r##"<td border="3" sides="b" color="#{}">{}</td>"##,
            network.palette.color(class),
            picture.class_name(class)
        )
    };
    let note = |(sample, text): &(Sample, String)| {
        let look = match sample {
            Sample::Arrow => "arrows: ",
            Sample::Line(Pen::Highlight) => "thick: ",
            Sample::Line(Pen::Uncolored) => "gray: ",
            Sample::Line(Pen::Faint) => "faint: ",
            Sample::Line(Pen::Class(_)) | Sample::None => "",
        };
        wide(&format!("{look}{text}"))
    };
    let title = Some(picture.title()).filter(|own| !own.is_empty()).map(wide);
    let looks = classes.chunks(LEGEND_COLUMNS).map(|row| row.iter().map(cell).collect());
    let rows = String::from_iter(
        title
            .into_iter()
            .chain(looks)
            .chain(notes.iter().map(note))
            .map(|row| format!("    <tr>{row}</tr>\n")),
    );
    if rows.is_empty() {
        Ok(())
    } else {
        writeln!(out, "  label=<<table border=\"0\">\n{rows}  </table>>;")
    }
}
