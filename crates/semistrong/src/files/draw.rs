//! Draws colorings, and the reasons why there are none.

use super::results::checked;
use crate::{Coloring, Error, Graph, Kind, Outcome, Solution, Status};
use semistrong_draw::{DrawOptions, Mark, Notes, Picture};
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
    checked(graph, solution)?.sketch(solution.lower, options).draw(options, out)
}

/// What a picture shows, however it is drawn.
pub(crate) struct Sketch<'a> {
    graph: &'a Graph,
    kind: Kind,
    /// By edge, or with links by call. One without a mark is faint.
    pub marks: Vec<Option<Mark>>,
    pub notes: Notes,
    pub focus: Option<u32>,
}

impl<'a> Sketch<'a> {
    /// With all edges faint.
    pub fn new(graph: &'a Graph, kind: Kind, title: String) -> Self {
        Self {
            graph,
            kind,
            marks: vec![None; graph.calls().len()],
            notes: Notes { title, ..Notes::default() },
            focus: None,
        }
    }

    /// Shows an edge or a call without a color.
    pub fn mark(&mut self, call: u32, label: Option<String>) {
        self.marks[call as usize] = Some(Mark { label, ..Mark::plain(self.graph.named(), call) });
    }

    /// Shows some edges with their weights, and says `note` of them.
    pub fn weighted(
        mut self,
        weights: impl Iterator<Item = (u32, impl ToString)>,
        note: String,
    ) -> Self {
        weights.for_each(|(edge, weight)| self.mark(edge, Some(weight.to_string())));
        (self.notes.uncolored, self.notes.faint) = (note, "weight 0".into());
        self
    }

    /// Makes some edges or calls glow, and says `note` of them. Where all would, that tells nothing, and none does.
    pub fn highlighted(mut self, calls: &[u32], note: String, options: &DrawOptions) -> Self {
        if options.no_highlight || calls.is_empty() {
            return self;
        }
        if calls.len() < self.marks.len() {
            calls.iter().for_each(|&call| {
                self.marks[call as usize].get_or_insert_default().is_highlighted = true
            });
        }
        self.notes.highlighted = note;
        self
    }

    pub fn draw(self, options: &DrawOptions, mut out: impl Write) -> Result<(), Error> {
        let Self { graph, kind, marks, mut notes, focus } = self;
        if notes.faint.is_empty() && graph.has_links() {
            notes.faint = "within hearing, but no link".into();
        }
        let picture =
            Picture { graph: graph.named(), kind: kind.into(), marks, notes, focus, options };
        picture.write(&mut out).map_err(|error| match error.kind() {
            io::ErrorKind::InvalidInput => Error::input(error),
            _ => Error::Io(error),
        })
    }
}

/// A list of colors as a label, such as `{1,4,6-9}`.
pub(crate) fn braced(list: &ColorList) -> String {
    format!("{{{}}}", list.to_string().replace(' ', ","))
}

impl Coloring {
    /// Draws it, with a title that claims no lower bound.
    pub fn draw(&self, options: &DrawOptions, out: impl Write) -> Result<(), Error> {
        self.sketch(0, options).draw(options, out)
    }

    /// The title says how many classes it has, and whether that is the fewest.
    pub(crate) fn sketch(&self, lower: u32, options: &DrawOptions) -> Sketch<'_> {
        let (count, [subject, word]) = (self.color_count(), words(self.kind, options));
        let channels = self
            .graph
            .channels()
            .map(|count| format!(" on {}", counted(count as usize, "channel")));
        let proof = match lower {
            _ if lower == count => format!(" (optimal{})", scope(&self.graph)),
            0 => String::new(),
            _ => format!(" (at least {lower} needed{})", scope(&self.graph)),
        };
        let title = format!(
            "{subject} with {}{}{proof}",
            counted(count as usize, &word),
            channels.unwrap_or_default()
        );
        Sketch {
            marks: Mark::of_coloring(self.graph.named(), &self.inner),
            ..Sketch::new(&self.graph, self.kind, title)
        }
    }
}

/// Other routes may need fewer slots, and a picture is often seen without the summary that says so.
fn scope(graph: &Graph) -> &'static str {
    if graph.is_convergecast() { " on these routes" } else { "" }
}

/// What a coloring of this kind is called, and one of its colors.
fn words(kind: Kind, options: &DrawOptions) -> [String; 2] {
    match options.as_schedule {
        true if kind == Kind::Semistrong => ["schedule".into(), "slot".into()],
        true => [format!("{kind} schedule"), "slot".into()],
        false => [format!("{kind} coloring"), "color".into()],
    }
}

impl Outcome {
    /// Draws the coloring, and highlights the witness of the lower bound. Without a coloring, it draws the lists
    /// of the links, and colors those that their lists leave no choice.
    pub fn draw(&self, options: &DrawOptions, out: impl Write) -> Result<(), Error> {
        self.sketch(options).draw(options, out)
    }

    pub(crate) fn sketch(&self, options: &DrawOptions) -> Sketch<'_> {
        let note = match options.as_schedule {
            true => format!("bottleneck: {}", self.explain_bottleneck()),
            false if self.is_uncolorable() => format!("obstacle: {}", self.explain_lower()),
            false => format!("lower bound {}: {}", self.lower(), self.explain_lower()),
        };
        let sketch = self
            .coloring()
            .map_or_else(|| self.sketch_of_lists(options), |own| own.sketch(self.lower(), options));
        sketch.highlighted(&self.witness(), note, options)
    }

    /// The title of a picture of the lower bound.
    pub(crate) fn bound_title(&self, options: &DrawOptions) -> String {
        let [subject, word] = words(self.kind(), options);
        let subject = subject + scope(self.graph());
        match self.is_uncolorable() {
            true => format!("no {subject} keeps to the given {word}s"),
            false => {
                format!("every {subject} needs at least {}", counted(self.lower() as usize, &word))
            }
        }
    }

    fn sketch_of_lists(&self, options: &DrawOptions) -> Sketch<'_> {
        let (network, [subject, word]) = (self.graph().network(), words(self.kind(), options));
        let title = match self.status() {
            Status::NotColorable => self.bound_title(options),
            _ => format!("no {subject} was found before a limit, but there may be one"),
        };
        let mut sketch = Sketch::new(self.graph(), self.kind(), title);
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
                sketch.marks[call as usize] =
                    Some(Mark { color: colors.next(), label: label.clone(), ..plain });
            }
        }
        let has_labels = sketch.marks.iter().flatten().any(|mark| mark.label.is_some());
        sketch.notes.uncolored = format!(
            "still needs a {word}{}",
            if has_labels { "; a label gives its list or its demand" } else { "" }
        );
        sketch
    }
}
