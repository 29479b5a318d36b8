"""Times XPath expressions in libxml2 and in browsers."""

from __future__ import annotations

import multiprocessing
import signal
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from multiprocessing.connection import Connection
from random import Random
from typing import Any, Protocol

from lxml import etree

import harness
from firefox import firefox
from scraping import parse

ENGINES = ["libxml2", "Chromium", "Firefox"]
# A slower expression is stopped and counted at this time, which favours it.
PATIENCE_MS = 3000.0
# A slower expression runs once.
REPEATED_UNDER_MS = 150.0
ROUNDS = 12


@dataclass
class Timing:
    milliseconds: float
    # The document-order indices of the elements selected from each context node. None if the engine was stopped.
    elements: list[int] | None


class Engine(Protocol):
    name: str
    document: str

    def load(self, html: str) -> None:
        """Parses a page, and makes the document the context."""

    def focus(self, contexts: str) -> None:
        """Has each later run evaluate from every node that this XPath selects."""

    def first_run(self, xpath: str) -> Timing | None:
        """None if the engine rejects the expression."""

    def run(self, xpath: str) -> float: ...


@dataclass
class Race:
    """Our time and that of the fastest peer, in milliseconds."""

    ours: float
    theirs: float
    peer: str

    @property
    def ratio(self) -> float:
        return self.theirs / self.ours

    def __str__(self) -> str:
        return f"{self.ratio:8.2f}x {self.ours:8.3f} {self.theirs:8.3f} {self.peer:12}"


def race(engine: Engine, ours: str, peers: dict[str, str]) -> Race | None:
    """None if we select nothing, or no peer selects the same elements."""
    our_run = engine.first_run(ours)
    assert our_run, f"{engine.name} rejects {ours}"
    runs = {peer: run for peer, xpath in peers.items() if (run := engine.first_run(xpath))}
    runs = {
        peer: run for peer, run in runs.items() if our_run.elements is None or run.elements in (None, our_run.elements)
    }
    if not runs or our_run.elements == []:
        return None
    our_time, *times = fastest(engine, [ours, *(peers[peer] for peer in runs)], [our_run, *runs.values()])
    return Race(our_time, *min(zip(times, runs, strict=True)))


def fastest(engine: Engine, xpaths: Sequence[str], first_runs: Sequence[Timing]) -> list[float]:
    """The best time of each expression. They take turns, so that a busy machine slows them all."""
    best = [timing.milliseconds for timing in first_runs]
    for seed in range(ROUNDS):
        # Whichever runs after a slow one finds the caches cold, so the order changes.
        for index in Random(seed).sample(range(len(best)), len(best)):
            if best[index] < REPEATED_UNDER_MS:
                best[index] = min(best[index], engine.run(xpaths[index]))
    return best


class Libxml2:
    """Measures the thread's CPU time. lxml has no document node to evaluate from, and takes the root element."""

    name = "libxml2"
    document = "html"

    def load(self, html: str) -> None:
        self.root = parse(html)
        self.contexts = [self.root]
        # lxml reuses these objects for results, which leaves little but the engine to time.
        self.index = {element: n for n, element in enumerate(self.root.iter("*"))}

    def focus(self, contexts: str) -> None:
        self.contexts = self.root.xpath(contexts)

    def first_run(self, xpath: str) -> Timing | None:
        # libxml2 cannot be interrupted, so it runs in a child process.
        receiver, sender = multiprocessing.Pipe(duplex=False)
        child = multiprocessing.get_context("fork").Process(target=self.report, args=(xpath, sender))
        child.start()
        sender.close()
        try:
            timing: Timing | None = receiver.recv()
        except EOFError:
            timing = Timing(PATIENCE_MS, None)
        child.join()
        assert child.exitcode in (0, -signal.SIGPROF), xpath
        return timing

    def report(self, xpath: str, sender: Connection) -> None:
        signal.setitimer(signal.ITIMER_PROF, PATIENCE_MS / 1000)
        try:
            compiled = etree.XPath(xpath)
            start = time.thread_time()
            found: Any = [compiled(context) for context in self.contexts]
            milliseconds = (time.thread_time() - start) * 1000
            sender.send(Timing(milliseconds, [self.index[element] for elements in found for element in elements]))
        except etree.XPathError:
            sender.send(None)

    def run(self, xpath: str) -> float:
        compiled = etree.XPath(xpath)
        start = time.thread_time()
        for context in self.contexts:
            compiled(context)
        return (time.thread_time() - start) * 1000


class Browser:
    """A page cannot read CPU time, so runs are short: the best of them was not interrupted."""

    document = "browser"

    def __init__(self, name: str, page: harness.Browser) -> None:
        self.name = name
        self.page = page

    def load(self, html: str) -> None:
        # A document from DOMParser runs no script and fetches nothing.
        script = """html => {
            window.subject = new DOMParser().parseFromString(html, 'text/html');
            window.index = new Map([...subject.querySelectorAll('*')].map((element, n) => [element, n]));
            window.items = nodes => Array.from({length: nodes.snapshotLength}, (_, n) => nodes.snapshotItem(n));
            window.contexts = [subject];
        }"""
        self.page.evaluate(script, html)

    def focus(self, contexts: str) -> None:
        self.page.evaluate("path => { contexts = items(subject.evaluate(path, subject, null, 7)); }", contexts)

    def query(self, selector: str) -> list[int]:
        script = "text => contexts.flatMap(node => [...node.querySelectorAll(text)]).map(it => index.get(it))"
        return list(self.page.evaluate(script, selector))

    def first_run(self, xpath: str) -> Timing | None:
        script = """xpath => {
            try {
                const start = performance.now(), found = contexts.map(it => subject.evaluate(xpath, it, null, 7));
                return [performance.now() - start, found.flatMap(items).map(it => index.get(it))];
            } catch { return null; }
        }"""
        result = self.page.evaluate(script, xpath)
        # The clock ticks in tenths of a millisecond.
        return Timing(result[0] + 0.1, result[1]) if result else None

    def run(self, xpath: str) -> float:
        script = """xpath => {
            const compiled = subject.createExpression(xpath), start = performance.now();
            let runs = 0;
            do { contexts.forEach(it => compiled.evaluate(it, 7)); runs++; } while (performance.now() - start < 3);
            return (performance.now() - start) / runs;
        }"""
        return float(self.page.evaluate(script, xpath))


@contextmanager
def started(name: str) -> Iterator[Engine]:
    if name == "libxml2":
        yield Libxml2()
    else:
        with harness.chromium() if name == "Chromium" else firefox() as page:
            yield Browser(name, page)
