#!/usr/bin/env python3
"""Time `semistrong tree` on huge forests, and its two algorithms against SAT.

Every time is that of a whole command, which reads an edge list, solves it, checks the coloring and
prints the result.
"""

import os
import subprocess
import tempfile
import time
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from common import UNFINISHED, parser, record

SECONDS_LIMIT = 10


@dataclass(frozen=True)
class Run:
    """The cost of one command."""

    seconds: float
    megabytes: int
    finished: bool

    def time(self) -> str:
        """The time as a table cell."""
        return f"{self.seconds:.3f} s" if self.finished else f"over {SECONDS_LIMIT} s"


@dataclass(frozen=True)
class Bench:
    """A binary, and the file that holds the current tree."""

    binary: str
    tree: Path

    def generate(self, *family: object) -> None:
        """Make the current tree one of `semistrong generate`."""
        command = [self.binary, "generate", *map(str, family), "-o", str(self.tree)]
        subprocess.run(command, check=True)

    def grow_full_tree(self, vertices: int, delta: int) -> None:
        """Make the current tree one whose inner vertices have degree `delta`, level by level."""
        with self.tree.open("w") as out:
            out.writelines(f"{max(v - 2, 0) // (delta - 1)} {v}\n" for v in range(1, vertices))

    def run(self, *arguments: object) -> Run:
        """Run a command on the current tree."""
        command = [self.binary, *map(str, arguments), str(self.tree)]
        start = time.perf_counter()
        with subprocess.Popen(command, stdout=subprocess.DEVNULL) as child:
            _, status, usage = os.wait4(child.pid, 0)
        seconds = time.perf_counter() - start
        code = os.waitstatus_to_exitcode(status)
        if code not in (0, UNFINISHED):
            raise subprocess.CalledProcessError(code, command)
        return Run(seconds, usage.ru_maxrss // 1024, code == 0)


def by_order(bench: Bench, largest: int) -> Iterable[list[object]]:
    """Time and memory as the order grows tenfold."""
    for family in ("path", "star", "tree"):
        runs = []
        for vertices in (largest // 100, largest // 10, largest):
            bench.generate(family, vertices - (family == "star"))
            runs.append(bench.run("tree"))
        as_json = bench.run("tree", "--json")
        memory = max(runs[-1].megabytes, as_json.megabytes)
        yield [family, *(run.time() for run in runs), as_json.time(), f"{memory} MB"]


def by_degree(bench: Bench, vertices: int) -> Iterable[list[object]]:
    """Time at one order as the degree grows."""
    for delta in (3, 10, 100, 1000, 100_000):
        bench.grow_full_tree(vertices, delta)
        yield [f"{delta:,}", bench.run("tree").time()]


def by_method(bench: Bench) -> Iterable[list[object]]:
    """The three methods on random and on borderline trees."""
    families = [("tree", n) for n in (1000, 100_000)]
    families += [("borderline-tree", delta) for delta in (4, 8, 12, 16, 32, 64, 100)]
    limit = ("--time-limit", SECONDS_LIMIT)
    for family in families:
        bench.generate(*family, "--seed", 1)
        runs = [
            bench.run("tree"),
            bench.run("tree", "--algorithm", "paper", *limit),
            bench.run("solve", "--engine", "sat", *limit),
        ]
        vertices = len(bench.tree.read_text().splitlines()) + 1
        yield [f"{family[0]} {family[1]}", f"{vertices:,}", *(run.time() for run in runs)]


def main() -> None:
    """Print the three tables."""
    arguments = parser(__doc__, limit=None)
    arguments.add_argument("--vertices", type=int, default=10_000_000, help="of the largest trees")
    args = arguments.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(args.binary, Path(folder) / "tree.edges")
        orders = [f"n = {args.vertices // part:,}" for part in (100, 10, 1)]
        header = ["Family", *orders, "With --json", "Peak memory"]
        record(args, "trees-by-order", header, by_order(bench, args.vertices))
        record(args, "trees-by-degree", ["Δ", orders[1]], by_degree(bench, args.vertices // 10))
        header = ["Tree, seed 1", "Vertices", "Linear", "Paper", "SAT"]
        record(args, "trees-by-method", header, by_method(bench))


if __name__ == "__main__":
    main()
