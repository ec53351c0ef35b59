"""Time slots for wireless links."""

from collections.abc import Callable
from dataclasses import dataclass, field
from os import PathLike
from typing import TYPE_CHECKING, Literal, NamedTuple

from . import _native
from ._coloring import Coloring, entries
from ._graph import GraphLike, Link, Positions, indexed, spare_files, within
from ._libraries import Edge, Node
from ._picture import PictureFormat, Style, picture
from ._search import search
from ._solution import Solution, solution

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Call(tuple[Node, Node]):
    """A (caller, callee) pair in a network with channels."""

    #: Counted from 1.
    channel: int


class Cell(NamedTuple):
    """A call with its slot, and its channel if there are channels. Both count from 1."""

    slot: int
    caller: Node
    callee: Node
    channel: int | None


class Latency(NamedTuple):
    """The slots in which packets reach their sinks."""

    packets: int
    mean: float
    worst: int


@dataclass(frozen=True, repr=False)
class Schedule:
    """The fewest time slots found."""

    #: For each slot, its (caller, callee) pairs. With channels, each has a `channel`.
    slots: list[list[Edge]]
    #: Devices at links that together need `solution.lower` slots.
    bottleneck: list[Node]
    #: The same answer as a coloring, with its bounds. Color c is `slots[c - 1]`.
    solution: Solution
    #: With `compare_strong`, the best strong coloring of the same links.
    strong: Solution | None
    _positions: Positions | None = field(compare=False)
    #: With `keep`, how many calls that had a slot now have another.
    moved: int | None = None
    #: With `keep`, how many slots fewer the shortest schedule found has.
    keeping_cost: int | None = None
    #: The links of the bottleneck.
    bottleneck_links: list[Link] = field(default_factory=list)
    #: For a convergecast, when its packets arrive.
    latency: Latency | None = None
    #: With `keep`, the cells that are new, and those that are gone.
    added: list[Cell] | None = None
    removed: list[Cell] | None = None

    @property
    def cells(self) -> list[Cell]:
        """All calls, by slot and channel."""
        numbered = enumerate(self.slots, 1)
        return [
            Cell(slot, call[0], call[1], getattr(call, "channel", None))
            for slot, calls in numbered
            for call in calls
        ]

    @property
    def optimal(self) -> bool:
        """Whether it is proved that no schedule is shorter."""
        return self.solution.status == "optimal"

    @property
    def slots_saved(self) -> int | None:
        """With `compare_strong`, how many more slots every strong coloring is proved to need."""
        if self.strong is None or self.strong.unservable or self.solution.upper is None:
            return None
        return max(0, self.strong.lower - len(self.slots))

    def calls_of(self, device: Node) -> dict[int, Edge]:
        """The (caller, callee) pairs of one device, by slot from 1."""
        numbered = enumerate(self.slots, 1)
        return {slot: call for slot, calls in numbered for call in calls if device in call}

    def draw(self, format: PictureFormat = "svg", **style: "Unpack[Style]") -> str:
        """The picture's source text, with the devices at their positions if they have any."""
        answer, graph = self.solution._original()
        if style.get("positions") is None:
            style["positions"] = self._positions
        return picture(answer.draw, graph, format, style, as_schedule=True)

    def _repr_svg_(self) -> str | None:
        return self.draw() if self.solution._is_shown() else None

    def __repr__(self) -> str:
        if self.solution.upper is None:
            return f"<Schedule: none, {self.solution.status}>"
        proof = "optimal" if self.optimal else f"at least {self.solution.lower} needed"
        return f"<Schedule: {len(self.slots)} slots, {proof}>"


def schedule(
    graph: GraphLike | None = None,
    *,
    positions: Positions | None = None,
    range: float | None = None,
    compare_strong: bool = False,
    time_limit: float | None = 8,
    memory_limit: int | None = None,
    threads: int | None = None,
    seed: int = 0,
    progress: Callable[[int, int], object] | None = None,
    start: Coloring | None = None,
    keep: Coloring | None = None,
    links: GraphLike | None = None,
    kind: Literal["semistrong", "protocol", "strong", "proper"] = "semistrong",
    slots: int | None = None,
    certificate: str | PathLike[str] | None = None,
) -> Schedule:
    """Schedules the edges of `graph`, or the pairs of `positions` that are at most `range` apart.

    `positions` maps each device to (x, y) or (x, y, z). `compare_strong` runs a second search,
    with a time limit of its own. With `slots`, it decides whether so many suffice. `progress`,
    `start` and `certificate` are as in `solve`. `keep` is like `start`, but moves few calls: it is
    a Schedule, its `slots`, or a JSON or CSV file. For directions, demands, fixed slots, channels
    and routes, pass a `network`. `links` is the old name of `graph`.
    """
    settings = search(time_limit, memory_limit, threads, seed, kind, slots)
    if graph is not None and links is not None:
        raise TypeError("give graph or links, which is its old name, but not both")
    graph = links if graph is None else graph
    if graph is not None and positions is None and range is None:
        network = indexed(graph)
    elif graph is None and positions is not None and range is not None:
        network = within(positions, range)
    else:
        raise TypeError("give either links, or both positions and range")
    if start is not None and keep is not None:
        raise TypeError("give either start or keep")

    spare_files(graph, certificate)
    keeps, old = keep is not None, start if keep is None else keep
    gone: dict[Node, str] = {}
    earlier = None if old is None else entries(network, old, strangers=gone, as_numbered=keeps)
    answer, details = _native.schedule(
        network._native, settings, progress, earlier, keeps, compare_strong, certificate
    )
    best, nodes = solution(network, answer), network.nodes
    node_of = {name: node for node, name in (network._name_of | gone).items()}

    def call(ends: list[int], channel: int | None) -> Edge:
        pair = nodes[ends[0]], nodes[ends[1]]
        if channel is None:
            return pair
        own = Call(pair)
        own.channel = channel
        return own

    def cell(slot: int, caller: str, callee: str, channel: int | None) -> Cell:
        return Cell(slot, node_of.get(caller, caller), node_of.get(callee, callee), channel)

    changes = [[cell(*row) for row in rows] for rows in details["changes"] or []]
    return Schedule(
        [[call(*own) for own in calls] for calls in answer.classes()],
        list(dict.fromkeys(device for link in best.witness for device in link)),
        best,
        None if details["strong"] is None else solution(network, details["strong"]),
        network.positions,
        details["moved"],
        details["keeping_cost"],
        network._restated(answer.witness_links()),
        None if details["latency"] is None else Latency(*details["latency"]),
        *changes,
    )
