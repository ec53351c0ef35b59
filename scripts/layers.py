#!/usr/bin/env python3
"""Checks the layers that docs/methods/architecture.md describes.

The front ends name no internal crate, no item is hidden from the documentation, and no modules
that lie side by side import each other in a circle. A module may use the one that contains it.
The solver asks a kind questions or matches on it in full, and imports items from their own modules.
"""

import graphlib
import re
import sys
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

CRATES = Path(__file__).resolve().parent.parent / "crates"
FRONT_ENDS = ["semistrong/src/cli", "semistrong/src/main.rs", "python/src", "python/Cargo.toml"]
# What no file of these crates may hold, outside its tests.
FORBIDDEN = [
    (["solve", "sat"], r"[!=]= Kind::|matches!\([^;{]*\bKind::", "tests for a kind by name"),
    (["solve"], r"\bcrate::(\{[^;]*\b)?[A-Z]", "imports an item through lib.rs"),
]

Module = tuple[str, ...]


def code(file: Path) -> str:
    """A source file without its comments and its unit tests."""
    return re.sub(r"//.*", "", re.split(r"#\[cfg\(test\)\]\nmod \w+ \{", file.read_text())[0])


def flatten(tree: str) -> list[Module]:
    """The paths of a use tree such as `a::{b, c::{d, e}}`."""
    prefixes: list[Module] = [()]
    path: Module = ()
    paths = []
    for token in re.findall(r"\w+|[{},]", re.sub(r"\bas \w+", "", tree)) + [","]:
        if token == "{":
            prefixes.append(prefixes[-1] + path)
        elif token not in "},":
            path += (token,)
            continue
        elif path:
            paths.append(prefixes[-1] + path)
        if token == "}":
            prefixes.pop()
        path = ()
    return paths


def circles(source: Path) -> Iterator[str]:
    files = {
        tuple(
            p for p in file.relative_to(source).with_suffix("").parts if p not in ("mod", "lib")
        ): file
        for file in sorted(source.rglob("*.rs"))
        if not {"tests", "tests.rs"} & set(file.relative_to(source).parts)
    }
    # What each module takes from its own parts, so that a re-exported item leads to its home.
    homes = {
        (*module, path[-1]): module + path
        for module, file in files.items()
        for tree in re.findall(r"\buse ([\w\s:{},*]+);", code(file))
        for path in flatten(tree)
        if module + path[:1] in files and len(path) > 1
    }

    def home(module: Module, path: Module) -> Module:
        for step in path:
            module = {"crate": (), "super": module[:-1]}.get(step, (*module, step))
            while module not in files and module in homes:
                module = homes[module]
        while module not in files:
            module = module[:-1]
        return module

    imports = defaultdict(set)
    for module, file in files.items():
        text = code(file)
        trees = re.findall(r"\buse ((?:crate|super)::[^;]+);", text)
        trees += re.findall(r"\b(?:crate|super)(?:::\w+)+", text)
        for used in (home(module, path) for tree in trees for path in flatten(tree)):
            steps = enumerate(zip(module, used, strict=False))
            forks = (at for at, (own, other) in steps if own != other)
            if (at := next(forks, None)) is not None:
                imports["::".join(module[: at + 1])].add("::".join(used[: at + 1]))
    try:
        graphlib.TopologicalSorter(imports).prepare()
    except graphlib.CycleError as error:
        yield f"{source.parent.name}: a circle of imports: {' -> '.join(reversed(error.args[1]))}"


def faults() -> Iterator[str]:
    internal = "|".join(crate.name for crate in CRATES.iterdir() if crate.name != "python")
    for front_end in (CRATES / path for path in FRONT_ENDS):
        for file in sorted(front_end.rglob("*.rs")) if front_end.is_dir() else [front_end]:
            for name in sorted(set(re.findall(rf"semistrong[_-](?:{internal})\b", code(file)))):
                yield f"{file.relative_to(CRATES)}: uses {name}, where only semistrong is allowed"
    for source in sorted(CRATES.glob("*/src")):
        for file in sorted(source.rglob("*.rs")):
            if "doc(hidden)" in code(file):
                yield f"{file.relative_to(CRATES)}: has a hidden item"
            is_test = {"tests", "tests.rs"} & set(file.relative_to(source).parts)
            for crates, pattern, fault in [] if is_test else FORBIDDEN:
                if source.parent.name in crates and re.search(pattern, code(file)):
                    yield f"{file.relative_to(CRATES)}: {fault}"
        yield from circles(source)


if __name__ == "__main__":
    sys.exit("\n".join(faults()) or None)
