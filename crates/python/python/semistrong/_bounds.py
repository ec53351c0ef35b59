"""Bounds without a coloring: of all five kinds, or as a certificate proves them."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import cast

from . import _native
from ._graph import Graph, GraphLike, indexed
from ._search import Backend, Search, search
from ._solution import Kind
from ._sources import Source

#: The lower bound of links that no number of colors can serve.
UNCOLORABLE = 2**32 - 1


@dataclass(frozen=True)
class Bounds:
    """Bounds on one index of one graph."""

    kind: Kind
    #: No coloring has fewer colors.
    lower: int
    #: A checked coloring has this many. None only for a certificate that holds no coloring.
    upper: int | None

    @property
    def index(self) -> int | None:
        """The chromatic index, or None unless the bounds have met."""
        return self.upper if self.lower == self.upper else None

    @property
    def uncolorable(self) -> bool:
        """Whether it is proved that the lists of some links allow no coloring at all."""
        return self.lower == UNCOLORABLE


def chain(
    graph: GraphLike,
    *,
    time_limit: float | None = None,
    memory_limit: int | None = None,
    threads: int | None = None,
    seed: int = 0,
    backend: Backend | None = None,
) -> dict[Kind, Bounds]:
    """Finds all five indices, from proper up to strong. They share the time limit equally."""
    settings = search(time_limit, memory_limit, threads, seed, backend=backend)
    return {bounds.kind: bounds for bounds in _listed(indexed(graph)._native.chain(settings))}


def verify_certificate(
    graph: GraphLike,
    certificate: Source,
    *,
    time_limit: float | None = None,
    memory_limit: int | None = None,
) -> Bounds:
    """Checks a certificate, given as a path or as bytes, and returns what it proves.

    Raises InvalidCertificate if it is false or about another graph, CheckUnfinished if a limit
    comes first, and ValueError if it is unreadable. Nodes are matched by their `str`.
    """
    return _verified([indexed(graph)], certificate, search(time_limit, memory_limit))[0]


def verify_certificates(
    graphs: Iterable[GraphLike],
    certificate: Source,
    *,
    time_limit: float | None = None,
    memory_limit: int | None = None,
) -> list[Bounds]:
    """As `verify_certificate`, for one that covers these graphs. The limits apply to each."""
    return _verified(list(map(indexed, graphs)), certificate, search(time_limit, memory_limit))


def _verified(graphs: list[Graph], certificate: Source, limits: Search) -> list[Bounds]:
    natives = [graph._native for graph in graphs]
    return _listed(_native.verify_certificate(natives, certificate, limits))


def _listed(found: Iterable[tuple[str, int, int | None]]) -> list[Bounds]:
    return [Bounds(cast(Kind, kind), lower, upper) for kind, lower, upper in found]
