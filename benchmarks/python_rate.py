#!/usr/bin/env python3
"""Graphs a second of `semistrong.solve_many` beside `semistrong solve --json`, on the same cores.

Needs nauty's geng, networkx and the installed package.
"""

import gc
import json
import shutil
import statistics
import subprocess
import tempfile
import time
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

import networkx as nx
import semistrong
from common import parser, record, run

FAMILIES = {"connected, 9 vertices": "-c 9", "cubic, 16 vertices": "-c -d3 -D3 16"}
REPEATS = 5


def indices(graphs: Iterable[Any]) -> list[int]:
    return [found.index for found in semistrong.solve_many(graphs)]


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def measure(binary: str, file: Path) -> list[str]:
    """The number of graphs, the command's rate, and Python's from each form of input."""
    command = [binary, "solve", "--json", str(file)]
    expected = [json.loads(line)["upper"] for line in run(command).splitlines()]
    graphs = nx.read_graph6(file)
    edge_lists = [list(graph.edges) for graph in graphs]
    # Otherwise the collector's passes over this script's own inputs would be measured.
    gc.freeze()
    calls: list[Callable[[], object]] = [
        lambda: indices(semistrong.read_all(file)),
        lambda: indices(graphs),
        lambda: indices(edge_lists),
    ]
    if any(call() != expected for call in calls):
        raise SystemExit(f"Python and the command differ on {file}")
    calls.insert(0, lambda: subprocess.run(command, stdout=subprocess.DEVNULL, check=True))
    rounds = [[seconds(call) for call in calls] for _ in range(REPEATS)]
    ours, *python = (len(graphs) / statistics.median(own) for own in zip(*rounds, strict=True))
    shares = [f"{rate:,.0f} ({rate / ours:.0%})" for rate in python]
    return [f"{len(graphs):,}", f"{ours:,.0f}", *shares]


def main() -> None:
    args, rows = parser(__doc__, limit=None).parse_args(), []
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "graphs.g6")
        for name, flags in FAMILIES.items():
            file.write_text(run([shutil.which("nauty-geng") or "geng", "-q", *flags.split()]))
            rows.append([name, *measure(args.binary, file)])
    header = ["Family", "Graphs", "Command, graphs a second", "read_all", "networkx", "Edge lists"]
    record(args, "python-rate", header, rows)


if __name__ == "__main__":
    main()
