//! What is plain to see closes, and the shortcuts to it agree with brute force.

use super::{certify, links_of, oracle, random_links, random_networks, with_links};
use crate::model::Random;
use crate::tests::certificates::verify_named;
use crate::tests::tampering::edit;
use crate::tests::{joined, only, random_graphs, shuffled};
use crate::{Options, Status, count_colorings};
use rand::{RngExt, SeedableRng};
use semistrong_check::check_coloring;
use semistrong_graph::{ColorList, Coloring, Graph, Kind, Link, NamedGraph, Traffic, generate};
use serde_json::{Value, json};
use std::ops::Range;

/// Nothing but a test that is about to fail takes this long.
const PATIENCE: Option<std::time::Duration> = Some(std::time::Duration::from_secs(120));

#[track_caller]
fn assert_index(named: &NamedGraph, index: u32) {
    let outcome =
        certify(named, &Options { threads: 1, time_limit: PATIENCE, ..Options::default() }).0;
    assert_eq!((outcome.status, outcome.upper()), (Status::Optimal, Some(index)));
}

fn window(colors: Range<u32>) -> Option<ColorList> {
    Some(std::iter::once(colors).collect())
}

fn linked(graph: &Graph, mut link: impl FnMut(u32, Link) -> Option<Link>) -> NamedGraph {
    let links = (0..).zip(graph.edges()).filter_map(|(at, &ends)| link(at, Link::plain(ends)));
    with_links(graph, links.collect())
}

fn side_by_side(first: &Graph, second: &Graph) -> Graph {
    let shift = first.vertex_count() as u32;
    let moved = second.edges().iter().map(|ends| ends.map(|v| v + shift));
    Graph::from_edges(
        first.vertex_count() + second.vertex_count(),
        first.edges().iter().copied().chain(moved),
    )
}

/// Random joins and unions of copies of `leaf`, with the index that adding and taking maxima gives.
fn cograph(leaves: u32, leaf: &(Graph, u32), random: &mut Random) -> (Graph, u32) {
    if leaves == 1 {
        return leaf.clone();
    }
    let split = random.random_range(1..leaves);
    let [(first, a), (second, b)] =
        [split, leaves - split].map(|leaves| cograph(leaves, leaf, random));
    let between = (first.vertex_count() * second.vertex_count()) as u32;
    if random.random() {
        (joined(&first, &second), a + b + between)
    } else {
        (side_by_side(&first, &second), a.max(b))
    }
}

#[test]
fn far_lists_cost_nothing() {
    let path = generate::path(5001).unwrap();
    assert_index(&linked(&path, |_, link| Some(Link { list: window(1000..1011), ..link })), 1003);
    let but_for_one =
        |at, link| Some(Link { list: window(99_989..100_000).filter(|_| at % 9 > 0), ..link });
    assert_index(&linked(&path, but_for_one), 99_992);
    let star = generate::star(5000).unwrap();
    assert_index(&linked(&star, |at, link| Some(Link { list: window(at..at + 1), ..link })), 5000);
}

#[test]
fn dense_links_and_high_demands_close() {
    let complete = generate::complete(60).unwrap();
    let both_ways = complete
        .edges()
        .iter()
        .flat_map(|&ends| ends.map(|v| Link { callee: Some(v), ..Link::plain(ends) }));
    assert_index(&with_links(&complete, both_ways.collect()), 60 * 59);
    assert_index(
        &linked(&generate::cycle(7).unwrap(), |_, link| Some(Link { demand: 20_000, ..link })),
        70_000,
    );
}

#[test]
fn a_coloring_of_the_whole_grid_serves_its_links() {
    let (grid, mut random) =
        (shuffled(&generate::grid(30, 30).unwrap(), 1), Random::seed_from_u64(1));
    assert_index(&linked(&grid, |_, link| random.random_bool(0.8).then_some(link)), 6);
}

#[test]
fn the_half_graph_has_a_square_biclique() {
    let half = Graph::from_edges(740, (0..370).flat_map(|i| (0..=i).map(move |j| [i, 370 + j])));
    assert_index(&NamedGraph::numbered(shuffled(&half, 1)), 371 * 371 / 4);
}

#[test]
fn joins_add_and_unions_take_the_maximum() {
    let mut random = Random::seed_from_u64(1);
    let [vertex, cycle] = [(Graph::from_edges(1, []), 0), (generate::cycle(7).unwrap(), 4)];
    for (leaves, leaf) in [(300, &vertex), (12, &cycle)].repeat(4) {
        let (graph, index) = cograph(leaves, leaf, &mut random);
        assert_index(&NamedGraph::numbered(shuffled(&graph, 1)), index);
    }
}

/// A certificate cannot nest that deep, so the bound stays true but loses the cycle's last color.
#[test]
fn very_deep_joins_keep_their_certificate_readable() {
    for levels in [27, 60] {
        let (vertex, mut graph, mut index) =
            (Graph::from_edges(1, []), generate::cycle(7).unwrap(), 4);
        for _ in 0..levels {
            index += graph.vertex_count() as u32 + 1;
            graph = joined(&side_by_side(&graph, &vertex), &vertex);
        }
        let options = only(Kind::Semistrong, &["joins", "small", "weights"]);
        let options =
            Options { time_limit: Some(std::time::Duration::from_millis(300)), ..options };
        let outcome = certify(&NamedGraph::numbered(graph), &options).0;
        assert!(outcome.lower.value <= index && outcome.upper() >= Some(index));
    }
}

#[test]
fn windows_and_gaps_agree_with_brute_force() {
    let (mut random, mut uncolorable) = (Random::seed_from_u64(2), 0);
    for (at, (named, kind)) in random_networks(900).enumerate() {
        let mut links = links_of(&named).to_vec();
        let same = window(3..random.random_range(4..9));
        for link in &mut links {
            let start = 2 + random.random_range(0..4);
            let own = window(start..start + random.random_range(1..5));
            link.list = [same.clone(), own.clone(), own.filter(|_| random.random_bool(0.8))]
                [at % 3]
                .clone();
        }
        let named = with_links(&named.graph, links);
        let index = oracle::index(&named, kind);
        let outcome = certify(&named, &Options { kind, threads: 1, ..Options::default() }).0;
        assert!(outcome.status.is_exact() && outcome.upper() == index, "{named:?}");
        uncolorable += usize::from(index.is_none());
    }
    assert!((100..800).contains(&uncolorable), "{uncolorable}");
}

/// The checker's shortcuts for cliques, against a coloring of each pair.
#[test]
fn the_checker_accepts_exactly_the_cliques() {
    let (mut random, mut verdicts) = (Random::seed_from_u64(3), [0; 2]);
    for (seed, graph) in (0..).zip(random_graphs(1500, 8, 24)) {
        let kind = [Kind::Semistrong, Kind::Semistrong, Kind::Strong][seed as usize % 3];
        let mut links = random_links(&graph, kind, seed, 4);
        links.retain(|_| random.random_bool(0.7));
        links.iter_mut().for_each(|link| (link.list, link.demand) = (None, 1));
        let can_share = |[a, b]: [usize; 2]| {
            let pair = Traffic::new(graph.clone(), vec![links[a].clone(), links[b].clone()]);
            check_coloring(&pair, kind, &Coloring::from(vec![0, 0])).is_ok()
        };
        let is_clique = !(0..links.len()).any(|a| (0..a).any(|b| can_share([a, b])));
        let named = with_links(&graph, links.clone());
        let claimed = edit(&certify(&named, &only(kind, &[])).1, |entry| {
            (entry["claim"], entry["colors"]) = (json!({"lower": links.len()}), Value::Null);
            entry["reason"] = json!({"clique": Vec::from_iter(0..links.len())});
        });
        assert_eq!(verify_named(&named, &claimed).is_ok(), is_clique, "{claimed}");
        verdicts[usize::from(is_clique)] += 1;
    }
    assert!(verdicts.iter().all(|&count| count > 300), "{verdicts:?}");
}

/// At a hub, first fit lets links sleep and tells only some neighbors.
#[test]
fn first_fit_is_valid_and_tight_at_hubs() {
    let (graph, mut random) = (generate::scale_free(3000, 2, 1).unwrap(), Random::seed_from_u64(4));
    let hubs = joined(&Graph::from_edges(2, []), &graph);
    let named = linked(&hubs, |_, link| {
        Some(Link { callee: Some(link.ends[random.random_range(0..2)]), ..link })
    });
    let colors = crate::upper::greedy::first_coloring(
        named.network(),
        Kind::Semistrong,
        &Default::default(),
    );
    let coloring = Coloring::from(colors);
    check_coloring(named.network(), Kind::Semistrong, &coloring).unwrap();
    assert!(coloring.color_count() < 6000 + 2 * graph.max_degree() as u32);
}

#[test]
fn forced_colors_are_counted_in_linear_time() {
    let path = generate::path(200_000).unwrap();
    let options = Options { kind: Kind::Proper, time_limit: PATIENCE, ..Options::default() };
    let count = count_colorings((&path).into(), 2, None, &options).unwrap();
    assert!(count.is_exact && count.colorings == 1u8.into());
}
