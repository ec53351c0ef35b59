//! What the legend of a graph says.

use crate::figure::Pen;
use crate::network::Network;
use crate::palette::MAX_DISTINCT;
use crate::strokes::Stroke;

/// What stands before the words of an entry.
#[derive(Clone, Copy)]
pub(crate) enum Sample {
    Line(Pen),
    Arrow,
    None,
}

#[derive(Default)]
pub(crate) struct Legend {
    /// The classes that have an entry.
    pub classes: Vec<u32>,
    /// The entries under those, each on a line of its own.
    pub notes: Vec<(Sample, String)>,
}

impl Legend {
    pub fn of(network: &Network) -> Self {
        let (picture, word) = (network.picture, network.picture.class_word());
        if picture.options.no_legend {
            return Self::default();
        }
        let any = |test: &dyn Fn(&Stroke) -> bool| network.strokes.iter().any(test);
        let shown =
            if network.palette.is_uniform { 0 } else { network.classes.len().min(MAX_DISTINCT) };
        let (more, [tail, head]) = (network.classes.len() - shown, picture.roles());
        let with_slots = if network.has_badges() { ", with its slots" } else { "" };
        let entries = [
            (
                network.palette.is_uniform,
                Sample::Line(Pen::Class(0)),
                format!("a link{with_slots}"),
            ),
            (shown > 0 && more > 0, Sample::None, format!("and {more} more")),
            (
                network.has_badges() && any(&Stroke::is_counted),
                Sample::None,
                format!("a label such as 12× counts the {word}s of a link"),
            ),
            (
                any(&|stroke| network.has_arrow(stroke)),
                Sample::Arrow,
                format!("from {tail} to {head}"),
            ),
            (
                any(&Stroke::is_uncolored),
                Sample::Line(Pen::Uncolored),
                picture.notes.uncolored.clone(),
            ),
            (any(&|stroke| stroke.is_faint), Sample::Line(Pen::Faint), picture.notes.faint.clone()),
            (
                true,
                if any(&|stroke| stroke.is_highlighted) {
                    Sample::Line(Pen::Highlight)
                } else {
                    Sample::None
                },
                picture.notes.highlighted.clone(),
            ),
        ];
        let notes = entries
            .into_iter()
            .filter(|entry| entry.0 && !entry.2.is_empty())
            .map(|entry| (entry.1, entry.2));
        Self { classes: network.classes[..shown].to_vec(), notes: notes.collect() }
    }
}
