"""Runs semistrong, PySAT and CP-SAT on the same graphs, then the hard suite and the ablation.

It also plots graphs solved against time.
"""

import argparse
import json
import sys
import tempfile
from pathlib import Path

import ablation
import hard
import stalls
from common import (
    ROOT,
    Case,
    Result,
    bench,
    graphs_in,
    mean_ratio,
    parser,
    print_table,
    record,
    run,
)
from matplotlib.figure import Figure

STYLES = {"semistrong": ("#0072B2", "-"), "PySAT": ("#D55E00", "--"), "CP-SAT": ("#009E73", ":")}


def measure(args: argparse.Namespace, graph: Path) -> dict[str, Result]:
    results = {"semistrong": bench(args, graph)}
    for name, method in (("PySAT", "pysat"), ("CP-SAT", "cpsat")):
        command = [sys.executable, str(ROOT / "benchmarks/baseline.py"), method, str(graph)]
        results[name] = Result(**json.loads(run([*command, args.limit])))
    if max(r.lower for r in results.values()) > min(r.upper for r in results.values()):
        raise SystemExit(f"{graph}: the solvers contradict each other: {results}")
    print(graph.stem, *(result.bounds for result in results.values()), file=sys.stderr)
    return results


def report(args: argparse.Namespace, results: dict[Path, dict[str, Result]]) -> None:
    def summary(name: str) -> list[object]:
        solved = [row for row in results.values() if row[name].solved]
        speed = mean_ratio((row[name].seconds, row["semistrong"].seconds) for row in solved)
        return [name, f"{len(solved)} of {len(results)}", speed if name != "semistrong" else ""]

    def cells(result: Result) -> list[str]:
        return [result.bounds, f"{1000 * result.seconds:,.1f}" if result.solved else ""]

    def line(graph: Path) -> list[object]:
        ours, pysat, cpsat = results[graph].values()
        details = [ours.reason, f"{ours.megabytes:.0f}"]
        return [graph.stem, ours.edges, *cells(ours), *details, *cells(pysat), *cells(cpsat)]

    print_table(["Solver", "Proved optimal", "Our speed-up on those"], map(summary, STYLES))
    header = ["Graph", "Edges", "Ours", "Our ms", "Reason", "MB"]
    header += ["PySAT", "PySAT ms", "CP-SAT", "CP-SAT ms"]
    record(args, "baselines", header, map(line, results))


def plot(results: dict[Path, dict[str, Result]], limit: float, path: Path) -> None:
    figure = Figure(figsize=(7, 4), layout="constrained")
    axes = figure.subplots()
    first = min(result.seconds for row in results.values() for result in row.values()) / 2
    for name, (color, dashes) in STYLES.items():
        times = sorted(row[name].seconds for row in results.values() if row[name].solved)
        counts, label = [*range(len(times) + 1), len(times)], f"{name} ({len(times)})"
        axes.step([first, *times, limit], counts, dashes, where="post", color=color, label=label)
    axes.set(xscale="log", xlim=(first, limit), ylim=(0, len(results)))
    axes.set(xlabel="seconds for each graph", ylabel="graphs proved optimal")
    axes.grid(alpha=0.3)
    axes.legend(loc="upper left")
    figure.savefig(path, metadata={"Date": None, "Creator": None})


def main() -> None:
    arguments = parser(__doc__)
    arguments.add_argument("folder", nargs="?", type=Path, default=ROOT / "benchmarks/suite")
    arguments.add_argument("--plot", type=Path, default=Path("solved.svg"))
    arguments.add_argument("--only", choices=["baselines", "hard", "ablation"])
    arguments.add_argument("--seed", type=int, default=1, help="for the hard suite's graphs")
    arguments.add_argument("--ablation-limit", default="1", help="seconds for each of its runs")
    args = arguments.parse_args()
    graphs = graphs_in(args.folder)
    if args.only in (None, "baselines"):
        results = {graph: measure(args, graph) for graph in graphs}
        report(args, results)
        plot(results, float(args.limit), args.plot)
    with tempfile.TemporaryDirectory() as scratch:
        hard_cases = hard.cases(args, Path(scratch))
        if args.only in (None, "hard"):
            hard.report(args, hard_cases)
        if args.only in (None, "ablation"):
            args.limit = args.ablation_limit
            plain = [Case(graph.stem, graph) for graph in graphs] + hard_cases
            ablation.report(args, "ablation", plain)
            args.folder, args.scale = Path(scratch) / "links", 1
            args.folder.mkdir()
            ablation.report(
                args, "ablation-links", [case for case in stalls.cases(args) if case.flags]
            )


if __name__ == "__main__":
    main()
