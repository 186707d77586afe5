"""The `u1anomaly` command."""

import signal
import sys

from . import _core


def main() -> None:
    # Python's own handler would wait until the command is over.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    sys.exit(_core.command(["u1anomaly", *sys.argv[1:]]))


if __name__ == "__main__":
    main()
