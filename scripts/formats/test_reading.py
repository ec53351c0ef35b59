#!/usr/bin/env python3
"""Check that what other tools write is read as the same graph or refused, and never misread."""

import argparse
import json
import subprocess
import sys
import warnings
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import partial

import networkx as nx
import samples
import writers
from writers import nauty

BAD_INPUT = 2


@dataclass
class Case:
    """A file, and the graphs in it."""

    name: str
    content: bytes
    graphs: list[nx.Graph]
    must_read: bool
    keeps_isolated: bool = True


def graph6(graphs: list[nx.Graph]) -> bytes:
    """One line for each graph."""
    return b"".join(nx.to_graph6_bytes(graph, header=False) for graph in graphs)


def nauty_cases(seed: int) -> Iterator[Case]:
    """Each filter on single graphs and on a stream, and each generator."""
    graphs = list(samples.numbered(seed))
    same_order = [nx.gnm_random_graph(12, 20, seed=seed + step // 2) for step in range(6)]
    for stream in [[graph] for graph in graphs] + [graphs, same_order]:
        for command in writers.READ_FILTERS + writers.OTHER_FILTERS:
            # These list the automorphisms, of which isolated vertices give too many.
            if command.startswith(("multig", "vcolg")) and max(map(len, stream)) > 20:
                continue
            content = nauty(command, graph6(stream))
            yield Case(command, content, stream, command in writers.READ_FILTERS)
        yield Case("listg -y", nauty("listg -y", graph6(stream)), stream, True, False)
    planar = [graph for graph in graphs if nx.is_planar(graph)] + [nx.ladder_graph(150 + seed)]
    yield Case("planarg -p", nauty("planarg -pq", graph6(planar)), planar, True)
    small = [graph for graph in graphs if graph.size() < 9]
    yield Case("directg -T", nauty("directg -oqT", graph6(small)), [], False)
    for command, plain, forms, must_read in writers.GENERATORS:
        lines = nauty("copyg -gq", nauty(f"{command} {plain}")).split()
        stream = [nx.from_graph6_bytes(line) for line in lines]
        for flags in forms:
            yield Case(f"{command} {flags}", nauty(f"{command} {flags}"), stream, must_read)


def python_cases(seed: int) -> Iterator[Case]:
    """Each writer on each graph, with weights on every other one."""
    graphs = [*samples.numbered(seed), *samples.named(seed)]
    every = [*writers.networkx_writers(), *writers.pandas_writers(), *writers.array_writers()]
    for place, plain in enumerate(graphs):
        graph = samples.weighted(plain, seed) if (place + seed // 2) % 2 else plain
        has_spaces = any(isinstance(v, str) and " " in v for v in graph)
        for writer in every:
            try:
                content = writer.write(graph)
            except (TypeError, ValueError, nx.NetworkXError):
                # Some writers take no tuples as names.
                if all(isinstance(v, tuple) for v in graph):
                    continue
                raise
            content = content.encode() if isinstance(content, str) else content
            must_read = writer.must_read and (writer.keeps_spaces or not has_spaces)
            yield Case(writer.name, content, [graph], must_read, writer.keeps_isolated)


def outcome(binary: str, case: Case) -> tuple[str, str]:
    """How the file was taken, and what was said about it."""
    command = [binary, "convert", "--to", "json"]
    ran = subprocess.run(command, input=case.content, capture_output=True, check=False)
    found = [nx.node_link_graph(json.loads(line)) for line in ran.stdout.splitlines()]
    same = partial(samples.is_same, keeps_isolated=case.keeps_isolated)
    if ran.returncode == BAD_INPUT and not found:
        verdict = "WRONGLY REFUSED" if case.must_read else "refused"
    elif ran.returncode == 0 and len(found) == len(case.graphs):
        verdict = "read" if all(map(same, found, case.graphs)) else "MISREAD"
    else:
        verdict = "MISREAD"
    return verdict, ran.stderr.decode().strip()


def main() -> None:
    """Report each failure, and fail if there is one."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--binary", default="target/release/semistrong")
    parser.add_argument("--seeds", type=int, nargs="+", default=[1, 2])
    args = parser.parse_args()
    warnings.simplefilter("ignore")
    counts: Counter[str] = Counter()
    for seed in args.seeds:
        cases = [*nauty_cases(seed), *python_cases(seed)]
        with ThreadPoolExecutor(2) as pool:
            outcomes = pool.map(partial(outcome, args.binary), cases)
        for case, (verdict, said) in zip(cases, outcomes, strict=True):
            counts[verdict] += 1
            if verdict.isupper():
                print(f"{verdict}: {case.name}, seed {seed}: {case.content[:120]!r} {said[:200]}")
    print(", ".join(f"{count} {verdict}" for verdict, count in counts.items()))
    sys.exit(any(verdict.isupper() for verdict in counts))


if __name__ == "__main__":
    main()
