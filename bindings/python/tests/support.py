import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

import selpath

ROOT = Path(__file__).parents[3]


@contextmanager
def on_selpath():
    selpath.install()
    try:
        yield
    finally:
        selpath.uninstall()


def python(*arguments):
    """The output of an interpreter that has imported nothing yet."""
    done = subprocess.run([sys.executable, *arguments], cwd=ROOT, capture_output=True, text=True, timeout=100)
    assert done.returncode == 0, done.stderr
    return done.stdout
