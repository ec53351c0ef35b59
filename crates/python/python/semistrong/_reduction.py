"""The NP-hardness reductions."""

from typing import Literal

from . import _native
from ._coloring import Coloring, entries
from ._graph import Graph, GraphLike, indexed
from ._libraries import Edge, Node
from ._solution import Solution, solution


class Reduction:
    """A k-regular graph G, and a graph H that has a semistrong k-coloring exactly when G has a
    proper k-edge-coloring. `reduce` makes one.
    """

    def __init__(self, source: Graph, gadget: str) -> None:
        self._source = source
        self._native = _native.Reduction(source._native, gadget)
        target = self._native.target()
        self._target = Graph(target, source.nodes + target.names()[len(source.nodes) :])

    @property
    def degree(self) -> int:
        """k: the degree of G, and the number of colors in question."""
        return self._native.degree()

    @property
    def edges(self) -> list[Edge]:
        """The edges of H. G's nodes stay; a gadget's are strings such as "a~b~w1"."""
        return list(self._target.edges)

    @property
    def vertices(self) -> list[Node]:
        """The nodes of H, beginning with those of G."""
        return list(self._target.nodes)

    def lift(self, proper: Coloring) -> Solution:
        """A checked semistrong k-coloring of H, from a proper k-edge-coloring of G."""
        given = entries(self._source, proper)
        return solution(self._target, self._native.carry(self._source._native, "proper", given))

    def project(self, semistrong: Coloring) -> Solution:
        """A checked proper k-edge-coloring of G, from a semistrong k-coloring of H."""
        given = entries(self._target, semistrong)
        return solution(self._source, self._native.carry(self._target._native, "semistrong", given))

    def __repr__(self) -> str:
        return f"<Reduction: degree {self.degree}, H has {len(self._target.edges)} edges>"


def reduce(regular: GraphLike, *, gadget: Literal["paper", "tree"] = "paper") -> Reduction:
    """Replaces each edge of a k-regular graph, k ≥ 3, by a gadget. Other graphs are a ValueError."""
    return Reduction(indexed(regular), gadget)
