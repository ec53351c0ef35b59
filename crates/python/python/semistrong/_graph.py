"""Maps users' nodes to the numbered vertices of the native module, and back."""

import warnings
from collections.abc import Hashable, Iterable, Mapping, Sequence
from functools import cached_property
from typing import Any, Protocol, TypeAlias

from . import _native

#: Any hashable value. `Hashable` itself would make callers cast every node that they get back.
Node: TypeAlias = Any
Edge: TypeAlias = tuple[Node, Node]
#: Two ends, and any of the attributes "callee", "demand" and "colors".
Link: TypeAlias = tuple[Node, Node, dict[str, Any]]
#: A link for the native module: by names, and with its colors as (first, last) runs.
Row: TypeAlias = tuple[str, str, str | None, int, Sequence[tuple[int, int]] | None]
Point: TypeAlias = tuple[float, float, float]
#: The node of each native vertex, or None if the vertices' names are the nodes.
Nodes: TypeAlias = Sequence[Node] | None
Positions: TypeAlias = Mapping[Node, Iterable[float]]


class Graph:
    """A simple graph, as `read`, `generate` and `network` return it. Every function takes one as it is."""

    #: After `read_links`, each device's (x, y, z).
    positions: dict[Node, Point] | None = None

    def __init__(self, native: _native.Graph, nodes: Nodes = None) -> None:
        self._native = native
        self._nodes = nodes

    @cached_property
    def nodes(self) -> list[Node]:
        """All nodes, isolated ones included. A file's are its own ids, as strings."""
        return self._native.names() if self._nodes is None else list(self._nodes)

    @cached_property
    def edges(self) -> list[Edge]:
        """The edges, in the order of every coloring of a graph without links."""
        nodes = self.nodes
        return [(nodes[u], nodes[v]) for u, v in self._native.edges()]

    @cached_property
    def links(self) -> list[Link] | None:
        """What is to be colored, unless that is each edge once."""
        return self._restated(self._native.links()) if self._native.has_links() else None

    def _restated(self, rows: Iterable[Row]) -> list[Link]:
        node_of = dict(zip(self._native.names(), self.nodes, strict=True))

        def link(row: Row) -> Link:
            u, v, callee, demand, runs = row
            own: dict[str, Any] = {"demand": demand}
            if callee is not None:
                own["callee"] = node_of[callee]
            if runs is not None:
                own["colors"] = [color for first, last in runs for color in range(first, last + 1)]
            return node_of[u], node_of[v], own

        return list(map(link, rows))

    @property
    def max_degree(self) -> int:
        return self._native.size()[2]

    @property
    def read_as(self) -> str | None:
        """For a graph from a file, the format in words, with the columns of a table."""
        return self._native.read_as

    @cached_property
    def _name_of(self) -> dict[Node, str]:
        return dict(zip(self.nodes, self._native.names(), strict=True))

    def __repr__(self) -> str:
        return "<Graph: {} nodes, {} edges, maximum degree {}>".format(*self._native.size())

    def __reduce__(self) -> tuple[Any, ...]:
        rows = self._native.links() if self._native.has_links() else None
        return _unpickled, (self.nodes, self.edges, rows), {"positions": self.positions}


def _unpickled(nodes: list[Node], edges: list[Edge], rows: list[Row] | None = None) -> Graph:
    graph = of_pairs(nodes, edges)
    if rows is not None:
        graph._native = _native.with_links(graph._native, rows, False)
    return graph


def of_pairs(nodes: Iterable[Node], edges: Iterable[Edge]) -> Graph:
    """It drops loops and repeated edges without a warning."""
    return Graph(*_native.from_pairs(nodes, edges, as_pair, distinct_names)[:2])


def within(positions: Positions, range: float) -> Graph:
    """The devices, linked where they are at most `range` apart."""
    if not isinstance(positions, Mapping):
        raise TypeError("positions must map each device to (x, y) or (x, y, z)")
    devices = list(positions)
    found = points(positions, devices)
    graph = Graph(_native.Graph.within(distinct_names(devices), found, range), devices)
    graph.positions = dict(zip(devices, found, strict=True))
    return graph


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


GraphLike: TypeAlias = (
    Graph | NetworkxGraph | IgraphGraph | RustworkxGraph | SageGraph | Iterable[Iterable[Hashable]]
)


def indexed(graph: GraphLike) -> Graph:
    """Numbers the nodes in the graph's order. Call it directly from a public function."""
    return graph if isinstance(graph, Graph) else Graph(*numbered(graph))


def numbered(graph: GraphLike) -> tuple[_native.Graph, Nodes]:
    """The parts of an `indexed` graph. Call it two calls below the user's code."""
    if isinstance(graph, Graph):
        return graph._native, graph._nodes
    given: Any = graph
    if type(given).__module__ == "networkx.classes.graph":
        # Several times faster than its edge view, and in the same order.
        found = _native.from_adjacency(given.adjacency(), distinct_names)
    else:
        found = _native.from_pairs(*nodes_and_edges(given), as_pair, distinct_names)
    native, nodes, loops, repeats = found
    if loops or repeats:
        text = f"dropped {loops} loop(s) and {repeats} repeated edge(s)"
        warnings.warn(text, stacklevel=4)
    return native, nodes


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
            f"or pairs of nodes, not {type(graph).__name__}"
        )
    return (), graph


def as_pair(edge: Any) -> Edge:
    if isinstance(edge, str | bytes | Mapping) or not isinstance(edge, Iterable):
        raise TypeError(f"an edge must be a pair of nodes, not {edge!r}")
    ends = tuple(edge)
    if len(ends) != 2 and not (len(ends) == 3 and isinstance(ends[2], Mapping | float)):
        raise ValueError(f"an edge must be a pair of nodes, not {edge!r}")
    return ends[0], ends[1]


def distinct_names(nodes: Sequence[Node]) -> list[str]:
    """A name for messages and pictures. 1 and "1" are two nodes, so the number becomes 1'."""
    taken = {node for node in nodes if isinstance(node, str)}
    names = []
    for at, node in enumerate(nodes):
        name = str(node)
        if not name.isascii():
            name = name.encode(errors="backslashreplace").decode()
        if not (isinstance(node, str) and name == node):
            if name in taken:
                name += "'"
            while name in taken:
                name += f"{at}'"
            taken.add(name)
        names.append(name)
    return names


def points(positions: Positions, nodes: Sequence[Node]) -> list[Point]:
    """The position of each node, in space."""
    found: list[Point] = []
    dimensions = None
    for node in nodes:
        if node not in positions:
            raise ValueError(f"there is no position for {node!r}")
        if isinstance(positions[node], str | bytes):
            raise TypeError(f"the position of {node!r} must be numbers, not a string")
        point = [float(x) for x in positions[node]]
        dimensions = dimensions or len(point)
        if len(point) != dimensions or dimensions not in (2, 3):
            raise ValueError(
                f"the position of {node!r} has {len(point)} coordinates; all need 2, or all 3"
            )
        found.append((point[0], point[1], point[2] if dimensions == 3 else 0.0))
    return found
