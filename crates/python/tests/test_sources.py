import json
import pickle
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import igraph
import networkx as nx
import pytest
import rustworkx
import semistrong
from command import run


def test_a_file_is_read_as_the_command_reads_it(tmp_path: Path) -> None:
    path = tmp_path / "links.csv"
    path.write_text("cost,left,right\n1,a,b\n2,b,c\n3,c,b\n")
    with pytest.warns(UserWarning, match="1 repeated edge"):
        graph = semistrong.read(path, columns=["left", 3], header=True)
    printed = json.loads(run("solve", path, "--columns", "left,3", "--json"))["coloring"]
    assert semistrong.solve(graph).coloring == {
        (row["u"], row["v"]): row["color"] for row in printed
    }
    assert pickle.loads(pickle.dumps(graph)).edges == graph.edges == [("a", "b"), ("b", "c")]
    assert "csv" in str(graph.read_as)


def test_a_stream_gives_its_graphs_and_then_its_error() -> None:
    atlas = nx.graph_atlas_g()[1:]
    codes = b"".join(nx.to_graph6_bytes(graph, header=False) for graph in atlas)
    graphs = semistrong.read_all(codes + b"F~\n")
    for expected, graph in zip(atlas, graphs, strict=False):
        assert len(graph.nodes) == len(expected)
        assert nx.utils.edges_equal([(int(u), int(v)) for u, v in graph.edges], expected.edges)
    with pytest.raises(ValueError, match=f"line {len(atlas) + 1}"):
        next(graphs)


@pytest.mark.parametrize(
    ("source", "options", "error"),
    [
        ("no-such-file", {}, FileNotFoundError),
        (7, {}, TypeError),
        (b"", {}, ValueError),
        (b"Bw\nBw\n", {}, ValueError),
        (b"a a\n", {"strict": True}, ValueError),
        (b"a b\n", {"format": "pdf"}, ValueError),
        (b"a b\n", {"columns": "ab"}, TypeError),
        (b"a b\n", {"colums": [1, 2]}, TypeError),
    ],
)
def test_bad_files_raise_ordinary_exceptions(source: Any, options: Any, error: type) -> None:
    with pytest.raises(error):
        semistrong.read(source, **options)


def test_positions_become_links() -> None:
    with pytest.warns(UserWarning, match="1 of the 4 devices"):
        links = semistrong.read_links(b"id,x,y\na,0,0\nb,3,4\nc,6,8\nd,50,0\n", 5)
    assert links.edges == [("a", "b"), ("b", "c")]
    assert (
        semistrong.schedule(links).draw()
        == semistrong.schedule(positions=links.positions, range=5).draw()
    )


def test_generators_are_those_of_the_command() -> None:
    assert nx.is_isomorphic(
        nx.Graph(semistrong.generate("kneser", 5, 2).edges), nx.petersen_graph()
    )
    printed = semistrong.read(
        run("generate", "unit-disk", 30, 4.5, "--seed", 2, "--to", "g6").encode()
    )
    made = semistrong.generate("unit_disk", 30, 4.5, seed=2)
    assert made.nodes == list(range(30))
    assert nx.utils.edges_equal(made.edges, [(int(u), int(v)) for u, v in printed.edges])
    for family, parameters in ("moebius", []), ("cycle", []), ("cycle", [2.5]), ("cycle", [1e9]):
        with pytest.raises(ValueError, match=r"\w"):
            semistrong.generate(family, *parameters)


def test_igraph_nodes_are_its_indices() -> None:
    graph = igraph.Graph.Famous("Petersen") + 1
    found = semistrong.solve(graph)
    assert (found.index, list(found.coloring or {})) == (5, graph.get_edgelist())


def test_rustworkx_nodes_are_its_indices_not_its_data() -> None:
    graph = rustworkx.generators.cycle_graph(8, weights=["same"] * 8)
    graph.remove_node(3)
    found = semistrong.solve(graph)
    assert (found.index, list(found.coloring or {})) == (3, list(graph.edge_list()))


def test_sage_graphs_are_known_by_their_methods() -> None:
    class Square:
        """As in Sage, iterating gives the vertices, which here would pass for edges."""

        corners = ((0, 0), (0, 1), (1, 1), (1, 0))

        def __iter__(self) -> Iterator[Any]:
            return iter(self.corners)

        vertex_iterator = __iter__

        def edge_iterator(self, labels: bool = True) -> Iterator[Any]:
            sides = zip(self.corners, self.corners[1:] + self.corners[:1], strict=True)
            return ((u, v, None) if labels else (u, v) for u, v in sides)

    assert semistrong.solve(Square()).index == 4


def test_networkx_views_and_self_loops_keep_their_meaning() -> None:
    graph = nx.gnp_random_graph(12, 0.4, seed=1)
    for view in graph.subgraph([9, 2, 7, 4, 0]), nx.restricted_view(graph, [1], [(0, 4)]):
        assert list(semistrong.solve(view).coloring or {}) == list(view.edges)
    with pytest.warns(UserWarning, match=r"1 loop\(s\) and 0 repeated"):
        semistrong.solve(nx.Graph([(0, 0), (0, 1)]))
