"""Checks each closed graph with the verified checker and with `verify`, in three kinds.

Times are those of whole commands. Those of the checkers are the median of three runs. Build the
verified checker first, with `lake build` in lean/.
"""

import argparse
import statistics
import subprocess
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from common import ROOT, graphs_in, measure, parser, print_table, record, timed

CHECKER = ROOT / "lean/.lake/build/bin/semistrong-verified"
KINDS = ["semistrong", "strong", "proper"]


class Check(NamedTuple):
    """Seconds for each command. The verified checker's are None if it proved nothing."""

    graph: str
    kind: str
    rust: float
    export: float
    lean: float | None = None
    memory: str = ""


def checks(args: argparse.Namespace, folder: Path) -> Iterator[Check]:
    certificate, proof = folder / "graph.cert", folder / "graph.proof"
    for kind in KINDS:
        for graph in graphs_in(args.folder):
            solve = [args.binary, "solve", graph, "--kind", kind, "--certificate", certificate]
            limits = ["--threads=2", "--time-limit", args.limit]
            if subprocess.run([*solve, *limits], stdout=subprocess.DEVNULL, check=False).returncode:
                continue
            rust, _ = timed([args.binary, "verify", graph, certificate])
            start = time.perf_counter()
            export = [args.binary, "export", certificate, "--verified", proof]
            status = subprocess.run(export, check=False).returncode
            check = Check(graph.stem, kind, rust, time.perf_counter() - start)
            lean, verdict = (0, "") if status else timed([CHECKER, graph, proof])
            if verdict.startswith("proved"):
                check = check._replace(lean=lean, memory=measure(CHECKER, graph, proof)[1])
            yield check


def summary(kind: str, closed: list[Check]) -> list[object]:
    times = [(check.lean, check.rust) for check in closed if check.lean]
    ratio = statistics.median(lean / rust for lean, rust in times)
    return [kind, f"{len(times)} of {len(closed)}", f"{ratio:.1f}×", f"{max(times)[0]:.2f} s"]


def main() -> None:
    arguments = parser(__doc__)
    arguments.add_argument("folder", nargs="?", type=Path, default=ROOT / "benchmarks/suite")
    args = arguments.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        found = list(checks(args, Path(scratch)))
    header = ["Graph", "Kind", "verify (s)", "export (s)", "Verified checker (s)", "Its memory"]
    rows = (
        [*c[:2], *(f"{s:.3f}" if s else "" for s in (c.rust, c.export, c.lean)), c.memory]
        for c in found
    )
    record(args, "verified", header, rows)
    totals = (summary(kind, [check for check in found if check.kind == kind]) for kind in KINDS)
    print_table(["Kind", "Accepted", "Median time over verify", "Longest"], totals)


if __name__ == "__main__":
    main()
