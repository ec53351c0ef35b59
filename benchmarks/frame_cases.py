"""Seeded networks with channels, routes and longer interference, and a check of their frames."""

import json
import random
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from pathlib import Path
from typing import Any

from traffic import Demands, Pair, neighbor_lists, pairs_within, scattered

SIZES = [40, 100, 250]
MEAN_DEGREE = 7


@dataclass(frozen=True)
class Case:
    """Links from callers to callees. With `packets` by device, they are routes."""

    name: str
    kind: str
    channels: int
    hops: int
    edges: list[Pair]
    demands: Demands
    packets: dict[int, int] | None

    @cached_property
    def hearing(self) -> list[set[int]]:
        neighbors = neighbor_lists(1 + max(map(max, self.edges)), iter(self.edges))
        heard = [{v} for v in range(len(neighbors))]
        for _ in range(self.hops):
            heard = [own.union(*(neighbors[w] for w in own)) for own in heard]
        return [own - {v} for v, own in enumerate(heard)]

    def interfere(self, first: Pair, second: Pair) -> bool:
        """Whether two calls with four different devices cannot share a channel of a slot."""
        (a, b), (c, d) = first, second
        callees = self.kind == "semistrong" and d in self.hearing[b]
        return c in self.hearing[b] or a in self.hearing[d] or callees

    def write(self, folder: Path) -> list[str]:
        """Returns the graph file and the flags that state it."""
        graph, links = folder / "hearing.edges", folder / "links.csv"
        graph.write_text("".join(f"{u} {v}\n" for u, v in self.edges))
        if self.packets is None:
            rows = ["from,to,demand", *(f"{u},{v},{n}" for (u, v), n in self.demands.items())]
        else:
            rows = ["from,to,packets", *(f"{u},{v},{self.packets[u]}" for u, v in self.demands)]
        links.write_text("\n".join(rows) + "\n")
        flags = f"--kind {self.kind} --channels {self.channels} --interference-hops {self.hops}"
        order = "--directed" if self.packets is None else "--convergecast"
        return [str(graph), "--links", str(links), order, *flags.split()]

    def is_served_by(self, slots: list[list[dict[str, Any]]]) -> bool:
        """Checks the slots of a JSON schedule from the definition."""
        held, made = Counter(self.packets or {}), Counter[Pair]()
        for slot in slots:
            calls = {(int(own["caller"]), int(own["callee"])): own["channel"] for own in slot}
            at = {device: call for call in calls for device in call}
            for call, channel in calls.items():
                near = (at[w] for v in call for w in self.hearing[v] if w in at)
                if not 1 <= channel <= self.channels or any(
                    other != call and calls[other] == channel and self.interfere(call, other)
                    for other in near
                ):
                    return False
            if len(at) < 2 * len(slot) or self.packets and any(held[u] < 1 for u, _ in calls):
                return False
            for u, v in calls:
                held[u], held[v], made[u, v] = held[u] - 1, held[v] + 1, made[u, v] + 1
        return +made == +Counter(self.demands)


def routed(edges: list[Pair], devices: int) -> tuple[Demands, dict[int, int]]:
    """A tree of fewest hops in which each device sends a packet to the one with the most neighbors."""
    neighbors = neighbor_lists(devices, iter(edges))
    order = [max(range(devices), key=lambda v: len(neighbors[v]))]
    parents = {order[0]: order[0]}
    for u in order:
        children = [v for v in neighbors[u] if v not in parents]
        parents.update(dict.fromkeys(children, u))
        order += children
    behind: dict[int, int] = defaultdict(lambda: 1)
    for v in reversed(order[1:]):
        behind[parents[v]] += behind[v]
    return {(v, parents[v]): behind[v] for v in order[1:]}, dict.fromkeys(order[1:], 1)


def case(devices: int, kind: str, channels: int, is_routed: bool, seed: int) -> Case:
    """Routes to one sink, or most pairs in range in a random direction, with demands of 1 to 3."""
    name = f"{'routes' if is_routed else 'mesh'} {devices} {seed}"
    rng = random.Random(f"{name} {kind} {channels}")
    edges = list(pairs_within(scattered(devices, MEAN_DEGREE, rng), 1))
    hops = rng.choice([1, 1, 2])
    if is_routed:
        return Case(name, kind, channels, hops, edges, *routed(edges, devices))
    chosen = [rng.choice([(u, v), (v, u)]) for u, v in edges if rng.random() < 0.8]
    return Case(name, kind, channels, hops, edges, {e: rng.randint(1, 3) for e in chosen}, None)


def generated(seeds: list[int]) -> Iterator[Case]:
    shapes = list(product(SIZES, ["semistrong", "protocol"], [1, 2, 4], [True, False]))
    return (case(*shape, seed) for seed in seeds for shape in shapes)


def read(file: Path) -> Iterator[Case]:
    """JSON lines with kind, channels, hops, convergecast, edges, and links with fixed callees."""
    for number, own in enumerate(map(json.loads, file.read_text().splitlines()), 1):
        links = [link for link in own["links"] if link["demand"]]
        demands = {(e["from"] + e["to"] - e["callee"], e["callee"]): e["demand"] for e in links}
        packets = {e["from"]: e["packets"] for e in links} if own["convergecast"] else None
        name = f"{'routes' if packets else 'mesh'}, line {number}"
        yield Case(name, own["kind"], own["channels"], own["hops"], own["edges"], demands, packets)
