"""A largest single color class."""

from dataclasses import dataclass, field
from typing import cast

from ._graph import GraphLike, indexed
from ._libraries import Edge, Node
from ._search import search
from ._solution import Kind, Status


@dataclass(frozen=True)
class Matching:
    """A checked matching of some kind, and a bound on all others."""

    kind: Kind
    #: "optimal", or "bounded" if a limit came first.
    status: Status
    size: int
    #: No matching of the kind has more edges.
    upper: int
    #: Its edges, as the graph gave them.
    edges: list[Edge] = field(repr=False)
    #: For the semistrong kind, each edge's end with no matched neighbor but the other end.
    callees: dict[Edge, Node] | None = field(repr=False)


def matching(
    graph: GraphLike,
    *,
    kind: Kind = "semistrong",
    time_limit: float | None = None,
    memory_limit: int | None = None,
    threads: int | None = None,
    seed: int = 0,
) -> Matching:
    """Finds the most edges that can share one color. The acyclic kind is a ValueError."""
    settings = search(time_limit, memory_limit, threads, seed, kind)
    source = indexed(graph)
    status, upper, named = source._native.matching(settings)
    node = dict(zip(source._native.names(), source.nodes, strict=True))
    edges = [(node[u], node[v]) for u, v, _ in named]
    callees = {(node[u], node[v]): node[callee] for u, v, callee in named if callee is not None}
    has_callees = kind == "semistrong"
    return Matching(
        kind, cast(Status, status), len(edges), upper, edges, callees if has_callees else None
    )
