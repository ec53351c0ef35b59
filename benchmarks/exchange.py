#!/usr/bin/env python3
"""Time reading each format, a census of each kind of stream, and scheduling many devices.

Needs nauty.
"""

import json
import math
import random
import shutil
import subprocess
import tempfile
import time
from collections.abc import Iterable
from pathlib import Path

from common import measure, parser, record


def reading(binary: str, folder: Path, largest: int) -> Iterable[list[object]]:
    """Read a random tree and write it as sparse6."""
    tree, given = folder / "tree.edges", folder / "given"
    documents = ["csv", "dimacs", "metis", "graphml", "gml", "dot", "json"]
    for vertices, formats in ((largest, ["edgelist", "text"]), (largest // 10, documents)):
        measure(binary, "generate", "tree", vertices, "-o", tree)
        for name in formats:
            if name == "text":
                with tree.open() as lines, given.open("w") as out:
                    out.writelines("node-" + line.replace(" ", " node-") for line in lines)
            else:
                measure(binary, "convert", tree, "--to", name, "-o", given)
            title = "edgelist, names as text" if name == "text" else name
            size = f"{given.stat().st_size >> 20} MB"
            yield [title, f"{vertices:,}", size, *measure(binary, "convert", given, "--to", "s6")]


def multicode(planar_code: bytes) -> bytes:
    """The same graphs with each edge at its lower end alone, and no list for the last vertex."""
    entries, out = iter(planar_code.removeprefix(b">>planar_code<<")), bytearray()
    for order in entries:
        out.append(order)
        for vertex in range(1, order + 1):
            out.extend(w for w in iter(entries.__next__, 0) if w > vertex)
            out.append(0)
        out.pop()
    return bytes(out)


def streams(binary: str, folder: Path) -> Iterable[list[object]]:
    """Count the connected planar graphs on 9 vertices, ten times over, from each kind of stream."""

    def nauty(program: str, *flags: str, given: bytes = b"") -> bytes:
        command = [shutil.which(f"nauty-{program}") or program, "-q", *flags]
        return subprocess.run(command, input=given, stdout=subprocess.PIPE, check=True).stdout

    graph6, given, repeats = nauty("planarg", given=nauty("geng", "-c", "9")), folder / "given", 10
    lines, planar_code = graph6.split(), nauty("planarg", "-p", given=graph6)
    contents = {
        "graph6": graph6,
        "incremental sparse6": nauty("copyg", "-i", given=graph6),
        "planar_code": planar_code,
        "multicode": multicode(planar_code),
    }
    # The kinds take turns, so that a slow spell of the machine hits them alike.
    best = dict.fromkeys(contents, math.inf)
    for name in [*contents] * 10:
        given.write_bytes(contents[name] * repeats)
        start = time.perf_counter()
        subprocess.run([binary, "census", "--json", given], stdout=subprocess.DEVNULL, check=True)
        best[name] = min(best[name], time.perf_counter() - start)
    for name, seconds in best.items():
        yield [name, f"{round(repeats * len(lines) / seconds, -3):,.0f}"]


def links_and_slots(result: Path) -> list[object]:
    """A schedule's links, slots and lower bound, as table cells."""
    found = json.loads(result.read_text(), object_hook=lambda own: own.get("lower") and own)
    return [f"{found['edges']:,}", found["upper"], found["lower"]]


def scheduling(binary: str, folder: Path, devices: int) -> Iterable[list[object]]:
    """Schedule devices that lie uniformly in a unit square or cube, with default settings."""
    positions, result = folder / "positions.csv", folder / "result.json"
    for dimensions, degree in ((2, 3), (2, 6), (2, 10), (3, 6)):
        rng = random.Random(1)
        with positions.open("w") as out:
            print("id", *"xyz"[:dimensions], sep=",", file=out)
            for device in range(devices):
                print(device, *(rng.random() for _ in range(dimensions)), sep=",", file=out)
        ball = math.pi if dimensions == 2 else 4 * math.pi / 3
        reach = (degree / devices / ball) ** (1 / dimensions)
        cost = measure(binary, "schedule", "--positions", positions, "--range", reach, "-o", result)
        yield [dimensions, degree, *links_and_slots(result), *cost]


def mesh(binary: str, folder: Path) -> Iterable[list[object]]:
    """Schedule a square grid whose devices and links come in a random order."""
    links, result, rng, side = folder / "mesh.edges", folder / "result.json", random.Random(1), 1000
    names = rng.sample(range(side * side), side * side)
    with links.open("w") as out:
        for at in rng.sample(range(side * side), side * side):
            if (at + 1) % side:
                print(names[at], names[at + 1], file=out)
            if at + side < side * side:
                print(names[at], names[at + side], file=out)
    cost = measure(binary, "schedule", links, "-o", result)
    yield [f"{side} × {side}", *links_and_slots(result), *cost]


def main() -> None:
    """Print the tables."""
    arguments = parser(__doc__, limit=None)
    arguments.add_argument("--vertices", type=int, default=10_000_000, help="of the largest tree")
    arguments.add_argument("--devices", type=int, default=100_000)
    args = arguments.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        costs = ["Time", "Peak memory"]
        header = ["Format", "Vertices", "File", *costs]
        record(args, "reading", header, reading(args.binary, Path(folder), args.vertices))
        header = ["Dimensions", "Mean degree", "Links", "Slots", "Lower bound", *costs]
        record(
            args, "schedule-devices", header, scheduling(args.binary, Path(folder), args.devices)
        )
        header = ["Grid", "Links", "Slots", "Lower bound", *costs]
        record(args, "schedule-mesh", header, mesh(args.binary, Path(folder)))
        # Last, since a child's peak memory counts what this process held when it started.
        header = ["Stream", "Graphs a second"]
        record(args, "reading-streams", header, streams(args.binary, Path(folder)))


if __name__ == "__main__":
    main()
