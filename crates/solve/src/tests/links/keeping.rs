//! An earlier coloring changes little.

use super::{networks_and_frames, oracle, with_links};
use crate::model::Random;
use crate::{Earlier, Home, Options, Solver, Status, solve};
use rand::{RngExt, SeedableRng};
use semistrong_graph::{Link, NamedGraph, generate};

fn earlier(named: &NamedGraph, colors: impl IntoIterator<Item = Option<u32>>) -> Earlier {
    let home = |(call, color): (u32, Option<u32>)| {
        Some(Home { link: named.network().first_call(call), color: color?, side: None })
    };
    (0..).zip(colors).filter_map(home).collect()
}

#[test]
fn any_earlier_colors_give_a_valid_coloring_and_a_true_account() {
    let mut random = Random::seed_from_u64(2);
    for (named, kind) in networks_and_frames(600) {
        let network = named.network();
        let wish = |_| random.random_bool(0.8).then(|| random.random_range(0..7));
        let wishes = Vec::from_iter(network.graph.edge_ids().map(wish));
        let mut solver = Solver::new(Options { kind, threads: 1, ..Options::default() });
        let (outcome, kept) =
            solver.solve_keeping(network, &earlier(&named, wishes.clone())).unwrap();
        let index = oracle::index(&named, kind);
        assert_eq!(kept.shortest, index);
        let Some(coloring) = &outcome.coloring else {
            assert_eq!((outcome.status, index), (Status::NotColorable, None));
            continue;
        };
        assert!(oracle::is_coloring(&named, kind, coloring));
        assert_eq!(outcome.status == Status::Optimal, outcome.upper() == index);
        let colored = |call: usize, color: u32| (network.siblings(call as u32).start, color);
        let now = Vec::from_iter(
            network.cells(coloring).iter().enumerate().map(|(call, &color)| colored(call, color)),
        );
        let before =
            wishes.iter().enumerate().filter_map(|(call, &color)| Some(colored(call, color?)));
        let lost = std::collections::BTreeSet::from_iter(before.filter(|pair| !now.contains(pair)));
        assert_eq!(kept.moved, lost.len());
    }
}

#[test]
fn an_optimal_coloring_stays_as_it_is() {
    for (named, kind) in networks_and_frames(300) {
        let options = Options { kind, threads: 1, ..Options::default() };
        let Some(old) = solve(named.network(), &options).unwrap().coloring else { continue };
        let earlier = earlier(&named, named.network().cells(&old).into_iter().map(Some));
        let (outcome, kept) =
            Solver::new(options).solve_keeping(named.network(), &earlier).unwrap();
        assert_eq!((outcome.status, kept.moved), (Status::Optimal, 0));
    }
}

#[test]
fn keeping_costs_colors_where_saving_one_would_move_many() {
    let path = generate::path(601).unwrap();
    let named =
        with_links(&path, path.edges().iter().step_by(3).copied().map(Link::plain).collect());
    let earlier = earlier(&named, (0..200).map(|call| Some(call % 4)));
    let (outcome, kept) =
        Solver::new(Options::default()).solve_keeping(named.network(), &earlier).unwrap();
    assert_eq!(
        (outcome.status, outcome.upper(), kept.moved, kept.shortest),
        (Status::Bounded, Some(4), 0, Some(1))
    );
}
