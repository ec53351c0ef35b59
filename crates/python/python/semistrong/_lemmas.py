"""The steps that proofs are made of: reducible configurations, choosability and the fractional index."""

import json
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from os import PathLike
from typing import TYPE_CHECKING, Any, Literal, TypeAlias, cast

from . import _native
from ._checks import whole
from ._graph import Graph, GraphLike, indexed, spare_files
from ._libraries import Edge, Node
from ._picture import PictureFormat, Style, picture
from ._search import Backend, search
from ._solution import Kind
from ._sources import Source

if TYPE_CHECKING:
    from typing_extensions import Unpack

Method: TypeAlias = Literal["greedy", "polynomial", "hall", "search", "vacuous"]
Path: TypeAlias = str | PathLike[str]


@dataclass(frozen=True)
class Lemma:
    """A statement about a graph."""

    kind: Kind
    #: As in the JSON of the command, such as "reducible", "not-choosable", "optimal" or "unknown".
    status: str
    #: The sentence that a certificate proves. None if the status is "unknown".
    statement: str | None = field(repr=False)


@dataclass(frozen=True)
class _Found(Lemma):
    """A statement with its evidence."""

    _drawn: tuple[_native.Drawable, Graph] | None = field(
        default=None, repr=False, compare=False, kw_only=True
    )

    def draw(self, format: PictureFormat = "svg", **style: "Unpack[Style]") -> str:
        """A picture of the counterexample, the lists or the weights, as source text."""
        if self._drawn is None:
            raise ValueError("a copied or unpickled result cannot be drawn")
        native, graph = self._drawn
        return picture(native.draw, graph, format, style)

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"_drawn": None}


@dataclass(frozen=True)
class Reducibility(_Found):
    """Whether a configuration is reducible."""

    #: The argument that has shown it to be.
    method: Method | None
    #: The nodes that may have no further edges in a larger graph.
    closed: list[Node] = field(repr=False)
    #: A coloring of the edges that are not deleted, which does not extend.
    counterexample: dict[Edge, int] | None = field(repr=False)
    #: Its callees, for the semistrong and protocol kinds.
    callees: dict[Edge, Node] | None = field(repr=False)
    #: The answer and its proof, as the command prints them.
    text: str = field(repr=False)


@dataclass(frozen=True)
class Choosability(_Found):
    """Whether the edges can be colored from any lists of some sizes."""

    #: The argument that has shown that they can.
    method: Method | None
    #: With the method "polynomial", the exponent of each variable in their order, and the coefficient.
    monomial: dict[Edge, int] | None = field(repr=False)
    coefficient: int | None
    #: Lists from which they cannot be colored.
    lists: dict[Edge, list[int]] | None = field(repr=False)
    #: The answer and its proof, as the command prints them.
    text: str = field(repr=False)


@dataclass(frozen=True)
class Fractional(_Found):
    """Bounds on the fractional index."""

    #: The total of the weights, and that of the shares.
    lower: Fraction
    upper: Fraction
    #: No color class weighs more than 1. Edges of weight 0 are left out.
    weights: dict[Edge, Fraction] = field(repr=False)
    #: Color classes with their shares, which add up to at least 1 for each edge.
    classes: list[tuple[list[Edge], Fraction]] = field(repr=False)

    @property
    def index(self) -> Fraction | None:
        """The fractional index, or None unless the bounds have met."""
        return self.upper if self.lower == self.upper else None


def reducible(
    graph: GraphLike,
    colors: int,
    delete: Iterable[Edge],
    *,
    recolor: Iterable[Edge] = (),
    kind: Kind = "semistrong",
    time_limit: float | None = None,
    memory_limit: int | None = None,
    threads: int | None = None,
    seed: int = 0,
    backend: Backend | None = None,
    certificate: Path | None = None,
) -> Reducibility:
    """Decides whether every coloring of the graph without the edges `delete` extends to them.

    The extension may change the edges `recolor`. All others keep their colors and callees.
    """
    settings = search(time_limit, memory_limit, threads, seed, kind, backend=backend)
    spare_files(graph, certificate)
    names = _Names(indexed(graph))
    edges = [[names.graph._names_of(edge) for edge in own] for own in (delete, recolor)]
    (line, text), native = _native.reducible(
        names.graph._native, _count("colors", colors), edges, (settings, certificate)
    )
    found = json.loads(line)
    rows = found["counterexample"]
    has_callees = rows is not None and kind in ("semistrong", "protocol")
    return Reducibility(
        *_head(found),
        method=(found["argument"] or {}).get("method"),
        closed=[names.nodes[name] for name in found["closed"]],
        counterexample=None if rows is None else {names.edge(row): row["color"] for row in rows},
        callees={names.edge(row): names.nodes[row["callee"]] for row in rows}
        if has_callees
        else None,
        text=text,
        _drawn=(native, names.graph),
    )


def choosable(
    graph: GraphLike,
    size: int | None = None,
    *,
    sizes: Mapping[Edge, int] | None = None,
    kind: Kind = "semistrong",
    time_limit: float | None = None,
    memory_limit: int | None = None,
    threads: int | None = None,
    seed: int = 0,
    backend: Backend | None = None,
    certificate: Path | None = None,
) -> Choosability:
    """Decides whether the edges can be colored from any lists of given sizes.

    `sizes` maps edges to theirs, and `size` is that of the others. The status is "unknown" if
    neither a proof nor bad lists are found.
    """
    settings = search(time_limit, memory_limit, threads, seed, kind, backend=backend)
    spare_files(graph, certificate)
    names = _Names(indexed(graph))
    given = [
        (*names.graph._names_of(edge), _count("a size", own)) for edge, own in (sizes or {}).items()
    ]
    others = None if size is None else _count("size", size)
    (line, text), native = _native.choosable(
        names.graph._native, others, given, (settings, certificate)
    )
    found = json.loads(line)
    argument, lists = found["argument"] or {}, found["lists"]
    monomial = {names.edge(row): row["exponent"] for row in argument.get("monomial", ())}
    return Choosability(
        *_head(found),
        method=argument.get("method"),
        monomial=monomial or None,
        coefficient=int(argument["coefficient"]) if monomial else None,
        lists=None if lists is None else {names.edge(row): row["colors"] for row in lists},
        text=text,
        _drawn=(native, names.graph),
    )


def fractional(
    graph: GraphLike,
    *,
    kind: Kind = "semistrong",
    time_limit: float | None = None,
    memory_limit: int | None = None,
    threads: int | None = None,
    seed: int = 0,
    certificate: Path | None = None,
) -> Fractional:
    """Finds the fractional index exactly, with weights and a fractional coloring that prove it."""
    settings = search(time_limit, memory_limit, threads, seed, kind)
    spare_files(graph, certificate)
    names = _Names(indexed(graph))
    (line, _), native = _native.fractional(names.graph._native, (settings, certificate))
    found = json.loads(line)
    return Fractional(
        *_head(found),
        lower=Fraction(found["lower"]),
        upper=Fraction(found["upper"]),
        weights={names.edge(row): Fraction(row["weight"]) for row in found["weights"]},
        classes=[
            (list(map(names.edge, own["edges"])), Fraction(own["share"]))
            for own in found["classes"]
        ],
        _drawn=(native, names.graph),
    )


def verify_lemma(
    graph: GraphLike,
    certificate: Source,
    *,
    time_limit: float | None = None,
    memory_limit: int | None = None,
) -> Lemma:
    """As `verify_certificate`, for one of `reducible`, `choosable` or `fractional`."""
    limits = search(time_limit, memory_limit)
    [(kind, status, statement)] = _native.verify_lemma(indexed(graph)._native, certificate, limits)
    return Lemma(cast(Kind, kind), status, statement)


class _Names:
    """Finds a graph's own nodes by the names that the native module knows."""

    def __init__(self, graph: Graph) -> None:
        self.graph = graph
        self.nodes = {name: node for node, name in graph._name_of.items()}

    def edge(self, row: Mapping[str, Any]) -> Edge:
        return self.nodes[row["u"]], self.nodes[row["v"]]


def _count(name: str, value: int) -> int:
    return whole(name, value, most=_native.MAX_COLOR)


def _head(found: Mapping[str, Any]) -> tuple[Kind, str, str | None]:
    return found["kind"], found["status"], found["statement"]
