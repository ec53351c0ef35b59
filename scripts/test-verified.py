#!/usr/bin/env python3
"""Builds the proofs in lean/, audits their axioms, and tests the verified checker.

The checker's theorem covers neither the export nor the readers. So this compares its verdicts with
those of `semistrong verify`, on true certificates and on seeded tampering. Needs `lake`.
"""

import argparse
import copy
import json
import os
import random
import re
import subprocess
import tempfile
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import networkx

ROOT = Path(__file__).resolve().parent.parent
LEAN = ROOT / "lean"
CHECKER = LEAN / ".lake/build/bin/semistrong-verified"
STORED = ROOT / "crates/semistrong/tests/product/data"
KINDS = ["semistrong", "strong", "proper"]
#: With the stored certificates, these give every reason that the three kinds have.
NAMED = [
    ("path 1", ""),
    ("cycle 5", ""),
    ("grid 9 9", ""),
    ("wheel 9", ""),
    ("complete 40", ""),
    ("threshold 60", ""),
    ("kneser 7 3", ""),
    ("torus 7 7", ""),
    ("borderline-tree 5", ""),
    ("prism 5", "--engine sat"),
    ("chvatal", "--engine sat --backend varisat"),
    ("icosahedron", "--colors 10"),
    ("flower-snark 5", "--kind proper"),
    ("paley 13", "--kind proper"),
    ("paley 13", "--kind strong"),
    ("prism 5", "--kind strong --engine sat"),
]
REASONS = [
    "degree",
    "clique",
    "overfull",
    "exhaustive",
    "tree",
    "treewidth",
    "rank",
    "relaxation",
    "join",
    "weights",
    "dense-weights",
    "narrow-weights",
    "cover",
    "branching",
    "sat",
    "cubes",
]
#: What the audit must refuse, and a word of its message.
ESCAPES = {
    "axiom given : False": "given",
    "theorem open' : False := sorry": "sorryAx",
    "theorem fast : 2 < 3 := by native_decide": "native_decide",
    "def one := 1\n@[implemented_by one] def two := 2": "implemented_by",
    "partial def loop (n : Nat) : Nat := loop n": "partial",
}

Entry = dict[str, Any]
#: A kind, a lower bound, and an upper bound if there is one.
Bounds = tuple[str, int, int | None]


def run(*command: str | Path, cwd: Path | None = None) -> subprocess.CompletedProcess[str]:
    return subprocess.run(
        command, cwd=cwd, capture_output=True, text=True, errors="replace", check=False
    )


def output(*command: str | Path, cwd: Path | None = None) -> str:
    done = run(*command, cwd=cwd)
    assert done.returncode == 0, done
    return done.stdout


def lean_bounds(graph: str | Path, proof: str | Path, *flags: str) -> Bounds | None:
    done = run(CHECKER, *flags, graph, proof)
    assert done.returncode in range(4) and "PANIC" not in done.stderr, done
    assert bool(done.stdout) == (done.returncode == 0) != bool(done.stderr), done
    pattern = (
        r"has (?:a|no) (\w+) edge coloring (?:with (\d+) colors, and none )?with fewer than (\d+)"
    )
    found = re.search(pattern, done.stdout)
    return (found[1], int(found[3]), int(found[2]) if found[2] else None) if found else None


def rust_bounds(graph: str | Path, certificate: str | Path) -> list[Bounds | None]:
    done = run(BINARY, "verify", graph, certificate, "--json")
    assert done.returncode in (0, 1), done
    rows = map(json.loads, done.stdout.splitlines())
    return [(r["kind"], r.get("lower"), r.get("upper")) if r["valid"] else None for r in rows]


def exported_bounds(graph: str, certificate: str | Path, *flags: str) -> Bounds | None:
    done = run(BINARY, "export", certificate, "--verified", "g.proof", *flags)
    assert done.returncode in range(4), done
    return None if done.returncode else lean_bounds(graph, "g.proof")


def solve(family: str, flags: str) -> Bounds:
    """Writes g.edges, g.g6 and g.cert."""
    for name in ["g.edges", "g.g6"]:
        output(BINARY, "generate", *family.split(), "-o", name)
    output(BINARY, "solve", "g.g6", "--threads=1", "--certificate", "g.cert", *flags.split())
    [bounds] = rust_bounds("g.g6", "g.cert")
    assert bounds, family
    return bounds


def reasons_in(certificate: str) -> set[str]:
    return {reason for reason in REASONS if f'"{reason}"' in certificate}


def test_axioms() -> None:
    output("lake", "env", "leanchecker", "Semistrong", "Main", cwd=LEAN)
    print(output("lake", "env", "lean", "tests/Audit.lean", cwd=LEAN), end="")
    audit = (LEAN / "tests/Audit.lean").read_text()
    Path("Escapes.lean").write_text(audit.replace("run_meta", "\n".join([*ESCAPES, "run_meta"])))
    done = run("lake", "env", "lean", Path("Escapes.lean").resolve(), cwd=LEAN)
    assert done.returncode and all(word in done.stdout for word in ESCAPES.values()), done


def test_gadgets() -> None:
    degrees = [str(k) for k in range(3, 11)]
    proved = output("lake", "env", "lean", "--run", "tests/Gadgets.lean", *degrees, cwd=LEAN)
    shown = (
        output(BINARY, "gadget", "show", "-k", k, "--gadget", family).split()
        for k in degrees
        for family in ["paper", "tree"]
    )
    assert [line.split() for line in proved.splitlines()] == list(shown)


def test_stored_proofs() -> None:
    """Users keep their proofs, so these files must never be regenerated."""
    stored = {
        "join": ("semistrong", 12, 12),
        "prices": ("proper", 7, 7),
        "sat": ("strong", 8, 8),
        "weights": ("semistrong", 6, 6),
    }
    for name, bounds in stored.items():
        graph, proof = (LEAN / f"tests/version-1/{name}.{ending}" for ending in ["g6", "proof"])
        assert lean_bounds(graph, proof) == bounds, name


def test_every_reason() -> None:
    seen: set[str] = set()
    for family, flags in NAMED:
        assert solve(family, flags) == exported_bounds("g.g6", "g.cert"), (family, flags)
        if family != "path 1":
            assert lean_bounds("g.edges", "g.proof") == lean_bounds("g.g6", "g.proof"), family
        seen |= reasons_in(Path("g.cert").read_text())
    for version in [1, 2, 3, 7]:
        graphs, certificate = (STORED / f"version-{version}.{end}" for end in ["g6", "cert"])
        entries = [line for line in certificate.read_text().splitlines() if '"kind"' in line]
        rows = zip(
            graphs.read_text().split(), entries, rust_bounds(graphs, certificate), strict=True
        )
        for number, (graph, entry, bounds) in enumerate(rows, 1):
            Path("g.g6").write_text(graph)
            is_covered = (
                json.loads(entry)["kind"] in KINDS and "lower" in json.loads(entry)["claim"]
            )
            seen |= reasons_in(entry) if is_covered else set()
            # Only the dynamic program can find the heaviest class of this entry.
            is_covered &= "narrow-weights" not in entry
            limit = f"--time-limit={600 if is_covered else 0.1}"
            found = exported_bounds("g.g6", certificate, f"--entry={number}", limit)
            assert found == (bounds if is_covered else None), (version, number)
    assert seen == set(REASONS), set(REASONS) - seen


def tampered(entry: Entry, rng: random.Random) -> Iterator[tuple[str, Entry, list[list[int]]]]:
    """Each change, with the new entry and the edges of the graph to check it against."""
    edges, raised = entry["edges"], {"lower": entry["claim"]["lower"] + 1}
    yield "raised", entry | {"claim": raised}, edges
    yield "raised without a coloring", entry | {"claim": raised, "colors": None}, edges
    for _ in range(3):
        colors = list(entry["colors"])
        colors[rng.randrange(len(colors))] = rng.randint(1, max(colors) + 1)
        yield "recolored", entry | {"colors": colors}, edges
    yield "other kind", entry | {"kind": rng.choice(KINDS), "reason": "degree"}, edges
    ends = {end for edge in edges for end in edge}
    absent = [[u, v] for u in ends for v in ends if u < v and [u, v] not in map(sorted, edges)]
    fewer = rng.sample(edges, len(edges) - 1)
    yield "other graph", entry, fewer
    if absent:
        yield "other graph", entry, [*edges, rng.choice(absent)]
        yield "other graph", entry, [*fewer, rng.choice(absent)]
    changed = copy.deepcopy(entry)
    body = next(iter(changed["reason"].values())) if changed["reason"] != "degree" else None
    if isinstance(body, dict) and "heaviest" in body and "order" not in body:
        body["heaviest"] -= rng.randint(1, body["heaviest"])
        yield "understated", changed, edges
    elif isinstance(body, list) and "clique" in changed["reason"]:
        body[rng.randrange(len(body))] = rng.randrange(len(edges))
        yield "other clique", changed, edges


def mutated(proof: str, lower: int, rng: random.Random) -> str:
    """A proof that claims a false bound, with a few of the words of its reason changed."""
    head, edges = re.split(r"(?=^edges)", proof, flags=re.MULTILINE)
    words = edges.split()
    start = 2 + 3 * int(words[1])
    for at in rng.choices([start + 1, *range(start, len(words))], k=rng.randint(1, 3)):
        nearby = str(int(words[at]) + rng.choice([-1, 1])) if words[at].isdigit() else "0"
        words[at] = rng.choice([nearby, nearby, nearby, "0", "9" * 18, rng.choice(words)])
    return re.sub(r"lower \d+\nupper \d+", f"lower {lower}", head) + " ".join(words)


def test_tampering(cases: int) -> None:
    verdicts: Counter[tuple[str, bool]] = Counter()
    for seed in range(cases):
        rng = random.Random(seed)
        family = rng.choice(["gnp 11 0.4", "gnp 9 0.8", "regular 12 3", "regular 11 4", "tree 20"])
        flags = f"--kind {KINDS[seed % 3]} --engine {rng.choice(['auto', 'auto', 'sat'])}"
        bounds = solve(f"{family} --seed {seed}", flags)
        assert exported_bounds("g.edges", "g.cert") == bounds, seed
        proof = Path("g.proof").read_text()
        for _ in range(10):
            Path("false.proof").write_text(mutated(proof, bounds[1] + 1, rng))
            assert not lean_bounds("g.edges", "false.proof", "--steps", "10000000"), seed
        first, line, *rest = Path("g.cert").read_text().splitlines()
        # The callees are no part of what the verified checker proves.
        for change, entry, edges in tampered(json.loads(line) | {"callees": None}, rng):
            Path("t.cert").write_text("\n".join([first, json.dumps(entry), *rest, ""]))
            graph = networkx.empty_graph(len(entry["vertices"]))
            graph.add_edges_from(edges)
            networkx.write_graph6(graph, "t.g6")
            [verdict] = rust_bounds("t.g6", "t.cert")
            assert exported_bounds("t.g6", "t.cert") == verdict, (seed, change)
            verdicts[change, bool(verdict)] += 1
    for change in ["recolored", "other kind"]:
        assert verdicts[change, True] and verdicts[change, False], verdicts
    assert verdicts["understated", False] and verdicts["other clique", False], verdicts
    print(f"The checkers agree on {verdicts.total()} changed certificates")


def test_inputs() -> None:
    Path("g.edges").write_text("a b\nb é\né a\n")
    output(BINARY, "solve", "g.edges", "--certificate", "g.cert")
    assert exported_bounds("g.edges", "g.cert") == ("semistrong", 3, 3)
    graph, proof = Path("g.edges").read_bytes(), Path("g.proof").read_bytes()
    spelled = "\ufeff# a triangle\r\n\r\n  é\tb # one\r\nlonely\r\na b\r\nb a\r\na é".encode()
    cases = [
        (spelled, proof, 0, "the graph with 3 edges has"),
        (b"a b\nb b\n", proof, 2, "g: line 2: this edge is a loop"),
        (b"\na b 1\n", proof, 2, "g: line 2: expected the names of two vertices"),
        (b"a,b\nb,c\n", proof, 2, "g: line 1: expected a list of edges"),
        (b"Bw\nBw\n", proof, 2, "just one graph"),
        (b"", proof, 2, "expected a list of edges"),
        (b"Bww", proof, 2, "graph6 for 3 vertices has 2 characters"),
        (b"~~~~~~~~", proof, 2, "graph6 for 68719476735 vertices"),
        (b":Fa@x^", proof, 2, "neither graph6 nor an edge"),
        (b"a \xff", proof, 2, "not UTF-8"),
        (b">>graph6<<Bw", proof, 1, "another graph"),
        (b"a \xc2\x9b[0m", proof, 1, '"?[0m"'),
        (graph, Path("g.cert").read_bytes(), 2, "p: line 1: this is not a proof"),
        (graph, proof.replace(b"proof 1", b"proof 2"), 2, "only version 1"),
        (graph, proof.replace(b"lower 3", b"lower x"), 2, "p: line 3: expected a number"),
        (graph, proof.replace(b"edges 3", b"edges " + b"9" * 18), 2, "expected a number"),
        (graph, proof[:-4], 2, "truncated"),
        (graph, proof + b"end", 2, "more after the end"),
        (graph, proof.replace(b"clique", b"join 0 0 " * 10001), 2, "nested"),
    ]
    for graph_text, proof_text, status, message in cases:
        Path("g").write_bytes(graph_text)
        Path("p").write_bytes(proof_text)
        done = run(CHECKER, "g", "p")
        assert done.returncode == status and message in done.stdout + done.stderr, done
    assert run(CHECKER, "g.edges", "g.proof", "--steps", "1").returncode == 3
    assert run(CHECKER, "missing", "g.proof").returncode == run(CHECKER).returncode == 2


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--binary", type=Path, default=ROOT / "target/debug/semistrong")
    parser.add_argument("--cases", type=int, default=45, help="random graphs to tamper with")
    args = parser.parse_args()
    BINARY = args.binary.resolve()
    subprocess.run(["lake", "build"], cwd=LEAN, check=True)
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        for test in [test_axioms, test_gadgets, test_stored_proofs, test_every_reason, test_inputs]:
            test()
        test_tampering(args.cases)
