"""All five kinds on one folder of graphs, and the dynamic programs on ever longer graphs."""

import argparse
import json
import random
import statistics
import tempfile
import time
from pathlib import Path

from common import KINDS, ROOT, bench, graphs_in, parser, record, run
from hard import shuffled

# Each family with a length to fill in, and its kind.
NARROW = [("flower-snark {}1", "proper"), ("triangular 3 {}0", "semistrong")]
LENGTHS = [10, 100, 1000, 10000]
MATCHINGS = ["grid 8 100", "grid 8 1000", "grid 10 100"]


def all_kinds(args: argparse.Namespace) -> None:
    graphs = graphs_in(args.folder)

    def line(kind: str) -> list[object]:
        results = {graph.stem: bench(args, graph, "--kind", kind) for graph in graphs}
        times = [1000 * result.seconds for result in results.values() if result.solved]
        left = (f"{name} {found.bounds}" for name, found in results.items() if not found.solved)
        closed = f"{len(times)} of {len(graphs)}"
        return [kind, closed, f"{statistics.median(times):.1f}", ", ".join(left)]

    record(args, "kinds", ["Kind", "Proved optimal", "Median ms", "Open"], map(line, KINDS))


def narrow_graphs(args: argparse.Namespace, file: Path) -> None:
    def index(words: str, kind: str) -> list[object]:
        file.write_text(shuffled(args, words))
        found = bench(args, file, "--kind", kind)
        return [words, f"{kind} index", found.bounds, f"{found.seconds:.2f}"]

    def matching(words: str) -> list[object]:
        file.write_text(shuffled(args, words))
        flags = ["--kind", "strong", "--json", "--time-limit", args.limit]
        started = time.monotonic()
        found = json.loads(run([args.binary, "matching", file, *flags]))
        bounds = "–".join(map(str, sorted({found["size"], found["upper"]})))
        return [words, "induced matching", bounds, f"{time.monotonic() - started:.2f}"]

    rows = [index(words.format(length), kind) for words, kind in NARROW for length in LENGTHS]
    record(args, "narrow", ["Graph", "Question", "Answer", "s"], [*rows, *map(matching, MATCHINGS)])


def main() -> None:
    arguments = parser(__doc__)
    arguments.add_argument("table", choices=["suite", "narrow"])
    arguments.add_argument("folder", nargs="?", type=Path, default=ROOT / "benchmarks/suite")
    arguments.add_argument("--seed", type=int, default=1, help="for the order of the vertices")
    args = arguments.parse_args()
    random.seed(args.seed)
    if args.table == "suite":
        all_kinds(args)
    else:
        with tempfile.TemporaryDirectory() as scratch:
            narrow_graphs(args, Path(scratch) / "graph.edges")


if __name__ == "__main__":
    main()
