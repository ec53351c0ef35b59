"""Chosen links, with directions, demands and lists of colors."""

from __future__ import annotations

import numbers
import warnings
from collections.abc import Iterable, Mapping
from os import PathLike
from typing import TYPE_CHECKING, Any, cast

from . import _native
from ._checks import MAX_NUMBER, whole
from ._frames import Frame, is_empty
from ._graph import (
    Graph,
    GraphLike,
    Link,
    OnGlobe,
    Positions,
    Row,
    indexed,
    of_frame,
    of_pairs,
    within,
)
from ._libraries import Node, as_triple, edges_with_data, nodes_and_edges, unwrapped
from ._sources import FileOptions, Source, files_of

if TYPE_CHECKING:
    from typing_extensions import Unpack


def network(
    graph: GraphLike | Iterable[Link] | None = None,
    *,
    links: GraphLike | Iterable[Link] | Source | None = None,
    directed: bool | None = None,
    both_ways: bool = False,
    positions: Positions | None = None,
    range: float | None = None,
    interference_range: float | None = None,
    **options: Unpack[FileOptions],
) -> Graph:
    """A graph in which `links` are colored instead of each edge. Other edges only disturb.

    Who hears whom is `graph`, or the `positions` within `interference_range`, by default `range`.
    `links` is a graph, (u, v) or (u, v, attributes) rows, a data frame, or a table's path or bytes;
    by default the edges of `graph`, or the pairs within `range`. The attributes are "callee",
    "demand", and "colors" or "slots". With `directed`, as for a DiGraph by default, v is the
    callee. The further keywords are those of `read`, for a table of links.
    """
    if links is graph and not isinstance(graph, Graph):
        links = None
    if directed is None and _is_directed_view(graph if links is None else links) and not both_ways:
        text = "the directions of these edges are not used: pass directed=True, or directed=False"
        warnings.warn(text, stacklevel=2)
    graph, links = unwrapped(graph), unwrapped(links)
    if graph is None and positions is not None and range is not None:
        hearing = within(positions, range)
    elif graph is None or (positions, range, interference_range) != (None, None, None):
        raise TypeError("give either a graph, or positions with a range and any interference range")
    elif links is None and isinstance(graph, Frame):
        # The reading as links repeats any warning.
        hearing, links = of_frame(graph, **options, _also_links=True)[0], graph
    elif links is None and not isinstance(graph, Graph):
        directed = _is_directed(graph) if directed is None else directed
        nodes, rows = _nodes_and_links(graph)
        hearing = of_pairs(nodes, [row[:2] for row in rows])
        links = [row for row in rows if row[0] != row[1]]
        if len(links) < len(rows):
            warnings.warn(f"dropped {len(rows) - len(links)} loop(s)", stacklevel=2)
    else:
        hearing = indexed(cast(GraphLike, graph))

    if isinstance(links, str | bytes | PathLike | Frame):
        table = links.source() if isinstance(links, Frame) else links
        keywords = {"header": isinstance(links, Frame) or None, "directed": directed, **options}
        native, texts = _native.with_link_file(hearing._native, table, keywords, both_ways)
        for text in texts:
            warnings.warn(text, stacklevel=2)
    elif options:
        raise TypeError(f"unexpected keyword {next(iter(options))!r}: these links are no table")
    elif directed and (links is None or isinstance(links, Graph)):
        raise ValueError("these edges have no direction: name links, or read with directed=True")
    elif links is None:
        native = _native.with_links(hearing._native, None, both_ways)
    else:
        directed = _is_directed(links) if directed is None else directed
        named = [_row(hearing, link, directed) for link in _nodes_and_links(links)[1]]
        native = _native.with_links(hearing._native, named, both_ways)
    if interference_range is not None and range is not None and hearing.positions is not None:
        placed = list(hearing.positions.values()), isinstance(hearing.positions, OnGlobe)
        native = _native.with_interference(native, placed, range, interference_range)
    result = Graph(native, hearing._nodes)
    result.positions = hearing.positions
    result._files = hearing._files + (links._files if isinstance(links, Graph) else files_of(links))
    return result


def _is_directed_view(rows: Any) -> bool:
    """Whether these are the edges of a networkx DiGraph, which count as plain rows."""
    is_view = type(rows).__module__ == "networkx.classes.reportviews"
    return is_view and type(rows).__name__.startswith(("Out", "In"))


def _is_directed(graph: Any) -> bool:
    if hasattr(graph, "is_directed"):
        return bool(graph.is_directed())
    # Only rustworkx's directed graphs have successors.
    return hasattr(graph, "successor_indices")


def _nodes_and_links(graph: Any) -> tuple[Iterable[Node], list[Link]]:
    if isinstance(graph, Graph):
        if graph.links is not None:
            return graph.nodes, graph.links
        return graph.nodes, [(u, v, {}) for u, v in graph.edges]
    nodes, edges = nodes_and_edges(graph)
    if (with_data := edges_with_data(graph)) is None:
        return nodes, list(map(_given_link, edges))
    return nodes, [(u, v, dict(own) if isinstance(own, Mapping) else {}) for u, v, own in with_data]


def _given_link(row: Any) -> Link:
    u, v, attributes = as_triple(row)
    if not (is_empty(attributes) or isinstance(attributes, Mapping)):
        raise TypeError(f"the third item of a link must map its attributes, unlike in {row!r}")
    return u, v, dict(attributes) if isinstance(attributes, Mapping) else {}


def _row(graph: Graph, link: Link, directed: bool) -> Row:
    u, v, attributes = link
    given = {name: value for name, value in attributes.items() if not is_empty(value)}
    place, callee = f"the link ({u!r}, {v!r})", given.get("callee", v if directed else None)
    if unknown := [node for node in (u, v) if node not in graph._name_of]:
        raise ValueError(f"{place} has the unknown device {unknown[0]!r}")
    if callee is not None and callee not in ((v,) if directed else (u, v)):
        raise ValueError(f"{place} cannot have the callee {callee!r}")
    if "colors" in given and "slots" in given:
        raise ValueError(f"{place} has both colors and slots")
    colors = given.get("colors", given.get("slots"))
    runs = None if colors is None else _runs(f"a color of {place}", colors)
    demand = _whole(f"the demand of {place}", given.get("demand", 1))
    name = graph._name_of
    return name[u], name[v], None if callee is None else name[callee], demand, runs


def _runs(name: str, colors: Any) -> list[tuple[int, int]]:
    """Colors as runs from first to last. They end at one past the limit, which is refused later,
    so an endless list takes no time."""
    if isinstance(colors, range) and abs(colors.step) == 1 and colors:
        first, last = sorted((colors[0], colors[-1]))
        return [(_whole(name, first), min(last, MAX_NUMBER))]
    is_one = isinstance(colors, str | bytes) or not isinstance(colors, Iterable)
    runs: list[list[int]] = []
    for own in [colors] if is_one else colors:
        color = own if type(own) is int and 0 < own <= MAX_NUMBER else _whole(name, own)
        if runs and runs[-1][1] == color - 1:
            runs[-1][1] = color
        else:
            runs.append([color, color])
        if color > _native.MAX_COLOR:
            break
    return [(first, last) for first, last in runs]


def _whole(name: str, value: Any) -> int:
    if not isinstance(value, numbers.Real) or not float(value).is_integer():
        raise ValueError(f"{name} must be a whole number, not {value!r}")
    return whole(name, int(float(value)), most=MAX_NUMBER)
