#!/usr/bin/env python3
"""Checks the links of all Markdown pages, runs their examples, and builds the manual.

What happens to a code block depends on its language:

    sh      It is run by bash, after the earlier ones of its page, in a scratch folder.
    python  It is run there too, after the earlier Python blocks of its page.
    text    Its lines must be in the output of the block before, in order. `...` matches anything.
    rust    It must stand in a source file, so that cargo compiles it.

A comment `<!-- not run: REASON -->` above a block skips it, except in the README, the tutorial and
the guides. Needs mdbook, nauty, GNU parallel, cadical, rate and lake.
"""

import argparse
import os
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
MANUAL = ROOT / "docs"
BUILT = ROOT / "target/manual"
SHIPPED = ["instances", "scripts", "benchmarks/suite"]
ALWAYS_RUN = re.compile(r"README.md|docs/tutorial.md|docs/guides/.*")
FENCE = re.compile(r"^(<!-- not run: [^\n]+ -->\n)?```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
#: Other languages show data, and are not checked.
LANGUAGES = ["sh", "python", "text", "rust", "json", "toml"]

PRELUDE = r"""
set -euo pipefail
# To save minutes, builds share the checkout's target folder and its dev profile.
cargo() (
    cd "$CHECKOUT"
    case $1 in
    test) ;; # .ci/run has run the tests already.
    install) command cargo "$@" --debug ;;
    *) command cargo "${@/#--release/--profile=dev}" ;;
    esac
)
pip() { (cd "$CHECKOUT" && MATURIN_PEP517_ARGS="--profile dev" command pip "$@"); }
# In place of Slurm, this runs the tasks of `sbatch --wait --array=A-B SCRIPT ...` one by one.
sbatch() {
    local tasks=${2#--array=}
    for task in $(seq "${tasks%-*}" "${tasks#*-}"); do SLURM_ARRAY_TASK_ID=$task "${@:3}"; done
}
"""


@dataclass(frozen=True)
class Block:
    place: str
    language: str
    code: str
    is_skipped: bool


def blocks_of(page: Path) -> list[Block]:
    text, name = page.read_text(), page.relative_to(ROOT)
    found = ((text.count("\n", 0, fence.start()) + 1, fence) for fence in FENCE.finditer(text))
    return [Block(f"{name}:{line}", fence[2], fence[3], bool(fence[1])) for line, fence in found]


def prose(page: Path) -> str:
    return FENCE.sub("", page.read_text())


def anchors(page: Path) -> set[str]:
    """The anchors that the headings have as plain Markdown, and in the manual also in its build."""
    headings = re.findall(r"^#+ (.+)", prose(page), re.MULTILINE)
    found = {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}
    if MANUAL in page.parents and page.name != "SUMMARY.md":
        html = BUILT / page.relative_to(MANUAL).with_suffix(".html")
        found &= set(re.findall(r'id="([^"]+)"', html.read_text() if html.exists() else ""))
    return found


def broken_links(page: Path) -> Iterator[str]:
    name = page.relative_to(ROOT)
    if MANUAL in page.parents and page.name != "SUMMARY.md" and not anchors(page):
        yield f"{name}: the page is not in SUMMARY.md"
    for link in re.findall(r"\]\(([^)]+)\)", prose(page)):
        file, _, anchor = link.partition("#")
        target = (page.parent / file).resolve() if file else page
        if not target.exists() or (anchor and anchor not in anchors(target)):
            yield f"{name}: the link {link} leads nowhere"
        elif MANUAL in page.parents and MANUAL not in target.parents:
            yield f"{name}: the link {link} leaves the manual, and would break in its build"
    for path in re.findall(
        r"`((?:benchmarks|crates|docs|instances|lean|scripts)/[\w./-]+)", prose(page)
    ):
        if not (ROOT / path).exists():
            yield f"{name}: there is no {path}"


def unchecked_blocks(page: Path, sources: str) -> Iterator[str]:
    for block in blocks_of(page):
        if block.language not in LANGUAGES:
            yield f"{block.place}: the block's language must be one of {', '.join(LANGUAGES)}"
        elif block.is_skipped and ALWAYS_RUN.fullmatch(str(page.relative_to(ROOT))):
            yield f"{block.place}: every example on this page must run"
        elif block.language == "rust" and " ".join(block.code.split()) not in sources:
            yield f"{block.place}: no source file has this code"


def missing_line(shown: str, output: str) -> str | None:
    lines = iter(output.splitlines())
    for line in shown.splitlines():
        pattern = ".*".join(map(re.escape, line.split("...")))
        if not any(re.fullmatch(pattern, printed) for printed in lines):
            return line
    return None


def failed_examples(page: Path, binary: Path, folder: Path) -> Iterator[str]:
    blocks = [block for block in blocks_of(page) if not block.is_skipped]
    for shipped in SHIPPED:
        shutil.copytree(ROOT / shipped, folder / shipped)
    (folder / "lean").symlink_to(ROOT / "lean")
    (folder / "bin").mkdir()
    (folder / "bin/semistrong").symlink_to(binary)
    script, program = PRELUDE, ""
    for at, block in enumerate(blocks):
        if block.language == "python":
            program += block.code
            script += f"python -c {shlex.quote(program)} >{at}.out 2>&1\n"
        elif block.language == "sh":
            script += f"{{\n{block.code}}} >{at}.out 2>&1\n"
    variables = {
        "CHECKOUT": str(ROOT),
        "CARGO_INSTALL_ROOT": str(folder / "installed"),
        "PARALLEL_HOME": str(folder),
        "PATH": os.pathsep.join([f"{folder}/installed/bin", f"{folder}/bin", os.environ["PATH"]]),
    }
    command, environment = ["bash", "-c", script], os.environ | variables
    run = subprocess.run(
        command, cwd=folder, env=environment, stdin=subprocess.DEVNULL, check=False
    )
    place, output = str(page), ""
    for at, block in enumerate(blocks):
        if block.language in ("sh", "python"):
            if not (folder / f"{at}.out").exists():
                break
            place, output = block.place, (folder / f"{at}.out").read_text()
        elif block.language == "text" and (line := missing_line(block.code, output)) is not None:
            yield f"{block.place}: {line!r} is not in the output:\n{output}"
    if run.returncode:
        yield f"{place}: the example exits with status {run.returncode}:\n{output}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("pages", nargs="*", type=Path, help="by default, all")
    parser.add_argument("--binary", type=Path, default=ROOT / "target/debug/semistrong")
    args = parser.parse_args()
    subprocess.run(["mdbook", "build", ROOT], check=True)
    # The READMEs of the public crate and of the wheel are tested with those.
    everywhere = ["*.md", "docs/**/*.md", "benchmarks/*.md"]
    pages = args.pages or [page for pattern in everywhere for page in sorted(ROOT.glob(pattern))]
    files = [*ROOT.glob("crates/*/src/**/*.rs"), *ROOT.glob("crates/*/examples/*.rs")]
    sources = " ".join(word for file in files for word in file.read_text().split())
    faults: list[str] = []
    for page in map(Path.resolve, pages):
        with tempfile.TemporaryDirectory() as folder:
            faults += [*broken_links(page), *unchecked_blocks(page, sources)]
            faults += failed_examples(page, args.binary.resolve(), Path(folder))
    print(f"{len(pages)} pages have {len(faults)} faults")
    sys.exit("\n".join(faults) or None)


if __name__ == "__main__":
    main()
