//! Writes a scene as TikZ that needs no library.

use crate::scene::{Curve, Scene, Shape, Xy};
use std::collections::BTreeSet;
use std::io::{self, Write};

/// Points for each pixel, unless the picture would then be wider than a page's text.
const POINTS: f64 = 0.7;
const MAX_WIDTH: f64 = 460.0;
/// TeX cannot measure much more.
const MAX_HEIGHT: f64 = 14_000.0;

fn points_per_pixel(scene: &Scene) -> f64 {
    POINTS.min(MAX_WIDTH / scene.size.0).min(MAX_HEIGHT / scene.size.1)
}

/// A document of one page that is as large as the picture.
pub(crate) fn write_document(scene: &Scene, out: &mut dyn Write) -> io::Result<()> {
    let Xy(width, height) = scene.size * points_per_pixel(scene) + Xy(2.0, 2.0);
    writeln!(out, "\\documentclass{{article}}\n\\usepackage{{tikz}}")?;
    writeln!(
        out,
        "\\usepackage[papersize={{{width:.0}pt,{height:.0}pt}}, margin=0pt]{{geometry}}"
    )?;
    writeln!(out, "\\pagestyle{{empty}}\n\\begin{{document}}\n\\noindent")?;
    write(scene, out)?;
    writeln!(out, "\\end{{document}}")
}

pub(crate) fn write(scene: &Scene, out: &mut dyn Write) -> io::Result<()> {
    let unit = points_per_pixel(scene);
    let point = |Xy(x, y): &Xy| format!("({:.2},{:.2})", x * unit, y * unit);
    let length = |pixels: f64| format!("{:.2}pt", pixels * unit);
    writeln!(out, "\\begin{{tikzpicture}}[x=1pt, y=-1pt, inner sep=0pt]")?;
    let colors = scene.shapes.iter().flat_map(|shape| match *shape {
        Shape::Line { color, .. } | Shape::Glow { color, .. } | Shape::Triangle { color, .. } => {
            vec![color]
        }
        Shape::Disc { fill, rim, .. } => vec![fill, rim],
        Shape::Text { .. } => Vec::new(),
    });
    for color in colors.collect::<BTreeSet<_>>() {
        writeln!(out, "\\definecolor{{c{color}}}{{HTML}}{{{color}}}")?;
    }
    writeln!(out, "\\useasboundingbox (0,0) rectangle {};", point(&scene.size))?;
    for shape in &scene.shapes {
        let line = |&Curve { from, control, to }: &Curve, color, width, style: &str| {
            // TikZ has only cubic curves.
            let cubic = |control: Xy| {
                [from, to].map(|end| point(&(end + (control - end) * (2.0 / 3.0)))).join(" and ")
            };
            let course =
                control.map_or("--".into(), |control| format!(".. controls {} ..", cubic(control)));
            format!(
                "\\draw[c{color}, line width={}{style}] {} {course} {}",
                length(width),
                point(&from),
                point(&to)
            )
        };
        let command = match shape {
            Shape::Line { curve, color, width, dashes } if dashes.is_empty() => {
                line(curve, color, *width, "")
            }
            Shape::Line { curve, color, width, dashes } => {
                let pattern = dashes.chunks(2).map(|pair| {
                    format!("on {} off {}", length(pair[0] * width), length(pair[1] * width))
                });
                line(
                    curve,
                    color,
                    *width,
                    &format!(", dash pattern={}", pattern.collect::<Vec<_>>().join(" ")),
                )
            }
            Shape::Glow { curve, color, width } => line(curve, color, *width, ", line cap=round"),
            Shape::Triangle { corners, color } => {
                format!("\\fill[c{color}] {} -- cycle", corners.each_ref().map(point).join(" -- "))
            }
            Shape::Disc { center, radius, fill, rim } => format!(
                "\\filldraw[fill=c{fill}, draw=c{rim}, line width={}] {} circle ({})",
                length((radius / 4.0).min(1.2)),
                point(center),
                length(*radius)
            ),
            // Scaling the node, not the font, works with fonts that come in few sizes.
            Shape::Text { at, text, size, centered } => format!(
                "\\node[anchor={}, scale={:.2}, font=\\sffamily\\fontsize{{10}}{{12}}\\selectfont] at {} {{{}}}",
                if *centered { "base" } else { "base west" },
                size * unit / 10.0,
                point(&(*at + Xy(0.0, 0.35 * size))),
                escaped(text)
            ),
        };
        writeln!(out, "{command};")?;
    }
    writeln!(out, "\\end{{tikzpicture}}")
}

/// Text that LaTeX prints as it stands, in any font encoding.
fn escaped(text: &str) -> String {
    let mut out = String::new();
    for c in text.chars() {
        match c {
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => out.extend(['\\', c]),
            '\\' => out += "\\textbackslash{}",
            '^' => out += "\\textasciicircum{}",
            '~' => out += "\\textasciitilde{}",
            '<' => out += "\\textless{}",
            '>' => out += "\\textgreater{}",
            '|' => out += "\\textbar{}",
            '"' => out += "\\texttt{\\char34}",
            '…' => out += "\\dots{}",
            // Braces break the ligatures for dashes and quotation marks.
            '-' | '`' | '\'' => out.extend(['{', c, '}']),
            _ => out.push(c),
        }
    }
    out
}
