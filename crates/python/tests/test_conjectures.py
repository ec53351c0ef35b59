from itertools import count, product
from pathlib import Path
from typing import Any

import networkx as nx
import pytest
import semistrong
from definition import brute_force_index, is_semistrong_matching


def test_pick_returns_the_graphs_that_were_given(tmp_path: Path) -> None:
    graphs = nx.graph_atlas_g()[:209]
    found = semistrong.pick("index > delta and girth >= 4 and not bipartite", graphs)
    expected = [
        graph
        for graph in graphs
        if nx.girth(graph) >= 4
        and not nx.is_bipartite(graph)
        and brute_force_index(graph) > max(dict(graph.degree).values())
    ]
    assert expected
    assert (found.graphs, found.hits, found.unresolved) == (209, expected, [])

    found = semistrong.pick("strong - index >= 3", graphs, certificate=tmp_path / "hits.cert")
    assert found.certificates is not None
    assert found.certificates == {
        "strong": tmp_path / "hits.cert",
        "semistrong": tmp_path / "hits.semistrong.cert",
    }
    proved = [
        semistrong.verify_certificates(found.hits, own) for own in found.certificates.values()
    ]
    assert found.hits
    assert all(b.upper and a.lower - b.upper >= 3 for a, b in zip(*proved, strict=True))


def test_pick_ends_an_endless_source_and_tells_what_it_left_open() -> None:
    found = semistrong.pick("index == 4 and n > 4", map(nx.cycle_graph, count(3)), first=True)
    assert (found.graphs, [len(hit) for hit in found.hits]) == (5, [7])
    hard = nx.gnp_random_graph(60, 0.5, seed=1)
    found = semistrong.pick("index > 200", [hard, [(0, 1)]], time_limit=0)
    assert (found.hits, found.unresolved) == ([], [hard])
    with pytest.raises(ValueError, match="ends too early"):
        semistrong.pick("index >", [])


def test_a_critical_subgraph_has_the_graphs_own_nodes() -> None:
    graph = nx.grid_2d_graph(3, 3)
    found = semistrong.critical(graph)
    assert found.is_critical
    assert found.index is not None
    assert set(found.edges) < set(graph.edges)
    assert found.index == brute_force_index(nx.Graph(found.edges)) == semistrong.solve(graph).index
    for gone in found.edges:
        assert brute_force_index(nx.Graph(e for e in found.edges if e != gone)) < found.index
    unfinished = semistrong.critical(nx.gnp_random_graph(60, 0.5, seed=1), time_limit=0)
    assert (unfinished.is_critical, unfinished.index) == (False, None)


def test_colorings_are_those_of_the_definition() -> None:
    graph = nx.cycle_graph("abcdef")

    def classes(coloring: dict[Any, int]) -> frozenset[Any]:
        return frozenset(
            frozenset(edge for edge in coloring if coloring[edge] == color)
            for color in coloring.values()
        )

    every = (dict(zip(graph.edges, own, strict=True)) for own in product(range(4), repeat=6))
    valid = {
        own for own in map(classes, every) if all(is_semistrong_matching(graph, c) for c in own)
    }
    listed = list(semistrong.colorings(graph, 4))
    assert set(map(classes, listed)) == valid
    assert semistrong.count(graph, 4) == semistrong.Count("semistrong", "exact", len(listed), True)
    assert len(listed) == len(valid)
    assert list(semistrong.colorings(graph, 4, onto=[("c", "b"), ("a", "b")])) == [
        {("a", "b"): 1, ("b", "c"): 2}
    ]
    with pytest.raises(ValueError, match="no edge"):
        semistrong.colorings(graph, 4, onto=[("a", "z")])


def test_counts_are_long_integers_and_a_short_list_does_not_pass_for_a_whole_one() -> None:
    path = nx.path_graph(201)
    assert semistrong.count(path, 3, kind="proper").colorings == 2**198
    assert semistrong.verify(path, next(semistrong.colorings(path, 3))) <= 3
    assert semistrong.count(nx.grid_2d_graph(12, 12), 9, time_limit=0.05).status == "at-least"
    with pytest.raises(TimeoutError):
        list(semistrong.colorings(path, 3, time_limit=0.05))


def test_listed_colors_keep_their_names() -> None:
    links = nx.DiGraph([("a", "b", {"demand": 2}), ("b", "a", {"colors": [2, 9]})])
    network = semistrong.network(links)
    assert list(semistrong.colorings(network, 3)) == [{("a", "b"): (1, 3), ("b", "a"): 2}]
    assert semistrong.count(network, 9) == semistrong.Count("semistrong", "exact", 56, False)
