"""Chosen links, with directions, demands and lists of colors."""

import math
import numbers
import warnings
from collections.abc import Iterable, Mapping
from os import PathLike
from typing import Any, cast

from . import _native
from ._checks import MAX_NUMBER, whole
from ._graph import (
    Graph,
    GraphLike,
    Link,
    Node,
    Positions,
    Row,
    as_pair,
    indexed,
    nodes_and_edges,
    of_pairs,
    within,
)
from ._sources import Source


def network(
    graph: GraphLike | Iterable[Link] | None = None,
    *,
    links: GraphLike | Iterable[Link] | Source | None = None,
    directed: bool | None = None,
    both_ways: bool = False,
    positions: Positions | None = None,
    range: float | None = None,
    interference_range: float | None = None,
) -> Graph:
    """A graph in which `links` are colored instead of each edge. Other edges only disturb.

    Who hears whom is `graph`, or the `positions` within `interference_range`, by default `range`.
    `links` is a graph, (u, v) or (u, v, attributes) rows, or a table's path or bytes; by default
    the edges of `graph`, or the pairs within `range`. The attributes are "callee", "demand", and
    "colors" or "slots". With `directed`, as for a DiGraph by default, v is the callee.
    """
    if graph is None and positions is not None and range is not None:
        hearing = within(positions, range)
    elif graph is None or (positions, range, interference_range) != (None, None, None):
        raise TypeError("give either a graph, or positions with a range and any interference range")
    elif links is None and not isinstance(graph, Graph):
        directed = _is_directed(graph) if directed is None else directed
        nodes, rows = _nodes_and_links(graph)
        hearing = of_pairs(nodes, [row[:2] for row in rows])
        links = [row for row in rows if row[0] != row[1]]
        if len(links) < len(rows):
            warnings.warn(f"dropped {len(rows) - len(links)} loop(s)", stacklevel=2)
    else:
        hearing = indexed(cast(GraphLike, graph))

    if isinstance(links, str | bytes | PathLike):
        keywords = {"directed": directed}
        native, texts = _native.with_link_file(hearing._native, links, keywords, both_ways)
        for text in texts:
            warnings.warn(text, stacklevel=2)
    elif directed and (links is None or isinstance(links, Graph)):
        raise ValueError("these edges have no direction: name links, or read with directed=True")
    elif links is None:
        native = _native.with_links(hearing._native, None, both_ways)
    else:
        directed = _is_directed(links) if directed is None else directed
        named = [_row(hearing, link, directed) for link in _nodes_and_links(links)[1]]
        native = _native.with_links(hearing._native, named, both_ways)
    if interference_range is not None and range is not None and hearing.positions is not None:
        points = list(hearing.positions.values())
        native = _native.with_interference(native, points, range, interference_range)
    result = Graph(native, hearing._nodes)
    result.positions = hearing.positions
    return result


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
    if hasattr(graph, "weighted_edge_list"):
        edges = graph.weighted_edge_list()
    elif hasattr(graph, "es") and hasattr(graph, "vcount"):
        edges = ((*edge.tuple, edge.attributes()) for edge in graph.es)
    elif hasattr(graph, "edge_iterator"):
        edges = graph.edge_iterator(labels=True)
    elif hasattr(graph, "adjacency"):
        edges = graph.edges(data=True)
    else:
        return nodes, list(map(_given_link, edges))
    return nodes, [(u, v, dict(data) if isinstance(data, Mapping) else {}) for u, v, data in edges]


def _given_link(row: Any) -> Link:
    row = (
        tuple(row)
        if isinstance(row, Iterable) and not isinstance(row, str | bytes | Mapping)
        else row
    )
    u, v = as_pair(row)
    if len(row) > 2 and not isinstance(row[2], Mapping):
        raise TypeError(f"the third item of a link must map its attributes, unlike in {row!r}")
    return u, v, dict(row[2]) if len(row) > 2 else {}


def _row(graph: Graph, link: Link, directed: bool) -> Row:
    u, v, attributes = link
    # A data frame has NaN in its empty cells.
    given = {
        name: value
        for name, value in attributes.items()
        if value is not None and not (isinstance(value, float) and math.isnan(value))
    }
    place, callee = f"the link ({u!r}, {v!r})", given.get("callee", v if directed else None)
    if unknown := [node for node in (u, v) if node not in graph._name_of]:
        raise ValueError(f"{place} has the unknown device {unknown[0]!r}")
    if callee is not None and callee not in ((v,) if directed else (u, v)):
        raise ValueError(f"{place} cannot have the callee {callee!r}")
    if "colors" in given and "slots" in given:
        raise ValueError(f"{place} has both colors and slots")
    colors, runs = given.get("colors", given.get("slots")), None
    if colors is not None:
        is_one = isinstance(colors, str | bytes) or not isinstance(colors, Iterable)
        listed = [_whole(f"a color of {place}", own) for own in ([colors] if is_one else colors)]
        runs = [(color, color) for color in listed]
    demand = _whole(f"the demand of {place}", given.get("demand", 1))
    name = graph._name_of
    return name[u], name[v], None if callee is None else name[callee], demand, runs


def _whole(name: str, value: Any) -> int:
    if not isinstance(value, numbers.Real) or not float(value).is_integer():
        raise ValueError(f"{name} must be a whole number, not {value!r}")
    return whole(name, int(float(value)), most=MAX_NUMBER)
