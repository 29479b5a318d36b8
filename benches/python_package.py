"""The Python package beside cssselect: `Selector.css()` from end to end on real pages, and translation alone."""

from __future__ import annotations

import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from importlib import import_module
from itertools import chain
from typing import Any

import cssselect
import parsel

import harness
import scraping
from real_pages import WORST_SHOWN, summary

ROUNDS = 9
LEAST_SECONDS = 0.002


def best_times(*works: Callable[[], object]) -> list[float]:
    """The least CPU time of each. They take turns, so that a busy machine slows them all."""

    def seconds(work: Callable[[], object], repeats: int) -> float:
        start = time.thread_time()
        for _ in range(repeats):
            work()
        return (time.thread_time() - start) / repeats

    repeats = 1 + int(LEAST_SECONDS / max(seconds(work, 1) for work in works))
    rounds = [[seconds(work, repeats) for work in works] for _ in range(ROUNDS)]
    return [min(times) for times in zip(*rounds, strict=True)]


def select(contexts: Sequence[parsel.Selector], selector: str) -> list[Any]:
    return [context.css(selector) for context in contexts]


def selection(our_class: type[parsel.Selector], pages: list[scraping.Page]) -> None:
    results = defaultdict(list)
    for page in pages:
        root = parsel.Selector(page.html, type="html").root
        for task in page.tasks:
            works = [
                partial(select, kind(root=root).xpath(task.contexts), task.selector)
                for kind in (our_class, parsel.Selector)
            ]
            our_nodes, their_nodes = ([match.root for matches in work() for match in matches] for work in works)
            start = "the root element" if task.contexts == scraping.ROOT_ELEMENT else "each item of a list"
            if our_nodes and our_nodes == their_nodes:
                ours, theirs = best_times(*works)
                results[start].append((theirs / ours, ours, theirs, f"{page.name:9}{task.selector}"))
            else:
                print(f"Left out, with {len(our_nodes)} nodes to parsel's {len(their_nodes)}: {task.selector}")
    print("\nSelector.css() on real pages: milliseconds for selpath and for stock parsel")
    for start, races in results.items():
        for ratio, ours, theirs, where in sorted(races)[:WORST_SHOWN]:
            print(f"{ours * 1000:8.3f}{theirs * 1000:8.3f}{ratio:6.2f}x  {where}")
        print(f"From {start}: {summary([race[0] for race in races])}")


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


def compare(seed: int) -> None:
    pages = scraping.draw(seed)
    selection(import_module("selpath.parsel").Selector, pages)
    translation("of those pages", (task.selector for page in pages for task in page.tasks))
    translation("of frameworks", chain(*harness.framework_selectors().values()))


def main(seed: int = 1) -> None:
    with tempfile.TemporaryDirectory() as folder:
        install = [sys.executable, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--target", folder]
        subprocess.run([*install, harness.ROOT / "bindings/python"], check=True)
        sys.path.insert(0, folder)
        compare(seed)
