//! Each way to an answer gives the true one, with a certificate.

use super::{
    certify, frame_of, framed, links_of, list, networks_and_frames, oracle, random_frame,
    random_links, random_networks, with_links,
};
use crate::model::Random;
use crate::tests::only;
use crate::{Backend, Engine, Options, Outcome, SolveError, Solver, Status, solve};
use rand::{RngExt, SeedableRng};
use semistrong_check::check_coloring;
use semistrong_graph::{Coloring, Kind, Link, NamedGraph, generate};
use std::collections::BTreeSet;
use std::time::Duration;

fn one_thread(kind: Kind) -> Options {
    Options { kind, threads: 1, ..Options::default() }
}

/// Neither bound passes the true index, and no status says more than is so.
#[track_caller]
fn assert_sound(named: &NamedGraph, outcome: &Outcome, index: Option<u32>) {
    if let Some(coloring) = &outcome.coloring {
        assert!(oracle::is_coloring(named, outcome.kind, coloring), "{named:?}");
    }
    if let Some(index) = index {
        assert!(
            outcome.lower.value <= index && !outcome.lower.rules_out_all(named.network()),
            "{named:?}"
        );
    }
}

#[track_caller]
fn assert_exact(named: &NamedGraph, outcome: &Outcome, index: Option<u32>) {
    assert_sound(named, outcome, index);
    let status = if index.is_some() { Status::Optimal } else { Status::NotColorable };
    assert_eq!((outcome.status, outcome.upper()), (status, index), "{named:?}");
}

#[test]
fn the_checker_follows_the_definition() {
    let (mut random, mut verdicts) = (Random::seed_from_u64(0), [0; 2]);
    for (named, kind) in networks_and_frames(1000) {
        let Some(found) = solve(named.network(), &one_thread(kind)).unwrap().coloring else {
            continue;
        };
        for call in 0..found.colors.len() {
            let mut changed = Coloring { callees: None, ..found.clone() };
            changed.colors[call] = random.random_range(0..=found.color_count());
            if let Some(channels) = &mut changed.channels {
                channels[call] = random.random_range(0..3);
            }
            let is_valid = oracle::is_coloring(&named, kind, &changed);
            assert_eq!(check_coloring(named.network(), kind, &changed).is_ok(), is_valid);
            verdicts[usize::from(is_valid)] += 1;
        }
    }
    assert!(verdicts.iter().all(|&count| count > 500), "{verdicts:?}");
}

#[test]
fn the_index_is_that_of_brute_force() {
    let (mut reasons, mut uncolorable) = (BTreeSet::new(), 0);
    for (named, kind) in networks_and_frames(1500) {
        let index = oracle::index(&named, kind);
        uncolorable += usize::from(index.is_none());
        let by_sat = Backend::AVAILABLE.iter().map(|&backend| Options {
            engine: Engine::Sat,
            backend,
            ..one_thread(kind)
        });
        let peeling = only(kind, &["sat", "peeling"]);
        for options in by_sat.chain([peeling, one_thread(kind)]) {
            let outcome = certify(&named, &options).0;
            assert_exact(&named, &outcome, index);
            reasons.insert(outcome.lower.reason.name());
        }
    }
    assert!(uncolorable > 100, "{uncolorable}");
    assert!(
        ["clique", "degree", "depth", "overfull", "sat"].iter().all(|name| reasons.contains(name)),
        "{reasons:?}"
    );
}

#[test]
fn the_dynamic_program_alone_finds_the_index_without_lists() {
    let mut refuted = 0;
    for (named, kind) in random_networks(1000) {
        let links = links_of(&named).iter().map(|link| Link { list: None, ..link.clone() });
        let named = with_links(&named.graph, links.collect());
        let outcome = certify(&named, &only(kind, &["treewidth"])).0;
        assert_exact(&named, &outcome, oracle::index(&named, kind));
        refuted += usize::from(outcome.lower.reason.name() == "treewidth");
    }
    assert!(refuted > 100, "{refuted}");
}

#[test]
fn a_number_of_colors_is_decided_as_by_brute_force() {
    for (named, kind) in networks_and_frames(500) {
        let index = oracle::index(&named, kind);
        let near = index.unwrap_or(4);
        for colors in [0, near.saturating_sub(1), near, near + 9] {
            for engine in [Engine::Auto, Engine::Sat] {
                let outcome =
                    certify(&named, &Options { colors: Some(colors), engine, ..one_thread(kind) })
                        .0;
                let suffice = index.is_some_and(|index| index <= colors);
                assert_eq!(
                    outcome.status,
                    if suffice { Status::Colorable } else { Status::NotColorable },
                    "{named:?}"
                );
                assert!(outcome.upper().is_none_or(|upper| upper <= colors));
                assert_sound(&named, &outcome, index);
            }
        }
    }
}

/// Those that the links do not suit are tried too, so that none can slip in unsound.
#[test]
fn each_technique_is_sound_on_its_own() {
    let (mut by_weights, mut reasons) = (0, BTreeSet::new());
    for (named, kind) in networks_and_frames(250) {
        let index = oracle::index(&named, kind);
        for technique in crate::techniques() {
            // A search for colorings never ends by itself.
            let time_limit = Some(Duration::from_millis(3));
            let helpers = ["patches", "symmetry", "cover", technique];
            let outcome = certify(&named, &Options { time_limit, ..only(kind, &helpers) }).0;
            reasons.insert(outcome.lower.reason.name());
            assert_sound(&named, &outcome, index);
        }
        let outcome = certify(&named, &only(kind, &["weights"])).0;
        assert_sound(&named, &outcome, index);
        by_weights += usize::from(outcome.lower.reason.name() == "weights");
    }
    assert!(by_weights > 20 && reasons.len() >= 6, "{by_weights} {reasons:?}");
}

/// Here patches, growth and annealing have room to work. SAT alone is the reference.
#[test]
fn larger_networks_agree_with_sat() {
    let mut compared = 0;
    let network = |seed| {
        let kind =
            [Kind::Semistrong, Kind::Semistrong, Kind::Strong, Kind::Proper][seed as usize % 4];
        let graph = generate::gnp(50, 0.04, seed).unwrap();
        (with_links(&graph, random_links(&graph, kind, seed, 14)), kind)
    };
    let frame = |seed| random_frame(&generate::gnp(24, 0.1, seed).unwrap(), seed, 14);
    for (named, kind) in (0..36).map(network).chain((0..36).map(frame)) {
        let within = |millis, options| Options {
            time_limit: Some(Duration::from_millis(millis)),
            ..options
        };
        let reference = solve(
            named.network(),
            &within(500, Options { engine: Engine::Sat, ..one_thread(kind) }),
        )
        .unwrap();
        if !reference.status.is_exact() {
            continue;
        }
        compared += 1;
        assert_exact(
            &named,
            &certify(&named, &Options { kind, threads: 2, ..Options::default() }).0,
            reference.upper(),
        );
        for techniques in [
            ["local-search", "clique"],
            ["annealing", "weights"],
            ["growth", "weights"],
            ["local-search", "sat"],
            ["justification", "slot-weights"],
        ] {
            let options = within(30, only(kind, &[&techniques[..], &["patches"]].concat()));
            assert_sound(&named, &certify(&named, &options).0, reference.upper());
        }
    }
    assert!(compared >= 44, "{compared}");
}

#[test]
fn any_start_leads_to_the_index() {
    let mut random = Random::seed_from_u64(1);
    for (named, kind) in networks_and_frames(400) {
        let wish = |_| {
            [None, Some(u32::MAX - 1), Some(random.random_range(0..8))]
                [random.random_range(0..8).min(2)]
        };
        let start = Vec::from_iter(named.network().graph.edge_ids().map(wish));
        let outcome = Solver::new(one_thread(kind)).solve_from(named.network(), &start).unwrap();
        assert_exact(&named, &outcome, oracle::index(&named, kind));
    }
}

#[test]
fn no_link_that_is_blamed_can_be_left_out() {
    let mut sizes = BTreeSet::new();
    for (named, kind) in networks_and_frames(1500).filter(|pair| !frame_of(&pair.0).is_ordered) {
        let (outcome, traffic) =
            (solve(named.network(), &one_thread(kind)).unwrap(), named.traffic.as_ref().unwrap());
        if outcome.status != Status::NotColorable {
            continue;
        }
        let calls = outcome.lower.reason.witness(named.network().graph);
        let numbers = BTreeSet::from_iter(calls.into_iter().map(|call| traffic.link_of(call)));
        let blamed =
            Vec::from_iter(numbers.iter().map(|&number| traffic.links()[number as usize].clone()));
        let index = |links| oracle::index(&framed(&named.graph, links, frame_of(&named)), kind);
        assert_eq!(index(blamed.clone()), None);
        for at in 0..blamed.len() {
            let others = [&blamed[..at], &blamed[at + 1..]].concat();
            assert!(index(others).is_some(), "{named:?}");
        }
        sizes.insert(blamed.len());
    }
    assert!(sizes.len() >= 5, "{sizes:?}");
}

#[test]
fn out_of_time_before_the_lists_are_met_is_unknown() {
    let graph = generate::petersen();
    let links = graph.edges().iter().map(|&ends| Link { list: list(0..4), ..Link::plain(ends) });
    let named = with_links(&graph, links.collect());
    let hurried = Options { time_limit: Some(Duration::ZERO), ..Options::default() };
    assert_eq!(certify(&named, &hurried).0.status, Status::Unknown);
    assert_eq!(certify(&named, &Options::default()).0.status, Status::NotColorable);
}

#[test]
fn high_demands_and_far_colors_are_quick() {
    let cycle = generate::cycle(5).unwrap();
    let heavy = cycle.edges().iter().map(|&ends| Link { demand: 1000, ..Link::plain(ends) });
    let proper = one_thread(Kind::Proper);
    assert_eq!(
        certify(&with_links(&cycle, heavy.take(4).collect()), &proper).0.upper(),
        Some(2000)
    );
    let far =
        cycle.edges().iter().map(|&ends| Link { list: list([7, 64, 99_999]), ..Link::plain(ends) });
    let outcome = certify(&with_links(&cycle, far.collect()), &proper).0;
    assert_eq!((outcome.status, outcome.upper()), (Status::Optimal, Some(100_000)));
}

/// Seven links in a ring, of which two fit in a color. No search but the weights' runs.
#[test]
fn high_demands_are_colored_by_rounding() {
    let cycle = generate::cycle(7).unwrap();
    let links = cycle.edges().iter().map(|&ends| Link { demand: 1001, ..Link::plain(ends) });
    let outcome =
        certify(&with_links(&cycle, links.collect()), &only(Kind::Strong, &["weights"])).0;
    assert_eq!((outcome.status, outcome.upper()), (Status::Optimal, Some(3504)));
}

#[test]
fn kinds_that_do_not_suit_the_links_are_refused() {
    let path = generate::path(3).unwrap();
    let refuses = |link: &Link, kind| {
        matches!(
            solve(with_links(&path, vec![link.clone()]).network(), &one_thread(kind)),
            Err(SolveError::Unsuitable(_))
        )
    };
    let (free, fixed) = (Link::plain([0, 1]), Link { callee: Some(0), ..Link::plain([0, 1]) });
    for &kind in Kind::ALL {
        assert_eq!(refuses(&free, kind), matches!(kind, Kind::Acyclic | Kind::UniquelyRestricted));
        assert_eq!(refuses(&fixed, kind), !matches!(kind, Kind::Semistrong | Kind::Protocol));
    }
}

#[test]
fn pieces_agree_with_brute_force() {
    use crate::tests::pieces::{decide, hurry};
    for (at, (named, kind)) in super::networks_and_frames(80).enumerate() {
        let index = super::oracle::index(&named, kind);
        let options = Options { kind, certifiable: true, ..Options::default() };
        for colors in index.map_or([3, 9], |index| [index.saturating_sub(1), index]) {
            let (status, _) = decide(&named, colors, &options, (1 + at % 2, 9), hurry);
            let is_colorable = index.is_some_and(|index| index <= colors);
            assert_eq!(status == crate::Status::Colorable, is_colorable, "{colors} {named:?}");
        }
    }
}
