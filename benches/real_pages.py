"""Evaluation on real pages, with selectors that nobody chose: against the faster of two peers for each."""

from __future__ import annotations

import statistics
from collections import defaultdict
from collections.abc import Sequence

import peers
import scraping
from timing import Race, race, started

WORST_SHOWN = 5


def summary(ratios: Sequence[float]) -> str:
    percentiles = statistics.quantiles(ratios, n=100, method="inclusive") if len(ratios) > 1 else [ratios[0]] * 5
    return (
        f"median {statistics.median(ratios):.2f}x, 5th percentile {percentiles[4]:.2f}x, 1st {percentiles[0]:.2f}x, "
        f"worst {min(ratios):.2f}x, best {max(ratios):.0f}x, of {len(ratios)}"
    )


def main(pages: list[scraping.Page], engines: Sequence[str], scope: str, show_all: bool) -> None:
    selectors = sorted({task.selector for page in pages for task in page.tasks})
    theirs = peers.forms(selectors, ["cssselect", "css-to-xpath"])
    for name in engines:
        races: dict[str, list[tuple[Race, str]]] = defaultdict(list)
        left_out = 0
        with started(name) as engine:
            ours = peers.our_forms(selectors, "--document", engine.document, "--scope", scope)
            for page in pages:
                engine.load(page.html)
                for task in page.tasks:
                    engine.focus(task.contexts)
                    if result := race(engine, ours[task.selector], theirs[task.selector]):
                        kind = "the root element" if task.contexts == scraping.ROOT_ELEMENT else "each item of a list"
                        races[kind].append((result, f"{page.name:9}{task.selector}  from {task.contexts:.60}"))
                    else:
                        left_out += 1
        print(f"\n{name}, {len(pages)} real pages, --scope {scope}: milliseconds for selpath and for the faster peer")
        for kind, results in races.items():
            results.sort(key=lambda it: it[0].ratio)
            for result, where in results if show_all else results[:WORST_SHOWN]:
                print(result, where)
            print(f"From {kind}: {summary([result.ratio for result, _ in results])}")
        print(f"Left out, as they select nothing in this engine's tree or no peer agrees: {left_out}", flush=True)
