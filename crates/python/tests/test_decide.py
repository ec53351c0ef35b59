import json
from pathlib import Path

import networkx as nx
import pytest
import semistrong
from command import run


def test_shards_from_python_merge_on_the_command_line(tmp_path: Path) -> None:
    petersen, files = nx.petersen_graph(), [tmp_path / f"shard-{at}.json" for at in range(2)]
    for at, file in enumerate(files):
        assert semistrong.decide(petersen, 4, shard=(at, 2), checkpoint=file).finished
    merged = run("decide", "merge", *files, "--json", "--certificate", tmp_path / "cert")
    assert json.loads(merged)["status"] == "not-colorable"
    assert semistrong.verify_certificate(petersen, tmp_path / "cert").lower == 5


def test_a_whole_question_gives_its_coloring() -> None:
    decision = semistrong.decide(nx.cycle_graph(7), 4)
    assert (decision.finished, decision.solution.status) == (True, "colorable")
    with pytest.raises(ValueError, match="RES/MOD"):
        semistrong.decide(nx.cycle_graph(7), 4, shard=(2, 2))


def test_progress_can_end_a_long_run(tmp_path: Path) -> None:
    def stop(standing: semistrong.Standing) -> None:
        raise TimeoutError(standing.pieces)

    graph = semistrong.generate("regular", 220, 4)
    with pytest.raises(TimeoutError, match="1024"):
        semistrong.decide(graph, 7, checkpoint=tmp_path / "state", progress=stop)
    assert json.loads((tmp_path / "state").read_text())["pieces"] == 1024
