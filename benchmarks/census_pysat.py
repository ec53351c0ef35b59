#!/usr/bin/env python3
"""The census that a careful user would write with PySAT: graph6 in, a JSON histogram out.

Each graph gets a greedy coloring, a greedy clique pinned to the first colors, and one incremental
CaDiCaL that gives up colors until it fails. The graphs are spread over all cores.
"""

import itertools
import json
import multiprocessing
import sys
import time
from collections import Counter

import networkx as nx
from pysat.solvers import Solver

Edge = tuple[int, int]
Neighbors = list[set[int]]


def clash(near: Neighbors, e: Edge, f: Edge) -> bool:
    """Whether two edges can never share a color."""
    return any(all(p in b or near[p].intersection(b) for p in a) for a, b in ((e, f), (f, e)))


def greedy_clique(near: Neighbors, edges: list[Edge]) -> list[Edge]:
    """Edges that clash pairwise, taken by how many rivals each has left."""
    rivals = {e: {f for f in edges if f != e and clash(near, e, f)} for e in edges}
    clique, left = [], set(edges)
    while left:
        clique.append(max((len(rivals[e] & left), e) for e in left)[1])
        left &= rivals[clique[-1]]
    return clique


def first_fit(near: Neighbors, edges: list[Edge]) -> int:
    """The number of colors in a greedy coloring."""
    classes: list[tuple[set[int], set[int]]] = []
    for edge in edges:
        fresh: tuple[set[int], set[int]] = (set(), set())
        for covered, closed in [*classes, fresh]:
            callees = [v for v in edge if covered.isdisjoint(near[v])]
            if callees and closed.isdisjoint(edge):
                covered.update(edge)
                callee = min(callees, key=lambda v: len(near[v]))
                closed.update(edge, near[callee])
                break
        if fresh[0]:
            classes.append(fresh)
    return len(classes)


def encode(solver: Solver, near: Neighbors, edges: list[Edge], k: int) -> dict[Edge, list[int]]:
    """Add the clauses for k colors, and return each edge's variables."""
    fresh = itertools.count(1).__next__
    has = {e: [fresh() for _ in range(k)] for e in edges}
    solver.append_formula(has.values())
    stars = [[e for e in edges if v in e] for v in range(len(near))]
    for color in range(k):
        covered = [fresh() for _ in near]
        for v, star in enumerate(stars):
            absent = [-has[e][color] for e in star]
            solver.append_formula([[x, covered[v]] for x in absent])
            solver.append_formula(list(itertools.combinations(absent, 2)))
        for e in edges:
            calls = [fresh(), fresh()]
            solver.add_clause([-has[e][color], *calls])
            for call, v in zip(calls, e, strict=True):
                solver.append_formula([[-call, -covered[w]] for w in near[v] if w not in e])
    return has


def index(line: bytes) -> int:
    """The semistrong index of one graph6 line."""
    graph = nx.from_graph6_bytes(line)
    near = [set(graph[v]) for v in range(len(graph))]
    edges = sorted(graph.edges, key=lambda e: -len(near[e[0]]) - len(near[e[1]]))
    clique, upper = greedy_clique(near, edges), first_fit(near, edges)
    if len(clique) == upper:
        return upper
    with Solver(name="cadical195") as solver:
        has = encode(solver, near, edges, upper - 1)
        solver.append_formula([[has[e][color]] for color, e in enumerate(clique)])
        while upper > len(clique) and solver.solve():
            upper -= 1
            solver.append_formula([[-has[e][upper - 1]] for e in edges])
    return upper


def main() -> None:
    """Print the histogram, and the seconds that it took after the imports."""
    lines = sys.stdin.buffer.read().split()
    start = time.perf_counter()
    with multiprocessing.Pool() as pool:
        histogram = Counter(pool.imap_unordered(index, lines, chunksize=4))
    json.dump({"histogram": histogram, "seconds": time.perf_counter() - start}, sys.stdout)


if __name__ == "__main__":
    main()
