"""Pictures of results."""

import html
from collections.abc import Callable, Mapping
from typing import Any, Literal, TypeAlias, TypedDict

from ._checks import whole
from ._graph import Graph, Positions, points

PictureFormat: TypeAlias = Literal["svg", "tikz", "tex", "dot", "html"]

#: The height of a page in a notebook, in pixels.
PAGE_HEIGHT = 640


class Style(TypedDict, total=False):
    """The keywords of every `draw`. An empty title is left out."""

    positions: Positions | None
    layout: Literal["auto", "planar", "rings", "stress", "circle"]
    view: Literal["auto", "graph", "chart", "both"]
    seed: int
    title: str | None
    panels: bool
    legend: bool
    arrows: bool
    names: bool
    highlight: bool
    monochrome: bool


DEFAULTS = Style(
    positions=None, layout="auto", view="auto", seed=0, title=None, panels=False, legend=True,
    arrows=True, names=True, highlight=True, monochrome=False,
)  # fmt: skip


class Page(str):
    """The source of a web page, which a notebook shows as that page."""

    def _repr_html_(self) -> str:
        # The frame keeps the page and the notebook from reaching each other.
        return (
            f'<iframe sandbox="allow-scripts" title="semistrong" srcdoc="{html.escape(self)}" '
            f'style="width: 100%; height: {PAGE_HEIGHT}px; border: 1px solid #ccc"></iframe>'
        )

    def __repr__(self) -> str:
        return f"<Page: {len(self)} characters of HTML>"


def picture(
    draw: Callable[[dict[str, Any]], str],
    graph: Graph,
    format: str,
    style: Mapping[str, Any],
    as_schedule: bool = False,
) -> str:
    """What a native `draw` writes."""
    for keyword in style.keys() - DEFAULTS.keys():
        raise TypeError(f"draw() got an unexpected keyword argument {keyword!r}")
    own: dict[str, Any] = {**DEFAULTS, **style, "format": format, "as_schedule": as_schedule}
    own["seed"] = whole("seed", own["seed"])
    if own["positions"] is not None:
        own["positions"] = points(own["positions"], graph.nodes)
    text = draw(own)
    return Page(text) if text.startswith("<!doctype") else text
