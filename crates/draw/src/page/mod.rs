//! Writes a picture as one web page. `page.js` draws it anew from the data here, and without scripts it is SVG.

use crate::chart::by_name;
use crate::compose::compose;
use crate::geometry::Xy;
use crate::network::Network;
use crate::svg;
use semistrong_formats::{Printable, Xml};
use semistrong_graph::{Kind, NamedGraph, Vertex};
use serde::Serialize;
use std::io::{self, Write};

/// Past these, a page takes many seconds to open.
const MAX_CALLS: usize = 50_000;
const MAX_HEARD_PAIRS: usize = 250_000;

/// What the script knows. Its types there are `Data`, `Link` and `Look`.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Data<'a> {
    names: Vec<String>,
    places: Vec<[f64; 2]>,
    /// The vertices in the order of the chart.
    rows: Vec<Vertex>,
    /// The pairs of vertices that count as adjacent in conflicts.
    heard: &'a [[Vertex; 2]],
    links: Vec<Link<'a>>,
    classes: Vec<Look>,
    /// As [`conflicts`].
    conflicts: [bool; 16],
    forbids_cycles: bool,
    is_schedule: bool,
    has_arrows: bool,
    has_names: bool,
    roles: [&'a str; 2],
    /// Of the highlighted, the uncolored and the faint links.
    notes: [&'a str; 3],
    /// The glow, a cell of the chart, and a highlighted cell.
    colors: [String; 3],
    focus: Option<Vertex>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Link<'a> {
    ends: [Vertex; 2],
    #[serde(skip_serializing_if = "Option::is_none")]
    control: Option<[f64; 2]>,
    /// For each call the place of its class among `classes`, its channel from 1 or else 0, and whether it glows.
    #[serde(skip_serializing_if = "Option::is_none")]
    calls: Option<Vec<(usize, u8, bool)>>,
    #[serde(skip_serializing_if = "str::is_empty")]
    label: &'a str,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    is_directed: bool,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    is_highlighted: bool,
}

#[derive(Serialize)]
struct Look {
    number: u32,
    color: String,
    dashes: Vec<f64>,
}

pub(crate) fn check_size(graph: &NamedGraph) -> Result<(), String> {
    let network = graph.network();
    let sizes = [
        (graph.graph.vertex_count(), "vertices", MAX_CALLS),
        (network.graph.edge_count(), "edges or calls", MAX_CALLS),
        (network.hearing().edge_count(), "adjacent pairs", MAX_HEARD_PAIRS),
    ];
    sizes.into_iter().find(|size| size.0 > size.2).map_or(Ok(()), |(size, things, limit)| {
        Err(format!("{size} {things} is past a page's limit of {limit}: draw it as SVG, or take a part of the network"))
    })
}

pub(crate) fn write(network: &Network<'_>, out: &mut dyn Write) -> io::Result<()> {
    let (scene, mut image) = (compose(network), Vec::new());
    svg::write(&scene, &mut image)?;
    write!(
        out,
        include_str!("page.html"),
        name = Xml(Printable(
            Some(network.picture.title())
                .filter(|own| !own.is_empty())
                .unwrap_or(&network.picture.notes.title)
        )),
        title = Xml(&scene.title),
        style = include_str!("page.css"),
        image = String::from_utf8_lossy(&image),
        // Only a `<` could end the element that holds the data.
        data = serde_json::to_string(&data(network))?.replace('<', "\\u003c"),
        script = include_str!("page.js"),
    )
}

fn data<'a>(network: &'a Network<'a>) -> Data<'a> {
    let (picture, palette, unit) =
        (network.picture, network.palette, 10f64.powi(1 + network.extra_digits() as i32));
    let (named, notes, point) = (picture.graph, &picture.notes, |Xy(x, y): Xy| {
        [x, y].map(|own| (own * unit).round() / unit)
    });
    let links = network.strokes.iter().zip(&network.curves).map(|(stroke, curve)| {
        let calls = stroke.cells.iter().map(|cell| {
            (
                network.classes.partition_point(|&class| class < cell.class),
                cell.channel.map_or(0, |own| own + 1),
                cell.is_highlighted,
            )
        });
        Link {
            ends: stroke.ends,
            control: curve.control.map(point),
            calls: (!stroke.is_faint).then(|| calls.collect()),
            label: &stroke.label,
            is_directed: stroke.is_directed,
            is_highlighted: stroke.is_highlighted,
        }
    });
    let look = |&class: &u32| Look {
        number: class + 1,
        color: format!("#{}", palette.color(class)),
        dashes: palette.dashes(class),
    };
    Data {
        names: named.graph.vertices().map(|v| Printable(named.name(v)).to_string()).collect(),
        places: network.places.iter().copied().map(point).collect(),
        rows: by_name(network),
        heard: named.network().hearing().edges(),
        links: links.collect(),
        classes: network.classes.iter().map(look).collect(),
        conflicts: conflicts(picture.kind),
        forbids_cycles: !picture.kind.is_pairwise(),
        is_schedule: picture.options.as_schedule,
        has_arrows: !picture.options.no_arrows,
        has_names: !picture.options.no_names,
        roles: picture.roles(),
        notes: [&notes.highlighted, &notes.uncolored, &notes.faint].map(String::as_str),
        colors: [palette.highlight(), palette.cell(false), palette.cell(true)]
            .map(|color| format!("#{color}")),
        focus: picture.focus,
    }
}

/// Whether two arrows that do not touch conflict. Bit 2i + j of the index says that end i of one is adjacent to end j of
/// the other, where 1 is the head.
fn conflicts(kind: Kind) -> [bool; 16] {
    std::array::from_fn(|bits| {
        kind.conflict([0, 1].map(|i| [0, 1].map(|j| bits >> (2 * i + j) & 1 == 1)), [1, 1])
    })
}
