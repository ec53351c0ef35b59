import json
import os
import pty
import signal
import subprocess
import sys
from pathlib import Path

import pytest
from command import COMMAND, run


def test_the_command_answers_with_its_own_exit_statuses() -> None:
    assert json.loads(run("solve", "--json", input=run("generate", "petersen")))["upper"] == 5
    run("solve", "no-such-file", status=2)
    run("solve", "--no-such-flag", status=2)
    run("solve", "--time-limit", 0, input=run("generate", "gnp", 60, 0.5), status=3)
    assert "pyo3" in run("licenses")


def test_bench_starts_its_workers_through_python(tmp_path: Path) -> None:
    (tmp_path / "triangle.g6").write_text("Bw\n")
    assert json.loads(run("bench", tmp_path, "--json"))["upper"] == 3
    as_module = [sys.executable, "-m", "semistrong", "bench", str(tmp_path), "--json"]
    assert json.loads(subprocess.check_output(as_module))["upper"] == 3


def test_ctrl_c_ends_a_command_that_waits_for_input() -> None:
    # A shell starts background jobs with SIGINT ignored, which children would inherit.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    for command, status in [("solve", 3), ("convert", -signal.SIGINT)]:
        with subprocess.Popen(
            [COMMAND, command, "--format", "sparse6"],
            stdin=subprocess.PIPE,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.PIPE,
        ) as process:
            assert process.stdin is not None
            assert process.stderr is not None
            # The warning about this graph's loops shows that the command has started.
            process.stdin.write(b":@N\n")
            process.stdin.flush()
            assert b"loop" in process.stderr.readline()
            process.send_signal(signal.SIGINT)
            assert process.wait(timeout=30) == status


@pytest.mark.parametrize(
    "line",
    [
        "convert graph",
        "convert graph --to dot -o TERMINAL",
        "critical graph",
        "schedule graph --csv",
        "solve graph --certificate -",
        "solve graph --certificate no\x1b[2J]/cert",
        "census merge no\x1b[2J]",
        "solve --kind no\x1b[2J]",
    ],
)
def test_no_escape_code_reaches_a_terminal(line: str, tmp_path: Path) -> None:
    (tmp_path / "graph").write_text("a\x1b[2J] b\nb c\n")
    reader, terminal = pty.openpty()
    words = line.replace("TERMINAL", os.ttyname(terminal)).split()
    subprocess.run([COMMAND, *words], cwd=tmp_path, stdout=terminal, stderr=terminal, check=False)
    os.write(terminal, b"the end")
    shown = b""
    while not shown.endswith(b"the end"):
        shown += os.read(reader, 1 << 16)
    os.close(reader)
    os.close(terminal)
    assert b"\x1b[2J" not in shown
    assert b"[2J" in shown or "--kind" in line
    assert "a\x1b[2J]" in run("convert", tmp_path / "graph")
