//! A picture as plain shapes, in pixels from the top left.

use crate::geometry::{Curve, Xy};
use crate::palette::{INK, Rgb};

pub(crate) enum Form {
    Line(Curve),
    /// A broad line with round ends.
    Glow(Curve),
    Triangle([Xy; 3]),
    /// Paper inside a rim, around this center.
    Disc(Xy),
    /// A filled circle around this center.
    Dot(Xy),
    /// A rectangle between two corners. With a size above 0 it is paper inside a rim of that width.
    Box([Xy; 2]),
    /// One line, vertically centered on the point.
    Text(Xy, Anchor, String),
}

/// The part of a text that is at its point.
#[derive(Clone, Copy)]
pub(crate) enum Anchor {
    Start,
    Middle,
    End,
}

pub(crate) struct Shape {
    /// What it shows, which names its style in TikZ.
    pub role: &'static str,
    pub form: Form,
    /// The width of a line, the radius of a disc, or the size of a font.
    pub size: f64,
    pub color: Rgb,
    /// In line widths.
    pub dashes: Vec<f64>,
    /// The class that its color and dashes stand for.
    pub class: Option<u32>,
}

impl Shape {
    pub fn new(role: &'static str, form: Form, size: f64, color: Rgb) -> Self {
        Self { role, form, size, color, dashes: Vec::new(), class: None }
    }

    pub fn text(role: &'static str, at: Xy, anchor: Anchor, text: String, size: f64) -> Self {
        Self::new(role, Form::Text(at, anchor, text), size, INK)
    }
}

/// Shapes from the back to the front.
pub(crate) struct Scene {
    pub title: String,
    pub size: Xy,
    pub shapes: Vec<Shape>,
    /// The further decimal places that coordinates need, so that rounding makes no edges cross.
    pub extra_digits: usize,
}

pub(crate) fn rim_width(radius: f64) -> f64 {
    (radius / 4.0).min(1.2)
}

pub(crate) fn shortened(text: &str, length: usize) -> String {
    match text.char_indices().nth(length) {
        Some((cut, _)) => format!("{}…", &text[..cut]),
        None => text.into(),
    }
}

/// Roughly how wide text is in a sans-serif font.
pub(crate) fn text_width(text: &str, size: f64) -> f64 {
    let width = |c: char| match c {
        'i' | 'l' | 'j' | 't' | 'f' | 'r' | ' ' | '.' | ',' | ':' => 0.36,
        'm' | 'w' | 'M' | 'W' | '\u{1100}'.. => 1.0,
        _ if c.is_uppercase() => 0.72,
        _ => 0.6,
    };
    text.chars().map(width).sum::<f64>() * size
}
