"""The strong index as vertex-coloring solvers find it: by a clique and SAT.

Usage: baseline_strong.py EDGE_LIST SECONDS. Prints one JSON line: lower, upper, seconds.

A strong edge coloring is a vertex coloring of the square of the line graph. DSATUR gives a first one,
and a search for a largest clique gets a tenth of the limit. CaDiCaL then takes one color away after
another, with that clique pinned and the other colors in the order of their first use.
"""

import itertools
import json
import sys
import time
from pathlib import Path
from typing import Any

from baseline import LOWER, SECONDS, UPPER, Graph, members, take_colors_away, within
from pysat.solvers import Solver


def square_of_line_graph(graph: Graph) -> list[int]:
    """For each edge, the set of those that it touches or is joined to."""
    stars = [sum(1 << edge for edge in star) for star in graph.stars]
    near = [0] * len(stars)
    for v, neighbors in enumerate(graph.neighbors):
        for w in neighbors:
            near[v] |= stars[w]
    return [(near[u] | near[v]) & ~(1 << edge) for edge, (u, v) in enumerate(graph.edges)]


def dsatur_count(rivals: list[int]) -> int:
    taken, left, count = [0] * len(rivals), set(range(len(rivals))), 0
    degrees = [own.bit_count() for own in rivals]
    while left:
        edge = max(left, key=lambda e: (taken[e].bit_count(), degrees[e]))
        left.remove(edge)
        color = ~taken[edge] & (taken[edge] + 1)
        for rival in members(rivals[edge]):
            taken[rival] |= color
        count = max(count, color.bit_length())
    return count


def largest_clique(rivals: list[int], deadline: float) -> list[int]:
    """Branch and bound, with a greedy coloring as the bound. The best so far at the deadline."""
    best: list[int] = []

    def extend(chosen: list[int], candidates: int) -> None:
        nonlocal best
        best = max(best, chosen, key=len)
        order, left, colors = [], candidates, 0
        while left:
            colors, free = colors + 1, left
            while free:
                edge = next(members(free))
                free &= ~rivals[edge] & ~(1 << edge)
                left ^= 1 << edge
                order.append((colors, edge))
        for bound, edge in reversed(order):
            is_late = time.perf_counter() > deadline and len(best) > len(chosen)
            if len(chosen) + bound <= len(best) or is_late:
                return
            extend([*chosen, edge], candidates & rivals[edge])
            candidates ^= 1 << edge

    sys.setrecursionlimit(len(rivals) + 1000)
    extend([], (1 << len(rivals)) - 1)
    return best


def descend(rivals: list[int], pinned: list[int], result: Any) -> None:
    count, new = int(result[UPPER]) - 1, itertools.count(1).__next__
    x = [[new() for _ in rivals] for _ in range(count)]
    solver = Solver(name="cadical195")
    solver.append_formula([x[color][edge]] for color, edge in enumerate(pinned))
    solver.append_formula(zip(*x, strict=True))
    pairs = [(e, f) for e, own in enumerate(rivals) for f in members(own) if e < f]
    for row in x:
        solver.append_formula([-row[e], -row[f]] for e, f in pairs)
    for earlier, later in itertools.pairwise(x[len(pinned) :]):
        is_used: list[int] = []
        for edge in range(len(rivals)):
            solver.add_clause([-later[edge], *is_used])
            so_far = new()
            solver.add_clause([-so_far, earlier[edge], *is_used])
            is_used = [so_far]
    take_colors_away(solver, x, result)


def work(graph: Graph, result: Any, limit: float) -> None:
    start = time.perf_counter()
    rivals = square_of_line_graph(graph)
    pinned = largest_clique(rivals, start + limit / 10)
    result[LOWER] = len(pinned)
    result[UPPER] = dsatur_count(rivals)
    if result[LOWER] < result[UPPER]:
        descend(rivals, pinned, result)
    result[SECONDS] = time.perf_counter() - start


def main() -> None:
    graph, limit = Graph(Path(sys.argv[1])), float(sys.argv[2])
    print(json.dumps(within(limit, len(graph.edges), lambda result: work(graph, result, limit))))


if __name__ == "__main__":
    main()
