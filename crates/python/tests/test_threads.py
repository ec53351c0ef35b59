import signal
import threading
import time

import networkx as nx
import pytest
import semistrong


def test_another_thread_runs_and_its_ctrl_c_ends_the_search() -> None:
    """The timer can only fire in time if the search has released the GIL."""
    hard = nx.gnp_random_graph(70, 0.4, seed=1)
    # A shell starts background jobs with SIGINT ignored.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(0.3, signal.raise_signal, [signal.SIGINT]).start()
    start = time.monotonic()
    with pytest.raises(KeyboardInterrupt):
        semistrong.solve(hard, time_limit=60)
    assert time.monotonic() - start < 30
    assert semistrong.solve(nx.petersen_graph()).index == 5
