//! A row of [the roster](super::roster), and how a task is made of it.

use super::need::Need;
use super::schedule::{MILLISECOND, Schedule};
use super::scheduler::Job;
use crate::largest::{ClassBoard, ClassTask};
use crate::model::conflicts::Conflicts;
use crate::options::Options;
use crate::task::{Board, Brief, Patches, Task};
use semistrong_graph::{Kind, Network, Stop};

/// A *team* is one of each task that depends on its seed. Three of them never run out of work, so
/// there is a team for every so many threads.
const THREADS_PER_TEAM: usize = 3;
/// About the least that a team takes, and what it takes for each edge.
const BYTES_PER_TEAM: u64 = 16 << 20;
const TEAM_BYTES_PER_EDGE: u64 = 128;
/// The teams may take one part in this many of the memory budget, and so may the caches of conflicts.
const MEMORY_PARTS: u64 = 3;
/// The searches of a team fill this many caches, and the other tasks fewer.
const CACHES_PER_TEAM: u64 = 4;
/// Each further team is worth its memory only on a graph that proves hard, so it waits this long.
const TEAM_DELAY: u64 = MILLISECOND;

type NewTask = for<'a> fn(&Kit<'a>) -> Box<dyn Task + 'a>;
type NewClassTask = for<'a> fn(&ClassBoard<'a>) -> Box<dyn ClassTask + 'a>;

pub struct Row {
    /// That of its technique, which may have several rows.
    pub name: &'static str,
    pub needs: &'static [Need],
    pub work: Work,
    /// Most techniques take a color for one class, in any order. So no row runs in a frame unasked.
    pub knows_frames: bool,
}

pub enum Work {
    /// One task on the index.
    Once(Schedule, NewTask),
    /// One such task for each team.
    PerTeam(Schedule, NewTask),
    /// One such task for each thread but the first.
    PerSpareThread(Schedule, NewTask),
    /// One task on a largest class.
    Largest(Schedule, NewClassTask),
    /// No task of its own: other code asks whether the row [applies](Row::applies).
    Aid,
}

/// What a task is made from.
pub struct Kit<'a> {
    pub network: Network<'a>,
    pub kind: Kind,
    pub brief: Brief<'a>,
    pub stop: Stop,
    pub seed: u64,
    team: u64,
    cache_bytes: u64,
}

impl<'a> Kit<'a> {
    pub fn conflicts(&self) -> Conflicts<'a> {
        self.conflicts_of(self.kind)
    }

    pub fn conflicts_of(&self, kind: Kind) -> Conflicts<'a> {
        Conflicts::new(self.network, kind).caching(self.cache_bytes)
    }

    pub fn patches(&self) -> Patches {
        Patches::new(self.seed, self.team == 0)
    }

    pub fn has(&self, aid: &Row) -> bool {
        aid.applies(self.network, self.brief.options)
    }
}

impl Row {
    /// The same row for a technique that knows of channels and routes, or whose needs rule them out.
    pub const fn in_frames_too(self) -> Self {
        Self { knows_frames: true, ..self }
    }

    /// Whether it is not left out, and the problem has all that it needs.
    pub fn applies(&self, network: Network, options: &Options) -> bool {
        !options.without.contains(&self.name)
            && (self.knows_frames || !network.is_framed())
            && self.needs.iter().all(|need| need.holds(network, options))
    }
}

/// The jobs of these rows on the index of one connected network.
pub fn jobs<'a>(rows: &[Row], board: &Board<'a>, brief: Brief<'a>) -> Vec<Job<Box<dyn Task + 'a>>> {
    let (graph, network, options, stop) = (board.graph, board.network, board.options, &board.stop);
    let (edges, room) = (graph.edge_count() as u64, stop.memory() / MEMORY_PARTS);
    let affordable = (room / (BYTES_PER_TEAM + TEAM_BYTES_PER_EDGE * edges)).max(1);
    let teams = affordable.min(options.thread_count().div_ceil(THREADS_PER_TEAM) as u64);
    let (cache_bytes, stop) = (room / CACHES_PER_TEAM / (teams + 1), stop.clone());
    let mut kit = Kit { network, kind: options.kind, brief, stop, seed: 0, team: 0, cache_bytes };
    let mut jobs = Vec::new();
    for row in rows.iter().filter(|row| row.applies(network, options)) {
        let (schedule, new, teams, delay) = match row.work {
            Work::Once(schedule, new) => (schedule, new, 1, 0),
            Work::PerTeam(schedule, new) => (schedule, new, teams, TEAM_DELAY),
            Work::PerSpareThread(schedule, new) => {
                (schedule, new, options.thread_count() as u64 - 1, 0)
            }
            Work::Largest(..) | Work::Aid => continue,
        };
        for team in 0..teams {
            (kit.team, kit.seed) = (team, options.seed.wrapping_add(team));
            jobs.push(Job::new(new(&kit), schedule, schedule.wait(edges) + team * delay));
        }
    }
    jobs
}

/// The jobs of these rows on a largest class of one connected graph.
pub fn class_jobs<'a>(rows: &[Row], board: &ClassBoard<'a>) -> Vec<Job<Box<dyn ClassTask + 'a>>> {
    let job = |row: &Row| match row.work {
        Work::Largest(schedule, new) if row.applies(board.graph.into(), board.options) => {
            Some(Job::new(new(board), schedule, schedule.wait(board.graph.edge_count() as u64)))
        }
        _ => None,
    };
    rows.iter().filter_map(job).collect()
}
