"""The `selpath` command. It is the Rust one, which the extension carries."""

import signal
import sys

from ._native import command


def main() -> None:
    # Python's own handler would wait until the extension returns.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    sys.exit(command(sys.argv))


if __name__ == "__main__":
    main()
