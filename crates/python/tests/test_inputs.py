"""Nothing that a program passes in is dropped in silence."""

import itertools
import os
import pickle
import signal
import warnings
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import igraph
import networkx as nx
import pandas as pd
import polars as pl
import pytest
import rustworkx
import semistrong

ROWS = [("a", "b", {"demand": 5})]


@pytest.fixture(autouse=True)
def _no_further_warnings() -> Iterator[None]:
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        yield


def with_demand() -> list[Any]:
    indexed: Any = rustworkx.PyGraph()
    indexed.extend_from_weighted_edge_list([(0, 1, {"demand": 5})])
    return [
        *(kind(ROWS) for kind in (nx.Graph, nx.DiGraph, nx.MultiGraph)),
        nx.Graph(ROWS).subgraph("ab"),
        nx.Graph(ROWS).edges,
        ROWS,
        indexed,
        igraph.Graph([(0, 1)], edge_attrs={"demand": [5]}),
        pd.DataFrame({"from": ["a"], "to": ["b"], "demand": [5]}),
    ]


@pytest.mark.parametrize("graph", with_demand())
def test_a_demand_that_is_not_read_gets_a_warning(graph: Any) -> None:
    with pytest.warns(UserWarning, match=r'"demand" is not used.*network\(') as caught:
        assert len(semistrong.schedule(graph).slots) == 1
    assert caught[0].filename == __file__
    assert len(semistrong.schedule(semistrong.network(graph)).slots) == 5


def test_each_form_of_rows_gives_the_same_edges() -> None:
    edges = [(5, 6), (6, 7), (7, 9)]
    frame = pd.DataFrame({"source": [5, 6, 7], "target": [6.0, 7.0, 9.0]})
    forms: list[Any] = [
        nx.Graph(edges).edges,
        nx.MultiGraph(edges).edges,
        [(u, v, None) for u, v in edges],
        frame,
        frame.itertuples(),
        list(frame.itertuples(index=False)),
        frame.set_index("source"),
        frame.assign(weight=0.5)[["weight", "source", "target"]],
        pd.DataFrame(edges),
        pl.DataFrame({"from": [5, 6, 7], "to": [6, 7, 9]}),
    ]
    for form in forms:
        found = list(semistrong.solve(form).coloring or {})
        assert repr(found) == repr(edges)


def test_a_frame_is_a_table_of_links() -> None:
    frame = pd.DataFrame(
        {
            "from": ["a", "b", "c"],
            "to": ["b", "c", "d"],
            "demand": pd.array([2, pd.NA, 1], dtype="Int64"),
            "slots": ["1 4-5", pd.NA, [2, 3]],
        }
    )
    expected = [
        ("a", "b", {"demand": 2, "colors": [1, 4, 5]}),
        ("b", "c", {"demand": 1}),
        ("c", "d", {"demand": 1, "colors": [2, 3]}),
    ]
    path = nx.path_graph("abcd")
    assert semistrong.network(frame).links == expected
    assert (
        semistrong.network(path, links=frame[["to", "from", "demand", "slots"]].itertuples()).links
        == expected
    )
    renamed = frame.rename(columns={"from": "who", "to": "whom"})
    assert semistrong.network(path, links=renamed, columns=["who", "whom"]).links == expected
    assert semistrong.network([("b", "c", {"demand": pd.NA})]).links == expected[1:2]


def test_frames_that_are_no_edges_are_refused() -> None:
    with pytest.raises(TypeError, match="matrix"):
        semistrong.solve(nx.to_pandas_adjacency(nx.path_graph("abc")))
    with pytest.raises(ValueError, match="line 3: an edge needs two vertices"):
        semistrong.solve(pd.DataFrame({"from": ["a", "b"], "to": ["b", pd.NA]}))
    places = pd.DataFrame({"id": [7, 8], "x": [0.0, 3.0], "y": [0.0, 4.0]})
    with pytest.raises(ValueError, match=r"positions are read by read_links\(\)"):
        semistrong.solve(places)
    assert semistrong.read_links(places, 5).edges == [(7, 8)]


def test_the_edges_of_a_digraph_need_a_word_on_their_directions() -> None:
    edges = nx.DiGraph([("a", "b")]).edges
    with pytest.warns(UserWarning, match="directions"):
        assert semistrong.network(edges).links == [("a", "b", {"demand": 1})]
    assert semistrong.network(edges, directed=True).links == [
        ("a", "b", {"demand": 1, "callee": "b"})
    ]


def test_hints_are_keywords() -> None:
    for content, keyword in [
        (b"a link b\nb link c\n", "columns=[1, 3]"),
        (b"from,to\n1,2\n3,NA\n", 'missing="NA"'),
        (b"source,target\n1,2.0\n2,3.0\n", "numeric_ids=True"),
        (b'{"n": 1, "a": [[0, 1]], "b": [[1, 2]]}', 'key="a"'),
    ]:
        with pytest.raises(ValueError, match="=") as caught:
            semistrong.read(content)
        assert keyword in str(caught.value)
        assert "--" not in str(caught.value)
        assert semistrong.read(content, **eval(f"dict({keyword})")).edges


def test_a_rustworkx_layout_gives_positions() -> None:
    ring = rustworkx.generators.cycle_graph(6)
    layout = rustworkx.circular_layout(ring)
    assert sum(map(len, semistrong.schedule(positions=layout, range=1.1).slots)) == 6
    assert semistrong.solve(ring).draw(positions=layout).startswith("<svg")


def test_positions_in_degrees_stay_on_the_globe() -> None:
    places = semistrong.read_links(b"id,lat,lon\na,0,0\nb,0,90\nc,0,1\n", 2e7).positions
    # From b, the chords are about 9,000 km, and the arcs about 10,000.
    near = semistrong.network(positions=pickle.loads(pickle.dumps(places)), range=9.5e6)
    far = semistrong.network(positions=places, range=2e5, interference_range=9.5e6)
    assert near.edges == far.edges == [("a", "c")]


def test_long_lists_of_colors_are_not_spelled_out() -> None:
    for endless in range(1, 10**12), range(1, 10**12, 2), itertools.count(1):
        with pytest.raises(ValueError, match="limit of 100000"):
            semistrong.network([("a", "b", {"colors": endless})])
    path = [(v, v + 1, {"colors": range(1, 100_001)}) for v in range(3000)]
    assert semistrong.solve(semistrong.network(path)).index == 3
    gappy = semistrong.network([("a", "b", {"colors": [9, 3, 4, 5, 1]})])
    assert gappy.links == [("a", "b", {"demand": 1, "colors": [1, 3, 4, 5, 9]})]


def test_a_huge_count_is_printed() -> None:
    # After the first edge of a path, each has 10 of the 11 colors to choose from.
    found = semistrong.count(
        semistrong.network([(v, v + 1, {"colors": range(1, 12)}) for v in range(4400)]),
        11,
        kind="proper",
    )
    digits = "11" + "0" * 4399
    assert str(found.colorings) == f"{found.colorings:d}" == digits
    assert digits in repr(pickle.loads(pickle.dumps(found)))


def test_a_certificate_spares_the_input(tmp_path: Path) -> None:
    path, alias = tmp_path / "graph", tmp_path / "alias"
    path.write_text("a b\nb c\n")
    alias.symlink_to(path)
    graph = semistrong.read(path)
    calls = [
        lambda: semistrong.solve(graph, certificate=alias),
        lambda: semistrong.solve(
            semistrong.network([("a", "b"), ("b", "c")], links=path), certificate=path
        ),
        lambda: semistrong.solve_many(semistrong.read_all(path), certificate=path),
        lambda: semistrong.pick("index > 5", [graph], certificate=path),
    ]
    for call in calls:
        with pytest.raises(ValueError, match="would replace the input"):
            call()
        assert path.read_text() == "a b\nb c\n"


def status_after_fork(iterator: Iterator[Any]) -> int:
    """0 if a child gets to the end, and 7 if it is told of the fork."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        child = os.fork()
    if child == 0:
        signal.alarm(30)
        try:
            list(iterator)
        except RuntimeError as error:
            os._exit(7 if "fork" in str(error) else 1)
        os._exit(0)
    return os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])


def test_an_iterator_does_not_hang_after_a_fork() -> None:
    # The fork may meet the other thread in the middle of a message, so it is tried often.
    for _ in range(50):
        found = semistrong.colorings(nx.path_graph(200), 6)
        next(found)
        assert status_after_fork(found) == 7
        assert next(found)
        assert status_after_fork(semistrong.read_all(b"Bw\n" * 5000)) == 7
