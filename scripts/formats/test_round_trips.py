#!/usr/bin/env python3
"""Check that names, edges and vertex order survive `convert` to and from networkx exactly."""

import argparse
import json
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

import networkx as nx


def write_json(graph: nx.Graph, path: Path) -> None:
    """Write node-link JSON."""
    path.write_text(json.dumps(nx.node_link_data(graph, edges="edges")))


def read_json(path: Path) -> nx.Graph:
    """Read node-link JSON."""
    return nx.node_link_graph(json.loads(path.read_text()))


def write_csv(graph: nx.Graph, path: Path) -> None:
    """Write rows of two names."""
    nx.write_edgelist(graph, path, delimiter=",", data=False)


WRITERS: dict[str, Callable[[nx.Graph, Path], None]] = {
    "edgelist": nx.write_edgelist,
    "csv": write_csv,
    "adjlist": nx.write_adjlist,
    "graph6": nx.write_graph6,
    "sparse6": nx.write_sparse6,
    "graphml": nx.write_graphml,
    "gml": nx.write_gml,
    "pajek": nx.write_pajek,
    "json": write_json,
}
READERS: dict[str, Callable[[Path], nx.Graph]] = {
    "edgelist": nx.read_edgelist,
    "graph6": nx.read_graph6,
    "sparse6": nx.read_sparse6,
    "graphml": nx.read_graphml,
    "gml": nx.read_gml,
    "pajek": nx.read_pajek,
    "json": read_json,
}
LOSES_ISOLATED = {"edgelist", "csv"}


def graphs() -> Iterator[nx.Graph]:
    """Small graphs, orders around the steps of graph6 and sparse6, and names that are text."""
    yield from nx.graph_atlas_g()[3:53:2]
    for order in (8, 16, 32, 62, 63, 64, 65, 300):
        yield nx.gnp_random_graph(order, 3 / order, seed=order)
    yield nx.relabel_nodes(nx.petersen_graph(), lambda v: f"né{v}")
    yield nx.complete_graph(9)


def shape(graph: nx.Graph, name: str, labels: list[str]) -> object:
    """The vertices and edges, as far as the format keeps them."""
    label = (lambda v: labels[int(v)]) if name.endswith("6") and labels else str
    vertices = {label(v) for v in graph if graph.degree(v) or name not in LOSES_ISOLATED}
    return vertices, {frozenset(map(label, edge)) for edge in graph.edges()}


def main() -> None:
    """Report each difference, and fail if there is one."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--binary", default="target/release/semistrong")
    binary = parser.parse_args().binary
    compared, differences = 0, 0
    with tempfile.TemporaryDirectory() as folder:
        given, made = Path(folder) / "given", Path(folder) / "made"
        trips = [(name, name, "json") for name in WRITERS]
        trips += [(name, "json", name) for name in READERS]
        for graph in (graph for graph in graphs() if graph.edges):
            for name, source, target in trips:
                WRITERS[source](graph, given)
                command = [binary, "convert", given, "--labels", "--to", target, "-o", made]
                ran = subprocess.run(command, capture_output=True, text=True, check=False)
                found = ran.stderr if ran.returncode else READERS[target](made)
                compared += 1
                labels = list(map(str, graph))
                if ran.returncode or shape(found, name, labels) != shape(graph, name, []):
                    differences += 1
                    print(f"{source} to {target}: {found} from {list(graph.edges)[:12]}")
    print(f"{compared} conversions, {differences} differences")
    sys.exit(differences > 0)


if __name__ == "__main__":
    main()
