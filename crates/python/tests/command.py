"""The `semistrong` command that the wheel installs."""

import subprocess
import sysconfig
from pathlib import Path

COMMAND = Path(sysconfig.get_path("scripts"), "semistrong")


def run(*arguments: object, input: str = "", status: int = 0) -> str:
    words = [str(word) for word in (COMMAND, *arguments)]
    ran = subprocess.run(words, input=input, capture_output=True, text=True, check=False)
    assert ran.returncode == status, ran.stderr
    return ran.stdout
