"""Every way in which nauty, networkx, pandas, numpy and igraph write a graph."""

import io
import json
import shutil
import subprocess
import tempfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

import igraph
import networkx as nx
import numpy as np
import pandas as pd


@dataclass
class Writer:
    """One way to write a graph, and what a reader owes it."""

    name: str
    write: Callable[[nx.Graph], str | bytes]
    must_read: bool
    keeps_isolated: bool = False
    # Whether the file sets names with spaces apart. If not, it may be refused for them.
    keeps_spaces: bool = True


def nauty(command: str, given: bytes = b"") -> bytes:
    """What one of nauty's programs prints, with its messages unless it is told -q."""
    program, *flags = command.split()
    words = [shutil.which(f"nauty-{program}") or program, *flags]
    ran = subprocess.run(
        words, input=given, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, check=True
    )
    return ran.stdout


# Filters that leave the graphs as they are.
LISTINGS = [
    f"{form} {flags}"
    for form in ("listg", "listg -a", "listg -A", "listg -e", "listg -d")
    for flags in ("", "-q", "-t", "-tq", "-o1", "-q -o1", "-l12", "-q -l12", "-F")
]
READ_FILTERS = [
    *LISTINGS,
    *(f"showg {flags}" for flags in ("", "-a", "-A", "-e", "-d", "-q", "-eq", "-aq")),
    *(f"copyg {flags}" for flags in ("-g", "-s", "-gh", "-shq", "-i", "-ihq", "-I2 -q")),
    "listg -b",
    "labelg",
]
OTHER_FILTERS = [
    *(f"listg {flag}" for flag in ("-c", "-c -o1", "-H", "-M", "-ML", "-W", "-WS", "-G", "-s")),
    "copyg -zq",
    "countg -q --e",
    "multig -q -m1 -T",
    "multig -q -m1 -G",
    "multig -q -m1 -A",
    "vcolg -q -m1 -T",
]
# Generators, each with flags for a form that is known to be right, and flags for other forms.
GENERATORS = [
    ("geng -c 5", "-q", ["", "-s", "-h", "-v", "-lq"], True),
    ("geng -c 7", "-q", [""], True),
    ("gentreeg 7", "-q", ["-s"], True),
    ("gentreeg 4", "-q", ["-pq", "-lq"], False),
    ("gentreeg 9", "-q", ["-pq", "-lq"], False),
    ("genbg -c 3 3", "-q", ["-s"], True),
    ("genbg -c 3 2", "-q", ["-aq"], False),
    ("gentourng 5", "-q -g", ["-q", "-qz"], False),
    ("genspecialg -c5 -P5,2", "-q", ["-gq", "-dq"], True),
    ("genrang -S1 -q 14 3", "-r3", ["-R3"], True),
]


def through_file(write: Callable[..., object], **options: object) -> Callable[[Any], bytes]:
    """The bytes that `write(subject, path)` saves."""

    def saved(subject: object) -> bytes:
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder) / "graph"
            write(subject, str(path), **options)
            return path.read_bytes()

    return saved


def networkx_writers() -> Iterator[Writer]:
    """Its writers, and what its graphs look like when they are printed."""
    for data in (True, False, ["weight"]):
        for delimiter in " ,\t;":
            write = through_file(nx.write_edgelist, data=data, delimiter=delimiter)
            name = f"write_edgelist {data} {delimiter!r}"
            yield Writer(name, write, True, keeps_spaces=delimiter != " ")
    yield Writer("weighted", through_file(nx.write_weighted_edgelist), True, keeps_spaces=False)
    yield Writer("write_adjlist", through_file(nx.write_adjlist), True, True, False)
    yield Writer("adjlist ,", through_file(nx.write_adjlist, delimiter=","), True, True)
    yield Writer("generate_adjlist", lambda g: "\n".join(nx.generate_adjlist(g)), False, True)
    for name in ("graph6", "sparse6", "graphml", "pajek"):
        yield Writer(name, through_file(getattr(nx, f"write_{name}")), True, True)
    yield Writer("gml", through_file(nx.write_gml, stringizer=str), True, True)
    for name in ("multiline_adjlist", "gexf", "network_text"):
        yield Writer(name, through_file(getattr(nx, f"write_{name}")), False)
    yield Writer("latex", nx.to_latex, False)
    for name in ("node_link_data", "cytoscape_data", "adjacency_data", "to_dict_of_lists"):
        yield Writer(name, partial(as_json, getattr(nx, name)), name != "adjacency_data", True)
    yield Writer("node_link_data printed", lambda g: str(nx.node_link_data(g)), False)
    yield Writer("edges", lambda g: str(g.edges), True)
    yield Writer("edges repr", lambda g: repr(g.edges), True)
    yield Writer("edges with data", lambda g: str(g.edges(data=True)), True)
    yield Writer("edges with weights", lambda g: str(g.edges(data="weight")), True)
    yield Writer("edges, a line each", lambda g: "\n".join(map(str, g.edges)), True)
    yield Writer("edges as JSON", partial(as_json, lambda g: list(g.edges)), True)
    yield Writer("adj", lambda g: str(g.adj), True, True)
    yield Writer("dict of lists", lambda g: str(nx.to_dict_of_lists(g)), True, True)
    yield Writer("sparse array", lambda g: str(nx.to_scipy_sparse_array(g)), False)
    yield Writer("graph", str, False)


def as_json(data: Callable[[nx.Graph], object], graph: nx.Graph) -> str:
    """JSON has no tuples as keys, so such names become strings."""
    is_plain = not any(isinstance(v, tuple) for v in graph)
    return json.dumps(data(graph if is_plain else nx.relabel_nodes(graph, str)))


def excel(frame: pd.DataFrame, index: bool) -> bytes:
    """The frame as a workbook."""
    book = io.BytesIO()
    frame.map(lambda cell: str(cell) if isinstance(cell, tuple) else cell).to_excel(
        book, index=index
    )
    return book.getvalue()


def pandas_writers() -> Iterator[Writer]:
    """Each writer on frames with named columns, with default names, and of adjacencies."""
    frames: dict[str, Callable[[nx.Graph], pd.DataFrame]] = {
        "named": nx.to_pandas_edgelist,
        "default": lambda g: pd.DataFrame(list(g.edges)),
        "default, weighted": lambda g: pd.DataFrame(list(g.edges(data="weight", default=1))),
        "filtered": lambda g: nx.to_pandas_edgelist(g).rename(index=lambda row: 3 * row + 2),
        "adjacency": lambda g: nx.to_pandas_adjacency(nx.relabel_nodes(g, str)),
    }
    read: dict[str, Callable[[pd.DataFrame], str | bytes]] = {
        "to_csv": lambda f: f.to_csv(),
        "to_csv ;": lambda f: f.to_csv(sep=";", decimal=","),
        "to_csv tab": lambda f: f.to_csv(sep="\t"),
        "to_csv space": lambda f: f.to_csv(sep=" "),
        "to_string": lambda f: f.to_string(),
        "to_markdown": lambda f: f.to_markdown(),
        "to_markdown grid": lambda f: f.to_markdown(tablefmt="grid"),
        "to_excel": partial(excel, index=True),
    }
    without_index: dict[str, Callable[[pd.DataFrame], str | bytes]] = {
        "to_csv": lambda f: f.to_csv(index=False),
        "to_string": lambda f: f.to_string(index=False),
        "to_markdown": lambda f: f.to_markdown(index=False),
        "to_excel": partial(excel, index=False),
        "bare": lambda f: f.to_csv(index=False, header=False),
        "records": lambda f: f.to_json(orient="records"),
    }
    others: dict[str, Callable[[pd.DataFrame], str | bytes]] = {
        "printed": str,
        "no header": lambda f: f.to_csv(header=False),
        "to_html": lambda f: f.to_html(),
        "to_pickle": through_file(pd.DataFrame.to_pickle),
        "json lines": lambda f: f.to_json(orient="records", lines=True),
    }
    for orient in ("columns", "index", "split", "table", "values"):
        others[f"to_json {orient}"] = partial(pd.DataFrame.to_json, orient=orient)
    for orient in ("dict", "list", "split", "records", "index"):
        others[f"to_dict {orient}"] = partial(printed_dict, orient=orient)
    for kind, frame in frames.items():
        for name, save in (read | others).items():
            keeps_spaces = (kind, name) != ("adjacency", "to_string")
            write = partial(saved_frame, frame, save)
            yield Writer(f"{kind} {name}", write, name in read, keeps_spaces=keeps_spaces)
    # Without an index, default names are the edge 0,1 to any reader.
    for name, save in without_index.items():
        yield Writer(f"{name}, no index", partial(saved_frame, frames["named"], save), True)


def printed_dict(frame: pd.DataFrame, orient: str) -> str:
    """The frame as a printed dictionary."""
    return str(frame.to_dict(orient))


def saved_frame(
    frame: Callable[[nx.Graph], pd.DataFrame],
    save: Callable[[pd.DataFrame], str | bytes],
    graph: nx.Graph,
) -> str | bytes:
    """The graph's frame, saved."""
    return save(frame(graph))


def array_writers() -> Iterator[Writer]:
    """numpy and igraph, which number the vertices."""

    def edges(graph: nx.Graph) -> np.ndarray:
        return np.array(nx.convert_node_labels_to_integers(graph).edges)

    def save(array: np.ndarray, path: str) -> None:
        np.savetxt(path, array)

    def other(graph: nx.Graph) -> igraph.Graph:
        return igraph.Graph(len(graph), edges(graph).tolist())

    for show in (str, repr, through_file(save), lambda array: str(array.tolist())):
        yield Writer("numpy edges", partial(saved_frame, edges, show), True)
        yield Writer("numpy transposed", partial(saved_frame, lambda g: edges(g).T, show), False)
        yield Writer("numpy matrix", partial(saved_frame, nx.to_numpy_array, show), False, True)
    yield Writer("numpy scalars", lambda g: str([tuple(edge) for edge in edges(g)]), True)
    yield Writer("igraph get_adjlist", lambda g: str(other(g).get_adjlist()), True, True)
    yield Writer("igraph summary", lambda g: str(other(g)), False)
    for name in ("edgelist", "graphml", "gml", "pajek", "dot", "adjacency", "leda", "lgl", "ncol"):
        write = through_file(igraph.Graph.write, format=name)
        yield Writer(f"igraph {name}", partial(saved_frame, other, write), name[0] != "l")
