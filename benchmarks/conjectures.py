#!/usr/bin/env python3
"""Times `pick` and `census` beside an earlier binary, `critical` on a suite, and `count`.

Prints the Markdown tables of docs/benchmarks.md. The graphs are read from files, and both binaries
must give the same output. An earlier binary without `pick` answers by `census --filter`. Needs
nauty's geng.
"""

import argparse
import json
import shutil
import statistics
import tempfile
import time
from collections.abc import Iterator, Sequence
from pathlib import Path

from common import ROOT, graphs_in, parser, print_table, run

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
    """The median rates of both binaries, which take turns."""
    for flags, kind, condition in STREAMS:
        file = folder / flags
        if not file.exists():
            run([shutil.which("nauty-geng") or "geng", "-q", *flags.split(), file])
        graphs = len(file.read_bytes().splitlines())
        now = [args.binary, *(["pick", condition] if condition else ["census"])]
        before = [args.before, "census", *(["--filter", condition] if condition else [])]
        turns = [
            [timed([*command, file, "--kind", kind]) for command in (before, now)]
            for _ in range(args.runs)
        ]
        if len({output for turn in turns for _, output in turn}) != 1:
            raise SystemExit(f"the outputs differ on geng {flags}")
        old, new = (graphs / statistics.median(turn[at][0] for turn in turns) for at in (0, 1))
        question = f"`pick '{condition}'`" if condition else f"`census`, {kind}"
        rates = [f"{number:,.0f}" for number in (graphs, old, new)]
        yield [f"`geng {flags}`", question, *rates, f"{new / old:.1f}×"]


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
        yield [f"`{family}`", kind, colors, prefix + shown, f"{seconds:.2f}"]


def main() -> None:
    """Prints the tables that are asked for."""
    arguments = parser(__doc__)
    arguments.add_argument("--before", help="an earlier binary; without it no stream is timed")
    arguments.add_argument("--runs", type=int, default=3, help="for each stream and binary")
    arguments.add_argument("--suite", type=Path, default=ROOT / "benchmarks/suite")
    arguments.add_argument("--critical-limit", default="60", help="seconds for each graph")
    args = arguments.parse_args()
    with tempfile.TemporaryDirectory() as name:
        if args.before:
            header = ["Stream", "Question", "Graphs", "Before, a second", "Now", "Ratio"]
            print_table(header, streams(args, Path(name)))
        print_table(["Graph", "Index", "Edges", "Left", "Needed", "Seconds"], critical(args))
        print_table(["Graph", "Kind", "Colors", "Colorings", "Seconds"], counts(args, Path(name)))


if __name__ == "__main__":
    main()
