"""What a careful user would write with OR-Tools CP-SAT for directed links with demands.

Like baseline.py, it starts from a greedy schedule and pins a greedy clique, and CP-SAT runs only if
those differ. Its clock leaves out imports, reading and finding who hears whom.
"""

import multiprocessing
import time
from typing import Any

from baseline import LOWER, SECONDS, UPPER, members, minimize, within
from common import Result
from ortools.sat.python import cp_model
from traffic import Network

# The clique search starts from this many links, which have the most demand among their rivals.
CLIQUE_SEEDS = 10


class Problem:
    """Links by number. A set of them is an integer with a bit for each."""

    def __init__(self, network: Network) -> None:
        self.hearing = network.hearing()
        self.links, self.demands = list(network.demands), list(network.demands.values())
        self.rivals: list[int] = []
        # For each level, the links with a higher demand.
        self.above: list[int] = []

    def find_rivals(self) -> None:
        at, into = ([0] * len(self.hearing) for _ in range(2))
        for link, (caller, callee) in enumerate(self.links):
            at[caller] |= 1 << link
            at[callee] |= 1 << link
            into[callee] |= 1 << link
        for link, (caller, callee) in enumerate(self.links):
            rivals = at[caller] | at[callee]
            for w in self.hearing[callee]:
                rivals |= at[w]
            for w in self.hearing[caller]:
                rivals |= into[w]
            self.rivals.append(rivals & ~(1 << link))
        self.above = [
            sum(1 << link for link, demand in enumerate(self.demands) if demand > level)
            for level in range(max(self.demands))
        ]

    def weight(self, links: int) -> int:
        return sum((links & level).bit_count() for level in self.above)

    def busiest_first(self) -> list[int]:
        return sorted(range(len(self.links)), key=lambda link: -self.weight(self.rivals[link]))

    def greedy_count(self, order: list[int]) -> int:
        # For each slot, the links that can no longer take it.
        barred: list[int] = []
        for link in order:
            slot = 0
            for _ in range(self.demands[link]):
                while slot < len(barred) and barred[slot] >> link & 1:
                    slot += 1
                if slot == len(barred):
                    barred.append(0)
                barred[slot] |= self.rivals[link] | 1 << link
        return len(barred)

    def greedy_clique(self, order: list[int], deadline: float) -> list[int]:
        best = 0
        for seed in order[:CLIQUE_SEEDS]:
            chosen, left = 1 << seed, self.rivals[seed]
            while left and self.weight(chosen | left) > self.weight(best):
                rated = ((self.weight(self.rivals[e] & left | 1 << e), e) for e in members(left))
                _, link = max(rated)
                chosen, left = chosen | 1 << link, left & self.rivals[link]
            best = max(best, chosen, key=self.weight)
            if time.perf_counter() > deadline:
                break
        return list(members(best))

    def model(self, slots: int, clique: list[int]) -> cp_model.CpModel:
        model = cp_model.CpModel()
        x = [[model.new_bool_var("") for _ in self.links] for _ in range(slots)]
        used = [model.new_bool_var("") for _ in x]
        pinned = [link for link in clique for _ in range(self.demands[link])]
        for slot, link in enumerate(pinned):
            model.add_bool_or([x[slot][link]])
        for options, demand in zip(zip(*x, strict=True), self.demands, strict=True):
            model.add(sum(options) == demand)
        stars: dict[int, list[int]] = {}
        for link, ends in enumerate(self.links):
            for v in ends:
                stars.setdefault(v, []).append(link)
        for slot, row in enumerate(x):
            model.add_implication(used[slot], used[max(slot - 1, 0)])
            model.add_bool_and([~own for own in row]).only_enforce_if(~used[slot])
            idle = {v: model.new_bool_var("") for v in stars}
            for v, star in stars.items():
                model.add_exactly_one([idle[v], *(row[link] for link in star)])
            for own, (caller, callee) in zip(row, self.links, strict=True):
                others = [idle[w] for w in self.hearing[callee] if w != caller and w in idle]
                model.add_bool_and(others).only_enforce_if(own)
        model.minimize(sum(used))
        return model


def solve(network: Network, limit: float) -> Result:
    """Its reason says whether CP-SAT had to run."""
    problem, has_run = Problem(network), multiprocessing.Event()

    def work(result: Any) -> None:
        start = time.perf_counter()
        problem.find_rivals()
        order = problem.busiest_first()
        result[UPPER] = problem.greedy_count(order)
        clique = problem.greedy_clique(order, start + limit / 10)
        result[LOWER] = sum(problem.demands[link] for link in clique)
        if result[LOWER] < result[UPPER]:
            has_run.set()
            minimize(problem.model(int(result[UPPER]), clique), result, start + limit)
        result[SECONDS] = time.perf_counter() - start

    found = within(limit, sum(problem.demands), work)
    return Result(**found, reason="CP-SAT" if has_run.is_set() else "greedy")
