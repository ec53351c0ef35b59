"""Time slots for wireless links."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from . import _native
from ._graph import Edge, Graph, GraphLike, Node, Positions, distinct_names, indexed, points
from ._search import search
from ._solution import Coloring, PictureFormat, Solution, entries, solution


@dataclass(frozen=True, repr=False)
class Schedule:
    """The fewest time slots found. In its slot, a callee hears its caller and no other device."""

    #: For each slot, its (caller, callee) pairs.
    slots: list[list[Edge]]
    #: Devices at links that together need `solution.lower` slots.
    bottleneck: list[Node]
    #: The same answer as a coloring, with its bounds. Color c is `slots[c - 1]`.
    solution: Solution
    #: With `compare_strong`, the best strong coloring of the same links.
    strong: Solution | None
    _positions: Positions | None = field(compare=False)

    @property
    def optimal(self) -> bool:
        """Whether it is proved that no schedule is shorter."""
        return self.solution.status == "optimal"

    @property
    def slots_saved(self) -> int | None:
        """With `compare_strong`, how many more slots every strong coloring is proved to need."""
        return None if self.strong is None else max(0, self.strong.lower - len(self.slots))

    def calls_of(self, device: Node) -> dict[int, Edge]:
        """The (caller, callee) pairs of one device, by slot from 1."""
        numbered = enumerate(self.slots, 1)
        return {slot: call for slot, calls in numbered for call in calls if device in call}

    def draw(self, format: PictureFormat = "svg", *, panels: bool = False, seed: int = 0) -> str:
        """The picture's source text, with the devices at their positions if they have any."""
        return self.solution._draw(format, self._positions, panels, seed, as_schedule=True)

    def _repr_svg_(self) -> str | None:
        return self.draw() if self.solution._is_shown() else None

    def __repr__(self) -> str:
        proof = "optimal" if self.optimal else f"at least {self.solution.lower} needed"
        return f"<Schedule: {len(self.slots)} slots, {proof}>"


def schedule(
    links: GraphLike | None = None,
    *,
    positions: Positions | None = None,
    range: float | None = None,
    compare_strong: bool = False,
    time_limit: float | None = 8,
    memory_limit: int | None = None,
    threads: int | None = None,
    seed: int = 0,
    progress: Callable[[int, int], object] | None = None,
    start: Schedule | Coloring | None = None,
) -> Schedule:
    """Schedules `links`, or the links between `positions` that are at most `range` apart.

    `positions` maps each device to (x, y) or (x, y, z). `compare_strong` runs a second search,
    with a time limit of its own. `progress` and `start` are as in `solve`.
    """
    settings = search(time_limit, memory_limit, threads, seed)
    if links is not None and positions is None and range is None:
        network = indexed(links)
        places = network.positions
    elif links is None and positions is not None and range is not None:
        if not isinstance(positions, Mapping):
            raise TypeError("positions must map each device to (x, y) or (x, y, z)")
        devices = list(positions)
        found = points(positions, devices)
        network = Graph(_native.Graph.within(distinct_names(devices), found, range), devices)
        places = dict(zip(devices, found, strict=True))
    else:
        raise TypeError("give either links, or both positions and range")

    start = start.solution if isinstance(start, Schedule) else start
    earlier = None if start is None else entries(network, start, skip_strangers=True)
    answer = _native.solve(network._native, settings, None, progress, earlier)
    best, nodes = solution(network, answer), network.nodes
    slots = [[(nodes[caller], nodes[callee]) for caller, callee in own] for own in answer.classes()]
    strong = None
    if compare_strong:
        settings = settings._replace(kind="strong")
        strong = solution(network, _native.solve(network._native, settings, None, None, None))
    bottleneck = list(dict.fromkeys(device for link in best.witness for device in link))
    return Schedule(slots, bottleneck, best, strong, places)
