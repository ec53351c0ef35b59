"""Writes and verifies a certificate for each graph.

Times are those of whole commands, each the median of three runs. Each cell has the median and the
maximum over the graphs.
"""

import json
import statistics
import tempfile
from collections import defaultdict
from pathlib import Path
from typing import NamedTuple

from common import ROOT, bench, graphs_in, parser, record, timed


class Cost(NamedTuple):
    """Seconds and bytes for one graph."""

    plain: float
    certified: float
    checking: float
    size: int


def summary(reason: str, costs: list[Cost]) -> list[object]:
    sizes = [cost.size / 1000 for cost in costs]
    ratios = [cost.certified / cost.plain for cost in costs]
    checks = [1000 * cost.checking for cost in costs]
    cells = [(sizes, ",.0f"), (ratios, ".1f"), (checks, ",.0f")]
    spans = [f"{statistics.median(values):{spec}} / {max(values):{spec}}" for values, spec in cells]
    return [reason, len(costs), *spans]


def main() -> None:
    arguments = parser(__doc__)
    arguments.add_argument("folder", nargs="?", type=Path, default=ROOT / "benchmarks/suite")
    args = arguments.parse_args()
    costs = defaultdict(list)
    with tempfile.TemporaryDirectory() as scratch:
        certificate = Path(scratch, "graph.cert")
        for graph in (graph for graph in graphs_in(args.folder) if bench(args, graph).solved):
            solve = [
                args.binary,
                "solve",
                graph,
                "--json",
                "--threads=2",
                "--time-limit",
                args.limit,
            ]
            plain, _ = timed(solve)
            certified, result = timed([*solve, "--certificate", certificate])
            checking, verdict = timed([args.binary, "verify", graph, certificate])
            if "is exactly" not in verdict:
                raise SystemExit(f"{graph}: the certificate proves only: {verdict}")
            cost = Cost(plain, certified, checking, certificate.stat().st_size)
            costs[json.loads(result)["lower_reason"]].append(cost)
    header = ["Reason", "Graphs", "Size (kB)", "Time over a plain solve", "Checking (ms)"]
    record(args, "certificates", header, (summary(*item) for item in sorted(costs.items())))


if __name__ == "__main__":
    main()
