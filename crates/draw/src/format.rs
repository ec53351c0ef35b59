//! The languages in which a picture can be written.

use std::str::FromStr;

/// The language of a picture.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum PictureFormat {
    /// An SVG image.
    #[default]
    Svg,
    /// A `tikzpicture` to put in a LaTeX document.
    Tikz,
    /// A whole LaTeX document around the `tikzpicture`.
    Tex,
    /// Graphviz DOT, with the vertices placed.
    Dot,
}

/// Accepts a format's name or its usual file extension.
impl FromStr for PictureFormat {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        match text.to_ascii_lowercase().as_str() {
            "svg" => Ok(Self::Svg),
            "tikz" | "pgf" => Ok(Self::Tikz),
            "tex" => Ok(Self::Tex),
            "dot" | "gv" => Ok(Self::Dot),
            _ => Err(format!("unknown picture format {text:?}: choose from svg, tikz, tex, dot")),
        }
    }
}
