"""Maps users' nodes to the numbered vertices of the native module, and back."""

import warnings
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Protocol, TypeAlias, runtime_checkable

from . import _native

#: Any hashable value. `Hashable` itself would make callers cast every node that they get back.
Node: TypeAlias = Any
Edge: TypeAlias = tuple[Node, Node]
Point: TypeAlias = tuple[float, float, float]
Positions: TypeAlias = Mapping[Node, Iterable[float]]


@runtime_checkable
class NetworkxGraph(Protocol):
    """What is used of a networkx graph, so that networkx need not be installed."""

    @property
    def nodes(self) -> Any: ...
    @property
    def edges(self) -> Any: ...


GraphLike: TypeAlias = NetworkxGraph | Iterable[Iterable[Hashable]]


@dataclass(frozen=True)
class Indexed:
    """A native graph, and the node that each of its vertices stands for."""

    nodes: list[Node]
    native: _native.Graph

    @cached_property
    def edges(self) -> list[Edge]:
        return [(self.nodes[u], self.nodes[v]) for u, v in self.native.edges()]

    @cached_property
    def name_of(self) -> dict[Node, str]:
        return dict(zip(self.nodes, self.native.names(), strict=True))


def indexed(graph: GraphLike) -> Indexed:
    """Numbers the nodes in the graph's order. Call it directly from a public function."""
    if isinstance(graph, NetworkxGraph):
        number = {node: at for at, node in enumerate(graph.nodes)}
        ends = [(number[u], number[v]) for u, v in graph.edges()]
    else:
        number = {}
        ends = [
            (number.setdefault(u, len(number)), number.setdefault(v, len(number)))
            for u, v in _pairs(graph)
        ]
    nodes = list(number)
    native = _native.Graph(distinct_names(nodes), ends)
    if any(native.dropped):
        loops, repeats = native.dropped
        warnings.warn(f"dropped {loops} loop(s) and {repeats} repeated edge(s)", stacklevel=3)
    return Indexed(nodes, native)


def _pairs(edges: Iterable[Iterable[Hashable]]) -> Iterable[Edge]:
    # Each of these would iterate without complaint, and give another graph than was meant.
    is_matrix = tuple(getattr(edges, "shape", (0, 2)))[1:] != (2,)
    if is_matrix or isinstance(edges, str | bytes | Mapping) or not isinstance(edges, Iterable):
        raise TypeError(f"expected a networkx graph or pairs of nodes, not {type(edges).__name__}")
    for edge in edges:
        if isinstance(edge, str | bytes | Mapping) or not isinstance(edge, Iterable):
            raise TypeError(f"an edge must be a pair of nodes, not {edge!r}")
        ends = tuple(edge)
        if len(ends) != 2 and not (len(ends) == 3 and isinstance(ends[2], Mapping | float)):
            raise ValueError(f"an edge must be a pair of nodes, not {edge!r}")
        yield ends[0], ends[1]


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
