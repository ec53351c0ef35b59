"""One hard question, in pieces that survive a kill."""

from collections.abc import Callable
from dataclasses import dataclass
from os import PathLike

from . import _native
from ._checks import MAX_NUMBER, whole
from ._graph import GraphLike, indexed, spare_files
from ._search import Backend, search
from ._solution import Kind, Solution, solution


@dataclass(frozen=True)
class Standing:
    """How far a shard has come."""

    finished: bool
    #: How many pieces it has, once the question is cut, and how many of them are refuted.
    pieces: int | None
    refuted: int
    #: An estimate of the time that the others take, once some are refuted.
    seconds_left: float | None


@dataclass(frozen=True)
class Decision(Standing):
    """Where a run of `decide` has ended."""

    #: Its status is "unknown" unless this shard has settled the question alone.
    solution: Solution


def decide(
    graph: GraphLike,
    colors: int,
    *,
    kind: Kind = "semistrong",
    shard: tuple[int, int] | None = None,
    checkpoint: str | PathLike[str] | None = None,
    proof: bool = True,
    time_limit: float | None = None,
    memory_limit: int | None = None,
    threads: int | None = None,
    seed: int = 0,
    backend: Backend | None = None,
    certificate: str | PathLike[str] | None = None,
    progress: Callable[[Standing], object] | None = None,
) -> Decision:
    """Decides whether `colors` suffice, or with `shard=(3, 16)` works on one of 16 parts of that.

    The state is kept in `checkpoint`, from which a later call resumes, and the proof beside it
    unless `proof` is false. `semistrong decide merge` gives the answer from the checkpoints of all
    shards, and their certificate. `progress` is called several times a second.
    """
    if shard is not None and certificate is not None:
        raise ValueError("a shard has no certificate: `semistrong decide merge` writes that")
    settings = search(time_limit, memory_limit, threads, seed, kind, backend=backend)
    spare_files(graph, certificate)
    source = indexed(graph)
    answer, standing = _native.decide(
        source._native,
        (whole("colors", colors, most=MAX_NUMBER), settings),
        None if shard is None else f"{shard[0]}/{shard[1]}",
        checkpoint,
        proof,
        certificate,
        None if progress is None else lambda *fields: progress(Standing(*fields)),
    )
    return Decision(*standing, solution(source, answer))
