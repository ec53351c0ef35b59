"""Schedules of real traffic: beside CP-SAT, on 100,000 devices, and with --keep."""

import argparse
import json
import random
import tempfile
import time
from dataclasses import replace
from itertools import product
from pathlib import Path
from typing import Any

import baseline_links
from common import Result, bench, mean_ratio, measure, parser, print_table, record, run
from exchange import links_and_slots
from traffic import PATTERNS, Network, grid, network, pairs_within, scattered

SIZES = [50, 100, 200, 400, 700, 1000]
SEEDS = [1, 2]
KEPT_LINKS = 10_000
# Enough for as many links.
KEPT_DEVICES = {"sinks": 12_000, "mesh": 8_200}


def schedule(args: argparse.Namespace, own: Network, *flags: str | Path) -> tuple[Any, float]:
    """The checked result, which is also in `args.result`, and the seconds of the whole command."""
    limits = ["--threads", "2", "--time-limit", args.limit]
    files = own.write_positions(args.folder) + own.write_links(args.folder)
    command = [args.binary, "schedule", *files, *limits, *flags, "--json"]
    started = time.perf_counter()
    text = run(command)
    seconds, found = time.perf_counter() - started, json.loads(text)
    slots = [[(int(c["caller"]), int(c["callee"])) for c in slot] for slot in found["slots"]]
    if not own.is_served_by(slots):
        raise SystemExit(f"{command} gave a false schedule")
    args.result.write_text(text)
    return found, seconds


def beside_cp_sat(args: argparse.Namespace) -> None:
    # Our result, the baseline's, and the seconds of our whole command.
    runs: list[tuple[Result, Result, float]] = []

    def row(pattern: str, devices: int, seed: int) -> list[object]:
        own = network(pattern, devices, seed)
        whole = schedule(args, own)[1]
        graph, flags = own.write_hearing(args.folder), own.write_links(args.folder)
        ours, theirs = bench(args, graph, *flags), baseline_links.solve(own, float(args.limit))
        if max(ours.lower, theirs.lower) > min(ours.upper, theirs.upper):
            raise SystemExit(f"{pattern} {devices} {seed}: {ours} contradicts {theirs}")
        runs.append((ours, theirs, whole))
        sizes = [devices, seed, len(own.demands), sum(own.demands.values())]
        cells = [[each.bounds, f"{1000 * each.seconds:,.1f}"] for each in (ours, theirs)]
        return [pattern, *sizes, *cells[0], f"{1000 * whole:.0f}", *cells[1], theirs.reason]

    header = ["Traffic", "Devices", "Seed", "Links", "Demand", "Ours", "Our ms"]
    header += ["Whole command, ms", "Baseline", "Baseline ms", "By"]
    record(args, "links", header, (row(*case) for case in product(PATTERNS, SIZES, args.seeds)))
    worse = sum(ours.upper > theirs.upper or ours.lower < theirs.lower for ours, theirs, _ in runs)
    for name, side in (("We prove", 0), ("The baseline proves", 1)):
        print(f"{name} {sum(each[:2][side].solved for each in runs)} of {len(runs)} optimal.")
    print(f"A bound of ours is worse on {worse}.\n")

    def speed_up(ways: list[str]) -> list[object]:
        both = [
            each for each in runs if each[0].solved and each[1].solved and each[1].reason in ways
        ]
        alone = mean_ratio((theirs.seconds, ours.seconds) for ours, theirs, _ in both)
        in_all = mean_ratio((theirs.seconds, whole) for _, theirs, whole in both)
        return [" or ".join(ways), len(both), alone, in_all]

    header = ["The baseline closes it by", "Networks", "Our speed-up", "With our whole command"]
    print_table(header, map(speed_up, [["CP-SAT"], ["greedy"], ["CP-SAT", "greedy"]]))


def at_scale(args: argparse.Namespace) -> None:
    """Mean degree 6, both ways, and interference at 1.5 times the range, with default settings."""

    def row(seed: int) -> list[object]:
        devices = Network(scattered(100_000, 6, random.Random(seed)), 1.5, {})
        flags = [*devices.write_positions(args.folder), "--both-ways"]
        cost = measure(args.binary, "schedule", *flags, "-o", args.result)
        run([args.binary, "verify", *flags, args.result])
        return [seed, *links_and_slots(args.result), *cost]

    header = ["Seed", "Pairs within hearing", "Slots", "Lower bound", "Time", "Peak memory"]
    record(args, "links-scale", header, map(row, args.seeds))


def keeping(args: argparse.Namespace) -> None:
    """Of 10,000 links, 1% go, and as many others come. In a grid every slot is full everywhere."""

    def row(name: str, seed: int) -> list[object]:
        whole = grid(72, seed) if name == "grid" else network(name, KEPT_DEVICES[name], seed)
        rng, changed = random.Random(seed), KEPT_LINKS // 100
        links = rng.sample(list(whole.demands), KEPT_LINKS)
        old = {link: whole.demands[link] for link in links}
        unused = [pair for pair in pairs_within(whole.points, 1) if pair not in old]
        stay = {link: old[link] for link in links[changed:]}
        new = stay | dict(zip(rng.sample(unused, changed), old.values(), strict=False))
        before, _ = schedule(args, replace(whole, demands=old))
        after, seconds = schedule(args, replace(whole, demands=new), "--keep", args.result)
        slots = [before["upper"], after["upper"], after["keeping_cost"]]
        return [
            name,
            seed,
            *slots,
            f"{after['moved']} of {sum(stay.values()):,}",
            f"{seconds:.1f} s",
        ]

    header = ["Traffic", "Seed", "Slots before", "After", "Cost", "Calls moved", "Time"]
    cases = product([*KEPT_DEVICES, "grid"], args.seeds)
    record(args, "links-keep", header, (row(*case) for case in cases))


def main() -> None:
    tables = {"cp-sat": beside_cp_sat, "scale": at_scale, "keep": keeping}
    arguments = parser(__doc__)
    arguments.add_argument("table", choices=tables)
    arguments.add_argument("--seeds", type=int, nargs="+", default=SEEDS)
    args = arguments.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        args.folder, args.result = Path(scratch), Path(scratch) / "result.json"
        tables[args.table](args)


if __name__ == "__main__":
    main()
