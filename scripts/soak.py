#!/usr/bin/env python3
"""Puts seeded random graphs and links through every command that searches.

A case fails on a crash, an internal error, a hang, a result or certificate that `verify` rejects,
or two answers that contradict each other. Its number decides its graph, its command and its flags,
so `--first N --cases 1` runs it again. Build with `cargo build --profile soak`, which checks for
overflow.
"""

import argparse
import itertools
import json
import math
import random
import shlex
import subprocess
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Callable
from fractions import Fraction
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
KINDS = ["proper", "acyclic", "uniquely-restricted", "semistrong", "strong"]
WITH_CALLEES = ["semistrong", "protocol"]
LINK_KINDS = [*WITH_CALLEES, *WITH_CALLEES, "strong", "proper"]
EDGES = (40, 1000)
UNFINISHED = 3
# Seconds. A command that takes this long beyond its time limit hangs, however busy the machine is.
HOPELESS = 120
# Checking a proof can take longer than finding it, so `verify` gets this many time limits.
CHECK_FACTOR = 10

Result = dict[str, Any]


class Failure(Exception):
    """What went wrong in a case."""


def require(holds: bool, what: str) -> None:
    if not holds:
        raise Failure(what)


def family(rng: random.Random, edges: int) -> str:
    """The arguments of `generate` for a graph with about this many edges."""
    density, degree, rows = rng.uniform(0.08, 0.9), rng.randint(3, 9), rng.randint(3, 8)
    order = max(2 * degree + 2, 2 * edges // degree) // 2 * 2 + 2
    lattice, per_vertex = rng.choice([("grid", 2), ("torus", 2), ("triangular", 3), ("king", 4)])
    # Dense graphs and regular ones keep the most techniques busy.
    return rng.choice(
        [f"gnp {round(math.sqrt(2 * edges / density)) + 1} {density:.2f}"] * 4
        + [f"regular {order} {degree}"] * 3
        + [
            f"class-two {order} {degree}",
            f"unit-disk {order} {degree + 2}",
            f"scale-free {edges // 3} 3",
            f"{lattice} {rows} {max(3, edges // per_vertex // rows)}",
            f"generalized-petersen {max(11, edges // 3)} {rng.randint(1, 5)}",
        ]
    )


class Case:
    """One graph in a folder of its own, and the commands that were run on it."""

    def __init__(self, args: argparse.Namespace, number: int, folder: Path) -> None:
        self.binary, self.folder = args.binary, folder
        self.rng = random.Random(number)
        self.limit = self.rng.uniform(args.limit / 10, args.limit)
        self.size = round(math.exp(self.rng.uniform(*map(math.log, EDGES))))
        self.kind = self.rng.choice(KINDS)
        self.log: list[str] = []
        self.is_finished = True

    def run(self, line: str) -> str:
        self.log.append(f"semistrong {line}")
        try:
            done = subprocess.run(
                [self.binary, *shlex.split(line)],
                cwd=self.folder,
                stdin=subprocess.DEVNULL,
                capture_output=True,
                text=True,
                timeout=HOPELESS + CHECK_FACTOR * self.limit,
                check=False,
            )
        except subprocess.TimeoutExpired:
            raise Failure("it hangs") from None
        is_clean = done.returncode in (0, UNFINISHED) and "panicked" not in done.stderr
        require(is_clean, f"status {done.returncode}: {done.stderr}{done.stdout[:500]}")
        self.is_finished &= done.returncode == 0
        return done.stdout

    def search(self, line: str, threads: int | None = None) -> str:
        threads, seed = threads or self.rng.randint(1, 2), self.rng.randrange(1000)
        return self.run(f"{line} --threads {threads} --seed {seed} --time-limit {self.limit:.2f}")

    def ask(self, line: str, threads: int | None = None) -> Result:
        """The JSON of a search, which is also left in `result.json`."""
        text = self.search(f"{line} --json", threads)
        (self.folder / "result.json").write_text(text)
        return dict(json.loads(text))

    def verify(self, line: str) -> Result:
        text = self.run(f"verify {line} --json --time-limit {CHECK_FACTOR * self.limit:.2f}")
        return dict(json.loads(text.splitlines()[0])) if text else {}

    def generate(self, arguments: str = "") -> list[list[str]]:
        """Writes `g.edges`, perhaps with a hub or a second component, and returns its edges."""
        rng = self.rng
        text = self.run(f"generate {arguments or family(rng, self.size)} --seed {self.size}")
        edges = [line.split() for line in text.splitlines() if not line.startswith("#")]
        if not arguments and rng.random() < 0.1:
            share, vertices = rng.choice([0.5, 1]), sorted({v for edge in edges for v in edge})
            edges += [["9999", v] for v in vertices if rng.random() < share]
        elif not arguments and rng.random() < 0.1:
            edges += [[f"{int(v) + 5000}" for v in edge] for edge in edges if rng.random() < 0.8]
        rng.shuffle(edges)
        (self.folder / "g.edges").write_text("".join(f"{u} {v}\n" for u, v in edges))
        return edges

    def network(self, kind: str) -> str:
        """Writes a graph and its links, and returns the arguments that read them."""
        rng, edges = self.rng, self.generate()
        share, most = rng.choice([0.3, 0.8, 1]), rng.choice([1, 1, 3, 40])
        listed, directed = rng.choice([0, 0, 0.1, 1]), rng.choice([0, 0.5, 1])
        degree = max(Counter(itertools.chain(*edges)).values())
        span = rng.choice([1, 2, 6]) * degree * most
        rows = ["from,to,callee,demand,colors"]
        for u, v in edges[: round(share * len(edges))]:
            callee = rng.choice([u, v]) if kind in WITH_CALLEES and rng.random() < directed else ""
            first = rng.randint(1, span)
            colors = f"{first}-{first + span}" if rng.random() < listed else ""
            rows.append(f"{u},{v},{callee},{rng.randint(1, most)},{colors}")
        (self.folder / "links.csv").write_text("\n".join(rows) + "\n")
        both_ways = kind in WITH_CALLEES and not directed and rng.random() < 0.3
        return "g.edges --links links.csv" + " --both-ways" * both_ways

    def routes(self) -> str:
        """Writes a graph and a forest in it, and returns the arguments that read them."""
        rng, edges = self.rng, self.generate()
        if rng.random() < 0.3:
            return "g.edges" + "".join(f" --sink {u}" for u, _ in edges[: rng.randint(1, 3)])
        most, listed = rng.choice([1, 1, 4]), rng.choice([0, 0, 0.1, 1])
        next_hops = {max(edge, key=int): min(edge, key=int) for edge in edges}
        span = rng.choice([1, 3]) * most * len(next_hops)
        rows = ["from,to,packets,slots"]
        for device, next_hop in next_hops.items():
            first = rng.randint(1, span // 4 + 1)
            slots = f"{first}-{first + span}" if rng.random() < listed else ""
            rows.append(f"{device},{next_hop},{rng.randint(0, most)},{slots}")
        (self.folder / "links.csv").write_text("\n".join(rows) + "\n")
        return "g.edges --links links.csv --convergecast"

    def frame(self, kind: str) -> str:
        """Links or routes, perhaps with channels and with interference over two hops."""
        rng = self.rng
        links = self.routes() if rng.random() < 0.6 else self.network(kind)
        channels = rng.choice(["", *(f" --channels {count}" for count in (2, 2, 3, 4, 16))])
        return links + channels + " --interference-hops 2" * (rng.random() < 0.3)

    def certified(self, graph: str, flags: str, threads: int | None = None) -> Result:
        """Solves, and checks the coloring and the certificate."""
        found = self.ask(f"solve {graph} {flags} --certificate g.cert", threads)
        if found["coloring"] is not None:
            self.verify(f"{graph} result.json")
        proved = self.verify(f"{graph} g.cert")
        if proved.get("valid") and found["status"] == "optimal":
            require(proved["lower"] == proved["upper"] == found["upper"], f"it proves {proved}")
        return found


def agree(*results: Result) -> None:
    """No lower bound may pass a coloring."""
    uppers = [result["upper"] for result in results if result["upper"] is not None]
    bounds = [(result["lower"], result["upper"]) for result in results]
    require(all(low <= high for low, _ in bounds for high in uppers), f"bounds cross: {bounds}")


def solve_thrice(case: Case, graph: str, kind: str) -> None:
    """On one thread, on two, and as a decision near the index by another route."""
    flags = f"--kind {kind}"
    one, two = (case.certified(graph, flags, threads) for threads in (1, 2))
    colors = max(1, (one["upper"] or one["lower"]) - case.rng.randint(0, 1))
    route = case.rng.choice(["", "--backend varisat", "--engine sat", "--start start.json"])
    (case.folder / "result.json").rename(case.folder / "start.json")
    is_uncolorable = "not-colorable" in (one["status"], two["status"])
    third = case.certified(graph, f"{flags} --colors {min(colors, 100_000)} {route}")
    require(not is_uncolorable or one["upper"] is two["upper"] is third["upper"], "a false no")
    agree(one, two, third)


def solve(case: Case) -> None:
    case.generate()
    solve_thrice(case, "g.edges", case.rng.choice([case.kind] * len(KINDS) + ["protocol"]))


def solve_links(case: Case) -> None:
    kind = case.rng.choice(LINK_KINDS)
    solve_thrice(case, case.network(kind), kind)


def solve_frame(case: Case) -> None:
    kind = case.rng.choice(LINK_KINDS)
    solve_thrice(case, case.frame(kind), kind)


def decide(case: Case) -> None:
    """In shards that are stopped and resumed, on a graph that `solve` may leave open."""
    rng, kind = case.rng, case.rng.choice([case.kind, "semistrong", "semistrong", "protocol"])
    degree = rng.randint(4, 6)
    case.generate(rng.choice(["", f"regular {rng.randint(70, 100) // degree * 2} {degree}"]))
    found, shards = case.ask(f"solve g.edges --kind {kind}"), rng.randint(1, 3)
    colors = max(1, found["upper"] - rng.choice([0, 1, 1, 1]))
    line = f"decide g.edges --kind {kind} --colors {colors} --checkpoint-every 0.1"
    for at in range(shards):
        tries = (case.ask(f"{line} --shard {at}/{shards} --checkpoint {at}.json") for _ in range(4))
        if not any(shard["finished"] for shard in tries):
            return
    files = " ".join(f"{at}.json" for at in range(shards))
    merged = json.loads(case.run(f"decide merge {files} --json --certificate g.cert"))
    case.verify("g.edges g.cert")
    agree(found, merged)


def schedule(case: Case) -> None:
    kind = case.rng.choice(LINK_KINDS)
    network = case.rng.choice([case.network, case.frame])(kind)
    first = case.ask(f"schedule {network} --kind {kind} --compare-strong")
    (case.folder / "result.json").rename(case.folder / "old.json")
    links = case.folder / "links.csv"
    if links.exists():
        header, *rows = links.read_text().splitlines(keepends=True)
        links.write_text(header + "".join(rows[len(rows) // 10 :]))
    kept = case.ask(f"schedule {network} --kind {kind} --keep old.json")
    if kept["coloring"] is not None:
        case.verify(f"{network} result.json")
    require(first["upper"] is None or kept["lower"] <= first["upper"], "fewer links need more")


def chain(case: Case) -> None:
    case.generate()
    indices = case.ask("chain g.edges")["chain"]
    for looser, stricter in itertools.combinations(indices, 2):
        require(looser["lower"] <= stricter["upper"], f"the kinds are out of order: {indices}")
    agree(indices[KINDS.index(case.kind)], case.ask(f"solve g.edges --kind {case.kind}"))


def matching(case: Case) -> None:
    case.generate()
    line = f"matching g.edges --kind {case.kind.replace('acyclic', 'semistrong')}"
    found = [case.ask(line, threads) for threads in (1, 2)]
    agree(*({"lower": own["size"], "upper": own["upper"]} for own in found))


def critical(case: Case) -> None:
    case.generate()
    core = case.ask(f"critical g.edges --kind {case.kind}")
    rows = "".join(f"{edge['u']} {edge['v']}\n" for edge in core["subgraph"])
    (case.folder / "core.edges").write_text(rows)
    agree(core, case.certified("core.edges --format edgelist", f"--kind {case.kind}"))


def count(case: Case) -> None:
    u, v = case.generate()[0]
    found = case.ask(f"solve g.edges --kind {case.kind}")
    onto = case.rng.choice(["", f"--edge {u} {v}"])
    for colors, exists in [(found["upper"], True), (found["lower"] - 1, False)]:
        counted = case.ask(f"count g.edges --kind {case.kind} --colors {colors} {onto}")
        is_open = counted["status"] != "exact" and counted["colorings"] == 0
        require(is_open or (counted["colorings"] > 0) == exists, f"a false count for {colors}")


def census_and_pick(case: Case) -> None:
    case.run(f"generate {family(case.rng, case.size // 4 + 30)} --count 4 -o all.s6")
    flags = f"all.s6 --kind {case.kind} --unresolved later.g6"
    whole = case.ask(f"census {flags}")
    least = min(map(int, whole["histogram"]), default=1)
    picked = case.ask(f"pick 'index > {least}' {flags} -o hits.g6 --certificate hits.cert")
    if picked["matched"] and (case.folder / "hits.cert").exists():
        case.verify("hits.g6 hits.cert")
    if whole["unresolved"] == picked["unresolved"] == 0:
        hits = whole["graphs"] - whole["histogram"][str(least)]
        require(picked["matched"] == hits, f"the census has {hits} such graphs")


def lemmas(case: Case) -> None:
    """Small lists and few colors near the index, where the answers are hardest."""
    rng, kind = case.rng, case.rng.choice(LINK_KINDS)
    edges = case.generate(family(rng, case.size // 16 + 12))
    index = case.ask(f"solve g.edges --kind {kind} --explain --certificate g.cert")
    require(case.verify("g.edges g.cert").get("valid") is not False, "a false explanation")

    def proved(line: str) -> Result:
        found = case.ask(f"{line} --kind {kind} --certificate g.cert")
        status = case.verify("g.edges g.cert").get("status")
        require(status in (None, found["status"]), f"the certificate says {status}")
        return found

    fractional = proved("fractional g.edges")
    require(Fraction(fractional["lower"]) <= index["upper"], "the fractional index is too high")
    size = max(0, index["lower"] + rng.choice([-1, 0, 0, 1, 2, 4]))
    status = proved(f"choosable g.edges --size {size}")["status"]
    require(status != "choosable" or size >= index["lower"], "too few colors are choosable")
    near = set(itertools.chain(*edges[:1], *edges[: rng.randint(0, 2)]))
    free = [f"{u} {v}\n" for u, v in edges if near & {u, v}]
    cut = rng.randint(0, len(free))
    (case.folder / "deleted").write_text("".join(free[:cut]))
    (case.folder / "recolored").write_text("".join(free[cut:]))
    colors = size + rng.choice([0, 0, 2, size // 3])
    proved(f"reducible g.edges --colors {colors} --delete deleted --recolor recolored")


def forest(case: Case) -> None:
    degree = case.rng.randint(3, 8)
    case.generate(case.rng.choice([f"tree {case.size}", f"borderline-tree {degree}"]))
    line = f"tree g.edges --json --time-limit {case.limit:.2f} --algorithm"
    found = [json.loads(case.run(f"{line} {name}")) for name in ("linear", "paper")]
    agree(*found, case.certified("g.edges", "--engine sat"))


def others(case: Case) -> None:
    """The commands that judge their own answers."""
    case.generate(f"regular {case.rng.randint(14, 40) * 2} {case.rng.randint(3, 4)}")
    for line in ["draw g.edges -o g.svg", "bench g.edges", "crosscheck reduction g.edges"]:
        case.search(line)
    case.search(f"gadget check -k {case.rng.randint(3, 14)}")
    case.generate(f"triangular 3 {case.size // 20 + 5}")
    case.search("crosscheck treewidth g.edges")
    case.generate(f"delaunay {case.size // 10 + 5}")
    case.search("schedule g.edges --layout planar -o g.html")


# Cases take these in turn, so a short run meets each.
JOBS: list[Callable[[Case], None]] = [
    *(solve, solve_links, critical, chain, solve, schedule, matching, solve),
    *(count, solve_links, census_and_pick, solve, forest, solve_links, solve, others),
    *(solve_frame, schedule, solve_frame, solve_frame, decide, decide, lemmas, lemmas),
]


def main() -> None:
    """Prints each failure with the commands that led to it, and a tally."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--binary", default=ROOT / "target/soak/semistrong", type=Path)
    parser.add_argument("--minutes", type=float, default=30, help="how long to run")
    parser.add_argument("--cases", type=int, help="run this many instead")
    parser.add_argument("--first", type=int, default=0, help="the number of the first case")
    parser.add_argument("--limit", type=float, default=3, help="the most seconds for a search")
    args = parser.parse_args()
    args.binary = args.binary.resolve()
    end = time.monotonic() + 60 * args.minutes if args.cases is None else math.inf
    tally: Counter[str] = Counter()
    for number in itertools.islice(itertools.count(args.first), args.cases):
        if time.monotonic() > end:
            break
        with tempfile.TemporaryDirectory(prefix="soak-") as folder:
            case = Case(args, number, Path(folder))
            try:
                JOBS[number % len(JOBS)](case)
                tally["finished" if case.is_finished else "reached a limit"] += 1
            except Failure as failure:
                tally["failed"] += 1
                kept = Path(folder).rename(f"{folder}-{number}")
                print(f"case {number} in {kept}: {failure}", *case.log, sep="\n  ", flush=True)
            tally["commands"] += len(case.log)
    print(", ".join(f"{name}: {count}" for name, count in sorted(tally.items())))
    sys.exit(1 if tally["failed"] else 0)


if __name__ == "__main__":
    main()
