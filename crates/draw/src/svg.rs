//! Writes a scene as SVG, with no style sheet that could leak into a page around it.

use crate::palette::{INK, PAPER};
use crate::scene::{Curve, Scene, Shape, Xy};
use semistrong_formats::Xml;
use std::io::{self, Write};

pub(crate) fn write(scene: &Scene, out: &mut dyn Write) -> io::Result<()> {
    let Xy(width, height) = scene.size;
    writeln!(
        out,
        r##"<svg xmlns="http://www.w3.org/2000/svg" width="{width:.0}" height="{height:.0}" viewBox="0 0 {width:.0} {height:.0}" font-family="Helvetica, Arial, sans-serif" fill="#{INK}">"##
    )?;
    writeln!(out, "<title>{}</title>", Xml(&scene.title))?;
    writeln!(out, r##"<rect width="100%" height="100%" fill="#{PAPER}"/>"##)?;
    scene.shapes.iter().try_for_each(|shape| write_shape(shape, out))?;
    writeln!(out, "</svg>")
}

fn write_shape(shape: &Shape, out: &mut dyn Write) -> io::Result<()> {
    let line =
        |&Curve { from: Xy(x1, y1), control, to: Xy(x2, y2) }: &Curve, color, width: &f64| {
            let course = match control {
                Some(Xy(x, y)) => format!(
                    r#"path d="M{x1:.1} {y1:.1}Q{x:.1} {y:.1} {x2:.1} {y2:.1}" fill="none""#
                ),
                None => format!(r#"line x1="{x1:.1}" y1="{y1:.1}" x2="{x2:.1}" y2="{y2:.1}""#),
            };
            format!(r##"<{course} stroke="#{color}" stroke-width="{width:.2}""##)
        };
    match shape {
        Shape::Line { curve, color, width, dashes } if dashes.is_empty() => {
            writeln!(out, "{}/>", line(curve, color, width))
        }
        Shape::Line { curve, color, width, dashes } => {
            let lengths: Vec<_> =
                dashes.iter().map(|dash| format!("{:.1}", dash * width)).collect();
            writeln!(
                out,
                r#"{} stroke-dasharray="{}"/>"#,
                line(curve, color, width),
                lengths.join(" ")
            )
        }
        Shape::Glow { curve, color, width } => {
            writeln!(out, r#"{} stroke-linecap="round"/>"#, line(curve, color, width))
        }
        Shape::Triangle { corners, color } => {
            let points = corners.map(|Xy(x, y)| format!("{x:.1},{y:.1}")).join(" ");
            writeln!(out, r##"<polygon points="{points}" fill="#{color}"/>"##)
        }
        Shape::Disc { center: Xy(x, y), radius, fill, rim } => writeln!(
            out,
            r##"<circle cx="{x:.1}" cy="{y:.1}" r="{radius:.1}" fill="#{fill}" stroke="#{rim}" stroke-width="{:.1}"/>"##,
            (radius / 4.0).min(1.2)
        ),
        Shape::Text { at: Xy(x, y), text, size, centered } => {
            let (baseline, anchor) =
                (y + 0.35 * size, if *centered { r#" text-anchor="middle""# } else { "" });
            writeln!(
                out,
                r#"<text x="{x:.1}" y="{baseline:.1}" font-size="{size:.1}"{anchor}>{}</text>"#,
                Xml(text)
            )
        }
    }
}
