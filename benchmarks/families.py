"""Solves generated graphs: the named families, fresh random graphs, and ever larger ones."""

import argparse
import tempfile
from collections.abc import Iterable
from pathlib import Path

from common import bench, parser, record, run, techniques

NAMED: dict[str, Iterable[object]] = {
    "hypercube": range(2, 11),
    "kneser": ["5 2", "6 2", "7 2", "8 2", "7 3", "8 3", "9 3", "9 4"],
    "paley": [5, 9, 13, 17, 25, 29],
    "prism": range(3, 41),
    "generalized-petersen": [f"{n} {k}" for k in (2, 3) for n in range(2 * k + 1, 14)],
    "grid": [f"{n} {n}" for n in (2, 3, 4, 5, 6, 8, 12, 20)],
    "torus": [f"{n} {n}" for n in range(3, 10)],
    "flower-snark": [3, 5, 7, 9],
}
CAGES = ["petersen", "heawood", "mcgee", "tutte-coxeter", "robertson", "hoffman-singleton"]
FRESH = {
    "unit-disk": ["60 9", "150 14", "300 7", "800 9", "2000 8", "4000 5"],
    "gnp": ["14 0.5", "18 0.6", "22 0.3", "24 0.5", "28 0.25", "30 0.6", "32 0.15", "45 0.1"],
    "regular": ["80 3", "500 3", "24 4", "36 4", "24 5", "28 5", "20 6", "26 6", "22 7", "20 9"],
    "scale-free": ["150 3", "300 2", "1000 3", "3000 2"],
}


def generate(args: argparse.Namespace, words: str) -> Path:
    path = Path(args.scratch, "graph.edges")
    run([args.binary, "generate", *words.split(), "-o", path])
    return path


def certified(args: argparse.Namespace, words: str) -> str:
    """The bounds that a verified certificate proves."""
    graph, certificate = generate(args, words), Path(args.scratch, "graph.cert")
    run([args.binary, "solve", graph, "--time-limit", args.limit, "--certificate", certificate])
    statement = run([args.binary, "verify", graph, certificate])
    return "–".join(word for word in statement.split() if word.isdigit())


def named(args: argparse.Namespace) -> None:
    graphs = [f"{family} {member}" for family, members in NAMED.items() for member in members]
    rows = ([words, certified(args, words)] for words in graphs + CAGES)
    record(args, "families", ["Graph", "Index"], rows)


def fresh(args: argparse.Namespace) -> None:
    def line(family: str) -> list[object]:
        graphs = (f"{family} {size} --seed {seed}" for size in FRESH[family] for seed in (101, 102))
        results = [bench(args, generate(args, words)) for words in graphs]
        widest = max(result.upper - result.lower for result in results)
        return [family, f"{sum(result.solved for result in results)} of {len(results)}", widest]

    record(args, "fresh", ["Family", "Proved optimal", "Widest gap"], map(line, FRESH))


def scale(args: argparse.Namespace) -> None:
    def line(vertices: int) -> list[object]:
        graph = generate(args, f"unit-disk {vertices} 6")
        # With no technique to run, the solver stops at its first coloring.
        runs = [bench(args, graph, "--without", ",".join(techniques(args))) for _ in range(3)]
        first, full = sorted(runs, key=lambda result: result.seconds)[1], bench(args, graph)
        costs = [(f"{result.seconds:.3f}", f"{result.megabytes:.0f}") for result in (first, full)]
        return [f"{full.edges:,}", first.upper, *costs[0], full.bounds, *costs[1]]

    header = ["Edges", "First coloring", "Its s", "Its MB", "Index", "s", "MB"]
    record(args, "scale", header, map(line, (3_350, 33_500, 335_000, 3_350_000)))


def main() -> None:
    tables = {"named": named, "fresh": fresh, "scale": scale}
    arguments = parser(__doc__)
    arguments.add_argument("table", choices=tables)
    args = arguments.parse_args()
    with tempfile.TemporaryDirectory() as args.scratch:
        tables[args.table](args)


if __name__ == "__main__":
    main()
