"""Runs semistrong, PySAT and CP-SAT on the same graphs, one after another.

Prints the tables of docs/benchmarks.md, and plots graphs solved against time.
"""

import argparse
import json
import sys
from pathlib import Path

from common import ROOT, Result, bench, graphs_in, mean_ratio, parser, print_table, run
from matplotlib.figure import Figure

STYLES = {"semistrong": ("#0072B2", "-"), "PySAT": ("#D55E00", "--"), "CP-SAT": ("#009E73", ":")}
TECHNIQUES = [
    "small",
    "local-search",
    "clique",
    "weights",
    "cover",
    "symmetry",
    "patches",
    "peeling",
    "sat",
]


def measure(args: argparse.Namespace, graph: Path) -> dict[str, Result]:
    results = {"semistrong": bench(args, graph)}
    for name, method in (("PySAT", "pysat"), ("CP-SAT", "cpsat")):
        command = [sys.executable, str(ROOT / "benchmarks/baseline.py"), method, str(graph)]
        results[name] = Result(**json.loads(run([*command, args.limit])))
    if max(r.lower for r in results.values()) > min(r.upper for r in results.values()):
        raise SystemExit(f"{graph}: the solvers contradict each other: {results}")
    print(graph.stem, *(result.bounds for result in results.values()), file=sys.stderr)
    return results


def report(results: dict[Path, dict[str, Result]]) -> None:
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
    header = ["Graph", "Edges", "Ours", "ms", "Reason", "MB", "PySAT", "ms", "CP-SAT", "ms"]
    print_table(header, map(line, results))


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


def typical(args: argparse.Namespace, graph: Path, *flags: str) -> Result:
    """The median of five runs, or one run if it is slow enough to be steady."""
    runs = [bench(args, graph, *flags)]
    if runs[0].seconds < 0.3:
        runs += [bench(args, graph, *flags, f"--seed={seed}") for seed in range(1, 5)]
    return sorted(runs, key=lambda result: result.seconds)[len(runs) // 2]


def ablate(args: argparse.Namespace, graphs: list[Path]) -> None:
    """Leaves out one technique at a time, on the graphs that all of them together close."""
    pairs: dict[str, dict[Path, tuple[Result, Result]]] = {name: {} for name in TECHNIQUES}
    for graph in graphs:
        if (full := typical(args, graph)).solved:
            for technique in TECHNIQUES:
                pairs[technique][graph] = typical(args, graph, "--without", technique), full

    def line(technique: str) -> list[object]:
        times = {graph: (a.seconds, b.seconds) for graph, (a, b) in pairs[technique].items()}
        worst = max(times, key=lambda graph: times[graph][0] / times[graph][1])
        solved = sum(without.solved for without, _ in pairs[technique].values())
        most = f"{mean_ratio([times[worst]])} on {worst.stem}"
        return [technique, f"{solved} of {len(times)}", mean_ratio(times.values()), most]

    print_table(["Without", "Still closed", "Mean slowdown", "Worst"], map(line, TECHNIQUES))


def main() -> None:
    arguments = parser(__doc__)
    arguments.add_argument("folder", nargs="?", type=Path, default=ROOT / "benchmarks/suite")
    arguments.add_argument("--plot", type=Path, default=Path("solved.svg"))
    arguments.add_argument("--only", choices=["baselines", "ablation"])
    args = arguments.parse_args()
    graphs = graphs_in(args.folder)
    if args.only != "ablation":
        results = {graph: measure(args, graph) for graph in graphs}
        report(results)
        plot(results, float(args.limit), args.plot)
    if args.only != "baselines":
        ablate(args, graphs)


if __name__ == "__main__":
    main()
