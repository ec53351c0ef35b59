"""What a careful user would write for a frame: a greedy that fills slot by slot, and then CP-SAT.

CP-SAT starts from the greedy's length and from a greedy clique over the channels, and runs only if
those differ. Its clock includes both, and leaves out imports and finding who hears whom.
"""

import time
from collections import Counter, defaultdict
from collections.abc import Callable
from typing import Any

from baseline import LOWER, SECONDS, minimize, within
from common import Result
from frame_cases import Case
from ortools.sat.python import cp_model
from traffic import Pair

# The clique search starts from this many links, which have the most demand among their rivals.
CLIQUE_SEEDS = 10


class Problem:
    def __init__(self, case: Case) -> None:
        self.case, self.at = case, defaultdict(list)
        for link in case.demands:
            for v in link:
                self.at[v].append(link)
        self.rivals = {link: self.rivals_of(link) for link in case.demands}

    def rivals_of(self, link: Pair) -> set[Pair]:
        near = {other for v in link for w in self.case.hearing[v] for other in self.at.get(w, [])}
        touching = {*self.at[link[0]], *self.at[link[1]]}
        return (touching | {other for other in near if self.case.interfere(link, other)}) - {link}

    def weight(self, links: set[Pair] | list[Pair]) -> int:
        return sum(self.case.demands[link] for link in links)

    def greedy_by(self, urgency: Callable[[Pair, Counter[Pair]], int]) -> int:
        left, held, slots = +Counter(self.case.demands), Counter(self.case.packets or {}), 0
        while left:
            ready = [link for link in left if self.case.packets is None or held[link[0]]]
            busy: set[int] = set()
            channels: list[set[Pair]] = [set() for _ in range(self.case.channels)]
            for link in sorted(ready, key=lambda link: -urgency(link, left)):
                free = (own for own in channels if own.isdisjoint(self.rivals[link]))
                if busy.isdisjoint(link) and (channel := next(free, None)) is not None:
                    channel.add(link)
                    busy.update(link)
                    left[link], held[link[0]] = left[link] - 1, held[link[0]] - 1
                    held[link[1]] += 1
            left, slots = +left, slots + 1
        return slots

    def greedy(self) -> int:
        """The better of two orders: by the calls left on a link, and by those of its rivals too."""
        crowds = {link: self.weight(rivals) for link, rivals in self.rivals.items()}
        by_own = self.greedy_by(lambda link, left: left[link])
        return min(by_own, self.greedy_by(lambda link, left: left[link] + crowds[link]))

    def lower(self) -> int:
        """From the calls at one device, and from greedy cliques."""
        best = max(map(self.weight, self.at.values()))
        for seed in sorted(self.rivals, key=lambda e: -self.weight(self.rivals[e]))[:CLIQUE_SEEDS]:
            clique, left = [seed], self.rivals[seed]
            while left:
                _, link = max((self.weight(self.rivals[e] & left | {e}), e) for e in left)
                clique, left = [*clique, link], left & self.rivals[link]
            best = max(best, -(-self.weight(clique) // self.case.channels))
        return best

    def model(self, least: int, slots: int) -> cp_model.CpModel:
        case, model = self.case, cp_model.CpModel()
        used = [model.new_bool_var("") for _ in range(slots)]
        calls: dict[Pair, list[Any]] = {link: [] for link in case.demands}
        held: dict[int, Any] = dict(case.packets or {})
        for slot in range(slots):
            model.add_implication(used[slot], used[max(slot - 1, 0)])
            x = [{link: model.new_bool_var("") for link in calls} for _ in range(case.channels)]
            for star in self.at.values():
                model.add_at_most_one([~used[slot], *(row[link] for row in x for link in star)])
            for row in x:
                for link, own in row.items():
                    others = [~row[other] for other in self.rivals[link] if other < link]
                    model.add_bool_and(others).only_enforce_if(own)
                    calls[link].append(own)
            # A device cannot receive and send in one slot, so it is enough that none goes below 0.
            for v, before in held.items():
                held[v] = model.new_int_var(0, self.weight(self.at[v]), "")
                flow = ((1 if e[1] == v else -1) * row[e] for row in x for e in self.at[v])
                model.add(held[v] == before + sum(flow))
        for link, options in calls.items():
            model.add(sum(options) == case.demands[link])
        model.add(sum(used) >= least)
        model.minimize(sum(used))
        return model


def solve(case: Case, limit: float) -> tuple[Result, Result]:
    """The greedy with its bound, and what CP-SAT makes of those within the limit."""
    assert case.hearing
    start = time.perf_counter()
    problem = Problem(case)
    upper, lower = problem.greedy(), problem.lower()
    first = Result(lower, upper, time.perf_counter() - start)
    if first.solved or first.seconds >= limit:
        return first, first

    def work(result: Any) -> None:
        result[LOWER] = lower
        minimize(problem.model(lower, upper), result, start + limit)
        result[SECONDS] = time.perf_counter() - start

    found = within(limit - first.seconds, upper, work)
    return first, Result(max(lower, found["lower"]), found["upper"], found["seconds"], "CP-SAT")
