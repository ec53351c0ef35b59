//! Writes a scene as SVG, with no style sheet that could leak into a page around it.

use crate::geometry::{Curve, Xy};
use crate::palette::{INK, PAPER};
use crate::scene::{Anchor, Form, Scene, Shape, rim_width};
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
    scene.shapes.iter().try_for_each(|shape| write_shape(shape, 1 + scene.extra_digits, out))?;
    writeln!(out, "</svg>")
}

/// Coordinates get `p` decimal places.
fn write_shape(shape: &Shape, p: usize, out: &mut dyn Write) -> io::Result<()> {
    let Shape { size, color, dashes, .. } = shape;
    let line = |&Curve { from: Xy(x1, y1), control, to: Xy(x2, y2) }: &Curve| {
        let course = match control {
            Some(Xy(x, y)) => format!(
                r#"path d="M{x1:.p$} {y1:.p$}Q{x:.p$} {y:.p$} {x2:.p$} {y2:.p$}" fill="none""#
            ),
            None => format!(r#"line x1="{x1:.p$}" y1="{y1:.p$}" x2="{x2:.p$}" y2="{y2:.p$}""#),
        };
        format!(r##"<{course} stroke="#{color}" stroke-width="{size:.2}""##)
    };
    let hollow =
        |rim: f64| format!(r##"fill="#{PAPER}" stroke="#{color}" stroke-width="{rim:.1}""##);
    match &shape.form {
        Form::Line(curve) if dashes.is_empty() => writeln!(out, "{}/>", line(curve)),
        Form::Line(curve) => {
            let lengths = Vec::from_iter(dashes.iter().map(|dash| format!("{:.1}", dash * size)));
            writeln!(out, r#"{} stroke-dasharray="{}"/>"#, line(curve), lengths.join(" "))
        }
        Form::Glow(curve) => writeln!(out, r#"{} stroke-linecap="round"/>"#, line(curve)),
        Form::Triangle(corners) => {
            let points = corners.map(|Xy(x, y)| format!("{x:.1},{y:.1}")).join(" ");
            writeln!(out, r##"<polygon points="{points}" fill="#{color}"/>"##)
        }
        Form::Disc(Xy(x, y)) => writeln!(
            out,
            r#"<circle cx="{x:.p$}" cy="{y:.p$}" r="{size:.1}" {}/>"#,
            hollow(rim_width(*size))
        ),
        Form::Dot(Xy(x, y)) => {
            writeln!(out, r##"<circle cx="{x:.p$}" cy="{y:.p$}" r="{size:.1}" fill="#{color}"/>"##)
        }
        &Form::Box([low @ Xy(x, y), high]) => {
            let (Xy(width, height), paint) = (
                high - low,
                if *size > 0.0 { hollow(*size) } else { format!(r##"fill="#{color}""##) },
            );
            writeln!(
                out,
                r#"<rect x="{x:.1}" y="{y:.1}" width="{width:.1}" height="{height:.1}" {paint}/>"#
            )
        }
        Form::Text(Xy(x, y), anchor, text) => {
            let anchor = match anchor {
                Anchor::Start => "",
                Anchor::Middle => r#" text-anchor="middle""#,
                Anchor::End => r#" text-anchor="end""#,
            };
            let (baseline, fill) = (
                y + 0.35 * size,
                if *color == INK { String::new() } else { format!(r##" fill="#{color}""##) },
            );
            writeln!(
                out,
                r#"<text x="{x:.1}" y="{baseline:.1}" font-size="{size:.1}"{anchor}{fill}>{}</text>"#,
                Xml(text)
            )
        }
    }
}
