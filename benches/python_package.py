"""The Python package beside cssselect: `Selector.css()` from end to end on real pages, and translation alone."""

from __future__ import annotations

import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import partial
from importlib import import_module
from itertools import chain
from pathlib import Path
from typing import Any

import cssselect
import parsel

import harness
import pages
import parsing
import scraping
import selecting
from extremes import SIZES
from real_pages import WORST_SHOWN, summary

ROUNDS = 9
LEAST_SECONDS = 0.002
SLOW_SECONDS = 0.1
ON_OFFERS = [
    "article.offer",
    "span[data-sku]",
    "a[class=go]",
    ".offer .cost::text",
    "article.offer a::attr(href)",
    "article h3 a",
    "h3 + span",
]


def best_times(*works: Callable[[], object]) -> list[float]:
    """The least CPU time of each. They take turns, so that a busy machine slows them all."""

    def seconds(work: Callable[[], object], repeats: int) -> float:
        start = time.thread_time()
        for _ in range(repeats):
            work()
        return (time.thread_time() - start) / repeats

    slowest = max(seconds(work, 1) for work in works)
    repeats = 1 + int(LEAST_SECONDS / slowest)
    rounds = [[seconds(work, repeats) for work in works] for _ in range(ROUNDS if slowest < SLOW_SECONDS else 2)]
    return [min(times) for times in zip(*rounds, strict=True)]


def select(contexts: Sequence[parsel.Selector], selector: str) -> list[Any]:
    return [context.css(selector) for context in contexts]


def classes() -> tuple[type[parsel.Selector], type[parsel.Selector]]:
    """parsel's class after `install()`, and one that goes on as it did before."""
    translate = parsel.csstranslator.HTMLTranslator().css_to_xpath

    class Stock(parsel.Selector):
        __slots__ = ()

        def _css2xpath(self, query: str) -> str:
            return translate(query)

    import_module("selpath").install()
    return parsel.Selector, Stock


def race(kinds: Iterable[type[parsel.Selector]], root: Any, task: scraping.Task) -> list[float] | None:
    """The time of each class, if they select the same."""
    works = [partial(select, kind(root=root).xpath(task.contexts), task.selector) for kind in kinds]
    try:
        ours, theirs = ([match.root for matches in work() for match in matches] for work in works)
    except (cssselect.SelectorError, ValueError):
        return None
    return best_times(*works) if ours == theirs else None


def selection(kinds: Sequence[type[parsel.Selector]], title: str, drawn: list[scraping.Page]) -> None:
    results: dict[str, list[tuple[float, float, float, str]]] = defaultdict(list)
    left_out = 0
    for page in drawn:
        root = parsel.Selector(page.html, type="html").root
        for task in page.tasks:
            start = "the root element" if task.contexts == scraping.ROOT_ELEMENT else "each item of a list"
            if times := race(kinds, root, task):
                results[start].append((times[1] / times[0], times[0], times[1], f"{page.name:9}{task.selector}"))
            left_out += not times
    print(f"\nSelector.css(), {title}: milliseconds after install() and for stock parsel; {left_out} left out")
    for start, races in results.items():
        for ratio, ours, theirs, where in sorted(races)[:WORST_SHOWN]:
            print(f"{ours * 1000:8.3f}{theirs * 1000:8.3f}{ratio:6.2f}x  {where}")
        print(f"From {start}: {summary([race[0] for race in races])}")


def growth(kinds: Sequence[type[parsel.Selector]]) -> None:
    print(f"\nSelector.css() on a list of offers: ratio to stock parsel at {SIZES} items, and our last tenfold growth")
    roots = [parsel.Selector(pages.page("offers", size), type="html").root for size in SIZES]
    for selector in ON_OFFERS:
        task = scraping.Task(scraping.ROOT_ELEMENT, selector)
        times = [race(kinds, root, task) or [] for root in roots]
        print(*(f"{theirs / ours:7.2f}x" for ours, theirs in times), f"{times[-1][0] / times[-2][0]:6.0f}  {selector}")


def translation(source: str, candidates: Iterable[str]) -> None:
    theirs = cssselect.HTMLTranslator().css_to_xpath
    translators = {
        "Translator": import_module("selpath").Translator(dialect="css", document="html", scope="subtree").translate,
        "HTMLTranslator": import_module("selpath.cssselect").HTMLTranslator().css_to_xpath,
    }
    cache = import_module("selpath._plans").steps

    def is_common_ground(selector: str) -> bool:
        try:
            return all(translate(selector) for translate in (theirs, *translators.values()))
        except cssselect.SelectorError:
            return False

    selectors = sorted(filter(is_common_ground, set(candidates)))

    def translate_all(translate: Callable[[str], str]) -> None:
        for selector in selectors:
            translate(selector)
        cache.cache_clear()

    times = best_times(*(partial(translate_all, it) for it in (theirs, *translators.values())))
    their_time, *our_times = (seconds * 1e6 / len(selectors) for seconds in times)
    print(f"\nTranslation of {len(selectors)} selectors {source}, never from a cache: cssselect {their_time:.1f} µs")
    for name, our_time in zip(translators, our_times, strict=True):
        print(f"{name} {our_time:.1f} µs, {their_time / our_time:.1f}x")


def compare(seed: int, listed: Path | None) -> None:
    drawn = scraping.draw(seed)
    parsing.compare(drawn, best_times)
    selecting.compare(drawn, seed)
    kinds = classes()
    selection(kinds, "selectors drawn from real pages", drawn)
    if listed:
        tasks = [scraping.Task(scraping.ROOT_ELEMENT, line) for line in listed.read_text().splitlines()]
        dealt = [replace(page, tasks=tasks[n :: len(drawn)]) for n, page in enumerate(drawn)]
        selection(kinds, f"{listed.name} on those pages", dealt)
    growth(kinds)
    translation("of those pages", (task.selector for page in drawn for task in page.tasks))
    translation("of frameworks", chain(*harness.framework_selectors().values()))


def main(seed: int, listed: Path | None) -> None:
    with tempfile.TemporaryDirectory() as folder:
        install = [sys.executable, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--target", folder]
        subprocess.run([*install, harness.ROOT / "bindings/python"], check=True)
        sys.path.insert(0, folder)
        compare(seed, listed)
