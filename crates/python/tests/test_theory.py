from typing import Literal

import networkx as nx
import pytest
import semistrong
from definition import brute_force_index


@pytest.mark.parametrize("algorithm", ["linear", "paper"])
def test_trees_agree_with_brute_force(algorithm: Literal["linear", "paper"]) -> None:
    for tree in nx.nonisomorphic_trees(8):
        assert semistrong.solve_tree(tree, algorithm=algorithm).index == brute_force_index(tree)


def test_a_cycle_is_shown() -> None:
    with pytest.raises(ValueError, match=r"cycle (. -- ){3}.$"):
        semistrong.solve_tree(nx.cycle_graph("abc"))


@pytest.mark.parametrize("gadget", ["paper", "tree"])
def test_colorings_are_lifted_and_projected(gadget: Literal["paper", "tree"]) -> None:
    cube = nx.hypercube_graph(3)
    reduction = semistrong.reduce(cube, gadget=gadget)
    assert reduction.vertices[:8] == list(cube)
    proper = semistrong.solve(cube, kind="proper")
    lifted = reduction.lift(proper)
    assert semistrong.verify(reduction.edges, lifted) == reduction.degree == 3
    assert reduction.project(lifted).coloring == proper.coloring
    with pytest.raises(semistrong.InvalidColoring):
        reduction.lift(dict.fromkeys(cube.edges, 1))


def test_a_snark_gives_a_no_instance() -> None:
    reduction = semistrong.reduce(nx.petersen_graph())
    assert semistrong.solve(reduction.edges, colors=3).status == "not-colorable"


def test_an_irregular_graph_is_refused() -> None:
    with pytest.raises(ValueError, match="not regular"):
        semistrong.reduce(nx.star_graph(3))
