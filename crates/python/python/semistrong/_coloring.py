"""The forms in which a user gives a coloring or a schedule."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from os import PathLike
from typing import Any, NamedTuple, Protocol, TypeAlias, runtime_checkable

from . import _native
from ._checks import MAX_NUMBER, whole
from ._errors import InvalidColoring
from ._graph import Graph
from ._libraries import Edge, Node
from ._solution import Solution


@runtime_checkable
class Scheduled(Protocol):
    """A `Schedule`."""

    @property
    def solution(self) -> Solution: ...


#: A result, a map from edges to colors, the (caller, callee) pairs of each slot, or a JSON or CSV file.
Coloring: TypeAlias = (
    Solution
    | Scheduled
    | Mapping[Edge, Hashable]
    | Sequence[Iterable[Edge]]
    | str
    | PathLike[str]
    | bytes
)
Entry: TypeAlias = tuple[str, str, int, str | None, int | None]
#: Nodes that the graph lacks, each with a name that none of its vertices has.
Strangers: TypeAlias = dict[Node, str] | None


class Row(NamedTuple):
    edge: Edge
    color: Hashable
    #: Whether its second end is known to be its callee.
    is_call: bool = False
    channel: int | None = None


def entries(
    graph: Graph, given: Coloring, *, strangers: Strangers = None, as_numbered: bool = False
) -> list[Entry]:
    """A coloring by vertex names. Its colors are renumbered from 1, unless `as_numbered` is set or
    the graph has links.

    An edge at a node that the graph lacks is an error, unless there are `strangers` to add it to.
    """
    return with_kind(graph, given, strangers, as_numbered)[0]


def with_kind(
    graph: Graph, given: Coloring, strangers: Strangers = None, as_numbered: bool = False
) -> tuple[list[Entry], str | None]:
    """As `entries`, with any kind that the coloring names."""
    if isinstance(given, str | bytes | PathLike):
        return _native.read_coloring(given)
    given = given.solution if isinstance(given, Scheduled) else given
    rows = _rows(graph, given)
    used: list[Any] = list(dict.fromkeys(row.color for row in rows))
    if as_numbered or graph._native.has_links():
        number = {color: whole("a color", color, 1, MAX_NUMBER) for color in used}
    else:
        if all(isinstance(color, int) for color in used):
            used.sort()
        number = {color: at for at, color in enumerate(used, 1)}

    too_long = "?" * max(map(len, graph._name_of.values()), default=0)

    def name(node: Node) -> str:
        if node in graph._name_of:
            return graph._name_of[node]
        if strangers is not None:
            return strangers.setdefault(node, f"{too_long}{len(strangers)}")
        raise InvalidColoring(f"the node {node!r} is not in the graph")

    named = [
        (name(u), name(v), number[color], name(v) if is_call else None, channel)
        for (u, v), color, is_call, channel in rows
    ]
    return named, given.kind if isinstance(given, Solution) else None


def _rows(graph: Graph, given: Any) -> list[Row]:
    if isinstance(given, Solution):
        return _rows_of_solution(given)
    if isinstance(given, Sequence) and all(isinstance(slot, list | set) for slot in given):
        return [
            Row(_pair(call), slot, True, getattr(call, "channel", None))
            for slot, calls in enumerate(given, 1)
            for call in calls
        ]
    if not isinstance(given, Mapping):
        raise TypeError(
            "a coloring must be a Solution, or map pairs of nodes to colors; a schedule may also be"
            " a Schedule, a list of pairs for each slot, or a file"
        )
    colored = [(_pair(edge), colors) for edge, colors in given.items()]
    if graph.links is None:
        return [Row(edge, color) for edge, color in colored]
    # Of two opposite links, a pair means the one that leads to its second node.
    directed = {
        (u if own["callee"] == v else v, own["callee"])
        for u, v, own in graph.links
        if "callee" in own
    }
    return [
        Row(edge, color, edge in directed)
        for edge, colors in colored
        for color in (colors if isinstance(colors, Iterable) else [colors])
    ]


def _rows_of_solution(given: Solution) -> list[Row]:
    if given.calls is not None:
        has_callees = given.kind in ("semistrong", "protocol")
        channels: Sequence[int | None] = given.channels or [None] * len(given.calls)
        calls = zip(given.calls, channels, strict=True)
        return [Row((u, v), color, has_callees, channel) for (u, v, color), channel in calls]
    if given.coloring is None:
        raise ValueError("the solution holds no coloring")
    callees = given.callees or {}

    def row(edge: Edge, color: int) -> Row:
        if edge in callees and callees[edge] not in edge:
            raise InvalidColoring(f"edge {edge!r} has a callee that is not one of its ends")
        is_reversed = edge in callees and callees[edge] == edge[0]
        return Row(edge[::-1] if is_reversed else edge, color, edge in callees)

    return [row(edge, color) for edge, color in given.coloring.items()]


def _pair(edge: Any) -> Edge:
    if not isinstance(edge, tuple | list | frozenset) or len(edge) != 2:
        raise TypeError(f"an edge must be a pair of nodes, not {edge!r}")
    u, v = edge
    return u, v
