"""Leaves out one technique at a time, on the graphs that all of them together close."""

import argparse

from common import TECHNIQUES, Case, Result, bench, mean_ratio, print_table

# A run that takes this many seconds is steady enough by itself.
STEADY = 0.3


def typical(args: argparse.Namespace, case: Case, *flags: str) -> Result:
    """The median of five runs, or one run if it is slow."""
    flags = ("--kind", case.kind, *flags)
    runs = [bench(args, case.graph, *flags)]
    if runs[0].seconds < STEADY:
        runs += [bench(args, case.graph, *flags, f"--seed={seed}") for seed in range(1, 5)]
    return sorted(runs, key=lambda result: result.seconds)[len(runs) // 2]


def report(args: argparse.Namespace, cases: list[Case]) -> None:
    pairs: dict[str, dict[Case, tuple[Result, Result]]] = {name: {} for name in TECHNIQUES}
    for case in cases:
        if (full := typical(args, case)).solved:
            for technique in TECHNIQUES:
                pairs[technique][case] = typical(args, case, "--without", technique), full

    def line(technique: str) -> list[object]:
        times = {case: (a.seconds, b.seconds) for case, (a, b) in pairs[technique].items()}
        worst = max(times, key=lambda case: times[case][0] / times[case][1])
        solved = sum(without.solved for without, _ in pairs[technique].values())
        most = f"{mean_ratio([times[worst]])} on {worst.name}"
        return [technique, f"{solved} of {len(times)}", mean_ratio(times.values()), most]

    print_table(["Without", "Still closed", "Mean slowdown", "Worst"], map(line, TECHNIQUES))
