"""Frames with channels and routes: beside a greedy and CP-SAT, and on 10,000 devices."""

import argparse
import json
import random
import tempfile
import time
from itertools import product
from pathlib import Path

import baseline_frames
import frame_cases
from common import Result, mean_ratio, measure, parser, print_table, record, run
from exchange import links_and_slots
from traffic import Network, scattered

SCALE_DEVICES = 10_000
# Enough that nearly all devices reach the sink.
SCALE_DEGREE = 12


def schedule(args: argparse.Namespace, case: frame_cases.Case) -> Result:
    """The checked result, with the seconds of the whole command."""
    limits = ["--threads", "2", "--time-limit", args.limit]
    command = [args.binary, "schedule", *case.write(args.folder), *limits, "--json"]
    started = time.perf_counter()
    text = run(command)
    seconds, found = time.perf_counter() - started, json.loads(text)
    if not case.is_served_by(found["slots"]):
        raise SystemExit(f"{case.name}: a false schedule")
    return Result(found["lower"], found["upper"], seconds, found["lower_reason"])


def beside_baselines(args: argparse.Namespace) -> None:
    # Ours, the greedy's and CP-SAT's.
    runs: list[list[Result]] = []

    def row(case: frame_cases.Case) -> list[object]:
        runs.append([schedule(args, case), *baseline_frames.solve(case, float(args.limit))])
        if max(own.lower for own in runs[-1]) > min(own.upper for own in runs[-1]):
            raise SystemExit(f"{case.name}: the bounds of {runs[-1]} cross")
        cells = [[own.bounds, f"{1000 * own.seconds:,.0f}"] for own in runs[-1]]
        shape = [case.kind, case.channels, case.hops, sum(case.demands.values())]
        return [case.name, *shape, *cells[0], runs[-1][0].reason, *cells[1], *cells[2]]

    cases = frame_cases.read(args.cases) if args.cases else frame_cases.generated(args.seeds)
    header = ["Network", "Kind", "Channels", "Hops", "Calls", "Ours", "Our ms", "Reason"]
    record(args, "frames", [*header, "Greedy", "Greedy ms", "CP-SAT", "CP-SAT ms"], map(row, cases))

    def total(name: str, at: int) -> list[object]:
        longer = sum(own[at].upper > own[0].upper for own in runs)
        shorter = sum(own[at].upper < own[0].upper for own in runs)
        both = [(own[at].seconds, own[0].seconds) for own in runs if own[at].solved]
        proved = f"{sum(own[at].solved for own in runs)} of {len(runs)}"
        return [name, proved, longer, shorter, mean_ratio(both)]

    header = [
        "Method",
        "Proved optimal",
        "Longer than ours",
        "Shorter",
        "Our speed-up on those proved",
    ]
    print_table(header, map(total, ["Ours", "Greedy", "Greedy and CP-SAT"], range(3)))


def at_scale(args: argparse.Namespace) -> None:
    """Positions and sinks in, with 16 channels and interference at 1.5 times the range."""

    def row(kind: str, sinks: int, seed: int) -> list[object]:
        devices = Network(scattered(SCALE_DEVICES, SCALE_DEGREE, random.Random(seed)), 1.5, {})
        flags = [*devices.write_positions(args.folder), "--kind", kind, "--channels", "16"]
        flags += [f"--sink={sink}" for sink in range(sinks)]
        result = args.folder / "result.json"
        cost = measure(args.binary, "schedule", *flags, "--time-limit", args.limit, "-o", result)
        run([args.binary, "verify", *flags, result])
        return [kind, sinks, seed, *links_and_slots(result), *cost]

    header = ["Kind", "Sinks", "Seed", "Pairs", "Slots", "Lower bound", "Time", "Peak memory"]
    cases = product(["semistrong", "protocol"], [1, 25], args.seeds)
    record(args, "frames-scale", header, (row(*case) for case in cases))


def main() -> None:
    tables = {"baselines": beside_baselines, "scale": at_scale}
    arguments = parser(__doc__)
    arguments.add_argument("table", choices=tables)
    arguments.add_argument("--seeds", type=int, nargs="+", default=[1, 2])
    arguments.add_argument("--cases", type=Path, help="JSON lines, instead of generated networks")
    args = arguments.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        args.folder = Path(scratch)
        tables[args.table](args)


if __name__ == "__main__":
    main()
