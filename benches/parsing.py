"""`selpath.parse` beside selectolax (lexbor), turbohtml and parsel, on real pages."""

from __future__ import annotations

import subprocess
import sys
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from importlib import import_module
from statistics import median
from typing import Any

import scraping

SELECTORS = 12
# Each tool's module, its call that parses, and its method that selects.
TOOLS = {
    "selpath": ("selpath", "parse", "css"),
    "selectolax": ("selectolax.lexbor", "LexborHTMLParser", "css"),
    "turbohtml": ("turbohtml", "parse", "select"),
    "parsel": ("parsel", "Selector", "css"),
}
PEAK = """
import importlib, pathlib, sys, warnings
warnings.simplefilter("ignore")
sys.path.insert(0, sys.argv[1])
parse, text = getattr(importlib.import_module(sys.argv[2]), sys.argv[3]), sys.stdin.read()
def peak(): return int(pathlib.Path("/proc/self/status").read_text().split("VmHWM:")[1].split()[0])
before = peak()
pages = [parse(text) for _ in range(50)]
print((peak() - before) / 50)
"""


def parser(name: str) -> Callable[[str], Any]:
    module, call, _ = TOOLS[name]
    parse: Callable[..., Any] = getattr(import_module(module), call)
    return partial(parse, document="html") if name == "selpath" else parse


def whole_page(name: str, html: str, selectors: list[str]) -> Callable[[], object]:
    parse = parser(name)
    return lambda: [select(it) for select in [getattr(parse(html), TOOLS[name][2])] for it in selectors]


def each_item(name: str, html: str, selectors: list[str]) -> Callable[[], object]:
    selects = [getattr(item, TOOLS[name][2]) for item in getattr(parser(name)(html), TOOLS[name][2])("li, tr, p")]
    return lambda: [select(it) for select in selects for it in selectors[:3]]


def pages_a_second(htmls: list[str], threads: int) -> float:
    start = time.perf_counter()
    with ThreadPoolExecutor(threads) as pool:
        count = sum(1 for _ in pool.map(parser("selpath"), htmls * 20))
    return count / (time.perf_counter() - start)


def compare(drawn: list[scraping.Page], best_times: Callable[..., list[float]]) -> None:
    def common(page: scraping.Page) -> list[str]:
        plain = (task.selector.split("::")[0] for task in page.tasks if task.contexts == scraping.ROOT_ELEMENT)
        return [it for it in plain if ":contains" not in it and ":scope" not in it][:SELECTORS]

    print(f"\nTheir time over ours, on {len(drawn)} real pages: median (worst)")
    for title, work in [
        (f"Parsing and {SELECTORS} selectors", whole_page),
        ("Three selectors from each item", each_item),
    ]:
        times = [best_times(*(work(name, page.html, common(page)) for name in TOOLS)) for page in drawn]
        ratios = {name: [row[n] / row[0] for row in times] for n, name in enumerate(TOOLS) if n}
        print(title, *(f"{name} {median(it):.2f}x ({min(it):.2f}x)" for name, it in ratios.items()), sep="; ")
    middle = sorted((page.html for page in drawn), key=len)[len(drawn) // 2]
    for name, (module, call, _) in TOOLS.items():
        kilobytes = subprocess.check_output(
            [sys.executable, "-c", PEAK, sys.path[0], module, call], input=middle, text=True
        )
        print(f"Peak memory for each page of {len(middle) // 1000} kB that is kept: {name} {float(kilobytes):.0f} kB")
    one, two = (max(pages_a_second([it.html for it in drawn], threads) for _ in range(5)) for threads in (1, 2))
    print(f"Two threads parse {two / one:.2f} times as many pages as one")
