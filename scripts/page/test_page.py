#!/usr/bin/env python3
"""Drives the HTML page in Chromium, and compares what it says with the definitions.

Needs Playwright, and `chromium` on the path.
"""

import argparse
import html
import itertools
import json
import re
import shutil
import subprocess
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import networkx as nx
from playwright.sync_api import Browser, Page, sync_playwright

OFFLINE = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]
HOSTILE = [
    "</script><script>document.title='broken'</script>",
    "<img src=x onerror=alert(1)>",
    "<!--",
    "\"'`${1}&amp;{title}",
    "\u05d0\u05d1\u200f",
    "\u05d2\u05d3",
    "ab\u202ecd",
    "__proto__",
]

Call = tuple[str, ...]


@dataclass
class Bench:
    binary: Path
    folder: Path
    browser: Browser

    def run(self, line: str) -> str:
        done = subprocess.run(
            [self.binary, *line.split()],
            cwd=self.folder,
            capture_output=True,
            text=True,
            check=False,
        )
        assert done.returncode == 0, (line, done.stderr)
        return done.stdout

    def generate(self, family: str) -> nx.Graph:
        self.run(f"generate {family} -o graph.edges")
        return nx.read_edgelist(self.folder / "graph.edges")

    @contextmanager
    def open(self, line: str | None, **settings: Any) -> Iterator[Page]:
        """The page of a command. Afterward it must have logged nothing, and requested only itself."""
        if line:
            self.run(f"{line} -o page.html")
        address, page, events = (
            (self.folder / "page.html").as_uri(),
            self.browser.new_page(**settings),
            list[object](),
        )
        page.on("console", lambda message: events.append(message.text))
        page.on("pageerror", lambda error: events.append(error))
        page.on("dialog", lambda dialog: events.append(dialog.message))
        page.on("request", lambda request: events.append(request.url))
        page.goto(address)
        yield page
        if settings.get("java_script_enabled", True):
            settle(page)
        assert events == [address], events
        page.close()


def settle(page: Page) -> None:
    """Waits until the canvases have been painted."""
    page.evaluate("new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))")


def pixels(page: Page, canvas: str = "network") -> str:
    settle(page)
    return str(page.locator(f"#{canvas}").evaluate("canvas => canvas.toDataURL()"))


def listed(page: Page, part: str) -> list[Call]:
    """The names on each button of a list."""
    names = "all => all.map(own => [...own.querySelectorAll('bdi')].map(name => name.textContent))"
    return [tuple(own) for own in page.locator(f"#{part} button").evaluate_all(names)]


def heading(page: Page) -> str:
    return (page.locator("#details h2").first.text_content() or "").replace("\u200e", "")


def search(page: Page, text: str) -> None:
    page.keyboard.press("/")
    page.keyboard.insert_text(text)
    page.keyboard.press("Enter")


def conflict(kind: str, hearing: nx.Graph, own: Call, other: Call) -> bool:
    (a, b), (c, d) = own, other
    apart = {
        "proper": [],
        "protocol": [(a, d), (c, b)],
        "semistrong": [(a, d), (c, b), (b, d)],
        "strong": [(a, d), (c, b), (b, d), (a, c)],
    }
    return bool({a, b} & {c, d}) or any(hearing.has_edge(*pair) for pair in apart[kind])


def test_slots_and_conflicts_follow_the_definitions(bench: Bench) -> None:
    graph = bench.generate("scale-free 20 2")
    for kind, flags, hops in [
        ("semistrong", "", 1),
        ("protocol", "--channels 2", 2),
        ("strong", "", 1),
        ("proper", "", 1),
    ]:
        line = f"schedule graph.edges --kind {kind} --interference-hops {hops} --threads 1 {flags}"
        frame, hearing = json.loads(bench.run(f"{line} --json")), nx.power(graph, hops)
        slots = [[(call["caller"], call["callee"]) for call in own] for own in frame["slots"]]
        calls = [call for own in slots for call in own]
        with bench.open(line) as page:
            for number, own in enumerate(slots, 1):
                page.keyboard.press("ArrowRight")
                assert heading(page) == f"slot {number}"
                assert sorted(listed(page, "calls")) == sorted(own)
                # A device is silenced if it could not even call a stranger.
                idle = set(graph) - {device for call in own for device in call}
                silenced = {
                    (v,)
                    for v in idle
                    if any(conflict(kind, hearing, call, (v, "")) for call in own)
                }
                assert set(listed(page, "silenced")) == silenced, (kind, number)
            for device in sorted(graph)[:4]:
                search(page, device)
                own = [call for call in calls if device in call]
                assert heading(page) == f"device {device}" and listed(page, "own") == own
                rivals = {b for b in calls for a in own if conflict(kind, hearing, a, b)}
                assert set(listed(page, "rivals")) == rivals - set(own)
                link = listed(page, "rivals")[0]
                page.locator("#rivals button").first.click()
                assert set(listed(page, "rivals")) | {link} == {
                    b for b in calls if conflict(kind, hearing, link, b)
                }
            page.keyboard.press("b")
            assert heading(page) == "bottleneck"
            assert {v for link in listed(page, "witness") for v in link} == set(frame["bottleneck"])
            why = page.locator("#details p").text_content() or ""
            assert f"bottleneck: {why.removesuffix('.')}\n" in bench.run(line)


def test_the_mouse_picks_pans_and_zooms(bench: Bench) -> None:
    (bench.folder / "path.edges").write_text("a b\nb c\n")
    with bench.open("draw path.edges --kind strong") as page:
        network, start = page.locator("#network"), pixels(page)
        box = network.bounding_box()
        assert box and "call" not in page.locator("#app").inner_text()
        x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
        page.mouse.click(x, y)
        assert heading(page) == "vertex b" and pixels(page) != start
        page.mouse.click(x + 40, y)
        assert heading(page) in ("edge a \u2013 b", "edge b \u2013 c")
        page.mouse.down()
        page.mouse.move(x + 40, y + 100)
        page.mouse.up()
        page.mouse.click(x, y + 100)
        assert heading(page) == "vertex b"
        page.keyboard.press("Escape")
        for zoom in (
            lambda: page.mouse.wheel(0, -300),
            lambda: page.keyboard.press("-"),
            lambda: page.keyboard.press("Shift+ArrowUp"),
        ):
            page.locator("#fit").click()
            assert pixels(page) == start
            page.mouse.move(x, y)
            zoom()
            page.wait_for_function(
                "start => document.getElementById('network').toDataURL() !== start", arg=start
            )
        chart = pixels(page, "chart")
        page.locator("#step").fill("2")
        assert heading(page) == "color 2" and pixels(page, "chart") != chart
        page.locator("#chart").click(position={"x": 60, "y": 45})
        assert page.locator("#details h2").all_text_contents() == ["color 1", "vertex b"]


def test_the_keyboard_reaches_an_edge_on_a_narrow_screen(bench: Bench) -> None:
    bench.generate("grid 4 4")
    with bench.open("schedule graph.edges", viewport={"width": 320, "height": 640}) as page:
        search(page, "no such name")
        assert heading(page) == "0 devices found"
        page.keyboard.press("Escape")
        page.keyboard.type("1")
        assert listed(page, "matches") == [(name,) for name in ["1", *map(str, range(10, 16))]]
        page.keyboard.press("Enter")
        for key in ["Tab"] * 4 + ["Enter"]:
            page.keyboard.press(key)
        assert heading(page).startswith("link ")
        assert page.evaluate("document.documentElement.scrollWidth") == 320
        for canvas in ["#network", "#chart"]:
            box = page.locator(canvas).bounding_box()
            assert box and min(box["width"], box["height"]) > 250


def test_two_fingers_zoom(bench: Bench) -> None:
    bench.generate("path 3")
    with bench.open("draw graph.edges", has_touch=True) as page:
        box, device = page.locator("#network").bounding_box(), page.context.new_cdp_session(page)
        assert box
        x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
        page.touchscreen.tap(x + 250, y)
        assert heading(page) == "3 vertices, 2 edges"
        for event, spread in [("touchStart", [0, 40]), ("touchMove", [0, 160]), ("touchEnd", [])]:
            fingers = [{"x": x + offset, "y": y} for offset in spread]
            device.send("Input.dispatchTouchEvent", {"type": event, "touchPoints": fingers})
        settle(page)
        page.touchscreen.tap(x + 250, y)
        assert heading(page).startswith("edge ")


def test_names_stay_text(bench: Bench) -> None:
    (bench.folder / "hostile.json").write_text(
        json.dumps([[a, b] for a, b in itertools.pairwise(HOSTILE)])
    )
    shown = [name.replace("\u202e", "\\u{202e}") for name in HOSTILE]
    with bench.open("schedule hostile.json --title </title><b>{script}") as page:
        assert page.title() == page.locator("h1").text_content() == "</title><b>{script}"
        for name in shown:
            search(page, name)
            assert page.locator("#details h2 bdi").text_content() == name
            # The caller stays to the left of its arrow, also between two names that run from right to left.
            lefts = (
                page.locator("#own button")
                .first.locator("bdi")
                .evaluate_all("all => all.map(own => [own.offsetTop, own.offsetLeft])")
            )
            assert lefts == sorted(lefts)
        assert page.locator("script").count() == 2 and page.locator("img, b").count() == 0
    with bench.open(None, java_script_enabled=False) as page:
        assert page.locator("svg").is_visible() and not page.locator("#app").is_visible()
        assert {own[:40] for own in shown} <= {
            own.rstrip("…") for own in page.locator("svg text").all_text_contents()
        }


def test_a_sandboxed_frame_runs_it(bench: Bench) -> None:
    """Notebooks show it that way."""
    bench.generate("petersen")
    source = html.escape(bench.run("draw graph.edges --to html"))
    frame = f'<meta charset="utf-8"><iframe sandbox="allow-scripts" width="900" height="600" srcdoc="{source}"></iframe>'
    (bench.folder / "page.html").write_text(frame)
    with bench.open(None) as page:
        page.frame_locator("iframe").locator("#forward").click()
        assert page.frame_locator("iframe").locator("#calls button").count() == 3


def test_pages_without_a_coloring_or_edges_open(bench: Bench) -> None:
    (bench.folder / "lists.csv").write_text("from,to,colors\na,b,1\nb,c,1-2\nc,d,2\nd,e,\n")
    (bench.folder / "none.g6").write_text("?\n")
    (bench.folder / "one.g6").write_text("@\n")
    for line in [
        "draw none.g6",
        "schedule one.g6",
        "draw lists.csv --explain",
        "schedule lists.csv --links lists.csv",
    ]:
        with bench.open(line) as page:
            for key in ["ArrowRight", "+", "0", "b"]:
                page.keyboard.press(key)
            page.locator("#network").click()
            search(page, "b")
            assert heading(page).endswith(" b" if "lists" in line else " found")
            assert listed(page, "uncolored")[-1:] == ([("b", "c")] if "lists" in line else [])


def test_a_large_page_paints_only_what_is_in_view(bench: Bench) -> None:
    graph = bench.generate("grid 51 51")
    with bench.open("schedule graph.edges --kind proper") as page:
        assert heading(page) == f"{len(graph)} devices, {graph.size()} links"
        page.keyboard.press("ArrowRight")
        assert re.fullmatch(r"and \d+ more", page.locator("#calls li").last.inner_text())
        search(page, "2600")
        assert page.locator("#scroller").evaluate("own => own.scrollTop") > 40_000
        assert page.locator("*").count() < 200
        assert page.locator("#chart").evaluate("own => own.height") < 1000


def main() -> None:
    arguments = argparse.ArgumentParser(description=__doc__)
    arguments.add_argument("--binary", type=Path, default=Path("target/debug/semistrong"))
    binary = arguments.parse_args().binary.resolve()
    with sync_playwright() as playwright, tempfile.TemporaryDirectory() as folder:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=OFFLINE)
        for name, test in globals().items():
            if name.startswith("test_"):
                test(Bench(binary, Path(folder), browser))
                print("passed:", name)


if __name__ == "__main__":
    main()
