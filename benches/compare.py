"""Compares selpath with its peers. Usage: compare.py [evaluation] [growth] [translation] [memory] [files]"""

from __future__ import annotations

import csv
import statistics
import subprocess
import sys
import tempfile
import time
from itertools import groupby
from pathlib import Path

import cssselect

import harness
import pages
from timing import Chromium, Engine, Libxml2, fastest

HERE = Path(__file__).parent
NOKOGIRI = """require 'nokogiri'
STDIN.each_line(chomp: true) { |it| puts((Nokogiri::CSS.xpath_for(it, prefix: './/').join(' | ') rescue '')) }"""


def rows(name: str) -> list[dict[str, str]]:
    with open(HERE / name, encoding="utf-8") as file:
        return list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))


def rust_benchmark(selectors: list[str], *options: str) -> str:
    with tempfile.NamedTemporaryFile("w", encoding="utf-8") as file:
        file.write("\n".join(selectors) + "\n")
        file.flush()
        command = ["cargo", "bench", "--quiet", "--bench", "translate", "--", *options, file.name]
        return subprocess.check_output(command, text=True, cwd=harness.ROOT)


def by_cssselect(selector: str) -> str:
    try:
        return cssselect.HTMLTranslator().css_to_xpath(selector)
    except cssselect.SelectorError:
        return ""


def peer_forms(selectors: list[str]) -> dict[str, dict[str, str]]:
    """For each selector, the XPath of each peer that translates it."""
    peers = {
        "css-to-xpath": rust_benchmark(selectors, "--peer").splitlines(),
        "cssselect": [by_cssselect(selector) for selector in selectors],
        "Nokogiri": subprocess.check_output(
            ["ruby", "-e", NOKOGIRI], input="\n".join(selectors), text=True
        ).splitlines(),
    }
    return {s: {peer: forms[n] for peer, forms in peers.items() if forms[n]} for n, s in enumerate(selectors)}


def our_form(engine: Engine, selector: str) -> str:
    [xpath] = harness.translate([selector], "--dialect", "css", "--document", engine.document)
    assert xpath, f"selpath refused {selector}"
    return xpath


def race(engine: Engine, selector: str, peers: dict[str, str]) -> tuple[float, float, str]:
    """Our time, and the time and name of the fastest peer that selects the same elements."""
    ours = our_form(engine, selector)
    our_run = engine.first_run(ours)
    assert our_run and our_run.elements, f"{selector} selects nothing"
    if isinstance(engine, Chromium):
        assert our_run.elements == engine.query(selector), f"{selector} differs from querySelectorAll"
    runs = {peer: run for peer, xpath in peers.items() if (run := engine.first_run(xpath))}
    runs = {peer: run for peer, run in runs.items() if run.elements in (None, our_run.elements)}
    assert runs, f"no peer agrees on {selector}"
    our_time, *times = fastest(engine, [ours, *(peers[peer] for peer in runs)], [our_run, *runs.values()])
    return our_time, *min(zip(times, runs, strict=True))


def evaluation(engines: list[Engine]) -> None:
    workload = rows("workload.tsv")
    peers = peer_forms([row["selector"] for row in workload])
    for engine in engines:
        print(f"\n{engine.name}: milliseconds for selpath and for the fastest peer")
        ratios: dict[str, list[float]] = {}
        for name, group in groupby(workload, lambda row: row["page"]):
            engine.load(pages.page(name))
            for row in group:
                ours, theirs, peer = race(engine, row["selector"], peers[row["selector"]])
                ratios.setdefault(row["set"], []).append(theirs / ours)
                print(
                    f"{theirs / ours:8.2f}x {ours:8.2f} {theirs:8.2f} {peer:13}{Path(name).stem:16}{row['selector']}",
                    flush=True,
                )
        ratios["all"] = [ratio for group in ratios.values() for ratio in group]
        for name, found in ratios.items():
            mean, losses = statistics.geometric_mean(found), sum(ratio < 0.8 for ratio in found)
            print(f"{name}: geometric mean {mean:.2f}x, worst {min(found):.2f}x, {losses} of {len(found)} below 0.8x")


def growth(engines: list[Engine]) -> None:
    print("\nTime on a page ten times as wide or deep, as a multiple:", ", ".join(engine.name for engine in engines))
    for row in rows("growth.tsv"):
        factors = []
        for engine in engines:
            xpath, times = our_form(engine, row["selector"]), []
            for size in (int(row["size"]), 10 * int(row["size"])):
                engine.load(pages.page(row["page"], size))
                first = engine.first_run(xpath)
                assert first, xpath
                times += fastest(engine, [xpath], [first])
            factors.append(f"{times[1] / times[0]:7.1f}")
        print(*factors, f" {row['page']:7}{row['selector']}", flush=True)


def translation() -> None:
    selectors = [selector for found in harness.framework_selectors().values() for selector in found]
    print("\nTranslation of framework selectors")
    print(rust_benchmark(selectors), end="")
    start = time.perf_counter()
    for selector in selectors:
        by_cssselect(selector)
    print(f"cssselect {(time.perf_counter() - start) * 1e6 / len(selectors):.0f} µs")


def used_by(options: list[str], lines: str = "") -> str:
    command = ["/usr/bin/time", "-f", "%e %M", str(harness.SELPATH), *options]
    done = subprocess.run(
        command, input=lines, text=True, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, check=True
    )
    seconds, kilobytes = done.stderr.split()
    return f"{seconds} s, {int(kilobytes) / 1000:.0f} MB"


def memory() -> None:
    lines = "".join(f"#n{n} > li.item:nth-child({n}) a[href]\n" for n in range(1_000_000))
    print("\nA million lines:", used_by(["--dialect", "css"], lines))


def files() -> None:
    print("\n--in, printing every match")
    for rows_in_table in (44_000, 420_000):
        with tempfile.NamedTemporaryFile("w", suffix=".html") as file:
            size = file.write(pages.page("table", rows_in_table)) / 1e6
            file.flush()
            for selector in ("tr td a", ".c2", "tr:nth-child(odd)", "tr + tr"):
                print(
                    f"{size:4.0f} MB {selector:18}",
                    used_by(["--dialect", "css", "--in", file.name, selector]),
                    flush=True,
                )


def main(parts: list[str]) -> None:
    with harness.chromium() as page:
        engines: list[Engine] = [Libxml2(), Chromium(page)]
        for measure in (evaluation, growth):
            if not parts or measure.__name__ in parts:
                measure(engines)
    for report in (translation, memory, files):
        if not parts or report.__name__ in parts:
            report()


if __name__ == "__main__":
    main(sys.argv[1:])
