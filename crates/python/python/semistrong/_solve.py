"""Solving and checking."""

from collections.abc import Callable, Iterable, Iterator
from os import PathLike
from typing import Literal

from . import _native
from ._coloring import Coloring, entries, with_kind
from ._graph import GraphLike, Nodes, indexed, numbered, spare_files
from ._search import Backend, Engine, search
from ._solution import Kind, Solution, deferred, solution


def solve(
    graph: GraphLike,
    *,
    kind: Kind = "semistrong",
    colors: int | None = None,
    time_limit: float | None = None,
    memory_limit: int | None = None,
    threads: int | None = None,
    seed: int = 0,
    engine: Engine = "auto",
    backend: Backend | None = None,
    certificate: str | PathLike[str] | None = None,
    progress: Callable[[int, int], object] | None = None,
    start: Coloring | None = None,
) -> Solution:
    """Finds the index of a graph, or decides whether `colors` suffice.

    The coloring has passed the independent checker. After `time_limit` seconds, or at
    `memory_limit` megabytes (1,024 by default), the result holds the best bounds found. With one
    thread and one seed, a run that finishes repeats exactly.

    `certificate` names a file for the evidence of both bounds. `progress` is called with each new
    lower and upper bound, and an exception in it ends the search. `start` is an earlier Solution,
    or maps edges to colors: the search begins from it, as far as it still fits.
    """
    settings = search(time_limit, memory_limit, threads, seed, kind, colors, engine, backend)
    spare_files(graph, certificate)
    source = indexed(graph)
    earlier = None if start is None else entries(source, start, strangers={})
    return solution(source, _native.solve(source._native, settings, certificate, progress, earlier))


def solve_many(
    graphs: Iterable[GraphLike],
    *,
    kind: Kind = "semistrong",
    colors: int | None = None,
    time_limit: float | None = None,
    memory_limit: int | None = None,
    threads: int | None = None,
    seed: int = 0,
    engine: Engine = "auto",
    backend: Backend | None = None,
    certificate: str | PathLike[str] | None = None,
    progress: Callable[[int], object] | None = None,
) -> list[Solution]:
    """As `solve` for each graph, with the threads spread over the graphs.

    The limits apply to each graph, and one certificate covers them all. `progress` is called now
    and then with the number of graphs done.
    """
    settings = search(time_limit, memory_limit, threads, seed, kind, colors, engine, backend)
    node_lists: list[Nodes] = []

    def natives() -> Iterator[_native.Graph]:
        for graph in graphs:
            if certificate is not None:
                spare_files(graph, certificate)
            native, nodes = numbered(graph)
            node_lists.append(nodes)
            yield native

    answers = _native.solve_many(natives(), settings, certificate, progress)
    return list(map(deferred, node_lists, answers))


def solve_tree(
    forest: GraphLike,
    *,
    algorithm: Literal["linear", "paper"] = "linear",
    time_limit: float | None = None,
    memory_limit: int | None = None,
) -> Solution:
    """Finds the semistrong index of a forest without search. A cycle is a ValueError."""
    source, limits = indexed(forest), search(time_limit, memory_limit)
    return solution(source, _native.solve_tree(source._native, algorithm, limits))


def verify(graph: GraphLike, coloring: Coloring, *, kind: Kind | None = None) -> int:
    """Checks a coloring from the definition, and returns its number of colors.

    `coloring` is a Solution, or maps each edge, in either direction, to any hashable color.
    With links, it maps each to a number from 1, or to a tuple of them.
    It may also be a Schedule, its `slots`, or a JSON or CSV file of one.
    `kind` is by default the one that it names, or else semistrong. A lower bound is not checked.
    Raises InvalidColoring with the edge at fault.
    """
    source = indexed(graph)
    rows, named = with_kind(source, coloring)
    return source._native.verify((named or "semistrong") if kind is None else kind, rows)
