//! Writes a scene as TikZ that needs no library. Each role and each class is a style, which an author can change.

use crate::geometry::{Curve, Xy};
use crate::scene::{Anchor, Form, Scene, Shape, rim_width};
use std::collections::{BTreeMap, BTreeSet};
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
    // The first shape of a role defines its style. A later one that differs, as in a panel, says how.
    let (mut roles, mut classes) = (BTreeMap::new(), BTreeMap::new());
    for shape in &scene.shapes {
        roles.entry(shape.role).or_insert_with(|| options(shape, unit));
        if let (Some(class), Form::Line(_)) = (shape.class, &shape.form) {
            classes.entry(class).or_insert_with(|| paint(shape).join(", "));
        }
    }
    writeln!(
        out,
        "% To restyle: \\tikzset{{semistrong/.style={{vertex/.append style={{fill=black}}}}}}"
    )?;
    writeln!(out, "\\begin{{tikzpicture}}[x=1pt, y=-1pt, inner sep=0pt,")?;
    for (role, options) in &roles {
        writeln!(out, "  {role}/.style={{{}}},", options.join(", "))?;
    }
    for (class, paint) in classes {
        writeln!(out, "  color {}/.style={{{paint}}},", class + 1)?;
    }
    writeln!(out, "  semistrong/.try]")?;
    for color in BTreeSet::from_iter(scene.shapes.iter().map(|shape| shape.color)) {
        writeln!(out, "\\definecolor{{c{color}}}{{HTML}}{{{color}}}")?;
    }
    let digits = 2 + scene.extra_digits;
    let point = |Xy(x, y): Xy| format!("({:.digits$},{:.digits$})", x * unit, y * unit);
    writeln!(out, "\\useasboundingbox (0,0) rectangle {};", point(scene.size))?;
    for shape in &scene.shapes {
        let mut styles = vec![shape.role.to_owned()];
        styles.extend(
            options(shape, unit).into_iter().filter(|own| !roles[shape.role].contains(own)),
        );
        // Dashes go by the width of the line, so they follow it. A badge takes only the color.
        let place = if matches!(shape.form, Form::Line(_)) { styles.len() } else { 0 };
        styles.splice(place..place, shape.class.map(|class| format!("color {}", class + 1)));
        let styles = styles.join(", ");
        let path = match &shape.form {
            &(Form::Line(Curve { from, control, to })
            | Form::Glow(Curve { from, control, to })) => {
                // TikZ has only cubic curves.
                let cubic = |control: Xy| {
                    [from, to].map(|end| point(end + (control - end) * (2.0 / 3.0))).join(" and ")
                };
                let course = control
                    .map_or("--".into(), |control| format!(".. controls {} ..", cubic(control)));
                format!("\\draw[{styles}] {} {course} {}", point(from), point(to))
            }
            Form::Triangle(corners) => {
                format!("\\path[{styles}] {} -- cycle", corners.map(point).join(" -- "))
            }
            Form::Disc(center) | Form::Dot(center) => {
                format!("\\path[{styles}] {} circle []", point(*center))
            }
            Form::Box(corners) => {
                format!("\\path[{styles}] {}", corners.map(point).join(" rectangle "))
            }
            Form::Text(at, _, text) => format!(
                "\\node[{styles}] at {} {{{}}}",
                point(*at + Xy(0.0, 0.35 * shape.size)),
                escaped(text)
            ),
        };
        writeln!(out, "{path};")?;
    }
    writeln!(out, "\\end{{tikzpicture}}")
}

/// The options for the color and the dashes of a shape.
fn paint(shape: &Shape) -> Vec<String> {
    let dash = |pair: &[f64]| format!("on {}\\pgflinewidth off {}\\pgflinewidth", pair[0], pair[1]);
    let pattern = Vec::from_iter(shape.dashes.chunks(2).map(dash)).join(" ");
    let dashes = (!pattern.is_empty()).then(|| format!("dash pattern={pattern}"));
    [format!("color=c{}", shape.color)].into_iter().chain(dashes).collect()
}

/// The options of a shape, but for those of its class.
fn options(shape: &Shape, unit: f64) -> Vec<String> {
    let length = |key: &str, pixels: f64| format!("{key}={:.2}pt", pixels * unit);
    let (size, paint) = (shape.size, if shape.class.is_none() { paint(shape) } else { Vec::new() });
    let hollow = |rim: f64| {
        vec!["draw".into(), "solid".into(), "fill=white".into(), length("line width", rim)]
    };
    let own = match shape.form {
        Form::Line(_) => return [vec![length("line width", size)], paint].concat(),
        Form::Glow(_) => vec![length("line width", size), "line cap=round".into()],
        Form::Disc(_) => [hollow(rim_width(size)), vec![length("radius", size)]].concat(),
        Form::Dot(_) => vec!["fill".into(), length("radius", size)],
        Form::Box(_) if size > 0.0 => hollow(size),
        Form::Box(_) | Form::Triangle(_) => vec!["fill".into()],
        Form::Text(_, anchor, _) => {
            let anchor = match anchor {
                Anchor::Start => "base west",
                Anchor::Middle => "base",
                Anchor::End => "base east",
            };
            // Scaling the node, not the font, works with fonts that come in few sizes. Scales multiply, so
            // a role must keep to one size.
            vec![
                format!("anchor={anchor}"),
                format!("scale={:.2}", size * unit / 10.0),
                "font=\\sffamily\\fontsize{10}{12}\\selectfont".into(),
            ]
        }
    };
    [paint, own].concat()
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
            '×' => out += "$\\times$",
            '…' => out += "\\dots{}",
            // Braces break the ligatures for dashes and quotation marks.
            '-' | '`' | '\'' => out.extend(['{', c, '}']),
            _ => out.push(c),
        }
    }
    out
}
