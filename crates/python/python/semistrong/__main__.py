"""The `semistrong` command."""

import signal
import sys

from . import _native


def main() -> None:
    # The command handles Ctrl-C itself, or is ended by it. Python's handler would only note it.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    arguments = sys.argv[1:]
    script = sys.orig_argv[1 : len(sys.orig_argv) - len(arguments)]
    sys.exit(_native.command_line((sys.executable, script), arguments))


if __name__ == "__main__":
    main()
