//! TSPLIB's `NODE_COORD_SECTION`.

use super::devices::{Devices, Frame};
use crate::ReadOptions;
use crate::collect::declared;
use crate::error::{ReadError, Result, excerpt};
use crate::field::number;
use crate::ledger::Owner;
use crate::source::Source;
use semistrong_graph::MAX_VERTICES;

const SECTION: &str = "NODE_COORD_SECTION";

pub(super) fn fits(sample: &str) -> bool {
    let is_keyword = |line: &str| {
        [SECTION, "EDGE_WEIGHT_TYPE"].iter().any(|key| line.trim_start().starts_with(key))
    };
    sample.lines().any(is_keyword)
}

pub(super) fn read(source: &mut Source, options: &ReadOptions) -> Result<Devices> {
    let (mut dimension, mut metric) = (None, String::from("EUC_2D"));
    loop {
        let no_section = || {
            ReadError::new(format!("the TSPLIB file has no {SECTION}, so it holds no positions"))
        };
        let (line, text) = source.next_line()?.ok_or_else(no_section)?;
        let (key, value) = text.split_once(':').unwrap_or((text, ""));
        match key.trim() {
            SECTION => break,
            "DIMENSION" => {
                dimension = Some(declared(line, Some(value.trim()), "devices", MAX_VERTICES)?)
            }
            "EDGE_WEIGHT_TYPE" => metric = value.trim().into(),
            _ => {}
        }
    }
    let is_geographic = metric.starts_with("GEO");
    let frame =
        if is_geographic { Frame::Degrees } else { Frame::Plane(Some("the file's own unit")) };
    let mut devices = Devices::new("TSPLIB", frame, options);
    while let Some((line, text)) = source.next_line()? {
        let words: Vec<_> = text.split_whitespace().take(5).collect();
        let coordinates: Option<Vec<_>> = words.iter().skip(1).map(|word| number(word)).collect();
        let point = match (words.first(), coordinates.as_deref()) {
            (None, _) => continue,
            (Some(&"EOF"), _) => break,
            (Some(word), _) if word.contains("_SECTION") => {
                devices.ledger.skip(Owner::File, &format!("sections from {} on", excerpt(word)));
                break;
            }
            (_, Some(&[latitude, longitude])) if metric == "GEO" => {
                [degrees(longitude), degrees(latitude), 0.0]
            }
            (_, Some(&[latitude, longitude])) if is_geographic => [longitude, latitude, 0.0],
            (_, Some(&[x, y])) => [x, y, 0.0],
            (_, Some(&[x, y, z])) if !is_geographic => [x, y, z],
            _ => {
                return Err(ReadError::at(
                    line,
                    format!("expected an id and its coordinates, found {}", excerpt(text)),
                ));
            }
        };
        devices.add(line, Some(words[0]), point, options)?;
    }
    if let Some(declared) = dimension.filter(|&count| count != devices.points.len()) {
        let cause = format!(
            "DIMENSION is {declared}, but the file lists {} positions",
            devices.points.len()
        );
        return Err(ReadError::at(source.line(), cause));
    }
    if !(is_geographic || metric.starts_with("EUC_") || metric == "CEIL_2D") {
        source.warn(format!(
            "distances are taken as Euclidean, not as the file's {}",
            excerpt(&metric)
        ));
    }
    Ok(devices)
}

/// `GEO` writes 38° 24′ as 38.24.
fn degrees(written: f64) -> f64 {
    written.trunc() + written.fract() * 100.0 / 60.0
}
