#!/usr/bin/env python3
"""Check that networkx, igraph, pandas and scipy open what we write, with default arguments."""

import argparse
import json
import subprocess
import sys
import tempfile
import warnings
from collections.abc import Callable
from pathlib import Path

import igraph
import networkx as nx
import pandas as pd
import samples
import scipy.io

Opener = Callable[[str], nx.Graph]


def node_link(path: str, **options: str) -> nx.Graph:
    """Read node-link JSON."""
    return nx.node_link_graph(json.loads(Path(path).read_text()), **options)


def by_igraph(read: Callable[[str], igraph.Graph]) -> Opener:
    """One of igraph's readers, giving a networkx graph."""

    def converted(path: str) -> nx.Graph:
        found = read(path)
        graph = nx.empty_graph(found.vcount())
        graph.add_edges_from(found.get_edgelist())
        return graph

    return converted


OPENERS: list[tuple[str, Opener]] = [
    ("edgelist", nx.read_edgelist),
    ("edgelist", by_igraph(igraph.Graph.Read_Ncol)),
    ("adjlist", nx.read_adjlist),
    ("graph6", nx.read_graph6),
    ("sparse6", nx.read_sparse6),
    ("graphml", nx.read_graphml),
    ("graphml", by_igraph(igraph.Graph.Read_GraphML)),
    ("gml", nx.read_gml),
    ("gml", by_igraph(igraph.Graph.Read_GML)),
    ("pajek", nx.read_pajek),
    ("pajek", by_igraph(igraph.Graph.Read_Pajek)),
    ("json", node_link),
    ("json", lambda path: node_link(path, edges="links")),
    ("matrix", by_igraph(igraph.Graph.Read_Adjacency)),
    ("csv", lambda path: nx.from_pandas_edgelist(pd.read_csv(path))),
    ("mtx", lambda path: nx.from_scipy_sparse_array(scipy.io.mmread(path))),
]
KEEP_COLORS = {"graphml", "gml", "pajek", "json", "csv", "mtx"}
KEEP_NAMES = {"edgelist", "adjlist", "graphml", "gml", "pajek", "json", "csv"}


def can_hold(name: str, graph: nx.Graph) -> bool:
    """These readers know no quotes in a list, and igraph's knows no comments either."""
    has_spaces = any(" " in str(v) for v in graph)
    has_isolated = nx.number_of_isolates(graph) > 0
    return not (name in ("edgelist", "adjlist") and has_spaces) and not (
        name in ("edgelist", "csv") and has_isolated
    )


def main() -> None:
    """Report each difference, and fail if there is one."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--binary", default="target/release/semistrong")
    binary = parser.parse_args().binary
    warnings.simplefilter("ignore")
    opened, differences = 0, 0
    with tempfile.TemporaryDirectory() as folder:
        given, result, made = (f"{folder}/{name}" for name in ("given", "result", "made"))
        for plain in [*samples.numbered(1), *samples.named(1)]:
            graph = nx.relabel_nodes(plain, str)
            nx.write_graphml(graph, given)
            solve = [binary, "solve", given, "--json", "--colors", str(graph.size())]
            Path(result).write_bytes(subprocess.run(solve, capture_output=True, check=True).stdout)
            for name, read in OPENERS:
                colorings = [[], ["--coloring", result]] if name in KEEP_COLORS else [[]]
                for flags in colorings if can_hold(name, graph) else []:
                    command = [binary, "convert", given, "--to", name, "-o", made, *flags]
                    subprocess.run(command, capture_output=True, check=True)
                    found = nx.Graph(read(made))
                    opened += 1
                    is_named = name in KEEP_NAMES and read.__name__ != "converted"
                    edges = [{frozenset(map(str, e)) for e in g.edges} for g in (found, graph)]
                    is_same = samples.is_same(found, graph, keeps_isolated=True)
                    if not is_same or (is_named and edges[0] != edges[1]):
                        differences += 1
                        print(f"{name} {flags}: {found} from {list(graph.edges)[:12]}")
    print(f"{opened} files opened, {differences} differences")
    sys.exit(differences > 0)


if __name__ == "__main__":
    main()
