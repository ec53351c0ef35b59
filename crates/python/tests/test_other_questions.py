from itertools import combinations

import networkx as nx
import pytest
import semistrong
from definition import is_semistrong_matching


def test_matchings_agree_with_brute_force() -> None:
    for graph in nx.graph_atlas_g()[:209:3]:
        found = semistrong.matching(graph)
        assert (found.status, found.size) == ("optimal", len(found.edges))
        assert is_semistrong_matching(graph, found.edges)
        larger = combinations(graph.edges, found.size + 1)
        assert not any(is_semistrong_matching(graph, edges) for edges in larger)
        induced = graph.subgraph(node for edge in found.edges for node in edge)
        assert found.callees is not None
        assert all(induced.degree(found.callees[edge]) == 1 for edge in found.edges)
        proper = semistrong.matching(graph, kind="proper")
        assert (proper.size, proper.callees) == (len(nx.max_weight_matching(graph)), None)
    with pytest.raises(ValueError, match="use the kind proper"):
        semistrong.matching([(0, 1)], kind="acyclic")


def test_the_chain_of_the_prism() -> None:
    found = semistrong.chain(nx.circular_ladder_graph(3))
    assert [bounds.index for bounds in found.values()] == [3, 4, 5, 6, 9]
    assert found["strong"] == semistrong.Bounds("strong", 9, 9)
