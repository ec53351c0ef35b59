"""The graphs that meet a condition."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from os import PathLike
from pathlib import Path
from time import monotonic
from typing import Generic, TypeVar, cast

from . import _native
from ._graph import GraphLike, numbered, spare_files
from ._search import Backend, search
from ._solution import Kind

G = TypeVar("G", bound=GraphLike)

#: Graphs are decided in lots that took this many seconds to get. That bounds the memory, and how
#: far a source is read past a first hit.
LOT_SECONDS = 0.05


@dataclass(frozen=True)
class Picks(Generic[G]):
    """What became of the graphs. The lists hold the very objects that were given, in their order."""

    #: How many graphs were judged.
    graphs: int
    #: Those that meet the condition.
    hits: list[G] = field(repr=False)
    #: Those that reached a limit first. Any of them may be a hit.
    unresolved: list[G] = field(repr=False)
    #: The certificate of each kind. None if none was asked for, or a limit came before a proof.
    certificates: dict[Kind, Path] | None = None


def pick(
    condition: str,
    graphs: Iterable[G],
    *,
    kind: Kind = "semistrong",
    first: bool = False,
    certificate: str | PathLike[str] | None = None,
    time_limit: float | None = None,
    memory_limit: int | None = None,
    threads: int | None = None,
    seed: int = 0,
    backend: Backend | None = None,
) -> Picks[G]:
    """Finds the graphs that meet a condition such as "index > 2*delta + 4", with no more search
    than it needs. With `first` it stops at a hit, so `graphs` may be endless.

    `certificate` names a file for the bounds that prove the condition for each hit. Any further
    kind in the condition gets a file beside it.
    """
    settings = search(time_limit, memory_limit, threads, seed, kind, backend=backend)
    parsed = _native.Condition(condition, kind)
    outputs = [] if certificate is None else parsed.check_files(certificate)
    judged, hits, unresolved, source = 0, list[tuple[G, _native.Graph]](), [], iter(graphs)
    while not (first and hits) and (lot := _next_lot(source)):
        for graph, _ in lot if outputs else ():
            spare_files(graph, *outputs)
        verdicts = parsed.decide([native for _, native in lot], settings, first)
        judged += len(verdicts)
        hits += [both for both, holds in zip(lot, verdicts, strict=False) if holds]
        unresolved += [own for (own, _), holds in zip(lot, verdicts, strict=False) if holds is None]
    natives = [native for _, native in hits]
    files = None if certificate is None else parsed.certify(natives, settings, certificate)
    certificates = None if files is None else cast(dict[Kind, Path], dict(files))
    return Picks(judged, [own for own, _ in hits], unresolved, certificates)


def _next_lot(graphs: Iterator[G]) -> list[tuple[G, _native.Graph]]:
    """It is empty only at the end."""
    lot, end = [], monotonic() + LOT_SECONDS
    for graph in graphs:
        lot.append((graph, numbered(graph)[0]))
        if monotonic() > end:
            break
    return lot
