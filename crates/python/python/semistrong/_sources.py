"""Graphs from files and from generators."""

from __future__ import annotations

import warnings
from collections.abc import Iterator, Sequence
from os import PathLike
from typing import TYPE_CHECKING, Literal, TypeAlias, TypedDict

from . import _native
from ._checks import whole
from ._graph import Graph

if TYPE_CHECKING:
    from typing_extensions import Unpack

#: A path, or the content itself.
Source: TypeAlias = str | PathLike[str] | bytes


class ReadOptions(TypedDict, total=False):
    """The command line's flags for input. By default all is detected from the content."""

    format: str | None
    strict: bool
    header: bool | None
    columns: Sequence[str | int] | None
    labels: bool
    encoding: str | None
    sheet: str | int | None
    missing: str | None
    numeric_ids: bool
    directed: bool


def read(source: Source, **options: Unpack[ReadOptions]) -> Graph:
    """The only graph of a file in any format that the command line reads.

    What was dropped or guessed is a warning. A file that cannot be understood is a ValueError that
    names the line and the cause.
    """
    return _take(_native.Reader(source, True, options))[0]


def read_all(source: Source, **options: Unpack[ReadOptions]) -> Iterator[Graph]:
    """As `read`, for each graph of a file or a pipe, as it arrives."""
    reader = _native.Reader(source, False, options)

    def graphs(batch: list[Graph]) -> Iterator[Graph]:
        while batch:
            yield from batch
            batch = _take(reader)

    # A missing file is an error here, not at the first step.
    return graphs(_take(reader))


def read_links(
    source: Source,
    range: float,
    *,
    coordinates: Literal["degrees", "plane"] | None = None,
    decimal: Literal[".", ","] | None = None,
    **options: Unpack[ReadOptions],
) -> Graph:
    """The devices of a file of positions, linked where they are at most `range` apart."""
    keywords = {"coordinates": coordinates, "decimal": decimal, **options}
    native, points, texts = _native.read_links(source, range, keywords)
    for text in texts:
        warnings.warn(text, stacklevel=2)
    links = Graph(native)
    links.positions = {node: (x, y, z) for node, (x, y, z) in zip(links.nodes, points, strict=True)}
    return links


def _take(reader: _native.Reader) -> list[Graph]:
    natives, texts = reader.take()
    for text in texts:
        warnings.warn(text, stacklevel=3)
    return list(map(Graph, natives))


def generate(family: str, *parameters: float, seed: int = 0) -> Graph:
    """A named, random or planted graph on the nodes 0, 1, ..., as `semistrong generate` makes it.

    For example `generate("kneser", 7, 3)`. The error for an unknown family lists them all.
    """
    native = _native.Graph.generate(family.replace("_", "-"), parameters, whole("seed", seed))
    return Graph(native, range(native.size()[0]))
