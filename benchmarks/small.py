"""Graphs of about 100 edges, where exact solving ends: the suite, the strong kind, and `decide`."""

import argparse
import json
import resource
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from common import ROOT, Result, bench, graphs_in, mean_ratio, parser, print_table, record, run

SHARDS = 16
# Each graph with a number of colors. The first few are quick enough to be asked in every way.
QUESTIONS = [
    ("suite/regular-4-40", 7),
    ("small/regular-4-52", 7),
    ("small/gnm-32-100", 17),
    ("small/biregular-5-22", 10),
]
QUICK = 2


def seconds(result: Result) -> str:
    return f"{result.seconds:.3f}" if result.solved else ""


def suite(args: argparse.Namespace) -> None:
    def line(graph: Path) -> list[object]:
        runs = [bench(args, graph, "--seed", str(seed)) for seed in range(args.seeds)]
        runs.sort(key=lambda result: (result.upper - result.lower, result.seconds))
        median, closed = runs[len(runs) // 2], sum(result.solved for result in runs)
        return [graph.stem, median.edges, median.bounds, seconds(median), median.reason, closed]

    header = ["Graph", "Edges", "Index", "s", "Reason", f"Closed of {args.seeds}"]
    record(args, "small", header, map(line, graphs_in(ROOT / "benchmarks/small")))


def strong(args: argparse.Namespace) -> None:
    results = {}
    for folder in (args.folder, ROOT / "benchmarks/small"):
        for graph in graphs_in(folder):
            baseline = run(
                [sys.executable, ROOT / "benchmarks/baseline_strong.py", graph, args.limit]
            )
            pair = bench(args, graph, "--kind", "strong"), Result(**json.loads(baseline))
            if max(own.lower for own in pair) > min(own.upper for own in pair):
                raise SystemExit(f"{graph}: the solvers contradict each other: {pair}")
            results[f"{folder.name}/{graph.stem}"] = pair
    pairs = results.values()
    closed = [f"{sum(pair[at].solved for pair in pairs)} of {len(pairs)}" for at in range(2)]
    speed = mean_ratio((other.seconds, ours.seconds) for ours, other in pairs if other.solved)
    print_table(["We close", "It closes", "Our speed-up on those"], [[*closed, speed]])
    rows = (
        [name, a.edges, a.bounds, seconds(a), b.bounds, seconds(b)]
        for name, (a, b) in results.items()
    )
    record(args, "strong", ["Graph", "Edges", "Ours", "Our s", "Clique and SAT", "Its s"], rows)


def timed(*commands: list[str | Path]) -> tuple[str, float, float]:
    """The last output, the seconds, and the seconds of processor time."""

    def processor_time() -> float:
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    started, spent = time.monotonic(), processor_time()
    outputs = [run(command) for command in commands]
    return outputs[-1], time.monotonic() - started, processor_time() - spent


def ask(args: argparse.Namespace, name: str, colors: int, is_split: bool) -> list[object]:
    graph = ROOT / f"benchmarks/{name}.edges"
    question = [str(graph), "--colors", str(colors), "--json", "--time-limit", args.limit]
    with tempfile.TemporaryDirectory() as scratch:

        def decide(threads: int, file: str, *flags: str) -> list[str | Path]:
            path = Path(scratch, file)
            path.parent.mkdir(exist_ok=True)
            flags = ("--threads", str(threads), "--checkpoint", str(path), *flags)
            return [args.binary, "decide", *question, *flags]

        certificate = Path(scratch, "cert")
        text, wall, _ = timed(decide(2, "two/state", "--certificate", str(certificate)))
        found, check = json.loads(text), timed([args.binary, "verify", graph, certificate])[1]
        row = [name, colors, found["status"], found["pieces"], f"{wall:.1f}", f"{check:.1f}"]
        row.append(f"{certificate.stat().st_size / 1e6:.2f}")
        if not is_split:
            return [*row, "", "", "", ""]
        _, alone, work = timed(decide(1, "one/state"))
        shards = (decide(1, f"all/{at}", "--shard", f"{at}/{SHARDS}") for at in range(SHARDS))
        row += [f"{alone:.1f}", f"{timed(*shards)[2] / work:.2f}"]
    solves = (timed([args.binary, "solve", *question, "--threads", own]) for own in "21")
    return [*row, *(f"{solve[1]:.2f}" for solve in solves)]


def decisions(args: argparse.Namespace) -> None:
    def rows() -> Iterator[list[object]]:
        for at, (name, colors) in enumerate(QUESTIONS):
            yield ask(args, name, colors, at < QUICK)

    header = ["Graph", "Colors", "Answer", "Pieces", "s", "verify s", "Certificate MB"]
    header += [
        "One thread s",
        f"Work of {SHARDS} shards over one",
        "solve s",
        "solve, one thread s",
    ]
    record(args, "decide", header, rows())


def main() -> None:
    arguments = parser(__doc__)
    arguments.add_argument("table", choices=["suite", "strong", "decide"])
    arguments.add_argument("folder", nargs="?", type=Path, default=ROOT / "benchmarks/suite")
    arguments.add_argument("--seeds", type=int, default=3, help="runs for each graph of the suite")
    args = arguments.parse_args()
    {"suite": suite, "strong": strong, "decide": decisions}[args.table](args)


if __name__ == "__main__":
    main()
