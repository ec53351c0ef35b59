import dataclasses
import itertools
import pickle
import signal
import threading

import networkx as nx
import pytest
import semistrong


def test_many_graphs_get_the_answers_that_each_would_alone() -> None:
    graphs, counts = nx.graph_atlas_g()[:300], list[int]()
    found = semistrong.solve_many(iter(graphs), threads=3, progress=counts.append)
    assert found == [semistrong.solve(graph, threads=1) for graph in graphs]
    assert counts == sorted(set(counts))
    assert counts[-1] == 300
    assert semistrong.solve_many([]) == []


def test_their_results_are_ordinary_solutions() -> None:
    alone = semistrong.solve(nx.petersen_graph(), threads=1)
    first, second, third = semistrong.solve_many([nx.petersen_graph()] * 3)
    assert pickle.loads(pickle.dumps(first)) == alone
    assert dataclasses.replace(second, lower=1).coloring == alone.coloring
    assert third.draw() == alone.draw()
    assert not hasattr(third, "colouring")


def test_a_warning_points_at_the_caller() -> None:
    with pytest.warns(UserWarning, match="1 loop") as caught:
        semistrong.solve_many([[(0, 0)]])
    assert caught[0].filename == __file__


def test_ctrl_c_ends_an_endless_stream() -> None:
    signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(0.3, signal.raise_signal, [signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        semistrong.solve_many(itertools.repeat(semistrong.generate("gnp", 70, 0.4)))


def test_progress_closes_in_on_the_result_on_the_calling_thread() -> None:
    heard, threads = list[tuple[int, int]](), set()

    def note(lower: int, upper: int) -> None:
        heard.append((lower, upper))
        threads.add(threading.current_thread())

    found = semistrong.solve(semistrong.generate("hypercube", 5), progress=note)
    assert heard[0][0] < heard[0][1]
    assert heard[-1] == (found.index, found.index)
    assert threads == {threading.current_thread()}


def test_an_exception_in_progress_ends_the_search() -> None:
    with pytest.raises(ZeroDivisionError):
        semistrong.solve(semistrong.generate("gnp", 70, 0.4), progress=lambda lower, upper: 1 / 0)
