"""The seeded graphs that the format tests write, and how two graphs are compared."""

import random
from collections.abc import Iterator

import networkx as nx


def numbered(seed: int) -> Iterator[nx.Graph]:
    """Graphs on 0, 1, ...: regular, sparse and dense ones, trees, and some with isolated ones."""
    rng = random.Random(seed)
    yield nx.petersen_graph()
    yield nx.cycle_graph(rng.randint(4, 9))
    yield nx.path_graph(rng.randint(5, 9))
    yield nx.star_graph(rng.randint(4, 8))
    yield nx.complete_graph(rng.randint(4, 7))
    yield nx.random_labeled_tree(rng.randint(5, 14), seed=seed)
    yield nx.random_regular_graph(4, rng.randint(6, 11), seed=seed)
    yield nx.gnm_random_graph(9, rng.randint(4, 14), seed=seed)
    yield nx.gnm_random_graph(rng.randint(62, 66), 90, seed=seed)


def named(seed: int) -> Iterator[nx.Graph]:
    """Graphs whose vertices are words, words with spaces, and tuples."""
    graph = nx.connected_watts_strogatz_graph(8, 4, 0.4, seed=seed)
    yield nx.relabel_nodes(graph, lambda v: f"né{v}")
    yield nx.relabel_nodes(graph, lambda v: f"Mast {'ABCDEFGH'[v]}")
    cities = ["Oslo", "New York", "Bern", "San José", "Lima", "Rome", "La Paz", "Quito"]
    yield nx.relabel_nodes(graph, dict(enumerate(cities)))
    yield nx.grid_2d_graph(3, 2 + seed % 3)


def weighted(graph: nx.Graph, seed: int) -> nx.Graph:
    """A copy with weights, which are whole numbers for an odd seed."""
    rng, copy = random.Random(seed), graph.copy()
    for _, _, data in copy.edges(data=True):
        data["weight"] = rng.randint(1, 9) if seed % 2 else round(rng.uniform(0.1, 9), 2)
    return copy


def is_same(found: nx.Graph, expected: nx.Graph, keeps_isolated: bool) -> bool:
    """Whether two graphs are isomorphic, as far as a file can tell."""
    if not keeps_isolated:
        found, expected = (graph.edge_subgraph(graph.edges) for graph in (found, expected))
    return len(found) == len(expected) and (not found or nx.vf2pp_is_isomorphic(found, expected))
