"""What a careful user would write with PySAT (CaDiCaL) or OR-Tools CP-SAT.

Usage: baseline.py pysat|cpsat EDGE_LIST SECONDS. Prints one JSON line: lower, upper, seconds.

Both start from a greedy coloring and pin a greedy clique of clashing edges. Little time goes before
the solver starts: sets are integers, the clique search gets a tenth of the limit at most, and a hub
gets a linear at-most-one encoding. The clock leaves out imports, reading and starting the process.
"""

import itertools
import json
import multiprocessing
import sys
import time
from collections.abc import Callable, Iterator
from functools import cache
from pathlib import Path
from typing import Any

from ortools.sat.python import cp_model
from pysat.solvers import Solver

PAIRWISE_DEGREE = 8
LOWER, UPPER, SECONDS = range(3)


class Graph:
    """A simple graph whose edges are sorted by falling degree."""

    def __init__(self, path: Path) -> None:
        numbers: dict[str, int] = {}
        pairs = set()
        for line in path.read_text().splitlines():
            if words := line.split("#")[0].split():
                u, v = sorted(numbers.setdefault(name, len(numbers)) for name in words[:2])
                if u != v:
                    pairs.add((u, v))
        self.neighbors: list[list[int]] = [[] for _ in numbers]
        for u, v in sorted(pairs):
            self.neighbors[u].append(v)
            self.neighbors[v].append(u)
        self.edges = sorted(pairs, key=lambda e: (-sum(len(self.neighbors[v]) for v in e), e))
        self.stars: list[list[int]] = [[] for _ in numbers]
        for edge, ends in enumerate(self.edges):
            for v in ends:
                self.stars[v].append(edge)


def greedy_count(graph: Graph) -> int:
    """First fit. For each vertex: the colors at it, beside it, and with a callee beside it."""
    covered, beside, banned = ([0] * len(graph.neighbors) for _ in range(3))
    count = 0
    for u, v in graph.edges:
        taken = covered[u] | covered[v] | banned[u] | banned[v] | (beside[u] & beside[v])
        color = ~taken & (taken + 1)
        quiet = (end for end in (u, v) if not beside[end] & color)
        for w in graph.neighbors[min(quiet, key=lambda end: len(graph.neighbors[end]))]:
            banned[w] |= color
        for end in (u, v):
            covered[end] |= color
            for w in graph.neighbors[end]:
                beside[w] |= color
        count = max(count, color.bit_length())
    return count


def members(bits: int) -> Iterator[int]:
    while bits:
        lowest = bits & -bits
        yield lowest.bit_length() - 1
        bits ^= lowest


def greedy_clique(graph: Graph, deadline: float) -> list[int]:
    @cache
    def beside(v: int) -> tuple[int, int]:
        """The edges whose first end, and whose second end, is beside v."""
        sides = [0, 0]
        for w in graph.neighbors[v]:
            for edge in graph.stars[w]:
                sides[graph.edges[edge][1] == w] |= 1 << edge
        return sides[0], sides[1]

    @cache
    def rivals(edge: int) -> int:
        (u0, u1), (v0, v1) = map(beside, graph.edges[edge])
        return ((u0 | u1) & (v0 | v1) | (u0 | v0) & (u1 | v1)) & ~(1 << edge)

    best = max(graph.stars, key=len, default=[])
    for seed in range(min(10, len(graph.edges))):
        chosen, left = [seed], rivals(seed)
        while left and len(chosen) + left.bit_count() > len(best):
            if time.perf_counter() > deadline:
                return best
            chosen.append(max(((rivals(e) & left).bit_count(), -e, e) for e in members(left))[2])
            left &= rivals(chosen[-1])
        best = max(best, chosen, key=len)
    return best


def constraints(
    graph: Graph, x: list[int], new: Callable[[], int]
) -> Iterator[tuple[bool, list[int]]]:
    """For one color with edge variables x, yields (is at-most-one, literals); others are clauses."""
    covered = [new() for _ in graph.stars]
    for v, star in enumerate(graph.stars):
        yield True, [x[edge] for edge in star]
        for edge in star:
            yield False, [-x[edge], covered[v]]
    for edge, (u, v) in enumerate(graph.edges):
        if min(len(graph.neighbors[u]), len(graph.neighbors[v])) == 1:
            continue
        callees = [new(), new()]
        yield False, [-x[edge], *callees]
        for callee, end, other in zip(callees, (u, v), (v, u), strict=True):
            for w in graph.neighbors[end]:
                if w != other:
                    yield False, [-callee, -covered[w]]


def pysat(graph: Graph, pinned: list[int], result: Any, _deadline: float) -> None:
    count, new = int(result[UPPER]) - 1, itertools.count(1).__next__
    x = [[new() for _ in graph.edges] for _ in range(count)]
    solver = Solver(name="cadical195")
    for color, edge in enumerate(pinned):
        solver.add_clause([x[color][edge]])
    solver.append_formula(zip(*x, strict=True))
    for row in x:
        for at_most_one, literals in constraints(graph, row, new):
            if not at_most_one:
                solver.add_clause(literals)
                continue
            while len(literals) > PAIRWISE_DEGREE:
                head, carry = literals[:3], new()
                solver.append_formula(
                    [-a, -b] for a, b in itertools.combinations([*head, -carry], 2)
                )
                literals = [carry, *literals[3:]]
            solver.append_formula([-a, -b] for a, b in itertools.combinations(literals, 2))
    take_colors_away(solver, x, result)


def take_colors_away(solver: Solver, x: list[list[int]], result: Any) -> None:
    """Forbids one color after another, from the last row of x, until the bounds meet."""
    count = len(x)
    while result[LOWER] < result[UPPER]:
        if solver.solve():
            result[UPPER] = count
            count -= 1
            solver.append_formula([-variable] for variable in x[count])
        else:
            result[LOWER] = result[UPPER]


def cpsat(graph: Graph, pinned: list[int], result: Any, deadline: float) -> None:
    model, variables = cp_model.CpModel(), []

    def new() -> int:
        variables.append(model.new_bool_var(""))
        return len(variables)

    def convert(literals: list[int]) -> list[Any]:
        return [variables[n - 1] if n > 0 else ~variables[-n - 1] for n in literals]

    x = [[new() for _ in graph.edges] for _ in range(int(result[UPPER]))]
    used = [new() for _ in x]
    for color, edge in enumerate(pinned):
        model.add_bool_or(convert([x[color][edge]]))
    for options in zip(*x, strict=True):
        model.add_bool_or(convert(list(options)))
    for color, row in enumerate(x):
        model.add_bool_or(convert([-used[color], used[max(color - 1, 0)]]))
        model.add_bool_and(convert([-n for n in row])).only_enforce_if(convert([-used[color]]))
        for at_most_one, literals in constraints(graph, row, new):
            (model.add_at_most_one if at_most_one else model.add_bool_or)(convert(literals))
    model.minimize(sum(convert(used)))
    minimize(model, result, deadline)


def minimize(model: cp_model.CpModel, result: Any, deadline: float) -> None:
    """Runs CP-SAT on two threads, and notes each bound as it comes."""

    class Report(cp_model.CpSolverSolutionCallback):  # type: ignore[misc,unused-ignore]
        def on_solution_callback(self) -> None:
            result[UPPER] = min(result[UPPER], round(self.objective_value))

    def raise_lower(bound: float) -> None:
        result[LOWER] = max(result[LOWER], round(bound))

    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 2
    solver.parameters.max_time_in_seconds = max(0.0, deadline - time.perf_counter())
    solver.best_bound_callback = raise_lower
    if solver.solve(model, Report()) == cp_model.OPTIMAL:
        result[LOWER] = result[UPPER]


def work(method: str, graph: Graph, result: Any, limit: float) -> None:
    start = time.perf_counter()
    result[UPPER] = greedy_count(graph)
    pinned = greedy_clique(graph, start + limit / 10)
    result[LOWER] = len(pinned)
    if result[LOWER] < result[UPPER]:
        {"pysat": pysat, "cpsat": cpsat}[method](graph, pinned, result, start + limit)
    result[SECONDS] = time.perf_counter() - start


def within(limit: float, upper: int, search: Callable[[Any], None]) -> dict[str, Any]:
    """The bounds that a search has noted when it ends, or is killed at the limit."""
    context = multiprocessing.get_context("fork")
    result = context.Array("d", [0, upper, limit], lock=False)
    worker = context.Process(target=search, args=(result,))
    worker.start()
    worker.join(limit)
    if worker.exitcode:
        raise SystemExit("the baseline failed")
    worker.kill()
    worker.join()
    return {"lower": int(result[LOWER]), "upper": int(result[UPPER]), "seconds": result[SECONDS]}


def main() -> None:
    method, graph, limit = sys.argv[1], Graph(Path(sys.argv[2])), float(sys.argv[3])
    found = within(limit, len(graph.edges), lambda result: work(method, graph, result, limit))
    print(json.dumps(found))


if __name__ == "__main__":
    main()
