"""A result, in the user's own nodes."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field, fields
from typing import TYPE_CHECKING, Any, Literal, TypeAlias

from . import _native
from ._checks import whole
from ._errors import InvalidColoring
from ._graph import Edge, Graph, Node, Nodes, Positions, points

Kind: TypeAlias = Literal["proper", "acyclic", "uniquely-restricted", "semistrong", "strong"]
Status: TypeAlias = Literal["optimal", "bounded", "colorable", "not-colorable", "unknown"]
PictureFormat: TypeAlias = Literal["svg", "tikz", "tex", "dot"]

#: A notebook shows larger results as text, since their pictures would slow it down.
MAX_SHOWN = 2000


@dataclass(frozen=True, repr=False)
class Solution:
    """Bounds on the index of one graph, with the best coloring found.

    It can be pickled, but only the original can be drawn.
    """

    kind: Kind
    status: Status
    #: No coloring has fewer colors.
    lower: int
    #: The number of colors in `coloring`.
    upper: int | None
    #: One word for why `lower` holds, such as "degree", "clique", "weights" or "sat".
    lower_reason: str
    #: Edges that together need `lower` colors.
    witness: list[Edge]
    #: Each edge, as the graph gave it, with its color from 1. None only if `colors` found none.
    coloring: dict[Edge, int] | None
    #: For the semistrong kind, each edge's end with no neighbor in its color but the other end.
    callees: dict[Edge, Node] | None
    _answer: _native.Answer | None = field(default=None, compare=False)
    _nodes: Nodes = field(default=None, compare=False)

    @property
    def index(self) -> int | None:
        """The chromatic index, or None unless the bounds have met."""
        return self.upper if self.lower == self.upper else None

    def draw(
        self,
        format: PictureFormat = "svg",
        *,
        positions: Positions | None = None,
        panels: bool = False,
        seed: int = 0,
    ) -> str:
        """The picture's source text. `positions` maps each node to (x, y) or (x, y, z)."""
        return self._draw(format, positions, panels, seed, as_schedule=False)

    def _draw(
        self, format: str, positions: Positions | None, panels: bool, seed: int, as_schedule: bool
    ) -> str:
        if self._answer is None:
            raise ValueError("a copied or unpickled solution cannot be drawn")
        graph = Graph(self._answer.graph(), self._nodes)
        places = None if positions is None else points(positions, graph.nodes)
        return self._answer.draw(format, places, panels, whole("seed", seed), as_schedule)

    def _is_shown(self) -> bool:
        if self._answer is None or self.upper is None:
            return False
        return max(self._answer.graph().size()) <= MAX_SHOWN

    def _repr_svg_(self) -> str | None:
        return self.draw() if self._is_shown() else None

    def __repr__(self) -> str:
        shown = ("kind", "status", "lower", "upper", "lower_reason")
        return f"Solution({', '.join(f'{name}={getattr(self, name)!r}' for name in shown)})"

    def __reduce__(self) -> tuple[Any, ...]:
        return Solution, tuple(getattr(self, own.name) for own in fields(self) if own.compare)

    if not TYPE_CHECKING:

        def __getattr__(self, name: str) -> Any:
            """Fills in what `deferred` has left out."""
            if name not in ("witness", "coloring", "callees") or self._answer is None:
                raise AttributeError(f"'Solution' object has no attribute {name!r}")
            vars(self).update(_by_edge(Graph(self._answer.graph(), self._nodes), self._answer))
            return vars(self)[name]


Coloring: TypeAlias = Solution | Mapping[Edge, Hashable]


def solution(graph: Graph, answer: _native.Answer) -> Solution:
    """Restates a native answer in the graph's nodes."""
    restated = deferred(graph._nodes, answer)
    vars(restated).update(_by_edge(graph, answer))
    return restated


def deferred(nodes: Nodes, answer: _native.Answer) -> Solution:
    """As `solution`, but the fields that list edges are made when one is first read. For a small
    graph, that takes longer than the search.
    """
    lazy = object.__new__(Solution)
    own = vars(lazy)
    own["kind"], own["status"], own["lower"], own["upper"], own["lower_reason"] = answer.summary()
    own["_answer"], own["_nodes"] = answer, nodes
    return lazy


def _by_edge(graph: Graph, answer: _native.Answer) -> dict[str, Any]:
    nodes, edges, colors, callees = graph.nodes, graph.edges, answer.colors(), answer.callees()
    called = None if callees is None else (nodes[v] for v in callees)
    return {
        "witness": [edges[at] for at in answer.witness()],
        "coloring": None if colors is None else dict(zip(edges, colors, strict=True)),
        "callees": None if called is None else dict(zip(edges, called, strict=True)),
    }


def entries(
    graph: Graph, given: Coloring, *, skip_strangers: bool = False
) -> list[tuple[str, str, int, str | None]]:
    """A coloring by vertex names, with its colors numbered from 1.

    An edge at a node that the graph lacks is an error, unless `skip_strangers` is set.
    """
    colors = given.coloring if isinstance(given, Solution) else given
    callees = (given.callees if isinstance(given, Solution) else None) or {}
    if colors is None:
        raise ValueError("the solution holds no coloring")
    if not isinstance(colors, Mapping):
        raise TypeError("a coloring must be a Solution, or map pairs of nodes to colors")
    used: list[Any] = list(dict.fromkeys(colors.values()))
    if all(isinstance(color, int) for color in used):
        used.sort()
    number = {color: at for at, color in enumerate(used, 1)}

    def name(node: Node) -> str:
        if node not in graph._name_of:
            raise InvalidColoring(f"the node {node!r} is not in the graph")
        return graph._name_of[node]

    def is_wanted(edge: Edge) -> bool:
        if not isinstance(edge, tuple | frozenset) or len(edge) != 2:
            raise TypeError(f"an edge must be a pair of nodes, not {edge!r}")
        return not skip_strangers or all(node in graph._name_of for node in edge)

    def entry(edge: Edge, color: Hashable) -> tuple[str, str, int, str | None]:
        u, v = edge
        return name(u), name(v), number[color], name(callees[edge]) if edge in callees else None

    return [entry(edge, color) for edge, color in colors.items() if is_wanted(edge)]
