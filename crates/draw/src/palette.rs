//! A look for each color class that does not depend on seeing hues.
//!
//! Seven hues from Okabe and Ito's palette for color-blind readers come in solid lines, then in
//! another shade and a dash pattern for each further seven.

use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Rgb(pub [u8; 3]);

pub(crate) const INK: Rgb = Rgb([0x22, 0x22, 0x22]);
pub(crate) const PAPER: Rgb = Rgb([0xff, 0xff, 0xff]);
pub(crate) const FAINT: Rgb = Rgb([0xd4, 0xd4, 0xd4]);
pub(crate) const GRAY: Rgb = Rgb([0x80, 0x80, 0x80]);
const HIGHLIGHT: Rgb = Rgb([0xff, 0xf0, 0xa0]);
const GRAY_HIGHLIGHT: Rgb = Rgb([0xe2, 0xe2, 0xe2]);

const HUES: [[u8; 3]; 7] = [
    [0x00, 0x72, 0xb2],
    [0xe6, 0x9f, 0x00],
    [0x00, 0x9e, 0x73],
    [0xd5, 0x5e, 0x00],
    [0x56, 0xb4, 0xe9],
    [0xcc, 0x79, 0xa7],
    [0x30, 0x30, 0x30],
];

/// Six hexadecimal digits.
impl fmt::Display for Rgb {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|channel| write!(f, "{channel:02X}"))
    }
}

/// So many classes are solid, dashed or dotted. Readers cannot keep more apart by their looks alone.
pub(crate) const MAX_DISTINCT: usize = 3 * HUES.len();

#[derive(Clone, Copy)]
pub(crate) struct Palette {
    pub is_monochrome: bool,
    /// Whether all classes look like the first.
    pub is_uniform: bool,
}

impl Palette {
    /// How many times the hues have been used up before this class.
    pub fn round(self, class: u32) -> u32 {
        match self {
            Self { is_uniform: true, .. } => 0,
            Self { is_monochrome: true, .. } => class,
            _ => class / HUES.len() as u32,
        }
    }

    pub fn color(self, class: u32) -> Rgb {
        // Multiples of the golden ratio spread the shades evenly without repeating one.
        let shade = 1.0 - 0.3 * (f64::from(self.round(class)) * 0.618_034).fract();
        let hue = HUES[if self.is_uniform { 0 } else { class as usize % HUES.len() }];
        if self.is_monochrome {
            INK
        } else {
            Rgb(hue.map(|channel| (f64::from(channel) * shade).round() as u8))
        }
    }

    pub fn highlight(self) -> Rgb {
        if self.is_monochrome { GRAY_HIGHLIGHT } else { HIGHLIGHT }
    }

    /// The color of a call in a chart, which is another in the bottleneck.
    pub fn cell(self, is_highlighted: bool) -> Rgb {
        match (self.is_monochrome, is_highlighted) {
            (true, true) => INK,
            (true, false) => GRAY,
            (false, true) => Rgb(HUES[3]),
            (false, false) => Rgb(HUES[0]),
        }
    }

    /// Lengths of dashes and gaps, in line widths: solid, dashed, dotted, and then a long dash
    /// followed by the round in binary, as short and middling dashes.
    pub fn dashes(self, class: u32) -> Vec<f64> {
        match self.round(class) {
            0 => Vec::new(),
            1 => vec![3.0, 1.4],
            2 => vec![1.0, 1.0],
            round => {
                let code = round - 1;
                let digits = (0..code.ilog2())
                    .flat_map(|bit| [if code >> bit & 1 == 0 { 1.0 } else { 2.5 }, 1.0]);
                [5.0, 1.0].into_iter().chain(digits).collect()
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// CIELAB as a dichromat sees it, by the matrices of Viénot, Brettel and Mollon (1999).
    fn seen(color: Rgb, mixes: [[f64; 2]; 3]) -> [f64; 3] {
        let [r, g, b] = color.0.map(|channel| (f64::from(channel) / 255.0).powf(2.2));
        let [red, green, blue] = mixes.map(|[of_red, of_green]| of_red * r + of_green * g);
        let rgb = [red, green, blue + b];
        let to_xyz = [[0.434, 0.376, 0.190], [0.213, 0.715, 0.072], [0.018, 0.109, 0.873]];
        let [x, y, z] = to_xyz.map(|row| (0..3).map(|i| row[i] * rgb[i]).sum::<f64>().cbrt());
        [116.0 * y, 500.0 * (x - y), 200.0 * (y - z)]
    }

    #[test]
    fn any_two_classes_differ_in_dashes_or_to_every_eye() {
        let palette = Palette { is_monochrome: false, is_uniform: false };
        let normal = [[1.0, 0.0], [0.0, 1.0], [0.0, 0.0]];
        let protan = [[0.112, 0.888], [0.112, 0.888], [0.004, -0.004]];
        let deutan = [[0.293, 0.707], [0.293, 0.707], [-0.022, 0.022]];
        for (a, b) in (0..300)
            .flat_map(|a| (0..a).map(move |b| (a, b)))
            .filter(|&(a, b)| palette.dashes(a) == palette.dashes(b))
        {
            for eye in [normal, protan, deutan] {
                let [p, q] = [a, b].map(|class| seen(palette.color(class), eye));
                let difference = (0..3).map(|i| (p[i] - q[i]).powi(2)).sum::<f64>().sqrt();
                assert!(difference > 10.0, "classes {a} and {b} differ by only {difference}");
            }
        }
    }
}
