"""Solving and checking."""

from typing import Literal, NamedTuple

from ._checks import seconds, whole
from ._graph import GraphLike, indexed
from ._solution import Coloring, Kind, Solution, entries, solution


class Search(NamedTuple):
    """The settings that the native solver reads."""

    time_limit: float | None
    memory_limit: int | None
    threads: int
    seed: int
    kind: str = "semistrong"
    colors: int | None = None
    engine: str = "auto"
    backend: str | None = None


def search(
    time_limit: float | None, memory_limit: int | None, threads: int | None, seed: int
) -> Search:
    count = 0 if threads is None else whole("threads", threads, 1, 1024)
    megabytes = None if memory_limit is None else whole("memory_limit", memory_limit, 1)
    return Search(seconds(time_limit), megabytes, count, whole("seed", seed))


def solve(
    graph: GraphLike,
    *,
    kind: Kind = "semistrong",
    colors: int | None = None,
    time_limit: float | None = None,
    memory_limit: int | None = None,
    threads: int | None = None,
    seed: int = 0,
    engine: Literal["auto", "sat"] = "auto",
    backend: Literal["cadical", "varisat"] | None = None,
) -> Solution:
    """Finds the index of a networkx graph or an edge list, or decides whether `colors` suffice.

    The coloring has passed the independent checker. After `time_limit` seconds, or at
    `memory_limit` megabytes (1,024 by default), the result holds the best bounds found. With one
    thread and one seed, a run that finishes repeats exactly.
    """
    asked = None if colors is None else whole("colors", colors, most=2**32 - 1)
    settings = search(time_limit, memory_limit, threads, seed)._replace(
        kind=kind, colors=asked, engine=engine, backend=backend
    )
    source = indexed(graph)
    return solution(source, source.native.solve(settings))


def solve_tree(
    forest: GraphLike,
    *,
    algorithm: Literal["linear", "paper"] = "linear",
    time_limit: float | None = None,
) -> Solution:
    """Finds the semistrong index of a forest without search. A cycle is a ValueError."""
    source = indexed(forest)
    return solution(source, source.native.solve_tree(algorithm, seconds(time_limit)))


def verify(graph: GraphLike, coloring: Coloring, *, kind: Kind | None = None) -> int:
    """Checks a coloring from the definition, and returns its number of colors.

    `coloring` is a Solution, or maps each edge, in either direction, to any hashable color.
    `kind` is by default the solution's, or else semistrong. A lower bound is not checked.
    Raises InvalidColoring with the edge at fault.
    """
    source = indexed(graph)
    default = coloring.kind if isinstance(coloring, Solution) else "semistrong"
    return source.native.verify(default if kind is None else kind, entries(source, coloring))
