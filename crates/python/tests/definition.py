"""The semistrong condition and brute force, sharing nothing with the package."""

from collections.abc import Iterable
from typing import Any

import networkx as nx


def is_semistrong_matching(graph: Any, edges: Iterable[tuple[Any, Any]]) -> bool:
    edges = list(edges)
    induced = graph.subgraph(node for edge in edges for node in edge)
    has_leaves = all(1 in (induced.degree(u), induced.degree(v)) for u, v in edges)
    return bool(nx.is_matching(graph, set(edges))) and has_leaves


def brute_force_index(graph: Any) -> int:
    def fewest(left: list[tuple[Any, Any]], classes: list[list[Any]], best: int) -> int:
        if not left or len(classes) >= best:
            return min(len(classes), best)
        for at in range(len(classes) + 1):
            grown = [*(classes[at] if at < len(classes) else []), left[0]]
            if is_semistrong_matching(graph, grown):
                best = fewest(left[1:], [*classes[:at], grown, *classes[at + 1 :]], best)
        return best

    return fewest(list(graph.edges), [], graph.number_of_edges())
