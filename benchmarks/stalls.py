"""Inputs whose answer is plain to see, and families that close with links, demands or lists added.

Each is solved on one thread with a certificate, which is then verified. Times are of whole commands.
"""

import argparse
import json
import random
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path

from common import Case, Edges, Result, generated, parser, record, run
from traffic import network

# A row of a table of links: its ends, its demand and its list.
Link = tuple[int, int, int, str]

# Each closes as a plain graph, for the kind after any comma.
FAMILIES = [
    "path 2000",
    "cycle 1001",
    "petersen",
    "heawood",
    "grid 30 30",
    "grid 30 30, strong",
    "torus 7 7",
    "hypercube 7",
    "complete 100",
    "complete 100, proper",
    "complete-bipartite 2 5000",
    "wheel 5000",
    "paley 17",
    "gnp 60 0.8",
]
# The share of the edges that are links, where not all are.
LINKED = 0.8
SHIFT = 50_000
WINDOW = 151


def write(
    args: argparse.Namespace, name: str, edges: Edges, links: list[Link] | None = None, *flags: str
) -> Case:
    """Writes the files into `args.folder`, with the edges in a random order."""
    stem = args.folder / str(len(list(args.folder.iterdir())))
    graph, table = stem.with_suffix(".edges"), stem.with_suffix(".csv")
    graph.write_text("".join(f"{u} {v}\n" for u, v in random.sample(edges, len(edges))))
    if links is not None:
        rows = (",".join(map(str, link)) + "\n" for link in links)
        table.write_text("from,to,demand,colors\n" + "".join(rows))
        flags = ("--links", str(table), *flags)
    kind = name.rpartition(", ")[2]
    return Case(name, graph, kind if kind in ("strong", "proper") else "semistrong", flags)


def alike(edges: Edges, demand: int = 1, colors: str = "") -> list[Link]:
    return [(u, v, demand, colors) for u, v in edges]


def some(edges: Edges) -> list[Link]:
    return alike(random.sample(edges, int(LINKED * len(edges))))


def plain_to_see(args: argparse.Namespace) -> Iterator[Case]:
    def sized(size: int) -> int:
        return int(size * args.scale)

    def of(name: str, words: str, links: Callable[[Edges], list[Link]], *flags: str) -> Case:
        edges = generated(args, words)
        return write(args, f"{words}, {name}", edges, links(edges), *flags)

    yield of("lists 1001-1011", f"path {sized(500) + 1}", lambda e: alike(e, 1, "1001-1011"))
    far = "99990-100000"
    yield of(f"lists {far}", f"path {sized(50_000) + 1}", lambda edges: alike(edges, 1, far))
    yield of(
        f"every third link without a list, the others {far}",
        f"path {sized(50_000) + 1}",
        lambda edges: [(u, v, 1, far if u % 3 else "") for u, v in edges],
    )
    star = f"star {min(sized(50_000), 100_000)}"
    yield of("precolored", star, lambda e: [(u, v, 1, str(at)) for at, (u, v) in enumerate(e, 1)])
    yield of("directed", star, alike, "--directed")
    complete = f"complete {sized(300)}"
    yield write(args, f"{complete}, both ways", generated(args, complete), None, "--both-ways")
    yield of("demands of 100,000", "cycle 7", lambda edges: alike(edges, 100_000))
    for words in ("cycle 11", "petersen"):
        yield of(
            "random demands up to 50,000",
            words,
            lambda edges: [(u, v, random.randint(25_000, 50_000), "") for u, v in edges],
        )
    yield of("80% as links", f"grid {sized(30)} {sized(30)}", some)
    for pattern in ("mesh", "sinks"):
        radio, links = network(pattern, sized(1000), args.seed), []
        for (u, v), demand in radio.demands.items():
            first = random.randint(1, 100)
            links.append((u, v, demand, f"{first}-{first + WINDOW - 1}"))
        edges = [(u, v) for u, near in enumerate(radio.hearing()) for v in near if u < v]
        name = f"{pattern} of {sized(1000)} devices, lists that are sliding windows"
        yield write(args, name, edges, links, "--directed")
    for family, size in (("cograph", 1200), ("threshold", 1200), ("half-graph", 200)):
        words = f"{family} {sized(size)}"
        yield write(args, words, generated(args, words))


def varied(args: argparse.Namespace, family: str) -> Iterator[Case]:
    words, comma, kind = family.partition(", ")
    edges, wide = generated(args, words), f"{SHIFT + 1}-{2 * SHIFT}"
    yield write(args, f"{words}, shifted lists{comma}{kind}", edges, alike(edges, 1, wide))
    yield write(args, f"{words}, 80% as links{comma}{kind}", edges, some(edges))
    yield write(args, f"{words}, demands of 2{comma}{kind}", edges, alike(edges, 2))
    if not kind:
        yield write(args, f"{words}, both ways", edges, None, "--both-ways")


def cases(args: argparse.Namespace) -> list[Case]:
    """Writes the inputs into `args.folder`."""
    random.seed(args.seed)
    return [*plain_to_see(args), *(case for family in FAMILIES for case in varied(args, family))]


def timed(*command: str | Path) -> tuple[str, float]:
    started = time.perf_counter()
    return run(command), time.perf_counter() - started


def line(args: argparse.Namespace, case: Case) -> list[object]:
    certificate, limit = args.folder / "proof.cert", ["--time-limit", args.limit]
    solve = [args.binary, "solve", "--kind", case.kind, "--threads", "1", *limit, *case.flags]
    text, seconds = timed(*solve, case.graph, "--json", "--certificate", certificate)
    found = json.loads(text)
    _, checking = timed(args.binary, "verify", *limit, *case.flags, case.graph, certificate)
    result = Result(found["lower"], found["upper"], seconds)
    return [case.name, result.bounds, found["lower_reason"], f"{seconds:.2f}", f"{checking:.2f}"]


def counting(args: argparse.Namespace, order: int) -> list[object]:
    path = write(args, "path", generated(args, f"path {order}")).graph
    question = ["--kind", "proper", "--colors", "2", "--time-limit", args.limit]
    text, seconds = timed(args.binary, "count", *question, "--json", path)
    return [f"path {order}", json.loads(text)["status"], f"{seconds:.2f}"]


def main() -> None:
    arguments = parser(__doc__, limit="3")
    arguments.add_argument("--seed", type=int, default=1)
    arguments.add_argument("--scale", type=float, default=1, help="multiplies the first sizes")
    arguments.add_argument("--only", default="", help="words in the names of the inputs to run")
    args = arguments.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        args.folder = Path(scratch)
        chosen = (case for case in cases(args) if args.only in case.name)
        header = ["Input", "Index", "Reason", "Solving, s", "Checking, s"]
        record(args, "stalls", header, (line(args, case) for case in chosen))
        orders = (60_000, 600_000)
        header = ["Counting proper 2-colorings", "Status", "s"]
        record(args, "count-paths", header, (counting(args, order) for order in orders))


if __name__ == "__main__":
    main()
