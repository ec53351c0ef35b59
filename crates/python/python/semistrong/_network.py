"""Chosen links, with directions, demands, lists of colors, channels and routes."""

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
    Turns,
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
    undirected: bool = False,
    convergecast: bool = False,
    sinks: Iterable[Node] | None = None,
    channels: int | None = None,
    interference_hops: int | None = None,
    **options: Unpack[FileOptions],
) -> Graph:
    """A graph in which `links` are colored instead of each edge. Other edges only disturb.

    Who hears whom is `graph`, or the `positions` within `interference_range`, by default `range`.
    `links` is a graph, (u, v) or (u, v, attributes) rows, a data frame, or a table's path or bytes;
    by default the edges of `graph`, or the pairs within `range`. The attributes are "callee",
    "demand", and "colors" or "slots". With `directed`, as for a DiGraph by default, v is the
    callee. With `undirected`, a row and its reverse are one link.

    With `convergecast`, each link is a device and its next hop, with any "packets" that it
    originates, and all arrive within the frame. `sinks` makes such links of a tree of fewest hops.
    Each call gets one of `channels`, and devices hear each other over `interference_hops`.
    The further keywords are those of `read`, for a table of links.
    """
    turns = Turns(undirected, both_ways, convergecast)
    if sinks is not None and (links is not None or isinstance(sinks, str)):
        raise TypeError("sinks is a list of devices, and takes the place of links")
    if convergecast and sinks is None:
        directed = _lead_to_sinks(graph if links is None else links, directed)
    elif undirected or sinks is not None:
        directed = bool(directed) and sinks is None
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

    if sinks is not None and not options:
        native, texts = _native.with_sinks(hearing._native, _names(hearing, sinks), turns)
    elif isinstance(links, str | bytes | PathLike | Frame):
        table = links.source() if isinstance(links, Frame) else links
        keywords = {"header": isinstance(links, Frame) or None, "directed": directed, **options}
        keywords["convergecast"] = convergecast
        native, texts = _native.with_link_file(hearing._native, table, keywords, turns)
    elif options:
        raise TypeError(f"unexpected keyword {next(iter(options))!r}: these links are no table")
    elif directed and (links is None or isinstance(links, Graph)):
        raise ValueError("these edges have no direction: name links, or read with directed=True")
    elif links is None:
        native, texts = _native.with_links(hearing._native, None, turns)
    else:
        directed = _is_directed(links) if directed is None else directed
        rows = _nodes_and_links(links)[1]
        named = [(_row(hearing, link, directed), _packets(link, convergecast)) for link in rows]
        native, texts = _native.with_links(hearing._native, named, turns)
    for text in texts:
        warnings.warn(text, stacklevel=2)
    if interference_range is not None and range is not None and hearing.positions is not None:
        placed = list(hearing.positions.values()), isinstance(hearing.positions, OnGlobe)
        native = _native.with_interference(native, placed, range, interference_range)
    if interference_range is not None and interference_hops not in (None, 1):
        raise TypeError("give either interference_range or interference_hops")
    radio = {"channels": channels, "interference_hops": interference_hops}
    given = (own if own is None else whole(name, own, 1, MAX_NUMBER) for name, own in radio.items())
    result = Graph(_native.with_radio(native, *given), hearing._nodes)
    result.positions = hearing.positions
    result._files = hearing._files + (links._files if isinstance(links, Graph) else files_of(links))
    return result


def _lead_to_sinks(routes: Any, directed: bool | None) -> bool | None:
    """Refuses routes that have no direction. Returns `directed` for those that need to be told."""
    if isinstance(routes, Graph):
        directed = None
        has_direction = all("callee" in own for _, _, own in _nodes_and_links(routes)[1])
    elif directed is None:
        is_graph = hasattr(routes, "is_directed") or hasattr(routes, "edge_list")
        has_direction = directed = not is_graph or _is_directed(routes)
    else:
        has_direction = directed
    if not has_direction:
        raise ValueError("these edges have no direction: give each device's next hop, or sinks")
    return directed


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


def _names(graph: Graph, sinks: Iterable[Node]) -> list[str]:
    try:
        return [graph._name_of[sink] for sink in sinks]
    except KeyError as error:
        raise ValueError(f"no device is called {error.args[0]!r}, so it can be no sink") from None


def _packets(link: Link, are_routes: bool) -> int | None:
    u, v, attributes = link
    if not are_routes or is_empty(attributes.get("packets")):
        return None
    return _whole(f"the packets of the link ({u!r}, {v!r})", attributes["packets"])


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
