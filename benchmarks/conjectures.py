#!/usr/bin/env python3
"""Times `pick` and `census` on streams from files, `critical` on a suite, and `count`.

Needs nauty's geng.
"""

import argparse
import json
import shutil
import statistics
import tempfile
import time
from collections.abc import Iterator, Sequence
from pathlib import Path

from common import ROOT, graphs_in, parser, record, run

CUBIC_18 = "-c -d3 -D3 18"
#: The flags of geng, the kind, and the condition unless it is the exact census.
STREAMS = [
    (CUBIC_18, "semistrong", "index > 6"),
    (CUBIC_18, "semistrong", None),
    ("-c 9", "semistrong", None),
    ("-c -D3 14", "semistrong", None),
    ("-c -d4 -D4 12", "semistrong", None),
    ("-c -d3 -D3 16", "uniquely-restricted", None),
]
COUNTS = [
    ("petersen", 6, "semistrong"),
    ("complete 8", 7, "proper"),
    ("cycle 200", 5, "semistrong"),
    ("grid 3 30", 6, "semistrong"),
    ("tree 500", 8, "semistrong"),
    ("regular 20 3", 6, "semistrong"),
    ("hypercube 4", 8, "semistrong"),
]
MAX_CRITICAL_EDGES = 100
#: Longer counts are shown by their length.
MAX_DIGITS = 15


def timed(command: Sequence[str | Path]) -> tuple[float, str]:
    """The seconds that a command takes on two threads, and its output."""
    start = time.perf_counter()
    output = run([*command, "--threads", "2"])
    return time.perf_counter() - start, output


def streams(args: argparse.Namespace, folder: Path) -> Iterator[list[object]]:
    """The median rate on each stream."""
    for flags, kind, condition in STREAMS:
        file = folder / flags
        if not file.exists():
            run([shutil.which("nauty-geng") or "geng", "-q", *flags.split(), file])
        graphs = len(file.read_bytes().splitlines())
        question = ["pick", condition] if condition else ["census"]
        command = [args.binary, *question, file, "--kind", kind]
        seconds = statistics.median(timed(command)[0] for _ in range(args.runs))
        yield [f"geng {flags}", " ".join(question), kind, f"{graphs:,}", f"{graphs / seconds:,.0f}"]


def critical(args: argparse.Namespace) -> Iterator[list[object]]:
    """Each small graph of the suite."""
    for graph in graphs_in(args.suite):
        size = json.loads(run([args.binary, "solve", graph, "--json", "--time-limit", "0"]))[
            "edges"
        ]
        if size <= MAX_CRITICAL_EDGES:
            limit = ["--time-limit", args.critical_limit]
            seconds, output = timed([args.binary, "critical", graph, "--json", *limit])
            found = json.loads(output)
            index = "–".join(map(str, sorted({found["lower"], found["upper"]})))
            yield [graph.stem, index, size, found["edges"], found["needed"], f"{seconds:.2f}"]


def counts(args: argparse.Namespace, folder: Path) -> Iterator[list[object]]:
    """Graphs that fall into parts, and some that do not."""
    for family, colors, kind in COUNTS:
        file = folder / "count.edges"
        run([args.binary, "generate", *family.split(), "-o", file])
        flags = ["--colors", str(colors), "--kind", kind, "--time-limit", args.limit, "--json"]
        seconds, output = timed([args.binary, "count", file, *flags])
        found = json.loads(output)
        digits = len(str(found["colorings"]))
        shown = f"{found['colorings']:,}" if digits <= MAX_DIGITS else f"{digits} digits"
        prefix = "" if found["status"] == "exact" else "at least "
        yield [family, kind, colors, prefix + shown, f"{seconds:.2f}"]


def main() -> None:
    """Prints the three tables."""
    arguments = parser(__doc__)
    arguments.add_argument("--runs", type=int, default=3, help="for each stream")
    arguments.add_argument("--suite", type=Path, default=ROOT / "benchmarks/suite")
    arguments.add_argument("--critical-limit", default="60", help="seconds for each graph")
    args = arguments.parse_args()
    with tempfile.TemporaryDirectory() as name:
        header = ["Stream", "Question", "Kind", "Graphs", "Graphs a second"]
        record(args, "streams", header, streams(args, Path(name)))
        header = ["Graph", "Index", "Edges", "Left", "Needed", "Seconds"]
        record(args, "critical", header, critical(args))
        header = ["Graph", "Kind", "Colors", "Colorings", "Seconds"]
        record(args, "count", header, counts(args, Path(name)))


if __name__ == "__main__":
    main()
