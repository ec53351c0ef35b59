#!/usr/bin/env python3
"""Collect the licenses and notices of all that the binary and the wheel contain."""

import argparse
import json
import re
import subprocess
import sys
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
PRODUCTS = {"semistrong": "crates/semistrong", "semistrong-python": "crates/python"}
LEGAL_FILE = re.compile(r"licen[sc]e|notice|copying|copyright", re.IGNORECASE)
APACHE = "TERMS AND CONDITIONS FOR USE, REPRODUCTION, AND DISTRIBUTION"
MIT = "Permission is hereby granted, free of charge"
Package = dict[str, Any]

INTRODUCTION = """\
semistrong is under the MIT license or the Apache License 2.0, at your option. Both follow.

After them come the libraries that it contains on some platform or with some feature, with their
own licenses and notices. Where one offers a choice that includes MIT, we take MIT. Rust's standard
library is under the same two licenses as semistrong, and is copyright of the Rust Project
Developers.

scripts/licenses.py writes this file."""


def cargo(*arguments: str) -> str:
    """The output of cargo."""
    command = ["cargo", *arguments, "--locked"]
    return subprocess.run(command, cwd=ROOT, stdout=subprocess.PIPE, text=True, check=True).stdout


def linked_into(product: str, packages: list[Package]) -> list[Package]:
    """The outside packages whose code ends up in a product."""
    flags = ["--edges", "normal,no-proc-macro", "--target", "all", "--prefix", "none"]
    lines = cargo("tree", "--package", product, *flags).splitlines()
    used = {tuple(line.split()[:2]) for line in lines}
    return [p for p in packages if p["source"] and (p["name"], f"v{p['version']}") in used]


def texts(package: Package) -> list[str]:
    """What must be passed on with a package, and with any code that it bundles."""
    folder, terms = Path(package["manifest_path"]).parent, package["license"]
    files = [*sorted(folder.glob("*")), *sorted(folder.glob("*/*"))]
    files = [f for f in files if f.is_file() and LEGAL_FILE.match(f.name) and f.suffix != ".rs"]
    found = [file.read_text(encoding="utf-8").strip() for file in files]
    kept = [text for text in found if APACHE not in text or MIT in text]
    if "MIT" in terms and "AND" not in terms and any(MIT in text for text in kept):
        return [text for text in kept if MIT in text]
    if "Apache-2.0" in terms:
        return ["The Apache License 2.0, as above.", *kept]
    if terms == "MIT" and not kept:
        return [f"The MIT license, as above, from: {', '.join(package['authors'])}."]
    if not kept:
        raise SystemExit(f"{package['name']} has no text for its license {terms}")
    return kept


def document(packages: list[Package]) -> str:
    """Our licenses, and then each different text once, below the packages that it belongs to."""
    owners: dict[str, dict[str, None]] = {}
    spellings: dict[str, str] = {}
    for package in sorted(packages, key=lambda package: (package["name"], package["version"])):
        for text in texts(package):
            first = spellings.setdefault(" ".join(text.split()), text)
            owners.setdefault(first, {})[f"{package['name']} ({package['license']})"] = None
    own = [(ROOT / name).read_text().strip() for name in ("LICENSE-MIT", "LICENSE-APACHE")]
    others = ["\n".join([*names, "", text]) for text, names in owners.items()]
    return f"\n\n{'=' * 80}\n\n".join([INTRODUCTION, *own, *others]) + "\n"


def main() -> None:
    """Writes each product's LICENSES.txt, or checks that it is up to date."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true")
    is_check = parser.parse_args().check
    packages = json.loads(cargo("metadata", "--format-version", "1"))["packages"]
    for product, folder in PRODUCTS.items():
        path, text = ROOT / folder / "LICENSES.txt", document(linked_into(product, packages))
        if not is_check:
            path.write_text(text, encoding="utf-8")
        elif path.read_text(encoding="utf-8") != text:
            sys.exit(f"{folder}/LICENSES.txt is out of date: run scripts/licenses.py")


if __name__ == "__main__":
    main()
