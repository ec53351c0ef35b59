"""A subgraph that has the index of the whole graph, and loses it with any edge."""

from dataclasses import dataclass, field

from ._graph import GraphLike, indexed
from ._libraries import Edge
from ._search import Backend, search
from ._solution import Kind


@dataclass(frozen=True)
class Critical:
    """A subgraph with the index of the whole graph."""

    kind: Kind
    #: Bounds on the index. Unless they have met, the subgraph has all edges.
    lower: int
    upper: int
    #: The subgraph's edges, as the graph gave them. Every function takes them as a graph.
    edges: list[Edge] = field(repr=False)
    #: How many of them are known to lower the index when they are deleted.
    needed: int

    @property
    def index(self) -> int | None:
        """The chromatic index, or None unless the bounds have met."""
        return self.upper if self.lower == self.upper else None

    @property
    def is_critical(self) -> bool:
        """Whether each edge is needed. If not, a limit came first, and it may not be minimal."""
        return self.needed == len(self.edges)


def critical(
    graph: GraphLike,
    *,
    kind: Kind = "semistrong",
    time_limit: float | None = None,
    memory_limit: int | None = None,
    threads: int | None = None,
    seed: int = 0,
    backend: Backend | None = None,
) -> Critical:
    """Shrinks a graph until deleting any edge lowers its index. It need not be the smallest such."""
    settings = search(time_limit, memory_limit, threads, seed, kind, backend=backend)
    source = indexed(graph)
    lower, upper, numbers, needed = source._native.critical(settings)
    return Critical(kind, lower, upper, [source.edges[at] for at in numbers], needed)
