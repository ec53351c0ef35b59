//! Questions in pieces, with the cover search and with cubes, against the known answers.

use super::certificates::{verify, verify_named, written_named};
use super::tampering::{assert_false, edit, edit_lines, raise};
use super::{only, random_graphs, shuffled, small_graphs};
use crate::classes::space::Space;
use crate::cover::planner::{Planned, Planner};
use crate::decide::{Place, Plan, Planning, Question, Share};
use crate::lp::conjecture::Conjecture;
use crate::model::Random;
use crate::model::conflicts::Conflicts;
use crate::{Backend, Engine, Options, Outcome, Recorded, Spool, Status, solve};
use rand::{RngExt, SeedableRng};
use semistrong_check::Statement;
use semistrong_graph::{Graph, Kind, NamedGraph, Stop, generate};
use serde_json::{Value, json};
use std::io::Write;

fn options(kind: Kind) -> Options {
    Options { kind, certifiable: true, threads: 1, ..Options::default() }
}

/// Works off all shards. After so many shifts, each is taken up from its place by a new search.
fn work_off(
    question: &Question,
    colors: u32,
    plan: &Value,
    modulus: usize,
    shifts: usize,
) -> Outcome {
    let (lines, mut reason) = (Spool::default(), None);
    let keep = |(part, text): (usize, Vec<u8>)| lines.append(part, |file| file.write_all(&text));
    for residue in (0..modulus).rev() {
        let (mut place, mut effort) = (Place::default(), 1000);
        loop {
            let (plan, share) =
                (serde_json::from_value(plan.clone()).unwrap(), Share { residue, modulus });
            let search = question.search(plan, share, place.clone(), &Stop::default()).unwrap();
            if reason.replace(Box::new(search.reason.clone())).is_none() {
                search.ends.clone().into_iter().for_each(keep);
            }
            (0..shifts).take_while(|_| search.help(effort)).for_each(drop);
            let mut ledger = search.ledger();
            std::mem::take(&mut ledger.lines).into_iter().for_each(keep);
            assert!(!ledger.has_given_up);
            if let Some(cells) = ledger.coloring.take() {
                return question.outcome(Some(cells)).unwrap();
            } else if ledger.refuted == search.size {
                break;
            }
            // The shifts must outlast the way back to the place.
            (effort, place) = (effort + effort / 4, ledger.place.clone());
        }
    }
    question.refuted(colors + 1, Recorded { reason: reason.unwrap(), lines: Some(lines) }).unwrap()
}

/// The status, with a certificate that has been verified. `alter` may change the plan.
pub fn decide(
    named: &NamedGraph,
    colors: u32,
    options: &Options,
    (modulus, shifts): (usize, usize),
    alter: impl FnOnce(&mut Value),
) -> (Status, String) {
    let question = Question::new(named.network(), colors, options).unwrap();
    let outcome = match question.plan(&Stop::default()) {
        Planning::Ready(plan) => {
            let mut plan = serde_json::to_value(plan).unwrap();
            alter(&mut plan);
            work_off(&question, colors, &plan, modulus, shifts)
        }
        Planning::Refuted(lower) => {
            Outcome { kind: options.kind, status: Status::NotColorable, lower, coloring: None }
        }
        Planning::TooLarge | Planning::Stopped => unreachable!(),
    };
    let certificate = written_named(named, &outcome);
    let proved = verify_named(named, &certificate).unwrap_or_else(|why| panic!("{why}: {named:?}"));
    let is_refuted = !matches!(proved, Statement::Bounds { lower, .. } if lower <= colors);
    assert_eq!(is_refuted, outcome.status == Status::NotColorable, "{named:?}");
    (outcome.status, certificate)
}

/// Leaves cubes one piece, which SAT has so little time for that it is split.
pub fn hurry(plan: &mut Value) {
    if let Some(cut) = plan.get_mut("cubes") {
        (cut["cubes"], cut["effort"]) = (json!([[]]), json!(20_000));
    }
}

fn expected(colors: u32, index: u32) -> Status {
    if colors < index { Status::NotColorable } else { Status::Colorable }
}

#[test]
fn every_kind_gets_the_known_answer() {
    for (at, (graph, indices)) in small_graphs().enumerate().step_by(23) {
        let named = NamedGraph::numbered(graph);
        for (&kind, &index) in Kind::CHAIN.iter().zip(&indices) {
            let backend = Backend::AVAILABLE[at % Backend::AVAILABLE.len()];
            for colors in [index - 1, index, index + 1] {
                let (status, _) = decide(
                    &named,
                    colors,
                    &Options { backend, ..options(kind) },
                    (1 + at % 3, 9),
                    hurry,
                );
                assert_eq!(status, expected(colors, index), "{kind} {colors} {named:?}");
            }
        }
    }
}

/// A cover search under arbitrary weights, whose lists hold no more than `most` classes.
fn plan_cover(
    graph: &Graph,
    kind: Kind,
    colors: u32,
    most: usize,
    random: &mut Random,
) -> Option<Plan> {
    let (stop, edges) = (Stop::default(), graph.edge_count());
    let space =
        Space::of_classes(&mut Conflicts::new(graph, kind), graph.edge_ids().collect(), &stop)?;
    let weights = (0..edges).map(|_| random.random_range(600..1000)).collect();
    let mut conjecture = Conjecture::new(weights, &vec![1; edges]);
    loop {
        let mut planner =
            Planner::new((&space, &conjecture), (graph.into(), &[]), (colors, most), &stop);
        match std::iter::repeat_with(|| planner.run(5000))
            .find(|planned| !matches!(planned, Planned::Paused))?
        {
            Planned::Heavier(classes) => {
                conjecture.heaviest = classes[0].iter().map(|&at| conjecture.weights[at]).sum()
            }
            Planned::Ready(root) => return serde_json::from_value(json!({"classes": root})).ok(),
            _ => return None,
        }
    }
}

#[test]
fn short_lists_under_any_weights_agree_with_sat() {
    let (mut random, mut seen) = (Random::seed_from_u64(1), [[0; 2]; 2]);
    let cubic = (0..40).map(|seed| generate::regular(10 + 2 * (seed as u32 % 4), 3, seed).unwrap());
    for (at, graph) in cubic.chain(random_graphs(40, 12, 18)).enumerate() {
        let kind = [Kind::Semistrong, Kind::Strong, Kind::Protocol][at % 3];
        let index =
            solve(&graph, &Options { engine: Engine::Sat, ..options(kind) }).unwrap().lower.value;
        for (colors, most) in [
            (index.max(2) - 1, 40),
            (index.max(2) - 1, 5000),
            (index.max(1), 40),
            (index.max(1), 150),
        ] {
            let fits = colors as usize <= graph.edge_count();
            let Some(plan) =
                fits.then(|| plan_cover(&graph, kind, colors, most, &mut random)).flatten()
            else {
                continue;
            };
            let (question, plan) =
                (Question::new((&graph).into(), colors, &options(kind)).unwrap(), json!(plan));
            let outcome = work_off(&question, colors, &plan, 1 + at % 2, 7);
            assert_eq!(outcome.status, expected(colors, index), "{kind} {colors} {graph:?}");
            verify(&graph, &written_named(&NamedGraph::numbered(graph.clone()), &outcome)).unwrap();
            seen[usize::from(most < 5000)][usize::from(colors == index)] += 1;
        }
    }
    assert!(seen[0][0] > 5 && seen[1].iter().all(|&count| count > 5), "{seen:?}");
}

/// A graph whose refutation gives nodes weights of their own, with the number of colors.
fn balanced() -> (NamedGraph, u32) {
    (NamedGraph::numbered(generate::regular(26, 5, 11).unwrap()), 10)
}

#[test]
fn the_proof_is_the_same_however_the_work_is_split_and_broken_off() {
    let ((named, colors), options) = (balanced(), options(Kind::Semistrong));
    let (status, whole) = decide(&named, colors, &options, (1, usize::MAX), |_| ());
    assert!(status == Status::NotColorable && whole.matches("{\"weights\"").count() > 3);
    assert_eq!(decide(&named, colors, &options, (3, 20), |_| ()).1, whole);
    let by_threads = Options {
        threads: 3,
        colors: Some(colors),
        ..only(Kind::Semistrong, &["weights", "cover"])
    };
    assert_eq!(super::certificates::round_trip(&shuffled(&named.graph, 1), &by_threads), "cover");
}

#[test]
fn no_hints_prove_what_is_false() {
    let (named, colors) = balanced();
    let (_, certificate) =
        decide(&named, colors, &options(Kind::Semistrong), (1, usize::MAX), |_| ());
    let graph = &named.graph;
    // Hints are only advice, so a true claim holds without them, and with classes that are none.
    verify(
        graph,
        &edit_lines(&certificate, |lines| lines.retain(|line| !line.starts_with("{\"weights"))),
    )
    .unwrap();
    verify(graph, &certificate.replacen("{\"try\":[", "{\"try\":[9999,", 5)).unwrap();
    let with_floor = |floor: u64| {
        edit(&certificate, |entry| entry["reason"]["branching"]["floor"] = floor.into())
    };
    assert_false(graph, &with_floor(0), "a class could be empty");
    assert_false(graph, &with_floor(u64::MAX), "the list of classes is not complete");
    assert_false(
        graph,
        &certificate.replacen("{\"weights\":[", "{\"weights\":[1,", 1),
        "not one weight for each edge",
    );
    assert_false(graph, &edit(&certificate, raise), "the list of classes is not complete");
    let unfinished = edit_lines(&certificate, |lines| _ = lines.remove(lines.len() - 3));
    assert!(verify(graph, &unfinished).unwrap_err().to_string().contains("before a class is done"));
}

#[test]
fn a_search_through_heavy_classes_finds_the_coloring_that_a_claim_denies() {
    let mut random = Random::seed_from_u64(2);
    for (graph, indices) in small_graphs().step_by(17) {
        let (outcome, certificate) =
            super::certificates::certify(&graph, &options(Kind::Semistrong));
        assert_eq!(outcome.lower.value, indices[3]);
        let weights = Vec::from_iter(graph.edge_ids().map(|_| random.random_range(0..9u64)));
        let weighting = json!({"edges": Vec::from_iter(graph.edge_ids()), "weights": weights, "heaviest": 99, "symmetries": []});
        let claim = |lower: u32, floor: u64| {
            let text = edit(&certificate, |entry| {
                (entry["claim"]["lower"], entry["colors"]) = (lower.into(), Value::Null);
                entry["reason"] = json!({"branching": {"weighting": weighting, "floor": floor}});
            });
            edit_lines(&text, |lines| {
                *lines = [&*lines[0], &lines[1], "qed", "end 1"].map(String::from).into()
            })
        };
        for floor in 1..=weights.iter().sum::<u64>() / u64::from(indices[3]) + 2 {
            assert!(verify(&graph, &claim(indices[3] + 1, floor)).is_err(), "{graph:?}");
        }
        if !weights.contains(&0) {
            verify(&graph, &claim(indices[3], 1)).unwrap();
        }
    }
}

#[test]
fn cubes_must_cover_every_case_and_may_assume_only_themselves() {
    // The acyclic kind always gets cubes.
    let graph = generate::complete(6).unwrap();
    let two_levels = |plan: &mut Value| {
        let cube = |sides: [&str; 2]| json!([[7, 0, sides[0]], [8, 0, sides[1]]]);
        plan["cubes"]["cubes"] =
            json!([cube(["has", "has"]), cube(["has", "lacks"]), [[7, 0, "lacks"]]]);
    };
    let (_, certificate) = decide(
        &NamedGraph::numbered(graph.clone()),
        6,
        &options(Kind::Acyclic),
        (2, 99),
        two_levels,
    );
    let without = |cube: usize| {
        edit_lines(&certificate, |lines| {
            let first = lines.iter().position(|line| line == "proof");
            let ends = Vec::from_iter(
                first.into_iter().chain((0..lines.len()).filter(|&at| lines[at] == "qed")),
            );
            lines.drain(ends[cube] + 1..=ends[cube + 1]);
        })
    };
    assert_false(&graph, &without(0), "does not begin where the last one ended");
    assert_false(&graph, &without(1), "does not begin where the last one ended");
    assert_false(&graph, &without(2), "the cubes leave a case out");
    let whole_cube = edit_lines(&certificate, |lines| {
        let first = lines.iter().position(|line| line == "proof").unwrap();
        lines[first + 1] = "0".into();
    });
    assert!(verify(&graph, &whole_cube).is_err());
}

#[test]
fn the_memetic_search_alone_reaches_the_index() {
    for (graph, indices) in small_graphs().step_by(13) {
        for (kind, index) in [(Kind::Semistrong, indices[3]), (Kind::Strong, indices[4])] {
            let options = Options { colors: Some(index), ..only(kind, &["memetic"]) };
            assert_eq!(solve(&graph, &options).unwrap().status, Status::Colorable);
        }
    }
    let options = Options { colors: Some(9), ..only(Kind::Strong, &["memetic"]) };
    let planted = shuffled(&generate::kneser_cover(9, 4, 1, 0).unwrap(), 0);
    assert_eq!(solve(&planted, &options).unwrap().status, Status::Colorable);
}
