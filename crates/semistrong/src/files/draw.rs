//! Draws colorings, and the reasons why there are none.

use super::results::checked;
use crate::{Coloring, Error, Graph, Kind, Outcome, Solution, Status};
use semistrong_draw::{DrawOptions, Mark, Picture};
use semistrong_formats::counted;
use semistrong_graph::ColorList;
use std::io::{self, Write};

/// Refuses a graph that is too large to draw, so that this is known before it is solved.
pub fn check_drawable(graph: &Graph) -> Result<(), Error> {
    check_drawable_with(graph, &DrawOptions::default())
}

/// As [`check_drawable`], and refuses options that do not suit the graph, such as a planar layout if there is none.
pub fn check_drawable_with(graph: &Graph, options: &DrawOptions) -> Result<(), Error> {
    semistrong_draw::check_drawable(graph.named(), options).map_err(Error::input)
}

/// Draws a solution's coloring. One that fails the checker is an [`Error::Invalid`].
pub fn draw(
    graph: &Graph,
    solution: &Solution,
    options: &DrawOptions,
    out: impl Write,
) -> Result<(), Error> {
    write_picture(&checked(graph, solution)?.picture(solution.lower, options), out)
}

pub(crate) fn write_picture(picture: &Picture, mut out: impl Write) -> Result<(), Error> {
    picture.write(&mut out).map_err(|error| match error.kind() {
        io::ErrorKind::InvalidInput => Error::input(error),
        _ => Error::Io(error),
    })
}

/// A list of colors as a label, such as `{1,4,6-9}`.
pub(crate) fn braced(list: &ColorList) -> String {
    format!("{{{}}}", list.to_string().replace(' ', ","))
}

impl Coloring {
    /// Draws it, with a title that claims no lower bound.
    pub fn draw(&self, options: &DrawOptions, out: impl Write) -> Result<(), Error> {
        write_picture(&self.picture(0, options), out)
    }

    /// The title says how many classes it has, and whether that is the fewest.
    pub(crate) fn picture<'a>(&'a self, lower: u32, options: &'a DrawOptions) -> Picture<'a> {
        let mut picture = Picture::new(self.graph.named(), self.kind.into(), options);
        let (count, subject) = (self.color_count(), subject(self.kind, options));
        let channels = self
            .graph
            .channels()
            .map(|count| format!(" on {}", counted(count as usize, "channel")));
        let proof = match lower {
            _ if lower == count => format!(" (optimal{})", scope(&self.graph)),
            0 => String::new(),
            _ => format!(" (at least {lower} needed{})", scope(&self.graph)),
        };
        let classes = counted(count as usize, picture.class_word()) + &channels.unwrap_or_default();
        picture.notes.title = format!("{subject} with {classes}{proof}");
        picture.marks = Mark::of_coloring(self.graph.named(), &self.inner);
        picture
    }
}

/// Other routes may need fewer slots, and a picture is often seen without the summary that says so.
fn scope(graph: &Graph) -> &'static str {
    if graph.is_convergecast() { " on these routes" } else { "" }
}

/// What a coloring of this kind is called.
fn subject(kind: Kind, options: &DrawOptions) -> String {
    match options.as_schedule {
        true if kind == Kind::Semistrong => "schedule".into(),
        true => format!("{kind} schedule"),
        false => format!("{kind} coloring"),
    }
}

impl Outcome {
    /// Draws the coloring, and highlights the witness of the lower bound. Without a coloring, it draws the lists
    /// of the links, and colors those that their lists leave no choice.
    pub fn draw(&self, options: &DrawOptions, out: impl Write) -> Result<(), Error> {
        write_picture(&self.picture(options), out)
    }

    pub(crate) fn picture<'a>(&'a self, options: &'a DrawOptions) -> Picture<'a> {
        let note = match options.as_schedule {
            true => format!("bottleneck: {}", self.explain_bottleneck()),
            false if self.is_uncolorable() => format!("obstacle: {}", self.explain_lower()),
            false => format!("lower bound {}: {}", self.lower(), self.explain_lower()),
        };
        let mut picture = match self.coloring() {
            Some(coloring) => coloring.picture(self.lower(), options),
            None => self.picture_of_lists(options),
        };
        picture.highlight(&self.witness(), note);
        picture
    }

    /// A picture without marks, whose title states the lower bound.
    pub(crate) fn picture_of_bound<'a>(&'a self, options: &'a DrawOptions) -> Picture<'a> {
        let mut picture = Picture::new(self.graph().named(), self.kind().into(), options);
        let (subject, word) =
            (subject(self.kind(), options) + scope(self.graph()), picture.class_word());
        picture.notes.title = match self.is_uncolorable() {
            true => format!("no {subject} keeps to the given {word}s"),
            false => {
                format!("every {subject} needs at least {}", counted(self.lower() as usize, word))
            }
        };
        picture
    }

    fn picture_of_lists<'a>(&'a self, options: &'a DrawOptions) -> Picture<'a> {
        let (network, mut picture) = (self.graph().network(), self.picture_of_bound(options));
        if self.status() != Status::NotColorable {
            picture.notes.title = format!(
                "no {} was found before a limit, but there may be one",
                subject(self.kind(), options)
            );
        }
        for first in network.first_calls() {
            let (list, demand) = (network.own_list(first), network.demand(first));
            let forced = list.filter(|list| list.count_below(list.end()) == demand);
            let mut colors = forced.into_iter().flat_map(ColorList::runs).flatten();
            let label = match list {
                Some(_) if forced.is_some() => None,
                Some(list) if demand > 1 => Some(format!("{demand} of {}", braced(list))),
                _ => list.map(braced).or((demand > 1).then(|| format!("{demand}×"))),
            };
            for call in network.siblings(first) {
                let plain = Mark::plain(self.graph().named(), call);
                picture.marks[call as usize] =
                    Some(Mark { color: colors.next(), label: label.clone(), ..plain });
            }
        }
        let has_labels = picture.marks.iter().flatten().any(|mark| mark.label.is_some());
        picture.notes.uncolored = format!(
            "still needs a {}{}",
            picture.class_word(),
            if has_labels { "; a label gives its list or its demand" } else { "" }
        );
        picture
    }
}
