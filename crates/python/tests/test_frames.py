import pickle

import networkx as nx
import pandas as pd
import pytest
import semistrong
from command import run

LINE = nx.path_graph("sabcd")
ROUTES = [("a", "s"), ("b", "a", {"packets": 0}), ("c", "b"), ("d", "c", {"packets": 2})]


def field(*sinks):
    return semistrong.network(nx.grid_2d_graph(4, 5), sinks=sinks or [(0, 0)], channels=2)


def test_every_packet_arrives_and_no_callee_hears_another_caller():
    grid, plan = nx.grid_2d_graph(4, 5), semistrong.schedule(field(), kind="protocol")
    held, arrivals = dict.fromkeys(grid, 1), []
    for slot, calls in enumerate(plan.slots, 1):
        assert len({device for call in calls for device in call}) == 2 * len(calls)
        for call in calls:
            callers = {other[0] for other in calls if other.channel == call.channel}
            assert callers & set(grid[call[1]]) == {call[0]}
            assert held[call[0]] > 0
            held[call[0]] -= 1
            held[call[1]] += 1
            arrivals += [slot] * (call[1] == (0, 0))
    assert plan.optimal
    assert plan.latency == (19, sum(arrivals) / 19, len(plan.slots))
    assert {cell.channel for cell in plan.cells} == {1, 2}
    assert {end for u, v, _ in plan.bottleneck_links for end in (u, v)} == set(plan.bottleneck)
    assert pickle.loads(pickle.dumps(plan)).cells == plan.cells


def test_routes_come_as_rows_a_digraph_a_data_frame_or_a_file():
    text = b"from,to,packets\na,s,1\nb,a,0\nc,b,1\nd,c,2\n"
    table = pd.DataFrame({"from": list("abcd"), "to": list("sabc"), "packets": [1, 0, 1, 2]})
    digraph = nx.DiGraph()
    digraph.add_edges_from(ROUTES)
    for routes in (ROUTES, digraph, table, text):
        network = semistrong.network(LINE, links=routes, convergecast=True, channels=2)
        assert [own.get("demand") for _, _, own in network.links] == [4, 3, 3, 2]
        assert semistrong.solve(network, kind="protocol").index == 7
        assert semistrong.solve(pickle.loads(pickle.dumps(network)), kind="strong").index == 7


def test_a_frame_of_fixed_length_and_its_certificate(tmp_path):
    network = semistrong.network(LINE, links=ROUTES, convergecast=True, channels=2)
    no = semistrong.schedule(network, slots=6, certificate=tmp_path / "cert")
    assert (no.solution.status, no.slots, bool(no.bottleneck_links)) == ("not-colorable", [], True)
    assert semistrong.verify_certificate(network, tmp_path / "cert").lower == 7
    assert semistrong.schedule(network, slots=7).solution.status == "colorable"


def test_keep_and_verify_take_a_schedule_its_slots_or_a_file(tmp_path):
    graph = tmp_path / "grid.edges"
    nx.write_edgelist(nx.convert_node_labels_to_integers(nx.grid_2d_graph(4, 4)), graph, data=False)
    network = semistrong.network(semistrong.read(graph), sinks=["0"], channels=2)
    plan, files = semistrong.schedule(network), [tmp_path / "old.csv", tmp_path / "old.json"]
    for file in files:
        run("schedule", graph, "--sink", "0", "--channels", "2", "-o", file)
    for old in (plan, plan.slots, plan.solution, *files, str(files[0])):
        assert semistrong.verify(network, old) == len(plan.slots)
        kept = semistrong.schedule(network, keep=old)
        assert (kept.moved, kept.added, kept.removed) == (0, [], [])
    with pytest.raises(semistrong.InvalidColoring, match="holds no packet"):
        semistrong.verify(network, plan.slots[::-1])


def test_the_changes_lead_from_the_old_cells_to_the_new():
    old = semistrong.schedule(field())
    grid = nx.grid_2d_graph(4, 5)
    grid.remove_node((3, 4))
    new = semistrong.schedule(semistrong.network(grid, sinks=[(0, 0)], channels=2), keep=old)
    assert set(old.cells) - set(new.removed) | set(new.added) == set(new.cells)
    assert any(cell.caller == (3, 4) for cell in new.removed)


def test_a_device_that_is_gone_is_not_taken_for_one_that_prints_alike():
    new = semistrong.schedule(nx.DiGraph([("a", "1")]), keep=[[("a", 1)]])
    assert (new.added, new.removed) == ([(1, "a", "1", None)], [(1, "a", 1, None)])


def test_a_coupling_map_in_both_directions():
    chip = nx.path_graph(6).to_directed()
    networks = [semistrong.network(chip, undirected=True, interference_hops=h) for h in (1, 2, 3)]
    assert [len(semistrong.schedule(own, kind="strong").slots) for own in networks] == [3, 4, 5]


@pytest.mark.parametrize(
    ("arguments", "error", "cause"),
    [
        ({"convergecast": True}, ValueError, "no direction"),
        ({"links": [("a", "b"), ("b", "a")], "convergecast": True}, ValueError, "cycle"),
        ({"links": [("a", "b"), ("a", "s")], "convergecast": True}, ValueError, "second next hop"),
        ({"sinks": ["z"]}, ValueError, "'z'"),
        ({"sinks": "s"}, TypeError, "list"),
        ({"sinks": ["s"], "links": ROUTES}, TypeError, "place of links"),
        ({"channels": 65}, ValueError, "limit of 64"),
        ({"interference_hops": 0}, ValueError, "interference_hops"),
    ],
)
def test_bad_frames_name_their_cause(arguments, error, cause):
    with pytest.raises(error, match=cause):
        semistrong.network(LINE, **arguments)
