"""The nodes and edges of other libraries' graphs, and of plain rows."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import chain, islice
from typing import Any, Protocol, TypeAlias

from ._frames import as_frame, is_empty, is_frame_row, of_rows

#: Any hashable value. `Hashable` itself would make callers cast every node that they get back.
Node: TypeAlias = Any
Edge: TypeAlias = tuple[Node, Node]


# What is used of each library's graphs, so that none of them need be installed.
class NetworkxGraph(Protocol):
    @property
    def nodes(self) -> Any: ...
    @property
    def edges(self) -> Any: ...


class IgraphGraph(Protocol):
    def vcount(self) -> int: ...
    def get_edgelist(self) -> Any: ...


class RustworkxGraph(Protocol):
    def node_indices(self) -> Any: ...
    def edge_list(self) -> Any: ...


class SageGraph(Protocol):
    def vertex_iterator(self) -> Any: ...
    def edge_iterator(self, *, labels: bool) -> Any: ...


class DataFrame(Protocol):
    @property
    def columns(self) -> Any: ...


def unwrapped(graph: Any) -> Any:
    """A `Frame` for a data frame or its rows, rows for networkx's `G.edges`, or else the graph."""
    if type(graph) is not list:
        if (frame := as_frame(graph)) is not None:
            return frame
        if type(graph).__module__ == "networkx.classes.reportviews" and isinstance(graph, Mapping):
            return graph(data=True) if "Edge" in type(graph).__name__ and callable(graph) else graph
        if not isinstance(graph, Iterator):
            return graph
        first = list(islice(graph, 1))
        rows = chain(first, graph)
        return of_rows(list(rows)) if first and is_frame_row(first[0]) else rows
    return of_rows(graph) if graph and is_frame_row(graph[0]) else graph


def edges_with_data(graph: Any) -> Iterable[tuple[Node, Node, Any]] | None:
    """The edges of another library's graph with what it keeps on them, or `None` for rows."""
    edges = None
    if hasattr(graph, "weighted_edge_list"):
        edges = graph.weighted_edge_list()
    elif hasattr(graph, "es") and hasattr(graph, "vcount"):
        edges = ((*edge.tuple, edge.attributes()) for edge in graph.es)
    elif hasattr(graph, "edge_iterator"):
        edges = graph.edge_iterator(labels=True)
    elif hasattr(graph, "adjacency"):
        edges = graph.edges(data=True)
    return edges


def nodes_and_edges(graph: Any) -> tuple[Iterable[Node], Iterable[Any]]:
    if type(graph) is list:
        return (), graph
    # rustworkx also has `nodes` and `edges`, but they list the data.
    if hasattr(graph, "node_indices") and hasattr(graph, "edge_list"):
        return graph.node_indices(), graph.edge_list()
    if hasattr(graph, "vcount") and hasattr(graph, "get_edgelist"):
        return range(graph.vcount()), graph.get_edgelist()
    if hasattr(graph, "vertex_iterator") and hasattr(graph, "edge_iterator"):
        return graph.vertex_iterator(), graph.edge_iterator(labels=False)
    if hasattr(graph, "nodes") and hasattr(graph, "edges"):
        return graph.nodes, graph.edges()
    # Each of these would iterate without complaint, and give another graph than was meant.
    is_matrix = tuple(getattr(graph, "shape", (0, 2)))[1:] != (2,)
    if is_matrix or isinstance(graph, str | bytes | Mapping) or not isinstance(graph, Iterable):
        raise TypeError(
            "expected a graph from semistrong.read, networkx, igraph, rustworkx or Sage, "
            f"a data frame, or pairs of nodes, not {type(graph).__name__}"
        )
    return (), graph


def as_triple(edge: Any) -> tuple[Node, Node, Any]:
    """The ends of an edge, and its attributes, its weight or `None`."""
    if isinstance(edge, str | bytes | Mapping) or not isinstance(edge, Iterable):
        raise TypeError(f"an edge must be a pair of nodes, not {edge!r}")
    items = tuple(edge)
    if len(items) == 2:
        return items[0], items[1], None
    if len(items) != 3 or not (isinstance(items[2], Mapping | float) or is_empty(items[2])):
        raise ValueError(f"an edge must be a pair of nodes, not {edge!r}")
    return items[0], items[1], items[2]


def as_pair(edge: Any) -> Edge:
    return as_triple(edge)[:2]
