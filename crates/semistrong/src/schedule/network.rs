//! Gives a graph what a radio network has: channels, routes, and interference over several hops.

use crate::links::Links;
use crate::{Error, Graph};
use semistrong_formats::{LinkTable, Printable, counted};
use semistrong_graph::{Frame, Link, MAX_HEARD_PAIRS, Traffic, shortest_routes, within_hops};

/// A warning names no more devices than this.
const NAMED_DEVICES: usize = 10;

impl Graph {
    /// The most channels.
    pub const MAX_CHANNELS: u32 = semistrong_graph::MAX_CHANNELS;

    /// The same links, each call of which gets one of so many channels beside its color, which is its slot.
    ///
    /// Calls that share a device differ in slot. Others that conflict differ in slot or in channel.
    pub fn with_channels(&self, channels: u32) -> Result<Self, Error> {
        if !(1..=Self::MAX_CHANNELS).contains(&channels) {
            return Err(Error::Input(format!(
                "the number of channels must be from 1 to the limit of {}",
                Self::MAX_CHANNELS
            )));
        }
        let traffic = self.to_traffic()?;
        let frame = Frame { channels: Some(channels), ..traffic.frame() };
        Ok(self.with_traffic(traffic.framed(frame)))
    }

    /// The same links, whose conflicts take vertices for adjacent if they are up to `hops` edges apart.
    ///
    /// More than 10 million such pairs are an [`Error::Input`].
    pub fn with_interference_hops(&self, hops: u32) -> Result<Self, Error> {
        if hops == 0 {
            return Err(Error::input("interference reaches at least 1 hop"));
        } else if hops == self.interference_hops() {
            return Ok(self.clone());
        }
        let too_many = || {
            Error::Input(format!(
                "within {hops} hops, more than the limit of {MAX_HEARD_PAIRS} pairs hear each other"
            ))
        };
        let hearing = if hops == 1 {
            self.bare().clone()
        } else {
            within_hops(self.bare(), hops).ok_or_else(too_many)?
        };
        let traffic = self.to_traffic()?;
        Ok(self.with_traffic(
            Traffic::new(hearing, traffic.links().to_vec())
                .framed(Frame { hops, ..traffic.frame() }),
        ))
    }

    /// The number of channels, if it has been given one.
    pub fn channels(&self) -> Option<u32> {
        self.network().frame().channels
    }

    /// Over how many edges interference reaches.
    pub fn interference_hops(&self) -> u32 {
        self.network().frame().hops
    }

    /// The number of pairs of vertices that hear each other.
    pub fn heard_pairs(&self) -> usize {
        self.network().hearing().edge_count()
    }

    /// Whether its links are [routes](Links::convergecast).
    pub fn is_convergecast(&self) -> bool {
        self.network().is_ordered()
    }

    fn to_traffic(&self) -> Result<Traffic, Error> {
        let of_edges =
            || LinkTable::of_graph(self.named()).traffic(self.named()).map_err(Error::of);
        self.network().traffic.cloned().map_or_else(of_edges, Ok)
    }
}

impl Links {
    /// Takes each link for a device and its next hop toward a sink, which is a device without one.
    ///
    /// Demands follow from the [packets](crate::links::Link::packets). A device sends only a packet that it
    /// held before that slot, so all arrive within the frame. A cycle, a second next hop, or a demand that
    /// does not follow is an [`Error::Input`] that names its row.
    pub fn convergecast(self) -> Result<Self, Error> {
        Ok(Self { table: self.table.convergecast().map_err(Error::of)?, ..self })
    }

    /// A [convergecast](Links::convergecast) over edges of `graph`, in which each device sends one packet to
    /// the nearest of `sinks` in the fewest hops. Other routes may well allow a shorter schedule.
    ///
    /// Devices that reach no sink send nothing, and get [a warning](Links::warnings).
    pub fn toward(graph: &Graph, sinks: &[impl AsRef<str>]) -> Result<Self, Error> {
        let index = graph.named().name_index();
        let find = |name: &str| {
            index.find(name).ok_or_else(|| {
                Error::Input(format!("no device is called {name:?}, so it can be no sink"))
            })
        };
        let sinks: Vec<u32> =
            sinks.iter().map(|name| find(name.as_ref())).collect::<Result<_, _>>()?;
        if sinks.is_empty() {
            return Err(Error::input("routes need a sink"));
        }
        let routes = shortest_routes(graph.bare(), &sinks);
        let mut is_cut_off = vec![true; graph.vertex_count()];
        routes.iter().map(|ends| ends[0]).chain(sinks).for_each(|v| is_cut_off[v as usize] = false);
        let cut_off = Vec::from_iter(graph.bare().vertices().filter(|&v| is_cut_off[v as usize]));
        let mut links = Self::of_table(LinkTable::among(
            graph.named(),
            routes.into_iter().map(Link::plain).collect(),
        ));
        links.read_as = Some("a tree of fewest hops (other routes may need fewer slots)".into());
        if !cut_off.is_empty() {
            let names = Vec::from_iter(
                cut_off.iter().take(NAMED_DEVICES).map(|&v| Printable(graph.name(v)).to_string()),
            );
            let more = if cut_off.len() > NAMED_DEVICES { ", and others" } else { "" };
            let devices = counted(cut_off.len(), "device");
            links.warnings.push(format!(
                "no sink can be reached from {devices}, whose packets are left out: {}{more}",
                names.join(", ")
            ));
        }
        links.convergecast()
    }
}
