"""Runs the selpath command, Chromium and Java for the checks and the benchmark.

The command is the release build, or the file that the environment variable SELPATH names.
"""

from __future__ import annotations

import json
import os
import shutil
import subprocess
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, Protocol

from playwright.sync_api import Page, sync_playwright

ROOT = Path(__file__).resolve().parents[2]
TARGET = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target"))
SELPATH = Path(os.environ.get("SELPATH", TARGET / "release" / "selpath")).absolute()
# A check may build in a folder of its own, below the one that has the tools.
NODE_MODULES = next((it for it in (TARGET, TARGET.parent) if (it / "tools").exists()), TARGET) / "tools/node_modules"
REAL_PAGES = NODE_MODULES / "htmlparser-benchmark/files"
CHROMIUM_FLAGS = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--no-first-run"]
FRAMEWORKS = {
    "Bootstrap": NODE_MODULES / "bootstrap/dist/css/bootstrap.css",
    "Bulma": NODE_MODULES / "bulma/css/bulma.css",
    "Pico": NODE_MODULES / "@picocss/pico/css/pico.css",
}
EVALUATE = """([expressions, path]) => expressions.map(expression => {
    const context = document.evaluate(path, document, null, 9).singleNodeValue;
    const nodes = document.evaluate(expression, context, null, 7);
    return Array.from({length: nodes.snapshotLength}, (_, i) => nodes.snapshotItem(i).getAttribute('n')).join(' ');
})"""


def selpath(options: Sequence[str], lines: Sequence[str] = ()) -> list[Any]:
    """The JSON lines that the command prints for `lines`."""
    text = "".join(f"{line}\n" for line in lines)
    done = subprocess.run([SELPATH, "--json", *options], input=text, capture_output=True, text=True, check=False)
    if done.returncode not in (0, 1):
        raise RuntimeError(done.stderr)
    return [json.loads(line) for line in done.stdout.split("\n") if line]


def translate(selectors: Sequence[str], *options: str) -> list[str | None]:
    """The XPath for each selector, or None where it is refused."""
    return [record.get("xpath") for record in selpath(options, selectors)]


def node(script: str, data: Any) -> Any:
    """The value of the JavaScript function `script` for `data`."""
    program = f"console.log(JSON.stringify(({script})(JSON.parse(require('fs').readFileSync(0, 'utf8')))))"
    command = ["node", "-e", program]
    return json.loads(subprocess.check_output(command, input=json.dumps(data), text=True, cwd=NODE_MODULES.parent))


def framework_selectors() -> dict[str, list[str]]:
    """The distinct selectors of each framework, as css-tree splits them."""
    script = """css => {
        const tree = require('css-tree'), found = new Set();
        tree.walk(tree.parse(css, {positions: true}), function (node) {
            if (node.type !== 'Rule' || /keyframes/.test(this.atrule?.name ?? '')) return;
            for (const {loc} of node.prelude.children) found.add(css.slice(loc.start.offset, loc.end.offset));
        });
        return [...found].map(text => text.replaceAll('\\n', ' '));
    }"""
    return {name: node(script, path.read_text()) for name, path in FRAMEWORKS.items()}


class Browser(Protocol):
    def evaluate(self, expression: str, arg: Any = None) -> Any:
        """The value of the JavaScript function `expression` for `arg`."""


def chromium_path() -> str:
    return os.environ.get("CHROMIUM") or shutil.which("chromium") or "chromium"


@contextmanager
def chromium() -> Iterator[Page]:
    """A blank page that can reach no network."""
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium_path(), args=CHROMIUM_FLAGS)
        yield browser.new_page(offline=True)
        browser.close()


class Tally:
    """Counts comparisons, and prints the first few that differ."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.passed = self.failed = self.with_matches = 0

    def compare(self, found: object, expected: object, case: str) -> None:
        self.with_matches += bool(expected)
        if found == expected:
            self.passed += 1
            return
        self.failed += 1
        if self.failed <= 8:
            print(f"{self.name}: {case}\n  found    {found!s:.300}\n  expected {expected!s:.300}")


def finish(*tallies: Tally) -> None:
    """Exits with an error if a comparison failed, or a tally compared nothing of substance."""
    for tally in tallies:
        print(f"{tally.name}: {tally.passed} passed, {tally.failed} failed")
    sys.exit(any(tally.failed or not tally.with_matches for tally in tallies))
