//! Angles as people write them: `60.1N`, `S 33.9°`, `60°06′30.5″N` or `60 06.5`.

use crate::field::number;

/// What follows degrees, minutes and seconds, or stands between them.
const MARKS: &str = "°º˚′'’″\"”:dms ";

/// A letter that gives an angle its axis and its sign.
#[derive(Clone, Copy)]
pub(super) struct Hemisphere {
    /// 0 for the longitude, and 1 for the latitude.
    pub axis: usize,
    is_negative: bool,
}

impl Hemisphere {
    pub fn of(word: &str) -> Option<Self> {
        let is_named =
            |name: &&str| [*name, &name[..1]].iter().any(|own| own.eq_ignore_ascii_case(word));
        let at = ["east", "west", "north", "south"].iter().position(is_named)?;
        Some(Self { axis: at / 2, is_negative: at % 2 == 1 })
    }

    /// An angle in this hemisphere, or `None` if its own sign or its axis says otherwise.
    pub fn sign(self, degrees: f64, axis: usize) -> Option<f64> {
        let fits = axis == self.axis && (self.is_negative || degrees >= 0.0);
        fits.then(|| if self.is_negative { -degrees.abs() } else { degrees })
    }
}

pub(super) struct Angle {
    degrees: f64,
    pub hemisphere: Option<Hemisphere>,
}

impl Angle {
    pub fn parse(field: &str) -> Option<Self> {
        // In 60d06m30s, the last letter is for seconds.
        let last =
            field.len().checked_sub(1).filter(|_| !field.ends_with('s') || !field.contains('m'));
        let after = || {
            let (rest, letter) = field.split_at_checked(last?)?;
            Some((rest, Some(Hemisphere::of(letter)?)))
        };
        let before = || {
            let (letter, rest) = field.split_at_checked(1)?;
            Some((rest, Some(Hemisphere::of(letter)?)))
        };
        let (text, hemisphere) = after().or_else(before).unwrap_or((field, None));
        let unsigned = text.trim().strip_prefix(['-', '−']);
        let words =
            unsigned.unwrap_or(text).split(|c| MARKS.contains(c)).filter(|own| !own.is_empty());
        let parts: Vec<f64> = words.map(number).collect::<Option<_>>()?;
        let (&whole, sixtieths) = parts.split_first()?;
        let is_sound = whole >= 0.0
            && sixtieths.len() <= 2
            && sixtieths.iter().all(|part| (0.0..60.0).contains(part))
            && parts[..sixtieths.len()].iter().all(|part| part.fract() == 0.0)
            // Without minutes, 30″ is not 30′.
            && (sixtieths.len() == 2 || !text.trim_end().ends_with(['″', '"', '”', 's']))
            && (!sixtieths.is_empty() || !text.trim_end().ends_with(['′', '\'', '’', 'm']));
        let size = parts.iter().rev().fold(0.0, |smaller, part| part + smaller / 60.0);
        is_sound
            .then(|| Self { degrees: if unsigned.is_some() { -size } else { size }, hemisphere })
    }

    /// The angle, if the field can be nothing else. `N1` may be an id, and `60.1` a length.
    pub fn evident(field: &str) -> Option<Self> {
        let is_marked = |angle: &Self| match angle.hemisphere {
            Some(_) => field.contains(['.', ',', '°', 'º']),
            None => field.trim_end_matches('°').contains(['°', 'º']),
        };
        Self::parse(field).filter(is_marked)
    }

    /// Its degrees along this axis, or `None` if its hemisphere contradicts that or its sign.
    pub fn along(&self, axis: usize) -> Option<f64> {
        self.hemisphere.map_or(Some(self.degrees), |own| own.sign(self.degrees, axis))
    }
}
