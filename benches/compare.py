"""Compares selpath with its peers."""

from __future__ import annotations

import argparse
import importlib
import resource
import statistics
import subprocess
import time
from collections.abc import Callable
from itertools import groupby, product
from pathlib import Path

import extremes
import harness
import peers
import real_pages
import scraping
from timing import ENGINES


def translation() -> None:
    selectors = [selector for found in harness.framework_selectors().values() for selector in found]
    print("\nTranslation of framework selectors")
    print(peers.rust_benchmark(selectors, "bench"), end="")
    start = time.thread_time()
    peers.by_cssselect(selectors)
    print(f"cssselect {(time.thread_time() - start) * 1e6 / len(selectors):.0f} µs")

    for name, listed in {"all": selectors, **harness.framework_selectors()}.items():
        ours, theirs = command_times("".join(f"{it}\n" for it in listed).encode())
        print(f"The command on {name}, refused ones too: {ours * 1000:.1f} ms, css-to-xpath {theirs / ours:.2f}x")


def command_times(lines: bytes) -> list[float]:
    """The median CPU time of the command and of css-to-xpath. They take turns."""

    def seconds(command: list[str]) -> float:
        before = resource.getrusage(resource.RUSAGE_CHILDREN)
        subprocess.run(command, input=lines, capture_output=True, check=False)
        after = resource.getrusage(resource.RUSAGE_CHILDREN)
        return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime

    ours = [str(harness.SELPATH), "--dialect", "css", "--document", "html"]
    theirs = [*peers.css_to_xpath_command(), "/dev/stdin"]
    rounds = [(seconds(ours), seconds(theirs)) for _ in range(25)]
    return [statistics.median(times) for times in zip(*rounds, strict=True)]


def length() -> None:
    selectors = [selector for found in harness.framework_selectors().values() for selector in found]
    theirs = peers.by_css_to_xpath(selectors)
    print("\nLength of the XPath for framework selectors, as a multiple of css-to-xpath's")
    for style, scope in product(["plain", "fast"], ["query", "subtree"]):
        ours = harness.translate(
            selectors, "--dialect", "css", "--document", "html", "--style", style, "--scope", scope
        )
        ratios = [len(a) / len(b) for a, b in zip(ours, theirs, strict=True) if a and b]
        median, percentile = statistics.median(ratios), statistics.quantiles(ratios, n=20)[-1]
        print(f"{style:6}{scope:8} median {median:.2f}x, 95th percentile {percentile:.2f}x, of {len(ratios)}")


def memory() -> None:
    lines = "".join(f"#n{n} > li.item:nth-child({n}) a[href]\n" for n in range(1_000_000))
    command = ["/usr/bin/time", "-f", "%U %S %M", str(harness.SELPATH), "--dialect", "css"]
    done = subprocess.run(
        command, input=lines, text=True, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, check=True
    )
    user, system, kilobytes = map(float, done.stderr.split())
    print(f"\nA million lines: {user + system:.1f} s of CPU, {kilobytes / 1000:.0f} MB")


def listed_pages(workload: Path) -> list[scraping.Page]:
    return [
        scraping.Page(
            name,
            scraping.read(workload.parent / name),
            [scraping.Task(row["contexts"], row["selector"]) for row in group],
        )
        for name, group in groupby(extremes.rows(workload), lambda row: row["page"])
    ]


def main() -> None:
    def real() -> None:
        pages = listed_pages(options.workload) if options.workload else scraping.draw(options.seed, options.pages)
        real_pages.main(pages, options.engine or ENGINES, options.scope, options.all)

    parts: dict[str, Callable[[], None]] = {
        "real": real,
        "chosen": lambda: extremes.chosen(options.engine or ENGINES),
        "growth": lambda: extremes.growth(options.engine or ENGINES, options.scope),
        "translation": translation,
        "length": length,
        "memory": memory,
        # These import what only their own part needs.
        "files": lambda: importlib.import_module("files").main(),
        "python": lambda: importlib.import_module("python_package").main(options.seed, options.selectors),
        "to-css": lambda: importlib.import_module("css_converters").main(options.xpaths),
        "js": lambda: importlib.import_module("js_package").main(),
    }
    parser = argparse.ArgumentParser("benches/run", description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"any of {', '.join(parts)}; by default all")
    parser.add_argument("--engine", action="append", choices=ENGINES, help="may be repeated; by default all")
    group = parser.add_argument_group("the part `real`")
    group.add_argument("--seed", type=int, default=1, help="draws pages and selectors, for `python` too (default 1)")
    group.add_argument("--pages", type=int, default=16, help="how many pages to draw (default 16)")
    group.add_argument("--workload", type=Path, help="a TSV file of page, contexts and selector, instead of a draw")
    group.add_argument(
        "--scope", default="subtree", help="selpath's scope, for `growth` too (default subtree, which is the peers')"
    )
    group.add_argument("--all", action="store_true", help="print every selector, and not only the worst")
    parser.add_argument("--selectors", type=Path, help="for `python`: more selectors to run, one a line")
    parser.add_argument("--xpaths", type=Path, help="for `to-css`: the XPath expressions, one a line")
    options = parser.parse_args()
    if unknown := set(options.parts) - set(parts):
        parser.error(f"no such part: {', '.join(sorted(unknown))}")
    for part in options.parts or parts:
        parts[part]()


if __name__ == "__main__":
    main()
