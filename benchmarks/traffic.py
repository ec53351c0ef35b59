"""Seeded wireless networks with directions, demands and interference."""

import math
import random
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import product
from pathlib import Path

Point = tuple[float, float]
Pair = tuple[int, int]
# The demand of each (caller, callee).
Demands = dict[Pair, int]

DEVICES_PER_SINK = 25
READINGS_PER_SLOT = 3


def scattered(devices: int, degree: float, rng: random.Random) -> list[Point]:
    """Points in a square, of which about `degree` are within 1 of each."""
    side = math.sqrt(devices * math.pi / degree)
    return [(round(side * rng.random(), 6), round(side * rng.random(), 6)) for _ in range(devices)]


def pairs_within(points: list[Point], reach: float) -> Iterator[Pair]:
    cells = defaultdict(list)
    for v, (x, y) in enumerate(points):
        cells[x // reach, y // reach].append(v)
    for u, (x, y) in enumerate(points):
        for right, up in product((-1, 0, 1), repeat=2):
            near = cells.get((x // reach + right, y // reach + up), [])
            yield from ((u, v) for v in near if u < v and math.dist((x, y), points[v]) <= reach)


def neighbor_lists(devices: int, pairs: Iterator[Pair]) -> list[list[int]]:
    lists: list[list[int]] = [[] for _ in range(devices)]
    for u, v in pairs:
        lists[u].append(v)
        lists[v].append(u)
    return lists


def to_sinks(points: list[Point], _rng: random.Random) -> Demands:
    """Each device reports to the nearest sink, and passes on the reports of those behind it."""
    neighbors = neighbor_lists(len(points), pairs_within(points, 1))
    order = list(range(len(points) // DEVICES_PER_SINK))
    parents = {sink: sink for sink in order}
    for u in order:
        children = [v for v in neighbors[u] if v not in parents]
        parents.update(dict.fromkeys(children, u))
        order += children
    readings = Counter(order)
    for v in reversed(order):
        readings[parents[v]] += readings[v]
    return {
        (v, u): math.ceil(readings[v] / READINGS_PER_SLOT) for v, u in parents.items() if u != v
    }


def mesh(points: list[Point], rng: random.Random) -> Demands:
    """Half the pairs in range, in a random direction, with demands of 1 to 3."""
    chosen = [pair for pair in pairs_within(points, 1) if rng.random() < 0.5]
    return {rng.choice([(u, v), (v, u)]): rng.randint(1, 3) for u, v in chosen}


def duplex(points: list[Point], rng: random.Random) -> Demands:
    """All pairs in range, in both directions, each with a demand of 1 or 2."""
    return {
        link: rng.randint(1, 2) for u, v in pairs_within(points, 1) for link in ((u, v), (v, u))
    }


# For each pattern: its demands, the mean degree, and the interference range over the link range.
PATTERNS: dict[str, tuple[Callable[[list[Point], random.Random], Demands], float, float]] = {
    "sinks": (to_sinks, 7, 2),
    "mesh": (mesh, 5, 1.5),
    "duplex": (duplex, 3, 1.25),
}


@dataclass(frozen=True)
class Network:
    """Devices whose links reach as far as 1."""

    points: list[Point]
    interference: float
    demands: Demands

    def hearing(self) -> list[list[int]]:
        return neighbor_lists(len(self.points), pairs_within(self.points, self.interference))

    def write_positions(self, folder: Path) -> list[str]:
        """Returns the flags that read them."""
        file, rows = (
            folder / "positions.csv",
            (f"{v},{x},{y}\n" for v, (x, y) in enumerate(self.points)),
        )
        file.write_text("id,x,y\n" + "".join(rows))
        return [
            "--positions",
            str(file),
            "--range",
            "1",
            "--interference-range",
            str(self.interference),
        ]

    def write_links(self, folder: Path) -> list[str]:
        """Returns the flags that read them."""
        file = folder / "links.csv"
        rows = (f"{u},{v},{demand}\n" for (u, v), demand in self.demands.items())
        file.write_text("from,to,demand\n" + "".join(rows))
        return ["--links", str(file), "--directed"]

    def write_hearing(self, folder: Path) -> Path:
        file, pairs = folder / "hearing.edges", pairs_within(self.points, self.interference)
        file.write_text("".join(f"{u} {v}\n" for u, v in pairs))
        return file

    def is_served_by(self, slots: list[list[Pair]]) -> bool:
        """Checks a schedule from the definition."""
        hearing = self.hearing()

        def is_quiet(slot: list[Pair]) -> bool:
            busy = {device for call in slot for device in call}
            heard = (busy.intersection(hearing[callee]) == {caller} for caller, callee in slot)
            return len(busy) == 2 * len(slot) and all(heard)

        calls = Counter(call for slot in slots for call in slot)
        return calls == self.demands and all(map(is_quiet, slots))


def network(pattern: str, devices: int, seed: int) -> Network:
    demands, degree, interference = PATTERNS[pattern]
    rng = random.Random(f"{pattern} {devices} {seed}")
    points = scattered(devices, degree, rng)
    return Network(points, interference, demands(points, rng))


def grid(side: int, seed: int) -> Network:
    """Each link of a square grid once, in a random direction."""
    points, rng = (
        [(float(x), float(y)) for x in range(side) for y in range(side)],
        random.Random(seed),
    )
    return Network(points, 1, {rng.choice([(u, v), (v, u)]): 1 for u, v in pairs_within(points, 1)})
