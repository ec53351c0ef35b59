//! Writes a picture as DOT. Its nodes and edges are exactly the graph's, so it reads back. A link
//! that is used in both directions has an edge for each.

use crate::network::Network;
use crate::palette;
use crate::scene::Xy;
use semistrong_formats::{Dot, Printable, Xml};
use std::io::{self, Write};

const PIXELS_PER_INCH: f64 = 80.0;
const LEGEND_COLUMNS: usize = 7;

pub(crate) fn write(network: &Network<'_>, out: &mut dyn Write) -> io::Result<()> {
    let picture = network.picture;
    let (named, callees) = (picture.graph, picture.coloring.callees.as_ref());
    writeln!(out, "graph {{\n  layout=neato; outputorder=edgesfirst; fontname=Helvetica;")?;
    write_legend(network, out)?;
    writeln!(
        out,
        "  node [fontname=Helvetica, fontsize=11, width=0.35, height=0.35, margin=0.02, style=filled, fillcolor=white];"
    )?;
    writeln!(out, "  edge [fontname=Helvetica, fontsize=10, penwidth=2, arrowsize=0.7];")?;
    for (name, &Xy(x, y)) in named.graph.vertices().map(|v| named.name(v)).zip(&network.places) {
        // Graphviz expands entities in labels.
        let label = Dot(Printable(name).to_string().replace('&', "&amp;"));
        let [x, y] = [x, network.size.1 - y].map(|pixels| pixels / PIXELS_PER_INCH);
        writeln!(out, "  {} [label={label}, pos=\"{x:.3},{y:.3}!\"];", Dot(name))?;
    }
    for stroke in &network.strokes {
        let [caller, callee] = stroke.ends.map(|v| Dot(named.name(v)));
        let Some(&class) = stroke.classes.first() else {
            writeln!(out, "  {caller} -- {callee} [color=\"#{}\", penwidth=1];", palette::FAINT)?;
            continue;
        };
        let label = if stroke.classes.len() == 1 {
            stroke.label()
        } else {
            Dot(stroke.label()).to_string()
        };
        let style = ["solid", "dashed", "dotted"][palette::round(class) as usize % 3];
        let arrow = if callees.is_some() { ", dir=forward" } else { "" };
        let width = if stroke.is_highlighted { ", penwidth=5" } else { "" };
        writeln!(
            out,
            "  {caller} -- {callee} [label={label}, color=\"#{}\", style={style}{arrow}{width}];",
            palette::color(class)
        )?;
    }
    writeln!(out, "}}")
}

fn write_legend(network: &Network<'_>, out: &mut dyn Write) -> io::Result<()> {
    let picture = network.picture;
    let wide = |text: &str| {
        format!(r#"<tr><td colspan="{LEGEND_COLUMNS}">{} </td></tr>"#, Xml(Printable(text)))
    };
    writeln!(out, "  label=<<table border=\"0\">\n    {}", wide(&picture.title))?;
    for row in picture.classes().chunks(LEGEND_COLUMNS) {
        let cell = |&class: &u32| {
            let (color, word) = (palette::color(class), picture.class_word);
            format!(r##"<td border="3" sides="b" color="#{color}">{word} {}</td>"##, class + 1)
        };
        writeln!(out, "    <tr>{}</tr>", row.iter().map(cell).collect::<String>())?;
    }
    if picture.coloring.callees.is_some() {
        writeln!(out, "    {}", wide("arrows: from caller to callee"))?;
    }
    if let Some((_, note)) = &picture.highlight {
        writeln!(out, "    {}", wide(&format!("thick: {note}")))?;
    }
    writeln!(out, "  </table>>;")
}
