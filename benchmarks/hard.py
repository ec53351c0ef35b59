"""The hard suite: meshes, covers, dense graphs and large ones, in a random order of vertices.

The graphs are made anew from a seed, so that nothing can be tuned to one file.
"""

import argparse
import random
import statistics
from pathlib import Path

from common import Case, bench, generated, print_table, record

SEMISTRONG = [
    "grid 100 100",
    "grid 300 300",
    "holed-grid 150",
    "torus 120 120",
    "cube-grid 12",
    "triangular 30 30",
    "triangular 4 60",
    "king 20 20",
    "delaunay 1000",
    "gnp 30 0.5",
    "gnp 60 0.8",
    "gnp 50 0.2",
    "gnp 100 0.5",
    "gnp 125 0.1",
    "queen 7",
    "regular 1000 4",
    "regular 200 6",
    "hypercube 7",
    "hypercube 10",
    "scale-free 4000 10",
    "complete 300",
    "complete-bipartite 2 20000",
    "wheel 50000",
]
STRONG = [
    "grid 100 100",
    "torus 40 40",
    "cube-torus 8",
    "kneser-cover 5 2 1000",
    "kneser-cover 7 3 30",
    "kneser 10 4",
    "triangular 30 30",
    "gnp 60 0.5",
]
OTHER_KINDS = {
    "uniquely-restricted": [
        "hypercube 7",
        "kneser 6 2",
        "paley 29",
        "regular 24 6",
        "gnp 30 0.5",
        "torus 40 40",
        "wheel 50000",
    ],
    "acyclic": [
        "complete-bipartite 11 11",
        "complete 300",
        "paley 17",
        "paley 29",
        "grid 300 300",
        "triangular 60 60",
        "regular 200 20",
        "gnp 2000 0.05",
        "wheel 50000",
    ],
    "proper": ["flower-snark 1001", "regular 20000 6", "complete 300"],
}


def shuffled(args: argparse.Namespace, words: str) -> str:
    edges = generated(args, words)
    count = max(map(max, edges)) + 1
    names = random.sample(range(count), count)
    return "".join(f"{names[u]} {names[v]}\n" for u, v in random.sample(edges, len(edges)))


def cases(args: argparse.Namespace, folder: Path) -> list[Case]:
    """Writes the graphs into a folder."""
    random.seed(args.seed)
    made: list[Case] = []
    for kind, members in {"semistrong": SEMISTRONG, "strong": STRONG, **OTHER_KINDS}.items():
        for words in members:
            name = words if kind == "semistrong" else f"{words}, {kind}"
            made.append(Case(name, folder / f"{len(made)}.edges", kind))
            made[-1].graph.write_text(shuffled(args, words))
    return made


def report(args: argparse.Namespace, suite: list[Case]) -> None:
    results = {case: bench(args, case.graph, "--kind", case.kind) for case in suite}
    closed = sum(result.solved for result in results.values())
    gap = statistics.geometric_mean(result.upper / result.lower for result in results.values())
    print_table(["Proved optimal", "Upper / lower"], [[f"{closed} of {len(suite)}", f"{gap:.3f}"]])

    def line(case: Case) -> list[object]:
        result = results[case]
        time = f"{result.seconds:.2f}" if result.solved else ""
        memory = f"{result.megabytes:.0f}"
        return [case.name, f"{result.edges:,}", result.bounds, time, result.reason, memory]

    record(args, "hard", ["Graph", "Edges", "Index", "s", "Reason", "MB"], map(line, suite))
