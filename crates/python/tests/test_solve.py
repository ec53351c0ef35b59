import doctest
import pickle
import xml.etree.ElementTree as ET
from typing import Any

import networkx as nx
import pytest
import semistrong
from definition import brute_force_index, is_semistrong_matching


def test_small_graphs_agree_with_brute_force() -> None:
    for graph in nx.graph_atlas_g()[:53]:
        found = semistrong.solve(graph)
        assert found.index == brute_force_index(graph)
        assert found.coloring is not None
        assert list(found.coloring) == list(graph.edges)
        for color in set(found.coloring.values()):
            own = (edge for edge, its in found.coloring.items() if its == color)
            assert is_semistrong_matching(graph, own)


def test_any_hashable_nodes_come_back_as_themselves() -> None:
    nodes = [1, "1", "1'", (0, 1), frozenset("ab"), object(), "\ud800"]
    cycle = nx.cycle_graph(nodes)
    found = semistrong.solve(cycle)
    assert found.index == semistrong.verify(cycle, found) == 4
    assert found.callees is not None
    assert list(found.callees) == list(cycle.edges)
    assert all(callee in edge for edge, callee in found.callees.items())


def test_edge_lists_may_be_lazy_and_have_data() -> None:
    assert semistrong.solve((v, v + 1) for v in range(5)).index == 3
    assert semistrong.solve(nx.path_graph(6).edges(data=True)).index == 3
    with pytest.warns(UserWarning, match=r"1 loop\(s\) and 1 repeated"):
        assert semistrong.solve(nx.MultiDiGraph([(0, 0), (0, 1), (1, 0)])).index == 1


def test_kinds_and_decisions() -> None:
    petersen = nx.petersen_graph()
    assert semistrong.solve(petersen, kind="proper").index == 4
    assert (
        semistrong.solve(petersen, colors=5, engine="sat", backend="varisat").status == "colorable"
    )
    refuted = semistrong.solve(petersen, colors=4)
    assert (refuted.status, refuted.coloring, refuted._repr_svg_()) == ("not-colorable", None, None)


def test_running_out_of_time_claims_no_index() -> None:
    graph = nx.gnp_random_graph(70, 0.4, seed=1)
    found = semistrong.solve(graph, time_limit=0.05)
    assert (found.status, found.index) == ("bounded", None)
    assert found.lower < semistrong.verify(graph, found)


@pytest.mark.parametrize(
    ("coloring", "cause"),
    [
        ({"ab": 0, "bc": 0, "cd": 1, "da": 2}, "share a vertex"),
        ({"ab": 0, "bc": 1, "cd": 0, "da": 2}, "no end of degree 1"),
        ({"ab": 0, "bc": 1, "cd": 2}, "d -- a has no color"),
        ({"ac": 0}, "a -- c is not in the graph"),
        ({"ax": 0}, "'x' is not in the graph"),
    ],
)
def test_verify_names_the_fault(coloring: dict[str, int], cause: str) -> None:
    square = [("a", "b"), ("b", "c"), ("c", "d"), ("d", "a")]
    with pytest.raises(semistrong.InvalidColoring, match=cause):
        semistrong.verify(square, {(ends[0], ends[1]): color for ends, color in coloring.items()})


def test_verify_takes_any_colors_and_either_direction() -> None:
    coloring = {(1, 0): "red", (1, 2): "blue", (3, 2): "red"}
    assert semistrong.verify(nx.path_graph(4), coloring) == 2
    with pytest.raises(semistrong.InvalidColoring, match="joined by an edge"):
        semistrong.verify(nx.path_graph(4), coloring, kind="strong")


@pytest.mark.parametrize(
    ("graph", "options", "error"),
    [
        ("graph.txt", {}, TypeError),
        (7, {}, TypeError),
        ({0: [1]}, {}, TypeError),
        (["ab"], {}, TypeError),
        ([([], 1)], {}, TypeError),
        ([(0, 1, 1), (1, 0, 1), (1, 1, 0)], {}, ValueError),
        ([], {"kind": "weak"}, ValueError),
        ([], {"colors": -1}, ValueError),
        ([], {"colors": 10**9}, ValueError),
        ([], {"colors": 10**30}, ValueError),
        ([], {"threads": 0}, ValueError),
        ([], {"time_limit": float("nan")}, ValueError),
        ([], {"memory_limit": 0}, ValueError),
    ],
)
def test_bad_arguments_raise_ordinary_exceptions(graph: Any, options: Any, error: type) -> None:
    with pytest.raises(error):
        semistrong.solve(graph, **options)


def test_a_notebook_gets_a_picture_in_which_names_are_text() -> None:
    picture = semistrong.solve([("<b>", "a_1%"), ("a_1%", "=1+1")])._repr_svg_()
    assert picture is not None
    assert {"<b>", "a_1%", "=1+1"} <= {element.text for element in ET.fromstring(picture)}


def test_results_and_errors_cross_processes() -> None:
    found = semistrong.solve(nx.petersen_graph())
    assert pickle.loads(pickle.dumps(found)) == found
    error = pickle.loads(pickle.dumps(semistrong.InvalidColoring("why")))
    assert isinstance(error, semistrong.InvalidColoring)


def test_the_package_example_runs() -> None:
    results = doctest.testmod(semistrong)
    assert (results.failed, results.attempted) == (0, 3)


def test_a_memory_limit_leaves_the_bounds_open() -> None:
    dense = nx.gnp_random_graph(60, 0.5, seed=1)
    with pytest.warns(UserWarning, match="memory limit of 8 MB") as caught:
        assert semistrong.solve(dense, engine="sat", memory_limit=8).status == "bounded"
    assert caught[0].filename == __file__


def test_a_search_goes_on_from_a_start() -> None:
    grid = nx.grid_2d_graph(20, 20)
    best = semistrong.solve(grid)
    assert semistrong.solve(grid, time_limit=0).upper != 6
    assert semistrong.solve(grid, time_limit=0, start=best).upper == 6
    assert len(semistrong.schedule(grid, time_limit=0, start=best).slots) == 6
    grid.remove_node((0, 0))
    assert semistrong.solve(grid, start=best).index == 6
    assert semistrong.solve(grid, start=dict.fromkeys(grid.edges, "red")).index == 6
