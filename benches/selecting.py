"""Selecting on what `selpath.parse` has read, without the parse: CSS beside turbohtml, and XPath beside lxml too.

Each round has a freshly parsed page, so nothing is answered from what an earlier round has learnt about it.
"""

from __future__ import annotations

import subprocess
import tempfile
import time
import warnings
from collections.abc import Callable, Sequence
from functools import partial
from importlib import import_module
from pathlib import Path
from random import Random
from statistics import median
from typing import Any

from lxml import etree

import harness
import scraping
import xpath_shapes
from real_pages import WORST_SHOWN, summary

ROUNDS = 15
SELECTORS = 12
XPATHS = 16
# From a parsed page to the pieces of work that are timed, in their order.
Works = Callable[[Any], Sequence[Callable[[], object]]]


def parse(tool: str, html: str) -> Any:
    if tool == "lxml":
        return scraping.parse(html)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        return import_module(tool).parse(html, **({"document": "html"} if tool == "selpath" else {}))


def least_times(html: str, tools: dict[str, Works]) -> dict[str, list[int]]:
    """For each tool, the least time of each piece. The tools take turns."""

    def once(tool: str) -> list[int]:
        times = []
        for work in tools[tool](parse(tool, html)):
            start = time.perf_counter_ns()
            work()
            times.append(time.perf_counter_ns() - start)
        return times

    rounds = [{tool: once(tool) for tool in tools} for _ in range(ROUNDS)]
    return {tool: [min(each) for each in zip(*(it[tool] for it in rounds), strict=True)] for tool in tools}


def from_each(selects: Sequence[Callable[[str], object]], selectors: Sequence[str]) -> None:
    for select in selects:
        for selector in selectors:
            select(selector)


def css(drawn: list[scraping.Page]) -> None:
    def on_page(method: str, selectors: list[str]) -> Works:
        return lambda page: [partial(from_each, [getattr(page, method)], selectors)]

    def on_rows(method: str, tasks: list[scraping.Task]) -> Works:
        return lambda page: [
            partial(from_each, [getattr(row, method) for row in page.xpath(task.contexts)], [task.selector])
            for task in tasks
        ]

    whole: list[float] = []
    rows: list[float] = []
    for page in drawn:
        selectors = [it.selector for it in page.tasks if it.contexts == scraping.ROOT_ELEMENT][:SELECTORS]
        ours = parse("selpath", page.html)
        tasks = [it for it in page.tasks if it.contexts != scraping.ROOT_ELEMENT and ours.xpath(it.contexts)]
        methods = {"selpath": "css", "turbohtml": "select"}
        for ratios, works in [
            (whole, {tool: on_page(method, selectors) for tool, method in methods.items()}),
            (rows, {tool: on_rows(method, tasks) for tool, method in methods.items()}),
        ]:
            times = least_times(page.html, works)
            ratios += [theirs / own for own, theirs in zip(times["selpath"], times["turbohtml"], strict=True)]
    print(f"\nturbohtml's time over ours, on {len(drawn)} freshly parsed real pages")
    print(f"{SELECTORS} selectors: {summary(whole)}")
    print(f"A selector from each row: {summary(rows)}")


def xpath(drawn: list[scraping.Page], seed: int) -> None:
    def by_method(expressions: list[str]) -> Works:
        return lambda page: [partial(page.xpath, it) for it in expressions]

    def compiled(expressions: list[str]) -> Works:
        return lambda root: [partial(etree.XPath(it, smart_strings=False), root) for it in expressions]

    def size(result: Any) -> int:
        return len(result) if isinstance(result, list) else 1

    races: list[tuple[float, float, str]] = []
    left_out = 0
    for page in drawn:
        trees = [parse(tool, page.html) for tool in ("lxml", "selpath", "turbohtml")]
        tried = xpath_shapes.draw(Random(f"{seed} {page.name}"), trees[0], XPATHS)
        agreed = [it for it in tried if len({size(tree.xpath(it)) for tree in trees}) == 1]
        left_out += len(tried) - len(agreed)
        times = least_times(
            page.html, {"selpath": by_method(agreed), "lxml": compiled(agreed), "turbohtml": by_method(agreed)}
        )
        races += [(lxml / own, turbo / own, it) for own, lxml, turbo, it in zip(*times.values(), agreed, strict=True)]
    print(f"\nXPath in scrapers' shapes, their time over ours; {left_out} left out, where the three trees differ")
    for lxml, turbo, expression in sorted(races)[:WORST_SHOWN]:
        print(f"lxml {lxml:5.2f}x  turbohtml {turbo:5.2f}x  {expression:.100}")
    print(f"lxml: {summary([it[0] for it in races])}; {sum(it[0] < 0.8 for it in races)} under 0.8x")
    print(f"turbohtml: {summary([it[1] for it in races])}")
    print(f"turbohtml against lxml: median {median(it[0] / it[1] for it in races):.2f}x")


def in_rust(drawn: list[scraping.Page], seed: int) -> None:
    with tempfile.TemporaryDirectory() as folder:
        for page in drawn:
            # sxd-xpath reads only XML, which has no place for some of a page's names and characters.
            root = scraping.parse(page.html)
            etree.strip_tags(
                root, etree.Comment, *{it.tag for it in root.iter("*") if not xpath_shapes.NAME.fullmatch(it.tag)}
            )
            for element in root.iter("*"):
                for name in [it for it in element.attrib if it == "xmlns" or not xpath_shapes.NAME.fullmatch(it)]:
                    del element.attrib[name]
            expressions = xpath_shapes.draw(Random(f"{seed} {page.name}"), root, XPATHS)
            Path(folder, page.name).write_text("\n".join([*expressions, "", etree.tostring(root, encoding="unicode")]))
        command = ["cargo", "bench", "--quiet", "--bench", "evaluate", "--", *map(str, Path(folder).iterdir())]
        ratios = subprocess.check_output(command, text=True, cwd=harness.ROOT).split()
    print(f"From Rust, on those pages as XML, sxd-xpath: {summary([float(it) for it in ratios])}")


def compare(drawn: list[scraping.Page], seed: int) -> None:
    css(drawn)
    xpath(drawn, seed)
    in_rust(drawn, seed)
