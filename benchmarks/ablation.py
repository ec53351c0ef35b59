"""Leaves out one technique at a time, on inputs that close and on those that stay open.

Each run has one thread, so that it repeats, and two run side by side.
"""

import argparse
import statistics
from concurrent.futures import ThreadPoolExecutor

from common import Case, Result, bench, record, techniques

# Times below this many seconds count as this, since they are mostly noise.
NOISE = 0.002


def report(args: argparse.Namespace, table: str, cases: list[Case]) -> None:
    names = techniques(args)

    def runs(case: Case) -> list[Result]:
        """With all techniques, and then without each."""
        choices = [[], *(["--without", name] for name in names)]
        flags = ["--kind", case.kind, *case.flags]
        return [bench(args, case.graph, *flags, *without, threads=1) for without in choices]

    with ThreadPoolExecutor(2) as pool:
        results = dict(zip(cases, pool.map(runs, cases), strict=True))
    closed = {case: own for case, own in results.items() if own[0].solved}
    still_open = [own for own in results.values() if not own[0].solved]

    def gap(result: Result) -> int:
        return result.upper - result.lower

    def line(at: int, name: str) -> list[object]:
        slowdowns = {
            case: max(own[at].seconds, NOISE) / max(own[0].seconds, NOISE)
            for case, own in closed.items()
        }
        worst = max(slowdowns, key=slowdowns.__getitem__)
        return [
            name,
            sum(not own[at].solved for own in closed.values()),
            f"{statistics.geometric_mean(slowdowns.values()):.2f}×",
            f"{slowdowns[worst]:.0f}× on {worst.name}",
            sum(gap(own[at]) > gap(own[0]) for own in still_open),
            sum(gap(own[at]) < gap(own[0]) for own in still_open),
        ]

    print(f"{len(closed)} close, and {len(still_open)} stay open.\n")
    header = ["Without", "No longer closed", "Mean slowdown", "Worst", "Wider gap", "Narrower"]
    record(args, table, header, (line(at, name) for at, name in enumerate(names, 1)))
