"""The settings of a search."""

from typing import Literal, NamedTuple, TypeAlias

from ._checks import seconds, whole

Engine: TypeAlias = Literal["auto", "sat"]
Backend: TypeAlias = Literal["cadical", "varisat"]


class Search(NamedTuple):
    """The settings that the native solver reads."""

    time_limit: float | None
    memory_limit: int | None
    threads: int
    seed: int
    kind: str
    colors: int | None
    engine: str
    backend: str | None


def search(
    time_limit: float | None,
    memory_limit: int | None,
    threads: int | None = None,
    seed: int = 0,
    kind: str = "semistrong",
    colors: int | None = None,
    engine: str = "auto",
    backend: str | None = None,
) -> Search:
    """Checks the numbers. The native module checks the names."""
    count = 0 if threads is None else whole("threads", threads, 1, 1024)
    megabytes = None if memory_limit is None else whole("memory_limit", memory_limit, 1)
    asked = None if colors is None else whole("colors", colors, most=2**32 - 1)
    return Search(
        seconds(time_limit), megabytes, count, whole("seed", seed), kind, asked, engine, backend
    )
