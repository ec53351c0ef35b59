//! The state of a census. One JSON object serves as result, checkpoint and shard.

use crate::saved::Saved;
use crate::tally::MAX_GRAPHS;
use crate::{Condition, Shard, Tally};
use semistrong_graph::{Graph, public::Kind};
use serde::{Deserialize, Serialize};
use std::path::Path;

const CENSUS_FORMAT: &str = "semistrong-census";
/// The same object without histograms.
const PICK_FORMAT: &str = "semistrong-pick";
/// The places of a checkpoint's lists of graphs.
pub(crate) const MATCHED: usize = 0;
pub(crate) const UNRESOLVED: usize = 1;

/// What is counted. It must not change between the parts of one census.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Plan {
    /// The index.
    pub kind: Kind,
    /// Keep a histogram for each number of vertices.
    pub by_order: bool,
    /// Keep a histogram for each maximum degree.
    pub by_delta: bool,
    /// How many examples to keep at each end of a histogram.
    pub examples: usize,
    /// The condition that picks graphs, such as `index > 2*delta + 4`.
    pub filter: Option<String>,
    /// The command that made the graphs, without its `res/mod`. The census fills it in.
    pub generator: Option<Vec<String>>,
    /// Keep no histogram, and find out only what `filter` needs.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub pick: bool,
    /// With `pick`, end at the first graph that meets `filter`.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub first: bool,
}

impl Plan {
    /// Its filter, unless something is wrong with the plan.
    pub(crate) fn condition(&self) -> Result<Option<Condition>, String> {
        if self.pick && (self.filter.is_none() || self.by_order || self.by_delta) {
            return Err("a pick needs a condition, and has no histograms to split".into());
        } else if self.first && !self.pick {
            return Err("only a pick can end at its first hit".into());
        }
        let condition = self.filter.as_deref().map(|text| Condition::new(text, self.kind.into()));
        condition.transpose().map_err(|why| format!("{}: {why}", self.name_of_filter()))
    }

    fn name_of_filter(&self) -> &'static str {
        if self.pick { "CONDITION" } else { "--filter" }
    }

    fn format(&self) -> &'static str {
        if self.pick { PICK_FORMAT } else { CENSUS_FORMAT }
    }

    /// The first setting in which two plans differ, as the user would name it.
    pub(crate) fn difference(&self, other: &Self) -> Option<&'static str> {
        let filter = |plan: &Self| plan.filter.as_ref().map(|text| text.replace(' ', ""));
        // Machines keep the same program in different folders.
        let command = |plan: &Self| {
            let (program, arguments) = plan.generator.as_ref()?.split_first()?;
            Some((Path::new(program).file_name().map(ToOwned::to_owned), arguments.to_vec()))
        };
        let differences = [
            (self.pick != other.pick, "command, census or pick"),
            (self.first != other.first, "--first"),
            (self.kind != other.kind, "--kind"),
            ((self.by_order, self.by_delta) != (other.by_order, other.by_delta), "--by"),
            (self.examples != other.examples, "--examples"),
            (filter(self) != filter(other), self.name_of_filter()),
            (command(self) != command(other), "generator command"),
        ];
        differences.into_iter().find_map(|(differs, name)| differs.then_some(name))
    }
}

/// The graphs of one order, one maximum degree, or both.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Group {
    /// Their number of vertices, if the census is split by it.
    pub order: Option<usize>,
    /// Their maximum degree, if the census is split by it.
    pub delta: Option<usize>,
    /// Their counts.
    #[serde(flatten)]
    pub tally: Tally,
}

/// The totals over the first graphs of a stream, or over all of it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Record {
    format: String,
    version: u32,
    /// Whether the stream was counted to a confirmed end, or to the hit that the plan ends at.
    pub finished: bool,
    /// The counts over all graphs.
    #[serde(flatten)]
    pub total: Tally,
    /// How many graphs met the filter.
    pub matched: u64,
    /// The counts of each group, in order.
    pub groups: Vec<Group>,
    /// Where the unresolved graphs were saved.
    pub unresolved_files: Vec<String>,
    /// What is counted.
    pub plan: Plan,
    /// Which part of the generator's output this is.
    pub shard: Option<Shard>,
    /// A hash of the graphs counted, in their order.
    pub(crate) input_digest: String,
    /// In a checkpoint, how much of its files of matched and of unresolved graphs is counted.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) saved_bytes: Option<[u64; 2]>,
}

impl Record {
    /// A census that has counted nothing.
    pub(crate) fn new(plan: Plan, shard: Option<Shard>) -> Self {
        Self {
            format: plan.format().into(),
            version: Self::VERSION,
            finished: false,
            total: Tally::default(),
            matched: 0,
            groups: Vec::new(),
            unresolved_files: Vec::new(),
            plan,
            shard,
            input_digest: digest_text(0),
            saved_bytes: None,
        }
    }

    /// Whether the plan ends at the first hit, and that has come.
    pub fn has_stopped_at_first(&self) -> bool {
        self.plan.first && self.matched > 0
    }

    fn is_consistent(&self) -> bool {
        if self.format != self.plan.format() {
            return false;
        } else if self.plan.pick {
            let Tally { graphs, unresolved, ref histogram, .. } = self.total;
            let is_bare = histogram.is_empty() && self.groups.is_empty();
            return is_bare
                && self.matched.saturating_add(unresolved) <= graphs
                && graphs < MAX_GRAPHS;
        }
        let mut sum = Tally::default();
        let groups_are_sound = self.groups.iter().all(|group| {
            group.tally.is_consistent() && {
                sum.add(&group.tally, self.plan.examples);
                sum.is_consistent()
            }
        });
        let is_split = self.plan.by_order || self.plan.by_delta;
        groups_are_sound
            && self.total.is_consistent()
            && self.matched <= self.total.graphs
            && if is_split { sum == self.total } else { self.groups.is_empty() }
    }

    pub(crate) fn count(&mut self, graph: &Graph, index: Option<u32>, code: &str) {
        let keep = self.plan.examples;
        self.total.count(index, code, keep);
        let order = self.plan.by_order.then(|| graph.vertex_count());
        let delta = self.plan.by_delta.then(|| graph.max_degree());
        if order.or(delta).is_some() {
            self.group(order, delta).count(index, code, keep);
        }
    }

    pub(crate) fn add(&mut self, other: &Self) {
        let keep = self.plan.examples;
        self.total.add(&other.total, keep);
        self.matched += other.matched;
        for group in &other.groups {
            self.group(group.order, group.delta).add(&group.tally, keep);
        }
    }

    fn group(&mut self, order: Option<usize>, delta: Option<usize>) -> &mut Tally {
        let found = self.groups.binary_search_by_key(&(order, delta), |g| (g.order, g.delta));
        let at = found.unwrap_or_else(|at| {
            self.groups.insert(at, Group { order, delta, tally: Tally::default() });
            at
        });
        &mut self.groups[at].tally
    }
}

impl Saved for Record {
    const JOB: &str = "census";
    const FORMATS: &[&str] = &[CENSUS_FORMAT, PICK_FORMAT];
    const VERSION: u32 = 1;
    const LISTS: &[&str] = &[".matched", ".unresolved"];

    fn parse(text: &[u8]) -> Result<Self, String> {
        let record: Self = serde_json::from_slice(text).map_err(|error| error.to_string())?;
        if record.is_consistent() { Ok(record) } else { Err("its counts do not add up".into()) }
    }

    fn to_checkpoint(&self, lists: &[(&Path, u64)]) -> serde_json::Result<Vec<u8>> {
        let (unresolved, bytes) = lists[UNRESOLVED];
        serde_json::to_vec(&Self {
            saved_bytes: Some([lists[MATCHED].1, bytes]),
            unresolved_files: Vec::from_iter((bytes > 0).then(|| unresolved.display().to_string())),
            ..self.clone()
        })
    }

    fn take_lengths(&mut self) -> Option<Vec<u64>> {
        self.saved_bytes.take().map(Vec::from)
    }

    fn shard(&self) -> Option<Shard> {
        self.shard
    }

    fn is_finished(&self) -> bool {
        self.finished
    }

    fn progress(&self) -> u64 {
        self.total.graphs
    }

    fn difference(&self, other: &Self) -> Option<&'static str> {
        self.plan.difference(&other.plan)
    }
}

/// JSON readers round 64-bit numbers, so a digest is stored as text.
pub(crate) fn digest_text(digest: u64) -> String {
    format!("{digest:016x}")
}
