#!/usr/bin/env python3
"""Graphs a second of `semistrong census` beside census_pysat.py, on the same cores.

Prints the Markdown table of docs/census.md. The census counts each whole family. PySAT counts an
evenly spaced sample, and the census must give the same histogram for that. Needs nauty's geng,
python-sat and networkx.
"""

import argparse
import json
import shutil
import subprocess
import sys
import time
from pathlib import Path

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


def main() -> None:
    """Measure each family in turn."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--binary", default="target/release/semistrong")
    parser.add_argument("--sample", type=int, default=1000, help="about how many graphs PySAT gets")
    args = parser.parse_args()
    geng = shutil.which("nauty-geng") or "geng"
    census = [args.binary, "census", "--json"]
    pysat = [sys.executable, str(Path(__file__).with_name("census_pysat.py"))]
    print("| Family | Graphs | `census`, graphs/s | PySAT, graphs/s | Ratio |\n" + "|---" * 5 + "|")
    for name, flags in FAMILIES.items():
        graphs = output([geng, "-q", *flags.split()], []).splitlines(keepends=True)
        start = time.perf_counter()
        output(census, graphs)
        ours = len(graphs) / (time.perf_counter() - start)
        sample = graphs[:: max(1, len(graphs) // args.sample)]
        baseline = json.loads(output(pysat, sample))
        if json.loads(output(census, sample))["histogram"] != baseline["histogram"]:
            sys.exit(f"the histograms differ on the sample of {name}")
        theirs = len(sample) / baseline["seconds"]
        cells = [
            name,
            f"{len(graphs):,}",
            f"{ours:,.0f}",
            f"{theirs:,.0f}",
            f"{ours / theirs:.0f}×",
        ]
        print("| " + " | ".join(cells) + " |", flush=True)


if __name__ == "__main__":
    main()
