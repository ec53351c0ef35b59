"""Planar layouts beside those of networkx, and how quickly the page answers in Chromium.

The *clearance* of a drawing is the least distance from a vertex to another edge, in thousandths of its
longer side. Our time includes finding a proper coloring and writing the picture.
"""

import argparse
import re
import shutil
import statistics
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

import networkx as nx
import numpy as np
from common import Edges, generated, parser, record, run
from playwright.sync_api import sync_playwright

PLANAR = [
    "icosahedron",
    "generalized-petersen 10 2",
    "tutte",
    "delaunay 50",
    "delaunay 300",
    "delaunay 2000",
    "grid 44 44",
    "tree 2000",
    "scale-free 2000 1",
    "star 1999",
]
NETWORKS = ["unit-disk 1750 6", "unit-disk 16000 6"]
ACTIONS = {
    "Step": ["ArrowRight"],
    "Pan": ["Shift+ArrowLeft", "Shift+ArrowRight"],
    "Zoom": ["+", "-"],
    "Bottleneck": ["b"],
}
REPEATS = 10
#: Keeps the time from each key until its frame has been painted.
STOPWATCH = """() => {
    window.waits = [];
    addEventListener("keydown", ({ key, timeStamp }) => key === "Shift" ||
        requestAnimationFrame(() => setTimeout(() => waits.push(performance.now() - timeStamp))));
}"""


def clearance(edges: Edges, places: dict[int, complex]) -> str:
    points, least = np.array([places[v] for v in range(len(places))]), np.inf
    for u, v in edges:
        along, others = points[v] - points[u], np.delete(points, [u, v]) - points[u]
        least = min(least, abs(others - along * (others / along).real.clip(0, 1)).min())
    return f"{1000 * least / max(np.ptp(points.real), np.ptp(points.imag)):.3g}"


def saved(args: argparse.Namespace, words: str) -> tuple[Path, Edges]:
    path, edges = args.folder / "graph.edges", generated(args, words)
    path.write_text("".join(f"{u} {v}\n" for u, v in edges))
    return path, edges


def layout(args: argparse.Namespace, words: str) -> list[object]:
    (path, edges), start = saved(args, words), time.perf_counter()
    dot = run([args.binary, "draw", path, "--kind", "proper", "--to", "dot", "--time-limit", "0.1"])
    seconds, rows = time.perf_counter() - start, re.findall(r'"(\d+)" \[.*pos="(.*),(.*)!"', dot)
    ours = {int(v): complex(float(x), float(y)) for v, x, y in rows}
    theirs = {v: complex(*at) for v, at in nx.planar_layout(nx.Graph(edges)).items()}
    return [words, f"{seconds:.2f}", clearance(edges, ours), clearance(edges, theirs)]


def pages(args: argparse.Namespace) -> Iterator[list[object]]:
    flags, file = (
        ["--disable-background-networking", "--disable-component-update"],
        args.folder / "page.html",
    )
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=flags)
        for words in NETWORKS:
            path, edges = saved(args, words)
            run([args.binary, "schedule", path, "-o", file])
            page, start = (
                browser.new_page(viewport={"width": 1400, "height": 860}),
                time.perf_counter(),
            )
            page.goto(file.as_uri())
            page.evaluate("new Promise(done => requestAnimationFrame(() => setTimeout(done)))")
            row = [
                words,
                len(edges),
                f"{file.stat().st_size / 1e6:.1f}",
                f"{time.perf_counter() - start:.1f}",
            ]
            page.evaluate(STOPWATCH)
            for keys in ACTIONS.values():
                page.keyboard.press("Escape")
                page.wait_for_function("() => waits.splice(0).length")
                waits = []
                for key in keys * REPEATS:
                    page.keyboard.press(key)
                    waits.append(page.wait_for_function("() => waits.pop()").json_value())
                row.append(f"{statistics.median(waits):.0f}")
            yield row


def main() -> None:
    arguments = parser(__doc__, limit=None)
    arguments.add_argument("--seed", type=int, default=1)
    args = arguments.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        args.folder = Path(scratch)
        header = ["Graph", "s", "Clearance", "Clearance of networkx"]
        record(args, "layouts", header, (layout(args, words) for words in PLANAR))
        header = ["Network", "Links", "MB", "Opens in s", *(f"{name} ms" for name in ACTIONS)]
        record(args, "pages", header, pages(args))


if __name__ == "__main__":
    main()
