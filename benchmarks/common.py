"""What the benchmarks share: running the binary, and printing and saving tables."""

import argparse
import csv
import itertools
import json
import statistics
import subprocess
import time
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
RESULTS = ROOT / "benchmarks/results"
UNFINISHED = 3
KINDS = ["proper", "acyclic", "uniquely-restricted", "semistrong", "strong"]

Edges = list[tuple[int, int]]


@dataclass(frozen=True)
class Result:
    """Bounds on one graph, and the seconds that they took."""

    lower: int
    upper: int
    seconds: float
    reason: str = ""
    edges: int = 0
    megabytes: float = 0

    @property
    def solved(self) -> bool:
        return self.lower == self.upper

    @property
    def bounds(self) -> str:
        return str(self.upper) if self.solved else f"{self.lower}–{self.upper}"


@dataclass(frozen=True)
class Case:
    """A graph, the kind of coloring to ask for, and the flags that give it links."""

    name: str
    graph: Path
    kind: str = "semistrong"
    flags: tuple[str, ...] = ()


def parser(description: str | None, limit: str | None = "10") -> argparse.ArgumentParser:
    """The arguments that every benchmark takes, and `--limit` if there is a default for it."""
    arguments = argparse.ArgumentParser(description=description)
    arguments.add_argument("--binary", default=str(ROOT / "target/release/semistrong"))
    arguments.add_argument("--save", action="store_true", help="rewrite the files in results/")
    if limit:
        arguments.add_argument("--limit", default=limit, help="seconds for each graph")
    return arguments


def run(command: Sequence[str | Path]) -> str:
    """The output of a command that may run out of time, but not fail."""
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode not in (0, UNFINISHED):
        raise SystemExit(f"{command} ended with status {done.returncode}: {done.stderr}")
    return done.stdout


def timed(command: Sequence[str | Path]) -> tuple[float, str]:
    """The median time of three runs of a command, and its output."""
    times = []
    for _ in range(3):
        start = time.perf_counter()
        output = run(command)
        times.append(time.perf_counter() - start)
    return statistics.median(times), output


def measure(*command: object) -> tuple[str, str]:
    """The time and the peak memory of a command, as table cells."""
    # A child's peak memory starts at its parent's, so GNU time, which is small, is the parent.
    wrapped = ["time", "--quiet", "--format=%e %M", *map(str, command)]
    done = subprocess.run(wrapped, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, check=False)
    if done.returncode not in (0, UNFINISHED):
        raise SystemExit(f"failed: {command}")
    seconds, kilobytes = done.stderr.split()[-2:]
    return f"{float(seconds):.1f} s", f"{int(kilobytes) // 1024} MB"


def generated(args: argparse.Namespace, words: str) -> Edges:
    """The edges of `semistrong generate WORDS`, with the seed of the arguments."""
    text = run([args.binary, "generate", *words.split(), "--seed", str(args.seed)])
    return [
        (int(row[0]), int(row[1])) for row in map(str.split, text.splitlines()) if len(row) == 2
    ]


def bench(args: argparse.Namespace, graph: Path, *flags: str, threads: int = 2) -> Result:
    """Solves a graph, by default on two threads."""
    limits = ["--threads", str(threads), "--time-limit", args.limit]
    row = json.loads(run([args.binary, "bench", "--json", *limits, *flags, "--", graph]))
    memory = row["memory_mb"] or 0
    return Result(row["lower"], row["upper"], row["seconds"], row["reason"], row["edges"], memory)


def techniques(args: argparse.Namespace) -> list[str]:
    """The names in the solver's own table, which it lists when it is given an unknown one."""
    command = [args.binary, "solve", "--without", "?"]
    done = subprocess.run(command, input="", capture_output=True, text=True, check=False)
    return done.stderr.strip().rpartition("choose from ")[2].split(", ")


def graphs_in(folder: Path) -> list[Path]:
    """The edge lists of a folder."""
    graphs = sorted(folder.glob("*.edges"))
    if not graphs:
        raise SystemExit(f"{folder} has no .edges files")
    return graphs


def mean_ratio(pairs: Iterable[tuple[float, float]]) -> str:
    """The geometric mean of the quotients."""
    ratios = [top / bottom for top, bottom in pairs]
    return f"{statistics.geometric_mean(ratios):.1f}×" if ratios else "n/a"


def print_table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Prints Markdown, with all columns but the first aligned right."""
    print("| " + " | ".join(header) + " |\n|---|" + "--:|" * (len(header) - 1))
    for row in rows:
        print("| " + " | ".join(str(cell).replace("|", "\\|") for cell in row) + " |", flush=True)
    print()


def record(
    args: argparse.Namespace, name: str, header: Sequence[str], rows: Iterable[Sequence[object]]
) -> None:
    """Prints a table as it is measured. With `--save`, it then replaces results/NAME.tsv."""
    printed, saved = itertools.tee(rows)
    print_table(header, printed)
    if args.save:
        with (RESULTS / f"{name}.tsv").open("w", encoding="utf-8", newline="") as out:
            csv.writer(out, delimiter="\t", lineterminator="\n").writerows([header, *saved])
