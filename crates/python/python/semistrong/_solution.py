"""A result, in the user's own nodes."""

from dataclasses import dataclass, field, fields
from functools import partial
from typing import TYPE_CHECKING, Any, Literal, TypeAlias

from . import _native
from ._graph import Graph, Link, Nodes
from ._libraries import Edge, Node
from ._picture import PictureFormat, Style, picture
from ._search import search

if TYPE_CHECKING:
    from typing_extensions import Unpack

Kind: TypeAlias = Literal[
    "proper", "acyclic", "uniquely-restricted", "semistrong", "strong", "protocol"
]
Status: TypeAlias = Literal["optimal", "bounded", "colorable", "not-colorable", "unknown"]

#: A notebook shows larger results as text, since their pictures would slow it down.
MAX_SHOWN = 2000
DEFERRED = ("witness", "coloring", "callees", "calls", "unservable", "channels")


@dataclass(frozen=True, repr=False)
class Solution:
    """Bounds on the index of one graph, with the best coloring found.

    It can be pickled, but only the original can be drawn or explained.
    """

    kind: Kind
    status: Status
    #: No coloring has fewer colors.
    lower: int
    #: The number of colors in `coloring`, or with lists the highest.
    upper: int | None
    #: One word for why `lower` holds, such as "degree", "clique", "weights" or "sat".
    lower_reason: str
    #: Edges that together need `lower` colors.
    witness: list[Edge]
    #: Each edge, as the graph gave it, with its color from 1. None if no coloring was found, or if
    #: a link has several colors: see `calls`.
    coloring: dict[Edge, int] | None
    #: For the semistrong and protocol kinds, the end of each edge that receives.
    callees: dict[Edge, Node] | None
    # With a plain default, `__getattr__` would never fill these in.
    #: With links, (u, v, color) for each unit of demand. Any callee is v.
    calls: list[tuple[Node, Node, int]] | None = field(default_factory=lambda: None)
    #: If the lists allow no coloring at all, a few links that cannot all be served.
    unservable: list[Link] | None = field(default_factory=lambda: None)
    _answer: _native.Answer | None = field(default=None, compare=False)
    _nodes: Nodes = field(default=None, compare=False)
    #: If the network has channels, that of each of `calls`, from 1.
    channels: list[int] | None = field(default_factory=lambda: None, kw_only=True)

    @property
    def index(self) -> int | None:
        """The chromatic index, or None unless the bounds have met."""
        return self.upper if self.lower == self.upper else None

    def draw(self, format: PictureFormat = "svg", **style: "Unpack[Style]") -> str:
        """The picture's source text. `positions` maps each node to (x, y) or (x, y, z)."""
        answer, graph = self._original()
        return picture(answer.draw, graph, format, style)

    def draw_bound(
        self,
        format: PictureFormat = "svg",
        *,
        time_limit: float | None = None,
        **style: "Unpack[Style]",
    ) -> str:
        """A picture of the reason that `explain` gives, such as weights on the edges."""
        answer, graph = self._original()
        return picture(partial(answer.draw_bound, search(time_limit, None)), graph, format, style)

    def explain(
        self, *, time_limit: float | None = None, memory_limit: int | None = None, seed: int = 0
    ) -> str:
        """A proof of the lower bound for people, after a search for the simplest one."""
        if self._answer is None:
            raise ValueError("a copied or unpickled solution cannot be explained")
        return self._answer.explain(search(time_limit, memory_limit, seed=seed))

    def _original(self) -> tuple[_native.Answer, Graph]:
        if self._answer is None:
            raise ValueError("a copied or unpickled solution cannot be drawn")
        return self._answer, Graph(self._answer.graph(), self._nodes)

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
        shown = (own for own in fields(self) if own.compare and not own.kw_only)
        return (
            Solution,
            tuple(getattr(self, own.name) for own in shown),
            {"channels": self.channels},
        )

    if not TYPE_CHECKING:

        def __getattr__(self, name: str) -> Any:
            """Fills in what `deferred` has left out."""
            if name not in DEFERRED or self._answer is None:
                raise AttributeError(f"'Solution' object has no attribute {name!r}")
            vars(self).update(_by_edge(Graph(self._answer.graph(), self._nodes), self._answer))
            return vars(self)[name]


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
    if graph._native.has_links():
        return _by_call(graph, answer)
    nodes, edges, colors, callees = graph.nodes, graph.edges, answer.colors(), answer.callees()
    called = None if callees is None else (nodes[v] for v in callees)
    return {
        "witness": [edges[at] for at in answer.witness()],
        "coloring": None if colors is None else dict(zip(edges, colors, strict=True)),
        "callees": None if called is None else dict(zip(edges, called, strict=True)),
        "calls": None,
        "unservable": None,
        "channels": None,
    }


def _by_call(graph: Graph, answer: _native.Answer) -> dict[str, Any]:
    nodes, colors, callees, rows = (
        graph.nodes,
        answer.colors(),
        answer.callees(),
        answer.unservable(),
    )
    ends = graph._native.calls()
    links = [(nodes[u], nodes[v]) for u, v in ends]
    found: dict[str, Any] = dict.fromkeys(DEFERRED)
    found["witness"] = list(dict.fromkeys(links[at] for at in answer.witness()))
    found["unservable"] = None if rows is None else graph._restated(rows)
    if colors is None:
        return found
    found["channels"] = answer.channels()
    called = [v for _, v in ends] if callees is None else callees
    found["calls"] = [
        (nodes[u if callee == v else v], nodes[callee], color)
        for (u, v), callee, color in zip(ends, called, colors, strict=True)
    ]
    if len(set(ends)) == len(ends):
        found["coloring"] = dict(zip(links, colors, strict=True))
        if callees is not None:
            found["callees"] = dict(zip(links, (nodes[v] for v in callees), strict=True))
    return found
