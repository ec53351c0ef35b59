import math
import pickle
from pathlib import Path
from typing import Any

import networkx as nx
import pytest
import semistrong

PATH = nx.path_graph("abcd")


def traffic() -> Any:
    links: Any = nx.DiGraph()
    links.add_edge("a", "b", demand=2)
    links.add_edge("b", "a")
    links.add_edge("b", "c", demand=0)
    links.add_edge("d", "c", slots=[2, 5])
    return links


def test_a_digraph_keeps_its_directions_and_attributes_only_on_request() -> None:
    with (
        pytest.warns(UserWarning, match="1 repeated"),
        pytest.warns(UserWarning, match='"demand" is not used'),
    ):
        plain = semistrong.solve(traffic())
    assert (plain.index, plain.calls) == (2, None)
    found = semistrong.solve(semistrong.network(traffic()))
    # c hears b, so its link needs a slot of its own.
    assert (found.index, found.coloring) == (4, None)
    assert found.calls is not None
    assert sorted(u + v for u, v, _ in found.calls) == ["ab", "ab", "ba", "dc"]
    assert ("d", "c", 2) in found.calls


def test_each_way_to_give_links_means_the_same(tmp_path: Path) -> None:
    table = b"from,to,demand,slots\na,b,2,\nb,a,,\nb,c,0,\nd,c,,2 5\n"
    (tmp_path / "links.csv").write_bytes(table)
    rows = [
        ("a", "b", {"demand": 2.0}),
        ("b", "a", {"colors": math.nan}),
        ("d", "c", {"colors": {5, 2}}),
    ]
    sources: list[Any] = [traffic(), table, tmp_path / "links.csv", rows]
    expected = [
        ("a", "b", {"demand": 2, "callee": "b"}),
        ("b", "a", {"demand": 1, "callee": "a"}),
        ("d", "c", {"demand": 1, "callee": "c", "colors": [2, 5]}),
    ]
    for links in sources:
        assert semistrong.network(PATH, links=links, directed=True).links == expected
    assert semistrong.read(table, directed=True).links == expected
    assert pickle.loads(pickle.dumps(semistrong.network(traffic()))).links == expected


def test_results_and_certificates_are_checked_against_the_links(tmp_path: Path) -> None:
    network = semistrong.network(traffic())
    found = semistrong.solve(network, certificate=tmp_path / "cert")
    assert semistrong.verify(network, pickle.loads(pickle.dumps(found))) == 4
    assert semistrong.solve_many([network])[0].calls == found.calls
    assert semistrong.verify_certificate(network, tmp_path / "cert").index == 4
    with pytest.raises(semistrong.InvalidCertificate, match="other links"):
        semistrong.verify_certificate(semistrong.network(PATH, both_ways=True), tmp_path / "cert")
    assert semistrong.verify(network, {("a", "b"): (1, 2), ("b", "a"): 3, ("d", "c"): 5}) == 5
    with pytest.raises(semistrong.InvalidColoring, match="not in its list"):
        semistrong.verify(network, {("a", "b"): (1, 2), ("b", "a"): 3, ("d", "c"): 4})


def test_links_that_cannot_be_served_are_named(tmp_path: Path) -> None:
    rows = [
        (u, v, {"colors": color}) for u, v, color in [("a", "b", 3), ("b", "c", 3), ("c", "d", 1)]
    ]
    network = semistrong.network(rows)
    found = semistrong.solve(network, certificate=tmp_path / "cert")
    assert (found.status, found.index, found.calls) == ("not-colorable", None, None)
    assert [u + v for u, v, _ in found.unservable or []] == ["ab", "bc"]
    assert semistrong.verify_certificate(network, tmp_path / "cert").uncolorable
    assert semistrong.schedule(network).slots == []


def test_interference_reaches_further_than_links() -> None:
    row = {n: (n, 0) for n in range(6)}

    def slots(interference: float) -> int:
        network = semistrong.network(
            positions=row,
            range=1,
            interference_range=interference,
            links=[(0, 1), (4, 3)],
            directed=True,
        )
        found = semistrong.schedule(network, compare_strong=True)
        assert "slot 1" in found.draw()
        assert found.slots_saved == 0
        return len(found.slots)

    assert (slots(1), slots(2)) == (1, 2)
    with pytest.raises(ValueError, match="below the link range"):
        slots(0.5)


def test_keep_moves_no_link_that_need_not() -> None:
    ring = nx.cycle_graph(12)
    old = semistrong.schedule(semistrong.network(ring, both_ways=True))
    calls = [call for slot in old.slots for call in slot][1:]
    new = semistrong.schedule(semistrong.network(ring, links=calls, directed=True), keep=old)
    assert (new.moved, new.keeping_cost, old.moved) == (0, 0, None)
    assert all(set(now) <= set(before) for now, before in zip(new.slots, old.slots, strict=True))


@pytest.mark.parametrize(
    ("link", "cause"),
    [
        (("a", "c"), "no edge"),
        (("a", "z"), "unknown device 'z'"),
        (("d", "c"), "repeats link 1"),
        (("a", "b", {"demand": 1.5}), "whole number"),
        (("a", "b", {"demand": -1}), "from 0"),
        (("a", "b", {"demand": 10**6}), "past the limit"),
        (("a", "b", {"colors": [0]}), "from 1"),
        (("a", "b", {"colors": "red"}), "whole number"),
        (("a", "b", {"callee": "c"}), "callee"),
    ],
)
def test_a_bad_link_is_named(link: Any, cause: str) -> None:
    with pytest.raises(ValueError, match=cause):
        semistrong.network(PATH, links=[("c", "d"), link])


def test_what_knows_no_links_refuses_them() -> None:
    network = semistrong.network(PATH, both_ways=True)
    with pytest.raises(ValueError, match="no callees"):
        semistrong.solve(network, kind="strong")
    with pytest.raises(ValueError, match="without links"):
        semistrong.matching(network)
    with pytest.raises(ValueError, match="no direction"):
        semistrong.network(semistrong.read(b"a b\nb c\n"), directed=True)
