//! Edges between ids, for formats that declare their vertices, before or after the edges.

use super::collector::{ascending, leading_number};
use super::{Interner, Records, push_edge};
use crate::ReadOptions;
use crate::error::{Result, excerpt};
use crate::ledger::Ledger;
use semistrong_graph::Vertex;

/// The nodes and edges of one graph in a document.
#[derive(Default)]
pub(crate) struct Roster {
    ids: Interner,
    declared: Vec<bool>,
    redeclared: Option<Vertex>,
    labels: Vec<(Vertex, String)>,
    ends: Vec<[Vertex; 2]>,
    pub ledger: Ledger,
}

impl Roster {
    pub fn new(options: &ReadOptions) -> Self {
        Self { ledger: Ledger::new(options), ..Self::default() }
    }

    /// The vertex with this id, which need not be declared yet.
    pub fn mention(&mut self, id: &str) -> Result<Vertex> {
        let v = self.ids.intern(0, id)?;
        self.declared.resize(self.ids.len(), false);
        Ok(v)
    }

    pub fn declare(&mut self, id: &str) -> Result<Vertex> {
        let v = self.mention(id)?;
        if std::mem::replace(&mut self.declared[v as usize], true) {
            self.redeclared.get_or_insert(v);
        }
        Ok(v)
    }

    pub fn knows(&self, id: &str) -> bool {
        self.ids.find(id).is_some()
    }

    pub fn label(&mut self, v: Vertex, label: &str) {
        self.labels.push((v, label.trim().to_owned()));
    }

    pub fn edge_count(&self) -> usize {
        self.ends.len()
    }

    pub fn join(&mut self, edge: [Vertex; 2]) -> Result<()> {
        push_edge(&mut self.ends, 0, edge)
    }

    pub fn edge(&mut self, source: &str, target: &str) -> Result<()> {
        let edge = [self.mention(source)?, self.mention(target)?];
        self.join(edge)
    }

    /// Enters the attributes of the edge with this number. Each edge must have its turn, in order.
    /// An error is the cause.
    pub fn attach(
        &mut self,
        edge: usize,
        attributes: impl IntoIterator<Item = (impl AsRef<str>, impl AsRef<str>)>,
    ) -> std::result::Result<(), String> {
        self.ledger.edge(0, self.ends[edge].map(|v| self.ids.name(v)), attributes)
    }

    /// The graph, with its vertices in ascending order if every id is a number.
    pub fn finish(self, warnings: &mut Vec<String>) -> Records {
        let Self { ids, declared, redeclared, mut labels, mut ends, ledger } = self;
        if let Some(v) = redeclared {
            warnings.push(format!(
                "nodes that share an id, such as {}, are read as one vertex",
                excerpt(ids.name(v))
            ));
        }
        if let Some(v) =
            declared.iter().position(|known| !known).filter(|_| declared.contains(&true))
        {
            let id = excerpt(ids.name(v as Vertex));
            warnings.push(format!(
                "edges end at ids that no node has, such as {id}; they are added as vertices"
            ));
        }
        let number = |id: &str| {
            leading_number(id.as_bytes()).filter(|found| found.1 == id.len()).map(|found| found.0)
        };
        let numbers: Option<Vec<u32>> =
            (0..ids.len() as Vertex).map(|v| number(ids.name(v))).collect();
        let Some(mut numbers) = numbers else {
            return Records { labels, ledger, ..Records::new(ids.len(), ends, ids.into_names()) };
        };
        ends.as_flattened_mut().iter_mut().for_each(|end| *end = numbers[*end as usize]);
        let records = ascending(ends, &mut numbers);
        labels.iter_mut().for_each(|(v, _)| *v = numbers[*v as usize]);
        Records { labels, ledger, ..records }
    }
}
