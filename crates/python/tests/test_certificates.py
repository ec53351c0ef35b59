from pathlib import Path

import networkx as nx
import pytest
import semistrong
from command import run


@pytest.mark.parametrize("name", ["petersen.cert", "petersen.cert.gz"])
def test_python_and_the_command_accept_each_other(tmp_path: Path, name: str) -> None:
    petersen, certificate = nx.petersen_graph(), tmp_path / name
    code = nx.to_graph6_bytes(petersen).decode()
    semistrong.solve(petersen, certificate=certificate, engine="sat", kind="proper")
    assert "exactly 4" in run("verify", "-", certificate, "--require-certificate", input=code)
    run("solve", "--certificate", certificate, input=code)
    for source in certificate, certificate.read_bytes():
        assert semistrong.verify_certificate(petersen, source) == semistrong.Bounds(
            "semistrong", 5, 5
        )


def test_a_no_is_proved_without_a_coloring(tmp_path: Path) -> None:
    semistrong.solve(nx.cycle_graph(7), colors=3, certificate=tmp_path / "no")
    proved = semistrong.verify_certificate(nx.cycle_graph(7), tmp_path / "no")
    assert (proved.lower, proved.upper, proved.index) == (4, None, None)


def test_only_a_true_certificate_of_these_graphs_passes(tmp_path: Path) -> None:
    cycles, path = [nx.cycle_graph(n) for n in range(4, 8)], tmp_path / "cycles.cert"
    semistrong.solve_many(cycles, certificate=path)
    assert [own.index for own in semistrong.verify_certificates(cycles, path)] == [4, 3, 3, 4]
    for others in cycles[:3], cycles[::-1], [*cycles, cycles[0]], []:
        with pytest.raises(semistrong.InvalidCertificate):
            semistrong.verify_certificates(others, path)
    raised = path.read_bytes().replace(b'"lower":3', b'"lower":4')
    with pytest.raises(semistrong.InvalidCertificate, match="graph 2"):
        semistrong.verify_certificates(cycles, raised)
    with pytest.raises(ValueError, match="line"):
        semistrong.verify_certificates(cycles, path.read_bytes()[:-10])
    with pytest.raises(ValueError, match="no certificate"):
        semistrong.verify_certificate([(0, 1)], run("solve", "--json", input="0 1\n").encode())
    with pytest.raises(FileNotFoundError):
        semistrong.verify_certificate([(0, 1)], tmp_path / "missing")


def test_a_check_that_runs_out_of_time_gives_no_verdict(tmp_path: Path) -> None:
    graph = semistrong.generate("hypercube", 5)
    # On several threads the rank may win the race, and its check ends before it sees the clock.
    found = semistrong.solve(graph, threads=1, certificate=tmp_path / "cube")
    assert found.lower_reason == "weights"
    with pytest.raises(semistrong.CheckUnfinished):
        semistrong.verify_certificate(graph, tmp_path / "cube", time_limit=0)


def test_a_call_that_fails_leaves_no_certificate(tmp_path: Path) -> None:
    with pytest.raises(TypeError):
        semistrong.solve_many([[(0, 1)]] * 5000 + [7], certificate=tmp_path / "part")
    assert list(tmp_path.iterdir()) == []
