"""Times XPath expressions in libxml2 and in Chromium."""

from __future__ import annotations

import multiprocessing
import time
from collections.abc import Sequence
from dataclasses import dataclass
from random import Random
from typing import Any, Protocol

from lxml import etree
from playwright.sync_api import Page

# A slower expression is stopped and counted at this time, which favours it.
PATIENCE_MS = 3000.0
ROUNDS = 12


@dataclass
class Timing:
    milliseconds: float
    # The document-order indices of the selected elements. None if the engine was stopped.
    elements: list[int] | None


class Engine(Protocol):
    name: str
    document: str

    def load(self, html: str) -> None: ...
    def first_run(self, xpath: str) -> Timing | None: ...
    def run(self, xpath: str) -> float: ...


def fastest(engine: Engine, xpaths: Sequence[str], first_runs: Sequence[Timing]) -> list[float]:
    """The best time of each expression. They take turns, so that a busy machine slows them all."""
    best = [timing.milliseconds for timing in first_runs]
    for seed in range(ROUNDS):
        # Whichever runs after a slow one finds the caches cold, so the order changes.
        for index in Random(seed).sample(range(len(best)), len(best)):
            if best[index] < 150:
                best[index] = min(best[index], engine.run(xpaths[index]))
    return best


class Libxml2:
    name = "libxml2"
    document = "html"

    def load(self, html: str) -> None:
        self.root: Any = etree.HTML(html.encode(), etree.HTMLParser(encoding="utf-8", huge_tree=True))
        # lxml reuses these objects for results, which leaves little but the engine to time.
        self.index = {element: n for n, element in enumerate(self.root.iter("*"))}

    def first_run(self, xpath: str) -> Timing | None:
        # libxml2 cannot be interrupted, so it runs in a child process.
        receiver, sender = multiprocessing.Pipe(duplex=False)
        child = multiprocessing.get_context("fork").Process(target=lambda: sender.send(self.measure(xpath)))
        child.start()
        timing: Timing | None = receiver.recv() if receiver.poll(PATIENCE_MS / 1000) else Timing(PATIENCE_MS, None)
        child.kill()
        child.join()
        return timing

    def measure(self, xpath: str) -> Timing | None:
        try:
            compiled = etree.XPath(xpath)
            start = time.perf_counter()
            found: Any = compiled(self.root)
            return Timing((time.perf_counter() - start) * 1000, [self.index[element] for element in found])
        except etree.XPathError:
            return None

    def run(self, xpath: str) -> float:
        compiled = etree.XPath(xpath)
        start = time.perf_counter()
        compiled(self.root)
        return (time.perf_counter() - start) * 1000


class Chromium:
    name = "Chromium"
    document = "browser"

    def __init__(self, page: Page) -> None:
        self.page = page

    def load(self, html: str) -> None:
        script = """html => {
            window.subject = new DOMParser().parseFromString(html, 'text/html');
            window.index = new Map([...subject.querySelectorAll('*')].map((element, n) => [element, n]));
        }"""
        self.page.evaluate(script, html)

    def query(self, selector: str) -> list[int]:
        return list(
            self.page.evaluate("text => [...subject.querySelectorAll(text)].map(it => index.get(it))", selector)
        )

    def first_run(self, xpath: str) -> Timing | None:
        script = """xpath => {
            try {
                const start = performance.now(), nodes = subject.evaluate(xpath, subject, null, 7);
                const time = performance.now() - start;
                return [time, Array.from({length: nodes.snapshotLength}, (_, n) => index.get(nodes.snapshotItem(n)))];
            } catch { return null; }
        }"""
        result = self.page.evaluate(script, xpath)
        # The clock ticks in tenths of a millisecond.
        return Timing(result[0] + 0.1, result[1]) if result else None

    def run(self, xpath: str) -> float:
        script = """xpath => {
            const compiled = subject.createExpression(xpath), start = performance.now();
            let runs = 0;
            do { compiled.evaluate(subject, 7); runs++; } while (performance.now() - start < 5);
            return (performance.now() - start) / runs;
        }"""
        return float(self.page.evaluate(script, xpath))
