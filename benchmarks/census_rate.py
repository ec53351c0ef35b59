#!/usr/bin/env python3
"""Graphs a second of `semistrong census` beside census_pysat.py, on the same cores.

The census counts each whole family. PySAT counts an evenly spaced sample, and the census must give
the same histogram for that. Needs nauty's geng, python-sat and networkx.
"""

import argparse
import json
import shutil
import subprocess
import sys
import time
from pathlib import Path

from common import parser, record

FAMILIES = {
    "connected, 8 vertices": "-c 8",
    "connected, 9 vertices": "-c 9",
    "cubic, 16 vertices": "-c -d3 -D3 16",
    "cubic, 18 vertices": "-c -d3 -D3 18",
}


def output(command: list[str], graphs: list[bytes]) -> bytes:
    """What a command prints when it reads these lines."""
    text = b"".join(graphs)
    return subprocess.run(command, input=text, stdout=subprocess.PIPE, check=True).stdout


def measure(args: argparse.Namespace, name: str) -> list[object]:
    """Both rates on one family."""
    census = [args.binary, "census", "--json"]
    pysat = [sys.executable, str(Path(__file__).with_name("census_pysat.py"))]
    geng = [shutil.which("nauty-geng") or "geng", "-q", *FAMILIES[name].split()]
    graphs = output(geng, []).splitlines(keepends=True)
    start = time.perf_counter()
    output(census, graphs)
    ours = len(graphs) / (time.perf_counter() - start)
    sample = graphs[:: max(1, len(graphs) // args.sample)]
    baseline = json.loads(output(pysat, sample))
    if json.loads(output(census, sample))["histogram"] != baseline["histogram"]:
        sys.exit(f"the histograms differ on the sample of {name}")
    theirs = len(sample) / baseline["seconds"]
    return [name, f"{len(graphs):,}", f"{ours:,.0f}", f"{theirs:,.0f}", f"{ours / theirs:.0f}×"]


def main() -> None:
    """Measure each family in turn."""
    arguments = parser(__doc__, limit=None)
    arguments.add_argument("--sample", type=int, default=1000, help="about how many PySAT gets")
    args = arguments.parse_args()
    header = ["Family", "Graphs", "Census, graphs a second", "PySAT, graphs a second", "Ratio"]
    record(args, "census-rate", header, (measure(args, name) for name in FAMILIES))


if __name__ == "__main__":
    main()
